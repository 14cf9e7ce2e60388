"""Printed commands run in the user's shell, and backslashes work in names."""

import json
import platform
import shlex
import shutil
import sys
from pathlib import PureWindowsPath

import pytest
from course import ROD, write_exam
from running import freebody

from freebody import check, preview
from freebody.cli.console import as_typed_here, command_line, to_type
from freebody.exams.exam_file import read_exam


@pytest.mark.parametrize(
    ("word", "quoted"),
    [
        (PureWindowsPath("C:/Kurs/Prüfung/exam.toml"), r"C:\Kurs\Prüfung\exam.toml"),
        (PureWindowsPath("My course/exam.toml"), r'"My course\exam.toml"'),
        ("q=12 kN/m", '"q=12 kN/m"'),
        ("R&D(1)", '"R&D(1)"'),
        ("O'Brien", '"O\'Brien"'),
        ("my folder\\", r'"my folder\\"'),
        ("2%", "2%"),
        ("a b%PATH%", '"a b"^%PATH^%'),
        ("", '""'),
    ],
)
def test_a_word_is_quoted_for_each_shell(word, quoted, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    assert command_line("freebody", word) == f"freebody {quoted}"
    monkeypatch.setattr(platform, "system", lambda: "Linux")
    assert shlex.split(command_line("freebody", word)) == ["freebody", str(word)]


@pytest.mark.parametrize(
    ("system", "started_as", "on_path", "prefix", "program"),
    [
        ("Windows", "freebody/__main__.py", ["freebody", "py"], "/base", "freebody"),
        ("Windows", "freebody/__main__.py", ["py"], "/base", "py -m freebody"),
        ("Windows", "freebody/__main__.py", ["py", "python3"], "/venv", "python3 -m freebody"),
        ("Darwin", "freebody/__main__.py", ["python3"], "/base", "python3 -m freebody"),
        ("Linux", "freebody/__main__.py", [], "/venv", "/bin/python3 -m freebody"),
        ("Linux", ".venv/bin/freebody", ["python3"], "/venv", ".venv/bin/freebody"),
    ],
)
def test_the_next_command_names_a_program_that_is_found(system, started_as, on_path, prefix, program, monkeypatch):
    monkeypatch.setattr(platform, "system", lambda: system)
    monkeypatch.setattr(shutil, "which", lambda name: f"/bin/{name}" if name in on_path else None)
    facts = {"argv": [started_as], "executable": "/bin/python3", "prefix": prefix, "base_prefix": "/base"}
    for name, value in facts.items():
        monkeypatch.setattr(sys, name, value)
    assert to_type("mark", "build") == f"{program} mark build"
    assert as_typed_here("Use `freebody rekey` (freebody mark), not freebody as such or `freebody.pot`.") == (
        f"Use `{program} rekey` ({program} mark), not freebody as such or `freebody.pot`."
    )


def test_errors_and_usage_name_a_program_that_is_found(tmp_path, monkeypatch):
    monkeypatch.setattr("freebody.cli.console._python", lambda: "py")
    monkeypatch.setattr("freebody.cli.console._program", lambda: ["py", "-m", "freebody"])
    monkeypatch.setattr("freebody.scans.scan.find_spec", lambda name: None)
    assert "`py -m freebody list` shows" in freebody("preview", "beams/none").stderr
    assert "Try 'py -m freebody build -" in freebody("build").stderr
    assert '`py -m pip install "freebody[scan]"`' in freebody("scan", tmp_path, "pile.pdf").stderr
    assert freebody("--version").stdout.startswith("freebody, version")


def test_the_hints_for_set_use_double_quotes():
    for done in (freebody("preview", "--help"), freebody("preview", "beams/overhang", "--set", "q")):
        assert '"q=12 kN/m"' in " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize(
    ("typed", "saved", "advice"),
    [
        ("roster.csv", "roster.csv.txt", "Did you mean roster.csv.txt?"),
        ("roster", "Roster.xlsx", "Did you mean Roster.xlsx?"),
        ("roster.csv", "roster-2.csv", "Check its name."),
        ("gone/roster.csv", "roster.csv.txt", "Check its name."),
    ],
)
def test_a_hidden_ending_is_pointed_out(typed, saved, advice, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / saved).touch()
    assert advice in freebody("build", write_exam(tmp_path, 'use = "beams/overhang"'), "--roster", typed).stderr


def test_backslashes_in_names(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "generators").mkdir()
    (tmp_path / "generators/tie.toml").write_text(ROD)
    (tmp_path / "exams").mkdir()
    exam = write_exam(tmp_path / "exams", r"use = '..\generators\tie.toml'", r"pick = ['beams\overhang']")
    assert [slot.generators[0].id for slot in read_exam(exam).slots] == ["own/tie", "beams/overhang"]
    assert preview(r"beams\overhang") == preview("beams/overhang")
    assert [result.problem for result in check(r"beams\overhang", variants=1, units="SI")] == ["beams/overhang"]
    assert len(json.loads(freebody("check", r"exams\exam.toml", "--variants", 1, "--json").stdout)["results"]) == 2
    assert 'use = "generators/tie.toml"' in freebody("preview", r"generators\tie.toml").stdout
    assert freebody("practice", r"exams\exam.toml", "-o", "a.html").returncode == 0
    assert freebody("practice", "--topic", r"beams\overhang", "--count", 1, "-o", "b.html").returncode == 0
