import csv
import re
import subprocess
import sys
from pathlib import Path

import filelock
import pytest
from made_up import built, part, problem, student, write_csv
from running import freebody, rows
from workbooks import xlsx

from freebody import InputError, grade

SAMPLES = Path(__file__).parents[1] / "data/lms-samples"
PAPER = [problem([part("1a", "12.5", "kN"), part("1b", "0.0034", "m")]), problem([part("2a", 250, "MPa")])]
LOGINS = {
    "0012345": "jalvarez",
    "0012346": "sobrien",
    "2023001": "amuller",
    "2023002": "wwang",
    "2023003": "tnguyen",
    "2023004": "divanov",
}
TOTALS = {"0012345": "3", "0012346": "3", "2023001": "3", "2023002": "1", "2023003": "2", "2023004": ""}
HEADER = "student_id,1a,1b,2a\n"


class Course:
    def __init__(self, folder):
        people = [
            student(id, PAPER, username=login, email=f"{login}@example.edu", code=f"K{n + 2}M-4QD")
            for n, (id, login) in enumerate(LOGINS.items())
        ]
        self.folder, self.results = built(folder, people), folder / "results"

    def file(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return self.folder / name

    def run(self, answers, *options):
        path = answers if isinstance(answers, Path) else self.file("answers.csv", answers)
        return freebody("grade", self.folder, path, *options)

    def totals(self, answers, *options):
        self.last = self.run(answers, *options)
        assert self.last.returncode == 0, self.last.stderr
        return {row["student_id"]: row["total"] for row in rows(self.results / "grades.csv")}

    def first(self, answers, *options):
        return self.totals(answers, *options)["0012345"]

    def refusal(self, answers, *options):
        done = self.run(answers, *options)
        assert done.returncode == 2
        return done.stderr

    def reviews(self):
        found = rows(self.results / "review.csv")
        return [(row["student_id"], row["part"], row["reason"]) for row in found if row["reason"] != "absent"]

    def written(self):
        return {path.name: path.read_bytes() for path in self.results.rglob("*") if path.is_file()}


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


@pytest.mark.parametrize(
    "name", ["google_forms.csv", "ms_forms.xlsx", "moodle_responses.csv", "canvas_student_analysis.csv"]
)
def test_exports_of_answers(course, name):
    assert course.totals(SAMPLES / name) == TOTALS
    assert course.reviews() == [("0012346", "", "repeated submission")]
    assert course.totals(SAMPLES / name, "--keep", "first") == TOTALS | {"0012346": "1"}


def test_the_files_and_their_columns(course):
    course.totals(HEADER + "0012345,12500 N,,-250\n0012346,,,\n2023001,-,-,-")
    grades = (course.results / "grades.csv").read_text().splitlines()
    assert grades[:4] == [
        "student_id,name,status,total,max,percent,1a,1b,2a",
        "0012345,Made-up 0012345,graded,1,3,33.33,1,0,0",
        "0012346,Made-up 0012346,absent,,3,,,,",
        "2023001,Made-up 2023001,graded,0,3,0,0,0,0",
    ]
    details = [list(row.values())[:10] for row in rows(course.results / "details.csv")]
    assert details[0] == ["0012345", "1a", "12500 N", "12.5", "12.5", "kN", "correct", "", "1", "1"]
    assert details[2] == ["0012345", "2a", "-250", "-250", "250", "MPa", "wrong", "sign", "0", "1"]
    assert [(row["topic"], row["points"], row["max"]) for row in rows(course.results / "topics.csv")][:2] == [
        ("made", "1", "2"),
        ("made", "0", "1"),
    ]
    assert sum(row["reason"] == "absent" for row in rows(course.results / "review.csv")) == 4


@pytest.mark.parametrize(
    "answers",
    [
        "Student ID;Q1a;1(b);2.a\n12345;12,5;0,0034;250",
        "ID,1a [N],1b (mm),2a [GPa]\n12345.0,12500,3.4,250 MPa",
        "Email,1A,1B,Q2\nJAlvarez@Example.edu,12.5,.0034,250",
        "Username,1a,1b,2a\njalvarez,12.5,.0034,250",
        "Paper code,1a,1b,2a\nk2m 4qd,12.5,.0034,250",
        "student_id,1a,1b,2a\nK2M-4QD,12.5,.0034,250",
        "Midterm\n\n,Problem 1,,Problem 2\nWhat is your student number?,1a,1b,2a\n0012345,12.5,.0034,250",
        "student_id,part,answer\n0012345,1a,12.5\n0012345,Q1(b),.0034\n0012345,2a,250",
        "student_id,part,answer,unit\n0012345,1a,12500,N\n0012345,1b,3.4,mm\n0012345,2a,250,",
        "Timestamp,Total score,Student ID,1a,1a [Score],1a [Feedback],1b,2a\n,0 / 3,0012345,12.5,-- / 0,ok,.0034,250",
        'sis_id,71: 1. Two blanks,2.0,72: 2a. One,1.0,73: 2a. Other,1.0\n0012345,"12\\,5,0.0034",2,,,250,1',
        xlsx({"Sheet": [["student_id", "1a", "1b", "2a"], [12345, 12.5, 0.0034, 250]]}),
    ],
    ids=range(12),
)
def test_one_students_answers_in_many_forms(course, answers):
    assert course.first(answers) == "3"
    assert course.reviews() == []


def test_named_columns(course):
    answers = "Wer,Reaction (N),1b,2a\n0012345,12500,.0034,250"
    assert "--id-column" in course.refusal(answers)
    assert course.first(answers, "--id-column", "wer", "--answer-column", "1a=Reaction (N)") == "3"
    assert "Did you mean 'Wer'" in course.refusal(answers, "--id-column", "were")


def test_moodle_questions_that_are_single_parts(course):
    assert course.first("ID number,Response 1,Response 2,Response 3\n0012345,12.5,.0034,250") == "3"
    assert course.reviews() == [("", "", "columns matched in order")]


def test_a_workbooks_number_has_lost_its_zeros(tmp_path):
    folder = built(tmp_path, [student("1", [problem([part("1a", 1, "m", figures=3)])])])
    (path := tmp_path / "a.xlsx").write_bytes(xlsx({"A": [["student_id", "1a"], [1, 1.0]]}))
    freebody("grade", folder, path)
    assert rows(folder / "results/details.csv")[0]["verdict"] == "correct"


def test_nothing_is_lost_in_silence(course):
    course.totals("student_id,email,1a,1b,3a,\n0012345,,1,2,3,4\n999,,1,2,3,\n,,1,2,3,\n777,wwang@example.edu,1,2,3,")
    assert sorted(course.reviews()) == [
        ("", "", "column fits no part"),
        ("", "", "unknown student"),
        ("", "2a", "part has no column"),
        ("", "3a", "column fits no part"),
        ("2023002", "", "id not known"),
        ("999", "", "unknown student"),
    ]
    assert "999" in course.last.stderr and "3a" in course.last.stderr and "2a" in course.last.stderr


def test_two_students_who_could_match_stop_the_run(course, tmp_path):
    assert "0012345 (Made-up 0012345) or 2023002" in course.refusal("id,email,1a\n0012345,wwang@example.edu,1")
    built(tmp_path, [student("012", PAPER), student("12", PAPER)])
    assert "row 2: '12' could be student 012" in course.refusal(HEADER + "12,1,2,3")
    assert course.totals(HEADER + "12,12.5,,\n012,1,,") == {"012": "0", "12": "1"}


def test_repeated_submissions(course):
    answers = "time,student_id,1a,1b,2a\n" + "\n".join(
        f"3/10/2026 {clock},0012345,{typed}"
        for clock, typed in [
            ("1:05 PM", "12.5,,"),
            ("9:00 AM", "1,,"),
            ("11:00 AM", "12.5,.0034,250"),
            ("2:00 PM", ",,"),
        ]
    )
    assert [course.first(answers, "--keep", keep) for keep in ("first", "best", "latest")] == ["0", "3", "1"]
    assert "leaves 1b, 2a blank" in (course.results / "review.csv").read_text()
    assert course.first("student_id,part,answer\n0012345,1a,1\n0012345,2a,250\n0012345,1a,12.5") == "2"
    assert ("0012345", "1a", "repeated submission") in course.reviews()


def test_an_unfinished_attempt_gives_way(course):
    assert course.first("ID number,Status,1a,1b,2a\n0012345,Finished,12.5,,250\n0012345,In progress,1,,") == "2"


def test_files_merge(course):
    second = course.file("second.csv", "email,1a,2a\njalvarez@example.edu,,250\nwwang@example.edu,12.5,")
    totals = course.totals("student_id,1a,1b\n0012345,12.5,.0034\n2023002,9,.0034", second)
    assert (totals["0012345"], totals["2023002"]) == ("3", "2")
    assert course.reviews() == [("2023002", "", "repeated submission")]


@pytest.mark.parametrize(
    "answers",
    [
        HEADER + "555,1,2,3",
        "student_id,4a,4b\n0012345,1,2",
        "student_id,1a [mm]\n0012345,1",
        "student_id,code,1a\n0012345,B7X-2ZZ,1\n0012346,C7X-2ZZ,1",
    ],
)
def test_answers_to_another_exam_are_refused(course, answers):
    assert "exam" in course.refusal(answers)
    assert not course.results.exists()


def test_numbers_of_another_exam_are_warned_of(course):
    course.totals(HEADER + "".join(f"{id},7,8,9\n" for id in LOGINS))
    assert "another exam" in course.last.stderr


def test_overrides_survive_and_changes_are_told(course):
    answers = HEADER + "0012345,12.5,1,1\n0012346,1,1,1"
    course.totals(answers)
    overrides = course.file(
        "o.csv", 'student_id;part;points;note\n12345;Q1b;0,5;"=good"\n*;2a;100%;\n2023004;1a;1;late'
    )
    expected = dict.fromkeys(LOGINS, "") | {"0012345": "2.5", "0012346": "1", "2023004": "2"}
    assert course.totals(answers, "--overrides", overrides) == expected
    assert "0012345 Made-up 0012345: 1/3 -> 2.5/3 (1b, 2a)" in course.last.stdout
    assert "2023004 Made-up 2023004: absent -> 2/3" in course.last.stdout
    before = course.written()
    assert course.totals(answers) == expected
    assert course.written() == before and "changed" not in course.last.stdout
    assert [rows(course.results / "details.csv")[1][name] for name in ("verdict", "note")] == ["override", "'=good"]
    course.file("o.csv", "student_id,part,points\n*,2a,1")
    assert course.first(answers, "--overrides", overrides) == "2"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("9,1a,1", "no student"),
        ("*,1c,1", "no part"),
        ("*,1a,5", "0 to 1"),
        ("*,1a,", "0 to 1"),
        ("*,1a,1\n*,1a,0", "earlier"),
    ],
)
def test_bad_overrides(course, row, message):
    overrides = course.file("o.csv", f"student_id,part,points\n{row}")
    assert message in course.refusal(HEADER + "0012345,1,1,1", "--overrides", overrides)


def test_regrading(course):
    answers = HEADER + "0012345,12.7,-0.0034,250"
    assert course.first(answers) == "1"
    assert course.first(answers, "--tolerance", "2%") == "2"
    assert course.first(answers, "--credit", "sign=0.5") == "2.5"
    exam = course.file("exam.toml", 'title = "T"\n[grading]\ntolerance = "1%"\ncredit = { sign = 0.25 }')
    assert course.first(answers, "--rules", exam) == "1.25"
    assert "credit.sign = 0.25" in course.last.stdout
    course.totals(answers, "--void", "1a")
    course.totals(answers)
    assert [rows(course.results / "grades.csv")[0][name] for name in ("total", "max", "percent")] == [
        "1.25",
        "2",
        "62.5",
    ]
    assert "percentage" in course.refusal(answers, "--tolerance", "2")
    assert "credit.sign" in course.refusal(answers, "--credit", "sing=1")


@pytest.mark.parametrize(
    ("name", "id_at", "mark_at"),
    [
        ("canvas_gradebook.csv", 2, 5),
        ("blackboard_gradecenter.xls", 3, 6),
        ("brightspace_grades.csv", 0, 2),
        ("moodle_participants.csv", 2, 5),
    ],
)
def test_gradebooks(course, name, id_at, mark_at):
    course.totals(SAMPLES / "google_forms.csv", "--gradebook", SAMPLES / name, "--column", "Exam 1")
    filled = list(csv.reader((course.results / "gradebook.csv").read_text(encoding="utf-8").splitlines()))
    assert {row[id_at].lstrip("#"): row[mark_at] for row in filled if row[id_at].lstrip("#") in TOTALS} == TOTALS
    assert filled[0][mark_at].startswith("Exam 1")
    text = (SAMPLES / name).read_text(encoding="utf-16" if "xls" in name else "utf-8-sig")
    source = list(csv.reader(text.splitlines(), delimiter="\t" if "xls" in name else ","))
    source = [row[:2] + row[5:] for row in source] if "brightspace" in name else source
    assert [row[:mark_at] + row[mark_at + 1 :] for row in filled] == [r[:mark_at] + r[mark_at + 1 :] for r in source]


def test_a_gradebook_of_another_size(course):
    book = course.file(
        "b.csv", "Student,ID,SIS User ID,Section,Exam (7)\n Points Possible,,,,30\nA,1,2023002,x,\nB,2,2023004,x,EX"
    )
    options = (SAMPLES / "google_forms.csv", "--gradebook", book, "--column", "exam")
    course.totals(*options)
    assert "--out-of 30" in course.last.stderr and ("0012345", "", "not in gradebook") in course.reviews()
    course.totals(*options, "--out-of", "30")
    assert [row["Exam (7)"] for row in rows(course.results / "gradebook.csv")] == ["30", "10", "EX"]
    assert "Enter 30 points" in course.last.stderr
    assert "Canvas ignores" in course.refusal(*options[:-1], "Final Score")
    course.totals(HEADER + "2023002,1,1,1")
    assert "gradebook.csv still has the earlier marks" in course.last.stderr


def test_from_python(course):
    answers = course.file("a.csv", HEADER + "0012345,12.5,1,1\n0012346,12.5,.0034,what")
    done = grade(course.folder, answers)
    assert (done.folder, done.graded, done.absent, done.reviews, done.similar) == (course.results, 2, 4, 5, 0)
    assert (done.mean_percent, done.gradebook_ready, done.notes, done.warnings) == (pytest.approx(50), False, [], [])
    again = grade(course.folder, answers, void="2a")
    assert again.mean_percent == 75 and "1 override" in again.notes[0] and "2 students changed" in again.notes[1]
    with pytest.raises(InputError, match="latest, first or best"):
        grade(course.folder, answers, keep="last")


def test_no_cell_opens_as_a_formula(tmp_path):
    folder = built(tmp_path, [student("1", PAPER, name="=cmd()")])
    freebody(
        "grade", folder, write_csv(tmp_path / "a.csv", ["id", "1a", "1b", "2a"], [1, "@x", "-2+3", -250], ["=id", 1])
    )
    cells = [cell for path in folder.glob("results/*.csv") for row in rows(path) for cell in row.values()]
    assert {cell for cell in cells if cell.startswith(tuple("=+-@"))} == {"-250"}


def test_output_that_cannot_be_written(course):
    answers = HEADER + "0012345,1,1,1"
    (course.results / "details.csv").mkdir(parents=True)
    assert "details.csv cannot be written" in course.refusal(answers)
    assert "cannot be written" in course.refusal(answers, "-o", course.file("taken", ""))
    assert "overwritten" in course.refusal(course.file("grades.csv", answers), "-o", course.folder)
    with filelock.FileLock(course.results / ".lock"):
        assert "Another run" in course.refusal(answers)


DIES = """
import os, sys
from freebody.graders.grade import grade
left = [int(sys.argv[1])]
def dying(descriptor):
    left[0] -= 1
    if not left[0]:
        os.ftruncate(descriptor, 10)
        os._exit(9)
os.fsync = dying
grade(sys.argv[2], sys.argv[3], tolerance="2%", void=["2a"])
assert "sympy" not in sys.modules
"""


@pytest.mark.parametrize("files", [2, 8, 99])
def test_a_killed_run_leaves_whole_files_and_a_rerun_mends_it(course, files):
    answers, options = course.file("a.csv", HEADER + "0012345,12.7,1,1"), ("--tolerance", "2%", "--void", "2a")
    course.run(answers, *options, "-o", course.folder / "whole")
    whole = {path.name: path.read_bytes() for path in (course.folder / "whole").iterdir()}
    course.totals(answers)
    earlier = course.written()
    killed = subprocess.run([sys.executable, "-c", DIES, str(files), course.folder, answers], check=False)
    assert killed.returncode == (0 if files == 99 else 9)
    for name, content in course.written().items():
        assert name.startswith(".") or content in (earlier.get(name), whole[name])
    course.totals(answers, *options)
    assert course.written() == whole


@pytest.mark.parametrize(
    "answers",
    [
        "Username,Student ID,1a\nwwang@example.edu,2,1",
        "Email,Student ID,1a\nwwang@example.edu,2,1",
        "Email,Student ID,1a\nwwang@example.edu,K3M-4QD,1",
        "Student ID,Student number,1a\n2,1,1",
        "Email,Your email address,1a\ntnguyen@example.edu,wwang@example.edu,1",
        'Name,Student ID,1a\n"WANG, Wei",2,1',
    ],
)
def test_cells_that_point_at_two_students_stop_the_run(course, answers):
    people = [("1", "Wei Wang", "wwang", "K2M-4QD"), ("2", "Thi Nguyen", "tnguyen", "K3M-4QD")]
    built(course.folder, [student(id, PAPER, name=name, username=user, code=code) for id, name, user, code in people])
    assert "1 (Wei Wang) or 2 (Thi Nguyen)" in course.refusal(answers)


def test_a_shortened_name_is_no_contradiction(course):
    built(course.folder, [student("1", PAPER, name="Wei Wang"), student("2", PAPER, name="Wei Ming Wang")])
    assert course.totals("Name,Student ID,1a\nWei Wang,2,12.5") == {"1": "", "2": "1"}


def test_one_id_from_two_addresses_is_warned_of(course):
    answers = "email,student_id,1a,1b,2a\nme@example.org,0012345,1,1,1\n{},0012345,1,1,1"
    course.totals(answers.format("you@example.org"))
    assert all(words in course.last.stderr for words in ("0012345", "me@example.org", "you@example.org", "row 3"))
    course.totals(answers.format("ME@example.org"))
    assert not course.last.stderr
    course.totals(answers.format("jalvarez@example.edu"))
    assert "me@example.org (answers.csv, row 2) and the student (answers.csv, row 3)" in course.last.stderr


def test_a_resubmission_with_fewer_answers_is_warned_of(course):
    answers = HEADER + "0012345,1,.0034,250\n0012345,12.5,,"
    assert course.first(answers) == "1"
    assert "0012345 is marked on 1 answer (answers.csv, row 3), though answers.csv, row 2 has 3" in course.last.stderr
    assert course.first(answers, "--keep", "first") == "2"
    assert not course.last.stderr


def test_a_gradebook_is_ready_only_if_its_maximum_fits(course):
    book = course.file("b.csv", "Student,ID,SIS User ID,Section,Exam (7)\n Points Possible,,,,30\nA,1,2023002,x,")
    options = (HEADER + "2023002,1,1,1", "--gradebook", book, "--column", "exam")
    said = course.run(*options).stdout
    assert "NOT fit to upload" in said and "ready to" not in said and "then upload" not in said
    assert "ready to upload" in course.run(*options, "--out-of", "30").stdout


def test_picked_problems_are_kept_apart(course):
    short = problem([part("1a", 1, points="2", text="Find the force.")], generator="made/short")
    long = problem([part("1a", 1, text="Find the angle."), part("1b", 2)], generator="made/long")
    built(course.folder, [student("1", [short]), student("2", [long])])
    answers = "student_id,1a,1b\n1,1,\n2,7,2"
    course.totals(answers)
    assert not course.last.stderr
    report = (course.results / "report.html").read_text(encoding="utf-8")
    assert re.findall(r"Find the (\w+)\.\s*<td[^>]*>([\d.]+)", report) == [("angle", "0.00"), ("force", "1.00")]
    book = course.file("b.csv", "student_id,Exam\n1,\n2,")
    course.totals(answers, "--void", "1b", "--gradebook", book, "--column", "Exam")
    assert "differ: 2 for 1, 1 for 1 of them" in course.last.stderr and "NOT fit to upload" in course.last.stdout
    course.totals(answers, "--void", "1a", "-o", course.folder / "other")
    assert "1a is a different question in made/long and made/short" in course.last.stderr
