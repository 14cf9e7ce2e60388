"""Stacking pieces on pages."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from freebody.render.composing import NotComposable
from freebody.render.composing.proofs import Frame, Piece

# Each piece with the height of its top above the page's foot.
Page = list[tuple[Piece, float]]
_ROUNDING = 0.1  # point


def paginated(pieces: Sequence[Piece], frame: Frame) -> list[Page]:
    """No piece is split, and a sticky one stays with the next if one page can hold both."""
    gaps = [0.0, *(_gap(upper, lower, frame) for upper, lower in pairwise(pieces))]
    pages: list[Page] = [[]]
    room = whole = frame.top - frame.bottom
    for group in _stuck_together(pieces):
        for at in group:
            needing_room = group if at == group[0] else [at]
            # However tall a piece is, Typst reports no more than the page's height.
            if pieces[at].height > whole - _ROUNDING:
                raise NotComposable
            if pages[-1] and sum(gaps[later] + pieces[later].height for later in needing_room) > room:
                pages.append([])
                room = whole
            room -= gaps[at] if pages[-1] else 0
            pages[-1].append((pieces[at], frame.bottom + room))
            room -= pieces[at].height
    return pages


def _gap(upper: Piece, lower: Piece, frame: Frame) -> float:
    if lower.spacing.is_flush:
        return 0
    asked = [gap for gap in (upper.spacing.below, lower.spacing.above) if gap is not None]
    return max(asked, default=frame.paragraph_gap)


def _stuck_together(pieces: Sequence[Piece]) -> Iterator[range]:
    start = 0
    for end, piece in enumerate(pieces, 1):
        if not piece.spacing.is_sticky or end == len(pieces):
            yield range(start, end)
            start = end
