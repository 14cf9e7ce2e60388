"""LaTeX maths as Typst maths."""

import re
from functools import lru_cache

from freebody.errors import InputError
from freebody.figures.measure import BINARY, RELATIONS
from freebody.quantities.tex import Node, Nodes, read_maths

_FONTS = {"mathit": "italic", "boldsymbol": "bold", "mathcal": "cal", "mathsf": "sans"}
_ACCENTS = {"bar": "macron", "vec": "arrow", "ddot": "dot.double"}
_DELIMITERS = {"pmatrix": '"("', "bmatrix": '"["', "vmatrix": '"|"', "cases": '("{", none)'}
_SPACES = {0.17: "thin", 0.22: "med", 0.28: "thick", 1.0: "quad", 2.0: "wide"}
_SIGNS = {"|": 'class("normal", |)', "/": r"\/", "-": "−", "*": "∗", "!": 'class("normal", !)'}
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)", re.ASCII)
# As an argument without braces, only the first digit of a number counts.
_SPLITS_A_NUMBER = re.compile(r"(?:[\^_]|\\(?!cdot|times|quad)[a-zA-Z]+|[}\]])\s*\d")
_PRIME = ("sign", "′")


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
    kind = node[0]
    if kind in ("letter", "digits"):
        return f"upright({node[1]})" if "Α" <= node[1] <= "Ω" else str(node[1])
    if kind == "sign":
        sign = node[1]
        if sign == "∑":
            return "inline(∑)"
        return _SIGNS.get(sign) or (sign if sign in BINARY | RELATIONS - {":"} else f"\\{sign}")
    if kind == "space":
        return _SPACES.get(node[1]) or f"#h({node[1]}em)"
    if kind == "text":
        return string(node[1])
    if kind == "operator":
        return f"op({string(node[1])})"
    if node == ("group", ()):
        # As in LaTeX, a sign after it is spaced as an operator.
        return "#box()"
    if kind == "group":
        alone = len(node[1]) == 1 and node[1][0][0] == "sign" and node[1][0][1] in BINARY | RELATIONS | {","}
        return f'class("normal", {_row(node[1])})' if alone else _row(node[1])
    if kind == "font":
        inner = _row(node[2])
        special = {"mathrm": f"upright({inner})", "mathbf": f"bold(upright({inner}))"}
        special["boxed"] = f"#box(stroke: 0.4pt, inset: 2pt, outset: (y: 2pt), ${inner}$)"
        return special.get(node[1]) or f"{_FONTS[node[1]]}({inner})"
    if kind == "accent":
        return f"{_ACCENTS.get(node[1], node[1])}({_row(node[2])})"
    if kind == "fraction":
        fraction = f"frac({_row(node[2])}, {_row(node[3])})"
        return {"tfrac": f"inline({fraction})", "dfrac": f"display({fraction})"}.get(node[1], fraction)
    if kind == "root":
        return f"root({_row(node[1])}, {_row(node[2])})" if node[1] else f"sqrt({_row(node[2])})"
    if kind == "scripts":
        return _scripts(*node[1:])
    if kind == "fenced":
        opening, closing = ("zws" if end == "." else f"\\{end}" for end in node[1::2])
        return f"lr({opening} {_row(node[2])} {closing})"
    rows = "; ".join(", ".join(map(_row, row)) for row in node[2])
    return f"mat(delim: #{_DELIMITERS[node[1]]}, {rows})"


def _scripts(base: Node, lower: Nodes, upper: Nodes) -> str:
    if base == ("group", ()) and not lower and upper == (("sign", "∘"),):
        return "degree"
    primes = upper.count(_PRIME)
    attached = [f"br: {_row(lower)}"] if lower else []
    if upper == (("sign", "∘"),):
        return f"{_scripts(base, lower, ()) if lower else _node(base)} degree"
    if upper:
        rest = tuple(node for node in upper if node != _PRIME)
        raised = f"primes(#{primes})" if not rest else _row(upper)
        attached.append(f"{'tr' if primes else 't'}: {raised}")
    return f"attach({', '.join(['zws' if base == ('group', ()) else _node(base), *attached])})"
