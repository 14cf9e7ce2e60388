"""A composed solution prints what Typst prints when it sets the whole document. PDFium reads both back."""

from fractions import Fraction
from io import BytesIO

import numpy as np
import pikepdf
import pypdfium2
import pytest
from course import write_exam, write_roster

from freebody import build
from freebody.courses.registry import builtin, builtin_ids
from freebody.locales.catalogues import language_from
from freebody.messages import ENGLISH
from freebody.problems.editing.edits import translated
from freebody.problems.kit import FORCE, between, generator
from freebody.render.composing import proofs, solutions
from freebody.render.composing.pages import paginated
from freebody.render.composing.proofs import Frame, Piece, Spacing
from freebody.render.composing.solutions import Composer
from freebody.render.documents import Front, Numbered, Sheet
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter

FRONT = Front("Test")


def sheet_of(*variants):
    problems = [Numbered(n, variant, [Fraction(1)] * len(variant.parts)) for n, variant in enumerate(variants, 1)]
    return Sheet(problems, "Zoë Example", "17", "K7M-4QD")


def on_one_tall_page(source):
    """Whole paragraphs move to the next page when composed, so only without breaks do all places agree."""
    return compile_typst(source.replace('paper: "a4"', "width: 210mm, height: 2500mm"))


@pytest.fixture
def tall_pages(monkeypatch):
    for module in (proofs, solutions):
        monkeypatch.setattr(module, "compile_typst", on_one_tall_page)


def characters(pdf):
    """The text in the order of drawing, and where each character stands."""
    [page] = pypdfium2.PdfDocument(pdf)
    text = page.get_textpage()
    found, x, y = [], pypdfium2.raw.ctypes.c_double(), pypdfium2.raw.ctypes.c_double()
    for at in range(text.count_chars()):
        code = pypdfium2.raw.FPDFText_GetUnicode(text, at)
        pypdfium2.raw.FPDFText_GetCharOrigin(text, at, x, y)
        if not chr(code).isspace():
            found.append((code, x.value, y.value))
    return np.array(found)


def unmatched(ours, theirs):
    """Our characters that the other page lacks there. Digits differ a little in shape, and so may brackets."""
    same = ours[:, None, 0] == theirs[None, :, 0]
    near = (abs(ours[:, None, 1] - theirs[None, :, 1]) < 2) & (abs(ours[:, None, 2] - theirs[None, :, 2]) < 3)
    return [(chr(int(code)), round(x), round(y)) for code, x, y in ours[~(same & near).any(axis=1)]]


def assert_alike(composer, front, sheet):
    [composed] = composer.solutions([sheet])
    whole = on_one_tall_page(TypstWriter(front.decimal).document("solution", front=front, sheet=sheet))
    ours, theirs = characters(composed), characters(whole)
    assert (unmatched(ours, theirs), unmatched(theirs, ours)) == ([], [])
    assert len(ours) == len(theirs) > 60


@pytest.mark.parametrize("topic", sorted({name.partition("/")[0] for name in builtin_ids()}))
def test_every_generator_prints_the_same_characters_in_the_same_places(topic, tall_pages):
    front = Front("Test", decimal="," if len(topic) % 2 else ".")
    composer = Composer(front, ENGLISH)
    for name in builtin_ids():
        if name.startswith(f"{topic}/"):
            assert_alike(composer, front, sheet_of(builtin(name).variant("1")))


@generator("made/awkward")
def awkward(p):
    """Digits that are no plain numbers."""
    F = p.given("F", between(1001, 9999, 1, "N"))
    n = int(F.value)
    p.text(f"A {n}% share of {n}mm, #{n}, **{n}**, *{n}*.")
    p.text(f"$\\sqrt[3]{{{n}}} + x_{{{n}}}^{{{n + 7}}} + \\mathbf{{{n}}}$.")
    p.text(f"1. First {n}\n2. Second {{F}}")
    p.ask("R", 2 * F, FORCE, "Twice that.")


def test_each_student_gets_their_own_digits(tall_pages):
    composer = Composer(FRONT, ENGLISH)
    for seed in "1234":
        assert_alike(composer, FRONT, sheet_of(awkward.variant(seed), builtin("beams/overhang").variant(seed)))


def test_the_comparison_sees_one_wrong_digit(tall_pages):
    source = TypstWriter().document("solution", front=FRONT, sheet=sheet_of(awkward.variant("1")))
    right, wrong = (characters(on_one_tall_page(one)) for one in (source, source.replace('"1a"', '"7a"', 1)))
    assert [found[0] for found in unmatched(wrong, right)] == ["7"]


def test_figures_and_rules_are_drawn_alike():
    sheet = sheet_of(builtin("beams/overhang").variant("1"))
    pdfs = [*Composer(FRONT, ENGLISH).solutions([sheet])]
    pdfs.append(compile_typst(TypstWriter().document("solution", front=FRONT, sheet=sheet)))
    ours, theirs = (pypdfium2.PdfDocument(pdf)[0].render().to_numpy().astype(int) for pdf in pdfs)
    assert (ours < 128).mean() > 0.005
    assert (abs(ours - theirs) > 150).mean() < 0.0002


@pytest.mark.parametrize("code", ["en", "de"])
def test_the_bytes_do_not_depend_on_other_students(code):
    language, names = language_from(code), ("axial/stepped-bar", "beams/overhang", "indeterminate/stiffness")
    sheets = [sheet_of(translated(builtin(name).variant("1"), language)) for name in names]
    together = Composer(FRONT, language).solutions(sheets)
    backward = Composer(FRONT, language)
    assert [backward.solutions([sheet])[0] for sheet in sheets[::-1]] == together[::-1]
    assert [pikepdf.open(BytesIO(pdf)).check_pdf_syntax() for pdf in together] == [[], [], []]


PROBLEM_WITH_CODE = """title = "Code"
text = "Press `enter`. The load is {F}."
given = { F = "10 kN" }
[[step]]
name = "R"
formula = "2 * F"
unit = "kN"
ask = "Twice that."
"""


def test_a_solution_with_another_font_is_set_whole(tmp_path):
    (tmp_path / "code.toml").write_text(PROBLEM_WITH_CODE)
    folder = build(write_exam(tmp_path, 'use = "code.toml"'), write_roster(tmp_path, {"1": "Ann"})).folder
    text = pypdfium2.PdfDocument(folder / "keys/solutions/1.pdf")[0].get_textpage().get_text_bounded()
    assert "Press enter" in text


def test_pieces_stay_whole_and_a_sticky_one_goes_with_the_next():
    plain, sticky, wide = Spacing(None, None, False), Spacing(None, None, True), Spacing(20, 2, False)
    pieces = [Piece("", *piece) for piece in [(30, plain), (10, wide), (10, sticky), (40, plain), (50, plain)]]
    frame = Frame(top=110, bottom=10, left=0, middle=0, paragraph_gap=5, leading=0)
    assert paginated(pieces, frame) == [[(0, 110), (1, 60)], [(2, 110), (3, 95)], [(4, 110)]]
