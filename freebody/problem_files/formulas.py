"""The formulas of a problem file: read once, and evaluated for each draw."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from freebody.errors import InputError
from freebody.problems.drawing.draws import Discard
from freebody.quantities import trees
from freebody.quantities.expr import ZERO, Expr, Var, bind, expr, largest, quantity, smallest
from freebody.quantities.grammar import parse
from freebody.quantities.trees import (
    Call,
    Comparison,
    Logic,
    Name,
    Quoted,
    Tree,
)
from freebody.quantities.units import NONE, SPELLINGS, Dimension, Unit, describe, unit

Arguments = tuple[str | Expr, ...]
# Answers a call such as reaction('A', 'y').
Answerer = Callable[[str, Arguments], Expr]

_CALL = re.compile(r"(?<!\w)(\w+)\s*\(([^()]*)\)")
_AFTER_NUMBER = re.compile(r"(?<![\w.])[\d.]+(?:[eE][-+]?\d+)?\s*([^\W\d]\w*)")


class NoValue(Discard):
    """A formula has no real value in this draw."""


@dataclass(frozen=True)
class Probe:
    """A function that asks the file's `table` for a result. Each form has q for a quoted word, n for a number."""

    table: str
    forms: tuple[str, ...]
    example: str
    dimension: Callable[[Call], Dimension]
    is_angle: bool = False
    numbers: tuple[Dimension, ...] = ()  # of its unquoted arguments, from which symbols take theirs


class TableError(InputError):
    """A fault in a model's table. It names its place, whichever step came upon it."""


@contextmanager
def in_table() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise TableError(error.cause, kind=error.kind, place=error.place) from None


@contextmanager
def at(place: str) -> Iterator[None]:
    """Say where in the file an error arose."""
    try:
        yield
    except TableError:
        raise
    except InputError as error:
        error.locate(place)
        raise


@dataclass(frozen=True)
class Formula:
    place: str
    text: str
    tree: Tree

    @cached_property
    def names(self) -> set[str]:
        return trees.names(self.tree)

    @cached_property
    def probes(self) -> list[Call]:
        return list(_probes(self.tree))

    @property
    def whole_probe(self) -> Call | None:
        """The probe, where the formula is that one probe and nothing else."""
        return self.probes[0] if self.probes == [self.tree] else None

    @cached_property
    def unit_like(self) -> set[str]:
        """Names that follow a number and are also units, as N in `500 N`."""
        return set(_AFTER_NUMBER.findall(self.text)) & self.names & SPELLINGS.keys()


def measured(formula: Formula, value: Expr, like: str) -> Expr:
    """The value of a model's amount, which must have the dimension of the unit `like`."""
    wanted = unit(like).dimension
    if value.dimension == wanted:
        return value
    if not value:
        return ZERO
    if value.dimension == NONE:
        raise InputError(f"{formula.place}: {formula.text} has no unit. Give it one, such as {like}.")
    raise InputError(
        f"{formula.place}: {formula.text} is {describe(value.dimension)}, not {describe(wanted)}. Mend it."
    )


def no_probes(name: str, arguments: Arguments) -> Expr:
    """Answers for formulas that were read without probes."""
    raise AssertionError(f"the reader has let {name}() through")


def quoted_words(probe: Call) -> tuple[str, ...]:
    return tuple(argument.word for argument in probe.arguments if isinstance(argument, Quoted))


def _probes(tree: Tree) -> Iterator[Call]:
    if isinstance(tree, Call) and tree.function not in trees.FUNCTIONS:
        yield tree
    for branch in trees.branches(tree):
        yield from _probes(branch)


@dataclass(frozen=True)
class Reader:
    """Reads formulas that may use these names, and the probes of those tables that the file has."""

    names: Collection[str]
    probes: Mapping[str, Probe]
    tables: Collection[str]
    texts: Collection[str] = ()

    def read(self, place: str, source: str | float) -> Formula:
        if not isinstance(source, str):
            return Formula(place, str(source), expr(source).tree)
        with at(place):
            self._check_quotes(source)
            tree = parse(source, [*self.names, *self.texts], calls=self.probes, units=True, tight=None)
            formula = Formula(place, source, tree)
            if texts := formula.names.intersection(self.texts):
                name = min(texts)
                raise InputError(f"{name} is a text, not a number. Use a column of a [table.{name}].")
            for call in formula.probes:
                name, probe = call.function, self.probes[call.function]
                if probe.table not in self.tables:
                    raise InputError(f"{name}() needs a [{probe.table}] table. Add one.")
                form = "".join("q" if isinstance(argument, Quoted) else "n" for argument in call.arguments)
                if form not in probe.forms:
                    raise InputError(f"{name}() is called wrongly. Write it like {probe.example}.")
        return formula

    def _check_quotes(self, source: str) -> None:
        for name, inside in _CALL.findall(source):
            words = [word.strip() for word in inside.split(",")]
            forms = self.probes[name].forms if name in self.probes else ()
            if "".join("q" if word[:1] in ("'", '"') else "n" for word in words) in forms:
                continue
            for form in (form for form in forms if len(form) == len(words)):
                quoted = [f"'{w}'" if k == "q" and w.isalnum() else w for k, w in zip(form, words, strict=True)]
                if quoted != words:
                    raise InputError(f"the words in {name}() need quotes. Write {name}({', '.join(quoted)}).")


def _is_stated(value: Expr) -> bool:
    """Whether it is a given or a constant, and so needs no calculation."""
    return value.role == "given" if isinstance(value, Var) else not value.variables


@dataclass
class Scope:
    """The values of one draw so far."""

    known: dict[str, Var] = field(default_factory=dict)
    # The steps whose sign on the page is the opposite of that in a formula.
    turned: Collection[str] = ()

    def __getitem__(self, name: str) -> Expr:
        var = self.known[name]
        return -var if var.name in self.turned else var

    def value(self, formula: Formula, answer: Answerer) -> Expr:
        with self._evaluating(formula):
            return self._bound(formula.tree, answer)

    def holds(self, formula: Formula, answer: Answerer, error: Fraction = Fraction(0)) -> bool:
        """With an `error`, as it seems to someone whose calculation of a left side is too high by that share."""

        def truth(tree: Tree) -> bool:
            if isinstance(tree, Logic):
                if tree.connective == "and":
                    return truth(tree.left) and truth(tree.right)
                return truth(tree.left) or truth(tree.right)
            if not isinstance(tree, Comparison):
                raise InputError("a comparison is needed here. Write it like sigma < 250 MPa.")
            left, right = self._bound(tree.left, answer), self._bound(tree.right, answer)
            if (excess := left - right).symbolic:
                raise InputError("a symbol has no value to compare. Use numbers here.")
            is_exact = not excess or (_is_stated(left) and _is_stated(right))
            slip = 0 if is_exact else error * abs(left).value
            return trees.COMPARISONS[tree.relation](excess.value + slip, 0)

        with self._evaluating(formula):
            return truth(formula.tree)

    def margin(self, formula: Formula, answer: Answerer, *, divided: bool = False) -> Expr:
        """By how much a condition holds, as a bare number that is negative where it does not.

        To stand in a step, it must be `divided` by its SI unit.
        """

        def margin_of(tree: Tree) -> Expr:
            if isinstance(tree, Logic):
                return (smallest if tree.connective == "and" else largest)(margin_of(tree.left), margin_of(tree.right))
            assert isinstance(tree, Comparison), "`holds` has refused anything else"
            excess = self._bound(tree.left, answer) - self._bound(tree.right, answer)
            if divided:
                excess /= quantity(1, Unit((), Fraction(1), 0, excess.dimension))
            bare = Expr(excess.tree, excess.value, NONE)
            return {">": bare, ">=": bare, "<": -bare, "<=": -bare, "!=": abs(bare), "==": -abs(bare)}[tree.relation]

        with self._evaluating(formula):
            return margin_of(formula.tree)

    def arguments(self, probe: Call, answer: Answerer) -> Arguments:
        return tuple(item.word if isinstance(item, Quoted) else self._bound(item, answer) for item in probe.arguments)

    def _bound(self, tree: Tree, answer: Answerer) -> Expr:
        def leaf(item: Name | Call) -> Expr:
            if isinstance(item, Name):
                return self[item.name]
            return answer(item.function, self.arguments(item, answer))

        value = bind(tree, leaf)
        if not math.isfinite(value):
            raise OverflowError
        return value

    @contextmanager
    def _evaluating(self, formula: Formula) -> Iterator[None]:
        with at(formula.place):
            if later := formula.names - self.known.keys():
                raise InputError(f"'{min(later)}' has no value yet. Move its step further up.")
            for name in formula.unit_like:
                # Where the dimensions differ, the wrong reading fails the dimension check.
                if self.known[name].dimension == unit(name).dimension:
                    raise InputError(f"{name} after a number may be the unit or the name. Write 2*{name} for the name.")
            try:
                yield
            except (ArithmeticError, ValueError):
                raise NoValue(f"{formula.place}: {formula.text} has a real value") from None
