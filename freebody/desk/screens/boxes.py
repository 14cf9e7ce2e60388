"""Readings and Typing: what stands in the answer boxes. Neither screen is ever given the right answer."""

from collections import Counter
from dataclasses import dataclass
from string import ascii_uppercase

from flask import Blueprint, abort, render_template, request

from freebody.desk.exam import digest, problem_of
from freebody.desk.journal import Outdated
from freebody.desk.web import Reply, counted, exam, expect, field, paper_at, part_at, place, saved
from freebody.errors import InputError
from freebody.graders.pile.holdings import handed_in
from freebody.graders.pile.records import BoxAnswer
from freebody.graders.readings import Typed, readings_of
from freebody.graders.typed.text import LONGEST_ANSWER, Unreadable
from freebody.keys.model import StudentKey, label_order
from freebody.quantities.units import unit

routes = Blueprint("boxes", __name__)

# How many boxes of each status one screen shows.
_SCREENFUL = {"check": 12, "read": 48, "blank": 48, "confirmed": 48}


@dataclass(frozen=True)
class _Shown:
    """A box on the screen. `state` is what its form was filled in on."""

    alias: str
    label: str
    symbol: str
    unit: str
    options: str
    box: BoxAnswer | None
    state: str
    is_long: bool


def _state(box: BoxAnswer | None) -> str:
    return digest(box and (box.answer, box.status))


def _shown(paper: StudentKey, label: str) -> _Shown:
    part, box = part_at(paper, label), exam().pile.answers.read().get((paper.id, label))
    options = f"A to {ascii_uppercase[len(part.options) - 1]}" if part.options else ""
    alias, is_long = exam().alias[paper.id], part.kind == "formula"
    return _Shown(alias, label, part.symbol, unit(part.unit).plain, options, box, _state(box), is_long)


def _how_read(paper: StudentKey, label: str, text: str) -> Reply:
    part = part_at(paper, label)
    try:
        readings = list(dict.fromkeys(readings_of(Typed(text), part, problem_of(paper, label))))
    except Unreadable as cause:
        return {"read": f"cannot be read: {cause}", "is_doubtful": True}
    if not readings:
        return {"read": "blank", "is_doubtful": False}
    # A reading in a unit that does not fit names that unit itself.
    own_unit = unit(part.unit).plain if part.kind == "number" and " " not in readings[0] else ""
    read = "a formula" if part.kind == "formula" else f"{' or '.join(sorted(readings))} {own_unit}".strip()
    return {"read": f"read as {read}", "is_doubtful": False}


def unfinished_papers() -> list[tuple[StudentKey, int]]:
    """Those that were handed in, each with the number of its boxes that were neither scanned nor typed."""
    pile, results = exam().pile, exam().results
    boxes, begun = pile.answers.read(), handed_in(pile)
    # An answer file may have given what the paper lacks.
    graded = {who for who, row in results.grades().items() if row["status"] == "graded"}
    begun -= {paper.id for who, paper in exam().papers_by_student().items() if who in graded}
    lacking = Counter(
        identity[0]
        for identity, part in pile.parts.items()
        if identity[0] in begun
        and part.kind != "hand"
        and (identity not in boxes or boxes[identity].status == "missing")
    )
    return [(pile.papers[who], count) for who, count in lacking.items()]


@routes.get("/readings")
def readings() -> str:
    status, pile = request.args.get("status", "check"), exam().pile
    size, boxes = _SCREENFUL.get(status) or abort(404), pile.answers.read().values()
    listed = [box for box in boxes if box.status == status and (box.crop or status == "check")]
    order = {label: label_order(label) for label in {box.part for box in listed}}
    alias = exam().alias
    listed.sort(key=lambda box: (order[box.part], alias[box.student_id]))
    start = max(request.args.get("start", 0, type=int), 0)
    start = start if start < len(listed) else 0
    return render_template(
        "readings.html",
        status=status,
        counts=Counter([box.status for box in boxes if box.crop or box.status == "check"]),
        shown=[_shown(pile.papers[box.student_id], box.part) for box in listed[start : start + size]],
        start=start,
        size=size,
    )


@routes.post("/boxes")
def confirm() -> Reply:
    """One box, or a screenful."""
    form = request.form
    rows = list(zip(*map(form.getlist, ("alias", "label", "answer", "was")), strict=False)) or abort(400)
    what = f"the answer to {rows[0][1]}" if len(rows) == 1 else counted(len(rows), "answer")
    with exam().journal.deciding(what, _way_back(*rows[0][:2])) as draft:
        for alias, label, typed, was in rows:
            paper, answer = paper_at(alias), " ".join(typed.replace("\0", "").split())
            if part_at(paper, label).kind == "hand":
                abort(404)
            if len(answer) > LONGEST_ANSWER:
                raise InputError(f"An answer may have {LONGEST_ANSWER} characters at most. Shorten it.")
            old = draft.rows(BoxAnswer).get((paper.id, label))
            new = (old or BoxAnswer(paper.id, label, "", "confirmed"))._replace(answer=answer, status="confirmed")
            if _state(old) not in (was, _state(new)):
                raise Outdated
            draft.put(new)
    return saved(f"Saved {what}.", was=_state(new)) | _how_read(paper, label, answer)


def _way_back(alias: str, label: str) -> str:
    status = field("status")
    if status in _SCREENFUL:
        screen = place("boxes.readings", status=status, start=request.form.get("start", 0, type=int))
    else:
        screen = place("boxes.typing", alias=alias)
    return f"{screen}#box-{alias}-{label}"


@routes.get("/boxes/read")
def read() -> Reply:
    return _how_read(paper_at(field("alias")), field("label"), field("answer"))


@routes.get("/typing")
def choose() -> str:
    unfinished = unfinished_papers()
    return render_template("choose.html", unfinished=unfinished, done=len(handed_in(exam().pile)) - len(unfinished))


@routes.post("/typing")
def open_paper() -> Reply:
    return saved("", go=place("boxes.typing", alias=exam().alias[exam().paper_called(field("paper")).id]))


def _typed_only(paper: StudentKey) -> list[BoxAnswer]:
    boxes = (exam().pile.answers.read().get((paper.id, part.label)) for part in paper.parts)
    return [box for box in boxes if box and box.status == "confirmed" and not box.crop]


@routes.get("/typing/<alias>")
def typing(alias: str) -> str:
    paper = paper_at(alias)
    shown = {part.label: _shown(paper, part.label) for part in paper.parts if part.kind != "hand"}
    to_do = [label for label, one in shown.items() if not (one.box and one.box.counts)]
    return render_template(
        "typing.html",
        paper=paper,
        shown=shown,
        read={label: _how_read(paper, label, one.box.answer) for label, one in shown.items() if one.box},
        first=next(iter(to_do or shown), ""),
        sitter=exam().pile.sitters.read().get((paper.code,)),
        typed=(typed := _typed_only(paper)) and digest(typed),
    )


@routes.post("/typing/<alias>/erase")
def erase(alias: str) -> Reply:
    """For answers that were typed under the wrong code."""
    paper, here = paper_at(alias), place("boxes.typing", alias=alias)
    with exam().journal.deciding("erasing a paper's answers", here) as draft:
        expect(digest(typed := _typed_only(paper)))
        for box in typed:
            draft.drop(box)
    return saved(f"Erased {counted(len(typed), 'answer')}.", go=here)
