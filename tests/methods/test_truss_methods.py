"""The hand methods for trusses against the general solver."""

import random
import re
from dataclasses import replace

import pytest
import sympy

from freebody.errors import InputError
from freebody.figures.scene import draw
from freebody.generators.trusses._shapes import girder, pitched
from freebody.mechanics.structures.plane import redundancy, solve
from freebody.mechanics.structures.structure import Force, Member, Structure
from freebody.methods.energy.truss_energy import compatibility, unit_load_shares, unit_tension
from freebody.methods.structures.statics import reactions
from freebody.methods.structures.trusses import Truss, idle_bars
from freebody.problems.kit import FORCE, LENGTH, NUMBER, ZERO, Problem, quantity
from freebody.problems.passages import Drawing
from freebody.quantities.algebra.symbolic import to_sympy

E, AREA = quantity(200, "GPa"), quantity(900, "mm^2")


def simple_truss(seed):
    """Each new joint hangs on two earlier ones, at any slope."""
    rng = random.Random(seed)
    while True:
        names = "ABCDEFG"[: rng.randint(4, 7)]
        places = rng.sample([(x, y) for x in range(7) for y in range(5)], len(names))
        nodes = {name: (quantity(x, "m"), quantity(y, "m")) for name, (x, y) in zip(names, places, strict=True)}
        bars = [("A", "B")] + [(old, new) for i, new in enumerate(names[2:], 2) for old in rng.sample(names[:i], 2)]
        loads = [Force(node, *(quantity(rng.randint(-9, 9), "kN") for _ in "xy")) for node in rng.sample(names, 2)]
        model = Structure(nodes, [Member(*bar, EA=E * AREA) for bar in bars], {"A": "pin", "B": "roller"}, loads)
        if redundancy(model) == (0, 0):
            return model


def by_joints(p, model, suffix="", **options):
    truss = Truss(p, model, reactions(p, model, suffix=suffix), **options)
    truss.joints(truss.joint_order())
    return truss


@pytest.mark.parametrize("seed", range(25))
def test_joints_and_unit_load_agree_with_the_solver(seed):
    p, model = Problem("test"), simple_truss(seed)
    solved, last = solve(model, exact=False), max(model.nodes)
    real = by_joints(p, model)
    for bar in real.bars:
        assert float(real[bar]) == pytest.approx(solved.axial(*bar), abs=1e-6)
    virtual = by_joints(p, replace(model, loads=[Force(last, fx=1)]), "_1", letter="n", kind=NUMBER, like=real)
    shares = unit_load_shares(real, virtual, E, dict.fromkeys(real.bars, AREA), shown="AB")
    assert sum(map(float, shares.values())) == pytest.approx(solved.displacement(last, "x"), abs=1e-12)


@pytest.mark.parametrize("shape", [girder, pitched])
@pytest.mark.parametrize("web", ["Pratt", "Howe"])
@pytest.mark.parametrize("panel", [1, 2, 3, 4])
def test_a_section_gives_its_three_bars_with_parallel_or_sloping_chords(shape, web, panel):
    p, span = Problem("test"), shape(web, 6, quantity(3, "m"), quantity(4, "m"))
    model = span.loaded([Force("D", fy=-quantity(7, "kN")), Force("J", quantity(2, "kN"), -quantity(5, "kN"))])
    truss = Truss(p, model, reactions(p, model))
    truss.section([name for (_, x), name in span.at.items() if x <= panel])
    assert len(truss.forces) == 3
    for name, force in truss.forces.items():
        assert float(force) == pytest.approx(solve(model, exact=False).axial(*name[-2:]), abs=1e-6)


@pytest.mark.parametrize("shape", [girder, pitched])
@pytest.mark.parametrize("web", ["Pratt", "Howe"])
@pytest.mark.parametrize("panels", [4, 6])
def test_inspection_finds_every_idle_bar_under_one_load(shape, web, panels):
    span = shape(web, panels, quantity(3, "m"), quantity(4, "m"))
    for node in span.nodes.keys() - span.ends:
        model = span.loaded([Force(node, fy=-quantity(1, "N"))])
        solved = solve(model, exact=False)
        idle = {member.ends for member in model.members if abs(solved.axial(*member.ends)) < 1e-9}
        assert {bar for _, bars, _ in idle_bars(model) for bar in bars} == idle


def test_two_bars_at_an_unloaded_corner_are_idle():
    nodes = {"A": (0, 0), "B": (0, 1), "C": (1, 0), "D": (1, 1)}
    members = [Member(*bar) for bar in ("AB", "AC", "BC", "BD", "CD")]
    model = Structure(nodes, members, {"A": "pin", "C": "roller"}, [Force("B", fx=1)])
    assert [(node, bars) for node, bars, _ in idle_bars(model)] == [("D", [("B", "D"), ("C", "D")])]


@pytest.mark.parametrize("redundant", ["AB", "AC", "AD", "BC", "BD", "CD"])
def test_the_force_method_takes_any_bar_as_the_redundant(redundant):
    p = Problem("test")
    places = {"A": (0, 0), "B": (1, 3), "C": (5, 0), "D": (4, 2)}
    nodes = {name: (quantity(x, "m"), quantity(y, "m")) for name, (x, y) in places.items()}
    members = [Member(*bar, EA=E * AREA) for bar in ("AB", "AC", "AD", "BC", "BD", "CD")]
    model = Structure(nodes, members, {"A": "pin", "C": "roller"}, [Force("B", quantity(8, "kN"), -quantity(3, "kN"))])
    real = Truss(p, model, reactions(p, model), letter="N0")
    real.forces[real.name(redundant)] = ZERO
    real.joints(real.joint_order())
    overlap, flexibility = compatibility(real, unit_tension(real, redundant), E * AREA)
    assert float(-overlap / flexibility) == pytest.approx(solve(model, exact=False).axial(*redundant))


def test_joints_work_in_symbols():
    p = Problem("test")
    a, F = p.symbol("a", LENGTH), p.symbol("F", FORCE)
    model = girder("Warren", 3, 2 * a, a).loaded([Force("C", fy=-F)])
    truss, solved = by_joints(p, model), solve(model)
    assert all(sympy.simplify(to_sympy(truss[bar]) - solved.axial(*bar)) == 0 for bar in truss.bars)


def test_a_joint_with_three_unknown_bars_is_refused():
    model = girder("Pratt", 4, quantity(3, "m"), quantity(4, "m")).loaded([Force("D", fy=-quantity(1, "kN"))])
    with pytest.raises(InputError, match="joint C"):
        Truss(Problem("test"), model).joints(["C"])


def labels_of(p):
    [drawing] = [passage for passage in p.draft.working if isinstance(passage, Drawing)]
    return [text.tex for text in draw(drawing.subject()).texts]


def lengths_in(labels):
    return sorted(float(found[1]) for label in labels if (found := re.match(r"([\d.]+)\W+(?:mathrm|text)\{m\}", label)))


def test_a_joint_is_drawn_with_the_run_and_rise_of_its_sloping_bar():
    p = Problem("test")
    Truss(p, girder("Warren", 4, quantity(3, "m"), quantity(2, "m")).loaded([])).joints(["A"])
    assert lengths_in(labels_of(p)) == [1.5, 2]


def test_a_section_is_dimensioned_as_far_as_the_far_ends_of_its_cut_bars():
    span, p = girder("Pratt", 6, quantity(3, "m"), quantity(4, "m")), Problem("test")
    model = span.loaded([Force(span.at["bottom", 5], fy=quantity(-10, "kN"))])
    Truss(p, model).section([name for (_, x), name in span.at.items() if x <= 2])
    # From the support to the cut panel, across that panel, and the height.
    assert lengths_in(labels_of(p)) == [3, 4, 6]
