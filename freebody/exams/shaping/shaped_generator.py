"""A problem as the exam file shapes it: its parts, its words, and steps of the lecturer's own."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cache

from freebody.errors import InputError, located
from freebody.exams.shaping.links import Link, linked_pins
from freebody.exams.shaping.own_formulas import formula_cautions, turned_steps
from freebody.exams.shaping.own_words import axes_cautions, with_directions_stated
from freebody.exams.shaping.problem_table import PartTable, ProblemTable
from freebody.problems.conventions.symbols import AddedByExam
from freebody.problems.drawing.draws import Discard, Pins
from freebody.problems.editing.edits import with_part, with_parts
from freebody.problems.editing.extending import extended, with_extra_parts
from freebody.problems.editing.pruning import pruned
from freebody.problems.generator import Generator
from freebody.problems.pages.prose import check_prose
from freebody.problems.passages import Prose
from freebody.problems.tolerance import USUAL
from freebody.problems.variant import Variant
from freebody.problems.vetting.contrary_words import contrary_words
from freebody.quantities.lettering import USUAL_LETTERS
from freebody.quantities.numbers import as_fraction
from freebody.quantities.units import System

MOST_PARTS = 26


@dataclass(frozen=True)
class ShapedGenerator(Generator):
    """Draws as its generator does, and then edits the variant as the exam's `entry` says."""

    entry: ProblemTable = field(kw_only=True)
    links: Mapping[str, Link] = field(kw_only=True)

    def variant(
        self,
        seed: str,
        system: System = "SI",
        pins: Pins | None = None,
        tolerance: Fraction = USUAL,
        discarded: Counter[str] | None = None,
    ) -> Variant:
        # On a paper the links are pinned already. Elsewhere the earlier problem is drawn for the purpose.
        unpinned = {name: link for name, link in self.links.items() if name not in (pins or {})}
        earlier = {link.number: link.sample(seed, system, tolerance) for link in unpinned.values()}
        pins = {**(pins or {}), **linked_pins(unpinned, earlier)}
        return self.shaped(super().variant(seed, system, pins, tolerance, discarded))

    def shaped(self, variant: Variant) -> Variant:
        if unset := variant.unset:
            variant = replace(variant, unset=cache(lambda: self._edited(unset())))
        variant = with_directions_stated(self._edited(variant), self.entry)
        return replace(variant, cautions=tuple(dict.fromkeys((*variant.cautions, *contrary_words(variant)))))

    def _edited(self, variant: Variant) -> Variant:
        entry, usual = self.entry, [part.id for part in variant.parts]
        if entry.parts is not None:
            variant = with_extra_parts(variant, {step.name for step in entry.step})
        before = len(variant.parts)
        turned = turned_steps(variant) if entry.step else set()
        if cautions := (*axes_cautions(variant, entry), *formula_cautions(variant, entry, turned)):
            variant = replace(variant, cautions=(*variant.cautions, *cautions))
        if entry.step:
            # Most exams add no steps, and are spared this import.
            from freebody.problem_files.steps.added_steps import add_steps

            try:
                variant = extended(variant, lambda p: add_steps(p, entry.step, turned))
            except Discard as discard:
                cause = f"a step of your own has no value for some students. This fails: {str(discard).rstrip('.')}."
                raise InputError(f"{cause} Mend it, or narrow the givens with `set`.") from None
        variant = replace(variant, own=AddedByExam(frozenset(step.name for step in entry.step), tuple(_texts(entry))))
        own = [part.id for part in variant.parts[before:]]
        listed = [PartTable(id=part) if isinstance(part, str) else part for part in entry.parts or usual]
        ids = [part.id for part in listed]
        with located("parts"):
            if repeated := [part_id for part_id in ids if ids.count(part_id) > 1]:
                raise InputError(f"'{repeated[0]}' is listed twice. Remove one.")
            variant = _reworded(with_parts(variant, [*ids, *(part for part in own if part not in ids)]), listed)
            if len(variant.parts) > MOST_PARTS:
                raise InputError(f"there are {len(variant.parts)}. Ask at most {MOST_PARTS}.")
        for place, text in [("intro", entry.intro), *((f"parts, {part.id}", part.ask or "") for part in listed)]:
            with located(place):
                check_prose(variant.wording(USUAL_LETTERS).prose(text))
        if entry.minutes:
            variant = replace(
                variant, set_only=tuple(replace(form, minutes=entry.minutes) for form in variant.set_only)
            )
        if entry.intro:
            variant = replace(variant, statement=(Prose(entry.intro), *variant.statement))
        variant = variant if entry.parts is None else pruned(variant)
        if any(step.sketch for step in entry.step):
            # A sketch that does not suit is the exam file's fault, and shows only when the page is made.
            _ = variant.page
        return variant


def shaping(generator: Generator, entry: ProblemTable, links: Mapping[str, Link]) -> Generator:
    """The generator itself, where the entry leaves it as it is."""
    if not (links or entry.model_fields_set & {"title", "minutes", "intro", "parts", "step"}):
        return generator
    facts = {item.name: getattr(generator, item.name) for item in fields(generator)}
    facts |= {"own_title": entry.title or "", "minutes": entry.minutes or generator.minutes}
    return ShapedGenerator(**facts, entry=entry, links=links)


def _texts(entry: ProblemTable) -> Iterator[str]:
    waiting: list[object] = [entry.model_dump(include={"intro", "parts", "step"})]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            yield item
        elif isinstance(item, dict | list):
            waiting += item.values() if isinstance(item, dict) else item


def _reworded(variant: Variant, listed: Sequence[PartTable]) -> Variant:
    for table, part in zip(listed, variant.parts, strict=False):
        weight = part.weight if table.points is None else as_fraction(table.points)
        variant = with_part(variant, replace(part, weight=weight, text=table.ask or part.text))
    return variant
