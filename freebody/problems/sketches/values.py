"""How a sketch prints its values: in the units that its model is given in, or in its symbols."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from freebody.figures.structures.diagrams import title
from freebody.mechanics.members.bars import OfPlace, Shaped
from freebody.messages import Text, message
from freebody.quantities.expr import Expr, Var, from_sympy, givens_of
from freebody.quantities.numbers import number_tex, with_unit
from freebody.quantities.printing import natural_unit, value_tex
from freebody.quantities.units import NONE, Unit, unit

_US = {"lbf", "kip", "in", "ft", "psi", "ksi"}
_PURE = unit("")


def expressions_in(model: object) -> Iterator[Expr]:
    if isinstance(model, Expr):
        yield model
    elif isinstance(model, OfPlace | Shaped):
        # Their x is a place along the segment, and no symbol of the problem.
        formulas = expressions_in(model.formula if isinstance(model, OfPlace) else model.along)
        yield from (var for formula in formulas for var in givens_of(formula) if var is not model.x)
    elif isinstance(model, Mapping):
        yield from expressions_in(list(model.values()))
    elif isinstance(model, list | tuple):
        for item in model:
            yield from expressions_in(item)
    elif is_dataclass(model) and not isinstance(model, Unit | type):
        yield from expressions_in([getattr(model, field.name) for field in fields(model)])


def symbols_in(model: object) -> dict[str, Var]:
    return {var.name: var for value in expressions_in(model) for var in givens_of(value) if var.role == "symbol"}


@dataclass(frozen=True)
class Values:
    """Prints one kind of quantity. It takes values in SI base units: floats, or exact ones where it has `symbols`."""

    unit: Unit
    symbols: Mapping[str, Var]

    def tex(self, value: Any) -> str:
        """Without the unit."""
        if not self.symbols:
            return number_tex(float(value) / self.unit.size)
        from freebody.quantities.algebra.symbolic import to_sympy  # SymPy is slow to load

        return value_tex(from_sympy(to_sympy(value).factor(), self.symbols))

    def amount(self, value: Any) -> str:
        """With the unit."""
        return self.tex(value) if self.symbols else with_unit(self.tex(value), self.unit)

    def title(self, name: str) -> str:
        return name if self.symbols else title(name, self.unit)

    def heading(self) -> Text:
        """What opens a rubric's line of values."""
        if self.symbols or not self.unit.powers:
            return message("**Values.**")
        return message("**Values**, in ${unit}$.", unit=self.unit.tex)


class Units:
    """The units of a model's results. `loads` are the values of the model that set those of its forces."""

    def __init__(self, model: object, loads: object, lengths: object) -> None:
        self.symbols = symbols_in(model)
        self._loads = _units_of(expressions_in(loads))
        self._lengths = _units_of(expressions_in(lengths))
        self._any = _units_of(expressions_in(model))
        powers = (dict(one.powers) for one in self._loads or self._any)
        self._is_us = any(_US & names.keys() for names in powers)

    @property
    def length(self) -> Values:
        return self._values(self._like(self._lengths, "m") or self._usual("m", "ft"))

    @property
    def force(self) -> Values:
        return self._values(self._like(self._loads, "N") or unit(self._force_name))

    @property
    def moment(self) -> Values:
        names = [name for one in self._lengths for name, _ in one.powers]
        arm = names[0] if names else self._usual("m", "ft").text
        return self._values(self._like(self._loads, "N*m") or unit(f"{self._force_name}*{arm}"))

    @property
    def displacement(self) -> Values:
        return self._values(self._usual("mm", "in"))

    @property
    def stress(self) -> Values:
        return self._values(self._like(self._loads, "Pa") or self._usual("MPa", "ksi"))

    @property
    def note(self) -> Text:
        """For formulas into which numbers with units enter."""
        return message("Formulas hold in N and m.") if self.symbols and self._any else ""

    @property
    def _force_name(self) -> str:
        names = (name for one in self._loads for name, _ in one.powers)
        forces = (name for name in names if unit(name).dimension == unit("N").dimension)
        return next(forces, self._usual("kN", "kip").text)

    def _usual(self, si: str, us: str) -> Unit:
        return unit(us if self._is_us else si)

    @staticmethod
    def _like(units: Iterable[Unit], example: str) -> Unit | None:
        return next((one for one in units if one.dimension == unit(example).dimension), None)

    def _values(self, shown_in: Unit) -> Values:
        return Values(shown_in if self._any else _PURE, self.symbols)


def _units_of(values: Iterable[Expr]) -> list[Unit]:
    return [natural_unit(value) for value in values if value.dimension != NONE and not value.symbolic and value]
