"""What the grammar finds wrong with a typed formula or with arithmetic, as the student is told."""

from freebody.errors import InputError
from freebody.messages import Message, message
from freebody.quantities.grammar import Fault, FormulaError

OUT_OF_RANGE = message("It cannot be read: it is far too large or too small.")


def of_formula(error: InputError) -> Message:
    fault, word = _fault_of(error)
    known: dict[Fault | None, Message] = {
        "unknown": message("It cannot be read: '{word}' is not a known name.", word=word),
        "misplaced": message("It cannot be read: '{word}' is out of place.", word=word),
        "meaningless": message("It cannot be read: '{word}' has no meaning in a formula.", word=word),
        "function": message("It cannot be read: {word} is a function.", word=word),
        "unfinished": message("It cannot be read: the formula ends too early."),
        "unclosed": message("It cannot be read: a bracket is not closed."),
    }
    return known.get(fault) or message("It cannot be read: it is not a formula that can be worked out.")


def of_arithmetic(error: InputError) -> Message:
    fault, word = _fault_of(error)
    if fault == "range":
        return OUT_OF_RANGE
    known: dict[Fault | None, Message] = {
        "misplaced": message("It cannot be read: its arithmetic is not complete: '{word}' is out of place.", word=word),
        "unfinished": message("It cannot be read: its arithmetic is not complete: the formula ends too early."),
        "unclosed": message("It cannot be read: its arithmetic is not complete: a bracket is not closed."),
    }
    return known.get(fault) or message("It cannot be read: its arithmetic is not complete.")


def _fault_of(error: InputError) -> tuple[Fault | None, str]:
    return (error.fault, error.word) if isinstance(error, FormulaError) else (None, "")
