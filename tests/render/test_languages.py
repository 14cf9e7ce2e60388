"""Pages in a made-up language that is English in capitals: a word in small letters is one that no catalogue reaches."""

import gettext
import inspect
import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction
from html.parser import HTMLParser
from pathlib import Path
from types import SimpleNamespace

import pytest
from jinja2 import nodes

from freebody import methods
from freebody.courses.formula_sheets import FormulaSheet
from freebody.courses.registry import builtin, builtin_ids
from freebody.exams.building.class_files import KeyTable
from freebody.messages import ENGLISH, Language
from freebody.practice_sets.page import practice_page
from freebody.problems import problem
from freebody.problems.editing.edits import translated
from freebody.problems.kit import FORCE, GROWS, Mistake, between, generator
from freebody.problems.pages.blocks import Equation, Paragraph
from freebody.render.documents import Chapter, Front, Numbered, Sheet
from freebody.render.html_writer import HtmlWriter
from freebody.render.latex.engine import compile_latex
from freebody.render.latex.writer import LatexWriter
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import TEMPLATES

# In turn: words set in maths, a command or a placeholder, which stay as they are, and a word.
PIECE = re.compile(r"(\\(?:text|mathrm)\{)([^{}]*)|\\[a-zA-Z]+|\{\w+\}|([A-Za-z]{2,})")
MARKUP = '#read("a") <b>[x] & 5% // @y ~ \\input'


class Catalogue(gettext.NullTranslations):
    def __init__(self, translate):
        super().__init__()
        self.gettext = translate

    def ngettext(self, singular, plural, count):
        return self.gettext(singular if count == 1 else plural)


def in_capitals(template):
    def piece(found):
        if found[1]:
            return found[1] + found[2].upper()
        return found[0].upper() if found[3] else found[0]

    return PIECE.sub(piece, template)


CAPITALS = Language(Catalogue(in_capitals))


def small_words(text):
    return set(re.findall(r"[A-Za-z]*[a-z]{2,}", text))


@generator("made/numbers")
def numbers(p):
    """NUMBERS."""
    F = p.given("F", between(11, 99, 1, "kN"))
    p.text("LOAD {F}.")
    R = p.ask("R", 2 * F, FORCE, "TWICE.", figures=3, mistakes=[Mistake("once", "ONCE.", F)])
    p.ask("S", R + F, FORCE, "THRICE.")
    p.what_if("more", "MORE?", F, R, float, why={GROWS: "SO."})


@generator("made/letters")
def letters(p):
    """LETTERS."""
    F = p.symbol("F", FORCE)
    p.text("LOAD {F}.")
    p.ask("R", 2 * F, FORCE, "TWICE.")
    p.ask("S", 3 * F, FORCE, "THRICE.")


FORMULAS = (FormulaSheet("TOPIC", (("LAW", "$F = 2 R$"),)),)
FRONT = Front("TITLE", "COURSE", "1.2.2027", "2 H", "DR X", ("PEN",), "WORK.", formulas=FORMULAS)
FEEDBACK_LINE = SimpleNamespace(
    **dict.fromkeys(["expected", "expected_markdown", "chosen_markdown", "note", "note_markdown"], ""),
    **{"label": "1a", "text_markdown": "TWICE.", "typed": "4", "expected_tex": "4", "points": "1 / 1"},
    verdict="RIGHT",
    earned="all",
    is_by_hand=False,
    scanned=None,
    rubric=[],
    is_set_directly=False,
)
RUBRIC = [SimpleNamespace(text_markdown="SHAPE.", is_met=is_met, points="1") for is_met in (True, False)]
LINE_BY_HAND = SimpleNamespace(**vars(FEEDBACK_LINE) | {"is_by_hand": True, "rubric": RUBRIC, "is_set_directly": True})


def problems_in(language):
    variants = [translated(source.variant("1"), language) for source in (numbers, letters)]
    return [Numbered(n, v, [Fraction(1, n)] * len(v.parts)) for n, v in enumerate(variants, 1)]


def sources(writer, problems):
    """Every document that the writer's engine prints."""
    sheet = Sheet(problems, "ANN", "17", "AB-12")
    documents = [("paper", {}), ("paper", {"sheet": replace(sheet, name="")}), ("solution", {})]
    if isinstance(writer, TypstWriter):
        marks = {"total": "1 / 1", "problems": [("TITLE", "1 / 1", [FEEDBACK_LINE, LINE_BY_HAND])], "has_boxes": True}
        documents += [
            ("key", {"tables": [KeyTable(1, "TITLE", [("1a", "kN")], [["17", "ANN", "4"]])]}),
            ("feedback", marks | {"percent": "100"}),
            ("feedback", marks | {"percent": ""}),
            ("practice", {"chapters": [Chapter("WEEK", FORMULAS, [[numbered] for numbered in problems])]}),
        ]
    return [writer.document(name, **{"front": FRONT, "sheet": sheet} | context) for name, context in documents]


def printed(writer, problems, folder):
    documents = sources(writer, problems)
    pdfs = map(compile_typst, documents) if isinstance(writer, TypstWriter) else compile_latex(documents, folder)
    runs = (subprocess.run(["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True) for pdf in pdfs)
    return [run.stdout.decode() for run in runs]


WRITERS = [TypstWriter, pytest.param(LatexWriter, marks=pytest.mark.needs("pdflatex"))]


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("writer", WRITERS)
def test_every_printed_word_is_translated(writer, tmp_path):
    english = printed(writer(), problems_in(ENGLISH), tmp_path)
    capitals = printed(writer(language=CAPITALS), problems_in(CAPITALS), tmp_path)
    assert {"Examiner", "point", "points", "grows", "Given"} <= small_words(" ".join(english))
    assert [small_words(text) for text in capitals] == [set()] * len(english)
    assert "EXAMINER" in capitals[0]


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("writer", WRITERS)
def test_a_translation_stays_text(writer, tmp_path):
    marked_up = {"Problem {number}", "paper {code}", "Examiner", "Total", "Solution {number}"}
    language = Language(Catalogue(lambda template: template + MARKUP if template in marked_up else template))
    paper, _, solution, *_ = (
        "".join(text.split()) for text in printed(writer(language=language), problems_in(ENGLISH), tmp_path)
    )
    markup = MARKUP.replace(" ", "")
    assert [words for words in ("Problem2", "paperAB-12", "Total") if words + markup not in paper] == []
    assert f"Solution2{markup}" in solution


def test_a_courses_own_cover_may_filter_the_facts(tmp_path):
    cover = "<% for name, value in front.facts %><< name | lower >>: << value >>; <% endfor %>"
    (tmp_path / "cover.tex.j2").write_text(cover)
    language = Language(Catalogue(lambda template: {"Date": "Datum"}.get(template, template)))
    source = LatexWriter(".", tmp_path, language).document("cover", front=Front("T", date="1.2.", examiner="X"))
    assert source == "datum: 1.2.; examiner: X; "


class Readable(HTMLParser):
    """What a browser shows, or reads aloud."""

    def __init__(self, source):
        super().__init__()
        self.text = ""
        self.feed(source)
        self.close()

    def handle_starttag(self, tag, attrs):
        self.text += "".join(f" {value} " for name, value in attrs if name in ("title", "alt", "aria-label"))

    def handle_data(self, data):
        if self.cdata_elem not in ("script", "style"):
            self.text += f" {data} "


@pytest.mark.parametrize("name", ["report.html.j2", "practice.html.j2"])
def test_a_web_page_has_no_words_of_its_own_on_any_branch(name):
    tree = HtmlWriter().templates.parse((TEMPLATES / name).read_text(encoding="utf-8"))
    source = "".join(node.data for node in tree.find_all(nodes.TemplateData))
    assert "<h2" in source
    assert small_words(Readable(source).text) == set()


def web_page(language):
    chapter = Chapter("WEEK", FORMULAS, [[numbered, numbered] for numbered in problems_in(language)])
    return practice_page(FRONT, [chapter], language=language)


def test_every_word_of_the_practice_page_is_translated():
    assert {"Check", "Formulas", "Given"} <= small_words(Readable(web_page(ENGLISH)).text)
    assert small_words(Readable(web_page(CAPITALS)).text) == set()


@pytest.mark.needs("chromium")
def test_what_the_practice_page_answers_is_translated(tmp_path):
    from playwright.sync_api import sync_playwright

    (tmp_path / "page.html").write_text(web_page(CAPITALS), encoding="utf-8")
    right = numbers.variant("1").variables["R"].value / 1000
    replies = {
        "": "GIVE AN ANSWER FIRST.",
        "?!1": "THAT CANNOT BE READ. TYPE ONE NUMBER, SUCH AS -12.5 OR 3.41e-3.",
        f"-{right}": "✗ NOT YET. CHECK THE SIGN.",
        f"{right}.0": "✓ CORRECT.",
    }
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((tmp_path / "page.html").as_uri())
        for typed, reply in replies.items():
            page.fill("#answer-1a", typed)
            page.press("#answer-1a", "Enter")
            assert page.inner_text(".verdict") == reply
        page.click(".renew")
        assert (page.inner_text(".place"), page.inner_text("#progress")) == (
            "VARIANT 2 OF 2",
            "0 OF 2 PROBLEMS SOLVED.",
        )
        for _ in range(page.locator("#problem-1 .stage").count()):
            page.click(".reveal")
            assert small_words(page.inner_text("body")) == set()


@pytest.fixture
def by_methods(monkeypatch):
    """Collects the passages and parts that a hand method writes, as against the generator that calls it."""
    written, folder = [], str(Path(methods.__file__).parent)

    def recording(kind):
        def make(*fields, **named):
            made, frame = kind(*fields, **named), inspect.currentframe()
            while frame and not frame.f_code.co_filename.startswith(folder):
                frame = frame.f_back
            if frame:
                written.append(made)
            return made

        return make

    for name in ("Prose", "Maths", "Tabulation", "Step", "Balance", "ValuePart"):
        monkeypatch.setattr(problem, name, recording(getattr(problem, name)))
    return written


def words_in_maths(tex):
    return " ".join(re.findall(r"(?:\\text|\^\{\\mathrm)\{([^{}]*)\}", tex))


def words_of(block):
    if isinstance(block, Equation):
        return words_in_maths(" ".join(half for line in block.lines for half in line))
    texts = [block.markdown] if isinstance(block, Paragraph) else [*block.header, *sum(block.rows, ())]
    return " ".join(re.sub(r"\$.*?\$", lambda maths: f" {words_in_maths(maths[0])} ", text) for text in texts)


def test_every_word_of_the_hand_methods_is_translated(by_methods):
    found = {ENGLISH: set(), CAPITALS: set()}
    for name in builtin_ids():
        for seed in "123":
            by_methods.clear()
            variant = builtin(name).variant(seed)
            theirs = set(map(id, by_methods))
            working = tuple(passage for passage in variant.working if id(passage) in theirs)
            asked_for = {id(made.var) for made in by_methods if hasattr(made, "mistakes")}
            parts = tuple(part for part in variant.value_parts if id(part.var) in asked_for)
            for language, words in found.items():
                alone = translated(replace(variant, statement=(), working=working, parts=parts), language)
                asked = [part.text for part in alone.page.parts]
                slips = [alone.wording().finished(mistake.say) for part in parts for mistake in part.mistakes]
                blocks = [*alone.solution, *map(Paragraph, asked + slips)]
                words.update(small_words(" ".join(map(words_of, blocks))))
    assert {"left", "triangle", "stretch", "unloaded", "arctangent", "Mohr", "collapse", "bar"} <= found[ENGLISH]
    assert found[CAPITALS] == set()
