"""A rigid beam on rods and posts. Lengths are to one scale."""

from collections.abc import Mapping
from itertools import pairwise

from freebody.figures import symbols
from freebody.figures.members.bars import LINE_HEIGHT, draw_segment, end_sections, sizes, write_lines
from freebody.figures.primitives import CURVE, DARK, DASHED, GHOST, THIN, Figure
from freebody.figures.scene import DOWN, LEFT, RIGHT, UP, Caption, Scene
from freebody.figures.words import material_name, word
from freebody.mechanics.members.bars import RigidBeam, Segment, depth_of
from freebody.mechanics.structures.structure import stand_in
from freebody.messages import Text, message, sentences
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import Var, expr

_HALF = 1.6
_HANGING = 9.0


def _places(beam: RigidBeam) -> tuple[dict[str, complex], float]:
    xs = {node: stand_in(x) for node, x in beam.stations.items()}
    longest = max((stand_in(rod.length) for rod in (*beam.rods.values(), *beam.posts.values())), default=0)
    scale = 1 / max((max(xs.values()) - min(xs.values())) / 85, longest / 36)
    return {node: complex(xs[node] * scale) for node in sorted(xs, key=xs.__getitem__)}, scale


def _later_rod(scene: Scene, foot: complex, length: float, width: float, note: Text) -> None:
    """Dashed, with its support, above a point of the beam."""
    top = foot + UP * length
    scene.rectangle(foot - width / 2, top + width / 2, DASHED)
    symbols.ground(scene, top, UP, 9)
    scene.label(word(note), top, UP, gap=2, points=8.5)


def draw_rigid_beam(beam: RigidBeam, later: Mapping[str, Segment], note: Text) -> Figure:
    """A beam without a pivot, under downward loads. `later` are rods that only some parts have; they bear the note."""
    at, scale = _places(beam)
    held = [message("A rod holds it at {node}.", node=node) for node in beam.rods]
    held += [message("A post holds it at {node}.", node=node) for node in beam.posts]
    scene = Scene(sentences(message("A rigid beam {name}.", name="".join(at)), *held))
    first, *_, last = at.values()
    rods = {**beam.rods, **beam.posts}
    thickest = max((stand_in(depth_of(end)) for rod in rods.values() for end in end_sections(rod)), default=1)
    lowest = dict.fromkeys(at, _HALF)
    for node, rod in rods.items():
        way, out = UP if node in beam.rods else DOWN, LEFT if at[node].real < (first + last).real / 2 else RIGHT
        near = at[node] + way * _HALF
        far = near + way * stand_in(rod.length) * scale
        draw_segment(scene, rod, near, far, 3.2 / thickest, "solid")
        symbols.ground(scene, far, way, 9)
        symbols.hinge(scene, far - way * 1.4, 0.6)
        lines: list[Caption] = [word(material_name(rod.material.name))] if rod.material.name else []
        lines += [*sizes(end_sections(rod)[0]), expr(rod.length)]
        middle = near + way * max(abs(far - near) / 2, LINE_HEIGHT * len(lines) / 2 + 1)
        write_lines(scene, lines, middle + out * 4.5 + UP * LINE_HEIGHT * len(lines) / 2, out)
        if way == DOWN:
            lowest[node] = 1.5 - far.imag
    for node, rod in later.items():
        width = 3.2 / thickest * stand_in(depth_of(end_sections(rod)[0]))
        _later_rod(scene, at[node] + UP * _HALF, stand_in(rod.length) * scale, width, note)
    scene.rectangle(first - complex(3, _HALF), last + complex(3, _HALF), DARK)
    for node in rods:
        symbols.hinge(scene, at[node])
    for node, load in beam.loads.items():
        symbols.force(scene, at[node] + DOWN * _HALF, DOWN, pulls=True, length=_HANGING)
        scene.label(expr(load), at[node] + DOWN * _HANGING, [RIGHT, LEFT], colour="load", gap=1.6)
        lowest[node] = _HALF + _HANGING
    level = DOWN * (max(lowest.values()) + 8)
    for node, place in at.items():
        scene.line(place + DOWN * (lowest[node] + 1), place + level + DOWN * 1.2, style=THIN)
        if place in (first, last):
            out = LEFT if place == first else RIGHT
            scene.label(node, place + out * 3, [out, out + DOWN, out + UP])
        else:
            scene.label(node, place + DOWN * _HALF, [DOWN + RIGHT, DOWN + LEFT])
    for left, right in pairwise(at):
        apart = collect(expr(beam.stations[right]) - expr(beam.stations[left]))
        symbols.dimension(scene, at[left] + level, at[right] + level, apart)
    return scene.finish()


def free_beam(beam: RigidBeam) -> Scene:
    """Cut from its rods and posts, whose forces are drawn as tension."""
    scene, at = Scene(message("The free body of the rigid beam.")), _places(beam)[0]
    first, *_, last = at.values()
    scene.rectangle(first - complex(3, _HALF), last + complex(3, _HALF), DARK)
    for node, place in at.items():
        if node in beam.rods or node in beam.posts:
            way = UP if node in beam.rods else DOWN
            symbols.force(scene, place, way, pulls=True, length=_HALF + _HANGING, colour="result")
            scene.label(f"N_{node}", place + way * _HANGING, [RIGHT, LEFT], colour="result", gap=1.6)
            symbols.hinge(scene, place)
        if node in beam.loads:
            symbols.force(scene, place + DOWN * _HALF, DOWN, pulls=True, length=_HANGING)
            scene.label(expr(beam.loads[node]), place + DOWN * _HANGING, [RIGHT, LEFT], colour="load", gap=1.6)
        scene.label(node, place + UP * _HALF, [UP + LEFT, UP + RIGHT], gap=1.2)
    _distances(scene, beam, at, DOWN * (_HALF + _HANGING + 7))
    return scene


def _distances(scene: Scene, beam: RigidBeam, at: Mapping[str, complex], level: complex) -> None:
    for place in at.values():
        scene.line(place + level + UP * 3, place + level + DOWN * 1.2, style=THIN)
    for left, right in pairwise(at):
        apart = collect(expr(beam.stations[right]) - expr(beam.stations[left]))
        symbols.dimension(scene, at[left] + level, at[right] + level, apart, named=True)


def tilted(beam: RigidBeam, drops: Mapping[str, Var], sign: int = 1) -> Scene:
    """The beam before and after it moves, with the downward displacements of its stations exaggerated.

    With a `sign` of -1 they count upward.
    """
    scene = Scene(message("The beam in its tilted position, exaggerated."))
    at = _places(beam)[0]
    scale = sign * 14 / max(abs(float(drop)) for drop in drops.values())
    moved = {node: at[node] + DOWN * scale * float(drops[node]) for node in at}
    scene.line(*at.values(), style=GHOST)
    scene.line(*moved.values(), style=CURVE)
    for node in at:
        scene.line(at[node], moved[node], style=THIN)
        scene.label(node, at[node], UP)
        scene.label(drops[node].tex, moved[node], DOWN, colour="result", gap=1.4)
    _distances(scene, beam, at, DOWN * 24)
    return scene
