"""Trying many variants of one generator before a student sees one."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from freebody.checks.conventions.proving import Proving
from freebody.checks.copying import copied_share
from freebody.checks.depth import Depth
from freebody.checks.inspection import Inspection, keys_of
from freebody.checks.mix import Mix
from freebody.checks.survey import Survey
from freebody.problems.drawing.draws import Pins
from freebody.problems.generator import Generator
from freebody.problems.tolerance import USUAL
from freebody.problems.variant import SetOnly
from freebody.problems.vetting.faults import (
    Fault,
)
from freebody.quantities.units import System

# A generator that fails on so many seeds from the first on is given up.
_FIRST_TRIES = 3


@dataclass(frozen=True)
class Checked:
    """What a check found of one generator in one unit system. Each fault names the seed with which `preview` shows it.

    `discarded` is the share of draws thrown away. `copying` is the share of the numeric points that a
    classmate's right answers earn. `unverified` names the parts that have no second route. `warnings` are what
    looks wrong but may be meant. `work_ratio` is the work of the hardest layout over that of the easiest, and
    `choice_share` the largest share of variants in which one option of a choice is right.
    """

    problem: str
    units: System
    variants: int
    distinct: int
    discarded: float
    copying: float
    unverified: list[str]
    faults: list[Fault]
    warnings: list[str]
    work_ratio: float | None = None
    choice_share: float | None = None
    set_only: list[SetOnly] = field(default_factory=list)


def is_problem_file(generator: Generator) -> bool:
    return generator.source.suffix.lower() == ".toml"


def check_generator(
    generator: Generator,
    units: System,
    variants: int,
    pins: Pins | None = None,
    tolerance: Fraction = USUAL,
    *,
    in_depth: bool = False,
    tries_conventions: bool = False,
) -> Checked:
    """Inspect so many variants, and draw as many more as a verdict on them all takes.

    `in_depth` also judges the mix, the solutions, the extra parts and the options that only `set` picks.
    The generator's own conventions are always proved. If it has none, `tries_conventions` proves every value.
    """
    inspection, survey = Inspection(), Survey(generator.is_built_in)
    depth = Depth(generator, units, pins or {}, tolerance, Mix(wants_more=in_depth))
    proving = Proving(generator, units, pins or {}, tolerance, tries_conventions)
    discarded: Counter[str] = Counter()
    seed, has_drawn = 0, False
    while seed < variants or not survey.size or survey.wants_more(seed):
        seed += 1
        is_asked_for = seed <= variants
        try:
            variant = generator.variant(f"preview {seed}", units, pins, tolerance, discarded if is_asked_for else None)
            has_drawn = True
            keys = keys_of(variant, tolerance)
            survey.add(seed, variant, keys)
            if depth.mix.wants_more:
                depth.mix.add(variant, keys)
            if is_asked_for:
                inspection.add(seed, variant, keys)
                proving.add(seed)
                if in_depth:
                    depth.add(seed, variant)
        except Exception as error:
            # A problem file that gives no variant at all is bad input, as a misspelt key is.
            if is_problem_file(generator) and seed == _FIRST_TRIES and not has_drawn:
                raise
            inspection.note_error(seed, error, generator)
            # A failed draw may take thousands of attempts, and the verdict is a fault already.
            if (seed >= _FIRST_TRIES and not survey.size) or (survey.size and not is_asked_for):
                break
    if in_depth and not any(fault.kind == "crash" for fault in inspection.faults()):
        depth.complete(seed, inspection)
        for form, offered_with in () if pins else depth.set_only.items():
            proving.add(1, {**offered_with, form.name: form.option})
    shortfalls = depth.faults()
    # For a course's own problem, or its own numbers, falling short is only a warning.
    is_strict = generator.is_built_in and not pins
    # A lecturer's own numbers may well make an answer zero, or a named mistake harmless.
    excused = ("zero", "mistake") if pins and generator.is_built_in else ()
    return Checked(
        problem=generator.name,
        units=units,
        variants=variants,
        distinct=len(inspection.fingerprints),
        discarded=discarded.total() / (discarded.total() + variants),
        copying=copied_share(max(inspection.keys, depth.mix.keys, key=len)),
        unverified=sorted(inspection.unverified),
        faults=[
            *(fault for fault in survey.faults() if fault.kind not in excused),
            *inspection.faults(),
            *proving.inspection.faults(),
            *(shortfalls if is_strict else ()),
        ],
        warnings=[
            *generator.warnings,
            *inspection.warnings(),
            *survey.warnings(),
            *depth.mix.warnings(),
            *(f"{fault.kind}: {fault.message}" for fault in shortfalls if not is_strict),
        ],
        work_ratio=depth.mix.work_ratio,
        choice_share=depth.mix.choice_share,
        set_only=list(depth.set_only),
    )
