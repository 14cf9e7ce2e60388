"""Reactions and internal forces of a determinate plane structure, by equilibrium of free bodies."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations

from freebody.errors import InputError
from freebody.mechanics.structure import Couple, Force, LineLoad, Scalar, Structure
from freebody.problems.problem import Problem
from freebody.quantities.expr import HALF, ONE, ZERO, Expr, Var, expr, same, sqrt, total
from freebody.quantities.kinds import FORCE, MOMENT
from freebody.quantities.linear import collect
from freebody.quantities.printing import name_tex

Point = tuple[Expr, Expr]
Reactions = dict[tuple[str, str], Var]  # by node and axis (x, y or m)


@dataclass(frozen=True)
class Action:
    """A force along x or y through a point, or a couple (axis m)."""

    axis: str
    size: Expr
    at: Point

    def about(self, point: Point) -> Expr:
        """Its anticlockwise moment."""
        if self.axis == "m":
            return self.size
        if self.axis == "y":
            return self.size * offset(point[0], self.at[0])
        return self.size * offset(self.at[1], point[1])


def offset(start: Scalar, end: Scalar) -> Expr:
    """end - start, written as a sign and a positive distance."""
    difference = expr(end) - start
    if not difference:
        return ZERO
    return collect(difference) if difference > 0 else -collect(-difference)


def position(structure: Structure, node: str) -> Point:
    x, y = structure.nodes[node]
    return expr(x), expr(y)


def distance(structure: Structure, start: str, end: str) -> Expr:
    sides = [offset(a, b) for a, b in zip(structure.nodes[start], structure.nodes[end], strict=True)]
    dx, dy = (side if side > 0 else -side for side in sides)
    return sqrt(dx**2 + dy**2) if dx and dy else dx + dy


def direction(structure: Structure, start: str, end: str) -> Point:
    """The cosine and sine of the way from one node to another."""
    dx, dy = (offset(a, b) for a, b in zip(structure.nodes[start], structure.nodes[end], strict=True))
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
            actions += [Action(axis, expr(size), position(structure, load.node)) for axis, size in sizes.items()]
        elif isinstance(load, LineLoad):
            pieces = [piece for piece in structure.path(load.start, load.end) if set(piece) <= {*nodes, cut}]
            if pieces:
                actions += _resultants(structure, load, pieces[0][0], pieces[-1][1])
    return [action for action in actions if action.size]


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
    length, (x0, y0), (x1, y1) = (
        distance(structure, start, end),
        position(structure, start),
        position(structure, end),
    )

    def place(numerator: int, denominator: int) -> Point:
        return x0 + numerator * (x1 - x0) / denominator, y0 + numerator * (y1 - y0) / denominator

    for axis in "xy":
        first, last = intensity(structure, load, axis, start), intensity(structure, load, axis, end)
        rising = abs(float(last)) > abs(float(first))
        low, high = (first, last) if rising else (last, first)
        if low:
            yield Action(axis, low * length, place(1, 2))
        if not same(low, high):
            excess = high if not low else high - low if high > 0 else -(-high + low)
            yield Action(axis, HALF * excess * length, place(2 if rising else 1, 3))


def held(structure: Structure, known: Mapping[tuple[str, str], Expr], nodes: Collection[str]) -> list[Action]:
    """The known reactions on some nodes."""
    found = [(axis, size, node) for (node, axis), size in known.items() if node in nodes and size]
    return [Action(axis, size, position(structure, node)) for axis, size, node in found]


@dataclass(frozen=True)
class _Balance:
    """Equilibrium of some nodes: of forces along an axis, or of moments about the node `pivot`."""

    lead: str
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


def _balances(structure: Structure) -> list[_Balance]:
    """In the order that a student tries them."""
    whole, hinged = frozenset(structure.nodes), []
    for node in filter(structure.is_hinge, structure.nodes):
        sides = {frozenset(side_of(structure, node, end)) for m in structure.members_at(node) for end in m.ends}
        sides = {side for side in sides if side}
        for side in sorted(sides, key=lambda side: (len(side), sorted(side))) if len(sides) > 1 else ():
            across, upward = (sum(structure.points[n][i] - structure.points[node][i] for n in side) for i in (0, 1))
            word = "left" if across < 0 else "right" if across else "above" if upward > 0 else "below"
            hinged.append(_Balance(rf"\sum M_{{{name_tex(node)}}}^{{\mathrm{{{word}}}}} = 0", side, "m", node))
    forces = [_Balance(rf"\sum F_{axis} = 0", whole, axis) for axis in "xy"]
    moments = [_Balance(rf"\sum M_{{{name_tex(node)}}} = 0", whole, "m", node) for node in structure.supports]
    return [*forces, *moments, *hinged]


def reaction_name(node: str, axis: str) -> str:
    return f"M_{node}" if axis == "m" else f"{node}_{axis}"


def reactions(p: Problem, structure: Structure, known: Reactions | None = None, suffix: str = "") -> Reactions:
    """Add a step for each reaction, from one equation at a time where that is possible.

    `known` holds redundants that were found another way. A horizontal reaction that is plainly zero is left
    out. `suffix` tells the steps of a second load case apart.
    """
    found = dict(known or {})
    unknown = [(node, axis) for node in structure.supports for axis in structure.holds(node)]
    unknown = [key for key in unknown if key not in found]
    balances = _balances(structure)

    def settle(key: tuple[str, str], coefficient: Expr, rest: Expr, lead: str) -> None:
        unknown.remove(key)
        if key[1] != "x" or rest.tree != ZERO.tree:
            name, kind = reaction_name(*key) + suffix, MOMENT if key[1] == "m" else FORCE
            found[key] = p.solve_for(name, coefficient, rest, kind, lead=lead)

    while unknown:
        table = [(b, {key: c for key in unknown if (c := b.coefficient(structure, key))}) for b in balances]
        if single := next(((b, terms) for b, terms in table if len(terms) == 1), None):
            [(key, coefficient)] = single[1].items()
            settle(key, coefficient, single[0].rest(structure, found), single[0].lead)
            continue
        for (first, a), (second, b) in combinations([row for row in table if len(row[1]) == 2], 2):
            kept, gone = a
            if a.keys() == b.keys() and (determinant := a[kept] * b[gone] - b[kept] * a[gone]):
                rests = first.rest(structure, found), second.rest(structure, found)
                _show_pair(p, [(first.lead, a, rests[0]), (second.lead, b, rests[1])], gone)
                settle(kept, determinant, rests[0] * b[gone] - rests[1] * a[gone], "")
                break
        else:
            raise InputError("equilibrium alone does not give these reactions.")
    return found


def _show_pair(p: Problem, pair: list[tuple[str, dict[tuple[str, str], Expr], Expr]], gone: tuple[str, str]) -> None:
    """Two equations in the same two unknowns."""
    for lead, terms, rest in pair:
        unknowns = {name_tex(reaction_name(*key)): (c, MOMENT if key[1] == "m" else FORCE) for key, c in terms.items()}
        p.balance(lead, unknowns, rest)
    p.explain(f"Eliminate ${name_tex(reaction_name(*gone))}$ between these two.")


def internal_force(
    structure: Structure, known: Mapping[tuple[str, str], Expr], name: str, node: str, kept: str
) -> Expr:
    """N, V or M at `node`, on the member towards `kept`, from all that acts on that side of the cut.

    Loads at the node itself lie beyond the cut. Signs are the solver's, walking rightward or upward.
    """
    nodes = side_of(structure, node, kept)
    actions = held(structure, known, nodes) + applied(structure, nodes, node)
    cos, sin = direction(structure, kept, node)
    if name == "M":
        forward = cos > 0 if cos else sin > 0
        return total((-1 if forward else 1) * action.about(position(structure, node)) for action in actions)
    shares = {"x": -cos, "y": -sin} if name == "N" else {"x": -sin, "y": cos}
    sums = {axis: total(action.size for action in actions if action.axis == axis) for axis in "xy"}
    if cos and sin:
        return total(sums[axis] * shares[axis] for axis in "xy")
    return total(action.size * shares[action.axis] for action in actions if action.axis != "m")


def cut(p: Problem, structure: Structure, known: Reactions, name: str, node: str, kept: str, step: str = "") -> Var:
    """Add the step for `internal_force`. It is named like `M_D` unless `step` names it."""
    formula = internal_force(structure, known, name, node, kept)
    return p.step(step or f"{name}_{node}", formula, MOMENT if name == "M" else FORCE, show="numbers")
