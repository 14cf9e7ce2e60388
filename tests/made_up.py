"""Small keys written out in full, so that grading is tested without any generator."""

import csv
from fractions import Fraction
from pathlib import Path

from freebody.graders.marking import mark_student
from freebody.graders.readings import Typed
from freebody.graders.rules import Rules
from freebody.keys.format_1 import migrated
from freebody.keys.model import CAUSES, Grading, Key, PartKey, StepKey, StudentKey, VariantKey
from freebody.keys.store import write_key
from freebody.problems.origin import Origin
from freebody.quantities.units import unit as unit_of

USUAL = Rules(Fraction(1, 100), Fraction(1), {})


def part(label, answer, unit="", name=None, **more):
    facts = {"kind": "number", "text": "Find it.", "points": "1"} | more
    if facts["kind"] == "number":
        facts.setdefault("scale", str(abs(Fraction(str(answer)))))
    return PartKey(label=label, name=name or f"x{label}", answer=str(answer), exact=str(answer), unit=unit, **facts)


def _in_base_units(part):
    return part.answer if part.kind == "formula" else f"({part.answer})*{float(unit_of(part.unit).size):.17f}"


def problem(parts, given=None, steps=None, symbols=None, generator="made/up", choices=None):
    """In format 1, where a part's text states its direction."""
    given = {name: str(value) for name, value in (given or {}).items()}
    # A part without a step gets one that rests on nothing.
    alone = [part for part in parts if part.kind != "choice" and part.name not in (steps or {})]
    steps = {part.name: _in_base_units(part) for part in alone} | (steps or {})
    issued = VariantKey(
        generator=generator,
        title="Made-up problem",
        level=1,
        turn="own:0",
        fingerprint=repr((given, [p.answer for p in parts])),
        choices=choices or {},
        given=given,
        symbols={name: str(value) for name, value in (symbols or {}).items()},
        steps=[StepKey(name=name, formula=formula) for name, formula in (steps or {}).items()],
        parts=parts,
    )
    return migrated(issued)


def finished(p):
    return p.draft.finish(Origin("made/up", "Made-up problem", 1, 1, Path(__file__), 1))


def student(id, problems, **more):
    return StudentKey(**{"id": id, "name": f"Made-up {id}", "code": f"C-{id}", "file": id} | more, problems=problems)


def key(students, decimal="."):
    grading = Grading(tolerance="0.01", follow_through="1", credit=dict.fromkeys(CAUSES, "0"))
    front = {"title": "Made-up exam", "course": "", "date": "", "units": "SI", "paper": "a4"}
    return Key(**front, decimal=decimal, grading=grading, students=students)


def built(folder, students):
    write_key(folder, key(students))
    return folder


def marks(variant, *typed, rules=USUAL, decimal=".", language="en"):
    """One student's marks for the answers typed, part by part."""
    answers = {p.label: Typed(text) for p, text in zip(variant.parts, typed, strict=False)}
    return list(mark_student(student("1", [variant]), answers, rules, decimal, language).marks.values())


def write_csv(path, *lines):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(lines)
    return path
