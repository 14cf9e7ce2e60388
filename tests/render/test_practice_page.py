import json
import random
import shutil
import tomllib
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest
from function_cases import CASES as FUNCTIONS
from made_up import USUAL, marks, part, problem
from playwright.sync_api import expect, sync_playwright
from running import freebody, rows

from freebody.graders.portable import portable_key
from freebody.keys.model import MistakeKey
from freebody.quantities.units import SPELLINGS

pytestmark = pytest.mark.needs("chromium")

DATA = Path(__file__).parents[1] / "data"
MARKUP = "</script></template><img src=x onerror=alert(1)><b id=loud>"
BANK = f"""
title = "Made-up {MARKUP}"
decimal = ","

[grading]
tolerance = "5%"

[[problem]]
chapter = "Week {MARKUP}"
use = "pull.toml"
"""
PULL = f"""
title = "Rod {MARKUP}"
text = "A rod carries {{F}}. {MARKUP}"

[given]
F = {{ from = 11, to = 99, step = 1, unit = "kN" }}

[[step]]
name = "R"
formula = "2 * F"
unit = "kN"
why = "Two rods. {MARKUP}"
ask = "Force in two rods. {MARKUP}"
mistakes = [{{ formula = "F", say = "There are two. {MARKUP}" }}]

[[step]]
name = "S"
formula = "3 * F"
unit = "kN"
ask = "Force in three rods."
"""
SYMBOLS = {"F": 1.3, "a": 1.1, "EI": 1.5}
DEFLECTION = problem(
    [part("1a", "28*F*a^3/(75*EI)", kind="formula", mistakes=[MistakeKey(say="One span.", answer="F*a^3/(3*EI)")])],
    symbols=SYMBOLS,
)
HEATED = problem(
    [
        part(
            "1a",
            "alpha*dT*L + M_0/EA",
            kind="formula",
            text=r"Give a formula in $\alpha$, $\Delta T$, $L$, $M_{0}$, $EA$.",
        )
    ],
    symbols={"alpha": 1.2, "dT": 1.4, "L": 1.1, "M_0": 1.3, "EA": 1.5},
)
MOMENT = problem([part("1a", "-F*a", kind="formula", text="Moment, anticlockwise positive.")], symbols=SYMBOLS)
BAR = problem([part("1a", "-sqrt(2)*F", kind="formula", sense="tension")], symbols=SYMBOLS)
BUCKLING = problem([part("1a", "pi^2*EI/(2*a)^2", kind="formula")], symbols=SYMBOLS)
TWO_LOADS = problem([part("1a", "F_2*a^2 + F*a^2", kind="formula")], symbols={"F": 1.3, "F_2": 1.7, "a": 1.1})
CHOICE = problem(
    [part("1a", "B", kind="choice", options=["x", "y", "z"], mistakes=[MistakeKey(say="Not so.", answer="A")])]
)
FORMULAS_AND_CHOICES = [
    (DEFLECTION, "28Fa^3/(75EI)", "correct", ""),
    (DEFLECTION, "0,3733 F a³/EI", "correct", ""),
    (DEFLECTION, "28Fa^3/75EI", "correct", ""),
    (DEFLECTION, "28/25 Fa^3/3EI", "correct", ""),
    (DEFLECTION, "28*F*a**3/75/E/I", "correct", ""),
    (DEFLECTION, "w = 28·f·a·a·a/(75·I·E)", "correct", ""),
    (DEFLECTION, "F a^3/(3EI) + F a^3/(25EI)", "correct", ""),
    (DEFLECTION, r"\frac{28 F a^{3}}{75 EI}", "correct", ""),
    (DEFLECTION, "28 x F x sqrt(a^6) x cos(0)/(75EI)", "correct", ""),
    (DEFLECTION, "0.377Fa^3/EI", "correct", ""),
    (DEFLECTION, "ceil(55/2) Fa^3/(floor(sqrt(5700)) EI)", "correct", ""),
    (DEFLECTION, "floor(-55/2) Fa^3/(ceil(-sqrt(3)^2*25) EI)", "correct", ""),
    (DEFLECTION, "floor(55/2) Fa^3/(75EI)", "wrong", ""),
    (DEFLECTION, "0.378Fa^3/EI", "wrong", ""),
    (DEFLECTION, "28Fa^3/(75E)", "wrong", ""),
    (DEFLECTION, "-28Fa^3/(75EI)", "wrong", "sign"),
    (DEFLECTION, "3.733Fa^3/EI", "wrong", "scale"),
    (DEFLECTION, "Fa^3/3EI", "wrong", "mistake"),
    (DEFLECTION, "28Pa^3/(75EI)", "unreadable", ""),
    (DEFLECTION, "F^9^9^9^9", "unreadable", ""),
    (DEFLECTION, "constructor", "unreadable", ""),
    (DEFLECTION, "28Fa^3/75EI downward", "correct", ""),
    (DEFLECTION, "w = 28Fa^3/75EI at x = a", "correct", ""),
    (DEFLECTION, "28Fa3/75EI", "correct", ""),
    (DEFLECTION, "28 a3F/(75 E I)", "correct", ""),
    (DEFLECTION, "28Fa2/75EI", "wrong", ""),
    (DEFLECTION, "Fa3/3EI", "wrong", "mistake"),
    (DEFLECTION, "28Fa33/75EI", "unreadable", ""),
    (DEFLECTION, "28.F.a³/75.E.I", "correct", ""),
    (DEFLECTION, "3.733e-1Fa3/EI", "correct", ""),
    (DEFLECTION, "28Fa^3/(0.75e2 EI) rad", "correct", ""),
    (BAR, "√2F (C)", "correct", ""),
    (BAR, "1.41F(T)", "wrong", "sign"),
    (BAR, "minus root2 F", "correct", ""),
    (BAR, "-SQRT(2)*F", "correct", ""),
    (BAR, "-F/cos45", "correct", ""),
    (BAR, "-F/sin(45°)", "correct", ""),
    (BAR, "-1 2/5 F*1.01", "correct", ""),
    (BUCKLING, "EIπ²/(4a²)", "correct", ""),
    (BUCKLING, "π2EI/(2a)2", "correct", ""),
    (BUCKLING, "Pi^2 EI/4a2", "correct", ""),
    (TWO_LOADS, "(F2 + F)a2", "correct", ""),
    (TWO_LOADS, "F2a2 + Fa2", "correct", ""),
    (HEATED, "αΔTL + Mo/EA", "correct", ""),
    (MOMENT, "Fa (clockwise)", "correct", ""),
    (MOMENT, "-Fa clockwise", "correct", ""),
    (MOMENT, "Fa anticlockwise", "wrong", "sign"),
    (MOMENT, "M at A = -Fa", "correct", ""),
    (MOMENT, "Fa at x = 0, clockwise", "correct", ""),
    (MOMENT, "Fa at x = -Fa", "wrong", "sign"),
    (HEATED, "α ΔT L + M0/EA", "correct", ""),
    (HEATED, "alpha*dT*L + M_0/(A E)", "correct", ""),
    (HEATED, r"\alpha \Delta T L + M_{0}/EA", "correct", ""),
    (HEATED, "αΔTl+M₀/EA", "correct", ""),
    (CHOICE, "B", "correct", ""),
    (CHOICE, "A", "wrong", "mistake"),
    (CHOICE, "C", "wrong", ""),
    (CHOICE, "", "blank", ""),
]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def visit(browser):
    """Opens a file. The test fails if the page reports an error or asks for anything else."""
    context, faults = browser.new_context(offline=True), []
    context.set_default_timeout(20_000)

    def open_page(path, width=1000):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 740})
        page.on("pageerror", faults.append)
        page.on("console", faults.append)
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_page
    context.close()
    assert not faults


def practice(folder, *arguments):
    done = freebody("practice", *arguments, "-o", folder / "set.html")
    assert done.returncode == 0, done.stderr
    return folder / "set.html"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """A bank of one problem, whose answers can be worked out from the page, and whose text looks like HTML."""
    folder = tmp_path_factory.mktemp("course")
    (folder / "pull.toml").write_text(PULL, encoding="utf-8")
    (folder / "bank.toml").write_text(BANK, encoding="utf-8")
    return practice(folder, folder / "bank.toml")


def on_the_page(page, cases):
    """The verdict, the cause and the mistake's sentence for each variant, typed answer and decimal mark."""
    keys = {(id(variant), decimal): variant for variant, _, decimal in cases}
    keys = {f"{at}{mark}": portable_key(variant, USUAL.tolerance, mark) for (at, mark), variant in keys.items()}
    script = """(text) => {
        const [keys, cases] = JSON.parse(text);
        return JSON.stringify(cases.map(([name, typed]) => {
            const [part] = keys[name].parts;
            const { verdict, cause, mistake } = judge(typed, part, keys[name]);
            return [verdict, cause, part.mistakes[mistake]?.say ?? ""];
        }));
    }"""
    sent = [(f"{id(variant)}{decimal}", typed) for variant, typed, decimal in cases]
    return list(map(tuple, json.loads(page.evaluate(script, json.dumps([keys, sent])))))


def in_python(variant, typed, decimal):
    mark = marks(variant, typed, decimal=decimal)[0]
    return mark.verdict, mark.cause, mark.note if mark.cause == "mistake" else ""


def assert_same_marks(page, cases):
    found = on_the_page(page, cases)
    pairs = [(case, shown, in_python(*case)) for case, shown in zip(cases, found, strict=True)]
    assert not [(case[0].parts[0].answer, *case[1:], shown, graded) for case, shown, graded in pairs if shown != graded]
    return found


def table_of_cases():
    for case in (case for path in sorted(DATA.glob("typed-answers*.csv")) for case in rows(path)):
        rule = tomllib.loads(case["rule"])
        if "tolerance" in rule:
            rule["absolute"] = rule.pop("tolerance").split()[0]
        if "period" in rule:
            rule["period"] = rule["period"].split()[0]
        yield problem([part("1a", case["key"], case["unit"], **rule)]), case["typed"], case["verdict"], case["cause"]
    for case in rows(DATA / "typed-formulas-de-es.csv"):
        asked = part("1a", case["key"], kind="formula", **tomllib.loads(case["rule"]))
        yield problem([asked], symbols={"F": 1.3, "a": 1.1, "alpha": 0.6}), case["typed"], case["verdict"], ""
    yield from FORMULAS_AND_CHOICES


def test_the_table_of_cases_holds_on_the_page_and_in_the_grader(visit, course):
    table = list(table_of_cases())
    found = assert_same_marks(visit(course), [(variant, typed, ".") for variant, typed, _, _ in table])
    for (_, typed, verdict, cause), shown in zip(table, found, strict=True):
        assert shown[:2] == (verdict, cause or shown[1]), typed


def numbers_near_the_key(draw):
    """On and beside the edges of the tolerance, with the usual slips, in many styles and units."""
    units = {"kN": ["N", "kip", "K", "lb"], "kN*m": ["Nm", "k-ft"], "MPa": ["N/mm²", "ksi"], "deg": ["rad"], "": ["%"]}
    answer, unit = Fraction(draw.randint(-9999, 9999), 10 ** draw.randint(0, 4)), draw.choice(list(units))
    slips = [MistakeKey(say=f"Times {n}.", answer=str(answer * Fraction(n))) for n in ("2", "2.02", "1/3")]
    rules = [{}, {}, {"figures": 3}, {"period": "180"}, {"absolute": "0.5"}, {"needs": "0.025"}, {"sense": "tension"}]
    rules += [{"figures": 2}, {"figures": 2, "period": "180"}, {"figures": 1}]
    variant = problem([part("1a", answer, unit, mistakes=slips, **draw.choice(rules))])
    for _ in range(12):
        value = answer * Fraction(draw.choice(["1", "1", "1", "1", "-1", "1000", "0.001", "2", "2.01", "1/3"]))
        value *= Fraction(draw.choice(["1", "1.01", "0.99", "1.0100001", "0.9899999", "1.025"]))
        spelt = format(float(value), draw.choice([".15g", ".15g", ".2g", ".3g", ",.3f", ",.0f", ".4e"]))
        marks_used = draw.choice([",.", ",.", ".,", " ,", "'."])
        spelt = spelt.translate(str.maketrans(",.", marks_used)).replace("e", draw.choice(["e", " x 10^"]))
        after = draw.choice(["", "", "", unit, unit, "mm", "(C)", "*√4/2", *units[unit]])
        yield variant, f"{draw.choice(['', '', 'R = ', '≈'])}{spelt} {after}", draw.choice(".,")


def mistyped(draw, typed):
    pieces = [*"0123456789+-*/^().,;=' eExX√π²⁻½°%$\\{}_\"<٣𝟗₀éµK", "10^", "kN", "sqrt", "F", "a", "EI", "(C)", " or "]
    pieces += ["\\frac", "e300", "e-300", "exp(", "ln(", "max(", "tan(", "pi", " per ", "^0.5", "^-1", "", "", "", ""]
    pieces += [" at ", " x = ", " up", " hogging", "@", " from A", " (", " / ", " is ", "?", "sin", "cos30"]
    pieces += [" nach unten", " Druck", "(D)", " Z", " en ", " a ", " TRACCIÓN", " tensión", " bei A", " Grad", "sen"]
    for _ in range(draw.randint(1, 2)):
        at = draw.randint(0, len(typed))
        typed = typed[:at] + draw.choice(pieces) + typed[at + draw.randint(0, 1) :]
    return typed


def test_generated_answers_get_the_graders_marks(visit, course):
    draw = random.Random(6)
    cases = [case for _ in range(200) for case in numbers_near_the_key(draw)]
    typed_in = [case for case in table_of_cases() if case[0] is not CHOICE]
    typed_in += 4 * [case for case in typed_in if case[0].symbols]
    cases += [(variant, mistyped(draw, typed), ".") for variant, typed, _, _ in typed_in for _ in range(10)]
    lengths = problem([part("1a", "25.4", "mm")])
    cases += [(lengths, f"1 {spell(word)}", ".") for word in SPELLINGS for spell in (str, str.upper)]
    seen = Counter(found[:2] for found in assert_same_marks(visit(course), cases))
    causes = [("wrong", cause) for cause in ("", "sign", "scale", "unit", "rounding", "mistake")]
    assert min(seen[outcome] for outcome in [("correct", ""), ("unreadable", ""), *causes]) >= 20, seen


def load(page):
    return int(page.locator(".variant > p mn").first.text_content())


def answer(page, typed):
    """Into the field that has the focus. Returns the verdict's element."""
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.type(str(typed))
    page.keyboard.press("Enter")
    return page.locator("form:focus-within .verdict")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def test_the_whole_flow_by_keyboard(visit, course):
    page = visit(course)
    force, steps = load(page), page.locator(".stage:visible")
    press(page, "Tab")
    expect(answer(page, "")).to_contain_text("Give an answer")
    expect(answer(page, "lots")).to_contain_text("cannot be read")
    expect(answer(page, -2 * force)).to_contain_text("Check the sign")
    expect(answer(page, 2000 * force)).to_contain_text("power of ten")
    expect(answer(page, f"{2 * force} mm")).to_contain_text("wrong dimension")
    expect(answer(page, force)).to_contain_text("There are two.")
    expect(answer(page, f"{2000 * force} N")).to_contain_text("Correct")
    expect(page.locator("#progress")).to_contain_text("0 of 1")
    press(page, "Tab", "Tab")
    expect(answer(page, f"3*{force}")).to_contain_text("Correct")
    expect(page.locator("#progress")).to_contain_text("1 of 1")

    expect(steps).to_have_count(0)
    press(page, "Tab", "Tab", "Enter")
    expect(steps).to_have_count(1)
    expect(steps).to_contain_text(str(2 * force))
    page.reload()
    expect(steps).to_have_count(1)
    expect(page.get_by_label("Force in three rods")).to_have_value(f"3*{force}")
    expect(page.locator(".verdict")).to_have_text(["✓ Correct."] * 2)
    press(page, *["Tab"] * 5, "Space")
    expect(steps).to_have_count(2)

    press(page, "Tab", "Enter")
    other = load(page)
    assert other != force
    expect(steps).to_have_count(0)
    expect(page.locator(".verdict")).to_have_text(["", ""])
    press(page, "Tab")
    expect(answer(page, 2 * other)).to_contain_text("Correct")
    page.reload()
    assert load(page) == other
    expect(page.locator("#progress")).to_contain_text("1 of 1")


def test_the_banks_own_tolerance_applies(visit, course):
    page = visit(course)
    press(page, "Tab")
    expect(answer(page, f"{load(page) * 2.1:.1f}")).to_contain_text("Correct")
    expect(answer(page, f"{load(page) * 2.1:.1f}001")).to_contain_text("Not yet")


def test_an_instructors_text_stays_text(visit, course):
    page = visit(course)
    press(page, "Tab")
    answer(page, load(page))
    page.get_by_role("button", name="Show a step").click()
    for place in ("h1", ".chapter", ".variant h2", ".variant > p", "label", ".verdict", ".stage"):
        expect(page.locator(place).first).to_contain_text(MARKUP)
    expect(page.locator("img, #loud")).to_have_count(0)


def test_the_page_works_where_storage_is_refused(visit, course):
    page = visit(course)
    page.add_init_script("Object.defineProperty(window, 'localStorage', { get() { throw new Error('refused'); } })")
    page.reload()
    press(page, "Tab")
    expect(answer(page, 2 * load(page))).to_contain_text("Correct")


@pytest.fixture(scope="module")
def varied(tmp_path_factory):
    """Diagrams to choose from, formula parts, tables and a formula sheet."""
    folder = tmp_path_factory.mktemp("varied")
    used = "".join(
        f'[[problem]]\nuse = "{name}"\n' for name in ("beams/overhang", "energy/castigliano", "energy/truss")
    )
    (folder / "bank.toml").write_text(f'title = "Varied"\nformula_sheet = true\n{used}', encoding="utf-8")
    return practice(folder, folder / "bank.toml")


def show_everything(page):
    page.evaluate("document.querySelectorAll('details').forEach((sheet) => (sheet.open = true))")
    page.evaluate("document.querySelectorAll('.stage').forEach((stage) => (stage.hidden = false))")


def test_a_phone_does_not_scroll_sideways(visit, varied):
    page = visit(varied, width=360)
    show_everything(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator(".working > div").evaluate_all("(all) => all.every((e) => e.scrollWidth <= e.clientWidth)")
    figure = page.locator(".variant > .wide > svg").first
    small = figure.bounding_box()["width"]
    page.get_by_role("button", name="Enlarge").first.click()
    assert figure.bounding_box()["width"] > small
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_figures_are_described_and_maths_is_mathml(visit, varied):
    page = visit(varied)
    show_everything(page)
    described = page.locator("svg[role=img] > title").all_text_contents()
    assert len(described) == page.locator("svg").count() >= 6
    assert min(len(text.split()) for text in described) >= 3
    assert page.locator("math mfrac").count() > 10
    assert not set("$\\") & set(page.locator("main").inner_text())


def test_a_choice_is_made_by_keyboard(visit, varied):
    page = visit(varied)
    form = page.locator("form:has(fieldset)").first
    form.get_by_role("radio").first.focus()
    verdicts = []
    for _ in range(form.get_by_role("radio").count()):
        press(page, "ArrowDown", "Enter")
        verdicts.append(form.get_attribute("data-verdict"))
    assert sorted(verdicts) == ["correct"] + ["wrong"] * (len(verdicts) - 1)


def test_functions_are_judged_as_in_python(visit, course):
    assert_same_marks(visit(course), [(variant(), typed, ".") for variant, typed, *_ in FUNCTIONS])
