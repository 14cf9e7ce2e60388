"""The proof of `symbols`: the pages are read back beside those with the usual letters, symbol by symbol.

They are read by the typesetter's own reader. What a letter stands for is told by its value's dimension, wherever that
can tell.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from freebody.checks.conventions.proof import Pair, Proof
from freebody.conventions import Symbols
from freebody.messages import maths_in_prose
from freebody.problems.conventions.symbols import QUANTITY, PageSymbols, course_names
from freebody.problems.variant import Variant
from freebody.problems.vetting.loose_words import texts_of
from freebody.quantities import tex_nodes as tex
from freebody.quantities.printing import name_tex
from freebody.quantities.tex import read_maths
from freebody.quantities.units import unit

EUROPEAN = Symbols("Q", "S", "W", "I_T")
# V is missing, as a vertical force has the dimension of a shear force.
_SIZES = {letter: unit(size).dimension for letters, size in (("QSWZ", "m^3"), ("J", "m^4")) for letter in letters}


class _Read(NamedTuple):
    """A capital letter, with its first subscript."""

    letter: str
    subscript: str = ""

    def __str__(self) -> str:
        return f"{self.letter}_{self.subscript}" if self.subscript else self.letter


def _faults(pair: Pair) -> Iterator[str]:
    variant, page = pair.variant, pair.variant.symbols
    assert page, "the course has symbols"
    names = course_names(page.chosen)
    printed = _printed_as(variant, names.values())
    own = [*(var.tex for var in page.values), *map(name_tex, page.points), *_maths(page.texts)]
    for symbol in (symbol for maths in own for symbol in _symbols(read_maths(maths), ())):
        printed.pop(symbol, None)
    meanings: dict[str, set[str]] = defaultdict(set)
    for old, forms in sorted(printed.items()):
        quantity = _quantity(old, variant, page)
        families = {str(new) if str(new) in names.values() else new.letter for new in forms}
        if len(families) > 1:
            yield f"{old} is printed in two ways, as {' and as '.join(sorted(families))}"
        elif quantity in names and families != {names[quantity]} and (old.letter, names[quantity]) != ("Z", "S"):
            yield f"{old} is a {quantity}, but it is printed as {min(families)} and not as {names[quantity]}"
        elif not quantity and old.letter not in families and families & {*names.values()}:
            yield f"{old} is none of the course's quantities, but it is printed as {min(families)}"
        for family in families:
            meanings[family].add(quantity or str(old))
    own_letters = {symbol.letter for maths in own for symbol in _symbols(read_maths(maths), ())}
    for quantity, name in names.items():
        # The lecturer is told of a letter of their own, and a usual letter is as it always was.
        is_ours = name not in own_letters and QUANTITY.get(name) != quantity
        if is_ours and quantity in meanings[name] and (others := meanings[name] - {quantity}):
            yield f"{name} stands both for the {quantity} and for what is usually {min(others)}"


def _quantity(symbol: _Read, variant: Variant, page: PageSymbols) -> str:
    for var in variant.variables.values():
        if var.dimension != unit("").dimension and next(_symbols(read_maths(var.tex), ()), None) == symbol:
            if symbol.letter in _SIZES and var.tex[0] == symbol.letter:
                return QUANTITY[symbol.letter] if var.dimension == _SIZES[symbol.letter] else ""
            if symbol.letter == "V" == var.tex[0] and var.dimension != unit("N").dimension:
                return ""
    return QUANTITY[symbol.letter] if {symbol.letter, str(symbol)} & {*page.meant} else ""


def _printed_as(variant: Variant, names: Collection[str]) -> dict[_Read, set[_Read]]:
    """For each usual symbol, all that stand in its places."""
    origin = replace(variant.origin, conventions=replace(variant.origin.conventions, symbols=Symbols()))
    printed: dict[_Read, set[_Read]] = defaultdict(set)
    for pieces in zip(_pieces(replace(variant, origin=origin)), _pieces(variant), strict=True):
        before, after = (
            [symbol for maths in _maths(list(texts_of(piece))) for symbol in _symbols(read_maths(maths), names)]
            for piece in pieces
        )
        # A crowded figure may drop another of its optional labels.
        for old, new in zip(before, after, strict=True) if len(before) == len(after) else ():
            printed[old].add(new)
    return printed


def _pieces(variant: Variant) -> Iterator[object]:
    yield from (*variant.page.statement, *variant.solution)
    for part in variant.page.parts:
        yield from (part.text, *part.options, part.blank, f"${part.symbol} {part.answer}$")
    yield from (variant.wording().finished(mistake.say) for part in variant.parts for mistake in part.mistakes)


def _maths(texts: Collection[str]) -> Iterator[str]:
    return (maths for text in texts for maths in maths_in_prose(text))


def _symbols(nodes: tex.Nodes, names: Collection[str]) -> Iterator[_Read]:
    """In their order. The subscript that belongs to one of the `names` is no symbol of its own."""
    for node in nodes:
        match node:
            case tex.Letter(char) if "A" <= char <= "Z":
                yield _Read(char)
            case tex.Scripts(tex.Letter(char), lower, upper) if "A" <= char <= "Z":
                end = lower.index(tex.Sign(",")) if tex.Sign(",") in lower else len(lower)
                yield (symbol := _Read(char, _spelt(lower[:end])))
                yield from _symbols((*(lower[end:] if str(symbol) in names else lower), *upper), names)
            case tex.Font("mathrm"):
                pass
            case tex.Scripts(base, lower, upper):
                yield from _symbols((base, *lower, *upper), names)
            case tex.Frac(_, above, below):
                yield from _symbols((*above, *below), names)
            case tex.Matrix(_, rows):
                yield from _symbols(tuple(one for row in rows for cell in row for one in cell), names)
            case tex.Group() | tex.Font() | tex.Accent() | tex.Root() | tex.Fenced():
                yield from _symbols(node.nodes, names)


def _spelt(nodes: tex.Nodes) -> str:
    def spelt(node: tex.Node) -> str:
        if isinstance(node, tex.Group | tex.Font):
            return _spelt(node.nodes)
        return node.char if isinstance(node, tex.Letter) else node.text if isinstance(node, tex.Digits) else ""

    return "".join(map(spelt, nodes))


PROOF = Proof("symbols", (EUROPEAN,), _faults)
