"""What the names in a lecturer's own steps mean under the exam's `section_axes` and `deflection`.

The formulas may be older than the conventions. So each name keeps its usual meaning, and the lecturer is told.
"""

import math
import re
from collections.abc import Iterator

from freebody.exams.shaping.problem_table import ProblemTable
from freebody.problems.variant import Variant
from freebody.quantities.expr import Var
from freebody.quantities.printing import name_tex

_NAME, _WITH_AN_AXIS = re.compile(r"[^\W\d]\w*"), re.compile(r"[xyz]_\w+|\w+_[xyz]+")


def turned_steps(variant: Variant) -> set[str]:
    """Those that have the opposite sign with no convention set. The axes' own are left out."""
    if variant.unset is None or not variant.origin.conventions.deflection:
        return set()
    usual = variant.unset().variables
    return {
        var.name
        for var in variant.steps
        if var.name in usual and var.value and math.isclose(float(var), -float(usual[var.name]))
    } - variant.turned


def formula_cautions(variant: Variant, entry: ProblemTable, turned: set[str]) -> Iterator[str]:
    """Of the variant as its generator wrote it, whose `turned_steps` are `turned`."""
    chosen, by_id = variant.origin.conventions, {part.id: part.var for part in variant.value_parts}
    symbols = {var.tex for var in variant.variables.values()}
    for name in _names_in_formulas(entry):
        if (var := variant.variables.get(name, by_id.get(name))) is None:
            continue
        keeps = f"your own step's {name} keeps its usual"
        if var.name in variant.turned:
            yield f"{keeps} sign: under section_axes it is the page's -{as_text(var)}."
        elif chosen.section_axes and is_renamed(var) and name_tex(var.name) in symbols:
            yield f"{keeps} meaning: under section_axes it is the page's {as_text(var)}."
        if var.name in turned:
            yield f'{keeps} sign: under deflection = "{chosen.deflection}" it is the page\'s -{as_text(var)}.'


def _names_in_formulas(entry: ProblemTable) -> dict[str, None]:
    formulas = [step.formula for step in entry.step]
    formulas += [mistake.formula for step in entry.step for mistake in step.mistakes]
    formulas += [option.right for step in entry.step for option in step.options or () if not isinstance(option, str)]
    return dict.fromkeys(name for text in formulas if isinstance(text, str) for name in _NAME.findall(text))


def is_renamed(var: Var) -> bool:
    """Whether its name has an axis, for which the page prints another."""
    return (
        bool(_WITH_AN_AXIS.fullmatch(var.name)) and not var.name.startswith("piece") and var.tex != name_tex(var.name)
    )


def as_text(var: Var) -> str:
    return re.sub(r"[\\{}]", "", re.sub(r"\\bar (\w)", r"\1_bar", var.tex.replace(r"\mathrm", "")))
