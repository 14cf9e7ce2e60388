"""`mohr_shear` and `twist` of an exam's conventions."""

import csv
import math
from dataclasses import replace
from pathlib import Path

import pytest

from freebody import build, grade
from freebody.checks.conventions.proving import Proving
from freebody.conventions import Conventions, following
from freebody.courses.registry import find_generator
from freebody.figures import mohr
from freebody.figures.scene import DOWN
from freebody.generators.torsion import gears
from freebody.mechanics.stress import Stress
from freebody.problems.pages import statement
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.sketches import point_stress
from freebody.problems.tolerance import USUAL
from freebody.quantities.expr import quantity

SHAFT = """
title = "Shaft"
[given]
T = { choices = [500], unit = "N*m" }
[shaft]
loads = { B = "T" }
material = { G = "80 GPa" }
segments = [{ length = "1 m", section = { diameter = "40 mm" } }]
[[step]]
name = "psi"
formula = "twist('AB')"
ask = "Twist."
"""
SHAFT_TWIST = 500 / (80e9 * math.pi * 0.04**4 / 32)


def under(name, **settings):
    return replace(find_generator(str(name), Path()), conventions=Conventions(**settings))


def faults_of(name, **settings):
    proving = Proving(under(name, **settings), "SI", {}, USUAL)
    proving.add(1)
    return " ".join(fault.message for fault in proving.inspection.faults())


def prose_of(blocks):
    return " ".join(block.markdown for block in blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(("side", "sign"), [(None, -1), ("down", -1), ("up", 1)])
def test_a_positive_shear_stress_is_plotted_on_the_chosen_side(side, sign):
    state = Stress(*(quantity(value, "MPa") for value in (80, 20, 40)))
    with following(Conventions(mohr_shear=side)):
        figures = mohr.mohr_circle(state, turn=True), point_stress.mohr(state).answer
    for figure in figures:
        (X,) = (text for text in figure.texts if text.tex.startswith("X"))
        assert X.tex == r"X\,(80,\ 40)"
        assert X.at.imag * sign > 0
    assert any(text.tex.endswith(r"53.13^\circ") and "-" not in text.tex for text in figures[0].texts)


@pytest.mark.parametrize(("side", "said"), [("up", "plotted upward"), ("down", "plotted downward")])
@pytest.mark.parametrize("name", ["stress/transformation", "strain/rosette"])
def test_circles_are_proved_and_their_convention_is_stated(name, side, said):
    assert not faults_of(name, mohr_shear=side)
    assert said in prose_of(under(name, mohr_shear=side).variant("1").solution)


@pytest.mark.parametrize("module", [mohr, point_stress])
def test_the_proof_finds_a_circle_that_ignores_the_setting(monkeypatch, module):
    monkeypatch.setattr(module, "shear_way", lambda: DOWN)
    faults = faults_of("stress/transformation", mohr_shear="up")
    assert "does not point up" in faults
    assert "does not have X where the solver puts it" in faults


@pytest.mark.parametrize(
    ("name", "twist"), [("torsion/gears", "deg"), ("torsion/two-cell", "rad"), ("torsion/power", "rad")]
)
def test_twists_are_proved(name, twist):
    assert not faults_of(name, twist=twist)


def test_the_proof_finds_a_twist_in_the_other_unit(monkeypatch):
    monkeypatch.setattr(gears, "twist_unit", lambda: "rad")
    assert "is in rad, and not in deg" in faults_of("torsion/gears", twist="deg")


def test_the_proof_finds_radians_printed_as_degrees(monkeypatch):
    monkeypatch.setattr(statement, "result_tex", lambda var: rf"{float(var):.5f}{{}}^{{\circ}}")
    assert "which is not the solver's" in faults_of("torsion/gears", twist="deg")


def test_a_limit_in_radians_is_the_same_limit():
    pins = {"theta_allow": "1.5 deg/m"}
    variant, usual = (under("torsion/power", twist=twist).variant("1", pins=pins) for twist in ("rad", None))
    assert r"0.02618\ \mathrm{rad/m}" in prose_of(variant.page.statement)
    assert "circ" not in prose_of((*variant.page.statement, *variant.solution))
    assert variant.variables["d_theta"].value == usual.variables["d_theta"].value


def test_a_steps_own_unit_stays_with_a_warning(tmp_path):
    (tmp_path / "shaft.toml").write_text(SHAFT + 'unit = "rad"\n', encoding="utf-8")
    variant = under(tmp_path / "shaft.toml", twist="deg").variant("1")
    assert variant.parts[0].var.unit.text == "rad"
    assert "psi keeps its own unit" in variant.cautions[0]


def test_an_exam_in_degrees_is_graded_in_either_unit(tmp_path):
    (tmp_path / "shaft.toml").write_text(SHAFT, encoding="utf-8")
    exam = 'title = "T"\nseed = "twist in degrees"\n[conventions]\ntwist = "deg"\n[[problem]]\nuse = "shaft.toml"\n'
    (tmp_path / "exam.toml").write_text(exam, encoding="utf-8")
    typed = [f"{math.degrees(SHAFT_TWIST):.3g}", f"{SHAFT_TWIST:.3g} rad", f"{SHAFT_TWIST:.3g}"]
    (tmp_path / "roster.csv").write_text("student_id,name\n0,A\n1,B\n2,C\n", encoding="utf-8")
    rows = "".join(f"{student},{answer}\n" for student, answer in enumerate(typed))
    (tmp_path / "answers.csv").write_text(f"student_id,1a\n{rows}", encoding="utf-8")
    build(tmp_path / "exam.toml", tmp_path / "roster.csv", out=tmp_path / "out")
    grade(tmp_path / "out", tmp_path / "answers.csv", out=tmp_path / "results")
    with (tmp_path / "results" / "details.csv").open(encoding="utf-8-sig") as details:
        marks = [(row["unit"], row["verdict"]) for row in csv.DictReader(details)]
    assert marks == [("deg", "correct"), ("deg", "correct"), ("deg", "wrong")]
