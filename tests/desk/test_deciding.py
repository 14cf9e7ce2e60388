"""Each decision reaches the files that `grade` reads, and can be taken back."""

import io
import shutil
from pathlib import Path

import pytest
from made_up import built, write_csv
from PIL import Image
from running import rows
from windows import held_open

from freebody import grade
from freebody.graders.pile.records import BoxAnswer
from freebody.graders.pile.store import Pile
from freebody.keys.store import read_key

FIRST, SECOND = {"label": "1a"}, {"label": "1b"}


def box(folder, who, label):
    row = next(row for row in rows(folder / "scan/answers.csv") if (row["student_id"], row["part"]) == (who, label))
    return row["answer"], row["status"]


def mark(folder, who, label, *answers):
    details = rows(grade(folder, *answers).folder / "details.csv")
    row = next(row for row in details if (row["student_id"], row["part"]) == (who, label))
    return row["verdict"], row["points"]


def sketch_of(desk, code):
    return desk.send("/hand/2a", "hand", paper=code)["go"]


def waiting_page(desk, number):
    return [address for address in desk.open("/pages").addresses if "/pages/" in address][number]


def test_a_correction_is_saved_and_undone_after_a_restart(scanned, start):
    assert start(scanned).send("/readings", "boxes", FIRST, answer="617,5")["read"] == "read as 617.5 kN"
    assert mark(scanned, "0071", "1a") == ("correct", "1")
    with (scanned / "desk/undo.jsonl").open("a") as journal:
        journal.write('\n{"id": "cut short by a cra')
    assert "readings" in start(scanned).undo()["go"]
    assert box(scanned, "0071", "1a") == ("671.5", "check")


def test_two_tabs_do_not_overwrite_each_other(scanned, start):
    desk = start(scanned)
    one, other = desk.open("/readings"), desk.open("/readings")
    desk.send(one, "boxes", FIRST, answer="1")
    stale = desk.open("/")
    assert desk.send(other, "boxes", FIRST, answer="2")["is_outdated"]
    desk.send(other, "boxes", SECOND, answer="3")
    assert desk.send(stale, "undo")["is_outdated"]
    assert [box(scanned, "0071", label) for label in ("1a", "1b")] == [("1", "confirmed"), ("3", "confirmed")]


def test_undoing_a_typed_answer_asks_for_the_scan_that_came_since(unscanned, start):
    desk = start(unscanned)
    desk.send(desk.send("/typing", "typing", paper="0071")["go"], "boxes", FIRST, answer="5")
    with Pile(unscanned, read_key(unscanned)).change() as draft:
        draft.put_readings([BoxAnswer("0071", "1a", "6", "check", "box.png")])
    desk.undo()
    assert box(unscanned, "0071", "1a")[1] == "check"


def test_a_file_that_is_open_in_excel_is_named(scanned, start):
    desk = start(scanned)
    with held_open(scanned / "scan/answers.csv"):
        said = desk.send("/readings", "boxes", FIRST, answer="1")["error"]
    assert ("answers.csv" in said, "Close it" in said) == (True, True)
    assert "error" not in desk.send("/readings", "boxes", FIRST, answer="1")


def test_a_spoilt_file_is_named_on_the_page(scanned, start):
    (scanned / "scan/answers.csv").write_text("student_id,part,answer,status\n0071,1a,1,fine\n")
    assert "answers.csv, row 2" in start(scanned).get("/").text


def test_readings_and_typing_never_hold_the_right_answer(scanned, start):
    desk = start(scanned)
    grade(scanned)
    paper = desk.send("/typing", "typing", paper="k7m4qd")["go"]
    screens = [paper, *(f"/readings?status={status}" for status in ("check", "read", "blank", "confirmed"))]
    sent = [desk.open(address).html for address in screens] + [str(desk.send(paper, "boxes", FIRST, answer="-6175"))]
    assert [text for text in sent if "617.5" in text] == []


def test_typing_works_on_a_folder_of_the_first_release(tmp_path, start):
    folder = shutil.copytree(Path(__file__).parents[1] / "data/keys/format-1", tmp_path / "old")
    paper, desk = read_key(folder).students[0], start(folder)
    screen = desk.open(desk.send("/typing", "typing", paper=paper.code)["go"])
    for part in (part for problem in paper.problems for part in problem.parts):
        desk.send(screen, "boxes", {"label": part.label}, answer=part.answer)
    assert rows(grade(folder).folder / "grades.csv")[0]["percent"] == "100"


def test_what_was_typed_under_the_wrong_code_is_erased(unscanned, start):
    desk = start(unscanned)
    paper = desk.send("/typing", "typing", paper="0071")["go"]
    desk.send(paper, "boxes", FIRST, answer="5")
    desk.send(paper, "erase")
    assert rows(unscanned / "scan/answers.csv") == []


def test_hand_marking_shows_no_name(scanned, start):
    desk = start(scanned)
    screen = desk.open(sketch_of(desk, "K7M-4QD"))
    pictures = [desk.get(address) for address in screen.addresses if "/picture/" in address]
    sent = (
        screen.html
        + desk.open("/hand/2a").html
        + "".join(str(picture.headers.get("Content-Disposition")) for picture in pictures)
    )
    assert [word for word in ("Quill", "Quoin", "0071-", ">0071", "/0071") if word in sent] == []
    scans = [Image.open(io.BytesIO(picture.data)) for picture in pictures if picture.mimetype == "image/jpeg"]
    assert len(scans) >= 2
    assert min(scan.getextrema()[0] for scan in scans) > 240


def test_ticks_count_once_finished_and_follow_the_rubric(scanned, start):
    desk = start(scanned)
    sketch = sketch_of(desk, "K7M-4QD")
    desk.send(sketch, "/hand/", ticked="2", draft="yes")
    assert mark(scanned, "0071", "2a") == ("unmarked", "")
    assert desk.send(sketch, "/hand/", ticked="2", comment="=Too steep.")["go"] != sketch
    assert mark(scanned, "0071", "2a") == ("marked", "1")
    desk.send(sketch_of(desk, "0072"), "rubric", **{"line-1": "1,5", "line-2": "1.5"})
    assert mark(scanned, "0071", "2a") == ("marked", "1.5")
    desk.undo()
    assert mark(scanned, "0071", "2a") == ("marked", "1")
    assert "0 to 3" in desk.send(sketch, "/hand/", points="4")["error"]


def test_hand_marking_without_scans_goes_by_the_code(unscanned, start, tmp_path):
    desk = start(unscanned)
    assert desk.send(sketch_of(desk, "B2C-3DE"), "/hand/", points="2.5")["go"].endswith("/hand/2a")
    answers = write_csv(tmp_path / "a.csv", ["student_id", "1a", "1b"], ["0072", "617.5", ""])
    assert rows(grade(unscanned, answers).folder / "grades.csv")[1]["total"] == "3.5"


def test_a_settled_row_stays_settled_until_its_answer_changes(scanned, start):
    desk = start(scanned)
    desk.send("/review", "grade")
    desk.send("/review", "/review/", share="half", note="Hard to read.")
    assert mark(scanned, "0072", "1a") == ("override", "0.5")
    assert "unreadable" not in (scanned / "results/review.csv").read_text()
    desk.send("/readings?status=confirmed", "boxes", FIRST, answer="no idea")
    assert mark(scanned, "0072", "1a") == ("unreadable", "0")
    assert any("1a of 0072 do not count" in warning for warning in grade(scanned).warnings)


def test_the_desk_grades_with_the_files_of_the_last_run(unscanned, start, tmp_path):
    answers = write_csv(tmp_path / "a.csv", ["student_id", "1a", "1b"], ["0072", "1", "1235"])
    grade(unscanned, answers)
    desk = start(unscanned)
    desk.send("/student?who=0072", "student", FIRST, points="0.25", note="On appeal.")
    desk.send("/class", "grade")
    assert [rows(unscanned / "results/grades.csv")[1][label] for label in ("1a", "1b")] == ["0.25", "1"]
    (unscanned / "desk/last-grading.json").unlink()
    assert "which answer files" in desk.send("/class", "grade")["error"]


def test_the_class_gets_its_files_to_return(unscanned, start, tmp_path):
    answers = write_csv(tmp_path / "a.csv", ["student_id", "1a", "1b"], ["0072", "617.5", "1235"])
    grade(unscanned, answers, void="2a")
    book = b"Student,ID,SIS User ID,SIS Login ID,Section,Exam (7)\nPoints Possible,,,,,2\nS,90,0072,b,X,\n"
    desk = start(unscanned)
    desk.send("/class", "grade", feedback="on", column="Exam", gradebook=(io.BytesIO(book), "export.csv"))
    assert "ready to upload" in desk.open("/class").html
    assert desk.get("/results/gradebook.csv").text.splitlines()[-1].endswith(",2")
    assert desk.get("/results/feedback/0072.pdf").data.startswith(b"%PDF")
    assert "email address" in desk.send("/class", "handout", to="mail")["error"]
    desk.send("/student?who=0072", "student", FIRST, points="0")
    assert "gradebook.csv" not in desk.open("/class").html
    desk.undo()
    assert "gradebook.csv" in desk.open("/class").html


@pytest.mark.parametrize(("do", "status", "whose"), [("extra", "placed", "0072"), ("aside", "unknown", "")])
def test_an_unknown_page_is_attached_or_set_aside(scanned, start, do, status, whose):
    desk = start(scanned)
    desk.send(waiting_page(desk, 0), "/pages/", do=do, paper="B2C-3DE")
    row = rows(scanned / "scan/pages.csv")[5]
    assert (row["status"], row["student_id"], row["page"], row["decided"]) == (status, whose, "", "yes")
    desk.undo()
    assert rows(scanned / "scan/pages.csv")[5]["decided"] == "no"


def test_a_page_that_was_not_handed_in_is_blank(scanned, start):
    assert mark(scanned, "0073", "1a") == ("unmarked", "")
    start(scanned).send("/pages", "missing")
    assert mark(scanned, "0073", "1a") == ("blank", "0")


def test_a_spare_goes_to_its_sitter(unscanned, start):
    desk = start(unscanned)
    paper = desk.send("/typing", "typing", paper="S2P-2AR")["go"]
    desk.send(paper, "boxes", FIRST, answer="617.5")
    assert "Nobody on the class list" in desk.send(paper, "sitters", student="0079")["error"]
    desk.send(paper, "sitters", student="73")
    assert mark(unscanned, "0073", "1a") == ("correct", "1")
    assert "Take that back" in desk.send("/pages", "sitters", {"name": ""}, paper="S2P-2AR", student="0071")["error"]


def test_results_that_excel_saved_are_shown_or_named(scanned, start):
    grades = grade(scanned).folder / "grades.csv"
    grades.write_text("student_id;name;status;total;max;percent\n0071;Ada;graded;2,5;5;50,0\n")
    assert "2.5 / 5" in start(scanned).open("/class").html
    grades.write_text(grades.read_text().replace("2,5", "02. Mai"))
    assert "grades.csv, row 2" in start(scanned).get("/class").text


def test_the_missing_pages_without_a_box_are_given_up_together(scanned, start):
    def given_up():
        pages = Pile(scanned, read_key(scanned)).pages.read().values()
        return {(page.student_id, page.page) for page in pages if page.decided}

    # Each paper gets a formula sheet as its page 3, and nobody hands it in. 0073 also lacks page 1, which has boxes.
    papers = read_key(scanned).students
    longer = papers[0].printed.model_copy(update={"pages": 3})
    built(scanned, [paper.model_copy(update={"printed": longer}) for paper in papers])
    with (scanned / "scan/pages.csv").open("a") as pages:
        pages.write(",,0071,3,missing,,\n,,0072,3,missing,,\n,,0073,3,missing,,\n")
    desk = start(scanned)
    screen = desk.open("/pages")
    assert "Do without 3 pages that have no box" in screen.html and screen.html.count("Type its boxes") == 1
    desk.send(screen, "missing")
    assert given_up() == {("0071", 3), ("0072", 3), ("0073", 3)}
    assert "Do without" not in desk.open("/pages").html
    desk.undo()
    assert given_up() == set()


def test_a_moodle_worksheet_is_filled_with_no_column_typed(unscanned, start, tmp_path):
    grade(unscanned, write_csv(tmp_path / "a.csv", ["student_id", "1a", "1b"], ["0072", "617.5", "1235"]), void="2a")
    book = b"Identifier,Full name,ID number,Status,Grade,Maximum Grade\nParticipant 4,Ben Quoin,0072,,,2.00\n"
    desk = start(unscanned)
    desk.send("/class", "grade", gradebook=(io.BytesIO(book), "worksheet.csv"))
    assert [row["Grade"] for row in rows(unscanned / "results/gradebook.csv")] == ["2"]
