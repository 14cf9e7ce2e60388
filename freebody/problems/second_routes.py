"""Independent routes to a step's value."""

from collections.abc import Callable
from typing import Any

from freebody.quantities.expr import Expr
from freebody.records import record


@record
class SecondRoute:
    """Another way to a step's value, in SI base units; `freebody check` compares the two."""

    var: Expr
    find: Callable[[], Any]
    within: float


@record
class Overruled(SecondRoute):
    """A hand method's result that the general solver did not confirm. The key and the solution hold the solver's."""


@record
class Tie(SecondRoute):
    """An extreme that another of the opposite sign equals. `find` gives that other value."""
