"""One span as an element: its stiffnesses, how the joints' movements strain it, and its fixed-end forces.

An element has up to four movements of its own, each with the force that works on it:

    e   its elongation                                        the tension
    w   how far its start moves to its left, against its end  the shear force
    i   the rotation of its start                             the end moment there
    j   the rotation of its end                               the end moment there
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from freebody.mechanics.structures.structure import Heating, Misfit, Structure
from freebody.methods.slope_deflection.joints import end_name, end_tex
from freebody.methods.slope_deflection.spans import Span
from freebody.methods.slope_deflection.sway import Shift
from freebody.methods.stiffness.matrices import System, net
from freebody.methods.structures.statics import distance, offset, position, run_and_rise
from freebody.quantities.expr import HALF, ONE, ZERO, Expr, expr, total
from freebody.quantities.kinds import LENGTH, NUMBER
from freebody.quantities.units import Kind

# For each pair of movements: the factor and the power of L in a multiple of EI/L^n, and the symbol's superscript.
_CLAMPED = {"ww": (12, 3), "iw": (6, 2), "jw": (6, 2), "ii": (4, 1), "jj": (4, 1), "ij": (2, 1)}
_HINGED = {"ww": (3, 3), "iw": (3, 2), "jw": (3, 2), "ii": (3, 1), "jj": (3, 1)}
_MARKS = {"ww": "vv", "iw": r"v\theta", "jw": r"v\theta", "ii": r"\theta\theta", "jj": r"\theta\theta", "ij": "c"}

Movements = Mapping[str, Expr]  # by e, w, i and j; those that are zero are left out


class Element:
    """Making one adds the steps for the length and the direction of a span that slopes or stretches.

    `way` has y upward. `rising` is -1 where the page counts its second component, s, downward.
    """

    def __init__(self, system: System, span: Span, rising: int = 1) -> None:
        self.system, self.span, self.member = system, span, span.first_member
        self.length, self.way = span.length, span.way
        (first, second), (last, before) = span.nodes[:2], span.backwards.nodes[:2]
        ends = {"i": span.structure.member(first, second).carries_moment(first)}
        ends["j"] = span.structure.member(last, before).carries_moment(last)
        self.clamped = [end for end, is_rigid in ends.items() if is_rigid]
        self._stiffnesses: dict[str, Expr] = {}
        if all(self.way):
            run, rise = run_and_rise(span.structure, *span.ends)
            self.length = self._step("L", span.length, LENGTH)
            self.way = (
                self._step("c", run / self.length, NUMBER),
                rising * self._step("s", rising * rise / self.length, NUMBER),
            )
        elif self.member.EA is not None:
            self.length = self._step("L", span.length, LENGTH)
            printed = {"c": self.way[0], "s": rising * self.way[1]}
            cosines = (f"{end_tex(letter, span)} = {round(float(x))}" for letter, x in printed.items())
            system.p.equation("{line}", line=r", \quad ".join(cosines))

    def _step(self, letter: str, formula: Expr, kind: Kind) -> Expr:
        name, tex = end_name(letter, self.span), end_tex(letter, self.span)
        return self.system.p.step(name, formula, kind, tex=tex, show="numbers")

    def movements(self, shift: Shift) -> Movements:
        """Those that strain it, when the joints move so. A shift holds rotations too, by the axis m."""
        (start, end), (cos, sin) = self.span.ends, self.way
        across, up = (net([shift.at(end, axis), -shift.at(start, axis)]) for axis in "xy")
        turns = {"i": shift.at(start, "m"), "j": shift.at(end, "m")}
        moves = {end: turns[end] for end in self.clamped}
        if self.clamped:
            moves["w"] = net([sin * across, -cos * up])
        if self.member.EA is not None:
            moves["e"] = net([cos * across, sin * up])
        return {name: move for name, move in moves.items() if move}

    def stiffness(self, first: str, second: str) -> Expr:
        """The force that goes with one movement, per unit of another. Its first use adds its step."""
        pair = "".join(sorted(first + second))
        if "e" in pair and pair != "ee":
            return ZERO
        mark = _MARKS.get(pair, "")
        if mark not in self._stiffnesses:
            if mark:
                factor, power = (_CLAMPED if len(self.clamped) == 2 else _HINGED)[pair]
                formula = factor * expr(self.member.EI) / self.length**power
            else:
                formula = expr(self.member.EA) / self.length
            name = end_name(f"k{pair}" if mark else "k", self.span)
            tex = end_tex(f"k^{{{mark}}}" if mark else "k", self.span)
            step = self.system.p.step(name, formula, self.system.unit(formula), tex=tex, show="numbers")
            self._stiffnesses[mark] = step
        return self._stiffnesses[mark]

    def force(self, name: str, moves: Movements) -> list[Expr]:
        """The terms of the force that goes with a movement."""
        return [k * move for other, move in moves.items() if (k := self.stiffness(name, other))]

    def fixed_end_moment(self, walk: Span) -> Expr:
        """Under its loads and its heating, with any hinge at its ends."""
        near, far = "ij" if walk is self.span else "ji"
        if near not in self.clamped:
            return ZERO
        own = walk.fixed_end_moment() + _thermal_moment(walk)
        if far in self.clamped:
            return own
        return own - HALF * (walk.backwards.fixed_end_moment() + _thermal_moment(walk.backwards))

    def fixed_tension(self, walk: Span) -> Expr:
        """At the start of the walk. Each end takes a load along the span by the lever rule."""
        far = position(walk.structure, walk.nodes[-1])
        axis = 0 if walk.way[0] else 1
        run = run_and_rise(walk.structure, *walk.ends)[axis]
        shares = [walk.along(action) * offset(action.at[axis], far[axis]) / run for action in walk.actions]
        free = total(_free_elongations(walk))
        return total(filter(None, shares)) - (self.stiffness("e", "e") * free if free else ZERO)


@dataclass(frozen=True)
class Spring:
    node: str
    axis: str
    k: Expr


def springs_of(structure: Structure) -> list[Spring]:
    found = (
        (node, axis, getattr(held, f"k{axis}", None)) for node, held in structure.supports.items() for axis in "xym"
    )
    return [Spring(node, axis, expr(k)) for node, axis, k in found if k is not None]


def _imposed(walk: Span) -> Iterator[tuple[Heating | Misfit, bool]]:
    """The heating and the misfit of a span, each with whether it is named in the direction of the walk."""
    for load in walk.structure.loads:
        if isinstance(load, Heating | Misfit):
            path = walk.structure.path(load.start, load.end)
            if walk.ends in path or walk.backwards.ends in path:
                yield load, walk.ends in path


def _free_elongations(walk: Span) -> Iterator[Expr]:
    for load, _ in _imposed(walk):
        if isinstance(load, Heating):
            yield expr(load.alpha) * load.dT * walk.length
        else:
            is_whole = {load.start, load.end} == {*walk.ends}
            yield expr(load.excess) * (
                ONE if is_whole else walk.length / distance(walk.structure, load.start, load.end)
            )


def _thermal_moment(walk: Span) -> Expr:
    """The moment at the start that holds the span straight."""
    terms = []
    for load, is_forward in _imposed(walk):
        if isinstance(load, Heating) and load.dT_bottom_minus_top:
            is_bottom_on_right = walk.way[0] > 0 if walk.way[0] else is_forward
            moment = expr(walk.first_member.EI) * load.alpha * load.dT_bottom_minus_top / load.depth
            terms.append(moment if is_bottom_on_right else -moment)
    return total(terms)
