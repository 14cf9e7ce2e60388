"""A variant's steps and parts as the key stores them."""

import math
from fractions import Fraction
from string import ascii_uppercase

from freebody.keys.model import MistakeKey, PartKey, StepKey, as_stored, stored
from freebody.keys.tolerance import margin
from freebody.problems.steps import Choice, Question
from freebody.problems.variant import Part, Variant
from freebody.quantities.closed_form import Sum, exact_text
from freebody.quantities.expr import Expr
from freebody.quantities.tidy import simplified
from freebody.quantities.trees import formula_text

Fields = dict[str, object]


def step_keys(variant: Variant) -> list[StepKey]:
    return [StepKey(name=var.name, formula=formula_text(var.formula.tree)) for var in variant.steps]


def part_keys(variant: Variant, labels: list[str], points: list[Fraction], allowed: Fraction) -> list[PartKey]:
    """`allowed` is the exam's tolerance."""
    keys = []
    closed_forms: dict[str, Sum] = {}
    for part, page, label, worth in zip(variant.asked, variant.page.parts, labels, points, strict=True):
        text = page.text
        if isinstance(part, Choice):
            fields = _choice(part, page)
        elif part.var.symbolic:
            fields = _question(part) | _formula(part, allowed)
            # The page says it once; the grader takes the symbols' spellings from each part.
            text += "" if variant.formula_request in text else variant.formula_request
        else:
            exact = exact_text(part.var, part.var.unit, closed_forms)
            fields = _question(part) | _number(variant, part, allowed) | {"exact": exact}
        keys.append(
            PartKey.model_validate(fields | {"label": label, "name": part.name, "text": text, "points": stored(worth)})
        )
    return keys


def _choice(part: Choice, page: Part) -> Fields:
    letter = ascii_uppercase[part.right]
    return {
        "kind": "choice",
        "answer": letter,
        "exact": letter,
        "options": [option if isinstance(option, str) else "" for option in page.options],
        "mistakes": [MistakeKey(say=say, answer=ascii_uppercase[i]) for i, say in sorted(part.mistakes.items())],
    }


def _question(question: Question) -> Fields:
    share = stored(question.tolerance) if isinstance(question.tolerance, Fraction) else None
    return {"symbol": question.var.tex, "sense": question.sense, "figures": question.figures, "tolerance": share}


def _formula(question: Question, allowed: Fraction) -> Fields:
    var, share = question.var, question.tolerance if isinstance(question.tolerance, Fraction) else allowed
    formula = formula_text(simplified(var).tree)
    mistakes = [
        MistakeKey(say=say, formula=formula_text(value.tree), answer=formula_text(simplified(value).tree))
        for say, value in question.mistakes.items()
        if abs(float(value) - float(var)) > 2 * float(share) * abs(float(var))
    ]
    return {"kind": "formula", "answer": formula, "exact": formula, "mistakes": mistakes}


def _number(variant: Variant, question: Question, allowed: Fraction) -> Fields:
    var, own = question.var, question.tolerance
    answer = as_stored(var.to(var.unit))
    scale = abs(answer) or Fraction(f"{variant.scale(question) / var.unit.size:.3g}")
    absolute = as_stored(own.to(var.unit)) if isinstance(own, Expr) else None
    needs = variant.needs[var.name]
    slack = margin(scale, needs, own if isinstance(own, Fraction) else None, absolute, allowed)
    period = as_stored(question.period.to(var.unit)) if question.period else None
    mistakes = []
    for say, value in question.mistakes.items():
        wrong = as_stored(value.to(var.unit))
        distance = abs(math.remainder(wrong - answer, period)) if period else abs(wrong - answer)
        # A mistake that lands on the right answer cannot be told from it in this variant.
        if distance > slack:
            mistakes.append(MistakeKey(say=say, formula=formula_text(value.tree), answer=stored(wrong)))
    return {
        "kind": "number",
        "answer": stored(answer),
        "unit": var.unit.text,
        "low": stored(answer - slack),
        "high": stored(answer + slack),
        "scale": stored(scale),
        "needs": stored(needs),
        "absolute": None if absolute is None else stored(absolute),
        "period": None if period is None else stored(period),
        "mistakes": mistakes,
    }
