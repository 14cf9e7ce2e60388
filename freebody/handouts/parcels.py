"""Which file is whose. A file that may be outdated, another's or a key is held back."""

import filecmp
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from freebody.errors import InputError
from freebody.graders.answers.sittings import is_nameless
from freebody.graders.kept import sittings_in_force
from freebody.graders.pile.holdings import joined_sittings, sittings_at_the_desk
from freebody.graders.pile.store import Pile
from freebody.graders.reports.feedback_record import FeedbackRecord
from freebody.keys.model import Key, StudentKey
from freebody.keys.store import paper_path, solution_path
from freebody.progress import Progress
from freebody.render.pdf.text import text_of

_CODE = re.compile(r"([A-Z][2-9][A-Z])\s?[-‐-―−]\s?([2-9][A-Z]{2})")


@dataclass
class Parcels:
    """The `people` of the class. By id, each has one of the `files`, or a reason for which it is `withheld`."""

    people: list[StudentKey]
    files: dict[str, Path] = field(default_factory=dict)
    withheld: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def papers(key: Key, folder: Path, results: Path, progress: Progress) -> Parcels:
    """Someone who is known to have been given a spare gets that."""
    kept = sittings_in_force(key, results, None, None).sittings
    sittings = joined_sittings(kept, sittings_at_the_desk(Pile(folder, key)))
    moved = {one.student.id: one for one in sittings if one.changes_the_paper}
    people = {student.id: student for student in key.students if not is_nameless(student)}
    people |= {who: one.student for who, one in moved.items()}
    if not people:
        raise InputError(
            f"The papers in {folder} bear no names, so none is anybody's own. Build with --roster, into a new folder."
        )
    parcels = Parcels(list(people.values()))
    for done, student in enumerate(parcels.people, 1):
        paper = moved[student.id].paper if student.id in moved else student
        if student.id in moved and not is_nameless(paper):
            parcels.withheld[student.id] = "they sat a paper that bears another student's name"
            continue
        path = paper_path(folder, paper)
        if fault := _fault_of_paper(path, paper, solution_path(folder, paper)):
            parcels.withheld[student.id] = f"{fault}; delete it if it is there, and build again"
        else:
            parcels.files[student.id] = path
        progress("Checking papers", done, len(people))
    taken = {one.paper.id for one in moved.values()}
    if unused := [paper.id for paper in key.students if is_nameless(paper) and paper.id not in taken]:
        parcels.warnings.append(f"Papers without a name go to nobody: {', '.join(unused)}.")
    return parcels


def _fault_of_paper(path: Path, paper: StudentKey, solution: Path) -> str:
    if not path.is_file():
        return "their file in papers/ is missing"
    if solution.is_file() and filecmp.cmp(path, solution, shallow=False):
        return "their file in papers/ is the worked solution"
    text = text_of(path, pages=1)
    if text is None:
        return "their file in papers/ is damaged"
    # A course's own template may print no code.
    codes = {"-".join(halves) for halves in _CODE.findall(text)}
    if codes and paper.code not in codes:
        return "their file in papers/ bears another paper's code"
    return ""


def feedback(key: Key, folder: Path, results: Path, progress: Progress) -> Parcels:
    record = FeedbackRecord(key, folder, results)
    parcels = Parcels(record.people())
    for done, student in enumerate(parcels.people, 1):
        if fault := record.fault(student.id):
            parcels.withheld[student.id] = fault
        else:
            parcels.files[student.id] = record.path(student.id)
            if other := record.borrowed_from(student.id):
                parcels.warnings.append(
                    f"The feedback of {named(student)} shows the name and id of {other}, whose paper they sat."
                )
        progress("Checking feedback", done, len(parcels.people))
    return parcels


def named(student: StudentKey) -> str:
    return f"{student.id} ({student.name})" if student.name else student.id


def all_named(students: Sequence[StudentKey]) -> str:
    return ", ".join(map(named, students))
