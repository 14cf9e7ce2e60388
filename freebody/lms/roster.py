"""Reading a class list."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from freebody.counting import first_few
from freebody.errors import InputError
from freebody.lms.columns import (
    bare_id,
    count_known,
    full_name,
    has_systems_own_ids,
    no_identity,
    roles,
    roles_in,
    student_rows,
)
from freebody.tables.table import Row, Table, read_table

_LONGEST_ENTRY = 300
_STAFF = re.compile(
    r"instructor|teach|\bta\b|reader|grader|tutor|assistant|observer|designer|admin|manager|staff|lecturer|professor"
    r"|trainer|dozent|enseignant|profesor",
    re.IGNORECASE,
)
_STUDENT_NUMBER = re.compile(r"[A-Za-z]?\d{5,9}")
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """Someone on the class list. `other_ids` are further ids by their column's name, such as a system's own."""

    id: str
    name: str = ""
    email: str = ""
    username: str = ""
    other_ids: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Roster:
    """The class. `id_column` is the header of the column that gave the ids."""

    students: list[Student]
    warnings: list[str]
    id_column: str


def read_roster(
    path: Path, *, id_column: str | None = None, name_column: str | None = None, encoding: str | None = None
) -> Roster:
    """A plain list or a learning system's export. The columns are guessed unless they are named."""
    table = read_table(path, lambda header: count_known(header, id_column, name_column), encoding)
    columns = roles(table.header)
    if not {"id", "bare_id", "username", "email"} & columns.keys() and "email" in (shaped := roles_in(table)):
        columns["email"] = shaped["email"]
    if name_column:
        columns = {role: at for role, at in columns.items() if role not in ("first", "last")}
        columns["name"] = table.column(name_column)
    order = ("id", "bare_id", "username", "email")
    if has_systems_own_ids(table):
        order = ("id", "username", "email", "bare_id")
    sources = [table.column(id_column)] if id_column else [columns[role] for role in order if role in columns]
    if not sources:
        raise no_identity(table)
    warnings = list(table.warnings)
    if not {"name", "first", "last"} & columns.keys() and len(list(filter(None, table.header))) > len(columns):
        warnings.append(f"{path}: no column of names was found. Head it name, or name it with --name-column.")

    students: dict[str, tuple[Student, Row]] = {}
    staff, stand_ins = [], []
    for row in student_rows(table, columns):
        if "role" in columns and _STAFF.search(role := row.cells[columns["role"]]) and role.lower() != "student":
            staff.append(f"{full_name(row, columns)} ({role})")
            continue
        student = _student(table, row, columns, sources)
        if student.id in students:
            raise InputError(
                f"{table.place(row)}: the student id {student.id} is repeated from row "
                f"{students[student.id][1].number}. Remove one of the rows, or mend the id."
            )
        students[student.id] = student, row
        if not row.cells[sources[0]]:
            stand_ins.append(student.id)
    if not students:
        raise InputError(f"{path} lists no students. Add a row for each below the header.")
    if staff:
        warnings.append(f"{path}: no paper is made for {first_few(staff)}.")
    if stand_ins:
        warnings.append(
            f"{path}: where '{table.header[sources[0]]}' is empty, another id serves: {first_few(stand_ins)}."
        )
    taken = next(at for at in sources if any(row.cells[at] for _, row in students.values()))
    if not id_column and (numbers := _unused_numbers(table, columns, taken)):
        warnings.append(
            f"{path}: the ids are from the column '{table.header[taken]}', but '{numbers}' looks like student numbers. "
            f'If the answers will go by those, build with --id-column "{numbers}".'
        )
    return Roster([student for student, _ in students.values()], warnings, table.header[taken])


def _unused_numbers(table: Table, columns: dict[str, int], taken: int) -> str:
    """The header of an unknown column that looks more like the institution's numbers than the one `taken` does."""

    def holds_numbers(at: int) -> bool:
        cells = table.sample(at)
        return bool(cells) and len(set(cells)) == len(cells) and all(map(_STUDENT_NUMBER.fullmatch, cells))

    if taken == columns.get("id") or holds_numbers(taken):
        return ""
    unknown = (at for at in table.used_columns() if at not in columns.values())
    return next((table.header[at] for at in unknown if holds_numbers(at)), "")


def _student(table: Table, row: Row, columns: dict[str, int], sources: list[int]) -> Student:
    def cell(role: str) -> str:
        return bare_id(row.cells[columns[role]]) if role in columns else ""

    own = next(filter(None, (bare_id(row.cells[at]) for at in sources)), "")
    name = full_name(row, columns)
    if not own:
        who = name or next(filter(None, row.cells))
        raise InputError(f"{table.place(row)}: '{who[:60]}' has no student id. Give one, or remove the row.")
    if _ROUNDED.fullmatch(own):
        raise InputError(
            f"{table.place(row)}: a spreadsheet has rounded the id to {own}. Export the list again, with ids as text."
        )
    if max(len(own), len(name)) > _LONGEST_ENTRY:
        raise InputError(f"{table.place(row)}: an id or a name has more than {_LONGEST_ENTRY} characters. Shorten it.")
    others = {table.header[columns[role]]: cell(role) for role in ("id", "bare_id") if cell(role) not in ("", own)}
    return Student(own, name, cell("email"), cell("username"), others)
