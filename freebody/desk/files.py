"""Pictures and files. Nothing outside the exam's folder is served, wherever a link in it may lead."""

import io
import mimetypes
import re
from base64 import b64encode
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, Response, abort, request, send_file
from PIL import Image

from freebody.desk import guard
from freebody.desk.exam import digest
from freebody.desk.web import exam, paper_at
from freebody.graders.pile.records import Page
from freebody.keys.boxes import answer_area, boxes_of, sketch_path, without_blank
from freebody.keys.model import StudentKey
from freebody.keys.store import solution_path

routes = Blueprint("files", __name__)

_RESULTS = re.compile(r"(feedback/)?[^./\\][^/\\]*\.(html|csv|xlsx|pdf|zip)")
_PICTURES = (".png", ".jpg", ".jpeg", ".webp")
_LARGEST_WITHIN = 60_000  # bytes
# In mm. The line with the student's name ends above this, on every size of paper.
_BELOW_THE_NAME = 24.0
_ABOVE, _BELOW, _BESIDE, _SIDE = 1.5, 4.0, 12.0, 10.0


class Region(NamedTuple):
    """In mm from the top left of a page."""

    x: float
    y: float
    width: float
    height: float


def know_own_types() -> None:
    for suffix, kind in {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}.items():
        mimetypes.add_type(kind, suffix)


def page_handle(page: Page) -> str:
    return digest(page.identity)


def page_at(handle: str) -> Page:
    return exam().pile.pages.derived(_by_handle).get(handle) or abort(404)


def _by_handle(pages: Iterable[Page]) -> dict[str, Page]:
    return {page_handle(page): page for page in pages}


def nameless_region(paper: StudentKey, label: str, *, wide: bool) -> Region:
    """A part's place with a margin, or if `wide` all of its page that cannot bear the printed name."""
    box, printed = answer_area(paper, exam().pile.parts[paper.id, label]), paper.printed
    assert printed, "it has boxes"
    top, bottom = box.y - _ABOVE, box.y + box.height + _BELOW
    left, right = box.x - _BESIDE, box.x + box.width + _BESIDE
    if wide:
        # Without a cover, the first page has the name in its heading too.
        top, bottom, left, right = top if box.page == 1 else 0, printed.height, _SIDE, printed.width - _SIDE
    top, left = max(top, min(_BELOW_THE_NAME, box.y)), max(left, 0)
    return Region(left, top, min(right, printed.width) - left, min(bottom, printed.height) - top)


def inside(path: Path) -> Path | None:
    """The file, if it is there and lies in the exam's folder."""
    try:
        found = path.resolve()
        return found if found.is_relative_to(exam().folder) and found.is_file() else None
    except (OSError, ValueError, RuntimeError):
        return None


def _sent(path: Path | None, name: str, *, download: bool = False) -> Response:
    """Under another `name`, as its own may hold a student's id."""
    response = send_file(path or abort(404), download_name=name, as_attachment=download)
    response.headers["Content-Security-Policy"] = guard.FILE_POLICY
    return response


def _scanned(name: str) -> Path:
    path = exam().pile.picture(name)
    return path if path and path.suffix.lower() in _PICTURES else abort(404)


@routes.get("/picture/box/<alias>/<label>")
def crop(alias: str, label: str) -> Response:
    box = exam().pile.answers.read().get((paper_at(alias).id, label)) or abort(404)
    path = _scanned(box.crop)
    return _sent(path, f"box{path.suffix}")


def crop_within(name: str) -> str:
    """A small crop as an address that holds it, or nothing. A screenful is then one request, and arrives whole."""
    path = exam().pile.picture(name)
    with suppress(OSError):
        if path and path.suffix.lower() == ".png" and path.stat().st_size <= _LARGEST_WITHIN:
            return f"data:image/png;base64,{b64encode(path.read_bytes()).decode()}"
    return ""


@routes.get("/picture/page/<handle>")
def page(handle: str) -> Response:
    path = _scanned(page_at(handle).image)
    return _sent(path, f"page{path.suffix}")


@routes.get("/picture/part/<alias>/<label>")
def part(alias: str, label: str) -> Response:
    paper = paper_at(alias)
    box, printed = boxes_of(paper).get(label) or abort(404), paper.printed or abort(404)
    scanned = exam().placed().get((paper.id, box.page)) or abort(404)
    x, y, width, height = nameless_region(paper, label, wide="wide" in request.args)
    try:
        with Image.open(_scanned(scanned.image)) as whole:
            across, down = whole.width / printed.width, whole.height / printed.height
            piece = whole.convert("L").crop((x * across, y * down, (x + width) * across, (y + height) * down))
    except (OSError, Image.DecompressionBombError):
        abort(404)
    piece.save(content := io.BytesIO(), "JPEG", quality=88)
    # The address holds the page's digest, so the picture can be fetched ahead.
    return Response(content.getvalue(), mimetype="image/jpeg", headers={"Cache-Control": "private, max-age=600"})


@routes.get("/picture/correct/<alias>/<label>")
def overlay(alias: str, label: str) -> Response:
    paper = paper_at(alias)
    is_own = (paper.id, label) in exam().pile.parts
    path = (inside(sketch_path(exam().folder, paper, label)) if is_own else None) or abort(404)
    svg = path.read_text(encoding="utf-8", errors="replace")
    svg = svg if "whole" in request.args else without_blank(svg)
    return Response(svg, mimetype="image/svg+xml", headers={"Content-Security-Policy": guard.FILE_POLICY})


@routes.get("/solution/<alias>")
def solution(alias: str) -> Response:
    return _sent(inside(solution_path(exam().folder, paper_at(alias))), "solution.pdf")


@routes.get("/results/<path:name>")
def result(name: str) -> Response:
    path = inside(exam().results.folder / name) if _RESULTS.fullmatch(name) else None
    return _sent(path, Path(name).name, download=not name.endswith((".html", ".pdf")))
