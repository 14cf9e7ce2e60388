"""Marking one student's answers."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from freebody.graders import judging
from freebody.graders.following.account import Account, Work, account_for
from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.functions import Curve, following_functions
from freebody.graders.following.restraint import capped, living_on_follow_through
from freebody.graders.following.steps import follow
from freebody.graders.functions import Function
from freebody.graders.judging import Finding
from freebody.graders.marks import UNMARKED
from freebody.graders.marks import Mark as Mark
from freebody.graders.marks import Script as Script
from freebody.graders.marks import earned as earned
from freebody.graders.marks import worth as worth
from freebody.graders.rules import Rules
from freebody.graders.typed.choice import read_choice
from freebody.graders.typed.formula import read_formula, spellings
from freebody.graders.typed.number import Reading, in_unit, read_number
from freebody.graders.typed.remark import Answer, answer_in, spelt
from freebody.graders.typed.retypings import retypings
from freebody.graders.typed.text import Unreadable, is_blank
from freebody.keys.model import PartKey, StudentKey, VariantKey
from freebody.messages import ENGLISH, Text, sentences
from freebody.quantities.numbers import number_text
from freebody.quantities.units import NONE, Unit, unit
from freebody.tables.sheets import NumberCell

# What three significant figures can hide.
_HIDDEN = 0.005
_NOTHING = Fraction(0)
# In place of a habit: the scanner writes the paper's decimal mark wherever only one reading is possible.
_SCANNED = "scanned"


@dataclass(frozen=True)
class Typed:
    """A cell, and the unit that its column's header gives.

    If it `is_scanned`, its decimal mark may be the scanner's and not the student's.
    """

    text: str = ""
    unit: Unit | None = None
    is_scanned: bool = False


@dataclass(frozen=True)
class _Option:
    """One way to read an answer, and how it stands against the key."""

    read: str
    finding: Finding
    own: Own | None = None
    reading: Reading | None = None
    answer: Answer | None = None
    is_bare: bool = False
    curve: Curve | None = None
    is_likelier: bool = False


def mark_student(
    student: StudentKey, answers: Mapping[str, Typed], rules: Rules, decimal: str = ".", language: str = "en"
) -> Script:
    """Mark one student's answers. `decimal` and `language` are the paper's; the language changes no mark."""
    chains = [Chain(problem) for problem in student.problems]
    options: dict[str, list[_Option]] = {}
    marks: dict[str, Mark] = {}
    for chain in chains:
        for part in chain.problem.parts:
            marks[part.label], options[part.label] = _read(answers.get(part.label, Typed()), part, chain, rules)
    habit = _SCANNED if any(typed.is_scanned for typed in answers.values()) else _habit(options.values())
    for chain in chains:
        marks |= _mark_problem(chain, marks, options, rules, habit, decimal)
    if not language.startswith("de"):
        marks |= {label: _with_letter(marks[label], found[0].answer) for label, found in options.items() if found}
    return Script(student, marks, doubts=living_on_follow_through(marks, len(chains)))


def readings_of(typed: Typed, part: PartKey, problem: VariantKey) -> list[str]:
    """The ways in which an answer can be read, in the part's unit; none if it is blank. Raises `Unreadable`."""
    return [] if is_blank(typed.text) else [option.read for option in _options(typed, part, Chain(problem), _NOTHING)]


def _mark_problem(
    chain: Chain,
    blanks: Mapping[str, Mark],
    options: Mapping[str, list[_Option]],
    rules: Rules,
    habit: str,
    decimal: str,
) -> dict[str, Mark]:
    marks = {part.label: blanks[part.label] for part in chain.problem.parts}
    chosen: dict[str, _Option] = {}
    owns: dict[str, Own] = {}
    order = {name: at for at, name in enumerate(chain.formulas)}
    for part in sorted(chain.problem.parts, key=lambda part: (bool(part.region), order.get(part.name, -1))):
        if tried := [(option, _judged(marks[part.label], option, rules)) for option in options[part.label]]:
            if len(tried) > 1:
                tried = [(option, _if_it_follows(mark, option, chain, owns, rules)) for option, mark in tried]
            option, mark = _choose(tried, habit, decimal)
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


def _work(owns: Mapping[str, Own], marks: Mapping[str, Mark], chosen: Mapping[str, _Option]) -> Work:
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


def _read(typed: Typed, part: PartKey, chain: Chain, rules: Rules) -> tuple[Mark, list[_Option]]:
    """A mark without points, and the ways to read the answer: none if it is blank or unreadable."""
    other = typed.unit if typed.unit and typed.unit != unit(part.unit) else None
    blank = Mark(part, typed.text, "blank", _NOTHING, judging.number(part.points), column_unit=other)
    if part.kind == "hand":
        return replace(blank, typed="", verdict=UNMARKED), []
    try:
        return blank, [] if is_blank(typed.text) else _options(typed, part, chain, rules.tolerance)
    except Unreadable as cause:
        doubts = {"unreadable": f"'{typed.text[:80]}' cannot be read: {cause}."}
        return replace(blank, verdict="unreadable", why=cause.why, doubts=doubts), []


def _habit(answers: Iterable[list[_Option]]) -> str:
    """The decimal mark of the numbers that can be read in one way only, if they all have the same."""
    shown = {found[0].reading.mark for found in answers if len(found) == 1 and found[0].reading} - {""}
    return shown.pop() if len(shown) == 1 else ""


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
            options = _options(Typed(meant, mark.column_unit), mark.part, chain, rules.tolerance)
            if any(option.finding.right for option in options):
                note = f"'{mark.typed}' was marked as it stands. It would be right as '{meant}'."
                return replace(mark, doubts=mark.doubts | {"perhaps mistyped": note})
    return mark


def _options(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[_Option]:
    if part.kind == "choice":
        letter = read_choice(typed.text, part.options)
        return [_Option(letter, judging.judge_choice(letter, part))]
    if part.region:
        return _function_options(typed, Function(part, chain, tolerance))
    return (_formula_options if part.kind == "formula" else _number_options)(typed, part, chain, tolerance)


def _function_options(typed: Typed, function: Function) -> list[_Option]:
    readings, said = function.read(typed.text)
    curves = [Curve(function, values, function.judge(values)) for values in readings]
    return [_Option(typed.text, curve.finding, answer=said, curve=curve) for curve in curves]


def _formula_options(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[_Option]:
    answer, share = chain.values(part.answer), judging.formula_share(part, tolerance)
    mistakes = [(mistake, chain.values(mistake.answer)) for mistake in part.mistakes]
    names = spellings(chain.problem)
    said = answer_in(typed.text, spelt(part.positive, names), formula=True)
    options = []
    for values in read_formula(said, names, chain.points):
        finding = judging.judge_formula(values, answer, mistakes, share)
        options.append(_Option(typed.text, finding, Own(part, values, finding.right), answer=said))
    return options


def _number_options(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[_Option]:
    wanted = unit(part.unit)
    size = float(wanted.size)
    readings, said = read_number(typed.text, wanted, spelt(part.positive))
    if isinstance(typed.text, NumberCell):
        readings = [replace(readings[0], mark="", figures=None)]
    options = []
    for reading in readings:
        is_bare = not (reading.unit or (typed.unit and typed.unit != wanted))
        reading = in_unit(replace(reading, unit=typed.unit) if typed.unit and not reading.unit else reading, wanted)
        finding = judging.judge_number(reading, part, tolerance)
        value = float(reading.value) * size
        hidden = min(float(reading.place or 0) * size / 2, _HIDDEN * abs(value))
        own = Own(part, (value,) * (len(chain.points) if chain.problem.symbols else 1), finding.right, hidden)
        foreign = f" {reading.unit.text}" if reading.unit and finding.cause == "unit" else ""
        options.append(_Option(number_text(reading.value, 12) + foreign, finding, own, reading, said, is_bare))
    key = abs(judging.number(part.answer))
    if typed.is_scanned and key and len(options) > 1:
        sizes = [abs(option.reading.value) if option.reading else key for option in options]
        nearest = sizes.index(max(sizes, key=lambda size: min(size, key) / max(size, key)))
        options[nearest] = replace(options[nearest], is_likelier=True)
    return options


def _judged(blank: Mark, option: _Option, rules: Rules) -> Mark:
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


def _if_it_follows(mark: Mark, option: _Option, chain: Chain, owns: Mapping[str, Own], rules: Rules) -> Mark:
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


def _choose(tried: list[tuple[_Option, Mark]], habit: str, decimal: str) -> tuple[_Option, Mark]:
    """Of two readings of `3,145`: the student's habit, else the one that fits the key, else the paper's."""
    if len(tried) == 1:
        return tried[0]
    shown_by = "as this student's other answers show"
    if habit == _SCANNED:
        # Otherwise 1.250 for 1250, a slip of units, would earn the points on paper and not when typed.
        habit, shown_by = decimal if decimal in tried[0][1].typed else "", "with the paper's decimal mark"

    def takes(option: _Option, mark: str) -> bool:
        return option.reading is not None and option.reading.mark == mark

    def merit(entry: tuple[_Option, Mark]) -> tuple[bool, ...]:
        option, mark = entry
        explained = mark.cause not in ("", "scale")
        return (
            mark.verdict == "correct",
            mark.verdict == "follow-through",
            explained,
            option.is_likelier,
            takes(option, decimal),
        )

    best = max(tried, key=merit)
    option, mark = next((entry for entry in tried if habit and takes(entry[0], habit)), best)
    if option.reading is None:
        return option, mark
    other = next(entry[1] for entry in tried if entry[0] is not option)
    if habit and other.points > mark.points:
        why = f"{shown_by}. Read as {other.read}, it would earn more"
    elif not habit and not (takes(option, decimal) and decimal in mark.typed):
        why = f"which {'is nearer to' if mark.verdict == 'wrong' else 'fits'} the key, and not as {other.read}"
        why = why if any(merit(best)[:4]) else f"as on the paper. Read as {other.read}, it is wrong too"
    else:
        return option, mark
    doubt = {"ambiguous number": f"'{mark.typed}' was read as {mark.read}, {why}."}
    return option, replace(mark, doubts=mark.doubts | doubt)
