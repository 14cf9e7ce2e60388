"""One draw of a problem, as a frozen record."""

import hashlib
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from freebody.conventions import UNSET
from freebody.figures.primitives import Figure
from freebody.figures.words import drawing_in
from freebody.keys.model import stored
from freebody.locales.subscripts import with_subscripts
from freebody.mechanics.structures.structure import Structure
from freebody.messages import ENGLISH, Language, Text
from freebody.problems import tolerance
from freebody.problems.conventions.symbols import AddedByExam, PageSymbols, is_own_text, meant_in, points_of
from freebody.problems.origin import Origin
from freebody.problems.pages.blocks import Block, ModelAnswer, Paragraph
from freebody.problems.pages.given import given_line, named_givens
from freebody.problems.pages.prose import Wording
from freebody.problems.pages.solution import worded_passages
from freebody.problems.pages.statement import Page, PrintedPart, page_of, parts_of, statement_of
from freebody.problems.parts import FunctionPart, HandPart, Part, ValuePart
from freebody.problems.passages import Passage, Prose, Stated
from freebody.problems.second_routes import SecondRoute
from freebody.quantities.expr import Var
from freebody.quantities.lettering import USUAL_LETTERS, Lettering, Symbol, lettering_figures
from freebody.quantities.units import System


@dataclass(frozen=True)
class SetOnly:
    """An option of the choice `name` that chance never deals, and the minutes that the problem takes with it."""

    name: str
    option: str
    minutes: int


@dataclass(frozen=True)
class Extra:
    """Writes parts that are off by default, with the `Problem` that it is given.

    Their working goes after so many passages of the solution, or with no `place` at its end.
    """

    write: Callable[[Any], None]
    place: int | None = None


@dataclass(frozen=True, eq=False)
class Variant:
    """All that a generator wrote for one draw. `edits` makes changed copies.

    The properties are pure functions of the fields, worked out when first wanted. `attempt` counts the draws
    that were discarded before this one, where that is known.
    """

    origin: Origin
    choices: Mapping[str, str]
    variables: Mapping[str, Var]
    statement: tuple[Stated, ...]
    working: tuple[Passage, ...]
    parts: tuple[Part, ...]
    routes: tuple[SecondRoute, ...] = ()
    unmet_preferences: tuple[str, ...] = ()
    attempt: int | None = 0
    language: Language = ENGLISH
    extras: tuple[Extra, ...] = ()
    system: System = "SI"
    # For the lecturer: where pinned values go beyond what the theory on the page describes well.
    cautions: tuple[str, ...] = ()
    # Of all its choices, whether picked or not.
    set_only: tuple[SetOnly, ...] = ()
    # By name, what the solution says a given stands for.
    meanings: Mapping[str, Text] = field(default_factory=dict)
    # Where conventions are set, gives the same draw written with none.
    unset: "Callable[[], Variant] | None" = None
    # The steps that the course's axes give the opposite of their usual sign.
    turned: frozenset[str] = frozenset()
    # For a course's symbols. The first two are as in `Draft`.
    worked: frozenset[str] = frozenset()
    meant: frozenset[str] = frozenset()
    own: AddedByExam = field(default_factory=AddedByExam)
    # Only for the copy that finds out which symbols the pages have.
    noting: Lettering | None = None

    @property
    def title(self) -> str:
        origin = self.origin
        return origin.own_title or (self.language.of(origin.title) if origin.is_built_in else origin.title)

    @property
    def minutes(self) -> int:
        picked = (form.minutes for form in self.set_only if self.choices[form.name] == form.option)
        return max(picked, default=self.origin.minutes)

    @cached_property
    def value_parts(self) -> tuple[ValuePart, ...]:
        return tuple(part for part in self.parts if isinstance(part, ValuePart))

    @cached_property
    def function_parts(self) -> tuple[FunctionPart, ...]:
        return tuple(part for part in self.parts if isinstance(part, FunctionPart))

    @cached_property
    def givens(self) -> tuple[Var, ...]:
        """With the symbols."""
        return tuple(var for var in self.variables.values() if var.role != "step")

    @cached_property
    def steps(self) -> tuple[Var, ...]:
        return tuple(var for var in self.variables.values() if var.role == "step")

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two students exactly when they have the same problem."""
        drawn = sorted([*self.choices.items(), *((var.name, stored(var.value)) for var in self.givens)])
        return hashlib.sha256(repr((self.origin.id, drawn)).encode()).hexdigest()[:16]

    @cached_property
    def needs(self) -> dict[str, Fraction]:
        """The relative tolerance that three-figure arithmetic calls for, by the name of the part's step."""
        errors = tolerance.rounding_needs(self.givens, self.steps, self.value_parts)
        shares = {
            part.name: max(errors[part.name] / self.scale(part), min(self.cancellation(part), float(tolerance.WIDEST)))
            for part in self.value_parts
            if part.name in errors
        }
        return {name: Fraction(math.ceil(min(share, 1e3) * 1000 - 1e-7), 1000) for name, share in shares.items()}

    def cancellation(self, part: ValuePart) -> float:
        """The relative error from rounding the terms of the part's own sum."""
        return tolerance.term_rounding_error(part.var) / self.scale(part)

    def scale(self, part: ValuePart) -> float:
        """What its relative tolerance is a share of, in SI base units."""
        return abs(float(part.var)) or tolerance.scale_of_zero(part, [*self.givens, *self.steps])

    @cached_property
    def symbols(self) -> PageSymbols | None:
        """None unless the course has symbols of its own. They are found by making the pages with the usual ones."""
        chosen, built_in = self.origin.conventions.symbols, self.origin.is_built_in
        if chosen == UNSET.symbols:
            return None
        seen: set[Symbol] = set()
        is_own = is_own_text(self.own.texts, built_in)
        usual = replace(self, noting=Lettering(is_own=is_own, seen=seen))
        _ = usual.solution, [usual.wording().finished(one.say) for part in self.parts for one in part.mistakes]
        models = [model for block in usual.page.statement if isinstance(block, Figure) for model in block.models]
        has_structure = any(isinstance(model, Structure) for model in models)
        meant = meant_in(self.origin.id) if built_in else [*self.meant, *(["V"] if has_structure else [])]
        said = [passage.markdown for passage in (*self.statement, *self.working) if isinstance(passage, Prose)]
        said += [part.text for part in self.parts]
        texts = [text for text in said if isinstance(text, str) and is_own(text)]
        points = [] if built_in else points_of(models)
        return PageSymbols(chosen, meant, seen, self._own_values, points, texts, is_own, built_in, has_structure)

    @property
    def _own_values(self) -> list[Var]:
        functions = [Var(part.name, part.tex, "step", part.function, part.unit) for part in self.function_parts]
        values = [*self.variables.values(), *functions]
        if self.origin.is_built_in:
            return [var for var in values if var.name in self.own.names]
        return [var for var in values if var.name not in self.worked]

    @cached_property
    def lettering(self) -> Lettering:
        lettering = self.noting or (self.symbols.lettering if self.symbols else USUAL_LETTERS)
        if self.noting or self.language is ENGLISH or not self.origin.is_built_in:
            return lettering
        # The lecturer's own subscripts stay, and so do those that a student types in a formula.
        kept = [var.tex for var in self.variables.values() if var.role == "symbol" or var.name in self.own.names]
        kept += [f"_{spare}" for spare in lettering.moved.values()]  # a spare Y does not mean yield
        subscripts = partial(with_subscripts, language=self.language, kept=" ".join([*kept, *self.own.texts]))
        return replace(lettering, subscripts=subscripts)

    def wording(self, lettering: Lettering | None = None) -> Wording:
        return Wording(self.language, self._known, choices=self.choices, lettering=lettering or self.lettering)

    @cached_property
    def _known(self) -> dict[str, Var]:
        coordinates = {part.region.x.name: part.region.x for part in self.function_parts}
        return {**coordinates, **self.variables}

    @cached_property
    def page(self) -> Page:
        return page_of(self._stated, self._asked)

    @property
    def printed_parts(self) -> tuple[PrintedPart, ...]:
        """Those of the page, for one who can do without its figures."""
        return self._asked.parts

    @contextmanager
    def _making_pages(self) -> Iterator[None]:
        """Figures are drawn meanwhile, and take the letters, the conventions and the language from here."""
        with lettering_figures(self.lettering), self.origin.running(), drawing_in(self.language):
            yield

    @cached_property
    def _stated(self) -> Page:
        with self._making_pages():
            return statement_of(self.statement, self.wording())

    @cached_property
    def _asked(self) -> Page:
        blocks = self._stated.statement if any(isinstance(part, HandPart) for part in self.parts) else ()
        with self._making_pages():
            return parts_of(self.parts, blocks, self.wording())

    @cached_property
    def worded_working(self) -> tuple[tuple[Block | ModelAnswer, ...], ...]:
        """The blocks of each passage of the working."""
        printed = self.page.parts
        with self._making_pages():
            return worded_passages(self.working, self.parts, printed, self.wording())

    @cached_property
    def named_givens(self) -> set[Var]:
        """Those whose symbols stand in the solution's formulas."""
        in_functions = {var for part in self.function_parts for var in part.function.variables if var.role == "given"}
        return named_givens(self.working) | in_functions

    @cached_property
    def solution(self) -> tuple[Block | ModelAnswer, ...]:
        working = tuple(block for blocks in self.worded_working for block in blocks)
        givens = [var for var in self.givens if var.role == "given" and (var in self.named_givens or var.value)]
        with self.origin.running():
            given = self.wording().prose(
                given_line(givens, self.named_givens, self.page, self.meanings, self.lettering)
            )
        return (Paragraph(given, ragged=True), *working) if given else working
