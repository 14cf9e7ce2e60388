"""A generator, and drawing a variant from it."""

import inspect
import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, partial
from pathlib import Path

from freebody.conventions import UNSET
from freebody.errors import InputError
from freebody.messages import ENGLISH
from freebody.problems.draft import Draft
from freebody.problems.drawing.draws import ACCIDENT, AcceptedDraw, Discard, Draw, Outdone, Pins
from freebody.problems.origin import Origin
from freebody.problems.problem import Problem
from freebody.problems.solver_results import with_solver_results
from freebody.problems.tolerance import USUAL, WIDEST
from freebody.problems.variant import Variant
from freebody.problems.vetting.absent_loads import absent_loads, require_absence
from freebody.problems.vetting.accidents import accident, near_miss
from freebody.problems.vetting.contrary_words import contrary_words
from freebody.problems.vetting.faults import disagreements
from freebody.problems.vetting.refusals import ANSWERABLE, METHOD_HOLDS, USES_PINS, Failures
from freebody.quantities.units import System

MOST_DRAWS = 3000
# With pins a built-in generator discards only what is invalid, so fewer draws settle it.
_MOST_PINNED_DRAWS = 500
# Pinned values may force an answer of zero; after this many such draws one is accepted.
_PATIENCE = 40
# Once a draw is valid, so many more may find one that suits the pinned values better.
_LOOK_FURTHER = 200
# So many draws tell whether a pin has a share in a refusal.
_TRIAL_DRAWS = 120


@dataclass(frozen=True)
class Generator(Origin):
    """A function that writes a problem, and draws variants of it. `attachments` are other files that it reads."""

    write: Callable[[Problem], None]
    attachments: tuple[Path, ...] = ()
    # A problem file discards only what it says, and `check` reports its accidental zeros.
    avoids_accidents: bool = True
    # What looks wrong in a problem file, but may be meant.
    warnings: tuple[str, ...] = ()
    # What its docstring says after the title.
    description: str = ""

    def variant(
        self,
        seed: str,
        system: System = "SI",
        pins: Pins | None = None,
        tolerance: Fraction = USUAL,
        discarded: Counter[str] | None = None,
    ) -> Variant:
        """The first acceptable draw for a seed. `discarded` counts the others, by reason."""
        most = _MOST_PINNED_DRAWS if pins and self.is_built_in else MOST_DRAWS
        search = self._plain._search(seed, system, pins or {}, tolerance, most)
        if search.best is None and pins and search.has_set_only:
            # The pins may belong to a form that only `set` picks, and so they pick it.
            wider = self._plain._search(seed, system, pins, tolerance, most, deals_all=True)
            search = wider if wider.best else search
        if search.best is None:

            def fails_alike(fewer: Pins) -> bool:
                again = self._plain._search(seed, system, fewer, tolerance, _TRIAL_DRAWS, is_trial=True)
                return again.best is None and search.failures.main[0] in again.failures.reasons

            raise search.failures.refusal(self.name, pins or {}, fails_alike)
        if discarded is not None:
            discarded.update(search.failures.reasons)
        if self.conventions == UNSET:
            return search.best if self._plain is self else replace(search.best, origin=self, language=self.language)
        draw = AcceptedDraw(attempt_seed(seed, search.best.attempt or 0), pins, is_built_in=self.is_built_in)
        draw.deals_all = search.deals_all
        return self._in_its_conventions(search.best, Problem(draw, system))

    @cached_property
    def _plain(self) -> "Generator":
        """As it chooses a draw: in English, and with no convention set."""
        is_plain = self.language is ENGLISH and self.conventions == UNSET
        return self if is_plain else replace(self, language=ENGLISH, conventions=UNSET)

    def _in_its_conventions(self, accepted: Variant, problem: Problem) -> Variant:
        with self.running():
            try:
                self.write(problem)
            except Discard as discard:
                raise ValueError(f"under the conventions it needs {discard}") from None
            variant = problem.draft.finish(self, accepted.attempt or 0)
            if variant.fingerprint != accepted.fingerprint:
                raise ValueError("it draws other numbers under the conventions")
        cautions = tuple(dict.fromkeys((*accepted.cautions, *problem.draw.cautions, *contrary_words(variant))))
        unmet = accepted.unmet_preferences
        return replace(variant, unmet_preferences=unmet, cautions=cautions, unset=lambda: accepted)

    def _search(
        self,
        seed: str,
        system: System,
        pins: Pins,
        tolerance: Fraction,
        most: int,
        *,
        is_trial: bool = False,
        deals_all: bool = False,
    ) -> "_Search":
        """Draw until one is flawless, or patience ends. A trial ends with the first that is valid."""
        search = _Search(deals_all=deals_all)
        tried: dict[str, int] = {}
        for attempt in range(most):
            draw, draft = Draw(attempt_seed(seed, attempt), pins, is_built_in=self.is_built_in), Draft()
            draw.cost_to_beat, draw.deals_all = search.cost, deals_all
            try:
                with self.running():
                    variant = self._accepted(Problem(draw, system, draft=draft), attempt, max(WIDEST, tolerance))
                    flaw = accident(variant) if self.avoids_accidents else None
                    cost = draw.cost + (ACCIDENT if flaw else 0)
                    if (draw.is_untried or draw.cost) and self.avoids_accidents and cost < search.cost:
                        _require_agreement(variant)
            except Outdone:
                pass
            except Discard as discard:
                search.failures.add(discard, draw)
            else:
                search.weigh(variant, cost, flaw, attempt)
            draft.close()
            search.has_set_only |= bool(draft.set_only)
            if search.is_over(attempt, pins) or (is_trial and search.best):
                break
            drawn = {var.name: var.value for var in draft.variables.values() if var.role == "given"}
            tried.setdefault(repr((draft.choices, drawn)), attempt)
            # Where the ranges are few, all have been tried long before the limit.
            if attempt > 100 + 10 * next(reversed(tried.values())):
                break
        return search

    def _accepted(self, problem: Problem, attempt: int, widest: Fraction) -> Variant:
        draw = problem.draw
        try:
            self.write(problem)
        except (ArithmeticError, ValueError, LookupError):
            for load in absent_loads(problem.draft.variables.values()):
                problem.require(False, f"the load {load.name} for its question", but="a part has no answer")
            problem.require(not (draw.is_untried or draw.cost), ANSWERABLE, but="one has none")
            raise
        except InputError as error:
            # A model refuses these sizes, but those of another draw may suit the pins. A bad pin has its place.
            is_drawn_so = self.is_built_in and draw.is_untried and not error.place
            problem.require(not is_drawn_so, "a structure that can exist", but=str(error))
            raise
        variant = problem.draft.finish(self, attempt)
        if self.is_built_in and (reason := near_miss(variant)):
            problem.prefer(False, reason)
            variant = replace(variant, unmet_preferences=(*variant.unmet_preferences, reason))
        if not 0 < len(variant.parts) <= 26:
            raise InputError(f"the problem asks {len(variant.parts)} parts. Ask between 1 and 26.")
        drawn = {*variant.choices, *(var.name for var in variant.givens if var.role == "given")}
        problem.require(drawn.issuperset(draw.pins), USES_PINS, but="each lacks one of them")
        require_absence(problem, variant)
        for part in variant.value_parts:
            if part.tolerance is None and variant.needs.get(part.name, 0) > widest:
                _too_sensitive(problem, part.name, widest)
        return replace(variant, cautions=tuple(draw.cautions)) if draw.cautions else variant


def _too_sensitive(problem: Problem, name: str, widest: Fraction) -> None:
    """Rounding to three figures moves a part out of the widest tolerance."""
    within = f"within {float(widest):.0%}"
    if not problem.draw.pins:
        remedy = "give that part a tolerance of its own if it cannot"
        raise Discard(f"three-figure arithmetic keeps {name} {within} ({remedy})")
    problem.draw.caution(f"three-figure arithmetic does not keep {name} {within}, so its tolerance is wider.")


def _require_agreement(variant: Variant) -> None:
    """Beyond the draws that a generator was written for, its steps are not trusted without their second routes."""
    try:
        fault = next(disagreements(variant), None)
    except (ArithmeticError, ValueError, LookupError, InputError):
        raise Discard(ANSWERABLE, "one has none") from None
    if fault:
        raise Discard(METHOD_HOLDS, "an independent solver finds another answer")


@dataclass
class _Search:
    """The best draw so far with its cost, and why others failed."""

    best: Variant | None = None
    cost: float = math.inf
    first_valid: int = 0
    accidents: int = 0
    has_set_only: bool = False
    deals_all: bool = False
    failures: Failures = field(default_factory=Failures)

    def weigh(self, variant: Variant, cost: int, flaw: str | None, attempt: int) -> None:
        if flaw:
            self.accidents += 1
            self.failures.reasons[flaw] += 1
        if self.best is None:
            self.first_valid = attempt
        if cost < self.cost:
            self.best, self.cost = variant, cost

    def is_over(self, attempt: int, pins: Pins) -> bool:
        if self.best is None:
            return self.failures.are_final(pins)
        has_looked_long = self.cost > ACCIDENT and attempt >= self.first_valid + _LOOK_FURTHER
        return not self.cost or self.accidents >= _PATIENCE or has_looked_long


def attempt_seed(seed: str, attempt: int) -> str:
    return f"{seed}\x1f{attempt}"


def title_of(docstring: str) -> str:
    return docstring.partition("\n")[0].rstrip(".")


def generator(
    id: str, *, level: int = 2, minutes: int = 15, revision: int = 1
) -> Callable[[Callable[[Problem], None]], Generator]:
    """Declare a generator, with an id such as `axial/tie-rod`. Its docstring's first line is the title."""

    def declare(write: Callable[[Problem], None]) -> Generator:
        docstring, source = inspect.getdoc(write) or id, Path(write.__code__.co_filename)
        writer, said = partial(with_solver_results, write), " ".join(docstring.partition("\n")[2].split())
        return Generator(id, title_of(docstring), level, minutes, source, revision, writer, description=said)

    return declare
