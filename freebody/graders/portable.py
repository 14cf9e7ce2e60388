"""The grader's rules and a variant's key as plain data, for the checker in templates/page."""

import math
import re
from fractions import Fraction

from freebody.graders import judging
from freebody.graders.corridor import Corridor
from freebody.graders.following.chain import Chain
from freebody.graders.functions import Function
from freebody.graders.typed import formula as typed_formula
from freebody.graders.typed import function as typed_function
from freebody.graders.typed import number as typed_number
from freebody.graders.typed import remark as typed_remark
from freebody.graders.typed import text as typed_text
from freebody.keys.model import PartKey, VariantKey
from freebody.keys.rounding import TURNS
from freebody.quantities.units import ATOMS, SPELLINGS


def portable_rules() -> dict[str, object]:
    return {
        "atoms": {
            name: {"factor": str(atom.factor), "piPower": atom.pi_power, "dimension": atom.dimension}
            for name, atom in ATOMS.items()
        },
        "spellings": SPELLINGS,
        "lookalikes": typed_text.LOOKALIKES,
        "longestAnswer": typed_text.LONGEST_ANSWER,
        "latexRewrites": typed_text.LATEX_REWRITES,
        "refused": [pattern for _, pattern in typed_text.REFUSED],
        "remarks": typed_remark.PATTERNS,
        "rewrites": typed_number.REWRITES,
        "unitRewrites": typed_number.UNIT_REWRITES,
        "restated": typed_number.RESTATED,
        "restatedWithin": str(typed_number.RESTATED_WITHIN),
        "formulaRewrites": typed_formula.REWRITES,
        "functionRewrites": {
            "before": typed_function.BEFORE,
            "square": typed_function.SQUARE,
            "after": typed_function.AFTER,
        },
        "times": typed_formula.TIMES,
        "flatPower": typed_formula.FLAT_POWER,
        "largestSlip": judging.LARGEST_SLIP,
        "fewestRoundedFigures": judging.FEWEST_ROUNDED_FIGURES,
        "turns": TURNS,
        "pointsThatMayMiss": judging.POINTS_THAT_MAY_MISS,
    }


def portable_key(problem: VariantKey, tolerance: Fraction, decimal: str) -> dict[str, object]:
    """An answer or a mistake is a band's centre and slack, a formula's values at `points`, or a letter."""
    chain = Chain(problem)

    def needed(name: str) -> bool:
        # A typed stiffness such as E*I takes its section from the problem, if that has one.
        return name in problem.symbols or bool(re.match("[AIJ]", name))

    points = [
        {name: _json_number(value) for name, value in point.items() if needed(name)}
        for point in (chain.points if problem.symbols else ())
    ]
    return {"decimal": decimal, "points": points, "parts": [_part(part, chain, tolerance) for part in problem.parts]}


def _part(part: PartKey, chain: Chain, tolerance: Fraction) -> dict[str, object]:
    if part.region:
        return _function(Function(part, chain, tolerance))

    def target(answer: str, *, mistaken: bool) -> object:
        if part.kind == "number":
            band = judging.band(part, tolerance, judging.number(answer) if mistaken else None)
            return [str(band.centre), str(band.slack)]
        return list(map(_json_number, chain.values(answer))) if part.kind == "formula" else answer

    mistakes = [{"say": mistake.say, "answer": target(mistake.answer, mistaken=True)} for mistake in part.mistakes]
    facts: dict[str, object] = {"kind": part.kind, "answer": target(part.answer, mistaken=False), "mistakes": mistakes}
    if part.kind == "number":
        facts |= {
            "unit": part.unit,
            "period": part.period,
            "figures": part.figures,
            "directions": typed_remark.spelt(part.positive),
        }
    elif part.kind == "formula":
        names = typed_formula.spellings(chain.problem)
        facts |= {
            "names": names,
            "share": judging.formula_share(part, tolerance),
            "directions": typed_remark.spelt(part.positive, names),
        }
    return facts


def _function(function: Function) -> dict[str, object]:
    def limits(corridor: Corridor) -> dict[str, object]:
        ways = [
            {
                "values": [_json_number(float(f"{value:.12g}")) for value in way.values],
                "terms": [
                    {"values": [float(f"{size:.6g}") for size in term.values], "shares": term.shares}
                    for term in way.terms
                ],
            }
            for way in corridor.ways
        ]
        return {"slack": corridor.slack, "ways": ways}

    part = function.part
    mistakes = zip(part.mistakes, function.mistakes, strict=True)
    return {
        "kind": part.kind,
        "answer": limits(function.right),
        "mistakes": [{"say": mistake.say, "answer": limits(corridor)} for mistake, corridor in mistakes],
        "points": function.points,
        "factors": [view.factor for view in function.views],
        "names": function.names,
        "unitPattern": function.unit_pattern,
        "directions": typed_remark.spelt(part.positive, function.names),
    }


def _json_number(value: float) -> float | None:
    return value if math.isfinite(value) else None
