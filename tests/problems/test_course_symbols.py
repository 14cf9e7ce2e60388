"""`symbols` of an exam's conventions."""

import csv
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from freebody import InputError, build, grade
from freebody.checks.conventions.proving import Proving
from freebody.checks.conventions.symbols import EUROPEAN
from freebody.conventions import Conventions, Symbols
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import find_generator
from freebody.exams.conventions_table import conventions_from
from freebody.exams.shaping.problem_table import ProblemTable
from freebody.exams.shaping.shaped_generator import shaping
from freebody.figures.scene import Scene
from freebody.problems.conventions import symbols
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.pages.given import maths_in
from freebody.problems.tolerance import USUAL
from freebody.problems.vetting.faults import own_symbols
from freebody.problems.vetting.loose_words import texts_of
from freebody.quantities.lettering import Lettering

BEAM = """
title = "Beam"
text = "My $V$ and my $Q$ are my own."
[given]
%s = { from = 10, to = 30, step = 2, unit = "kN" }
[structure]
units = ["m", "kN"]
nodes = { A = [0, 0], C = [1, 0], B = [4, 0] }
members = [{ from = "A", to = "C", EI = 900 }, { from = "C", to = "B", EI = 900 }]
supports = { A = "pin", B = "roller" }
loads = [{ node = "C", fy = "-%s" }]
[[step]]
name = "twice"
formula = "2 * shear('A', 'C', 0.5)"
unit = "kN"
ask = "Twice the shear force."
"""


def under(name, chosen=EUROPEAN):
    return replace(find_generator(str(name), Path()), conventions=Conventions(symbols=chosen))


def words_of(variant):
    return " ".join(text for block in (*variant.page.statement, *variant.solution) for text in texts_of(block))


def faults_of(name, chosen=EUROPEAN, pins=None):
    proving = Proving(under(name, chosen), "SI", pins or {}, USUAL)
    proving.add(1)
    return " ".join(fault.message for fault in proving.inspection.faults())


@pytest.mark.parametrize(
    ("usual", "printed"),
    [
        (r"\tau = VQ/(It)", r"\tau = QS/(It)"),
        (r"V_{\mathrm{max}} + V_A' + V^2", r"Q_{\mathrm{max}} + Q_A' + Q^2"),
        (r"G J_{AB} + J_\mathrm{min} + J(x)", r"G I_{T,AB} + I_{T,\mathrm{min}} + I_{T}(x)"),
        (r"\tau_V + k_J + J^2_s", r"\tau_{Q} + k_{I_{T}} + I^2_{T,s}"),
        (r"5\ \mathrm{kJ/m^3}\ \text{V or Q}", r"5\ \mathrm{kJ/m^3}\ \text{V or Q}"),
    ],
)
def test_letters_change_places_and_subscripts_merge(usual, printed):
    assert Lettering({"V": "Q", "Q": "S", "J": "I_T"}).maths(usual) == printed


@pytest.mark.parametrize(
    ("table", "told"),
    [
        *((bad, 'like symbols = { shear_force = "Q" }.*torsion_constant') for bad in ("european", ["Q"])),
        ({"shear_force": "Q", "first_moment": "Q"}, '"Q" is both the shear_force and the first_moment'),
        ({"first_moment": "S", "section_modulus": "S_y"}, "the same letter"),
        *(({"shear_force": bad}, "shear_force.*one capital letter") for bad in ("", r"\input{x}", "Q_", "Q$", "Q\n")),
    ],
)
def test_symbols_that_cannot_serve_are_refused(table, told):
    with pytest.raises(InputError, match=told):
        conventions_from({"symbols": table})


def test_a_quantity_that_loses_its_letter_gets_the_european_one():
    assert symbols.course_names(Symbols("Q")) == {"shear_force": "Q", "first_moment": "S", "section_modulus": "W"}


@pytest.mark.parametrize(("elastic", "plastic"), [("W", "W_{pl}"), ("Z", "Z_{pl}"), ("S", "Z")])
def test_the_plastic_modulus_follows_the_elastic_one(elastic, plastic):
    variant = under("plasticity/section", Symbols(section_modulus=elastic)).variant("1")
    assert {part.name: part.symbol for part in variant.page.parts}["Z"] == plastic


def test_the_paper_the_boxes_and_the_advice_have_the_symbols():
    variant = under("bending/shear").variant("1")
    assert "shear force $Q = " in words_of(variant)
    assert r"\tau = QS/(It)" in words_of(variant)
    assert "level $J$" in words_of(variant)
    assert "S_{J}" in [part.symbol for part in variant.page.parts]
    advice = [variant.wording().finished(mistake.say) for part in variant.parts for mistake in part.mistakes]
    assert "This is the mean shear stress, Q/A." in advice


@pytest.mark.parametrize("name", ["hydrostatics/floating", "cables/point-loads", "buckling/elastic-support"])
def test_the_same_letter_for_another_thing_stays(name):
    assert words_of(under(name).variant("1")) == words_of(under(name, Symbols()).variant("1"))


def test_corners_make_way_in_the_figure_too():
    variant = with_extra_parts(under("bending/unsymmetric").variant("1"))
    usual = with_extra_parts(under("bending/unsymmetric", Symbols()).variant("1"))
    assert re.search(r"\bS\b", " ".join(maths_in(usual.page.statement)))
    assert not re.search("[QS]", " ".join(maths_in(variant.page.statement)))
    assert "S_{x}" in words_of(variant)


def test_an_exams_own_words_and_steps_stay():
    step = {"name": "Q_d", "formula": "1.5 * V", "unit": "kN", "ask": "Find $Q_d = 1.5 Q$."}
    entry = ProblemTable.model_validate({"use": "x", "intro": "Take $Q$ as {V=}, not $V$.", "step": [step]})
    variant = shaping(under("bending/shear"), entry, {}).variant("1")
    assert re.match(r"Take \$Q\$ as \$Q = .*, not \$V\$\.", variant.page.statement[0].markdown)
    assert (variant.page.parts[-1].text, variant.page.parts[-1].symbol) == ("Find $Q_d = 1.5 Q$.", "Q_{d}")
    (warning,) = own_symbols(variant)
    assert "your own text has V" in warning


@pytest.mark.parametrize(("load", "is_told"), [("F", False), ("Q", True)])
def test_a_problem_files_working_follows_and_a_clash_is_told(tmp_path, load, is_told):
    (tmp_path / "beam.toml").write_text(BEAM % (load, load), encoding="utf-8")
    variant = under(tmp_path / "beam.toml").variant("1")
    own, generated = words_of(variant).split("own.")
    assert own == "My $V$ and my $Q$ are my "
    assert "$Q = dM/dx$" in generated
    assert not re.search(r"\bV(\b|_)", generated)
    assert any("your own Q to another quantity" in warning for warning in own_symbols(variant)) == is_told
    assert not faults_of(tmp_path / "beam.toml")


def test_formulas_are_graded_in_the_printed_symbols(tmp_path):
    exam = 'title = "T"\nseed = "typed symbols"\n[conventions]\nsymbols = { shear_force = "Q" }\n'
    (tmp_path / "exam.toml").write_text(exam + '[[problem]]\nuse = "beams/cantilever"\nparts = ["V_AB"]\n', "utf-8")
    (tmp_path / "roster.csv").write_text("student_id,name\n1,A\n", "utf-8")
    build(tmp_path / "exam.toml", tmp_path / "roster.csv", out=tmp_path / "out")
    (part,) = json.loads((tmp_path / "out/keys/key.json").read_text("utf-8"))["students"][0]["problems"][0]["parts"]
    assert part["symbol"] == "Q_{AB}(x)"
    (tmp_path / "answers.csv").write_text(f"student_id,1a\n1,Q_AB(x) = {part['answer']}\n", "utf-8")
    grade(tmp_path / "out", tmp_path / "answers.csv", out=tmp_path / "results")
    with (tmp_path / "results" / "details.csv").open(encoding="utf-8-sig") as details:
        assert [row["verdict"] for row in csv.DictReader(details)] == ["correct"]


def test_the_formula_sheets_follow():
    def sheet(topic):
        return str(formula_sheets([topic], Conventions(symbols=EUROPEAN))[0].entries).replace("\\\\", "\\")

    assert r"q = \frac{Q S}{I}" in sheet("bending")
    assert "W = I/c" in sheet("sections")
    assert r"\frac{T L}{G I_{T}}" in sheet("torsion")
    assert r"F = \gamma V" in sheet("hydrostatics")
    assert "Q" not in sheet("energy")


@pytest.mark.parametrize("name", ["bending/unsymmetric", "combined/signpost", "energy/curved-bar"])
@pytest.mark.parametrize("chosen", [EUROPEAN, Symbols("T", "A_s", "Z", "K")])
def test_the_proof_holds(name, chosen):
    assert not faults_of(name, chosen)


def test_the_proof_finds_a_figure_that_was_left_out(monkeypatch):
    monkeypatch.setattr(Scene, "lettered", lambda scene: (scene.labels, scene.description))
    assert "V is printed in two ways" in faults_of("beams/cantilever")


def test_the_proof_finds_a_symbol_for_two_things(monkeypatch):
    monkeypatch.setattr(symbols.PageSymbols, "printed", set())
    assert "Q stands both for the shear_force and for what is usually Q" in faults_of("energy/curved-bar")


@pytest.mark.parametrize(
    ("name", "meant", "told"),
    [
        ("hydrostatics/floating", "V", "V is none of the course's quantities"),
        ("torsion/gears", "", "is a torsion_constant, but it is printed as J"),
    ],
)
def test_the_proof_finds_a_wrong_meaning(monkeypatch, name, meant, told):
    monkeypatch.setitem(symbols._MEANT, name, meant)
    assert told in faults_of(name)
