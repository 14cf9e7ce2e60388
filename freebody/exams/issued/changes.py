"""How a problem differs from the one that was issued."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from freebody.keys.model import PartKey, VariantKey
from freebody.problems.pages.prose import printed_words
from freebody.quantities import trees
from freebody.quantities.grammar import parse_stored

# numbers: another problem or other givens. parts: other parts, units or points. wording: other words.
# answer: another answer. limits: the same answer within another tolerance. marking: judged otherwise in some other way.
ChangeKind = Literal["numbers", "parts", "wording", "answer", "limits", "marking"]
ON_THE_PAPER: tuple[ChangeKind, ...] = ("numbers", "parts", "wording")

# Two machines' maths libraries differ in the last digits, and a sum of large terms magnifies that.
_NOISE = 1e-9


@dataclass(frozen=True)
class Change:
    """One difference. `label` is that of its part, if it has one."""

    kind: ChangeKind
    description: str
    label: str = ""


def changes(old: VariantKey, new: VariantKey) -> list[Change]:
    if old.generator != new.generator:
        return [Change("numbers", f"{old.generator} becomes {new.generator}")]
    if names := _other_values(old, new):
        return [Change("numbers", f"other values of {', '.join(names)}")]
    return changes_but_for_givens(old, new)


def changes_but_for_givens(old: VariantKey, new: VariantKey) -> list[Change]:
    if len(old.parts) != len(new.parts):
        return [Change("parts", f"{len(old.parts)} parts become {len(new.parts)}")]
    found: list[Change] = []
    for was, now in zip(old.parts, new.parts, strict=True):
        shape = list(_other_shape(was, now))
        found += shape
        if was.kind == now.kind and was.unit == now.unit:
            found += _other_content(was, now, old, new)
    # Format 1 did not record the statement.
    if old.statement and old.statement != new.statement:
        found.append(Change("wording", "its statement or its figure is worded differently"))
    return found


def in_words_of(new: VariantKey, old: VariantKey) -> VariantKey:
    """The old key, with all that a translation changes taken from the new one."""

    def reworded(was: PartKey, now: PartKey) -> PartKey:
        words: dict[str, object] = {"text": now.text, "symbol": now.symbol}
        if len(was.options) == len(now.options):
            words["options"] = now.options
        if was.kind == now.kind == "hand" and [a.points for a in was.rubric] == [b.points for b in now.rubric]:
            words |= {"answer": now.answer, "rubric": now.rubric}
        return was.model_copy(update=words)

    parts = list(map(reworded, old.parts, new.parts)) if len(old.parts) == len(new.parts) else old.parts
    return old.model_copy(update={"statement": new.statement, "parts": parts})


def only_in_limits(found: Sequence[Change]) -> bool:
    """Limits come from the solution's steps. A later release may work by others, and the issued limits then stand."""
    return all(change.kind == "limits" for change in found)


def _other_values(old: VariantKey, new: VariantKey) -> list[str]:
    choices = [name for name in old.choices | new.choices if old.choices.get(name) != new.choices.get(name)]
    givens = [name for name in old.given | new.given if not _is_same(old.given.get(name), new.given.get(name))]
    return [*givens, *choices, *sorted(old.symbols.keys() ^ new.symbols.keys())]


def _other_shape(was: PartKey, now: PartKey) -> Iterator[Change]:
    facts = {
        "kind": (was.kind, now.kind),
        "unit": (was.unit, now.unit),
        "points": (was.points, now.points),
        "number of options": (len(was.options), len(now.options)),
        "significant figures": (was.figures, now.figures),
    }
    for fact, (before, after) in facts.items():
        if before != after:
            yield Change("parts", f"the {fact} of {was.label} from {before or 'none'} to {after or 'none'}", was.label)


def _other_content(was: PartKey, now: PartKey, old: VariantKey, new: VariantKey) -> Iterator[Change]:
    label = was.label
    for before, after in zip([was.text, *was.options], [now.text, *now.options], strict=False):
        if printed_words(before) != printed_words(after):
            yield Change("wording", f'{label} is reworded from "{before}" to "{after}"', label)
    if was.symbol != now.symbol:
        yield Change("wording", f"the symbol of {label} from {was.symbol} to {now.symbol}", label)
    if not _has_same_answer(was, now, old, new):
        yield Change("answer", f"the answer of {label} from {shown(was)} to {shown(now)}", label)
    elif not (_is_same(was.low, now.low, was.scale) and _is_same(was.high, now.high, was.scale)) or (
        was.kind == "formula" and was.tolerance != now.tolerance
    ):
        yield Change("limits", f"the tolerance of {label}", label)
    if was.rubric != now.rubric:
        yield Change("marking", f"the rubric of {label}", label)
    if not _is_same(was.period, now.period):
        yield Change("marking", f"the period of {label} from {was.period} to {now.period}", label)
    # Naming a direction where there was none only lets more right answers be read.
    if was.sense != now.sense or (was.positive and was.positive != now.positive):
        yield Change("marking", f"the positive direction of {label} from {was.positive} to {now.positive}", label)


def shown(part: PartKey) -> str:
    """Its answer, for a person."""
    return f"{float(Fraction(part.answer)):.6g} {part.unit}".strip() if part.kind == "number" else part.answer


def _has_same_answer(was: PartKey, now: PartKey, old: VariantKey, new: VariantKey) -> bool:
    if was.answer == now.answer or was.kind in ("choice", "hand"):
        return was.answer.split() == now.answer.split()
    if was.kind == "number":
        return _is_same(was.answer, now.answer, was.scale)
    symbols = old.symbols | new.symbols | {part.region.variable: "1.3" for part in (was, now) if part.region}
    return all(
        math.isclose(_value(was.answer, symbols, spread), _value(now.answer, symbols, spread), rel_tol=_NOISE)
        for spread in (0.0, 0.0137, 0.0731)
    )


def _value(formula: str, symbols: dict[str, str], spread: float) -> float:
    """With each symbol moved from its typical value by its own multiple of `spread`."""
    values = {name: float(Fraction(value)) * (1 + spread * at) for at, (name, value) in enumerate(symbols.items(), 1)}
    try:
        return float(trees.evaluate(parse_stored(formula), values))
    except (ArithmeticError, ValueError):
        return math.nan


def _is_same(first: str | None, second: str | None, scale: str | None = None) -> bool:
    if first == second or first is None or second is None:
        return first == second
    least = _NOISE * float(Fraction(scale or 0))
    return math.isclose(Fraction(first), Fraction(second), rel_tol=_NOISE, abs_tol=least)
