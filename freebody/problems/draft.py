"""What a generator has written so far. Finishing it gives a variant."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from types import MappingProxyType

from freebody.messages import Text
from freebody.problems.editing.edits import with_widest_tolerances
from freebody.problems.origin import Origin
from freebody.problems.parts import Part
from freebody.problems.passages import Passage, Stated
from freebody.problems.second_routes import SecondRoute
from freebody.problems.variant import Extra, SetOnly, Variant
from freebody.quantities.expr import Var
from freebody.quantities.units import System


@dataclass
class Draft:
    choices: dict[str, str] = field(default_factory=dict)
    variables: dict[str, Var] = field(default_factory=dict)
    statement: list[Stated] = field(default_factory=list)
    working: list[Passage] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    routes: list[SecondRoute] = field(default_factory=list)
    unmet_preferences: list[str] = field(default_factory=list)
    extras: list[Extra] = field(default_factory=list)
    set_only: list[SetOnly] = field(default_factory=list)
    meanings: dict[str, Text] = field(default_factory=dict)
    # The steps that the course's axes give the opposite of their usual sign.
    turned: set[str] = field(default_factory=set)
    system: System | None = None
    # The course's own file of rolled sections, if it has one.
    rolled_sections: Path | None = None
    # Whether a part that rounding upsets gets the widest tolerance, since another draw would be no remedy.
    widens_tolerances: bool = False
    # Of a lecturer's problem: the names of the steps that a method wrote, and its letters that a course can replace.
    worked: set[str] = field(default_factory=set)
    meant: set[str] = field(default_factory=set)

    def checkpoint(self) -> Callable[[], None]:
        """A function that strikes out all steps written from now on, with their working and routes."""
        names, passages, routes = len(self.variables), len(self.working), len(self.routes)

        def go_back() -> None:
            for name in list(self.variables)[names:]:
                del self.variables[name]
            del self.working[passages:], self.routes[routes:]

        return go_back

    def count_in(self, sense: int, *steps: Var) -> None:
        """Note that these steps count in their usual sense (1), or against it (-1)."""
        if sense < 0:
            self.turned.update(step.name for step in steps)

    def close(self) -> None:
        """What it holds refers back to the pen. Without that cycle, a draw is freed when it is dropped."""
        for written in (self.statement, self.working, self.parts, self.routes, self.extras):
            written.clear()

    def finish(self, origin: Origin, attempt: int = 0) -> Variant:
        variant = Variant(
            origin,
            MappingProxyType(dict(self.choices)),
            MappingProxyType(dict(self.variables)),
            tuple(self.statement),
            tuple(self.working),
            tuple(self.parts),
            tuple(self.routes),
            tuple(self.unmet_preferences),
            attempt,
            origin.language,
            extras=tuple(self.extras),
            system=self.system or "SI",
            set_only=tuple(self.set_only),
            meanings=MappingProxyType(dict(self.meanings)),
            turned=frozenset(self.turned),
            worked=frozenset(self.worked),
            meant=frozenset(self.meant),
        )
        return with_widest_tolerances(variant) if self.widens_tolerances else variant
