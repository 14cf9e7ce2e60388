"""What the columns about a student are called, in learning systems and in a few languages."""

import re
from collections.abc import Sequence

from freebody.errors import InputError
from freebody.tables.table import Row, Table, folded

# As `folded` spells them; within a role, the earlier name is preferred.
_NAMES = {
    "id": """studentid sisuserid sisid idnumber orgdefinedid sid studentnumber studentno studentnr studentidnumber
        studentcode idno matriculationnumber matricno matricnumber registrationnumber regno rollnumber rollno
        candidatenumber matrikelnummer matrikelnr matrnr idnummer numerodidentification numeroetudiant
        numerodetudiant matricule matricula matricola numerodeid numerodeidentificacao codiceidentificativo
        studentnummer studienummer nralbumu 学号 學號 学籍番号 학번""",
    "bare_id": "id userid",
    "email": """email emailaddress mail studentemail emailadresse mailadresse adressedecourriel adresseemail courriel
        adressedemessagerie correo correoelectronico direcciondecorreo direcciondecorreoelectronico enderecodeemail
        indirizzoemail emailadres epost""",
    "username": """username sisloginid loginid login netid user anmeldename benutzername nutzername nomdutilisateur
        nombredeusuario gebruikersnaam""",
    "code": "papercode paper code examcode",
    "name": """name studentname fullname student names displayname nomcomplet nombrecompleto naam navn namn
        vollstandigername фио 姓名 氏名 이름""",
    "first": "firstname givenname givennames forename first vorname prenom nombre nome voornaam imie имя",
    "last": """lastname surname familyname last nachname nomdefamille nom apellidos apellido sobrenome cognome
        achternaam nazwisko фамилия""",
    "role": "role rolle rol",
    "time": """completiontime completed submitted submittedat submissiontime timestamp time date horodateur zeitstempel
        marcatemporal carimbodedatahora tijdstempel beendet termine finalizado fertigstellungszeit heuredefin
        horadefinalizacion""",
    "attempt": "attempt attemptnumber versuch",
    "status": "status state",
}
_ROLES = {folded(name): (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split())}
# A form asks in a sentence: "What is your student ID?"
_ASKED = {
    "id": re.compile(r"\b(student|matriculation|candidate) ?(id|number|no)\b", re.IGNORECASE),
    "code": re.compile(r"\bpaper('s)? code\b|\bcode (on|of) your paper\b", re.IGNORECASE),
    "email": re.compile(r"\be-?mail\b", re.IGNORECASE),
}
_ABOUT_A_QUESTION = re.compile(r"^(Points|Feedback) - |\[(Score|Feedback|Commentaires)\]$", re.IGNORECASE)
IDENTITIES = ("id", "bare_id", "email", "username", "code")


def is_remark(header: str) -> bool:
    """A quiz tool's own score or feedback beside a question."""
    return bool(_ABOUT_A_QUESTION.search(header))


def roles(header: Sequence[str]) -> dict[str, int]:
    """The column of each role that the header has."""
    found: dict[str, tuple[int, int]] = {}
    for at, name in enumerate(header):
        role, rank = _ROLES.get(folded(name), ("", 0))
        if not role and len(name) < 80 and not is_remark(name):
            role, rank = next((role for role, words in _ASKED.items() if words.search(name)), ""), len(_ROLES)
        if role:
            found[role] = min(found.get(role, (rank, at)), (rank, at))
    return {role: at for role, (_, at) in found.items()}


def count_known(header: Sequence[str], *named: str | None) -> int:
    """How many columns have a role or were named by the user."""
    wanted = {folded(name) for name in named if name}
    return len({*roles(header).values(), *(at for at, name in enumerate(header) if folded(name) in wanted)})


def is_canvas(table: Table) -> bool:
    """Canvas's `ID` is its own number for a student, not the institution's."""
    names = [folded(name) for name in table.header]
    by_section = "section" in names and (names[:2] == ["student", "id"] or names[:3] == ["lastname", "firstname", "id"])
    return by_section or not {"sisuserid", "sisloginid", "sisid", "sectionid"}.isdisjoint(names)


def is_no_student(table: Table, row: Row, columns: dict[str, int]) -> bool:
    """Canvas's rows of settings, and its test student."""
    if not is_canvas(table):
        return False
    who = {role: row.cells[columns[role]] for role in IDENTITIES if role in columns}
    if not any(who.values()):
        return full_name(row, columns).casefold() in ("", "points possible") or "(read only)" in row.cells
    unlisted = not who.get("id") and re.fullmatch(r"[0-9a-f]{40}|", who.get("username", ""))
    return bool(unlisted and (who.get("username") or folded(full_name(row, columns)) in ("studenttest", "teststudent")))


def full_name(row: Row, columns: dict[str, int]) -> str:
    name, first, last = (row.cells[columns[role]] if role in columns else "" for role in ("name", "first", "last"))
    if first and last:
        return f"{first} {last}"
    # Beside a column of first names, "Name" is the family name.
    if name and (first or last) not in name:
        return f"{first} {name} {last}".strip()
    return name or first or last


def bare_id(cell: str) -> str:
    """Without Brightspace's # and a spreadsheet's .0."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", cell.removeprefix("#"))


def no_identity(table: Table) -> InputError:
    names = ", ".join(f"'{name[:30]}'" for name in table.header[:12] if name)
    return InputError(
        f"{table.path}: no column says who the student is; its headers are {names}. "
        "Head one column student_id, or name it with --id-column."
    )
