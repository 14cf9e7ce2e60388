"""The values that a quantity cannot have, such as a negative area or a place beyond the end of the beam."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cached_property

from freebody.graders.following.chain import Chain
from freebody.graders.judging import number
from freebody.graders.notes import Maths, amount
from freebody.keys.model import PartKey
from freebody.messages import Message, message
from freebody.quantities.grammar import parse_stored
from freebody.quantities.trees import Call
from freebody.quantities.units import Dimension, unit

_LENGTH, _AREA, _VOLUME, _SECOND_MOMENT = (unit(f"m^{power}").dimension for power in (1, 2, 3, 4))
_OF_MATERIALS = {unit(text).dimension for text in ("Pa", "N*m^2", "K", "1/K")}
_PRODUCT_OF_AREA = re.compile(r"[IJ]_?(xy|yx|yz|zy|xz|zx|uv|12).*")
_MOVEMENT = re.compile(r"(?i)([uvwf]|d[lL]|delta\w*|sag|gap|defl\w*|disp\w*|elong\w*)(_?\d+|_\w+)?")
# A place at the very end of its range may be rounded past it.
_ROUNDING = 0.01
_NO_LIMITS = (-math.inf, math.inf)


class Limits:
    """A generator may state a part's limits. All others follow from what kind of quantity it is."""

    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        self.parts = {part.name: part for part in chain.problem.parts if part.kind in ("number", "formula")}

    def breach(self, name: str, value: float) -> Message | None:
        """Why the value, in SI units, is impossible, or nothing."""
        least, greatest = self._of(name)
        if value < least - _ROUNDING * abs(least):
            if least == 0:
                return message("This value is impossible: it cannot be negative.")
            return message("This value is impossible: it cannot be less than {limit}.", limit=self._shown(name, least))
        if value > greatest + _ROUNDING * abs(greatest):
            limit = self._shown(name, greatest)
            return message("This value is impossible: it cannot be more than {limit}.", limit=limit)
        return None

    def allow(self, names: Iterable[str], point: Mapping[str, float]) -> bool:
        true = self.chain.points[0]
        return not any(name in true and point[name] != true[name] and self.breach(name, point[name]) for name in names)

    def _shown(self, name: str, value: float) -> Maths:
        measure = unit(self.parts[name].unit) if name in self.parts else self.chain.units.get(name, unit(""))
        return amount(f"{value / float(measure.size):.4g}", measure)

    def _of(self, name: str) -> tuple[float, float]:
        part = self.parts.get(name)
        if self.chain.problem.symbols:
            return _NO_LIMITS
        if part and part.possible:
            size, (least, greatest) = float(unit(part.unit).size), part.possible
            return (
                -math.inf if least is None else float(number(least)) * size,
                math.inf if greatest is None else float(number(greatest)) * size,
            )
        if part and self._is_on_the_drawing(part):
            true = self.chain.points[0][name]
            reach = max(self._all_lengths, 2 * abs(true))
            return (0 if true > 0 and not part.positive else -reach), reach
        return (0, math.inf) if self._is_a_size(name) and not (part and part.positive) else _NO_LIMITS

    def _dimension(self, name: str) -> Dimension | None:
        measure = unit(self.parts[name].unit) if name in self.parts else self.chain.units.get(name)
        return measure.dimension if measure else None

    def _is_a_size(self, name: str) -> bool:
        if not self.chain.points[0][name] > 0:
            return False
        dimension = self._dimension(name)
        if name in self.chain.given:
            return dimension in (_LENGTH, _AREA, _VOLUME, _SECOND_MOMENT) or name[0] in "EG"
        tree = parse_stored(self.chain.formulas[name])
        if isinstance(tree, Call) and tree.function in ("sqrt", "abs"):
            return True
        # A first moment and a product of area have a sign.
        if dimension == _VOLUME:
            return name[0] in "VWZ"
        return dimension in (_AREA, _SECOND_MOMENT) and not _PRODUCT_OF_AREA.fullmatch(name)

    def _is_on_the_drawing(self, part: PartKey) -> bool:
        """Whether it is a place or a distance, and not a displacement."""
        if self._dimension(part.name) != _LENGTH or _MOVEMENT.fullmatch(part.name):
            return False
        if any(self._dimension(name) in _OF_MATERIALS for name in self.chain.ancestors.get(part.name, ())):
            return False
        return self._all_lengths / 200 < abs(self.chain.points[0][part.name]) <= self._all_lengths

    @cached_property
    def _all_lengths(self) -> float:
        """End to end, the given lengths reach at least as far as the structure."""
        return sum(abs(value) for name, value in self.chain.given.items() if self._dimension(name) == _LENGTH)
