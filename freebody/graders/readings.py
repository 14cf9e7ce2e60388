"""The ways in which a typed answer can be read, and choosing among them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from freebody.graders import judging
from freebody.graders.following.chain import Chain, Own
from freebody.graders.following.functions import Curve
from freebody.graders.functions import Function
from freebody.graders.judging import Finding
from freebody.graders.marks import Mark
from freebody.graders.typed.choice import read_choice
from freebody.graders.typed.formula import read_formula, spellings
from freebody.graders.typed.number import Reading, in_unit, read_number
from freebody.graders.typed.remark import Answer, answer_in, spelt
from freebody.graders.typed.text import is_blank
from freebody.keys.model import PartKey, VariantKey
from freebody.quantities.numbers import number_text
from freebody.quantities.units import Unit, unit
from freebody.tables.sheets import NumberCell

# What three significant figures can hide.
_HIDDEN = 0.005
# In place of a habit: the scanner writes the paper's decimal mark wherever only one reading is possible.
SCANNED = "scanned"


@dataclass(frozen=True)
class Typed:
    """A cell, and the unit that its column's header gives.

    If it `is_scanned`, its decimal mark may be the scanner's and not the student's.
    """

    text: str = ""
    unit: Unit | None = None
    is_scanned: bool = False


@dataclass(frozen=True)
class Option:
    """One way to read an answer, and how it stands against the key."""

    read: str
    finding: Finding
    own: Own | None = None
    reading: Reading | None = None
    answer: Answer | None = None
    is_bare: bool = False
    curve: Curve | None = None
    is_likelier: bool = False


def readings_of(typed: Typed, part: PartKey, problem: VariantKey) -> list[str]:
    """The ways in which an answer can be read, in the part's unit; none if it is blank. Raises `Unreadable`."""
    return (
        [] if is_blank(typed.text) else [option.read for option in options_of(typed, part, Chain(problem), Fraction(0))]
    )


def options_of(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[Option]:
    if part.kind == "choice":
        letter = read_choice(typed.text, part.options)
        return [Option(letter, judging.judge_choice(letter, part))]
    if part.region:
        return _function_options(typed, Function(part, chain, tolerance))
    return (_formula_options if part.kind == "formula" else _number_options)(typed, part, chain, tolerance)


def _function_options(typed: Typed, function: Function) -> list[Option]:
    readings, said = function.read(typed.text)
    curves = [Curve(function, values, function.judge(values)) for values in readings]
    return [Option(typed.text, curve.finding, answer=said, curve=curve) for curve in curves]


def _formula_options(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[Option]:
    answer, share = chain.values(part.answer), judging.formula_share(part, tolerance)
    mistakes = [(mistake, chain.values(mistake.answer)) for mistake in part.mistakes]
    names = spellings(chain.problem)
    said = answer_in(typed.text, spelt(part.positive, names), formula=True)
    options = []
    for values in read_formula(said, names, chain.points):
        finding = judging.judge_formula(values, answer, mistakes, share)
        options.append(Option(typed.text, finding, Own(part, values, finding.right), answer=said))
    return options


def _number_options(typed: Typed, part: PartKey, chain: Chain, tolerance: Fraction) -> list[Option]:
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
        options.append(Option(number_text(reading.value, 12) + foreign, finding, own, reading, said, is_bare))
    key = abs(judging.number(part.answer))
    if typed.is_scanned and key and len(options) > 1:
        sizes = [abs(option.reading.value) if option.reading else key for option in options]
        nearest = sizes.index(max(sizes, key=lambda size: min(size, key) / max(size, key)))
        options[nearest] = replace(options[nearest], is_likelier=True)
    return options


def habit_of(answers: Iterable[list[Option]]) -> str:
    """The decimal mark of the numbers that can be read in one way only, if they all have the same."""
    shown = {found[0].reading.mark for found in answers if len(found) == 1 and found[0].reading} - {""}
    return shown.pop() if len(shown) == 1 else ""


def choose(tried: list[tuple[Option, Mark]], habit: str, decimal: str) -> tuple[Option, Mark]:
    """Of two readings of `3,145`: the student's habit, else the one that fits the key, else the paper's."""
    if len(tried) == 1:
        return tried[0]
    shown_by = "as this student's other answers show"
    if habit == SCANNED:
        # Otherwise 1.250 for 1250, a slip of units, would earn the points on paper and not when typed.
        habit, shown_by = decimal if decimal in tried[0][1].typed else "", "with the paper's decimal mark"

    def takes(option: Option, mark: str) -> bool:
        return option.reading is not None and option.reading.mark == mark

    def merit(entry: tuple[Option, Mark]) -> tuple[bool, ...]:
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
