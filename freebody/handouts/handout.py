"""From a built folder to one zip, in which each student has their own paper or feedback."""

import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from freebody.errors import InputError
from freebody.handouts import mail
from freebody.handouts.joining import described, join
from freebody.handouts.parcels import Parcels, all_named, papers
from freebody.handouts.parcels import feedback as feedback_files
from freebody.handouts.steps import mail_steps, moodle_steps
from freebody.keys.model import Key, StudentKey
from freebody.keys.store import read_key
from freebody.lms.moodle.worksheet import WHERE_FROM, read_worksheet
from freebody.messages import Language, message
from freebody.progress import Progress, no_progress
from freebody.tables.files import Place, claim_stem, writing_whole

_LONGEST_STEM = 40


@dataclass(frozen=True, kw_only=True)
class HandedOut:
    """What a run of `handout` did.

    `students` are the ids of those who have a file in the zip, and `left_out` says by id why each other has none.
    `unknown` are the worksheet's participants who are not in the class. `steps` say what to do with the zip.
    """

    file: Path
    students: list[str]
    left_out: dict[str, str]
    unknown: list[str]
    steps: list[str]
    warnings: list[str]


@dataclass(frozen=True)
class _Route:
    """By id, the `places` in the zip of those who can be reached, and why the others cannot."""

    places: dict[str, str]
    unreachable: dict[str, str]
    wrap: Callable[[StudentKey, bytes], bytes]
    unknown: list[str]
    warnings: list[str]


def handout(
    folder: Place,
    *,
    to: Literal["moodle", "mail"],
    out: Place,
    worksheet: Place | None = None,
    feedback: bool = False,
    results: Place | None = None,
    encoding: str | None = None,
    progress: Progress = no_progress,
) -> HandedOut:
    """Pack the papers built in `folder`, or with `feedback` those files of its `results`, into the zip `out`.

    For Moodle, `worksheet` is the assignment's grading worksheet. For mail, each student gets a draft; none is sent.
    """
    built, target = Path(folder), Path(out)
    _check_options(to, target, worksheet)
    key = read_key(built)
    graded = built / "results" if results is None else Path(results)
    parcels = (feedback_files if feedback else papers)(key, built, graded, progress)
    language = key.spoken()
    file_name = _file_name(language, is_feedback=feedback)
    if worksheet is None:
        route = _by_mail(key, parcels.people, file_name, language, is_feedback=feedback)
    else:
        route = _through_moodle(Path(worksheet), encoding, parcels.people, file_name)
    left_out = route.unreachable | parcels.withheld
    served = [student for student in parcels.people if student.id not in left_out]
    reasons = _reasons(parcels.people, left_out)
    if not served:
        raise InputError("\n  ".join(["Nobody would get a file, so nothing was written.", *reasons]))
    _pack(target, served, parcels, route, progress)
    warnings = [*route.warnings, *reasons, *parcels.warnings]
    if route.unknown:
        warnings.append(f"In the worksheet but not in the class, and so without a file: {', '.join(route.unknown)}.")
    if to == "mail":
        steps = mail_steps(is_feedback=feedback)
    else:
        steps = moodle_steps(target.stat().st_size, len(served), is_feedback=feedback)
    students = [student.id for student in served]
    return HandedOut(
        file=target, students=students, left_out=left_out, unknown=route.unknown, steps=steps, warnings=warnings
    )


def _check_options(to: str, target: Path, worksheet: Place | None) -> None:
    if to not in ("moodle", "mail"):
        raise InputError(f"to cannot be {to!r}. Use one of: 'moodle', 'mail'.")
    if target.suffix.lower() != ".zip":
        raise InputError(f"{target}: the files go into a .zip file. Change the name's ending.")
    if to == "moodle" and worksheet is None:
        raise InputError(f"Moodle needs its own number for each student, so give --worksheet FILE. {WHERE_FROM}")
    if to == "mail" and worksheet is not None:
        raise InputError("--worksheet is for Moodle. Mail goes to the addresses of the class list.")
    if worksheet is not None and Path(worksheet).resolve() == target.resolve():
        raise InputError(f"{target} is the worksheet, and would be overwritten. Choose another name with -o.")


def _file_name(language: Language, *, is_feedback: bool) -> str:
    """Whatever a catalogue says, it is the name of one PDF."""
    name = message("feedback.pdf") if is_feedback else message("paper.pdf")
    stem = "-".join(re.findall(r"[^\W_]+", language.say(name).removesuffix(".pdf")))[:_LONGEST_STEM]
    return f"{stem}.pdf" if stem else name.template


def _through_moodle(path: Path, encoding: str | None, people: Sequence[StudentKey], file_name: str) -> _Route:
    participants, warnings = read_worksheet(path, encoding)
    joined = join(participants, people, path)
    if not joined.participants:
        example = ", ".join(filter(None, (people[0].id, people[0].email)))
        raise InputError(
            f"{path}: no row has the email address or the id of a student of this exam. It has rows such as "
            f"{described(participants[0])}, and the class list such as {example}. Add a column of email addresses to "
            "the class list and build again; the papers stay. With anonymous submissions, Moodle lists neither."
        )
    places = {who: participant.place_of(file_name) for who, participant in joined.participants.items()}
    absent = {one.id: f"no row of {path.name} has their email address or id" for one in people if one.id not in places}
    unknown = list(map(described, joined.strangers))
    return _Route(places, absent, lambda student, pdf: pdf, unknown, warnings + joined.warnings)


def _by_mail(
    key: Key, people: Sequence[StudentKey], file_name: str, language: Language, *, is_feedback: bool
) -> _Route:
    addresses, unreachable = {}, {}
    holders: dict[str, list[StudentKey]] = defaultdict(list)
    for student in people:
        stated = mail.stated_address(student)
        if address := mail.plain_address(stated):
            addresses[student.id] = address
            holders[address.casefold()].append(student)
        else:
            fault = f"'{stated[:80]}' is not one email address" if stated else "they have no email address"
            unreachable[student.id] = f"{fault}; mend the class list and build again"
    if shared := [f"{address} is the address of {all_named(same)}." for address, same in holders.items() if same[1:]]:
        raise InputError(
            f"A student would get another's file, so nothing was written. {' '.join(shared)} "
            "Mend the class list and build again; the papers stay."
        )

    def wrap(student: StudentKey, pdf: bytes) -> bytes:
        return mail.draft(key, student, addresses[student.id], pdf, file_name, language, is_feedback=is_feedback)

    taken: set[str] = set()
    places = {who: f"{claim_stem(who, taken)}.eml" for who in addresses}
    return _Route(places, unreachable, wrap, [], [])


def _reasons(people: Sequence[StudentKey], left_out: Mapping[str, str]) -> list[str]:
    by_reason: dict[str, list[StudentKey]] = defaultdict(list)
    for student in people:
        if student.id in left_out:
            by_reason[left_out[student.id]].append(student)
    return [f"No file for {all_named(students)}: {reason}." for reason, students in by_reason.items()]


def _pack(target: Path, served: Sequence[StudentKey], parcels: Parcels, route: _Route, progress: Progress) -> None:
    with writing_whole(target) as file, zipfile.ZipFile(file, "w") as package:
        for done, student in enumerate(served, 1):
            path = parcels.files[student.id]
            try:
                pdf = path.read_bytes()
            except OSError as error:
                raise InputError(f"{path} cannot be read: {error.strerror}. Close it if it is open.") from None
            entry = zipfile.ZipInfo(route.places[student.id])
            entry.external_attr = 0o100644 << 16
            package.writestr(entry, route.wrap(student, pdf), zipfile.ZIP_DEFLATED)
            progress("Packing", done, len(served))
