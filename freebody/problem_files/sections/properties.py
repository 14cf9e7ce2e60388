"""The working for a section's area, centroid and second moments, on which all its other results build."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

from freebody.conventions.axes import section_axes
from freebody.mechanics.sections.section import Disc, Polygon, Section, layout_of
from freebody.mechanics.sections.thin_walled import ThinSection
from freebody.messages import Text, message, sentences
from freebody.methods.sections.parallel_axes import (
    PieceProperties,
    Upright,
    both_table,
    opening_of,
    second_axis,
    section_rows,
    upright_table,
)
from freebody.methods.sections.shear_flow import kind_like
from freebody.methods.sections.thin_walls import wall_row, wall_tex
from freebody.problem_files.sections.probes import FUNCTIONS, TABLED, SectionSolver
from freebody.problem_files.worksheet import Worksheet
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, same
from freebody.quantities.kinds import NUMBER
from freebody.quantities.printing import name_tex

_STEP_NAMES = {"area": "A", "y_bar": "y_bar", "Ix": "I_x", "x_bar": "x_bar", "Iy": "I_y", "Ixy": "I_xy"}
_KINDS = {field: FUNCTIONS[key[0]].kind for key, field in TABLED.items()}
_ABOUT_Y = {("centroid", "x"), ("second_moment", "y"), ("second_moment", "xy")}
_NEED_THE_PRODUCT = {"bending_stress", "neutral_axis", "shear_flow", "shear_centre"}


class PropertySteps:
    """Gives a property by the solver's name for it, as `steps["Ix"]`, and writes the table when first asked."""

    def __init__(self, sheet: Worksheet, solver: SectionSolver, used: Collection[tuple[str, ...]]) -> None:
        self.sheet, self.solver, self.section = sheet, solver, solver.section
        needs_product = any(name in _NEED_THE_PRODUCT for name, *_ in used)
        self.both_axes = bool(_ABOUT_Y.intersection(used)) or (needs_product and self.is_skew)
        self._table: Upright | None = None
        self._rates: dict[tuple[object, ...], tuple[Expr, Expr]] = {}

    @cached_property
    def is_skew(self) -> bool:
        """Whether x and y are not its principal axes."""
        found = self.solver.floats
        return bool(abs(found.Ixy) > 1e-10 * (found.Ix + found.Iy))

    def step_name(self, field: str) -> str:
        return "I" if field == "Ix" and not self.both_axes else _STEP_NAMES[field]

    def __getitem__(self, field: str) -> Var:
        name = self.step_name(field)
        if name in self.sheet.made:
            return self.sheet.made[name]
        if self._is_one_plain_piece:
            return self._of_one_piece(field)
        rows = self.rows
        if self._table is None and self.both_axes:
            self._table = both_table(self.sheet, rows, self._opening("xy"))
        elif self._table is None:
            self._table = upright_table(self.sheet, rows, self._opening("y"))
        if name not in self.sheet.made:
            self._table = second_axis(self.sheet, rows, self._table)
        return self.sheet.made[name]

    @property
    def _is_one_plain_piece(self) -> bool:
        if isinstance(self.section, ThinSection) or len(self.section.pieces) > 1:
            return False
        [piece] = self.section.pieces
        return not (isinstance(piece, Polygon) or (isinstance(piece, Disc) and piece.half))

    def _of_one_piece(self, field: str) -> Var:
        name = self.step_name(field)
        value = getattr(self.rows[0], {"area": "A", "x_bar": "x", "y_bar": "y"}.get(field, field))
        if not self.sheet.made:
            self.sheet.explain(message("**Section.**"))
        self.sheet.step(name, value, _KINDS[field], tex=section_axes().tex(name_tex(name)))
        return self.sheet.made[name]

    @cached_property
    def rows(self) -> list[PieceProperties]:
        section = self.section
        if isinstance(section, ThinSection):
            return [replace(wall_row(section, wall), name=f"${wall_tex(wall)}$") for wall in section.walls]
        if not layout_of(section).is_composite:
            return section_rows(section)
        return section_rows(
            Section([replace(piece, E=n) for piece, n in zip(section.pieces, self.ratios, strict=True)])
        )

    @cached_property
    def ratios(self) -> list[Expr]:
        """Each piece's modulus over that of the first."""
        assert isinstance(self.section, Section)
        pieces = self.section.pieces
        materials = [footprint.material for footprint in layout_of(self.section).pieces]
        others = [material for material in dict.fromkeys(materials) if material != materials[0]]
        found: dict[float, Expr] = {materials[0]: ONE}
        if others:
            self.sheet.explain(
                message("**Modular ratio.** Another material acts like the first one, made $n$ times as wide.")
            )
        for number, material in enumerate(others, 2):
            ratio = expr(pieces[materials.index(material)].E) / pieces[0].E
            found[material] = self.sheet.step("n" if len(others) == 1 else f"n_{number}", ratio, NUMBER)
        return [found[material] for material in materials]

    def _opening(self, axes: str) -> Text:
        section = self.section
        if isinstance(section, Section):
            return opening_of(section, axes)
        thin = message("**Section.** Take each wall as its centre line, and neglect terms in $t^3$.")
        return sentences(thin, self.origin)

    @property
    def origin(self) -> Text:
        """Where a thin-walled section's coordinates start."""
        assert isinstance(self.section, ThinSection)
        name, (x, y) = min(self.section.nodes.items(), key=lambda node: sum(not same(value, 0) for value in node[1]))
        if not (x or y):
            return message("Measure from ${node}$.", node=name_tex(name))
        node = name_tex(name)
        return section_axes().either(
            message("Measure from the point from which ${node}$ lies at ({x}, {y}).", node=node, x=x, y=y),
            message(
                "Measure from the point from which ${node}$ lies {x} to the right and {y} up.", node=node, x=x, y=y
            ),
        )

    def rates(self, sideways: Expr, upright: Expr, letter: str) -> tuple[Expr, Expr]:
        """a and b with a Iy + b Ixy = `sideways` and a Ixy + b Ix = `upright`; steps only for a skew section."""
        if not self.is_skew:
            along_y = upright / self["Ix"] if upright else ZERO
            return sideways / self["Iy"] if sideways else ZERO, along_y
        key = sideways.written_form, upright.written_form
        if key not in self._rates:
            Ix, Iy, Ixy, determinant = self["Ix"], self["Iy"], self["Ixy"], self._determinant
            formulas = (sideways * Ix - upright * Ixy) / determinant, (upright * Iy - sideways * Ixy) / determinant
            kind = kind_like((sideways or upright) / Ix)
            a, b = (
                self.sheet.step(f"{letter}_{axis}", formula, kind, tex=section_axes().tex(f"{letter}_{{{axis}}}"))
                for axis, formula in zip("xy", formulas, strict=True)
            )
            self._rates[key] = a, b
        return self._rates[key]

    @cached_property
    def _determinant(self) -> Expr:
        formula = self["Ix"] * self["Iy"] - self["Ixy"] ** 2
        return self.sheet.step("K", formula, kind_like(formula))

    def prepare(self, sideways: Expr) -> None:
        """Writes the tables that `rates` will need, so that they come before the words about it."""
        for field in ("Ix", "Iy") if sideways or self.is_skew else ("Ix",):
            _ = self[field]
