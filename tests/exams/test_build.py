import math
import os
import subprocess
from collections import Counter

import pikepdf
import pytest
from course import contents, problems_by_student, write_exam, write_roster
from made_up import part, problem, student
from pypdf import PdfReader
from running import command, freebody, rows

from freebody import InputError, build
from freebody.exams.building.class_files import answer_workbook
from freebody.keys.packed import pack

BEAM = 'use = "beams/overhang"'
ROD = 'use = "rod.toml"'
FEW = ROD + '\nset = { F = "30 kN", d = { choices = [16, 20, 25] } }'


def built(folder, students, *problems, out="out", head="", **options):
    exam, roster = write_exam(folder, *problems, head=head), write_roster(folder, students)
    return build(exam, roster, out=folder / out, **options)


def givens(result, problem=0):
    return {name: problems[problem]["given"] for name, problems in problems_by_student(result.folder).items()}


def test_the_key_holds_the_right_answers_and_the_paper_does_not(tmp_path):
    result = built(tmp_path, ["007", "008"])
    for row in rows(result.folder / "keys/key.csv"):
        given = givens(result)[row["student_id"]]
        area = math.pi * (float(given["d"]) * 1000) ** 2 / 4
        expected = {"1a": area, "1b": float(given["F"]) / area}[row["part"]]
        assert [float(row[name]) for name in ("low", "answer", "high")] == pytest.approx(
            [0.99 * expected, expected, 1.01 * expected], rel=1e-10
        )
        texts = [
            "".join(page.extract_text() for page in PdfReader(result.folder / name / f"{row['student_id']}.pdf").pages)
            for name in ("papers", "keys/solutions")
        ]
        assert f"{expected:.4g}" not in texts[0]
        assert f"{expected:.4g}" in texts[1]
    assert list(rows(result.folder / "answer-sheet.csv")[0]) == ["student_id", "name", "1a [mm^2]", "1b [MPa]"]
    assert not any(b"secret" in content for content in contents(result.folder).values())


def test_each_paper_starts_on_a_new_sheet(tmp_path):
    folder = built(tmp_path, ["1", "2"], ROD, ROD).folder
    with pikepdf.open(folder / "print.pdf", attempt_recovery=False) as whole:
        assert whole.check_pdf_syntax() == []
    pages = PdfReader(folder / "print.pdf", strict=True).pages
    assert pages[5].extract_text() == PdfReader(folder / "papers/2.pdf").pages[1].extract_text()
    assert [bool(page.extract_text()) for page in pages] == [True, True, True, False] * 2


def test_a_problem_depends_on_neither_the_roster_nor_the_other_problems(tmp_path):
    first = built(tmp_path, ["a", "b", "c"], BEAM, out="first")
    second = built(tmp_path, ["z", "c", "b", "a"], ROD, BEAM, out="second")
    assert givens(first).items() <= givens(second, 1).items()


def test_jobs_and_the_hash_seed_change_no_byte(tmp_path):
    exam, roster = write_exam(tmp_path, BEAM, FEW), write_roster(tmp_path, list("abcdef"))
    for jobs in (1, 2):
        arguments = command("build", exam, "--roster", roster, "-o", tmp_path / str(jobs), "--jobs", jobs)
        subprocess.run(arguments, env=os.environ | {"PYTHONHASHSEED": str(jobs)}, check=True, capture_output=True)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_few_variants_are_spread_evenly_whatever_the_order(tmp_path):
    result = built(tmp_path, list("abcdefghijk"), FEW)
    assert sorted(Counter(given["d"] for given in givens(result).values()).values()) == [3, 4, 4]
    assert "only 3 variants for 11 students" in result.warnings[0]
    assert givens(built(tmp_path, list("kjihgfedcba"), FEW, out="reversed")) == givens(result)


def test_just_enough_variants_go_one_to_each(tmp_path):
    result = built(tmp_path, list("abcdefgh"), ROD + '\nset = { F = "30 kN", d = { from = 16, to = 23, step = 1 } }')
    assert len({given["d"] for given in givens(result).values()}) == 8
    assert result.warnings == []


@pytest.mark.parametrize("edit", ["", 'examiner = "Somebody"'])
def test_a_late_student_changes_nobody_else(tmp_path, edit):
    result = built(tmp_path, ["b", "c"], FEW)
    before, papers = problems_by_student(result.folder), contents(result.folder / "papers")
    assert built(tmp_path, ["a", "b", "c"], FEW, head=edit).new == 1
    assert before.items() <= problems_by_student(result.folder).items()
    assert len({given["d"] for given in givens(result).values()}) == 3
    assert (papers.items() <= contents(result.folder / "papers").items()) == (not edit)


def test_a_late_students_paper_is_not_left_to_be_found_in_the_whole_print(tmp_path):
    exam, hint = write_exam(tmp_path), "take only what is new"
    assert hint not in freebody("build", exam, "--roster", write_roster(tmp_path, "a"), "--jobs", 1).stdout
    assert hint in freebody("build", exam, "--roster", write_roster(tmp_path, "ab"), "--jobs", 1).stdout


@pytest.mark.parametrize(
    ("students", "problems", "named"),
    [
        (["a"], [ROD], "the papers of b would be dropped"),
        (["a", "b"], [ROD + '\nset = { F = "1 kN" }'], "problem 1 of student a would change: other values of F"),
        (["a", "b"], [ROD + "\npoints = 8"], "the points of 1a from 1 to 4"),
        (["a", "b"], [ROD, ROD], "2 problems in place of 1"),
    ],
)
def test_changing_an_issued_key_is_refused_unless_forced(tmp_path, students, problems, named):
    folder = built(tmp_path, ["a", "b"]).folder
    before = contents(folder)
    arguments = ("build", write_exam(tmp_path, *problems), "--roster", write_roster(tmp_path, students), "-o", folder)
    refused = freebody(*arguments)
    assert (refused.returncode, named in refused.stderr) == (2, True)
    assert contents(folder) == before
    assert freebody(*arguments, "--force").returncode == 0
    assert (folder / "keys/key.backup-1.json").read_bytes() == before["keys/key.json"]
    assert sorted(path.stem for path in (folder / "papers").iterdir()) == students


def test_answers_typed_into_the_workbook_survive_a_new_build(tmp_path):
    sheet = built(tmp_path, ["a"]).folder / "answer-sheet.xlsx"
    sheet.write_bytes(typed := answer_workbook([pack(student("a", []), [problem([part("1a", 12)])])]))
    assert "answer-sheet.backup-1.xlsx" in built(tmp_path, ["a", "b"]).warnings[0]
    assert sheet.with_name("answer-sheet.backup-1.xlsx").read_bytes() == typed


def test_answers_typed_into_the_sheet_survive_a_new_build(tmp_path):
    sheet = built(tmp_path, ["a"]).folder / "answer-sheet.csv"
    assert built(tmp_path, ["a", "b"]).warnings == []
    sheet.write_bytes(typed := sheet.read_bytes().replace(b",,", b",12,34"))
    assert "answer-sheet.backup-1.csv" in built(tmp_path, ["a", "b", "c"]).warnings[0]
    assert sheet.with_name("answer-sheet.backup-1.csv").read_bytes() == typed


def test_copies_are_named_by_their_codes_and_can_grow(tmp_path):
    exam = write_exam(tmp_path)
    before = problems_by_student(build(exam, copies=2).folder)
    result = build(exam, copies=3)
    assert before.items() < problems_by_student(result.folder).items()
    for code in before:
        assert f"paper {code}" in PdfReader(result.folder / "papers" / f"{code}.pdf").pages[1].extract_text()


def test_picked_problems_are_worth_the_same(tmp_path):
    result = built(tmp_path, list("abcdefgh"), 'pick = ["rod.toml", "beams/overhang"]')
    problems = [own[0] for own in problems_by_student(result.folder).values()]
    assert len({problem["generator"] for problem in problems}) == 2
    assert len({sum(float(part["points"]) for part in problem["parts"]) for problem in problems}) == 1


def test_ids_stay_inside_the_folder_and_apart(tmp_path):
    ids = ["../x", "/etc/x", "a\\b", "CON", "007", ".."]
    result = built(tmp_path, ids)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["exam.toml", "out", "rod.toml", "roster.csv"]
    assert len(list((result.folder / "papers").iterdir())) == len(ids)
    assert (result.folder / "papers/007.pdf").is_file()
    assert list(problems_by_student(result.folder)) == ids


@pytest.mark.parametrize(
    ("head", "problem", "told"),
    [
        ('corse = "x"', ROD, "'corse' is not a known key. Did you mean 'course'?"),
        ("[grading]\ncredit = { sing = 0.5 }", ROD, "grading, credit: 'sing' is not a known key. Did you mean 'sign'?"),
        ("", ROD + "\npionts = 3", "problem 1: 'pionts' is not a known key. Did you mean 'points'?"),
        ("", 'use = "beams/overhung"', "Did you mean 'beams/overhang'?"),
        ("", BEAM + '\nset = { q = "12 kN" }', "the unit kN does not fit, as q is force/length"),
        ("", BEAM + '\nset = { qq = "12 kN/m" }', "no given 'qq' to set. Did you mean 'q'?"),
        ("", BEAM + '\nset = { M_max = "12 kN*m" }', "no given 'M_max' to set"),
        ("", BEAM + '\nset = { c = "30 m" }', "with c = 30 m"),
        ("", BEAM + '\nset = { L = "-6 m" }', "must be positive"),
        ("", "points = 3", "give either use"),
        ('units = "metric"', ROD, "'SI' or 'US'"),
        ("[grading]\ntolerance = '1 kN'", ROD, "percentage"),
        ("instructions = '$\\input{x}$'", ROD, r"\input is not a command"),
        ("course = ", ROD, "line 3"),
    ],
)
def test_bad_input_gets_one_message(tmp_path, head, problem, told):
    run = freebody("build", write_exam(tmp_path, problem, head=head), "--copies", 1)
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert "exam.toml" in run.stderr
    assert told in run.stderr
    assert not (tmp_path / "build").exists()


def test_help_imports_nothing_heavy():
    run = subprocess.run(
        [*command("--help")[:1], "-X", "importtime", *command("--help")[1:]], capture_output=True, text=True
    )
    assert "build" in run.stdout
    assert not {"sympy", "numpy", "typst", "pydantic"} & {
        line.split("|")[-1].strip() for line in run.stderr.splitlines()
    }


def test_an_impossible_area_and_a_given_left_off_the_page_are_warned_of(tmp_path):
    exam = write_exam(tmp_path, BEAM, 'use = "tube.toml"')
    tube = (tmp_path / "rod.toml").read_text().replace("d^2 / 4", "(d^2 - (50 mm)^2) / 4").replace("{F}", "a load")
    (tmp_path / "tube.toml").write_text(tube)
    negative, missing = build(exam, write_roster(tmp_path, "123")).warnings
    assert negative.startswith("Problem 2, on the paper of 1 and 2 more: A is negative.")
    assert missing.startswith("Problem 2, on the paper of 1 and 2 more: an answer needs F")


@pytest.mark.parametrize("options", [{"engine": "tex"}, {"jobs": 0}, {"copies": 2.5}])
def test_a_scripts_arguments_are_checked(tmp_path, options):
    with pytest.raises(InputError, match=f"{next(iter(options))} cannot be"):
        build(write_exam(tmp_path), **{"copies": 1} | options)
