"""The paper's layouts, its logo, large print and tags, in both engines."""

import re
import subprocess
from dataclasses import replace
from io import BytesIO
from itertools import takewhile

import numpy as np
import pikepdf
import pytest
from course import contents, edit, problems_by_student, write_exam, write_roster
from PIL import Image
from pypdf import PdfReader
from running import freebody

from freebody import InputError, build, grade, practice
from freebody.courses.registry import builtin
from freebody.figures.primitives import Figure
from freebody.problems.pages.blocks import ModelAnswer
from freebody.problems.pages.statement import PrintedPart
from freebody.render.documents import Access, Front, LabelledPart, Layout, Numbered, Sheet
from freebody.render.latex.engine import compile_latex
from freebody.render.latex.writer import QuickLatexWriter
from freebody.render.svg import in_words
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter

pytestmark = pytest.mark.needs("pdftotext", "pdftoppm")
both_engines = pytest.mark.parametrize(
    "engine", ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))]
)
BEAM, TRUSS, ROD = 'use = "beams/overhang"', 'use = "trusses/bridge"', 'use = "rod.toml"'
QUIZ = "[layout]\ncover = false\ncompact = true\n"


def explained(*spaces):
    steps = (
        f'[[problem.step]]\nname = "why{at}"\nask = "Explain {at}."\nanswer = "Secret."\nspace = "{space}"'
        for at, space in enumerate(spaces)
    )
    return "\n".join([ROD, *steps])


def output(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def pages(pdf):
    return [" ".join(page.split()) for page in output("pdftotext", "-layout", pdf, "-").decode().split("\f")[:-1]]


def word_boxes(pdf):
    """Each word with its left, top, right and bottom, in points."""
    found = re.findall(
        r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', output("pdftotext", "-bbox", pdf, "-").decode()
    )
    return [(word, *map(float, box)) for *box, word in found]


def ink(pdf, page):
    """At 10 pixels to the mm."""
    grey = output("pdftoppm", "-gray", "-r", "254", "-f", str(page), "-l", str(page), pdf)
    return np.array(Image.open(BytesIO(grey))) < 230


def frame_heights(pdf, page):
    """In mm, between the rules that cross most of the page under the header's."""
    marks = ink(pdf, page)[:, 400:1800]
    # A dotted rule counts too: nowhere along a rule is there a gap of a millimetre.
    rows = np.flatnonzero(marks.reshape(len(marks), -1, 10).any(axis=2).all(axis=1))
    rules = rows[np.diff(rows, prepend=-99) > 10][1:]
    return list((rules[1::2] - rules[::2]) / 10)


def paper(folder, engine, *problems, head=""):
    built = build(write_exam(folder, *problems, head=head), write_roster(folder, {"71": "Ada Sample"}), engine=engine)
    return built.folder / "papers/71.pdf"


def typeset(folder, engine, sheet, layout, large_print=False):
    writer = (TypstWriter if engine == "embedded" else QuickLatexWriter)(access=Access(large_print))
    source = writer.document("paper", front=Front("Test", layout=layout), sheet=sheet)
    (folder / "x.pdf").write_bytes(
        compile_typst(source) if engine == "embedded" else compile_latex([source], folder)[0]
    )
    return folder / "x.pdf"


def beam():
    variant = builtin("beams/overhang").variant("1")
    return Numbered(1, variant, [part.weight for part in variant.parts])


@both_engines
def test_a_part_that_a_person_marks_has_a_whole_frame_of_its_height(tmp_path, engine):
    pdf = paper(tmp_path, engine, explained("4 cm", "20 cm"))
    cover, first, second = pages(pdf)
    assert "A person marks it" in cover
    assert "1c Explain 0. [1]" in first
    assert "1d Explain 1. [1]" in second
    assert "Secret" not in first + second
    assert frame_heights(pdf, 2) == pytest.approx([40], abs=0.5)
    assert frame_heights(pdf, 3) == pytest.approx([200], abs=0.5)


@both_engines
@pytest.mark.parametrize("large_print", [False, True])
def test_a_sketch_prints_its_blank_figure_and_its_frame_stays_on_the_page(tmp_path, engine, large_print):
    truss = builtin("trusses/bridge").variant("1")
    [blank] = [block for block in truss.page.statement if isinstance(block, Figure)]
    part = PrintedPart("M", "Draw it.", "", "", (), "", ModelAnswer("M", "", None, ()), 220, blank)

    class Sketched(Numbered):
        rows = (LabelledPart("1a", "3", part),)

    pdf = typeset(tmp_path, engine, Sheet([Sketched(**vars(beam()))], code="X"), Layout(), large_print)
    [page] = [page for page in pages(pdf) if "Draw it." in page]
    assert "kN" in page
    bottom_rules = ink(pdf, len(pages(pdf))).mean(axis=1) > 0.6
    assert 0.8 < np.flatnonzero(bottom_rules)[-1] / len(bottom_rules) < 0.94


def test_a_practice_set_breaks_between_tall_frames(tmp_path):
    [made] = practice(write_exam(tmp_path, explained("20 cm", "20 cm")), out=tmp_path / "set.pdf").files
    # The solutions repeat the questions.
    problems = takewhile(lambda page: "Worked solutions" not in page, pages(made))
    holding = [number for number, page in enumerate(problems, 1) for _ in re.findall(r"Explain \d", page)]
    assert [frame_heights(made, number) for number in holding] == [pytest.approx([200], abs=0.5)] * 2
    assert len(set(holding)) == 2


@both_engines
def test_an_ordinary_paper_has_none_of_this(tmp_path, engine):
    pdf = paper(tmp_path, engine, ROD, ROD)
    assert ["Problem 1" in page for page in pages(pdf)] == [False, True, False]
    assert not re.search("person|Version|Working", " ".join(pages(pdf)))
    assert "yours alone" in pages(pdf)[0]


@both_engines
def test_a_quiz_fits_two_pages_and_its_first_says_all(tmp_path, engine):
    head = f'instructions = "No phones."\nduration = "20 min"\n{QUIZ}'
    first, second = pages(paper(tmp_path, engine, BEAM, TRUSS, head=head))
    for words in ("Test", "Student Ada Sample", "Student id 71", "Paper", "20 min", "No phones.", "significant", "1a"):
        assert words in first
    assert "2f" in second


@both_engines
@pytest.mark.parametrize(
    ("keys", "on_pages"),
    [("compact = true", [2, 2]), ("cover = false", [1, 2]), ("cover = false\ncompact = true", [1, 1])],
)
def test_where_the_problems_start(tmp_path, engine, keys, on_pages):
    printed = pages(paper(tmp_path, engine, ROD, ROD, head=f"[layout]\n{keys}"))
    assert [at for at, page in enumerate(printed, 1) for _ in re.findall(r"Problem \d Tie", page)] == on_pages


@both_engines
def test_working_space_follows_each_problem(tmp_path, engine):
    pdf = paper(tmp_path, engine, ROD, ROD, head='[layout]\nworking_space = "3 in"')
    for page in (2, 3):
        assert pages(pdf)[page - 1].index(f"Working for problem {page - 1}") > pages(pdf)[page - 1].index("Stress")
        assert frame_heights(pdf, page) == pytest.approx([76.2], abs=0.5)


@both_engines
@pytest.mark.parametrize("cover", [True, False])
def test_a_version_is_on_every_page_and_is_nobodys_alone(tmp_path, engine, cover):
    sheet = Sheet([beam(), replace(beam(), number=2)], "", "K7M", "K7M", version="B")
    printed = pages(typeset(tmp_path, engine, sheet, Layout(cover=cover)))
    assert all("Version B" in page for page in printed)
    assert "Name" in printed[0]
    assert "Student id" in printed[0]
    assert "neighbours" not in printed[0]


@both_engines
def test_a_long_title_and_name_stay_on_a_large_print_page(tmp_path, engine):
    name = "Maria Magdalena Wilhelmina von Sample-Mustermann"
    exam = write_exam(
        tmp_path, head='course = "CE 203 Mechanics of Materials and Structures for Engineers"\nversions = 2'
    )
    built = build(exam, write_roster(tmp_path, {"2023001234": name}), engine=engine, large_print=["2023001234"])
    pdf = built.folder / "papers/2023001234.pdf"
    assert name in pages(pdf)[0]
    assert not ink(pdf, 1)[:50].any()


def write_logo(path, colour="red", mode="RGB"):
    path.parent.mkdir(exist_ok=True)
    Image.new(mode, (60, 30), colour).save(path)


def logo_colours(pdf):
    return [picture.image.convert("RGB").getpixel((5, 5)) for picture in PdfReader(pdf).pages[0].images]


@both_engines
@pytest.mark.parametrize("layout", ["", QUIZ])
def test_the_logo_is_printed_and_a_new_one_prints_the_papers_again(tmp_path, engine, layout):
    for colour in ((255, 0, 0), (0, 0, 255)):
        write_logo(tmp_path / "art/crest é.png", colour)
        assert logo_colours(paper(tmp_path, engine, head=f"logo = 'art\\crest é.png'\n{layout}")) == [colour]


@pytest.mark.parametrize(
    ("name", "mode", "colour", "printed"),
    [("a.jpg", "CMYK", (0, 0, 0, 255), 0), ("a.png", "RGBA", (0, 0, 0, 0), 255), ("a.png", "I;16", 0x4000, 64)],
)
def test_a_logo_of_any_colour_model_on_a_cover_of_the_courses_own(tmp_path, name, mode, colour, printed):
    write_logo(tmp_path / name, colour, mode)
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/cover.typ.j2").write_text("Our cover")
    assert logo_colours(paper(tmp_path, "embedded", head=f'logo = "{name}"')) == [(printed,) * 3]


@pytest.mark.parametrize(
    ("logo", "in_the_resit"), [("art/logo.png", "art/logo.png"), ("../logo.png", "../../logo.png")]
)
def test_a_resit_has_the_logo(tmp_path, logo, in_the_resit):
    (course := tmp_path / "course").mkdir()
    write_logo(course / logo)
    resit = tmp_path / "later/resit"
    freebody("init", resit, "--from", write_exam(course, head=f'logo = "{logo}"'))
    assert f'logo = "{in_the_resit}"' in (resit / "exam.toml").read_text()
    assert logo_colours(build(resit / "exam.toml", copies=1).folder / "print.pdf") == [(255, 0, 0)]


@pytest.mark.parametrize(
    ("head", "says"),
    [
        ('logo = "gone.png"', r"exam.toml: the picture .*gone.png cannot be read"),
        ('logo = "rod.toml"', r"exam.toml: .*rod.toml is not a PNG or JPEG"),
        ('[layout]\nworking_space = "8 kN"', r"exam.toml: working_space = '8 kN' does not fit"),
        ('[layout]\nworking_space = "lots"', r"exam.toml: .*working_space"),
        ("[layout]\ncompakt = true", r"exam.toml.*compakt.*compact"),
    ],
)
def test_a_bad_logo_or_layout_is_one_message(tmp_path, head, says):
    with pytest.raises(InputError, match=says):
        build(write_exam(tmp_path, head=head), copies=1)
    assert not (tmp_path / "build").exists()


@both_engines
def test_large_print_enlarges_one_paper_and_is_remembered(tmp_path, engine):
    exam, roster = write_exam(tmp_path, BEAM), write_roster(tmp_path, ["1", "2"])
    folder = build(exam, roster, engine=engine).folder
    pdf = folder / "papers/2.pdf"
    before, problems, small = contents(folder), problems_by_student(folder), word_boxes(pdf)
    build(exam, roster, engine=engine, large_print=["2"])
    changed = {name for name, content in contents(folder).items() if content != before[name]}
    assert {name for name in changed if "2" not in name} == {"print.pdf", "keys/key.json"}
    assert problems_by_student(folder) == problems

    def width_of(word, boxes):
        return next(right - left for found, left, _, right, _ in boxes if found == word)

    large = word_boxes(pdf)
    # One word of the text, and one of the figure.
    for word in ("underside.", "kN/m"):
        assert width_of(word, large) / width_of(word, small) == pytest.approx(1.6, rel=0.01)
    assert {word for word, *_ in small if word.isalpha()} <= {word for word, *_ in large}
    for page in range(1, len(pages(pdf)) + 1):
        marks = ink(pdf, page)
        assert marks.shape == pytest.approx((2100, 2970), abs=2)
        assert marks.sum() == marks[50:-50, 100:-100].sum()

    edit(exam, '"Test"', '"Final"')
    build(exam, roster, engine=engine)
    assert "Final" in pages(pdf)[0]
    assert width_of("kN/m", word_boxes(pdf)) == width_of("kN/m", large)


def test_large_print_for_an_unknown_id_changes_nothing(tmp_path):
    exam, roster = write_exam(tmp_path), write_roster(tmp_path, ["1", "2"])
    before = contents(build(exam, roster).folder)
    with pytest.raises(InputError, match="--large-print: no paper of this build has the id '12'"):
        build(exam, roster, large_print="12")
    assert contents(tmp_path / "build") == before


def listed(value):
    return list(value) if isinstance(value, pikepdf.Array) else [value]


def tags(pdf):
    """Each element's role and description. The tree, the marked content and the index between them must agree."""
    with pikepdf.open(pdf) as document:
        root = document.Root.StructTreeRoot
        assert (document.Root.MarkInfo.Marked, document.Root.Lang, document.docinfo.Title) == (True, "en", "Test")
        parents, found, owned, ids, headers = pikepdf.NumberTree(root.ParentTree), [], [], [], set()

        def walk(element):
            found.append((str(element.S), str(element.get("/Alt", ""))))
            if "/ID" in element:
                ids.append(str(element.ID))
                assert pikepdf.NameTree(root.IDTree)[ids[-1]].objgen == element.objgen
            for attributes in listed(element.get("/A", pikepdf.Array())):
                headers.update(map(str, attributes.get("/Headers", [])))
            for child in listed(element.get("/K", pikepdf.Array())):
                if isinstance(child, int) or "/MCID" in child:
                    page, number = (element.Pg, child) if isinstance(child, int) else (child.Pg, child.MCID)
                    assert parents[page.StructParents][number].objgen == element.objgen
                    owned.append((page.objgen, number))
                else:
                    assert child.P.objgen == element.objgen
                    walk(child)

        [top] = listed(root.K)
        walk(top)
        marked = [
            (page.obj.objgen, operands[1].MCID)
            for page in document.pages
            for operands, _ in pikepdf.parse_content_stream(page, "BDC")
            if "/MCID" in operands[1]
        ]
        assert sorted(owned) == sorted(marked)
        assert len(set(ids)) == len(ids)
        assert headers <= set(ids)
        return found


@both_engines
@pytest.mark.parametrize("how", ["key", "large print"])
def test_papers_and_feedback_are_tagged(tmp_path, engine, how):
    head = "[layout]\ntagged = true" if how == "key" else ""
    exam = write_exam(tmp_path, BEAM + '\nset = { q = "12 kN/m" }', 'use = "sections/built-up"', head=head)
    folder = build(exam, write_roster(tmp_path, ["1"]), engine=engine, large_print=[] if head else ["1"]).folder
    found = tags(folder / "papers/1.pdf")
    beam_said, section_said = [said for role, said in found if role == "/Figure"]
    assert "q = 12 kN/m" in beam_said
    assert "section" in section_said
    # The title, how to answer, and two problems.
    assert [role for role, _ in found].count("/H1") == 4

    (tmp_path / "answers.csv").write_text("student_id,1a\n1,5\n")
    grade(folder, tmp_path / "answers.csv", out=tmp_path / "results", feedback=True)
    solution, feedback = tags(folder / "keys/solutions/1.pdf")[1:], tags(tmp_path / "results/feedback/1.pdf")
    assert feedback[-len(solution) :] == solution
    assert "/Table" in dict(feedback[: -len(solution)])
    assert "/Figure" in dict(solution)
    assert all(said for role, said in feedback if role in ("/Figure", "/Formula"))


def test_maths_in_words_keeps_powers_apart():
    assert in_words(r"M_{\max} = 3.5 \times 10^{-2}\ \mathrm{mm}^4", ",") == "M_max = 3,5 × 10^(−2) mm^4"
