"""Curves along a level beam: influence lines, and bare shapes to choose from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from freebody.figures import symbols
from freebody.figures.primitives import GHOST, HOLLOW, THICK, Figure
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Scene, View, draw, stacked
from freebody.figures.structures.diagrams import Measure, Piece, note_moments, plot, size_of, title
from freebody.figures.structures.moment_side import moment_side
from freebody.figures.structures.sketch import Sketch
from freebody.figures.words import said
from freebody.mechanics.algebra.elimination import Polynomial, value_at
from freebody.mechanics.structures.influence import Effect, InfluenceLine, influence_line
from freebody.mechanics.structures.solution import Solution
from freebody.mechanics.structures.structure import Structure, stand_in
from freebody.messages import message, sentences

_OPTION_WIDTH = 56.0
_VISIBLE = 0.2  # of a shape's largest ordinate


@dataclass(frozen=True)
class Shape:
    """A polynomial on each member of a beam, whose members run to the right. It is drawn with no values.

    Only the nodes in `named` are lettered, since the options of a choice have letters too.
    """

    structure: Structure
    curves: Mapping[tuple[str, str], Polynomial]
    named: Sequence[str] = ()
    is_moment: bool = False

    @staticmethod
    def of(solution: Solution, name: str) -> "Shape":
        """The V or M diagram."""
        members = solution.structure.members
        curves = {m.ends: getattr(solution.member(*m.ends), name) for m in members}
        return Shape(solution.structure, curves, is_moment=name == "M")

    @property
    def side(self) -> int:
        """1 if positive values are drawn upward, and -1 if downward."""
        return moment_side() if self.is_moment else 1

    def flipped(self) -> "Shape":
        return replace(self, curves={ends: [-c for c in curve] for ends, curve in self.curves.items()})

    def pieces(self, view: View, size: float = 1.0) -> list[Piece]:
        points = self.structure.points
        return [
            Piece(view(*points[start]), view(*points[end]), [stand_in(c) / size for c in curve], self.side)
            for (start, end), curve in self.curves.items()
        ]

    def profile(self, count: int = 40) -> list[float]:
        """Evenly spaced ordinates, as shares of the largest."""
        pieces, values = self.pieces(View.fitting(self.structure.points.values(), count, 1)), []
        for x in (i + 0.5 for i in range(count)):
            piece = next(piece for piece in pieces if piece.start.real <= x <= piece.end.real)
            values.append(value_at(piece.curve, (x - piece.start.real) / abs(piece.end - piece.start)))
        peak = max(map(abs, values)) or 1.0
        return [value / peak for value in values]

    def in_words(self) -> str:
        """Piece by piece, so that a reader who cannot see the options can still tell them apart."""
        pieces = self.pieces(View(1.0))
        courses = [[value_at(piece.curve, s) for s in piece.peaks] for piece in pieces]
        peak = max(abs(value) for course in courses for value in course) or 1.0
        told, reached = [message("A curve along the beam, whose largest ordinate has the size 10.")], None
        if self.side < 0:
            told.append(message("Positive values are drawn downward."))
        for (start, end), piece, course in zip(self.curves, pieces, courses, strict=True):
            slopes = [c * power / abs(piece.end - piece.start) for power, c in enumerate(piece.curve)][1:] or [0.0]
            if reached and self.side * (course[0] - reached[0]) > 1e-6 * peak:
                told.append(message("At {node} it jumps up.", node=start))
            elif reached and self.side * (reached[0] - course[0]) > 1e-6 * peak:
                told.append(message("At {node} it jumps down.", node=start))
            elif reached and abs((slopes[0] - reached[1]) * (piece.end - piece.start)) > 1e-6 * peak:
                told.append(message("At {node} it has a kink.", node=start))
            first, *turns, last = (f"{round(10 * value / peak, 1) + 0.0:g}" for value in course)
            values = {"start": start, "end": end, "first": first, "last": last}
            if any(abs(c) > 1e-9 * peak for c in piece.curve[2:]):
                told.append(message("From {start} to {end} it is curved and runs from {first} to {last}.", **values))
            else:
                told.append(message("From {start} to {end} it is straight and runs from {first} to {last}.", **values))
            told += [message("On the way it turns at {value}.", value=turn) for turn in turns]
            reached = course[-1], sum(slopes)
        return said(sentences(*told))


def differ_visibly(shapes: Sequence[Shape]) -> bool:
    """Whether every two shapes lie clearly apart over a tenth of the beam, each drawn to its own scale."""
    pairs = combinations([shape.profile() for shape in shapes], 2)
    return all(sum(abs(x - y) > _VISIBLE for x, y in zip(a, b, strict=True)) >= len(a) / 10 for a, b in pairs)


@draw.register
def _(shape: Shape) -> Figure:
    scene = Scene(shape.in_words())
    view = View.fitting(shape.structure.points.values(), _OPTION_WIDTH, 1)
    pieces = shape.pieces(view)
    plot(scene, pieces, values=False)
    if shape.is_moment:
        note_moments(scene, shape.structure, zip(shape.curves, pieces, strict=True))
    left, bottom, _, _ = scene.bounds()
    tip = complex(left - 2.5, 4.5 * shape.side)
    level = UP * (min(bottom, tip.imag) - 2.5)
    scene.line(level, level + _OPTION_WIDTH, style=THICK)
    for node, point in shape.structure.points.items():
        foot = view(*point).real + level
        scene.line(view(*point), foot, style=GHOST)
        if shape.structure.supports.get(node) == "fixed":
            symbols.ground(scene, foot, LEFT if foot.real < _OPTION_WIDTH / 2 else RIGHT, 4)
        elif node in shape.structure.supports:
            scene.polygon(foot, foot - 1.2 - 2.1j, foot + 1.2 - 2.1j, style=HOLLOW)
        if node in shape.named:
            scene.label(node, foot, DOWN, gap=0.8, points=8)
    symbols.arrow(scene, complex(left - 2.5, 0), tip, width=0.14)
    scene.label("+", tip, UP if shape.side > 0 else LEFT, gap=0.3, points=8)
    return scene.finish()


def influence_diagram(line: InfluenceLine, name: str, measure: Measure, view: View) -> Scene:
    """An influence line with its ordinates at the nodes and peaks."""
    scene = Scene(message("An influence line."))
    pieces = Shape(line.structure, line.curves).pieces(view, size_of(measure))
    plot(scene, pieces, height=13)
    scene.label(title(name, measure), max((piece.end for piece in pieces), key=lambda at: at.real), RIGHT, gap=7)
    return scene


def under_influence(drawing: Sketch, lines: Sequence[tuple[str, Effect, Measure]], deck: Sequence[str] = ()) -> Figure:
    """A sketch with influence lines below it, each with its symbol and its unit. A truss names its `deck`."""
    diagrams = [
        influence_diagram(
            influence_line(drawing.structure, effect, exact=False).along(deck), name, measure, drawing.view
        )
        for name, effect, measure in lines
    ]
    return stacked(drawing, *diagrams)
