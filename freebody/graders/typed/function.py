"""Reading a typed function of x, which may have Macaulay's brackets, its unit and its range."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from freebody.graders.typed import words
from freebody.graders.typed.formula import Point, Values, read_formula
from freebody.graders.typed.remark import Answer, Directions, answer_in
from freebody.graders.typed.text import LONGEST_ANSWER, TOO_LONG, Unreadable, rewritten
from freebody.quantities.units import SPELLINGS, Unit

_LIMIT, _BELOW = r"[\w.,/*+]+(?: ?(?:[mc]?m|ft|in))?", r" ?(?:<=?|≤|⩽|\\leq?) ?"
# On the cell as it was typed.
BEFORE = (
    (r"[⟨〈〈‹]|\\langle", "<"),
    (r"[⟩〉〉›]|\\rangle", ">"),
    (rf"(?:[,;] +|,? (?:for|{words.FOR}) |,? ?\(|,? ?\[){_LIMIT}{_BELOW}[^\W\d]\w*{_BELOW}{_LIMIT}[)\]]?\.? *$", ""),
)
# Many books print Macaulay's brackets square or curly, so these are read in both ways.
SQUARE = (r"[\[{]( ?[^\W\d]\w* ?[-−–][^\[\]{}]*)[\]}]", r"<\1>")
# On the formula itself.
AFTER = (
    (r"(?<=\d) ?x ?(?=10\^)", "*"),
    (r"<([^<>]+)> ?\^ ?(?:0|\(0\))(?![\d.])", r"((1+abs(\1)/(\1))/2)"),
    (r"<([^<>]+)>", r"((\1+abs(\1))/2)"),
)


def unit_pattern(asked: Unit) -> str:
    """Matches the unit at the end of a formula, however its factors are joined."""

    def factor(name: str, power: int | Fraction) -> str:
        spelt = sorted({name, *(form for form, atom in SPELLINGS.items() if atom == name)}, key=len, reverse=True)
        word = "|".join(form for form in spelt if form.isalpha()) or "(?!)"
        return f"(?:{word})" if power in (1, -1) else rf"(?:{word})\^?\(?-?\d\)?"

    factors = [factor(name, power) for name, power in asked.powers]
    if not factors:
        return "(?!)"
    either = "|".join("[-*./ ]*".join(order) for order in (factors, factors[::-1]))
    return rf"(?i)(?:,? ?\((?:[ie]n )?(?:{either})\)|(?:,? (?:[ie]n )?|(?<=[\d)x]))(?:{either}))$"


def read_function(
    typed: str, names: Mapping[str, str], points: Sequence[Point], directions: Directions | None, unit: str
) -> tuple[list[Values], Answer]:
    """The values of each way to read it, and the answer among the words round it. `unit` is a `unit_pattern`."""
    if len(typed) > LONGEST_ANSWER:
        raise Unreadable(TOO_LONG)
    cell = rewritten(BEFORE, typed)
    answers = [answer_in(form, directions, formula=True) for form in dict.fromkeys((cell, re.sub(*SQUARE, cell)))]
    readings: list[Values] = []
    for answer in answers:
        try:
            formula = replace(answer, text=rewritten([(unit, ""), *AFTER], answer.text))
            readings += read_formula(formula, names, points)
        except Unreadable:
            if not readings:
                raise
    return readings, answers[0]
