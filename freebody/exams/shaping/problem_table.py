"""The keys of an exam's [[problem]]."""

from typing import Annotated

from pydantic import Field

from freebody.problem_files.schema import StepTable
from freebody.problem_files.toml_input import RangeTable
from freebody.tables.toml import Strict

Points = Annotated[float, Field(gt=0, le=10_000)]


class PartTable(Strict):
    id: str
    points: Points | None = None
    ask: str | None = None


class LinkTable(Strict):
    """The value that `name` has in an earlier problem of the same paper."""

    problem: int
    name: str


class ProblemTable(Strict):
    chapter: str | None = None
    use: str | None = None
    pick: Annotated[list[str], Field(min_length=1)] | None = None
    points: Points | None = None
    set: dict[str, str | float | RangeTable | LinkTable] = Field({})
    title: str | None = None
    minutes: Annotated[int, Field(ge=1, le=600)] | None = None
    intro: str = ""
    parts: Annotated[list[str | PartTable], Field(min_length=1)] | None = None
    step: Annotated[list[StepTable], Field(max_length=200)] = Field([])
