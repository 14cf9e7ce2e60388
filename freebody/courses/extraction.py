"""Babel's extractors for the text that is not in a call of `message`. `locales/mapping.cfg` names them."""

import ast
import tomllib
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import IO, Any

from babel.messages.extract import extract_python

from freebody.courses.banks import with_words
from freebody.courses.formula_sheets import read_sheet
from freebody.problems.generator import title_of

Found = Iterator[tuple[Any, ...]]


def generators(file: IO[bytes], *arguments: Any, **named: Any) -> Found:
    """Their titles too."""
    source = file.read()
    yield from extract_python(BytesIO(source), *arguments, **named)
    functions = (node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef))
    declared = (one for one in functions if any(ast.unparse(d).startswith("generator(") for d in one.decorator_list))
    yield from _as_messages(title_of(ast.get_docstring(function) or "") for function in declared)


def formulas(file: IO[bytes], *_: Any, **__: Any) -> Found:
    texts: list[str] = []
    read_sheet(file.read().decode()).in_words(lambda text: _noted(text, texts))
    return _as_messages(texts)


def banks(file: IO[bytes], *_: Any, **__: Any) -> Found:
    texts: list[str] = []
    with_words(tomllib.load(file), lambda text: _noted(text, texts))
    return _as_messages(texts)


def _noted(text: str, texts: list[str]) -> str:
    texts.append(text)
    return text


def _as_messages(texts: Iterable[str]) -> Found:
    return ((1, "message", text, []) for text in texts)
