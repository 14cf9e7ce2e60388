"""What a build may keep of the one before it."""

from dataclasses import dataclass, replace
from functools import cached_property

from freebody.exams.building.papers import Deal, Examples, Job
from freebody.exams.dealing import FIRST_TURN, draw_variant
from freebody.exams.exam_file import Exam
from freebody.exams.issued import first_release
from freebody.exams.issued.folder import Issued
from freebody.keys.model import Inputs, StudentKey, VariantKey
from freebody.keys.packed import Packed
from freebody.locales.catalogues import own_entries


@dataclass(frozen=True)
class History:
    """An `issued` exam beside the `inputs` that the lecturer has now."""

    exam: Exam
    issued: Issued
    inputs: Inputs

    @cached_property
    def before(self) -> Inputs:
        return self.issued.head.inputs or first_release.presumed_inputs(self.exam, self.issued)

    @cached_property
    def edited(self) -> list[bool]:
        """For each problem, whether anything that decides its draw has been edited."""
        return [digest not in self.before.draws for digest in self.inputs.draws]

    @property
    def marks_stand(self) -> bool:
        """Whether the points and the tolerance are as they were issued."""
        return self.before.marks == self.inputs.marks

    @property
    def is_redealt(self) -> bool:
        """Whether `versions` has been edited, so that nobody's draws stand."""
        return self.issued.head.versions != self.exam.table.versions

    @cached_property
    def is_translated_anew(self) -> bool:
        """Whether the language, or the course's own catalogue for it, has been edited."""
        before, now = self.issued.head.spoken(), self.exam.language
        return (before.code, own_entries(before)) != (now.code, own_entries(now))

    def stands(self, student: StudentKey) -> bool:
        """Whether nothing on the student's paper has been edited."""
        old = self.issued.students.get(student.id)
        is_same_student = old is not None and (old.student.name, old.student.code) == (student.name, student.code)
        is_same_size = old is not None and old.student.large_print == student.large_print
        is_same_exam = self.before == self.inputs and self.issued.head.scan == self.exam.table.scan
        return is_same_student and is_same_size and is_same_exam and not self.is_redealt

    def job(self, student: StudentKey) -> Job:
        """A problem that was not edited keeps its givens, wherever it now stands. An edited one is drawn again."""
        old = self.issued.students.get(student.id) or self._issued_version(student)
        if old is None or self.is_redealt:
            return Job(student, (Deal(FIRST_TURN),) * len(self.exam.slots), old)
        deals = []
        for at, digest in enumerate(self.inputs.draws):
            if not self.edited[at]:
                place = self.before.draws.index(digest)
                deals.append(Deal(old.turns[place], place))
            else:
                deals.append(Deal(old.turns[at] if len(old.turns) == len(self.exam.slots) else FIRST_TURN))
        return Job(student, tuple(deals), old)

    def _issued_version(self, late: StudentKey) -> Packed | None:
        """A late student is held to the problems that the others with that version were given."""
        if not late.version or self.is_redealt:
            return None
        alike = (old for old in self.issued.students.values() if old.student.version == late.version)
        return next((replace(old, student=late) for old in alike), None)

    def examples(self) -> Examples:
        """Of the problems whose draws and points stand."""
        if not self.marks_stand or len(self.before.draws) != len(self.inputs.draws):
            return Examples()
        found: dict[tuple[int, str], VariantKey] = {}
        for packed in self.issued.students.values():
            for slot, problem in zip(self.exam.slots, packed.whole().problems, strict=True):
                if self.before.draws[slot.number - 1] == self.inputs.draws[slot.number - 1]:
                    found.setdefault((slot.number, problem.generator), problem)
            if len(found) >= sum(len(slot.generators) for slot in self.exam.slots):
                break
        return Examples(tuple((number, problem.model_dump_json()) for (number, _), problem in found.items()))

    def reworded(self, old: StudentKey) -> list[int]:
        """The indices of edited problems of format 1 whose statement is not the one on the student's paper."""
        if len(old.problems) != len(self.exam.slots):
            return []
        return [
            at
            for at, (slot, problem) in enumerate(zip(self.exam.slots, old.problems, strict=True))
            if self.edited[at]
            and not problem.statement
            and first_release.is_reworded(draw_variant(self.exam, slot, old.id, problem.turn), self.issued.folder, old)
        ]
