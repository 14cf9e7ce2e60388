"""The exam file's `[conventions]`."""

from typing import Literal

from freebody.conventions import Conventions, Symbols
from freebody.problem_files.toml_input import Strict


class SymbolsTable(Strict):
    shear_force: str | None = None
    first_moment: str | None = None
    section_modulus: str | None = None
    torsion_constant: str | None = None


class ConventionsTable(Strict):
    moment_side: Literal["tension", "compression"] | None = None
    deflection: Literal["down", "up"] | None = None
    section_axes: Literal["yz", "xy"] | None = None
    mohr_shear: Literal["up", "down"] | None = None
    twist: Literal["deg", "rad"] | None = None
    symbols: SymbolsTable = SymbolsTable()

    def as_conventions(self) -> Conventions:
        return Conventions(**self.model_dump(exclude={"symbols"}), symbols=Symbols(**self.symbols.model_dump()))
