"""An answer sheet as Moodle XML: a cloze question for each problem, with a box for each typed part."""

from html import escape
from xml.etree.ElementTree import Element

from freebody.lms.moodle.question_xml import add_category
from freebody.lms.quizzes.answer_sheet import CODE, AnswerSheet, Field
from freebody.lms.quizzes.elements import add, xml_bytes
from freebody.messages import message

# Any text is accepted. The second answer only widens the box.
_BOX = "{1:SHORTANSWER:=*~%0%xxxxxxxxxxxxxxxxxxxx}"


def answer_quiz(sheet: AnswerSheet) -> bytes:
    quiz = Element("quiz")
    add_category(quiz, sheet.title)
    # Names sort in the quiz's order. A description has no number, so it shifts no response.
    digits = len(str(len(sheet.problems) + 1))
    add(_question(quiz, "description", f"{0:0{digits}} Instructions", sheet.introduction), "defaultgrade", "0")
    for number, fields in sheet.typed_problems.items():
        heading = sheet.html(message("Problem {number}", number=number))
        rows = " ".join(_row(sheet, field) for field in fields)
        _question(quiz, "cloze", f"{number:0{digits}} Problem {number}", f"<p>{heading}:</p> {rows}")
    if sheet.asks_for_the_code:
        name = f"{len(sheet.problems) + 1:0{digits}} Paper code"
        question = _question(quiz, "shortanswer", name, f"<p>{sheet.html(CODE)}</p>")
        add(question, "defaultgrade", "1")
        add(question, "usecase", "0")
        add(add(question, "answer", fraction="100"), "text", "*")
    return xml_bytes(quiz)


def _question(quiz: Element, kind: str, name: str, html: str) -> Element:
    question = add(quiz, "question", type=kind)
    add(question, "name/text", name)
    add(add(question, "questiontext", format="html"), "text", html)
    return question


def _row(sheet: AnswerSheet, field: Field) -> str:
    if not field.is_typed:
        handing_in = sheet.html(message("Hand this in on your paper."))
        return f"<p>{field.label} <em>{handing_in}</em></p>"
    hint = f"<em>{sheet.html(field.hint)}</em>" if field.hint else ""
    return f"<p>{' '.join(filter(None, (field.label, _BOX, escape(field.unit), hint)))}</p>"
