"""Reading a typed number: its digits, its arithmetic, its unit and its direction. Nothing here knows the key."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from freebody.errors import InputError
from freebody.graders.typed import words
from freebody.graders.typed.faults import OUT_OF_RANGE, of_arithmetic
from freebody.graders.typed.remark import Answer, Directions, answer_in
from freebody.graders.typed.text import TWO_ANSWERS, Unreadable, plain, rewritten
from freebody.messages import message
from freebody.quantities.grammar import parse
from freebody.quantities.numbers import Number
from freebody.quantities.trees import evaluate
from freebody.quantities.units import ATOMS, Unit, unit

_POWER_OF_TEN = r"(?:[eE][-+]?\d+|\*10\^(?:[-+]?\d+|\([-+]?\d+\)))"
_BRACKETED = r"(?:[-+*/^√π\d., ]|(?<=[\d.])[eE](?=[-+]?\d)|\([-+*/^\d., ]*\))*?[\d.)π]"
_BRACKETED_UNIT = r"(?![eE][-+]?\d|π)/?(?:[^\W\d]|[°%])(?:[^()]|\([^()]*\))*"
# Applied in turn, they leave the arithmetic in the grammar's own spelling.
REWRITES = (
    (r"^\(?\d{0,2}[a-h]\) ?", ""),
    (r"\*\*", "^"),
    (r"(?<=[\d)]) ?[xXх] ?(?=[-+\d(√]|sqrt|pi|π)", "*"),
    (r"(?<=\d) ?([eE]) ?([-+]?) ?(?=\d)", r"\1\2"),
    (r" ?([*^]) ?", r"\1"),
    (r"(?<=\d) (?=10\^)", "*"),
    # Copying from a page flattens the power in 3.4 × 10⁻³.
    (r"^([-+]?[\d.,]+\*10) ?(-\d{1,2})(?![-+*/\d.,])", r"\1^\2"),
    (r"^([-+]?[\d.,]+)\^(?:[0o]|\([0o]\))$", r"\1°"),
    (r" ?\(-\)$", ""),
    (rf"(?i:sqrt|root|{words.ROOT}) ?(?=[\d(])", "√"),
    (r"(?<![A-Za-z])(?i:pi)(?![A-Za-z])", "π"),
    (rf"(?i)^(?:minus |negative |{words.MINUS}|neg\.? |\(-\))", "-"),
    (r"^([-+]) ", r"\1"),
    # A unit leaves brackets that are only multiplied or divided by numbers: (60*kN), -(-60 kN), (120 kN)/2.
    (rf"^\( ?([-+]?[\d.,]+{_POWER_OF_TEN}?)\*({_BRACKETED_UNIT})\)$", r"\1 \2"),
    (
        rf"^((?:[-+( ]|[\d.,]+\*)*\({_BRACKETED})[ *]?({_BRACKETED_UNIT})(\)(?: ?\)| ?[*/] ?[\d.,]+)*)$",
        r"\1\3 \2",
    ),
    (r"^([-+]?)(\d+) (\d{1,2}/\d+)(?![\d.,])", r"\1(\2+\3)"),
    (r"^([-+]?)(\d+) ?(?:'|ft)[- ]*([\d.]+) ?(?:\"|''|in)$", r"\1(\2+\3/12) ft"),
    (r"^([-+]?)(\d+) ?° ?([\d.]+) ?'$", r"\1(\2+\3/60) deg"),
    (r"^([-+]?)(\d+) ?° ?(\d+) ?' ?([\d.]+) ?(?:\"|'')$", r"\1(\2+\3/60+\4/3600) deg"),
)
UNIT_REWRITES = (
    (r"^[*/]?\((.*)\)$|^\*(.*)", r"\1\2"),
    (r"^/", "1/"),
    *words.UNIT_REWRITES,
    (r"(?i)\b(k|kilo|mega|giga|micro)[-. ](?=N|Pa|strain)", r"\1"),
    (r"\b([MG])[-. ](?=Pa)", r"\1"),
    (r"(?i)^N/mm\^?\(?2\)? ?\(MPa\)$|^MPa ?\(N/mm\^?\(?2\)?\)$", "MPa"),
    (r"(?i)^strain$", "m/m"),
    (r"(?i)\b(?:sq|square)\.? ?([a-z]+)", r"\1^2"),
    (r"(?i)\b(?:cu|cubic)\.? ([a-z]+)", r"\1^3"),
    (r"(?i)\bdeg(?:rees?)?\.? ?([CF])(?:elsius|ahrenheit)?\b|(?<![^/])([CF])$", r"°\1\2"),
    (r"(?<=[a-z])\.(?=[\^\d])| x ", ""),
    (r"‰", "permille"),
    (r"^''$", "in"),
)
# A value, the same in another unit, and what follows them: `120 MPa (17.4 ksi) (C)`, `60000 N or 60 kN`.
RESTATED = (
    rf"(.*\d.*?) ?(?<!\^)\((?:(?:or|{words.OR}) )?([-+]?\.?\d(?:[^()]|\([^()]*\))*)\)(.*)",
    rf"(.*\d.*?)(?: (?:or|{words.OR}) | / |[,;] )([-+]?\.?\d.*)()",
)
RESTATED_WITHIN = Fraction(1, 100)
_ARITHMETIC = re.compile(r"(?:[-+*/^()√π\d., ]|(?<=[\d.])[eE](?=[-+]?\d)|(?<=\d)'(?=\d{3}))*")
_UNIT_OPENING = re.compile(r"(?: 1 ?/|[*/]? ?\(?|\(1/|-) ?$")
_NUMERAL = re.compile(rf"([.,]?\d(?:[\d.,']| (?=\d))*)(?=({_POWER_OF_TEN})?)")
_LITERAL = re.compile(rf"[-+]?(?=\.?\d)(\d{{0,60}})\.?(\d{{0,60}})({_POWER_OF_TEN})?")
_BARE = re.compile(r"-?(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,20}(?:\.[0-9]{1,20})?")
_LARGEST = Fraction(10) ** 100


@dataclass(frozen=True)
class Reading:
    """One way to read a number. `value` is in `unit`, or in the paper's unit if that is None.

    `mark` is the decimal mark that this reading takes, where that matters. `figures` are those shown, and
    `place` is the size of the last one that must be meant; arithmetic has neither.
    """

    value: Fraction
    unit: Unit | None = None
    mark: str = ""
    figures: int | None = None
    place: Fraction | None = None


def read_number(typed: str, expected: Unit, directions: Directions | None = None) -> tuple[list[Reading], Answer]:
    """One reading, or two where a point or a comma may either mark decimals or group thousands."""
    # Most answers are bare digits, for which the rules below come to this.
    if _BARE.fullmatch(typed):
        return [_reading(typed, mark="." if "." in typed else "")], Answer(typed)
    try:
        return _read_one(typed, expected, directions)
    except Unreadable:
        for match in filter(None, (re.fullmatch(form, plain(typed)) for form in RESTATED)):
            with suppress(Unreadable):
                return _read_restated(match[1] + match[3], match[2], expected, directions)
        raise


def _read_restated(
    first: str, second: str, expected: Unit, directions: Directions | None
) -> tuple[list[Reading], Answer]:
    """One value in two units. The one in the paper's unit counts, or else the first."""
    (ones, answer), (others, again) = (_read_one(text, expected, directions) for text in (first, second))
    units = [readings[0].unit or expected for readings in (ones, others)]
    if units[0] == units[1] or any(own.dimension != expected.dimension for own in units):
        raise Unreadable(TWO_ANSWERS)
    agreed = []
    for one in (in_unit(replace(reading, unit=units[0]), expected) for reading in ones):
        for other in (in_unit(replace(reading, unit=units[1]), expected) for reading in others):
            # A direction that is typed once holds for both.
            if answer.sign < 0 < other.value and not again.sign:
                other = replace(other, value=-other.value)
            if abs(one.value - other.value) <= RESTATED_WITHIN * abs(one.value):
                agreed.append(other if units[1] == expected else one)
    if not agreed:
        raise Unreadable(TWO_ANSWERS)
    aside = f"{answer.aside} {again.aside}".strip()
    return list(dict.fromkeys(agreed)), replace(answer, aside=aside, doubtful=answer.doubtful or again.doubtful)


def _read_one(typed: str, expected: Unit, directions: Directions | None) -> tuple[list[Reading], Answer]:
    answer = answer_in(typed, directions)
    text = rewritten(REWRITES, answer.text)
    arithmetic = next(_ARITHMETIC.finditer(text))[0]
    if len(arithmetic) < len(text):
        arithmetic = _UNIT_OPENING.sub("", arithmetic, count=1)
    if not re.search(r"[\dπ]", arithmetic):
        raise Unreadable(message("It cannot be read: it does not start with a number."))
    if arithmetic.count("(") > arithmetic.count(")") and text.count("(") == text.count(")"):
        raise Unreadable(
            message(
                "It cannot be read: a unit or a word stands inside its brackets. "
                "Give one number, and its unit after it."
            )
        )
    own_unit = _read_unit(text[len(arithmetic) :].strip(), expected)
    if re.search(r"\d \([-+]?[\d.,]+\)|\d, ", arithmetic):
        raise Unreadable(TWO_ANSWERS)
    if re.fullmatch(r"\([\d., ]+\) ?", arithmetic):
        raise Unreadable(message("It cannot be read: brackets round a number may be a spreadsheet's minus sign."))
    spellings = {mark: spelt for mark in ".," if (spelt := _with_point(arithmetic.strip(), mark)) is not None}
    if len(set(spellings.values())) != len(spellings) or not spellings:
        spellings = {"": spellings.get(".") or _with_point(arithmetic.strip(), ".,") or ""}
    if not all(spellings.values()):
        raise Unreadable(
            TWO_ANSWERS
            if re.search(r"\d \d", arithmetic)
            else message("It cannot be read: its points and commas make no number.")
        )
    readings = [_reading(spelt, own_unit, mark) for mark, spelt in spellings.items()]
    if answer.forbids_minus and readings[0].value < 0:
        raise Unreadable(message("It cannot be read: its sign and its direction disagree."))
    if answer.sign:
        readings = [replace(reading, value=answer.sign * abs(reading.value)) for reading in readings]
    return readings, answer


def _read_unit(text: str, expected: Unit) -> Unit | None:
    if not text:
        return None
    why = message("It cannot be read: '{text}' after the number is not a unit.", text=text)
    no_unit = Unreadable(TWO_ANSWERS if re.search(r"[ ,]\(?-?\d", text) else why)
    try:
        found = unit(rewritten(UNIT_REWRITES, text))
    except InputError:
        raise no_unit from None
    if found.dimension == expected.dimension:
        return found
    # A capital K may be a kip, and a bare degree one of temperature.
    if found.text == "deg" and expected.text in ("K", "degC", "degF"):
        return expected
    other = unit(re.sub(r"\bK\b", "kip", found.text))
    if other.dimension == expected.dimension:
        return other
    if not _is_usual(other):
        raise no_unit
    return found


def _is_usual(found: Unit) -> bool:
    """Engineers multiply a force by a length. Any other product, as in `3 m m` or `60 kN j`, is a slip of typing."""
    moment = sorted(ATOMS[name].dimension for name in ("N", "m"))
    sides = ([ATOMS[name].dimension for name, n in found.powers if n * side > 0] for side in (1, -1))
    return all(len(factors) < 2 or sorted(factors) == moment for factors in sides)


def _with_point(arithmetic: str, marks: str) -> str | None:
    """Each numeral without grouping and with a decimal point, if one of these decimal marks suits it."""
    pieces, done = [], 0
    for numeral in _NUMERAL.finditer(arithmetic):
        spelt = next(filter(None, (_numeral(numeral[1], mark, bool(numeral[2])) for mark in marks)), None)
        if spelt is None:
            return None
        pieces += [arithmetic[done : numeral.start()], spelt]
        done = numeral.end()
    return "".join(pieces) + arithmetic[done:]


def _numeral(digits: str, mark: str, scientific: bool) -> str | None:
    whole, point, decimals = digits.partition(mark)
    grouped = r"\d*|[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}"
    if not re.fullmatch(grouped, whole) or not re.fullmatch(r"(?:\d{3} )*\d*", decimals):
        return None
    if scientific and not point and re.fullmatch(r"\d[.,]\d{3}", whole):
        return None
    return re.sub(r"\D", "", whole) + ("." if point else "") + decimals.replace(" ", "")


def _reading(arithmetic: str, own_unit: Unit | None = None, mark: str = "") -> Reading:
    literal = _LITERAL.fullmatch(arithmetic)
    value = Fraction(arithmetic) if literal and not literal[3] else _worked_out(arithmetic)
    if not literal or not value:
        return Reading(value, own_unit, mark)
    digits = literal[1] + literal[2]
    meant = int(digits if literal[2] else digits.rstrip("0"))
    place = Fraction(abs(value.numerator), value.denominator * meant)
    return Reading(value, own_unit, mark, len(digits.lstrip("0")), place)


def _worked_out(arithmetic: str) -> Fraction:
    try:
        value = evaluate(parse(arithmetic.replace("π", " pi "), ()), {})
    except InputError as error:
        raise Unreadable(of_arithmetic(error)) from None
    except (ArithmeticError, ValueError):
        raise Unreadable(message("It cannot be read: its arithmetic has no value, or one far too large.")) from None
    if value and not 1 / _LARGEST < max(value, -value) < _LARGEST:
        raise Unreadable(OUT_OF_RANGE)
    return exactly(value)


def exactly(value: Number) -> Fraction:
    """An irrational value to the 15 figures that the key has."""
    return value if isinstance(value, Fraction) else Fraction(f"{value:.15g}")


def in_unit(reading: Reading, target: Unit) -> Reading:
    """The reading in `target`, unless its own unit has another dimension."""
    own = reading.unit
    if own is None or own is target or own.dimension != target.dimension:
        return reading
    ratio = own.factor / target.factor
    if turns := own.pi_power - target.pi_power:
        ratio *= Fraction(math.pi) ** turns
    return replace(reading, value=reading.value * ratio, unit=target, place=reading.place and reading.place * ratio)
