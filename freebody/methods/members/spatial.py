"""The six internal actions of a bent bar by hand, from the balance of the part beyond a cut across x."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from freebody.conventions.axes import space_axes
from freebody.mechanics.members.bent_bar import BentBar, PointLoad, Triple
from freebody.messages import Text, message
from freebody.problems.kit import ZERO, Expr, Kind, Problem, Var, collect, expr, total
from freebody.quantities.printing import formula_tex, name_tex

ACTIONS = ("N", "V_y", "V_z", "T", "M_y", "M_z")


@dataclass(frozen=True)
class Applied:
    """A force beyond the cut: where it acts in words, its place from the cut, and its components."""

    where: Text
    arm: Sequence[Expr]
    force: Sequence[Expr]

    def action(self, index: int) -> Expr:
        """Its share of one of ACTIONS."""
        if index < 3:
            return self.force[index]
        j, k = (index + 1) % 3, (index + 2) % 3
        return self.force[k] * self.arm[j] - self.force[j] * self.arm[k]

    def on_the_page(self) -> "Applied":
        return Applied(self.where, components(self.arm), components(self.force))


def components(vector: Sequence[Expr]) -> list[Expr]:
    """Along the page's x, y and z, from those along the solver's."""
    space = space_axes()
    by_letter = {space.letter(axis): space.sense(axis) * value for axis, value in zip("xyz", vector, strict=True)}
    return [by_letter[letter] for letter in "xyz"]


def along(direction: str, size: Expr) -> Triple:
    """A vector from a direction such as `-z`."""
    signed = -size if direction[0] == "-" else size
    x, y, z = (signed if axis == direction[-1] else ZERO for axis in "xyz")
    return x, y, z


def chain(a: Expr, legs: Mapping[str, tuple[str, Expr]]) -> dict[str, Triple]:
    """Nodes from a wall at O past the section at A, which is the origin, to B along x, and then leg by leg."""
    nodes: dict[str, Triple] = {"O": along("-x", a * 0.4), "A": (ZERO, ZERO, ZERO), "B": along("+x", a)}
    last = nodes["B"]
    for name, leg in legs.items():
        x, y, z = (start + step for start, step in zip(last, along(*leg), strict=True))
        nodes[name] = last = x, y, z
    return nodes


def point_loads(bar: BentBar) -> list[Applied]:
    def applied(load: PointLoad) -> Applied:
        where = message("at ${node}$", node=load.node)
        return Applied(where, [*map(expr, bar.nodes[load.node])], [*map(expr, load.force)])

    return [*map(applied, bar.loads)]


def leg_weights(p: Problem, bar: BentBar, kind: Kind) -> list[Applied]:
    """A step for the weight of each leg beyond the section. It acts in -y at the leg's middle."""
    weights = []
    for start, end in list(pairwise(bar.nodes))[1:]:
        steps = [collect(expr(b) - a) for a, b in zip(bar.nodes[start], bar.nodes[end], strict=True)]
        length = total(-step if step < 0 else step for step in steps)
        weight = p.step(f"W_{start}{end}", -expr(bar.line_load[1]) * length, kind)
        middle = [a + step / 2 for a, step in zip(bar.nodes[start], steps, strict=True)]
        weights.append(Applied(message("weight of ${leg}$", leg=start + end), middle, along("-y", weight)))
    return weights


def force_table(p: Problem, loads: Sequence[Applied]) -> None:
    """Each force with its place."""
    p.table(
        [message("Force"), "$x$", "$y$", "$z$", "$F_x$", "$F_y$", "$F_z$"],
        (
            [load.where, *(f"${formula_tex(value, inline=True)}$" for value in (*load.arm, *load.force))]
            for load in loads
        ),
    )


def load_table(p: Problem, loads: Sequence[Applied]) -> None:
    """The table of forces, and the law that turns them into moments."""
    force_table(p, [load.on_the_page() for load in loads])
    law = r"T = \sum (y F_z - z F_y), \qquad M_y = \sum (z F_x - x F_z), \qquad M_z = \sum (x F_y - y F_x)"
    p.equation(space_axes().law(law))


def action_symbols() -> list[str]:
    """What the page calls ACTIONS."""
    return [*map(space_axes().tex, ACTIONS)]


def action_sum(loads: Sequence[Applied], name: str) -> Expr:
    """One of ACTIONS, which are named by the solver's axes. It counts positive along the page's."""
    is_moment, axis = divmod(ACTIONS.index(name), 3)
    index = 3 * is_moment + "xyz".index(space_axes().letter("xyz"[axis]))
    return total(load.on_the_page().action(index) for load in loads)


def action_step(p: Problem, loads: Sequence[Applied], name: str, force: Kind, moment: Kind) -> Var:
    kind = force if name in ACTIONS[:3] else moment
    step = p.step(name, action_sum(loads, name), kind, tex=space_axes().tex(name_tex(name)))
    p.draft.count_in(space_axes().sense("xyz"[ACTIONS.index(name) % 3]), step)
    return step
