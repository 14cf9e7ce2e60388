"""Castigliano's theorem for bending, on members whose lengths are multiples of one symbol. `arcs` has circular bars.

On each stretch the moment of a unit load is a rational combination of a few shapes (1 and x, or 1, cos and sin),
so every integral is a number times a power of that length, and needs no computer algebra.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from freebody.mechanics.structures.structure import Structure
from freebody.messages import Text, message, sentences
from freebody.methods.energy.member_forces import Ends, label, unit_forces
from freebody.methods.letters import letter
from freebody.methods.structures.statics import distance
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect, gathered
from freebody.quantities.expr import ONE, Expr, Var, expr, total
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import formula_tex

Shares = tuple[Fraction | int, ...]


@dataclass(frozen=True)
class Influence:
    """The moment on each stretch per unit of a force or, where it is not a `force`, of a couple."""

    shares: Sequence[Shares]
    force: bool = True


@dataclass(frozen=True)
class Integral:
    """Over one stretch: its LaTeX, with limits, and its value term by term."""

    stretch: str
    tex: str
    value: Expr


class Bent(ABC):
    """The stretches of a released structure."""

    @abstractmethod
    def rows(self, cases: Sequence[Influence]) -> Iterator[tuple[int, str, Text]]:
        """For the table of these moments: a stretch's place among the shares, its name and its coordinate's range."""

    @abstractmethod
    def moment(self, shares: Shares, force: bool) -> Expr:
        """Per unit load, as a function of the coordinate."""

    @abstractmethod
    def integrals(self, first: Influence, second: Influence, load: Expr) -> Iterator[Integral]:
        """Of the two moments' product over EI, where neither is zero. The first is that of the `load`."""

    def integral(self, first: Influence, second: Influence, load: Expr = ONE) -> Expr:
        return total(one.value for one in self.integrals(first, second, load))

    def product_tex(self, first: Expr, second: Expr) -> str:
        one, other = (formula_tex(gathered(factor), inline=True) for factor in (first, second))
        if one == other:
            return f"{one}^2" if len(one) == 1 else f"({one})^2"
        return rf"({one}) \cdot 1" if other == "1" else f"({one})({other})"

    def table(self, p: Problem, loads: Sequence[tuple[Expr, Influence]], varied: Mapping[str, Influence]) -> None:
        """The moment of the `loads`, and its derivative by each of the loads that `varied` names."""

        def row(i: int, name: str, span: Text) -> list[Text]:
            moment = total(gathered(size * self.moment(case.shares[i], case.force)) for size, case in loads)
            cells = [moment, *(self.moment(case.shares[i], case.force) for case in varied.values())]
            return [f"${name}$", span, *(f"${formula_tex(cell, inline=True)}$" for cell in cells)]

        slopes = [rf"$\partial M / \partial {name}$" for name in varied]
        header: list[Text] = [message("stretch"), message("range"), "$M$", *slopes]
        p.table(header, (row(*stretch) for stretch in self.rows([case for _, case in loads])))

    def worked(
        self,
        p: Problem,
        name: str,
        first: Influence,
        second: Influence,
        load: Expr,
        unit: str,
        tex: str = "",
        sign: int = 1,
    ) -> Var:
        """Add a step for the integral over each stretch, and the step `name` for `sign` times their sum."""
        integrals = list(self.integrals(first, second, load))
        terms = [p.step(f"{name}_{one.stretch}", one.value, unit, lead=one.stretch, tex=one.tex) for one in integrals]
        return p.step(name, sign * total(terms), unit, tex=tex, show="numbers")


@dataclass(frozen=True)
class Redundant:
    """The steps: the released point's movement under the load and under a unit redundant, and the redundant.

    `gap_sign` is -1 where the gap counts against the redundant.
    """

    gap: Var
    flexibility: Var
    value: Var
    gap_sign: int


_BY_X = r"\frac{\partial M}{\partial X}"
_GAPS = {
    1: message(r"Here $\delta_0$ is the integral of $(M_0/EI)\,\partial M / \partial X$, wherever that is not zero:"),
    -1: message(
        r"The displacement $\delta_0$ counts against $X$, so it is minus the integral of "
        r"$(M_0/EI)\,\partial M / \partial X$, wherever that is not zero:"
    ),
}


def least_work(
    p: Problem, bent: Bent, load: Expr, loaded: Influence, released: Influence, why: Text, gap_sign: int = 1
) -> Redundant:
    """Add the steps that find the redundant X. `why` is the sentence that makes the energy stationary in X."""
    moved, action = ("m", "N") if released.force else ("rad", "N*m")
    split = message(r"Write $M = M_0 + X\,\partial M / \partial X$, where $M_0$ is the moment of the load alone.")
    p.explain(sentences(message("**Redundant.**"), why, split))
    terms = r"\delta_0 + f X" if gap_sign > 0 else r"-\delta_0 + f X"
    p.equation(rf"\frac{{\partial U}}{{\partial X}} = \int \frac{{M}}{{EI}} {_BY_X}\,ds = {terms} = 0")
    p.explain(_GAPS[gap_sign])
    gap = bent.worked(p, "delta_0", loaded, released, load, moved, sign=gap_sign)
    p.explain(message(r"And $f$ is the integral of $(\partial M / \partial X)^2/EI$:"))
    flexibility = bent.worked(p, "f", released, released, ONE, f"{moved}/({action})")
    return Redundant(gap, flexibility, p.step("X", -gap_sign * gap / flexibility, action), gap_sign)


def under_load(
    p: Problem, bent: Bent, load: Var, loaded: Influence, found: Redundant, sign: int = 1
) -> tuple[Var, Expr]:
    """The shares of the load, a step, and of the redundant in the load's own displacement.

    `sign` is -1 where that displacement counts against the load.
    """
    slope, name = rf"\frac{{\partial M}}{{\partial {load.tex}}}", rf"\delta_{{{load.tex}0}}"
    held = message(
        r"**Displacement under the load.** As $\partial U / \partial X = 0$, $X$ may be held constant. Its share "
        r"needs no new integral, for $\partial M / \partial {load} = M_0/{load}$.",
        load=f" {load.tex}",
    )
    against = message("The load points against the positive direction, so the displacement is minus the derivative.")
    p.explain(held if sign > 0 else sentences(held, against))
    first, second = ("", "+") if sign > 0 else ("-", "-")
    relief = sign * found.gap_sign
    p.equation(
        rf"{first}\frac{{\partial U}}{{\partial {load.tex}}} = {first}\int \frac{{M_0}}{{EI}} {slope}\,ds"
        rf" {second} X \int \frac{{1}}{{EI}} {_BY_X} {slope}\,ds"
        rf" = {name} {'+' if relief > 0 else '-'} X \delta_0 / {load.tex}"
    )
    direct = bent.worked(p, "delta_released", loaded, loaded, load, "m", tex=name, sign=sign)
    return direct, relief * found.value * found.gap / load


class StraightStretches(Bent):
    """One for each member, from the last node back to the first; x starts at the later node."""

    def __init__(self, structure: Structure, length: Expr) -> None:
        self.structure, self.length = structure, length
        order = list(structure.nodes)[::-1]
        ends = [sorted(member.ends, key=order.index) for member in structure.members]
        self.ends: list[Ends] = sorted(((start, end) for start, end in ends), key=lambda pair: order.index(pair[0]))
        self.spans = [collect(self._multiple(distance(structure, *ends)) * length) for ends in self.ends]

    def _multiple(self, size: Expr) -> Fraction:
        return Fraction((size / self.length).value)

    def influence(self, released: Structure, node: str, axis: str, sign: int = 1) -> Influence:
        """With the signs of `member_forces`."""
        moments, shares = unit_forces(released, node, axis, sign).moments, []
        for ends, span in zip(self.ends, self.spans, strict=True):
            pair = moments[ends] if ends in moments else moments[ends[::-1]][::-1]
            first, last = (Fraction(m.value) if axis == "m" else self._multiple(m) for m in pair)
            shares.append((first, (last - first) / self._multiple(span)))
        return Influence(shares, axis != "m")

    def at_start(self, node: str, case: Influence) -> Expr:
        """The moment per unit force at x = 0 of the stretch that starts at a node."""
        return collect(case.shares[[start for start, _ in self.ends].index(node)][0] * self.length)

    def node_table(self, p: Problem, load: Var, loaded: Influence, X: Var, released: Influence) -> None:
        """The moment at each node, in the load and the redundant force, and as a multiple of the load's moment."""
        places = [(start, i, Fraction(0)) for i, (start, _) in enumerate(self.ends)]
        places.append((self.ends[-1][1], -1, self._multiple(self.spans[-1])))
        measure, ratio = load * self.length, Fraction((X / load).value)

        def row(node: str, i: int, x: Fraction) -> list[Text]:
            arms = [case.shares[i][0] + case.shares[i][1] * x for case in (loaded, released)]
            moment = total(gathered(arm * force * self.length) for arm, force in zip(arms, (load, X), strict=True))
            terms = [str(arms[0]) if arms[0] else "", rf"({arms[1]}) \cdot ({ratio})" if arms[1] else ""]
            multiple = number_tex(arms[0] + arms[1] * ratio)
            working = f"{' + '.join(filter(None, terms))} = " if any(arms) and terms != [multiple, ""] else ""
            return [f"${label(node)}$", f"${formula_tex(moment, inline=True)}$", f"${working}{multiple}$"]

        p.table([message("Place"), "$M$", f"$M/({formula_tex(measure)})$"], (row(*place) for place in places))

    def rows(self, cases: Sequence[Influence]) -> Iterator[tuple[int, str, Text]]:
        for i, (ends, span) in enumerate(zip(self.ends, self.spans, strict=True)):
            yield i, label(*ends), message(r"$0 \le x \le {span}$ from ${node}$", span=formula_tex(span), node=ends[0])

    def moment(self, shares: Shares, force: bool) -> Expr:
        x = letter("x", "m")
        return collect(shares[0] * self.length + shares[1] * x if force else shares[0] + shares[1] * (x / self.length))

    def integrals(self, first: Influence, second: Influence, load: Expr) -> Iterator[Integral]:
        for ends, span, one, other in zip(self.ends, self.spans, first.shares, second.shares, strict=True):
            factors = one[0] * other[0], one[0] * other[1] + one[1] * other[0], one[1] * other[1]
            if not any(factors):
                continue
            EI = self.structure.member(*ends).EI
            terms = [
                gathered(factor * self._power(first.force + second.force - n)) * (span ** (n + 1) / (n + 1))
                for n, factor in enumerate(factors)
                if factor
            ]
            if factors[0] and self._multiple(span) == 1:
                terms[0] = gathered(terms[0])
            product = self.product_tex(load * self.moment(one, first.force), self.moment(other, second.force))
            tex = rf"\int_0^{{{formula_tex(span)}}} \frac{{{product}}}{{{formula_tex(expr(EI))}}}\,dx"
            yield Integral(label(*ends), tex, load / EI * total(terms))

    def _power(self, n: int) -> Expr:
        return self.length**n if n else ONE
