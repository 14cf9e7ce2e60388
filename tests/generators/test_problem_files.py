"""Users' own generators, as problem files and as Python files."""

import math
import re
from pathlib import Path

import pytest
from PIL import Image
from problem_files import answers, asked, previewed, refusal, write
from running import freebody

from freebody.courses.registry import find_generator

GIVENS = {"F": "50 kN", "d": "20 mm", "N": "2 kN", "n": 3}
PAGES = ("problems", "sketches", "symbols", "tables", "python-problems")
PAGES += ("structures", "sections", "models", "bent-bars")
MANUAL = "".join((Path(__file__).parents[2] / f"docs/{page}.md").read_text("utf-8") for page in PAGES)
PYTHON = """from freebody import FORCE, between, generator

@generator("mine/double")
def double(p):
    F = p.given("F", between(1, 90, 1, "kN"))
    p.text("{F}")
    p.ask("G", 2 * F, FORCE, "Twice.")
"""


@pytest.mark.parametrize(("language", "example"), re.findall(r"```(toml|python)\n(.*?)```", MANUAL, re.DOTALL))
def test_the_manuals_examples_have_no_faults(language, example, tmp_path):
    path = tmp_path / f"example.{'toml' if language == 'toml' else 'py'}"
    path.write_text(example, "utf-8")
    done = freebody("check", path, "--variants", 3, "--jobs", 1)
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_part_carries_its_rules(tmp_path):
    mistakes = [{"formula": "F / (pi d^2)", "say": "Radius."}, {"formula": "sqrt(-n) * sigma", "say": "None."}]
    stress = asked("sigma", "F / A", "MPa", points=2, tolerance="0.5 MPa", sense="tension", mistakes=mistakes)
    [part] = previewed(write(tmp_path, given=GIVENS, step=[{"name": "A", "formula": "pi*d**2/4"}, stress]))["parts"]
    assert (part["exact"], part["points"]) == ("500/pi", 2)
    assert [part["low"], part["high"]] == pytest.approx([500 / math.pi - 0.5, 500 / math.pi + 0.5])
    assert [mistake["answer"] for mistake in part["mistakes"]] == pytest.approx([125 / math.pi])


def test_names_that_mean_something_elsewhere_are_ordinary(tmp_path):
    given = {"E": 2, "I": 3, "N": 5, "S": 7, "Q": 11, "lambda": 13}
    assert answers(write(tmp_path, given=given, step=[asked("x", "E I N S Q lambda")])) == {"x": 30030}


def test_draws_that_fail_a_condition_or_have_no_value_are_discarded(tmp_path):
    given = {"x": {"from": -5, "to": 6, "step": 1, "unit": "m"}}
    path = write(tmp_path, given=given, require=["y > 0.4"], step=[asked("y", "sqrt(1 m / x)")])
    assert {previewed(path, "--seed", seed)["given"]["x"]["value"] for seed in range(40)} == {1, 2, 3, 4, 5, 6}
    path = write(tmp_path, given=given, require=["x >= 4000 mm and x != 5 m"], step=[asked("y", "2 x", "m")])
    assert {answers(path, "--seed", seed)["y"] for seed in range(12)} == {8, 12}


@pytest.mark.parametrize("units", [(None, None), ("kN*m", "mm"), (None, "mm")])
def test_symbols_need_no_dimensions(units, tmp_path):
    steps = [asked("M", "F * (a + b)", units[0]), asked("w", "M a^2 / (3 EI)", units[1])]
    found = answers(write(tmp_path, symbols=["F", "a", "b", "EI"], step=steps))
    assert found["M"] == "F*a + F*b"
    assert set(found["w"].split(" + ")) == {"F*a^3/(3*EI)", "F*a^2*b/(3*EI)"}


def test_symbols_are_held_to_their_inferred_dimensions(tmp_path):
    steps = [asked("R", "2 F", "kN"), asked("M", "3 F", "kN*m")]
    assert "step 2 (M)" in refusal(write(tmp_path, symbols=["F"], step=steps))


def test_a_choice_follows_the_draw(tmp_path):
    options = [{"text": "safe", "right": "F < 60 kN"}, {"text": "unsafe", "right": "F >= 60 kN"}]
    path = write(tmp_path, given=GIVENS, step=[{"name": "verdict", "ask": "It is", "options": options}])
    assert [answers(path, "--set", f"F={F} kN")["verdict"] for F in (59, 60)] == ["A", "B"]


def test_no_choice_hangs_on_a_students_rounding(tmp_path):
    given = {"F": {"choices": [310, 319, 320, 321, 330], "unit": "kN"}}
    options = [{"text": "safe", "right": "R <= 160 kN"}, {"text": "unsafe", "right": "R > 160 kN"}]
    steps = [asked("R", "F / 2", "kN"), {"name": "verdict", "ask": "It is", "options": options}]
    path = write(tmp_path, text="{F}", given=given, step=steps)
    drawn = {tuple(answers(path, "--seed", seed).values()) for seed in range(20)}
    assert drawn == {(155, "A"), (160, "A"), (165, "B")}
    assert answers(path, "--set", "F=321 kN") == {"R": 160.5, "verdict": "B"}


@pytest.mark.parametrize(
    ("text", "told"), [("{F} {N}", []), ("{F}", ["the choice needs N"]), ("{F} {N} {R}", ["{R} prints this part's"])]
)
def test_a_page_with_too_little_or_too_much_earns_a_warning(text, told, tmp_path):
    options = [{"text": "less", "right": "R < N"}, {"text": "more", "right": "R >= N"}]
    steps = [asked("R", "F / 2", "kN"), {"name": "verdict", "ask": "It is", "options": options}]
    warnings = previewed(write(tmp_path, text=text, given=GIVENS, step=steps))["warnings"]
    assert all(clue in warning for clue, warning in zip(told, warnings, strict=True))


@pytest.mark.parametrize(("formula", "right"), [("200*10^3 MPa", 200), ("10^-3 GPa", 0.001), ("(2^3 − 1) × 1 GPa", 7)])
def test_a_power_of_ten_with_a_unit_and_typeset_signs(formula, right, tmp_path):
    assert answers(write(tmp_path, step=[asked("E", formula, "GPa")])) == {"E": right}


@pytest.mark.parametrize(
    ("step", "keys", "said"),
    [
        (asked("x", "F / d", "MPa"), {}, "step 1 (x): 'x' comes out as force/length"),
        (asked("x", "F + d", "kN"), {}, "step 1 (x), formula: F is force but d is length"),
        (asked("x", "F/2d", "kN/m"), {}, "can be read in two ways"),
        (asked("x", "Ff", "kN"), {}, "Did you mean 'F'"),
        (asked("x", "sin^2(n)"), {}, "sin is a function"),
        (asked("x", "F", "kN", mistakes=[{"formula": "N", "say": "Not {N}."}]), {}, "step 1 (x), say: "),
        (asked("x", "n", mistakes=[{"formula": "2", "say": "$x^{2$"}]), {}, "step 1 (x), say: The maths"),
        (asked("x", "n", why="$x^{2$"), {}, "step 1 (x), why: The maths"),
        (asked("x", "x + 1"), {}, "has no value yet"),
        (asked("x", "F"), {}, 'Add unit = "kN"'),
        (asked("x", "F", "kN", pionts=2), {}, "Did you mean 'points'"),
        (asked("x", "F", "kN", tolerance="1 mm"), {}, "step 1 (x): the tolerance"),
        (asked("x", "F", "kN", mistakes=[{"formula": "d", "say": "No."}]), {}, "step 1 (x), mistakes 1"),
        (asked("x", "__import__('os')"), {}, "not a known name"),
        (asked("F", "2"), {}, "used twice"),
        ({"name": "x", "formula": "n"}, {}, "no step is asked"),
        ({"name": "x", "ask": "?", "options": ["a", "b"]}, {}, "0 of them are right"),
        (asked("x", "n"), {"text": "{G}"}, "text: the text names {G}"),
        (asked("x", "n"), {"require": ["F < 500 N"]}, "may be the unit or the name"),
        (asked("x", "n"), {"require": ["F < 60"]}, "require 1"),
        (asked("x", "n"), {"require": ["F > 60 kN"]}, "require F > 60 kN"),
        (asked("x", "n"), {"figure": "absent.png"}, "absent.png cannot be read"),
    ],
)
def test_refusals(step, keys, said, tmp_path):
    assert said in refusal(write(tmp_path, given=GIVENS, step=[step], **keys))


@pytest.mark.parametrize(
    ("line", "said"),
    [
        *(
            (f'text = "Take $2{word}$."', f"{word} loses its backslash")
            for word in (r"\tau", r"\beta", r"\nu", r"\frac")
        ),
        (r'text = "$\sigma$"', "single quotes"),
        ("text =\u00a0'a'", "no-break space"),
        ("text = \u201ca\u201d", "left double quotation mark"),
    ],
)
def test_text_that_toml_would_misread(line, said, tmp_path):
    path = write(tmp_path, step=[asked("x", "2")])
    path.write_text(f"{line}\n{path.read_text()}", "utf-8")
    assert said in refusal(path)


def test_a_picture_is_an_attachment(tmp_path):
    Image.new("RGB", (60, 40), "red").save(tmp_path / "rod.png")
    path = write(tmp_path, figure="rod.png", step=[asked("x", "2")])
    assert find_generator(str(path), path.parent).attachments == (tmp_path / "rod.png",)
    assert freebody("preview", path, "-o", tmp_path / "out.pdf").returncode == 0
    assert b"/Image" in (tmp_path / "out.pdf").read_bytes()


def test_a_generator_is_the_same_wherever_its_course_lies(tmp_path):
    prints = set()
    for folder in (tmp_path / "here", tmp_path / "and" / "there"):
        (folder / "generators").mkdir(parents=True)
        (folder / "generators/mine.py").write_text(PYTHON)
        write(folder / "generators", "rod.toml", given=GIVENS, step=[asked("x", "n")])
        for name in ("generators/mine.py", "mine/double", "generators/rod.toml", "own/rod"):
            prints.add(find_generator(name, folder).variant("1").fingerprint)
    assert len(prints) == 2


def test_a_python_file_with_several_generators(tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(PYTHON + PYTHON.replace("double", "triple").replace("2 *", "3 *"))
    assert "several generators: mine/double, mine/triple" in refusal(path)
    assert answers(f"{path}:mine/triple", "--set", "F=4 kN") == {"G": 12}


@pytest.mark.parametrize(
    ("old", "new", "line"), [("(p):", "(p)", 4), ("between,", "betwen,", 1), ("2 * F", "F / 0", 7), ("2 *", "F *", 7)]
)
def test_an_error_in_a_python_file_names_its_line(old, new, line, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(PYTHON.replace(old, new))
    assert f"mine.py, line {line}: " in refusal(path)


@pytest.mark.parametrize(("hot", "warned"), [("80 degC", []), ("350 K", [True])])
def test_temperatures_on_two_scales_are_warned_of(hot, warned, tmp_path):
    given, steps = {"T1": "20 degC", "T2": hot}, [asked("dT", "T2 - T1", "K")]
    warnings = previewed(write(tmp_path, text="From {T1} to {T2}.", given=given, step=steps))["warnings"]
    assert ["mix K and degC" in warning for warning in warnings] == warned
