"""Judging a function of x by its values over its region."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from freebody.graders import judging
from freebody.graders.corridor import Corridor, rounding_shares, way_of
from freebody.graders.following.chain import Chain
from freebody.graders.following.reasons import System
from freebody.graders.judging import Finding
from freebody.graders.notes import symbol, unit_name
from freebody.graders.typed.formula import Point, Values, spellings, value_at
from freebody.graders.typed.function import read_function, unit_pattern
from freebody.graders.typed.remark import Answer, spelt
from freebody.keys.model import PartKey
from freebody.messages import Message, message
from freebody.quantities import trees
from freebody.quantities.algebra.polynomials import coefficients
from freebody.quantities.grammar import parse_stored
from freebody.quantities.trees import Binary, Negation, Tree
from freebody.quantities.units import unit

# Of the way through the region. They miss its ends and round places, where a step function has no value.
SHARES = tuple(0.0007 + 0.998 * at / 16 for at in range(17))
_SETS_OF_SYMBOLS = 4
_NOISE = 1e-9
# The force and the length that a student may have worked in, whatever the part asks for.
_SYSTEMS = (("N", "m"), ("N", "mm"), ("kN", "m"), ("lb", "in"), ("kip", "in"), ("kip", "ft"))

# A term's coefficient as a student writes it, and the term's value at each place.
Written = tuple[float, Values]


@dataclass(frozen=True)
class View:
    """Units in which a typed function may be meant. There x is `stretch` times as large, and the result `factor`."""

    units: System
    stretch: float
    factor: float


class Function:
    """A part that asks for a function. Values run through its places, for each set of symbols in turn."""

    def __init__(self, part: PartKey, chain: Chain, tolerance: Fraction) -> None:
        assert part.region, "only a function has one"
        self.part, self.region, self.chain = part, part.region, chain
        self.share = judging.formula_share(part, tolerance)
        self.x = self.region.variable
        self.size, self.x_size = float(unit(part.unit).size), float(unit(self.region.unit).size)
        # One that is asked in numbers is the same for all values of the problem's symbols.
        sets = 1 if self.region.unit else _SETS_OF_SYMBOLS
        self.places = [self._places(point) for point in chain.points[:sets]]

    def _places(self, point: Point) -> list[float]:
        start, end = (value_at(parse_stored(limit), point) for limit in (self.region.start, self.region.end))
        return [start + share * (end - start) for share in SHARES]

    @cached_property
    def views(self) -> list[View]:
        """The part's own units come first."""
        views = [View(("", ""), 1, 1)]
        forces, lengths, *others = unit(self.part.unit).dimension
        for force, length in _SYSTEMS if self.region.unit and not any(others) else ():
            size = float(unit(force).size ** forces * unit(length).size ** lengths)
            view = View((force, length), self.x_size / float(unit(length).size), self.size / size)
            if not any(math.isclose(view.stretch, v.stretch) and math.isclose(view.factor, v.factor) for v in views):
                views.append(view)
        return views

    @cached_property
    def points(self) -> list[dict[str, float]]:
        """Where a typed function is worked out: at every place, in each view in turn."""
        return [
            {name: point[name] for name in self.chain.problem.symbols} | {self.x: place / self.x_size * view.stretch}
            for view in self.views
            for point, places in zip(self.chain.points, self.places, strict=False)
            for place in places
        ]

    @cached_property
    def names(self) -> dict[str, str]:
        problem = self.chain.problem
        return spellings(problem.model_copy(update={"symbols": problem.symbols | {self.x: "1"}}))

    @property
    def unit_pattern(self) -> str:
        return unit_pattern(unit(self.part.unit))

    def read(self, typed: str) -> tuple[list[Values], Answer]:
        directions = spelt(self.part.positive, self.names)
        return read_function(typed, self.names, self.points, directions, self.unit_pattern)

    @cached_property
    def right(self) -> Corridor:
        """Each route has its own numbers to round."""
        first, *others = map(self.corridor, self.region.formulas)
        ways = [way for corridor in (first, *others) for way in corridor.ways]
        return Corridor(first.slack, tuple(dict.fromkeys(ways)))

    @cached_property
    def mistakes(self) -> list[Corridor]:
        return [self.corridor(mistake.formula or "") for mistake in self.part.mistakes]

    def judge(self, values: Values) -> Finding:
        if self.right.holds(values):
            return judging.RIGHT
        for mistake, corridor in zip(self.part.mistakes, self.mistakes, strict=True):
            if corridor.holds(values):
                return judging.named(mistake)
        if self.right.holds(values, -1):
            return judging.SIGN
        if view := self.other_view(values):
            return Finding(False, "scale", self._meant_in(*view.units))
        for power in range(-judging.LARGEST_SLIP, judging.LARGEST_SLIP + 1):
            if self.right.holds(values, 10.0**power) and not self.right.holds((0.0,) * len(values)):
                return judging.scaled(power)
        return judging.WRONG

    def _meant_in(self, force: str, length: str) -> Message:
        values = {"force": force, "length": length, "x": symbol(self.chain.problem, self.x), "x_unit": self.region.unit}
        if not self.part.unit:
            return message(
                "It is right in {force} and {length}, but the part asks for a pure number, with {x} in {x_unit}.",
                **values,
            )
        return message(
            "It is right in {force} and {length}, but the part asks for {unit}, with {x} in {x_unit}.",
            unit=unit_name(unit(self.part.unit)),
            **values,
        )

    def other_view(self, values: Values) -> View | None:
        """The other units in which the typed function is right, if there are any."""
        count = len(self.right.slack)
        others = list(enumerate(self.views))[1:]
        return next((view for at, view in others if self.right.holds(values[at * count :], view.factor)), None)

    def curve(self, tree: Tree, points: Sequence[Point]) -> Values:
        """A formula in SI units at every place, in the part's unit."""
        pairs = zip(points, self.places, strict=False)
        return tuple(value_at(tree, {**point, self.x: at}) / self.size for point, places in pairs for at in places)

    def corridor(
        self, formula: str, put_in: Mapping[str, Values] | None = None, chain: Chain | None = None
    ) -> Corridor:
        """Round a formula of the key, where the names in `put_in` have those values in place of their own."""
        tree, chain, put_in = parse_stored(formula), chain or self.chain, put_in or {}
        points = chain.worked(put_in)
        values = self.curve(tree, points)
        slack = self._slack(tree, points, values)
        if not self.region.unit:
            ones = dict.fromkeys([*points[0], self.x], 1.0)
            terms = [
                (value_at(term, ones), self.curve(term, points)) for term in _terms(parse_stored(self.part.answer))
            ]
            return Corridor(slack, (way_of(values, terms, slack),))
        ways = [
            way_of(self.curve(tree, [point]), terms, slack)
            for point in _as_carried(tree, chain, put_in)
            for terms in self._ways_to_write(tree, point)
        ]
        return Corridor(slack, tuple(dict.fromkeys(ways)))

    def _slack(self, tree: Tree, points: Sequence[Point], values: Values) -> Values:
        """The tolerance is a share of the function's largest size in the region."""
        terms = [abs(value) for term in _terms(tree) for value in self.curve(term, points)]
        noise = _NOISE * max(filter(math.isfinite, terms), default=0)
        slack = []
        for first in range(0, len(values), len(SHARES)):
            sizes = [abs(value) if math.isfinite(value) else 0 for value in values[first : first + len(SHARES)]]
            for at in range(len(sizes)):
                # Where nobody has said how far the region reaches, what lies further on must not hide an error.
                slack.append(self.share * max(sizes if self.region.is_known else sizes[: max(at, 1) + 1]) + noise)
        return tuple(slack)

    def _ways_to_write(self, tree: Tree, point: Point) -> Iterator[list[Written]]:
        """Multiplied out; term by term, as with brackets; and either of those over a divisor such as EI."""
        expanded = [
            (number, tuple(number * (place / self.x_size) ** power for place in self.places[0]))
            for power, number in enumerate(self._coefficients(tree, point))
        ]
        bracketed = [((self._coefficients(term, point) or [0])[-1], self.curve(term, [point])) for term in _terms(tree)]
        yield from (expanded, bracketed)
        if isinstance(tree, Binary) and tree.operator == "/" and self.x not in trees.names(tree.right):
            force = unit("kip" if self.region.unit in ("ft", "in") else "kN")
            factor = value_at(tree.right, point) * self.size / (float(force.size) * self.x_size**3)
            for way in (expanded, bracketed):
                yield [(number * factor, values) for number, values in way]

    def _coefficients(self, tree: Tree, point: Point) -> list[float]:
        """In the part's units, with Macaulay's brackets taken as round ones. Only a polynomial has any."""
        try:
            found = coefficients(_opened(tree), self.x, point) or []
        except (ArithmeticError, ValueError):
            return []
        return [float(number) * self.x_size**power / self.size for power, number in enumerate(found)]


def _as_carried(tree: Tree, chain: Chain, put_in: Mapping[str, Values]) -> list[Point]:
    """The earlier results as a student may carry them: exact, or to three figures at the end or at every step."""

    def rounded(name: str, value: float) -> float:
        shown = value / float(chain.units[name].size) if name in chain.units else 0
        shares = rounding_shares(shown, (3,))
        return value * (1 + shares[-1]) if shares and name not in put_in else value

    exact = chain.worked(put_in)[0]
    used = sorted(trees.names(tree) & chain.formulas.keys())
    stepwise = dict(exact)
    for name, formula in chain.formulas.items():
        if name not in put_in:
            stepwise[name] = rounded(name, value_at(parse_stored(formula), stepwise))
    subsets = [used, *([name] for name in used)]
    points = [exact, stepwise, *(exact | {name: rounded(name, exact[name]) for name in subset} for subset in subsets)]
    return list({tuple(point[name] for name in used): point for point in points}.values())


def _terms(tree: Tree) -> list[Tree]:
    """Those of a sum, each with its sign and any divisor that they share."""
    match tree:
        case Binary("+", left, right):
            return _terms(left) + _terms(right)
        case Binary("-", left, right):
            return _terms(left) + _terms(Negation(right))
        case Negation(operand):
            return [Negation(term) for term in _terms(operand)]
        case Binary("/", above, below):
            return [Binary("/", term, below) for term in _terms(above)]
    return [tree]


def _opened(tree: Tree) -> Tree:
    match tree:
        case trees.Call("max", (inside, trees.Constant(0))) | trees.Call("max", (trees.Constant(0), inside)):
            return inside
        case Binary(operator, left, right):
            return Binary(operator, _opened(left), _opened(right))
        case Negation(operand):
            return Negation(_opened(operand))
    return tree
