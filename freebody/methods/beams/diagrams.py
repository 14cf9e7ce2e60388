"""The V and M diagrams of a level beam: their key values, their figure, and the parts that ask for them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from math import prod

from freebody.figures.measure import measure
from freebody.figures.primitives import LABEL_POINTS, Figure
from freebody.figures.structures.diagrams import title, under_beam
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import Sketch
from freebody.figures.structures.structure import sketch
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Couple, LineLoad, Structure
from freebody.methods.beams.asking import Solved
from freebody.methods.beams.stretches import stations, walk
from freebody.methods.structures.statics import applied, distance, held, intensity
from freebody.problems.kit import FORCE, LENGTH, MOMENT, Expr, Problem, Text, message, same, sentences
from freebody.problems.sketches.kinds import sketcher
from freebody.quantities.numbers import number_tex, round_figures
from freebody.quantities.printing import STEP_FIGURES, name_tex
from freebody.records import record

Known = Mapping[tuple[str, str], Expr]

_NOISE = 1e-9
_MOST_FIGURES = 7
# Of V and M side by side. It leaves room on the page for a long translation of the place.
_WIDEST_WORKING = 115.0  # mm
_AT_PEAK = "$V = 0$"
_PEAK = message("A uniform load $q$ uses up $V$ within $V/q$, so $M$ peaks after a change of $V^2/(2q)$.")
_TRIANGLES = message(
    r"A varying load counts as a triangle for each of its two end values, with the arms $2\ell/3$ and $\ell/3$."
)


@record
class Term:
    """A product in a cell of the table."""

    layout: str  # the LaTeX of its size, with a {} for each factor
    factors: tuple[tuple[float, int], ...]  # each number, with its power
    coefficient: float = 1.0

    @property
    def value(self) -> float:
        return self.coefficient * prod(number**power for number, power in self.factors)

    def rounded(self, figures: int) -> "Term":
        factors = tuple((float(round_figures(number, figures)), power) for number, power in self.factors)
        return replace(self, factors=factors)

    def tex(self, figures: int) -> str:
        size = self.layout.format(*(number_tex(abs(number), figures) for number, _ in self.factors))
        return f"{'+' if self.value > 0 else '-'} {size}"


# A place, and the terms of V and of M there. A peak has none for V.
Row = tuple[Text, list[Term] | None, list[Term]]


def diagrams(
    p: Problem, structure: Structure, known: Known, solved: Solved, above: Callable[[], Sketch] | None = None
) -> None:
    """Add the table of key values and both diagrams, and offer the sketches `V_diagram` and `M_diagram`.

    Call it after the reactions. Those at the right end need not be `known`.
    `above` draws what stands over the diagrams, if that is not the unloaded beam.
    """
    words = [
        message(
            r"**Diagrams.** Walk from the left. Over a length $\ell$, $V$ falls by the load on it, and $M$ changes by "
            r"$V \ell$ less the moment of that load. An upward force makes $V$ jump up."
        )
    ]
    if any(isinstance(load, Couple) for load in structure.loads) or (stations(structure)[0], "m") in known:
        jump = message("A clockwise couple adds to $M$, so its line jumps down.")
        words.append(jump if moment_side() < 0 else message("A clockwise couple makes $M$ jump up."))
    if any(isinstance(load, LineLoad) and not same(*load.qy) for load in structure.loads):
        words.append(_TRIANGLES)
    rows = _written(list(key_values(p, structure, known)))
    if any(shear == _AT_PEAK for _, shear, _ in rows):
        words.append(_PEAK)
    p.explain(sentences(*words))
    header: list[Text] = [message("Place"), f"${title('V', p.unit(FORCE))}$", f"${title('M', p.unit(MOMENT))}$"]
    is_wide = _width(rows, 1) + _width(rows, 2) > _WIDEST_WORKING
    for columns in ((0, 1), (0, 2)) if is_wide else ((0, 1, 2),):
        p.table([header[column] for column in columns], [[row[column] for column in columns] for row in rows])
    p.diagram(lambda: with_diagrams(p, above() if above else sketch(replace(structure, loads=())), solved()))
    p.extra(_sketch_parts)


def _width(rows: list[list[Text]], column: int) -> float:
    longest = max((str(row[column]) for row in rows), key=len)
    return measure(longest.strip("$"), LABEL_POINTS)[0]


def with_diagrams(p: Problem, drawing: Sketch, solution: Solution) -> Figure:
    return under_beam(drawing, solution, {"V": p.unit(FORCE), "M": p.unit(MOMENT)})


def key_values(p: Problem, structure: Structure, known: Known) -> Iterator[Row]:
    """A row on each side of a jump, at each other node, and at a peak under a uniform load."""
    force, length = float(p.unit(FORCE).size), float(p.unit(LENGTH).size)
    nodes, V, M = stations(structure), 0.0, 0.0

    def jumps(node: str) -> tuple[list[Term], list[Term]]:
        actions = held(structure, known, [node]) + applied(structure, [node])
        forces = [_term(float(action.size) / force) for action in actions if action.axis == "y"]
        return forces, [_term(-float(action.size) / (force * length)) for action in actions if action.axis == "m"]

    for start, end in pairwise(nodes):
        forces, couples = jumps(start)
        if forces or couples or start == nodes[0]:
            shear, moment = [_term(V), *forces], [_term(M), *couples]
            V, M = _total(shear), _total(moment)
            yield message("right of ${node}$", node=name_tex(start)), shear, moment
        span = float(distance(structure, start, end)) / length
        first, last = (_downward_load(structure, start, end, node) * length / force for node in (start, end))
        if first == last and first and _NOISE < V / first < span - _NOISE:
            place = message("peak in ${start}{end}$", start=name_tex(start), end=name_tex(end))
            rise = Term(r"{}^2/(2 \cdot {})", ((V, 2), (first, -1)), 1 / 2)
            yield place, None, [_term(M), rise]
        loads, moments = _load_terms(first, last, span)
        shear, moment = [_term(V), *loads], [_term(M), Term(r"{} \cdot {}", ((V, 1), (span, 1))), *moments]
        V, M = _total(shear), _total(moment)
        has_two_sides = end == nodes[-1] or any(jumps(end))
        left_of_end = message("left of ${node}$", node=name_tex(end))
        yield left_of_end if has_two_sides else f"${name_tex(end)}$", shear, moment


def _downward_load(structure: Structure, start: str, end: str, node: str) -> float:
    """At one end of the member from `start` to `end`."""
    bands = [load for load in structure.loads if isinstance(load, LineLoad)]
    over = [load for load in bands if {start, end} <= set(walk(structure, load.start, load.end))]
    return -sum(float(intensity(structure, load, "y", node)) for load in over)


def _load_terms(first: float, last: float, span: float) -> tuple[list[Term], list[Term]]:
    """What a load adds to V and to M over a span. A varying one is two triangles, heavy at either end."""

    def term(load: float, below: int, power: int) -> Term:
        size = r"{} \cdot {}" + ("^2" if power == 2 else "")
        return Term(size if below == 1 else f"{size}/{below}", ((load, 1), (span, power)), -1 / below)

    if first == last:
        return [term(first, 1, 1)], [term(first, 2, 2)]
    return [term(first, 2, 1), term(last, 2, 1)], [term(first, 3, 2), term(last, 6, 2)]


def _term(value: float) -> Term:
    return Term("{}", ((value, 1),))


def _total(terms: list[Term]) -> float:
    total = sum(term.value for term in terms)
    return 0.0 if abs(total) <= _NOISE * sum(abs(term.value) for term in terms) else total


def _written(rows: list[Row]) -> list[list[Text]]:
    """From the last row up, so that each result shows the figures that a later cell takes from it."""
    carried: dict[float, int] = {}
    written: list[list[Text]] = [
        [place, _AT_PEAK if shear is None else _cell(shear, carried), _cell(moment, carried)]
        for place, shear, moment in reversed(rows)
    ]
    return written[::-1]


def _cell(terms: list[Term], carried: dict[float, int]) -> str:
    """Work the total out. `carried` has the figures that later cells print of each number, and gains this cell's."""
    terms, total = [term for term in terms if term.value], _total(terms)
    shown = carried.get(total, STEP_FIGURES)
    figures = _figures_needed(terms, total, shown)
    for number in (number for term in terms for number, _ in term.factors):
        carried[number] = max(figures, carried.get(number, STEP_FIGURES))
    working = " ".join(term.tex(figures) for term in terms).removeprefix("+ ")
    result = number_tex(total, shown)
    return f"${result}$" if working.replace(" ", "") in ("", result) else f"${working} = {result}$"


def _figures_needed(terms: list[Term], total: float, shown: int) -> int:
    """So that a calculator gives the total from the terms as printed, to within one in the last figure shown."""
    if not total:
        return STEP_FIGURES
    wanted = round_figures(total, shown)
    for figures in range(shown, _MOST_FIGURES):
        found = round_figures(sum(term.rounded(figures).value for term in terms), shown)
        if abs(found - wanted).scaleb(shown - 1 - wanted.adjusted()) <= 1:
            return figures
    return _MOST_FIGURES


def _sketch_parts(p: Problem) -> None:
    p.explain(message("**Shear force diagram.** The slope of $V$ is the load, and a force makes it jump."))
    text = message("Draw the shear force diagram, and write in its key values.")
    p.by_hand("V_diagram", text, points=3, sketch=sketcher("shear", p.draft.variables))
    p.explain(message("**Bending moment diagram.** The slope of $M$ is $V$, and a couple makes it jump."))
    text = message("Draw the bending moment diagram, and write in its key values.")
    p.by_hand("M_diagram", text, points=3, sketch=sketcher("moment", p.draft.variables))
