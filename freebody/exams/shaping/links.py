"""Values that a problem takes from an earlier one of the same paper."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from freebody.errors import InputError, did_you_mean, located
from freebody.problems.drawing.draws import Pins, random_index
from freebody.problems.drawing.ranges import Range, one_of
from freebody.problems.generator import Generator
from freebody.problems.variant import Variant
from freebody.quantities.units import System


@dataclass(frozen=True)
class Link:
    """The given, choice or step `name` of the problem with this `number`, which has these generators and pins."""

    number: int
    name: str
    generators: tuple[Generator, ...]
    pins: Pins

    def sample(self, seed: str, system: System, tolerance: Fraction) -> Variant:
        generator = self.generators[random_index(len(self.generators), seed, "link")]
        return generator.variant(f"{seed}\x1flink", system, self.pins, tolerance)

    def value_in(self, variant: Variant) -> Range | str:
        """As it is with no convention set, which could turn its sign or change its unit, and so the later draw."""
        variant = variant.unset() if variant.unset else variant
        if self.name in variant.choices:
            return variant.choices[self.name]
        var = variant.variables.get(self.name)
        if var is None or var.symbolic:
            names = [*variant.choices, *(name for name, other in variant.variables.items() if not other.symbolic)]
            raise InputError(
                f"problem {self.number} has no value '{self.name}' on every paper.{did_you_mean(self.name, names)}"
            )
        # A result becomes a given as a textbook would print it.
        figures = 12 if var.role == "given" else 3
        return one_of([Fraction(f"{float(var.to(var.unit)):.{figures}g}")], var.unit.text)

    def gives_away(self, variant: Variant) -> bool:
        """Whether the later problem prints an answer to the earlier."""
        return any(part.name == self.name for part in variant.value_parts)


def linked_pins(links: Mapping[str, Link], earlier: Mapping[int, Variant]) -> Pins:
    """`earlier` holds the paper's variants by their numbers."""
    pins = {}
    for name, link in links.items():
        with located(f"set {name}"):
            pins[name] = link.value_in(earlier[link.number])
    return pins
