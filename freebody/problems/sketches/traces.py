"""A quantity along the members of a model: its form, its signs and its key values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Any

from freebody.figures.primitives import Style
from freebody.figures.scene import Scene, towards
from freebody.figures.structures.diagrams import Piece, shade
from freebody.mechanics.algebra.elimination import Polynomial, derivative, value_at
from freebody.messages import Text
from freebody.problems.sketches.values import Values

_NOISE = 1e-8  # of the largest ordinate
_ORDINATE = Style("result", 0.12)


@dataclass(frozen=True)
class Stretch:
    """A polynomial from one node to the next, in SI base units. With symbols it has an `exact` twin."""

    start: str
    end: str
    piece: Piece
    length: float
    exact: Polynomial | None = None

    @property
    def way(self) -> complex:
        return towards(self.piece.end - self.piece.start)

    def at(self, s: float) -> float:
        return float(value_at(self.piece.curve, s))

    def rate(self, s: float, order: int) -> float:
        """A derivative along the page."""
        curve = self.piece.curve
        for _ in range(order):
            curve = derivative(curve) or [0.0]
        return float(value_at(curve, s)) / abs(self.piece.end - self.piece.start) ** order


Run = Sequence[Stretch]


@dataclass(frozen=True)
class Trace:
    """`names` holds the LaTeX by which a rubric calls each node."""

    stretches: Sequence[Stretch]
    names: Mapping[str, str]
    values: Values
    lengths: Values

    @cached_property
    def largest(self) -> float:
        return max(abs(stretch.at(s)) for stretch in self.stretches for s in stretch.piece.peaks)

    @property
    def noise(self) -> float:
        return _NOISE * self.largest

    @cached_property
    def lines(self) -> list[Run]:
        """The stretches that follow each other in a straight line."""
        lines: list[list[Stretch]] = []
        for stretch in sorted(self.stretches, key=lambda one: round((one.piece.start / one.way).real, 6)):
            before = (line for line in lines if line[-1].end == stretch.start)
            line = next((line for line in before if abs(line[-1].way - stretch.way) < 1e-9), None)
            if line is None:
                lines.append([stretch])
            else:
                line.append(stretch)
        return sorted(lines, key=lambda line: sorted((line[0].start, line[-1].end)))

    @cached_property
    def runs(self) -> list[Run]:
        """The stretches that one polynomial covers."""
        runs: list[list[Stretch]] = []
        for line in self.lines:
            runs.append([line[0]])
            for before, after in pairwise(line):
                if any(self.breaks(before, after, order) for order in range(4)):
                    runs.append([])
                runs[-1].append(after)
        return list(runs)

    def breaks(self, before: Stretch, after: Stretch, order: int) -> bool:
        """Whether the value (order 0), the slope (1) or a higher derivative jumps where two stretches meet."""
        shorter = min(abs(one.piece.end - one.piece.start) for one in (before, after))
        return abs(before.rate(1, order) - after.rate(0, order)) * shorter**order > 100 * self.noise

    def degree(self, run: Run) -> int:
        """-1 where it is zero throughout."""
        powers = (power for one in run for power, factor in enumerate(one.piece.curve) if abs(factor) > self.noise)
        return max(powers, default=-1)

    def signs(self, run: Run) -> list[int]:
        """In the order in which they occur."""
        found = [one.at(s) for one in run for s in one.piece.peaks]
        return [sign for sign, _ in groupby(1 if x > 0 else -1 for x in found if abs(x) > self.noise)]

    def span(self, run: Run) -> str:
        """As Markdown."""
        first, last = self.names[run[0].start], self.names[run[-1].end]
        return f"${first}{last}$" if len(first + last) == 2 else f"${first}$–${last}$"

    def tex(self, stretch: Stretch, s: float, signed: bool = True) -> str:
        value = stretch.at(s)
        if abs(value) <= self.noise:
            return "0"
        sign = -1 if value < 0 and not signed else 1
        if stretch.exact is None:
            return self.values.tex(sign * value)
        return self.values.tex(sign * _exact_value(stretch.exact, s))

    def peaks(self, stretch: Stretch) -> list[float]:
        """Those between its ends whose value can be printed."""
        inner = stretch.piece.peaks[1:-1] if self.degree([stretch]) > 1 else []
        if stretch.exact is None or self.degree([stretch]) == 2 or keeps_its_shape(stretch.exact):
            return inner
        return []

    def on_side(self, side: int) -> "Trace":
        """With positive values on the left of each stretch, or on its right for -1."""
        return replace(self, stretches=[replace(one, piece=replace(one.piece, side=side)) for one in self.stretches])

    def shaded(self, description: Text, reach: float) -> Scene:
        """The largest ordinate is `reach` mm long."""
        scene = Scene(description)
        shade(scene, [stretch.piece for line in self.lines for stretch in line], reach / self.largest)
        return scene

    def drawn(self, description: Text, reach: float, signed: bool = True) -> Scene:
        """Shaded, with its values. One that finds no room is left to the rubric."""
        scene, scale = self.shaded(description, reach), reach / self.largest
        spots: dict[tuple[str, int, int], list[tuple[complex, complex]]] = {}
        for run in self.runs:
            for stretch, s in self._labelled(run):
                at, along = stretch.piece.point(s, scale), stretch.way
                foot, out = stretch.piece.point(s, 0), stretch.piece.outward(stretch.at(s))
                inward = along if s < 0.5 else -along
                if self.degree(run) > 0:
                    scene.line(foot, at, style=_ORDINATE)
                ways = (out, out + inward, out - inward, -inward, inward, inward - out)
                place = spots.setdefault((self.tex(stretch, s, signed), round(at.real), round(at.imag)), [])
                place += [*((at, way) for way in ways), (foot, inward - out)]
        for (tex, _, _), places in spots.items():
            scene.label_at(tex, places, "result", gap=0.7, optional=True)
        return scene

    def _labelled(self, run: Run) -> list[tuple[Stretch, float]]:
        if self.degree(run) == 0:
            return [(max(run, key=lambda one: one.length), 0.35)]
        places = [(one, s) for one in run for s in (0.0, *self.peaks(one), 1.0)]
        return [(one, s) for one, s in places if abs(one.at(s)) > self.noise]


def keeps_its_shape(factors: Sequence[Any]) -> bool:
    """Whether the ratios of these exact values are the same for all sizes of the symbols."""
    from freebody.quantities.algebra.symbolic import to_sympy  # SymPy is slow to load

    terms = [to_sympy(factor) for factor in factors if factor]
    return not any((term / terms[0]).cancel().free_symbols for term in terms)


def _exact_value(curve: Polynomial, s: float) -> Any:
    """At an end, at a peak, or anywhere on a constant."""
    from freebody.quantities.algebra.symbolic import to_sympy

    factors = [to_sympy(factor) for factor in curve]
    while len(factors) > 1 and factors[-1] == 0:
        factors.pop()
    if s in (0, 1) or len(factors) == 1:
        return value_at(factors, int(s))
    if len(factors) == 3:
        return factors[0] - factors[1] ** 2 / (4 * factors[2])
    share = value_at([float((factor / factors[-1]).cancel()) for factor in factors], s)
    return (share * factors[-1]).evalf(4)
