"""What an exam's `deflection` does to a problem file.

In a formula, `displacement()` and `max_deflection()` count upward whatever the exam says, and so does the name of a
step. Only a part that is one of them and nothing more, and whose direction the file leaves to Freebody, is turned.
"""

import math
import re
from collections.abc import Iterator, Sequence

from freebody.keys.directions import SPELLINGS, stated_direction
from freebody.problem_files.formulas import quoted_words
from freebody.problem_files.schema import StepTable
from freebody.problem_files.steps.formula_steps import FormulaStep
from freebody.problems.conventions.deflections import is_deflection, vertical
from freebody.problems.parts import FunctionPart, Part, ValuePart
from freebody.problems.vetting.contrary_words import contrary_warning
from freebody.quantities.expr import Expr, Var
from freebody.quantities.reworking import changed

_SIGN = re.compile(r"positiv|negativ|\bsign[so]?\b|vorzeichen", re.IGNORECASE)
_UP_OR_DOWN = re.compile(
    rf"(?<!\w)(?:{SPELLINGS['up']}|{SPELLINGS['down']}|rises?|lifts?|drops?|sinks?|"
    r"oben|unten|hebt|hebung|senkt|absenkung|arriba|abajo|sube|baja|ascenso|descenso)(?!\w)",
    re.IGNORECASE,
)
_SIGNED_NUMBER = re.compile(r"[-−+]\s*[\d{]")


def is_turned_down(step: FormulaStep, statement: str) -> bool:
    """Whether the step's part asks for a deflection downward positive, as the exam wants."""
    table, call = step.table, step.formula.whole_probe
    if not vertical().is_down or table.ask is None or call is None or table.positive or table.sense:
        return False
    is_vertical = call.function == "max_deflection" or (
        call.function == "displacement" and quoted_words(call)[1:] == ("y",)
    )
    if not is_vertical or (table.over is not None and table.function is None):
        return False
    own_words = " ".join([table.ask, table.why, *(mistake.say for mistake in table.mistakes)])
    rules = [sentence for sentence in re.split(r"(?<=[.!?])\s", statement) if _SIGN.search(sentence)]
    return not _SIGN.search(own_words) and not any(_UP_OR_DOWN.search(words) for words in (own_words, *rules))


def _undirected(parts: Sequence[Part]) -> Iterator[ValuePart | FunctionPart]:
    """Those that may be deflections, and whose direction only the statement tells."""
    for part in parts:
        is_stated = isinstance(part.text, str) and stated_direction(part.text, False)
        if isinstance(part, ValuePart | FunctionPart) and is_deflection(part) and not (part.positive or is_stated):
            yield part


def may_count_downward(parts: Sequence[Part], steps: Sequence[StepTable], found: Sequence[tuple[Var, int]]) -> bool:
    """Whether the statement's general rule can say "downward" without changing what any part asks."""
    options = [option for step in steps for option in step.options or ()]
    texts = [option if isinstance(option, str) else option.text for option in options]
    texts += [step.answer for step in steps if step.answer]
    if not vertical().is_down or any(_SIGN.search(text) or _SIGNED_NUMBER.search(text) for text in texts):
        return False
    return all(isinstance(part, ValuePart) and _is_size_of(part.var, found) for part in _undirected(parts))


def contrary_parts(parts: Sequence[Part], found: Sequence[tuple[Var, int]], functions: Sequence[str]) -> Iterator[str]:
    """Warnings of the parts that name no direction, but by their formulas count against the exam's.

    `found` are the solver's deflections, each with 1 if it counts upward. `functions` name the deflection functions.
    """
    chosen = vertical().positive
    for part in _undirected(parts):
        is_upward: bool | None = part.name in functions or None
        if isinstance(part, ValuePart) and part.var and math.isclose(_reversed(part.var, found), -float(part.var)):
            behind = (sign * float(var) for var, sign in found if _reversed(part.var, [(var, sign)]) != float(part.var))
            is_upward = next(behind, 0) * float(part.var) > 0
        if is_upward is not None and is_upward != (chosen == "up"):
            yield contrary_warning(part.name, chosen)


def _is_size_of(value: Expr, found: Sequence[tuple[Var, int]]) -> bool:
    """Whether it grows with the deflections, but does not mind their signs."""
    doubled = _with(value, {var: 2 * var for var, _ in found})
    return math.isclose(_reversed(value, found), float(value)) and not math.isclose(doubled, float(value))


def _reversed(value: Expr, found: Sequence[tuple[Var, int]]) -> float:
    return _with(value, {var: -var for var, _ in found})


def _with(value: Expr, others: dict[Var, Expr]) -> float:
    try:
        return float(changed(value, others))
    except (ArithmeticError, ValueError):
        return math.nan
