"""Where each student lost points, from the folder that grading wrote."""

import csv
import io
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from freebody.errors import InputError
from freebody.generators.registry import builtin, builtin_ids, generators_in, own_files
from freebody.keys.store import key_path, read_key
from freebody.problems.generator import Generator
from freebody.quantities.units import System
from freebody.render.documents import Front
from freebody.tables.decoding import read_text
from freebody.tables.files import file_stem


@dataclass(frozen=True)
class Weakness:
    """`generators` are those of the problems that cost points, the costliest first."""

    id: str
    name: str
    file: str
    generators: list[Generator]

    @property
    def topics(self) -> list[str]:
        known = {name.partition("/")[0] for name in builtin_ids()}
        return [topic for topic in dict.fromkeys(g.topic for g in self.generators) if topic in known]


@dataclass(frozen=True)
class Weaknesses:
    front: Front
    units: System
    students: list[Weakness]
    fingerprints: set[str]
    warnings: list[str]


def read_weaknesses(results: Path) -> Weaknesses:
    """`results` is the results folder, a file in it, or the built folder above it."""
    folder = next((f for f in (results, results / "results", results.parent) if (f / "topics.csv").is_file()), None)
    if folder is None:
        raise InputError(f"{results} holds no topics.csv. Name the folder that `freebody grade` wrote.")
    built = folder.resolve().parent
    key = read_key(built) if key_path(built).is_file() else None
    try:
        grades = {row["student_id"]: row for row in _rows(folder / "grades.csv")}
        marks = _rows(folder / "topics.csv")
        lost: dict[str, Counter[str]] = {student: Counter() for student in grades}
        for row in marks:
            if grades[row["student_id"]]["status"] != "absent":
                lost[row["student_id"]][row["generator"]] += round(1000 * (float(row["max"]) - float(row["points"])))
        fingerprints = {row["fingerprint"] for row in marks}
    except (KeyError, ValueError, TypeError):
        raise InputError(f"{folder}: grades.csv or topics.csv was edited. Run `freebody grade` again.") from None

    wanted = {name for costs in lost.values() for name in +costs}
    generators = {name: builtin(name) for name in wanted if name in builtin_ids()}
    for path in [] if wanted <= generators.keys() else _own_files(built.parent):
        generators |= {generator.id: generator for generator in generators_in(path)}
    warnings = [
        f"{name} was left out: run this in the course folder that holds it."
        for name in sorted(wanted - generators.keys())
    ]
    students, spared = [], []
    for student, costs in lost.items():
        if own := [generators[name] for name, _ in (+costs).most_common() if name in generators]:
            students.append(Weakness(student, grades[student]["name"], file_stem(student), own))
        else:
            spared.append(student)
    if spared:
        warnings.append(f"No set for {', '.join(spared)}: they were absent or lost no points.")
    front = Front("Practice", key.course, decimal=key.decimal, paper=key.paper) if key else Front("Practice")
    return Weaknesses(front, key.units if key else "SI", students, fingerprints, warnings)


def _rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(read_text(path))))


def _own_files(course: Path) -> list[Path]:
    return list(dict.fromkeys(path.resolve() for folder in (course, Path()) for path in own_files(folder)))
