"""The N, V or M diagram of a beam or a frame, and the bar forces of a truss."""

from collections.abc import Callable

from freebody.errors import InputError
from freebody.figures.blanks import drawn_on
from freebody.figures.primitives import Figure, Style
from freebody.figures.scene import Scene
from freebody.figures.structures.blanks import (
    LABEL_ROOM,
    mark_positive_sides,
    outline,
    over_axis,
    titled,
    with_room_around,
)
from freebody.figures.structures.diagrams import DESCRIPTIONS, note_moments
from freebody.figures.structures.moment_side import is_side_set, moment_side, with_its_side
from freebody.mechanics.structures.structure import Structure, is_level, is_truss
from freebody.messages import Text, message, sentences, with_commas
from freebody.problems.parts import Sketch
from freebody.problems.sketches.rubrics import diagram_rubric, equally, grouped
from freebody.problems.sketches.solved import Solved
from freebody.problems.sketches.traces import Trace

BEAM_REACH, FRAME_REACH = 15.0, 12.0  # mm, of the largest ordinate
_WORDS = {"N": "normal force", "V": "shear force", "M": "bending moment"}
_SIGN_RULES = {
    "N": message("$N$ is positive in tension"),
    "V": message("$V$ is positive if it turns a piece clockwise"),
    "M": message("$M$ is positive if it stretches the underside"),
    "T": message("$T$ is positive if its vector points out of the cut face"),
}
_FRAME_TITLES: dict[str, Callable[[str], Text]] = {
    "N": lambda title: message("${title}$, tension positive", title=title),
    "V": lambda title: message("${title}$, positive if it turns a piece clockwise", title=title),
    "M": with_its_side,
}
_SENSES: dict[tuple[int, ...], Callable[[Text], Text]] = {
    (1,): lambda bars: message("Tension in {bars}.", bars=bars),
    (-1,): lambda bars: message("Compression in {bars}.", bars=bars),
    (): lambda bars: message("No force in {bars}.", bars=bars),
}


def diagram(structure: Structure, name: str) -> Sketch:
    """`name` is N, V or M."""
    solved = Solved(structure)
    solved.require_straight_members()
    values = solved.units.moment if name == "M" else solved.units.force
    trace = solved.trace(structure.members, lambda solution, *ends: solution.curve(*ends, name), values)
    arm = max(stretch.length for stretch in trace.stretches) if name == "M" else 1
    if trace.largest <= 1e-9 * arm * solved.largest_force:
        raise InputError(f"its {_WORDS[name]} is zero throughout")
    if is_truss(structure) and not is_level(structure) and all(trace.degree(run) < 1 for run in trace.runs):
        return _bar_forces(solved, trace)
    return of_trace(solved, trace, name)


def of_trace(solved: Solved, trace: Trace, name: str, *, is_elastic: bool = True) -> Sketch:
    """The sketch of any N, V or M along a structure."""
    title, side = trace.values.title(name), moment_side() if name == "M" else 1
    trace = trace.on_side(side)

    def drawn(reach: float, signed: bool = True) -> Scene:
        scene = trace.drawn(DESCRIPTIONS[name], reach, signed)
        if name == "M":
            pieces = (((one.start, one.end), one.piece) for one in trace.stretches)
            note_moments(scene, solved.structure if is_elastic else None, pieces)
        return scene

    if is_level(solved.structure):
        blank = with_sign_rule(under_beam(solved, title, BEAM_REACH, side), name)
        answer = drawn(BEAM_REACH)
        return Sketch(blank, drawn_on(blank, answer), diagram_rubric(trace, solved.units.note))
    # A page may count the moment in a column positive on either side, but the side that it compresses is a fact.
    signed = name != "M"
    drawing = outline(solved.structure, solved.view, slender=True)
    if signed:
        mark_positive_sides(drawing, [(line[0].start, line[-1].end) for line in trace.lines])
    room = with_room_around(drawing, FRAME_REACH + 14, FRAME_REACH + LABEL_ROOM + 1)
    blank = titled(room, _FRAME_TITLES[name](title))
    answer = drawn(FRAME_REACH, signed)
    return Sketch(blank, drawn_on(blank, answer), diagram_rubric(trace, solved.units.note, signed))


def with_sign_rule(blank: Figure, name: str) -> Figure:
    rule = _SIGN_RULES[name]
    if name == "M" and is_side_set():
        rule = message("$M$ is positive if it stretches the underside, and is drawn on the compressed side")
        if moment_side() < 0:
            rule = message("$M$ is positive if it stretches the underside, and is drawn on the tension side")
    return titled(blank, rule, points=8)


def under_beam(solved: Solved, title: str, reach: float, side: int = 1) -> Figure:
    beam = outline(solved.structure, solved.view).finish()
    return over_axis(beam, [at.real for at in solved.at.values()], title, reach, side)


def _bar_forces(solved: Solved, trace: Trace) -> Sketch:
    room = with_room_around(outline(solved.structure, solved.view, slender=True), 14, 8)
    blank = titled(room, message("${title}$ beside each bar, tension positive", title=trace.values.title("N")))
    scene = Scene(message("The truss with the force in each bar. Compressed bars are heavy."))
    senses, sizes = [], []
    for bar in trace.stretches:
        start, end, signs = bar.piece.start, bar.piece.end, tuple(trace.signs([bar]))
        if signs == (-1,):
            scene.line(start + bar.way, end - bar.way, style=Style("result", 0.8))
        anchors = [start + (end - start) * share for share in (0.5, 0.4, 0.6, 0.3, 0.7)]
        spots = [(anchor, bar.way * side) for anchor in anchors for side in (1j, -1j)]
        scene.label_at(trace.tex(bar, 0), spots, "result", gap=0.7, optional=True)
        senses.append((_SENSES[signs], trace.span([bar])))
        if signs:
            sizes.append(message("${value}$ in {span}", value=trace.tex(bar, 0), span=trace.span([bar])))
    rubric = equally(
        sentences(message("**Signs.**"), *grouped(senses)),
        sentences(trace.values.heading(), message("{values}.", values=with_commas(sizes)), solved.units.note),
    )
    return Sketch(blank, drawn_on(blank, scene), rubric)
