"""A problem as the student's paper prints it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from freebody.errors import located
from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.figures.scene import draw
from freebody.messages import Message, Text, counted, message, sentences, with_commas
from freebody.problems.pages.blocks import Block, ModelAnswer, Paragraph, Table
from freebody.problems.pages.functions import function_request, function_tex
from freebody.problems.pages.prose import Wording
from freebody.problems.pages.working import result_tex
from freebody.problems.parts import ChoicePart, FunctionPart, HandPart, Part, ValuePart
from freebody.problems.passages import Prose, Stated, Tabulation
from freebody.quantities.expr import Expr, Var


@dataclass(frozen=True)
class PrintedPart:
    """A part as the page shows it. `answer` is LaTeX: the result with its unit, or a letter.

    One that a person marks has a `model` answer. In place of a box it has `space`, in mm, and for a sketch a
    `blank` figure to draw on.
    """

    name: str
    text: str
    symbol: str
    unit: str
    options: tuple[str | Figure, ...]
    answer: str
    model: ModelAnswer | None = None
    space: float = 0
    blank: Figure | None = None
    has_long_box: bool = False


@dataclass(frozen=True)
class Page:
    """What a student sees, and the values that can be read from it."""

    statement: tuple[Block, ...]
    parts: tuple[PrintedPart, ...]
    shown: tuple[Expr, ...]


def statement_of(statement: Sequence[Stated], wording: Wording) -> Page:
    """A page that has no parts yet."""
    blocks = tuple(_block(passage, wording) for passage in statement)
    return Page(blocks, (), tuple(wording.shown))


def parts_of(parts: Sequence[Part], blocks: Sequence[Block], wording: Wording) -> Page:
    """A page without its statement. Only a part that a person marks needs the `blocks` of that."""
    formulas = _formula_parts(parts)
    printed = []
    for part in parts:
        if isinstance(part, ChoicePart):
            printed.append(_choice(part, wording))
        elif isinstance(part, HandPart):
            printed.append(_by_hand(part, blocks, wording))
        elif isinstance(part, FunctionPart):
            printed.append(_function(part, parts, wording))
        elif formulas and part is formulas[0]:
            printed.append(_value(part, formula_request(parts, wording.known.values()), wording))
        else:
            printed.append(_value(part, "", wording))
    return Page((), tuple(printed), tuple(wording.shown))


def page_of(above: Page, below: Page) -> Page:
    """The statement of one with the parts of the other."""
    in_figures = [value for block in above.statement if isinstance(block, Figure) for value in block.shows]
    return Page(above.statement, below.parts, (*above.shown, *below.shown, *in_figures))


def formula_request(parts: Sequence[Part], variables: Iterable[Var]) -> Message:
    letters = with_commas(f"${var.tex}$" for var in _symbols(parts, variables))
    if len(_formula_parts(parts)) == 1:
        return message("Give a formula in {letters}.", letters=letters)
    return message("Here and below, give a formula in whichever of {letters} it needs.", letters=letters)


def _symbols(parts: Sequence[Part], variables: Iterable[Var]) -> list[Var]:
    coordinates = {part.region.x for part in parts if isinstance(part, FunctionPart)}
    return [var for var in variables if var.role == "symbol" and var not in coordinates]


def _formula_parts(parts: Sequence[Part]) -> list[ValuePart]:
    return [part for part in parts if isinstance(part, ValuePart) and part.var.symbolic]


def worded_table(table: Tabulation, wording: Wording) -> Table:
    rows = tuple(tuple(map(wording.cell, row)) for row in table.rows)
    return Table(tuple(map(wording.cell, table.header)), rows, table.total)


def _block(passage: Stated, wording: Wording) -> Block:
    if isinstance(passage, Tabulation):
        return worded_table(passage, wording)
    if isinstance(passage, Prose):
        return Paragraph(wording.prose(passage.markdown))
    return passage.subject if isinstance(passage.subject, Picture | Table) else draw(passage.subject)


def _choice(part: ChoicePart, wording: Wording) -> PrintedPart:
    options = tuple(wording.prose(option) if isinstance(option, Text) else draw(option) for option in part.options)
    letter = rf"\mathrm{{{ascii_uppercase[part.right]}}}"
    return PrintedPart(part.name, wording.prose(part.text), "", "", options, letter)


def _by_hand(part: HandPart, statement: Sequence[Block], wording: Wording) -> PrintedPart:
    models = [model for block in statement if isinstance(block, Figure) for model in block.models]
    with located(f"part {part.id}"):
        sketch = part.sketch(models) if part.sketch else None
    # The paper does not print these, so their values do not count as shown.
    aside = replace(wording, shown=[])
    criteria = part.rubric or (sketch.rubric if sketch else ())
    whole = sum(criterion.weight for criterion in criteria)
    rubric = tuple((criterion.weight / whole, aside.prose(criterion.text)) for criterion in criteria)
    model = ModelAnswer(part.name, aside.prose(part.answer), sketch.answer if sketch else None, rubric)
    return PrintedPart(
        part.name, wording.prose(part.text), "", "", (), "", model, part.space, sketch.blank if sketch else None
    )


def _value(part: ValuePart, request: Text, wording: Wording) -> PrintedPart:
    figures: Text = ""
    if part.figures:
        figures = counted("Give {count} significant figure.", "Give {count} significant figures.", part.figures)
    text = wording.prose(sentences(part.text, request, figures))
    symbol, answer = map(wording.lettering.maths, (part.var.tex, result_tex(part.var)))
    return PrintedPart(part.name, text, symbol, _unit_tex(part.var), (), answer)


def _function(part: FunctionPart, parts: Sequence[Part], wording: Wording) -> PrintedPart:
    text = wording.prose(sentences(part.text, function_request(part, _symbols(parts, wording.known.values()))))
    unit = "" if part.symbolic else part.unit.tex
    symbol, answer = map(wording.lettering.maths, (part.tex, function_tex(part)))
    return PrintedPart(part.name, text, symbol, unit, (), answer, has_long_box=True)


def _unit_tex(var: Var) -> str:
    if var.symbolic:
        return ""
    # Beside an answer box, a lone degree sign is easily missed.
    return r"\mathrm{deg}" if var.unit.text == "deg" else var.unit.tex
