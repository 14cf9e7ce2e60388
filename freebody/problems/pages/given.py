"""The "Given" line of a solution, which ties its symbols to the paper."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations

from freebody.figures.primitives import Figure
from freebody.mechanics.structures.structure import Structure
from freebody.messages import Text, maths_in_prose, message, with_commas
from freebody.problems.pages.blocks import Paragraph, Table
from freebody.problems.pages.statement import Page
from freebody.problems.passages import Passage, Step
from freebody.quantities.algebra.linear import linear_terms
from freebody.quantities.expr import Var, expr
from freebody.quantities.lettering import Lettering
from freebody.quantities.printing import name_tex, named_tex

_WORDS = re.compile(r"\\ \\mathrm\{(?:[^{}]|\{[^{}]*\})*\}|\\text\{[^}]*\}")
# The d of dM/dx is no symbol.
_DERIVATIVE = re.compile(r"\bd ?(\w|\\[a-zA-Z]+) ?/ ?d ?([a-z])\b")


def named_givens(working: Iterable[Passage]) -> set[Var]:
    """Those whose symbols stand in the formula of a step."""
    steps = (one for one in working if isinstance(one, Step) and one.show == "all" and one.balance is None)
    return {var for step in steps for var in step.var.formula.variables if var.role == "given"}


def given_line(
    givens: Sequence[Var], named: set[Var], page: Page, meanings: Mapping[str, Text], lettering: Lettering
) -> Text:
    """All that the paper has a symbol for, and those that the working has `named`, each with what it stands for."""
    symbols = bare_maths(_DERIVATIVE.sub(r"\1/\2", tex) for tex in page_maths(page))
    entries: list[Text] = []
    for var in givens:
        if has_symbol(symbols, lettering.maths(var.tex)):
            entries.append(f"${named_tex(var)}$")
        elif var in named:
            meaning = meanings.get(var.name) or distance_meant(var, page)
            entry = f"${named_tex(var)}$"
            entries.append(message("{given} ({meaning})", given=entry, meaning=meaning) if meaning else entry)
    return message("**Given.** {givens}.", givens=with_commas(entries)) if entries else ""


def page_maths(page: Page) -> Iterator[str]:
    yield from maths_in(page.statement)
    for part in page.parts:
        yield from maths_in_prose(part.text)


def maths_in(blocks: Iterable[object]) -> Iterator[str]:
    """That of prose, tables and figures."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield from maths_in_prose(block.markdown)
        elif isinstance(block, Table):
            yield from (tex for row in (block.header, *block.rows) for cell in row for tex in maths_in_prose(cell))
        elif isinstance(block, Figure):
            yield from (text.tex for text in block.texts)


def bare_maths(maths: Iterable[str]) -> str:
    """The maths without units, words and braces, to look for symbols in."""
    return _plain(" ; ".join(_WORDS.sub(" ", tex) for tex in maths))


@lru_cache(maxsize=1024)
def _plain(tex: str) -> str:
    upright = re.sub(r"_\{\\mathrm(\{[^{}]*\})\}", r"_\1", tex).replace(r"\mathrm", "")
    spelt = re.sub(r"(\\[a-zA-Z]+)", r"<\1>", upright)
    return re.sub(r"[{}\s]", "", re.sub(r"_(\{(?:[^{}]|\{[^{}]*\})*\}|<[^>]*>|\w)", r"_[\1]", spelt))


def has_symbol(symbols: str, tex: str) -> bool:
    # Not within a command or a subscript, and with no further subscript.
    return bool(re.search(rf"{re.escape(_plain(tex))}(?!_|[a-zA-Z]*>|[^\[\];]*\])", symbols))


def distance_meant(var: Var, page: Page) -> Text:
    """Where the given is a distance between two named points on the paper, by its name or in a structure."""
    if ends := re.fullmatch(r"L_([A-Z])([A-Z])", var.name):
        return message("from ${start}$ to ${end}$", start=ends[1], end=ends[2])
    figures = (block for block in page.statement if isinstance(block, Figure))
    for structure in (model for figure in figures for model in figure.models if isinstance(model, Structure)):
        nodes = {name: tuple(map(expr, at)) for name, at in structure.nodes.items() if not name.startswith("_")}
        found: list[Text] = []
        for a, b in combinations(nodes, 2):
            across, upward = nodes[b][0] - nodes[a][0], nodes[b][1] - nodes[a][1]
            is_across, is_upward = (
                abs(one.value) == var.value and list(linear_terms(one.tree)) == [var.tree] for one in (across, upward)
            )
            start, end = name_tex(a), name_tex(b)
            if (is_across and not upward) or (is_upward and not across):
                return message("from ${start}$ to ${end}$", start=start, end=end)
            if is_across:
                found.append(message("horizontally from ${start}$ to ${end}$", start=start, end=end))
            elif is_upward:
                found.append(message("vertically from ${start}$ to ${end}$", start=start, end=end))
        if found:
            return found[0]
    return ""
