"""Numbers in a solution that a reader cannot account for, and symbols that nothing explains."""

import re
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from decimal import Decimal

from freebody.figures.primitives import Figure
from freebody.problems.pages.blocks import Equation, Paragraph, Table
from freebody.problems.pages.given import bare_maths, distance_meant, has_symbol, maths_in, page_maths
from freebody.problems.passages import Balance, Maths, Passage, Prose, Step, Tabulation
from freebody.problems.variant import Variant
from freebody.quantities.expr import Expr, Var, VarName
from freebody.quantities.numbers import number_text
from freebody.quantities.printing import WorkingUnits
from freebody.quantities.reworking import rebuilt
from freebody.quantities.trees import Approximation, Constant, Leaf, Negation, Quantity, Tree, branches, leaves
from freebody.quantities.units import NONE

# Counts, the coefficients of the standard formulas, angles, and the factors between units.
_STANDARD = {*range(13), 0.25, 0.5, 0.75, 1.5, 16, 24, 30, 32, 36, 45, 48, 60, 64, 72, 90, 96, 100, 120, 128, 144, 180}
_STANDARD |= {192, 270, 360, 384, 550, 1000}
# In prose, such a number counts bars or joints.
_STANDARD_OR_COUNT = _STANDARD | set(range(30))
_SYSTEMS = {
    "SI": (WorkingUnits("kN", "m", "K"), WorkingUnits("N", "mm", "K")),
    "US": (WorkingUnits("kip", "ft", "degF"), WorkingUnits("kip", "in", "degF")),
}
_NO_NUMBERS = re.compile(
    r"(?<=\d)\\,(?=\d{3})|_\{[^{}]*\}|_\d|(?<!times )10\^\{?-?\d+|(?<!times 10)\^(?:\{[-\d/]*\}|\d)"
)
_NUMBER = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?)(?: ?\\times 10\^\{(-?\d+)\})?(\\ \\mathrm)?")
# A cell that works its result out from bare numbers, as a step does.
_WORKED_CELL = re.compile(r"\$((?:[-+\d.^/() ]|\\cdot|\\,)*\d(?: [-+] | \\cdot |/)[^=]*) = ([^=]+)\$")


class _Known:
    """The sizes of numbers that a reader has met, whatever their sign and prefix."""

    def __init__(self, systems: Iterable[WorkingUnits]) -> None:
        self.systems, self.sizes = tuple(systems), [0.0]

    def add(self, value: Expr) -> None:
        if value.symbolic:
            return
        size = abs(float(value))
        units = {float(system.size(value.dimension)) for system in self.systems}
        units.update(float(var.unit.size) for var in value.variables if var.dimension == value.dimension)
        if isinstance(value.tree, Quantity):
            units.add(float(value.tree.unit.size))
        for one in units:
            insort(self.sizes, size / one)

    def read(self, texts: Iterable[str]) -> None:
        for text in texts:
            for number, _ in _numbers(text):
                insort(self.sizes, float(number))

    def has(self, number: Decimal) -> bool:
        """One that is printed with fewer than three figures has to match to three."""
        last_digit = min(int(number.normalize().as_tuple().exponent), number.adjusted() - 2)
        for power in range(-12, 13, 3):
            size, margin = float(number) * 10.0**power, 0.501 * 10.0 ** (last_digit + power)
            at = bisect_left(self.sizes, size - margin)
            if at < len(self.sizes) and self.sizes[at] <= size + margin:
                return True
        return False

    def copy(self) -> "_Known":
        other = _Known(self.systems)
        other.sizes = list(self.sizes)
        return other


def stray_numbers(variant: Variant) -> Iterator[str]:
    """Each number that is neither a given, a constant nor an earlier result, with where it stands."""
    known = _Known(_SYSTEMS[variant.system])
    for value in (*variant.givens, *variant.page.shown):
        known.add(value)
    known.read(_texts(variant.page.statement))
    known.read(text for part in variant.page.parts for text in (part.text, *part.options) if isinstance(text, str))
    shown = {*variant.givens, *(value for value in variant.page.shown if isinstance(value, Var))}
    # What a model writes into a course's own problem is not the lecturer's to mend.
    has_model = any(isinstance(block, Figure) and block.models for block in variant.page.statement)
    judges_text = variant.origin.is_built_in or not has_model
    # Whether the present stage has an equation or a table, from which a result may be read off.
    has_working = False
    for passage, blocks in zip(variant.working, variant.worded_working, strict=True):
        if isinstance(passage, Step):
            if blocks:
                yield from _in_step(passage, known, shown, has_working or not variant.origin.is_built_in)
            elif not passage.var.symbolic and not known.has(_printed(passage.var)) and not has_working:
                continue
            shown.add(passage.var)
            known.add(passage.var)
        elif isinstance(passage, Balance):
            yield from (f"{number} in an equation" for number in _constants(passage.sum, known))
        elif isinstance(passage, Prose | Maths | Tabulation):
            if isinstance(passage, Prose) and passage.cites is not None:
                known.add(passage.cites)
            for value in passage.evaluates if isinstance(passage, Maths) else ():
                known.add(value)
            if judges_text:
                yield from _in_text(passage, blocks, _with_terms(known, variant) if _is_table(passage) else known)
            has_working &= not any(text.startswith("**") for text in _texts(blocks))
        has_working |= isinstance(passage, Balance | Maths | Tabulation)
        for block in blocks:
            known.read([length.tex for length in block.lengths] if isinstance(block, Figure) else _texts([block]))


def _is_table(passage: Passage) -> bool:
    return isinstance(passage, Tabulation)


def _printed(var: Var) -> Decimal:
    return Decimal(number_text(abs(float(var.to(var.unit))), 4))


def _in_step(step: Step, known: _Known, shown: set[Var], may_be_stated: bool) -> Iterator[str]:
    var = step.var
    tree = var.formula.tree
    is_restated = isinstance(tree.operand if isinstance(tree, Negation) else tree, Leaf)
    if step.show == "result" and not is_restated:
        if not (may_be_stated or var.symbolic or known.has(_printed(var))):
            yield f"{var.name}, which is stated without its working"
        return
    formula = var.formula if step.balance is None else step.balance
    if is_restated and may_be_stated:
        return
    yield from (f"{number} in the step {var.name}" for number in _constants(formula, known))
    for other in formula.variables:
        if other is not var and other not in shown and not other.symbolic and not known.has(_printed(other)):
            yield f"{other.name}, which {var.name} uses before it is worked out"


def _constants(formula: Expr, known: _Known) -> Iterator[str]:
    for leaf in leaves(formula.tree):
        if isinstance(leaf, Constant | Approximation):
            number, is_standard = leaf.value, leaf.value in _STANDARD or (formula.symbolic and leaf.value % 1 == 0)
        elif isinstance(leaf, Quantity):
            number, is_standard = leaf.number, leaf.number in (_STANDARD if leaf.unit.dimension == NONE else (0, 1))
        else:
            continue
        if not is_standard and not known.has(Decimal(number_text(number, 4))):
            yield number_text(number)


def _in_text(passage: Passage, blocks: Iterable[object], known: _Known) -> Iterator[str]:
    for text in _texts(blocks):
        worked = _WORKED_CELL.fullmatch(text) if _is_table(passage) else None
        for number, has_unit in _numbers(worked[1] if worked else text):
            if float(number) not in ((0, 1) if has_unit else _STANDARD_OR_COUNT) and not known.has(number):
                yield f"{number:f} in a table" if _is_table(passage) else f'{number:f} in "{text[:50]}"'
        if worked:
            known.read([worked[2]])


def _with_terms(known: _Known, variant: Variant) -> _Known:
    """A table sets out the terms of steps, which may come after it."""
    wider = known.copy()
    waiting: list[Tree] = [tree for var in variant.steps if not var.symbolic for tree in (var.tree, var.formula.tree)]
    while waiting:
        tree = waiting.pop()
        waiting += branches(tree)
        if branches(tree) or isinstance(tree, VarName):
            wider.add(rebuilt(tree))
    return wider


def _texts(blocks: Iterable[object]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block.markdown
        elif isinstance(block, Equation):
            yield " ".join([*(half for line in block.lines for half in line), block.boxed]).strip()
        elif isinstance(block, Table):
            yield from (cell for row in (block.header, *block.rows) for cell in row)
        elif isinstance(block, Figure):
            yield from (text.tex for text in block.texts)


def _numbers(text: str) -> Iterator[tuple[Decimal, bool]]:
    """Each with whether a unit follows it."""
    for digits, power, measure in _NUMBER.findall(_NO_NUMBERS.sub("", text)):
        yield Decimal(digits).scaleb(int(power or 0)), bool(measure)


def stray_symbols(variant: Variant) -> list[str]:
    """The givens whose symbols the solution uses, though neither it nor the paper says what they stand for."""
    defining = (block for blocks in variant.worded_working for block in blocks if isinstance(block, Figure))
    symbols = bare_maths([*page_maths(variant.page), *maths_in(defining)])
    return [
        var.name
        for var in variant.givens
        if var in variant.named_givens
        and not has_symbol(symbols, variant.lettering.maths(var.tex))
        and not (var.name in variant.meanings or distance_meant(var, variant.page))
    ]
