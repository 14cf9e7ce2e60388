"""The exact value of a numeric expression as text, such as `14*sqrt(7)/3`.

Every student's key holds these, and SymPy takes several milliseconds over each. So values are multiplied out
here as sums of `rational * sqrt(whole number) * factors`, where a factor is pi or anything that stays as written.
"""

import math
from fractions import Fraction

from freebody.quantities import trees
from freebody.quantities.arithmetic import negative, over, plus, times
from freebody.quantities.expr import Expr, VarName
from freebody.quantities.numbers import number_text
from freebody.quantities.reworking import value_of
from freebody.quantities.trees import (
    Approximation,
    Binary,
    Call,
    Constant,
    Negation,
    NotANumber,
    Operator,
    Pi,
    Quantity,
    Tree,
)
from freebody.quantities.units import Unit

# Each factor's text with its power, in order.
Factors = tuple[tuple[str, int], ...]
# The radicand, and the other factors.
Monomial = tuple[int, Factors]
Sum = dict[Monomial, Fraction]

_ONE: Monomial = (1, ())
_PI: Monomial = (1, (("pi", 1),))
_MOST_TERMS = 6
# A longer step counts as its decimal value, or each step that builds on it would multiply the length.
_LONGEST_STEP = 4000
# The square of the sine, for the angles up to 90 degrees at which it is rational.
_SINES = {0: Fraction(0), 30: Fraction(1, 4), 45: Fraction(1, 2), 60: Fraction(3, 4), 90: Fraction(1)}


def exact_text(value: Expr, shown_in: Unit, known: dict[str, Sum] | None = None) -> str:
    """In the grammar of formulas, and in the unit given. `known` keeps a problem's steps from call to call."""
    if isinstance(value.value, Fraction) and not shown_in.pi_power:
        return str(over(value.value, shown_in.factor))
    return _text(_times(_expand(value.tree, {} if known is None else known), _inverse(_size(shown_in))))


def _size(measure: Unit) -> Sum:
    return {(1, (("pi", measure.pi_power),) if measure.pi_power else ()): measure.factor}


def _number(value: Fraction) -> Sum:
    return {_ONE: value} if value else {}


def _factor(text: str, power: int = 1) -> Sum:
    return {(1, ((text, power),)): Fraction(1)}


def _expand(tree: Tree, known: dict[str, Sum]) -> Sum:
    match tree:
        case VarName(var=var):
            if var.name not in known:
                whole = _number(var.value) if isinstance(var.value, Fraction) else _expand(var.formula.tree, known)
                if sum(len(text) for _, factors in whole for text, _ in factors) > _LONGEST_STEP:
                    size = _factor(repr(abs(float(var))))
                    whole = size if var.value > 0 else _negative(size)
                known[var.name] = whole
            return known[var.name]
        case Binary():
            return _operation(tree.operator, _expand(tree.left, known), _expand(tree.right, known))
        case Constant(value):
            return _number(value)
        case Quantity(number, measured_in):
            return _times(_number(number), _size(measured_in))
        case Pi():
            return _factor("pi")
        case Approximation(value):
            return _factor(number_text(value, 30))
        case Negation(operand):
            return _negative(_expand(operand, known))
        case Call(arguments=arguments):
            return _call(tree, [_expand(argument, known) for argument in arguments])
    raise NotANumber


def _operation(operator: Operator, x: Sum, y: Sum) -> Sum:
    match operator:
        case "+":
            return _plus(x, y)
        case "-":
            return _plus(x, _negative(y))
        case "*":
            return _times(x, y)
        case "/":
            return _times(x, _inverse(y))
        case "^":
            return _power(x, y)


def _power(x: Sum, y: Sum) -> Sum:
    exponent = y.get(_ONE, Fraction(0))
    if not (y.keys() <= {_ONE} and exponent.denominator <= 2 and abs(exponent) <= 12):
        return _factor(f"(({_text(x)})^({_text(y)}))")
    base = x if exponent.denominator == 1 else _root(x)
    result = _number(Fraction(1))
    for _ in range(abs(exponent.numerator)):
        result = _times(result, base)
    return result if exponent >= 0 else _inverse(result)


def _negative(x: Sum) -> Sum:
    return {monomial: negative(number) for monomial, number in x.items()}


def _plus(x: Sum, y: Sum) -> Sum:
    both = {monomial: plus(x[monomial], y[monomial]) for monomial in x.keys() & y.keys()}
    return {monomial: number for monomial, number in (x | y | both).items() if number}


def _times(x: Sum, y: Sum) -> Sum:
    if len(x) * len(y) > _MOST_TERMS:
        x, y = (_factor(f"({_text(side)})") if len(side) > 1 else side for side in (x, y))
    result: Sum = {}
    for (first, these), a in x.items():
        for (second, those), b in y.items():
            common = math.gcd(first, second)
            number = times(a, b) if common == 1 else a * b * common
            term = {(first * second // common**2, _merged(these, those) if these and those else these or those): number}
            result = _plus(result, term) if result else term
    return result


def _merged(these: Factors, those: Factors) -> Factors:
    powers = dict(these)
    for text, power in those:
        powers[text] = powers.get(text, 0) + power
    return tuple(sorted(item for item in powers.items() if item[1]))


def _inverse(x: Sum) -> Sum:
    if len(x) != 1:
        return _factor(f"({_text(x)})", -1)
    [((radicand, factors), number)] = x.items()
    return {(radicand, tuple((text, -power) for text, power in factors)): 1 / (number * radicand)}


def _root(x: Sum) -> Sum:
    if not x.keys() <= {_ONE}:
        return _factor(f"sqrt({_text(x)})")
    if not x:
        return x
    outside, inside, rest = Fraction(1, x[_ONE].denominator), 1, x[_ONE].numerator * x[_ONE].denominator
    for base in range(2, 1000):
        if base**3 > rest:
            break  # What is left has at most two factors: it is a square, or holds none.
        while rest % base**2 == 0:
            outside, rest = outside * base, rest // base**2
        if rest % base == 0:
            inside, rest = inside * base, rest // base
    whole = math.isqrt(rest)
    return {(inside, ()): outside * whole} if whole**2 == rest else {(inside * rest, ()): outside}


def _call(tree: Call, arguments: list[Sum]) -> Sum:
    name, first = tree.function, arguments[0]
    if name == "sqrt":
        return _root(first)
    if name in trees.ROUNDINGS:
        return _number(Fraction(value_of(tree)))
    if name in ("abs", "min", "max"):
        values = [value_of(argument) for argument in tree.arguments]
        if name == "abs":
            return _negative(first) if values[0] < 0 else first
        return arguments[values.index(trees.FUNCTIONS[name](*values))]
    if name in ("sin", "cos", "tan") and first.keys() <= {_PI}:
        degrees = first.get(_PI, Fraction(0)) * 180
        sine, cosine = _sine(degrees), _sine(degrees + 90)
        if sine is not None and cosine is not None:
            if name == "tan":
                return _times(sine, _inverse(cosine))
            return sine if name == "sin" else cosine
    return _factor(f"{name}({', '.join(map(_text, arguments))})")


def _sine(degrees: Fraction) -> Sum | None:
    acute = 90 - abs(degrees % 180 - 90)
    if acute not in _SINES:
        return None
    size = _root(_number(_SINES[int(acute)]))
    return size if degrees % 360 < 180 else _negative(size)


def _divisor_text(factors: list[str]) -> str:
    if not factors:
        return ""
    return f"/{factors[0]}" if len(factors) == 1 else f"/({'*'.join(factors)})"


def _text(x: Sum) -> str:
    terms = []
    for (radicand, factors), number in sorted(x.items(), key=lambda item: item[1].numerator < 0):
        above = [str(abs(number.numerator)), f"sqrt({radicand})" if radicand > 1 else "1"]
        below = [str(number.denominator)]
        for text, power in factors:
            (above if power > 0 else below).append(text if abs(power) == 1 else f"{text}^{abs(power)}")
        above, below = ([text for text in side if text != "1"] for side in (above, below))
        terms.append(f"{'-' if number < 0 else '+'} {'*'.join(above) or '1'}{_divisor_text(below)}")
    text = " ".join(terms) or "+ 0"
    return text[2:] if text[0] == "+" else f"-{text[2:]}"
