"""Reading the answer files into each student's submissions."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from pathlib import Path

from freebody.errors import InputError, did_you_mean
from freebody.graders.answers.claims import claimed_sittings
from freebody.graders.answers.layouts import Contents, Entry, Parts, count_columns, parts_called
from freebody.graders.answers.long import long_layout
from freebody.graders.answers.matching import Matcher, Register
from freebody.graders.answers.sitters import seat
from freebody.graders.answers.sittings import Sitting, announced, reseated
from freebody.graders.answers.submissions import Submission
from freebody.graders.answers.wide import Wide
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import is_blank
from freebody.keys.model import Key, StudentKey, label_order
from freebody.lms.attempts import read_attempt
from freebody.lms.columns import NOBODY, full_name, student_rows
from freebody.quantities.units import Unit, unit
from freebody.tables.table import read_table
from freebody.tables.times import read_times


@dataclass
class Intake:
    """What the answer files hold.

    `students` are the class, each with the paper that they sat. `labels` are the parts that the files cover, in
    their order. `id_columns` has, by file, the headers of the columns that told whose a row is.
    """

    students: list[StudentKey]
    by_student: dict[str, list[Submission]] = field(default_factory=lambda: defaultdict(list))
    labels: list[str] = field(default_factory=list)
    id_columns: dict[str, list[str]] = field(default_factory=dict)
    reviews: list[Review] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Sent:
    """An entry of the file with this number, and whose it is."""

    file: int
    matcher: Matcher
    entry: Entry
    time: datetime | None
    student: StudentKey | None

    @property
    def place(self) -> str:
        return f"{self.matcher.table.path.name}, row {self.entry.row.number}"

    def cell(self, role: str) -> str:
        return self.entry.row.cells[self.matcher.about[role]] if role in self.matcher.about else ""


def read_answers(
    paths: Sequence[Path],
    key: Key,
    id_column: str | None,
    named: Mapping[str, str],
    encoding: str | None,
    sittings: Sequence[Sitting] = (),
) -> Intake:
    """Everyone's submissions. `named` gives the header of a part's or problem's column, where it cannot be guessed."""
    typed = (part for s in key.students for part in s.parts if part.kind != "hand")
    parts: dict[str, set[Unit]] = {}
    for label, name in sorted({(part.label, part.unit) for part in typed}, key=lambda pair: label_order(pair[0])):
        parts.setdefault(label, set()).add(unit(name))
    register = Register(key.students)
    if not parts or not paths:
        return Intake(reseated(key.students, sittings), reviews=list(announced(sittings, register)))
    for label in named:
        if not parts_called(label, parts):
            raise InputError(f"--answer-column: the exam has no part '{label}'.{did_you_mean(label, parts)}")
    tables = [read_table(path, lambda h: count_columns(h, id_column, *named.values()), encoding) for path in paths]
    for header in filter(None, (id_column, *named.values())):
        if all(table.find(header) is None for table in tables):
            tables[0].column(header)
    matchers = [Matcher(register, table, id_column) for table in tables]
    contents = [_contents(matcher, parts, named) for matcher in matchers]
    files = [(matcher, _in_use(matcher, found.entries)) for matcher, found in zip(matchers, contents, strict=True)]
    if register.coded and not sittings:
        intake = Intake(seat(key.students, files))
    else:
        sittings = [*sittings, *claimed_sittings(files, sittings, Fraction(key.grading.tolerance))]
        intake = Intake(reseated(key.students, sittings), reviews=list(announced(sittings, register)))
    if register.coded or sittings:
        register = Register(intake.students)
        matchers = [Matcher(register, table, id_column) for table in tables]
    sent = []
    for number, (matcher, found, (_, entries)) in enumerate(zip(matchers, contents, files, strict=True)):
        sent += _match(number, matcher, entries)
        intake.labels += [label for label in found.labels if label not in intake.labels]
        intake.id_columns[str(matcher.table.path)] = matcher.headers_used()
        intake.warnings += matcher.table.warnings
        intake.reviews += found.reviews
    _take_in(intake, sent)
    for label in parts:
        if label not in intake.labels:
            note = f"No file has answers to {label}, so it is blank for everyone."
            intake.reviews.append(Review("", label, "part has no column", note))
    intake.reviews += _several_senders(sent)
    return intake


def _contents(matcher: Matcher, parts: Parts, named: Mapping[str, str]) -> Contents:
    table, about = matcher.table, matcher.about
    if not table.rows:
        raise InputError(f"{table.path} has a header but no answers. Export it again, or fill it in.")
    layout = long_layout(matcher, parts) or Wide(table, parts, named, matcher.columns_about_the_sender())
    contents = layout.contents(student_rows(table, about), matcher.code_at)
    if not contents.labels:
        raise InputError(
            f"{table.path}: nothing in it fits a part of this exam ({', '.join(list(parts)[:30])}). Head the columns "
            "so, name them with --answer-column PART=HEADER, or check that the answers belong to this exam."
        )
    matcher.refuse_foreign_codes([entry.code for entry in contents.entries])
    return contents


def _in_use(matcher: Matcher, entries: list[Entry]) -> list[Entry]:
    """Without the rows that the answer sheet has for spare papers, where nothing was typed into them."""

    def is_untouched_spare(entry: Entry) -> bool:
        papers = [matcher.register.holder(text) for text in matcher.given(entry.row).values()]
        is_spare = bool(papers) and all(paper and paper.spare for paper in papers)
        return is_spare and not any(typed.text for typed in entry.answers.values())

    return [entry for entry in entries if not is_untouched_spare(entry)] or entries


def _match(number: int, matcher: Matcher, entries: Sequence[Entry]) -> list[_Sent]:
    time_at = matcher.about.get("time")
    times = read_times(["" if time_at is None else entry.row.cells[time_at] for entry in entries])
    sent = [
        _Sent(number, matcher, entry, time, matcher.match(entry.row, entry.code))
        for entry, time in zip(entries, times, strict=True)
    ]
    if not any(one.student for one in sent):
        raise matcher.nobody_matches()
    return sent


def _take_in(intake: Intake, sent: Sequence[_Sent]) -> None:
    ids: dict[str, set[str]] = defaultdict(set)
    for one in sent:
        if one.student:
            ids[one.student.id].add(one.matcher.stray_id(one.entry.row).casefold())
    for one in sent:
        row, student = one.entry.row, one.student
        stray = one.matcher.stray_id(row)
        if student is None:
            intake.reviews.append(_unknown(one))
        elif stray and len(ids[student.id]) > 1 and one.matcher.match(row, code="") is None:
            note = (
                f"{one.place} was not marked: it has the paper code of {student.id}, as another row has, but the id "
                f"'{stray[:60]}', which nobody has. Mend the id and grade again."
            )
            intake.reviews.append(Review(stray[:80], "", "unknown student", note))
        else:
            if stray:
                note = f"{one.place}: nobody has '{stray[:60]}'. The row was matched by its other cells."
                intake.reviews.append(Review(student.id, "", "id not known", note))
            intake.by_student[student.id].append(_submission(one, student, intake.reviews))


def _submission(one: _Sent, student: StudentKey, reviews: list[Review]) -> Submission:
    entry, place = one.entry, one.place
    own = {part.label for part in student.parts}
    answers = {label: typed for label, typed in entry.answers.items() if label in own}
    for label, typed in entry.answers.items():
        if label not in own and not is_blank(typed.text):
            note = f"{place}: '{typed.text[:60]}' was not marked, as this paper has no part '{label[:60]}'."
            reviews.append(Review(student.id, label[:60], "answer fits no part", note))
    holders = one.matcher.register.find(entry.code, "code")
    of_version = one.matcher.register.of_version(entry.code)
    is_own = of_version.version == student.version if of_version else student.id in holders
    wrong_code = not is_blank(entry.code) and not is_own
    if wrong_code:
        whose = f", which is that of {min(holders)}" if holders and not of_version else ""
        own_paper = f"version {student.version}" if of_version else student.code
        note = (
            f"{place} gives the paper code '{entry.code[:40]}'{whose}, but {student.id} has {own_paper}. "
            "Check whose row it is; it replaces no other. If they did sit that paper, say so with --sittings."
        )
        reviews.append(Review(student.id, "", "wrong paper code", note))
    has_answers = not all(is_blank(typed.text) for typed in answers.values())
    attempt = read_attempt(entry.row, one.matcher.about, has_answers=has_answers)
    shows_a_sitting = one.time is not None or any(typed.text for typed in answers.values())
    sat = has_answers or (shows_a_sitting and attempt.was_made and not attempt.unfinished)
    group = one.file, entry.part
    return Submission(place, group, answers, sat, attempt.unfinished, attempt.number, one.time, wrong_code)


def _several_senders(sent: Sequence[_Sent]) -> list[Review]:
    # For each student, the first row from each email address or user name. Their own is "".
    senders: dict[str, dict[str, str]] = defaultdict(dict)
    for one in sent:
        sender = next((text for role in ("email", "username") if (text := one.cell(role)) not in NOBODY), "")
        if one.student and sender:
            is_own = one.student.id in one.matcher.register.find(sender, "email")
            senders[one.student.id].setdefault("" if is_own else sender.casefold(), one.place)
    reviews = []
    for student, places in senders.items():
        mailboxes = {sender.partition("@")[0] for sender in places if "@" in sender}
        rows = [f"{who[:80] or 'the student'} ({place})" for who, place in places.items() if who not in mailboxes]
        if len(rows) > 1:
            note = f"Answers for {student} came from {' and '.join(rows[:4])}. Check that each row is this student's."
            reviews.append(Review(student, "", "several senders", note))
    return reviews


def _unknown(one: _Sent) -> Review:
    matcher, entry = one.matcher, one.entry
    given = [text[:80] for text in matcher.given(entry.row).values()]
    who = ", ".join(filter(None, [*given, full_name(entry.row, matcher.about)[:80]]))
    if matcher.register.nameless and not is_blank(entry.code):
        note = (
            f"{one.place} ({who}) was not marked: no paper has the code '{entry.code[:40]}'. Mend it and grade again."
        )
        return Review(given[0] if given else "", "", "wrong paper code", note)
    if given:
        cause = f"nobody on the class list matches {who}"
    elif who:
        cause = f"it has no id (only {who})"
    else:
        cause = "it has no id"
    note = f"{one.place} was not marked: {cause}. Mend the id and grade again."
    return Review(given[0] if given else "", "", "unknown student", note)
