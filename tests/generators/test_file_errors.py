"""An error in a problem file or an exam file names the right place and a remedy."""

from itertools import pairwise

import pytest
from problem_files import asked, refusal, write
from running import freebody

BEAM = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "C": [2, 0], "B": [5, 0]},
    "supports": {"A": "pin", "B": "roller"},
    "members": [{"from": "A", "to": "C", "EI": 1}, {"from": "C", "to": "B", "EI": 1}],
    "loads": [{"node": "C", "fy": -10}],
}
REACTION = [asked("R", "reaction('B', 'y')")]


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"structure": BEAM | {"supports": {"A": "pinned", "B": "roller"}}}, "structure: 'pinned'"),
        ({"structure": BEAM | {"loads": [{"node": "C", "fy": "3 m"}]}}, "structure, loads 1, fy: "),
        ({"structure": BEAM | {"supports": {"A": "pin"}}, "require": "reaction('A', 'y') > 0"}, "structure: "),
        ({"section": {"shape": "circle", "d": "3 kN"}, "step": [asked("A", "area()")]}, "section, d: "),
    ],
)
def test_a_fault_in_a_table_is_not_laid_on_a_step(keys, told, tmp_path):
    assert f"problem.toml: {told}" in refusal(write(tmp_path, **{"step": REACTION} | keys))


def test_a_forgotten_stiffness_is_named_only_where_it_is_the_cause(tmp_path):
    members = [{"from": "A", "to": "C", "EI": 1}, {"from": "C", "to": "B"}]
    assert "without EI (CB)" in refusal(write(tmp_path, structure=BEAM | {"members": members}, step=REACTION))
    loose = BEAM | {"members": members, "supports": {"B": "roller"}}
    assert "EI" not in refusal(write(tmp_path, structure=loose, step=REACTION))


@pytest.mark.parametrize(
    ("formula", "told"),
    [
        ("reaction(B,y)", "Write reaction('B', 'y')."),
        ("2 * moment(A, 'C', 0.5)", "Write moment('A', 'C', 0.5)."),
        ("1/GJ", "write (G*J)."),
        ("GJ/2", "write G*J."),
    ],
)
def test_a_slip_in_a_formula_gets_its_remedy(formula, told, tmp_path):
    assert told in refusal(write(tmp_path, given={"G": 1, "J": 2}, structure=BEAM, step=[asked("x", formula)]))


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"step": [asked("x", "1", tolerance=2)]}, '2 does not fit. Write it like tolerance = "2%".'),
        ({"step": [asked("x", "1", tolerance=0.02)]}, 'tolerance = "2%"'),
        ({"step": [asked("x", "1", period=180)]}, 'period = "180 deg"'),
        ({"step": [asked("x", "1", points="two")]}, '"two" does not fit. Give a number without quotes.'),
        ({"step": [asked("x", "1", points=0)]}, "Give a number above 0."),
        ({"step": [asked("x", "1", sense="up")]}, "Write 'tension'."),
        ({"step": asked("x", "1")}, "[[step]]"),
        ({"title": 3}, 'Give text in "quotes".'),
        ({"level": 4}, "Give 3 or less."),
        ({"level": 1.5}, "Give a whole number."),
        ({"topic": "my beams"}, "letters, digits and hyphens"),
        ({"require": True}, 'true does not fit. Give a list in [ ], or text in "quotes".'),
        ({"given": {"F": [1, 2]}}, "or a table in { }"),
        ({"given": {"F": {"choices": ["1 kN"]}}}, 'F, choices 1: "1 kN" does not fit. Give a number without'),
        ({"structure": BEAM | {"nodes": {"A": [0]}}}, "nodes, A: a list of 1 does not fit. Give at least 2."),
    ],
)
def test_a_value_of_the_wrong_type(keys, told, tmp_path):
    assert told in refusal(write(tmp_path, **{"step": [asked("x", "1")]} | keys))


def test_a_bare_tolerance_in_an_exam(tmp_path):
    exam = write(tmp_path, "exam.toml", grading={"tolerance": 1}, problem=[{"use": "beams/overhang"}])
    assert 'grading, tolerance: 1 does not fit. Write it like tolerance = "1%".' in freebody("check", exam).stderr


def test_a_bare_number_is_no_date(tmp_path):
    exam = write(tmp_path, "exam.toml", date=20270312, problem=[{"use": "beams/overhang"}])
    assert "date: 20270312 does not fit. Give a date such as" in freebody("check", exam).stderr


@pytest.mark.parametrize(
    ("formula", "told"),
    [
        ("1" + " " * 4000 + "+ 1", "longer than 4000 characters"),
        ("1" + "+1" * 400, "more than 800 terms and signs"),
        ("(" * 61 + "1" + ")" * 61, "nested too deeply"),
    ],
    ids=["characters", "terms", "depth"],
)
def test_a_formula_beyond_its_limits_is_refused(formula, told, tmp_path):
    assert told in refusal(write(tmp_path, step=[asked("R", formula)]))


def test_a_structure_beyond_its_limit_is_refused(tmp_path):
    names = ["A", *(f"N{n}" for n in range(200)), "B"]
    nodes = {name: [x, 0] for x, name in enumerate(names)}
    members = [{"from": start, "to": end, "EI": 1} for start, end in pairwise(names)]
    told = refusal(write(tmp_path, structure=BEAM | {"nodes": nodes, "members": members, "loads": []}, step=REACTION))
    assert "200" in told
    assert "201" in told
