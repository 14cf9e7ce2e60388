import re
import tomllib
from pathlib import Path

import pytest
from course import ROD, problems_by_student, write_exam, write_roster
from problem_files import asked, write
from pypdf import PdfReader
from running import freebody, rows

import freebody as package
from freebody import InputError, build, grade, practice
from freebody.courses.registry import builtin, builtin_ids

BANKS = {
    path.stem: tomllib.loads(path.read_text()) for path in (Path(package.__file__).parent / "banks").glob("*.toml")
}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def generators_in(path):
    titles = {builtin(name).title.replace("'", "’"): builtin(name) for name in builtin_ids()}
    return [titles[title.replace("'", "’")] for title in re.findall(r"Problem \d+ (.+?) [\d.]+ points", text_of(path))]


def test_problems_run_easy_to_hard_before_answers_and_solutions():
    assert freebody("practice", "--topic", "beams", "deflection", "--count", 6, "-o", "set.pdf").returncode == 0
    found, text = generators_in("set.pdf"), text_of("set.pdf")
    assert len({generator.id for generator in found}) == 6
    assert {generator.topic for generator in found} == {"beams", "deflection"}
    assert [g.level for g in found] == sorted(g.level for g in found)
    assert text.index("Problem 6") < text.index("Answers") < text.index("Solution 1")


def test_the_seed_decides_the_set():
    sets = [practice(topics=["beams"], count=2, seed=seed, out="a.pdf").files[0].read_bytes() for seed in (1, 2, 1)]
    assert sets[0] == sets[2] != sets[1]


def test_a_level_filters_and_a_large_count_repeats_generators():
    found = generators_in(practice(topics=["trusses", "beams"], level=1, count=9, out="a.pdf").files[0])
    assert [generator.level for generator in found] == [1] * 9


def test_a_set_avoids_the_variants_of_a_built_exam(tmp_path):
    exam = write_exam(tmp_path, 'use = "rod.toml"\nset = { F = "30 kN", d = { choices = [16, 20, 25] } }')
    issued = problems_by_student(build(exam, write_roster(tmp_path, ["a", "b"])).folder)
    [left] = {16, 20, 25} - {round(float(problems[0]["given"]["d"]) * 1000) for problems in issued.values()}
    for seed in range(4):
        assert f"diameter {left} mm" in text_of(practice(exam, seed=seed, out="a.pdf").files[0])
    assert "secret" not in practice(exam, out="a.html").files[0].read_text()


def test_a_banks_tolerance_decides_which_draws_serve(tmp_path):
    # 113.67 - 101.33 = 12.33, but 114 - 101 = 13: over 3 % off, yet within this bank's 10 %.
    steps = {"x": "a / 3", "y": "b / 3", "d": "x - y"}
    (tmp_path / "thirds.toml").write_text(
        'title = "Thirds"\ntext = "Take {a} and {b}, at {t}."\n'
        '[given]\na = "341 kN"\nb = "304 kN"\nt = { choices = [1, 2] }\n'
        + "".join(f'[[step]]\nname = "{name}"\nformula = "{formula}"\nunit = "kN"\n' for name, formula in steps.items())
        + 'ask = "The difference."\n'
    )
    exam = write_exam(tmp_path, 'use = "thirds.toml"', head='[grading]\ntolerance = "10%"')
    assert "12.33" in text_of(practice(exam, out="a.pdf").files[0])


def test_each_student_practises_where_they_lost_points(tmp_path):
    exam = write_exam(tmp_path, 'use = "beams/overhang"', 'use = "axial/stepped-bar"')
    folder = build(exam, write_roster(tmp_path, ["all-right", "beams", "axial", "absent"])).folder
    failed = {"all-right": "", "beams": "1", "axial": "2"}
    typed = [row for row in rows(folder / "keys/key.csv") if row["student_id"] in failed]
    lines = [
        f"{r['student_id']},{r['part']},{'' if r['part'][0] == failed[r['student_id']] else r['answer']}" for r in typed
    ]
    (tmp_path / "answers.csv").write_text("\n".join(["student_id,part,answer", *lines]))
    grade(folder, tmp_path / "answers.csv")
    made = practice(weak=folder / "results", count=3, out="sets")
    assert sorted(path.name for path in made.files) == ["axial.pdf", "beams.pdf"]
    for path in made.files:
        assert [generator.topic for generator in generators_in(path)] == [path.stem] * 3
    assert "all-right, absent" in made.warnings[0]


def graded_blank(exam, students):
    """Each made-up student gives one wrong answer and nothing else."""
    folder = build(exam, write_roster(exam.parent, students)).folder
    Path("answers.csv").write_text("\n".join(["student_id,1a", *(f"{student},987654" for student in students)]))
    return grade(folder, "answers.csv").folder


def test_a_problem_without_unused_variants_does_not_stop_the_sets(tmp_path):
    (tmp_path / "generators").mkdir()
    write(tmp_path / "generators", "fixed.toml", text="{F}", given={"F": "3 kN"}, step=[asked("R", "2 F", "kN")])
    exam = write_exam(tmp_path, 'use = "own/fixed"', 'use = "axial/stepped-bar"')
    results = graded_blank(exam, ["ab", "AB"])
    made = practice(weak=results, count=2, out="sets")
    assert len({path.name.lower() for path in made.files}) == 2
    assert [[g.id for g in generators_in(path)] for path in made.files] == [["axial/stepped-bar"]] * 2
    assert ["fixed.toml has no variant left" in warning for warning in made.warnings] == [True]
    with pytest.raises(InputError, match="no variant left"):
        practice(topics="own", out="a.pdf")


def test_a_set_bears_the_name_without_the_guard_that_the_results_give_it(tmp_path):
    results = graded_blank(write_exam(tmp_path, 'use = "axial/stepped-bar"'), {"s1": "@ada"})
    assert "'@ada" in (results / "grades.csv").read_text(encoding="utf-8")
    [file] = practice(weak=results, count=1, out="sets").files
    assert set(re.findall(r"['’‘]?@ada", text_of(file))) == {"@ada"}


def test_a_level_that_a_students_topics_lack_is_told(tmp_path):
    (tmp_path / "generators").mkdir()
    (tmp_path / "generators/rod.toml").write_text(ROD)
    made = practice(weak=graded_blank(write_exam(tmp_path, 'use = "own/rod"'), ["a"]), level=3, out="sets")
    assert made.files == [] and "No set for a: no problem of level 3" in made.warnings[0]


def test_a_set_warns_of_a_given_that_its_page_lacks(tmp_path):
    (tmp_path / "rod.toml").write_text(ROD.replace("{d}", "20 mm"))
    [warning] = practice(topics="rod.toml", count=2, out="a.pdf").warnings
    assert warning.startswith("rod.toml: an answer needs d")


@pytest.mark.parametrize(
    "call",
    [
        lambda: practice(topics="beams", count=0, out="a.pdf"),
        lambda: practice(topics="beams", units="si", out="a.pdf"),
        lambda: package.preview("beams/overhang", units="si"),
        lambda: package.check("beams/overhang", variants=0),
        lambda: package.export("tutorials", to="Moodle", out="a.xml"),
    ],
)
def test_a_scripts_arguments_are_checked(call):
    with pytest.raises(InputError, match="cannot be"):
        call()


def test_the_banks_use_every_generator():
    assert {problem["use"] for bank in BANKS.values() for problem in bank["problem"]} == set(builtin_ids())


def test_the_tutorials_are_eleven_sheets():
    names = [path.name for path in practice("tutorials", out="sheets").files]
    assert (len(names), names[4]) == (11, "05-week-5-mohrs-circle.pdf")


@pytest.mark.parametrize(("name", "weeks"), [("statics", 11), ("structural-analysis", 12)])
def test_a_terms_bank_has_weekly_sheets_that_build_alone(name, weeks):
    chapters = [problem["chapter"] for problem in BANKS[name]["problem"] if "chapter" in problem]
    assert [chapter.partition(":")[0] for chapter in chapters] == [f"Week {n + 1}" for n in range(weeks)]
    assert freebody("init", "course", "--bank", name).returncode == 0
    [problems] = problems_by_student(build("course/exam.toml", copies=1, chapter=1).folder).values()
    assert [problem["generator"] for problem in problems] == [p["use"] for p in BANKS[name]["problem"][:2]]


def test_each_chapter_of_the_problem_book_opens_with_formulas():
    text = text_of(practice("problem-book", out="book.pdf").files[0])
    assert re.findall(r"Chapter (\d): [A-Za-z ]+? Formulas:", text) == list("123456789")


@pytest.mark.parametrize(
    "name", ["first-course-final", "advanced-structures", "advanced-sketches", "axial-homework-us"]
)
def test_a_bank_becomes_a_course(name):
    assert freebody("init", "course", "--bank", name).returncode == 0
    built = problems_by_student(build("course/exam.toml", copies=1).folder)
    assert [p["generator"] for own in built.values() for p in own] == [p["use"] for p in BANKS[name]["problem"]]


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["--topic", "beems"], "Did you mean 'beams'"),
        (["tutorial"], "Did you mean 'tutorials'"),
        ([], "Give one of a bank"),
        (["--topic", "beams/overhang", "--level", 3], "has level 3"),
        (["--weak", "."], "no topics.csv"),
    ],
)
def test_bad_input_gets_one_message(arguments, told):
    run = freebody("practice", *arguments, "-o", "a.pdf")
    assert (run.returncode, told in run.stderr) == (2, True)
