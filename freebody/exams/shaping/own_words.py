"""Where a lecturer's own words for a problem could be misread under the exam's `section_axes` and `deflection`.

They may be older than the conventions, and must not change their meaning in silence.
"""

from collections.abc import Iterator
from dataclasses import replace

from freebody.errors import InputError
from freebody.exams.shaping.own_formulas import as_text, is_renamed
from freebody.exams.shaping.problem_table import PartTable, ProblemTable
from freebody.keys.directions import opposite, stated_direction
from freebody.messages import sentences
from freebody.problems.conventions.deflections import COUNTS_POSITIVE
from freebody.problems.conventions.same_answer import is_same_answer, is_turned
from freebody.problems.editing.edits import with_part
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.pages.given import bare_maths, has_symbol, maths_in
from freebody.problems.parts import FunctionPart, ValuePart
from freebody.problems.variant import Variant
from freebody.quantities.printing import name_tex


def axes_cautions(variant: Variant, entry: ProblemTable) -> Iterator[str]:
    """Of the variant as its generator wrote it."""
    if not variant.origin.conventions.section_axes:
        return
    reworded = [part for part in entry.parts or () if isinstance(part, PartTable) and part.ask]
    for part in variant.value_parts:
        if part.name in variant.turned and part.id in (own.id for own in reworded):
            yield (
                f"section_axes reverses the sign of the part {part.id}, which you ask in your own words. "
                f'They must agree with: "{variant.wording().prose(part.text)}"'
            )
    texts = [entry.intro, *(part.ask for part in reworded)]
    texts += [text for step in entry.step for text in (step.ask, step.why, step.answer)]
    written = bare_maths(maths_in(Paragraph(text) for text in texts if text))
    for var in filter(is_renamed, variant.variables.values()):
        if has_symbol(written, name_tex(var.name)):
            yield f"your own words have {var.name}: under section_axes the usual one is the page's {as_text(var)}."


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
