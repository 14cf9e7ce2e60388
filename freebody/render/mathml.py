"""LaTeX maths as MathML Core."""

from functools import lru_cache
from html import escape

from freebody.quantities.tex import Node, Nodes, read_maths

_ACCENTS = {"bar": "¯", "overline": "‾", "hat": "^", "tilde": "~", "vec": "→", "dot": "˙", "ddot": "¨"}
_FENCES = {"pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "cases": "{."}
_STYLES = {"mathbf": "font-weight:bold", "boldsymbol": "font-weight:bold", "boxed": "border:1px solid;padding:.2em"}
_FRACTIONS = {"tfrac": ' displaystyle="false"', "dfrac": ' displaystyle="true"'}


@lru_cache(maxsize=8192)
def mathml(tex: str, display: bool = False) -> str:
    """An inline element; `display` gives it full-size fractions."""
    style = ' displaystyle="true"' * display
    return f"<math{style}>{_row(read_maths(tex), False)}</math>"


def _row(nodes: Nodes, upright: bool) -> str:
    if upright and len(nodes) > 1 and all(node[0] == "letter" for node in nodes):
        return f"<mi>{''.join(node[1] for node in nodes)}</mi>"
    pieces = [_node(node, upright) for node in nodes]
    for at, node in enumerate(nodes):
        # A minus after a bracket or a relation is a sign, and takes no space.
        if node == ("sign", "-") and at and nodes[at - 1][0] in ("sign", "space") and nodes[at - 1][1] not in [*")]|!"]:
            pieces[at] = '<mo form="prefix">−</mo>'
    return pieces[0] if len(pieces) == 1 else f"<mrow>{''.join(pieces)}</mrow>"


def _fenced(opening: str, inside: str, closing: str) -> str:
    ends = ["" if end == "." else f"<mo>{end}</mo>" for end in (opening, closing)]
    return f"<mrow>{ends[0]}{inside}{ends[1]}</mrow>"


def _node(node: Node, upright: bool) -> str:
    kind = node[0]
    if kind == "letter":
        return f'<mi mathvariant="normal">{node[1]}</mi>' if upright or "Α" <= node[1] <= "Ω" else f"<mi>{node[1]}</mi>"
    if kind == "digits":
        return f"<mn>{node[1]}</mn>"
    if node == ("sign", "∂"):
        return '<mi mathvariant="normal">∂</mi>'
    if kind == "sign":
        tight = ' lspace="0" rspace="0"' * (node[1] in "/|%′")
        fixed = ' stretchy="false"' * (node[1] in "()[]{}|⟨⟩") + ' largeop="false"' * (node[1] == "∑")
        return f"<mo{tight}{fixed}>{escape(node[1].replace('-', '−'))}</mo>"
    if kind == "space":
        return f'<mspace width="{max(node[1], 0)}em"></mspace>'
    if kind == "text":
        return f"<mtext>{escape(node[1]).replace(' ', '&#160;')}</mtext>"
    if kind == "operator":
        return f'<mo lspace="0.17em" rspace="0.12em" movablelimits="false">{escape(node[1])}</mo>'
    if kind == "group":
        return "<mn>,</mn>" if node[1] == (("sign", ","),) else _row(node[1], upright)
    if kind == "font":
        inside = _row(node[2], node[1] in ("mathrm", "mathbf", "mathsf"))
        return f'<mrow style="{_STYLES[node[1]]}">{inside}</mrow>' if node[1] in _STYLES else inside
    if kind == "accent":
        if node[1] == "underline":
            return f"<munder>{_row(node[2], upright)}<mo>_</mo></munder>"
        return f'<mover accent="true">{_row(node[2], upright)}<mo>{_ACCENTS[node[1]]}</mo></mover>'
    if kind == "fraction":
        return f"<mfrac{_FRACTIONS.get(node[1], '')}>{_row(node[2], upright)}{_row(node[3], upright)}</mfrac>"
    if kind == "root":
        inside = _row(node[2], upright)
        return f"<mroot>{inside}{_row(node[1], upright)}</mroot>" if node[1] else f"<msqrt>{inside}</msqrt>"
    if kind == "scripts":
        base = _node(node[1], upright)
        if not node[2] and node[3] == (("sign", "∘"),):
            return f"<mrow>{base}<mtext>°</mtext></mrow>"
        if node[3] and set(node[3]) == {("sign", "′")} and not node[2]:
            return f"<mrow>{base}<mtext>{'′' * len(node[3])}</mtext></mrow>"
        tag = "m" + "sub" * bool(node[2]) + "sup" * bool(node[3])
        scripts = "".join(_row(script, upright) for script in node[2:] if script)
        return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base
    if kind == "fenced":
        return _fenced(node[1], _row(node[2], upright), node[3])
    rows = ("".join(f"<mtd>{_row(cell, upright)}</mtd>" for cell in row) for row in node[2])
    table = "".join(f"<mtr>{row}</mtr>" for row in rows)
    return _fenced(_FENCES[node[1]][0], f"<mtable>{table}</mtable>", _FENCES[node[1]][1])
