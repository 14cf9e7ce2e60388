"""Reading a class list."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from freebody.errors import InputError


@dataclass(frozen=True)
class Student:
    """`other_ids` are further ids by their column's name, such as Canvas's own number."""

    id: str
    name: str = ""
    email: str = ""
    username: str = ""
    other_ids: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    warnings: list[str]


def read_roster(path: Path) -> Roster:
    with path.open(encoding="utf-8-sig", newline="") as file:
        students = [Student(r["student_id"], r["name"], r.get("email", "")) for r in csv.DictReader(file)]
    if len({student.id for student in students}) < len(students):
        raise InputError(f"{path}: a student id is repeated. Remove one of its rows.")
    return Roster(students, [])
