"""Whose each paper of the pile is, and how its boxes join the answers from files."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from freebody.errors import InputError
from freebody.graders.answers.sittings import Sitting, read_sittings
from freebody.graders.marks import UNMARKED, Mark, Script
from freebody.graders.pile.hand_marks import with_hand_marks
from freebody.graders.pile.records import BoxAnswer, Page
from freebody.graders.pile.store import Pile
from freebody.graders.readings import Typed, readings_of
from freebody.graders.reports.review import Review
from freebody.graders.typed.text import Unreadable, is_blank
from freebody.keys.model import PartKey, StudentKey, VariantKey
from freebody.messages import Message, message, with_commas

_WAITING = {"check": message("Its reading waits for a person."), "missing": message("Its page is missing.")}


def handed_in(pile: Pile) -> set[str]:
    """The ids of the papers of which anything was scanned, typed or marked. An unused spare is not among them."""
    boxes = pile.answers.read().values()
    papers = pile.pages.derived(_with_pages) | pile.answers.derived(_with_boxes)
    claimed = {sitter.paper for sitter in pile.sitters.read().values()}
    unused = {who for who in papers if pile.papers[who].spare and pile.papers[who].code not in claimed}
    # Only boxes can show that a spare is unused.
    if unused and any(part.kind != "hand" for part in pile.parts.values()):
        on_spares = (box for box in boxes if box.student_id in unused)
        papers -= unused - {box.student_id for box in on_spares if box.status == "check" or not is_blank(box.answer)}
    return papers | {mark.student_id for mark in pile.hand_marks.read().values() if mark.done}


def _with_pages(pages: Iterable[Page]) -> set[str]:
    return {page.student_id for page in pages if page.status == "placed"}


def _with_boxes(boxes: Iterable[BoxAnswer]) -> set[str]:
    return {box.student_id for box in boxes if box.status != "missing" and (box.status != "blank" or box.crop)}


def sittings_at_the_desk(pile: Pile) -> list[Sitting]:
    if not pile.sitters.read():
        return []
    return [replace(one, source="the desk") for one in read_sittings(pile.sitters.path, pile.key.students)[0]]


def joined_sittings(kept: Sequence[Sitting], at_the_desk: Sequence[Sitting]) -> list[Sitting]:
    joined = {one.student.id.casefold(): one for one in kept}
    for one in at_the_desk:
        other = joined.setdefault(one.student.id.casefold(), one)
        if other.paper.id != one.paper.id:
            raise InputError(
                f"{one.student.id} sat the paper {one.paper.code} as the desk says, but {other.paper.code} as "
                f"{other.source} says. Take one back: at the desk under Pages, or in kept-sittings.csv."
            )
    return list(joined.values())


class Holdings:
    """The pile, dealt out to the class. `students` have the papers that they sat."""

    def __init__(self, pile: Pile, students: Sequence[StudentKey]) -> None:
        self.pile, self.boxes = pile, pile.answers.read()
        self.handed_in = handed_in(pile)
        by_code: dict[str, list[str]] = defaultdict(list)
        for student in students:
            by_code[student.code].append(student.id)
        # The id of each student's paper, by theirs.
        self.paper_of: dict[str, str] = {}
        self._unowned: dict[str, list[str]] = {}
        for paper in (paper for paper in pile.key.students if paper.id in self.handed_in):
            # If someone else sat it, the student whose name it bears did not.
            sitters = [who for who in by_code[paper.code] if who != paper.id] or by_code[paper.code]
            if len(sitters) == 1:
                self.paper_of[sitters[0]] = paper.id
            else:
                self._unowned[paper.id] = sitters
        self._awaited: dict[str, dict[str, Message]] = {}

    def joined(self, script: Script, mark: Callable[[Mapping[str, Typed]], Script]) -> tuple[Script, list[Review]]:
        """The script as marked from the answer files, marked again with the student's paper.

        A blank erases nothing. Of two answers, one that a person confirmed counts, and else the file's.
        """
        who = script.student.id
        if who not in self.paper_of:
            return script, []
        answers, awaited, reviews = {}, {}, []
        for problem in script.student.problems:
            for part in (part for part in problem.parts if part.kind != "hand"):
                label, box = part.label, self.boxes.get((self.paper_of[who], part.label))
                filed = answers[label] = Typed(script.marks[label].typed, script.marks[label].column_unit)
                if box is None:
                    if script.absent:
                        awaited[label] = message("Its answer is not yet typed.")
                elif not box.counts:
                    if is_blank(filed.text):
                        awaited[label] = _WAITING[box.status]
                elif is_blank(filed.text):
                    answers[label] = _typed(box)
                elif not _agree(filed, Typed(box.answer), part, problem):
                    paper_counts = box.status == "confirmed" and not is_blank(box.answer)
                    answers[label] = _typed(box) if paper_counts else filed
                    reviews.append(Review(who, label, "answers differ", _difference(filed, box, paper_counts)))
        self._awaited[who] = awaited
        if answers and not awaited and all(is_blank(typed.text) for typed in answers.values()):
            note = f"Every box of {who}'s paper is blank. If they were absent, set its pages aside at the desk."
            reviews.append(Review(who, "", "empty paper", note))
        return mark(answers), reviews

    def completed(self, script: Script) -> Script:
        """With the hand marks, and without a verdict wherever that depends on a box that is still awaited."""
        who = script.student.id
        if who not in self.paper_of:
            return script
        awaited, marks = self._awaited[who], dict(script.marks)
        for problem in script.student.problems if awaited else ():
            marks |= _held_back(problem, script, awaited)
        script = replace(script, marks=marks, doubts={} if awaited else script.doubts)
        return with_hand_marks(script, self.pile, self.paper_of[who])

    def reviews(self) -> Iterator[Review]:
        """Pages that may hold answers which were not marked."""
        for paper_id, sitters in self._unowned.items():
            code = self.pile.papers[paper_id].code
            cause = f"{' and '.join(sitters[:4])} all have it" if sitters else f"{paper_id} is marked by another paper"
            note = f"The paper {code} was handed in, but not marked: {cause}. Say at the desk who sat it."
            yield Review(paper_id, "", "paper without a student", note)
        sitter_of = {paper_id: who for who, paper_id in self.paper_of.items()}
        for page in self.pile.pages.read().values():
            who, place = sitter_of.get(page.student_id, ""), f"{page.file}, page {page.page_in_file}"
            if page.is_extra:
                note = f"{place} is an extra sheet of {who or page.student_id}. Answers on it were not read."
                yield Review(who or page.student_id, "", "extra sheet", note)
            elif page.waits and page.status == "duplicate":
                note = f"{place} is a second scan of page {page.page} of {page.student_id}. Choose one at the desk."
                yield Review(who, "", "duplicate page", note)
            elif page.waits and page.status != "missing":
                note = f"{place} belongs to no paper yet, so nothing on it was marked. See Pages at the desk."
                yield Review("", "", "page not placed", note)
            elif page.waits and who:
                yield Review(
                    who, "", "page missing", f"Page {page.page} of {who} is missing. Scan it, or see the desk."
                )


def _typed(box: BoxAnswer) -> Typed:
    return Typed(box.answer, is_scanned=bool(box.crop))


def _agree(one: Typed, other: Typed, part: PartKey, problem: VariantKey) -> bool:
    if one == other:
        return True
    try:
        return not set(readings_of(one, part, problem)).isdisjoint(readings_of(other, part, problem))
    except Unreadable:
        return False


def _difference(filed: Typed, box: BoxAnswer, paper_counts: bool) -> str:
    on_paper = "nothing" if is_blank(box.answer) else f"'{box.answer[:60]}'"
    how = "confirmed at the desk" if box.status == "confirmed" else "scanned"
    counts = "The paper's" if paper_counts else "The file's"
    return f"An answer file has '{filed.text[:60]}', but the paper, as {how}, has {on_paper}. {counts} answer counts."


def _held_back(problem: VariantKey, script: Script, awaited: Mapping[str, Message]) -> dict[str, Mark]:
    """The awaited parts, and wrong answers after them, on the paper or in the solution, which may follow through."""
    steps = {step.name: at for at, step in enumerate(problem.steps)}
    sources = [part for part in problem.parts if part.label in awaited]
    held = {}
    for mark in script.of(problem):
        part, why = mark.part, awaited.get(mark.part.label)
        place = steps.get(part.name, len(steps))
        earlier = [one.label for one in sources if one.label < part.label or steps.get(one.name, len(steps)) < place]
        if mark.verdict == "wrong" and earlier:
            why = message(
                "It may follow through from {labels}, whose answer is not yet known.", labels=with_commas(earlier)
            )
        if why:
            held[part.label] = Mark(part, mark.typed, UNMARKED, 0 * mark.most, mark.most, why=why)
    return held
