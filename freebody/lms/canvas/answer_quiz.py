"""An answer sheet for Canvas: a text blank for each typed part.

A numerical question would round to four decimals. Several blanks in one question would share a cell of the report,
without their labels; alone, each has a column that its label heads.
"""

from fractions import Fraction
from html import escape
from xml.etree.ElementTree import Element

from freebody.lms.canvas.package import PackedQuiz, add_processing, add_text_question, package, quiz_name
from freebody.lms.quizzes.answer_sheet import CODE, AnswerSheet, Field
from freebody.lms.quizzes.elements import add
from freebody.messages import message

_SETTINGS = {
    "scoring_policy": "keep_latest",
    "points_possible": "0",
    "hide_results": "always",
    "show_correct_answers": "false",
}


def answer_quiz(sheet: AnswerSheet) -> bytes:
    name = quiz_name(sheet.exam, "answer sheet")
    typed = (field for fields in sheet.typed_problems.values() for field in fields if field.is_typed)
    items = [_blank(sheet, f"{name}_{field.label}", field.label, _asking(sheet, field)) for field in typed]
    if sheet.asks_for_the_code:
        items.append(_blank(sheet, f"{name}_code", "Paper code", sheet.html(CODE)))
    return package(name, [PackedQuiz(name, sheet.title, sheet.introduction, items, _SETTINGS)], {})


def _asking(sheet: AnswerSheet, field: Field) -> str:
    """It becomes the column's header, where `grade` reads the label and the unit."""
    unit = f"[{escape(field.unit)}]" if field.unit else ""
    return " ".join(filter(None, (f"<strong>{field.label}</strong>", unit, sheet.html(field.hint))))


def _blank(sheet: AnswerSheet, ident: str, title: str, html: str) -> Element:
    item = Element("item", ident=ident, title=title)
    add_text_question(item, "short_answer_question", Fraction(0), f"<p>{html}</p>")
    # With no right answer at all, the importer would make it an essay.
    rule = add(add_processing(item), "respcondition", **{"continue": "No"})
    add(rule, "conditionvar/varequal", sheet.language.say(message("(marked later)")), respident="response1")
    add(rule, "setvar", "100", action="Set", varname="SCORE")
    return item
