"""Castigliano's theorem on a circular cantilever, in quarters. A positive moment stretches the inner face."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from freebody.figures.members.curved import CurvedSketch
from freebody.figures.primitives import Figure
from freebody.figures.scene import beside, heading
from freebody.mechanics.members.circular_bar import CLAMP, CircularBar
from freebody.messages import Text, message
from freebody.methods.energy.castigliano import Bent, Influence, Integral, Shares
from freebody.methods.letters import letter
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, Expr, cos, expr, pi, sin, total
from freebody.quantities.printing import formula_tex

# The number of quarters from the free end, the way and the sign. The way is "outward", "onward" (along the tangent,
# away from the clamp) or "opening" (a couple).
Action = tuple[int, str, int]

# The cosine and sine at each quarter turn, and its LaTeX.
_QUARTERS = ((1, 0), (0, 1), (-1, 0), (0, -1), (1, 0))
_ANGLES = ("0", r"\pi/2", r"\pi", r"3\pi/2", r"2\pi")
_INTEGRANDS = ("1", r"\cos\theta", r"\sin\theta", r"\cos^2\theta", r"\sin\theta \cos\theta", r"\sin^2\theta")
_CUT = 50  # degrees from the free end


@dataclass(frozen=True)
class Arc:
    """Where the cantilever lies: its angle runs from `free`, anticlockwise if `sense` is 1, through the `names`."""

    free: int
    sense: int
    names: str

    def place(self, quarter: int) -> int:
        return self.free + 90 * quarter * self.sense

    def resolved(self, quarter: int, way: str, sign: int = 1) -> tuple[int, str, int]:
        """An action's place, axis and sign in the bar's own terms."""
        place = self.place(quarter)
        if way == "opening":
            return place, "m", sign * self.sense
        vector = sign * heading(place if way == "outward" else place - 90 * self.sense)
        return place, "x" if abs(vector.real) > 0.5 else "y", round(vector.real + vector.imag)

    def bar(self, radius: Expr, EI: Expr) -> CircularBar:
        clamped = self.place(len(self.names) - 1)
        return CircularBar(radius, EI, min(self.free, clamped), max(self.free, clamped), {clamped: CLAMP})

    def labels(self) -> dict[float, str]:
        return {self.place(i): name for i, name in enumerate(self.names)}

    def free_bodies(self, radius: Expr, actions: Mapping[str, Action]) -> Figure:
        """The released bar under the actions P, X and Q, and its piece from the free end to a cut."""
        cut = self.free + _CUT * self.sense
        whole = CurvedSketch(self.bar(radius, ONE), 20).centre_lines().angle(self.free, self.sense, r"\theta")
        piece = CurvedSketch(CircularBar(radius, ONE, min(self.free, cut), max(self.free, cut)), 38)
        piece.lever_arms(self.free, cut).cut_face(cut)
        for caption, action in sorted(actions.items(), key=lambda item: item[1][1] == "opening"):
            for drawing in (whole,) if action[0] else (whole, piece):
                drawing.action(*self.resolved(*action), caption, {"P": "load", "X": "result", "Q": "faint"}[caption])
        return beside(whole.names(self.labels()), piece.names({self.free: self.names[0]}))


class Quarters(Bent):
    """Named from the free end, where the angle theta starts."""

    def __init__(self, names: str, radius: Expr, EI: Expr) -> None:
        self.names, self.radius, self.EI = names, radius, EI

    def influence(self, quarter: int, way: str, sign: int = 1) -> Influence:
        c, s = _QUARTERS[quarter]
        shares = {"outward": (0, -s, c), "onward": (-1, c, s), "opening": (1, 0, 0)}[way]
        loaded = tuple(sign * share for share in shares)
        return Influence([loaded if i >= quarter else (0, 0, 0) for i in range(len(self.names) - 1)], way != "opening")

    def at(self, quarter: int, case: Influence) -> Expr:
        """The moment per unit load at the end of a quarter, counted from 1."""
        (constant, of_cos, of_sin), (c, s) = case.shares[quarter - 1], _QUARTERS[quarter]
        return (constant + of_cos * c + of_sin * s) * (self.radius if case.force else ONE)

    def rows(self, cases: Sequence[Influence]) -> Iterator[tuple[int, str, Text]]:
        """Quarters with the same moment make one row."""
        end = 0
        for _, alike in groupby(zip(*(case.shares for case in cases), strict=True)):
            start, end = end, end + len(list(alike))
            yield start, self.names[start] + self.names[end], rf"${_ANGLES[start]} \le \theta \le {_ANGLES[end]}$"

    def moment(self, shares: Shares, force: bool) -> Expr:
        if next((share for share in shares if share), 0) < 0:
            return -self.moment(tuple(-share for share in shares), force)
        theta = letter(r"\theta", "rad")
        shape = shares[0] + shares[1] * cos(theta) + shares[2] * sin(theta)
        return self.radius * shape if force else shape

    def integrals(self, first: Influence, second: Influence, load: Expr) -> Iterator[Integral]:
        """Quarters with the same integrand make one integral."""
        end = 0
        for (a, b), alike in groupby(zip(first.shares, second.shares, strict=True)):
            start, end = end, end + len(list(alike))
            if not any(a) or not any(b):
                continue
            factors = [a[0] * b[0], a[0] * b[1] + a[1] * b[0], a[0] * b[2] + a[2] * b[0]]
            factors += [a[1] * b[1], a[1] * b[2] + a[2] * b[1], a[2] * b[2]]
            terms = [factor * value for factor, value in zip(factors, _definite(start, end), strict=True)]
            product = self.product_tex(load * self.moment(a, first.force), self.moment(b, second.force))
            limits, ds = f"_{{{_ANGLES[start]}}}^{{{_ANGLES[end]}}}", rf"{formula_tex(self.radius)}\,d\theta"
            size = load * self.radius ** (1 + first.force + second.force) / self.EI
            value = total(term for term in terms if term) * size
            yield Integral(self.names[start] + self.names[end], rf"\int{limits} \frac{{{product}}}{{EI}} {ds}", value)

    def standard_integrals(self, p: Problem, starts: Sequence[int]) -> None:
        """Their table, from each of these quarter points to the clamp."""
        end = len(self.names) - 1
        p.explain(message("Each integrand below is multiplied out, and its terms are integrated by this table."))

        def row(start: int) -> list[Text]:
            values = (f"${formula_tex(value, inline=True)}$" for value in _definite(start, end))
            return [message("from ${start}$ to ${end}$", start=_ANGLES[start], end=_ANGLES[end]), *values]

        p.table([message("integral of"), *(f"${one}$" for one in _INTEGRANDS)], map(row, sorted(set(starts))))


def _definite(start: int, end: int) -> list[Expr]:
    """The integrals of the `_INTEGRANDS` between two quarter points."""
    (c0, s0), (c1, s1), quarters = _QUARTERS[start], _QUARTERS[end], end - start
    square, mixed = collect(quarters * pi / 4), collect(expr(s1**2 - s0**2) / 2)
    return [collect(quarters * pi / 2), expr(s1 - s0), expr(c0 - c1), square, mixed, square]
