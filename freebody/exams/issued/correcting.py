"""One student's corrected key and solution. This is the work that `rekey` shares among processes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

from freebody.errors import InputError, located
from freebody.exams.building.printing import Printer
from freebody.exams.chapters import read_chapter
from freebody.exams.dealing import holder_of, numbered, seed_of, variant_key
from freebody.exams.exam_file import Slot
from freebody.exams.issued import first_release
from freebody.exams.issued.changes import Change, changes_but_for_givens, only_in_limits, shown
from freebody.exams.issued.likeness import like_issued
from freebody.exams.issued.replay import replayed
from freebody.keys.directions import stated_direction
from freebody.keys.model import Engine, PartKey, StudentKey, VariantKey
from freebody.keys.packed import Packed, pack
from freebody.messages import ENGLISH, message
from freebody.problems.generator import Generator
from freebody.problems.parts import Part, ValuePart
from freebody.problems.passages import Prose
from freebody.problems.tolerance import WIDEST
from freebody.problems.variant import Variant
from freebody.problems.vetting.faults import doubts
from freebody.render.documents import Numbered, Sheet
from freebody.render.notation import words_in_notation


@dataclass(frozen=True)
class Doubt:
    """Something to tell the lecturer about a problem. Doubts with one `topic` are the same but for their numbers."""

    number: int
    topic: str
    message: str


@dataclass(frozen=True)
class Correction:
    """A student's new key, a line for each part whose answer or marking `changed`, and what looks wrong."""

    key: Packed
    changed: list[str]
    doubts: list[Doubt]


@dataclass(frozen=True)
class _Reworked:
    problem: Numbered
    key: VariantKey
    changed: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


class Corrector:
    """Corrects the keys of the built `folder`, and writes the solutions under `staging` if there is one.

    `edited` says of each problem whether the lecturer's files for it have changed.
    """

    def __init__(
        self,
        exam_path: Path,
        chapter: int | None,
        folder: Path,
        staging: Path | None,
        engine: Engine,
        tolerance: str,
        edited: Sequence[bool],
    ) -> None:
        self.exam = read_chapter(exam_path, chapter)
        self.folder, self.tolerance, self.edited = folder, Fraction(tolerance), edited
        has_sources = any(folder.glob("keys/tex/*-solution.tex"))
        self.printer = Printer(self.exam, staging, engine, has_sources or engine == "latex") if staging else None

    def __call__(self, students: Sequence[Packed]) -> list[Correction]:
        corrections, sheets = [], []
        for student in map(Packed.whole, students):
            reworked = [self._reworked(slot, student) for slot in self.exam.slots]
            key = pack(student, [one.key for one in reworked])
            changed = [line for one in reworked for line in one.changed]
            corrections.append(Correction(key, changed, [doubt for one in reworked for doubt in one.doubts]))
            sheets.append(
                Sheet([one.problem for one in reworked], student.name, student.id, student.code, student.version)
            )
        if self.printer:
            self.printer.print_solutions(sheets, [packed.student for packed in students])
        return corrections

    def _reworked(self, slot: Slot, student: StudentKey) -> _Reworked:
        old = student.problems[slot.number - 1]
        with located(f"{self.exam.path}, problem {slot.number}, student {student.id}"):
            generator = slot.generator(old.generator)
            if generator is None:
                raise InputError(f"the paper has {old.generator}. Put that back, and mend it under the same name.")
            try:
                return self._replayed(slot, generator, student, old)
            except InputError:
                if generator.revision == old.revision:
                    raise
                return _as_issued(slot, generator, old, self.exam.table.decimal)

    def _replayed(self, slot: Slot, generator: Generator, student: StudentKey, old: VariantKey) -> _Reworked:
        seed = seed_of(self.exam, slot, holder_of(student), old.turn)
        variant, out_of_range = replayed(generator, old, seed, self.exam.table.units, slot.pins)
        out_of_range = [value for value in out_of_range if value.partition(" ")[0] not in slot.links]
        problem = numbered(slot, variant)
        if generator.revision != old.revision:
            problem = like_issued(problem, old)
        new = variant_key(problem, old.turn, self.tolerance)
        found = changes_but_for_givens(old, new)
        for change in found:
            if change.kind == "parts":
                raise InputError(
                    f"rekey leaves the papers alone, but this changes them: {change.description}. Undo it."
                )
        _require_same_order(old, new)
        merged = _on_the_issued_paper(old, new, problem.variant)
        corrections = changes_but_for_givens(old, merged)
        # Format 1 cannot tell what was edited, but its built-in problems held nothing of the lecturer's.
        is_edited = self.edited[slot.number - 1] and bool(old.release or not generator.is_built_in)
        if (only_in_limits(corrections) and not is_edited) or (generator.is_built_in and not corrections):
            return _Reworked(problem, old)
        changed = [_line(change, old, merged) for change in corrections]
        if not old.statement and first_release.is_reworded(variant, self.folder, student):
            found.append(Change("wording", "its statement is worded differently"))
        return _Reworked(problem, merged, changed, list(_doubts(problem, old, new, found, out_of_range)))


def _require_same_order(old: VariantKey, new: VariantKey) -> None:
    """Two parts that changed places would each get the other's answer."""
    names = [part.name for part in old.parts]
    for was, now in zip(old.parts, new.parts, strict=True):
        if now.name != was.name and now.name in names:
            raise InputError(
                f"{was.label} asks for {was.name} on the paper, but now for {now.name}. Put the parts back in order."
            )


def _on_the_issued_paper(old: VariantKey, new: VariantKey, variant: Variant) -> VariantKey:
    """The new answers and steps, with all that the paper prints as it was."""
    parts = [_with_issued_words(*three, variant) for three in zip(old.parts, new.parts, variant.parts, strict=True)]
    printed = {name: getattr(old, name) for name in ("title", "revision", "fingerprint", "statement")}
    values = {"given": old.given | new.given, "choices": old.choices | new.choices, "units": old.units | new.units}
    return new.model_copy(update=printed | values | {"parts": parts})


def _with_issued_words(was: PartKey, now: PartKey, part: Part, variant: Variant) -> PartKey:
    positive = now.positive
    if isinstance(part, ValuePart) and part.positive is None and _has_own_words(part, variant):
        positive = stated_direction(was.text, now.answer.startswith("-"))
    return now.model_copy(update={"text": was.text, "options": was.options, "symbol": was.symbol, "positive": positive})


def _has_own_words(part: Part, variant: Variant) -> bool:
    return not variant.origin.is_built_in and (isinstance(part.text, str) or variant.language is ENGLISH)


def _line(change: Change, old: VariantKey, new: VariantKey) -> str:
    if change.kind != "answer":
        return change.description
    was, now = (next(part for part in key.parts if part.label == change.label) for key in (old, new))
    return f"{change.label}: {shown(was)} becomes {shown(now)}"


def _doubts(
    problem: Numbered, old: VariantKey, new: VariantKey, found: Sequence[Change], out_of_range: Sequence[str]
) -> Iterator[Doubt]:
    number = problem.number
    if reworded := [change.description for change in found if change.kind == "wording"]:
        advice = "The papers keep the old words. Make sure that the new key answers what they ask."
        yield Doubt(number, "wording", f"{reworded[0]}. {advice}")
    if out_of_range:
        values = ", ".join(out_of_range)
        yield Doubt(
            number, "range", f"the paper has {values}, which the file no longer gives. The paper's value is used."
        )
    if added := ", ".join(name for name in new.given if name not in old.given):
        yield Doubt(number, "added", f"the new key uses {added}, which the paper does not give.")
    for was, now in zip(old.parts, new.parts, strict=True):
        if not (now.tolerance or now.absolute) and Fraction(now.needs) > max(WIDEST, Fraction(was.needs)):
            cause = f"rounding to three figures can move {now.label} by {float(Fraction(now.needs)):.0%}"
            yield Doubt(number, now.label, f"{cause}, and its tolerance is as wide. Give it a tolerance of its own.")
    for doubt in dict.fromkeys(doubts(problem.variant)):
        yield Doubt(number, doubt, doubt)


def _as_issued(slot: Slot, generator: Generator, old: VariantKey, decimal: str) -> _Reworked:
    """For a built-in whose later revision cannot take the old givens. Its key stands, and its solution lists it."""
    said = {part.label: words_in_notation(shown(part), decimal, generator.language) for part in old.parts}
    answers = [Prose(message("**{label}** `{answer}`", label=label, answer=answer)) for label, answer in said.items()]
    variant = Variant(generator, {}, {}, (), tuple(answers), (), language=generator.language)
    cause = (
        f"this release cannot work {old.generator} with the issued givens. "
        "Its key stays, but the new solution has only its answers."
    )
    return _Reworked(Numbered(slot.number, variant, []), old, [], [Doubt(slot.number, "revision", cause)])
