"""Reading a typed formula. Formulas are compared by their values at a few well-spread points."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress

from freebody.errors import InputError
from freebody.graders.typed import words
from freebody.graders.typed.faults import of_formula
from freebody.graders.typed.remark import Answer
from freebody.graders.typed.text import Unreadable, plain, rewritten, without_latex
from freebody.keys.model import VariantKey
from freebody.messages import message
from freebody.quantities.grammar import parse
from freebody.quantities.trees import Tree, evaluate

POINTS = 8
# Each symbol walks through these multiples of its typical value with its own start and stride.
FACTORS = (0.43, 1.37, 0.71, 2.3, 0.57, 1.91, 0.83, 1.19, 2.7, 0.37, 1.61)
_STIFFNESS = re.compile(r"([EG])_?([AIJ]\w*)")
# Applied in turn, they leave a formula in the grammar's own spelling.
REWRITES = (
    (r"(?<=\d),(?=\d)", "."),
    (rf"(?i)^(?:minus |{words.MINUS})", "-"),
    (r"(?i)[, ]+\(?rad(?:ians?|ianes|iant)?\)?$", ""),
    (rf"(?i:sqrt|root|{words.ROOT}) ?(?=\d)", "√"),
    (rf"(?i:sqrt|root|{words.ROOT}) ?(?=\()", "sqrt"),
    (r"π|(?<![A-Za-z])Pi(?![A-Za-z])", "pi"),
    (r"_\((\w+)\)", r"_\1"),
    (r"(Δ|Delta) (?=\w)", r"\1"),
    (r"^(-?)(\d+) (\d/\d+)(?![\d.])", r"\1(\2+\3)"),
    # A full stop between factors multiplies them.
    (r"(?<=[\w)])\.(?![eE][-+]?\d)(?=[^\W\d]|\()", " "),
    (r"seno?(?= ?[(\d])", "sin"),
    (r"(?<![a-z])tg(?= ?\(?(?:\d\d|[αβθφ]|alpha|beta|theta|phi))", "tan"),
    # Nobody takes the sine of 45 radians.
    (r"(sin|cos|tan) ?(?:\((\d\d)°?\)|(\d\d)(?![\d.])°?)", r"\1(\2\3*pi/180)"),
)
# Where x is no symbol.
TIMES = r"(?<=[\d)]) ?x ?(?=[\w(])| x "
# Copying from a page flattens the power in a³.
FLAT_POWER = r"(?<=[^\W\d_]|\))(?<![\d.][eE])(?<!atan)([2-6])(?![\d.^])"

Point = Mapping[str, float]
# A value at each point; NaN where there is none.
Values = tuple[float, ...]


def sample_points(symbols: Mapping[str, float]) -> list[dict[str, float]]:
    def factor(symbol: int, point: int) -> float:
        return FACTORS[(3 * symbol + point * (1 + symbol % (len(FACTORS) - 1))) % len(FACTORS)]

    ordered = list(enumerate(sorted(symbols)))
    return [{name: symbols[name] * factor(at, point) for at, name in ordered} for point in range(POINTS)]


def value_at(tree: Tree, point: Point) -> float:
    try:
        value = float(evaluate(tree, point))
    except (ArithmeticError, ValueError):
        return math.nan
    return value if math.isfinite(value) else math.nan


def spellings(problem: VariantKey) -> dict[str, str]:
    """The symbol that each spelling stands for: its name, how the page prints it, and what is like those."""
    forms = [(name, name) for name in problem.symbols]
    printed = {name: tex for name, tex in problem.symbol_tex.items() if name in problem.symbols}
    forms += [(re.sub(r"[ ()]", "", without_latex(plain(tex))), name) for name, tex in printed.items()]
    forms += [(form.replace("alpha", "alfa"), name) for form, name in forms]
    forms += [(_greek(form), name) for form, name in forms]
    forms += [(form.replace("_", ""), name) for form, name in forms]
    forms += [(form.replace("0", "o"), name) for form, name in forms]
    # The other letter case serves only where no symbol has it.
    forms += [(spell(form), name) for spell in (str.lower, str.upper) for form, name in forms]
    return {form: name for form, name in reversed(forms) if re.fullmatch(r"[^\W\d]\w*", form)}


def _greek(form: str) -> str:
    def letter(name: re.Match[str]) -> str:
        size = "CAPITAL" if name[1][0].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {size} LETTER {name[1].upper().replace('LAMBDA', 'LAMDA')}")

    names = "alpha|beta|gamma|delta|epsilon|theta|eta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|psi|omega"
    return re.sub(f"(?:var)?({names})", letter, form, flags=re.IGNORECASE)


def read_formula(answer: Answer, names: Mapping[str, str], points: Sequence[Point]) -> list[Values]:
    """The values of each way to read it: `F/2EI` may divide by `EI` or multiply by it. `names` are `spellings`."""
    text = rewritten(REWRITES, answer.text)
    if "x" not in names:
        text = re.sub(TIMES, "*", text)
    text = _with_powers(text, names)
    joined = text
    for stiffness in filter(None, map(_STIFFNESS.fullmatch, names)):
        joined = re.sub(rf"{stiffness[1]} ?\*? ?{stiffness[2]}(?!\^)", stiffness[0], joined)
    scopes = [_scope(names, point) for point in points]
    readings: list[Values] = []
    fault = None
    for form in dict.fromkeys((joined, text, re.sub(r"^(-?[\d.]+/[\d.]+) ", r"(\1)", joined))):
        for tight in (True, False):
            try:
                tree = parse(form, scopes[0], run_together=True, tight=tight)
            except InputError as error:
                fault = fault or of_formula(error)
                continue
            values = tuple(value_at(tree, scope) for scope in scopes)
            # `-Fa clockwise` says the same thing twice.
            is_negative = text.startswith("-") and not any(value > 0 for value in values)
            if answer.sign and not answer.forbids_minus and is_negative == (answer.sign > 0):
                values = tuple(-value for value in values)
            if not all(map(math.isnan, values)) and values not in readings:
                readings.append(values)
    if not readings:
        raise Unreadable(fault or message("It cannot be read: the formula has no value."))
    return readings


def _with_powers(text: str, names: Mapping[str, str]) -> str:
    """The digit in `Fa3` is a power, but the one in a symbol such as `F2` is not."""
    numbered = sorted((form for form in names if re.search(r"\d", form)), key=len, reverse=True)
    return re.sub("|".join([*numbered, FLAT_POWER]), lambda found: f"^{found[1]} " if found[1] else found[0], text)


def _scope(names: Mapping[str, str], point: Point) -> dict[str, float]:
    """The value of each spelling, and of the two factors of a stiffness such as EI."""
    scope = {form: point[name] for form, name in names.items()}
    for name in sorted(set(names.values())):
        if stiffness := _STIFFNESS.fullmatch(name):
            modulus, section = stiffness.groups()
            with suppress(ZeroDivisionError):
                scope.setdefault(modulus, point[name] / point.get(section, 1.7 * point[name] ** 0.4))
                scope[section] = point.get(section, point[name] / scope[modulus])
    return scope
