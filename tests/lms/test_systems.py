import subprocess
import sys
import zipfile
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import pytest
from made_up import built, key, part, problem, student, write_csv

from freebody.lms.columns import count_known, has_systems_own_ids
from freebody.lms.systems import QUESTION_EXPORTS, system_of_gradebook
from freebody.render.documents import Front
from freebody.tables.table import read_table

SAMPLES = Path(__file__).parents[1] / "data/lms-samples"
GRADES = """
import sys
from freebody.graders.grade import grade
grade(sys.argv[1], sys.argv[2], gradebook=sys.argv[2], column="Exam")
print(*sys.modules)
"""


@pytest.mark.parametrize(
    ("name", "system"),
    [
        ("blackboard_gradecenter.xls", "Blackboard"),
        ("brightspace_grades.csv", "Brightspace"),
        ("canvas_gradebook.csv", "Canvas"),
        ("gradescope_roster.csv", "a plain table"),
    ],
)
def test_whose_gradebook_it_is(name, system):
    table = read_table(SAMPLES / name, count_known)
    assert system_of_gradebook(table).name == system
    assert has_systems_own_ids(table) == (system == "Canvas")


def test_each_question_export_writes_its_own_kind_of_file():
    grading = key([]).grading.model_copy(update={"credit": {"sign": "0.5"}})
    moodle, canvas, warnings = QUESTION_EXPORTS["moodle"], QUESTION_EXPORTS["canvas"], []
    assert (moodle.ending, canvas.ending) == (".xml", ".zip")
    assert ElementTree.fromstring(moodle.write(Front("Exam"), [], grading, warnings)).tag == "quiz"
    assert warnings == []
    package = zipfile.ZipFile(BytesIO(canvas.write(Front("Exam"), [], grading, warnings)))
    assert "imsmanifest.xml" in package.namelist() and "no partial credit" in warnings[0]


def test_grading_loads_no_writer_of_questions_and_no_generator(tmp_path):
    built(tmp_path, [student("1", [problem([part("1a", 1)])])])
    answers = write_csv(tmp_path / "a.csv", ["student_id", "1a"], [1, 1])
    run = subprocess.run([sys.executable, "-c", GRADES, tmp_path, answers], capture_output=True, text=True, check=True)
    loaded = set(run.stdout.split())
    assert "freebody.lms.moodle" in loaded
    assert not loaded & {"freebody.lms.quizzes.writer", "freebody.generators", "freebody.methods", "typst", "sympy"}
