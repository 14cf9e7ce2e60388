"""Reactions and internal forces of a determinate plane structure, by equilibrium of free bodies."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count

from freebody.conventions.axes import section_axes
from freebody.errors import InputError
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Load, Scalar, Structure
from freebody.messages import Message, Text, message
from freebody.methods.equations.simultaneous import LinearEquation, next_to_solve, solve_one, solve_pair
from freebody.methods.structures.free_bodies import draw_cut, draw_hinged_part, draw_whole
from freebody.problems.passages import Show
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect, gathered
from freebody.quantities.expr import HALF, ONE, ZERO, Expr, Var, cos, expr, same, sin, sqrt, total
from freebody.quantities.kinds import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER
from freebody.quantities.printing import name_tex
from freebody.quantities.reworking import changed
from freebody.quantities.units import NONE, Kind
from freebody.records import record

Point = tuple[Expr, Expr]
Reactions = dict[tuple[str, str], Var]  # by node and axis (x, y or m)


@record
class Action:
    """A force along x or y through a point, or a couple (axis m)."""

    axis: str
    size: Expr
    at: Point

    def about(self, point: Point) -> Expr:
        """Its anticlockwise moment."""
        if self.axis == "m" or self.size.is_literal_zero:
            return self.size
        arm = offset(point[0], self.at[0]) if self.axis == "y" else offset(self.at[1], point[1])
        return gathered(self.size * arm)


# Expressions hash by identity, and a method asks for the same few lever arms again and again.
@lru_cache(maxsize=256, typed=True)
def offset(start: Scalar, end: Scalar) -> Expr:
    """end - start, written as a sign and a positive distance."""
    difference = expr(end) - start
    if not difference:
        return ZERO
    return collect(difference) if difference > 0 else -collect(-difference)


def position(structure: Structure, node: str) -> Point:
    x, y = structure.nodes[node]
    return expr(x), expr(y)


def run_and_rise(structure: Structure, start: str, end: str) -> Point:
    (x0, y0), (x1, y1) = structure.nodes[start], structure.nodes[end]
    return offset(x0, x1), offset(y0, y1)


def distance(structure: Structure, start: str, end: str) -> Expr:
    dx, dy = (side if side > 0 else -side for side in run_and_rise(structure, start, end))
    return sqrt(dx**2 + dy**2) if dx and dy else dx + dy


def direction(structure: Structure, start: str, end: str) -> Point:
    """The cosine and sine of the way from one node to another."""
    dx, dy = run_and_rise(structure, start, end)
    if dx and dy:
        length = distance(structure, start, end)
        return dx / length, dy / length
    return expr((dx > 0) - (dx < 0)), expr((dy > 0) - (dy < 0))


def side_of(structure: Structure, node: str, neighbour: str) -> set[str]:
    """The nodes that hang on `neighbour` when the structure is cut at `node`, which is not among them."""
    found, waiting = {node}, [neighbour]
    while waiting:
        if (current := waiting.pop()) not in found:
            found.add(current)
            waiting += [end for member in structure.members_at(current) for end in member.ends]
    return found - {node}


def applied(structure: Structure, nodes: Collection[str], cut: str | None = None) -> list[Action]:
    """The loads on some nodes and on the members between them, up to a cut. Line loads become resultants."""
    actions = []
    for load in structure.loads:
        if isinstance(load, Force | Couple) and load.node in nodes:
            sizes = {"m": load.m} if isinstance(load, Couple) else {"x": load.fx, "y": load.fy}
            actions += [
                Action(axis, expr(size), position(structure, load.node)) for axis, size in sizes.items() if size
            ]
        elif isinstance(load, LineLoad):
            pieces = [piece for piece in structure.path(load.start, load.end) if set(piece) <= {*nodes, cut}]
            if pieces:
                actions += _resultants(structure, load, pieces[0][0], pieces[-1][1])
    return actions


def intensity(structure: Structure, load: LineLoad, axis: str, node: str) -> Expr:
    """A line load's component at a node under it."""
    first, last = map(expr, load.qx if axis == "x" else load.qy)
    if node == load.end:
        return last
    if node == load.start or same(first, last):
        return first
    if not last:
        return first * distance(structure, node, load.end) / distance(structure, load.start, load.end)
    rise = offset(first, last) if first else last
    return first + rise * distance(structure, load.start, node) / distance(structure, load.start, load.end)


def _resultants(structure: Structure, load: LineLoad, start: str, end: str) -> Iterator[Action]:
    """A rectangle and a triangle for each component."""
    length = distance(structure, start, end)
    (x0, y0), (x1, y1) = position(structure, start), position(structure, end)

    def place(numerator: int, denominator: int) -> Point:
        return x0 + numerator * (x1 - x0) / denominator, y0 + numerator * (y1 - y0) / denominator

    for axis, ends in (("x", load.qx), ("y", load.qy)):
        if not any(ends):
            continue
        first, last = intensity(structure, load, axis, start), intensity(structure, load, axis, end)
        rising = abs(float(last)) > abs(float(first))
        low, high = (first, last) if rising else (last, first)
        if low:
            yield Action(axis, gathered(low * length), place(1, 2))
        if not same(low, high):
            excess = high
            if low:
                excess = high - low if high > 0 else -(-high + low)
            yield Action(axis, gathered(HALF * excess * length), place(2 if rising else 1, 3))


def held(structure: Structure, known: Mapping[tuple[str, str], Expr], nodes: Collection[str]) -> list[Action]:
    """The known reactions on some nodes."""
    found = [(axis, size, node) for (node, axis), size in known.items() if node in nodes and size]
    return [Action(axis, size, position(structure, node)) for axis, size, node in found]


@dataclass(frozen=True)
class Equilibrium:
    """One equation of some nodes: of forces along an axis, or of moments about the node `pivot`."""

    lead: Text
    nodes: frozenset[str]
    axis: str
    pivot: str = ""

    def share(self, structure: Structure, action: Action) -> Expr:
        if self.pivot:
            return action.about(position(structure, self.pivot))
        return action.size if action.axis == self.axis else ZERO

    def coefficient(self, structure: Structure, unknown: tuple[str, str]) -> Expr:
        node, axis = unknown
        return self.share(structure, Action(axis, ONE, position(structure, node))) if node in self.nodes else ZERO

    def rest(self, structure: Structure, known: Mapping[tuple[str, str], Expr]) -> Expr:
        actions = held(structure, known, self.nodes) + applied(structure, self.nodes, self.pivot)
        return total(self.share(structure, action) for action in actions)


def _balances(structure: Structure, at_hinges: bool, letters: Mapping[str, str]) -> list[Equilibrium]:
    """In the order that a student tries them."""
    whole, hinged = frozenset(structure.nodes), []
    for node in filter(structure.is_hinge, structure.nodes if at_hinges else ()):
        sides = {frozenset(side_of(structure, node, end)) for m in structure.members_at(node) for end in m.ends}
        sides = {side for side in sides if side}
        for side in sorted(sides, key=lambda side: (len(side), sorted(side))) if len(sides) > 1 else ():
            across, upward = (sum(structure.points[n][i] - structure.points[node][i] for n in side) for i in (0, 1))
            # A couple at the hinge acts on the one member that is rigidly joined to it.
            joined = any(m.carries_moment(node) and side.intersection(m.ends) for m in structure.members_at(node))
            lead = _hinge_lead(name_tex(node), across, upward)
            hinged.append(Equilibrium(lead, side | {node} if joined else side, "m", node))
    forces = [Equilibrium(rf"\sum F_{letters.get(axis, axis)} = 0", whole, axis) for axis in "xy"]
    moments = [Equilibrium(rf"\sum M_{{{name_tex(node)}}} = 0", whole, "m", node) for node in structure.supports]
    return [*forces, *moments, *hinged]


def _hinge_lead(hinge: str, across: float, upward: float) -> Message:
    """For the moments on the part that lies so far across and up from a hinge."""
    if across < 0:
        return message(r"\sum M_{hinge}^{\mathrm{left}} = 0", hinge=hinge)
    if across > 0:
        return message(r"\sum M_{hinge}^{\mathrm{right}} = 0", hinge=hinge)
    if upward > 0:
        return message(r"\sum M_{hinge}^{\mathrm{above}} = 0", hinge=hinge)
    return message(r"\sum M_{hinge}^{\mathrm{below}} = 0", hinge=hinge)


def reaction_name(node: str, axis: str) -> str:
    return f"M_{node}" if axis == "m" else f"{node}_{axis}"


def reactions(
    p: Problem,
    structure: Structure,
    known: Reactions | None = None,
    suffix: str = "",
    *,
    drawn: bool = True,
    couple: str = "",
    beside_section: bool = False,
) -> Reactions:
    """Add the free body, and a step for each reaction, from one equation at a time where that is possible.

    A part that is balanced about a hinge is drawn too. Nothing is, unless `drawn`.

    `known` holds redundants that were found another way. A horizontal reaction that is plainly zero is left
    out. `suffix` tells the steps of a second load case apart. `couple` is LaTeX for a cantilever's reaction
    couple, where $M_A$ could be taken for the bending moment. Beside a section whose y is not upward, the forces
    are called horizontal and vertical.
    """
    found = dict(known or {})
    keys = {reaction_name(n, axis) + suffix: (n, axis) for n in structure.supports for axis in structure.holds(n)}
    unknown = {name: key for name, key in keys.items() if key not in found}
    force, moment = load_kinds(structure)
    kinds = {name: moment if axis == "m" else force for name, (_, axis) in unknown.items()}
    letters = section_axes().either({}, {"x": "h", "y": "v"}) if beside_section else {}
    balances = _balances(structure, len(keys) > 3, letters)
    table = [(b, {name: c for name, key in unknown.items() if (c := b.coefficient(structure, key))}) for b in balances]
    if drawn:
        draw_whole(p, structure, found)
    while unknown:
        table = [(b, {name: c for name, c in terms.items() if name in unknown}) for b, terms in table]
        chosen = next_to_solve([LinearEquation(b.lead, terms, ZERO) for b, terms in table])
        if not chosen:
            raise InputError("equilibrium alone does not give these reactions.")
        equations = [LinearEquation(b.lead, terms, b.rest(structure, found)) for b, terms in (table[i] for i in chosen)]
        for balance in (table[i][0] for i in chosen if drawn):
            if len(balance.nodes) < len(structure.nodes):
                draw_hinged_part(p, structure, found, balance.nodes, balance.pivot)
        name = next(iter(equations[0].coefficients))
        key = unknown.pop(name)
        if len(equations) == 2:
            found[key] = solve_pair(p, equations[0], equations[1], kinds)
        elif key[1] != "x" or not equations[0].rest.is_literal_zero:
            force_tex = name_tex(reaction_name(key[0], letters[key[1]])) if key[1] in letters else ""
            found[key] = solve_one(p, equations[0], kinds[name], tex=couple if key[1] == "m" else force_tex)
    return found


def load_kinds(structure: Structure) -> tuple[Kind, Kind]:
    """The kinds of a force and of a moment. They differ from the usual ones under a unit load, a pure number."""
    for load in structure.loads:
        if isinstance(load, Force) and (_is_pure_number(load.fx) or _is_pure_number(load.fy)):
            return NUMBER, LENGTH
        if isinstance(load, Couple) and _is_pure_number(load.m):
            return Kind("1/m", "1/ft"), NUMBER
    return FORCE, MOMENT


def _is_pure_number(size: Scalar) -> bool:
    return bool(size) and expr(size).dimension == NONE


def with_intensity(p: Problem, structure: Structure, node: str) -> Structure:
    """Add a step such as `q_D` for the size of each varying load at a node, and split the load there.

    Hand the result to `cut` or `reactions`, whose lines then use that step.
    """
    loads: list[Load] = []
    names = (f"q_{node}_{i}" if i > 1 else f"q_{node}" for i in count(1))
    for load in structure.loads:
        inner = [start for start, _ in structure.path(load.start, load.end)[1:]] if isinstance(load, LineLoad) else []
        if not isinstance(load, LineLoad) or node not in inner or (same(*load.qx) and same(*load.qy)):
            loads.append(load)
            continue
        there = {axis: intensity(structure, load, axis, node) for axis in "xy"}
        for axis, ends in (("x", load.qx), ("y", load.qy)):
            if there[axis] and not same(*ends):
                sign = 1 if there[axis] > 0 else -1
                size = intensity(structure, LineLoad(load.start, load.end, (sign * ends[0], sign * ends[1])), "y", node)
                why = message("The load varies linearly, which gives its size at ${node}$.", node=name_tex(node))
                there[axis] = sign * p.step(next(names), size, LINE_LOAD, why=why, show="numbers")
        loads.append(LineLoad(load.start, node, (load.qy[0], there["y"]), (load.qx[0], there["x"])))
        loads.append(LineLoad(node, load.end, (there["y"], load.qy[1]), (there["x"], load.qx[1])))
    return replace(structure, loads=loads)


def internal_force(
    structure: Structure, known: Mapping[tuple[str, str], Expr], name: str, node: str, kept: str
) -> Expr:
    """N, V or M at `node`, on the member towards `kept`, from all that acts on that side of the cut.

    Loads at the node itself lie beyond the cut. Signs are the solver's, walking rightward or upward.
    """
    nodes = side_of(structure, node, kept)
    actions = held(structure, known, nodes) + applied(structure, nodes, node)
    c, s = direction(structure, kept, node)
    if name == "M":
        forward = c > 0 if c else s > 0
        return total((-1 if forward else 1) * action.about(position(structure, node)) for action in actions)
    shares = {"x": -c, "y": -s} if name == "N" else {"x": -s, "y": c}
    sums = {axis: total(action.size for action in actions if action.axis == axis) for axis in "xy"}
    if c and s:
        return total(sums[axis] * shares[axis] for axis in "xy")
    return total(action.size * shares[action.axis] for action in actions if action.axis != "m")


def cut(
    p: Problem,
    structure: Structure,
    known: Reactions,
    name: str,
    node: str,
    kept: str,
    step: str = "",
    *,
    drawn: bool = True,
) -> Var:
    """Add the free body that is kept, and the step for `internal_force`, named like `M_D` unless `step` names it."""
    step = step or f"{name}_{node}"
    if drawn:
        draw_cut(p, structure, known, side_of(structure, node, kept), node, {name: step})
    formula = internal_force(structure, known, name, node, kept)
    return p.step(step, formula, load_kinds(structure)[name == "M"], show=_brief(formula))


def cuts(p: Problem, structure: Structure, known: Reactions, names: str, node: str, kept: str) -> list[Var]:
    """As `cut`, for several of N, V and M on one free body. A varying load gets a step for its size at the cut."""
    split = with_intensity(p, structure, node)
    nodes = side_of(split, node, kept)
    draw_cut(p, split, known, nodes, node, {})
    on_part = [load for load in split.loads if isinstance(load, LineLoad) and {load.start, load.end} <= {*nodes, node}]
    if any(all(ends) and not same(*ends) for load in on_part for ends in (load.qx, load.qy)):
        p.explain(message("Split the trapezoid on this part into a uniform load and a triangular one."))
    return [cut(p, split, known, name, node, kept, drawn=False) for name in names]


def _brief(formula: Expr) -> Show:
    """Numbers alone, unless the formula just repeats an earlier result, which is then named."""
    return "all" if isinstance(formula, Var) or isinstance(-formula, Var) else "numbers"


def resolved(p: Problem, actions: Sequence[Action], node: str, slope: Expr, kept_left: bool) -> tuple[Var, Var]:
    """Add the steps for N and V at a cut where the axis rises to the right at the signed angle `slope`.

    `actions` are all that act on the part kept, which lies on the left or on the right of the cut.
    """
    sums = {axis: total(action.size for action in actions if action.axis == axis) for axis in "xy"}
    X, Y = (p.step(f"R_{axis}", formula, FORCE, show=_brief(formula)) for axis, formula in sums.items())
    rise, angle = (1, slope) if slope > 0 else (-1, -slope)
    side, c, s = 1 if kept_left else -1, cos(angle), rise * sin(angle)
    N = p.step(f"N_{node}", -side * X * c - side * Y * s, FORCE)
    return N, p.step(f"V_{node}", side * Y * c - side * X * s, FORCE)


def without(step: Var, *loads: Var) -> Expr:
    """What a step gives if some loads are forgotten in its own line, with earlier steps as they are."""
    return changed(step.formula, {var: ZERO if var in set(loads) else var for var in step.formula.variables})
