"""Simulates classes on the demo's exam, to measure the search for copied answers. Prints Markdown."""

import argparse
import gc
import random
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from freebody.exams.dealing import FIRST_TURN, draw_variant, numbered, variant_key
from freebody.exams.exam_file import Exam, read_exam
from freebody.exams.sample.made_up_class import worked_values
from freebody.graders.marking import mark_student
from freebody.graders.marks import Script
from freebody.graders.readings import Typed
from freebody.graders.reports.similar import find_similar
from freebody.graders.rules import Rules
from freebody.keys.model import StudentKey

# Marking is the slow step, so all classes are drawn from one pool of papers, each sat a few times.
PAPERS, SITTINGS = 700, 3
CLASSES_BY_SIZE = {12: 200, 40: 200, 300: 100}
SLIP_RATES = (0.05, 0.1, 0.2, 0.35, 0.6)
NAMED_MISTAKES = 0.3  # of the slips


def papers(exam: Exam, seed: int) -> list[StudentKey]:
    """As in a build, no two share a variant."""
    found: list[StudentKey] = []
    seen: set[str] = set()
    for who in (f"{seed}-{n}" for n in range(2 * PAPERS)):
        drawn = (numbered(slot, draw_variant(exam, slot, who, FIRST_TURN)) for slot in exam.slots)
        problems = [variant_key(problem, FIRST_TURN, exam.tolerance) for problem in drawn]
        if seen.isdisjoint(fingerprints := {problem.fingerprint for problem in problems}):
            seen |= fingerprints
            found.append(StudentKey(id=who, name="Made up", code=who, file=who, problems=problems))
        if len(found) == PAPERS:
            break
    return found


def honest_answers(paper: StudentKey, draw: random.Random) -> dict[str, Typed]:
    """Of a student who slips now and then, and works on from each slip."""
    rate, answers = draw.choice(SLIP_RATES), {}
    for problem in paper.problems:
        slips, mistaken = {}, []
        for part in (part for part in problem.parts if draw.random() < rate):
            if part.mistakes and draw.random() < NAMED_MISTAKES:
                mistaken.append(part.label)
            else:
                anything, nearly = draw.uniform(0.5, 1.6), draw.uniform(0.85, 1.15)
                slips[part.label] = draw.choice([-1, -1, 10, 0.001, 2, 0.5, anything, anything, nearly])
        for label, value in worked_values(problem, slips, mistaken).items():
            answers[label] = Typed(f"{value:.{draw.choice([3, 4])}g}")
    return answers


def copying(copier: Script, source: Script, rules: Rules, draw: random.Random) -> Script:
    """Two whole problems, slips included."""
    taken = [mark for problem in draw.sample(source.student.problems, 2) for mark in source.of(problem)]
    answers = {mark.part.label: Typed(mark.typed) for mark in (*copier.marks.values(), *taken)}
    return mark_student(copier.student, answers, rules)


def table_row(pool: Sequence[Sequence[Script]], size: int, classes: int, rules: Rules, draw: random.Random) -> str:
    """Each class is searched as it is, and again with one copier in a hundred, or at least one."""
    flagged = blamed = found = 0
    copiers = max(1, size // 100)
    for _ in range(classes):
        scripts = [draw.choice(sittings) for sittings in draw.sample(pool, size)]
        flagged += bool(find_similar(scripts, rules.tolerance))
        sources = {scripts[n].student.id: scripts[copiers + n].student.id for n in range(copiers)}
        scripts[:copiers] = [copying(scripts[n], scripts[copiers + n], rules, draw) for n in range(copiers)]
        matches = find_similar(scripts, rules.tolerance)
        found += sum(sources.get(match.student_id) == match.source_id for match in matches)
        blamed += any(match.student_id not in sources for match in matches)
    return f"| {size} | {flagged} of {classes} | {found} of {classes * copiers} | {blamed} of {classes} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True, help="The same seed gives the same figures.")
    seed = parser.parse_args().seed
    gc.set_threshold(200_000)
    exam, draw = read_exam(Path(__file__).with_name("exam.toml")), random.Random(seed)
    rules = Rules(exam.tolerance, Fraction(1), {})
    pool = [
        [mark_student(paper, honest_answers(paper, draw), rules) for _ in range(SITTINGS)]
        for paper in papers(exam, seed)
    ]
    print(f"Seed {seed}; classes drawn from {len(pool)} papers, each sat {SITTINGS} times.\n")
    print(
        "| class size | honest classes with anyone listed | copiers found, with their source "
        "| classes with copiers in which an honest student was listed |\n|---|---|---|---|"
    )
    for size, classes in CLASSES_BY_SIZE.items():
        print(table_row(pool, size, classes, rules, draw), flush=True)


if __name__ == "__main__":
    main()
