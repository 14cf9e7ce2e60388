"""A variant's steps and parts as the key stores them."""

import hashlib
import json
import math
from collections.abc import Sequence
from fractions import Fraction
from string import ascii_uppercase

from freebody.conventions import UNSET
from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.keys.directions import stated_direction
from freebody.keys.model import CriterionKey, MistakeKey, PartKey, RegionKey, StepKey, as_stored, stored
from freebody.keys.tolerance import margin
from freebody.messages import ENGLISH
from freebody.problems.editing.edits import translated
from freebody.problems.functions.region import result, value_at
from freebody.problems.pages.blocks import Paragraph, Table
from freebody.problems.pages.statement import PrintedPart, formula_request
from freebody.problems.parts import ChoicePart, FunctionPart, HandPart, ValuePart
from freebody.problems.points import share_points
from freebody.problems.variant import Variant
from freebody.quantities.algebra.closed_form import Sum, exact_text
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.arithmetic import minus, plus
from freebody.quantities.expr import Expr
from freebody.quantities.printing import name_tex
from freebody.quantities.trees import formula_text

Fields = dict[str, object]
# Of a function's coefficients.
_KEY_FIGURES = 6


def statement_digest(variant: Variant) -> str:
    """Of what the statement says: its words, its pictures and its figures' labels. Layout does not enter."""
    said: list[object] = []
    for block in variant.page.statement:
        if isinstance(block, Paragraph):
            said += block.markdown.split()
        elif isinstance(block, Figure):
            said.append(sorted(text.tex for text in block.texts))
        elif isinstance(block, Picture):
            said.append(block.file_name)
        elif isinstance(block, Table):
            said += [block.header, *block.rows]
    return hashlib.sha256(json.dumps(said).encode()).hexdigest()[:16]


def step_keys(variant: Variant) -> list[StepKey]:
    return [StepKey(name=var.name, formula=formula_text(var.formula.tree)) for var in variant.steps]


def symbols_as_printed(variant: Variant) -> dict[str, str]:
    """A student may type those of the symbols, and feedback names the others."""
    every = {name: variant.lettering.maths(var.tex) for name, var in variant.variables.items()}
    printed = {var.name: every[var.name] for var in variant.givens if var.role == "symbol"}
    if variant.language.code == "en" and variant.origin.conventions == UNSET:
        return printed
    return printed | {name: tex for name, tex in every.items() if tex != name_tex(name)}


def part_keys(variant: Variant, labels: Sequence[str], points: Sequence[Fraction], allowed: Fraction) -> list[PartKey]:
    """`allowed` is the exam's tolerance."""
    keys = []
    closed_forms: dict[str, Sum] = {}
    for part, printed, label, worth in zip(variant.parts, variant.printed_parts, labels, points, strict=True):
        fields: Fields = {"label": label, "id": part.id, "name": part.name, "points": stored(worth)}
        if isinstance(part, ChoicePart):
            fields |= _choice(variant, part, printed)
        elif isinstance(part, HandPart):
            fields |= _by_hand(printed, worth)
        elif isinstance(part, FunctionPart):
            fields |= _function(variant, part, printed, allowed)
        elif part.var.symbolic:
            fields |= _formula(variant, part, printed, allowed)
        else:
            fields |= _number(variant, part, allowed)
            fields |= {"text": printed.text, "exact": exact_text(part.var, part.var.unit, closed_forms)}
        if isinstance(part, ValuePart):
            fields |= _conventions(variant, part, str(fields["text"]), str(fields["answer"]))
        keys.append(PartKey.model_validate(fields))
    return keys


def _choice(variant: Variant, part: ChoicePart, printed: PrintedPart) -> Fields:
    letter, wording = ascii_uppercase[part.right], variant.wording()
    mistakes = [
        MistakeKey(id=mistake.id, say=wording.finished(mistake.say), answer=ascii_uppercase[mistake.gives])
        for mistake in sorted(part.mistakes, key=lambda mistake: mistake.gives)
    ]
    return {
        "kind": "choice",
        "text": printed.text,
        "answer": letter,
        "exact": letter,
        "options": [option if isinstance(option, str) else "" for option in printed.options],
        "scores": [formula_text(score.tree) for score in part.scores],
        "mistakes": mistakes,
    }


def _by_hand(printed: PrintedPart, worth: Fraction) -> Fields:
    assert printed.model, "every such part has one"
    shares = [share for share, _ in printed.model.rubric]
    lines = zip(share_points(shares, worth), printed.model.rubric, strict=True)
    rubric = [CriterionKey(points=stored(points), text=text) for points, (_, text) in lines]
    fields: Fields = {"kind": "hand", "text": printed.text, "answer": printed.model.markdown, "exact": ""}
    return fields | {"rubric": rubric, "space": printed.space if printed.blank else 0}


def _conventions(variant: Variant, part: ValuePart, text: str, answer: str) -> Fields:
    share = stored(part.tolerance) if isinstance(part.tolerance, Fraction) else None
    positive = part.positive
    if positive is None and not variant.origin.is_built_in:
        if not isinstance(part.text, str) and variant.language is not ENGLISH:
            # Generated words name the same direction in every language.
            text = translated(variant, ENGLISH).wording().prose(part.text)
        positive = stated_direction(text, answer.startswith("-"))
    return {
        "symbol": variant.lettering.maths(part.var.tex),
        "sense": part.sense,
        "positive": positive,
        "figures": part.figures,
        "tolerance": share,
    }


def _formula(variant: Variant, part: ValuePart, printed: PrintedPart, allowed: Fraction) -> Fields:
    var, wording = part.var, variant.wording()
    share = part.tolerance if isinstance(part.tolerance, Fraction) else allowed
    formula = formula_text(simplified(var).tree)
    mistakes = [
        MistakeKey(
            id=mistake.id,
            say=wording.finished(mistake.say),
            formula=formula_text(mistake.gives.tree),
            answer=formula_text(simplified(mistake.gives).tree),
        )
        for mistake in part.mistakes
        if abs(float(mistake.gives) - float(var)) > 2 * float(share) * abs(float(var))
    ]
    # The page names the symbols once, but feedback shows each part by itself.
    text = printed.text
    if part is not next(other for other in variant.value_parts if other.var.symbolic):
        text += " " + wording.prose(formula_request(variant.parts, variant.givens))
    return {"kind": "formula", "text": text, "answer": formula, "exact": formula, "mistakes": mistakes}


def _function(variant: Variant, part: FunctionPart, printed: PrintedPart, allowed: Fraction) -> Fields:
    region, wording = part.region, variant.wording()

    def written(function: Expr, figures: int | None = _KEY_FIGURES) -> str:
        return formula_text(result(function, region.x, part.unit, figures, part.symbolic).tree)

    def largest(function: Expr) -> float:
        places = [region.place(Fraction(number, 10)) for number in range(1, 10, 2)]
        return max(abs(float(value_at(function, region.x, place))) for place in places)

    share = allowed if part.tolerance is None else part.tolerance
    mistakes = [
        MistakeKey(
            id=mistake.id,
            say=wording.finished(mistake.say),
            formula=formula_text(mistake.gives.tree),
            answer=written(mistake.gives),
        )
        for mistake in part.mistakes
        if largest(mistake.gives - part.function) > float(share) * largest(part.function)
    ]
    where = RegionKey(
        variable=region.x.name,
        unit="" if part.symbolic else region.x.unit.text,
        start=formula_text(region.start.tree),
        end=formula_text(region.end.tree),
        is_known=region.is_known,
        formulas=[formula_text(route.tree) for route in (part.function, *part.other_routes)],
    )
    return {
        "kind": "formula",
        "text": printed.text,
        "answer": written(part.function),
        "exact": written(part.function, None),
        "symbol": printed.symbol,
        "unit": "" if part.symbolic else part.unit.text,
        "positive": part.positive,
        "tolerance": None if part.tolerance is None else stored(part.tolerance),
        "region": where,
        "mistakes": mistakes,
    }


def _number(variant: Variant, part: ValuePart, allowed: Fraction) -> Fields:
    var, own, wording = part.var, part.tolerance, variant.wording()
    answer = as_stored(var.to(var.unit))
    scale = abs(answer) or Fraction(f"{variant.scale(part) / var.unit.size:.3g}")
    absolute = as_stored(own.to(var.unit)) if isinstance(own, Expr) else None
    needs = variant.needs[var.name]
    slack = margin(scale, needs, own if isinstance(own, Fraction) else None, absolute, allowed, part.widens)
    period = as_stored(part.period.to(var.unit)) if part.period else None
    mistakes = []
    for mistake in part.mistakes:
        wrong = as_stored(mistake.gives.to(var.unit))
        distance = abs(math.remainder(wrong - answer, period)) if period else abs(minus(wrong, answer))
        # A mistake that lands on the right answer cannot be told from it in this variant.
        if distance > slack:
            say, formula = wording.finished(mistake.say), formula_text(mistake.gives.tree)
            mistakes.append(MistakeKey(id=mistake.id, say=say, formula=formula, answer=stored(wrong)))
    return {
        "kind": "number",
        "answer": stored(answer),
        "unit": var.unit.text,
        "low": stored(minus(answer, slack)),
        "high": stored(plus(answer, slack)),
        "scale": stored(scale),
        "needs": stored(needs),
        "widens": part.widens,
        "absolute": None if absolute is None else stored(absolute),
        "possible": part.possible
        and tuple(None if limit is None else stored(limit.to(var.unit)) for limit in part.possible),
        "period": None if period is None else stored(period),
        "mistakes": mistakes,
    }
