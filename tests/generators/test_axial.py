"""Axial problems against values worked by hand, and the chart against the key."""

import math
from fractions import Fraction

import numpy as np
import pytest

from freebody.checks.preview import describe
from freebody.courses.registry import builtin
from freebody.errors import InputError
from freebody.figures.primitives import THICK, Figure
from freebody.graders.judging import band
from freebody.problems.answer_key import part_keys
from freebody.quantities.reworking import changed

AREA = math.pi * 40**2 / 4
# Steel and brass, equally flexible: 600/200 = 300/100.
WALLS = {"metals": "steel brass", "L_AB": "600", "L_BC": "300", "d_AB": "40", "d_BC": "40", "released": "C"}
PLATE = {"B": "90", "b": "60", "r": "9", "d": "27", "t": "10", "P": "20", "sigma_allow": "120"}


def parts(name, pins):
    return {part["id"]: part for part in describe(builtin(name).variant("", pins=pins))["parts"]}


@pytest.mark.parametrize(
    ("pins", "reactions"),
    [
        ({"P": "100", "direction": "right"}, [-50, -50]),
        # 180 kN whose centroid lies a sixth of the whole flexibility from A.
        ({"load": "varying load", "q_0": "600", "direction": "left"}, [150, 30]),
        # 0.36 mm of free growth, over 6 mm/GPa.
        ({"load": "varying temperature", "dT": "100"}, [0.06 * AREA, -0.06 * AREA]),
    ],
)
def test_reactions_of_a_bar_between_walls(pins, reactions):
    found = parts("axial/between-walls", WALLS | pins)
    assert [found["R_other"]["answer"], found["R_released"]["answer"]] == pytest.approx(reactions)
    assert found["sigma_A"]["answer"] == pytest.approx(-1000 * reactions[0] / AREA)


def test_chance_deals_a_taper_only_a_uniform_load():
    assert {builtin("axial/tapered").variant(str(seed)).choices["load"] for seed in range(12)} == {"pull", "push"}


def test_the_largest_stress_follows_a_students_forces_with_its_sign():
    known = builtin("axial/stepped-bar").variant("1").variables
    for name in ("AB", "BC", "CD"):
        for factor in (100, -100):
            wrong = factor * known[f"sigma_{name}"].formula
            assert float(changed(known["sigma_max"], {known[f"sigma_{name}"]: wrong})) == pytest.approx(float(wrong))


def test_the_drawn_curves_give_the_keys_factors():
    variant = builtin("axial/concentration").variant("", pins=PLATE)
    charts = variant.page.statement[-1]
    assert isinstance(charts, Figure)
    frames = [shape.points for shape in charts.shapes if shape.closed]
    hole, _, fillets, _ = (np.array(shape.points) for shape in charts.shapes if shape.style == THICK)

    def read(curve, frame, share, bottom, top):
        corner, size = frame[0], frame[2] - frame[0]
        height = np.interp(corner.real + share * size.real, curve.real, curve.imag)
        return bottom + (top - bottom) * (height - corner.imag) / size.imag

    readings = [read(hole, frames[0], 0.3 / 0.6, 2, 3), read(fillets, frames[1], (0.15 - 0.05) / 0.25, 1.3, 3)]
    assert readings == pytest.approx([float(variant.variables[f"K_{name}"]) for name in ("hole", "fillets")], abs=0.006)


@pytest.mark.parametrize("error", [-0.04, 0.04])
def test_a_fair_reading_of_the_charts_earns_the_marks(error):
    found = parts("axial/concentration", PLATE)
    hole, fillets = (2.36 + error) * 20_000 / 630, (1.98 + error) * 20_000 / 600
    for name, value in (("sigma_max_hole", hole), ("sigma_max_fillets", fillets), ("P_allow", 20 * 120 / hole)):
        assert found[name]["low"] < value < found[name]["high"]


@pytest.mark.parametrize("name", ["axial/concentration", "strain/curve"])
def test_a_reading_is_never_marked_more_strictly_than_the_exam(name):
    variant, usual, wide = builtin(name).variant("1"), Fraction(1, 100), Fraction(1, 5)
    labels, points = [part.id for part in variant.parts], [Fraction(1)] * len(variant.parts)
    issued, lenient = (part_keys(variant, labels, points, allowed) for allowed in (usual, wide))
    for part, other in zip(issued, lenient, strict=True):
        answer = Fraction(part.answer)
        assert float(Fraction(other.high) / answer) == pytest.approx(1.2)
        assert band(part, wide).slack == answer / 5
    read = issued[-1]
    assert band(read, usual).slack >= Fraction(read.answer) / 50


@pytest.mark.parametrize(("pin", "told"), [({"d": "70"}, "d/B"), ({"r": "1"}, "r/b"), ({"B": "61"}, "B/b")])
def test_a_plate_off_the_charts_is_refused(pin, told):
    with pytest.raises(InputError, match=told):
        builtin("axial/concentration").variant("", pins=PLATE | pin)
