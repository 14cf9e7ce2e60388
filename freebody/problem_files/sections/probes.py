"""What a formula may ask of a [section], and the solver's answer to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.sections.bending import in_arithmetic_of
from freebody.mechanics.sections.section import Point, Section, layout_of
from freebody.mechanics.sections.section_analysis import analyse
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.mechanics.structures.structure import stand_in
from freebody.problem_files.formulas import Arguments, Probe
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ZERO, Expr, expr
from freebody.quantities.kinds import (
    ANGLE,
    AREA,
    FIRST_MOMENT,
    FORCE,
    MOMENT,
    NUMBER,
    SECOND_MOMENT,
    SHEAR_FLOW,
    SIZE,
    STRESS,
)
from freebody.quantities.units import Kind, describe, unit


@dataclass(frozen=True)
class Function:
    """A function of a section: its result, its forms as in `Probe`, and the kinds of its numbers.

    `words` are the choices for its last quoted word. `model` is the only kind of section that has it.
    """

    kind: Kind
    forms: tuple[str, ...] = ("",)
    example: str = ""
    words: tuple[str, ...] = ()
    numbers: tuple[Kind, ...] = ()
    model: type | None = None


_STRESS_FORMS = ("qn", "qnn", "qnnn", "qqn", "qqnn", "qqnnn")
FUNCTIONS = {
    "area": Function(AREA),
    "centroid": Function(SIZE, ("q",), "'y'", ("y", "x")),
    "second_moment": Function(SECOND_MOMENT, ("q",), "'x'", ("x", "y", "xy")),
    "section_modulus": Function(FIRST_MOMENT, ("q",), "'top'", ("top", "bottom")),
    "plastic_modulus": Function(FIRST_MOMENT, model=Section),
    "first_moment": Function(FIRST_MOMENT, ("n",), "h/2", numbers=(SIZE,), model=Section),
    "width": Function(SIZE, ("n",), "h/2", numbers=(SIZE,), model=Section),
    "coordinate": Function(SIZE, ("qq",), "'A', 'y'", ("x", "y")),
    "from_centroid": Function(SIZE, ("qq",), "'A', 'y'", ("x", "y")),
    "bending_stress": Function(STRESS, _STRESS_FORMS, "'A', Mx, My", numbers=(MOMENT, MOMENT, FORCE)),
    "neutral_axis": Function(ANGLE, ("n", "nn"), "Mx, My", numbers=(MOMENT, MOMENT)),
    "shear_flow": Function(SHEAR_FLOW, ("qqnn", "qqnnn"), "'A', 'B', 0.5, Vy", (), (NUMBER, FORCE, FORCE), ThinSection),
    "shear_centre": Function(SIZE, ("q",), "'x'", ("x", "y"), model=ThinSection),
    "enclosed_area": Function(AREA, model=ThinSection),
    "torsion_constant": Function(SECOND_MOMENT, model=ThinSection),
    "torsion_flow": Function(SHEAR_FLOW, ("qqn",), "'A', 'B', T", numbers=(MOMENT,), model=ThinSection),
    "torsion_stress": Function(STRESS, ("qqn",), "'A', 'B', T", numbers=(MOMENT,), model=ThinSection),
}
# The solver's name for each result of the parallel-axis table.
TABLED = {
    ("area",): "area",
    ("centroid", "y"): "y_bar",
    ("second_moment", "x"): "Ix",
    ("centroid", "x"): "x_bar",
    ("second_moment", "y"): "Iy",
    ("second_moment", "xy"): "Ixy",
}


def _probe(name: str, function: Function) -> Probe:
    result, numbers = unit(function.kind.si).dimension, tuple(unit(kind.si).dimension for kind in function.numbers)
    example = f"{name}({function.example})"
    return Probe("section", function.forms, example, lambda _: result, is_angle=function.kind is ANGLE, numbers=numbers)


PROBES = {name: _probe(name, function) for name, function in FUNCTIONS.items()}


@dataclass(frozen=True)
class Request:
    """One call of a function. Numbers that it leaves out are zero."""

    name: str
    words: Sequence[str]
    numbers: Sequence[Expr]

    @property
    def key(self) -> tuple[str, ...]:
        return self.name, *self.words


class SectionSolver:
    """`sense` is that of the axes in which the file counts from the centroid."""

    def __init__(self, section: Section | ThinSection, sense: int = 1) -> None:
        self.section, self.sense = section, sense

    @cached_property
    def exact(self) -> Any:
        return analyse(self.section)

    @cached_property
    def floats(self) -> Any:
        return analyse(self.section, exact=False)

    def request(self, name: str, arguments: Arguments) -> Request:
        """A call, checked against the function and the section."""
        function = FUNCTIONS[name]
        if function.model and not isinstance(self.section, function.model):
            wanted = "nodes and walls" if function.model is ThinSection else "a shape or pieces"
            raise InputError(f"{name}() does not suit this kind of section. Give the section as {wanted}.")
        words = [argument for argument in arguments if isinstance(argument, str)]
        numbers = [argument for argument in arguments if not isinstance(argument, str)]
        if function.words and words[-1] not in function.words:
            raise InputError(f"{name}() does not take '{words[-1]}'. Use one of: {', '.join(function.words)}.")
        for number, kind in zip(numbers, function.numbers, strict=False):
            if number and number.dimension != unit(kind.si).dimension:
                takes = "a level y" if kind is SIZE else f"a value like 2 {kind.si}".strip() + " there"
                example = "45 mm" if kind is SIZE else function.example
                raise InputError(
                    f"{name}() takes {takes}, but {number} is {describe(number.dimension)}. "
                    f"Write it like {name}({example})."
                )
        if name == "shear_flow" and (numbers[0].symbolic or not 0 <= numbers[0] <= 1):
            raise InputError(f"the place in {name}() is a share of the wall's length. Give a number from 0 to 1.")
        return Request(name, words, [*numbers, *[ZERO] * (len(function.numbers) - len(numbers))])

    def answer(self, found: Any, request: Request) -> Any:
        """`found` is `exact` or `floats`."""
        name, words, numbers = request.name, request.words, request.numbers
        if request.key in TABLED:
            return getattr(found, TABLED[request.key])
        if name == "section_modulus":
            return found.moduli[words[0] == "bottom"]
        if name == "plastic_modulus":
            return found.plastic_modulus
        if name in ("first_moment", "width"):
            return getattr(found, name)(numbers[0])
        if name in ("coordinate", "from_centroid"):
            place = in_arithmetic_of(found, self.point(words[0])[words[1] == "y"])
            return place if name == "coordinate" else self.sense * (place - getattr(found, f"{words[1]}_bar"))
        if name == "bending_stress":
            piece = {"piece": self.piece_at(words)} if isinstance(self.section, Section) else {}
            return found.stress(*self.point(words[0]), Mx=numbers[0], My=numbers[1], N=numbers[2], **piece)
        if name == "neutral_axis":
            return found.neutral_axis(Mx=numbers[0], My=numbers[1])[1]
        return self._of_walls(found, request)

    def _of_walls(self, found: Any, request: Request) -> Any:
        name, words, numbers = request.name, request.words, request.numbers
        if name == "shear_centre":
            return found.shear_centre[words[0] == "y"]
        if name == "torsion_constant":
            return found.J
        if name == "enclosed_area":
            return found.enclosed_area
        index, sense = self.wall(words)
        if name == "torsion_stress":
            return found.torsion_stress(index, numbers[0])
        if name == "torsion_flow":
            return sense * found.torsion_flow(index, numbers[0])
        share = numbers[0] if sense > 0 else collect(1 - numbers[0])
        return sense * found.shear_flow(index, share, Vy=numbers[1], Vx=numbers[2])

    def point(self, name: str) -> Point:
        points = self.section.nodes if isinstance(self.section, ThinSection) else self.section.points
        if name not in points:
            remedy = did_you_mean(name, points) if points else f" Add points = {{ {name} = [x, y] }} to it."
            raise InputError(f"the section has no point '{name}'.{remedy}")
        return expr(points[name][0]), expr(points[name][1])

    def piece_at(self, words: Sequence[str]) -> int:
        """The index of a piece of the material at a point. The second word, if any, is the name of one."""
        assert isinstance(self.section, Section)
        layout, pieces = layout_of(self.section), self.section.pieces
        materials = layout.materials_at(complex(*map(stand_in, self.point(words[0]))))
        if not materials:
            raise InputError(f"the point {words[0]} lies outside the section, where there is no stress. Move it.")
        indices = [index for index, piece in enumerate(layout.pieces) if piece.material in materials]
        if len(words) > 1:
            names = {pieces[index].name: index for index in indices if pieces[index].name}
            if words[1] not in names:
                remedy = did_you_mean(words[1], names) if names else f' Give one name = "{words[1]}".'
                raise InputError(f"no piece named '{words[1]}' touches the point {words[0]}.{remedy}")
            return names[words[1]]
        if len(materials) > 1:
            raise InputError(
                f"materials meet at the point {words[0]}. Give the piece that you mean a name, and write it like "
                f"bending_stress('{words[0]}', 'steel', Mx)."
            )
        return indices[0]

    def wall(self, ends: Sequence[str]) -> tuple[int, int]:
        """Its index, and -1 if it is named from its end to its start."""
        assert isinstance(self.section, ThinSection)
        listed = [[wall.start, wall.end] for wall in self.section.walls]
        for sense in (1, -1):
            named = list(ends)[::sense]
            if listed.count(named) > 1:
                raise InputError(f"several walls run from {named[0]} to {named[1]}. Put a node on all but one.")
            if named in listed:
                return listed.index(named), sense
        known = ", ".join("-".join(wall) for wall in listed)
        raise InputError(f"the section has no wall from {ends[0]} to {ends[1]}. Its walls are {known}.")
