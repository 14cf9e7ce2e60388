"""What programs may rely on. A name or an argument may be added here, but never removed."""

import inspect
import math

import pytest
from course import write_exam
from running import freebody as run

import freebody

ARGUMENTS = {
    "build": "exam roster copies out engine tex jobs force",
    "preview": "problem seed set units out solution",
    "check": "problems variants units jobs",
    "practice": "bank topics weak out count level seed units",
    "export": "source to out variants",
    "grade": "folder answers out overrides feedback gradebook column",
    "generator": "id level minutes",
}
OWN = '''
from freebody import *


@generator("axial/tie-rod", level=1, minutes=8)
def tie_rod(p: Problem) -> None:
    """Stress and elongation of a round rod."""
    steel = p.material("steel")
    F = p.given("F", si=between(20, 80, 2, "kN"), us=between(5, 20, 0.5, "kip"))
    d = p.given("d", si=one_of([16, 20, 25], "mm"), us=one_of([0.625, 0.75, 1], "in"))
    L = p.given("L", si=between(1.5, 4, 0.1, "m"), us=between(5, 12, 0.5, "ft"))
    p.text("The steel rod carries the force shown. Take {E=}.", E=steel.E)
    p.figure(Bar([Segment(L, Circle(d), steel)], end_load=F))

    A = p.step("A", pi * d**2 / 4, AREA, why="Area of the rod.")
    sigma = p.ask("sigma", F / A, STRESS, "Normal stress.", mistakes={"The radius.": F / (pi * d**2)})
    p.ask("delta", sigma * L / steel.E, DISPLACEMENT, "Elongation of the rod.")
    p.require(sigma < steel.yield_stress)
'''


@pytest.mark.parametrize("name", ARGUMENTS)
def test_functions_keep_their_arguments(name):
    assert name in freebody.__all__
    assert set(ARGUMENTS[name].split()) <= inspect.signature(getattr(freebody, name)).parameters.keys()


def test_a_generator_written_with_the_public_names(tmp_path):
    (tmp_path / "own.py").write_text(OWN)
    parts = freebody.preview(tmp_path / "own.py", set={"F": "40 kN", "d": "20 mm", "L": "2 m"})["parts"]
    assert [part["answer"] for part in parts] == pytest.approx([400 / math.pi, 4 / math.pi])
    assert [part["exact"] for part in parts] == ["400/pi", "4/pi"]
    assert run("check", tmp_path / "own.py", "--variants", 5).returncode == 0
    assert freebody.build(write_exam(tmp_path, 'use = "own.py"'), copies=2).papers == 2
