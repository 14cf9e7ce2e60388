"""Formulas as LaTeX: with their symbols, and with a student's numbers put in."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache

from freebody.quantities import trees
from freebody.quantities.algebra.linear import collect, linear_terms
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import Expr, Var, VarName, bind, expr, quantity, total
from freebody.quantities.numbers import Number, is_short, number_tex, round_figures, with_unit
from freebody.quantities.reworking import rebuilt
from freebody.quantities.tex import GREEK
from freebody.quantities.trees import (
    Approximation,
    Binary,
    Call,
    Constant,
    Name,
    Negation,
    NotANumber,
    Pi,
    Quantity,
    Tree,
    is_operation,
)
from freebody.quantities.units import NONE, Dimension, Unit, unit
from freebody.records import record

GIVEN_FIGURES = 12  # a given is printed exactly as the solver used it
STEP_FIGURES = 4

_SUM, _SIGNED, _PRODUCT, _FRACTION, _POWER, _ATOM = range(6)
_COMMANDS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_CIRCULAR = ("sin", "cos", "tan")


@cache
def name_tex(name: str) -> str:
    """`sigma_max`, `N_AB`, `d1` and `dT` as a textbook prints them."""
    if barred := re.fullmatch(r"([xyz])_?bar(_\w+|\d+)?", name):
        return rf"\bar {name_tex(barred[1] + (barred[2] or ''))}"
    head, *tail = name.split("_")
    if numbered := re.fullmatch(r"(\D+)(\d+)", head):
        head, tail = numbered[1], [numbered[2], *tail]
    head = {"eps": "varepsilon", "epsilon": "varepsilon", "dT": "Delta T", "dL": "Delta L"}.get(head, head)
    if head.split()[0:1] and head.split()[0] in GREEK:
        head = "\\" + head
    elif len(head) > 2 and not head.isupper():
        head = rf"\mathrm{{{head}}}"
    return f"{head}_{{{','.join(map(_subscript_tex, tail))}}}" if tail else head


def _subscript_tex(word: str) -> str:
    if word in GREEK:
        return "\\" + word
    return rf"\mathrm{{{word}}}" if re.search("[a-z]{3}", word) else word


def formula_tex(value: Expr, inline: bool = False) -> str:
    """With symbols. Inline, a fraction takes a slash."""

    def leaf(tree: VarName | Quantity, angle: bool) -> str:
        if isinstance(tree, VarName):
            return tree.var.tex
        return with_unit(number_tex(tree.number, GIVEN_FIGURES), tree.unit)

    return _Printer(leaf, inline).tex(value.tree)[0]


def value_tex(value: Expr, shown_in: Unit | None = None, figures: int | None = None) -> str:
    """The value with its unit, or its formula if it has symbols."""
    if value.symbolic:
        if shown_in is None and _has_measures(value):
            return formula_tex(_with_measures(value), inline=True)
        return formula_tex(value if _is_symbol(value) else simplified(value), inline=True)
    shown_in = shown_in or natural_unit(value)
    return with_unit(number_tex(value.to(shown_in), figures or _figures(value)), shown_in)


def _has_measures(value: Expr) -> bool:
    """Whether numbers with units stand beside its symbols. Simplifying would turn them into bare SI numbers."""
    cancelled = _unit_load_in(value.tree)
    for leaf in trees.leaves(value.tree):
        if isinstance(leaf, Quantity) and leaf.unit.dimension != NONE and leaf != cancelled:
            return True
        if isinstance(leaf, VarName) and leaf.var.role != "symbol":
            var = leaf.var
            if _has_measures(var.formula) if var.symbolic else var.dimension != NONE:
                return True
    return False


def _unit_load_in(tree: Tree) -> Tree | None:
    """The 1 N or 1 N m by which the forces of a unit load are divided at the end, so that it cancels."""
    match tree:
        case Negation(operand):
            return _unit_load_in(operand)
        case Binary("/", _, Quantity(number, measured_in) as load) if number == 1 and measured_in.text in ("N", "N*m"):
            return load
    return None


def _with_measures(value: Expr) -> Expr:
    """The formula in symbols and in numbers with their units, as `10 ft - x`. Terms without a symbol are summed."""

    def measure(amount: Expr) -> Expr:
        shown_in = natural_unit(amount)
        number = Fraction(round_figures(amount.to(shown_in), max(6, _figures(amount))))
        return quantity(number, shown_in) if shown_in.powers else expr(float(number))

    def written_out(leaf: Name | Call) -> Expr:
        assert isinstance(leaf, VarName)
        var = leaf.var
        if var.role == "symbol":
            return var
        return bind(var.formula.tree, written_out) if var.symbolic else measure(var)

    terms = [factor * rebuilt(term) for term, factor in linear_terms(bind(value.tree, written_out).tree).items()]
    known = total(term for term in terms if not term.symbolic)
    letters = total(term for term in terms if term.symbolic)
    return collect(measure(known) + letters if known else letters)


def named_tex(var: Var) -> str:
    """`q = 12 kN/m`, or just `q` for a symbol."""
    return var.tex if var.role == "symbol" else f"{var.tex} = {value_tex(var)}"


def _is_symbol(value: Expr) -> bool:
    return isinstance(value, Var) and value.role == "symbol"


def _figures(value: Expr) -> int:
    if isinstance(value, Var):
        return GIVEN_FIGURES if value.role == "given" else STEP_FIGURES
    plain = all(var.role == "given" for var in value.variables)
    return GIVEN_FIGURES if plain and _is_short(value) else STEP_FIGURES


def _is_short(value: Expr) -> bool:
    return is_short(value.to(natural_unit(value)), 7)


def natural_unit(value: Expr) -> Unit:
    """The unit of a like quantity in the formula, or else a coherent one."""
    if isinstance(value, Var) and not value.is_literal_zero:
        return value.unit
    units = _units(value.tree)
    alike = [candidate for candidate in units if candidate.dimension == value.dimension]
    return alike[0] if alike else _best_system(*units).unit(value.dimension)


def _units(tree: Tree) -> list[Unit]:
    named = [leaf for leaf in trees.leaves(tree) if isinstance(leaf, (VarName, Quantity))]
    return [leaf.var.unit if isinstance(leaf, VarName) else leaf.unit for leaf in named]


@dataclass(frozen=True)
class WorkingUnits:
    """A coherent system in which to put numbers into a formula."""

    force: str
    length: str
    temperature: str

    def unit(self, dimension: Dimension) -> Unit:
        return _coherent_unit(self, dimension)

    def size(self, dimension: Dimension) -> Number:
        return _coherent_size(self, dimension)


_SYSTEMS = [
    WorkingUnits("kN", "m", "K"),
    WorkingUnits("N", "mm", "K"),
    WorkingUnits("N", "m", "K"),
    WorkingUnits("kN", "mm", "K"),
    WorkingUnits("kip", "ft", "degF"),
    WorkingUnits("kip", "in", "degF"),
    WorkingUnits("lbf", "in", "degF"),
    WorkingUnits("lbf", "ft", "degF"),
]


@cache
def _coherent_unit(system: WorkingUnits, dimension: Dimension) -> Unit:
    names = (system.force, system.length, "s", system.temperature)
    return unit("*".join(f"{name}^{int(n)}" for name, n in zip(names, dimension, strict=True) if n))


@cache
def _coherent_size(system: WorkingUnits, dimension: Dimension) -> Number:
    size: Number = Fraction(1)
    for name, n in zip((system.force, system.length, "s", system.temperature), dimension, strict=True):
        size *= trees.power(unit(name).factor, Fraction(n))
    return size


@cache
def _conversion_cost(system: WorkingUnits, measured_in: Unit) -> float:
    """Nothing for no conversion, little for a power of ten, much for feet to metres."""
    if measured_in.dimension == NONE:
        return 0
    digits = f"{float(measured_in.factor / system.size(measured_in.dimension)):.9e}"
    # A section's properties read worst in metres or feet: 39e-6 m^3, 0.004 ft^4.
    awkward = 2 if measured_in.dimension[0] == 0 and measured_in.dimension[1] >= 2 else 0
    if digits.startswith("1.000000000"):
        return 0 if digits.endswith("e+00") else 1 + awkward
    metric = not {"lbf", "kip", "in", "ft", "psi", "ksi", "degF", "hp", "psf"} & dict(measured_in.powers).keys()
    return 1.5 + 1.5 * awkward if metric == (system.temperature == "K") else 10


@lru_cache(maxsize=4096)
def _best_system(*units: Unit) -> WorkingUnits:
    def cost(system: WorkingUnits) -> float:
        # kN with mm is a poor habit, so it has to win clearly.
        handicap = 1.2 if (system.force, system.length) == ("kN", "mm") else 0
        return sum(_conversion_cost(system, each) for each in units) + handicap

    return min(_SYSTEMS, key=cost)


def working_units(formula: Expr, result: Unit) -> WorkingUnits:
    """The system that needs the fewest conversions for this formula and its result."""
    return _best_system(*_units(formula.tree), result, result)


def tex_with(value: Expr, leaf: Callable[[VarName | Quantity, bool], str], inline: bool) -> str:
    """With the amounts that `leaf` writes in place of its names and quantities."""
    return _Printer(leaf, inline, dots=True).tex(value.tree)[0]


def numbers_tex(value: Expr, system: WorkingUnits, unknown: Var | None = None) -> str:
    """With bare numbers in the units of `system`, as they stand beside symbols. Symbols and `unknown` stay."""

    def leaf(tree: VarName | Quantity, angle: bool) -> str:
        if isinstance(tree, VarName):
            var = tree.var
            if var is unknown or var.role == "symbol":
                return var.tex
            if var.symbolic:
                tidy = simplified(var)
                return formula_tex(tidy) if isinstance(tidy.tree, Name) else rf"\left({formula_tex(tidy)}\right)"
            number, shown_in = var.value, var.unit
            figures = 6 if var.role == "given" else STEP_FIGURES
        else:
            number, shown_in, figures = tree.number * tree.unit.size, tree.unit, 6
        if shown_in.text == "deg" and angle:
            return with_unit(number_tex(number / shown_in.size, figures), shown_in)
        return number_tex(number / system.size(shown_in.dimension), figures)

    return _Printer(leaf, inline=False, dots=not value.symbolic).tex(value.tree)[0]


@record
class _Printer:
    """Writes a tree as LaTeX. `leaf` writes each name and quantity, and is told whether it stands as an angle."""

    leaf: Callable[[VarName | Quantity, bool], str]
    inline: bool
    dots: bool = False

    def tex(self, tree: Tree, angle: bool = False) -> tuple[str, int]:
        """The LaTeX of a tree, and how tightly it binds."""
        if isinstance(tree, (VarName, Quantity)):
            text = self.leaf(tree, angle)
            if text[0] == "-":
                return text, _SIGNED
            compound = r"\times" in text or r"\ " in text or r"\circ" in text
            return text, _PRODUCT if compound else _ATOM
        if isinstance(tree, Binary):
            if tree.operator == "*":
                return self.product(tree.left, tree.right, angle), _PRODUCT
            if tree.operator == "/":
                return self.fraction(tree.left, tree.right, angle)
            if tree.operator == "^":
                return self.power(tree.left, tree.right), _POWER
            return self.sum(tree, angle), _SUM
        if isinstance(tree, (Constant, Approximation)):
            text = number_tex(tree.value, GIVEN_FIGURES if isinstance(tree, Constant) else 5)
            return text, _PRODUCT if r"\times" in text else _ATOM
        if isinstance(tree, Pi):
            return r"\pi", _ATOM
        if isinstance(tree, Negation):
            return "-" + self.after_sign(tree.operand, angle), _SIGNED
        if isinstance(tree, Call):
            return self.call(tree)
        raise NotANumber

    def enclosed(self, tree: Tree, rank: int, angle: bool) -> str:
        text, own = self.tex(tree, angle)
        return text if own >= rank else _brackets(text)

    def after_sign(self, tree: Tree, angle: bool) -> str:
        return self.enclosed(tree, _PRODUCT, angle)

    def sum(self, tree: Binary, angle: bool) -> str:
        # A loop, so that a long sum does not exhaust the stack.
        terms, rest = "", _regrouped(tree)
        while isinstance(rest, Binary) and rest.operator in ("+", "-"):
            terms = f" {rest.operator} {self.after_sign(rest.right, angle)}{terms}"
            rest = _regrouped(rest.left)
        return self.tex(rest, angle)[0] + terms

    def product(self, first: Tree, second: Tree, angle: bool) -> str:
        left, right = self.after_sign(first, angle), self.after_sign(second, angle)
        last = first.right if isinstance(first, Binary) and first.operator == "*" else first
        if self.dots:
            left, right = _apart(first, left), _apart(second, right)
        if self.inline and is_operation(last, "/"):
            left = _brackets(left)
        numeric = right[0].isdigit() or right.startswith((r"\tfrac", r"\frac"))
        ends_open = isinstance(last, Call) and last.function in _CIRCULAR
        if self.dots and (numeric or left == "1" or right.startswith(r"\pi")):
            return rf"{left} \cdot {right}"
        if (
            right[0].isdigit()
            or ends_open
            or (isinstance(last, Quantity) and not self.dots)
            or (numeric and (left[-1].isdigit() or is_operation(first, "/")))
        ):
            return rf"{left} \cdot {right}"
        return f"{left} {right}"

    def fraction(self, numerator: Tree, denominator: Tree, angle: bool) -> tuple[str, int]:
        if isinstance(numerator, Binary) and numerator.operator == "/":
            return self.fraction(numerator.left, Binary("*", numerator.right, denominator), angle)
        if self.inline:
            above = self.after_sign(numerator, angle)
            above = _apart(numerator, above) if self.dots else above
            return f"{above}/{self.enclosed(denominator, _POWER, angle)}", _PRODUCT
        above, below = self.tex(numerator, angle)[0], self.tex(denominator, angle)[0]
        small = isinstance(numerator, Constant) and isinstance(denominator, Constant) and len(above + below) < 5
        command = r"\tfrac" if small else r"\frac"
        return f"{command}{{{above}}}{{{below}}}", _FRACTION

    def power(self, base: Tree, exponent: Tree) -> str:
        superscript = f"^{{{_Printer(self.leaf, inline=True).tex(exponent)[0]}}}"
        if isinstance(base, Call) and base.function in _CIRCULAR:
            return self.call(base, superscript)[0]
        text = self.enclosed(base, _ATOM, False)
        is_raised = isinstance(base, Name) and text[0] != "(" and ("^" in text or text.endswith("'"))
        return (_brackets(text) if is_raised else text) + superscript

    def call(self, tree: Call, superscript: str = "") -> tuple[str, int]:
        name = tree.function
        inside = ", ".join(self.tex(argument, name in _CIRCULAR)[0] for argument in tree.arguments)
        if name == "sqrt":
            return rf"\sqrt{{{inside}}}", _POWER
        if name == "cbrt":
            return rf"\sqrt[3]{{{inside}}}", _POWER
        if name == "abs":
            return rf"\left|{inside}\right|", _ATOM
        if name in trees.ROUNDINGS:
            return rf"\left\l{name} {inside}\right\r{name}", _ATOM
        command = r"\operatorname{atan2}" if name == "atan2" else "\\" + _COMMANDS.get(name, name)
        match tree.arguments:
            case [Name() | Quantity() | Constant()] if inside[0] != "-":
                return f"{command}{superscript} {inside}", _POWER
        return command + superscript + _brackets(inside), _POWER


def _apart(factor: Tree, text: str) -> str:
    """In a product, a number with its unit stands in brackets."""
    has_unit = isinstance(factor, (VarName, Quantity)) and text[0].isdigit() and (r"\ " in text or r"\circ" in text)
    return f"({text})" if has_unit else text


def _regrouped(tree: Tree) -> Tree:
    """`a + (b - c)` as `a + b - c`, and `a + (-b)` as `a - b`: neither needs its brackets."""
    while isinstance(tree, Binary) and tree.operator == "+":
        if isinstance(tree.right, Negation):
            return Binary("-", tree.left, tree.right.operand)
        if not (isinstance(tree.right, Binary) and tree.right.operator in ("+", "-")):
            break
        tree = Binary(tree.right.operator, Binary("+", tree.left, tree.right.left), tree.right.right)
    return tree


def _brackets(text: str) -> str:
    return rf"\left({text}\right)" if r"\frac" in text else f"({text})"
