"""The classic cases of `data/reference-cases.json`."""

import json
from pathlib import Path

import pytest
import sympy

CASES = {case["id"]: case for case in json.loads((Path(__file__).parent / "data/reference-cases.json").read_text())}


def symbols(case_id):
    """The case's symbols, in the order that it lists them."""
    return [sympy.Symbol(name, positive=True) for name in CASES[case_id].get("symbols", [])]


def assert_answer(case_id, answer, found):
    """`found` matches to six figures with all symbols at 1, and exactly where a closed form is given."""
    found = sympy.sympify(found)
    at_one = dict.fromkeys(symbols(case_id), 1)
    assert float(found.subs(at_one)) == pytest.approx(answer["value"], rel=6e-6, abs=0), answer["quantity"]
    if "exact" in answer:
        expected = sympy.parse_expr(answer["exact"], {s.name: s for s in at_one})
        if expected.has(sympy.Float):
            assert float(sympy.simplify(found / expected)) == pytest.approx(1, rel=1e-8)
        else:
            assert not found.has(sympy.Float), answer["quantity"]
            assert (found - expected).equals(0), answer["quantity"]


def assert_case(case_id, *found):
    """`found` holds every answer of the case, in its order and its units."""
    for answer, value in zip(CASES[case_id]["answers"], found, strict=True):
        assert_answer(case_id, answer, value)
