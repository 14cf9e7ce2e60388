"""What the grammar finds wrong with a typed formula or with arithmetic, as the student is told."""

import re

from freebody.errors import InputError
from freebody.messages import Message, message

OUT_OF_RANGE = message("It cannot be read: it is far too large or too small.")


def of_formula(error: InputError) -> Message:
    fault, word = _opening(error)
    known = [
        message("It cannot be read: '{word}' is not a known name.", word=word),
        message("It cannot be read: '{word}' is out of place.", word=word),
        message("It cannot be read: '{word}' has no meaning in a formula.", word=word),
        message("It cannot be read: {word} is a function.", word=word),
        message("It cannot be read: the formula ends too early."),
        message("It cannot be read: a bracket is not closed."),
    ]
    return _telling(fault, known) or message("It cannot be read: it is not a formula that can be worked out.")


def of_arithmetic(error: InputError) -> Message:
    fault, word = _opening(error)
    if fault.endswith("out of range"):
        return OUT_OF_RANGE
    known = [
        message("It cannot be read: its arithmetic is not complete: '{word}' is out of place.", word=word),
        message("It cannot be read: its arithmetic is not complete: the formula ends too early."),
        message("It cannot be read: its arithmetic is not complete: a bracket is not closed."),
    ]
    return _telling(fault, known) or message("It cannot be read: its arithmetic is not complete.")


def _opening(error: InputError) -> tuple[str, str]:
    """The error's first sentence, and the word that it starts with."""
    fault = str(error).split(". ")[0].rstrip(".")
    return fault, re.sub(r"^'(.+)'$", r"\1", fault.partition(" ")[0])


def _telling(fault: str, known: list[Message]) -> Message | None:
    return next((why for why in known if why.template.format_map(why.values).endswith(f": {fault}.")), None)
