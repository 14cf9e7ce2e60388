"""Where a problem's givens and choices come from: chance, or a paper that was issued."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import field
from fractions import Fraction
from typing import TypeVar

from freebody.errors import InputError, did_you_mean, located
from freebody.problems.drawing.loads import is_load
from freebody.problems.drawing.ranges import Range, fixed
from freebody.quantities.units import NONE, Unit, describe, unit
from freebody.records import record

T = TypeVar("T")
Pins = Mapping[str, Range | str]


# What counts against a draw. Where no draw with the pinned values is flawless, the one that costs least is taken.
ACCIDENT, PREFERENCE, CAUTION = 1, 2, 1000


class Discard(Exception):
    """This draw is no good, and another is to be made. `but` says what is so in place of what is needed."""

    def __init__(self, reason: str, but: str = "") -> None:
        super().__init__(reason)
        self.but = but


class Outdone(Discard):
    """An earlier draw costs no more than this one does already."""


@record
class Offer:
    """A name for `set`: the generator's own range or options, and its words for what the name means.

    `minutes` has those of the options that only `set` picks.
    """

    values: Range | tuple[str, ...]
    about: str = ""
    minutes: Mapping[str, int] = field(default_factory=dict)


def random_index(count: int, *words: object) -> int:
    """A number below `count` that depends on the words alone, on any machine and in any release."""
    digest = hashlib.sha256("\x1f".join(map(str, words)).encode()).digest()
    return int.from_bytes(digest[:16]) % count


class Draw:
    """One draw by chance. Each value depends on the `seed` and on its own name, not on the order of drawing."""

    def __init__(self, seed: str, pins: Pins | None = None, *, is_built_in: bool = False) -> None:
        self.seed, self.pins, self.is_built_in = seed, pins or {}, is_built_in
        self.offers: dict[str, Offer] = {}
        self.cautions: list[str] = []
        self.cost, self.cost_to_beat = 0, math.inf
        # Whether a pin lies outside the range that the generator was written for.
        self.is_untried = False
        # Those of the paper, where one is worked again.
        self.issued_symbols: set[str] = set()
        # The generator's revision when that paper was issued.
        self.issued_revision: int | None = None
        # Whether chance may also pick the options that are kept for `set`.
        self.deals_all = False

    def option(self, name: str, options: Sequence[T], set_only: Sequence[T] = ()) -> T:
        is_open = self.deals_all or name in self.pins
        allowed = self.pinned_options(name, [*options, *set_only] if is_open and set_only else options)
        return allowed[random_index(len(allowed), self.seed, name)]

    def pinned_options(self, name: str, options: Sequence[T]) -> Sequence[T]:
        pin = self.pins.get(name)
        if pin is None:
            return options
        allowed = [pin] if isinstance(pin, str) else [str(pin[i]) for i in range(min(pin.count, 1000))]
        if not any(str(option) in allowed for option in options):
            known = list(dict.fromkeys(map(str, options)))
            listed = ", ".join(f"'{option}'" for option in known[:12]) + (", ..." if len(known) > 12 else "")
            raise Discard(f"{name} to be one of {listed}", f"it is not.{did_you_mean(allowed[0], known)}")
        return [option for option in options if str(option) in allowed]

    def amount(self, name: str, own: Range) -> tuple[Fraction, Unit]:
        """A number and its unit, from the generator's `own` range or from the pin."""
        source, shown_in = self.pinned_range(name, own)
        number = source[random_index(source.count, self.seed, name)]
        if source is not own:
            own_unit = own.unit or unit("")
            low, high = (end * own_unit.size for end in own.ends)
            is_size = own_unit.dimension[0] == 0 and own_unit.dimension[1] > 0
            if is_size and low > 0 >= source.ends[0]:
                raise InputError("it is a size, so it must be positive.", place=f"set {name}")
            value = number * shown_in.size
            if not low <= value <= high:
                self.is_untried = True
                if self.is_built_in:
                    self._weigh_outlier(name, own_unit, value, low if value < low else high)
        return number, shown_in

    def _weigh_outlier(self, name: str, own_unit: Unit, value: Fraction | float, nearest: Fraction | float) -> None:
        """A pin outside its range. The choices and givens that set the range should suit it as well as they can."""
        place = f"set {name}"
        if value <= 0 < nearest and own_unit.dimension != NONE:
            if not is_load(name, own_unit.dimension):
                raise InputError("it must be positive.", place=place)
            if value < 0 and not name.startswith(("sigma", "tau")):
                self.caution(f"{name} is negative, so it acts against its usual direction. Check the wording.")
        if not own_unit.text and (value < 0 or (name == "nu" and value > 0.5)):
            raise InputError("it must lie between 0 and 0.5." if name == "nu" else "it must be positive.", place=place)
        distance = abs(math.log(value / nearest)) if value * nearest > 0 else math.inf
        # In coarse steps, or all students would get the one draw that lies nearest.
        self.concede(PREFERENCE * math.ceil(min(distance / math.log(1.25), 8)))

    def concede(self, cost: int) -> None:
        """Count a flaw against this draw."""
        self.cost += cost
        if self.cost >= self.cost_to_beat:
            raise Outdone("an earlier draw is as good")

    def caution(self, warning: str) -> None:
        """The key is right by the theory that the page states, but the lecturer should know this."""
        if warning not in self.cautions:
            self.cautions.append(warning)
            self.concede(CAUTION)

    def pinned_range(self, name: str, own: Range) -> tuple[Range, Unit]:
        own_unit = own.unit or unit("")
        if name not in self.pins:
            return own, own_unit
        with located(f"set {name}"):
            pin = self.pins[name]
            source = fixed(pin) if isinstance(pin, str) else pin
            shown_in = source.unit or own_unit
            if shown_in.dimension != own_unit.dimension:
                raise InputError(
                    f"the unit {shown_in.text} does not fit, as {name} is {describe(own_unit.dimension)}. "
                    f"Give it in {own_unit.text or 'no unit'}."
                )
        return source, shown_in

    def shuffled(self, name: str, count: int) -> list[int]:
        return sorted(range(count), key=lambda i: random_index(2**64, self.seed, name, i))

    def reject(self, reason: str, but: str = "") -> None:
        """A requirement is not met."""
        raise Discard(reason, but)


class AcceptedDraw(Draw):
    """A draw that is written once more. It has met its requirements already."""

    def reject(self, reason: str, but: str = "") -> None:
        return None
