"""What all screens share: the exam of this request, and the replies that `static/desk.js` understands."""

from fractions import Fraction

from flask import abort, g, request, url_for

from freebody.desk.exam import Exam
from freebody.desk.journal import Outdated
from freebody.errors import InputError
from freebody.graders.marks import is_at_most
from freebody.graders.pile.cells import points_in
from freebody.graders.reports.results import points_text
from freebody.keys.model import PartKey, StudentKey

Reply = dict[str, object]
_LONGEST_TEXT = 2000


def exam() -> Exam:
    current: Exam = g.exam
    return current


def paper_at(alias: str) -> StudentKey:
    return exam().by_alias.get(alias) or abort(404)


def part_at(paper: StudentKey, label: str) -> PartKey:
    return exam().pile.parts.get((paper.id, label)) or abort(404)


def field(name: str) -> str:
    text = " ".join(request.values.get(name, "").replace("\0", "").split())
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"That is longer than {_LONGEST_TEXT} characters. Shorten it.")
    return text


def points_field(name: str, most: Fraction) -> str:
    """Empty, or from 0 to `most`."""
    try:
        points = points_in(field(name))
        if not points or is_at_most(Fraction(points), most):
            return points
    except ValueError:
        pass
    raise InputError(f"'{field(name)[:20]}' does not fit. Give points from 0 to {points_text(most)}.")


def expect(state: str) -> None:
    """Refuse a form that was filled in on another state than the present one."""
    if field("was") != state:
        raise Outdated


def place(endpoint: str, **values: str | int) -> str:
    """An address without the token, so that it still holds after a restart."""
    return url_for(endpoint, **values).removeprefix(request.script_root)  # type: ignore[arg-type]


def saved(said: str, *, go: str = "", **more: object) -> Reply:
    """`go` is the `place` to show next. Without it, the page stays."""
    last = exam().journal.last()
    undo = {"id": last.id, "what": last.what} if last else None
    return {"said": said, "go": go and request.script_root + go, "undo": undo, **more}


def counted(number: int, one: str, many: str = "") -> str:
    return f"1 {one}" if number == 1 else f"{number:,} {many or one + 's'}"
