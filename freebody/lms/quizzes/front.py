"""What a quiz says before its questions: the facts of the exam's cover, its instructions and its formulas."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction

from freebody.courses.formula_sheets import FormulaSheet, formula_sheets
from freebody.lms.quizzes.versions import Version
from freebody.lms.quizzes.writer import LmsWriter
from freebody.messages import message
from freebody.render.documents import Front

MARKED_ALONE = message("Each answer is marked on its own, against the exact solution.")

# The number of a list's item ends no sentence.
_SENTENCE_END = re.compile(r"((?<=[.!?])(?<!^\d\.)\s+|\n\s*\n|\n(?=\s*(?:[-*+]|\d+[.)]) ))", re.MULTILINE)
_PROMISE = re.compile(
    r"follow[- ]through|follows? correctly|(?:error|mistake|slip)s? (?:\w+ )?carried|earlier\s+(?:slip|error|mistake)"
    r"|folgefehler|folgerichtig|fr[üu]here[nmr]?\s+fehler|arrastr|error(?:es)?\s+(?:anterior|previo)",
    re.IGNORECASE,
)
_DURATION = re.compile(
    r"(?:(?P<hours>\d+(?:[.,]\d+)?) ?(?:h|hrs?|hours?|std|stunden?|horas?)\.?(?:,| and| und| y)? ?)?"
    r"(?:(?P<minutes>\d+) ?(?P<unit>min(?:ut[eo])?s?|minuten)?)?\.?"
)


def minutes_in(duration: str) -> int | None:
    """Of `90 min`, `1.5 hours` or `1 h 30`. Other wordings, and a number without a unit, give None."""
    found = _DURATION.fullmatch(duration.strip().lower())
    if not found or not (found["hours"] or found["unit"]):
        return None
    return math.ceil(60 * Fraction((found["hours"] or "0").replace(",", "."))) + int(found["minutes"] or 0)


def chapter_formulas(front: Front, versions: Iterable[Version]) -> tuple[FormulaSheet, ...]:
    """Those of the exam's sheets that these problems need."""
    topics = (version.problem.variant.origin.topic for version in versions)
    sheets = formula_sheets(topics, front.formulas[0].conventions, front.language) if front.formulas else ()
    return tuple(sheet for sheet in sheets if sheet in front.formulas)


def introduction(front: Front, writer: LmsWriter, warnings: list[str]) -> str:
    """As HTML, which is empty if the exam file says nothing."""
    html = "".join(f"<p><strong>{writer.plain(name)}:</strong> {writer.plain(fact)}</p>" for name, fact in front.facts)
    if instructions := _without_promises(front.instructions_markdown, warnings):
        html += writer.paragraphs(instructions)
    if front.instructions_markdown.strip():
        warnings.append(
            "The exam's instructions are copied. Check that they suit a quiz, and promise no follow-through."
        )
    for sheet in front.formulas:
        entries = "".join(f"<li>{writer.prose(name)}: {writer.prose(formula)}</li>" for name, formula in sheet.entries)
        heading = writer.say(message("Formulas: {topic}", topic=sheet.title))
        html += f'<h4>{heading}</h4><ul style="overflow-x:auto">{entries}</ul>'
    return html


def _without_promises(instructions: str, warnings: list[str]) -> str:
    """Instructions are written for the paper, where a slip is followed through. Only the usual words are found."""
    kept = []
    for piece in _SENTENCE_END.split(instructions):
        if _PROMISE.search(piece):
            warnings.append(f"This instruction speaks of follow-through, and is left out: {' '.join(piece.split())}")
        else:
            kept.append(piece)
    return "".join(kept).strip()
