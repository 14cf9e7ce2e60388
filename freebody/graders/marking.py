"""Marking one student's answers."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from freebody.graders import judging
from freebody.graders.following.account import Account, Work, account_for
from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.functions import following_functions
from freebody.graders.following.restraint import capped, living_on_follow_through
from freebody.graders.following.steps import follow
from freebody.graders.marks import UNMARKED, Mark, Script
from freebody.graders.readings import SCANNED, Option, Typed, choose, habit_of, options_of
from freebody.graders.rules import Rules
from freebody.graders.typed.number import Reading
from freebody.graders.typed.remark import Answer
from freebody.graders.typed.retypings import retypings
from freebody.graders.typed.text import Unreadable, is_blank
from freebody.keys.model import PartKey, StudentKey
from freebody.messages import ENGLISH, Text, sentences
from freebody.quantities.units import NONE, unit

_NOTHING = Fraction(0)


def mark_student(
    student: StudentKey, answers: Mapping[str, Typed], rules: Rules, decimal: str = ".", language: str = "en"
) -> Script:
    """Mark one student's answers. `decimal` and `language` are the paper's; the language changes no mark."""
    chains = [Chain(problem) for problem in student.problems]
    options: dict[str, list[Option]] = {}
    marks: dict[str, Mark] = {}
    for chain in chains:
        for part in chain.problem.parts:
            marks[part.label], options[part.label] = _read(answers.get(part.label, Typed()), part, chain, rules)
    habit = SCANNED if any(typed.is_scanned for typed in answers.values()) else habit_of(options.values())
    for chain in chains:
        marks |= _mark_problem(chain, marks, options, rules, habit, decimal)
    if not language.startswith("de"):
        marks |= {label: _with_letter(marks[label], found[0].answer) for label, found in options.items() if found}
    return Script(student, marks, doubts=living_on_follow_through(marks, len(chains)))


def _mark_problem(
    chain: Chain,
    blanks: Mapping[str, Mark],
    options: Mapping[str, list[Option]],
    rules: Rules,
    habit: str,
    decimal: str,
) -> dict[str, Mark]:
    marks = {part.label: blanks[part.label] for part in chain.problem.parts}
    chosen: dict[str, Option] = {}
    owns: dict[str, Own] = {}
    order = {name: at for at, name in enumerate(chain.formulas)}
    for part in sorted(chain.problem.parts, key=lambda part: (bool(part.region), order.get(part.name, -1))):
        if tried := [(option, _judged(marks[part.label], option, rules)) for option in options[part.label]]:
            if len(tried) > 1:
                tried = [(option, _if_it_follows(mark, option, chain, owns, rules)) for option, mark in tried]
            option, mark = choose(tried, habit, decimal)
            judged = _judged(marks[part.label], option, rules)
            chosen[part.label], marks[part.label] = option, replace(judged, doubts=judged.doubts | mark.doubts)
            if option.own:
                owns[part.name] = option.own
    if any(mark.verdict == "wrong" for mark in marks.values()):
        account = account_for(chain, _work(owns, marks, chosen), rules.tolerance)
        if curves := [option.curve for option in chosen.values() if option.curve]:
            signs = [mark.part for mark in marks.values() if mark.cause == "sign" and not mark.part.region]
            paid = [part for part in signs if part.name not in account.follows]
            account.follows |= following_functions(curves, owns, account.slip, paid)
        marks = capped({label: _accounted(mark, account, rules) for label, mark in marks.items()}, rules)
    for label, option in chosen.items():
        marks[label] = _with_retyping(_with_aside(marks[label], option.answer), chain, rules)
    return marks


def _work(owns: Mapping[str, Own], marks: Mapping[str, Mark], chosen: Mapping[str, Option]) -> Work:
    letters, bare, barred = {}, set(), set()
    for label, option in chosen.items():
        mark, reading = marks[label], option.reading
        if mark.part.kind == "choice" and mark.verdict == "wrong":
            letters[mark.part.name] = option.read
        if option.is_bare:
            bare.add(mark.part.name)
        if mark.cause == "unit" or (reading and not judging.enough_figures(reading, mark.part)):
            barred.add(mark.part.name)
    return Work(owns, letters, bare, barred)


def _accounted(mark: Mark, account: Account, rules: Rules) -> Mark:
    name = mark.part.name
    if mark.verdict != "wrong":
        return mark
    if name in account.follows:
        points = max(rules.follow_through * mark.most, mark.points)
        doubts = {reason: note for reason, note in mark.doubts.items() if reason != "unit left out"}
        why: Text = account.follows[name]
        mark = replace(mark, verdict="follow-through", points=points, cause="", why=why, doubts=doubts, mistake_id="")
        return replace(mark, by_work=name in account.by_work)
    doubts = mark.doubts | account.doubts.get(name, {})
    if name in account.trivial and mark.value != 0 and mark.read.strip() != "0":
        doubts["trivial follow-through"] = ENGLISH.say(account.trivial[name])
    why = mark.why or account.trivial.get(name, "")
    # A named mistake has a sentence of its own, which says more.
    if mark.cause != "mistake" and name in account.notes:
        why = sentences(why, account.notes[name])
    return replace(mark, why=why, doubts=doubts)


def _read(typed: Typed, part: PartKey, chain: Chain, rules: Rules) -> tuple[Mark, list[Option]]:
    """A mark without points, and the ways to read the answer: none if it is blank or unreadable."""
    other = typed.unit if typed.unit and typed.unit != unit(part.unit) else None
    blank = Mark(part, typed.text, "blank", _NOTHING, judging.number(part.points), column_unit=other)
    if part.kind == "hand":
        return replace(blank, typed="", verdict=UNMARKED), []
    try:
        return blank, [] if is_blank(typed.text) else options_of(typed, part, chain, rules.tolerance)
    except Unreadable as cause:
        doubts = {"unreadable": f"'{typed.text[:80]}' cannot be read: {cause}."}
        return replace(blank, verdict="unreadable", why=cause.why, doubts=doubts), []


def _with_aside(mark: Mark, answer: Answer | None) -> Mark:
    """Words that were passed over are shown to a person, if they could change the mark."""
    if answer is None or not answer.aside or (mark.verdict == "correct" and not answer.doubtful):
        return mark
    note = f"'{mark.typed}' was marked as '{answer.text}', without '{answer.aside}'."
    if answer.direction and not answer.sign:
        note += " The part does not say which sign that direction has."
    return replace(mark, doubts=mark.doubts | {"words passed over": note})


def _with_letter(mark: Mark, answer: Answer | None) -> Mark:
    """Except on a German paper, a Z or a D may as well be a point, an axis or "down"."""
    if answer is None or not answer.has_a_german_letter:
        return mark
    meaning = "Zug, tension" if answer.direction.upper() == "Z" else "Druck, compression"
    note = f"In '{mark.typed}', the {answer.direction} was taken for the German {meaning}."
    return replace(mark, doubts=mark.doubts | {"perhaps mistyped": note})


def _with_retyping(mark: Mark, chain: Chain, rules: Rules) -> Mark:
    """A wrong answer is shown to a person if the fault may lie in its typing alone."""
    for meant in retypings(mark.typed, mark.part.kind) if mark.verdict == "wrong" else ():
        with suppress(Unreadable):
            options = options_of(Typed(meant, mark.column_unit), mark.part, chain, rules.tolerance)
            if any(option.finding.right for option in options):
                note = f"'{mark.typed}' was marked as it stands. It would be right as '{meant}'."
                return replace(mark, doubts=mark.doubts | {"perhaps mistyped": note})
    return mark


def _judged(blank: Mark, option: Option, rules: Rules) -> Mark:
    """Against the key alone."""
    part, finding, reading = blank.part, option.finding, option.reading
    value = reading.value if reading and finding.cause != "unit" else None
    if finding.right:
        return replace(blank, read=option.read, value=value, verdict="correct", points=blank.most)
    credit = rules.credit.get(finding.cause, _NOTHING)
    mark = replace(
        blank,
        read=option.read,
        value=value,
        verdict="wrong",
        points=credit * blank.most,
        cause=finding.cause,
        why=finding.why,
        mistake_id=finding.mistake_id,
    )
    if finding.cause == "scale" and reading and _is_bare_ratio(reading, part, rules.tolerance):
        note = (
            f"'{mark.typed}' would be right as a plain ratio, but no unit means the paper's: {unit(part.unit).plain}."
        )
        mark = replace(mark, doubts={"unit left out": note})
    return mark


def _if_it_follows(mark: Mark, option: Option, chain: Chain, owns: Mapping[str, Own], rules: Rules) -> Mark:
    """For choosing between two readings of one answer."""
    if option.curve and following_functions([option.curve], owns, None, ()):
        return replace(mark, verdict="follow-through")
    lead = follow(chain, option.own, owns, rules.tolerance) if option.own and mark.verdict == "wrong" else None
    if lead is None or lead.trivial:
        return mark
    return replace(mark, verdict="follow-through", cause="", points=max(rules.follow_through * mark.most, mark.points))


def _is_bare_ratio(reading: Reading, part: PartKey, tolerance: Fraction) -> bool:
    """As a strain of 0.00048 is, in a box that asks for microstrain."""
    wanted = unit(part.unit)
    if reading.unit or wanted.dimension != NONE or wanted.is_angle:
        return False
    return judging.band(part, tolerance).holds(reading.value / wanted.factor)
