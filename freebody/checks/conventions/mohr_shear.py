"""The proof of `mohr_shear`: each circle is measured on the page, against the solver of stress and strain."""

import re
from collections.abc import Iterator

from freebody.checks.conventions.proof import Pair, Proof
from freebody.figures.mohr import Plotted
from freebody.figures.primitives import Circle, Figure, Path
from freebody.mechanics.stress import Stress
from freebody.mechanics.structures.structure import stand_in
from freebody.problems.pages.blocks import ModelAnswer

_SHEAR_AXIS = re.compile(r"(\\tau|\\gamma/2)(\\[ ,].*)?")
_NEAR = 0.01  # mm


def _faults(pair: Pair) -> Iterator[str]:
    side = pair.chosen.mohr_shear
    upward = 1 if side == "up" else -1
    for block in pair.variant.solution:
        figure = block.figure if isinstance(block, ModelAnswer) else block
        if not isinstance(figure, Figure):
            continue
        for plotted in (model for model in figure.models if isinstance(model, Plotted)):
            circles = [shape for shape in figure.shapes if isinstance(shape, Circle)]
            circle = max(circles, key=lambda one: one.radius)
            if (_tip_of_shear_axis(figure) - circle.centre).imag * upward <= 0:
                yield f"the shear axis of a Mohr's circle does not point {side}"
            for name, normal, shear in _points(plotted):
                at = circle.centre + circle.radius * complex(normal, upward * shear)
                if not any(abs(dot.centre - at) < _NEAR for dot in circles if dot is not circle):
                    yield f"Mohr's circle does not have {name} where the solver puts it with shear {side}"
                elif _is_named_opposite(figure, name, at, 2 * circle.centre - at):
                    yield f"on Mohr's circle, {name} stands by the opposite point"


def _tip_of_shear_axis(figure: Figure) -> complex:
    """That of the arrowhead nearest to the axis's name."""
    name = next(text for text in figure.texts if _SHEAR_AXIS.fullmatch(text.tex))
    heads = (shape for shape in figure.shapes if isinstance(shape, Path) and shape.style.fill == "ink")
    return min((head.points[0] for head in heads), key=lambda tip: abs(tip - name.at))


def _points(plotted: Plotted) -> Iterator[tuple[str, float, float]]:
    """Each face with its normal and its shear component, from the centre and as shares of the radius."""
    if plotted.state is None:
        yield r"\tau_\mathrm{max}", 0, 1
        return
    x, y, xy = map(stand_in, (plotted.state.x, plotted.state.y, plotted.state.xy))
    stress = Stress(x, y, xy if isinstance(plotted.state, Stress) else xy / 2)
    radius = float(stress.max_in_plane_shear())
    for name, angle in plotted.faces.items():
        face = stress.rotated(stand_in(angle))
        yield name, (float(face.x) - (x + y) / 2) / radius, float(face.xy) / radius


def _is_named_opposite(figure: Figure, name: str, at: complex, opposite: complex) -> bool:
    places = [text.at for text in figure.texts if text.tex == name or text.tex.startswith(rf"{name}\,(")]
    return bool(places) and all(abs(place - opposite) < abs(place - at) for place in places)


PROOF = Proof("mohr_shear", ("up", "down"), _faults)
