"""The [section] table of a problem file: its model, what formulas may ask of it, and the working."""

import inspect
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from typing import Any

from freebody.errors import InputError, did_you_mean
from freebody.generators._files.formulas import Arguments, Formula, Probe, Reader, at
from freebody.generators._files.schema import Amount, PieceTable, SectionTable
from freebody.generators._files.worksheet import Claim, Worksheet, constant, probe_key
from freebody.mechanics import section as shapes
from freebody.mechanics.section import Circle, Piece, Polygon, Rectangle, Section
from freebody.mechanics.section_analysis import Properties, analyse
from freebody.methods.parallel_axes import parallel_axes, parallel_axes_both, section_rows
from freebody.problems.problem import Problem
from freebody.quantities.expr import ZERO, Expr, Var, expr, quantity, total
from freebody.quantities.kinds import AREA, FIRST_MOMENT, SECOND_MOMENT, SIZE
from freebody.quantities.linear import collect
from freebody.quantities.printing import WorkingUnits, name_tex, natural_unit
from freebody.quantities.units import NONE, Dimension, describe, unit

_LENGTH = unit("m").dimension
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
# Each probe's kind, and the words that it takes; None is a level.
_CALLS = {
    "area": (AREA, ()),
    "centroid": (SIZE, ("y", "x")),
    "second_moment": (SECOND_MOMENT, ("x", "y", "xy")),
    "section_modulus": (FIRST_MOMENT, ("top", "bottom")),
    "plastic_modulus": (FIRST_MOMENT, ()),
    "first_moment": (FIRST_MOMENT, None),
    "width": (SIZE, None),
}
_IN_THE_TABLE = {
    ("area",): ("A", "area"),
    ("centroid", "y"): ("y_bar", "y_bar"),
    ("second_moment", "x"): ("I_x", "Ix"),
    ("centroid", "x"): ("x_bar", "x_bar"),
    ("second_moment", "y"): ("I_y", "Iy"),
    ("second_moment", "xy"): ("I_xy", "Ixy"),
}
_ABOUT_Y = list(_IN_THE_TABLE)[3:]


def _probe(name: str) -> Probe:
    kind, words = _CALLS[name]
    form, example = ("n", "h/2") if words is None else ("q", repr(words[0])) if words else ("", "")
    return Probe("section", (form,), f"{name}({example})", lambda _: unit(kind.si).dimension)


PROBES = {name: _probe(name) for name in _CALLS}


class SectionFile:
    def __init__(self, table: SectionTable, reader: Reader) -> None:
        self.table = table
        with at("section"):
            self.unit = unit(table.unit) if table.unit else None
            if self.unit and self.unit.dimension != _LENGTH:
                raise InputError(f'the unit {table.unit} is not a length. Write it like unit = "mm".')
            self._check_keys()
        self.formulas: dict[Amount, Formula] = {}

        def read(place: str, source: Amount) -> Expr:
            self.formulas.setdefault(source, reader.read(f"section, {place}", source))
            return ZERO

        self._sizes(read), self._pieces(read)
        self.names = set[str]().union(*(formula.names for formula in self.formulas.values()))

    def _check_keys(self) -> None:
        table = self.table
        if table.shape is None and not table.pieces:
            raise InputError('give shape = "rectangle" or the like, or a list of pieces.')
        if table.shape is not None and table.shape not in _SHAPES:
            raise InputError(f"'{table.shape}' is not a shape.{did_you_mean(table.shape, _SHAPES)}")
        wanted = list(inspect.signature(_SHAPES[table.shape]).parameters) if table.shape else []
        if set(wanted) != table.model_fields_set - {"shape", "unit", "pieces"}:
            what = f"the shape {table.shape} takes {', '.join(wanted)}" if wanted else "sizes need a shape"
            raise InputError(f"{what}. Mend the keys.")
        for number, piece in enumerate(table.pieces, 1):
            if len(piece.model_fields_set - {"hole"}) != 1:
                raise InputError(f"piece {number} needs just one of rectangle, circle and polygon.")

    def dimensions(self) -> Iterator[tuple[Formula, Dimension]]:
        return ((formula, _LENGTH) for formula in self.formulas.values())

    def build(self, evaluate: Callable[[Formula], Expr]) -> Section:
        def length(place: str, source: Amount) -> Expr:
            value = evaluate(self.formulas[source])
            if value.dimension == _LENGTH or not value:
                return value or ZERO
            if value.dimension != NONE or self.unit is None:
                remedy = 'Give it a unit, or add unit = "mm".' if value.dimension == NONE else "Mend it."
                raise InputError(f"section, {place}: {value} is {describe(value.dimension)}, not a length. {remedy}")
            return value * quantity(1, self.unit) if value.variables else quantity(value.value, self.unit)

        sizes, pieces = self._sizes(length), self._pieces(length)
        with at("section"):
            return Section([*(_SHAPES[self.table.shape](**sizes).pieces if self.table.shape else ()), *pieces])

    def _sizes(self, value: Callable[[str, Amount], Expr]) -> dict[str, Expr]:
        keys = sorted(self.table.model_fields_set - {"shape", "unit", "pieces"})
        return {key: value(key, getattr(self.table, key)) for key in keys}

    def _pieces(self, value: Callable[[str, Amount], Expr]) -> list[Piece]:
        def piece(place: str, table: PieceTable) -> Piece:
            if table.polygon:
                return Polygon([(value(place, x), value(place, y)) for x, y in table.polygon], hole=table.hole)
            numbers = [value(place, source) for source in table.rectangle or table.circle or ()]
            return (Rectangle if table.rectangle else Circle)(*numbers, hole=table.hole)

        return [piece(f"pieces {number}", table) for number, table in enumerate(self.table.pieces, 1)]


class SectionWork:
    """`claims` are the file's steps that are one probe. `used` holds the name and words of every probe."""

    def __init__(
        self,
        p: Problem,
        section: Section,
        symbols: dict[str, Var],
        reserved: Collection[str],
        claims: Sequence[tuple[str, Arguments, Claim]],
        used: Collection[tuple[str, ...]],
    ) -> None:
        self.section, self.symbols = section, symbols
        size = next(value for piece in section.pieces for value in shapes.scalars(piece) if value)
        metric = natural_unit(expr(size)).text not in ("in", "ft")
        units = WorkingUnits("N", "mm", "K") if metric else WorkingUnits("kip", "in", "degF")
        self.sheet = Worksheet(p, units, reserved)
        self.both_axes = any(key in used for key in _ABOUT_Y)
        self.found: dict[tuple[object, ...], Var] = {}
        for name, arguments, claim in claims:
            if (key := (name, *map(str, arguments))) in _IN_THE_TABLE:
                self.sheet.claims.setdefault(self._step_name(key), claim)

    def _step_name(self, key: tuple[str, ...]) -> str:
        name = _IN_THE_TABLE[key][0]
        return "I" if name == "I_x" and not self.both_axes else name

    @cached_property
    def _exact(self) -> Properties:
        return analyse(self.section)

    def _analysed(self, properties: Properties, name: str, arguments: Arguments) -> Any:
        words = _CALLS[name][1]
        if words and arguments[0] not in words:
            raise InputError(f"{name}() does not take '{arguments[0]}'. Use one of: {', '.join(words)}.")
        if words is None:
            level = expr(arguments[0])
            if level and level.dimension != _LENGTH:
                raise InputError(f"{name}() takes a level y, but {level} is {describe(level.dimension)}.")
            return getattr(properties, name)(level)
        if name == "section_modulus":
            return properties.moduli[words.index(str(arguments[0]))]
        return getattr(properties, _IN_THE_TABLE.get((name, *map(str, arguments)), (name, name))[1])

    def quietly(self, name: str, arguments: Arguments) -> Expr:
        """Without a line in the solution."""
        if (key := probe_key(name, arguments)) in self.found:
            return self.found[key]
        result = self._analysed(self._exact, name, arguments)
        return constant(result, self.sheet.unit(_CALLS[name][0]), self.symbols)[0]

    roughly = quietly

    def worked(self, name: str, arguments: Arguments, claim: Claim | None = None) -> Var:
        if (key := probe_key(name, arguments)) not in self.found:
            expected = self._analysed(analyse(self.section, exact=False), name, arguments)
            self.found[key] = self._work(name, arguments, claim).tree[2]
            self.sheet.verify(self.found[key], lambda: expected)
        return self.found[key]

    def _work(self, name: str, arguments: Arguments, claim: Claim | None) -> Var:
        key = (name, *map(str, arguments))
        if key in _IN_THE_TABLE:
            return self._tabled(key)
        usual = {"section_modulus": f"W_{arguments[0] if arguments else ''}", "first_moment": "Q", "width": "t"}
        own = claim.name if claim else usual.get(name, "W_pl")
        if claim:
            self.sheet.claims[own] = claim
        if name == "section_modulus":
            y_bar, second = self._tabled(("centroid", "y")), self._tabled(("second_moment", "x"))
            levels = [level for piece in self.section.pieces if not piece.hole for level in _levels(piece)]
            arm = collect(max(levels)) - y_bar if arguments[0] == "top" else y_bar - collect(min(levels))
            self.sheet.explain(f"**Section modulus** of the {arguments[0]} fibre.")
            return self.sheet.step(own, second / arm, FIRST_MOMENT)
        words = {"first_moment": "**First moment** about the centroid of the area above the level {y}."}
        words |= {"width": "**Width** at the level {y}."}
        plastic = "**Plastic modulus**: the first moments of the two halves of the area about the line between them."
        self.sheet.explain(words.get(name, plastic), y=arguments[0] if arguments else None)
        if name == "first_moment" and (formula := self._first_moment(expr(arguments[0]))) is not None:
            return self.sheet.step(own, formula, FIRST_MOMENT, show="numbers")
        return self.sheet.step(own, self.quietly(name, arguments), _CALLS[name][0], show="result")

    def _first_moment(self, level: Expr) -> Expr | None:
        """Where every piece is a rectangle."""
        rectangles = [piece for piece in self.section.pieces if isinstance(piece, Rectangle)]
        if len(rectangles) < len(self.section.pieces):
            return None
        y_bar, terms = self._tabled(("centroid", "y")), []
        for piece in rectangles:
            low, high = _levels(piece)
            if high > (low := max(low, level)):
                term = piece.width * collect(high - low) * collect((high + low) / 2 - y_bar)
                terms.append(-term if piece.hole else term)
        return total(terms)

    def _tabled(self, key: tuple[str, ...]) -> Var:
        name, pieces = self._step_name(key), self.section.pieces
        if name in self.sheet.made:
            return self.sheet.made[name]
        if len(pieces) > 1 or isinstance(pieces[0], Polygon):
            (parallel_axes_both if self.both_axes else parallel_axes)(self.sheet, self.section)
            return self.sheet.made[name]
        [row] = section_rows(self.section)
        value = getattr(row, {"area": "A", "x_bar": "x", "y_bar": "y"}.get(field := _IN_THE_TABLE[key][1], field))
        if not self.sheet.made:
            self.sheet.explain("**Section.**")
        tex = rf"\bar {name[0]}" if key[0] == "centroid" else name_tex(name)
        return self.sheet.step(name, value, _CALLS[key[0]][0], tex=tex)


def _levels(piece: Piece) -> tuple[Expr, Expr]:
    """Its lowest and its highest."""
    if isinstance(piece, Circle):
        return expr(piece.y - piece.diameter / 2), expr(piece.y + piece.diameter / 2)
    levels = [expr(y) for _, y in piece.corners]
    return min(levels), max(levels)
