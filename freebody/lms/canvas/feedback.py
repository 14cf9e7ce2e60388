"""A worked solution within the length that Canvas allows a comment."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from freebody.figures.picture import Picture
from freebody.figures.primitives import Figure
from freebody.lms.quizzes.writer import LmsWriter
from freebody.messages import message
from freebody.problems.pages.blocks import Block, Equation, Paragraph
from freebody.render.documents import Numbered

LONGEST_COMMENT = 5120
# Room for the element round the text and what the editor adds, and for the longer address that a picture gets.
_WRAPPING, _PER_PICTURE = 120, 250


def stored_length(html: str) -> int:
    """An estimate of the characters that Canvas counts when the question is saved."""
    return len(html) + _WRAPPING + _PER_PICTURE * html.count("IMS-CC-FILEBASE")


def solution_comments(writer: LmsWriter, problem: Numbered, label: str, warnings: list[str]) -> dict[str, str]:
    """The solution for the part `label`, by the names of Canvas's comments.

    A long one opens in the comments on a right and on a wrong answer, one of which shows above the general one.
    If that is not enough, it stops after this part's answer; then it grows leaner; and at last it loses its first
    steps, with a warning.
    """
    blocks = writer.solution(problem)
    answered = [at for at, (_, own) in enumerate(problem.solution, 1) if own == label]
    needed = blocks[: max(answered, default=len(blocks))]
    if comments := _comments(blocks) or _comments(needed):
        return comments
    words = writer.say(message("This solution is shortened for lack of room."))
    for lean in _leaner(writer, problem.solution[: len(needed)], needed):
        if comments := _comments([f"<p><em>{words}</em></p>", *lean]):
            return comments
        needed = lean
    warnings.append(f"Part {label}: Canvas has no room for the start of the solution. Hand it out another way.")
    words = writer.say(message("The first steps are left out for lack of room."))
    note = f"<p><em>{words}</em></p>"
    shortened = (_comments([note, *needed[start:]]) for start in range(1, len(needed)))
    return next(filter(None, shortened), {"general_fb": note})


def _leaner(writer: LmsWriter, solution: Sequence[tuple[Block, str]], html: Sequence[str]) -> Iterator[list[str]]:
    """The blocks' `html`, with one thing less each time. Of each kind, what is furthest from the answer goes first."""
    # The lists of values are the givens, which open the solution, and the conversions of units.
    lists = [at for at, (block, _) in enumerate(solution) if isinstance(block, Paragraph) and block.ragged]
    figures = [at for at, (block, _) in enumerate(solution) if isinstance(block, Figure | Picture)]
    kept = list(html)
    for at in sorted([*lists, *figures], key=lambda at: at > 0 and at in lists):
        kept[at] = ""
        yield list(filter(None, kept))
    for at, (block, label) in enumerate(solution):
        if isinstance(block, Equation) and block.brief:
            kept[at] = writer.block(replace(block, lines=((block.brief, ""),)), label)
            yield list(filter(None, kept))


def _comments(blocks: Sequence[str]) -> dict[str, str]:
    """Empty if the blocks do not fit."""
    for cut in range(len(blocks) + 1):
        opening, rest = "".join(blocks[:cut]), "".join(blocks[cut:])
        if stored_length(opening) > LONGEST_COMMENT:
            break
        if stored_length(rest) <= LONGEST_COMMENT:
            first = {"correct_fb": opening, "general_incorrect_fb": opening} if opening else {}
            return first | {"general_fb": rest}
    return {}
