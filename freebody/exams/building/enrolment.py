"""Who sits the exam, with each paper's code, version and file name."""

from collections import Counter
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from freebody.errors import InputError
from freebody.exams.dealing import paper_code
from freebody.keys.model import StudentKey
from freebody.lms.roster import Student
from freebody.tables.files import claim_stem, file_stem


def nameless_students(seed: str, count: int) -> list[Student]:
    """Each has its paper's code for an id."""
    codes: set[str] = set()
    return [Student(paper_code(seed, f"copy {number}", codes)) for number in range(count)]


def spare_papers(seed: str, count: int | None, known: Mapping[str, StudentKey]) -> list[StudentKey]:
    """Their keys, still without problems. With no `count`, as many as are among the `known`."""
    if count is None:
        count = sum(old.spare for old in known.values())
    taken = {old.code for old in known.values() if not old.spare}
    codes = [paper_code(seed, f"spare {number}", taken) for number in range(count)]
    return [StudentKey(id=code, name="", code=code, file=file_stem(code), spare=True, problems=[]) for code in codes]


def enrol(
    students: Sequence[Student],
    seed: str,
    known: Mapping[str, StudentKey],
    nameless: bool,
    spares: Sequence[StudentKey] = (),
) -> list[StudentKey]:
    """Their keys, still without problems, and then the `spares`.

    The `known` keep their files, and under one seed their codes.
    """
    known = {student.id: known[student.id] for student in students if student.id in known}
    if clashes := {spare.id for spare in spares} & {student.id for student in students}:
        raise InputError(
            f"The class list has the id {min(clashes)}, which is the code of a spare paper. Take that row out, "
            "and say who sat the paper with `freebody grade --sittings`."
        )
    codes = {old.code for old in [*known.values(), *spares]}
    files = {old.file.lower() for old in [*known.values(), *spares]}
    entries = {}
    for student in sorted(students, key=lambda student: (student.id not in known, student.id)):
        old = known.get(student.id)
        codes.discard(old.code if old else "")
        code = student.id if nameless else paper_code(seed, student.id, codes)
        file = old.file if old else claim_stem(student.id, files)
        entries[student.id] = StudentKey(**vars(student), code=code, file=file, problems=[])
    return [*(entries[student.id] for student in students), *spares]


def with_versions(students: Sequence[StudentKey], count: int, issued: Mapping[str, str]) -> list[StudentKey]:
    """The students, each with one of `count` versions: the one `issued` to their id, or else the rarest.

    Named papers are dealt in the order of their ids. Nameless ones are dealt among themselves, in their own order.
    """
    named = sorted(student.id for student in students if student.id != student.code)
    nameless = [student.id for student in students if student.id == student.code]
    versions: dict[str, str] = {}
    for ids in (named, nameless):
        versions |= {name: issued[name] for name in ids if name in issued}
        dealt = Counter(versions[name] for name in ids if name in versions)
        for name in ids:
            if name not in versions:
                versions[name] = min(ascii_uppercase[:count], key=dealt.__getitem__)
                dealt[versions[name]] += 1
    return [student.model_copy(update={"version": versions[student.id]}) for student in students]
