"""What the page languages share: Markdown, the decimal mark, and templates that escape by default.

A template prints words only as `<< message("Problem {number}", number=3) >>`, or with `counted`. A message in
Markdown goes through the filter `prose`, or through `markdown` where the whole template is Markdown.
"""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import ClassVar, NamedTuple

import jinja2
from markdown_it.tree import SyntaxTreeNode

from freebody.errors import InputError
from freebody.figures.cases import case_figure
from freebody.figures.picture import Picture
from freebody.figures.primitives import COLOURS, Figure
from freebody.messages import ENGLISH, Language, Message, counted, message
from freebody.problems.pages.blocks import Block, Equation, Paragraph, Table
from freebody.problems.pages.prose import markdown
from freebody.render.documents import ORDINARY, Access, Front
from freebody.render.large_print import small_sheet
from freebody.render.notation import in_notation
from freebody.render.own_templates import TEMPLATES as TEMPLATES
from freebody.render.own_templates import TemplateLoader

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
# Where one of these stands, only the Markdown reader can tell which dollars enclose maths, and what it holds.
_HIDES_A_DOLLAR = re.compile(r"\\\$|[`\n\r\0]")


class _Maths(NamedTuple):
    tex: str
    display: bool


class Raw(str):
    """Source in the target language, which is not escaped again."""


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)


class Writer(ABC):
    """Writes documents in one page language, such as Typst.

    `overrides` is a course's own folder of templates, and `language` words the templates' messages.
    """

    suffix: ClassVar[str]
    # For each kind of Markdown node, what stands before and after its content.
    wrappers: ClassVar[dict[str, tuple[str, str]]]

    def __init__(
        self, decimal: str = ".", overrides: Path | None = None, language: Language = ENGLISH, access: Access = ORDINARY
    ) -> None:
        self.decimal, self.language, self.access = decimal, language, access
        self.prose = lru_cache(maxsize=2048)(self._prose)
        self._form = lru_cache(maxsize=2048)(self._converted)
        self.templates = jinja2.Environment(
            loader=TemplateLoader(overrides),
            variable_start_string="<<",
            variable_end_string=">>",
            block_start_string="<%",
            block_end_string="%>",
            comment_start_string="<#",
            comment_end_string="#>",
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            undefined=jinja2.StrictUndefined,
            finalize=self._escaped,
        )
        self.templates.globals["colours"] = {Raw(name): Raw(code) for name, code in COLOURS.items()}
        self.templates.globals["language"] = language
        self.templates.globals.update(message=message, counted=counted, access=access, small_sheet=small_sheet)
        self.templates.globals["in_pieces"] = False
        self.templates.filters.update(
            prose=lambda text: self.prose(language.say(text)),
            markdown=lambda text: Raw(language.say(text)),
            maths=self.maths,
            block=self.block,
            piece=self.piece,
            option=self.option,
            case=lambda case: Raw(self.picture(case_figure(case, language))),
            image=lambda picture: Raw(self.image(picture)),
            number=self.number,
            raw=Raw,
        )

    def document(self, name: str, **context: object) -> str:
        """Fill the template `name`, such as `paper`."""
        if isinstance(front := context.get("front"), Front):
            context["front"] = replace(front, language=self.language)
        try:
            return self.templates.get_template(f"{name}.{self.suffix}.j2").render(context)
        except jinja2.TemplateSyntaxError as error:
            raise InputError(f"{error.filename}, line {error.lineno}: {error.message}. Mend the template.") from None
        except jinja2.TemplateError as error:
            raise InputError(f"templates/{name}.{self.suffix}.j2: {error.message}. Mend the template.") from None

    def _escaped(self, value: object) -> str:
        if isinstance(value, Raw):
            return value
        if isinstance(value, Message):
            return self.worded(value)
        return self.text(printable(str(value)))

    def worded(self, text: Message) -> str:
        """Its words and its values are escaped one by one, since a value may be `Raw`."""
        pieces = self.language.pieces(text)
        return "".join(
            [self._escaped(one) if is_value else self.words(printable(str(one))) for one, is_value in pieces]
        )

    def described(self, picture: Picture) -> str:
        """For a reader who cannot see it."""
        return picture.description or self.language.say(message("The figure of the problem."))

    def words(self, text: str) -> str:
        """A message's own words, between its values."""
        return self.text(text)

    def number(self, text: str) -> str:
        return text.replace(".", self.decimal)

    def notation(self, tex: str) -> str:
        return in_notation(tex, self.decimal, self.language)

    def maths(self, tex: str, display: bool = False) -> Raw:
        return Raw(self.formula(self.notation(tex), display) if tex.strip() else "")

    def option(self, option: str | Figure) -> Raw:
        return self.prose(option) if isinstance(option, str) else Raw(self.picture(option))

    def block(self, block: Block, label: str = "") -> Raw:
        if isinstance(block, Paragraph):
            words = self.prose(block.markdown)
            return Raw(self.ragged(words)) if block.ragged else words
        if isinstance(block, Equation):
            return Raw(self.equation(block, label))
        if isinstance(block, Table):
            return Raw(self.table(block))
        return Raw(self.centred(self.image(block) if isinstance(block, Picture) else self.picture(block)))

    def piece(self, block: Block, label: str = "") -> Raw:
        """A block that stands alone between two cuts of `composing`."""
        return self.block(block, label)

    def _prose(self, text: str) -> Raw:
        """Students' sentences differ mostly in their maths, so the words around it are converted once."""
        pieces = text.split("$")
        formulas = pieces[1::2]
        if len(pieces) % 2 and all(formulas) and not _HIDES_A_DOLLAR.search(text):
            form = self._form("$x$".join(pieces[::2]))
            if form[1::2] == (_Maths("x", display=False),) * len(formulas):
                sources = zip(form[::2], [*map(self.maths, formulas), ""], strict=True)
                return Raw("".join([f"{words}{maths}" for words, maths in sources]))
        return Raw("".join([piece if isinstance(piece, str) else self.maths(*piece) for piece in self._form(text)]))

    def _converted(self, text: str) -> tuple[str | _Maths, ...]:
        """Source and maths in turns, with source first and last."""
        form: list[str | _Maths] = []
        words = ""
        for at, paragraph in enumerate(SyntaxTreeNode(markdown().parse(text)).children):
            words += "\n\n" if at else ""
            for piece in self._pieces(paragraph):
                if isinstance(piece, str):
                    words += piece
                else:
                    form += words, piece
                    words = ""
        return *form, words

    def _pieces(self, node: SyntaxTreeNode) -> Iterator[str | _Maths]:
        if node.type.startswith("math"):
            yield _Maths(node.content, display=node.type != "math_inline")
        elif node.type == "text":
            yield self._escaped(re.sub(r"(?<=[^\W\d])'", "’", node.content))
        else:
            before, after = self.wrappers.get(node.type, ("", ""))
            yield before
            if node.type == "code_inline":
                yield self._escaped(node.content)
            for child in node.children:
                yield from self._pieces(child)
            yield after

    @abstractmethod
    def text(self, text: str) -> str:
        """Text that stays text."""

    @abstractmethod
    def formula(self, tex: str, display: bool) -> str: ...

    @abstractmethod
    def equation(self, equation: Equation, label: str) -> str: ...

    @abstractmethod
    def table(self, table: Table) -> str: ...

    @abstractmethod
    def picture(self, figure: Figure) -> str: ...

    @abstractmethod
    def image(self, picture: Picture) -> str: ...

    @abstractmethod
    def ragged(self, source: str) -> str:
        """A paragraph that is not justified."""

    @abstractmethod
    def centred(self, source: str) -> str:
        """On a line of its own."""
