"""`moment_side`. Sides are read from the shaded areas themselves, and expected from classic cases."""

from dataclasses import replace
from pathlib import Path

import pytest

from freebody import Force, LineLoad, Member, Structure, beam
from freebody.checks.conventions.proving import Proving
from freebody.checks.preview import preview_source
from freebody.conventions import Conventions, following
from freebody.courses.registry import find_generator
from freebody.figures.primitives import Figure
from freebody.figures.scene import View, draw
from freebody.figures.structures import diagrams, shapes
from freebody.mechanics.structures.plane import solve
from freebody.messages import ENGLISH
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.pages.prose import Wording
from freebody.problems.sketches import internal_forces
from freebody.problems.tolerance import USUAL
from freebody.quantities.units import unit

SAGS = beam({"A": 0, "B": 4}, {"A": "pin", "B": "roller"}, [LineLoad("A", "B", (-1, -1))])
HOGS = beam({"A": 0, "B": 4}, {"A": "fixed"}, [Force("B", fy=-1)])
# Pushed to the right, it is stretched on its left.
POST = Structure({"A": (0, 0), "B": (0, 4)}, [Member("A", "B", EI=1)], {"A": "fixed"}, [Force("B", fx=1)])


def shaded(figure):
    """The middle of the shaded areas' corners."""
    points = [point for shape in figure.shapes if shape.style.fill == "tint" for point in shape.points]
    return sum(points) / len(points)


def under(side, name):
    return replace(find_generator(name, Path()), conventions=Conventions(moment_side=side))


@pytest.mark.parametrize(("structure", "stretched"), [(SAGS, -1j), (HOGS, 1j), (POST, -1)])
@pytest.mark.parametrize(("side", "sense"), [("tension", 1), ("compression", -1), (None, -1)])
def test_diagrams_and_model_answers_lie_on_their_side(structure, stretched, side, sense):
    with following(Conventions(moment_side=side)):
        diagram = draw(diagrams.diagram(solve(structure, exact=False), "M", unit("N*m"), View(20)))
        answer = internal_forces.diagram(structure, "M").answer
    for figure in (diagram, answer):
        assert sense * (shaded(figure) / stretched).real > 1


@pytest.mark.parametrize("name", "NV")
def test_forces_stay_where_they_were(name):
    loaded = replace(POST, loads=[Force("B", fx=1, fy=-1)])
    with following(Conventions(moment_side="tension")):
        sketch = internal_forces.diagram(loaded, name)
    usual = internal_forces.diagram(loaded, name)
    assert (sketch.blank, sketch.answer) == (usual.blank, usual.answer)


def test_the_blank_and_the_rubric_name_the_side():
    with following(Conventions(moment_side="tension")):
        of_beam, of_post = (internal_forces.diagram(structure, "M") for structure in (SAGS, POST))
    assert next(text.at.imag for text in of_beam.blank.texts if text.tex == "+") < 0
    for sketch in (of_beam, of_post):
        assert any("tension side" in text.tex for text in sketch.blank.texts)
    said = [" ".join(Wording(ENGLISH, {}).prose(line.text) for line in sketch.rubric) for sketch in (of_beam, of_post)]
    assert "Positive in $AB$. Positive values lie below the axis." in said[0]
    assert "To the left of $AB$." in said[1]
    assert "as good" not in said[1]


def test_the_right_option_keeps_its_letter_and_hogs_above_the_clamp():
    usual, chosen = (under(side, "beams/cantilever").variant("1", pins={"diagram": "M"}) for side in (None, "tension"))
    assert chosen.parts[-1].right == usual.parts[-1].right
    # An anticlockwise reaction at the left end stretches the top.
    assert chosen.variables["M_A"].value > 0
    right = chosen.page.parts[-1].options[chosen.parts[-1].right]
    area = next(shape for shape in right.shapes if shape.style.fill == "tint")
    assert area.points[1].real == 0 < area.points[1].imag


def test_influence_lines_stay_positive_upward():
    usual, chosen = (with_extra_parts(under(side, "influence/hinged-beam").variant("1")) for side in (None, "tension"))
    assert preview_source(chosen) == preview_source(usual)


def test_no_solution_speaks_of_the_other_side():
    for name in ("energy/frame", "energy/castigliano", "indeterminate/slope-deflection", "plasticity/frame"):
        blocks = with_extra_parts(under("tension", name).variant("1")).solution
        labels = [text.tex for block in blocks if isinstance(block, Figure) for text in block.texts]
        words = " ".join([*labels, *(getattr(block, "markdown", "") for block in blocks)])
        assert "tension side" in words
        assert "compressed side" not in words


@pytest.mark.parametrize(
    ("module", "name", "told"),
    [
        (diagrams, "frames/portal", "a moment diagram does not lie on the tension side"),
        (internal_forces, "beams/overhang", "a moment diagram does not lie on the tension side"),
        (shapes, "beams/cantilever", "the right option of sketch is not the one diagram"),
    ],
)
def test_check_finds_a_diagram_on_the_wrong_side(monkeypatch, module, name, told):
    def faults():
        proving = Proving(under("tension", name), "SI", {"diagram": "M"} if module is shapes else {}, USUAL)
        proving.add(1)
        return [fault.message for fault in proving.inspection.faults() if fault.kind == "convention"]

    assert faults() == []
    monkeypatch.setattr(module, "moment_side", lambda: 1)
    assert [fault[: len(told)] for fault in faults()] == [told]
