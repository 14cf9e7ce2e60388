"""Made-up scans: built papers with made-up writing on them, as an office copier would send them.

    made_up_scans(folder, {"0012301": {"1a": "-12.5", "1b": Corrected("3", "30"), "1h": "flipped"}})

For a pile in disorder, change the list of `filled_in` pages before it goes to `scanned`.
"""

import cmath
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from random import Random

import pikepdf
from PIL import Image

from freebody.exams.issued.folder import StudentFiles
from freebody.exams.sample.handwriting import Stroke, freehand, written
from freebody.figures.primitives import COLOURS
from freebody.keys.boxes import Box, boxes_of, sketch_path
from freebody.keys.model import StudentKey
from freebody.keys.page_codes import SIZE, Corner, outline
from freebody.keys.store import read_key
from freebody.progress import Progress, no_progress
from freebody.render.pdf.shapes import POINTS_PER_MM
from freebody.render.svg import MARGIN
from freebody.render.typst_engine import pdf_as_pngs

DPI = 200
_PAGES_AT_ONCE = 10
_PEN = 0.42  # mm
_DIGIT_HEIGHT = 4.6
_MOST_SKEW = 1.0  # degrees
# A copier's black is not black, nor its white white.
_TONES = [round(28 + grey * (246 - 28) / 255) for grey in range(256)]
_CURVE = re.compile(rf"<path d='M([-\d. ]+)' fill='#{COLOURS['tint']}'")
_VALUE = re.compile(rf'<text x="([-\d.]+)" y="([-\d.]+)"[^>]*"#{COLOURS["result"]}"><tspan>([−\d.,]+)</tspan></text>')


@dataclass(frozen=True)
class Corrected:
    """An answer that is struck out, with any `new` one beside it."""

    old: str
    new: str = ""


# By part. A diagram along a beam is drawn "right", "flipped" or "straight", which has no curves.
Answers = Mapping[str, str | Corrected]


@dataclass(frozen=True)
class FilledPage:
    """A page of a paper, from 1, and the `ink` on it. It may be scanned `upside_down`, or from its blank `back`."""

    student: StudentKey
    number: int
    ink: Sequence[Stroke] = ()
    upside_down: bool = False
    codes_blotted: bool = False
    back: bool = False


def made_up_scans(folder: Path, answers: Mapping[str, Answers]) -> bytes:
    """A PDF of all pages of the papers whose ids have `answers`. The folder was built with `scan = true`."""
    students = [student for student in read_key(folder).students if student.id in answers]
    return scanned(folder, [page for student in students for page in filled_in(folder, student, answers[student.id])])


def filled_in(folder: Path, student: StudentKey, answers: Answers) -> list[FilledPage]:
    assert student.printed
    chance, boxes = Random(student.id), boxes_of(student)
    notice = complex(student.printed.width / 2 - 12, 12)
    ink = [written("made up", notice, 4, 24, chance) for _ in range(student.printed.pages)]
    for label, answer in answers.items():
        box, sketch = boxes[label], sketch_path(folder, student, label)
        if isinstance(answer, Corrected):
            ink[box.page - 1] += _corrected(answer, box, chance)
        elif answer and sketch.is_file():
            ink[box.page - 1] += _sketched(sketch.read_text(encoding="utf-8"), answer, box, chance)
        elif answer:
            ink[box.page - 1] += _in_box(answer, box, chance.uniform(1.8, 4), box.width - 1, chance)
    return [FilledPage(student, number, strokes) for number, strokes in enumerate(ink, 1)]


def _in_box(text: str, box: Box, left: float, right: float, chance: Random) -> list[Stroke]:
    height = _DIGIT_HEIGHT * chance.uniform(0.9, 1.1)
    return written(text, complex(box.x + left, box.y + (box.height + height) / 2), height, right - left, chance)


def _corrected(answer: Corrected, box: Box, chance: Random) -> list[Stroke]:
    old = _in_box(answer.old, box, 1.8, box.width / 2 - 1, chance)
    start, end = complex(box.x + 1, box.y + 0.55 * box.height), max(point.real for line in old for point in line)
    strike = [start, complex(end + 0.6, start.imag - 0.8)]
    return [*old, strike, *_in_box(answer.new, box, box.width / 2 + 1, box.width - 0.5, chance)]


def _sketched(svg: str, how: str, box: Box, chance: Random) -> list[Stroke]:
    """Traced from the correct diagram, whose shaded outlines start on the axis."""
    if how not in ("right", "flipped", "straight"):
        raise ValueError(f"A sketch is right, flipped or straight, and not {how!r}.")
    corner = complex(box.x - MARGIN, box.y - MARGIN)
    stretch = chance.uniform(0.8, 1.05) * (-1 if how == "flipped" else 1)
    strokes: list[Stroke] = []
    axis = 0.0
    for curve in _CURVE.findall(svg):
        numbers = [float(number) for number in curve.split()]
        axis = numbers[1]
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        points = [corner + complex(x, axis + stretch * (y - axis)) for x, y in pairs]
        strokes.append(freehand(_without_curves(points) if how == "straight" else points, chance))
    for x, y, value in _VALUE.findall(svg) if strokes else ():
        text = f"-{value}".replace("-−", "") if how == "flipped" else value
        middle = complex(float(x) - 1.1 * len(text), axis + stretch * (float(y) - 1.2 - axis))
        strokes += written(text, corner + middle + 1.5j, 3, 20, chance)
    return strokes


def _without_curves(points: Sequence[complex]) -> list[complex]:
    """Straight from each peak to the next."""
    triples = zip(points, points[1:], points[2:], strict=False)
    peaks = [at for before, at, after in triples if (at - before).imag * (after - at).imag <= 0]
    corners = [points[0], *peaks, points[-1]]
    return [*(start + (end - start) * n / 6 for start, end in pairwise(corners) for n in range(6)), corners[-1]]


def scanned(folder: Path, pages: Sequence[FilledPage], progress: Progress = no_progress) -> bytes:
    """A PDF of grey pictures, each a little askew."""
    chance = Random(0)
    with pikepdf.new() as scans:
        for some in (pages[at : at + _PAGES_AT_ONCE] for at in range(0, len(pages), _PAGES_AT_ONCE)):
            for picture in _pictures(_laid_on_the_glass(folder, some, chance), len(some)):
                _add_picture(scans, picture.point(_TONES))
            progress("Making up scans", len(scans.pages), len(pages))
        scans.docinfo["/Title"] = "Made-up scans: nobody wrote on these pages"
        scans.save(content := BytesIO(), deterministic_id=True)
    return content.getvalue()


def _laid_on_the_glass(folder: Path, pages: Sequence[FilledPage], chance: Random) -> bytes:
    """The pages with their ink, still as drawings."""
    with ExitStack() as files, pikepdf.new() as pile:
        names = {StudentFiles(page.student).pdf("paper") for page in pages}
        papers = {name: files.enter_context(pikepdf.open(folder / name)) for name in names}
        for page in pages:
            original = papers[StudentFiles(page.student).pdf("paper")].pages[page.number - 1]
            width, height = (float(edge) for edge in original.mediabox.as_list()[2:])
            sheet = pile.add_blank_page(page_size=(width, height))
            if page.back:
                continue
            form = sheet.add_resource(
                pile.copy_foreign(original.as_form_xobject()), pikepdf.Name.XObject, pikepdf.Name.Paper
            )
            turn = cmath.rect(1, math.radians(chance.uniform(-_MOST_SKEW, _MOST_SKEW) + 180 * page.upside_down))
            shift = complex(width, height) / 2 * (1 - turn) + complex(chance.uniform(-3, 3), chance.uniform(-3, 3))
            content = [
                " ".join(f"{axis.real:.5f} {axis.imag:.5f}" for axis in (turn, turn * 1j, shift)) + " cm",
                f"{form} Do {POINTS_PER_MM:.5f} 0 0 {-POINTS_PER_MM:.5f} 0 {height} cm 1 J 1 j 0.12 G {_PEN} w",
                *map(_pen_stroke, page.ink),
                "1.3 w",
                *map(_pen_stroke, _blots(page, chance) if page.codes_blotted else ()),
            ]
            sheet.contents_add("\n".join(content).encode())
        pile.save(whole := BytesIO())
    return whole.getvalue()


def _pen_stroke(points: Stroke) -> str:
    first, *rest = (f"{point.real:.2f} {point.imag:.2f}" for point in points)
    return f"{first} m {' l '.join(rest)} l S"


def _blots(page: FilledPage, chance: Random) -> Iterator[Stroke]:
    """A felt pen's scribble over each code."""
    assert page.student.printed
    for corner in Corner:
        start = complex(*outline(corner, page.student.printed.width, page.student.printed.height)[0])
        yield freehand([start + SIZE * complex(n % 2, n / 11) for n in range(12)], chance)


def _pictures(pdf: bytes, pages: int) -> Iterator[Image.Image]:
    """The scanner's own library is the quicker, where it is installed."""
    if not find_spec("pypdfium2"):
        yield from (Image.open(BytesIO(png)).convert("L") for png in pdf_as_pngs(pdf, pages, DPI))
        return
    import pypdfium2

    with pypdfium2.PdfDocument(pdf) as document:
        yield from (page.render(scale=DPI / 72, grayscale=True).to_pil() for page in document)


def _add_picture(scans: pikepdf.Pdf, picture: Image.Image) -> None:
    picture.save(jpeg := BytesIO(), "JPEG", quality=60)
    width, height = (round(pixels * 72 / DPI, 2) for pixels in picture.size)
    names = {"Type": "/XObject", "Subtype": "/Image", "ColorSpace": "/DeviceGray", "Filter": "/DCTDecode"}
    entries = {key: pikepdf.Name(name) for key, name in names.items()}
    image = scans.make_stream(
        jpeg.getvalue(), Width=picture.width, Height=picture.height, BitsPerComponent=8, **entries
    )
    page = scans.add_blank_page(page_size=(width, height))
    name = page.add_resource(image, pikepdf.Name.XObject, pikepdf.Name.Scan)
    page.contents_add(f"{width} 0 0 {height} 0 0 cm {name} Do".encode())
