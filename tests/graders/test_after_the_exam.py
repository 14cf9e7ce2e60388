"""All that a student sees after the exam, in a language that is English in capitals. Every student is made up."""

import ast
import email
import email.policy
import re
import shutil
import zipfile
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest
from course import write_exam
from exams.test_answer_sheet import canvas_questions, canvas_report, moodle_questions, moodle_report
from made_up import part, problem, write_csv
from pypdf import PdfReader
from render.test_languages import Readable, in_capitals, small_words
from running import rows

from freebody import build, export, grade, graders, handout
from freebody.courses.registry import builtin
from freebody.graders.notes import Maths, symbol, term
from freebody.keys.store import read_key
from freebody.locales.catalogues import Catalogue
from freebody.messages import Language
from freebody.problems.answer_key import symbols_as_printed
from freebody.problems.editing.edits import translated
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter

ROD = """
title = "ROD"
text = "DIAMETER {d}, FORCE {F}."
[given]
F = { from = 20, to = 80, step = 0.5, unit = "kN" }
d = { from = 16, to = 40, step = 1, unit = "mm" }
[[step]]
name = "alpha_0"
formula = "pi * d^2 / 4"
unit = "mm^2"
[[step]]
name = "sigma"
formula = "F / alpha_0"
unit = "MPa"
ask = "STRESS."
[[step]]
name = "P"
formula = "alpha_0 * (100 MPa) - F / 20"
unit = "kN"
ask = "RESERVE."
[[step]]
name = "Q"
formula = "2 * P"
unit = "kN"
ask = "TWICE."
[[step]]
name = "why"
ask = "WHY?"
answer = "SO."
"""
CATALOGUE = r"""
msgid "Your marks"
msgstr "OWN #[WORDS]"

msgid "{exam}: your marks"
msgstr "{exam}: NOTE FÜR SIE =?utf-8?q?=0ABcc:x?="
"""
NAMES = {"Test", "mm", "MPa", "pdf"}
CLASS = [(str(n), f"STUDENT {n}", f"{n}@example.org") for n in range(101, 105)]


@pytest.fixture(scope="module", autouse=True)
def capitals():
    looked_up = Catalogue.ngettext

    def in_place_of_english(self, singular, plural, count):
        if singular == "feedback.pdf":
            return "../RÜCK/MELDUNG.exe"
        found = looked_up(self, singular, plural, count)
        return found if singular in self.own else in_capitals(found)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Catalogue, "ngettext", in_place_of_english)
        yield


@pytest.fixture(scope="module")
def course(tmp_path_factory, capitals):
    folder = tmp_path_factory.mktemp("after") / "a" / "course"
    (folder / "locales").mkdir(parents=True)
    (folder / "locales/nl.po").write_text(CATALOGUE, encoding="utf-8")
    exam = write_exam(folder, head='language = "nl"\nduration = "1 H"\n[layout]\ncover = false')
    (folder / "rod.toml").write_text(ROD)
    build(exam, write_csv(folder / "roster.csv", ["student_id", "name", "email"], *CLASS), spare=1)
    return folder


def right_answers(paper):
    return [float(Fraction(asked.answer)) for asked in paper.problems[0].parts[:3]]


@pytest.fixture(scope="module")
def graded(course, tmp_path_factory):
    """Away from the course's catalogue."""
    folder = shutil.copytree(course / "build", tmp_path_factory.mktemp("moved") / "a" / "b" / "build")
    papers = {paper.id: paper for paper in read_key(folder).students}
    (s1, p1, _), (s2, p2, q2), (s3, _, _) = (right_answers(papers[who]) for who in ("101", "102", "103"))
    twentieth = float(Fraction(papers["101"].problems[0].given["F"])) / 20_000
    slipped = 1.3 * (p1 + twentieth) - twentieth
    answers = [
        ["101", f"{s1 / 1.3:.5f}", f"{slipped:.5f}", f"{2 * slipped:.5f}"],
        ["102", f"{-s2:.5f}", f"{p2 * 1e6:.5f}", f"{q2:.5f} mm"],
        ["103", f"{s3:.5f}", "1 OR 2", "(3"],
        ["104", "1,250", "", "3 X"],
    ]
    file = write_csv(folder / "answers.csv", ["student_id", "1a", "1b", "1c"], *answers)
    void = write_csv(folder / "marks.csv", ["student_id", "part", "points"], ["*", "1d", "void"])
    grade(folder, file, overrides=void, feedback=True)
    return folder


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def test_feedback_has_no_english_and_the_tables_nothing_else(graded):
    texts = [text_of(graded / f"results/feedback/{who}.pdf") for who, *_ in CLASS]
    assert small_words(" ".join(texts)) - NAMES == set()
    assert all("OWN #[WORDS]" in text and "THIS PART DOES NOT COUNT." in text for text in texts)
    assert "IT IS CONSISTENT WITH" in texts[0] and "TIMES TOO LARGE" in texts[1] and "CANNOT BE READ" in texts[2]
    notes = [row["note"] for row in rows(graded / "results/details.csv")]
    assert notes[0].startswith("It is consistent with alpha_0 = ")
    assert notes[4] == "The size is right, but the sign is not."
    assert "It cannot be read: there is more than one answer in the cell." in notes


def test_no_note_is_given_as_a_plain_string():
    """Also those that the class above does not meet."""
    told = []
    for path in Path(graders.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call):
                told += [
                    keyword.value for keyword in node.keywords if keyword.arg == "why" and "pile" not in path.parts
                ]
                told += node.args[2:3] if getattr(node.func, "id", "") == "Finding" else []
    assert len(told) > 10
    assert [
        ast.unparse(why) for why in told if isinstance(why, ast.JoinedStr) or re.match("'.+'", ast.unparse(why))
    ] == []


def test_a_term_of_the_key_is_typeset_in_the_pages_symbols():
    variant = problem([part("1a", 1, name="left_force", symbol="A_y")])
    found = term(variant, "(left_force^2*sqrt(alpha)/1.5e-3 - pi*d1^(1/3))")
    assert found.tex == r"({A_y}^{2} \cdot \mathrm{sqrt}({\alpha})/1.5e-3 - {\pi} \cdot {d_{1}}^{(1/3)})"
    assert compile_typst(TypstWriter().maths(found.tex)).startswith(b"%PDF")


def test_a_key_in_another_language_says_how_hidden_steps_are_printed():
    variant = builtin("sections/built-up").variant("1")
    [(name, tex), *_] = [(name, var.tex) for name, var in variant.variables.items() if name.startswith("piece")]
    assert "piece" not in tex and symbols_as_printed(variant) == {}
    stored = symbols_as_printed(translated(variant, Language(code="de")))
    assert symbol(problem([part("1a", 1)]).model_copy(update={"symbol_tex": stored}), name) == Maths(name, tex)


def test_mail(graded):
    with zipfile.ZipFile(handout(graded, to="mail", feedback=True, out=graded / "mail.zip").file) as package:
        source = package.read("101.eml")
    mail = email.message_from_bytes(source, policy=email.policy.default)
    assert source.isascii() and mail["Bcc"] is None and mail["Subject"].startswith("Test: NOTE FÜR SIE = ?utf")
    body = mail.get_body().get_content()
    assert body.startswith("HELLO STUDENT 101,") and small_words(body) == set()
    assert [file.get_filename() for file in mail.iter_attachments()] == ["RÜCK-MELDUNG-exe.pdf"]


def students_words(file):
    """Of all but the names of questions and categories, which only the lecturer sees."""
    if file.suffix == ".xml":
        questions = ElementTree.parse(file).getroot()
        texts = [one.findtext(f"{tag}/text", "") for one in questions for tag in ("questiontext", "generalfeedback")]
    else:
        with zipfile.ZipFile(file) as package:
            roots = [ElementTree.fromstring(package.read(name)) for name in package.namelist() if name.endswith("xml")]
        tags = ("mattext", "description", "title")
        texts = [found.text or "" for root in roots for tag in tags for found in root.iterfind(f".//{{*}}{tag}")]
    text = re.sub(r"\\[a-zA-Z]+|LaTeX|x{20}", " ", Readable(" ".join(texts)).text)
    assert len(text) > 300
    return small_words(text) - NAMES


@pytest.mark.parametrize("answer_sheet", [False, True])
@pytest.mark.parametrize(("to", "name"), [("moodle", "quiz.xml"), ("canvas", "quiz.zip")])
def test_exports(course, tmp_path, to, name, answer_sheet):
    done = export(course / "exam.toml", to=to, out=tmp_path / name, variants=1, answer_sheet=answer_sheet)
    assert students_words(done.file) == set()


@pytest.mark.parametrize("to", ["moodle", "canvas"])
def test_decimal_commas_come_back_from_an_answer_sheet(course, tmp_path, to):
    folder = course / "build"
    paper = read_key(folder).students[0]
    typed = [f"{value:.4f}".replace(".", ",") for value in right_answers(paper)]
    file = export(folder, to=to, answer_sheet=True, out=tmp_path / ("q.xml" if to == "moodle" else "q.zip")).file
    if to == "moodle":
        answers = dict(zip(["1a", "1b", "1c", "code"], [*typed, paper.code], strict=True))
        report = moodle_report(tmp_path / "r.csv", moodle_questions(file), {paper.email: answers}, with_texts=True)
    else:
        texts, _ = canvas_questions(file)
        # In words that say nothing to the reader of columns.
        report = canvas_report(tmp_path / "r.csv", [*texts[:-1], "Kennung"], {paper.id: [*typed, paper.code]})
    results = grade(folder, report, out=tmp_path / "results").folder
    assert [row["verdict"] for row in rows(results / "details.csv")] == ["correct"] * 3 + ["unmarked"]
    assert {row["reason"] for row in rows(results / "review.csv")} == {"absent", "unmarked"}
