"""Trying a generator's variants under conventions, each beside the same draw with none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from typing import Any

from freebody.checks.conventions import registry
from freebody.checks.conventions.proof import Pair, Proof
from freebody.checks.conventions.same_problem import differences
from freebody.checks.inspection import Inspection, keys_of
from freebody.checks.preview import preview_source
from freebody.checks.standard import unexplained, untranslatable
from freebody.conventions import UNSET, Conventions
from freebody.errors import InputError
from freebody.exams.conventions_table import as_settings
from freebody.exams.shaping.shaped_generator import MOST_PARTS, ShapedGenerator
from freebody.figures.primitives import Figure
from freebody.problems.drawing.draws import Pins
from freebody.problems.editing.edits import with_parts
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.generator import Generator
from freebody.problems.pages.blocks import ModelAnswer
from freebody.problems.pages.statement import PrintedPart
from freebody.problems.variant import Variant
from freebody.problems.vetting.faults import Fault, disagreements, layout_faults, missing_givens, wrong_dimensions
from freebody.quantities.units import System

# Where every value is tried, so many variants are, besides one of each form that only `set` picks.
_FEW = 2


def every_value() -> list[Conventions]:
    """Few sets of conventions that together hold each value of each setting."""
    rounds = max((len(proof.values) for proof in registry.PROOFS), default=0)
    return [
        _conventions({proof.setting: proof.values[at] for proof in registry.PROOFS if at < len(proof.values)})
        for at in range(rounds)
    ]


def _conventions(settings: dict[str, Any]) -> Conventions:
    return Conventions(**settings)


def _proofs_of(chosen: Conventions) -> list[Proof]:
    return [proof for proof in registry.PROOFS if getattr(chosen, proof.setting) != getattr(UNSET, proof.setting)]


@dataclass
class Proving:
    """Proves the generator's own conventions. If it has none and `tries_all`, it proves every value on a few draws."""

    generator: Generator
    units: System
    pins: Pins
    tolerance: Fraction
    tries_all: bool = False
    inspection: Inspection = field(default_factory=Inspection)

    def add(self, seed: int, form: Pins | None = None) -> None:
        """`form` are further pins, which pick a form that chance never deals."""
        if self.generator.conventions != UNSET:
            self.prove(seed, form or {}, [self.generator.conventions])
        elif self.tries_all and seed <= _FEW:
            self.prove(seed, form or {}, every_value())

    def prove(self, seed: int, form: Pins, trials: Sequence[Conventions]) -> None:
        try:
            unset = self._variant(seed, form, UNSET)
        except Exception:
            # The usual check reports this draw.
            return
        for chosen in trials:
            if not (together := self._faults(unset, seed, form, chosen)):
                continue
            # Name the one setting that is to blame, where one is.
            singles = [_conventions({proof.setting: getattr(chosen, proof.setting)}) for proof in _proofs_of(chosen)]
            alone = {single: self._faults(unset, seed, form, single) for single in singles if single != chosen}
            for culprit, faults in (alone if any(alone.values()) else {chosen: together}).items():
                settings = [f"{name} = {option}" for name, option in form.items()]
                settings += [f"{name}={value}" for name, value in as_settings(culprit).items()]
                self.inspection.setting = "".join(f", {setting}" for setting in settings)
                for fault in faults:
                    self.inspection.note(seed, fault)

    def _variant(self, seed: int, form: Pins, chosen: Conventions) -> Variant:
        generator = replace(self.generator, conventions=chosen)
        variant = generator.variant(f"preview {seed}", self.units, {**self.pins, **form}, self.tolerance)
        return variant if isinstance(generator, ShapedGenerator) else with_extra_parts(variant)

    def _faults(self, unset: Variant, seed: int, form: Pins, chosen: Conventions) -> list[Fault]:
        try:
            pair = Pair(unset, self._variant(seed, form, chosen))
            proofs = _proofs_of(chosen)
            own_parts = {part for proof in proofs for part in proof.own_parts(pair)}
            own_mistakes = {name for proof in proofs for name in proof.own_mistakes}
            broken = [
                *differences(pair, own_parts, own_mistakes),
                *(fault for proof in proofs for fault in proof.faults(pair)),
            ]
            faults = [Fault("convention", message) for message in dict.fromkeys(broken)]
            if _is_changed(pair) and (found := list(self._page_faults(pair.variant))):
                usual = list(self._page_faults(unset))
                faults += [fault for fault in found if fault not in usual]
        except Exception as error:
            return [Fault("crash", str(error if isinstance(error, InputError) else self.generator.failure(error)))]
        return faults

    def _page_faults(self, variant: Variant) -> Iterator[Fault]:
        for find in (disagreements, missing_givens, wrong_dimensions, layout_faults, unexplained, untranslatable):
            yield from find(variant)
        for start in range(0, len(variant.parts), MOST_PARTS):
            some = variant
            if len(variant.parts) > MOST_PARTS:
                some = with_parts(variant, [part.id for part in variant.parts[start : start + MOST_PARTS]])
            # The key and the source read all its formulas and maths.
            keys_of(some, self.tolerance)
            preview_source(some)


def _is_changed(pair: Pair) -> bool:
    before, after = (_looks([one.page.statement, one.page.parts, one.solution]) for one in (pair.unset, pair.variant))
    return before != after


def _looks(printed: object) -> object:
    """What a reader sees of it. The values behind a figure are equal only to themselves."""
    if isinstance(printed, Figure):
        return printed.shapes, printed.texts, printed.description
    if isinstance(printed, PrintedPart | ModelAnswer):
        return _looks([getattr(printed, each.name) for each in fields(printed)])
    return [_looks(item) for item in printed] if isinstance(printed, list | tuple) else printed
