"""Both engines print the same content, and users' text stays text."""

import re
import subprocess
from io import BytesIO

import numpy as np
import pytest
from course import write_exam, write_roster
from PIL import Image
from running import freebody

from freebody import build
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import builtin, builtin_ids
from freebody.figures.cases import CASES, Case, case_figure
from freebody.messages import ENGLISH
from freebody.quantities.tex import GREEK, SIGNS
from freebody.render.documents import Front, Numbered, Sheet
from freebody.render.latex.engine import compile_latex
from freebody.render.latex.writer import LatexWriter, QuickLatexWriter
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import TEMPLATES

ENGINES = ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))]
NAMES = [r"A_B & O'Neil #1 100% $x$ \input{a}", '#read("a")', "Nguyễn", "Иванов", "<b>*a*</b> ~^ @x -- [y] // `z`"]
TOPICS = sorted({name.partition("/")[0] for name in builtin_ids()})
MATHS = [
    *(f"a \\{name} b + \\frac{{\\{name}^2}}{{c}}" for name in GREEK | SIGNS),
    r"\sqrt[3]{\frac{1.5}{x'}} + \left| \tfrac{a, b}{c; d} \right|^{2} \text{ a, b } \bar{y}_{1,2}''",
    r"\begin{pmatrix} a & b \\ c & d \end{pmatrix} \left\langle x \right\rangle^{2} \boxed{30^\circ} \mathbf{F}",
    r"\int_0^L \sin^2 \theta \, d\theta \le σ ≤ 5 % \left. x \right|_{0} [0, 1) \max(a, b) \frac{(a}{b)}",
]


def text_of(pdf):
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True, check=True).stdout


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("engine", ENGINES)
def test_names_print_as_text_on_every_page(tmp_path, engine):
    names = dict(zip("123456", [*NAMES, "王伟"], strict=True))
    result = build(write_exam(tmp_path), write_roster(tmp_path, names), engine=engine)
    for student_id, name in names.items():
        if not any(name in warning for warning in result.warnings):
            pages = text_of(result.folder / "papers" / f"{student_id}.pdf").split("\f")[:-1]
            assert [name.replace(" ", "") in page.replace(" ", "") for page in pages] == [True, True]
    # Only Chinese depends on the machine's fonts.
    assert all("王伟" in warning for warning in result.warnings)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_name_that_no_font_has_warns_and_builds(tmp_path, engine):
    result = build(write_exam(tmp_path), write_roster(tmp_path, {"1": "Ann \U0010fffd", "2": "Zoë"}), engine=engine)
    assert ["Ann" in warning for warning in result.warnings] == [True]
    assert (result.folder / "papers/1.pdf").is_file()


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("engine", ENGINES)
def test_the_cover_the_decimal_comma_and_the_formula_sheet(tmp_path, engine):
    head = """course = "CE 203"\ndate = 2027-03-12\nduration = "120 min"\nexaminer = "Dr X"\nallowed = ["ruler"]
instructions = 'Show **all** work; it costs $5 or $6.'\ndecimal = ","\npaper = "letter"\nformula_sheet = true"""
    exam = write_exam(tmp_path, 'use = "beams/overhang"\npoints = 10\nset = { q = "12.5 kN/m" }', head=head)
    text = " ".join(text_of(build(exam, copies=1, engine=engine).folder / "print.pdf").split())
    for shown in (
        "CE 203",
        "12 March 2027",
        "120 min",
        "Dr X",
        "ruler",
        "Show all work; it costs $5 or $6",
        "12,5 kN/m",
    ):
        assert shown in text
    assert "10 points" in text
    assert "Formulas: Beams" in text
    assert "12.5" not in text


@pytest.mark.needs("pdflatex", "pdftotext")
def test_a_tex_file_compiles_alone(tmp_path):
    result = build(write_exam(tmp_path, 'use = "beams/overhang"'), write_roster(tmp_path, {"1": "Иванов"}), tex=True)
    (tmp_path / "alone").mkdir()
    (tmp_path / "alone/a.tex").write_bytes((result.folder / "keys/tex/1-solution.tex").read_bytes())
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path / "alone", capture_output=True, check=True)
    assert "Иванов" in text_of(tmp_path / "alone/a.pdf")


def test_missing_tex_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    run = freebody("build", write_exam(tmp_path), "--copies", 1, "--engine", "latex")
    assert (run.returncode, "Install TeX Live" in run.stderr) == (2, True)


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("engine", ENGINES)
def test_a_courses_templates_come_first(tmp_path, engine):
    (tmp_path / "templates").mkdir()
    for suffix in ("typ", "tex"):
        (tmp_path / f"templates/cover.{suffix}.j2").write_text("Our own cover for << sheet.name >>")
    result = build(write_exam(tmp_path), write_roster(tmp_path, {"1": "A_B #1"}), engine=engine)
    assert "Our own cover for A_B #1" in text_of(result.folder / "print.pdf")


def test_the_sheets_name_known_sketches_and_none_is_crowded():
    named = {sketch for sheet in formula_sheets(TOPICS) for sketch in sheet.sketches if sketch}
    assert {"cantilever-force", "columns", "triangle"} <= named <= CASES.keys()
    assert not [formula for sheet in formula_sheets(TOPICS) for _, formula in sheet.entries if "![" in formula]
    figures = {name: case_figure(Case(name), ENGLISH) for name in CASES}
    assert [name for name, figure in figures.items() if figure.collisions or figure.width > 42] == []


def test_every_topic_has_a_formula_sheet():
    assert [len(sheet.entries) >= 4 for sheet in formula_sheets(TOPICS)] == [True] * len(TOPICS)


@pytest.mark.parametrize("engine", ENGINES)
def test_all_known_maths_and_every_formula_sheet_typeset(tmp_path, engine):
    front = Front(
        "T",
        instructions_markdown="\n\n".join(f"${tex}$" for tex in MATHS),
        decimal=",",
        formulas=formula_sheets(TOPICS),
    )
    writer = LatexWriter(",") if engine == "latex" else TypstWriter(",")
    source = writer.document("paper", front=front, sheet=Sheet([], "A", "1", "B"))
    assert (compile_latex([source], tmp_path)[0] if engine == "latex" else compile_typst(source)).startswith(b"%PDF")


def pages_of(pdf):
    pixels = subprocess.run(["pdftoppm", "-r", "120"], input=pdf, capture_output=True, check=True).stdout
    return [np.asarray(Image.open(BytesIO(page))) for page in re.split(rb"(?=P6\n\d+ \d+\n255\n)", pixels)[1:]]


@pytest.mark.needs("pdflatex", "pdftoppm")
@pytest.mark.parametrize("topic", TOPICS)
def test_every_generator_prints_alike_from_tikz_and_from_pdf_operators(tmp_path, topic):
    variants = [builtin(name).variant("1") for name in builtin_ids() if name.startswith(f"{topic}/")]
    sheet = Sheet([Numbered(n, v, [part.weight for part in v.parts]) for n, v in enumerate(variants, 1)], "A", "1", "B")
    # A solution has all the figures of its paper, so TikZ, which is slow, draws the papers of one topic only.
    names = ("paper", "solution") if topic == "beams" else ("solution",)
    sources = [
        writer.document(name, front=Front("T"), sheet=sheet)
        for writer in (LatexWriter(), QuickLatexWriter())
        for name in names
    ]
    sources += [] if "paper" in names else [QuickLatexWriter().document("paper", front=Front("T"), sheet=sheet)]
    assert ["tikzpicture" in source for source in sources[: 2 * len(names) : len(names)]] == [True, False]
    pdfs = compile_latex(sources, tmp_path)
    slow, fast = ([page for pdf in pdfs[at : at + len(names)] for page in pages_of(pdf)] for at in (0, len(names)))
    assert len(slow) >= len(variants)
    for tikz, quick in zip(slow, fast, strict=True):
        assert max(stray_ink(tikz, quick), stray_ink(quick, tikz)) < 128
        assert not has_patch(tikz != quick)


def has_patch(differs, side=6):
    """Whether a whole square of pixels differs, as it would for a fill too pale to count as ink."""
    rows, columns = (count // side for count in differs.shape[:2])
    return differs[: rows * side, : columns * side].any(2).reshape(rows, side, columns, side).all((1, 3)).any()


def stray_ink(page, other):
    """The darkest mark, from 0 to 255, that the other page lacks within a pixel. Rounding may move a line by one."""
    across = np.minimum(np.minimum(other[:, :-2], other[:, 1:-1]), other[:, 2:])
    darkest = np.minimum(np.minimum(across[:-2], across[1:-1]), across[2:])
    return (darkest.astype(np.int16) - page[1:-1, 1:-1]).max()


@pytest.mark.needs("pdflatex", "pdftotext")
def test_a_courses_own_latex_style_reaches_the_figures(tmp_path):
    (tmp_path / "templates").mkdir()
    style = (TEMPLATES / "style.tex.j2").read_text()
    marked = style + r"\tikzset{every picture/.append style={execute at end picture={\node {Restyled};}}}"
    (tmp_path / "templates/style.tex.j2").write_text(marked)
    result = build(write_exam(tmp_path, 'use = "beams/overhang"'), copies=1, engine="latex")
    assert "Restyled" in text_of(result.folder / "print.pdf")
