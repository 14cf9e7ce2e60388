from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from freebody.errors import InputError
from freebody.problems.kit import AREA, FORCE, HALF, LENGTH, MOMENT, STRESS, Problem, collect, pi, sin, sqrt
from freebody.quantities.algebra.closed_form import exact_text
from freebody.quantities.algebra.symbolic import exact
from freebody.quantities.expr import expr
from freebody.quantities.grammar import parse
from freebody.quantities.printing import formula_tex, numbers_tex, working_units
from freebody.quantities.reworking import changed
from freebody.quantities.trees import evaluate, formula_text
from freebody.quantities.units import unit


@pytest.fixture
def p():
    return Problem("test")


def pairs():
    """An expression, beside the same arithmetic done by SymPy."""
    numbers = st.fractions(-20, 20, max_denominator=12).map(lambda x: (expr(x), sympy.Rational(x)))
    leaves = numbers | st.just((pi, sympy.pi)) | st.integers(2, 7).map(lambda n: (sqrt(n), sympy.sqrt(n)))

    def combine(op, a, b):
        if op == "/":
            return a[0] / (b[0] ** 2 + 1), a[1] / (b[1] ** 2 + 1)
        return {"+": (a[0] + b[0], a[1] + b[1]), "-": (a[0] - b[0], a[1] - b[1]), "*": (-a[0] * b[0], -a[1] * b[1])}[op]

    return st.recursive(leaves, lambda inner: st.builds(combine, st.sampled_from("+-*/"), inner, inner), max_leaves=6)


@given(pairs())
def test_value_exact_value_and_stored_text_agree_with_sympy(pair):
    ours, expected = pair[0], pytest.approx(float(pair[1]), rel=1e-9, abs=1e-9)
    assert float(ours) == expected
    assert float(exact(ours)) == expected
    assert (sympy.parse_expr(exact_text(ours, unit("")).replace("^", "**")) - pair[1]).evalf(40, chop=1e-30) == 0
    assert float(evaluate(parse(formula_text(ours.tree)), {})) == expected


@pytest.mark.parametrize(
    ("text", "value"), [("-2^2", -4), ("2^-1", 0.5), ("2^3^2", 512), ("8/2/2", 2), ("1-2-3", -4), ("2(3+1)", 8)]
)
def test_precedence(text, value):
    assert evaluate(parse(text), {}) == value


def test_letters_that_sympy_reserves_are_ordinary_names():
    values = dict(zip(["E", "I", "N", "S", "Q", "lambda"], map(Fraction, range(2, 8)), strict=True))
    assert evaluate(parse("E*I + N*S - Q*lambda", values), values) == 6 + 20 - 42


@pytest.mark.parametrize("text", ["__import__('os')", "a.b", "1;2", "(" * 500 + "1", "1e999999", "2 +", "[1]"])
def test_what_is_no_formula_is_refused(text):
    with pytest.raises(InputError):
        parse(text, ["a"])


def test_unlike_quantities_do_not_add(p):
    with pytest.raises(InputError, match="F is force but L is length"):
        p.given("F", "2 kN") + p.given("L", "3 m")


def test_a_step_must_come_out_in_its_unit(p):
    with pytest.raises(InputError, match=r"comes out as force, but its unit MPa is force/length\^2"):
        p.step("sigma", p.given("F", "2 kN"), STRESS)


def test_formulas_print_as_written_and_numbers_in_coherent_units(p):
    q, x, A_y = p.given("q", "12 kN/m"), p.given("x_0", "2.5 m"), p.given("A_y", "-30 kN")
    moment = A_y * x - HALF * q * x**2
    assert formula_tex(moment) == r"A_{y} x_{0} - \tfrac{1}{2} q x_{0}^{2}"
    system = working_units(moment, p.unit(MOMENT))
    assert numbers_tex(moment, system) == r"(-30) \cdot 2.5 - \tfrac{1}{2} \cdot 12 \cdot 2.5^{2}"
    stress = A_y / p.given("A", "400 mm^2")
    assert numbers_tex(stress, working_units(stress, unit("MPa"))) == r"\frac{-30\,000}{400}"


def test_exact_values_keep_their_surds_and_pi(p):
    d, F, angle = p.given("d", "20 mm"), p.given("F", "40 kN"), p.given("t", "45 deg")
    assert exact_text(p.step("A", pi * d**2 / 4, AREA), unit("mm^2")) == "100*pi"
    assert exact_text(p.step("N", F / sin(angle), FORCE), unit("kN")) == "40*sqrt(2)"


def test_the_size_of_an_inch_leaves_no_trace_under_a_root(p):
    a, b = p.given("a", "7 in"), p.given("b", "8 in")
    assert exact_text(sqrt(a**2 + b**2), unit("in")) == "sqrt(113)"


@pytest.mark.parametrize("degrees", range(-360, 361, 15))
def test_exact_sines(p, degrees):
    found = sympy.parse_expr(exact_text(sin(p.given("t", f"{degrees} deg")), unit("")))
    assert found == sympy.sin(sympy.rad(degrees))


def test_like_terms_collect(p):
    a, b = p.given("a", "2 m"), p.given("b", "3 m")
    assert collect((a + b) - a) is b
    assert formula_tex(collect(a + b / 2 - (a + b)), inline=True) == "-b/2"


def test_a_changed_given_reaches_through_steps(p):
    a = p.given("a", "2 m")
    twice = p.step("twice", 2 * a, LENGTH)
    assert changed({"x": (twice + a,)}, {a: a * 3})["x"][0].value == 18
