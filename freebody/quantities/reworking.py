"""Working an expression again: a part of it alone, or the whole with other values."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from functools import lru_cache
from typing import Any, TypeVar, cast

from freebody.quantities import trees
from freebody.quantities.arithmetic import negative
from freebody.quantities.expr import Expr, Var, VarName, bind
from freebody.quantities.numbers import Number
from freebody.quantities.trees import Binary, Call, Name, Negation, NotANumber, Tree
from freebody.quantities.units import Unit

T = TypeVar("T")


def _var_of(leaf: Name | Call) -> Var:
    if not isinstance(leaf, VarName):
        raise NotANumber
    return leaf.var


def rebuilt(part: Tree) -> Expr:
    """A part of an expression's tree, as an expression of its own."""
    return bind(part, _var_of)


def substituted(formula: Expr, var: Var, value: Expr) -> Expr:
    """The formula with a value in place of one name that it holds itself. Its other names stay as they are."""
    return bind(formula.tree, lambda leaf: value if _var_of(leaf) is var else _var_of(leaf))


def value_of(part: Tree) -> Number:
    """The value of a part of an expression's tree."""
    if isinstance(part, VarName):
        return part.var.value
    if isinstance(part, Binary):
        return trees.OPERATIONS[part.operator](value_of(part.left), value_of(part.right))
    if isinstance(part, Negation):
        return negative(value_of(part.operand))
    if isinstance(part, Call):
        return trees.FUNCTIONS[part.function](*map(value_of, part.arguments))
    return trees.evaluate(part, {})


def changed(model: T, values: Mapping[Var, Expr]) -> T:
    """A copy of an expression, or of a model that holds expressions, with other values for some givens."""
    known = dict(values)

    def variable(leaf: Name | Call) -> Expr:
        var = _var_of(leaf)
        if var not in known:
            known[var] = bind(var.formula.tree, variable) if var.role == "step" else var
        return known[var]

    def copy(item: Any) -> Any:
        if item is None or isinstance(item, (str, int, Unit)):
            return item
        if isinstance(item, Expr):
            return bind(item.tree, variable)
        if isinstance(item, dict):
            return {key: copy(entry) for key, entry in item.items()}
        if type(item) in (list, tuple):
            return type(item)(map(copy, item))
        if names := _field_names(item.__class__):
            return type(item)(**{name: copy(getattr(item, name)) for name in names})
        return item

    return cast(T, copy(model))


@lru_cache(maxsize=256)
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind) if field.init) if is_dataclass(kind) else ()
