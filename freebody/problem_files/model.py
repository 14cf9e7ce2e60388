"""What every kind of model table, such as [structure], does for a problem file. `model_kinds.py` lists the kinds."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from freebody.figures.primitives import Figure
from freebody.messages import Message, Text
from freebody.problem_files.formulas import Arguments, Formula, Probe, Reader
from freebody.problem_files.schema import ProblemFileTable
from freebody.problem_files.symbols import Inference
from freebody.problem_files.worksheet import Claim
from freebody.problems.problem import Problem
from freebody.problems.vetting.readable import is_readable
from freebody.quantities.expr import Expr, Var
from freebody.quantities.printing import WorkingUnits
from freebody.quantities.units import NONE, Dimension, Unit

# What a figure prints in place of each named value: a value that a part asks for appears as its letter.
Letters = Mapping[Var, Expr]


@dataclass(frozen=True)
class Setting:
    """What a model is told of the draw that it belongs to."""

    p: Problem
    evaluate: Callable[[Formula], Expr]
    known: Mapping[str, Var]  # grows as the steps are written
    symbols: Sequence[str]
    model_names: Collection[str]  # those that any of the file's models use
    reserved: Collection[str]  # the file's own names, which the working must avoid
    claims: Sequence[tuple[str, Arguments, Claim]]  # the steps that are just one of this model's probes, in order
    calls: Collection[tuple[str, ...]]  # the name and quoted words of this model's probes on which an answer may rest
    unitless: bool
    methods: Sequence[tuple[tuple[str, ...], str]] = ()  # the calls whose steps name a method, each with that method
    sketches: Collection[str] = ()  # the kinds that the file asks for, whose answers need the page's values too


@dataclass(frozen=True)
class Statement:
    """What the page says of a model besides its figure."""

    sentences: Sequence[Text] = ()
    shown: Sequence[Expr] = ()  # all that the figure and the sentences give; a given hidden in these is stated apart
    conventions: Sequence[Text] = ()
    by_name: Sequence[Expr] = ()  # formulas that the sentences print with their names, whose values are still to give


class Printer:
    """Puts values into a model's sentences, and keeps them for its `Statement`."""

    def __init__(self) -> None:
        self.shown: list[Expr] = []
        self.by_name: list[Expr] = []

    def value(self, value: Expr) -> Message:
        """A given comes with its name. What is worked out from others stays a formula, since it may be asked."""
        if not is_readable(value):
            return self.formula(value)
        self.shown.append(value)
        return Message("{value=}", {"value": value}, own=True)

    def formula(self, value: Expr) -> Message:
        self.by_name.append(value)
        return Message("{value:symbol}", {"value": value}, own=True)

    def equation(self, symbol: str, value: Expr) -> Message:
        """`symbol` is LaTeX."""
        form = "" if is_readable(value) else ":symbol"
        (self.by_name if form else self.shown).append(value)
        return Message(f"${symbol} = {{value{form}}}$", {"value": value}, own=True)


class ModelDraw(ABC):
    """A model in one draw. It is made when a formula first asks it, or else when the statement is written."""

    @abstractmethod
    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        """The step for a probe, with the working that leads to it. `claim` is the step that is just this probe."""

    def worked_by(self, method: str, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        """As `worked`, for a step that names its method. Only a structure has a choice of them."""
        return self.worked(name, arguments, claim)

    @abstractmethod
    def quietly(self, name: str, arguments: Arguments) -> Expr:
        """The value of a probe, without a line in the solution."""

    def roughly(self, name: str, arguments: Arguments) -> Expr:
        """The value of a probe, well enough for a comparison."""
        return self.quietly(name, arguments)

    @abstractmethod
    def statement(self) -> Statement: ...

    @abstractmethod
    def figure(self, letters: Letters, room: float | None = None) -> Figure:
        """`room` is the width in mm that other models' figures leave, if there are any."""

    def inset(self, letters: Letters) -> Figure:
        """The figure as it stands beside that of another model."""
        return self.figure(letters)

    def finish(self) -> None:  # noqa: B027
        """Adds what comes after the last step of the solution, such as diagrams."""

    @property
    def has_figure(self) -> bool:
        return True

    @property
    def undrawn(self) -> Sequence[object]:
        """Models that the page does not show, but that a part may ask to have sketched."""
        return ()

    @property
    def has_units(self) -> bool:
        """Whether numbers with units enter, so that a formula for a result holds in one system of units only."""
        return False

    @property
    def widens_tolerances(self) -> bool:
        """Whether the method, and not the draw, decides how rounding errors grow."""
        return False


class ModelFile(ABC):
    """A model's table, read and checked before any draw. Its schema is the field `key` of `ProblemFileTable`."""

    key: ClassVar[str]
    probes: ClassVar[Mapping[str, Probe]]
    may_ask: ClassVar[tuple[str, ...]] = ()  # the tables whose probes its own amounts may use

    formulas: Mapping[Any, Formula]
    units: WorkingUnits | None = None  # those of its bare numbers, if the table names any

    @abstractmethod
    def __init__(self, table: Any, reader: Reader) -> None: ...

    def belongs_to(self, table: ProblemFileTable) -> None:  # noqa: B027
        """Takes note of the rest of the file."""

    @abstractmethod
    def dimensions(self) -> Iterable[tuple[Formula, Dimension]]:
        """Its amounts, each with the dimension that it must have."""

    @abstractmethod
    def draw(self, setting: Setting) -> ModelDraw: ...

    @cached_property
    def names(self) -> set[str]:
        """The givens, symbols and steps that its amounts use."""
        return {name for formula in self.formulas.values() for name in formula.names}

    def is_unitless(self, inference: Inference) -> bool:
        """Whether it has bare numbers, and nothing that would give them a unit."""
        return False

    def usual_unit(self, dimension: Dimension) -> Unit | None:
        """The unit of a step that is one of its probes and names none."""
        return self.units.unit(dimension) if self.units and dimension != NONE else None
