"""Working a generator again with the givens on a student's paper."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from freebody.conventions import UNSET
from freebody.errors import InputError
from freebody.exams.shaping.shaped_generator import ShapedGenerator
from freebody.keys.model import VariantKey, stored
from freebody.problems.drawing.draws import Discard, Draw, Pins, random_index
from freebody.problems.drawing.ranges import Range
from freebody.problems.editing.edits import with_options_in_order
from freebody.problems.generator import MOST_DRAWS, Generator, attempt_seed
from freebody.problems.parts import ChoicePart
from freebody.problems.problem import Problem
from freebody.problems.variant import Variant
from freebody.quantities.numbers import number_text
from freebody.quantities.units import System, Unit, describe, unit

T = TypeVar("T")


class _IssuedDraw(Draw):
    """Takes every value from the key, and overrides every requirement."""

    def __init__(self, seed: str, pins: Pins, issued: VariantKey) -> None:
        super().__init__(seed, pins)
        self.issued, self.issued_symbols = issued, set(issued.symbols)
        self.issued_revision, self.has_shuffled = issued.revision, False
        # For each name, how many values it could take, and which of them the paper has.
        self.picks: dict[str, tuple[int, int]] = {}
        self.out_of_range: list[str] = []

    def option(self, name: str, options: Sequence[T], set_only: Sequence[T] = ()) -> T:
        every = [*options, *set_only]
        allowed = self.pinned_options(name, every if name in self.pins else options)
        if name not in self.issued.choices and len(allowed) == 1:
            return allowed[0]
        text = self.issued.choices.get(name)
        texts = [str(option) for option in allowed]
        # An option that is now kept for `set` may have been dealt by chance, from a longer list.
        if text in texts and not set_only:
            self.picks[name] = len(texts), texts.index(text)
        for option in every:
            if str(option) == text:
                return option
        if text is None:
            raise InputError(f"the choice '{name}' is on no issued paper. Remove it, or leave it one option.")
        raise InputError(f"the paper has {name} = {text}, which is no longer an option. Put it back.")

    def amount(self, name: str, own: Range) -> tuple[Fraction, Unit]:
        source, shown_in = self.pinned_range(name, own)
        if name not in self.issued.given:
            if source.count > 1:
                raise InputError(f"the given '{name}' is on no issued paper. Remove it, or give it one value.")
            return source[0], shown_in
        printed_in = unit(self.issued.units.get(name, "")) if self.issued.units else shown_in
        if printed_in.dimension != shown_in.dimension:
            raise InputError(f"the paper gives {name} as {describe(printed_in.dimension)}. Put its unit back.")
        value = Fraction(self.issued.given[name])
        place = source.place_of(in_unit(value, shown_in))
        if place is None:
            self.out_of_range.append(f"{name} = {number_text(in_unit(value, printed_in))} {printed_in.text}".strip())
        else:
            self.picks[name] = source.count, place
        return in_unit(value, printed_in), printed_in

    def shuffled(self, name: str, count: int) -> list[int]:
        self.has_shuffled = True
        return super().shuffled(name, count)

    def reject(self, reason: str, but: str = "") -> None:
        return None


def in_unit(value: Fraction, wanted: Unit) -> Fraction:
    """A value from the key as a number of units. The key has 15 figures of an angle, and a paper far fewer."""
    number = value / wanted.size
    return number if isinstance(number, Fraction) else Fraction(f"{number:.12g}")


def replayed(
    generator: Generator, issued: VariantKey, seed: str, system: System, pins: Pins
) -> tuple[Variant, list[str]]:
    """The variant, and those of its givens that the generator would no longer draw."""

    def written(generator: Generator, attempt: int | None) -> tuple[Variant, _IssuedDraw]:
        draw = _IssuedDraw(attempt_seed(seed, attempt or 0), pins, issued)
        draw.is_built_in = generator.is_built_in
        problem = Problem(draw, system)
        with generator.running():
            try:
                generator.write(problem)
            except Discard as discard:
                cause = f"it has no answer for the issued givens. This fails: {str(discard).rstrip('.')}."
                raise InputError(cause) from None
            variant = replace(problem.draft.finish(generator), attempt=attempt)
        if issued.revision != generator.revision:
            # An earlier revision dealt every form by chance, and printed the same minutes for all.
            variant = replace(variant, set_only=())
        return variant, draw

    def run(attempt: int | None) -> tuple[Variant, _IssuedDraw]:
        variant, draw = written(generator, attempt)
        if generator.conventions != UNSET:
            variant = replace(variant, unset=lambda: written(replace(generator, conventions=UNSET), attempt)[0])
        return generator.shaped(variant) if isinstance(generator, ShapedGenerator) else variant, draw

    variant, draw = run(issued.attempt)
    if draw.has_shuffled and issued.attempt is None:
        variant, draw = run(_attempt(seed, draw.picks))
    is_order_known = variant.attempt is not None or not draw.has_shuffled
    return _with_issued_options(variant, issued, is_order_known), draw.out_of_range


def with_issued_symbols(variant: Variant, issued: VariantKey, seed: str, pins: Pins) -> Variant:
    """A new draw for a class whose papers have the variable of a function as a symbol, and work in N and m."""
    is_older = any(part.region.x.name in issued.symbols for part in variant.function_parts)
    if not is_older or not isinstance(variant.origin, Generator):
        return variant
    givens = [var for var in variant.givens if var.role == "given"]
    own: dict[str, object] = {
        "given": {var.name: stored(var.value) for var in givens},
        "units": {var.name: var.unit.text for var in givens},
        "attempt": variant.attempt,
        "parts": [],
    }
    return replayed(variant.origin, issued.model_copy(update=own), seed, variant.system, pins)[0]


def _attempt(seed: str, picks: dict[str, tuple[int, int]]) -> int | None:
    """Format 1 does not say which draw was accepted, but only that one gave all these values."""
    for attempt in range(MOST_DRAWS):
        words = attempt_seed(seed, attempt)
        if all(random_index(size, words, name) == place for name, (size, place) in picks.items()):
            return attempt
    return None


def _with_issued_options(variant: Variant, issued: VariantKey, is_order_known: bool) -> Variant:
    """Each option under the letter that it has on the paper."""
    on_paper = {part.name: part for part in issued.parts if part.kind == "choice"}
    for part, printed in zip(variant.parts, variant.page.parts, strict=True):
        if not isinstance(part, ChoicePart) or part.name not in on_paper:
            continue
        old, new = on_paper[part.name].options, [text if isinstance(text, str) else "" for text in printed.options]
        if old != new and sorted(old) == sorted(new) and len(set(new)) == len(new):
            variant = with_options_in_order(variant, part, [new.index(text) for text in old])
        elif old != new or not all(old):
            has_moved = any(text and text in old and old.index(text) != at for at, text in enumerate(new))
            if has_moved or not is_order_known:
                label = on_paper[part.name].label
                raise InputError(f"the options of {label} cannot be matched with the paper's. Put their words back.")
    return variant
