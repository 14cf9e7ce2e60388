"""Scripts that fit another version than their own.

Students of one version rightly share their answers, and their slips too, so they are never compared with each other.
A few versions are too few to measure chance on, as `similar` does on a class's papers. It is estimated instead.
"""

import math
from collections.abc import Sequence
from fractions import Fraction

from freebody.graders.judging import band
from freebody.graders.marks import Mark, Script
from freebody.graders.reports.similar import LISTED_BELOW, Match
from freebody.keys.model import PartKey, StudentKey

# A wrong answer is taken to lie anywhere within a factor of two. Most scatter more, so chance is overstated.
_SCATTER = math.log(2)
_FEWEST_PARTS = 2


def fitting_other_versions(scripts: Sequence[Script], papers: Sequence[StudentKey], tolerance: Fraction) -> list[Match]:
    """The strongest match of each student who has one, the least likely first. Give the marks before overrides."""
    versions = {paper.version: paper for paper in papers}
    present = [script for script in scripts if not script.absent]
    trials = len(present) * (len(versions) - 1)
    matches = []
    for script in present:
        others = (paper for version, paper in sorted(versions.items()) if version != script.student.version)
        found = [match for paper in others if (match := _match(script, paper, trials, tolerance))]
        matches += sorted(found, key=lambda match: match.chance)[:1]
    return sorted(matches, key=lambda match: (match.chance, match.student_id))


def _match(script: Script, paper: StudentKey, trials: int, tolerance: Fraction) -> Match | None:
    """If it is unlikely by chance, or if most of the script's wrong numbers fit and outnumber its right ones."""
    parts = {part.label: part for part in paper.parts if part.kind == "number"}
    numbers = [mark for mark in script.marks.values() if mark.value]
    wrong = [mark for mark in numbers if mark.verdict != "correct"]
    fitting = [mark for mark in wrong if mark.part.label in parts and _fits(mark, parts[mark.part.label], tolerance)]
    # What the student's own paper explains, as a known slip or as following through, is no further evidence.
    telling = [mark for mark in fitting if not mark.cause and mark.verdict != "follow-through"]
    if len(fitting) < _FEWEST_PARTS:
        return None
    alone = math.prod(_chance_of_fitting(parts[mark.part.label], tolerance) for mark in telling)
    chance = min(1.0, trials * math.comb(len(wrong), len(telling)) * alone)
    fits_as_a_whole = bool(telling) and 2 * len(fitting) > len(wrong) and len(fitting) > len(numbers) - len(wrong)
    if chance >= LISTED_BELOW and not fits_as_a_whole:
        return None
    return Match(script.student.id, f"version {paper.version}", [mark.part.label for mark in fitting], chance)


def _fits(mark: Mark, part: PartKey, tolerance: Fraction) -> bool:
    if mark.value is None or mark.part.unit != part.unit:
        return False
    allowed = band(part, tolerance)
    gap = abs(mark.value - allowed.centre)
    if allowed.period:
        gap = min(gap % allowed.period, -gap % allowed.period)
    return gap <= allowed.slack


def _chance_of_fitting(part: PartKey, tolerance: Fraction) -> float:
    allowed = band(part, tolerance)
    return min(1.0, float(2 * allowed.slack / abs(allowed.centre)) / _SCATTER) if allowed.centre else 1.0
