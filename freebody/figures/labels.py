"""Label placement: each label takes the first of its spots that touches no line and no other label."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain

from freebody.figures.measure import measure
from freebody.figures.primitives import Bounds, Circle, Shape, Text
from freebody.records import record

CLEARANCE = 0.35
_FURTHER = (0.0, 0.8, 1.8, 3.0, 4.5)
# A shape after its bounds.
_Obstacle = tuple[float, float, float, float, Shape]


@record
class Label:
    """A spot is an anchor and the direction in which the label stands off it; 0 centres it there.

    Anchors are measured from the `origin`, so that labels can share their spots.
    """

    tex: str
    spots: tuple[tuple[complex, complex], ...]
    gap: float
    colour: str
    points: float
    optional: bool = False
    origin: complex = 0j


def place(labels: Sequence[Label], shapes: Sequence[Shape]) -> tuple[list[Text], list[Bounds], list[str]]:
    """The texts, their boxes, and the labels that had to be put on top of something."""
    obstacles = [(*shape.bounds, shape) for shape in shapes]
    texts: list[Text] = []
    boxes: list[Bounds] = []
    collisions: list[str] = []

    # Labels with the fewest spots choose first.
    for label in sorted(labels, key=lambda label: (label.optional, len(label.spots))):
        box = _first_free(_candidates(label), boxes, obstacles)
        if box is None:
            if label.optional:
                continue
            box = next(_candidates(label))
            collisions.append(label.tex)
        baseline = box[1] + measure(label.tex, label.points)[2]
        texts.append(Text(label.tex, complex((box[0] + box[2]) / 2, baseline), label.colour, label.points))
        boxes.append(box)
    return texts, boxes, collisions


def _first_free(candidates: Iterable[Bounds], taken: Sequence[Bounds], obstacles: Sequence[_Obstacle]) -> Bounds | None:
    # What blocked one spot often blocks the next, and so is tried first.
    blocking: list[_Obstacle] = []
    for box in candidates:
        wide = box[0] - CLEARANCE, box[1] - CLEARANCE, box[2] + CLEARANCE, box[3] + CLEARANCE
        left, bottom, right, top = wide
        for a, b, c, d in taken:
            if b < top and d > bottom and a < right + 0.5 and c > left - 0.5:
                break
        else:
            for a, b, c, d, shape in chain(blocking, obstacles):
                if a < right and c > left and b < top and d > bottom and _touches(shape, wide):
                    if not blocking or blocking[0][4] is not shape:
                        blocking = [(a, b, c, d, shape), *blocking[:2]]
                    break
            else:
                return box
    return None


def _candidates(label: Label) -> Iterator[Bounds]:
    width, height, depth = measure(label.tex, label.points)
    across, up, origin = width / 2, (height + depth) / 2, label.origin
    for further in _FURTHER:
        gap = label.gap + further
        for anchor, direction in label.spots:
            way, x, y = _leaning(direction)
            centre = origin + anchor + way * gap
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
    start = shape.points[-1 if shape.closed else 0]
    x0, y0 = start.real, start.imag
    for end in shape.points if shape.closed else shape.points[1:]:
        x1, y1 = end.real, end.imag
        if left < x1 < right and bottom < y1 < top:
            return True
        # Most pieces of an outline lie wholly to one side.
        is_near = (x0 >= left or x1 >= left) and (x0 <= right or x1 <= right)
        if is_near and (y0 >= bottom or y1 >= bottom) and (y0 <= top or y1 <= top):
            if x0 == x1 or y0 == y1:
                if (x0 != x1 or left < x0 < right) and (y0 != y1 or bottom < y0 < top):
                    return True
            elif _crosses(x0, x1 - x0, y0, y1 - y0, box):
                return True
        x0, y0 = x1, y1
    return False


def _crosses(x: float, run: float, y: float, rise: float, box: Bounds) -> bool:
    """Of a slanted line that lies wholly to no side of the box: it is level with the box while it is abreast of it."""
    left, bottom, right, top = box
    if run < 0:
        left, right = right, left
    if rise < 0:
        bottom, top = top, bottom
    return (left - x) / run <= (top - y) / rise and (bottom - y) / rise <= (right - x) / run
