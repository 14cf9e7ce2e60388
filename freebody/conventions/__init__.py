"""A course's sign conventions and symbols: the `[conventions]` of an exam file.

A draw is always chosen with none set, so they never change who gets which numbers. The accepted draw is then
written once more with them in force, and they are in force again while its pages are made.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Symbols:
    """Names such as `Q` or `I_T`. None keeps the usual one."""

    shear_force: str | None = None
    first_moment: str | None = None
    section_modulus: str | None = None
    torsion_constant: str | None = None


@dataclass(frozen=True)
class Conventions:
    """None leaves the matter to each problem, whose page states it."""

    moment_side: Literal["tension", "compression"] | None = None
    deflection: Literal["down", "up"] | None = None
    section_axes: Literal["yz", "xy"] | None = None
    mohr_shear: Literal["up", "down"] | None = None
    twist: Literal["deg", "rad"] | None = None
    symbols: Symbols = Symbols()


UNSET = Conventions()
_IN_FORCE = ContextVar("conventions", default=UNSET)


def conventions() -> Conventions:
    """Those of the problem that is being written or drawn."""
    return _IN_FORCE.get()


def twist_unit(usual: str = "rad") -> str:
    """That of an angle of twist, and of a shaft's rotation."""
    return conventions().twist or usual


@contextmanager
def following(chosen: Conventions) -> Iterator[None]:
    before = _IN_FORCE.set(chosen)
    try:
        yield
    finally:
        _IN_FORCE.reset(before)
