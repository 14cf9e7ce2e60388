"""Steps and parts as a generator states them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from freebody.quantities.expr import Expr, Var

# all: formula, numbers and result. numbers: no formula. result: that alone. none: it stands in a table.
Show = Literal["all", "numbers", "result", "none"]
Sense = Literal["tension"]


@dataclass(frozen=True)
class Step:
    """`balance` is an expression that equals zero; the solution prints it in place of the formula."""

    var: Var
    lead: str = ""
    show: Show = "all"
    balance: Expr | None = None


@dataclass(frozen=True)
class Question:
    """An asked step. `tolerance` is a share of the answer (a Fraction) or an amount (an Expr)."""

    var: Var
    text: str
    weight: Fraction
    mistakes: dict[str, Expr] = field(default_factory=dict)
    tolerance: Fraction | Expr | None = None
    sense: Sense | None = None
    period: Expr | None = None
    figures: int | None = None
    plain: bool = False

    @property
    def name(self) -> str:
        return self.var.name


@dataclass(frozen=True)
class Choice:
    """Options are Markdown or things to draw. `mistakes` says what picking a wrong one shows."""

    name: str
    text: str
    weight: Fraction
    options: tuple[object, ...]
    right: int
    mistakes: dict[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class SecondRoute:
    """Another way to a step's value, in SI base units; `freebody check` compares the two."""

    var: Expr
    find: Callable[[], Any]
    within: float


class Discard(Exception):
    """This draw is no good, and another is to be made."""
