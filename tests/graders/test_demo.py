import pytest
from pypdf import PdfReader
from running import freebody, rows


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    assert freebody("demo", folder).returncode == 0
    return folder


def test_the_made_up_class_shows_what_grading_does(demo):
    results = demo / "build/results"
    grades, details = rows(results / "grades.csv"), rows(results / "details.csv")
    assert [row["status"] for row in grades] == ["graded"] * 11 + ["absent"]
    assert grades[0]["percent"] == "100"
    assert {row["verdict"] for row in details} == {"correct", "follow-through", "wrong", "blank", "unreadable"}
    assert {row["cause"] for row in details} >= {"sign", "scale", "rounding", "mistake"}
    assert [row["part"] for row in details if row["student_id"] == "0012303" and row["verdict"] != "correct"] == ["4c"]
    assert [(row["student_id"], row["source_id"]) for row in rows(results / "similar.csv")] == [("0012310", "0012301")]


def test_feedback_ends_with_the_students_own_solution(demo):
    pages = [page.extract_text() for page in PdfReader(demo / "build/results/feedback/0012304.pdf").pages]
    solution = [page.extract_text() for page in PdfReader(demo / "build/keys/solutions/0012304.pdf").pages]
    assert "given the answer to 1a" in pages[0] and pages[-len(solution) :] == solution


def test_it_runs_twice_to_the_same_bytes(demo):
    def results():
        return {path: path.read_bytes() for path in (demo / "build/results").rglob("*") if path.is_file()}

    before = results()
    assert freebody("demo", demo).returncode == 0
    assert results() == before


def test_it_overwrites_nobodys_exam(tmp_path):
    (tmp_path / "exam.toml").write_text("mine")
    assert freebody("demo", tmp_path).returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
