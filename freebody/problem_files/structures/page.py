"""What the page says of a [structure], and the diagrams of its solution."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from freebody.figures.primitives import Figure
from freebody.figures.scene import View, beside, draw, stacked
from freebody.figures.structures.diagrams import Measure, bar_forces, deflected_shape, diagram
from freebody.figures.structures.moment_side import is_side_set
from freebody.figures.structures.structure import cut_body, free_body, sketch
from freebody.mechanics.structures.plane import redundancy
from freebody.mechanics.structures.structure import (
    Heating,
    LineLoad,
    Misfit,
    Settlement,
    Springs,
    Structure,
    is_infinite,
    is_truss,
    stand_in,
)
from freebody.messages import Message, Text, counted, listed, message, sentences, with_semicolons
from freebody.problem_files.structures.probes import MOVEMENTS, Solver
from freebody.problem_files.structures.table import Built
from freebody.problems.pages.blocks import TEXT_WIDTH
from freebody.problems.problem import Problem
from freebody.problems.vetting.readable import is_readable
from freebody.quantities.expr import ONE, Expr, Var, expr, from_sympy
from freebody.quantities.kinds import FORCE, MOMENT
from freebody.quantities.numbers import Number, number_tex
from freebody.quantities.printing import name_tex

_WIDTH, _NARROWEST = 115.0, 40.0  # mm, of the structure alone
_WORDS = {"N": message("normal force $N$"), "V": message("shear force $V$"), "M": message("bending moment $M$")}


def is_level(model: Structure) -> bool:
    return len({y for _, y in model.points.values()}) == 1


def member_tex(ends: Iterable[str]) -> str:
    return f"${' '.join(map(name_tex, ends))}$"


def _height(model: Structure) -> float:
    return 52.0 if is_truss(model) else 58.0


def _fitted(make: Callable[[float], Figure], width: float, room: float = TEXT_WIDTH) -> Figure:
    """Loads and labels stand out beyond the structure's width, by as much as the file makes them."""
    while (figure := make(width)).width > room and width > _NARROWEST:
        width = max(_NARROWEST, width - (figure.width - room) - 2)
    return figure


def problem_figure(model: Structure, width: float = _WIDTH, room: float = TEXT_WIDTH) -> Figure:
    return _fitted(lambda w: sketch(model, width=w, height=_height(model)).dimensions().finish(), width, room)


def stiffness_matters(model: Structure, probes: Collection[str]) -> bool:
    return any(name in probes for name in MOVEMENTS) or (bool(probes) and redundancy(model)[0] > 0)


def _elastic(model: Structure, key: str) -> dict[tuple[str, str], Expr]:
    """The EI or the EA of each member that has a finite one."""
    sizes = {member.ends: getattr(member, key) for member in model.members}
    return {ends: size for ends, size in sizes.items() if size is not None and not is_infinite(size)}


def rigid_members(model: Structure) -> Text:
    names = [member_tex(member.ends) for member in model.members if member.is_rigid and member.EA is None]
    straight = [member_tex(member.ends) for member in model.members if member.is_rigid and member.EA is not None]
    said = []
    if names:
        said.append(counted("{members} is rigid.", "{members} are rigid.", len(names), members=listed(names)))
    if straight:
        members = listed(straight)
        said.append(counted("{members} does not bend.", "{members} do not bend.", len(straight), members=members))
    return sentences(*said) if said else ""


def ratios_suffice(model: Structure, probes: Collection[str]) -> bool:
    """Whether the answers stay the same when all bending stiffnesses, or all axial ones, grow alike."""
    kinds = {key for key in ("EI", "EA") if _elastic(model, key)}
    imposed = any(isinstance(load, Heating | Misfit | Settlement) for load in model.loads)
    springs = any(isinstance(support, Springs) for support in model.supports.values())
    return len(kinds) == 1 and not (imposed or springs or any(name in probes for name in MOVEMENTS))


class Properties:
    """Sentences for what the figure does not show, and the `values` that they print."""

    def __init__(self, built: Built, stiff: bool) -> None:
        self.values: list[Expr] = []
        model = built.model
        self.sentences = [*self._stiffnesses(model, built.relative)] if stiff else []
        heated = [load for load in model.loads if isinstance(load, Heating)]
        alphas = {(load.start, load.end): load.alpha for load in heated}
        depths = {(load.start, load.end): load.depth for load in heated if load.dT_bottom_minus_top}
        if values := _by_place(alphas, model, self._printed):
            self.sentences.append(message("The coefficient of thermal expansion is {values}.", values=values))
        if values := _by_place(depths, model, self._printed):
            self.sentences.append(message("The depth of the section is {values}.", values=values))
        if any(_slopes(model, load) for load in model.loads if isinstance(load, LineLoad)):
            self.sentences.append(message("A distributed load is per length of its member, not of the projection."))
        if sides := _column_sides(model, depths):
            self.sentences.append(message("In a column, the bottom face is {sides}.", sides=sides))

    def _stiffnesses(self, model: Structure, relative: bool) -> Iterator[Text]:
        for key in ("EI", "EA"):
            sizes = _elastic(model, key)
            least = min((size.value for size in sizes.values()), default=1)

            def multiple(size: Expr, key: str = key, least: Number = least) -> str:
                return f"${'' if size.value == least else number_tex(size.value / least, 12)}{key}$"

            values = _by_place(sizes, model, multiple if relative else self._printed)
            if values and key == "EI":
                yield message("The bending stiffness is {values}.", values=values)
            elif values:
                yield message("The axial stiffness is {values}.", values=values)
        if rigid := [member for member in model.members if member.EA is None and not member.is_rigid]:
            if len(rigid) < len(model.members):
                yield message("The other members keep their length.")
            else:
                yield message("The members keep their length.")

    def _printed(self, value: Expr) -> Text:
        self.values.append(value)
        return Message("{value}" if is_readable(value) else "{value:symbol}", {"value": value}, own=True)


def _by_place(values: Mapping[tuple[str, str], Expr], model: Structure, printed: Callable[[Expr], Text]) -> Text:
    """Each value, with the members that have it."""
    groups: dict[object, list[tuple[str, str]]] = {}
    for ends, value in values.items():
        groups.setdefault(value.written_form, []).append(ends)
    places = []
    for group in groups.values():
        said = printed(expr(values[group[0]]))
        if len(group) == len(model.members):
            places.append(message("{value} throughout", value=said))
        else:
            places.append(message("{value} in {members}", value=said, members=listed(map(member_tex, group))))
    return with_semicolons(places) if places else ""


def _slopes(model: Structure, load: LineLoad) -> bool:
    (x0, y0), (x1, y1) = model.points[load.start], model.points[load.end]
    return x0 != x1 and y0 != y1


def _column_sides(model: Structure, walks: Iterable[tuple[str, ...]]) -> Text:
    """For the upright ones among these members, the side that lies on a walker's right, as the figure shows it."""
    by_side: dict[bool, list[str]] = {}
    for ends in sorted(set(walks)):
        (x0, y0), (x1, y1) = (model.points[node] for node in ends)
        if x0 == x1:
            by_side.setdefault(y1 > y0, []).append(member_tex(ends))
    sides = [
        message("the right side of {members}", members=listed(names))
        if is_right
        else message("the left side of {members}", members=listed(names))
        for is_right, names in by_side.items()
    ]
    return listed(sides) if sides else ""


def conventions(model: Structure, calls: Collection[tuple[str, ...]], *, downward: bool = False) -> Text:
    """The signs of the results that the file uses. Each call is a probe's name with its quoted words."""
    probes = {call[0] for call in calls}
    walks = [call[1:] for call in calls if call[0] == "moment"]
    if probes & {"max_moment", "min_moment"}:
        walks += [member.ends for member in model.members if member.EI is not None]
    sagging = message("$M$ is positive where a member sags")
    if sides := _column_sides(model, walks):
        sagging = message("$M$ is positive where a member sags, and where it stretches {sides} as drawn", sides=sides)
    movements = message("movements are positive to the right, upward and anticlockwise")
    if downward:
        movements = message("movements are positive to the right, downward and anticlockwise")
    rules = [
        (("reaction",), message("reactions are positive to the right, upward and anticlockwise")),
        (MOVEMENTS, movements),
        (("axial",), message("tension is positive")),
        (("moment", "shear", "max_moment", "min_moment"), sagging),
        (("shear",), message("$V = dM/dx$ is positive where it turns a piece of the member clockwise")),
    ]
    used = [rule for names, rule in rules if any(name in probes for name in names)]
    if used[:2] == [rule for _, rule in rules[:2]] and not downward:
        used[:2] = [message("reactions and movements are positive to the right, upward and anticlockwise")]
    return message("Unless a part says otherwise, {rules}.", rules=with_semicolons(used)) if used else ""


def draw_free_body(p: Problem, model: Structure, captions: Callable[[], Mapping[tuple[str, str], str]]) -> None:
    def make(width: float) -> Figure:
        return draw(free_body(model, captions(), width=width, height=_height(model)).dimensions(named=True))

    p.diagram(lambda: _fitted(make, _WIDTH))


def draw_cut(
    p: Problem,
    model: Structure,
    nodes: Sequence[str],
    cut: str,
    reactions: Mapping[tuple[str, str], Var],
    captions: Mapping[str, str],
    *,
    anticlockwise: bool,
    end_actions: Mapping[str, Expr] | None = None,
) -> None:
    """The kept part, at about the scale of the whole. `anticlockwise` is the positive sense of M on it.

    With `end_actions`, the part is also cut from the joint at its first node, and those act there.
    """

    def make(width: float) -> Figure:
        body, height = model, max(24.0, _share(model, [*nodes, cut], 1) * 42)
        if end_actions is not None:
            body = replace(model, loads=[load for load in model.loads if getattr(load, "node", None) != nodes[0]])
        drawing = cut_body(
            body, nodes, cut, reactions, captions, width=width, height=height, anticlockwise=anticlockwise
        )
        if end_actions is not None:
            labels = {name: size.tex if isinstance(size, Var) else size for name, size in end_actions.items() if size}
            if "N" in captions and "N" not in end_actions:
                labels["N"] = f"N_{{{name_tex(nodes[0])}}}"
            drawing.cut_face(nodes[0], labels, anticlockwise=True).dimensions(named=None)
        return drawing.finish()

    p.diagram(lambda: _fitted(make, max(_NARROWEST, _share(model, [*nodes, cut], 0) * _WIDTH)))


def _share(model: Structure, nodes: Iterable[str], axis: int) -> float:
    """How much of the structure's width (axis 0) or height these nodes span."""
    part, whole = ([model.points[name][axis] for name in names] for names in (nodes, model.nodes))
    return (max(part) - min(part)) / (max(whole) - min(whole) or 1)


def draw_internal_forces(p: Problem, solver: Solver) -> None:
    """The diagrams that are not zero throughout."""
    model = solver.model
    sizes = {
        name: max(abs(stand_in(x)) for m in model.members for x in getattr(solver.floats.member(*m.ends), name))
        for name in _WORDS
    }
    sizes["M"] /= max(solver.floats.member(*member.ends).length for member in model.members)
    names = [name for name, size in sizes.items() if size > 1e-9 * max(sizes.values())]
    if names == ["N"] and not is_level(model):
        p.explain(message("**Bar forces.**"))
    elif names:
        # A side that the course chose is named under the diagram.
        is_plain = is_level(model) or "M" not in names or is_side_set()
        side = "" if is_plain else message("$M$ is drawn on the compressed side.")
        p.explain(
            sentences(message("**Diagrams** of the {forces}.", forces=listed(_WORDS[name] for name in names)), side)
        )
    if names:
        p.diagram(lambda: _diagrams(p, solver, names))


def _diagrams(p: Problem, solver: Solver, names: list[str]) -> Figure:
    model, solution = solver.model, solver.floats
    wide = View.fitting(model.points.values(), _WIDTH, _height(model))
    measures = {name: _measure(p, solver, name) for name in names}
    steady = not any(x for member in model.members for x in solution.member(*member.ends).N[1:])
    forces = measures.get("N") if steady else None
    if names == ["N"] and forces and not is_level(model):
        return draw(bar_forces(solution, forces, wide))
    view = wide if is_level(model) else View.fitting(model.points.values(), 62, 36)
    height = 15.0 if is_level(model) else 10.0
    figures = [
        draw(diagram(solution, name, measure or ONE, view, height=height, values=measure is not None))
        for name, measure in measures.items()
    ]
    if forces and not is_level(model) and any(member.EI is None for member in model.members):
        figures[0] = draw(bar_forces(solution, forces, view))
    row = beside(*figures, gap=6)
    return row if row.width < TEXT_WIDTH - 4 else stacked(*figures, gap=5)


def _measure(p: Problem, solver: Solver, name: str) -> Measure | None:
    """A unit, or the product of symbols of which every value is a multiple, if there is one."""
    usual = p.unit(MOMENT if name == "M" else FORCE)
    if not solver.symbols:
        return usual
    from sympy import Add

    from freebody.quantities.algebra.symbolic import to_sympy

    curves = (getattr(solver.exact.member(*member.ends), name) for member in solver.model.members)
    values = [to_sympy(x).factor() for curve in curves for x in curve if x]
    shapes = {value.as_independent(*value.free_symbols, as_Add=False)[1] for value in values}
    if shapes == {1}:
        return usual
    # With numbers beside the symbols, the multiples would be in N and m.
    if len(shapes) > 1 or (shape := shapes.pop()).has(Add):
        return None
    measure = from_sympy(shape, solver.symbols)
    return measure if measure.dimension == usual.dimension else None


def draw_deflected_shape(p: Problem, solver: Solver) -> None:
    p.explain(message("**Deflected shape**, exaggerated."))
    p.diagram(lambda: deflected_shape(solver.floats, View.fitting(solver.model.points.values(), _WIDTH, 42)))
