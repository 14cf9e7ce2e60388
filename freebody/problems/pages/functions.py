"""A function over a region, as the paper asks for it and the solution gives it."""

from collections.abc import Sequence

from freebody.messages import Text, message, sentences, with_commas
from freebody.problems.functions.region import result
from freebody.problems.pages.blocks import Equation
from freebody.problems.pages.lines import ROOM, broken, width
from freebody.problems.parts import FunctionPart, Region
from freebody.quantities.expr import Expr, Var
from freebody.quantities.numbers import number_tex, with_unit
from freebody.quantities.printing import STEP_FIGURES, formula_tex, name_tex, value_tex
from freebody.quantities.reworking import rebuilt
from freebody.quantities.trees import Binary, is_operation


def function_request(part: FunctionPart, symbols: Sequence[Var]) -> Text:
    """Where x starts, its range, and the units or the symbols."""
    region, x = part.region, part.region.x
    if part.symbolic and len(symbols) == 1:
        form = message("Give a formula in ${x}$ and ${letter}$.", x=x.tex, letter=symbols[0].tex)
    elif part.symbolic:
        letters = with_commas(f"${var.tex}$" for var in symbols)
        form = message("Give a formula in ${x}$ and whichever of {letters} it needs.", x=x.tex, letters=letters)
    elif not x.unit.text:
        form = message("Give a formula in ${x}$ alone.", x=x.tex)
    elif not part.unit.text:
        form = message("Give a formula in ${x}$ alone, with ${x}$ in ${length}$.", x=x.tex, length=x.unit.tex)
    else:
        form = message(
            "Give a formula in ${x}$ alone, in ${unit}$ with ${x}$ in ${length}$.",
            x=x.tex,
            unit=part.unit.tex,
            length=x.unit.tex,
        )
    if not region.is_known:
        return form
    if region.origin:
        where = message(
            "Measure ${x}$ from ${node}$, so that ${span}$.", x=x.tex, node=name_tex(region.origin), span=_span(region)
        )
    else:
        where = message("Take ${span}$.", span=_span(region))
    return sentences(where, form)


def _span(region: Region) -> str:
    def limit(value: Expr) -> str:
        if not value:
            return "0"
        if value.symbolic:
            return value_tex(value)
        return with_unit(number_tex(value.to(region.x.unit), 6), region.x.unit)

    return rf"{limit(region.start)} \le {region.x.tex} \le {limit(region.end)}"


def function_tex(part: FunctionPart) -> str:
    """The answer, with its unit."""
    answer = result(part.function, part.region.x, part.unit, STEP_FIGURES, part.symbolic)
    if part.symbolic or not part.unit.text:
        return formula_tex(answer)
    return rf"({formula_tex(answer)})\ {part.unit.tex}" if answer.is_sum else rf"{formula_tex(answer)}\ {part.unit.tex}"


def worked_function(part: FunctionPart) -> Equation:
    """Its formula in the problem's names, and then the answer. A sum over EI is written as EI v = the sum."""
    left, formula, tree, answer = part.tex, part.function, part.function.tree, function_tex(part)
    is_sum_over = isinstance(tree, Binary) and tree.operator == "/" and is_operation(tree.left, "+", "-")
    if isinstance(tree, Binary) and is_sum_over and not (divisor := rebuilt(tree.right)).is_sum:
        left, formula = rf"{formula_tex(divisor, inline=True)}\, {part.tex}", rebuilt(tree.left)
    pieces = [] if formula_tex(formula) == answer else [f"= {formula_tex(formula)}"]
    if left == part.tex:
        lines = broken([*pieces, "="], ROOM - width(left), width(answer) + 4)
    else:
        lines = broken(pieces, ROOM - width(left), 0)
    halves = [(left if at == 0 else "", line) for at, line in enumerate(lines)]
    if left != part.tex:
        halves.append((part.tex, "="))
    return Equation(tuple(halves), answer, part.name)
