"""The size of typeset maths, estimated from Computer Modern's metrics without typesetting it."""

from functools import cache, lru_cache

from freebody.quantities.tex import read_maths
from freebody.quantities.tex_nodes import (
    Accent,
    Digits,
    Fenced,
    Font,
    Frac,
    Group,
    Letter,
    Matrix,
    Node,
    Nodes,
    Operator,
    Root,
    Scripts,
    Sign,
    Space,
    Text,
)

MM_PER_POINT = 25.4 / 72
RELATIONS = frozenset("=<>≤≥≠≈≡∼≃∝≪≫→←⇒⟹⇔⟺↔:")
BINARY = frozenset("+-⋅×±∓÷")
_BEFORE_A_LEADING_SIGN = RELATIONS | BINARY | frozenset("([,")

# Width, height and depth, in em.
Box = tuple[float, float, float]


def _widths(groups: dict[str, float]) -> dict[str, float]:
    return {char: width for chars, width in groups.items() for char in chars}


_ITALIC = _widths(
    {
        "il": 0.34,
        "tj": 0.4,
        "cesrzqgobε": 0.48,
        "m": 0.88,
        "w": 0.74,
        "I": 0.52,
        "J": 0.64,
        "MW": 1.08,
        "HNKX": 0.91,
    }
)
_UPRIGHT = _widths(
    {"il.,:;'!′|[]": 0.28, "fj ": 0.33, "trs()I⟨⟩": 0.39, "cez": 0.45, "aog/∘": 0.5, "m%": 0.84, "w": 0.72}
    | {"MW∑∞": 1.0, "kvxy": 0.53}
)
_SAME_WIDTH = bytes.maketrans(b"123456789", b"0" * 9)
_DESCENDING = frozenset("fgjpqyQβγζημξρφϕχψ,()[]/|")


def with_like_digits(maths: str) -> str:
    """All digits are equally wide, so with zeros for them one student's maths stands for many others'."""
    return maths.encode(errors="surrogatepass").translate(_SAME_WIDTH).decode(errors="surrogatepass")


@lru_cache(maxsize=4096)
def measure(maths: str, points: float) -> Box:
    """Width, height above the baseline and depth below it, in mm."""
    width, height, depth = _in_em(with_like_digits(maths))
    em = points * MM_PER_POINT
    return width * em, height * em, depth * em


@lru_cache(maxsize=16384)
def _in_em(maths: str) -> Box:
    return _row(read_maths(maths), upright=False, script=False)


def spacing(nodes: Nodes, at: int) -> float:
    """The space on each side of a sign, in em. A leading minus has none."""
    node = nodes[at]
    if not isinstance(node, Sign):
        return 0.0
    if node.char in RELATIONS:
        return 0.28
    if node.char not in BINARY or not at:
        return 0.0
    before = nodes[at - 1]
    return 0.0 if isinstance(before, Sign) and before.char in _BEFORE_A_LEADING_SIGN else 0.22


def _row(nodes: Nodes, upright: bool, script: bool) -> Box:
    width = height = depth = 0.0
    for at, node in enumerate(nodes):
        w, h, d = _box(node, upright, script)
        width += w + (0 if script else 2 * spacing(nodes, at))
        height, depth = max(height, h), max(depth, d)
    return width, height, depth


def _box(node: Node, upright: bool, script: bool) -> Box:
    # Most nodes are of these few kinds, and isinstance is quicker than a class pattern.
    if isinstance(node, Letter):
        return _upright_box(node.char, 0.0) if upright else _italic_box(node.char)
    if isinstance(node, Digits):
        return 0.5 * len(node.text) - 0.22 * node.text.count("."), 0.68, 0.0
    if isinstance(node, (Sign, Text)):
        text = node.char if isinstance(node, Sign) else node.text
        return _upright_box(text, 0.17 if text == "," and not script else 0.0)
    match node:
        case Scripts(base, lower, upper):
            w, h, d = _box(base, upright, script)
            lower_width, _, lower_depth = _row(lower, upright, True)
            upper_width, _, _ = _row(upper, upright, True)
            height = max(h, 0.9) if upper else h
            depth = max(d, 0.2 + 0.7 * lower_depth) if lower else d
            return w + 0.78 * max(lower_width, upper_width) + 0.04, height, depth
        case Space(em):
            return em, 0.0, 0.0
        case Operator(word):
            return _upright_box(word, padding=0.17)
        case Group(nodes):
            return _row(nodes, upright, script)
        case Font(command, nodes):
            w, h, d = _row(nodes, upright or command in ("mathrm", "mathbf"), script)
            return w * (1.15 if command == "mathbf" else 1), h, d
        case Accent(_, nodes):
            w, h, d = _row(nodes, upright, script)
            return w, h + 0.15, d
        case Frac(command, above, below):
            size = 0.78 if command == "tfrac" else 1.0
            above_width, above_height, above_depth = _row(above, upright, script)
            below_width, below_height, below_depth = _row(below, upright, script)
            width = size * max(above_width, below_width) + 0.24
            return width, 0.4 + size * (above_height + above_depth), size * (below_height + below_depth)
        case Root(nodes=nodes) | Fenced(nodes=nodes):
            w, h, d = _row(nodes, upright, script)
            return w + (0.85 if isinstance(node, Root) or h < 1 else 1.4), h + 0.15, d + 0.1
        case Matrix(_, rows):
            width = max(sum(_row(cell, upright, script)[0] + 1 for cell in row) for row in rows)
            return width + 1, 0.6 * len(rows) + 0.25, 0.6 * len(rows) - 0.25


@cache
def _italic_box(char: str) -> Box:
    width = _ITALIC.get(char, 0.8 if char.isupper() else 0.58)
    return width, 0.7, 0.2 if char in _DESCENDING else 0.0


@lru_cache(maxsize=1024)
def _upright_box(text: str, padding: float) -> Box:
    width = sum(_UPRIGHT.get(char, 0.56 if char.islower() or char.isdigit() else 0.77) for char in text)
    return width + padding, 0.72, 0.0 if _DESCENDING.isdisjoint(text) else 0.23
