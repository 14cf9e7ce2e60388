"""`[conventions]` through an exam's life: its own words and links, late students, `rekey`, practice and export."""

import shutil
from fractions import Fraction

import pytest
from course import contents, edit, problems_by_student, write_exam, write_roster
from pypdf import PdfReader

from freebody import InputError, build, check, export, grade, practice, rekey
from freebody.exams.dealing import FIRST_TURN, draw_variant
from freebody.exams.exam_file import read_exam

DOWN = '[conventions]\ndeflection = "down"\nmoment_side = "tension"\n'
# A cantilever under downward loads.
STEPPED = 'use = "deflection/stepped"\n'


def drawn(folder, *problems, head=DOWN):
    exam, variants = read_exam(write_exam(folder, *problems, head=head)), []
    for slot in exam.slots:
        variants.append(draw_variant(exam, slot, "1", FIRST_TURN, variants))
    return variants


def tip(problems):
    return next(part for part in problems[0]["parts"] if part["id"] == "v_C")


def words(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_an_own_step_keeps_the_meaning_of_its_names(tmp_path):
    step = '[[problem.step]]\nname = "gap"\nformula = "v_C + 100 mm"\nunit = "mm"\nask = "Clearance left under $C$."'
    [variant] = drawn(tmp_path, STEPPED + step)
    assert float(variant.variables["gap"]) == pytest.approx(0.1 - abs(float(variant.variables["v_C"])))
    assert variant.cautions == (
        "your own step's v_C keeps its usual sign: under deflection = \"down\" it is the page's -w_C.",
    )
    assert [result.faults for result in check(tmp_path / "exam.toml", variants=1)] == [[]]


def test_own_words_for_a_turned_part_must_agree_with_it(tmp_path):
    def reworded(ask):
        return drawn(tmp_path, STEPPED + f'parts = [{{ id = "v_C", ask = "{ask}" }}]')[0]

    with pytest.raises(InputError, match=r'parts, v_C.*your words count "up" positive'):
        reworded("Tip deflection, positive upward.")
    assert reworded("Tip deflection, positive downward.").cautions == ()
    silent = reworded("Tip deflection.")
    assert silent.page.parts[0].text == "Tip deflection. Count downward as positive."
    assert len(silent.cautions) == 1


def test_a_link_takes_the_value_that_it_would_with_no_convention(tmp_path):
    later = 'use = "axial/gap"\nset = { g = { problem = 1, name = "v_A" } }'
    usual = drawn(tmp_path, 'use = "axial/rigid-beam"', later, head="")
    upward = drawn(tmp_path, 'use = "axial/rigid-beam"', later, head='[conventions]\ndeflection = "up"')
    assert upward[0].variables["v_A"].value < 0
    assert upward[1].fingerprint == usual[1].fingerprint


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    build(write_exam(folder, STEPPED, head=DOWN), roster=write_roster(folder, ["1"]), out=folder / "build")
    return folder


@pytest.fixture
def course(issued, tmp_path):
    return shutil.copytree(issued, tmp_path / "course")


@pytest.mark.parametrize(("old", "new"), [('"down"', '"up"'), ('"tension"', '"compression"'), (DOWN, "")])
def test_other_conventions_are_a_change_of_the_papers(course, old, new):
    before = contents(course / "build")
    edit(course / "exam.toml", old, new)
    with pytest.raises(InputError, match=r"\[conventions\] would change: \w+ from"):
        build(course / "exam.toml", roster=course / "roster.csv", out=course / "build")
    with pytest.raises(InputError, match=r"issued under other \[conventions\]"):
        rekey(course / "exam.toml")
    assert contents(course / "build") == before


def test_force_keeps_the_numbers_and_turns_paper_and_key_together(course):
    before = problems_by_student(course / "build")["1"]
    edit(course / "exam.toml", '"down"', '"up"')
    build(course / "exam.toml", roster=course / "roster.csv", out=course / "build", force=True)
    after = problems_by_student(course / "build")["1"]
    assert (after[0]["given"], tip(after)["answer"]) == (before[0]["given"], "-" + tip(before)["answer"])
    assert "positive upward" in words(course / "build/papers/1.pdf")
    assert rekey(course / "exam.toml", dry_run=True).changed == {}


def test_a_late_student_and_a_new_key_follow_the_issued_conventions(course):
    first = problems_by_student(course / "build")["1"]
    build(course / "exam.toml", roster=write_roster(course, ["1", "2"]), out=course / "build")
    assert rekey(course / "exam.toml").changed == {}
    problems = problems_by_student(course / "build")
    assert problems["1"] == first
    assert (tip(problems["2"])["positive"], tip(problems["2"])["answer"][0] != "-") == ("down", True)
    assert "depth below the tangent" in words(course / "build/keys/solutions/2.pdf")


def test_marking_practice_and_export_follow_them(course):
    answer = tip(problems_by_student(course / "build")["1"])
    size = float(Fraction(answer["answer"]))
    (course / "answers.csv").write_text(f"student_id,{answer['label']}\n1,{size:.4g} mm downward\n")
    grade(course / "build", course / "answers.csv")
    assert (course / "build/results/grades.csv").read_text(encoding="utf-8").split()[-1].endswith(",0,0,0,2")
    practice(weak=course / "build/results", out=course / "weak.pdf", count=1)
    assert "positive downward" in words(course / "weak.pdf")
    export(course / "exam.toml", to="moodle", variants=1, out=course / "quiz.xml")
    assert "positive downward" in (course / "quiz.xml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("problem", "told"),
    [
        (STEPPED + 'intro = "Take upward as positive."', "your intro counts upward positive"),
        (STEPPED + 'parts = [{ id = "M_diagram", ask = "Draw M on the compression side." }]', '"compression side"'),
        ('use = "indeterminate/stiffness"\nparts = [{ id = "K_12", ask = "Coupling." }]', "the unknown behind K_12"),
    ],
)
def test_other_words_that_may_no_longer_hold_are_warned_of(tmp_path, problem, told):
    assert [told in caution for caution in drawn(tmp_path, problem)[0].cautions] == [True]
    assert drawn(tmp_path, problem, head="")[0].cautions == ()


def test_a_slip_is_followed_through_in_the_chosen_direction(course):
    """On a cantilever, C drops further by the clockwise slope at B times BC."""
    [problem] = problems_by_student(course / "build")["1"]
    theta_B, theta_C, w_B, w_C = (float(Fraction(part["answer"])) for part in problem["parts"])
    slip, b = 0.2 * theta_B, 1000 * float(Fraction(problem["given"]["b"]))
    answers = (theta_B + slip, theta_C + slip, w_B, w_C + slip * b)
    (course / "answers.csv").write_text("student_id,1a,1b,1c,1d\n1," + ",".join(f"{x:.4g}" for x in answers))
    grade(course / "build", course / "answers.csv")
    assert (course / "build/results/grades.csv").read_text(encoding="utf-8").split()[-1].endswith(",0,1,1,2")
