"""Which problems a practice set holds, and drawing them."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import cycle, islice
from pathlib import Path

from freebody.courses.formula_sheets import formula_sheets
from freebody.errors import InputError
from freebody.exams.dealing import numbered
from freebody.exams.exam_file import Slot
from freebody.locales.own_catalogue import CourseLanguage
from freebody.practice_sets.unused_variants import slot_warnings, unused_variants
from freebody.problems.drawing.draws import random_index
from freebody.problems.generator import Generator
from freebody.progress import Progress, no_progress
from freebody.quantities.units import System
from freebody.render.documents import Chapter, Front, Numbered

USUAL_COUNT = 5


@dataclass(frozen=True)
class Plan:
    """A set that is still to be drawn.

    It avoids the `issued` fingerprints. Its templates, and the files that they name, lie under `course`.
    """

    front: Front
    slots: Sequence[Slot]
    seed: str
    units: System
    issued: Container[str]
    course: Path
    spoken: CourseLanguage
    formulas: bool = False

    @property
    def templates(self) -> Path:
        return self.course / "templates"

    def draw(self, variants: int, warnings: list[str], progress: Progress = no_progress) -> list[Chapter]:
        """Up to so many variants of each problem. A problem that has none left is left out."""
        problems: dict[str, list[list[Numbered]]] = {}
        used: set[str] = set()
        number, tolerance = 0, Fraction(self.front.tolerance) / 100
        for place, slot in enumerate(self.slots, 1):
            seed = f"practice\x1f{self.seed}\x1f{place}"
            drawn = unused_variants(slot, seed, self.units, tolerance, variants, self.issued, used)
            used.update(variant.fingerprint for variant in drawn)
            warnings += slot_warnings(slot, drawn)
            if drawn:
                number += 1
                problems.setdefault(slot.chapter, []).append([numbered(replace(slot, number=number), v) for v in drawn])
            else:
                name = slot.generators[0].name
                warnings.append(f"{name} has no variant left that is not in an exam or this set. Widen its ranges.")
            progress("Drawing problems", place, len(self.slots))
        return [self._chapter(title, own) for title, own in problems.items()]

    def _chapter(self, title: str, problems: list[list[Numbered]]) -> Chapter:
        topics = [versions[0].variant.origin.topic for versions in problems]
        chosen = problems[0][0].variant.origin.conventions
        return Chapter(title, formula_sheets(topics if self.formulas else (), chosen, self.front.language), problems)


def slots_of(generators: Iterable[Generator]) -> list[Slot]:
    """One for each id."""
    return list({g.id: Slot(0, g.id, (g,), {}, None) for g in generators}.values())


def chosen(slots: Sequence[Slot], count: int | None, level: int | None, seed: str) -> list[Slot]:
    """So many problems, each chapter easy to hard. None comes twice before all have come once."""
    fitting = [slot for slot in slots if level in (None, slot.generators[0].level)]
    if not fitting:
        levels = ", ".join(map(str, sorted({slot.generators[0].level for slot in slots})))
        raise InputError(f"None of these problems has level {level}. Their levels are {levels}.")
    if count:
        fitting = list(islice(cycle(shuffled(fitting, seed)), count))
    chapters = [slot.chapter for slot in slots]
    return sorted(fitting, key=lambda s: (chapters.index(s.chapter), s.generators[0].level, s.generators[0].minutes))


def shuffled(slots: Iterable[Slot], seed: str) -> list[Slot]:
    return sorted(slots, key=lambda slot: random_index(2**64, seed, slot.identity))
