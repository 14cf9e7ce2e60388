"""The one grammar for formulas. Nothing here evaluates Python; E, I and lambda are ordinary names."""

import re
from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeVar

from freebody.errors import InputError, did_you_mean
from freebody.quantities.trees import (
    COMPARISONS,
    FUNCTIONS,
    ROUNDINGS,
    Binary,
    Call,
    Comparison,
    Connective,
    Constant,
    Logic,
    Name,
    Negation,
    Operator,
    Pi,
    Quantity,
    Quoted,
    Tree,
)
from freebody.quantities.units import Unit, unit

_LONGEST_FORMULA = 4000
_DEEPEST = 60
_MOST_TOKENS = 800
_LARGEST_EXPONENT = 300
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<word>[^\W\d]\w*|[°%])
    |(?P<string>'[^']*'|"[^"]*")|(?P<sign>\*\*|[<>=!]=|[-+*/^(),<>√]))""",
    re.VERBOSE,
)
_ALIASES = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "log": "ln", "π": "pi"}
_TYPESET_SIGNS = str.maketrans("−–×·⋅", "--***")
_ARGUMENTS = {"atan2": (2, 2), "min": (2, 99), "max": (2, 99)}
_OF_A_SUM: tuple[Operator, ...] = ("+", "-")
_OF_A_PRODUCT: tuple[Operator, ...] = ("*", "/")

Token = tuple[str, str]
Word = TypeVar("Word", bound=str)


Fault = Literal["unknown", "misplaced", "meaningless", "function", "unfinished", "unclosed", "range"]


class FormulaError(InputError):
    """A `fault` that the grader tells a student of in their own language, and the `word` that it is about."""

    def __init__(self, cause: str, fault: Fault | None = None, word: str = "") -> None:
        super().__init__(cause)
        self.fault, self.word = fault, word


def parse(
    text: str,
    names: Collection[str] | None = None,
    *,
    calls: Collection[str] = (),
    units: bool = False,
    run_together: bool = False,
    tight: bool | None = False,
) -> Tree:
    """Read a formula, or a comparison of formulas.

    names: the names it may use; None allows any.
    calls: functions beyond the mathematical ones; they may take quoted strings.
    units: a number may carry a unit (`250 MPa`), where the unit is not also a name.
    run_together: `Fa` may stand for `F*a`.
    tight: `F/2a` means `F/(2*a)` rather than `(F/2)*a`; None refuses it as ambiguous.
    """
    if len(text) > _LONGEST_FORMULA:
        raise InputError(f"the formula is longer than {_LONGEST_FORMULA} characters. Split it into steps.")
    tokens = _tokens(text)
    if run_together and names is not None:
        tokens = [piece for token in tokens for piece in _separate(token, [*names, *FUNCTIONS, "pi"])]
    if len(tokens) > _MOST_TOKENS:
        raise InputError(f"the formula has more than {_MOST_TOKENS} terms and signs. Split it into steps.")
    return _Parser(tokens, names, calls, units, tight).whole()


@lru_cache(maxsize=4096)
def parse_stored(text: str) -> Tree:
    """Read a formula that `formula_text` wrote."""
    return parse(text)


def _tokens(text: str) -> list[Token]:
    tokens, at, text = [], 0, text.strip().translate(_TYPESET_SIGNS)
    while at < len(text):
        match = _TOKEN.match(text, at)
        if match is None or match.lastgroup is None:
            sign = text[at:].strip()[0]
            raise FormulaError(f"'{sign}' has no meaning in a formula.", "meaningless", sign)
        word = match[match.lastgroup]
        tokens.append((match.lastgroup, "^" if word == "**" else _ALIASES.get(word, word)))
        at = match.end()
    return tokens


def _separate(token: Token, known: list[str]) -> list[Token]:
    """Cut a word into known names, the longest first."""
    kind, word = token
    if kind != "word":
        return [token]
    cuts: dict[int, list[Token]] = {len(word): []}
    for at in reversed(range(len(word))):
        for name in sorted(known, key=len):
            if word.startswith(name, at) and at + len(name) in cuts:
                cuts[at] = [("word", name), *cuts[at + len(name)]]
    return cuts.get(0, [token])


def _power(base: Tree, exponent: Tree) -> Tree:
    """In `10^3 MPa` the unit belongs to the power, and not to its exponent."""
    sign, size = (-1, exponent.operand) if isinstance(exponent, Negation) else (1, exponent)
    match base, size:
        case Constant(10), Quantity(power, measured_in) if power.denominator == 1 and power <= _LARGEST_EXPONENT:
            return Quantity(Fraction(10) ** (sign * int(power)), measured_in)
    return Binary("^", base, exponent)


class _Parser:
    def __init__(
        self,
        tokens: list[Token],
        names: Collection[str] | None,
        calls: Collection[str],
        units: bool,
        tight: bool | None,
    ) -> None:
        self.tokens = [*tokens, ("end", ""), ("end", "")]
        self.names, self.calls, self.units, self.tight = names, calls, units, tight
        self.at = self.depth = 0

    def whole(self) -> Tree:
        tree = self.logic("or")
        if self.tokens[self.at][0] != "end":
            raise self.unexpected()
        return tree

    def take(self, *words: Word) -> Word | None:
        """Pass the next token if it is one of these words, and say which."""
        word = self.tokens[self.at][1]
        if word not in words:
            return None
        self.at += 1
        return words[words.index(word)]

    def unexpected(self) -> InputError:
        word = self.tokens[self.at][1]
        if not word:
            return FormulaError("the formula ends too early.", "unfinished")
        return FormulaError(f"'{word}' is out of place.", "misplaced", word)

    def logic(self, word: Connective) -> Tree:
        operand = self.comparison if word == "and" else lambda: self.logic("and")
        tree = operand()
        while self.take(word):
            tree = Logic(word, tree, operand())
        return tree

    def comparison(self) -> Tree:
        left = self.sum()
        chain: Tree | None = None
        while relation := self.take(*COMPARISONS):
            right = self.sum()
            link = Comparison(relation, left, right)
            chain = Logic("and", chain, link) if chain else link
            left = right
        return chain or left

    def sum(self) -> Tree:
        tree = self.product()
        while sign := self.take(*_OF_A_SUM):
            tree = Binary(sign, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.run()
        while (sign := self.take(*_OF_A_PRODUCT)) or self.side_by_side():
            tree = Binary(sign or "*", tree, self.run())
            if sign == "/" and self.tight is None and self.side_by_side():
                raise InputError("a division such as F/2a can be read in two ways. Write F/(2*a) or F/2*a.")
        return tree

    def run(self) -> Tree:
        tree = self.signed()
        while self.tight and self.side_by_side():
            tree = Binary("*", tree, self.signed())
        return tree

    def side_by_side(self) -> bool:
        kind, word = self.tokens[self.at]
        return (kind == "word" and word not in ("and", "or")) or word in ("(", "√")

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise InputError("the formula is nested too deeply. Split it into steps.")
        tree: Tree
        if sign := self.take("-", "+"):
            tree = Negation(self.signed()) if sign == "-" else self.signed()
        elif self.take("√"):
            tree = Call("sqrt", (self.signed(),))
        else:
            tree = self.atom()
            if self.take("^"):
                tree = _power(tree, self.signed())
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        kind, word = self.tokens[self.at]
        if kind in ("sign", "end", "string") and word != "(":
            raise self.unexpected()
        self.at += 1
        if kind == "number":
            return self.number(word)
        if word == "(":
            tree = self.logic("or")
            self.close()
            return tree
        is_a_name = word in ROUNDINGS and word in (self.names or ())
        if (word in FUNCTIONS or word in self.calls) and not is_a_name and self.take("("):
            return self.call(word)
        if word == "pi":
            return Pi()
        if self.names is not None and word not in self.names:
            if word in FUNCTIONS or word in self.calls:
                remedy = "Put brackets straight after it, and any power after those."
                raise FormulaError(f"{word} is a function. {remedy}", "function", word)
            pieces = [piece for _, piece in _separate((kind, word), [*self.names, "pi"])]
            if len(pieces) > 1 and word not in (name.replace("_", "") for name in self.names):
                remedy = f"For the product, write {self.product_of(pieces)}."
                raise FormulaError(f"'{word}' is not a known name. {remedy}", "unknown", word)
            known = [*self.names, *self.calls] + (list(FUNCTIONS) if self.take("(") else [])
            raise FormulaError(f"'{word}' is not a known name.{did_you_mean(word, known)}", "unknown", word)
        return Name(word)

    def product_of(self, names: list[str]) -> str:
        """In brackets where the word just read is a divisor."""
        return f"({'*'.join(names)})" if self.tokens[self.at - 2][1] == "/" else "*".join(names)

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected() if self.tokens[self.at][1] else FormulaError("a bracket is not closed.", "unclosed")

    def number(self, word: str) -> Tree:
        digits, _, exponent = word.lower().partition("e")
        if len(digits) > 400 or len(exponent) > 4 or abs(int(exponent or 0)) > _LARGEST_EXPONENT:
            raise FormulaError(f"the number {word[:20]} is out of range.", "range")
        spelt = ""
        while self.units:
            joint = self.tokens[self.at][1] if spelt and self.tokens[self.at][1] in ("*", "/") else ""
            following = self.unit_at(self.at + bool(joint))
            if following is None:
                break
            self.at += 1 + bool(joint)
            spelt += (joint or " ") + self.tokens[self.at - 1][1]
            if self.take("^"):
                spelt += "^" + (self.take("-") or "") + self.tokens[self.at][1]
                self.at += 1
        return Quantity(Fraction(word), unit(spelt)) if spelt else Constant(Fraction(word))

    def unit_at(self, at: int) -> Unit | None:
        kind, word = self.tokens[at]
        if kind != "word" or word in (self.names or ()) or self.tokens[at + 1][1] == "(":
            return None
        try:
            return unit(word)
        except InputError:
            return None

    def call(self, name: str) -> Tree:
        arguments: list[Tree] = []
        while self.tokens[self.at][1] != ")" and (not arguments or self.take(",")):
            kind, word = self.tokens[self.at]
            if kind == "string" and name in self.calls:
                self.at += 1
                arguments.append(Quoted(word[1:-1]))
            else:
                arguments.append(self.sum())
        self.close()
        fewest, most = _ARGUMENTS.get(name, (1, 1))
        if name in FUNCTIONS and not fewest <= len(arguments) <= most:
            raise InputError(f"{name} takes {'one value' if most == 1 else 'two values'}.")
        return Call(name, tuple(arguments))
