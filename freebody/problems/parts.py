"""The parts of a problem: what a student is asked.

A part's `id` is the same in every variant, even where its step is `A_y` in one and `C_y` in the next.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Literal, TypeVar

from freebody.figures.primitives import Figure
from freebody.keys.directions import Direction
from freebody.messages import Text
from freebody.quantities.expr import Expr, Var, givens_of
from freebody.quantities.units import Unit
from freebody.records import record

Sense = Literal["tension"]
Outcome_co = TypeVar("Outcome_co", covariant=True)


@dataclass(frozen=True)
class Mistake(Generic[Outcome_co]):
    """A slip that students make, what to `say` to them, and what it `gives`: a value, or an option's index.

    Its `id` is the same in every variant, and no other mistake of the part has it:

        Mistake("radius_for_diameter", "The radius was used as the diameter.", F / (pi * d**2))
    """

    id: str
    say: Text
    gives: Outcome_co


@record
class ValuePart:
    """A part that asks for a step's value, as a number or a formula.

    `positive` is the direction that counts positive. `tolerance` is a share of the answer (a Fraction) or an
    amount (an Expr); with `widens`, a share gives way to a wider one of the exam. `possible` holds the least and the
    greatest value that it can have; None is no limit.
    """

    id: str
    var: Var
    text: Text
    weight: Fraction
    mistakes: tuple[Mistake[Expr], ...] = ()
    tolerance: Fraction | Expr | None = None
    sense: Sense | None = None
    positive: Direction | None = None
    period: Expr | None = None
    figures: int | None = None
    plain: bool = False
    possible: tuple[Expr | None, Expr | None] | None = None
    widens: bool = False

    @property
    def name(self) -> str:
        return self.var.name


@dataclass(frozen=True)
class ChoicePart:
    """A multiple-choice part. Its options are text or things to draw, in the page's order.

    Where the choice rests on results, each option has one of the `scores`, and the right one has the highest.
    """

    id: str
    name: str
    text: Text
    weight: Fraction
    options: tuple[object, ...]
    right: int
    mistakes: tuple[Mistake[int], ...] = ()
    scores: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Criterion:
    """One line of a rubric. A part's points are shared among its criteria by their weights."""

    weight: Fraction
    text: Text


@dataclass(frozen=True)
class Sketch:
    """What a student draws on, the same figure with the right answer drawn in, and what a marker looks for."""

    blank: Figure
    answer: Figure
    rubric: tuple[Criterion, ...]


@dataclass(frozen=True)
class HandPart:
    """A part that a person marks. The paper leaves `space` mm for it, beside the figure of any `sketch`.

    `sketch` is given the models that the statement's figures show. `uses` are the results that the model `answer`
    rests on, which the solution therefore keeps.
    """

    id: str
    name: str
    text: Text
    weight: Fraction
    answer: Text
    space: float
    rubric: tuple[Criterion, ...] = ()
    sketch: Callable[[Sequence[object]], Sketch] | None = None
    uses: tuple[Expr, ...] = ()
    mistakes: tuple[()] = ()


@dataclass(frozen=True)
class Region:
    """The range of the coordinate `x`, which is measured from the node `origin` if it has one.

    One that is not known is only a likely range, and the page does not print it.
    """

    x: Var
    start: Expr
    end: Expr
    origin: str = ""
    is_known: bool = True

    def place(self, share: Fraction) -> Expr:
        return self.start + share * (self.end - self.start)


@dataclass(frozen=True)
class FunctionPart:
    """A part that asks for a function over a region. It is no step, and its coordinate is no symbol of the problem.

    `other_routes` are the same function, from other results.
    """

    id: str
    name: str
    text: Text
    weight: Fraction
    function: Expr
    tex: str
    unit: Unit
    region: Region
    mistakes: tuple[Mistake[Expr], ...] = ()
    other_routes: tuple[Expr, ...] = ()
    tolerance: Fraction | None = None
    positive: Direction | None = None
    is_verified: bool = False

    @property
    def uses(self) -> tuple[Expr, ...]:
        return self.function, self.region.start, self.region.end

    @property
    def symbolic(self) -> bool:
        """Whether it has symbols besides its coordinate."""
        behind = [var for value in self.uses for var in givens_of(value)]
        return any(var.role == "symbol" and var is not self.region.x for var in behind)


Part = ValuePart | ChoicePart | HandPart | FunctionPart
