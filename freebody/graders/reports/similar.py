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
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from freebody.graders.judging import band
from freebody.graders.marks import Mark, Script

# Listed if an honest class would show as strong a match less often than this.
LISTED_BELOW = 0.05
_FEWEST_PARTS = 3
_MOST_PAIRS = 40_000
_NEAREST_PAIRS = 12
# So many more or fewer classmates with a value are noise.
_FEW = 5
_MOST_SOURCES = 8
# A classmate's own wrong answer counts as fitting if it is this near, and has enough digits to be no guess.
_SAME, _DIGITS = 0.002, 3

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Match:
    """A student whose wrong answers fit a classmate's paper.

    `chance` is that of finding so strong a match anywhere in an honest class.
    """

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
        self.explained = {
            (member, at)
            for member, row in zip(members, marks, strict=True)
            for at, mark in enumerate(row)
            if mark.cause or mark.verdict == "follow-through"
        }
        self.keys, self.slips = [], []
        for at in range(len(self.labels)):
            self.keys.append(_Intervals(owners, self.centres[:, at], self.slacks[:, at]))
            slipped = [member for member in members if _is_distinctive(at, self.wrong[member])]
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
        gaps = self.gaps[last]
        if not earlier or not len(gaps):
            return _share(gaps, 1)
        # Where too few pairs agree on the earlier parts, the nearest ones stand in, with as wide a margin.
        apart = self.gaps[earlier].max(axis=0)
        nearest = min(_NEAREST_PAIRS, len(apart)) - 1
        reach = max(1.0, float(np.partition(apart, nearest)[nearest]))
        near, anyone = _share(gaps[apart <= reach], reach), _share(gaps, reach)
        # From 0, where the earlier parts fix this one, to 1, where they say nothing of it. Only so far does
        # the narrower, true margin make agreement rarer.
        freedom = min(1, math.log(near) / math.log(anyone)) if anyone < 1 else 0
        return float(near * (_share(gaps, 1) / anyone) ** freedom) * self.agreement(tuple(earlier))

    def fits(self, member: int) -> tuple[dict[int, set[int]], list[int]]:
        """For each wrong answer, the classmates for whom it is right or who gave the same. And each of them once
        for every answer that their own paper explains: as right, as a known slip or as following through.
        """
        found, origins = {}, []
        for at, value in self.wrong[member].items():
            right = self.keys[at].holding(value).tolist()
            same = self.slips[at].holding(value).tolist() if _is_distinctive(at, self.wrong[member]) else []
            found[at] = {*right, *same} - {member}
            origins += right + [other for other in same if (other, at) in self.explained]
        return found, origins

    def chance(self, fitting: dict[int, set[int]], source: int) -> tuple[float, list[str]]:
        """That some set of the wrong answers, as large as this one, fits one given classmate."""
        parts = tuple(at for at, members in fitting.items() if source in members)
        others = max(1, self.size - 1)
        # A value that is common in the class says less than the average one.
        usual = {at: others * self.agreement((at,)) for at in parts}
        crowding = max([1, *((len(fitting[at]) - 1 + _FEW) / (usual[at] + _FEW) for at in parts)])
        rivals = len(set.intersection(*(fitting[at] for at in parts))) - 1
        alone = max(self.agreement(parts) * crowding, rivals / others)
        return alone * math.comb(len(fitting), len(parts)), [self.labels[at] for at in parts]


def _share(gaps: Floats, reach: float) -> float:
    """Of the pairs that lie within reach; never none."""
    return (int(np.count_nonzero(gaps <= reach)) + 1) / (len(gaps) + 1)


def _wrong_values(marks: list[Mark]) -> dict[int, float]:
    return {
        at: float(mark.value % Fraction(mark.part.period) if mark.part.period else mark.value)
        for at, mark in enumerate(marks)
        if mark.value and mark.verdict != "correct"
    }


def _is_distinctive(at: int, values: dict[int, float]) -> bool:
    """Whether the part has a wrong value that is unlike a guess: given only once, and with enough digits."""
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
    found = []
    for member, script in enumerate(scripts):
        own = [problem for problem in problems if problem.wrong.get(member)]
        for chance, source, labels, explained in sorted(_sources(member, own))[:1]:
            if chance * pairs < LISTED_BELOW:
                found.append((explained, Match(script.student.id, scripts[source].student.id, labels, chance * pairs)))
    # Shared slips point both ways. The source is the one whose paper explains more of them.
    found.sort(key=lambda entry: (entry[0], -entry[1].chance))
    matches = {frozenset((match.student_id, match.source_id)): match for _, match in found}
    return sorted(matches.values(), key=lambda match: (match.chance, match.student_id))


def _sources(member: int, problems: list[_Problem]) -> list[tuple[float, int, list[str], int]]:
    """For likely classmates: the chance, who, the parts that fit, and how many answers their paper explains."""
    if sum(len(problem.wrong[member]) for problem in problems) < _FEWEST_PARTS:
        return []
    fitting, origins = zip(*(problem.fits(member) for problem in problems), strict=True)
    explains = Counter(chain.from_iterable(origins))
    counts = Counter(chain.from_iterable(members for found in fitting for members in found.values()))
    likely = sorted((-count, source) for source, count in counts.items() if count >= _FEWEST_PARTS)
    sources = []
    for source in [source for _, source in likely if explains[source]][:_MOST_SOURCES]:
        shared = [(p, f) for p, f in zip(problems, fitting, strict=True) if any(source in m for m in f.values())]
        found_in = sorted(problem.chance(found, source) for problem, found in shared)
        for taken in range(1, len(found_in) + 1):
            chance = math.prod(chance for chance, _ in found_in[:taken]) * math.comb(len(problems), taken)
            labels = [label for _, labels in found_in[:taken] for label in labels]
            if len(labels) >= _FEWEST_PARTS:
                sources.append(
                    (chance, source, sorted(labels, key=lambda label: (len(label), label)), explains[source])
                )
    return sources
