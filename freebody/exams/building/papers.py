"""One student's key, paper and solution. This is the work that a build shares among processes."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.building.printing import Printer
from freebody.exams.chapters import read_chapter
from freebody.exams.dealing import draw_variant, holder_of, in_slot, numbered, seed_of, variant_key
from freebody.exams.exam_file import Slot
from freebody.exams.issued.likeness import like_issued
from freebody.exams.issued.replay import replayed, with_issued_symbols
from freebody.exams.workers import collecting_afterwards
from freebody.keys.model import Engine, StudentKey, VariantKey
from freebody.keys.packed import Packed, pack
from freebody.locales.catalogues import untranslated
from freebody.problems.variant import Variant
from freebody.problems.vetting.faults import doubts
from freebody.render.documents import Numbered, Sheet


@dataclass(frozen=True)
class Deal:
    """How a student gets one problem: with the givens of their `issued` problem at that index, or by a new draw."""

    turn: str
    issued: int | None = None


@dataclass(frozen=True)
class Job:
    """A student, still without problems, a deal for each problem, and the key that they had."""

    student: StudentKey
    deals: tuple[Deal, ...]
    issued: Packed | None = None


@dataclass(frozen=True)
class Made:
    """A student's key, and what looks wrong on their paper, by the problem's number.

    `untranslated` are the messages that a language of the course's own lacked.
    """

    key: Packed
    doubts: list[tuple[int, str]]
    untranslated: set[str]


@dataclass(frozen=True)
class Examples:
    """As JSON, an issued problem for each slot's number and generator. New papers take its parts and points."""

    problems: tuple[tuple[int, str], ...] = ()


class PaperMaker:
    """Makes students' keys, and their files under `folder`."""

    def __init__(
        self, exam_path: Path, chapter: int | None, folder: Path, engine: Engine, tex: bool, examples: Examples
    ) -> None:
        self.exam = read_chapter(exam_path, chapter)
        self.printer = Printer(self.exam, folder, engine, tex)
        problems = [(number, VariantKey.model_validate_json(text)) for number, text in examples.problems]
        self.examples = {(number, problem.generator): problem for number, problem in problems}

    @collecting_afterwards()
    def __call__(self, jobs: Sequence[Job]) -> list[Made]:
        sheets, students = self._dealt(jobs)
        printed = self.printer.print_papers(sheets, students)
        self.printer.print_solutions(sheets, students)
        students = [student.model_copy(update={"printed": printed.get(student.id)}) for student in students]
        return [self._made(student, sheet) for student, sheet in zip(students, sheets, strict=True)]

    def _dealt(self, jobs: Sequence[Job]) -> tuple[list[Sheet], list[StudentKey]]:
        """Each stage of a problem is done for all students before the next. Code that has just run is quicker."""
        issued = [job.issued.whole().problems if job.issued else [] for job in jobs]
        sheets = [Sheet([], own.name, own.id, own.code, own.version) for own in (job.student for job in jobs)]
        students = [
            job.student.model_copy(update={"problems": [], "printed": job.issued and job.issued.student.printed})
            for job in jobs
        ]
        for at, slot in enumerate(self.exam.slots):
            for job, old, sheet in zip(jobs, issued, sheets, strict=True):
                sheet.problems.append(self._problem(slot, job.student, job.deals[at], old, sheet.problems))
            # A variant keeps what it has worded.
            _ = [sheet.problems[at].variant.page for sheet in sheets]
            _ = [sheet.problems[at].variant.solution for sheet in sheets]
            for job, sheet, student in zip(jobs, sheets, students, strict=True):
                student.problems.append(variant_key(sheet.problems[at], job.deals[at].turn, self.exam.tolerance))
        return sheets, students

    def _problem(
        self, slot: Slot, student: StudentKey, deal: Deal, issued: Sequence[VariantKey], earlier: Sequence[Numbered]
    ) -> Numbered:
        old = None if deal.issued is None else issued[deal.issued]
        variant = self._variant(slot, holder_of(student), deal.turn, old, [problem.variant for problem in earlier])
        return self._like_the_class(slot, variant)

    def _variant(
        self, slot: Slot, holder: str, turn: str, issued: VariantKey | None, earlier: Sequence[Variant]
    ) -> Variant:
        if issued and (generator := slot.generator(issued.generator)):
            # Where a later revision cannot take the old givens, a new draw shows up as the change that it is.
            with suppress(InputError):
                seed = seed_of(self.exam, slot, holder, turn)
                return replayed(generator, issued, seed, self.exam.table.units, slot.pins)[0]
        variant = draw_variant(self.exam, slot, holder, turn, earlier)
        if example := self.examples.get((slot.number, variant.origin.id)):
            return with_issued_symbols(variant, example, seed_of(self.exam, slot, holder, turn), slot.pins)
        return variant

    def _like_the_class(self, slot: Slot, variant: Variant) -> Numbered:
        problem, example = numbered(slot, variant), self.examples.get((slot.number, variant.origin.id))
        if example is None or example.revision == variant.origin.revision:
            return problem
        with in_slot(self.exam, slot):
            return like_issued(problem, example)

    def _made(self, student: StudentKey, sheet: Sheet) -> Made:
        found = [(problem.number, doubt) for problem in sheet.problems for doubt in doubts(problem.variant)]
        for slot in self.exam.slots:
            for name, link in slot.links.items():
                if link.gives_away(sheet.problems[link.number - 1].variant):
                    found.append((slot.number, f"{name} prints the answer {link.name} of problem {link.number}."))
        return Made(pack(student, student.problems), found, untranslated(self.exam.language))
