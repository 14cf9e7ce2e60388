"""Pages: those that a scan could not place, those that are missing, and whose a paper is."""

from types import ModuleType

from flask import Blueprint, abort, render_template

from freebody.desk.exam import digest
from freebody.desk.files import page_at, page_handle
from freebody.desk.journal import Outdated
from freebody.desk.web import Reply, exam, expect, field, place, saved
from freebody.errors import InputError
from freebody.graders.answers.sittings import is_nameless
from freebody.graders.pile.holdings import handed_in
from freebody.graders.pile.records import BoxAnswer, Page, Sitter
from freebody.graders.pile.store import Draft
from freebody.keys.boxes import boxes_of
from freebody.keys.model import StudentKey

routes = Blueprint("pages", __name__)


def _waiting() -> list[Page]:
    return [page for page in exam().pile.pages.read().values() if page.waits and page.status != "missing"]


def _missing() -> list[Page]:
    """Of papers that were handed in. The others' students are absent."""
    begun = handed_in(exam().pile)
    return [page for page in exam().pile.pages.read().values() if page.status == "missing" and page.student_id in begun]


def _without_boxes() -> list[Page]:
    """The missing pages that wait, though no mark depends on them: covers and formula sheets, mostly."""
    papers = exam().pile.papers
    return [
        page
        for page in _missing()
        if page.waits and all(box.page != page.page for box in boxes_of(papers[page.student_id]).values())
    ]


def open_questions() -> int:
    # A class without names can be graded by its codes, but a spare's sitter would be absent.
    spares = [paper for paper in exam().unclaimed() if paper.spare]
    return len(_waiting()) + sum(page.waits for page in _missing()) + len(spares)


@routes.get("/pages")
def index() -> str:
    pages, begun = exam().pile.pages.read().values(), handed_in(exam().pile)
    seated = {one.student.id for one in exam().sittings()}
    return render_template(
        "pages.html",
        has_scans=bool(pages),
        placed=exam().placed(),
        empty=sum(page.status == "empty" for page in pages),
        waiting=_waiting(),
        missing=_missing(),
        without_boxes={page.identity for page in _without_boxes()},
        unclaimed=exam().unclaimed(),
        decided=[page for page in pages if page.decided and page.status != "missing"],
        absent=[paper for paper in exam().key.students if not (paper.spare or paper.id in begun | seated)],
    )


@routes.get("/pages/<handle>")
def one(handle: str) -> str:
    page, waiting = page_at(handle), _waiting()
    at = waiting.index(page) if page in waiting else None
    return render_template(
        "page.html",
        page=page,
        was=digest(page),
        paper=exam().pile.papers.get(page.student_id),
        rival=exam().placed().get((page.student_id, page.page)) if page.status == "duplicate" else None,
        missing=[gap for gap in _missing() if gap.waits],
        left=len(waiting),
        previous=waiting[at - 1] if at else None,
        following=waiting[at + 1] if at is not None and at + 1 < len(waiting) else None,
    )


@routes.post("/pages/<handle>")
def decide(handle: str) -> Reply:
    page, action, pile = page_at(handle), field("do"), exam().pile
    if page.status == "missing":
        abort(404)
    expect(digest(page))
    later = _waiting()[_waiting().index(page) + 1 :] if page.waits else []
    paper = None if action == "aside" else exam().paper_called(field("paper"))
    number = _page_number(paper, page) if paper and action == "place" else None
    laid = _by_hand().lay_page(pile, page, paper.id, number) if paper and number else None
    what = "placing a page" if laid else "attaching an extra sheet" if paper else "setting a page aside"
    with exam().journal.deciding(what, place("pages.one", handle=handle)) as draft:
        if draft.rows(Page).get(page.identity) != page:
            raise Outdated
        if laid:
            _by_hand().place_page(pile, draft, laid)
        else:
            _put_by(draft, page, paper)
    waiting = _waiting()
    following = next((one for one in later + waiting if one in waiting), None)
    said = "Placed. Its written boxes may wait under Readings." if laid else "Attached." if paper else "Set aside."
    return saved(said, go=place("pages.one", handle=page_handle(following)) if following else place("pages.index"))


def _by_hand() -> ModuleType:
    """Only placing a page needs the scanner's libraries."""
    from freebody.scans.scan import require_extra

    require_extra()
    from freebody.scans import by_hand

    return by_hand


def _page_number(paper: StudentKey, page: Page) -> int:
    count, text = paper.printed.pages if paper.printed else 0, field("page")
    if text not in map(str, range(1, count + 1)):
        raise InputError(f"Give the page's number, from 1 to {count}; or attach it as an extra sheet.")
    if exam().placed().get((paper.id, int(text)), page) != page and (page.student_id, page.page) != (
        paper.id,
        int(text),
    ):
        raise InputError(
            f"Page {text} of {paper.code} is placed already. Check the code and the number. To replace that page, "
            "first set it aside, from the student's own screen."
        )
    return int(text)


def _put_by(draft: Draft, page: Page, paper: StudentKey | None) -> None:
    """As an extra sheet of the paper, or else aside."""
    if page.status == "placed" and page.page:
        _by_hand().take_back(exam().pile, draft, page)
        page = draft.rows(Page)[page.identity]
    if paper:
        page = page._replace(student_id=paper.id, page=None, status="placed", why="")
    elif page.is_extra:
        page = page._replace(student_id="", status="unknown")
    draft.put(page._replace(decided=True))


@routes.post("/missing/<handle>")
def not_handed_in(handle: str) -> Reply:
    page = page_at(handle)
    with exam().journal.deciding("giving up a missing page", place("pages.index")) as draft:
        if page.status != "missing" or draft.rows(Page).get(page.identity) != page:
            raise Outdated
        draft.put(page._replace(decided=True))
        for label, box in boxes_of(exam().pile.papers[page.student_id]).items():
            answer = draft.rows(BoxAnswer).get((page.student_id, label))
            if box.page == page.page and answer and answer.status == "missing":
                draft.put(answer._replace(answer="", status="blank", crop="", why="Its page was not handed in."))
    return saved("Its boxes count as blank, unless the page turns up.", go=place("pages.index"))


@routes.post("/missing")
def do_without() -> Reply:
    with exam().journal.deciding("giving up the pages without a box", place("pages.index")) as draft:
        if not (pages := _without_boxes()):
            raise Outdated
        for page in pages:
            draft.put(page._replace(decided=True))
    return saved("They count as not handed in, unless they turn up.", go=place("pages.index"))


@routes.post("/sitters")
def seat() -> Reply:
    paper, who, name = exam().paper_called(field("paper")), field("student")[:300], field("name")[:300]
    found = exam().register.find(who)
    student = exam().register.students[min(found)] if len(found) == 1 else None
    if not who or (student and is_nameless(student)):
        raise InputError("Give the student's own id, not a paper's code.")
    if student is None and not is_nameless(paper):
        raise InputError(f"Nobody on the class list has the id '{who[:40]}'. Only a spare can go to someone else.")
    if student is None and not (name or exam().register.coded):
        raise InputError(f"Nobody on the class list has the id '{who[:40]}'. Mend it, or give their name too.")
    sitter = Sitter(student.id, paper.code, student.name) if student else Sitter(who, paper.code, name)
    with exam().journal.deciding("saying who sat a paper", place("pages.index")) as draft:
        for other in exam().sittings():
            if other.paper is paper or other.student.id.casefold() == sitter.student_id.casefold():
                raise InputError(f"{other.student.id} is down for the paper {other.paper.code}. Take that back first.")
        draft.put(sitter)
    return saved(f"{sitter.student_id} is marked by the paper {paper.code}.", reload=True)


@routes.post("/sitters/remove")
def unseat() -> Reply:
    with exam().journal.deciding("taking back who sat a paper", place("pages.index")) as draft:
        sitter = draft.rows(Sitter).get((field("paper"),))
        if sitter is None or sitter.student_id != field("student"):
            raise Outdated
        draft.drop(sitter)
    return saved("Taken back.", reload=True)
