"""Files as a release wrote and read them. These never change: later releases must still open them whole."""

import json
import shutil
from pathlib import Path

import pytest
from course import edit
from pypdf import PdfReader
from running import rows

from freebody import build, grade, rekey
from freebody.keys.store import key_bytes, read_key

FORMAT_1 = Path(__file__).parent / "data/keys/format-1"
FORMAT_2 = FORMAT_1.with_name("format-2")
GERMAN = FORMAT_1.with_name("format-2-german")
# A = 314.16 mm^2 and sigma = 127.3 MPa; with the diameter as the radius, 1256.6 mm^2 and 31.83 MPa.
ANSWERS = """student_id,1a,1b,1c,1d,1e
007,314,127.3 (T),-60,PL/(2EA),safe
008,1257,31.8,121,-0.5*P*L/EA,B
"""


def test_a_format_1_key_opens_whole():
    before, after = json.loads((FORMAT_1 / "keys/key.json").read_bytes()), json.loads(key_bytes(read_key(FORMAT_1)))
    assert after == before | {"format": 2, "checksum": after["checksum"]}


@pytest.mark.parametrize("stored", [FORMAT_2, GERMAN])
def test_a_format_2_key_opens_whole(stored):
    assert key_bytes(read_key(stored)) == (stored / "keys/key.json").read_bytes()


def test_a_format_1_key_is_completed_with_what_format_2_records():
    for old, new in zip(*(read_key(folder).students[0].problems[:1] for folder in (FORMAT_1, FORMAT_2)), strict=True):
        assert old.symbol_tex == new.symbol_tex == {"L": "L", "EA": "EA", "P": "P"}
        assert [(part.id, part.positive) for part in old.parts] == [(part.id, part.positive) for part in new.parts]
        assert [part.positive for part in old.parts] == [None, "tension", None, "elongation", None]


@pytest.mark.parametrize("stored", [FORMAT_1, FORMAT_2])
def test_a_stored_key_still_grades(tmp_path, stored):
    folder = shutil.copytree(stored, tmp_path / "old")
    (tmp_path / "answers.csv").write_text(ANSWERS)
    grade(folder, tmp_path / "answers.csv")
    marks = [
        (row["verdict"], row["cause"], row["points"])
        for row in rows(folder / "results/details.csv")
        if row["part"] < "2"
    ]
    assert [points for *_, points in marks[:5]] == ["1", "2", "1", "1", "1"]
    assert marks[5:] == [
        ("wrong", "mistake", "0"),
        ("follow-through", "", "2"),
        ("wrong", "", "0"),
        ("wrong", "sign", "0.5"),
        ("wrong", "", "0"),
    ]


def test_the_first_releases_exam_and_problem_files_still_build(tmp_path):
    built = read_key(build(FORMAT_1 / "exam.toml", FORMAT_1 / "roster.csv", out=tmp_path).folder)
    for new, old in zip(built.students, read_key(FORMAT_1).students, strict=True):
        assert (new.code, new.problems[0].fingerprint) == (old.code, old.problems[0].fingerprint)
        assert [part.answer for part in new.problems[0].parts] == [part.answer for part in old.problems[0].parts]


def test_a_german_key_keeps_its_language_conventions_and_boxes():
    key = read_key(GERMAN)
    assert (key.language, key.decimal, key.scan) == ("de", ",", True)
    assert (key.conventions["moment_side"], key.conventions["symbols.shear_force"]) == ("tension", "Q")
    assert [box[:2] for box in key.students[0].printed.boxes] == [("1a", 2), ("1b", 2), ("1c", 2), ("1d", 2), ("2a", 3)]
    assert [line.points for line in key.students[0].problems[0].parts[3].rubric] == ["1", "1", "1"]


def test_a_german_key_grades_by_itself_in_the_courses_own_words(tmp_path):
    shutil.copytree(GERMAN / "keys", tmp_path / "keys")
    # B_y = (96 * 4 + 15 * 8)/6 = 84 and A_y = 27 kN, so Q = 27 - 48 at D, and M_max = 27^2/24.
    # The rods carry 68 kN on 490.9 mm^2, and 28 kN on 314.2 mm^2.
    answers = "student_id;1a;1b;1c;2a\n007;84 kN nach oben;-21,0;30,4;138,5\n008;84 kN nach unten;-21;30,4;89,1\n"
    (tmp_path / "answers.csv").write_text(answers)
    (tmp_path / "sketches.csv").write_text("student_id,part,points\n007,1d,3\n008,1d,2\n")
    grade(tmp_path, tmp_path / "answers.csv", overrides=tmp_path / "sketches.csv", feedback=True)
    assert [(row["total"], row["max"]) for row in rows(tmp_path / "results/grades.csv")] == [("8", "8"), ("6", "8")]
    feedback = PdfReader(tmp_path / "results/feedback/008.pdf").pages[0].extract_text()
    assert "Frage 1" in feedback and "Nur das Vorzeichen ist falsch." in feedback


def test_a_german_key_is_worked_again_with_no_change(tmp_path):
    folder = shutil.copytree(GERMAN, tmp_path / "old")
    rekeyed = rekey(folder / "exam.toml", out=folder, dry_run=True)
    assert (rekeyed.papers, rekeyed.changed, rekeyed.warnings) == (2, {}, [])
    edit(folder / "generators/stab.toml", "d^2 / 4", "d^2 / 2")
    assert list(rekey(folder / "exam.toml", out=folder, dry_run=True).changed) == ["007", "008"]
