"""`freebody check` catches each kind of fault."""

import json

import pytest
from problem_files import asked, write
from running import freebody

SOUND = """from freebody import FORCE, between, generator
from freebody.figures.scene import Scene

@generator("mine/sum")
def write(p):
    F = p.given("F", between(11, 90, 1, "kN"))
    G = p.given("G", between(2, 9, 1, "kN"))
    n = p.choose("n", [1, 2])
    p.text("Add {F} and {G}.")
    scene = Scene("Two letters.")
    scene.line(0, 40)
    scene.label("a", 10 + 5j, 0)
    scene.label("b", 30 + 5j, 0)
    p.figure(scene)
    p.ask("R", F + G, FORCE, "Sum.", points=1, mistakes={"Slip.": F - G}, check=lambda: float(F) + float(G))
"""


def checked(path):
    done = freebody("check", path, "--variants", 8, "--units", "SI", "--jobs", 1, "--json")
    [result] = json.loads(done.stdout)["results"]
    return done.returncode, result


@pytest.mark.parametrize(
    ("kinds", "old", "new"),
    [
        ([], "", ""),
        (["crash"], '"R", F + G', '"R", (F + G) / (n - 1)'),
        (["solver"], '"R", F + G', '"R", F + 2 * G'),
        (["missing-given"], " and {G}", ""),
        (["labels"], "30 + 5j", "10 + 5j"),
        (["layout"], "line(0, 40)", "line(0, 400)"),
        (["parts"], "points=1", "points=n"),
        (["mistake"], "F - G", "1.001 * (F + G)"),
        (["typesetting"], "Add", r"$\\\\frac{1$"),
    ],
)
def test_a_broken_generator_is_caught(kinds, old, new, tmp_path):
    (tmp_path / "sum.py").write_text(SOUND.replace(old, new))
    code, result = checked(tmp_path / "sum.py")
    assert (code, sorted({fault["kind"] for fault in result["faults"]})) == (len(kinds), kinds)


def test_accidental_zeros_and_the_statistics(tmp_path):
    given = {"x": {"choices": [0, 5, 7], "unit": "m"}}
    code, result = checked(write(tmp_path, text="{x}", given=given, require="x < 6 m", step=[asked("y", "2 x", "m")]))
    assert (code, [fault["kind"] for fault in result["faults"]], result["distinct"]) == (1, ["zero"], 2)
    assert 0 < result["discarded"] < 0.7
    assert result["copying"] >= 3 / 7  # of eight students with two papers, at least this share of pairs match


@pytest.mark.parametrize("step", [asked("y", "2", formla="3"), asked("y", "2 m", "kN")])
def test_an_invalid_problem_file_is_bad_input(step, tmp_path):
    done = freebody("check", write(tmp_path, step=[step]), "--jobs", 1)
    assert (done.returncode, done.stdout) == (2, "")
    assert "problem.toml" in done.stderr and "step 1" in done.stderr
