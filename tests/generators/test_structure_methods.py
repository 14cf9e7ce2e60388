"""Rigid members, rods in a line, named methods, tied extremes and solvers' results in Python. Values are by hand."""

import math
import re
import tomllib
from fractions import Fraction
from pathlib import Path

import pytest
from problem_files import answers, asked, previewed, refusal, write
from running import freebody, rows

import freebody as fb
from freebody.checks.preview import preview_source
from freebody.courses.registry import find_generator
from freebody.figures.scene import draw
from freebody.problems.passages import Balance, Drawing
from freebody.problems.relations.stored import relations_of
from freebody.problems.vetting import faults
from freebody.quantities.reworking import changed
from freebody.render.typst_engine import compile_typst

FILES = Path(__file__).parents[1] / "data/structures"
EXAM = 'title = "T"\nseed = "3f9c1b7e5a2d48c6b0e1"\n[[problem]]\nuse = "problem.toml"\n'


def variant_of(path):
    return find_generator(str(path), Path()).variant("1")


def words(variant):
    return " ".join(getattr(block, "markdown", "") for block in variant.solution)


def values(variant):
    return {part.name: float(part.var.to(part.var.unit)) for part in variant.value_parts}


def edited(folder, name, **keys):
    return write(folder, **tomllib.loads((FILES / name).read_text("utf-8")) | keys)


def assert_worked(path, *phrases):
    variant = variant_of(path)
    text = words(variant)
    assert "solved together" not in text and "whole structure" not in text
    assert [phrase for phrase in phrases if phrase not in text] == []
    assert_sound(variant)


def assert_sound(variant):
    """What `check` asks of each variant."""
    assert [*faults.disagreements(variant), *faults.wrong_dimensions(variant), *faults.doubts(variant)] == []
    assert [fault for fault in faults.layout_faults(variant) if fault.kind != "labels"] == []
    compile_typst(preview_source(variant))


def members(names, **stiffness):
    return [{"from": start, "to": end, **stiffness} for start, end in names.split()]


def test_a_rigid_beam_on_two_rods():
    variant = variant_of(FILES / "rigid-member.toml")
    w, x = float(variant.variables["w"].to("kip/ft")), float(variant.variables["x"].to("ft"))
    right = w * x * x / 2 / 8
    drop = right * 72 / (29_000 * math.pi * 0.3**2 / 4)
    assert values(variant) == pytest.approx({"N_AB": w * x - right, "v_C": drop}, rel=1e-12)
    assert "are rigid" in variant.page.statement[1].markdown and "by geometry" in words(variant)


def test_a_rigid_beam_on_three_hangers():
    assert answers(FILES / "rigid-beam-hangers.toml") == {"S": "F/3"}
    assert_worked(FILES / "rigid-beam-hangers.toml", "Compatibility")


HINGED = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [2, 0], "C": [4, 0], "D": [2, 3]},
    "supports": {"A": "pin", "D": "pin", "C": {"ky": 500}},
    "members": [*members("AB BC", EI="rigid"), *members("BD", EA=3000)],
    "loads": [{"node": "C", "fy": -12}],
}


def test_a_rigid_beam_on_a_rod_and_a_spring(tmp_path):
    # The turn is 48 / (1000 * 2^2 + 500 * 4^2).
    formulas = {"N": "axial('B','D')", "R": "reaction('C','y')", "A": "reaction('A','y')", "t": "rotation('A')"}
    steps = [asked(*step) for step in (*formulas.items(), ("M", "moment('A','B',1)"))]
    path = write(tmp_path, structure=HINGED, step=steps)
    assert answers(path) == pytest.approx({"N": 8, "R": 8, "A": -4, "t": -0.004, "M": -8})
    assert_worked(path)


def test_a_rigid_arm_on_a_column_that_bends(tmp_path):
    arm = {"nodes": {"A": [0, 0], "B": [0, 3], "C": [2, 3]}, "supports": {"A": "fixed"}}
    arm["members"] = [*members("AB", EI=6000), *members("BC", EI="rigid")]
    path = write(tmp_path, structure=HINGED | arm, step=[asked("v", "displacement('C','y')", "mm")])
    assert answers(path) == pytest.approx({"v": -12 * 2**2 * 3 / 6})
    assert_worked(path, "A rigid member adds nothing")


def test_the_deflection_along_a_rigid_member(tmp_path):
    step = {"name": "v", "function": "deflection", "over": ["A", "B"], "ask": "Deflection."}
    assert_worked(write(tmp_path, structure=HINGED, step=[step]), "by geometry")


def test_rigid_members_in_python():
    model = fb.beam({"A": 0, "B": 2, "C": 3}, {"A": "fixed"}, [fb.Force("C", fy=-1)], EI=["rigid", 5])
    assert fb.solve(model).displacement("C", "y") == Fraction(-1, 15)
    with pytest.raises(fb.InputError, match="rigid members AB, BC"):
        fb.solve(fb.beam({"A": 0, "B": 2, "C": 3}, {"A": "fixed", "C": "roller"}, [fb.Force("B", fy=-1)], EI="rigid"))


def test_rods_in_a_line():
    path = FILES / "rods-in-line-mechanism.toml"
    variant = variant_of(path)
    growth = float(variant.variables["dT"]) * (12e-6 * 300 + 21e-6 * 200 + 17e-6 * 100)
    assert values(variant)["N"] == pytest.approx(-growth / (300 / 40_000 + 200 / 45_000 + 100 / 61_800), rel=1e-12)
    assert "once statically indeterminate" in words(variant) and "Compatibility" in words(variant)


ROD = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 3], "B": [0, 2], "C": [0, 0]},
    "supports": {"A": "pin"},
    "members": members("AB BC", EA=1000),
    "loads": [{"node": "B", "fy": -6}],
}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, (6, -6)),
        ({"supports": {"A": "fixed", "C": "fixed"}}, (4, -4)),
        ({"supports": {"A": "pin", "C": "pin"}, "loads": [{"node": "C", "settle_y": -0.003}]}, (1, -1)),
    ],
)
def test_upright_rods(tmp_path, change, expected):
    steps = [asked("R", "reaction('A','y')"), asked("v", "displacement('B','y')", "mm")]
    path = write(tmp_path, structure=ROD | change, step=steps)
    assert tuple(answers(path).values()) == pytest.approx(expected)
    assert_worked(path)


def test_what_is_truly_loose_is_refused(tmp_path):
    step = [asked("N", "axial('A','B')")]
    assert "mechanism" in refusal(write(tmp_path, structure=ROD | {"loads": [{"node": "B", "fx": 1}]}, step=step))
    assert "nothing holds B" in refusal(write(tmp_path, structure=ROD, step=[asked("u", "displacement('B','x')")]))
    # A beam that stands on two pin-ended posts falls over.
    posts = tomllib.loads((FILES / "rigid-member.toml").read_text("utf-8"))["structure"]
    posts["nodes"] |= {"B": [0, -6], "D": [8, -6]}
    assert "mechanism" in refusal(edited(tmp_path, "rigid-member.toml", structure=posts))


def test_a_sway_frame():
    variant = variant_of(FILES / "sway-frame.toml")
    P, q = (float(variant.variables[name].to(unit)) for name, unit in (("P", "kN"), ("q", "kN/m")))
    k = 4 / 6  # Kleinlogel's frame: the beam's I/L over the column's
    expected = -q * 6**2 / (6 * (k + 2)) + P * 4 / 2 * 3 * k / (6 * k + 1)
    assert values(variant)["M_B"] == pytest.approx(expected, rel=1e-12)
    assert "Slope-deflection" in words(variant) and "solved together" not in words(variant)
    balances = [passage for passage in variant.working if isinstance(passage, Balance)]
    assert len([relation for relation in relations_of(variant) if "EI_theta_B" in relation]) >= len(balances) >= 3


def test_a_slip_in_the_sway_frame_follows_through(tmp_path):
    steps = [asked("A_x", "reaction('A','x')"), asked("D_x", "reaction('D','x')")]
    edited(tmp_path, "sway-frame.toml", given={"P": "20 kN", "q": "4 kN/m"}, step=steps)
    (tmp_path / "exam.toml").write_text(EXAM)
    (tmp_path / "roster.csv").write_text("student_id,name\n1,Made Up\n")
    freebody("build", tmp_path / "exam.toml", "--roster", tmp_path / "roster.csv", "-o", tmp_path / "out")
    # The right values are -6.625 and -13.375. These two still balance P.
    (tmp_path / "answers.csv").write_text("student_id,1a,1b\n1,-5.31,-14.69\n")
    freebody("grade", tmp_path / "out", tmp_path / "answers.csv", "-o", tmp_path / "marks")
    assert sorted(row["verdict"] for row in rows(tmp_path / "marks/details.csv")) == ["follow-through", "wrong"]


def test_a_sway_frame_in_symbols(tmp_path):
    frame = {
        "nodes": {"A": [0, 0], "B": [0, "a"], "C": ["a", "a"], "D": ["a", 0]},
        "supports": {"A": "fixed", "D": "fixed"},
        "members": members("AB BC CD", EI="EI"),
        "loads": [{"node": "B", "fx": "F"}],
    }
    steps = [asked("M", "reaction('A','m')"), asked("u", "displacement('B','x')", method="slope-deflection")]
    path = write(tmp_path, symbols=["F", "a", "EI"], structure=frame, step=steps)
    assert answers(path) == {"M": "2*F*a/7", "u": "5*F*a^3/(84*EI)"}
    assert_worked(path, "Slope-deflection")


TRUSS = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "G": [8, 3]},
    "supports": {"A": "pin", "D": "roller"},
    "members": members("AB BC CD AE EG GD BE CG EC", EA=1000),
    "loads": [{"node": "B", "fy": -9}],
}
PROPPED = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [4, 0]},
    "supports": {"A": "fixed", "B": "roller"},
    "members": members("AB", EI=1000),
    "loads": [{"member": ["A", "B"], "qy": -6}],
}
CANTILEVER = PROPPED | {"supports": {"A": "fixed"}}
THREE_BARS = {
    "units": ["m", "kN"],
    "nodes": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
    "supports": dict.fromkeys("ABC", "pin"),
    "members": members("AD BD CD", EA=1000),
    "loads": [{"node": "D", "fy": -253}],
}


@pytest.mark.parametrize(
    ("structure", "formula", "method", "expected", "said", "unsaid"),
    [
        (TRUSS, "axial('E','C')", "sections", -5, "**Section.**", "Joints"),
        (TRUSS, "axial('E','C')", "joints", -5, "Joints", "**Section.**"),
        (TRUSS, "displacement('D','x')", "castigliano", 80, "Castigliano", "unit force"),
        (CANTILEVER, "displacement('B','y')", "castigliano", -192, "Castigliano", "unit force"),
        (CANTILEVER, "-rotation('B')", "unit-load", 0.064, "unit couple", "Castigliano"),
        (CANTILEVER, "displacement('B','y')", "slope-deflection", -192, "Slope-deflection", "unit force"),
        (PROPPED, "reaction('B','y')", "castigliano", 9, "Castigliano", "Force method"),
        (PROPPED, "reaction('B','y')", "unit-load", 9, "Force method", "Castigliano"),
        (PROPPED, "max_moment()", "slope-deflection", 6.75, "Slope-deflection", "Force method"),
        (THREE_BARS, "axial('B','D')", "castigliano", 125, "Castigliano", "Compatibility"),
    ],
)
def test_a_step_names_its_method(tmp_path, structure, formula, method, expected, said, unsaid):
    unit = "mm" if "displacement" in formula else None
    path = write(tmp_path, structure=structure, step=[asked("X", formula, unit, method=method)])
    [part] = previewed(path)["parts"]
    assert part["answer"] == pytest.approx(expected)
    assert method in part["text"].lower()
    assert_worked(path, said)
    assert unsaid not in words(variant_of(path))


def test_two_methods_in_one_truss(tmp_path):
    steps = [asked("N_AE", "axial('A','E')", method="joints"), asked("N_EG", "axial('E','G')", method="sections")]
    path = write(tmp_path, structure=TRUSS, step=steps)
    first, second = (part.var for part in variant_of(path).value_parts)
    assert (first.to("kN"), second.to("kN")) == (-10, -4)
    # The section does not build on the joints.
    assert changed(second, {first: 2 * first}).value == second.value
    assert_worked(path, "Joints", "**Section.**")


@pytest.mark.parametrize(
    ("structure", "formula", "method", "reason"),
    [
        (PROPPED, "axial('A','B')", "sections", "truss of pin-ended bars"),
        (TRUSS, "reaction('A','y')", "joints", "not reaction()"),
        (THREE_BARS, "axial('B','D')", "joints", "statically indeterminate"),
        (CANTILEVER, "reaction('A','y')", "castigliano", "equilibrium alone"),
        (TRUSS, "axial('E','C')", "slope-deflection", "some have an EA"),
        (TRUSS, "2 kN", "sections", "asks a [structure]"),
        (TRUSS, "axial('E','C')", "section", "sections"),
    ],
)
def test_a_method_that_does_not_suit(tmp_path, structure, formula, method, reason):
    told = refusal(write(tmp_path, structure=structure, step=[asked("X", formula, "kN", method=method)]))
    assert reason in told and "step 1" in told and len(told.strip().splitlines()) == 1


def test_a_tied_extreme_is_reported(tmp_path):
    [checked] = fb.check(FILES / "max-deflection-tie.toml", variants=1)
    assert [fault.kind for fault in checked.faults] == ["tie"]
    edited(tmp_path, "max-deflection-tie.toml")
    (tmp_path / "exam.toml").write_text(EXAM)
    built = freebody("build", tmp_path / "exam.toml", "--copies", 1, "-o", tmp_path / "out")
    assert "no single right answer" in built.stderr


def test_the_size_of_a_tied_extreme_is_an_answer(tmp_path):
    path = edited(tmp_path, "max-deflection-tie.toml", step=[asked("w", "abs(max_deflection())", "mm")])
    assert answers(path)["w"] == pytest.approx(20 * 6**2 / (72 * math.sqrt(3) * 2))
    assert_sound(variant_of(path))


def test_a_choice_on_a_tied_sign_is_reported(tmp_path):
    options = [{"text": text, "right": f"max_deflection() {sign} 0 mm"} for text, sign in (("up", ">"), ("down", "<"))]
    path = edited(tmp_path, "max-deflection-tie.toml", step=[{"name": "way", "ask": "Which way?", "options": options}])
    assert [fault.kind for fault in faults.ties(variant_of(path))] == ["tie"]


@fb.generator("own/direct")
def direct(p):
    a, P, EI = p.given("a", "2 m"), p.given("P", "27 kN"), p.given("EI", "4000 kN*m^2")
    model = fb.beam({"A": 0, "C": a, "B": 3 * a}, {"A": "pin", "B": "roller"}, [fb.Force("C", fy=-P)], EI=EI)
    p.text("{EI=}")
    p.figure(model)
    solved = fb.solve(model)
    assert type(solved.reaction("A", "y")) is Fraction and solved.reaction("A", "y") == 18_000
    p.ask("A_y", solved.reaction("A", "y"), fb.FORCE, "Reaction.")
    p.ask("B_y", solved.reaction("B", axis="y"), fb.FORCE, "Reaction.")
    p.ask("M", solved.max_moment().value, fb.MOMENT, "Moment.")
    p.ask("w", -solved.displacement("C", "y"), fb.DISPLACEMENT, "Drop.")


def test_a_solvers_result_is_an_answer(tmp_path):
    variant = direct.variant("1")
    assert values(variant) == pytest.approx({"A_y": 18, "B_y": 9, "M": 36, "w": 27 * 2**2 * 4**2 / (3 * 4 * 6)})
    assert_sound(variant)
    structure = {"nodes": {"A": [0, 0], "C": ["a", 0], "B": ["3*a", 0]}, "supports": {"A": "pin", "B": "roller"}}
    structure |= {"members": members("AC CB", EI="EI"), "loads": [{"node": "C", "fy": "-P"}]}
    steps = [asked("A_y", "reaction('A','y')", "kN"), asked("B_y", "reaction('B','y')", "kN")]
    steps += [asked("M", "max_moment()", "kN*m"), asked("w", "-displacement('C','y')", "mm")]
    given = {"a": "2 m", "P": "27 kN", "EI": "4000 kN*m^2"}
    from_file = variant_of(write(tmp_path, given=given, structure=structure, step=steps))
    # The first block lists the givens, which only one of the two names in full.
    ours, theirs = ([getattr(block, "texts", block) for block in one.solution[1:]] for one in (variant, from_file))
    assert ours == theirs


def test_a_sections_result_is_an_answer():
    @fb.generator("own/section")
    def rectangle(p):
        b, h = p.given("b", "60 mm"), p.given("h", "100 mm")
        shape = fb.Section([fb.Polygon([(0, 0), (b, 0), (b, h), (0, h)])])
        p.figure(shape)
        p.ask("I", fb.analyse_section(shape).Ix, fb.SECOND_MOMENT, "Second moment.")
        p.ask("W", fb.analyse_section(shape).moduli[0], fb.FIRST_MOMENT, "Modulus.")

    variant = rectangle.variant("1")
    assert values(variant) == pytest.approx({"I": 60 * 100**3 / 12, "W": 60 * 100**2 / 6})
    assert "Section modulus" in words(variant)


def test_a_bars_result_is_an_answer():
    @fb.generator("own/bar")
    def between_walls(p):
        a, d, P, E = (p.given(*given) for given in (("a", "1 m"), ("d", "20 mm"), ("P", "30 kN"), ("E", "200 GPa")))
        segments = [fb.Segment(length, fb.Circle(d), fb.Elastic(E=E)) for length in (a, 2 * a)]
        bar = fb.Bar(segments, {"B": P}, "AC")
        p.text("{E=}")
        p.figure(bar)
        solved = fb.solve_bars(bar)
        p.ask("R", solved.reaction("A"), fb.FORCE, "Reaction.")
        p.ask("sigma", solved.stress("BC"), fb.STRESS, "Stress.")
        p.ask("u", solved.movement("B"), fb.DISPLACEMENT, "Movement.")

    variant, area = between_walls.variant("1"), math.pi * 100
    assert values(variant) == pytest.approx({"R": -20, "sigma": -10_000 / area, "u": 20 * 1000 / (200 * area)})
    assert "ompatib" in words(variant)
    assert_sound(variant)


def test_a_movement_needs_a_stiffness():
    @fb.generator("own/limp")
    def limp(p):
        model = fb.beam({"A": 0, "B": p.given("L", "2 m")}, {"A": "fixed"}, [fb.Force("B", fy=p.given("P", "1 kN"))])
        assert p.step("turn", fb.solve(model).rotation("B"), fb.NUMBER).value == 2000
        p.ask("v", fb.solve(model).displacement("B", "y"), fb.DISPLACEMENT, "Rise.")

    with pytest.raises(fb.InputError, match="'v' is a movement, but the model has EI = 1"):
        limp.variant("1")


@pytest.mark.parametrize(("closed", "end_actions"), [(False, {"A_y"}), (True, {"V_BC", "M_BC"})])
def test_a_cut_has_its_free_body(tmp_path, closed, end_actions):
    structure = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "supports": {"A": "pin", "D": "roller"},
        "members": members("AB BC CD AD" if closed else "AB BC CD", EI=4000),
        "loads": [{"member": ["B", "C"], "qy": -6}],
    }
    step = {"name": "M_1", "formula": "moment('B', 'C', 0.4)", "ask": "Moment."}
    variant = variant_of(write(tmp_path, title="Cut", structure=structure, step=[step]))
    figures = [draw(passage.subject()) for passage in variant.working if isinstance(passage, Drawing)]
    [labels] = [found for figure in figures if "M_{1}" in (found := {text.tex for text in figure.texts})]
    assert {re.sub(r"\\math\w+|[{} ]", "", label) for label in labels} >= end_actions
    assert any(label.startswith("2.4") for label in labels)
