from collections import Counter

import pytest

from freebody.exams.check import check_generator
from freebody.figures.shapes import Shape, differ_visibly
from freebody.generators.registry import builtin
from freebody.mechanics.plane import solve
from freebody.mechanics.structure import Force, beam


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_overhang_s_load_can_be_pinned(units):
    overhang, pins = builtin("beams/overhang"), {"q": "12 kN/m"}
    assert check_generator(overhang, units, 4, pins).faults == []
    givens = {var.name: var for var in overhang.variant("1", units, pins).givens}
    assert givens["q"].value == 12_000
    assert {"P", "L", "a"} <= givens.keys()


@pytest.mark.parametrize("name", ["beams/overhang", "beams/cantilever", "influence/hinged-beam"])
def test_no_letter_is_a_good_guess(name):
    choices = [builtin(name).variant(str(seed)).asked[-1] for seed in range(90)]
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
