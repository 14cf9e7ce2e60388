"""A bent bar in an oblique view, with the solver's y up. Its legs and forces run along the axes."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from freebody.conventions.axes import USUAL_SPACE, SpaceAxes, space_axes
from freebody.figures.primitives import CENTRE_LINE, HOLLOW, SOLID, THIN, Style
from freebody.figures.scene import LEFT, UP, Caption, Scene, heading, towards
from freebody.figures.symbols import arrow, arrowhead, axes, dimension, dot, force, pin
from freebody.mechanics.members.bent_bar import BentBar, Triple
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import message
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Expr, Var, expr
from freebody.quantities.printing import name_tex

# One unit along x, y and z on the page.
_AXES = (heading(-16), UP, 0.8 * heading(216))
_WAYS = tuple(map(towards, _AXES))
_RADIUS = 1.2
_ARROW, _OFFSET = 10.5, 8.0

# A straight line on the page that labels and arrows keep clear of.
_Obstacle = tuple[complex, complex]


def _project(point: Triple) -> complex:
    return sum((stand_in(value) * axis for value, axis in zip(point, _AXES, strict=True)), 0j)


def _positive_ways(space: SpaceAxes) -> list[complex]:
    """On the page, along each of the solver's axes."""
    return [space.sense(axis) * way for axis, way in zip("xyz", _WAYS, strict=True)]


def _triad(scene: Scene, origin: complex, space: SpaceAxes) -> None:
    axes(scene, origin, space.tex("xyz"), _positive_ways(space))


def _clearance(points: Sequence[complex], taken: Sequence[_Obstacle]) -> float:
    def distance(point: complex, start: complex, end: complex) -> float:
        return abs(point - start - (end - start) * min(1.0, max(0.0, ((point - start) / (end - start)).real)))

    return min(distance(point, *line) for point in points for line in taken)


def _size(value: Expr) -> Expr:
    return -value if value < 0 else value


def _square(at: complex, half: float) -> list[complex]:
    """In the yz plane."""
    return [at + half * (up * _AXES[1] + out * _AXES[2]) for up, out in ((1, 1), (1, -1), (-1, -1), (-1, 1))]


def _wall(scene: Scene, at: complex) -> list[_Obstacle]:
    """With the flange that fixes the bar to it."""
    corners = _square(at, 9)
    scene.polygon(*corners, style=Style(fill="dark"))
    scene.polygon(*_ring(at, 3.4), style=SOLID)
    return list(pairwise([*corners, corners[0]]))


def _tube(scene: Scene, points: Sequence[complex]) -> None:
    for colour, radius in (("ink", _RADIUS + 0.125), ("solid", _RADIUS - 0.125)):
        for leg in pairwise(points):
            scene.line(*leg, style=Style(colour, 2 * radius))
        for joint in points:
            dot(scene, joint, colour, radius)


def _ring(at: complex, radius: float) -> list[complex]:
    """A circle in the yz plane."""
    turns = [heading(15 * i) for i in range(24)]
    return [at + radius * (turn.real * _AXES[1] + turn.imag * _AXES[2]) for turn in turns]


class _View:
    """A bar's nodes on a scene, and the lines that are taken. `named` givens print as their symbols."""

    def __init__(self, scene: Scene, bar: BentBar, nodes: Sequence[str], width: float, *, named: bool = False) -> None:
        self.scene, self.bar, self.named = scene, bar, named
        flat = {name: _project(bar.nodes[name]) for name in nodes}
        xs, ys = [point.real for point in flat.values()], [point.imag for point in flat.values()]
        self.scale = min(width / (max(xs) - min(xs)), (66 if named else 58) / (max(ys) - min(ys)))
        self.at = {name: self.scale * point for name, point in flat.items()}
        self.taken: list[_Obstacle] = list(pairwise(self.at.values()))

    def free_side(self, node: complex, way: complex) -> list[tuple[float, complex]]:
        sides = [(_clearance([node + out * d for d in (6, 9, 14, 20)], self.taken), out) for out in (way, -way)]
        return sorted(sides, key=lambda side: -side[0])

    def supports(self) -> None:
        for node, freedoms in self.bar.supports.items():
            at = self.at[node]
            for axis in (_WAYS["xyz".index(freedom)] for freedom in freedoms if freedom in ("x", "y", "z")):
                # Under or behind the bar, if there is room.
                out = next((way for room, way in self.free_side(at, axis) if way == -axis and room > 3), axis)
                pin(self.scene, at + out * _RADIUS, out, rolls=True)
                self.taken += [(at, at + out * 8), (at + out * (6 - 4j), at + out * (6 + 4j))]

    def loads_and_lengths(self, start: str, *, may_shift: bool) -> None:
        """With the dimensions of the legs from the node `start` on."""
        bar = self.bar
        forces = [
            (self.at[load.node], axis if value > 0 else -axis, _size(value), heads)
            for load in bar.loads
            for heads, components in ((1, load.force), (2, load.moment))
            for value, axis in zip(map(expr, components), _WAYS, strict=True)
            if value
        ]
        # A force in line with a leg has only one free side, so it goes first. The others make way for the dimensions.
        bound = [item for item in forces if self.free_side(*item[:2])[1][0] < 1]
        for item in bound:
            self._pull(*item, may_shift)
        for first, last in list(pairwise(bar.nodes))[list(bar.nodes).index(start) :]:
            steps = [collect(expr(b) - a) for a, b in zip(bar.nodes[first], bar.nodes[last], strict=True)]
            along = next(i for i, step in enumerate(steps) if step)
            length = self._caption(_size(steps[along]))
            self.taken += _measure(self.scene, self.at[first], self.at[last], along, length, self.taken)
        for item in forces:
            if not any(item is other for other in bound):
                self._pull(*item, may_shift)

    def _pull(self, node: complex, way: complex, size: Expr, heads: int, may_shift: bool) -> None:
        room, out = self.free_side(node, way)[0]
        # Where both sides are taken, as by a force and a couple along one axis, it stands beside its line.
        foot = node + 4.5j * out if room < 1 and may_shift else node
        caption = self._caption(size)
        force(self.scene, foot, way, caption, pulls=out == way, length=_ARROW, gap=_RADIUS + 0.5, heads=heads)
        self.taken.append((foot, foot + out * (_ARROW + 8)))

    def _caption(self, value: Expr) -> str:
        return value.tex if self.named and isinstance(value, Var) else self.scene.caption(value, named=False)

    def name(self, node: str, gap: float = 2.2) -> None:
        ways = [heading(degrees) for degrees in range(0, 360, 30)]
        ways.sort(key=lambda way: -_clearance([self.at[node] + 5 * way], self.taken))
        self.scene.label(name_tex(node), self.at[node], ways, gap=gap)


def oblique(bar: BentBar, section: str | None, width: float = 85.0, space: SpaceAxes = USUAL_SPACE) -> Scene:
    """The bar from its wall, with the node `section` marked if there is one. The stub up to it has no dimension."""
    scene, nodes = Scene(message("A bent bar that is fixed to a wall, in an oblique view."), bar), list(bar.nodes)
    view = _View(scene, bar, nodes, width)
    points, cut = list(view.at.values()), nodes.index(section) if section else 0
    view.taken += _wall(scene, points[0])
    if section:
        _tube(scene, points[: cut + 1])
        scene.polygon(*_square(view.at[section], 2.8), style=Style("result", 0.18, "tint"))
    _tube(scene, points[cut:])
    view.supports()
    view.loads_and_lengths(nodes[cut], may_shift=not section)
    for name in nodes[1:]:
        view.name(name, 4.6 if name == section else 2.2)
    if not section:
        scene.label(name_tex(nodes[0]), _square(points[0], 9)[0], [LEFT, UP + LEFT, UP])
    _triad(scene, points[0] - 24 - 6j, space)
    return scene


def part_beyond(
    bar: BentBar,
    section: str,
    forces: Sequence[Caption],
    moments: Sequence[Caption],
    weights: Sequence[Caption] = (),
    width: float = 80.0,
) -> Scene:
    """The free body beyond a cut across x, with its loads and lengths by their symbols, and the `weights` of its legs.

    Its cut face looks towards -x, so the positive `forces` and `moments` on it point against the axes.
    """
    scene, nodes = Scene(message("The free body of the bar beyond the cut, in an oblique view.")), list(bar.nodes)
    nodes = nodes[nodes.index(section) :]
    view = _View(scene, bar, nodes, width, named=True)
    face, space = view.at[section], space_axes()
    _tube(scene, list(view.at.values()))
    scene.polygon(*_ring(face, 1.5), style=HOLLOW)
    _actions(scene, face, [-way for way in _positive_ways(space)], forces, moments)
    view.taken += [(face, face - 26 * way) for way in _positive_ways(space)]
    for (start, end), weight in zip(pairwise(view.at.values()), weights, strict=False):
        middle = (start + end) / 2
        # The weight of an upright leg is drawn beside it.
        foot = middle + 3 + 4j if abs(start.real - end.real) < 1e-6 else middle
        dot(scene, middle, "load")
        force(scene, foot, -UP, pulls=True, length=8)
        anchors = [foot - 8j, foot - 5j, foot - 2j, middle + 2j]
        scene.label(weight, anchors, [-UP, 1 - UP, LEFT - UP, 1, LEFT, UP + LEFT], colour="load")
        view.taken += [(foot, foot - 12j), (foot - 4 - 11j, foot + 6 - 11j)]
    view.loads_and_lengths(section, may_shift=False)
    for name in nodes:
        view.name(name)
    _triad(scene, face - 40 - 14j, space)
    return scene


def _measure(scene: Scene, a: complex, b: complex, along: int, length: str, taken: list[_Obstacle]) -> list[_Obstacle]:
    """A dimension line beside a leg, set off along whichever axis leaves the most room."""

    def room(shift: complex) -> float:
        samples = [a + (b - a) * i / 6 + shift for i in range(7)] + [(a + b) / 2 + 1.6 * shift]
        # Two dimensions may meet on one extension line.
        ends = (a + shift, b + shift)
        others = [s for s in taken if s != (a, b) and not any(abs(s[1] - end) < 1e-6 for end in ends)]
        across = abs((shift / towards(b - a)).imag)
        return min(_clearance(samples, others), 6.0) + 0.2 * across

    shift = max((sign * _OFFSET * way for i, way in enumerate(_WAYS) if i != along for sign in (1, -1)), key=room)
    out = towards(shift)
    for point, other in ((a, b), (b, a)):
        scene.line(point + out * 2.6, point + shift + out * 1.2, style=THIN)
        arrowhead(scene, point + shift, point - other, length=1.7)
    scene.line(a + shift, b + shift, style=THIN)
    normal = towards(b - a) * 1j
    side = normal if (shift / normal).real > 0 else -normal
    anchors = [a + (b - a) * share + shift for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)]
    scene.label(length, anchors, side, gap=0.4)
    return [(a, a + shift), (b, b + shift), (a + shift, b + shift), (anchors[0], anchors[0] + 6 * side)]


def cut_face(forces: Sequence[Caption], moments: Sequence[Caption]) -> Scene:
    """The stub at the wall, with the positive forces and moments on its cut face."""
    scene = Scene(message("The stub at the wall, with the six positive internal actions on its cut face."))
    root = -24 * _AXES[0]
    _wall(scene, root)
    _tube(scene, [root, -_AXES[0]])
    scene.polygon(*_ring(0j, 1.5), style=HOLLOW)
    _actions(scene, 0j, _positive_ways(space_axes()), forces, moments)
    return scene


def _actions(
    scene: Scene, face: complex, ways: Sequence[complex], forces: Sequence[Caption], moments: Sequence[Caption]
) -> None:
    for way, single, double in zip(ways, forces, moments, strict=True):
        side = -1j * way if way == UP else 1j * way
        arrow(scene, face, face + 11 * way, colour="result")
        arrow(scene, face + 13 * way, face + 23 * way, colour="result", heads=2)
        scene.label(single, face + 9 * way, [side, -side], colour="result", gap=1.2)
        scene.label(double, face + 21 * way, [side, -side], colour="result", gap=1.2)


def round_section(diameter: Expr, points: Mapping[str, Triple], title: str) -> Scene:
    """A solid section across x as seen from +x, with named points of its surface by their outward directions."""
    scene, r = Scene(message("The cross-section, seen from the free end.")), 9.0
    scene.circle(0j, r, SOLID)
    space = space_axes()
    upright = space.sense("y") * UP
    for name, way in ((space.letter("y"), upright), (space.letter("z"), space.sense("z") * LEFT)):
        scene.line(0j, -way * (r + 1.5), style=CENTRE_LINE)
        arrow(scene, 0j, way * (r + 8), width=0.16)
        scene.label(name, way * (r + 8), way)
    for name, (_, y, z) in points.items():
        way = towards(complex(-stand_in(z), stand_in(y)))
        dot(scene, r * way, radius=0.8)
        scene.label(name, r * way, [way * (1 + 1j), way * (1 - 1j)], gap=0.8)
    dimension(scene, complex(-r), complex(r), diameter, offset=-(r + 6.5) * upright.imag, side=-upright)
    scene.label(message("section at ${node}$", node=title), -UP * (r + (11 if upright == UP else 13)), -UP)
    return scene
