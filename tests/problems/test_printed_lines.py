"""Solutions are read as a student would, with pint for a calculator: each side of a line equals the next."""

import math
import re
from decimal import Decimal
from itertools import pairwise

import pint
import pytest

from freebody.courses.registry import builtin, builtin_ids
from freebody.problems.kit import FORCE, STRESS, generator, largest
from freebody.problems.pages.blocks import Equation, Paragraph
from freebody.problems.pages.solution import worded_passages
from freebody.problems.passages import Step

UNITS = pint.UnitRegistry()
SPELT = {"lb": "lbf", "in": "inch", "CC": "delta_degC", "FF": "delta_degF", "psf": "(lbf/ft**2)", "pcf": "(lbf/ft**3)"}


def pure(value):
    return UNITS.Quantity(value).to("dimensionless").magnitude


FUNCTIONS = {name: lambda x, name=name: getattr(math, name)(pure(x)) for name in ("sin", "cos", "tan", "exp")}
FUNCTIONS |= {f"arc{name}": lambda x, n=name: getattr(math, f"a{n}")(pure(x)) for name in ("sin", "cos", "tan")}
FUNCTIONS |= {"ln": lambda x: math.log(pure(x)), "max": max, "min": min, "abs": abs, "pi": math.pi}
FUNCTIONS |= {"sqrt": lambda x: x**0.5, "cbrt": lambda x: x ** (1 / 3)}
GROUP = r"\{([^{}]*)\}"


def calculated(tex):
    """The value of a side, or None where it has letters."""
    amounts = []

    def amount(number, measure):
        amounts.append(UNITS.Quantity(float(number), UNITS.parse_units(measure)))
        return f"(Q[{len(amounts) - 1}])"

    def spelt(measure):
        measure = re.sub(r"\{\}\^\{\\circ\}(.)", r"\1\1", measure).replace(r"\mu\varepsilon", "ppm")
        measure = measure.replace(r"\,", "*").replace("^{", "**").replace("}", "").replace(r"\%", "percent")
        return re.sub("[a-zA-Z]+", lambda word: SPELT.get(word[0], word[0]), measure.replace(r"\mu ", "u"))

    text = re.sub(r"(?<=\d)\\,(?=\d)|\\left(?=\()|\\right(?=\))|\\quad \{\}", "", tex)
    text = re.sub(r" \\times 10\^\{(-?\d+)\}", r"e\1", text).replace(r"\pi\ ", r"\pi 1\ ")
    number = r"(\d[\d.]*(?:e-?\d+)?)"
    text = re.sub(number + r"\\ \\mathrm\{((?:[^{}]|\{[^{}]*\})*)\}", lambda m: amount(m[1], spelt(m[2])), text)
    text = re.sub(number + r"\{\}\^\{\\circ\}", lambda m: amount(m[1], "degree"), text)
    text = re.sub(r"\\(sin|cos|tan)\^\{(\d)\} ?(\((?:[^()]|\([^()]*\))*\))", r"(\\\1\3)**(\2)", text)
    text = text.replace(r"\left|", r"\abs(").replace(r"\right|", ")").replace(r"\cdot", "*")
    before = None
    while before != text:
        before = text
        text = re.sub(r"\\t?frac" + GROUP * 2, r"((\1)/(\2))", text)
        text = re.sub(r"\\sqrt\[3\]" + GROUP, r"\\cbrt(\1)", text)
        text = re.sub(r"\\sqrt" + GROUP, r"\\sqrt(\1)", text)
        text = re.sub(r"\^" + GROUP, r"**(\1)", text)
    if re.search(r"[a-zA-Z{]", re.sub(rf"\\(?:{'|'.join(FUNCTIONS)})\b|Q\[|(?<=\d)e", "", text)):
        return None
    text = re.sub(r"(\\(?:arc)?(?:sin|cos|tan)|\\ln) " + number, r"\1(\2)", text)
    text = re.sub(r"(?<=[\d)])\s*(?=[(\\])|(?<=\))\s*(?=\d)|(?<=\\pi)\s*(?=[\d(\\])", "*", text)
    return UNITS.Quantity(eval(text.replace("\\", ""), {"Q": amounts, **FUNCTIONS}))


def lines_of(variant):
    steps = [passage for passage in variant.working if isinstance(passage, Step) and not passage.var.symbolic]
    for blocks in worded_passages(steps, (), (), variant.wording()):
        for block in blocks:
            if isinstance(block, Equation):
                yield " ".join(right for _, right in block.lines)
            elif block.markdown.startswith("Convert"):
                yield from re.findall(r"\$(.+?)\$", block.markdown)


def compared(line):
    """How many pairs of sides it has."""
    if r"\Rightarrow" in line:
        balance, solved = (half.replace(r"\quad {}", "").replace(r"\quad", "") for half in line.split(r"\Rightarrow"))
        unknown, *_, result = (side.strip() for side in solved.split("="))
        sides = [calculated(balance.split("=")[0].replace(unknown, f"({k} \\cdot ({result}))")) for k in (1, 2)]
        if sides[0] is None:
            return 0
        assert abs(sides[0]) <= 2e-3 * abs(sides[1] - sides[0]) or result.startswith(("0\\", "0 ")), line
        return 1
    sides = [calculated(side.strip()) for side in line.split("=") if side.strip()]
    pairs = [(left, right) for left, right in pairwise(sides) if left is not None and right is not None]
    for left, right in pairs:
        if left.magnitude or right.magnitude:
            assert left.to(right.units).magnitude == pytest.approx(right.magnitude, rel=2e-3, abs=1e-12), line
    return len(pairs)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_each_side_equals_the_next(units):
    count, wrong = 0, []
    for name in builtin_ids():
        for line in lines_of(builtin(name).variant("1", units)):
            try:
                count += compared(line)
            except (AssertionError, pint.DimensionalityError):
                wrong.append(f"{name}: {line}")
    assert wrong == []
    assert count > 500


def test_the_calculator_notices_a_silent_rescaling():
    with pytest.raises(AssertionError):
        compared(r"= \frac{8\ \mathrm{N}}{50\ \mathrm{mm^{2}}} = 160\ \mathrm{MPa}")


def solution(write):
    blocks = generator("test/case")(write).variant("1").solution
    return [b.markdown if isinstance(b, Paragraph) else " ".join(sum(b.lines, ())) + " " + b.boxed for b in blocks]


def test_a_sum_adds_up_as_printed():
    def write(p):
        half = p.step("H", p.given("G", "26.31 kN") / 2, FORCE)
        p.ask("R", p.given("F", "22.5 kN") - half, FORCE, "x")

    first, second, result = map(Decimal, re.findall(r"\d+\.\d+", solution(write)[-1]))
    assert first - second == result == Decimal("9.345")


def test_a_balance_of_forces_adds_up_as_printed():
    def write(p):
        B = p.step("B", p.given("G", "343.4 kN") / 3, FORCE)
        p.ask_for(p.solve_for("A", 1, B - p.given("F", "179 kN"), FORCE), "x")

    assert re.findall(r"\d+\.\d+", solution(write)[-1]) == ["114.47", "64.53"]


def test_the_numbers_of_a_sum_share_their_power_of_ten():
    line = solution(lambda p: p.ask("I", p.given("a", "1200000 mm^4") + p.given("b", "450000 mm^4"), "mm^4", "x"))[-1]
    assert re.findall(r"([\d.]+) \\times 10\^\{6\}", line) == ["1.2", "0.45", "1.65"]


def test_the_largest_shows_its_candidates_and_which_governs():
    def write(p):
        F, G, A = p.given("F", "800 N"), p.given("G", "300 N"), p.given("A", "50 mm^2")
        p.ask("s", largest(F / A, 2 * G / A), STRESS, "x")

    *_, line, verdict = solution(write)
    assert r"\max(16\ \mathrm{N/mm^{2}}, 12\ \mathrm{N/mm^{2}})" in line
    assert verdict == "The larger, ${F/A}$, governs."


def test_given_says_what_a_symbol_that_the_paper_lacks_stands_for():
    def write(p):
        F, G = p.given("F", "8 kN"), p.given("G", "3 kN", means="the weight")
        p.text("A force {F=} and a weight of {G}.")
        p.ask("R", F + G, FORCE, "x")

    assert solution(write)[0] == r"**Given.** $F = 8\ \mathrm{kN}$, $G = 3\ \mathrm{kN}$ (the weight)."


def test_given_finds_a_symbol_after_displayed_maths_and_after_a_price():
    for opening in ("With $$x = 1$$ a force", r"A tie that costs \$5 carries"):

        def write(p, opening=opening):
            F, G = p.given("F", "8 kN"), p.given("G", "3 kN", means="the weight")
            p.text(opening + " {F} and a weight {G=}.")
            p.ask("R", F + G, FORCE, "x")

        assert solution(write)[0] == r"**Given.** $F = 8\ \mathrm{kN}$, $G = 3\ \mathrm{kN}$."
