"""The `init` and `list` commands."""

import json
import tomllib

from running import freebody

from freebody.exams.banks import find_bank


def exam(folder):
    return tomllib.loads((folder / "exam.toml").read_text("utf-8"))


def test_a_new_course_builds(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    assert [freebody("init", folder).returncode for folder in (first, second)] == [0, 0]
    assert exam(first)["seed"] != exam(second)["seed"] and len(exam(first)["seed"]) >= 32
    done = freebody("build", first / "exam.toml", "--roster", first / "roster.csv", "-o", first / "out", "--jobs", 1)
    assert done.returncode == 0, done.stderr
    assert len(list((first / "out/papers").iterdir())) == 5


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "roster.csv").write_text("mine")
    assert freebody("init", tmp_path).returncode == 0
    before = exam(tmp_path)
    assert freebody("init", tmp_path).returncode == 2
    assert ((tmp_path / "roster.csv").read_text(), exam(tmp_path)) == ("mine", before)


def test_init_from_a_bank(tmp_path):
    assert "Did you mean 'tutorials'" in freebody("init", tmp_path, "--bank", "tutorial").stderr
    assert not list(tmp_path.iterdir())
    assert freebody("init", tmp_path, "--bank", "tutorials").returncode == 0
    copied = exam(tmp_path)
    assert copied.pop("seed")
    assert copied == tomllib.loads(find_bank("tutorials").read_text("utf-8"))


def test_list_shows_the_courses_own_too(tmp_path, monkeypatch):
    freebody("init", tmp_path)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "generators/broken.toml").write_text("title =")
    (tmp_path / "banks").mkdir()
    (tmp_path / "banks/quiz.toml").write_text('title = "Quiz"\n[[problem]]\nuse = "own/tie-rod"\n')
    done = freebody("list", "--json")
    found = json.loads(done.stdout)
    assert {"id": "own/tie-rod", "topic": "own", "title": "Tie rod", "level": 2, "minutes": 6} in found["generators"]
    assert {"name": "quiz", "title": "Quiz"} in found["banks"]
    assert "broken.toml" in done.stderr
    assert freebody("check", "quiz", "--variants", 1, "--jobs", 1).returncode == 0
    assert {item["topic"] for item in json.loads(freebody("list", "beams", "--json").stdout)["generators"]} == {"beams"}
    assert "Did you mean 'beams'" in freebody("list", "beam").stderr
