"""The hand methods for beams, against the plane solver, on more beams than the generators draw."""

from dataclasses import replace
from itertools import pairwise

import pytest

from freebody.errors import InputError
from freebody.mechanics.structures.influence import Effect, influence_line
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Couple, Force, Heating, LineLoad, Settlement, beam
from freebody.methods.beams.macaulay import elastic_line
from freebody.methods.beams.moment_area import areas, deviation, turn
from freebody.methods.beams.support_moments import support_moments
from freebody.methods.beams.tables import displacements, rotations
from freebody.methods.influence.mueller_breslau import at_release, carried
from freebody.methods.structures.statics import reactions
from freebody.problems.problem import Problem
from freebody.quantities.expr import quantity, total

X = {name: quantity(x, "m") for name, x in zip("ABCDEFG", (0, 2, 5, 6, 10, 13, 15), strict=True)}
SHORT = {name: X[name] for name in "ABCDE"}
P, M, q, EI = quantity(7, "kN"), quantity(11, "kN*m"), quantity(3, "kN/m"), quantity(900, "kN*m^2")
MIXED = [Force("C", fy=-P), Couple("D", M), LineLoad("D", "B", (-q, -3 * q)), LineLoad("A", "E", (q, q))]
SPAN = {"A": "pin", "E": "roller"}
HEAT = Heating("A", "E", quantity(1e-5, "1/K"), dT_bottom_minus_top=quantity(20, "K"), depth=quantity(0.3, "m"))
POINT_LOADS = [load for node in "ABDE" for load in (Force(node, fy=P), Couple(node, M))]


def uniform(ends):
    return LineLoad(*ends, (-q, -q))


def summed(cases):
    return total(case.value for case in cases).value


@pytest.mark.parametrize("clamp", "AE")
def test_cantilever_table(clamp):
    for load in [*POINT_LOADS, uniform("AE"), uniform(clamp + "C"), HEAT]:
        model = beam(SHORT, {clamp: "fixed"}, [load], EI=EI)
        solved = solve(model)
        for node in SHORT:
            assert summed(displacements(model, node)) == solved.displacement(node, "y"), (load, node)
            assert summed(rotations(model, node)) == solved.rotation(node), (load, node)


def test_span_table():
    inner = dict.fromkeys([*POINT_LOADS, uniform("AE"), HEAT], "BCD")
    for load, nodes in (inner | {uniform("AC"): "CD", uniform("EC"): "BC", LineLoad("E", "A", (q, 4 * q)): ""}).items():
        model = beam(SHORT, SPAN, [load], EI=EI)
        solved = solve(model)
        assert [summed(rotations(model, end)) for end in "AE"] == [solved.rotation(end) for end in "AE"], load
        for node in nodes:
            assert summed(displacements(model, node)) == solved.displacement(node, "y"), (load, node)


@pytest.mark.parametrize("supports", [SPAN, {"B": "pin", "D": "roller"}, {"A": "fixed"}, {"E": "fixed"}])
def test_macaulay(supports):
    p, model = Problem(""), beam(SHORT, supports, MIXED, EI=EI)
    line, solved = elastic_line(p, model, reactions(p, model)), solve(model)
    for node in SHORT:
        assert line.displacement(p, node).value == solved.displacement(node, "y")
        assert line.rotation(p, node).value == solved.rotation(node)


@pytest.mark.parametrize("way", ["AE", "EA"])
@pytest.mark.parametrize("supports", [{"B": "pin", "E": "roller"}, {"A": "fixed"}])
def test_moment_area(supports, way):
    p, model = Problem(""), beam(SHORT, supports, MIXED, EI=[EI, 2 * EI, 2 * EI, 5 * EI])
    found, solved = areas(p, model, reactions(p, model), *way), solve(model)
    for first, last in ("AE", "DB", "CD"):
        slope = solved.rotation(first)
        assert turn(found, model, first, last).value == solved.rotation(last) - slope
        rise = solved.displacement(last, "y") - solved.displacement(first, "y")
        assert deviation(found, model, first, last).value == rise - slope * (X[last] - X[first]).value


@pytest.mark.parametrize(
    "supports",
    [
        {"A": "fixed", "C": "roller", "E": "roller", "G": "fixed"},
        {"B": "pin", "D": "roller", "F": "roller"},
        {"A": "pin", "B": "roller", "D": "roller", "E": "roller", "G": "roller"},
    ],
)
def test_support_moments(supports):
    loads = [uniform("AG"), *(Force(node, fy=-P) for node in "ACDFG")]
    p, model = Problem(""), beam(X, supports, loads)
    found, solved = support_moments(p, model), solve(model)
    for node in supports:
        assert found.reaction(p, node).value == solved.reaction(node, "y")
    for node, moment in found.moments.items():
        assert moment.value == (
            solved.moment("F", "G", 1) if node == "G" else solved.moment(node, chr(ord(node) + 1), 0)
        )


@pytest.mark.parametrize(
    ("supports", "hinges"),
    [({"A": "pin", "C": "roller", "F": "roller"}, "D"), ({"A": "roller", "C": "roller", "G": "fixed"}, "DF")],
)
def test_mueller_breslau(supports, hinges):
    model = beam(X, supports, hinges=hinges)
    effects = [Effect("reaction", node) for node in "AC"] + [Effect(name, "B", "C") for name in ("shear", "moment")]
    for effect in effects:
        line = influence_line(model, effect)
        for node, beside in [("A", "B"), *pairwise("GFEDCB")]:
            if node != effect.node:
                found = carried(model, effect, effect.node, at_release(model, effect, node), node)
                assert found.value == line.ordinate(node, beside), (effect, node)


def test_methods_refuse_beams_that_do_not_suit_them():
    span = beam(SHORT, SPAN, [uniform("BD")], EI=EI)
    with pytest.raises(InputError, match="no case for this line load"):
        displacements(span, "C")
    with pytest.raises(InputError, match="cantilever or a simple span"):
        displacements(replace(span, supports={"A": "pin", "D": "roller"}), "C")
    with pytest.raises(InputError, match="one stiffness"):
        elastic_line(Problem(""), beam(SHORT, SPAN, EI=[EI, EI, EI, 2 * EI]), {})
    with pytest.raises(InputError, match="only forces"):
        support_moments(Problem(""), beam(SHORT, {"A": "fixed", "E": "roller"}, [Settlement("E", y=X["B"])]))
    with pytest.raises(InputError, match="between two supports"):
        at_release(beam(SHORT, {"A": "fixed"}), Effect("moment", "B", "C"), "C")
