"""One slip costs one part, and made-up numbers earn nothing unseen. Every script here was worked by hand."""

from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from course import write_exam, write_roster
from made_up import USUAL, marks, part, problem
from running import rows

from freebody import build, grade
from freebody.courses.registry import builtin, find_generator
from freebody.exams.dealing import variant_key
from freebody.graders.marking import mark_student
from freebody.graders.readings import Typed
from freebody.keys.store import read_key
from freebody.render.documents import Numbered

# A made-up student's paper of the demo's exam, with a key of format 1.
DEMO = Path(__file__).parents[1] / "data/marking"
SCRIPTS = {row.pop("script"): row for row in rows(DEMO / "scripts.csv")}


def demo_script(name, rules=USUAL):
    answers = {label: Typed(text) for label, text in SCRIPTS[name].items()}
    return mark_student(read_key(DEMO).students[0], answers, rules)


def lost(marked):
    return [mark.part.label for mark in marked if mark.points < mark.most]


def key_of(generator, **pins):
    variant = generator.variant("1", pins=pins)
    return variant_key(Numbered(1, variant, [one.weight for one in variant.parts]), "own:0", Fraction(1, 100))


def own_key(tmp_path, text):
    (tmp_path / "own.toml").write_text(f'title = "Own"\n{text}')
    return key_of(find_generator("own.toml", tmp_path))


def steps(*tables):
    """Each is a name and a formula, and for a part its unit."""
    return "".join(
        f'[[step]]\nname = "{name}"\nformula = "{formula}"\n'
        + "".join(f'unit = "{u}"\nask = "Find it."\n' for u in unit)
        for name, formula, *unit in tables
    )


@pytest.mark.parametrize(
    ("name", "labels", "told"),
    [
        ("unasked-area", ["3c"], "consistent with A_CD = 1835 mm² in place of 1385"),
        ("unasked-centre", ["4a"], "consistent with sigma_m = 107 MPa in place of 117"),
        ("misread-given", ["3d"], "consistent with E = 200 GPa in place of 70"),
        ("joints-for-sections", ["2a"], ""),
        ("shear-from-the-other-side", ["1a"], ""),
        ("opposite-signs", ["1a", "2a", "3a", "4c"], "sign"),
        ("base-units", ["1a", "2a", "3a", "4a"], "units"),
    ],
)
def test_a_slip_is_charged_once_on_a_key_of_format_1(name, labels, told):
    script = demo_script(name)
    assert lost(script.marks.values()) == labels
    assert told in script.marks[labels[0]].note
    assert script.doubts == {}
    assert [label for label, mark in script.marks.items() if mark.doubts] == (labels if name == "base-units" else [])


def test_nothing_follows_from_or_to_an_impossible_value():
    marked = demo_script("impossible").marks
    assert [marked[label].verdict for label in ("1b", "1d", "1e", "2e")] == [
        "follow-through",
        "wrong",
        "wrong",
        "wrong",
    ]
    assert [label for label, mark in marked.items() if "impossible value" in mark.doubts] == ["1d", "2e"]


def test_one_number_everywhere_earns_nothing_and_has_no_cause():
    assert {(mark.points, mark.cause) for mark in demo_script("all-100").marks.values()} == {(0, "")}


def test_made_up_starts_are_listed_and_can_be_capped(tmp_path):
    (tmp_path / "a.csv").write_text(
        f"student_id,{','.join(SCRIPTS['invented'])}\n0012301,{','.join(SCRIPTS['invented'].values())}"
    )
    for cap, most in ((None, 40), (0.25, 2.5)):
        folder = grade(DEMO, tmp_path / "a.csv", out=tmp_path / str(cap), follow_through_cap=cap).folder
        assert "mostly follow-through" in [row["reason"] for row in rows(folder / "review.csv")]
        following = [row for row in rows(folder / "details.csv") if row["verdict"] == "follow-through"]
        assert sum(float(row["points"]) for row in following if row["part"][0] == "1") == min(most, 6.25)


def test_the_exam_file_sets_the_cap(tmp_path):
    exam = write_exam(
        tmp_path, 'use = "rod.toml"\nset = { F = "20 kN", d = "20 mm" }', head="[grading]\nfollow_through_cap = 0.2"
    )
    folder = build(exam, write_roster(tmp_path, "a")).folder
    (tmp_path / "a.csv").write_text("student_id,1a,1b\na,400,50")
    [_, second] = rows(grade(folder, tmp_path / "a.csv").folder / "details.csv")
    assert (second["verdict"], second["points"], "at most 20 %" in second["note"]) == ("follow-through", "0.4", True)


# 8 m span from A to B and 2 m beyond, 10 kN/m throughout and 20 kN at the tip: B = 87.5, A = 32.5. The cut is at 5 m.
OVERHANG = {"L": "8 m", "a": "2 m", "c": "5 m", "q": "10 kN/m", "P": "20 kN", "overhang": "right", "loaded": "whole"}


@pytest.mark.parametrize(
    ("typed", "labels"),
    [
        (("87.5", "32.5", "-17.5", "3.25", "52.8", "-60"), []),
        # A first and wrongly, then B from the sum of forces.
        (("85", "35", "-15", "3.5", "61.25", "-60"), ["1a"]),
        # B wrongly and A rightly, each from moments; the shear from the right.
        (("92", "32.5", "-22", "3.25", "52.8", "-60"), ["1a"]),
        # A wrongly; the moment over B from the left: 36*8 - 10*8*4.
        (("87.5", "36", "-14", "3.6", "64.8", "-32"), ["1b"]),
        # B wrongly and A rightly; then all from the right, where the shear is 52 and the moment -60: -60 + 52^2/20.
        (("92", "32.5", "-22", "2.8", "75.2", "-60"), ["1a"]),
        # The place of the peak wrongly, and the peak as the area under the shear diagram.
        (("87.5", "32.5", "-17.5", "4", "65", "-60"), ["1d"]),
        # Two slips that have nothing to do with each other.
        (("92", "32.5", "-17.5", "3.25", "52.8", "-47"), ["1a", "1f"]),
        # One sign wrong under each of two conventions that the student otherwise keeps.
        (("87.5", "-32.5", "-17.5", "3.25", "52.8", "60"), ["1b", "1f"]),
        # The peak lies on the given lengths laid end to end, but beyond the span.
        (("87.5", "115", "65", "11.5", "661", "-60"), ["1b", "1d", "1e"]),
    ],
)
def test_other_routes_through_a_beam(typed, labels):
    assert lost(marks(key_of(builtin("beams/overhang"), **OVERHANG), *typed)[:6]) == labels


TRUSS = """
[structure]
units = ["m", "kN"]
nodes = { A = [0, 0], B = [4, 0], C = [8, 0], D = [4, 3] }
members = [
  { from = "A", to = "B" }, { from = "B", to = "C" }, { from = "A", to = "D" }, { from = "D", to = "C" },
  { from = "B", to = "D" },
]
supports = { A = "pin", C = "roller" }
loads = [{ node = "B", fy = -30 }, { node = "D", fx = 16 }]
"""


@pytest.mark.parametrize(
    ("typed", "labels"),
    [(("-15", "28", "-35"), []), (("-19", "31.2", "-39"), ["1a"]), (("-19.0", "33.0", "-44.0"), ["1a", "1b", "1c"])],
)
def test_joint_by_joint_in_a_truss_of_the_lecturers(tmp_path, typed, labels):
    # A_y = 9. At A, AB = 16 - 0.8 AD; at D along x, DC = AD - 20.
    key = own_key(
        tmp_path, TRUSS + steps(*((f"N{bar}", f"axial('{bar[0]}', '{bar[1]}')", "kN") for bar in ("AD", "AB", "DC")))
    )
    assert lost(marks(key, *typed)) == labels


def test_a_slip_in_one_of_two_simultaneous_equations(tmp_path):
    (tmp_path / "pair.py").write_text(
        "from freebody import *\n"
        '@generator("own/pair")\n'
        "def pair(p):\n"
        '    F = p.given("F", "10 kN")\n'
        "    one = F / F\n"
        '    p.balance("", {"X": (2 * one, FORCE), "Y": (3 * one, FORCE)}, -13 * F)\n'
        '    p.balance("", {"X": (5 * one, FORCE), "Y": (-1 * one, FORCE)}, -7 * F)\n'
        '    p.ask("X", 2 * F, FORCE, "X.")\n'
        '    p.ask("Y", 3 * F, FORCE, "Y.")\n'
    )
    key = key_of(find_generator("pair.py", tmp_path))
    # 2X + 3Y = 130 and 5X - Y = 70; with 147 for 130, and with 87 for 70.
    assert [lost(marks(key, *typed)) for typed in (("21", "35"), ("23", "28"), ("23", "33"))] == [
        ["1a"],
        ["1a"],
        ["1a", "1b"],
    ]


def test_the_invariants_of_stress():
    key = key_of(builtin("stress/transformation"), sigma_x="100 MPa", sigma_y="40 MPa", tau_xy="40 MPa", theta="30 deg")
    # On the turned element 119.6, 20.36 and -5.981, here with 35 for the shear. Then R = hypot(49.64, 35) = 60.74.
    marked = marks(key, "119.6", "20.36", "35", "130.7", "9.26", "", "65.4")
    assert [mark.verdict for mark in marked[:5]] == ["correct", "correct", "wrong", "follow-through", "follow-through"]


@pytest.mark.parametrize(
    ("typed", "verdicts"),
    [
        (("180", "B"), "wrong follow-through"),
        (("140", "B"), "wrong wrong"),
        (("127", "B"), "correct wrong"),
        (("180", "A"), "wrong correct"),
    ],
)
def test_a_choice_that_follows_from_the_students_own_numbers_counts(tmp_path, typed, verdicts):
    choice = """
[[step]]
name = "safe"
ask = "It is"
options = [{ text = "safe", right = "sigma <= 160 MPa" }, { text = "not", right = "sigma > 160 MPa" }]
"""
    key = own_key(
        tmp_path, '[given]\nF = "40 kN"\nd = "20 mm"\n' + steps(("sigma", "4 * F / (pi * d^2)", "MPa")) + choice
    )
    assert " ".join(mark.verdict for mark in marks(key, *typed)) == verdicts


BAR = problem(
    [part("1a", 100, "MPa", "sigma"), part("1b", 1, "mm", "delta"), part("1c", 25, "kN", "half")],
    {"F": 50_000, "b": "0.05", "t": "0.01", "L": 2, "E": 200 * 10**9},
    {"A": "b*t", "sigma": "F/A", "delta": "F*L/(E*A)", "half": "F/2"},
)


@pytest.mark.parametrize(
    ("typed", "labels"),
    [
        (("125", "1.25", "25"), ["1a"]),
        (("125", "1.25", "31.25"), ["1a"]),
        (("125", "1.4", "25"), ["1a", "1b"]),
        (("1e8", "0.001", "25000"), ["1a"]),
        # In base units, but the last is in the paper's: not throughout.
        (("1e8", "0.001", "25"), ["1a", "1b"]),
        (("1e8 MPa", "0.001 mm", "25000 kN"), ["1a", "1b", "1c"]),
    ],
)
def test_a_bar(typed, labels):
    assert lost(marks(BAR, *typed)) == labels


def test_the_share_for_follow_through_applies_to_a_hidden_slip_too():
    assert [
        mark.points for mark in marks(BAR, "125", "1.25", "25", rules=replace(USUAL, follow_through=Fraction(1, 2)))
    ] == [0, 0.5, 1]


def test_a_slip_in_a_step_of_a_problem_in_symbols():
    beam = problem(
        [part("1a", "F*a^3/(6*EI)", name="w", kind="formula"), part("1b", "F*a^2/(4*EI)", name="phi", kind="formula")],
        steps={"M": "F*a/2", "w": "M*a^2/(3*EI)", "phi": "M*a/(2*EI)"},
        symbols={"F": 1.2, "a": 1.4, "EI": 1.1},
    )
    first, second = marks(beam, "Fa^3/12EI", "Fa^2/8EI")
    assert (first.note, second.verdict) == ("It is consistent with M taken as 0.5 times its value.", "follow-through")
    assert lost(marks(beam, "Fa^3/12EI", "Fa^2/6EI")) == ["1a", "1b"]
