"""Geared, driven and bonded shafts. Lengths, diameters and gear radii each have their own scale."""

from collections.abc import Mapping

from freebody.errors import InputError
from freebody.figures import symbols
from freebody.figures.members.assemblies import cross_section
from freebody.figures.members.bars import LINE_HEIGHT, BarSketch, draw_segment, end_sections, sizes, write_lines
from freebody.figures.primitives import DARK, HOLLOW, SOLID, THIN, Figure, Style
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene, beside, heading
from freebody.figures.structures.loads import magnitude
from freebody.mechanics.materials import Elastic
from freebody.mechanics.members.bars import Circle, Gears, Segment, Shaft, depth_of, named_segments, node_loads
from freebody.mechanics.structures.structure import Scalar, stand_in
from freebody.messages import listed, message
from freebody.quantities.expr import Expr, Var, expr

_FACE = 1.8  # half the width of a gear
_CUT_FACE = Style("result", 0.5)


def _bearing(scene: Scene, at: complex, radius: float) -> None:
    for way in (UP, DOWN):
        corner = at + way * radius - 1.6
        opposite = corner + 3.2 + way * 1.6
        scene.rectangle(corner, opposite, HOLLOW)
        scene.line(corner, opposite, style=THIN)
        scene.line(corner + 3.2, opposite - 3.2, style=THIN)
        symbols.ground(scene, at + way * (radius + 1.6), way, 3.2)


def _geared_shaft(
    scene: Scene, shaft: Shaft, gear: str, pitch: Scalar, out: complex, scales: tuple[float, float, float]
) -> None:
    """The gears touch at the origin, and this shaft lies towards `out`."""
    segment: Segment = named_segments(shaft)[shaft.nodes]
    section, other = end_sections(segment)[0], shaft.nodes.replace(gear, "")
    way = RIGHT if other > gear else LEFT
    radius, half = stand_in(pitch) * scales[2], stand_in(depth_of(section)) * scales[1] / 2
    hub = out * radius
    end = hub + way * stand_in(segment.length) * scales[0]
    draw_segment(scene, segment, hub, end, scales[1], "solid")
    scene.rectangle(-_FACE + 0j, 2 * hub + _FACE, DARK if out == UP else HOLLOW)
    for turn in range(15, 180, 15):
        tooth = hub * (1 + heading(turn).real)
        scene.line(tooth - _FACE, tooth + _FACE, style=THIN)
    _bearing(scene, hub + way * 6, half)
    if other in shaft.fixed:
        symbols.ground(scene, end, way, 12)
        scene.label(other, end, way, gap=2)
    else:
        _bearing(scene, end - way * 6, half)
        scene.label(other, end - out * half, [-out + way, -out])
    if load := node_loads(shaft).get(other):
        pulls = (stand_in(load) > 0) == (way == RIGHT)
        symbols.force(scene, end, way if pulls else -way, pulls=pulls, heads=2)
        scene.label(magnitude(load), end + way + out * 1.5, out + way, colour="load")
    lines = sizes(section)
    lift = LINE_HEIGHT * len(lines) if out == UP else 0
    write_lines(scene, lines, (hub + end) / 2 + out * (half + 3.5) + UP * lift)
    level = hub + out * max(radius + 4, half + 11)
    scene.line(2 * hub + out, level + out * 1.2, style=THIN)
    scene.line(end + out * 7, end - hub + level + out * 1.2, style=THIN)
    symbols.dimension(scene, level, end - hub + level, expr(segment.length), named=True, side=out)
    aside = -way * (_FACE + 7)
    for level in (hub, 0j):
        scene.line(level - way * (_FACE + 0.8), level + aside - way * 1.2, style=THIN)
    symbols.dimension(scene, hub + aside, aside, expr(pitch), named=True, side=-way)
    scene.label(gear, hub - way * _FACE + out * 2.4, -way)


def draw_gears(gears: Gears) -> Figure:
    if len(gears.shafts) != 2 or len(gears.meshes) != 1 or any(len(s.segments) != 1 for s in gears.shafts):
        raise InputError("a figure shows two geared shafts of one segment each. Use a picture for a longer train.")
    mesh = gears.meshes[0]
    scene = Scene(
        message("Shafts {shafts}, geared at {gears}.", shafts=listed(s.nodes for s in gears.shafts), gears=listed(mesh))
    )
    segments = [named_segments(shaft)[shaft.nodes] for shaft in gears.shafts]
    scales = (
        62 / max(stand_in(segment.length) for segment in segments),
        4.5 / max(stand_in(depth_of(end_sections(segment)[0])) for segment in segments),
        24 / sum(map(stand_in, mesh.values())),
    )
    for shaft, out in zip(gears.shafts, (UP, DOWN), strict=True):
        gear = next(node for node in mesh if node in shaft.nodes)
        _geared_shaft(scene, shaft, gear, mesh[gear], out, scales)
    return scene.finish()


def gear_bodies(radii: Mapping[str, Var], torques: Mapping[str, Caption], lower: str, *, anticlockwise: bool) -> Figure:
    """Two parted gears, face on. The `torques` of their shafts turn the same way, against the tooth force."""
    scale = 26 / sum(map(float, radii.values()))

    def body(gear: str) -> Scene:
        scene, radius = Scene(message("The free body of the gear {gear}.", gear=gear)), 4 + scale * float(radii[gear])
        mesh = UP if gear == lower else DOWN
        push = mesh * (-1j if anticlockwise else 1j)
        scene.circle(0j, radius, SOLID)
        symbols.dot(scene, mesh * radius, "result")
        symbols.force(scene, mesh * radius, push, "F", pulls=True, length=13, colour="result")
        # The bearings' force.
        symbols.force(scene, 0j, -push, "F", pulls=True, length=radius + 5, colour="result")
        symbols.dot(scene, 0j)
        colour = "load" if gear == lower else "result"
        symbols.couple(
            scene, 0j, anticlockwise, torques[gear], side=-mesh, radius=radius + 2.5, sweep=80, colour=colour
        )
        out = push * (radius + 10)
        scene.line(push, out + push * 1.2, style=THIN)
        scene.line(mesh * radius + push * 19, mesh * radius + out + push * 1.2, style=THIN)
        symbols.dimension(scene, out, out + mesh * radius, radii[gear], named=True, side=push)
        scene.label(gear, 0j, -mesh, gap=1.4)
        return scene

    return beside(*map(body, sorted(radii, reverse=True)), gap=12)


def drive_shaft(lengths: Mapping[str, Var], powers: Mapping[str, Var], motor: str, bore: Expr) -> Scene:
    """With its motor, and a wheel for each power. Its diameter is not known, and `bore` is a share of that."""
    size = min(lengths.values())
    shaft = Shaft([Segment(length, Circle(size, bore * size), Elastic()) for length in lengths.values()], fixed="")
    wheels: dict[str, list[Caption]] = {node: [power] for node, power in powers.items() if power}
    wheels[motor] = [message("motor")]
    return BarSketch(shaft, dict.fromkeys(lengths, ()), dict(sorted(wheels.items())), motor).scene


def wheels_beyond(name: str, powers: Mapping[str, Var]) -> Scene:
    """The part of a drive shaft beyond a cut in the segment `name`, with the torque of each of its wheels."""
    scene = Scene(message("The part of the shaft beyond a cut in {name}.", name=name))
    away = LEFT if min(powers) <= name[0] else RIGHT
    at = {node: away * (24 + 34 * index) for index, node in enumerate(sorted(powers, reverse=away == LEFT))}
    scene.rectangle(2j, max(at.values(), key=abs) - 2j, SOLID)
    scene.line(2j, -2j, style=_CUT_FACE)
    symbols.force(scene, 0j, RIGHT, f"T_{{{name}}}", pulls=away == LEFT, colour="result", heads=2)
    for node, hub in at.items():
        scene.label(node, hub + DOWN * 6, DOWN)
        if powers[node]:
            scene.rectangle(hub - _FACE - 6j, hub + _FACE + 6j, DARK)
            symbols.force(scene, hub, LEFT, pulls=True, length=13, heads=2)
            scene.label(rf"{powers[node].tex}/\omega", hub + complex(-8.5, 2), UP, colour="load")
    return scene


def bonded_shaft(shaft: Shaft) -> Figure:
    """A tube round a core, beside its cross-section."""
    tube, core = named_segments(shaft).values()
    outer, inner = end_sections(tube)[0], end_sections(core)[0]
    assert isinstance(inner, Circle)
    side = BarSketch(shaft, {shaft.nodes: ()}).scene
    return beside(side, cross_section(outer, inner, 1, (tube.material.name, core.material.name), (SOLID, DARK)), gap=4)


def shared_torque(shaft: Shaft) -> Scene:
    """A slice at the loaded node, with the torques of a tube and of a solid part as they act."""
    [(node, load)] = node_loads(shaft).items()
    scene = Scene(message("The free body of a slice at {node}.", node=node))
    way, segments = RIGHT if stand_in(load) > 0 else LEFT, named_segments(shaft)
    is_bonded = len(shaft.segments) == 1
    # As in the shaft's own figure, the metal that comes first is the lighter.
    for (name, segment), shade in zip(segments.items(), (SOLID, DARK), strict=True):
        is_tube, out = bool(end_sections(segment)[0].bore), LEFT if name[1] == node else RIGHT
        half, reach = (6, 9) if is_tube else (4, 26 if is_bonded else 9)
        scene.rectangle(UP * half, out * reach + DOWN * half, shade)
        scene.line(out * reach + UP * half, out * reach + DOWN * half, style=_CUT_FACE)
        # The core hides the axis of the tube round it.
        foot = out * reach + (UP * 5.6 if is_tube and is_bonded else 0)
        scene.label("T_t" if is_tube else "T_s", foot + out * 7, UP, colour="result", gap=1.6)
        symbols.force(scene, foot, -way, pulls=out == -way, colour="result", heads=2)
    scene.rectangle(complex(-1, -8), complex(1, 8), HOLLOW)
    scene.label(node, DOWN * 8, DOWN)
    foot = RIGHT if is_bonded else UP * 10 - way * 5.5
    symbols.force(scene, foot, way, "T", pulls=way == RIGHT or not is_bonded, heads=2)
    return scene
