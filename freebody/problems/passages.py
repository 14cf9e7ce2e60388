"""What a generator writes into a statement or a solution, before it is put into words and drawn."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from freebody.messages import Text
from freebody.quantities.expr import Expr, Var
from freebody.records import record

# all: formula, numbers and result. numbers: no formula. result: that alone. none: it stands in a table.
Show = Literal["all", "numbers", "result", "none"]
# A value prints with its unit.
Cell = Text | Expr


@record
class Prose:
    """A paragraph. It may give the source of a constant, which it then `cites`."""

    markdown: Text
    cites: Expr | None = None


@record
class Maths:
    """A displayed line that is no step. `evaluates` holds the terms of the lines above that it gives as numbers."""

    tex: Text
    evaluates: tuple[Expr, ...] = ()


@record
class Drawing:
    """A model, a scene, a function that makes one, or a picture.

    `cut_down` makes it anew for a solution that keeps only the steps with these names.
    """

    subject: object
    cut_down: Callable[[Collection[str]], object] | None = None


@dataclass(frozen=True)
class Tabulation:
    """A table, which is read only once the draw is accepted.

    So its rows may come from a generator, and a method may keep a place for it before it has its columns.
    """

    header: Sequence[Text]
    row_source: Iterable[Sequence[Cell]]
    total: bool

    @cached_property
    def rows(self) -> tuple[tuple[Cell, ...], ...]:
        return tuple(map(tuple, self.row_source))


@record
class Step:
    """A result on the way. `lead` is LaTeX that opens its line.

    `balance` is an expression that equals zero; the solution prints it in place of the formula.
    A step that `stands_alone` needs none of the words and figures before it. `relies_on` holds the results that are
    missing from its formula because they are zero.
    """

    var: Var
    lead: Text = ""
    show: Show = "all"
    balance: Expr | None = None
    stands_alone: bool = False
    relies_on: tuple[Expr, ...] = ()


@record
class Balance:
    """The equation `sum = 0` in several unknowns. These are symbols even where the problem is not `symbolic`."""

    lead: Text
    sum: Expr
    symbolic: bool


@record
class Answered:
    """The place in the solution where a choice, or a part that a person marks, is answered.

    An answer that `stands_alone` needs none of the words and figures before it.
    """

    part_id: str
    stands_alone: bool = False


Stated = Prose | Drawing | Tabulation
Passage = Prose | Maths | Drawing | Tabulation | Step | Balance | Answered
