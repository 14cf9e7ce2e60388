"""The axes in which a [section] is written, and those in which its page is.

A file's formulas always mean what they mean in its own axes. Its working follows the exam's, unless its own words
could then be misread.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from freebody.conventions.axes import BY_NAME, XY, SectionAxes, section_axes
from freebody.errors import InputError
from freebody.problem_files.formulas import Arguments
from freebody.problem_files.schema import ProblemFileTable
from freebody.quantities.expr import Expr

KEPT = (
    "its working keeps x to the right and y up, and not the exam's section_axes, since {cause}. "
    'Put axes = "xy" in its [section] to say so, or axes = "yz" and write it in those.'
)
# In a file that is written in y and z: the word for the solver that each of its own stands for.
_FROM_THE_ORIGIN = {"up": "y", "right": "x"}
_WORDS = {
    "second_moment": {"y": "x", "z": "y", "yz": "xy"},
    "from_centroid": {"z": "y", "y": "x"},
    **dict.fromkeys(("centroid", "coordinate", "shear_centre"), _FROM_THE_ORIGIN),
}
# The places of the numbers that count the other way: Mz, and Vz and Vy.
_REVERSED = {"bending_stress": (1,), "neutral_axis": (1,), "shear_flow": (1, 2)}

_NAME = re.compile(r"[^\W\d]\w*")
_AXIS = re.compile(r"[IMVWSQZJrie]?[xyz]{1,2}|[xyz](?:bar|[A-Zcs])")
_YIELD = ("f_y", "sigma_y")
_WORDED = {"title", "text", "symbols", "given", "table"}
_WORDED_IN_A_STEP = {"name", "why", "ask", "answer", "options", "rubric"}


@dataclass(frozen=True)
class OwnAxes:
    """`written` are the axes of the file's formulas. `bound_by` says why its page has to keep them, if it has."""

    written: SectionAxes = XY
    is_declared: bool = False
    bound_by: str = ""

    @property
    def printed(self) -> SectionAxes:
        return self.written if self.is_declared or self.bound_by else section_axes()

    @property
    def warning(self) -> str:
        is_overruled = not self.is_declared and self.printed is not section_axes()
        return KEPT.format(cause=self.bound_by) if is_overruled else ""

    def for_the_solver(self, name: str, arguments: Arguments) -> Arguments:
        """The arguments of one of the file's calls, in x and y."""
        if self.written is XY:
            return arguments
        words = self.words(name, [argument for argument in arguments if isinstance(argument, str)])
        numbers: list[Expr] = [argument for argument in arguments if not isinstance(argument, str)]
        turned = _REVERSED.get(name, ())
        return (*words, *(-number if place in turned else number for place, number in enumerate(numbers)))

    def words(self, name: str, own: Sequence[str]) -> Sequence[str]:
        if self.written is XY or name not in _WORDS:
            return own
        if own[-1] not in _WORDS[name]:
            choices = ", ".join(_WORDS[name])
            raise InputError(f"""with axes = "yz", {name}() does not take '{own[-1]}'. Use one of: {choices}.""")
        return [*own[:-1], _WORDS[name][own[-1]]]


def own_axes(table: ProblemFileTable) -> OwnAxes:
    assert table.section
    if table.section.axes:
        return OwnAxes(BY_NAME[table.section.axes], is_declared=True)
    if table.figure:
        return OwnAxes(bound_by="its picture may show axes")
    if table.bent_bar:
        return OwnAxes(bound_by="its [bent_bar] has axes of its own")
    named = next(_names_with_an_axis(table), None)
    return OwnAxes(bound_by=f"it has '{named}', which may name an axis" if named else "")


def _names_with_an_axis(table: ProblemFileTable) -> Iterator[str]:
    """In all that the lecturer wrote for students to read. A reaction such as A_y is the structure's."""
    reactions = {f"{node}_{axis}" for node in (table.structure.nodes if table.structure else ()) for axis in "xy"}
    worded = [
        table.model_dump(include=_WORDED),
        [step.model_dump(include=_WORDED_IN_A_STEP) for step in table.step],
        [mistake.say for step in table.step for mistake in step.mistakes],
    ]
    for text in _strings(worded):
        for name in _NAME.findall(re.sub(r"_\{", "_", text)):
            if name not in (*reactions, *_YIELD) and any(map(_AXIS.fullmatch, re.split(r"[_\d]+", name))):
                yield name


def _strings(item: object) -> Iterator[str]:
    if isinstance(item, str):
        yield item
    elif isinstance(item, dict | list):
        for inner in [*item, *item.values()] if isinstance(item, dict) else item:
            yield from _strings(inner)
