"""`section_axes`: the catalogue, its proof, problem files, and an exam's own steps."""

import math
import re
from dataclasses import replace
from pathlib import Path

import pytest
from course import problems_by_student, write_exam, write_roster
from problem_files import asked, write

from freebody import InputError, build
from freebody.checks.conventions.proving import Proving
from freebody.conventions import Conventions, axes
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import find_generator
from freebody.exams.shaping.links import Link
from freebody.exams.shaping.problem_table import ProblemTable
from freebody.exams.shaping.shaped_generator import shaping
from freebody.messages import ENGLISH, message
from freebody.problems.draft import Draft
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.tolerance import USUAL

YZ = Conventions(section_axes="yz")


def drawn(problem, chosen=YZ, pins=None, **entry):
    generator = replace(find_generator(str(problem), Path()), conventions=chosen)
    return shaping(generator, ProblemTable(use=str(problem), **entry), {}).variant("seed", pins=pins)


def by_symbol(variant):
    """Each in its own unit."""
    return {re.sub(r"[\\{}]", "", part.var.tex): float(part.var.to(part.var.unit)) for part in variant.value_parts}


def faults_of(problem, value="yz"):
    proving = Proving(find_generator(problem, Path()), "SI", {}, USUAL)
    proving.prove(1, {}, [Conventions(section_axes=value)])
    return "\n".join(fault.message for fault in proving.inspection.faults())


def test_the_moment_at_first_yield_does_not_look_like_that_about_y():
    usual, in_yz = (by_symbol(drawn("plasticity/section", chosen)) for chosen in (Conventions(), YZ))
    assert in_yz["M_el"] == usual["M_Y"]
    assert "M_Y" not in in_yz


def test_only_the_letters_of_maths_change():
    said = message(r"Say x: $I_{xy} = \max A (y_i - \bar y)$, $\bar y$, $VQ/(It)$ and $M_{axis}$.", axis="x")
    assert ENGLISH.template(axes.YZ.say(said)) == (
        r"Say x: $I_{yz} = \max A z_i$, $\bar a$, $VQ/(I_{y}t)$ and $M_{axis}$."
    )
    assert axes.XY.say(said) is said


# An L of 100 by 60 by 20 with its leg at the bottom right, worked by hand: y to the left, z downward.
# The upright leg, 2000 mm2, lies at y = 60/7 and z = -80/7; the rest, 800 mm2, at y = -150/7 and z = 200/7.
I_Y = 20 * 100**3 / 12 + 40 * 20**3 / 12 + (2000 * 80**2 + 800 * 200**2) / 49
I_Z = 100 * 20**3 / 12 + 20 * 40**3 / 12 + (2000 * 60**2 + 800 * 150**2) / 49
I_YZ = (2000 * 60 * -80 + 800 * -150 * 200) / 49


def test_an_angle_has_the_textbooks_values():
    pins = {"h": "100", "b": "60", "t": "20", "mirrored": "no", "flipped": "no"}
    found = by_symbol(drawn("sections/principal-axes", pins=pins))
    theta = math.degrees(math.atan(-2 * I_YZ / (I_Y - I_Z)) / 2)
    assert [found[name] for name in ("I_y", "I_yz", "theta_1")] == pytest.approx([I_Y, I_YZ, theta])


@pytest.mark.parametrize(("opening", "sign"), [("right", 1), ("left", -1)])
def test_the_shear_centre_counts_along_y(opening, sign):
    pins = {"shape": "plain", "opening": opening, "h": "200", "b": "100", "t_f": "4", "t_w": "4"}
    part = drawn("bending/shear-centre", pins=pins).value_parts[-1]
    assert (part.positive, float(part.var)) == ("left", pytest.approx(sign * 3 * 0.1**2 / (0.2 + 6 * 0.1)))


def test_a_pipes_weight_acts_along_z():
    variant = drawn("frames/bent-pipe")
    a, b, c, w = (float(variant.variables[name]) for name in "abcw")
    assert by_symbol(variant)["V_z"] == pytest.approx(w * (a + b + c))


def test_no_reaction_is_called_y_beside_a_section():
    solution = repr(with_extra_parts(drawn("bending/flexure")).solution)
    assert "A_{v}" in solution and not re.search(r"[ABF]_\{?y", solution)


def test_the_formula_sheets_have_no_x_of_a_section():
    sheets = formula_sheets(["sections", "bending", "plasticity"], YZ)
    lines = " ".join(text for sheet in sheets for entry in sheet.entries for text in entry)
    assert r"I_{yz} = \int y z\,dA" in lines and not re.search(r"_\{?x|\\bar [xy]|\$x\$", lines)


@pytest.mark.parametrize(
    ("problem", "value"),
    [
        ("sections/principal-axes", "yz"),
        ("bending/unsymmetric", "yz"),
        ("frames/bent-pipe", "yz"),
        ("combined/bent-bar", "xy"),
    ],
)
def test_the_proof_holds(problem, value):
    assert faults_of(problem, value) == ""


@pytest.mark.parametrize(
    ("broken", "told"),
    [
        (axes.XY, "has I_xy, which belongs to other axes"),
        (axes.XY, "integrating over the section in the printed axes gives"),
        (replace(axes.YZ, sense=1), "point the wrong way"),
    ],
)
def test_the_proof_finds_wrong_axes_of_a_section(monkeypatch, broken, told):
    monkeypatch.setitem(axes.BY_NAME, "yz", broken)
    assert told in faults_of("sections/principal-axes")


def test_the_proof_finds_an_upward_z(monkeypatch):
    monkeypatch.setitem(axes._SPACES, "yz", axes.SpaceAxes(("+x", "+z", "-y")))
    faults = faults_of("frames/bent-pipe")
    assert "V_z is" in faults and "M_y is" in faults and "point the wrong way" in faults


def test_the_proof_finds_a_step_that_changed_unnoticed(monkeypatch):
    monkeypatch.setattr(Draft, "count_in", lambda *_: None)
    assert "the step Q_x does not keep its meaning" in faults_of("bending/unsymmetric")


ANGLE = {"unit": "mm", "shape": "angle", "b": 60, "h": 100, "t": 20, "points": {"A": [0, 100]}}
ZED = {
    "unit": "mm",
    "t": 4,
    "nodes": {"A": [40, 120], "B": [0, 120], "C": [0, 0], "D": [80, 0]},
    "walls": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}, {"from": "C", "to": "D", "centre": [40, 30]}],
}


def plain(name, formula, unit=None):
    return asked(name, formula, unit, ask="Find it.")


def test_a_file_written_in_y_and_z(tmp_path):
    steps = [
        *(plain(f"I_{axis}", f"second_moment('{axis}')", "mm^4") for axis in ("y", "z", "yz")),
        plain("z_A", "from_centroid('A', 'z')", "mm"),
        plain("h", "centroid('up')", "mm"),
        plain("sigma", "bending_stress('A', 5 kN*m, 2 kN*m)", "MPa"),
    ]
    y, z, M_y, M_z = 130 / 7, -430 / 7, 5e6, 2e6
    sigma = ((M_y * I_Z + M_z * I_YZ) * z - (M_z * I_Y + M_y * I_YZ) * y) / (I_Y * I_Z - I_YZ**2)
    path = write(tmp_path, section=ANGLE | {"axes": "yz"}, step=steps)
    for chosen in (Conventions(), Conventions(section_axes="xy"), YZ):
        variant = drawn(path, chosen)
        assert by_symbol(variant) == pytest.approx(
            {"I_y": I_Y, "I_z": I_Z, "I_yz": I_YZ, "z_A": z, "h": 270 / 7, "sigma": sigma}
        )
        assert "$z$ downward" in variant.page.statement[0].markdown and not variant.cautions


def test_its_shear_forces_count_downward_and_to_the_left(tmp_path):
    def flow(section, formula):
        return by_symbol(drawn(write(tmp_path, section=section, step=[plain("q", formula, "N/mm")]), Conventions()))

    usual = flow(ZED, "shear_flow('A', 'B', 1, -10 kN, -3 kN)")
    assert flow(ZED | {"axes": "yz"}, "shear_flow('A', 'B', 1, 10 kN, 3 kN)") == pytest.approx(usual)


@pytest.mark.parametrize(("formula", "choices"), [("second_moment('x')", "y, z, yz"), ("centroid('z')", "up, right")])
def test_it_refuses_the_words_of_other_axes(tmp_path, formula, choices):
    with pytest.raises(InputError, match=f"does not take '[xz]'. Use one of: {choices}"):
        drawn(write(tmp_path, section=ANGLE | {"axes": "yz"}, step=[plain("a", formula)]))


def test_a_file_that_names_no_axis_follows_and_keeps_its_answers(tmp_path):
    formulas = {
        "shear_flow('C', 'D', 0.3, -10 kN, 3 kN)": "N/mm",
        "shear_centre('x')": "mm",
        "2 * shear_centre('y')": "mm",
        "2 * from_centroid('A', 'y')": "mm",
        "bending_stress('A', 2 kN*m, 1 kN*m, 5 kN)": "MPa",
        "from_centroid('A', 'x')": "mm",
        "neutral_axis(2 kN*m, 1 kN*m)": "deg",
        "second_moment('y')": "mm^4",
    }
    steps = [plain(f"R{number}", *item) for number, item in enumerate(formulas.items())]
    path = write(tmp_path, section=ZED, step=steps)
    usual, variant = drawn(path, Conventions()), drawn(path)
    assert by_symbol(variant) == pytest.approx(by_symbol(usual)) and not variant.cautions
    assert len(variant.steps) == len(usual.steps), "no hand method was overruled"
    symbols = {var.tex for var in variant.steps}
    assert {"I_{y}", "I_{z}", "I_{yz}"} <= symbols and not [tex for tex in symbols if "x" in tex]


@pytest.mark.parametrize(
    ("own", "cause"),
    [
        ({"step": [plain("I_y", "second_moment('y')")]}, "I_y"),
        ({"text": "Bend it about the y axis."}, "y"),
        ({"text": "Find $M_{x}$."}, "M_x"),
        ({"given": {"Ix": "2 mm"}}, "Ix"),
    ],
)
def test_a_file_that_names_an_axis_keeps_its_own_and_says_so(tmp_path, own, cause):
    keys = {"section": ANGLE, "step": [plain("weak", "second_moment('y')")]} | own
    variant = drawn(write(tmp_path, **keys))
    assert [f"it has '{cause}'" in caution for caution in variant.cautions] == [True]
    assert "$y$ upward" in variant.page.statement[-2].markdown
    assert next(float(var.to("mm^4")) for var in variant.steps if var.tex == "I_{y}") == pytest.approx(I_Z)
    assert not drawn(write(tmp_path, **keys | {"section": ANGLE | {"axes": "xy"}})).cautions


def test_an_exams_own_steps_keep_their_meaning():
    steps = [{"name": "twice", "formula": "2 * u", "unit": "mm", "ask": "Twice."}]
    steps.append({"name": "ratio", "formula": "I_y / I_x", "ask": "Compare with $I_x$."})
    entry = {"step": steps, "parts": [{"id": "u", "ask": "How far to the right?"}]}
    usual, variant = (drawn("bending/unsymmetric", chosen, **entry) for chosen in (Conventions(), YZ))
    before, after = by_symbol(usual), by_symbol(variant)
    assert list(after.values()) == pytest.approx([-before["u"], *list(before.values())[1:]])
    told = "\n".join(variant.cautions)
    for words in ("sign of the part u", "u keeps its usual sign", "it is the page's I_z", "your own words have I_x"):
        assert words in told
    assert len(variant.cautions) == 4 and not usual.cautions


def test_a_linked_value_keeps_its_usual_sign():
    usual, turned = (
        Link(1, "e", (), {}).value_in(drawn("bending/shear-centre", chosen)) for chosen in (Conventions(), YZ)
    )
    assert usual[0] == turned[0] != 0


def test_a_build_stores_the_new_sign_and_warns(tmp_path):
    problem = 'use = "bending/shear-centre"\nparts = [{ id = "e", ask = "Where?" }]'
    exam = write_exam(tmp_path, problem, head='[conventions]\nsection_axes = "yz"')
    built = build(exam, write_roster(tmp_path, ["1"]), out=tmp_path / "out")
    assert problems_by_student(tmp_path / "out")["1"][0]["parts"][0]["positive"] == "left"
    assert any("reverses the sign of the part e" in warning for warning in built.warnings)
