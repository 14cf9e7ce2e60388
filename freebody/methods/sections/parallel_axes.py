"""The parallel-axis table: area, centroid and second moments of a section from those of its pieces."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from freebody.conventions.axes import section_axes
from freebody.figures.sections.names import piece_words
from freebody.mechanics.sections.section import BULGES, Disc, Piece, Rectangle, Section, layout_of
from freebody.mechanics.sections.section_analysis import polygon_moments
from freebody.messages import Message, Text, message, sentences
from freebody.methods.sections.columns import Columns, table_here
from freebody.problems.parts import Mistake
from freebody.problems.passages import Show
from freebody.problems.problem import Problem
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, pi, same, total
from freebody.quantities.kinds import AREA, SECOND_MOMENT, SIZE
from freebody.quantities.units import Kind

_RECTANGLE = message("A rectangle has the area $b h$, and $b h^3/12$ about its own horizontal axis.")
_SUM = message(r"\text{Sum of the last two columns}")
_CIRCLE = message(r"A circle has the area $\pi d^2/4$, and $\pi d^4/64$ about any diameter.")


@dataclass(frozen=True)
class PieceProperties:
    """A piece's area, its centroid, and its second moments and product about that centroid.

    `sizes` are what these are worked from, by their LaTeX, and `law` says how.
    """

    name: Text
    A: Expr
    x: Expr
    y: Expr
    Ix: Expr
    Iy: Expr
    Ixy: Expr = ZERO
    sizes: Mapping[str, Expr] = field(default_factory=dict)
    law: Message | None = None

    def times(self, factor: Expr) -> "PieceProperties":
        return replace(self, A=factor * self.A, Ix=factor * self.Ix, Iy=factor * self.Iy, Ixy=factor * self.Ixy)


@dataclass(frozen=True)
class Upright:
    """The steps for bending about the horizontal axis. `rows` holds the table's entries as steps."""

    A: Var
    y_bar: Var
    Ix: Var
    rows: Sequence[PieceProperties]


@dataclass(frozen=True)
class BothAxes(Upright):
    x_bar: Var
    Iy: Var
    Ixy: Var


def centroid_mistakes(table: Upright, height: Expr) -> list[Mistake[Expr]]:
    """Slips in y_bar, for a section of this height."""
    return [
        Mistake(
            "centroids_averaged",
            message("The pieces' centroids were averaged without weighting them by area."),
            total(row.y for row in table.rows) / len(table.rows),
        ),
        Mistake("measured_from_top", message("This is the distance from the top edge."), height - table.y_bar),
    ]


def inertia_mistakes(table: Upright) -> list[Mistake[Expr]]:
    """Slips in Ix."""
    return [
        Mistake(
            "parallel_axis_left_out",
            message("The parallel-axis terms were left out."),
            total(row.Ix for row in table.rows),
        ),
        Mistake(
            "about_bottom_edge",
            message("This is the second moment about the bottom edge, not about the centroid."),
            table.Ix + table.A * table.y_bar**2,
        ),
    ]


def piece_properties(piece: Piece, name: Text) -> PieceProperties:
    if isinstance(piece, Disc) and piece.half:
        d, bulge = expr(piece.diameter), BULGES[piece.half]
        shift = 2 * d / (3 * pi) if bulge.real + bulge.imag > 0 else -(2 * d / (3 * pi))
        along, across = pi * d**4 / 128, (pi / 128 - 1 / (18 * pi)) * d**4
        if bulge.imag:
            return PieceProperties(name, pi * d**2 / 8, expr(piece.x), piece.y + shift, across, along, sizes={"d": d})
        return PieceProperties(name, pi * d**2 / 8, piece.x + shift, expr(piece.y), along, across, sizes={"d": d})
    if isinstance(piece, Disc):
        d = expr(piece.diameter)
        own = pi * d**4 / 64
        return PieceProperties(name, pi * d**2 / 4, expr(piece.x), expr(piece.y), own, own, ZERO, {"d": d}, _CIRCLE)
    if isinstance(piece, Rectangle):
        b, h = expr(piece.width), expr(piece.height)
        x, y = collect(piece.x + b / 2), collect(piece.y + h / 2)
        return PieceProperties(name, b * h, x, y, b * h**3 / 12, h * b**3 / 12, ZERO, {"b": b, "h": h}, _RECTANGLE)
    corners = [(expr(x), expr(y)) for x, y in piece.corners]
    m = polygon_moments(corners)
    row = PieceProperties(name, m.area, m.x / m.area, m.y / m.area, m.yy - m.y**2 / m.area, m.xx - m.x**2 / m.area)
    return replace(row, Ixy=m.xy - m.x * m.y / m.area).times(ONE if m.area > 0 else -ONE)


def section_rows(section: Section, ratio: Expr | None = None) -> list[PieceProperties]:
    """Holes count negative. Other materials count by their modular ratio, which `ratio` may give as a step."""
    rows, reference = [], section.pieces[0].E
    for piece, name in zip(section.pieces, piece_words(section), strict=True):
        factor = ONE if reference is None or same(piece.E, reference) else ratio or expr(piece.E) / reference
        row = piece_properties(piece, name).times(-factor if piece.hole else factor)
        rows.append(replace(row, sizes={"n": factor, **row.sizes}) if layout_of(section).is_composite else row)
    return rows


def parallel_axes(p: Problem, section: Section, *, suffix: str = "", ratio: Expr | None = None) -> Upright:
    """Add the table and the steps A, y_bar and I; `suffix` ends their names."""
    return upright_table(p, section_rows(section, ratio), opening_of(section, "y"), suffix)


def parallel_axes_both(p: Problem, section: Section, *, suffix: str = "") -> BothAxes:
    """Add the tables and the steps A, x_bar, y_bar, I_x, I_y and I_xy; `suffix` ends their names."""
    return both_table(p, section_rows(section), opening_of(section, "xy"), suffix)


def opening_of(section: Section, measured: str) -> Text:
    """What the solution says before the table in which "y" or "xy" are measured."""
    layout, axes = layout_of(section), section_axes()
    points = layout.extremes
    lows = {"x": min(point.real for point in points), "y": min(point.imag for point in points)}
    if not all(abs(lows[axis]) < 1e-9 * layout.size for axis in measured):
        said = [message("**Section.** Measure from the origin.")]
    elif measured == "y":
        said = [
            axes.either(
                message("**Section.** Measure $y$ from the bottom edge."),
                message("**Section.** Measure heights from the bottom edge."),
            )
        ]
    else:
        said = [
            axes.either(
                message("**Section.** Measure $x$ from the left edge and $y$ from the bottom edge."),
                message("**Section.** Measure from the left edge and from the bottom edge."),
            )
        ]
    if any(piece.hole for piece in section.pieces):
        said.append(message("A hole counts negative."))
    if any(footprint.bulge for footprint in layout.pieces):
        said.append(
            message(
                r"The centroid of a half circle lies $4R/(3\pi)$ from its flat edge. Its own second moment is "
                r"$\pi R^4/8$ about its axis of symmetry, and $(\pi/8 - 8/(9\pi)) R^4$ about the other axis."
            )
        )
    if layout.is_composite:
        said.append(
            message("Multiply a piece's area and second moments by $n$, its modulus over that of the first row.")
        )
    return sentences(*said)


def _entries(p: Problem, rows: Sequence[PieceProperties], fields: Sequence[str], suffix: str) -> list[PieceProperties]:
    """The rows with these fields as steps."""
    kinds, axes = {"A": AREA, "x": SIZE, "y": SIZE}, section_axes()
    letters = {"x": axes.sideways, "y": axes.height}
    columns: dict[str, list[Any]] = {
        field: _column(
            p,
            field + suffix,
            [getattr(row, field) for row in rows],
            kinds.get(field, SECOND_MOMENT),
            letters.get(field),
        )
        for field in fields
    }
    return [replace(row, **{field: columns[field][i] for field in fields}) for i, row in enumerate(rows)]


def _column(
    p: Problem, name: str, formulas: Sequence[Expr], kind: Kind = SECOND_MOMENT, letter: str | None = None
) -> list[Expr]:
    """Steps that only a table shows. A minus sign stays outside, so that a hole is seen to be taken away."""

    def entry(number: int, formula: Expr) -> Expr:
        if formula < 0:
            return -entry(number, -formula)
        if not formula and (formula.is_literal_zero or not formula.variables):
            return ZERO
        return p.step(f"piece{number}_{name}", formula, kind, tex=f"{letter or name[0]}_{{{number}}}", show="none")

    return [entry(number, formula) for number, formula in enumerate(formulas, 1)]


def _sizes(rows: Sequence[PieceProperties]) -> dict[str, Sequence[Expr | None]]:
    heads = dict.fromkeys(head for row in rows for head in row.sizes)
    return {head: [row.sizes.get(head) for row in rows] for head in heads}


def _laws(rows: Sequence[PieceProperties]) -> list[Text]:
    laws = [row.law for at, row in enumerate(rows) if row.law and all(row.law is not one.law for one in rows[:at])]
    return [*map(section_axes().say, laws)]


def _table_here(p: Problem, names: Sequence[Text]) -> Callable[[Columns], None]:
    """As `table_here`, for heads that are written in x and y."""
    fill, axes = table_here(p, names), section_axes()
    return lambda columns: fill({axes.tex(head): column for head, column in columns.items()})


def from_centroid(place: Expr, centroid: Expr) -> Expr:
    """The page's coordinate of a place, from its and the centroid's distance to the right, or upward."""
    return section_axes().either(place - centroid, centroid - place)


def upright_table(p: Problem, pieces: Sequence[PieceProperties], opening: Text, suffix: str = "") -> Upright:
    rows, axes = _entries(p, pieces, ("A", "y", "Ix"), suffix), section_axes()
    names, own = [row.name for row in rows], [row.Ix for row in rows]
    centroid = axes.either(
        message(r"Each piece's centroid lies at $y_i$, and the section's at $\bar y = \sum A_i y_i / A$."),
        message(r"Each piece's centroid lies at the height $a_i$, and the section's at $\bar a = \sum A_i a_i / A$."),
    )
    p.explain(sentences(opening, *_laws(rows), centroid))
    own_head = "b h^3/12" if all(row.sizes.keys() == {"b", "h"} for row in rows) else "I_i"
    sizes = _sizes(rows) | {"A_i": [row.A for row in rows], "y_i": [row.y for row in rows]}
    _table_here(p, names)(sizes | {own_head: own} if len(rows) == 1 else sizes)
    A = p.step(f"A{suffix}", total(row.A for row in rows), AREA, tex="A", show="numbers")
    y_bar = p.step(f"y_bar{suffix}", total(r.A * r.y for r in rows) / A, SIZE, tex=axes.tex(r"\bar y"), show="numbers")
    if len(rows) == 1:
        return Upright(A, y_bar, p.step(f"I{suffix}", own[0], SECOND_MOMENT, tex=axes.tex("I"), show="result"), rows)
    p.explain(
        axes.either(
            message(r"By the parallel-axis theorem, each piece adds its own second moment and $A_i (y_i - \bar y)^2$."),
            message(
                r"From the centroid, a piece has the coordinate $z_i = \bar a - a_i$. By the parallel-axis theorem, "
                "it adds its own second moment and $A_i z_i^2$."
            ),
        )
    )
    fill = _table_here(p, names)
    arms = [from_centroid(row.y, y_bar) for row in rows]
    moved = _column(p, f"S{suffix}", [row.A * arm**2 for row, arm in zip(rows, arms, strict=True)])
    fill({r"y_i - \bar y": arms, own_head: own, r"A_i (y_i - \bar y)^2": moved})
    show = _sum_shown(rows)
    lead: Text = _SUM if show == "result" else ""
    Ix = p.step(f"I{suffix}", total(own) + total(moved), SECOND_MOMENT, tex=axes.tex("I"), lead=lead, show=show)
    return Upright(A, y_bar, Ix, rows)


def _sum_shown(rows: Sequence[PieceProperties]) -> Show:
    return "numbers" if len(rows) < 3 and not rows[0].A.symbolic else "result"


def both_table(p: Problem, pieces: Sequence[PieceProperties], opening: Text, suffix: str = "") -> BothAxes:
    rows = _entries(p, pieces, ("A", "x", "y", "Ix", "Iy", "Ixy"), suffix)
    names, axes = [row.name for row in rows], section_axes()
    centroid = axes.either(
        message(r"The centroid lies at $\bar x = \sum A_i x_i / A$ and $\bar y = \sum A_i y_i / A$."),
        message(
            r"Each piece's centroid lies $s_i$ to the right and $a_i$ up. The section's lies at "
            r"$\bar s = \sum A_i s_i / A$ and $\bar a = \sum A_i a_i / A$."
        ),
    )
    p.explain(sentences(opening, *_laws(rows), centroid))
    columns = _sizes(rows) | {"A_i": [r.A for r in rows], "x_i": [r.x for r in rows], "y_i": [r.y for r in rows]}
    own = {"x": [r.Ix for r in rows], "y": [r.Iy for r in rows], "xy": [r.Ixy for r in rows]}
    _table_here(p, names)(columns)
    A = p.step(f"A{suffix}", total(row.A for row in rows), AREA, tex="A", show="numbers")
    x_bar, y_bar = (
        p.step(
            f"{axis}_bar{suffix}",
            total(row.A * getattr(row, axis) for row in rows if getattr(row, axis)) / A,
            SIZE,
            tex=axes.tex(rf"\bar {axis}"),
            show="numbers",
        )
        for axis in "xy"
    )
    p.explain(
        axes.either(
            message("The pieces' distances from the centroid, and their values about their own centroids:"),
            message(
                r"The pieces' coordinates $y_i = \bar s - s_i$ and $z_i = \bar a - a_i$, and their values about their "
                "own centroids:"
            ),
        )
    )
    heads = {"x": "I_{x,i}", "y": "I_{y,i}", "xy": "I_{xy,i}"}
    if all(row.sizes.keys() == {"b", "h"} for row in rows):
        heads |= {"x": "I_{x,i} = b h^3/12", "y": "I_{y,i} = h b^3/12"}
    arms = {
        r"x_i - \bar x": [from_centroid(row.x, x_bar) for row in rows],
        r"y_i - \bar y": [from_centroid(row.y, y_bar) for row in rows],
    }
    _table_here(p, names)(arms | {heads[axis]: values for axis, values in own.items() if any(values)})
    no_product = message("A piece with a horizontal or vertical axis of symmetry has no product moment of its own.")
    added = message("By the parallel-axis theorem, each total is the sum of the pieces' own values and of these terms.")
    p.explain(sentences("" if any(own["xy"]) else no_product, added))
    terms = {
        "x": (r"A_i (y_i - \bar y)^2", [row.A * (row.y - y_bar) ** 2 for row in rows]),
        "y": (r"A_i (x_i - \bar x)^2", [row.A * (row.x - x_bar) ** 2 for row in rows]),
        "xy": (r"A_i (x_i - \bar x)(y_i - \bar y)", [row.A * (row.x - x_bar) * (row.y - y_bar) for row in rows]),
    }
    moved = {axis: _column(p, f"S{axis}{suffix}", values) for axis, (_, values) in terms.items()}
    _table_here(p, names)({terms[axis][0]: values for axis, values in moved.items()})

    def summed(axis: str) -> Var:
        show, columns = _sum_shown(rows), rf"\sum {terms[axis][0]}"
        if any(own[axis]):
            columns = rf"\sum I_{{{axis},i}} + {columns}"
        whole, lead = total(own[axis]) + total(moved[axis]), axes.tex(columns) if show == "result" else ""
        return p.step(f"I_{axis}{suffix}", whole, SECOND_MOMENT, tex=axes.tex(f"I_{{{axis}}}"), lead=lead, show=show)

    Ix, Iy, Ixy = map(summed, own)
    return BothAxes(A, y_bar, Ix, rows, x_bar, Iy, Ixy)


def second_axis(p: Problem, pieces: Sequence[PieceProperties], upright: Upright) -> BothAxes:
    """Add x_bar, I_y and I_xy to a table that was made for the horizontal axis alone."""
    started = [replace(piece, A=row.A, y=row.y, Ix=row.Ix) for piece, row in zip(pieces, upright.rows, strict=True)]
    rows, axes = _entries(p, started, ("x", "Iy", "Ixy"), ""), section_axes()
    p.explain(
        axes.either(
            message(r"**The other axis.** Likewise $\bar x = \sum A_i x_i / A$, and the parallel-axis terms follow."),
            message(
                r"**The other axis.** Each piece's centroid lies $s_i$ to the right, and the section's "
                r"$\bar s = \sum A_i s_i / A$. With $y_i = \bar s - s_i$, the parallel-axis terms follow."
            ),
        )
    )
    fill = _table_here(p, [row.name for row in rows])
    moment = total(r.A * r.x for r in rows if r.x)
    x_bar = p.step("x_bar", moment / upright.A, SIZE, tex=axes.tex(r"\bar x"), show="numbers")
    squares = _column(p, "Sy", [row.A * (row.x - x_bar) ** 2 for row in rows])
    products = _column(p, "Sxy", [row.A * (row.x - x_bar) * (row.y - upright.y_bar) for row in rows])
    own_y, own_xy = [row.Iy for row in rows], [row.Ixy for row in rows]
    columns = {"x_i": [row.x for row in rows], "I_{y,i}": own_y, r"A_i (x_i - \bar x)^2": squares}
    if any(own_xy):
        columns["I_{xy,i}"] = own_xy
    fill(columns | {r"A_i (x_i - \bar x)(y_i - \bar y)": products})
    Iy = p.step("I_y", total(own_y) + total(squares), SECOND_MOMENT, tex=axes.tex("I_{y}"), show=_sum_shown(rows))
    Ixy = p.step("I_xy", total(own_xy) + total(products), SECOND_MOMENT, tex=axes.tex("I_{xy}"), show=_sum_shown(rows))
    return BothAxes(upright.A, upright.y_bar, upright.Ix, rows, x_bar, Iy, Ixy)


def about_axis_of_symmetry(p: Problem, section: Section, upright: Upright, x: Expr) -> tuple[Var, list[Expr]]:
    """Add the table and the step I_y about an upright axis of symmetry at `x`. Also returns each piece's share."""
    pieces, axes = section_rows(section), section_axes()
    p.explain(
        axes.say(
            message(
                "**Vertical axis.** Width and height swap roles, so a rectangle has $h b^3/12$. Each piece's "
                "centroid lies $x_i$ from the axis of symmetry."
            )
        )
    )
    fill = _table_here(p, [piece.name for piece in pieces])
    arms = [collect(piece.x - x if piece.x > x else x - piece.x) for piece in pieces]
    own = _column(p, "Iy", [piece.Iy for piece in pieces])
    moved = _column(p, "Sy", [row.A * arm**2 if arm else ZERO for row, arm in zip(upright.rows, arms, strict=True)])
    fill({"x_i": arms, "I_{y,i}": own, "A_i x_i^2": moved})
    I_y = p.step("I_y", total(own) + total(moved), SECOND_MOMENT, tex=axes.tex("I_{y}"), lead=_SUM, show="result")
    return I_y, [first + second for first, second in zip(own, moved, strict=True)]
