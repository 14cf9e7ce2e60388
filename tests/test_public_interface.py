"""What programs may rely on. A name or an argument may be added here, but never removed."""

import inspect
import math
import shutil
import tomllib
from operator import attrgetter
from pathlib import Path

import pytest
from course import write_exam
from pypdf import PdfReader
from running import freebody as run

import freebody
from freebody.cli import freebody as commands

DATA = Path(__file__).parent / "data"
KEPT = tomllib.loads((DATA / "interface.toml").read_text())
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


def test_names_are_kept():
    assert sorted(KEPT["names"]) == sorted(freebody.__all__)


@pytest.mark.parametrize(("name", "arguments"), KEPT["arguments"].items())
def test_arguments_keep_their_names_and_places(name, arguments):
    placed, _, named = (half.split() for half in arguments.partition("*"))
    now = inspect.signature(attrgetter(name)(freebody)).parameters
    assert [key for key, p in now.items() if p.kind < p.KEYWORD_ONLY][: len(placed)] == placed
    assert set(named) <= now.keys()
    assert [key for key, p in now.items() if key not in placed + named and p.default is p.empty] == []


@pytest.mark.parametrize(("command", "flags"), KEPT["flags"].items())
def test_commands_keep_their_flags(command, flags):
    options = commands.commands[command].params
    assert set(flags.split()) <= {flag for option in options for flag in option.opts + option.secondary_opts}


@pytest.mark.parametrize("engine", ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))])
def test_covers_copied_from_the_first_release_still_build(tmp_path, engine):
    shutil.copytree(DATA / "templates", tmp_path / "templates")
    built = freebody.build(write_exam(tmp_path), copies=1, engine=engine)
    assert "Copied cover" in PdfReader(built.folder / "print.pdf").pages[0].extract_text()


def test_a_generator_written_with_the_public_names(tmp_path):
    (tmp_path / "own.py").write_text(OWN)
    parts = freebody.preview(tmp_path / "own.py", set={"F": "40 kN", "d": "20 mm", "L": "2 m"})["parts"]
    assert [part["answer"] for part in parts] == pytest.approx([400 / math.pi, 4 / math.pi])
    assert [part["exact"] for part in parts] == ["400/pi", "4/pi"]
    assert run("check", tmp_path / "own.py", "--variants", 5).returncode == 0
    assert freebody.build(write_exam(tmp_path, 'use = "own.py"'), copies=2).papers == 2
