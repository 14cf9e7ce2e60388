"""Where a lecturer's own words and formulas for a problem meet results whose sign the exam's `deflection` turns.

They may be older than the conventions, so neither may change its meaning in silence.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from freebody.errors import InputError
from freebody.exams.shaping.own_formulas import as_text, names_in_formulas
from freebody.exams.shaping.problem_table import PartTable, ProblemTable
from freebody.keys.directions import opposite, stated_direction
from freebody.messages import sentences
from freebody.problems.conventions.deflections import COUNTS_POSITIVE
from freebody.problems.conventions.same_answer import is_same_answer, is_turned
from freebody.problems.editing.edits import with_part
from freebody.problems.parts import FunctionPart, ValuePart
from freebody.problems.variant import Variant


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
    by_id = {part.id: part.var for part in variant.value_parts}
    for name in names_in_formulas(entry):
        var = variant.variables.get(name, by_id.get(name))
        if var is not None and var.name in turned:
            yield (
                f"your own step's {name} keeps its usual sign: under deflection = "
                f'"{variant.origin.conventions.deflection}" it is the page\'s -{as_text(var)}.'
            )


def with_directions_stated(variant: Variant, entry: ProblemTable) -> Variant:
    """Each turned part that the exam asks in its own words says which direction is positive."""
    asks = {part.id: part.ask for part in entry.parts or () if isinstance(part, PartTable) and part.ask}
    chosen = variant.origin.conventions.deflection
    unset = variant.unset
    if unset is None or not chosen:
        return variant
    if stated_direction(entry.intro, False) == opposite(chosen):
        warning = f'your intro counts {opposite(chosen)}ward positive, but the exam has deflection = "{chosen}".'
        variant = replace(variant, cautions=(*variant.cautions, f"{warning} Check that it speaks of no deflection."))
    if not asks:
        return variant
    usual, cautions = {part.id: part for part in unset().parts}, list(variant.cautions)
    for part in variant.parts:
        if not isinstance(part, ValuePart | FunctionPart) or part.id not in asks or part.name in variant.turned:
            continue
        if not is_same_answer(usual[part.id], part):
            cautions.append(
                f"the exam's deflection turns the unit load or the unknown behind {part.id}, which you ask in your own "
                "words. Compare them with the usual ones, which `freebody preview --convention` shows."
            )
        if not part.positive or not is_turned(usual[part.id], part):
            continue
        stated = stated_direction(asks[part.id], False)
        if stated == opposite(part.positive):
            raise InputError(
                f'your words count "{stated}" positive, but under the exam\'s deflection the answer counts '
                f'"{part.positive}" positive. Mend the words.',
                place=f"parts, {part.id}",
            )
        if stated != part.positive:
            variant = with_part(variant, replace(part, text=sentences(part.text, COUNTS_POSITIVE[part.positive])))
            cautions.append(
                f'under the exam\'s deflection, {part.id} counts "{part.positive}" positive, and the paper says so '
                "after your words. Check that they agree."
            )
    return replace(variant, cautions=tuple(cautions))
