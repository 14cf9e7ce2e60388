"""The values in a grader's note. The tables have a note as English text, and feedback typesets it in its language."""

import re
from dataclasses import dataclass

from freebody.keys.model import VariantKey
from freebody.quantities.numbers import with_unit
from freebody.quantities.printing import name_tex
from freebody.quantities.units import Unit


@dataclass(frozen=True)
class Maths:
    plain: str
    tex: str

    def __str__(self) -> str:
        return self.plain


def amount(digits: str, measure: Unit | None = None) -> Maths:
    """`digits` are as Python prints them, such as `1.5e-05`."""
    tex = re.sub(r"[eE]\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", digits)
    return Maths(f"{digits} {measure.plain}".strip(), with_unit(tex, measure)) if measure else Maths(digits, tex)


def unit_name(measure: Unit) -> Maths:
    return Maths(measure.plain, measure.tex)


def symbol(problem: VariantKey, name: str) -> Maths:
    """A given or a step, as the pages print it."""
    asked = next((part.symbol for part in problem.parts if part.name == name), "")
    return Maths(name, asked or problem.symbol_tex.get(name) or name_tex(name))


def term(problem: VariantKey, formula: str) -> Maths:
    """A formula of the key, in the pages' symbols."""

    def spelt(word: re.Match[str]) -> str:
        is_function = word.string.startswith("(", word.end())
        return rf"\mathrm{{{word[0]}}}" if is_function else f"{{{symbol(problem, word[0]).tex}}}"

    raised = re.sub(r"\^([\w.]+|\([^()]*\))", r"^{\1}", formula)
    return Maths(formula, re.sub(r"(?<![\w.])[^\W\d]\w*", spelt, raised).replace("*", r" \cdot "))
