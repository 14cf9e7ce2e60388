"""The class's results in figures."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from freebody.graders.marks import Mark, Script

# A kind of variant is called harder if chance, over all the kinds compared, explains it less often than this.
SIGNIFICANT = 0.05
FEWEST_IN_GROUP = 10
_MISTAKES_SHOWN = 3
_CAUSES = {
    "sign": "Wrong sign.",
    "scale": "Off by a power of ten.",
    "unit": "A unit of the wrong kind.",
    "rounding": "Too few figures.",
}

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class PartFigures:
    """How the class did on one part.

    `difficulty` is the share of its points earned; `discrimination` its correlation with the other parts' sum.
    `text` is the commonest of its `texts` wordings.
    """

    label: str
    text: str
    texts: int
    difficulty: float
    discrimination: float | None
    verdicts: Counter[str]
    mistakes: list[tuple[str, int]]


@dataclass(frozen=True)
class ProblemFigures:
    number: int
    title: str
    students: int
    parts: list[PartFigures]


@dataclass(frozen=True)
class Contrast:
    """A kind of variant against the others. `gap` is in shares of the problem's points, among equal students."""

    problem: int
    kind: str
    students: int
    share: float
    others: float
    gap: float
    chance: float


def _varies(values: Floats) -> bool:
    return len(values) > 1 and float(np.ptp(values)) > 1e-9


def _points(scripts: Sequence[Script], labels: Sequence[str]) -> Floats:
    rows = [[float(s.marks[label].points) if label in s.marks else 0.0 for label in labels] for s in scripts]
    return np.array(rows).reshape(len(scripts), len(labels))


def counting(scripts: Sequence[Script], labels: Sequence[str]) -> list[str]:
    """The parts that are worth something."""
    return [label for label in labels if any(label in s.marks and s.marks[label].most for s in scripts)]


def reliability(scripts: Sequence[Script], labels: Sequence[str]) -> float | None:
    """Cronbach's alpha over the parts. A problem that is picked from several counts as one, as its parts differ."""
    sources = defaultdict(set)
    for script in scripts:
        for number, problem in enumerate(script.student.problems, 1):
            sources[str(number)].add(problem.generator)
    items = defaultdict(list)
    for label in labels:
        items[label[:-1] if len(sources[label[:-1]]) > 1 else label].append(label)
    points = np.array([_points(scripts, parts).sum(axis=1) for parts in items.values()]).T
    if len(items) < 2 or not _varies(totals := points.sum(axis=1)):
        return None
    return len(items) / (len(items) - 1) * float(1 - points.var(axis=0).sum() / totals.var())


def problem_figures(scripts: Sequence[Script]) -> list[ProblemFigures]:
    """For each problem, and for each generator that it is picked from."""
    groups: dict[tuple[int, str, str], list[Script]] = defaultdict(list)
    for script in scripts:
        for number, problem in enumerate(script.student.problems, 1):
            groups[number, problem.generator, problem.title].append(script)
    figures = []
    for (number, _, title), group in sorted(groups.items()):
        labels = dict.fromkeys(part.label for script in group for part in script.student.problems[number - 1].parts)
        parts = [_part_figures(group, label) for label in counting(group, list(labels))]
        figures.append(ProblemFigures(number, title, len(group), parts))
    return figures


def _part_figures(scripts: Sequence[Script], label: str) -> PartFigures:
    had = [script for script in scripts if label in script.marks]
    marks = [script.marks[label] for script in had]
    own = np.array([float(mark.points) for mark in marks])
    rest = np.array([float(script.total) for script in had]) - own
    correlation = float(np.corrcoef(own, rest)[0, 1]) if _varies(own) and _varies(rest) else None
    difficulty = float(own.sum()) / sum(float(mark.most) for mark in marks)
    texts, verdicts = Counter(mark.part.text for mark in marks), Counter(mark.verdict for mark in marks)
    mistakes = _commonest_mistakes(marks)
    return PartFigures(label, texts.most_common(1)[0][0], len(texts), difficulty, correlation, verdicts, mistakes)


def _commonest_mistakes(marks: Sequence[Mark]) -> list[tuple[str, int]]:
    """A sentence and a count for each. A named mistake's words vary with the variant, so it is known by its id."""
    wordings: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for mark in marks:
        if mark.cause == "mistake":
            wordings[mark.cause, mark.mistake_id][mark.note] += 1
        elif mark.cause:
            wordings[mark.cause, ""][_CAUSES[mark.cause]] += 1
    commonest = sorted(wordings.values(), key=Counter.total, reverse=True)[:_MISTAKES_SHOWN]
    return [(sentences.most_common(1)[0][0], sentences.total()) for sentences in commonest]


def contrasts(scripts: Sequence[Script]) -> list[Contrast]:
    """Each generator and layout against the rest of its problem, the likeliest to be harder first."""
    found = []
    totals = [float(script.total) for script in scripts]
    for at in range(min((len(script.student.problems) for script in scripts), default=0)):
        shares: list[float] = []
        elsewhere = []
        kinds: dict[str, list[int]] = defaultdict(list)
        several = len({script.student.problems[at].generator for script in scripts}) > 1
        for script, total in zip(scripts, totals, strict=True):
            variant = script.student.problems[at]
            marks = script.of(variant)
            if most := sum(float(mark.most) for mark in marks):
                prefix = f"{variant.generator}, " if several else ""
                for kind in (variant.generator, *(f"{prefix}{name}: {it}" for name, it in variant.choices.items())):
                    kinds[kind].append(len(shares))
                points = sum(float(mark.points) for mark in marks)
                shares.append(points / most)
                elsewhere.append(total - points)
        for kind, members in sorted(kinds.items()):
            if FEWEST_IN_GROUP <= len(members) <= len(shares) - FEWEST_IN_GROUP:
                share, inside = np.array(shares), np.isin(np.arange(len(shares)), members)
                means = float(share[inside].mean()), float(share[~inside].mean())
                found.append((at + 1, kind, len(members), *means, *_gap(share, inside, np.array(elsewhere))))
    adjusted = [Contrast(*entry[:-1], min(1.0, entry[-1] * len(found))) for entry in found]
    return sorted(adjusted, key=lambda contrast: (contrast.chance, contrast.gap))


def _gap(share: Floats, inside: NDArray[np.bool_], elsewhere: Floats) -> tuple[float, float]:
    """By least squares, allowing for the score on the other problems; and the one-sided chance of so low a gap."""
    design = np.column_stack([inside, np.ones(len(share)), *([elsewhere] if _varies(elsewhere) else [])])
    inverse = np.linalg.pinv(design.T @ design)
    fit = inverse @ design.T @ share
    freedom = len(share) - design.shape[1]
    error = math.sqrt(float(((share - design @ fit) ** 2).sum()) / freedom * inverse[0, 0])
    gap = round(float(fit[0]), 12)
    return gap, _student_t(gap / max(error, 1e-9), freedom)


def _student_t(t: float, freedom: int) -> float:
    """The distribution function, by its finite series for a whole number of degrees of freedom."""
    angle, odd = math.atan(t / math.sqrt(freedom)), freedom % 2
    term, series = math.cos(angle) if odd else 1.0, 0.0
    for n in range(odd, freedom - 1, 2):
        series += term
        term *= math.cos(angle) ** 2 * (n + 1) / (n + 2)
    within = math.sin(angle) * series
    return max(0.0, (1 + (2 / math.pi * (angle + within) if odd else within)) / 2)
