"""A document as the sources of its pieces."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from freebody.figures.primitives import LABEL_POINTS, Figure, Text
from freebody.messages import Language
from freebody.problems.pages.blocks import Block, Equation, Table
from freebody.problems.pages.lines import separate_terms
from freebody.render.composing import NotComposable
from freebody.render.composing.assemblies import Assembly, Drawing, Grid, Whole, Working
from freebody.render.documents import Access, Front, Sheet
from freebody.render.typst_maths import string, typst_maths
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import Raw

# The templates have the first line before each piece, and the second between sections.
_CUT, _NEW_PAGE = "\n// piece\n", "\n#pagebreak()\n"
_ASSEMBLED = "// assembled"
_RELATION = re.compile(r" *(?:[=<>]|\\(?:approx|Rightarrow|le|ge)\b)")


@dataclass(frozen=True)
class Manuscript:
    """`head` is the source of the running head. Each section starts a page."""

    head: str
    sections: Sequence[Sequence[Whole | Assembly]]

    def sources(self) -> Iterator[str]:
        yield self.head
        for blocks in self.sections:
            for block in blocks:
                yield from block.sources()


def page_number(number: int, count: int) -> str:
    return f'#foot-piece("{number} / {count}")'


class ManuscriptWriter(TypstWriter):
    """Writes for the functions in the template `pieces`."""

    def __init__(self, front: Front, language: Language, access: Access) -> None:
        super().__init__(front.decimal, None, language, access)
        self.templates.globals["in_pieces"] = True
        self._front = front
        self._label_piece = lru_cache(maxsize=4096)(self._label_source)
        self._assembled: list[Assembly] = []

    def style(self) -> str:
        return self.document("pieces", front=self._front, label_points=Raw(LABEL_POINTS))

    def manuscript(self, name: str, sheet: Sheet) -> Manuscript:
        self._assembled = []
        _style, head, body = self.document(name, front=self._front, sheet=sheet).split(_CUT, 2)
        assembled, sections = iter(self._assembled), []
        for section in body.split(_NEW_PAGE):
            sources = filter(None, map(str.strip, f"\n{section}".split(_CUT)))
            sections.append([next(assembled) if source == _ASSEMBLED else Whole(source) for source in sources])
        if not head.startswith("#head-piece") or next(assembled, None):
            # The cuts are not where they belong, and something would be lost.
            raise NotComposable
        return Manuscript(head.strip(), sections)

    def piece(self, block: Block, label: str = "") -> Raw:
        """An assembly is put aside, and leaves a mark in the source where `manuscript` takes it up."""
        if isinstance(block, Figure):
            labels = [self._label_piece(text.tex, text.colour, text.points) for text in block.texts]
            self._assembled.append(Drawing(block, self.centred(""), labels))
        elif isinstance(block, Equation):
            self._assembled.append(Working(f"#working($ #end $, {string(label)})", self._lines(block)))
        elif isinstance(block, Table) and all(len(row) == len(block.header) for row in block.rows):
            rows = [[f"#cell[{self.prose(cell)}]" for cell in row] for row in (block.header, *block.rows)]
            self._assembled.append(Grid(self.centred(""), rows, block.total))
        else:
            return self.block(block, label)
        return Raw(_ASSEMBLED)

    def _label_source(self, tex: str, colour: str, points: float) -> str:
        return f"#label-piece({self.label(Text(tex, 0j, colour, points))})"

    def _lines(self, equation: Equation) -> list[list[str]]:
        lines = []
        for left, right in equation.lines:
            # Typst puts the space before a relation on the left of where the lines meet.
            gap = r"\;" if _RELATION.match(right) else ""
            # The notation comes before the cuts: whether a comma becomes a semicolon depends on the terms around it.
            terms = self.notation(left) + gap, *separate_terms(self.notation(right))
            lines.append([typst_maths(term) for term in terms])
        lines[-1][-1] += self.result(equation)
        return [[f"#term($ {maths}#end $)" for maths in line] for line in lines]
