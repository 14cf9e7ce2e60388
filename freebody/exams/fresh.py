"""Variants for practice and export: all different, and none that an exam has used."""

from fractions import Fraction
from pathlib import Path

from freebody.exams.exam_file import Slot
from freebody.keys.store import read_key
from freebody.problems.problem import random_index
from freebody.problems.variant import Variant
from freebody.quantities.units import System

_MOST_REPEATS = 60


def fresh_variants(
    slot: Slot, seed: str, units: System, count: int, used: set[str], tolerance: Fraction
) -> list[Variant]:
    """Up to `count` variants whose fingerprints are not yet `used`, and then are."""
    variants: list[Variant] = []
    draw = repeats = 0
    while len(variants) < count and repeats < _MOST_REPEATS:
        draw += 1
        generator = slot.generators[random_index(len(slot.generators), seed, draw)]
        variant = generator.variant(f"{seed}\x1f{draw}", units, slot.pins, tolerance)
        repeats = repeats + 1 if variant.fingerprint in used else 0
        if not repeats:
            used.add(variant.fingerprint)
            variants.append(variant)
    return variants


def issued_fingerprints(*courses: Path) -> set[str]:
    """Those of every exam that was built directly under one of these folders."""
    builds = {path.parents[1].resolve() for course in courses for path in course.glob("*/keys/key.json")}
    return {p.fingerprint for folder in builds for student in read_key(folder).students for p in student.problems}
