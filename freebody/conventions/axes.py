"""What a page calls the axes of a cross-section: the `section_axes` of an exam.

Solvers and generators reckon with x to the right and y up. The axes y and z are those turned by half a turn: y to
the left and z down. So second moments, products and angles keep their values, and only coordinates change sign.
Pieces are placed by their distances from the left and the bottom edge, which are then no coordinates, and get the
letters s and a.
"""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Literal, TypeVar

from freebody.conventions import conventions, following
from freebody.messages import MATHS_IN_PROSE, Message, Text, message

T = TypeVar("T")
AxesName = Literal["xy", "yz"]

_WORDS = r"\\(?:mathrm|text)\{[^}]*\}|\\[a-zA-Z]+"
_DISTANCES = r"\([xy]_i - \\bar [xy]\)|[xy]_i - \\bar [xy]|\\bar [xy]|x_i|y_[iFpns]"
_TOKEN, _LETTER = re.compile(rf"{_DISTANCES}|{_WORDS}|I(?!_)|[xy]"), re.compile(rf"{_WORDS}|[xyz]")
_IN_YZ = {
    **dict.fromkeys((r"x_i - \bar x", r"(x_i - \bar x)"), "y_i"),
    **dict.fromkeys((r"y_i - \bar y", r"(y_i - \bar y)"), "z_i"),
    **{f"y_{index}": f"a_{index}" for index in "iFpns"},
    r"\bar x": r"\bar s",
    r"\bar y": r"\bar a",
    "x_i": "s_i",
    "x": "y",
    "y": "z",
    "I": "I_{y}",
}


@lru_cache(maxsize=512)
def _in_yz(tex: str) -> str:
    return _TOKEN.sub(lambda token: _IN_YZ.get(token[0], token[0]), tex)


def _with_letters(tex: str, letters: str) -> str:
    """With these in place of x, y and z."""
    new = dict(zip("xyz", letters, strict=True))
    return _LETTER.sub(lambda token: new.get(token[0], token[0]), tex)


def _respelt(text: Message, spell: Callable[[str], str]) -> Message:
    return replace(text, respelt=partial(_in_maths, spell, tuple(text.values)))


def _in_maths(spell: Callable[[str], str], placeholders: Collection[str], template: str) -> str:
    kept = "|".join(re.escape(f"{{{name}}}") for name in placeholders) or r"\$"

    def respelt(maths: re.Match[str]) -> str:
        pieces = re.split(f"({kept})", maths[0])
        pieces[::2] = map(spell, pieces[::2])
        return "".join(pieces)

    return MATHS_IN_PROSE.sub(respelt, template)


@dataclass(frozen=True)
class SectionAxes:
    """The letters of the level and the upright axis. `sense` is 1 if they point right and up, and -1 if not.

    `sideways` and `height` are the letters of distances from the left and from the bottom edge.
    """

    name: AxesName
    level: str
    upright: str
    sense: int
    sideways: str
    height: str

    def either(self, in_xy: T, in_yz: T) -> T:
        """For words and laws in which more than the letters differ."""
        return in_xy if self.name == "xy" else in_yz

    def tex(self, in_xy: str) -> str:
        """Maths in this page's letters. It must stay true if both coordinates change sign, as I_x > I_y does."""
        return in_xy if self.name == "xy" else _in_yz(in_xy)

    def say(self, in_xy: Message) -> Message:
        """As `tex`, for the maths of a sentence in any language."""
        return in_xy if self.name == "xy" else _respelt(in_xy, _in_yz)

    @property
    def directions(self) -> Message:
        return self.either(
            message("In the section, $x$ runs to the right and $y$ upward."),
            message("In the section, $y$ runs to the left and $z$ downward."),
        )

    @property
    def told(self) -> Text:
        """For a page that draws no axes. With x and y it names none."""
        return "" if self.name == "xy" else self.directions


XY = SectionAxes("xy", "x", "y", 1, "x", "y")
YZ = SectionAxes("yz", "y", "z", -1, "s", "a")
BY_NAME = {axes.name: axes for axes in (XY, YZ)}


def section_axes() -> SectionAxes:
    """Those of the problem that is being written or drawn."""
    return BY_NAME[conventions().section_axes or "xy"]


def height_letter() -> str:
    """For a problem whose heights are z unless the course has chosen axes."""
    return section_axes().height if conventions().section_axes else "z"


@contextmanager
def in_axes(axes: SectionAxes) -> Iterator[None]:
    """For a problem whose author chose its axes."""
    with following(replace(conventions(), section_axes=axes.name)):
        yield


@dataclass(frozen=True)
class SpaceAxes:
    """What a page calls the solver's +x, +y and +z, such as "-z". The solver has x along the member, and y up."""

    directions: tuple[str, str, str]

    def letter(self, axis: str) -> str:
        return self.directions["xyz".index(axis)][1]

    def sense(self, axis: str) -> int:
        return 1 if self.directions["xyz".index(axis)][0] == "+" else -1

    def direction(self, solvers: str) -> str:
        """The page's name for a direction such as "-y"."""
        is_positive = (solvers[0] == "+") == (self.sense(solvers[1]) > 0)
        return ("+" if is_positive else "-") + self.letter(solvers[1])

    @property
    def cyclic(self) -> str:
        """The page's letters in right-handed order, from that of the member's axis."""
        start = "xyz".index(self.letter("x"))
        return "xyzxy"[start : start + 3]

    def law(self, tex: str) -> str:
        """One that holds in any right-handed axes with x along the member, in the page's letters."""
        return _with_letters(tex, self.cyclic)

    def tex(self, solvers: str) -> str:
        """With the page's letter for each of the solver's axes. Only that of x keeps its sense."""
        return _with_letters(solvers, "".join(map(self.letter, "xyz")))

    def say(self, solvers: Message) -> Message:
        """As `tex`, for the maths of a sentence in any language."""
        return solvers if self is USUAL_SPACE else _respelt(solvers, self.tex)


USUAL_SPACE = SpaceAxes(("+x", "+y", "+z"))
_SPACES = {None: USUAL_SPACE, "yz": SpaceAxes(("+x", "-z", "+y")), "xy": SpaceAxes(("+z", "+y", "-x"))}


def space_axes() -> SpaceAxes:
    """Right-handed, and such that the positive face of the member shows the section's axes."""
    return _SPACES[conventions().section_axes]
