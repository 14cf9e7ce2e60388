"""What a marker looks for in a diagram: its shape, its signs and its key values."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from freebody.figures.structures.moment_side import is_side_set
from freebody.messages import Text, listed, message, sentences, with_commas
from freebody.problems.parts import Criterion
from freebody.problems.sketches.traces import Run, Stretch, Trace, keeps_its_shape


def equally(*texts: Text) -> tuple[Criterion, ...]:
    """A rubric whose lines count the same. Empty ones are left out."""
    return tuple(Criterion(Fraction(1), text) for text in texts if text)


def grouped(items: Iterable[tuple[Callable[[Text], Text], Text]]) -> list[Text]:
    """Each item is a sentence that lacks its places, and one place. A sentence is said once, with all of them."""
    places: dict[Callable[[Text], Text], list[Text]] = {}
    for sentence, place in items:
        places.setdefault(sentence, []).append(place)
    return [sentence(listed(found)) for sentence, found in places.items()]


_FORMS: dict[int, Callable[[Text], Text]] = {
    -1: lambda spans: message("Zero in {spans}.", spans=spans),
    0: lambda spans: message("Constant in {spans}.", spans=spans),
    1: lambda spans: message("Linear in {spans}.", spans=spans),
    2: lambda spans: message("Parabolic in {spans}.", spans=spans),
    3: lambda spans: message("Curved in {spans}.", spans=spans),
}
_BREAKS: list[Callable[[Text], Text]] = [
    lambda nodes: message("A jump at {nodes}.", nodes=nodes),
    lambda nodes: message("A kink at {nodes}.", nodes=nodes),
]
_SIGNS: dict[tuple[int, ...], Callable[[Text], Text]] = {
    (1,): lambda spans: message("Positive in {spans}.", spans=spans),
    (-1,): lambda spans: message("Negative in {spans}.", spans=spans),
    (1, -1): lambda spans: message("From positive to negative in {spans}.", spans=spans),
    (-1, 1): lambda spans: message("From negative to positive in {spans}.", spans=spans),
    (-1, 1, -1): lambda spans: message("Negative at the ends of {spans}, and positive between.", spans=spans),
    (1, -1, 1): lambda spans: message("Positive at the ends of {spans}, and negative between.", spans=spans),
    (): lambda spans: message("The sign changes several times in {spans}.", spans=spans),
}
_SIDES: dict[complex, Callable[[Text], Text]] = {
    1j: lambda spans: message("Above {spans}.", spans=spans),
    -1j: lambda spans: message("Below {spans}.", spans=spans),
    -1: lambda spans: message("To the left of {spans}.", spans=spans),
    1: lambda spans: message("To the right of {spans}.", spans=spans),
}
# By the side on which the diagram starts.
_CROSSINGS: dict[complex, Callable[[Text], Text]] = {
    1j: lambda spans: message("From above to below along {spans}.", spans=spans),
    -1j: lambda spans: message("From below to above along {spans}.", spans=spans),
    -1: lambda spans: message("From the left side to the right along {spans}.", spans=spans),
    1: lambda spans: message("From the right side to the left along {spans}.", spans=spans),
}


def diagram_rubric(trace: Trace, note: Text = "", signed: bool = True) -> tuple[Criterion, ...]:
    """A diagram that is not `signed` has sizes, and a side of each member."""
    values = sentences(trace.values.heading(), *_key_values(trace, signed), note)
    return equally(shape(trace), signs(trace) if signed else _sides(trace), values)


def shape(trace: Trace) -> Text:
    forms = [(_FORMS[min(trace.degree(run), 3)], trace.span(run)) for run in trace.runs]
    breaks = []
    for before, after in (pair for line in trace.lines for pair in pairwise(line)):
        orders = [order for order in (0, 1) if trace.breaks(before, after, order)]
        if orders:
            breaks.append((_BREAKS[orders[0]], f"${trace.names[after.start]}$"))
    return sentences(message("**Shape.**"), *grouped(forms), *grouped(breaks))


def signs(trace: Trace) -> Text:
    found = [(_SIGNS.get(tuple(order), _SIGNS[()]), trace.span(run)) for order, run in signed_runs(trace)]
    below = message("Positive values lie below the axis.") if trace.stretches[0].piece.side < 0 else ""
    return sentences(message("**Signs.**"), *grouped(found), below, _caveat(trace))


def signed_runs(trace: Trace) -> Iterator[tuple[list[int], Run]]:
    """The signs of each stretch that has any. Neighbours that keep one sign are joined."""
    for line in trace.lines:
        joined: list[tuple[list[int], list[Stretch]]] = []
        for stretch in line:
            order = trace.signs([stretch])
            if joined and len(order) == 1 and joined[-1][0] == order:
                joined[-1][1].append(stretch)
            else:
                joined.append((order, [stretch]))
        yield from ((order, run) for order, run in joined if order)


def _sides(trace: Trace) -> Text:
    found = []
    for order, run in signed_runs(trace):
        out = run[0].piece.outward(order[0])
        side = 1j * round(out.imag / abs(out.imag)) if abs(out.imag) > 1e-9 else complex(round(out.real))
        sentence = {1: _SIDES[side], 2: _CROSSINGS[side]}.get(len(order), _SIGNS[()])
        found.append((sentence, trace.span(run)))
    other = message("A diagram that lies on the stretched side throughout, and says so, is as good.")
    return sentences(message("**Sides.**"), *grouped(found), "" if is_side_set() else other, _caveat(trace))


def _caveat(trace: Trace) -> Text:
    return caveat([factor for stretch in trace.stretches for factor in stretch.exact or ()])


def caveat(factors: Sequence[Any]) -> Text:
    """For a figure whose proportions rest on the ratios of these exact values, where symbols leave those open."""
    if not factors or keeps_its_shape(factors):
        return ""
    return message("This holds for the sizes of the symbols that were taken for the figure.")


def _key_values(trace: Trace, signed: bool) -> list[Text]:
    said: list[Text] = []
    for line in trace.lines:
        if trace.degree(line) < 0:
            continue
        values = with_commas(_along(trace, line, signed))
        if len(trace.lines) > 1:
            said.append(message("In {span}: {values}.", span=trace.span(line), values=values))
        else:
            said.append(message("{values}.", values=values))
    return said


def _along(trace: Trace, line: Sequence[Stretch], signed: bool) -> Iterator[Text]:
    runs = [run for run in trace.runs if run[0] in line]
    if all(trace.degree(run) < 1 for run in runs):
        for run in runs:
            value = trace.tex(run[0], 0, signed)
            yield f"${value}$" if len(runs) == 1 else message("${value}$ in {span}", value=value, span=trace.span(run))
        return
    yield _at_node(trace.tex(line[0], 0, signed), trace.names[line[0].start])
    for stretch, after in zip(line, [*line[1:], None], strict=True):
        yield from (_at_peak(trace, stretch, s, signed) for s in trace.peaks(stretch))
        value, node = trace.tex(stretch, 1, signed), trace.names[stretch.end]
        if after and trace.breaks(stretch, after, 0):
            beyond = trace.tex(after, 0, signed)
            yield message("${before}$ and then ${after}$ at ${node}$", before=value, after=beyond, node=node)
        else:
            yield _at_node(value, node)


def _at_node(value: str, node: str) -> Text:
    return message("${value}$ at ${node}$", value=value, node=node)


def _at_peak(trace: Trace, stretch: Stretch, s: float, signed: bool) -> Text:
    value, node = trace.tex(stretch, s, signed), trace.names[stretch.start]
    if trace.lengths.symbols:
        return message("a peak of ${value}$ in {span}", value=value, span=trace.span([stretch]))
    distance = trace.lengths.amount(s * stretch.length)
    return message("a peak of ${value}$ at ${distance}$ from ${node}$", value=value, distance=distance, node=node)
