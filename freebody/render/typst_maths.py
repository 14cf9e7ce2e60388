"""LaTeX maths as Typst maths."""

import re
from functools import lru_cache

from freebody.errors import InputError
from freebody.figures.measure import BINARY, RELATIONS
from freebody.quantities.tex import read_maths
from freebody.quantities.tex_nodes import (
    EMPTY,
    PRIME,
    RING,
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

_FONTS = {"mathit": "italic", "boldsymbol": "bold", "mathcal": "cal", "mathsf": "sans"}
_ACCENTS = {"bar": "macron", "vec": "arrow", "ddot": "dot.double"}
_DELIMITERS = {"pmatrix": '"("', "bmatrix": '"["', "vmatrix": '"|"', "cases": '("{", none)'}
_SPACES = {0.17: "thin", 0.22: "med", 0.28: "thick", 1.0: "quad", 2.0: "wide"}
_SIGNS = {"|": 'class("normal", |)', "/": r"\/", "-": "−", "*": "∗", "!": 'class("normal", !)', "∑": "inline(∑)"}
_UNESCAPED = BINARY | RELATIONS - {":"}
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)", re.ASCII)
# As an argument without braces, only the first digit of a number counts.
_SPLITS_A_NUMBER = re.compile(r"(?:[\^_]|\\(?!cdot|times|quad)[a-zA-Z]+|[}\]])\s*\d")


@lru_cache(maxsize=8192)
def typst_maths(tex: str) -> str:
    """Students' formulas differ mostly in their numbers, so each form is converted once, with marks for those."""
    if _SPLITS_A_NUMBER.search(tex):
        return _row(read_maths(tex))
    pieces = _NUMBER.split(tex)
    numbers = pieces[1::2]
    try:
        form = _form(tuple(pieces[::2]))
    except InputError:
        return _row(read_maths(tex))  # to name the maths as it was written
    return "".join([piece if isinstance(piece, str) else numbers[piece] for piece in form])


@lru_cache(maxsize=8192)
def _form(between: tuple[str, ...]) -> list[str | int]:
    """Typst source, with the index of a number wherever one stands."""
    marked = between[0] + "".join(f"77{at:05}{piece}" for at, piece in enumerate(between[1:]))
    pieces = re.split(r"77(\d{5})", _row(read_maths(marked)))
    return [int(piece) if at % 2 else piece for at, piece in enumerate(pieces)]


def string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _row(nodes: Nodes) -> str:
    pieces = [_node(node) for node in nodes]
    # Typst keeps the spaces around quoted text, so those that only separate tokens must go.
    joined = "".join(
        piece if not at or piece[:1] == '"' or (pieces[at - 1][-1:] == '"' and piece[:1] not in "(") else f" {piece}"
        for at, piece in enumerate(pieces)
    )
    return joined or "zws"


def _node(node: Node) -> str:
    # Most nodes are of these three kinds, and isinstance is quicker than a class pattern.
    if isinstance(node, Letter):
        return f"upright({node.char})" if node.is_greek_capital else node.char
    if isinstance(node, Digits):
        return node.text
    if isinstance(node, Sign):
        return _SIGNS.get(node.char) or (node.char if node.char in _UNESCAPED else f"\\{node.char}")
    match node:
        case Scripts():
            return _scripts(node.base, node.lower, node.upper)
        case Space(em):
            return _SPACES.get(em) or f"#h({em}em)"
        case Text(text):
            return string(text)
        case Operator(word):
            return f"op({string(word)})"
        case Group([]):
            # As in LaTeX, a sign after it is spaced as an operator.
            return "#box()"
        case Group([Sign(char)]) if char in BINARY | RELATIONS | {","}:
            return f'class("normal", {_row(node.nodes)})'
        case Group(nodes):
            return _row(nodes)
        case Font(command, nodes):
            inner = _row(nodes)
            special = {"mathrm": f"upright({inner})", "mathbf": f"bold(upright({inner}))"}
            special["boxed"] = f"#box(stroke: 0.4pt, inset: 2pt, outset: (y: 2pt), ${inner}$)"
            return special.get(command) or f"{_FONTS[command]}({inner})"
        case Accent(command, nodes):
            return f"{_ACCENTS.get(command, command)}({_row(nodes)})"
        case Frac(command, above, below):
            fraction = f"frac({_row(above)}, {_row(below)})"
            return {"tfrac": f"inline({fraction})", "dfrac": f"display({fraction})"}.get(command, fraction)
        case Root(index, nodes):
            return f"root({_row(index)}, {_row(nodes)})" if index else f"sqrt({_row(nodes)})"
        case Fenced(opening, nodes, closing):
            return f"lr({_bracket(opening)} {_row(nodes)} {_bracket(closing)})"
        case Matrix(environment, rows):
            cells = "; ".join(", ".join(map(_row, row)) for row in rows)
            return f"mat(delim: #{_DELIMITERS[environment]}, {cells})"


def _bracket(char: str) -> str:
    return "zws" if char == "." else f"\\{char}"


def _scripts(base: Node, lower: Nodes, upper: Nodes) -> str:
    if upper == (RING,):
        if lower:
            return f"{_scripts(base, lower, ())} degree"
        return "degree" if base == EMPTY else f"{_node(base)} degree"
    attached = ["zws" if base == EMPTY else _node(base)]
    # In the order in which Typst draws them, which `composing` counts on.
    if upper:
        primes = upper.count(PRIME)
        raised = f"primes(#{primes})" if primes == len(upper) else _row(upper)
        attached.append(f"{'tr' if primes else 't'}: {raised}")
    if lower:
        attached.append(f"br: {_row(lower)}")
    return f"attach({', '.join(attached)})"
