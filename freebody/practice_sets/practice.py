"""Practice sets, on paper or as one web page."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from os import PathLike
from pathlib import Path

from freebody.courses.banks import find_bank
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.paths import course_of, with_slashes
from freebody.courses.registry import find_generator, is_topic, named_file, topic_generators
from freebody.errors import InputError
from freebody.exams.arguments import SYSTEMS, require_count, require_one_of
from freebody.exams.exam_file import read_exam
from freebody.locales.own_catalogue import choose_language
from freebody.messages import Language, message
from freebody.practice_sets.page import practice_page
from freebody.practice_sets.plan import USUAL_COUNT, Plan, chosen, slots_of
from freebody.practice_sets.remedial import PersonalPlan, personal_plans
from freebody.practice_sets.unused_variants import courses_of_bank, issued_fingerprints
from freebody.problems.generator import Generator
from freebody.progress import Progress, no_progress
from freebody.quantities.units import System
from freebody.render.documents import Chapter, Front, Sheet
from freebody.render.pdf.files import join_pdfs
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.tables.files import write_whole

# A page holds several variants of each problem, and should stay small enough to mail.
_VARIANTS_ON_A_PAGE = 120

Files = dict[Path, bytes]


@dataclass(frozen=True)
class Practised:
    files: list[Path]
    warnings: list[str]


def practice(
    bank: str | PathLike[str] | None = None,
    *,
    topics: str | Sequence[str] = (),
    weak: str | PathLike[str] | None = None,
    out: str | PathLike[str],
    count: int | None = None,
    level: int | None = None,
    seed: int = 1,
    units: System | None = None,
    language: str | None = None,
    progress: Progress = no_progress,
) -> Practised:
    """Make a set from a bank, from topics, or for each student from the `weak` spots in a results folder.

    `out` is a .pdf or .html file, or a folder, which gets a PDF for each chapter or student.
    `language` overrules that of the bank or the exam.
    """
    target, form = Path(out), Path(out).suffix.lower()
    if [bank is not None, bool(topics), weak is not None].count(True) != 1:
        raise InputError("Give one of a bank, --topic TOPIC or --weak RESULTS. `freebody list` shows banks and topics.")
    if form not in (".pdf", ".html", "") and not target.is_dir():
        raise InputError(f"{out}: a practice set is a .pdf or .html file, or a folder. Change the name's ending.")
    if form == ".html" and weak is not None:
        raise InputError(f"{out}: --weak makes a PDF for each student. Name a folder, or one .pdf file for printing.")
    require_one_of("units", units, (*SYSTEMS, None))
    require_one_of("level", level, (1, 2, 3, None))
    if count is not None:
        require_count("count", count)

    warnings: list[str] = []
    if weak is not None:
        plans = personal_plans(Path(weak), count, level, seed, units, language, warnings)
        files = _personal_pdfs(plans, target, warnings, progress)
        warnings += plans[0].plan.spoken.all_warnings() if plans else []
    else:
        root = Path()
        if bank is None:
            whole = _of_topics(topics, root, str(seed), language)
        else:
            whole = _of_a_bank(str(bank), root, str(seed), language)
        slots = chosen(whole.slots, count or (USUAL_COUNT if bank is None else None), level, whole.seed)
        plan = replace(whole, slots=slots, units=units or whole.units)
        files = (_web_page if form == ".html" else _pdfs)(plan, target, warnings, progress)
        warnings += plan.spoken.all_warnings()
    for path, content in files.items():
        write_whole(path, content)
    return Practised(list(files), list(dict.fromkeys(warnings)))


def _of_topics(topics: str | Sequence[str], root: Path, seed: str, code: str | None) -> Plan:
    """A topic may also be one generator's id or file. The first one's course gives the templates and catalogue."""
    generators: list[Generator] = []
    headings, courses = [], []
    for name in [topics] if isinstance(topics, str) else topics:
        generators += topic_generators(name, root) if is_topic(name) else [find_generator(name, root)]
        file = named_file(name, root)
        headings.append(generators[-1].title if file else with_slashes(name))
        courses.append(course_of(file) if file else root)
    spoken = choose_language(code or "en", courses[0])
    language = spoken.language
    if language.code != "en":
        # An id is English, and the title of its sheet or its problem is translated.
        headings = [_heading(heading, generators, language) for heading in headings]
    title = language.say(message("Practice: {topics}", topics=", ".join(headings)))
    front = Front(title, decimal=language.decimal, paper=language.paper, language=language)
    slots = slots_of(replace(generator, language=language) for generator in generators)
    return Plan(front, slots, seed, "SI", issued_fingerprints(*courses), courses[0], spoken)


def _heading(name: str, generators: Sequence[Generator], language: Language) -> str:
    titles = [language.of(one.title) for one in generators if one.id == name and one.is_built_in]
    return next(iter([*titles, *(sheet.title for sheet in formula_sheets([name], language=language))]), name)


def _of_a_bank(bank: str, root: Path, seed: str, code: str | None) -> Plan:
    exam = read_exam(find_bank(bank, root), code, root)
    front, issued = replace(exam.front, formulas=()), issued_fingerprints(*courses_of_bank(bank, root))
    return Plan(
        front, exam.slots, seed, exam.table.units, issued, exam.path.parent, exam.spoken, exam.table.formula_sheet
    )


def _drawn(plan: Plan, variants: int, warnings: list[str], progress: Progress) -> list[Chapter]:
    if chapters := plan.draw(variants, warnings, progress):
        return chapters
    raise InputError(warnings[-1])


def _web_page(plan: Plan, target: Path, warnings: list[str], progress: Progress) -> Files:
    chapters = _drawn(plan, max(3, min(12, _VARIANTS_ON_A_PAGE // len(plan.slots))), warnings, progress)
    return {target: practice_page(plan.front, chapters, plan.templates, plan.front.language).encode()}


def _pdfs(plan: Plan, target: Path, warnings: list[str], progress: Progress) -> Files:
    """One file, or in a folder one for each chapter."""
    chapters, writer = _drawn(plan, 1, warnings, progress), _writer(plan)
    if target.suffix.lower() == ".pdf":
        parts = {target: chapters}
    else:
        parts = {target / f"{n:02}-{_slug(chapter.title)}.pdf": [chapter] for n, chapter in enumerate(chapters, 1)}
    return {
        path: compile_typst(writer.document("practice", front=plan.front, chapters=part), root=plan.course)
        for path, part in parts.items()
    }


def _writer(plan: Plan) -> TypstWriter:
    return TypstWriter(plan.front.decimal, plan.templates, plan.front.language)


def _slug(title: str) -> str:
    plain = unicodedata.normalize("NFKD", title.casefold()).encode("ascii", "ignore").decode().replace("'", "")
    return "-".join(re.findall(r"[a-z0-9]+", plain[:80])) or "practice"


def _personal_pdfs(plans: Sequence[PersonalPlan], target: Path, warnings: list[str], progress: Progress) -> Files:
    """In a folder one for each student, or all in one file for printing."""
    if not plans:
        return {}
    writer, files = _writer(plans[0].plan), {}
    for done, own in enumerate(plans, 1):
        if chapters := own.plan.draw(1, warnings):
            sheet = Sheet([], own.name, own.id)
            source = writer.document("practice", front=own.plan.front, chapters=chapters, sheet=sheet)
            files[target / f"{own.file}.pdf"] = compile_typst(source, root=own.plan.course)
        else:
            warnings.append(f"No set for {own.id}: none of their problems has a variant left.")
        progress("Making practice sets", done, len(plans))
    if target.suffix.lower() != ".pdf" or not files:
        return files
    join_pdfs(files.values(), whole := BytesIO(), duplex=True)
    return {target: whole.getvalue()}
