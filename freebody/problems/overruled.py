"""A result of a hand method that the general solver did not confirm."""

from dataclasses import dataclass

from freebody.problems.steps import SecondRoute


@dataclass(frozen=True)
class Overruled(SecondRoute):
    """Its step is in neither the key nor the solution, which hold the solver's value."""
