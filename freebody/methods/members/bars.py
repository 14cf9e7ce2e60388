"""Hand methods for bars and shafts in series."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING, Literal, TypeVar

from freebody.figures.members.bar_bodies import cut_body
from freebody.mechanics.members.bars import (
    Bar,
    Circle,
    Segment,
    Shaft,
    Solvable,
    Tapered,
    named_segments,
    node_loads,
    solve,
)
from freebody.problems.kit import (
    AREA,
    FORCE,
    SECOND_MOMENT,
    STRESS,
    TORQUE,
    Expr,
    Kind,
    Problem,
    Var,
    expr,
    largest,
    message,
    same,
    smallest,
    total,
)
from freebody.problems.sketches.kinds import sketcher
from freebody.quantities.printing import name_tex
from freebody.quantities.reworking import changed

if TYPE_CHECKING:
    from freebody.mechanics.members.network_solver import NetworkSolution

Model = TypeVar("Model")

FLEXIBILITY = Kind("mm/kN", "in/kip")
TWIST_FLEXIBILITY = Kind("rad/(kN*m)", "rad/(kip*in)")
DIAMETER_FOR_RADIUS = message("The diameter was used as the radius.")


def solver(model: Solvable) -> Callable[[], "NetworkSolution"]:
    """The general solver's solution, for second routes. It is found when first wanted."""
    return cache(lambda: solve(model, exact=False))


def route(
    solved: Callable[[], "NetworkSolution"], result: Literal["force", "stress", "movement", "reaction"], where: str
) -> Callable[[], float]:
    """A second route to a result at a segment or a node."""
    return lambda: float(getattr(solved(), result)(where))


def section_steps(p: Problem, bar: Bar) -> dict[str, Var]:
    """Each segment's area or, for a shaft, its polar moment."""
    found = {}
    for name, segment in named_segments(bar).items():
        section = segment.section
        assert not isinstance(section, Tapered)
        if isinstance(bar, Shaft) and isinstance(section, Circle):
            found[name] = p.step(f"J_{name}", section.polar_moment, SECOND_MOMENT)
        else:
            found[name] = p.step(f"A_{name}", section.area, AREA)
    return found


def flexibilities(p: Problem, bar: Bar, sections: Mapping[str, Var]) -> dict[str, Var]:
    """Each segment's stretch under a unit force, or its twist under a unit torque."""
    modulus, kind = ("G", TWIST_FLEXIBILITY) if isinstance(bar, Shaft) else ("E", FLEXIBILITY)
    return {
        name: p.step(f"f_{name}", segment.length / (getattr(segment.material, modulus) * sections[name]), kind)
        for name, segment in named_segments(bar).items()
    }


def restraining_force(p: Problem, bar: Bar, growth: Var) -> tuple[dict[str, Var], dict[str, Var], Var]:
    """The areas, the flexibilities, and the force that runs through all segments and takes back a free movement."""
    p.explain(message("**Flexibilities.** A force $N$ changes the length of a segment by $N f$, with $f = L/(EA)$."))
    A = section_steps(p, bar)
    f = flexibilities(p, bar, A)
    p.explain(message("**Compatibility.** The walls are rigid, so the force must take back the free movement."))
    p.equation(rf"{growth.tex} + N\,({' + '.join(each.tex for each in f.values())}) = 0")
    return A, f, p.step("N", -growth / total(f.values()), FORCE)


def surface_stresses(p: Problem, shaft: Bar, torques: Mapping[str, Expr], J: Mapping[str, Var]) -> dict[str, Var]:
    """The size of the shear stress at the surface of each segment."""
    found = {}
    for name, torque in torques.items():
        section = named_segments(shaft)[name].section
        assert isinstance(section, Circle)
        found[name] = p.step(f"tau_{name}", abs(torque) * section.diameter / (2 * J[name]), STRESS)
    return found


def outwards(bar: Bar) -> list[str]:
    """The segments of a bar with one wall, from that wall to the free end."""
    names = list(named_segments(bar))
    return names if bar.fixed == bar.nodes[0] else names[::-1]


def sense(bar: Bar) -> int:
    """1 if the free end of a bar with one wall is on the right, else -1."""
    return 1 if bar.fixed == bar.nodes[0] else -1


def internal_forces(p: Problem, bar: Bar) -> dict[str, tuple[Var, Var]]:
    """N or T of a bar with one wall, by cuts from the free end: for each segment, at its outer and inner end.

    Each cut is drawn. Under a distributed load it is the one next to the inner end.
    """
    letter, kind = ("T", TORQUE) if isinstance(bar, Shaft) else ("N", FORCE)
    way, carried, found = sense(bar), expr(0), {}
    tip = bar.nodes[::way][-1]
    for name in reversed(outwards(bar)):
        segment: Segment = named_segments(bar)[name]
        inner, outer = list(name[::way])
        load = way * expr(node_loads(bar).get(outer, 0))
        if segment.load:
            at_outer, at_inner = f"{letter}_{name}_{outer}", f"{letter}_{name}_{inner}"
            p.diagram(partial(cut_body, bar, name, tip, name_tex(at_inner), share=1, length=expr(segment.length)))
            first = p.step(at_outer, carried + load, kind)
            last = p.step(at_inner, first + way * segment.load * segment.length, kind)
        else:
            p.diagram(partial(cut_body, bar, name, tip, name_tex(f"{letter}_{name}")))
            first = last = p.step(f"{letter}_{name}", carried + load, kind)
        found[name], carried = (first, last), last
    return found


def movement(bar: Bar, stretches: Mapping[str, Expr], node: str) -> Expr:
    """The displacement or rotation of a node along +x: the stretches between it and the bar's one wall."""
    low, high = sorted((bar.fixed, node))
    return total(sense(bar) * stretches[name] for name in outwards(bar) if low <= name[0] < high)


def governing(p: Problem, values: Mapping[str, Expr]) -> str:
    """The name of the value of largest size, which has to stand out."""
    *_, second, first = sorted(values, key=lambda name: abs(float(values[name])))
    is_opposed = bool(values[first]) and any(same(value, -values[first]) for value in values.values())
    p.require(not is_opposed, "one stress of largest magnitude", but="a tensile and a compressive one are equal")
    p.prefer(abs(float(values[first])) > 1.06 * abs(float(values[second])), "one segment clearly governs")
    return first


def peak_stress(p: Problem, stresses: Mapping[str, Expr]) -> tuple[str, Var]:
    """The segment whose normal stress is largest in magnitude, and `sigma_max`, that stress with its sign."""
    worst, values = governing(p, stresses), stresses.values()
    size = p.step("sigma_abs", largest(*map(abs, values)), STRESS, tex=r"|\sigma|_\mathrm{max}")
    if stresses[worst] > 0:
        p.explain(message("${name}$ is in tension.", name=worst))
    else:
        p.explain(message("${name}$ is in compression.", name=worst))
    # The sign is a formula too, so that it follows a student's own stresses.
    leaning = largest(*values) + smallest(*values)
    return worst, p.step("sigma_max", size * leaning / abs(leaning), STRESS, show="result")


def offer_sketches(p: Problem, *, twisted: bool = False) -> None:
    """Extra parts for the bar or shaft in the statement's figure: its free body, and its N or T diagram."""

    def write(pen: Problem) -> None:
        known = pen.draft.variables
        pen.explain(message("**Free-body diagram.** Take each support away, and put its reaction in its place."))
        text = message("For the problem in the figure, draw the free-body diagram, with the value of each reaction.")
        pen.by_hand("free_body", text, points=3, sketch=sketcher("free-body", known))
        if twisted:
            pen.explain(message("**Torque diagram.** It jumps at each concentrated torque."))
            text = message("Draw the torque diagram, and write in its key values.")
            pen.by_hand("T_diagram", text, points=3, sketch=sketcher("torque", known))
        else:
            pen.explain(message("**Normal-force diagram.** It changes only where a load acts along the bar."))
            text = message("For the problem in the figure, draw the normal-force diagram, and write in its key values.")
            pen.by_hand("N_diagram", text, points=3, sketch=sketcher("axial", known))

    p.extra(write)


def value_for(model: Model, given: Var, excess: Callable[[Model], float], low: float, high: float) -> float:
    """A second route: the value of a given at which `excess` of the model changes sign, between two multiples of it."""

    def positive(multiple: float) -> bool:
        return excess(changed(model, {given: given * multiple})) > 0

    # Pinned values may put it outside the usual multiples.
    for _ in range(8):
        if positive(low) != positive(high):
            break
        low, high = low / 4 if low > 0 else low * 4, high * 4
    rises = positive(high)
    for _ in range(56):
        middle = (low + high) / 2
        low, high = (low, middle) if positive(middle) == rises else (middle, high)
    return float(given) * low


def end_force_for(bar: Bar, tip: str, movement: float) -> float:
    """A second route. The movement is linear in the force at the end, so two trials find it."""
    trials = (replace(bar, loads={**bar.loads, tip: force}) for force in (0, 100_000))
    unloaded, pushed = (float(solve(trial, exact=False).movement(tip)) for trial in trials)
    return 100_000 * (movement - unloaded) / (pushed - unloaded)


def overstress(limits: Mapping[str, Expr]) -> Callable[[Solvable], float]:
    """For `value_for`: the most by which the size of a segment's stress exceeds its limit."""

    def excess(model: Solvable) -> float:
        found = solve(model, exact=False)
        return float(max(abs(found.stress(name)) - float(limit) for name, limit in limits.items()))

    return excess
