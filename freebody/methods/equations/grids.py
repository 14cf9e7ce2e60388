"""Tables of numbers with labelled rows and columns, such as a matrix."""

from collections.abc import Iterator, Sequence

from freebody.messages import Text
from freebody.problems.problem import Problem
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.expr import Expr
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import STEP_FIGURES, formula_tex
from freebody.quantities.units import Unit

_MOST_COLUMNS = 8


def cell(value: Expr, shown_in: Unit) -> str:
    if value.symbolic:
        return f"${formula_tex(simplified(value), inline=True)}$"
    return f"${number_tex(value.to(shown_in), STEP_FIGURES)}$"


def grid(p: Problem, header: Sequence[Text], rows: Sequence[Sequence[Text]], *, total: bool = False) -> None:
    """One table, or several where the columns would not fit the page. Each repeats the first column."""
    for first, last in _shares(len(header) - 1):
        p.table([header[0], *header[first:last]], [[row[0], *row[first:last]] for row in rows], total=total)


def _shares(columns: int) -> Iterator[tuple[int, int]]:
    tables = -(-columns // _MOST_COLUMNS)
    for number in range(tables):
        yield 1 + columns * number // tables, 1 + columns * (number + 1) // tables
