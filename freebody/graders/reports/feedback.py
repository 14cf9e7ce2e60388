"""For each student, a PDF of their answers and marks with the reasons, followed by their own worked solution."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from io import BytesIO
from pathlib import Path
from string import ascii_uppercase

import pikepdf

from freebody.graders.marks import MARKED, UNMARKED, Mark, Script, earned, worth
from freebody.graders.notes import Maths, amount
from freebody.graders.pile.holdings import Holdings
from freebody.graders.reports.feedback_record import RECORD, Sources, feedback_name, made_for, nothing_for, record_bytes
from freebody.graders.reports.feedback_scans import Scanned, Scans
from freebody.graders.reports.results import percent_text, points_text, shown
from freebody.keys.model import Key, StudentKey
from freebody.keys.store import paper_path, solution_path
from freebody.messages import Message, Series, message, sentences
from freebody.progress import Progress
from freebody.quantities.numbers import number_tex, with_unit
from freebody.quantities.units import unit
from freebody.render.documents import Access, Front, Sheet
from freebody.render.pdf.files import join_pdfs
from freebody.render.pdf.tags import is_tagged, join_tagged
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_maths import string
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import Raw, Writer, printable
from freebody.tables.files import write_whole

_VERDICTS = {
    "correct": message("correct"),
    "wrong": message("wrong"),
    "blank": message("blank"),
    "unreadable": message("unreadable"),
    "follow-through": message("follows through"),
    "override": message("set by examiner"),
    MARKED: message("marked by hand"),
    UNMARKED: message("not yet marked"),
}


@dataclass(frozen=True)
class _RubricLine:
    text_markdown: str
    is_met: bool
    points: str


@dataclass(frozen=True)
class _Line:
    """A part's row in the feedback. A generator's sentence on a mistake is Markdown; any other note is typeset."""

    label: str
    text_markdown: str
    typed: str
    expected: str
    expected_tex: str
    expected_markdown: str
    chosen_markdown: str
    verdict: str
    earned: str
    note: str
    note_markdown: str
    points: str
    is_by_hand: bool
    scanned: Scanned | None
    rubric: list[_RubricLine]
    is_set_directly: bool


def write_feedback(
    key: Key,
    scripts: Sequence[Script],
    holdings: Holdings,
    folder: Path,
    progress: Progress,
) -> list[str]:
    """Write a PDF for each student who is not absent, and the record of them. Returns warnings."""
    maker, sources = _Maker(key, holdings), Sources(holdings.pile)
    record = []
    for done, script in enumerate(scripts, 1):
        if script.absent:
            record.append(nothing_for(script, sources))
            continue
        paper = maker.paper_of(script.student)
        content = maker.feedback(script, paper)
        write_whole(folder / feedback_name(script.student), content)
        record.append(made_for(script, paper, content, sources))
        progress("Writing feedback", done, len(scripts))
    write_whole(folder / RECORD, record_bytes(record))
    return maker.warnings()


class _Maker:
    def __init__(self, key: Key, holdings: Holdings) -> None:
        self.built = holdings.pile.folder
        self.course = self.built.resolve().parent
        self.language = key.spoken()
        self.writers = {
            tagged: TypstWriter(key.decimal, self.course / "templates", self.language, Access(tagged=tagged))
            for tagged in (False, True)
        }
        self.front = Front(key.title, key.course, key.date, decimal=key.decimal, paper=key.paper)
        self.scans = Scans(holdings, self.language)
        # Several students may have sat one paper.
        self.papers = {paper.code: paper for paper in key.students}
        # A spare's solution bears nobody's name.
        self.versions = {paper.version: paper for paper in sorted(key.students, key=lambda paper: paper.spare)}
        self.missing: dict[str, list[Path]] = {"paper": [], "worked solution": []}
        self.borrowed: list[str] = []

    def paper_of(self, student: StudentKey) -> StudentKey:
        paper = self.papers[student.code]
        if paper.version != student.version:
            paper = self.versions[student.version]
        if paper.id not in (student.id, paper.code):
            self.borrowed.append(
                f"The worked solution in {feedback_name(student)} bears the name and id of {paper.id}."
            )
        return paper

    def feedback(self, script: Script, paper: StudentKey) -> bytes:
        solution = solution_path(self.built, paper)
        tagged = _is_tagged(solution)
        content = compile_typst(self._source(script, tagged), root=self.course, tagged=tagged)
        # The first release's solutions do not repeat their problems.
        if not tagged and not all(problem.release for problem in paper.problems):
            content = self._with("paper", content, paper_path(self.built, paper), tagged)
        return self._with("worked solution", content, solution, tagged)

    def _source(self, script: Script, tagged: bool) -> str:
        student, scanned, writer = script.student, self.scans.of(script), self.writers[tagged]
        problems = [
            (
                problem.title,
                _out_of(script.of(problem)),
                [_line(mark, scanned.get(mark.part.label), writer) for mark in script.of(problem)],
            )
            for problem in student.problems
        ]
        return writer.document(
            "feedback",
            front=self.front,
            sheet=Sheet([], student.name, student.id, student.code),
            total=_out_of(script.marks.values()),
            percent=percent_text(script),
            problems=problems,
            has_boxes=any(script.marks[label].part.kind != "hand" for label in scanned),
            image=writer.image,
            quoted=lambda text: Raw(string(self.language.say(text))),
        )

    def _with(self, what: str, content: bytes, path: Path, tagged: bool) -> bytes:
        try:
            if tagged:
                return join_tagged(content, path)
            join_pdfs([content, path], whole := BytesIO())
        except (OSError, pikepdf.PdfError):
            self.missing[what].append(path)
            return content
        return whole.getvalue()

    def warnings(self) -> list[str]:
        found = self.borrowed + [
            f"{paths[0]} is missing or damaged, so {len(paths)} of the feedback files have no {what}. "
            "Restore it, or delete it and build again."
            for what, paths in self.missing.items()
            if paths
        ]
        if lost := list(dict.fromkeys(self.scans.unreadable)):
            found.append(
                f"The feedback lacks {len(lost)} of the scanned pictures, such as {lost[0]}, which are missing or "
                f"damaged. Restore {self.scans.pile.scan_folder}, or scan those pages again."
            )
        return found


def _is_tagged(solution: Path) -> bool:
    """Feedback is tagged if its solution is. One that cannot be read is reported when it is joined."""
    try:
        return is_tagged(solution)
    except (OSError, pikepdf.PdfError):
        return False


def _out_of(marks: Collection[Mark]) -> str:
    so_far = "?" if any(mark.verdict == UNMARKED for mark in marks) else points_text(earned(marks), 2)
    return f"{so_far} / {points_text(worth(marks), 2)}"


def _line(mark: Mark, scanned: Scanned | None, writer: Writer) -> _Line:
    part, is_prose = mark.part, mark.cause == "mistake"
    number = with_unit(number_tex(Fraction(part.answer)), unit(part.unit)) if part.kind == "number" else ""
    why = "" if is_prose else mark.why
    options = dict(zip(ascii_uppercase, part.options, strict=False))
    # The student should see which reading their mark rests on.
    if mark.value is not None and ("ambiguous number" in mark.doubts or mark.column_unit):
        why = sentences(message("It was read as {value}.", value=amount(mark.read, unit(part.unit))), why)
    rubric = _rubric(mark)
    return _Line(
        label=part.label,
        text_markdown=part.text,
        typed=_breakable(shown(mark.typed)),
        expected="" if number or part.kind == "hand" else _formula(writer.number(part.answer)),
        expected_tex=number,
        expected_markdown=options.get(part.answer, ""),
        chosen_markdown=options.get(mark.read, "") if len(mark.typed.strip(" ().")) == 1 else "",
        verdict=writer.language.say(_VERDICTS[mark.verdict]),
        earned=_how_much(mark),
        note=_typeset(why, writer),
        note_markdown=mark.note if is_prose else "",
        points=_out_of([mark]),
        is_by_hand=part.kind == "hand",
        scanned=scanned,
        rubric=rubric,
        is_set_directly=bool(rubric) and mark.points != sum(line.points for line in mark.criteria if line.is_met),
    )


def _formula(text: str) -> str:
    """With places to break the line."""
    return re.sub(r"[*/]", "\\g<0>\u200b", text)


def _typeset(note: object, writer: Writer) -> Raw:
    if isinstance(note, Maths):
        return writer.maths(note.tex)
    if isinstance(note, Series):
        return Raw(writer.language.joined(note, lambda item: _typeset(item, writer)))
    if isinstance(note, Message):
        values = {name: value if name == "count" else _typeset(value, writer) for name, value in note.values.items()}
        return Raw(writer.worded(replace(note, values=values)))
    return Raw(writer.text(printable(str(note))))


def _rubric(mark: Mark) -> list[_RubricLine]:
    """None if the points were given without it."""
    if mark.verdict != MARKED or (mark.points and not any(line.is_met for line in mark.criteria)):
        return []
    return [
        _RubricLine(
            line.text, line.is_met, f"{points_text(line.points * line.is_met, 2)} / {points_text(line.points, 2)}"
        )
        for line in mark.criteria
    ]


def _how_much(mark: Mark) -> str:
    if mark.points == mark.most:
        return "all"
    return "some" if mark.points else "none"


def _breakable(text: str) -> str:
    """A long run without spaces would leave its column."""
    return re.sub(r"\S{14}(?=\S)", "\\g<0>\u200b", text)
