"""`check`: which generators the names stand for, and sharing them among processes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from freebody.checks.preview import generator_in_course
from freebody.checks.trial import Checked, check_generator, is_problem_file
from freebody.conventions import UNSET, Conventions
from freebody.courses.banks import banks, is_bank_file
from freebody.courses.paths import with_slashes
from freebody.courses.registry import builtin_ids, find_generator, generators_in, is_topic, topic_generators
from freebody.errors import InputError
from freebody.exams import workers
from freebody.exams.arguments import SYSTEMS, require_count, require_one_of
from freebody.exams.conventions_table import conventions_from
from freebody.exams.exam_file import read_exam
from freebody.locales.own_catalogue import CourseLanguage
from freebody.progress import Progress, no_progress
from freebody.quantities.units import System
from freebody.tables.toml import load_toml

# Starting a process costs about as much as this many variants.
_VARIANTS_PER_PROCESS = 200


@dataclass(frozen=True)
class _NamedProblem:
    """A generator by its id or its file, in the course at `root`."""

    name: str
    root: Path
    units: System
    language: str | None

    def check(self, variants: int, chosen: Conventions) -> Checked:
        generator, spoken = generator_in_course(self.name, self.root, self.language or "en", chosen)
        checked = check_generator(generator, self.units, variants, in_depth=True, tries_conventions=True)
        return _with_warnings(checked, spoken)


@dataclass(frozen=True)
class _ExamProblem:
    """One generator of an exam's problem, with what the exam sets. The two places count from 0."""

    exam: Path
    root: Path
    slot: int
    generator: int
    units: System
    language: str | None

    def check(self, variants: int, chosen: Conventions) -> Checked:
        exam = read_exam(self.exam, self.language, self.root)
        slot = exam.slots[self.slot]
        generator = slot.generators[self.generator]
        if chosen != UNSET:
            if generator.conventions != UNSET:
                raise InputError(f"{self.exam} has [conventions] of its own. Change them there, or give no others.")
            generator = replace(generator, conventions=chosen)
        # As it comes, a built-in generator has been judged already.
        is_own = bool(slot.pins) or not generator.is_built_in
        checked = check_generator(generator, self.units, variants, slot.pins, exam.tolerance, in_depth=is_own)
        return _with_warnings(checked, exam.spoken)


def _with_warnings(checked: Checked, spoken: CourseLanguage) -> Checked:
    return replace(checked, warnings=[*checked.warnings, *spoken.all_warnings()])


_Task = _NamedProblem | _ExamProblem


def check(
    *problems: str | PathLike[str],
    variants: int = 20,
    units: System | None = None,
    conventions: Mapping[str, object] | None = None,
    language: str | None = None,
    jobs: int | None = 1,
    progress: Progress = no_progress,
) -> list[Checked]:
    """Check generators, whole topics, problem files, banks or exams; with none, every built-in generator.

    `conventions` is what an exam file has under `[conventions]`. Without it, a generator is tried under each value.
    `language` overrules that of an exam or a bank.
    """
    require_count("variants", variants)
    require_one_of("units", units, (*SYSTEMS, None))
    root, chosen = Path(), conventions_from(conventions)
    names = [with_slashes(str(name)) for name in problems or builtin_ids()]
    tasks = [task for name in names for task in _tasks(name, root, units, language)]
    jobs = jobs or min(workers.available_cores(), 1 + len(tasks) * variants // _VARIANTS_PER_PROCESS)
    results = []
    for result in workers.run(_checker, (variants, chosen), tasks, jobs):
        results.append(result)
        progress("Checking", len(results), len(tasks))
    return results


def _checker(variants: int, chosen: Conventions) -> Callable[[_Task], Checked]:
    return lambda task: task.check(variants, chosen)


def _tasks(name: str, root: Path, units: System | None, language: str | None) -> Iterator[_Task]:
    path = banks(root).get(name, root / name)
    if is_bank_file(path.name) and "problem" in load_toml(path):
        exam = read_exam(path, language, root)
        for at, slot in enumerate(exam.slots):
            for choice in range(len(slot.generators)):
                yield _ExamProblem(path, root, at, choice, units or exam.table.units, language)
        return
    for problem in _problem_names(name, root):
        # A problem file has the units that it is written in.
        systems: list[System] = ["SI"] if is_problem_file(find_generator(problem, root)) else ["SI", "US"]
        for system in [units] if units else systems:
            yield _NamedProblem(problem, root, system, language)


def _problem_names(name: str, root: Path) -> list[str]:
    """A topic or a Python file may stand for several."""
    if is_topic(name):
        return [generator.id for generator in topic_generators(name, root)]
    if name.lower().endswith(".py") and len(several := generators_in(root / name)) > 1:
        return [f"{name}:{generator.id}" for generator in several]
    return [name]
