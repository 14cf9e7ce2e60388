"""A material from the table, whose properties a problem draws as givens."""

from collections.abc import Callable

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.materials import MATERIALS, PROPERTIES
from freebody.problems.drawing.ranges import one_of
from freebody.quantities.expr import (
    Var,
)


class Material:
    """E, G, nu, alpha, yield_stress and weight (per volume). Each becomes a given when it is first used."""

    def __init__(self, given: Callable[..., Var], name: str, suffix: str) -> None:
        if name not in MATERIALS:
            raise InputError(f"there is no material '{name}'.{did_you_mean(name, MATERIALS)}")
        self.name, self._given, self._suffix = name, given, suffix

    def __getattr__(self, attribute: str) -> Var:
        if attribute not in MATERIALS[self.name]:
            raise AttributeError(f"the table has no {attribute} for {self.name}")
        symbol, kind = PROPERTIES[attribute]
        si, us = MATERIALS[self.name][attribute]
        name = f"{symbol}_{self._suffix}" if self._suffix else symbol
        given = self._given(name, si=one_of([si], kind.si), us=one_of([us], kind.us))
        setattr(self, attribute, given)
        return given
