"""A composed document prints what Typst prints when it sets it whole. PDFium reads both back."""

import re
from dataclasses import replace
from fractions import Fraction
from io import BytesIO
from types import SimpleNamespace

import numpy as np
import pikepdf
import pypdfium2
import pytest
from course import write_exam, write_roster
from PIL import Image

from freebody import build
from freebody.courses.formula_sheets import formula_sheets
from freebody.courses.registry import builtin, builtin_ids
from freebody.locales.catalogues import language_from
from freebody.messages import ENGLISH
from freebody.problems.editing.edits import translated, with_parts
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.kit import FORCE, between, generator
from freebody.problems.pages.blocks import Equation, Paragraph
from freebody.problems.parts import FunctionPart, HandPart
from freebody.render.composing import NotComposable, proofs, stock
from freebody.render.composing.composer import Composer
from freebody.render.composing.operators import portable
from freebody.render.composing.pages import paginated
from freebody.render.composing.proofs import Frame, Piece, Spacing
from freebody.render.documents import Access, Front, Layout, Numbered, Sheet
from freebody.render.pdf.stamping import MarkedPaper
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
    monkeypatch.setattr(proofs, "compile_typst", on_one_tall_page)


def characters(pdf):
    """The text in the order of drawing, and where each character stands."""
    return np.concatenate([characters_of(page, 1e4 * at) for at, page in enumerate(pypdfium2.PdfDocument(pdf))])


def characters_of(page, shift):
    text = page.get_textpage()
    found, x, y = [], pypdfium2.raw.ctypes.c_double(), pypdfium2.raw.ctypes.c_double()
    for at in range(text.count_chars()):
        code = pypdfium2.raw.FPDFText_GetUnicode(text, at)
        pypdfium2.raw.FPDFText_GetCharOrigin(text, at, x, y)
        if not chr(code).isspace():
            found.append((code, x.value + shift, y.value))
    return np.array(found)


def unmatched(ours, theirs):
    """Our characters that the other page lacks there. Digits differ a little in shape, and so may brackets."""
    same = ours[:, None, 0] == theirs[None, :, 0]
    near = (abs(ours[:, None, 1] - theirs[None, :, 1]) < 2) & (abs(ours[:, None, 2] - theirs[None, :, 2]) < 3)
    return [(chr(int(code)), round(x), round(y)) for code, x, y in ours[~(same & near).any(axis=1)]]


def assert_alike(composer, front, sheet):
    [composed] = composer.documents("solution", [sheet])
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


def assert_papers_alike(front, sheet, composer=None):
    """With its boxes for `scan`. False if the paper is left to Typst."""
    [composed] = (composer or Composer(front, ENGLISH, scan=True)).documents("paper", [sheet])
    writer = TypstWriter(front.decimal, access=Access(scan=True))
    whole = compile_typst(writer.document("paper", front=front, sheet=sheet))
    if composed is None:
        # Only a page that runs over is a reason.
        assert MarkedPaper(whole).pages > front.layout.cover + len(sheet.problems) + bool(front.formulas)
        return False
    ours, theirs = characters(composed), characters(whole)
    assert (unmatched(ours, theirs), unmatched(theirs, ours), len(ours)) == ([], [], len(theirs))
    assert np.array(MarkedPaper(composed).places) == pytest.approx(np.array(MarkedPaper(whole).places), abs=0.011)
    return True


def test_papers_are_the_same_with_their_boxes():
    front = Front("Test", layout=Layout(cover=False))
    composer = Composer(front, ENGLISH, scan=True)
    sheets = [sheet_of(builtin(name).variant("1")) for name in builtin_ids()[::3]]
    assert sum(assert_papers_alike(front, sheet, composer) for sheet in sheets) > 20


@pytest.mark.parametrize("name", ["Zoë Example", "", "Иванов #1", "Nguyễn"])
def test_a_cover_with_all_its_facts_and_the_pages_after_it(name):
    facts = ("Test", "CE 203", "12 March", "2 h", "Dr X", ("ruler",), "Show **all** work.\n\n- One\n- Two")
    front = Front(*facts, paper="letter", formulas=formula_sheets(["beams"]), layout=Layout(working_space=20))
    beam = with_extra_parts(builtin("beams/simple-span").variant("1"))
    unusual = [next(part.id for part in beam.parts if isinstance(part, kind)) for kind in (FunctionPart, HandPart)]
    sheet = sheet_of(builtin("axial/stepped-bar").variant("1"), with_parts(beam, unusual))
    assert assert_papers_alike(front, replace(sheet, name=name, version="" if name else "B"))


@generator("made/awkward")
def awkward(p):
    """Digits that are no plain numbers."""
    F = p.given("F", between(1001, 9999, 1, "N"))
    n = int(F.value)
    p.text(f"A {n}% share of {n}mm, #{n}, **{n}**, *{n}*.")
    p.text(f"$\\sqrt[3]{{{n}}} + x_{{{n}}}^{{{n + 7}}} + \\mathbf{{{n}}}$.")
    p.text(f"1. First {n}\n2. Second {{F}}")
    p.ask("R", 2 * F, FORCE, "Twice that.")


@pytest.mark.parametrize("words", [1, 16, 60])
def test_a_table_whose_cells_must_break_is_set_whole(words):
    @generator("made/table")
    def table(p):
        """A table."""
        F = p.given("F", "9 kN")
        p.text("Take {F}.")
        p.table(["Name", "Value"], [["word " * words, "word " * min(words, 16)], ["Sum", F]], total=True)
        p.ask("R", 2 * F, FORCE, "Twice that.")

    [composed] = Composer(FRONT, ENGLISH).documents("solution", [sheet_of(table.variant("1"))])
    assert (composed is None) == (words > 1)


def test_each_student_gets_their_own_digits(tall_pages):
    composer = Composer(FRONT, ENGLISH)
    for seed in "1234":
        assert_alike(composer, FRONT, sheet_of(awkward.variant(seed), builtin("beams/overhang").variant(seed)))


def solved_by(*blocks):
    """A sheet whose solution has these blocks and little else."""
    page = SimpleNamespace(statement=[Paragraph("A statement that is long enough to count as one. " * 2)], parts=[])
    return sheet_of(SimpleNamespace(title="Own", page=page, parts=[], solution=blocks))


def test_a_lecturers_own_text_stays_as_it_is(tall_pages):
    texts = [
        "One 12.\n\nTwo 34.\n- a 5\n- b 6",
        "a $$x = \\frac{12}{5}$$ b `c[1]` 10% %s",
        "// assembled",
        "a\n// piece\n#pagebreak()\nb",
        "",
        "ﬁve ½ m² and 7",
    ]
    blocks = [block for text in texts for block in (Paragraph(text), Equation((("", "= 1 + 2"), ("x = 3", ""))))]
    assert_alike(Composer(FRONT, ENGLISH), FRONT, solved_by(*blocks))


def test_a_comma_becomes_a_semicolon_whichever_term_it_is_in():
    front, sheet = Front("Test", decimal=","), solved_by(Equation((("x", r"= \max(1.5 + a, b)"),)))
    [pdf] = Composer(front, language_from("de")).documents("solution", [sheet])
    assert "1,5+𝑎;𝑏" in "".join(pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range().split())


@pytest.mark.parametrize(
    "block",
    [
        Paragraph("Taller than a page.\n\n" * 60),
        Equation((("x", r"= 2 + \frac{" + " + ".join(["1234"] * 18) + "}{3} + 5"),)),
        Equation((("x", r"= 2 + \unknown + 5"),)),
        Paragraph("No font has \U0010fffd."),
    ],
)
def test_what_cannot_be_stacked_is_left_to_typst(block):
    assert Composer(FRONT, ENGLISH).documents("solution", [solved_by(block)]) == [None]


def test_a_piece_as_tall_as_the_page_may_be_taller():
    frame = Frame(
        page_width=0,
        page_height=0,
        top=110,
        bottom=10,
        left=0,
        middle=0,
        paragraph_gap=5,
        leading=0,
        outer_rule=0,
        inner_rule=0,
    )
    with pytest.raises(NotComposable):
        paginated([Piece("", 99.9999, Spacing(None, None, False))], frame)


def test_a_clip_that_lasts_beyond_its_shapes_is_left_to_typst():
    with pytest.raises(NotComposable):
        portable("q 0 0 9 9 re W n\nq 1 0 0 -1 0 0 cm/c0 cs 0 scn\nBTET\nQ\nQ", 0, {})


def test_a_proof_that_cannot_be_read_leaves_all_to_typst(monkeypatch):
    monkeypatch.setattr(proofs, "_BACKGROUND", re.compile("(of)(another release)"))
    assert Composer(FRONT, ENGLISH).documents("solution", [solved_by()]) == [None]


def test_a_sheet_without_a_running_head_is_left_to_typst():
    assert Composer(FRONT, ENGLISH).documents("solution", [replace(solved_by(), code="")]) == [None]


def test_a_stock_that_is_cleared_gives_the_same_bytes(monkeypatch):
    composer, sheets = Composer(FRONT, ENGLISH), [sheet_of(awkward.variant("1"))]
    [first] = composer.documents("solution", sheets)
    monkeypatch.setattr(stock, "_MOST_KEPT", 0)
    assert first and composer.documents("solution", sheets) == [first]


def test_the_comparison_sees_one_wrong_digit(tall_pages):
    source = TypstWriter().document("solution", front=FRONT, sheet=sheet_of(awkward.variant("1")))
    right, wrong = (characters(on_one_tall_page(one)) for one in (source, source.replace('"1a"', '"7a"', 1)))
    assert [found[0] for found in unmatched(wrong, right)] == ["7"]


def test_figures_and_rules_are_drawn_alike():
    sheet = sheet_of(builtin("beams/overhang").variant("1"))
    pdfs = [*Composer(FRONT, ENGLISH).documents("solution", [sheet])]
    pdfs.append(compile_typst(TypstWriter().document("solution", front=FRONT, sheet=sheet)))
    ours, theirs = (pypdfium2.PdfDocument(pdf)[0].render().to_numpy().astype(int) for pdf in pdfs)
    assert (ours < 128).mean() > 0.005
    assert (abs(ours - theirs) > 150).mean() < 0.0002


@pytest.mark.parametrize("code", ["en", "de"])
def test_the_bytes_do_not_depend_on_other_students(code):
    language, names = language_from(code), ("axial/stepped-bar", "beams/overhang", "indeterminate/stiffness")
    sheets = [sheet_of(translated(builtin(name).variant("1"), language)) for name in names]
    together = Composer(FRONT, language).documents("solution", sheets)
    backward = Composer(FRONT, language)
    assert [backward.documents("solution", [sheet])[0] for sheet in sheets[::-1]] == together[::-1]
    assert [pikepdf.open(BytesIO(pdf)).check_pdf_syntax() for pdf in together] == [[], [], []]


def test_a_name_in_another_script_leaves_the_neighbours_paper_as_it_is():
    sheet = sheet_of(builtin("axial/stepped-bar").variant("1"))
    others = [replace(sheet, name=name) for name in ("שרה 12 לוי", "王伟", "محمد علي", "Ann 🙂 \U0010fffd")]
    [alone] = Composer(FRONT, ENGLISH).documents("paper", [sheet])
    assert alone.startswith(b"%PDF")
    assert Composer(FRONT, ENGLISH).documents("paper", [*others, sheet])[-1] == alone


def test_a_glyph_does_not_take_its_meaning_from_a_neighbours_name():
    sheet = replace(solved_by(), name="Sofia B. Zoë")
    others = [replace(sheet, name=name) for name in ("Soﬁa", "Zoe\u0308", "B\u200d.")]
    [alone] = Composer(FRONT, ENGLISH).documents("solution", [sheet])
    *theirs, ours = Composer(FRONT, ENGLISH).documents("solution", [*others, sheet])
    assert all(theirs) and ours == alone


def test_a_document_with_a_picture_is_set_whole(tmp_path):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "red.png")
    step = '[[step]]\nname = "R"\nformula = "2 * F"\nunit = "kN"\nask = "Twice that."'
    (tmp_path / "own.toml").write_text(f'title = "Red"\ntext = "{{F}}"\nfigure = "red.png"\ngiven.F = "9 kN"\n{step}')
    folder = build(write_exam(tmp_path, 'use = "own.toml"'), write_roster(tmp_path, {"1": "Ann"})).folder
    for name in ("papers/1.pdf", "keys/solutions/1.pdf"):
        *_, page = pypdfium2.PdfDocument(folder / name)
        pixels = page.render(rev_byteorder=True).to_numpy()
        assert (pixels[..., :3] == (255, 0, 0)).all(axis=-1).sum() > 100


def test_pieces_stay_whole_and_a_sticky_one_goes_with_the_next():
    plain, sticky, wide = Spacing(None, None, False), Spacing(None, None, True), Spacing(20, 2, False)
    pieces = [Piece("", *piece) for piece in [(30, plain), (10, wide), (10, sticky), (40, plain), (50, plain)]]
    frame = Frame(
        page_width=0,
        page_height=0,
        top=110,
        bottom=10,
        left=0,
        middle=0,
        paragraph_gap=5,
        leading=0,
        outer_rule=0,
        inner_rule=0,
    )
    tops = [[top for _, top in page] for page in paginated(pieces, frame)]
    assert tops == [[110, 60], [110, 95], [110]]
