"""What is wrong with single variants."""

from dataclasses import dataclass, field
from fractions import Fraction

from freebody.checks.preview import alone, preview_source
from freebody.courses import crashes
from freebody.errors import InputError
from freebody.keys.model import PartKey
from freebody.problems.answer_key import part_keys
from freebody.problems.generator import Generator
from freebody.problems.pages.prose import check_prose
from freebody.problems.second_routes import Tie
from freebody.problems.variant import Variant
from freebody.problems.vetting.dimensions import unread
from freebody.problems.vetting.faults import (
    Fault,
    disagreements,
    layout_faults,
    missing_givens,
    overruled,
    own_symbols,
    ties,
    wrong_dimensions,
)
from freebody.render.typst_engine import compile_typst

_MOST_TYPESET = 6


def keys_of(variant: Variant, tolerance: Fraction) -> list[PartKey]:
    if not variant.origin.is_built_in:
        # A user's figure may fail on a rare draw, so every sampled variant of theirs is drawn.
        _ = variant.page
    problem = alone(variant)
    return part_keys(variant, problem.labels, problem.points, tolerance)


@dataclass
class _Finding:
    fault: Fault
    first_seed: int
    setting: str
    times: int = 0


@dataclass
class Inspection:
    """What is wrong with single variants: their answers against the second routes, and their pages."""

    keys: list[list[PartKey]] = field(default_factory=list)
    fingerprints: set[str] = field(default_factory=set)
    typeset_layouts: set[str] = field(default_factory=set)
    unverified: set[str] = field(default_factory=set)
    findings: dict[str, _Finding] = field(default_factory=dict)
    # What a fault's message says besides its seed, to find the variant again.
    setting: str = ""
    # By message, the first seed.
    doubts: dict[str, int] = field(default_factory=dict)

    def add(self, seed: int, variant: Variant, keys: list[PartKey]) -> None:
        self.keys.append(keys)
        self.fingerprints.add(variant.fingerprint)
        for part in variant.value_parts:
            if not any(route.var is part.var and not isinstance(route, Tie) for route in variant.routes):
                self.unverified.add(part.name)
        self.unverified.update(part.name for part in variant.function_parts if not part.is_verified)
        for find in (disagreements, ties, missing_givens, wrong_dimensions, layout_faults):
            for fault in find(variant):
                self.note(seed, fault)
        for message in (*overruled(variant), *unread(variant), *variant.cautions, *own_symbols(variant)):
            self.doubts.setdefault(message, seed)
        for say in (mistake.say for key in keys for mistake in key.mistakes):
            check_prose(say)
        # Writing the source reads all its maths; the engine itself runs on a sample of the layouts.
        source, layout = preview_source(variant), repr(variant.choices)
        if seed <= 2 or (layout not in self.typeset_layouts and len(self.typeset_layouts) < _MOST_TYPESET):
            self.typeset_layouts.add(layout)
            compile_typst(source)

    def note(self, seed: int, fault: Fault) -> bool:
        """Count a fault, and say whether it is new. Faults that differ only in their numbers count as one."""
        gist = "".join(char for char in fault.message if char.isalpha())
        finding = self.findings.setdefault(gist, _Finding(fault, seed, self.setting))
        finding.times += 1
        return finding.times == 1

    def note_error(self, seed: int, error: Exception, generator: Generator) -> None:
        told = error if isinstance(error, InputError) else generator.failure(error)
        if self.note(seed, Fault("typesetting" if told.kind == "typesetting" else "crash", str(told))):
            crashes.trace(error)

    def faults(self) -> list[Fault]:
        return [
            Fault(
                found.fault.kind,
                f"{found.fault.message} (seed {found.first_seed}{found.setting}; {found.times} in all)",
            )
            for found in self.findings.values()
        ]

    def warnings(self) -> list[str]:
        return [f"{message} (seed {seed})" for message, seed in self.doubts.items()]
