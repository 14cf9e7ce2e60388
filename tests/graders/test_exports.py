"""Exports are known by their shape, and doubts are said aloud. Every student here is made up."""

import csv
import io
from dataclasses import replace
from pathlib import Path

import pytest
from made_up import built, part, problem, student
from pypdf import PdfReader
from running import freebody, rows
from workbooks import ods, xlsx

import freebody as api
from freebody.graders import grade as grading
from freebody.lms.roster import read_roster

EXPORTS = Path(__file__).parents[1] / "data/exports"
MOODLE = EXPORTS / "moodle"
BRACKET = [problem([part("1a", 60, "kN"), part("1b", "37.5", "kN*m")])]
ANN = student("1001", BRACKET, name="Ann Ash", email="ann@example.edu", code="K2M-4QD")
BO = student("1002", BRACKET, name="Bo Birch", email="bo@example.edu", code="K3M-4QD")
RIGHT = "student_id,1a,1b\n1001,60,37.5"


class Run:
    """One run of `grade`. `answers` is a file or its content, and so is `book`."""

    def __init__(self, folder, answers, *options, book=None, key=None):
        self.out = folder / "results"
        if book:
            options = ("--gradebook", saved(folder / "book.csv", book), *options)
        done = freebody("grade", key or folder, saved(folder / "answers.csv", answers), "-o", self.out, *options)
        self.code, self.said, self.warned = done.returncode, done.stdout, done.stderr
        if self.code == 0:
            self.totals = {row["student_id"]: row["total"] for row in rows(self.out / "grades.csv") if row["total"]}
            self.reasons = [row["reason"] for row in rows(self.out / "review.csv") if row["reason"] != "absent"]

    def column(self, header):
        return [row[header] for row in rows(self.out / "gradebook.csv")]


def saved(path, content):
    if isinstance(content, Path):
        return content
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def table(*lines):
    csv.writer(text := io.StringIO()).writerows(lines)
    return text.getvalue()


@pytest.fixture
def folder(tmp_path):
    return built(tmp_path, [ANN, BO])


FULL_MARKS = {
    name: EXPORTS / name / "answers.csv"
    for name in (
        "blackboard-test-results",
        "brightspace-attempt-details",
        "gradescope-online-responses",
        "html-around-answers",
        "moodle-other-languages-refused",
    )
} | {
    "chinese moodle": "姓,名,电子邮件地址,状态,开始于,完成于,用时,成绩/2.00,试题 1,作答内容 1,正确答案 1\n"
    "Ash,Ann,ann@example.edu,完成,2027年03月2日 09:00,2027年03月2日 09:40,40 分钟,2.00,"
    "1a ___ 1b ___,子问题 1：60; 子问题 2：37.5,子问题 1：1; 子问题 2：2",
    "basque moodle": "Deitura,Izena,Helbidea,Egoera,1. erantzuna\n"
    "Ash,Ann,ann@example.edu,Amaituta,1. zatia: 60; 2. zatia: 37.5",
    "greek cloze": "email,Response 1\nann@example.edu,μέρος 1: 60&nbsp;kN; μέρος 2: 37.5",
    "code first": "email,Svar 1,Svar 2\nann@example.edu,k2m 4qd,del 1: 60; del 2: 37.5",
    "blackboard drawn by lot": "Benutzername,Fragen-ID 1,Frage 1,Antwort 1,Mögliche Punkte 1,Fragen-ID 2,Frage 2,"
    "Antwort 2\n1001,Fragen-ID 1,<p>1b Moment</p>,37.5,1,Fragen-ID 2,<p>1a Kraft</p>,60",
    "blackboard blanks": 'Username,Question 1,Answer 1\n1001,1. Give both numbers,"60,37.5"',
    "blackboard by question": "Username,Question ID,Question,Answer,Possible Points\n"
    "1001,Question ID 1,<p>1a Force</p>,<p>60</p>,1\n1001,Question ID 2,1b Moment,37.5,1",
    "brightspace blanks": "Org Defined ID,Attempt #,Q #,Q Title,Q Text,Answer,Answer Match\n"
    "1001,1,1,Paper code,,K2M-4QD,\n1001,1,2,1,Bracket,60,\n1001,1,2,1,Bracket,37.5,",
    "brightspace options": "Org Defined ID,Q #,Q Title,Q Text,Answer,Answer Match\n1001,1,,1a Force,50,UnChecked\n"
    "1001,1,,1a Force,60,Checked\n1001,1,,1a Force,70,UnChecked\n1001,2,,1b Moment,,37.5",
    "brightspace login retyped": "Org Defined ID,Username,Q Title,Answer\n1001,ANN,1a,60\n1001,ann,1b,37.5",
    "blackboard reversed": "Answer 2,Question 2,Question ID 2,Answer 1,Question 1,Question ID 1,Username\n"
    "60,1a Force,Question ID 2,37.5,1b Moment,Question ID 1,１００１",
    "long in french": "Nom d'utilisateur,Titre,Réponse\n1001,1a,60\n1001,1b,37.5",
    "gradescope boxes": table(
        ["Student ID", "Submission ID", "Question 1 Weight", "Question 1 Response", "Question 2 Response"],
        [1001, 7, 1, "K2M-4QD", '{"0"=>"60", "1"=>"37.5"}'],
    ),
    "new quizzes blanks": "Name,ID,SISID,SectionIDs,ElapsedTime,ItemID,ItemType,<p>1. Bracket</p>,EarnedPoints,Status\n"
    'Ann Ash,5,1001,3,00:10:00,11,fill-blank,"60,37.5",0,Graded',
    "equations": table(
        ["student_id", "1a", "1b"],
        [1001, "<p>6 &times; 10<sup>4</sup> N</p><p><br></p>", r"[LaTeX: \frac{75}{2}] (/equation_images/x?scale=1)"],
    ),
    "escapes": 'sis_id,7: 1a,1.0,8: 1b,1.0\n1001,&lt;p&gt;60&amp;nbsp;kN&lt;/p&gt;,1,"37\\,5",1',
    "google quiz": "Zeitstempel,Gesamtpunktzahl,Matrikelnummer,1a,1a [Punktzahl],1b,1b [Punktzahl]\n"
    "2027/03/02 9:40:00 AM MEZ,0.00 / 2,1001,60,0.00 / 1,37.5,-- / 1",
    "microsoft quiz": "Id;Hora de inicio;Hora de fin;Correo;Nombre;Total de puntos;1a;Puntos - 1a;1b\n"
    "1002;2/3/27 9:00:00;2/3/27 9:40:00;ann@example.edu;Ann Ash;0;60;0;37,5",
}


@pytest.mark.parametrize("answers", FULL_MARKS.values(), ids=FULL_MARKS)
def test_exports_in_any_language(folder, answers):
    run = Run(folder, answers)
    assert not run.warned
    assert (run.totals, run.reasons) == ({"1001": "2"}, [])


def test_a_guess_among_numbered_columns_is_said(folder):
    run = Run(folder, "email,Kysymys 1,Jawaban 1,Jawaban 2\nann@example.edu,Find the two numbers,60,37.5")
    assert run.totals == {"1001": "2"} and "'Jawaban 1'" in run.warned


def test_another_question_before_the_exams_shifts_nothing(folder):
    run = Run(folder, "email,Response 1,Response 2\nann@example.edu,True,part 1: 60; part 2: 37.5")
    assert run.totals == {"1001": "2"} and "'Response 1' was not marked" in run.warned


def test_a_whole_problems_column_can_be_named(folder):
    answers = "student_id,Console\n1001,deel 1: 60; deel 2: 37.5"
    assert Run(folder, answers, "--answer-column", "1=Console").totals == {"1001": "2"}


@pytest.mark.parametrize(
    ("cell", "verdict"),
    [
        ("<Unanswered>", "blank"),
        ("<Sin responder>", "blank"),
        ("<p>&nbsp;</p>", "blank"),
        ("<p><img src=a.png></p>", "unreadable"),
        ("<p>6</p><p>0</p>", "unreadable"),
    ],
)
def test_markup_that_holds_no_number(folder, cell, verdict):
    run = Run(folder, f"student_id,1a,1b\n1001,{cell},37.5")
    assert rows(run.out / "details.csv")[0]["verdict"] == verdict


@pytest.mark.parametrize(
    "answers",
    [
        EXPORTS / "moodle-unfinished-attempt-wins/answers.csv",
        "Osoite,Tila,Aloitettu,Suoritettu,Vastaus 1\n"
        "ann@example.edu,Valmis,1. maaliskuuta 2027  09.00,1. maaliskuuta 2027  09.40,osa 1: 60; osa 2: 37.5\n"
        "ann@example.edu,Kesken,2. maaliskuuta 2027  09.00,-,osa 1: 5; osa 2: 4\nbo@example.edu,-,-,-,-",
        "Org Defined ID,Attempt #,Attempt Start,Attempt End,Q Title,Answer\n1001,1,3/1/2027 9:00,3/1/2027 9:40,1a,60\n"
        "1001,1,3/1/2027 9:00,3/1/2027 9:40,1b,37.5\n1001,2,3/2/2027 9:00,,1a,5",
    ],
    ids=range(3),
)
def test_an_unfinished_attempt_gives_way_in_any_language(folder, answers):
    run = Run(folder, answers)
    assert (run.totals, run.reasons) == ({"1001": "2"}, ["repeated submission"])


@pytest.mark.parametrize(("response", "totals"), [("-", {}), ("część 1: 60; część 2: 1", {"1001": "1"})])
def test_a_sole_unfinished_attempt_is_warned_of(folder, response, totals):
    run = Run(folder, f"email,Rozpoczęto,Ukończono,Odpowiedź 1\nann@example.edu,2 marca 2027  09:00,-,{response}")
    assert run.totals == totals and "not submitted" in run.reasons and "row 2" in run.warned


def test_a_counter_is_no_id(tmp_path):
    built(tmp_path, [student("1", BRACKET), student("2", BRACKET)])
    moved = "Startzeit;Ende;Platznummer;ID;1a;1b\n2.3.27 9:00;2.3.27 9:40;2;1;60;37,5\n2.3.27 9:00;2.3.27 9:45;1;2;6;3"
    for answers in (EXPORTS / "forms-row-number-taken-for-student/answers.csv", moved):
        refused = Run(tmp_path, answers)
        assert refused.code == 2 and "--id-column" in refused.warned
        run = Run(tmp_path, answers, "--id-column", "Platznummer")
        assert run.totals == {"1": "0", "2": "2"} and "taken from 'Platznummer'" in run.said


def test_canvas_own_number_is_named(folder):
    answers = EXPORTS / "canvas-id-false-message/answers.csv"
    assert "'id' is Canvas's own number" in Run(folder, answers).warned
    assert Run(folder, answers, "--id-column", "id").totals == {"1001": "2"}


def test_the_class_lists_id_column_is_said(tmp_path):
    exam, roster = EXPORTS / "shared-paper-code/exam.toml", EXPORTS / "rexams-roster-login-as-id/roster.csv"
    done = freebody("build", exam, "--roster", roster, "-o", tmp_path / "out", "--jobs", 1)
    assert "column 'registration'" in done.stdout and (tmp_path / "out/papers/1501001.pdf").exists()
    other = read_roster(saved(tmp_path / "r.csv", "Opiskelijanumero;name;id\n1501001;Ann Ash;ann_ash"))
    assert other.id_column == "id" and '--id-column "Opiskelijanumero"' in other.warnings[0]


@pytest.mark.parametrize(
    ("name", "totals", "reasons"),
    [
        ("sheet-en.csv", "100 100 91 100 75 100", ["repeated submission"] * 2),
        ("sheet-nl.csv", "100 100 91 100 75 100", ["repeated submission"] * 2),
        ("sheet-de.xlsx", "100 100 91 100 75 100", ["repeated submission"] * 2),
        ("sheet-all-columns-de.csv", "100 100 91 100 75 100", ["repeated submission"] * 2),
        ("student-languages-en.csv", "100 100 91 100 75 100", []),
        ("code-first-en.csv", "100 100 100", []),
        ("code-last-en.csv", "100 100 100", []),
        ("never-submitted-en.csv", "100 100 91 100 100", ["not submitted"]),
    ],
)
def test_downloads_of_a_live_moodle(tmp_path, name, totals, reasons):
    run = Run(tmp_path, MOODLE / f"responses-{name}", key=MOODLE)
    assert (list(run.totals.values()), run.reasons) == (totals.split(), reasons)
    assert bool(run.warned) == ("not submitted" in reasons)


@pytest.mark.parametrize(
    ("name", "column", "header", "first_two"),
    [
        ("grades-de-absent-has-mark.csv", "Lab", "Lab (Punkte)", ["12.00", "100"]),
        ("grades-en.csv", "Midterm", "Assignment: Midterm (Real)", ["-", "100"]),
        ("grades-nl.csv", "Midterm", "Opdracht: Midterm (Reëel)", ["-", "100"]),
        ("worksheet-de.csv", "Bewertung", "Bewertung", ["100", "100"]),
        ("worksheet-second-assignment-en.csv", "Grade", "Grade", ["100", "100"]),
    ],
)
def test_gradebooks_of_a_live_moodle(tmp_path, name, column, header, first_two):
    run = Run(tmp_path, MOODLE / "responses-sheet-en.csv", "--column", column, book=MOODLE / name, key=MOODLE)
    assert run.column(header)[:2] == first_two and "added" not in run.warned
    assert ("ready to upload" in run.said) == name.startswith("worksheet")
    assert ("maximum must be 100" in run.said) == name.startswith("grades")


@pytest.mark.parametrize(
    ("header", "ready"),
    [
        ("Aufgabe: Klausur (Punkte)", False),
        ("Devoir : Klausur (Brut)", False),
        ("作业：Klausur（实数）", False),
        ("Klausur [Gesamtpunktzahl: 2 Punktzahl] |77", True),
        ("Klausur Points Grade <Numeric MaxPoints:2>", True),
    ],
)
def test_an_items_title_in_any_language(folder, header, ready):
    run = Run(folder, RIGHT, "--column", "Klausur", book=f"ID-Nummer,{header}\n1001,-")
    assert rows(run.out / "gradebook.csv") == [{"ID-Nummer": "1001", header: "2"}]
    assert ("ready to upload" in run.said) == ready


@pytest.mark.parametrize("header", ["Tehtävä Klausur (Pisteet)", "課題Klausur (実データ)", "Klausur 1 (7)", "Klasur"])
def test_no_column_is_added_beside_its_likeness(folder, header):
    run = Run(folder, RIGHT, "--column", "Klausur", book=f"student_id,{header}\n1001,")
    assert run.code == 2 and f"'{header}' may be the same item" in run.warned


def test_another_item_is_added_but_not_called_ready(folder):
    run = Run(folder, RIGHT, "--column", "Exam 2", book="student_id,Quiz: Exam 1 (Real)\n1001,7")
    assert run.column("Exam 2") == ["2"] and "maximum must be 2" in run.said and "ready to" not in run.said


def test_a_worksheets_maximum(folder):
    book = EXPORTS / "moodle-worksheet-maximum/gradebook.csv"
    run = Run(folder, RIGHT, "--column", "Grade", book=book)
    assert "NOT fit to upload" in run.said and "--out-of 100" in run.warned
    run = Run(folder, RIGHT, "--column", "Grade", "--out-of", "100", book=book)
    assert "ready to upload" in run.said and run.column("Grade") == ["100"]
    assert '--column "Grade"' in Run(folder, RIGHT, "--column", "Midterm", book=book).warned


@pytest.mark.parametrize(("name", "header"), [("worksheet-de.csv", "Bewertung"), ("worksheet-en.csv", "Grade")])
def test_a_worksheet_needs_no_column(tmp_path, name, header):
    run = Run(tmp_path, MOODLE / "responses-sheet-en.csv", book=MOODLE / name, key=MOODLE)
    assert "ready to upload" in run.said and run.column(header)[:2] == ["100", "100"]


def test_any_other_gradebook_needs_its_column_named(folder):
    run = Run(folder, RIGHT, book="student_id,Quiz: Exam 1 (Real)\n1001,7")
    assert run.code == 2 and "name the column" in run.warned and "'Exam 1'" in run.warned
    assert "together with --gradebook" in Run(folder, RIGHT, "--column", "Exam 1").warned


@pytest.mark.parametrize(("cell", "ready"), [("EX", True), ("N/A", True), ("Befreit", False)])
def test_an_excused_mark_stays(folder, cell, ready):
    book = f"Student,ID,SIS User ID,Section,Exam (7),Override Score\n    Punkte möglich,,,,2,\nA,1,1001,x,{cell},"
    run = Run(folder, RIGHT, "--column", "Exam", book=book)
    assert run.column("Exam (7)") == ["2", cell] and run.reasons == ["excused in gradebook"]
    assert "earned 2 points" in run.warned and ("ready to upload" in run.said) == ready
    assert "Canvas ignores" in Run(folder, RIGHT, "--column", "Override Score", book=book).warned


def test_a_headers_unit_is_doubted(folder):
    run = Run(folder, EXPORTS / "symbol-in-header-read-as-unit/answers.csv")
    assert run.reasons == ["fits the paper's unit"] and "right in the paper's kN" in run.warned
    assert Run(folder, "student_id,1a (N),1b\n1001,60000,37.5\n1002,60,37.5").reasons == []


@pytest.mark.parametrize(
    ("header", "cells", "side"),
    [
        ("1a,1b,1c,1d,1e", "11,37,41,59,", "right"),
        ("1a,1b,1c,1d,1e", "11,11,23,37,41", "left"),
        ("1e,1a,1d,1b,1c", "11,41,23,37,", "right"),
        ("1a,1b,1c,1d,1e", "11,37,23,5,7", None),
    ],
)
def test_a_row_that_fits_when_moved(tmp_path, header, cells, side):
    parts = [part(f"1{letter}", answer, "kN") for letter, answer in zip("abcde", (11, 23, 37, 41, 59), strict=True)]
    run = Run(built(tmp_path, [student("1", [problem(parts)])]), f"student_id,{header}\n1,{cells}")
    assert run.reasons == (["fits when moved"] if side else [])
    assert (f"one cell to the {side}" in run.warned) == bool(side)


@pytest.mark.parametrize(
    "workbook",
    [
        xlsx({"A": [["student_id", "1a", "1b"]]}, more=f'<row r="3"><c r="A3"><v>1001</v></c>{cell}</row>')
        for cell in ('<c r="B3" t="e"><f>x</f><v>#NAME?</v></c>', '<c r="B3"><f>A1+B7</f><v /></c>')
    ]
    + [
        ods(
            [["student_id", "1a", "1b"]],
            '<table:table-row><table:table-cell office:value="1001"></table:table-cell><table:table-cell '
            'office:value-type="string" office:string-value="" calcext:value-type="error">'
            "<text:p>#DIV/0!</text:p></table:table-cell></table:table-row>",
        )
    ],
    ids=["error", "formula without a result", "ods"],
)
def test_an_error_cell_is_unreadable(folder, workbook):
    assert Run(folder, workbook).reasons == ["unreadable"]


@pytest.mark.parametrize("code", ["K3M-4QD", "Z9Z-9ZZ", "no idea"])
@pytest.mark.parametrize("options", [(), ("--keep", "best"), ("--id-column", "student_id")])
def test_a_row_with_a_wrong_code_replaces_none(folder, code, options):
    run = Run(folder, f"student_id,paper,1a,1b\n1001,K2M-4QD,60,1\n1001,{code},60,37.5", *options)
    assert run.totals == {"1001": "1"} and "wrong paper code" in run.reasons and code in run.warned


def test_a_sole_row_with_a_wrong_code_counts(folder):
    run = Run(folder, "student_id,paper,1a,1b\n1001,Z9Z-9ZZ,60,37.5")
    assert (run.totals, run.reasons) == ({"1001": "2"}, ["wrong paper code"])


def test_a_stranger_with_a_students_code_is_not_merged(folder):
    run = Run(folder, "student_id,paper,1a,1b\n1001,K2M-4QD,60,37.5\n777,K2M-4QD,1,1")
    assert (run.totals, run.reasons) == ({"1001": "2"}, ["unknown student"])


def test_students_who_share_a_paper(tmp_path):
    case = EXPORTS / "shared-paper-code"
    folder = api.build(case / "exam.toml", copies=2, out=tmp_path / "out").folder
    overrides = saved(tmp_path / "o.csv", "student_id,part,points\n105,1e,0")
    book = "student_id,Quiz\n" + "\n".join(f"{number}," for number in range(101, 107))
    run = Run(folder, case / "answers.csv", "--feedback", "--overrides", overrides, "--column", "Quiz", book=book)
    assert run.totals == {"101": "5", "102": "7", "103": "7", "104": "7", "105": "5", "106": "7"}
    assert run.column("Quiz") == list(run.totals.values()) and run.reasons == []
    for who, code in (("103", "S7X-6MQ"), ("104", "Z6P-8RR")):
        solution = PdfReader(folder / f"keys/solutions/{code}.pdf").pages[-1].extract_text()
        assert PdfReader(run.out / f"feedback/{who}.pdf").pages[-1].extract_text() == solution
    lines = (case / "answers.csv").read_text()
    run = Run(folder, lines.replace("Flo,Z6P-8RR", "Flo,S7X-6MQ").replace("Di,Z6P-8RR", "Di,Z6P-8RX"))
    assert run.reasons.count("wrong paper code") == 2


@pytest.mark.parametrize("header", ["student_id", "email", "name"])
def test_nameless_papers_keep_their_codes_until_one_is_shared(tmp_path, header):
    built(tmp_path, [student(code, BRACKET, name="", code=code) for code in ("K2M-4QD", "K3M-4QD")])
    answers = f"{header},code,1a,1b\nann,K2M-4QD,60,37.5\nbo,K3M-4QD,60,1\n"
    assert Run(tmp_path, answers).totals == {"K2M-4QD": "2", "K3M-4QD": "1"}
    run = Run(tmp_path, answers + "cy,K2M-4QD,1,1")
    assert (run.totals, run.reasons) == ({"ann": "2", "bo": "1", "cy": "0"}, [])


def test_a_late_file_alone_loses_no_marks(folder):
    first, late = saved(folder / "first.csv", RIGHT), saved(folder / "late.csv", "student_id,1a,1b\n1002,60,1")
    book = "Student,ID,SIS User ID,Section,Exam (7)\nPoints Possible,,,,2\nA,1,1001,x,{}\nB,2,1002,x,"
    Run(folder, first, "--feedback")
    for _ in range(2):
        run = Run(folder, late, "--feedback", "--column", "Exam", book=book.format(""))
        assert "graded before (1001)" in run.warned and "NOT fit to upload" in run.said
        assert [(row["student_id"], row["total"]) for row in rows(run.out / "earlier-grades.csv")] == [("1001", "2")]
        assert (run.out / "feedback/1001.pdf").exists()
    assert "ready to upload" in Run(folder, late, "--column", "Exam", book=book.format("2")).said
    run = Run(folder, first, late)
    assert (run.totals, run.reasons) == ({"1001": "2", "1002": "1"}, [])
    assert not (run.out / "earlier-grades.csv").exists()


def test_the_cap_reaches_the_marking_and_a_scripts_doubts_the_review(folder, monkeypatch):
    mark_student = grading.mark_student

    def doubting(student, answers, rules, decimal, language):
        doubts = {"mostly follow-through": f"Cap {rules.follow_through_cap}."} if answers else {}
        return replace(mark_student(student, answers, rules, decimal, language), doubts=doubts)

    monkeypatch.setattr(grading, "mark_student", doubting)
    run = Run(folder, RIGHT, "--follow-through-cap", "0.5", "--void", "1b")
    assert list(rows(run.out / "review.csv")[0].values()) == ["1001", "", "mostly follow-through", "Cap 1/2."]
