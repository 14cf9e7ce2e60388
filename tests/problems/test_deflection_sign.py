"""`deflection`, in the catalogue and in problem files. Expected values are those of classic cases."""

from dataclasses import replace
from pathlib import Path

import pytest

from freebody import preview
from freebody.checks.conventions.proving import Proving
from freebody.conventions import Conventions
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import find_generator
from freebody.problems.conventions.deflections import UPWARD
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.pages.blocks import Equation, Paragraph
from freebody.problems.tolerance import USUAL
from freebody.quantities.grammar import parse_stored
from freebody.quantities.trees import evaluate


def under(way, name):
    return replace(find_generator(str(name), Path()), conventions=Conventions(deflection=way))


def faults(generator):
    proving = Proving(generator, "SI", {}, USUAL)
    proving.add(1)
    return [fault.message for fault in proving.inspection.faults()]


def written(variant):
    lines = [half for block in variant.solution if isinstance(block, Equation) for line in block.lines for half in line]
    return " ".join([*lines, *(block.markdown for block in variant.solution if isinstance(block, Paragraph))])


@pytest.mark.parametrize(("way", "drop"), [("down", 1), ("up", -1)])
@pytest.mark.parametrize(
    ("name", "pins", "dropping"),
    [
        ("deflection/stepped", {}, ["v_B", "v_C"]),
        ("deflection/superposition", {}, ["w_D"]),
        ("indeterminate/spring", {}, ["w_0"]),
        ("indeterminate/thermal", {"warmer": "top"}, ["v_0"]),
        ("indeterminate/stiffness", {"held_by": "ceiling"}, ["d_2"]),
        ("energy/truss", {"layout": "wall"}, ["delta"]),
        ("energy/castigliano", {"supports": "clamp and roller"}, ["delta_0", "delta_F", "delta_released"]),
        ("axial/rigid-beam", {}, ["v_A", "v_B", "v_C"]),
        ("axial/tapered", {"load": "own weight"}, ["u_A"]),
        ("plasticity/bars", {}, ["delta_Y", "delta_L"]),
    ],
)
def test_what_plainly_drops_has_the_sign_of_downward(way, drop, name, pins, dropping):
    parts = {part.id: part for part in with_extra_parts(under(way, name).variant("1", pins=pins)).value_parts}
    assert [(parts[id].positive, drop * parts[id].var.value > 0) for id in dropping] == [(way, True)] * len(dropping)


def test_a_beams_slope_is_that_of_its_deflection():
    """A cantilever that droops to the right has w' > 0."""
    tip = next(part for part in under("down", "deflection/stepped").variant("1").parts if part.id == "theta_C")
    assert (tip.positive, tip.var.value > 0) == ("clockwise", True)
    assert "EI w'' = -M" in written(under("down", "deflection/macaulay").variant("1"))
    assert "EI v'' = " in written(under("up", "deflection/superposition").variant("1"))


def test_a_downward_force_at_K_moves_K_down_in_its_influence_line():
    for way, sign in (("down", 1), ("up", -1)):
        part = under(way, "influence/continuous").variant("1", pins={"effect": "displacement"}).parts[0]
        assert sign * part.options[part.right].curves["K", "B"][0] > 0


def test_check_finds_a_generator_that_ignores_the_setting(monkeypatch):
    generator = under("down", "indeterminate/thermal")
    assert faults(generator) == []
    monkeypatch.setitem(generator.write.args[0].__globals__, "vertical", lambda: UPWARD)
    assert faults(generator)[0].startswith("v_0 counts a deflection positive upward")


def test_the_formula_sheet_follows():
    def formulas(way):
        sheets = formula_sheets(["deflection", "indeterminate"], Conventions(deflection=way))
        return [formula for sheet in sheets for _, formula in sheet.entries]

    assert len(formulas("down")) == len(formulas("up")) == len(formulas(None))
    assert {"$EI w'' = -M$", r"$w = \frac{P L^3}{48EI}$"} <= set(formulas("down"))
    assert {"$EI v'' = M$", r"$v = -\frac{P L^3}{48EI}$"} <= set(formulas("up"))
    assert not [formula for formula in formulas("down") if "v =" in formula]
    assert not [formula for formula in formulas("up") if "w =" in formula]


# Its tip drops by P L^3 / (3 EI) = 9 mm.
CANTILEVER = """
nodes = { A = [0, 0], B = [3, 0] }
members = [{ from = "A", to = "B", EI = 10000 }]
supports = { A = "fixed" }
loads = [{ node = "B", fy = -10 }]
"""
# Each bar carries 10 kN and stretches by 5 mm, so B drops by 5 / 0.6 mm.
TRUSS = """
nodes = { A = [-4, 3], B = [0, 0], C = [4, 3] }
members = [{ from = "A", to = "B", EA = 10000 }, { from = "C", to = "B", EA = 10000 }]
supports = { A = "pin", C = "pin" }
loads = [{ node = "B", fy = -12 }]
"""
# The rod carries 20 kN and stretches by 4 mm, half way to B.
ON_A_ROD = """
nodes = { A = [0, 0], C = [2, 0], B = [4, 0], D = [2, 2] }
members = [
  { from = "A", to = "C", EI = "rigid" }, { from = "C", to = "B", EI = "rigid" }, { from = "C", to = "D", EA = 10000 },
]
supports = { A = "pin", D = "pin" }
loads = [{ node = "B", fy = -10 }]
"""
TIP = """name = "v_B"\nformula = "displacement('B', 'y')"\nunit = "mm"\nask = "Deflection of $B$."\n"""


def own_file(folder, *steps, structure=CANTILEVER, text=""):
    tables = "".join(f"[[step]]\n{step}\n" for step in steps)
    (folder / "own.toml").write_text(
        f'title = "Own"\ntext = "{text}"\n[structure]\nunits = ["m", "kN"]{structure}{tables}'
    )
    return folder / "own.toml"


def downward(path):
    return preview(path, conventions={"deflection": "down"})


@pytest.mark.parametrize(
    ("structure", "method", "drop"),
    [
        (CANTILEVER, "", 9),
        (CANTILEVER, "castigliano", 9),
        (CANTILEVER, "stiffness", 9),
        (TRUSS, "", 25 / 3),
        (TRUSS, "stiffness", 25 / 3),
        (ON_A_ROD, "", 8),
    ],
)
def test_a_part_that_is_just_the_deflection_is_worked_downward(tmp_path, structure, method, drop):
    path = own_file(tmp_path, TIP + (f'method = "{method}"' if method else ""), structure=structure)
    shown = downward(path)
    [part] = shown["parts"]
    assert (part["answer"], part["positive"], shown["warnings"]) == (pytest.approx(drop), "down", [])
    assert "Count downward as positive." in part["text"]
    assert "upward" not in shown["text"]
    assert "whole structure" not in written(under("down", path).variant("1"))
    assert faults(under("down", path)) == faults(under("up", path)) == []


def test_formulas_keep_their_meaning(tmp_path):
    slip = """mistakes = [
      { formula = "v_B / 2", say = "Half." }, { formula = "3 * displacement('B', 'y')", say = "Thrice." },
    ]"""
    gap = 'name = "gap"\nformula = "v_B + 20 mm"\nunit = "mm"\nask = "Clearance left under $B$."'
    again = """name = "turn"\nformula = "displacement('B', 'y') / (3 m)"\nask = "Rotation of the chord." """
    peak = 'name = "v_max"\nformula = "max_deflection()"\nunit = "mm"\nask = "Largest deflection."'
    path = own_file(tmp_path, TIP + slip, gap, again, peak)
    parts = downward(path)["parts"]
    assert [part["answer"] for part in parts] == pytest.approx([9, 11, -0.003, 9])
    assert [mistake["answer"] for mistake in parts[0]["mistakes"]] == pytest.approx([4.5, 27])
    assert faults(under("down", path)) == []


@pytest.mark.parametrize(
    ("step", "text"),
    [
        (TIP.replace("$B$.", "$B$, positive upward."), ""),
        (TIP.replace("Deflection of $B$.", "Verschiebung von $B$, nach oben positiv."), ""),
        (TIP.replace("Deflection of $B$.", "How far does $B$ rise?"), ""),
        (TIP + 'positive = "up"', ""),
        (TIP, "Take upward as positive."),
        (TIP.replace("'y')", "'y') * 2 / 2"), ""),
    ],
)
def test_own_words_and_formulas_stand_with_a_warning(tmp_path, step, text):
    shown = downward(own_file(tmp_path, step, text=text))
    assert shown["parts"][0]["answer"] == pytest.approx(-9)
    assert "Count downward" not in shown["parts"][0]["text"]
    assert ["v_B counts upward positive" in warning for warning in shown["warnings"]] == [True]
    assert "downward" not in shown["text"] or shown["parts"][0]["positive"] == "up"


def test_a_formula_that_relies_on_the_general_rule_keeps_it(tmp_path):
    by_hand = 'name = "v_mid"\nformula = "-2.8125 mm"\nunit = "mm"\nask = "Deflection at the middle."'
    assert "to the right, upward" in downward(own_file(tmp_path, TIP, by_hand))["text"]
    size = 'name = "size"\nformula = "abs(v_B)"\nunit = "mm"\nask = "Its size."'
    shown = downward(own_file(tmp_path, TIP, size))
    assert ("to the right, downward" in shown["text"], shown["warnings"]) == (True, [])


@pytest.mark.parametrize(("origin", "at_the_tip"), [("A", 3), ("B", 0)])
def test_a_deflection_function_is_worked_downward(tmp_path, origin, at_the_tip):
    line = (
        f'name = "w"\nfunction = "deflection"\nover = ["A", "B"]\norigin = "{origin}"\nunit = "mm"\nask = "Deflection."'
    )
    path = own_file(tmp_path, line)
    [part] = downward(path)["parts"]
    assert float(evaluate(parse_stored(part["answer"]), {"x": at_the_tip})) == pytest.approx(9, rel=1e-4)
    assert "EI w'' = -M" in written(under("down", path).variant("1"))
    assert faults(under("down", path)) == []
