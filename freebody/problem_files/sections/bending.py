"""The working for results of a [section] that follow from its second moments: moduli, first moments and stresses."""

from freebody.conventions.axes import section_axes
from freebody.mechanics.sections.section import Disc, Piece, Rectangle, Section
from freebody.messages import message
from freebody.methods.sections.parallel_axes import from_centroid
from freebody.methods.sections.thin_walls import radius_of
from freebody.problem_files.sections.probes import Request
from freebody.problem_files.sections.properties import PropertySteps
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, atan, expr, pi, total
from freebody.quantities.kinds import SIZE
from freebody.quantities.printing import name_tex

_SIGNS = {
    "xy": message(
        "**Bending.** Measure $x$ and $y$ from the centroid. Tension is positive; a positive $M_x$ "
        "compresses the top, and a positive $M_y$ the right side."
    ),
    "yz": message(
        "**Bending.** Measure $y$ and $z$ from the centroid. Tension is positive; a positive $M_y$ "
        "compresses the top, and a positive $M_z$ the left side."
    ),
}
_LAW = {
    "xy": r"\sigma = \frac{N}{A} - \frac{M_x}{I_x} y - \frac{M_y}{I_y} x",
    "yz": r"\sigma = \frac{N}{A} + \frac{M_y}{I_y} z - \frac{M_z}{I_z} y",
}
_SKEW_LAW = {
    "xy": r"\sigma = \frac{N}{A} - k_x x - k_y y, \qquad k_x = \frac{M_y I_x - M_x I_{xy}}{K}, \qquad "
    r"k_y = \frac{M_x I_y - M_y I_{xy}}{K}",
    "yz": r"\sigma = \frac{N}{A} + k_y y + k_z z, \qquad k_y = -\frac{M_z I_y + M_y I_{yz}}{K}, \qquad "
    r"k_z = \frac{M_y I_z + M_z I_{yz}}{K}",
}


class BendingWork:
    """Each public method is named after a function, writes the working for it, and returns its last formula."""

    def __init__(self, steps: PropertySteps) -> None:
        self.steps, self.sheet, self.solver, self.section = steps, steps.sheet, steps.solver, steps.section
        self._arms: dict[tuple[str, ...], Expr] = {}
        self._has_law = False

    def section_modulus(self, request: Request) -> Expr:
        y_bar, second, found = self.steps["y_bar"], self.steps["Ix"], self.solver.floats
        is_top = request.words[0] == "top"
        extreme = found.top if is_top else found.bottom
        level = collect(min(self._levels(), key=lambda level: abs(float(level) - extreme)))
        if is_top:
            self.sheet.explain(message("**Section modulus** of the top fibre."))
            return second / (level - y_bar)
        self.sheet.explain(message("**Section modulus** of the bottom fibre."))
        return second / (y_bar - level)

    def _levels(self) -> list[Expr]:
        """Among them are the highest and the lowest."""
        section = self.section
        if isinstance(section, Section):
            return [level for piece in section.pieces for level in _extent(piece)]
        arcs = [(wall.centre[1], radius_of(section, wall)) for wall in section.walls if wall.centre]
        return [*(expr(y) for _, y in section.nodes.values()), *(y + way * r for y, r in arcs for way in (1, -1))]

    def first_moment(self, request: Request) -> Expr | None:
        """None where the level cuts a piece that is no rectangle."""
        assert isinstance(self.section, Section)
        level, y_bar, terms = request.numbers[0], self.steps["y_bar"], []
        for piece, row, ratio in zip(self.section.pieces, self.steps.rows, self.steps.ratios, strict=True):
            low, high = _extent(piece)
            if high <= level:
                continue
            if isinstance(piece, Rectangle):
                low = max(low, level)
                term = ratio * piece.width * collect(high - low) * collect((high + low) / 2 - y_bar)
                terms.append(-term if piece.hole else term)
            elif low >= level:
                terms.append(row.A * (row.y - y_bar))
            else:
                return None
        self.sheet.explain(message("**First moment** about the centroid of the area above the level {at}.", at=level))
        return total(terms)

    def from_centroid(self, request: Request) -> Expr:
        name, axis = request.words
        if (name, axis) in self._arms:
            return self._files_sense * self._arms[name, axis]
        place, centroid = self._place(name, axis)
        return place - centroid if self.solver.sense > 0 else centroid - place

    @property
    def _files_sense(self) -> int:
        """-1 where the file's coordinates count against those of the page."""
        return self.solver.sense * section_axes().sense

    def _place(self, name: str, axis: str) -> tuple[Expr, Expr]:
        """A point's and the centroid's distance from the origin."""
        return expr(self.solver.point(name)[axis == "y"]), self.steps[f"{axis}_bar"]

    def adopt(self, request: Request, step: Expr) -> None:
        """Let later stresses build on a step for `from_centroid`."""
        self._arms[tuple(request.words)] = self._files_sense * step

    def _arm(self, name: str, axis: str) -> Expr:
        if (name, axis) not in self._arms:
            distance = from_centroid(*self._place(name, axis))
            tex = f"{section_axes().tex(axis)}_{{{name_tex(name)}}}"
            self._arms[name, axis] = self.sheet.step(f"{axis}_{name}", distance, SIZE, tex=tex)
        return self._arms[name, axis]

    def _gradient(self, Mx: Expr, My: Expr) -> tuple[Expr, Expr]:
        """How fast the stress falls along x and along y."""
        self.steps.prepare(My)
        if not self._has_law:
            self._has_law = True
            self._explain_law()
        return self.steps.rates(My, Mx, "k") if Mx or My else (ZERO, ZERO)

    def _explain_law(self) -> None:
        axes = section_axes().name
        self.sheet.explain(_SIGNS[axes])
        self.sheet.equation((_SKEW_LAW if self.steps.is_skew else _LAW)[axes])

    def bending_stress(self, request: Request) -> Expr:
        name, (Mx, My, N) = request.words[0], request.numbers
        rates = self._gradient(Mx, My)
        ratio = self.steps.ratios[self.solver.piece_at(request.words)] if isinstance(self.section, Section) else ONE
        self.sheet.explain(message("**Stress at ${point}$.**", point=name_tex(name)))
        stress = N / self.steps["area"] if N else ZERO
        for axis, rate in zip("xy", rates, strict=True):
            if rate:
                stress -= section_axes().sense * rate * self._arm(name, axis)
        return ratio * stress

    def neutral_axis(self, request: Request) -> Expr:
        axes = section_axes()
        along_x, along_y = self._gradient(*request.numbers)
        self.sheet.explain(
            axes.say(
                message(
                    "**Neutral axis.** Along it the stress does not change. Its angle from $x$ counts anticlockwise."
                )
            )
        )
        return atan(-(along_x / along_y)) if along_y else pi / 2


def _extent(piece: Piece) -> tuple[Expr, Expr]:
    """Its lowest and its highest level."""
    if isinstance(piece, Disc):
        low = piece.y if piece.half == "top" else piece.y - piece.diameter / 2
        high = piece.y if piece.half == "bottom" else piece.y + piece.diameter / 2
        return expr(low), expr(high)
    levels = [expr(y) for _, y in piece.corners]
    return min(levels), max(levels)
