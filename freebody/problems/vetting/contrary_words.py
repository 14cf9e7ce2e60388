"""Where a lecturer's own words go against the course's conventions. They stand, with a warning."""

import re
from collections.abc import Iterator

from freebody.keys.directions import Direction, opposite, stated_direction
from freebody.problems.conventions.deflections import is_deflection
from freebody.problems.parts import FunctionPart, HandPart, ValuePart
from freebody.problems.passages import Prose
from freebody.problems.variant import Variant

# By the chosen side, the words for the other one.
_OTHER_SIDE = {
    "tension": re.compile(
        r"compress\w+ (?:side|face)|(?:are|is) drawn (?:upward|above)|druckseite|lado (?:comprimido|de la compresi)",
        re.IGNORECASE,
    ),
    "compression": re.compile(
        r"(?:tensi\w+|stretched) (?:side|face)|(?:are|is) drawn (?:downward|below)|"
        r"zugseite|lado (?:traccionado|de la trac)",
        re.IGNORECASE,
    ),
}


def contrary_words(variant: Variant) -> Iterator[str]:
    """Only plain strings are the lecturer's."""
    yield from _other_direction(variant)
    yield from _other_side(variant)


def contrary_warning(name: str, chosen: Direction) -> str:
    return (
        f'{name} counts {opposite(chosen)}ward positive, though the exam has deflection = "{chosen}": a problem\'s own '
        "formulas and words stay as they are. To turn it, change both."
    )


def _other_direction(variant: Variant) -> Iterator[str]:
    if not (chosen := variant.origin.conventions.deflection):
        return
    for part in variant.parts:
        if isinstance(part, ValuePart | FunctionPart) and is_deflection(part):
            stated = stated_direction(part.text, False) if isinstance(part.text, str) else None
            if (part.positive or stated) == opposite(chosen):
                yield contrary_warning(part.name, chosen)


def _other_side(variant: Variant) -> Iterator[str]:
    if not (side := variant.origin.conventions.moment_side):
        return
    drawn = [part for part in variant.parts if not isinstance(part, ValuePart | FunctionPart)]
    by_hand = [part for part in drawn if isinstance(part, HandPart)]
    texts = [passage.markdown for passage in variant.statement if isinstance(passage, Prose)] if drawn else []
    texts += [part.text for part in drawn] + [part.answer for part in by_hand]
    texts += [line.text for part in by_hand for line in part.rubric]
    for text in texts:
        if isinstance(text, str) and (found := _OTHER_SIDE[side].search(text)):
            yield (
                f'your own words have "{found[0]}", but the exam has moment_side = "{side}", and its moment diagrams '
                "lie on that side. Check that they agree."
            )
