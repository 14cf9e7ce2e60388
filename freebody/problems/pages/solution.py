"""A problem's worked solution."""

import re
from collections.abc import Sequence

from freebody.figures.primitives import Figure
from freebody.figures.scene import draw
from freebody.messages import Language, message, with_commas
from freebody.problems.pages.blocks import Block, Equation, ModelAnswer, Paragraph
from freebody.problems.pages.functions import worked_function
from freebody.problems.pages.prose import Wording
from freebody.problems.pages.statement import PrintedPart, worded_table
from freebody.problems.pages.working import Worked, equate, governing, work_out
from freebody.problems.parts import ChoicePart, FunctionPart, Part, ValuePart
from freebody.problems.passages import Answered, Balance, Drawing, Maths, Passage, Prose, Step, Tabulation
from freebody.quantities.lettering import Lettering
from freebody.quantities.trees import Tree
from freebody.quantities.units import Unit


def worded_passages(
    working: Sequence[Passage], parts: Sequence[Part], printed: Sequence[PrintedPart], wording: Wording
) -> tuple[tuple[Block | ModelAnswer, ...], ...]:
    """The blocks that each passage prints."""
    asked = {part.name for part in parts if isinstance(part, ValuePart)}
    answered: dict[str, Equation | ModelAnswer] = {}
    for part, on_page in zip(parts, printed, strict=True):
        if isinstance(part, ChoicePart):
            answered[part.id] = _right_option(part, on_page, wording.language)
        elif isinstance(part, FunctionPart):
            answered[part.id] = _lettered(worked_function(part), wording.lettering)
        elif on_page.model:
            answered[part.id] = on_page.model
    converted: set[tuple[Tree, Unit | None]] = set()
    worded: list[list[Block | ModelAnswer]] = []
    for passage in working:
        blocks: list[Block | ModelAnswer] = []
        if isinstance(passage, Answered):
            blocks += [answered[passage.part_id]] if passage.part_id in answered else []
        elif isinstance(passage, Balance):
            blocks += _lines(equate(wording.lead(passage.lead), passage.sum, passage.symbolic), converted, wording)
        elif not isinstance(passage, Step):
            blocks.append(_block(passage, wording))
        elif passage.show != "none" or passage.var.name in asked:
            worked = work_out(passage, wording.lead(passage.lead), passage.var.name in asked, wording.lettering)
            blocks += _lines(worked, converted, wording)
            converted.add((passage.var.tree, worked.result_in))
            if verdict := governing(passage):
                blocks.append(Paragraph(wording.prose(verdict)))
        worded.append(blocks)
    return tuple(map(tuple, worded))


def _lines(worked: Worked, converted: set[tuple[Tree, Unit | None]], wording: Wording) -> list[Block]:
    """The line, after those of its conversions that the solution has not shown yet."""
    new = [f"${maths}$" for which, maths in worked.conversions.items() if which not in converted]
    converted.update(worked.conversions)
    equation = _lettered(worked.equation, wording.lettering)
    if not new:
        return [equation]
    words = message("Convert the units: {conversions}.", conversions=with_commas(new))
    return [Paragraph(wording.prose(words), ragged=True), equation]


def _lettered(equation: Equation, lettering: Lettering) -> Equation:
    if lettering.is_idle:
        return equation
    lines = tuple((lettering.maths(left), lettering.maths(right)) for left, right in equation.lines)
    return Equation(lines, lettering.maths(equation.boxed), equation.part, lettering.maths(equation.brief))


def _block(passage: Prose | Maths | Drawing | Tabulation, wording: Wording) -> Block:
    match passage:
        case Prose(markdown):
            return Paragraph(wording.prose(markdown))
        case Maths(tex):
            return Equation(((wording.maths(tex), ""),))
        case Drawing(subject):
            return draw(subject)
        case Tabulation():
            return worded_table(passage, wording)


def _right_option(part: ChoicePart, printed: PrintedPart, language: Language) -> Equation:
    return Equation((("", _repeated(printed.options[part.right], language)),), printed.answer, part.name)


def _repeated(option: str | Figure, language: Language) -> str:
    """A short option as LaTeX, to stand before its letter."""
    letters = "A-Za-z" if language.is_english else "A-Za-zÁÉÍÓÚÄÖÜÑáéíóúäöüñß"
    if not isinstance(option, str) or not re.fullmatch(rf"(?:[{letters}0-9 ,.-]|\$[^$]+\$)+", option):
        return ""
    pieces = f"{option}:".split("$")
    if len("".join(pieces)) > 61:
        return ""
    pieces[::2] = [rf"\text{{{words}}}" if words else "" for words in pieces[::2]]
    return "".join(pieces) + r"\ "
