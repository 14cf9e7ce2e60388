"""Practice sets, on paper or as one web page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from io import BytesIO
from itertools import cycle, groupby, islice
from os import PathLike
from pathlib import Path

from freebody.errors import InputError
from freebody.exams.banks import find_bank
from freebody.exams.exam_file import Slot, read_exam
from freebody.exams.fresh import fresh_variants, issued_fingerprints
from freebody.exams.practice_page import practice_page
from freebody.exams.variants import numbered
from freebody.exams.weak import read_weaknesses
from freebody.exams.workers import Progress, no_progress
from freebody.generators.formulas import formula_sheets
from freebody.generators.registry import find_generator, is_topic, topic_generators
from freebody.problems.generator import Generator
from freebody.problems.problem import random_index
from freebody.quantities.units import System
from freebody.render import pdf
from freebody.render.documents import Chapter, Front, Sheet
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.tables.files import file_stem, write_whole

_USUAL_COUNT = 5
# A page holds several variants of each problem, and should stay small enough to mail.
_VARIANTS_ON_A_PAGE = 120


@dataclass(frozen=True)
class Practised:
    files: list[Path]
    warnings: list[str]


@dataclass(frozen=True)
class _Plan:
    """A set that is still to be drawn. `used` holds the fingerprints that it must avoid."""

    front: Front
    slots: Sequence[Slot]
    seed: str
    units: System
    used: set[str]
    formulas: bool = False

    def chapters(self, variants: int, progress: Progress = no_progress) -> list[Chapter]:
        chapters, tolerance = [], Fraction(self.front.tolerance) / 100
        for title, group in groupby(enumerate(self.slots, 1), lambda entry: entry[1].chapter):
            problems = []
            for number, slot in group:
                seed = f"practice\x1f{self.seed}\x1f{number}"
                drawn = fresh_variants(slot, seed, self.units, variants, self.used, tolerance)
                if not drawn:
                    name = slot.generators[0].name
                    raise InputError(
                        f"{name} has no variant left that is not in an exam or this set. Widen its ranges."
                    )
                problems.append([numbered(replace(slot, number=number), variant) for variant in drawn])
                progress("Drawing problems", number, len(self.slots))
            topics = [versions[0].variant.generator_id.partition("/")[0] for versions in problems]
            chapters.append(Chapter(title, formula_sheets(topics if self.formulas else ()), problems))
        return chapters


def practice(
    bank: str | PathLike[str] | None = None,
    *,
    topics: Sequence[str] = (),
    weak: str | PathLike[str] | None = None,
    out: str | PathLike[str],
    count: int | None = None,
    level: int | None = None,
    seed: int = 1,
    units: System | None = None,
    progress: Progress = no_progress,
) -> Practised:
    """Make a set from a bank, from topics, or for each student from the `weak` spots in a results folder.

    `out` is a .pdf or .html file, or a folder, which gets a PDF for each chapter or student.
    """
    target, form = Path(out), Path(out).suffix.lower()
    if [bank is not None, bool(topics), weak is not None].count(True) != 1:
        raise InputError("Give one of a bank, --topic TOPIC or --weak RESULTS. `freebody list` shows banks and topics.")
    if form not in (".pdf", ".html", "") and not target.is_dir():
        raise InputError(f"{out}: a practice set is a .pdf or .html file, or a folder. Change the name's ending.")
    if weak is not None:
        return _for_weak_spots(Path(weak), target, count, level, seed, units, progress)
    course = Path()
    if bank is None:
        generators = [generator for topic in topics for generator in _of_topic(topic)]
        slots = _chosen(_slots(generators), count or _USUAL_COUNT, level, str(seed))
        plan = _Plan(
            Front(f"Practice: {', '.join(topics)}"), slots, str(seed), units or "SI", issued_fingerprints(course)
        )
    else:
        exam = read_exam(find_bank(str(bank)))
        slots, table, course = _chosen(exam.slots, count, level, str(seed)), exam.table, exam.path.parent
        front = replace(exam.front, formulas=())
        used = issued_fingerprints(Path(), course)
        plan = _Plan(front, slots, str(seed), units or table.units, used, table.formula_sheet)
    if form == ".html":
        chapters = plan.chapters(max(3, min(12, _VARIANTS_ON_A_PAGE // len(slots))), progress)
        contents = {target: practice_page(plan.front, chapters, course / "templates").encode()}
    else:
        chapters, writer = plan.chapters(1, progress), TypstWriter(plan.front.decimal, course / "templates")
        names = (
            f"{n:02}-{'-'.join(file_stem(w) for w in c.title.lower().split() if w.isalnum()) or 'practice'}.pdf"
            for n, c in enumerate(chapters, 1)
        )
        parts = (
            {target: chapters}
            if form == ".pdf"
            else {target / name: [c] for name, c in zip(names, chapters, strict=True)}
        )
        contents = {
            path: compile_typst(writer.document("practice", front=plan.front, chapters=part))
            for path, part in parts.items()
        }
    for path, content in contents.items():
        write_whole(path, content)
    return Practised(list(contents), [])


def _of_topic(topic: str) -> list[Generator]:
    """A topic's generators, or the one that an id or a file names."""
    return topic_generators(topic) if is_topic(topic) else [find_generator(topic)]


def _slots(generators: Sequence[Generator]) -> list[Slot]:
    return [Slot(0, generator.id, (generator,), {}, None) for generator in dict.fromkeys(generators)]


def _chosen(slots: Sequence[Slot], count: int | None, level: int | None, seed: str) -> list[Slot]:
    """So many problems, each chapter easy to hard. None comes twice before all have come once."""
    fitting = [slot for slot in slots if level in (None, slot.generators[0].level)]
    if not fitting:
        levels = ", ".join(map(str, sorted({slot.generators[0].level for slot in slots})))
        raise InputError(f"None of these problems has level {level}. Their levels are {levels}.")
    if count:
        fitting = list(islice(cycle(sorted(fitting, key=lambda slot: random_index(2**64, seed, slot.identity))), count))
    chapters = [slot.chapter for slot in slots]
    return sorted(fitting, key=lambda s: (chapters.index(s.chapter), s.generators[0].level, s.generators[0].minutes))


def _for_weak_spots(
    results: Path,
    target: Path,
    count: int | None,
    level: int | None,
    seed: int,
    units: System | None,
    progress: Progress,
) -> Practised:
    if target.suffix.lower() == ".html":
        raise InputError(
            f"{target}: --weak makes a PDF for each student. Name a folder, or one .pdf file for printing."
        )
    found = read_weaknesses(results)
    writer, issued = TypstWriter(found.front.decimal), found.fingerprints | issued_fingerprints(Path())
    sets: dict[Path, bytes] = {}
    for done, student in enumerate(found.students):
        progress("Making practice sets", done, len(found.students))
        # First the problems that cost points, then their topics' others of no higher level.
        lost, own_seed = student.generators, f"{seed}\x1f{student.id}"
        related = [g for topic in student.topics for g in _of_topic(topic) if g not in lost]
        gentle = [g for g in related if g.level <= max((other.level for other in lost), default=3)]
        wanted = count or max(_USUAL_COUNT, len(lost))
        extra = (
            _chosen(_slots(gentle), min(len(gentle), wanted - len(lost)), None, own_seed)
            if gentle and wanted > len(lost)
            else []
        )
        pool = _slots([*lost, *related]) if level else [*_slots(lost[:wanted]), *extra]
        plan = _Plan(found.front, _chosen(pool, wanted, level, own_seed), own_seed, units or found.units, set(issued))
        sheet = Sheet([], student.name, student.id)
        source = writer.document("practice", front=plan.front, chapters=plan.chapters(1), sheet=sheet)
        sets[target / f"{student.file}.pdf"] = compile_typst(source)
    if target.suffix.lower() == ".pdf" and sets:
        pdf.join(sets.values(), whole := BytesIO(), duplex=True)
        sets = {target: whole.getvalue()}
    for path, content in sets.items():
        write_whole(path, content)
    return Practised(list(sets), found.warnings)
