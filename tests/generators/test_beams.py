from collections import Counter

import pytest

from freebody.checks.trial import check_generator
from freebody.courses.registry import builtin
from freebody.figures.primitives import Figure
from freebody.figures.structures.shapes import Shape, differ_visibly
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, beam
from freebody.problems.pages.blocks import Equation, Table


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_overhang_s_load_can_be_pinned(units):
    overhang, pins = builtin("beams/overhang"), {"q": "12 kN/m"}
    assert check_generator(overhang, units, 4, pins).faults == []
    givens = {var.name: var for var in overhang.variant("1", units, pins).givens}
    assert givens["q"].value == 12_000
    assert {"P", "L", "a"} <= givens.keys()


@pytest.mark.parametrize("name", ["beams/overhang", "beams/cantilever", "influence/hinged-beam"])
def test_no_letter_is_a_good_guess(name):
    choices = [builtin(name).variant(str(seed)).parts[-1] for seed in range(90)]
    letters = Counter(choice.right for choice in choices)
    assert len(letters) == len(choices[0].options)
    assert max(letters.values()) < 1.45 * len(choices) / len(letters)


def test_shapes_that_differ_only_in_scale_or_slightly_are_not_told_apart():
    def moment(x, force):
        model = beam({"A": 0, "B": x, "C": 10}, {"A": "pin", "C": "roller"}, [Force("B", fy=-force)])
        return Shape.of(solve(model, exact=False), "M")

    assert not differ_visibly([moment(3, 1), moment(3, 5)])
    assert not differ_visibly([moment(3, 1), moment(3.3, 1)])
    assert differ_visibly([moment(3, 1), moment(7, 1), moment(3, 1).flipped()])


@pytest.mark.parametrize(
    "name",
    ["beams/overhang", "beams/cantilever", "deflection/stepped", "indeterminate/thermal", "influence/continuous"],
)
def test_a_beam_is_lettered_from_the_left(name):
    for seed in range(8):
        [figure] = [block for block in builtin(name).variant(str(seed)).page.statement if isinstance(block, Figure)]
        x = {text.tex: text.at.real for text in figure.texts}
        assert x["A"] < x["B"] < x["C"]


def test_the_deflection_at_midspan_is_not_taken_for_the_largest():
    for seed in range(12):
        variant = builtin("deflection/superposition").variant(str(seed))
        values = {var.name: float(var) for var in variant.steps}
        given = {var.name: float(var) for var in variant.givens}
        L, b = given["L"], given["b"]
        loads = [Couple("A", given["M_0"]), Couple("B", given.get("M_1", 0)), Force("D", fy=-given.get("P", 0))]
        loads.append(LineLoad("D", "B", (-given.get("q", 0),) * 2))
        model = beam({"A": 0, "M": L / 2, "D": L - b, "B": L}, {"A": "pin", "B": "roller"}, loads, EI=values["EI"])
        assert values["w_max"] > -1.04 * solve(model, exact=False).displacement("M", "y")


def test_an_arch_s_parts_keep_their_order_whatever_the_springings():
    variants = [builtin("arches/three-hinged").variant("1", "SI", {"springings": kind}) for kind in ("level", "uneven")]
    level, uneven = ([part.name for part in variant.parts] for variant in variants)
    assert level == uneven


def test_a_portal_on_a_roller_matches_a_calculation_by_hand():
    sizes = {"L": "8 m", "c": "2 m", "h": "5 m", "d": "1 m", "s": "2 m", "right_foot": "higher"}
    loads = {"q": "10 kN/m", "w": "4 kN/m", "Q": "24 kN", "H": "7 kN", "supports": "pin and roller"}
    variant = builtin("frames/portal").variant("1", "SI", sizes | loads)
    # About A: 8 E_y = 80*4 + 20*2.5 + 24*2 + 7*1. The peak lies E_y/q from D, where M = 7*4.
    E_y = 425 / 8
    expected = [-27, E_y, E_y - 104, 27 - 8, 54 - 8, 28, 28 + E_y**2 / 20]
    assert [float(part.var) / 1000 for part in variant.parts] == pytest.approx(expected)


@pytest.mark.parametrize("name", ["deflection/superposition", "indeterminate/continuous", "indeterminate/thermal"])
def test_the_page_says_so_where_a_roller_may_have_to_pull(name):
    assert "can pull" in repr(builtin(name).variant("1").page.statement[0])


def test_a_shape_is_described_for_a_reader_who_cannot_see_it():
    model = beam({"A": 0, "B": 2, "C": 10}, {"A": "pin", "C": "roller"}, [Force("B", fy=-5)])
    shear, moment = (Shape.of(solve(model, exact=False), name).in_words() for name in "VM")
    assert "from 10 to 10. At B it jumps down. From B to C it is straight and runs from -2.5 to -2.5." in shear
    assert "from 0 to 10. At B it has a kink. From B to C it is straight and runs from 10 to 0." in moment


@pytest.mark.parametrize("triangle", ["heavy at A", "heavy at B"])
@pytest.mark.parametrize("diagram", ["V", "M"])
def test_each_of_the_cantilever_s_diagrams_has_four_distinct_options(triangle, diagram):
    variant = builtin("beams/cantilever").variant("1", "SI", {"triangle": triangle, "diagram": diagram})
    assert len({option.description for option in variant.page.parts[-1].options}) == 4


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", ["beams/simple-span", "beams/overhang", "beams/cantilever", "beams/hinged"])
def test_the_table_of_key_values_has_every_value_of_the_solver_s_diagrams(name, units):
    for seed in range(4):
        solution = builtin(name).variant(str(seed), units).solution
        tables = [at for at, block in enumerate(solution) if isinstance(block, Table)]
        cells = [cell for at in tables for row in solution[at].rows for cell in row[1:]]
        derived = [float(cell.strip("$").split("= ")[-1]) for cell in cells]
        drawn = [float(text.tex) for text in solution[tables[-1] + 1].texts if text.colour == "result"]
        assert len(drawn) > 4
        assert all(any(value == pytest.approx(own, rel=1e-3) for own in derived) for value in drawn)
        assert all(any(own == pytest.approx(value, rel=1e-3) for value in drawn) for own in derived if own)


def test_the_key_values_compute_as_printed_where_their_terms_nearly_cancel():
    pins = {"end": "clamp", "loaded": "AD", "L": "9 m", "a": "5.5 m", "q": "29 kN/m"}
    solution = builtin("indeterminate/propped").variant("1", "SI", pins).solution
    rows = [row for block in solution if isinstance(block, Table) and block.header[0] == "Place" for row in block.rows]
    cells = [cell.strip("$").split(" = ") for row in rows for cell in row[1:] if " - " in cell or " + " in cell]
    assert len(cells) == 4
    for working, result in cells:
        calculated = eval(working.replace(r"\cdot", "*").replace("^", "**"))
        assert calculated == pytest.approx(float(result), abs=0.015)


@pytest.mark.parametrize(("half", "working"), [("left", r"\frac{15}{2}"), ("right", r"15 + \frac{15}{2}")])
def test_the_place_of_the_arch_s_resultant_comes_from_the_printed_lengths(half, working):
    variant = builtin("arches/three-hinged").variant("1", "SI", {"bay": "3 m", "bays": "5+5", "loaded_half": half})
    lines = [" ".join(sum(block.lines, ())) for block in variant.solution if isinstance(block, Equation)]
    [line] = [line for line in lines if line.startswith("x_")]
    assert f"= {working} =" in " ".join(line.replace(r"\ \mathrm{m}", "").split())


def test_the_table_of_key_values_prints_a_result_as_fully_as_later_cells_take_it():
    [table] = [block for block in builtin("beams/overhang").variant("preview 7").solution if isinstance(block, Table)]
    shears, moments = ([row[column] for row in table.rows] for column in (1, 2))
    # B_y is 136.125 kN, and V is -69 kN on its left.
    assert any(cell.endswith("= 67.125$") for cell in shears)
    assert any("67.125" in cell for cell in moments)
