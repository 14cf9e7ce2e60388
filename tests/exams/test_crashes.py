"""A crash is one message that says whose fault it is, and `--debug` shows where."""

import operator
from functools import partial

import pytest
from course import write_exam
from running import freebody

import freebody as package
from freebody import InputError
from freebody.checks import preview
from freebody.exams import workers

BROKEN = """from freebody import FORCE, between, generator

def helper():
    return {}["absent"]

@generator("mine/broken")
def write(p):
    F = p.given("F", between(11, 90, 1, "kN"))
    p.text("Double {F}.")
    p.ask("R", 2 * F, FORCE, "Result.", check=lambda: helper())
"""


def test_version():
    assert freebody("--version").stdout.split()[-1] == package.__version__


def test_our_own_crash_is_one_message(monkeypatch):
    monkeypatch.setattr(preview, "describe", None)
    arguments = ("preview", "beams/overhang", "--json")
    for debugged in (freebody("--debug", *arguments), freebody(*arguments, "--debug")):
        assert debugged.returncode == 2 and 'preview.py", line' in debugged.stderr
    done = freebody(*arguments)
    [line] = done.stderr.splitlines()
    assert done.returncode == 2 and line.startswith("Error: TypeError") and "a fault in Freebody" in line


def test_a_crash_in_a_courses_python_names_its_line(tmp_path, monkeypatch):
    (tmp_path / "broken.py").write_text(BROKEN)
    monkeypatch.setattr(preview, "describe", lambda variant: variant.routes[0].find())
    [line] = freebody("preview", tmp_path / "broken.py", "--json").stderr.splitlines()
    assert "broken.py, line 4: KeyError" in line and "Freebody" not in line


def test_debug_shows_the_cause_of_bad_input(tmp_path):
    assert "FileNotFoundError" not in freebody("preview", tmp_path / "absent.toml").stderr
    assert "FileNotFoundError" in freebody("preview", tmp_path / "absent.toml", "--debug").stderr


def test_debug_shows_a_workers_traceback(tmp_path):
    (tmp_path / "broken.py").write_text(BROKEN.replace("2 * F", "helper()"))
    arguments = ("build", write_exam(tmp_path, 'use = "broken.py"'), "--copies", 2, "--jobs", 2)
    [line] = freebody(*arguments).stderr.splitlines()
    assert "broken.py, line 4" in line
    shown = freebody(*arguments, "--debug").stderr
    assert "line 4, in helper" in shown and "in _work" in shown


@pytest.mark.parametrize("jobs", [1, 2])
def test_debug_shows_a_crash_that_check_reports(tmp_path, jobs, capfd):
    (tmp_path / "broken.py").write_text(BROKEN)
    done = freebody("check", tmp_path / "broken.py", "--variants", 1, "--jobs", jobs, "--debug")
    assert done.returncode == 1 and "line 4, in helper" in done.stderr + capfd.readouterr().err


def test_a_process_that_joins_in_keeps_the_order_of_results_and_of_errors():
    def looked_up(names):
        return list(workers.run(partial, (operator.getitem, "abcdefghij"), names, jobs=2, joins_in=True))

    assert looked_up(range(10)) == list("abcdefghij")
    # This process meets its own error long before the other has started.
    with pytest.raises(InputError, match="IndexError"):
        looked_up([10, "not a number"])


def test_a_workers_own_crash_is_our_fault():
    with pytest.raises(InputError) as caught:
        list(workers.run(int, ("not a number",), [1, 2], jobs=2))
    assert caught.value.kind == "internal" and "in _worker" in str(caught.value.__cause__)
