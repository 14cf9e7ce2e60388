"""What a formula may ask of a [bar] or a [shaft], and the general solver's answers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from freebody.errors import InputError
from freebody.mechanics.members.bars import Bar, Parallel, Shaft, Tapered, named_segments, solve, spans
from freebody.problem_files.bars.runs import anchors
from freebody.problem_files.formulas import Arguments, Probe
from freebody.quantities.expr import ZERO, Expr, Var, expr, quantity
from freebody.quantities.reworking import changed
from freebody.quantities.units import NONE, unit

if TYPE_CHECKING:
    from freebody.mechanics.members.network_solver import NetworkSolution

# The solver's name for each of the shaft's own words.
SYNONYMS = {"torque": "force", "twist": "stretch", "polar_moment": "area"}
_AT_A_PLACE = ("force", "stress", "area")


def _probes(table: str, units: Mapping[str, str]) -> dict[str, Probe]:
    def probe(name: str, measured_in: str) -> Probe:
        forms = ("q", "qn") if SYNONYMS.get(name, name) in _AT_A_PLACE else ("q",)
        example = f"{name}('A')" if name in ("reaction", "movement") else f"{name}('AB')"
        return Probe(table, forms, example, lambda _: unit(measured_in).dimension, is_angle=measured_in == "rad")

    return {name: probe(name, measured_in) for name, measured_in in units.items()}


BAR_PROBES = _probes(
    "bar", {"reaction": "N", "force": "N", "stress": "Pa", "stretch": "m", "movement": "m", "area": "m^2"}
)
SHAFT_PROBES = _probes(
    "shaft",
    dict.fromkeys(("reaction", "force", "torque"), "N*m")
    | dict.fromkeys(("stretch", "twist", "movement"), "rad")
    | {"stress": "Pa", "polar_moment": "m^4"},
)


@dataclass(frozen=True)
class Question:
    """A probe, checked against the bar. `share` is None where the result is the same all along the segment."""

    result: str
    subject: str
    share: Expr | None = None


def question(bar: Bar, name: str, arguments: Arguments) -> Question:
    result, subject, segments = SYNONYMS.get(name, name), str(arguments[0]), named_segments(bar)
    bundles = [span for span, content in spans(bar).items() if isinstance(content, Parallel)]
    subjects = {"reaction": list(bar.fixed), "movement": list(bar.nodes), "stress": [*segments], "area": [*segments]}
    if subject not in (allowed := subjects.get(result, sorted([*segments, *bundles]))):
        remedy = f"Use one of: {', '.join(allowed)}." if allowed else "No node is fixed."
        raise InputError(f"{name}() does not take '{subject}'. {remedy}")
    share = expr(arguments[1]) if len(arguments) > 1 else None
    if share is not None and (share.dimension != NONE or share.symbolic or not 0 <= share <= 1):
        raise InputError(f"s in {name}() is a share of the segment's length, from 0 to 1. Divide by that length.")
    if result not in _AT_A_PLACE or subject in bundles:
        return Question(result, subject)
    loaded, tapered = bool(segments[subject].load), isinstance(segments[subject].section, Tapered)
    if not {"force": loaded, "area": tapered, "stress": loaded or tapered}[result]:
        return Question(result, subject)
    if share is None:
        raise InputError(f"{name}() varies along {subject}. Say where, like {name}('{subject}', 0) for its left end.")
    return Question(result, subject, share)


class Solver:
    """The general solver, in floats. `names` are the file's givens, symbols and steps."""

    def __init__(self, bar: Bar, names: Mapping[str, Var]) -> None:
        self._bar, self._names = bar, list(names.values())

    @cached_property
    def _solution(self) -> "NetworkSolution":
        numbers = {var: quantity(var.value / var.unit.size, var.unit) for var in self._names if var.symbolic}
        bar = changed(self._bar, {var: var for var in self._names} | numbers)
        return solve(replace(bar, fixed=anchors(bar)), exact=False)

    def answer(self, asked: Question) -> float:
        found, subject, share = self._solution, asked.subject, float(asked.share or ZERO)
        if asked.result in ("reaction", "movement"):
            return float(getattr(found, asked.result)(subject))
        if asked.result == "stretch":
            return float(found.movement(subject[1]) - found.movement(subject[0]))
        if asked.result == "force":
            return sum(found.force(name, share) for name in named_segments(self._bar) if name.startswith(subject))
        stress = float(found.stress(subject, share))
        return abs(stress) if isinstance(self._bar, Shaft) else stress
