"""Extension lines, which lead from a node to its dimension line without being taken for a member."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from freebody.figures.measure import measure
from freebody.figures.primitives import THIN, Path, Shape, Style, Text
from freebody.figures.scene import Scene

_PROJECTION = Style("faint", 0.14, dash="dashed")

Gap = tuple[float, float]  # distances from the start of the line


def extension(scene: Scene, start: complex, foot: complex, out: complex, values: Iterable[Text], dashed: bool) -> None:
    """A line along `out`, broken where it meets a member, an arrow or one of the `values`."""
    length = ((foot - start) / out).real + 1.2
    gaps = sorted([*_at_texts(values, start, out), *_at_shapes(scene.shapes, start, out)])
    pieces, reached = [], 1.0
    for opens, closes in [*(gap for gap in gaps if gap[0] < length - 2), (length, 0.0)]:
        if opens > reached + 1.5:
            pieces.append((reached, opens))
        reached = max(reached, min(closes, length - 2))
    for first, last in pieces:
        scene.line(start + out * last, start + out * first, style=_PROJECTION if dashed else THIN)


def _at_texts(texts: Iterable[Text], start: complex, out: complex) -> Iterator[Gap]:
    for text in texts:
        width, height, depth = measure(text.tex, text.points)
        middle = (text.at + 0.5j * (height - depth) - start) / out
        # A level line that came close to a label would read as its minus sign.
        half = complex(width + (6.0 if out.real else 1.4), height + depth + 1.4) / 2 / out
        if abs(middle.imag) < abs(half.imag) and middle.real > 0:
            yield middle.real - abs(half.real), middle.real + abs(half.real)


def _at_shapes(shapes: Iterable[Shape], start: complex, out: complex) -> Iterator[Gap]:
    for shape in shapes:
        if not isinstance(shape, Path) or shape.style.width < 0.2:
            continue
        left, bottom, right, top = shape.bounds
        if not (left - 0.4 < start.real < right + 0.4 if out.imag else bottom - 0.4 < start.imag < top + 0.4):
            continue
        reach = shape.style.width / 2 + 0.4
        for a, b in pairwise((point - start) / out for point in shape.points):
            if min(a.imag, b.imag) < reach and max(a.imag, b.imag) > -reach:
                rise = b.imag - a.imag
                shares = [(side - a.imag) / rise for side in (-reach, reach)] if abs(rise) > 1e-9 else [0.0, 1.0]
                first, last = sorted((a + (b - a) * min(1.0, max(0.0, share))).real for share in shares)
                if last > 0:
                    yield first - reach, last + reach
