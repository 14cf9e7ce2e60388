"""The [section] table of a problem file, and the model that it gives in a draw."""

import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from freebody.errors import InputError, did_you_mean
from freebody.mechanics.sections import section as shapes
from freebody.mechanics.sections.section import Disc, Piece, Point, Polygon, Rectangle, Section
from freebody.mechanics.sections.thin_walled import ThinSection, Wall
from freebody.problem_files.formulas import Formula, Reader, at
from freebody.problem_files.sections.schema import PieceTable, SectionTable
from freebody.problem_files.toml_input import Amount
from freebody.quantities.expr import ZERO, Expr, quantity
from freebody.quantities.units import NONE, Dimension, describe, unit

_LENGTH, _STRESS = unit("m").dimension, unit("Pa").dimension
_SHAPES: dict[str, Callable[..., Section]] = {
    "rectangle": shapes.rectangle,
    "circle": shapes.circle,
    "tube": shapes.tube,
    "I": shapes.i_section,
    "T": shapes.tee,
    "channel": shapes.channel,
    "box": shapes.box,
    "angle": shapes.angle,
}
_SIZES = {"b", "h", "d", "t", "tf", "tw"}
_OUTLINES = {"rectangle", "circle", "half_circle", "polygon"}
_POINT_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*")
_PIECE_NAME = re.compile(r"([^\W_]|[ -])*")

# The value of an amount, from its place in the table, its source and the dimension that it must have.
Valuer = Callable[[str, Amount, Dimension], Expr]


class SectionFile:
    def __init__(self, table: SectionTable, reader: Reader) -> None:
        self.table = table
        self.is_thin = bool(table.model_fields_set & {"nodes", "walls"})
        with at("section"):
            self.unit = unit(table.unit) if table.unit else None
            if self.unit and self.unit.dimension != _LENGTH:
                raise InputError(f'the unit {table.unit} is not a length. Write it like unit = "mm".')
            if self.is_thin:
                self._check_walls()
            else:
                self._check_pieces()
            for name in (*table.points, *table.nodes):
                if not _POINT_NAME.fullmatch(name):
                    raise InputError(f"'{name}' cannot name a point. Use letters and digits, such as A or P1.")
        self.formulas: dict[tuple[Amount, Dimension], Formula] = {}

        def read(place: str, source: Amount, dimension: Dimension) -> Expr:
            self.formulas.setdefault((source, dimension), reader.read(f"section, {place}", source))
            return ZERO

        for part in (self._sizes, self._modulus, self._pieces, self._points, self._walls):
            part(read)

    def _check_pieces(self) -> None:
        table = self.table
        if table.shape is None and not table.pieces:
            raise InputError('give shape = "rectangle" or the like, a list of pieces, or nodes and walls.')
        if table.shape is not None and table.shape not in _SHAPES:
            raise InputError(f"'{table.shape}' is not a shape.{did_you_mean(table.shape, _SHAPES)}")
        wanted = list(inspect.signature(_SHAPES[table.shape]).parameters) if table.shape else []
        if set(wanted) != table.model_fields_set & _SIZES:
            what = f"the shape {table.shape} takes {', '.join(wanted)}" if wanted else "sizes need a shape"
            raise InputError(f"{what}. Mend the keys.")
        for number, piece in enumerate(table.pieces, 1):
            if len(piece.model_fields_set & _OUTLINES) != 1:
                raise InputError(f"piece {number} needs just one of rectangle, circle, half_circle and polygon.")
            if (piece.side is None) != (piece.half_circle is None):
                raise InputError(
                    f"piece {number}: a half_circle, and nothing else, needs the side on which it is round. "
                    'Write it like { half_circle = [0, 0, 80], side = "top" }.'
                )
            if not _PIECE_NAME.fullmatch(piece.name):
                raise InputError(f"piece {number}: '{piece.name}' cannot be its name. Use letters, digits and spaces.")

    def _check_walls(self) -> None:
        table = self.table
        if others := sorted(table.model_fields_set - {"axes", "unit", "t", "nodes", "walls"}):
            raise InputError(f"a thin-walled section takes only nodes, walls, t and unit. Remove {', '.join(others)}.")
        if not (table.nodes and table.walls):
            raise InputError("a thin-walled section needs both nodes and walls. Add them.")
        for number, wall in enumerate(table.walls, 1):
            if wall.t is None and table.t is None:
                raise InputError(f"wall {number} has no thickness. Give t to it, or to the whole section.")

    def dimensions(self) -> Iterator[tuple[Formula, Dimension]]:
        return ((formula, dimension) for (_, dimension), formula in self.formulas.items())

    def build(self, evaluate: Callable[[Formula], Expr]) -> Section | ThinSection:
        def amount(place: str, source: Amount, dimension: Dimension) -> Expr:
            value = evaluate(self.formulas[source, dimension])
            if value.dimension == dimension or not value:
                return value or ZERO
            fault = f"section, {place}: {value} is {describe(value.dimension)}"
            if dimension == _STRESS:
                raise InputError(f'{fault}, not a modulus. Write it like E = "200 GPa".')
            if value.dimension != NONE or self.unit is None:
                remedy = 'Give it a unit, or add unit = "mm".' if value.dimension == NONE else "Mend it."
                raise InputError(f"{fault}, not a length. {remedy}")
            return value * quantity(1, self.unit) if value.variables else quantity(value.value, self.unit)

        sizes, points, walls = self._sizes(amount), self._points(amount), self._walls(amount)
        modulus, pieces = self._modulus(amount), self._pieces(amount)
        with at("section"):
            if self.is_thin:
                return ThinSection(points, walls)
            shape = _SHAPES[self.table.shape](**sizes).pieces if self.table.shape else ()
            every = [replace(piece, E=modulus) if piece.E is None else piece for piece in (*shape, *pieces)]
            return Section(every, points)

    def _sizes(self, value: Valuer) -> dict[str, Expr]:
        keys = sorted(self.table.model_fields_set & _SIZES)
        return {key: value(key, getattr(self.table, key), _LENGTH) for key in keys}

    def _modulus(self, value: Valuer) -> Expr | None:
        return None if self.table.E is None else value("E", self.table.E, _STRESS)

    def _points(self, value: Valuer) -> dict[str, Point]:
        key, points = ("nodes", self.table.nodes) if self.is_thin else ("points", self.table.points)
        return {name: _point(value, f"{key} {name}", pair) for name, pair in points.items()}

    def _walls(self, value: Valuer) -> list[Wall]:
        walls = []
        for number, table in enumerate(self.table.walls, 1):
            place, thickness = f"walls {number}", self.table.t if table.t is None else table.t
            assert thickness is not None
            centre = _point(value, place, table.centre) if table.centre else None
            walls.append(Wall(table.start, table.to, value(place, thickness, _LENGTH), centre))
        return walls

    def _pieces(self, value: Valuer) -> list[Piece]:
        return [_piece(value, f"pieces {number}", table) for number, table in enumerate(self.table.pieces, 1)]


def _point(value: Valuer, place: str, pair: list[Amount]) -> Point:
    return value(place, pair[0], _LENGTH), value(place, pair[1], _LENGTH)


def _piece(value: Valuer, place: str, table: PieceTable) -> Piece:
    numbers = [value(place, source, _LENGTH) for source in table.rectangle or table.circle or table.half_circle or ()]
    piece: Piece
    if table.polygon:
        piece = Polygon([_point(value, place, corner) for corner in table.polygon])
    elif table.rectangle:
        piece = Rectangle(*numbers)
    else:
        piece = Disc(numbers[0], numbers[1], numbers[2], table.side)
    modulus = None if table.E is None else value(f"{place}, E", table.E, _STRESS)
    return replace(piece, hole=table.hole, name=table.name, E=modulus)
