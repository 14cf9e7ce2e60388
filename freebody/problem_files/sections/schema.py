"""The keys of a [section] table."""

from typing import Annotated, Literal

from pydantic import Field

from freebody.problem_files.toml_input import Amount, Pair, Strict


class PieceTable(Strict):
    rectangle: Annotated[list[Amount], Field(min_length=4, max_length=4)] | None = None
    circle: Annotated[list[Amount], Field(min_length=3, max_length=3)] | None = None
    half_circle: Annotated[list[Amount], Field(min_length=3, max_length=3)] | None = None
    side: Literal["top", "bottom", "left", "right"] | None = None
    polygon: Annotated[list[Pair], Field(min_length=3)] | None = None
    hole: bool = False
    name: str = ""
    E: Amount | None = None


class WallTable(Strict):
    start: str = Field(alias="from")
    to: str
    t: Amount | None = None
    centre: Pair | None = None


class SectionTable(Strict):
    axes: Literal["xy", "yz"] | None = None
    unit: str | None = None
    shape: str | None = None
    b: Amount | None = None
    h: Amount | None = None
    d: Amount | None = None
    t: Amount | None = None
    tf: Amount | None = None
    tw: Amount | None = None
    pieces: list[PieceTable] = Field([])
    E: Amount | None = None
    points: dict[str, Pair] = Field({})
    nodes: dict[str, Pair] = Field({})
    walls: Annotated[list[WallTable], Field(max_length=24)] = Field([])
