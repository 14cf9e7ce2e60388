"""The size of typeset maths, estimated from Computer Modern's metrics without typesetting it."""

from functools import lru_cache

from freebody.quantities.tex import Node, Nodes, read_maths

MM_PER_POINT = 25.4 / 72
RELATIONS = frozenset("=<>≤≥≠≈≡∼≃∝≪≫→←⇒⟹⇔⟺↔:")
BINARY = frozenset("+-⋅×±∓÷")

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
_SAME_WIDTH = str.maketrans("123456789", "0" * 9)
_DESCENDING = frozenset("fgjpqyQβγζημξρφϕχψ,()[]/|")


@lru_cache(maxsize=4096)
def measure(maths: str, points: float) -> Box:
    """Width, height above the baseline and depth below it, in mm."""
    width, height, depth = _in_em(maths.translate(_SAME_WIDTH))
    em = points * MM_PER_POINT
    return width * em, height * em, depth * em


@lru_cache(maxsize=16384)
def _in_em(maths: str) -> Box:
    return _row(read_maths(maths), upright=False, script=False)


def spacing(nodes: Nodes, at: int) -> float:
    """The space on each side of a sign, in em. A leading minus has none."""
    if nodes[at][0] != "sign":
        return 0.0
    if nodes[at][1] in RELATIONS:
        return 0.28
    before = nodes[at - 1] if at else ("sign", "(")
    leading = before[0] == "sign" and (before[1] in "([," or before[1] in RELATIONS | BINARY)
    return 0.22 if nodes[at][1] in BINARY and not leading else 0.0


def _row(nodes: Nodes, upright: bool, script: bool) -> Box:
    width = height = depth = 0.0
    for at, node in enumerate(nodes):
        w, h, d = _box(node, upright, script)
        width += w + (0 if script else 2 * spacing(nodes, at))
        height, depth = max(height, h), max(depth, d)
    return width, height, depth


def _box(node: Node, upright: bool, script: bool) -> Box:
    kind = node[0]
    if kind == "digits":
        return 0.5 * len(node[1]) - 0.22 * node[1].count("."), 0.68, 0.0
    if kind == "letter" and not upright:
        char = node[1]
        return _ITALIC.get(char, 0.8 if char.isupper() else 0.58), 0.7, 0.2 * (char in _DESCENDING)
    if kind in ("letter", "sign", "text", "operator"):
        width = sum(_UPRIGHT.get(char, 0.56 if char.islower() or char.isdigit() else 0.77) for char in node[1])
        padding = 0.17 * (kind == "operator" or (node[1] == "," and not script))
        return width + padding, 0.72, 0.23 * bool(_DESCENDING & set(node[1]))
    if kind == "space":
        return node[1], 0.0, 0.0
    if kind in ("group", "font", "accent"):
        w, h, d = _row(node[-1], upright or node[1] in ("mathrm", "mathbf"), script)
        return w * (1.15 if node[1] == "mathbf" else 1), h + 0.15 * (kind == "accent"), d
    if kind == "scripts":
        w, h, d = _box(node[1], upright, script)
        lower, upper = (_row(nodes, upright, True) for nodes in node[2:])
        width = w + 0.78 * max(lower[0], upper[0]) + 0.04
        return width, max(h, 0.9 * bool(node[3])), max(d, (0.2 + 0.7 * lower[2]) * bool(node[2]))
    if kind == "fraction":
        size = 0.78 if node[1] == "tfrac" else 1.0
        above, below = (_row(nodes, upright, script) for nodes in node[2:])
        height, depth = 0.4 + size * sum(above[1:]), size * sum(below[1:])
        return size * max(above[0], below[0]) + 0.24, height, depth
    if kind in ("root", "fenced"):
        w, h, d = _row(node[2], upright, script)
        return w + (0.85 if kind == "root" or h < 1 else 1.4), h + 0.15, d + 0.1
    rows = [[_row(cell, upright, script)[0] + 1 for cell in row] for row in node[2]]
    return max(map(sum, rows)) + 1, 0.6 * len(rows) + 0.25, 0.6 * len(rows) - 0.25
