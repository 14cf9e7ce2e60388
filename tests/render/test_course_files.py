"""A template's files are found from the course's folder, whatever the working directory."""

from io import BytesIO

import pytest
from course import write_exam
from PIL import Image
from pypdf import PdfReader

from freebody import InputError, practice
from freebody.render.latex.engine import compile_latex
from freebody.render.typst_engine import compile_typst
from freebody.render.writer import TEMPLATES

ENGINES = ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))]


@pytest.fixture
def course(tmp_path, monkeypatch):
    """The course's logo is 7 pixels wide, and that of the working directory 3."""
    root, elsewhere = tmp_path / "Mécanique 2, $été ~1", tmp_path / "elsewhere"
    for folder, width in ((root, 7), (root / "art", 7), (elsewhere, 3)):
        folder.mkdir()
        Image.new("RGB", (width, 5)).save(folder / "logo.png")
    monkeypatch.chdir(elsewhere)
    return root


def page_with(picture, engine, root, folder):
    if engine == "embedded":
        return compile_typst(f'#image("{picture}")', root=root)
    body = rf"\begin{{document}}\includegraphics{{{picture}}}\end{{document}}"
    return compile_latex([r"\documentclass{article}\usepackage{graphicx}" + body], folder, root)[0]


def widths(pdf):
    return {picture.image.width for page in PdfReader(BytesIO(pdf)).pages for picture in page.images}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("picture", ["logo.png", "./logo.png", "art/logo.png"])
def test_a_relative_path_starts_at_the_root(course, engine, picture, tmp_path):
    before = set(course.iterdir())
    assert widths(page_with(picture, engine, course, tmp_path)) == {7}
    assert set(course.iterdir()) == before


@pytest.mark.parametrize("engine", ENGINES)
def test_without_a_root_the_working_directory_is_not_read(course, engine, tmp_path):
    page_with("logo.png", engine, course, tmp_path)
    with pytest.raises(InputError, match="not found"):
        page_with("logo.png", engine, None, tmp_path)


@pytest.mark.needs("pdflatex")
def test_the_problems_pictures_may_lie_in_a_folder_of_any_name(course):
    assert widths(page_with("logo.png", "latex", None, course)) == {7}


def test_a_practice_set_finds_its_templates_picture(course):
    (course / "templates").mkdir()
    template = (TEMPLATES / "practice.typ.j2").read_text("utf-8")
    (course / "templates/practice.typ.j2").write_text(template + '\n#image("logo.png", width: 1cm)', "utf-8")
    [made] = practice(write_exam(course), out="set.pdf").files
    assert widths(made.read_bytes()) == {7}
