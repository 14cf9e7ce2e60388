"""Label placement: each label takes the first of its spots that touches no line and no other label."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from freebody.figures.measure import measure
from freebody.figures.primitives import Bounds, Circle, Shape, Text
from freebody.records import record

CLEARANCE = 0.35
_FURTHER = (0.0, 0.8, 1.8, 3.0, 4.5)


@record
class Label:
    """A spot is an anchor and the direction in which the label stands off it; 0 centres it there."""

    tex: str
    spots: tuple[tuple[complex, complex], ...]
    gap: float
    colour: str
    points: float
    optional: bool = False


def place(labels: Sequence[Label], shapes: Sequence[Shape]) -> tuple[list[Text], list[Bounds], list[str]]:
    """The texts, their boxes, and the labels that had to be put on top of something."""
    obstacles = [(*shape.bounds, shape) for shape in shapes]
    texts: list[Text] = []
    boxes: list[Bounds] = []
    collisions: list[str] = []

    last_hit: list[Shape] = []

    def free(box: Bounds) -> bool:
        wide = box[0] - CLEARANCE, box[1] - CLEARANCE, box[2] + CLEARANCE, box[3] + CLEARANCE
        left, bottom, right, top = wide
        # What blocked one spot often blocks the next.
        if last_hit and _touches(last_hit[0], wide):
            return False
        for a, b, c, d in boxes:
            if b < top and d > bottom and a < right + 0.5 and c > left - 0.5:
                return False
        for a, b, c, d, shape in obstacles:
            if a < right and c > left and b < top and d > bottom and _touches(shape, wide):
                last_hit[:] = [shape]
                return False
        last_hit.clear()
        return True

    # Labels with the fewest spots choose first.
    for label in sorted(labels, key=lambda label: (label.optional, len(label.spots))):
        box = next(filter(free, _candidates(label)), None)
        if box is None:
            if label.optional:
                continue
            box = next(_candidates(label))
            collisions.append(label.tex)
        baseline = box[1] + measure(label.tex, label.points)[2]
        texts.append(Text(label.tex, complex((box[0] + box[2]) / 2, baseline), label.colour, label.points))
        boxes.append(box)
    return texts, boxes, collisions


def _candidates(label: Label) -> Iterator[Bounds]:
    width, height, depth = measure(label.tex, label.points)
    half = complex(width, height + depth) / 2
    across, up = half.real, half.imag
    for further in _FURTHER:
        gap = label.gap + further
        for anchor, direction in label.spots:
            way, x, y = _leaning(direction)
            centre = anchor + way * gap
            x, y = centre.real + x * across, centre.imag + y * up
            yield x - across, y - up, x + across, y + up


@lru_cache(maxsize=1024)
def _leaning(direction: complex) -> tuple[complex, float, float]:
    """A slanted direction puts a corner of the box by the anchor, a straight one an edge."""
    way = direction / abs(direction) if direction else 0j
    return way, max(-1.0, min(1.0, 2.5 * way.real)), max(-1.0, min(1.0, 2.5 * way.imag))


def _touches(shape: Shape, box: Bounds) -> bool:
    """Whether the shape's outline enters the box. A label may stand inside a large shape."""
    margin = shape.style.width / 2
    left, bottom, right, top = box = box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin
    if isinstance(shape, Circle):
        x, y = shape.centre.real, shape.centre.imag
        nearest = complex(max(left - x, 0, x - right), max(bottom - y, 0, y - top))
        farthest = complex(max(x - left, right - x), max(y - bottom, top - y))
        return abs(nearest) < shape.radius < abs(farthest)
    points = (*shape.points, shape.points[0]) if shape.closed else shape.points
    for start, end in pairwise(points):
        # Most pieces of an outline lie wholly to one side.
        if (start.real < left and end.real < left) or (start.real > right and end.real > right):
            continue
        if (start.imag < bottom and end.imag < bottom) or (start.imag > top and end.imag > top):
            continue
        if _crosses(start, end, box):
            return True
    return False


def _crosses(start: complex, end: complex, box: Bounds) -> bool:
    first, last = 0.0, 1.0
    for origin, step, low, high in (
        (start.real, end.real - start.real, box[0], box[2]),
        (start.imag, end.imag - start.imag, box[1], box[3]),
    ):
        if step:
            enters, leaves = (low - origin) / step, (high - origin) / step
            if step < 0:
                enters, leaves = leaves, enters
            first, last = enters if enters > first else first, leaves if leaves < last else last
            if first > last:
                return False
        elif not low < origin < high:
            return False
    return True
