"""The workbooks are read back by calamine, and their formats straight from the XML."""

import csv
import io
import time
import zipfile
from xml.etree import ElementTree

import pytest
from made_up import built, part, problem, student, write_csv
from python_calamine import CalamineWorkbook
from running import rows
from workbooks import xlsx

from freebody import grade
from freebody.exams.building.class_files import answer_sheet, answer_workbook
from freebody.keys.packed import pack
from freebody.tables import workbook
from freebody.tables.writing import Numeral, OutputTable

PAPER = [
    problem([part("1a", "0.5"), part("1b", -5, "kN"), part("1c", 7, "mm")]),
    problem([part("2a", 300, "MPa"), part("2b", "B", kind="choice", options=["1", "2"])]),
]
CLASS = [student("007", PAPER, name="Thị Hương Nguyễn; made up"), student("3e2", PAPER, name="=Made up")]
PACKED = [pack(one, one.problems) for one in CLASS]
TEXT_FORMAT = "49"  # Excel's built-in "@"


def sheets(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def xml(content, name):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read(f"xl/{name}.xml"))


def csv_rows(content):
    return list(csv.reader(io.StringIO(content.decode(), newline="")))


def test_the_answer_workbook_is_the_answer_sheet():
    header = ["student_id", "name", "1a", "1b [kN]", "1c [mm]", "2a [MPa]", "2b"]
    table = [header, ["007", "Thị Hương Nguyễn; made up", *[""] * 5], ["3e2", "=Made up", *[""] * 5]]
    assert sheets(answer_workbook(iter(PACKED))) == {"answers": table}
    assert csv_rows(answer_sheet(PACKED))[:2] == table[:2]


def test_every_cell_and_column_of_the_answer_workbook_is_text():
    content = answer_workbook(PACKED)
    formats = [style.get("numFmtId") for style in xml(content, "styles").find("{*}cellXfs")]
    sheet = xml(content, "worksheets/sheet1")
    assert [formats[int(cell.get("s"))] for cell in sheet.iterfind(".//{*}c")] == [TEXT_FORMAT] * 3 * 7
    columns = [
        (formats[int(span.get("style"))], float(span.get("width")))
        for span in sheet.iterfind(".//{*}col")
        for _ in range(int(span.get("min")), int(span.get("max")) + 1)
    ]
    assert [style for style, _ in columns] == [TEXT_FORMAT] * 7
    assert columns[1][1] > len(CLASS[0].name) and all(width > len("-1.234e-5 kN") for _, width in columns[2:])
    pane = sheet.find(".//{*}pane")
    assert (pane.get("state"), pane.get("topLeftCell")) == ("frozen", "C2")


def test_the_same_class_gives_the_same_bytes_on_another_day(monkeypatch):
    today = answer_workbook(PACKED)
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert answer_workbook(PACKED) == today
    assert b">2000-01-01T" in zipfile.ZipFile(io.BytesIO(today)).read("docProps/core.xml")


def test_the_filled_answer_workbook_is_graded(tmp_path):
    """The answers are put into the workbook's own empty cells."""
    source = zipfile.ZipFile(io.BytesIO(answer_workbook(PACKED)))
    with zipfile.ZipFile(tmp_path / "answer-sheet.xlsx", "w") as filled:
        for name in source.namelist():
            text = source.read(name).decode()
            for column, typed in zip("CDEFG", ["1/2", "-5 kN", "007", "3e2", "B"], strict=True):
                before, cell, after = text.partition(f'<c r="{column}2"')
                if cell:
                    answer = f' t="inlineStr"><is><t>{typed}</t></is></c>'
                    text = before + cell + after.replace("/>", answer, 1)
            filled.writestr(name, text)
    done = grade(built(tmp_path, CLASS), tmp_path / "answer-sheet.xlsx")
    totals = [(row["student_id"], row["total"]) for row in rows(done.folder / "grades.csv")]
    assert (totals, done.warnings) == ([("007", "5"), ("3e2", "")], [])


def test_the_results_have_numbers_as_numbers_and_all_else_as_text(tmp_path):
    typed = ["=1+1", "5", "7 MPa", "https://example.org", "2"]
    answers = write_csv(tmp_path / "a.csv", ["student_id", "1a", "1b", "1c", "2a", "2b"], ["007", *typed])
    folder = grade(built(tmp_path, CLASS), answers).folder
    content = (folder / "results.xlsx").read_bytes()
    found = sheets(content)
    assert list(found) == ["grades", "details", "review", "similar"]
    assert found["grades"][1:] == [
        ["007", CLASS[0].name, "graded", 1, 5, 20, 0, 0, 0, 0, 1],
        ["3e2", "=Made up", "absent", "", 5, *[""] * 6],
    ]
    assert [row[2] for row in found["details"][1:]] == typed
    assert [row[3:5] for row in found["details"][2:]] == [[5, -5], ["7 MPa", 7], ["", 300], ["B", "B"]]
    for name, table in found.items():
        written = csv_rows((folder / f"{name}.csv").read_bytes())
        assert (table[0], len(table)) == (written[0], len(written))
    for number in range(1, 5):
        sheet = xml(content, f"worksheets/sheet{number}")
        assert sheet.find(".//{*}f") is None and sheet.find(".//{*}hyperlink") is None


def test_ids_and_answers_that_came_as_numbers_are_text_in_the_results(tmp_path):
    (answers := tmp_path / "a.xlsx").write_bytes(xlsx({"A": [["student_id", "1a"], [7, 0.5], [99, 1]]}))
    found = sheets((grade(built(tmp_path, CLASS), answers).folder / "results.xlsx").read_bytes())
    assert found["details"][1][:4] == ["007", "1a", "0.5", 0.5]
    assert [row[0] for row in found["review"] if row[2] == "unknown student"] == ["99"]


@pytest.mark.parametrize(
    "text", ["{=A1}", "mailto:a@example.org", "<r><t>a</r>", "a & <b>", "bell\x07\x1b", "_x0041_", " a\nb ", "TRUE"]
)
def test_any_text_comes_back_as_it_was(text):
    content = workbook.workbook_bytes({"a": OutputTable(["h"], [[text]])})
    assert len(xml(content, "sharedStrings")) == 2
    assert sheets(content)["a"] == [["h"], [text]]


def test_what_excel_cannot_hold(monkeypatch):
    cells = ["x" * 32_767, "x" * 32_768, "x" + "𝜎" * 20_000, Numeral("1e400"), Numeral("1e-400"), Numeral("0")]
    monkeypatch.setattr(workbook, "MOST_ROWS", 4)
    assert sheets(workbook.workbook_bytes({"a": OutputTable(["h"], [[cell] for cell in cells])})) == {
        "a": [["h"], ["x" * 32_767], ["x" * 32_766 + "…"], ["x" + "𝜎" * 16_382 + "…"]],
        "a 2": [["h"], ["1e400"], ["1e-400"], [0]],
    }
