"""Where a lecturer's own words and formulas for a problem could be misread under the exam's `section_axes`."""

import re
from collections.abc import Iterator

from freebody.exams.shaping.problem_table import PartTable, ProblemTable
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.pages.given import has_symbol, maths_in, symbols_in
from freebody.problems.variant import Variant
from freebody.quantities.expr import Var
from freebody.quantities.printing import name_tex

_NAME, _WITH_AN_AXIS = re.compile(r"[^\W\d]\w*"), re.compile(r"[xyz]_\w+|\w+_[xyz]+")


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
    symbols = {var.tex for var in variant.variables.values()}
    for name in names_in_formulas(entry):
        var = variant.variables.get(name) or next((p.var for p in variant.value_parts if p.id == name), None)
        if var is not None and var.name in variant.turned:
            yield f"your own step's {name} keeps its usual sign: under section_axes it is the page's -{as_text(var)}."
        elif var is not None and _is_renamed(var) and name_tex(var.name) in symbols:
            yield f"your own step's {name} keeps its usual meaning: under section_axes it is the page's {as_text(var)}."
    texts = [entry.intro, *(part.ask for part in reworded)]
    texts += [text for step in entry.step for text in (step.ask, step.why, step.answer)]
    written = symbols_in(maths_in(Paragraph(text) for text in texts if text))
    for var in filter(_is_renamed, variant.variables.values()):
        if has_symbol(written, name_tex(var.name)):
            yield f"your own words have {var.name}: under section_axes the usual one is the page's {as_text(var)}."


def names_in_formulas(entry: ProblemTable) -> dict[str, None]:
    formulas = [step.formula for step in entry.step]
    formulas += [mistake.formula for step in entry.step for mistake in step.mistakes]
    formulas += [option.right for step in entry.step for option in step.options or () if not isinstance(option, str)]
    return dict.fromkeys(name for text in formulas if isinstance(text, str) for name in _NAME.findall(text))


def _is_renamed(var: Var) -> bool:
    return (
        bool(_WITH_AN_AXIS.fullmatch(var.name)) and not var.name.startswith("piece") and var.tex != name_tex(var.name)
    )


def as_text(var: Var) -> str:
    return re.sub(r"[\\{}]", "", re.sub(r"\\bar (\w)", r"\1_bar", var.tex.replace(r"\mathrm", "")))
