"""A practice set for each student, on where they lost points in the folder that grading wrote."""

import csv
import io
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from freebody.conventions import UNSET, Conventions
from freebody.courses.registry import builtin_ids, find_generator, topic_generators
from freebody.errors import InputError
from freebody.exams.conventions_table import from_settings
from freebody.exams.exam_file import Slot
from freebody.keys.store import key_path, read_key
from freebody.locales.own_catalogue import choose_language
from freebody.messages import Language, message
from freebody.practice_sets.plan import USUAL_COUNT, Plan, chosen, shuffled, slots_of
from freebody.practice_sets.unused_variants import issued_fingerprints
from freebody.problems.generator import Generator
from freebody.quantities.numbers import number_text
from freebody.quantities.units import System
from freebody.render.documents import Front
from freebody.tables.decoding import read_text
from freebody.tables.files import claim_stem
from freebody.tables.table import clean


@dataclass(frozen=True)
class PersonalPlan:
    """`file` is the stem of the student's PDF."""

    id: str
    name: str
    file: str
    plan: Plan


@dataclass(frozen=True)
class _Results:
    """By student, their name and the ids of the generators that cost them points, the costliest first."""

    names: dict[str, str]
    lost: dict[str, list[str]]
    fingerprints: set[str]


def personal_plans(
    results: Path,
    count: int | None,
    level: int | None,
    seed: int,
    units: System | None,
    code: str | None,
    warnings: list[str],
) -> list[PersonalPlan]:
    """`results` is the results folder, a file in it, or the built folder above it."""
    folder = next((f for f in (results, results / "results", results.parent) if (f / "topics.csv").is_file()), None)
    if folder is None:
        raise InputError(f"{results} holds no topics.csv. Name the folder that `freebody grade` wrote.")
    marks = _read_results(folder)
    shared, conventions = _shared_plan(folder.resolve(), marks.fingerprints, units, code, warnings)
    generators = _generators({name for lost in marks.lost.values() for name in lost}, shared.course, warnings)
    built_in = {name.partition("/")[0] for name in builtin_ids()}
    topics = {
        topic: topic_generators(topic, shared.course) for topic in built_in & {g.topic for g in generators.values()}
    }

    plans: list[PersonalPlan] = []
    files: set[str] = set()
    spared, unserved = [], []
    for student, lost in marks.lost.items():
        own_seed = f"{seed}\x1f{student}"
        if slots := _slots([generators[name] for name in lost if name in generators], topics, count, level, own_seed):
            file = claim_stem(student, files)
            slots = [_as_in_the_exam(slot, shared.front.language, conventions) for slot in slots]
            plans.append(PersonalPlan(student, marks.names[student], file, replace(shared, slots=slots, seed=own_seed)))
        elif lost:
            unserved.append(student)
        else:
            spared.append(student)
    if spared:
        warnings.append(f"No set for {', '.join(spared)}: they were absent or lost no points.")
    if unserved:
        which = f" of level {level}" if level else ""
        warnings.append(f"No set for {', '.join(unserved)}: no problem{which} was found on what they lost points on.")
    return plans


def _read_results(folder: Path) -> _Results:
    def rows(name: str) -> list[dict[str, str]]:
        read = csv.DictReader(io.StringIO(read_text(folder / name)))
        return [{header: clean(cell) for header, cell in row.items()} for row in read]

    try:
        names, marks = {row["student_id"]: row["name"] for row in rows("grades.csv")}, rows("topics.csv")
        costs: dict[str, Counter[str]] = {student: Counter() for student in names}
        for row in marks:
            costs[row["student_id"]][row["generator"]] += round(1000 * (float(row["max"]) - float(row["points"])))
        lost = {student: [name for name, _ in (+own).most_common()] for student, own in costs.items()}
        return _Results(names, lost, {row["fingerprint"] for row in marks})
    except (KeyError, ValueError, TypeError):
        raise InputError(f"{folder}: grades.csv or topics.csv was edited. Run `freebody grade` again.") from None


def _course_above(results: Path) -> Path:
    """The nearest of the three folders above the results that looks like a course; else where the exam was built."""
    for folder in results.parents[:3]:
        if (folder / "generators").is_dir() or (folder / "templates").is_dir() or any(folder.glob("locales/*.po")):
            return folder
    return results.parent.parent if key_path(results.parent).is_file() else results.parent


def _shared_plan(
    results: Path, graded: set[str], units: System | None, code: str | None, warnings: list[str]
) -> tuple[Plan, Conventions]:
    """What all the sets share with the exam, as yet without problems."""
    built, course = results.parent, _course_above(results)
    issued = graded | issued_fingerprints(course)
    if not key_path(built).is_file():
        if units is None:
            warnings.append("The results lie outside their built folder, so the sets are in SI units. See --units.")
        spoken = choose_language(code or "en", course)
        return Plan(_front(spoken.language), [], "", units or "SI", issued, course, spoken), UNSET
    key = read_key(built)
    tolerance = number_text(Fraction(key.grading.tolerance) * 100)
    spoken = choose_language(code or key.language, course)
    front = replace(
        _front(spoken.language), course=key.course, tolerance=tolerance, decimal=key.decimal, paper=key.paper
    )
    plan = Plan(front, [], "", units or key.units, issued | issued_fingerprints(built.parent), course, spoken)
    return plan, from_settings(key.conventions)


def _front(language: Language) -> Front:
    return Front(language.say(message("Practice")), decimal=language.decimal, paper=language.paper, language=language)


def _as_in_the_exam(slot: Slot, language: Language, conventions: Conventions) -> Slot:
    generators = (replace(generator, language=language, conventions=conventions) for generator in slot.generators)
    return replace(slot, generators=tuple(generators))


def _generators(ids: Iterable[str], course: Path, warnings: list[str]) -> dict[str, Generator]:
    found = {}
    for name in sorted(ids):
        try:
            found[name] = find_generator(name, course)
        except InputError:
            warnings.append(f"{name} was left out: it is not a readable file in {course / 'generators'}.")
    return found


def _slots(
    lost: Sequence[Generator], topics: Mapping[str, list[Generator]], count: int | None, level: int | None, seed: str
) -> list[Slot]:
    """First the problems that cost points, then their topics' others: of the level asked for, or of no higher one."""
    ids, hardest = {g.id for g in lost}, max((g.level for g in lost), default=0)
    related = [other for g in lost for other in topics.get(g.topic, ()) if other.id not in ids]
    first = [g for g in lost if level in (None, g.level)]
    then = [g for g in related if (g.level == level if level else g.level <= hardest)]
    wanted = count or max(USUAL_COUNT, len(first))
    pool = [*slots_of(first), *shuffled(slots_of(then), seed)][:wanted]
    return chosen(pool, wanted, None, seed) if pool else []
