"""The codes and boxes of `scan = true`, found again in pictures of the pages."""

import io
import re
import shutil
from pathlib import Path

import numpy as np
import pikepdf
import pypdfium2
import pytest
import zxingcpp
from course import edit, write_exam, write_roster
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from running import rows
from scipy.ndimage import binary_dilation, binary_opening

from freebody import InputError, build, init, rekey
from freebody.keys.boxes import without_blank
from freebody.keys.page_codes import Corner, PageCode, Papers, parse
from freebody.keys.store import read_key
from freebody.render.typst_engine import pages_as_png
from freebody.render.writer import TEMPLATES

ENGINES = ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))]
DATA = Path(__file__).parents[1] / "data"
PIXELS_PER_MM = 6
EVERY_KIND = """use = "beams/overhang"
parts = ["B_y", "what_if", "M_span", "M_diagram", "reason"]
[[problem.step]]
name = "reason"
ask = "Why?"
answer = "Because."
space = "3 cm"
points = 1
"""
SKETCH = "1d"
LAYOUTS = {
    "cover": 'scan = true\nformula_sheet = true\n[layout]\nworking_space = "5 cm"',
    "compact": 'scan = true\npaper = "letter"\nversions = 2\n[layout]\ncover = false\ncompact = true',
}


def pictures(path):
    return [
        np.asarray(page.render(scale=PIXELS_PER_MM * 25.4 / 72).to_pil().convert("L"))
        for page in pypdfium2.PdfDocument(path.read_bytes())
    ]


def codes_on(picture):
    """Each code with its top left and bottom right in mm, by its corner."""
    found = {}
    for code in zxingcpp.read_barcodes(picture, formats=zxingcpp.BarcodeFormat.QRCode):
        ends = (code.position.top_left, code.position.bottom_right)
        found[parse(code.text).corner] = parse(code.text), [mm / PIXELS_PER_MM for at in ends for mm in (at.x, at.y)]
    return found


def first_code(path):
    return codes_on(pictures(path)[0])[Corner.TOP_LEFT][0]


def cut(picture, x, y, width, height):
    left, top, right, bottom = (round(mm * PIXELS_PER_MM) for mm in (x, y, x + width, y + height))
    return picture[top:bottom, left:right]


def place(row):
    return [float(row[name]) for name in ("x", "y", "width", "height")]


def assert_codes(pages, student, key):
    assert len(pages) == student.printed.pages
    for number, picture in enumerate(pages, 1):
        height, width = (pixels / PIXELS_PER_MM for pixels in picture.shape)
        assert (student.printed.width, student.printed.height) == pytest.approx((width, height), abs=0.3)
        found = codes_on(picture)
        for corner, (x, y) in enumerate([(8, 8), (width - 20, 8), (width - 20, height - 20), (8, height - 20)]):
            code, ends = found[corner]
            assert (Papers(key).holder(code).id, code.page) == (student.id, number)
            assert ends == pytest.approx([x, y, x + 12, y + 12], abs=0.45)
            around = cut(picture, x - 2.2, y - 2.2, 16.4, 16.4).copy()
            cut(around, 1.8, 1.8, 12.8, 12.8)[:] = 255
            assert around.min() == 255


def assert_framed(picture, x, y, width, height):
    """A line runs within 0.35 mm of each edge, and nothing stands inside."""
    for level in (y, y + height):
        assert cut(picture, x + 0.5, level - 0.35, width - 1, 0.7).min(axis=0).max() < 200
    for side in (x, x + width):
        assert cut(picture, side - 0.35, y + 0.5, 0.7, height - 1).min(axis=1).max() < 200
    assert cut(picture, x + 0.6, y + 0.6, width - 1.2, height - 1.2).min() == 255


def assert_covers(svg, picture, x, y, width, height):
    """Wherever the printed figure has a straight line, the sketch has ink within a third of a millimetre."""
    source = "#set page(width: auto, height: auto, margin: 0mm, fill: none)\n"
    source += f'#image("s.svg", width: {width}mm, height: {height}mm, fit: "stretch")'
    [png] = pages_as_png(source, {"s.svg": svg}, PIXELS_PER_MM * 25.4)
    opacity = np.asarray(Image.open(io.BytesIO(png)).convert("RGBA"))[..., 3]
    assert (opacity == 0).mean() > 0.5 and (opacity > 200).mean() < 0.1
    near = binary_dilation(np.pad(opacity > 120, 4), np.ones((5, 5)))
    # Labels are left out, because the sketch's are in whatever font is installed.
    dark = cut(picture, x, y, width, height) < 170
    across, upright = (binary_opening(dark, np.ones(shape)) for shape in ((1, 30), (30, 1)))
    assert across.any() and upright.any()
    downs, rights = np.nonzero(across | upright)
    assert near[downs + 4, rights + 4].mean() > 0.99
    # Over a scan, the blank's own labels and black lines are left out.
    added = without_blank(svg.decode())
    assert "#000000" in svg.decode() and "#000000" not in added and "<text" in added and "<path" in added


def assert_paper(folder, student):
    key, pages = read_key(folder), pictures(folder / f"papers/{student.file}.pdf")
    assert_codes(pages, student, key)
    listed = [row for row in rows(folder / "keys/boxes.csv") if row["student_id"] == student.id]
    assert [row["part"] for row in listed] == [part.label for problem in student.problems for part in problem.parts]
    tops = [(int(row["page"]), float(row["y"])) for row in listed]
    assert tops == sorted(set(tops))
    for row in listed:
        picture = pages[int(row["page"]) - 1]
        if row["part"] == SKETCH:
            assert_covers((folder / f"keys/sketches/{student.file}-{SKETCH}.svg").read_bytes(), picture, *place(row))
        else:
            assert_framed(picture, *place(row))


@given(st.integers(1, 9999), st.sampled_from(Corner))
def test_a_code_reads_back(page, corner):
    code = PageCode("0A9", "K7M-4QD", "00ZZ", page, corner)
    assert re.fullmatch("[0-9A-Z]{16}", code.text) and parse(code.text) == code


@pytest.mark.parametrize(
    "text", ["", "https://example.org", "0A9K7M4QD00ZZ003", "0A9K7M4QD00ZZ0044", "1234567890123456"]
)
def test_another_qr_code_is_not_a_pages(text):
    assert parse(text) is None


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_page_has_its_codes_and_every_part_its_place(tmp_path, engine, layout):
    exam = write_exam(tmp_path, EVERY_KIND, 'use = "rod.toml"', head=LAYOUTS[layout])
    folder = build(exam, write_roster(tmp_path, ["1"]), spare=1, large_print=["1"], engine=engine).folder
    large, spare = read_key(folder).students
    for student in (large, spare):
        assert_paper(folder, student)
    assert large.printed.width > large.printed.height
    last = pictures(folder / "print.pdf")[large.printed.pages + large.printed.pages % 2 :][: spare.printed.pages]
    assert_codes(last, spare, read_key(folder))
    with pikepdf.open(folder / f"papers/{spare.file}.pdf") as paper:
        assert not paper.attachments and not any(len(page.get("/Annots", [])) for page in paper.pages)
    assert "strike it" in pypdfium2.PdfDocument(folder / "print.pdf")[0].get_textpage().get_text_range()
    assert not codes_on(pictures(folder / "keys/solutions/1.pdf")[0])


@pytest.mark.parametrize("engine", ENGINES)
def test_the_first_releases_cover_and_style_get_codes_and_new_kinds_of_part(tmp_path, engine):
    for name in ("templates", "styles"):
        shutil.copytree(DATA / name, tmp_path / "templates", dirs_exist_ok=True)
    folder = build(write_exam(tmp_path, EVERY_KIND, head="scan = true"), copies=1, engine=engine).folder
    assert_paper(folder, read_key(folder).students[0])


def test_a_template_that_prints_in_a_corner_is_refused(tmp_path):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/cover.typ.j2").write_text("#place(top + right, dx: 10mm, dy: -15mm)[CREST]")
    with pytest.raises(InputError, match="page 1 has something in its top right corner"):
        build(write_exam(tmp_path, head="scan = true"), copies=1)


def test_a_template_whose_boxes_cannot_be_found_is_refused(tmp_path):
    (tmp_path / "templates").mkdir()
    style = shutil.copy(TEMPLATES / "style.typ.j2", tmp_path / "templates")
    edit(Path(style), "height: 9mm, stroke: 0.4pt", "height: 9mm, stroke: (bottom: 0.4pt)")
    with pytest.raises(InputError, match="2 parts has 0"):
        build(write_exam(tmp_path, head="scan = true"), copies=1)


def test_issued_pages_hold_through_a_late_student_a_reprint_and_rekey(tmp_path):
    exam = write_exam(tmp_path, head="scan = true")
    folder = build(exam, write_roster(tmp_path, ["5", "6"])).folder
    code, boxes = first_code(folder / "papers/5.pdf"), rows(folder / "keys/boxes.csv")
    for lost in ("papers/5.pdf", "keys/solutions/6.pdf", "keys/boxes.csv"):
        (folder / lost).unlink()
    assert build(exam, write_roster(tmp_path, ["4", "5", "6"])).warnings == []
    edit(tmp_path / "rod.toml", "F / A", "2 * F / A")
    assert rekey(exam).changed
    assert first_code(folder / "papers/5.pdf") == code and rows(folder / "keys/boxes.csv")[2:] == boxes
    for student in read_key(folder).students:
        assert_paper(folder, student)


def test_a_box_that_moves_by_a_hair_keeps_the_printed_pages_valid(tmp_path):
    exam, roster = write_exam(tmp_path, head="scan = true"), write_roster(tmp_path, ["5"])
    folder = build(exam, roster).folder
    code = first_code(folder / "papers/5.pdf")
    (tmp_path / "templates").mkdir()
    problem = (TEMPLATES / "problem.typ.j2").read_text(encoding="utf-8")
    for gap, is_same in (("1.8mm", True), ("2.7mm", False)):
        (tmp_path / "templates/problem.typ.j2").write_text(problem.replace("v(1.7mm)", f"v({gap})"), encoding="utf-8")
        warnings = build(exam, roster).warnings
        assert (first_code(folder / "papers/5.pdf") == code, warnings == []) == (is_same, is_same)


def test_a_page_of_other_questions_or_boxes_is_not_taken_for_the_new_paper(tmp_path):
    exam, roster = write_exam(tmp_path, head="scan = true"), write_roster(tmp_path, ["5"])
    folder = build(exam, roster).folder
    code = first_code(folder / "papers/5.pdf")

    def holder_after(path, old, new, **options):
        edit(path, old, new)
        warnings = build(exam, roster, **options).warnings
        holder = Papers(read_key(folder)).holder(code)
        return getattr(holder, "id", holder), any("laid out anew" in warning for warning in warnings)

    assert holder_after(exam, '"Test"', '"Final"') == ("5", False)
    assert holder_after(exam, "scan = true", "scan = true\nlayout.cover = false") == ("other printing", True)
    assert holder_after(exam, "layout.cover = false", "")[0] == "5"
    assert holder_after(tmp_path / "rod.toml", "20, to = 80", "81, to = 99", force=True) == ("other printing", False)
    assert holder_after(exam, "secret", "another", force=True)[0] == "other exam"


def test_without_scan_there_are_sketches_but_no_codes(tmp_path):
    exam = write_exam(tmp_path, EVERY_KIND, head="scan = true")
    folder = build(exam, write_roster(tmp_path, ["5", "6"])).folder
    edit(exam, "scan = true", "")
    build(exam, write_roster(tmp_path, ["5"]), force=True)
    assert not (folder / "keys/boxes.csv").exists() and not codes_on(pictures(folder / "papers/5.pdf")[0])
    [sketch] = (folder / "keys/sketches").iterdir()
    drawn = sketch.read_bytes()
    sketch.unlink()
    rekey(exam)
    assert (folder / f"keys/sketches/5-{SKETCH}.svg").read_bytes() == drawn


@pytest.mark.parametrize("bank", [None, "quiz"])
def test_a_new_exam_has_codes(tmp_path, bank):
    init(tmp_path, bank=bank)
    assert read_key(build(tmp_path / "exam.toml", copies=1).folder).scan
