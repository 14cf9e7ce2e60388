"""The manual's examples run, and its links lead somewhere. Its problem files run with the problem files' tests."""

import re
import shlex
from pathlib import Path

import pytest
from running import freebody, rows

from freebody import __all__ as PUBLIC
from freebody.courses.registry import builtin_ids

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def type_in_the_keys_answers(folder):
    key = rows(folder / "keys/key.csv")
    lines = [f"{row['student_id']},{row['part']},{row['answer']}" for row in key]
    (folder / "answer-sheet.csv").write_text("\n".join(["student_id,part,answer", *lines]))


def replace_all_but_the_seed(exam):
    kept, _ = Path("exam.toml").read_text(encoding="utf-8").split("title =")
    Path("exam.toml").write_text(kept + exam, encoding="utf-8")


def headings(page):
    """As GitHub names them in links."""
    prose = re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))
    titles = re.findall(r"^#+ (.+)", prose, re.MULTILINE)
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles] + re.findall(
        r'id="(.+?)"', prose
    )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_commands_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in "".join(blocks(page, "console")).splitlines():
        program, *arguments = shlex.split(line.removeprefix("$ "))
        if program == "cd":
            monkeypatch.chdir(arguments[0])
            continue
        if arguments[0] == "grade":
            type_in_the_keys_answers(Path(arguments[1]))
        if arguments[0] == "check" and page.name == "README.md":
            exam, problem = blocks(page, "toml")
            replace_all_but_the_seed(exam)
            Path("generators/stab.toml").write_text(problem, encoding="utf-8")
        run = freebody(*arguments)
        assert run.returncode == 0, f"{line}\n{run.stdout}{run.stderr}"
        if arguments[0] == "grade":
            assert {row["percent"] for row in rows(f"{arguments[1]}/results/grades.csv")} == {"100"}


def test_the_walk_through_prints_what_it_quotes(tmp_path, monkeypatch):
    """As far as it goes without a scanner and a browser. docs/walk_through.py does the rest."""
    page = ROOT / "docs/walk-through.md"
    monkeypatch.chdir(tmp_path)
    printed = ""
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("py -m freebody scan"):
            break
        if line == "cd midterm":
            monkeypatch.chdir("midterm")
        elif line == "notepad exam.toml":
            replace_all_but_the_seed(*blocks(page, "toml"))
        elif line == "notepad roster.csv":
            Path("roster.csv").write_text(*blocks(page, "csv"), encoding="utf-8")
        elif line.startswith("py -m freebody"):
            run = freebody(*line.split()[3:])
            assert (run.returncode, run.stderr) == (0, ""), line
            printed += run.stdout
    *quoted, _scan, _rekey = (text.replace("\\", "/") for text in blocks(page, "text"))
    assert [text for text in quoted if text not in printed.replace("\\", "/")] == []


def test_the_exam_file_and_the_scripts_run(tmp_path, monkeypatch, capsys):
    freebody("init", tmp_path / "course")
    monkeypatch.chdir(tmp_path / "course")
    exam = "".join(blocks(ROOT / "docs/exam-file.md", "toml") + blocks(ROOT / "docs/marking.md", "toml"))
    Path("exam.toml").write_text(exam, encoding="utf-8")
    for script in blocks(ROOT / "docs/python.md", "python"):
        exec(script, {})
    # 12 * 4/6, and that times 2.
    assert capsys.readouterr().out == f"{len(rows('roster.csv'))} []\n8 16\n"


def test_every_public_name_is_in_the_manual():
    named = re.findall(r"`@?(\w+)", (ROOT / "docs/python.md").read_text(encoding="utf-8"))
    assert set(PUBLIC) - set(named) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    outside_code = re.sub(r"(?<!`)`[^`\n]+`", "", page.read_text(encoding="utf-8"))
    links = re.findall(r'(?:\]\(|src=")([\w./-]+)[)"#]', outside_code)
    assert [link for link in links if not (page.parent / link).exists()] == []
    places = re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", outside_code)
    assert [(file, place) for file, place in places if place not in headings(page.parent / (file or page.name))] == []


def test_the_gallery_shows_every_generator():
    assert re.findall(r"^`(\S+)`:", (ROOT / "docs/gallery.md").read_text(encoding="utf-8"), re.MULTILINE) == list(
        builtin_ids()
    )
