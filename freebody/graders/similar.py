"""Wrong answers that fit one classmate's paper, and how likely that is by chance.

Parts move together: a paper that agrees with another on a force tends to agree on its stress. So the chance
of agreeing on a set of parts is not a product of guesses. It is measured, part after part, on pairs of this
class's own keys. The result is then multiplied by the number of pairs and of sets that were looked at.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import numpy as np
from numpy.typing import NDArray

from freebody.graders.judging import band
from freebody.graders.marking import Mark, Script

# Listed if an honest class would show as strong a match less often than this.
LISTED_BELOW = 0.02
_FEWEST_PARTS = 3
_MOST_PAIRS = 40_000
_NEAREST_PAIRS = 10
_MOST_SOURCES = 8
# A classmate's own wrong answer counts as fitting if it is this near, and has enough digits to be no guess.
_SAME, _DIGITS = 0.002, 3

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Match:
    """`chance` is that of finding so strong a match anywhere in an honest class."""

    student_id: str
    source_id: str
    parts: list[str]
    chance: float


class _Intervals:
    """Finds whose interval holds a value, by bisection."""

    def __init__(self, owners: Indices, centres: Floats, slacks: Floats) -> None:
        order = np.argsort(centres, kind="stable")
        self.owners, self.low, self.high = owners[order], (centres - slacks)[order], (centres + slacks)[order]
        self.highest_so_far = np.maximum.accumulate(self.high)
        self.lowest_from_here = np.minimum.accumulate(self.low[::-1])[::-1]

    def holding(self, value: float) -> Indices:
        span = slice(self.highest_so_far.searchsorted(value), self.lowest_from_here.searchsorted(value, "right"))
        return self.owners[span][(self.low[span] <= value) & (value <= self.high[span])]


class _Problem:
    """The numeric parts of one problem, for the students (`members`) who had it from the same generator."""

    def __init__(self, members: list[int], marks: list[list[Mark]], tolerance: Fraction) -> None:
        self.labels = [mark.part.label for mark in marks[0]]
        self.size, owners = len(members), np.array(members)
        bands = [[band(mark.part, tolerance) for mark in row] for row in marks]
        self.centres = np.array([[float(b.centre % b.period if b.period else b.centre) for b in row] for row in bands])
        self.slacks = np.array([[float(b.slack) for b in row] for row in bands]) + 1e-9 * abs(self.centres) + 1e-300
        self.wrong = {member: _wrong_values(row) for member, row in zip(members, marks, strict=True)}
        self.keys, self.slips = [], []
        for at in range(len(self.labels)):
            self.keys.append(_Intervals(owners, self.centres[:, at], self.slacks[:, at]))
            slipped = [member for member in members if _is_telling(at, self.wrong[member])]
            values = np.array([self.wrong[member][at] for member in slipped])
            self.slips.append(_Intervals(np.array(slipped, np.intp), values, _SAME * abs(values)))
        steps = np.arange(1, min(self.size // 2, max(1, _MOST_PAIRS // self.size)) + 1)
        one = np.tile(np.arange(self.size), len(steps))
        other = (one + np.repeat(steps, self.size)) % self.size
        # For each part and pair of papers: how many tolerances apart their answers are.
        gaps = abs(self.centres[one] - self.centres[other]) / np.maximum(self.slacks[one], self.slacks[other])
        self.gaps: Floats = np.ascontiguousarray(gaps.T)
        self.agreement = cache(self._agreement)

    def _agreement(self, parts: tuple[int, ...]) -> float:
        """The chance that two papers agree on all these parts."""
        *earlier, last = parts
        gaps, reach = self.gaps[last], 1.0
        if earlier and len(gaps):
            # Where too few pairs agree on the earlier parts, the nearest ones stand in, with as wide a margin.
            apart = self.gaps[earlier].max(axis=0)
            nearest = min(_NEAREST_PAIRS, len(apart)) - 1
            reach = max(reach, float(np.partition(apart, nearest)[nearest]))
            gaps = gaps[apart <= reach]
        share = (int(np.count_nonzero(gaps <= reach)) + 1) / (len(gaps) + 1)
        return share * self.agreement(tuple(earlier)) if earlier else share

    def fits(self, member: int) -> dict[int, tuple[Indices, Indices]]:
        """For each wrong answer: the classmates for whom it is right, and those who gave the same."""
        found = {}
        for at, value in self.wrong[member].items():
            right, same = self.keys[at].holding(value), self.slips[at].holding(value)
            same = same[same != member] if _is_telling(at, self.wrong[member]) else same[:0]
            found[at] = right[right != member], same
        return found

    def chance(self, fitting: dict[int, set[int]], source: int) -> tuple[float, list[str]]:
        """That some set of the wrong answers, as large as this one, fits one given classmate."""
        parts = tuple(at for at, members in fitting.items() if source in members)
        others = max(1, self.size - 1)
        # A value that is common in the class says less than the average one.
        crowding = max([1, *((len(fitting[at]) - 1) / others / self.agreement((at,)) for at in parts)])
        rivals = len(set.intersection(*(fitting[at] for at in parts))) - 1
        alone = max(self.agreement(parts) * crowding, rivals / others)
        return alone * math.comb(len(fitting), len(parts)), [self.labels[at] for at in parts]


def _wrong_values(marks: list[Mark]) -> dict[int, float]:
    return {
        at: float(mark.value % Fraction(mark.part.period) if mark.part.period else mark.value)
        for at, mark in enumerate(marks)
        if mark.value and mark.verdict != "correct"
    }


def _is_telling(at: int, values: dict[int, float]) -> bool:
    if at not in values or list(values.values()).count(values[at]) > 1:
        return False
    return float(f"{values[at]:.{_DIGITS - 1}g}") != values[at]


def find_similar(scripts: Sequence[Script], tolerance: Fraction) -> list[Match]:
    """The strongest match of each student who has one, the least likely first. Give the marks before overrides."""
    groups: dict[tuple[str, ...], dict[int, list[Mark]]] = defaultdict(dict)
    for member, script in enumerate(scripts):
        for variant in script.student.problems:
            if marks := [mark for mark in script.of(variant) if mark.part.kind == "number"]:
                groups[variant.generator, *(mark.part.label for mark in marks)][member] = marks
    problems = [_Problem(list(group), list(group.values()), tolerance) for group in groups.values()]
    pairs = len(scripts) * (len(scripts) - 1)
    matches: dict[frozenset[int], Match] = {}
    for member, script in enumerate(scripts):
        own = [problem for problem in problems if problem.wrong.get(member)]
        for chance, source, labels in sorted(_sources(member, own))[:1]:
            match = Match(script.student.id, scripts[source].student.id, labels, chance * pairs)
            known = matches.get(pair := frozenset((member, source)))
            if match.chance < (known.chance if known else LISTED_BELOW):
                matches[pair] = match
    return sorted(matches.values(), key=lambda match: (match.chance, match.student_id))


def _sources(member: int, problems: list[_Problem]) -> list[tuple[float, int, list[str]]]:
    if sum(len(problem.wrong[member]) for problem in problems) < _FEWEST_PARTS:
        return []
    fits = [problem.fits(member) for problem in problems]
    fitting = [{at: {*right.tolist(), *same.tolist()} for at, (right, same) in found.items()} for found in fits]
    right_for = set(np.concatenate([right for found in fits for right, _ in found.values()]).tolist())
    counts = Counter[int]()
    for found in fitting:
        for members in found.values():
            counts.update(members)
    likely = sorted((-count, source) for source, count in counts.items() if count >= _FEWEST_PARTS)
    sources = []
    for source in [source for _, source in likely if source in right_for][:_MOST_SOURCES]:
        shared = [(p, f) for p, f in zip(problems, fitting, strict=True) if any(source in m for m in f.values())]
        found_in = sorted(problem.chance(found, source) for problem, found in shared)
        for taken in range(1, len(found_in) + 1):
            chance = math.prod(chance for chance, _ in found_in[:taken]) * math.comb(len(problems), taken)
            labels = [label for _, labels in found_in[:taken] for label in labels]
            if len(labels) >= _FEWEST_PARTS:
                sources.append((chance, source, sorted(labels, key=lambda label: (len(label), label))))
    return sources
