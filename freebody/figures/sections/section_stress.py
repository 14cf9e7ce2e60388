"""Stress diagrams beside a section, its kern, and the side view of a bar under an eccentric force."""

from collections.abc import Sequence
from itertools import pairwise

from freebody.conventions.axes import section_axes
from freebody.figures import symbols
from freebody.figures.primitives import CENTRE_LINE, DARK, DASHED, DIAGRAM, LINE, SOLID, THIN, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene
from freebody.figures.sections.section import SectionSketch
from freebody.figures.structures.diagrams import title
from freebody.figures.words import word
from freebody.mechanics.sections.section import Disc, Section, layout_of
from freebody.mechanics.sections.section_analysis import analyse
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import message
from freebody.quantities.numbers import number_tex
from freebody.quantities.units import Unit

_WIDTH = 24.0

# A level, the stress there in SI base units, and whether the value is printed.
Ordinate = tuple[float, float, bool]

NEUTRAL_AXIS = message("neutral axis")


def profile(drawing: SectionSketch, ordinates: Sequence[Ordinate], name: str, shown_in: Unit) -> SectionSketch:
    """A diagram from the bottom up, level with the section and right of all else. Positive is to the right."""
    scene, values = drawing.scene, [0.0, *(value for _, value, _ in ordinates)]
    scale = _WIDTH / (max(values) - min(values))
    zero = scene.finish().bounds[2] + 15 - min(values) * scale
    plot(scene, drawing, ordinates, zero, scale, shown_in)
    scene.label(title(name, shown_in), complex(zero + (max(values) + min(values)) * scale / 2, 0), DOWN, gap=4.5)
    return drawing


def plot(
    scene: Scene, drawing: SectionSketch, ordinates: Sequence[Ordinate], zero: float, scale: float, shown_in: Unit
) -> None:
    """The diagram and its values, on an upright axis `zero` mm from the section's left edge."""
    points = [complex(zero + value * scale, drawing.at(0, y).imag) for y, value, _ in ordinates]
    foot, head = complex(zero, points[0].imag), complex(zero, points[-1].imag)
    scene.polygon(foot, *points, head, style=DIAGRAM)
    scene.line(foot, head)
    said = set()
    for point, (_, value, printed) in zip(points, ordinates, strict=True):
        text, out = number_tex(value / shown_in.size), RIGHT if value > 0 else LEFT
        if printed and abs(value * scale) > 1e-6 and (text, round(point.imag)) not in said:
            said.add((text, round(point.imag)))
            # At a jump, the smaller value stands across the axis, where it cannot be taken for the larger.
            inner = any(
                abs(other.imag - point.imag) < 1e-6 and (other - point).real * value > 1e-9 * abs(value)
                for other in points
            )
            at, way = (complex(zero, point.imag), -out) if inner else (point, out)
            scene.label(text, at, [way, way + 1j, way - 1j], colour="result")


def normal_stress(
    drawing: SectionSketch, shown_in: Unit, *, N: Scalar = 0, Mx: Scalar = 0, name: str = r"\sigma"
) -> SectionSketch:
    """Over the depth of a section that bends about its horizontal axis."""
    return profile(drawing, normal_ordinates(drawing.section, N=N, Mx=Mx), name, shown_in)


def normal_ordinates(section: Section, *, N: Scalar = 0, Mx: Scalar = 0) -> list[Ordinate]:
    """The stress jumps where materials meet."""
    found, pieces = analyse(section, exact=False), layout_of(section).pieces
    layers: list[tuple[float, float, float]] = []
    for low, high in pairwise(layout_of(section).levels):
        cut = [piece for piece in pieces if piece.crossings((low + high) / 2)]
        ratio = max(piece.material for piece in cut) / pieces[0].material
        layers.append((layers.pop()[0] if layers and layers[-1][2] == ratio else low, high, ratio))
    return [(y, n * found.stress(found.x_bar, y, N=N, Mx=Mx, piece=0), True) for *ends, n in layers for y in ends]


def with_centroid(section: Section, caption: Caption = NEUTRAL_AXIS, seams: bool = False) -> SectionSketch:
    """The section alone, with its horizontal centroidal axis."""
    drawing = SectionSketch(section, width=40, height=32, seams=seams)
    return drawing.level(analyse(section, exact=False).y_bar, caption)


def with_edge_distances(drawing: SectionSketch, above: str = "c") -> SectionSketch:
    """Dimensions on the right, from the centroid to both edges. The lower one is y_bar."""
    level, x = drawing.at(0, analyse(drawing.section, exact=False).y_bar).imag, drawing.right + 5
    for low, high, symbol in ((0.0, level, section_axes().tex(r"\bar y")), (level, drawing.top, above)):
        symbols.dimension(drawing.scene, complex(x, low), complex(x, high), symbol, side=RIGHT)
    for height in (0.0, level, drawing.top):
        drawing.scene.line(complex(drawing.right + 1, height), complex(x + 1.2, height), style=THIN)
    return drawing


def with_area_beyond(drawing: SectionSketch, level: Scalar, side: int) -> SectionSketch:
    """Shades what lies above (`side` 1) or below (-1) a level, in a section of rectangles without holes."""
    cut = drawing.at(0, level).imag
    for piece in drawing.section.pieces:
        assert not isinstance(piece, Disc)
        first, last = drawing.at(*piece.corners[0]), drawing.at(*piece.corners[2])
        low, high = (max(first.imag, cut), last.imag) if side > 0 else (first.imag, min(last.imag, cut))
        if high - low > 1e-6:
            drawing.scene.rectangle(complex(first.real, low), complex(last.real, high), DARK)
    return drawing


def shear_stress(drawing: SectionSketch, V: Scalar, shown_in: Unit) -> SectionSketch:
    return profile(drawing, shear_ordinates(drawing.section, V), r"\tau", shown_in)


def shear_ordinates(section: Section, V: Scalar) -> list[Ordinate]:
    """VQ/(It) over the depth, with its values at the centroid and at each change of width."""
    found = analyse(section, exact=False)
    ordinates: list[Ordinate] = []
    for low, high in pairwise(layout_of(section).levels):
        inner = [low + (high - low) * i / 12 for i in range(1, 12)]
        if low < found.y_bar < high:
            inner = sorted([*inner, found.y_bar])
        ordinates.append((low, found.shear_stress(V, low, 1), True))
        ordinates += [(y, found.shear_stress(V, y), y == found.y_bar) for y in inner]
        ordinates.append((high, found.shear_stress(V, high, -1), True))
    return ordinates


def plastic_stress(drawing: SectionSketch, yield_stress: Scalar, shown_in: Unit) -> SectionSketch:
    return profile(drawing, plastic_ordinates(drawing.section, yield_stress), word(message("fully plastic")), shown_in)


def plastic_ordinates(section: Section, yield_stress: Scalar) -> list[Ordinate]:
    """Fully plastic, under a sagging moment."""
    found, stress = analyse(section, exact=False), stand_in(yield_stress)
    axis = found.plastic_axis
    return [(found.bottom, stress, True), (axis, stress, False), (axis, -stress, False), (found.top, -stress, True)]


def with_kern(section: Section) -> SectionSketch:
    drawing, found = SectionSketch(section, width=48, height=40), analyse(section, exact=False)
    corners = [drawing.at(*point) for point in found.kern()]
    drawing.scene.polygon(*corners, style=Style("result", 0.3, "tint"))
    drawing.scene.circle(drawing.at(found.x_bar, found.y_bar), 0.4, Style(fill="ink"))
    tip = min(corners, key=lambda corner: corner.real)
    drawing.leader(tip, LEFT, message("kern"), tip.real + 4)
    return drawing


def _reach(section: Section, level: float) -> float:
    return round(max(x for piece in layout_of(section).pieces for x in piece.crossings(level)), 9)


def side_view(drawing: SectionSketch, level: Scalar, force: Caption, height: Caption) -> SectionSketch:
    """Left of the section: the bar from the side, pushed through an end plate by a force at this level."""
    scene, y = drawing.scene, drawing.at(0, level).imag
    end, length = scene.finish().bounds[0] - 42, 52
    scene.rectangle(complex(end - length, 0), complex(end, drawing.top), SOLID)
    for edge in drawing.layout.levels[1:-1]:
        rise = drawing.at(0, edge).imag
        # An edge shows from the side if the section's width jumps there, and is else hidden behind a wall.
        below, above = (_reach(drawing.section, edge + way * 1e-6 * drawing.layout.size) for way in (-1, 1))
        scene.line(complex(end - length, rise), complex(end, rise), style=DASHED if below == above else LINE)
    scene.rectangle(complex(end, -1.5), complex(end + 1.6, drawing.top + 1.5), DARK)
    symbols.ground(scene, complex(end - length, drawing.top / 2), LEFT, drawing.top + 8)
    symbols.force(scene, complex(end + 1.8, y), LEFT, force, length=16)
    scene.line(complex(end + 2.6, 0), complex(end + 11.2, 0), style=Style(width=0.14))
    symbols.dimension(scene, complex(end + 10, 0), complex(end + 10, y), height, named=True)
    scene.label(message("side view"), complex(end - length / 2, 0), DOWN, gap=5, points=8.5)
    return drawing


def loaded_end(centroid: float, force: float) -> Scene:
    """The free body of that bar's end, with M drawn positive. Both levels are shares of the depth."""
    scene, length, depth = Scene(message("The free body of the bar's end, with the actions on the cut.")), 30.0, 24.0
    axis, load = complex(0, centroid * depth), complex(length, force * depth)
    scene.rectangle(0j, complex(length, depth), SOLID)
    scene.line(0j, complex(0, depth), style=Style("result", 0.5))
    scene.line(axis, axis + length + 15, style=CENTRE_LINE)
    symbols.force(scene, load, LEFT, length=11)
    scene.label("F", load + 6, UP if force > centroid else DOWN, colour="load")
    scene.line(load + 12, load + 15, style=THIN)
    symbols.force(scene, axis, RIGHT, "F", length=16, colour="result")
    symbols.couple(scene, axis, False, "", side=LEFT, radius=7, sweep=130, colour="result")
    scene.label("M", axis + complex(-5.5, 5.5), LEFT, colour="result")
    symbols.dimension(scene, axis + length + 14, load + 14, "e" if force > centroid else "|e|", side=RIGHT)
    return scene
