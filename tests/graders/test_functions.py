"""Functions as answers. The expected formulas are worked out by hand."""

import json
import re
from fractions import Fraction
from functools import cache

import pytest
from function_cases import BEAM, CASES, GIVEN, function, keyed
from made_up import USUAL, part, student
from made_up import problem as made_up_problem
from problem_files import asked, previewed, refusal, write
from running import freebody, rows

from freebody.checks.preview import alone
from freebody.courses.registry import builtin
from freebody.exams.dealing import variant_key
from freebody.exams.issued.replay import replayed, with_issued_symbols
from freebody.graders.marking import mark_student
from freebody.graders.readings import Typed
from freebody.graders.typed.formula import value_at
from freebody.problem_files.problem_file import read_problem_file
from freebody.problems.editing.edits import with_parts
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.editing.pruning import pruned
from freebody.problems.vetting.faults import disagreements, layout_faults
from freebody.quantities.grammar import parse

SPAN = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": ["L", 0]},
    "supports": {"A": "pin", "B": "roller"},
    "members": [{"from": "A", "to": "B", "EI": 1}],
    "loads": [{"member": ["A", "B"], "qy": "-q"}],
}
STIFF_HALF, TIP_HALF = {"from": "A", "to": "C", "EI": 2000}, {"from": "C", "to": "B", "EI": 1000}
UNIFORM = {"L": "6.5 m", "q": "10 kN/m"}


def marked(problem, *typed):
    answers = {part.label: Typed(text) for part, text in zip(problem.parts, typed, strict=True)}
    return list(mark_student(student("1", [problem]), answers, USUAL).marks.values())


def verdicts(problem, *typed):
    return [mark.verdict for mark in marked(problem, *typed)]


def assert_same(found, expected):
    for at in (0.7, 1.9, 3.1):
        point = {"x": at, "q": 1.3, "a": 2.3, "F": 0.9, "EI": 1.7}
        assert value_at(parse(found), point) == pytest.approx(value_at(parse(expected), point), rel=1e-9), found


def is_worked_by_hand(path):
    prose = [getattr(block, "markdown", "") for block in read_problem_file(path).variant("1").solution]
    return "The solution of the whole structure gives:" not in prose


def assert_checks(path):
    done = freebody("check", path, "--variants", 1, "--json")
    [result] = json.loads(done.stdout)["results"]
    assert (result["faults"], result["unverified"]) == ([], [])


@pytest.mark.parametrize(("problem", "typed", "verdict", "cause"), CASES, ids=[case[1] for case in CASES])
def test_a_typed_function(problem, typed, verdict, cause):
    [mark] = marked(problem(), typed)
    assert (mark.verdict, mark.cause) == (verdict, cause)


@pytest.mark.parametrize(
    ("formula", "unit"), [("moment('A','B',x/L)", None), ("reaction('A','y')*x - q*x^2/2", "kN*m")]
)
def test_a_symbol_x_is_the_variable_of_a_function_in_the_page_s_units(tmp_path, formula, unit):
    path = write(tmp_path, symbols=["x"], given=UNIFORM, structure=SPAN, step=[asked("M", formula, unit)])
    [part] = previewed(path)["parts"]
    assert (part["answer"], part["unit"]) == ("32.5*x - 5*x^2", "kN*m")
    assert r"0 \le x \le 6.5" in part["text"]
    assert "N and m" not in part["text"]
    assert_checks(path)


def test_a_symbol_x_without_a_structure(tmp_path):
    steps = [asked("M", "q*x*(L - x)/2", "kip*ft")]
    problem = keyed(symbols=["x"], given={"L": "20 ft", "q": "2 kip/ft"}, step=steps)
    assert (problem.parts[0].answer, problem.symbols) == ("20*x - x^2", {})
    assert verdicts(problem, "x(20-x)") + verdicts(problem, "20x - x^2 + 0.8") == ["correct", "wrong"]


@pytest.mark.parametrize(
    ("what", "over", "origin", "expected"),
    [
        # A_y = 50 and B_y = 40; EI v' is -470/3 at A and 430/3 at B.
        ("shear", "AC", None, "50 - 10*x"),
        ("moment", "AC", None, "50*x - 5*x^2"),
        ("moment", "CB", "A", "60 + 20*x - 5*x^2"),
        ("moment", "CB", None, "80 - 5*x^2"),
        ("moment", "BC", None, "40*x - 5*x^2"),
        ("moment", "AC", "B", "50*(6 - x) - 5*(6 - x)^2"),
        ("shear", "BC", None, "10*x - 40"),
        ("deflection", "AC", None, "(25*x^3/3 - 5*x^4/12 - 470*x/3)/20"),
        ("deflection", "CB", "A", "(25*x^3/3 - 5*x^4/12 - 5*(x - 2)^3 - 470*x/3)/20"),
        ("deflection", "BC", None, "(20*x^3/3 - 5*x^4/12 - 430*x/3)/20"),
    ],
)
def test_the_functions_of_a_beam(tmp_path, what, over, origin, expected):
    step = function("f", what, over, origin=origin, unit="mm" if what == "deflection" else None)
    path = write(tmp_path, given=GIVEN, structure=BEAM, step=[step])
    assert_same(previewed(path)["parts"][0]["exact"], expected)
    assert is_worked_by_hand(path)
    assert_checks(path)


@pytest.mark.parametrize(
    ("what", "over", "expected"),
    [
        # The beam BC carries 12 kN/m over 2 m, and the column AB a wind that grows to 6 kN/m at its top.
        ("moment", "CB", "-6*x^2"),
        ("moment", "BC", "-6*(2 - x)^2"),
        ("shear", "BC", "24 - 12*x"),
        ("shear", "AB", "9 - x^2"),
        ("moment", "AB", "-42 + 9*x - x^3/3"),
        ("moment", "BA", "24 + 3*x^2 - x^3/3"),
    ],
)
def test_the_functions_of_a_frame(tmp_path, what, over, expected):
    frame = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [0, 3], "C": [2, 3]},
        "supports": {"A": "fixed"},
        "members": [{"from": "A", "to": "B", "EI": 1}, {"from": "B", "to": "C", "EI": 1}],
        "loads": [{"member": ["B", "C"], "qy": -12}, {"member": ["A", "B"], "qx": [0, 6]}],
    }
    path = write(tmp_path, structure=frame, step=[function("f", what, over)])
    assert_same(previewed(path)["parts"][0]["exact"], expected)
    assert is_worked_by_hand(path)


@pytest.mark.parametrize(
    ("changes", "over", "expected"),
    [
        # A cantilever of 4 m with 6 kN at its tip, whose inner half is twice as stiff.
        ({}, "CB", "-20 - 18*x - (6*x^2 - x^3)"),
        ({}, "AC", "-(12*x^2 - x^3)/2"),
        # Hinged at C, with the force there, and a roller at B: the link turns as a whole.
        (
            {
                "members": [STIFF_HALF, TIP_HALF | {"hinge_at": ["C"]}],
                "supports": {"A": "fixed", "B": "roller"},
                "at": "C",
            },
            "BC",
            "-4*x",
        ),
    ],
)
def test_the_deflection_of_a_beam_that_brackets_do_not_suit(tmp_path, changes, over, expected):
    beam = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "C": [2, 0], "B": [4, 0]},
        "supports": {"A": "fixed"},
        "members": [STIFF_HALF, TIP_HALF],
        "loads": [{"node": changes.get("at", "B"), "fy": -6}],
    }
    path = write(tmp_path, structure=beam | changes | {"at": None}, step=[function("v", "deflection", over, unit="mm")])
    assert_same(previewed(path)["parts"][0]["exact"], expected)
    assert is_worked_by_hand(path)


def test_a_symbolic_propped_cantilever(tmp_path):
    beam = {
        "nodes": {"A": [0, 0], "B": ["a", 0]},
        "supports": {"A": "fixed", "B": "roller"},
        "members": [{"from": "A", "to": "B", "EI": "EI"}],
        "loads": [{"member": ["A", "B"], "qy": "-q"}],
    }
    keys = {"symbols": ["q", "a", "EI"], "structure": beam}
    steps = [asked("R", "reaction('B', 'y')"), function("M", "moment", "BA"), function("v", "deflection", "AB")]
    problem = keyed(**keys, step=steps)
    assert "x" not in problem.symbols
    right = ["3qa/8", "3qax/8 - qx^2/2", "-q x^2 (3a^2 - 5ax + 2x^2)/(48EI)"]
    assert verdicts(problem, *right) == ["correct"] * 3
    assert verdicts(problem, "qa/2", "qx(a-x)/2", "-qx^4/(24EI)") == ["wrong", "follow-through", "wrong"]
    assert_checks(write(tmp_path, **keys, step=steps))


def test_a_function_in_numbers_beside_a_formula_in_symbols():
    steps = [asked("R", "2*F"), asked("M", "-q*x^2/2", "kN*m", over=[0, "L"])]
    problem = keyed(symbols=["F"], given=UNIFORM, step=steps)
    assert verdicts(problem, "2F", "-5x^2") + verdicts(problem, "F", "-6x^2") == ["correct"] * 2 + ["wrong"] * 2


def test_a_function_is_not_compared_or_printed(tmp_path):
    keys = {"given": GIVEN, "structure": BEAM, "step": [function("M", "moment", "AC")]}
    assert "M has no one value" in refusal(write(tmp_path, require="M > 0", **keys))
    assert "which is a function" in refusal(write(tmp_path, text="Take {M}.", **keys))


def test_a_formula_that_is_no_polynomial():
    steps = [
        {"name": "A", "formula": "A_0*(1 + x/L)", "over": [0, "L"]},
        asked("sigma", "F/A", "MPa"),
    ]
    problem = keyed(given={"F": "30 kN", "A_0": "200 mm^2", "L": "2 m"}, step=steps)
    assert_same(problem.parts[0].exact, "300/(2 + x)")
    assert verdicts(problem, "150/(1+0.5x) MPa") + verdicts(problem, "150 - 37.5x") == ["correct", "wrong"]


@cache
def with_reactions():
    reactions = [asked("A_y", "reaction('A', 'y')", "kN"), asked("B_y", "reaction('B', 'y')", "kN")]
    functions = [function("V", "shear", "AC"), function("M", "moment", "CB", origin="A")]
    return keyed(given=GIVEN, structure=BEAM, step=[*reactions, *functions, asked("M_C", "moment('A','C',1)", "kN*m")])


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (("45", "45", "45-10x", "45x-5x^2-30<x-2>", "70"), "wffff"),
        (("45", "40", "50-10x", "45x-5x^2-30(x-2)", "80"), "wccfc"),
        (("50", "35", "50-10x", "35(6-x)-5(6-x)^2", "80"), "cwcfc"),
        (("45", "45", "44-10x", "45x-5x^2", "70"), "wfwwf"),
        (("0", "40", "-10x", "60+20x-5x^2", "80"), "wcwcc"),
        (("", "", "45-10x", "60+15x-5x^2", ""), "bbwfb"),
        (("50", "40", "45-10x", "60+15x-5x^2", "80"), "ccwfc"),
        (("50", "40", "45-10x", "60+12x-5x^2", "80"), "ccwwc"),
        (("50", "40", "50000-10000x", "60000+20000x-5000x^2", "80"), "ccwfc"),
    ],
)
def test_a_function_follows_through(typed, expected):
    assert "".join(verdict[0] for verdict in verdicts(with_reactions(), *typed)) == expected


def test_a_function_leaves_the_numbers_beside_it_alone():
    numbers = [asked("A_y", "reaction('A', 'y')", "kN"), asked("M_C", "moment('A','C',1)", "kN*m")]
    without = keyed(given=GIVEN, structure=BEAM, step=numbers)
    beside = keyed(given=GIVEN, structure=BEAM, step=[*numbers, function("M", "moment", "AC")])
    assert (beside.symbols, beside.steps, beside.relations) == ({}, without.steps, without.relations)
    assert [(part.low, part.high) for part in beside.parts[:2]] == [(part.low, part.high) for part in without.parts]


@pytest.mark.parametrize(
    ("step", "said"),
    [
        (function("M", "moment", "AB"), "changes its formula at C"),
        (function("M", "moment", "AD"), "no node 'D'"),
        (function("M", "moment", "AB", origin="C"), "cannot run from C"),
        (function("M", "moment", "AC", unit="kN"), "Mend the formula or the unit"),
        (function("M", "moment", "AC", tolerance="2 kN*m"), "share of its largest size"),
        (function("M", "moment", "AC", figures=3), "takes no figures"),
        (function("M", "moment", "AC", formula="x"), "both function and formula"),
        (function("M", "moment", "AC", variable="q"), "q has a value"),
        ({"name": "M", "function": "moment", "ask": "M."}, "needs a region"),
        (asked("M", "P*x", "kN*m", over=["L", 0]), "smaller limit first"),
        (asked("M", "P*x", "kN*m", over=[0, "P"]), "Give two nodes, or lengths"),
        (asked("M", "P*x", over=[0, "L"]), "unit is missing"),
        (asked("M", "P*sqrt(x*(3 m - x))", "kN*m", over=[0, "L"]), "no value somewhere"),
    ],
)
def test_a_bad_function_is_refused(tmp_path, step, said):
    assert said in refusal(write(tmp_path, given=GIVEN, structure=BEAM, step=[step]))


EXAM = """
title = "Made-up exam"
seed = "functions"

[[problem]]
use = "beams/overhang"
set = { overhang = "right", loaded = "whole", L = "6 m", a = "2 m", c = "2 m", q = "12 kN/m", P = "15 kN" }
parts = ["R_end", "M_span", "V_overhang"]

[[problem.step]]
name = "M_tip"
function = "moment"
over = ["C", "B"]
ask = "Moment in the overhang."

[[problem.step]]
name = "sigma"
formula = "M_tip / (500 cm^3)"
unit = "MPa"
ask = "Stress at the underside."
"""


def test_an_exam_with_functions_is_built_and_graded(tmp_path):
    (tmp_path / "exam.toml").write_text(EXAM, encoding="utf-8")
    (tmp_path / "roster.csv").write_text("id,name\n1,Made-up One\n", encoding="utf-8")
    done = freebody("build", tmp_path / "exam.toml", "--roster", tmp_path / "roster.csv", "-o", tmp_path / "build")
    assert done.returncode == 0, done.stderr
    answers = "student_id,1a,1b,1c,1d,1e\n1,27,27x-6x^2,111-12x,-15x-6x^2,-30x-12x^2\n"
    (tmp_path / "answers.csv").write_text(answers, encoding="utf-8")
    done = freebody("grade", tmp_path / "build", tmp_path / "answers.csv", "-o", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    assert [row["verdict"] for row in rows(tmp_path / "out" / "details.csv")] == ["correct"] * 5


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("beams/cantilever", "V_AB M_AB V_BC M_BC"),
        ("beams/simple-span", "V_AC M_AC V_CB M_CB"),
        ("beams/overhang", "V_span M_span V_overhang M_overhang"),
        ("beams/hinged", "V_AB M_AB V_BG M_BG V_GD M_GD"),
        ("deflection/macaulay", "V_AD M_AD V_DB M_DB v_AD v_DB v_BC"),
    ],
)
def test_the_built_in_functions(name, ids, units):
    for seed in range(3):
        variant = with_extra_parts(builtin(name).variant(str(seed), units))
        assert [part.id for part in variant.function_parts] == ids.split()
        variant = pruned(with_parts(variant, ids.split()))
        assert [*disagreements(variant), *layout_faults(variant)] == []
        problem = variant_key(alone(variant), "", Fraction(1, 100))
        rounded = [re.sub(r"\d+\.\d+", lambda found: f"{float(found[0]):.3g}", part.answer) for part in problem.parts]
        assert set(verdicts(problem, *rounded)) == {"correct"}
        assert "correct" not in verdicts(problem, *(f"1.06*({part.answer})" for part in problem.parts))


def test_a_paper_that_was_issued_in_newtons_stays_so(tmp_path):
    steps = [asked("M", "reaction('A','y')*x - q*x^2/2", "kN*m")]
    path = write(tmp_path, symbols=["x"], given=UNIFORM, structure=SPAN, step=steps)
    formula = part("1a", "32500*x - 5000*x^2", name="M", kind="formula")
    issued = made_up_problem([formula], given={"L": "6.5", "q": "10000"}, symbols={"x": "1.3"})
    assert verdicts(issued, "5000x(6.5-x)") == ["correct"]
    variant, _ = replayed(read_problem_file(path), issued, "1", "SI", {})
    [again] = variant_key(alone(variant), "", Fraction(1, 100)).parts
    assert "in N and m" in again.text
    assert_same(again.answer, formula.answer)
    late = with_issued_symbols(read_problem_file(path).variant("2"), issued, "2", {})
    assert variant_key(alone(late), "", Fraction(1, 100)).parts == [again]
