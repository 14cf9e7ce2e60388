"""Judging a problem in depth: its mix, its solutions, its extra parts and the forms that only `set` picks."""

from dataclasses import dataclass, field
from fractions import Fraction

from freebody.checks.inspection import Inspection, keys_of
from freebody.checks.mix import Mix
from freebody.checks.standard import unexplained, untranslatable
from freebody.exams.shaping.shaped_generator import MOST_PARTS, ShapedGenerator
from freebody.problems.drawing.draws import Pins
from freebody.problems.editing.edits import with_parts
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.generator import Generator
from freebody.problems.variant import SetOnly, Variant
from freebody.problems.vetting.faults import (
    Fault,
)
from freebody.quantities.units import System

# So many variants are tried of each option that only `set` picks.
_OF_SET_ONLY = 3


@dataclass
class Depth:
    """What falls short of a good problem, though the keys of the usual parts may be right."""

    generator: Generator
    units: System
    pins: Pins
    tolerance: Fraction
    mix: Mix
    inspection: Inspection = field(default_factory=Inspection)
    # Each with the pins under which it is on offer.
    set_only: dict[SetOnly, Pins] = field(default_factory=dict)
    # The options that have been tried with all extra parts.
    tried: set[tuple[str, str]] = field(default_factory=set)

    def add(self, seed: int, variant: Variant, pins: Pins | None = None) -> None:
        for form in variant.set_only:
            self.set_only.setdefault(form, pins or {})
        try:
            usual = list(unexplained(variant))
            for fault in usual:
                self.inspection.note(seed, fault)
            if self.generator.is_built_in and (seed <= 2 or not self.tried.issuperset(variant.choices.items())):
                self.tried.update(variant.choices.items())
                self._try_extra_parts(seed, variant, usual)
        except Exception as error:
            self.inspection.note_error(seed, error, self.generator)

    def _try_extra_parts(self, seed: int, variant: Variant, usual: list[Fault]) -> None:
        whole = with_extra_parts(variant)
        if len(whole.parts) > len(variant.parts):
            # A paper has no more parts than letters.
            for start in range(0, len(whole.parts), MOST_PARTS):
                some = with_parts(whole, [part.id for part in whole.parts[start : start + MOST_PARTS]])
                self.inspection.add(seed, some, keys_of(some, self.tolerance))
        elif not self.pins and not isinstance(self.generator, ShapedGenerator):
            self.inspection.note(seed, Fault("extras", "it offers no extra part. Offer a sketch, a step or a why."))
        for fault in (*unexplained(whole), *untranslatable(whole)):
            if fault not in usual:
                self.inspection.note(seed, fault)

    def complete(self, seed: int, usual: Inspection) -> None:
        """Draw on from `seed` for the mix, and try the options that only `set` picks. Wrong keys go to `usual`."""
        try:
            while self.mix.wants_more:
                seed += 1
                variant = self._variant(seed, {})
                self.mix.add(variant, keys_of(variant, self.tolerance) if self.mix.wants_keys else ())
        except Exception as error:
            self.inspection.note_error(seed, error, self.generator)
        done: set[SetOnly] = set()
        while not self.pins and (form := next((one for one in self.set_only if one not in done), None)):
            done.add(form)
            self._try_form({**self.set_only[form], form.name: form.option}, usual)

    def _try_form(self, pins: Pins, usual: Inspection) -> None:
        trial = Inspection(findings=usual.findings, unverified=usual.unverified)
        trial.setting = self.inspection.setting = "".join(f", {name} = {option}" for name, option in pins.items())
        for seed in range(1, _OF_SET_ONLY + 1):
            try:
                variant = self._variant(seed, pins)
                trial.add(seed, variant, keys_of(variant, self.tolerance))
                self.add(seed, variant, pins)
            except Exception as error:
                trial.note_error(seed, error, self.generator)

    def _variant(self, seed: int, pins: Pins) -> Variant:
        return self.generator.variant(f"preview {seed}", self.units, {**self.pins, **pins}, self.tolerance)

    def faults(self) -> list[Fault]:
        return [*self.mix.faults(), *self.inspection.faults()]
