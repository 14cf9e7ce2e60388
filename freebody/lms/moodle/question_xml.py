"""Moodle XML: a category for each chapter and problem, and a cloze question for each variant."""

import base64
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from html import escape
from xml.etree.ElementTree import Element

from freebody.keys.model import Grading, PartKey
from freebody.lms.moodle.text_maths import text_maths
from freebody.lms.quizzes.elements import add, xml_bytes
from freebody.lms.quizzes.front import MARKED_ALONE, chapter_formulas, introduction
from freebody.lms.quizzes.versions import Version, right_values, rounded_as_asked, shown_answer, slack
from freebody.lms.quizzes.writer import LmsWriter
from freebody.messages import message
from freebody.quantities.numbers import number_text
from freebody.render.documents import Front, LabelledPart
from freebody.render.writer import printable

_ADVICE = message("Type plain numbers with a decimal point and no unit, such as -12.5 or 3.41e-3.")
_INTRODUCTION = "00 Instructions and formulas"
# Moodle cuts a category's name at 255 characters, and the mark comes last.
_LONGEST_TITLE = 200
# A band's limits have so many figures that its centre stays within the 14 that PHP prints.
_LIMIT_FIGURES = 12


class _Writer(LmsWriter):
    def text(self, text: str) -> str:
        # Moodle would read braces as an answer field.
        return super().text(text).replace("{", "&#123;")

    def inline(self, latex: str) -> str:
        return super().inline(re.sub(r"\{(?=\d*:|#)", "{ ", latex))

    def address(self, file_name: str) -> str:
        return f"@@PLUGINFILE@@/{file_name}"


class _PopUpWriter(_Writer):
    """For the feedback on one field."""

    def formula(self, tex: str, display: bool) -> str:
        return text_maths(tex).replace("{", "&#123;")


def moodle_xml(front: Front, problems: Iterable[Sequence[Version]], grading: Grading, warnings: list[str]) -> bytes:
    writer, pop_up = _Writer(front.decimal, front.language), _PopUpWriter(front.decimal, front.language)
    quiz = Element("quiz")
    chapters: dict[str, list[Version]] = {}
    numbers_by_mark: dict[Fraction, list[str]] = {}
    for versions in problems:
        number, chapter = versions[0].problem.number, versions[0].chapter
        chapters.setdefault(chapter, []).extend(versions)
        title = " or ".join(sorted({version.problem.variant.title for version in versions}))[:_LONGEST_TITLE]
        if clozes := [(count, version) for count, version in enumerate(versions, 1) if _points(version)]:
            mark = _mark(str(number), {sum(_points(version), Fraction(0)) for _, version in clozes}, warnings)
            numbers_by_mark.setdefault(mark, []).append(str(number))
            add_category(quiz, front.title, chapter, f"{number:02} {title} ({_worth(mark)})")
            for count, version in clozes:
                _cloze(quiz, version, count, writer, pop_up, grading)
        for label, essays in _essays(versions).items():
            mark = _mark(label, {Fraction(key.points) for *_, key in essays}, warnings)
            numbers_by_mark.setdefault(mark, []).append(label)
            add_category(quiz, front.title, chapter, f"{number:02}{label[-1]} {title}, essay ({_worth(mark)})")
            for count, version, row, key in essays:
                _essay(quiz, version, count, row, key, writer)
    for chapter, own in chapters.items():
        if html := introduction(replace(front, formulas=chapter_formulas(front, own)), writer, warnings):
            add_category(quiz, front.title, chapter, _INTRODUCTION)
            question = add(quiz, "question", type="description")
            add(question, "name/text", _INTRODUCTION)
            _html(question, "questiontext", html, writer)
            add(question, "defaultgrade", "0")
            warnings.append(f"Moodle imports no quiz, so put the item '{_INTRODUCTION}' at the top of yours.")
    if front.duration:
        warnings.append(f"Moodle imports no time limit. Set it in the quiz: {front.duration}.")
    if numbers_by_mark:
        warnings.append(_marks_to_set(numbers_by_mark))
    return xml_bytes(quiz)


def _points(version: Version) -> list[Fraction]:
    return [Fraction(key.points) for key in version.keys if key.kind in ("number", "choice")]


def _mark(label: str, marks: set[Fraction], warnings: list[str]) -> Fraction:
    if len(marks) > 1:
        warnings.append(f"Problem {label}: its variants differ in points, and Moodle scales all to one mark.")
    return max(marks)


def _worth(mark: Fraction) -> str:
    return "1 mark" if mark == 1 else f"{number_text(mark)} marks"


def _essays(versions: Sequence[Version]) -> dict[str, list[tuple[int, Version, LabelledPart, PartKey]]]:
    """By label, the parts that a person marks, each with its variant's number."""
    found: dict[str, list[tuple[int, Version, LabelledPart, PartKey]]] = {}
    for count, version in enumerate(versions, 1):
        for row, key in version.parts:
            if key.kind == "hand":
                found.setdefault(row.label, []).append((count, version, row, key))
    return found


def _essay(quiz: Element, version: Version, count: int, row: LabelledPart, key: PartKey, writer: _Writer) -> None:
    """A cloze question cannot hold an essay, and Moodle draws each question separately."""
    problem, is_sketch = version.problem, row.part.blank is not None
    question = add(quiz, "question", type="essay")
    add(question, "name/text", printable(f"{row.label}. {problem.variant.title}, variant {count}"))
    _html(question, "questiontext", writer.essay(problem, row), writer)
    _html(question, "generalfeedback", "".join(writer.solution(problem)), writer)
    add(question, "defaultgrade", number_text(Fraction(key.points)))
    add(question, "responseformat", "editor")
    add(question, "responserequired", "0" if is_sketch else "1")
    add(question, "responsefieldlines", "10")
    add(question, "attachments", "1" if is_sketch else "0")
    add(question, "attachmentsrequired", "0")
    _html(question, "graderinfo", writer.model_answer(problem, row), writer)
    _html(question, "responsetemplate", "", writer)


def _marks_to_set(numbers_by_mark: Mapping[Fraction, list[str]]) -> str:
    marks = "; ".join(
        f"{number_text(mark)} for {'problem' if len(numbers) == 1 else 'problems'} {', '.join(numbers)}"
        for mark, numbers in numbers_by_mark.items()
    )
    return f"Moodle gives a random question the mark 1. In the quiz, set the mark in its category's name: {marks}."


def add_category(quiz: Element, *names: str) -> None:
    # A slash is doubled, and one at either end is kept apart from the slash between two names.
    escaped = (re.sub("/$", "/ ", re.sub("^/", " /", printable(name).replace("/", "//"))) for name in names if name)
    add(add(quiz, "question", type="category"), "category/text", "/".join(["$course$", "top", *escaped]))


def _cloze(quiz: Element, version: Version, count: int, writer: _Writer, pop_up: _Writer, grading: Grading) -> None:
    problem = version.problem
    # Weights are whole numbers. Only their ratios count once the quiz has the problem's mark.
    scale = math.lcm(*(share.denominator for share in _points(version)))
    rows = [_part(writer, pop_up, row, key, int(Fraction(key.points) * scale), grading) for row, key in version.parts]
    advice = f"<p><em>{writer.say(_ADVICE)} {writer.say(MARKED_ALONE)}</em></p>"
    question = add(quiz, "question", type="cloze")
    add(question, "name/text", printable(f"{problem.number}. {problem.variant.title}, variant {count}"))
    _html(question, "questiontext", writer.statement(problem) + "".join(rows) + advice, writer)
    _html(question, "generalfeedback", "".join(writer.solution(problem)), writer)


def _html(question: Element, tag: str, html: str, writer: _Writer) -> None:
    holder = add(question, tag, format="html")
    add(holder, "text", html)
    for name in dict.fromkeys(re.findall(r'src="@@PLUGINFILE@@/([\w.]+)"', html)):
        add(holder, "file", base64.b64encode(writer.images[name]).decode(), name=name, path="/", encoding="base64")


def _part(writer: _Writer, pop_up: _Writer, row: LabelledPart, key: PartKey, weight: int, grading: Grading) -> str:
    asked = f"<strong>{row.label}</strong> {writer.prose(row.part.text)}"
    if key.kind == "hand":
        apart = writer.say(message("(Asked as a question of its own.)"))
        return f"<p><strong>{row.label}</strong> <em>{apart}</em></p>"
    if key.kind == "formula" or not weight:
        unmarked = writer.say(message("(Not marked here.)"))
        return f"<p>{asked} <em>{unmarked}</em></p>"
    credit = {cause: f"%{round(Fraction(share) * 100)}%" for cause, share in grading.credit.items()}
    says = {mistake.answer: _feedback(pop_up.prose(mistake.say)) for mistake in key.mistakes}
    if key.kind == "choice":
        options = "<br>".join(f"({letter}) {writer.option(option)}" for letter, option in row.options)
        marked = {letter: credit["mistake"] + letter + say for letter, say in says.items()}
        answers = [f"={letter}" if letter == key.answer else marked.get(letter, letter) for letter, _ in row.options]
        return f"<p>{asked}<br>{options}<br>{{{weight}:MULTICHOICE:{'~'.join(answers)}}}</p>"
    field = f"{{{weight}:NUMERICAL:{'~'.join(_numbers(key, credit, says, pop_up))}}}"
    return f"<p>{asked}<br>{writer.maths(row.prompt_tex)} {field} {writer.maths(row.part.unit)}</p>"


def _numbers(key: PartKey, credit: Mapping[str, str], says: Mapping[str, str], pop_up: _Writer) -> list[str]:
    """The first that matches wins, so the right ones lead. Moodle shows the very first as the right answer."""
    answer = Fraction(key.answer)

    def bands(value: Fraction, like: Fraction) -> list[str]:
        margin = slack(key) * abs(like / answer) if answer and like else slack(key)
        return [_band(value, margin), *(_exactly(near) for near in rounded_as_asked(key, value, margin))]

    right = [_exactly(shown_answer(key)), *(band for value in right_values(key) for band in bands(value, answer))]
    answers = [f"={band}" for band in dict.fromkeys(right)]
    for value, say in says.items():
        answers += [credit["mistake"] + band + say for band in bands(Fraction(value), Fraction(value))]
    if answer:
        sign = _feedback(pop_up.say(message("Check the sign.")))
        answers += [credit["sign"] + band + sign for band in bands(-answer, answer)]
        scale = _feedback(pop_up.say(message("Check the unit and the power of ten.")))
        slips = (answer * Fraction(10) ** power for power in (-6, -3, 3, 6) if not key.period)
        answers += [credit["scale"] + band + scale for value in slips for band in bands(value, value)]
    return answers


def _exactly(value: Fraction) -> str:
    return f"{number_text(value, _LIMIT_FIGURES)}:0"


def _band(value: Fraction, margin: Fraction) -> str:
    """Its limits are rounded outwards, so that one such as 3.4, which is 10/3 and 2 %, stays inside."""
    low, high = (
        Fraction(Context(_LIMIT_FIGURES, rounding).divide(limit.numerator, limit.denominator))
        for limit, rounding in ((value - margin, ROUND_FLOOR), (value + margin, ROUND_CEILING))
    )
    return f"{number_text((low + high) / 2, 14)}:{number_text((high - low) / 2, 14)}"


def _feedback(html: str) -> str:
    """Moodle decodes entities in feedback once, so the HTML is escaped once more."""
    escaped = escape(html, quote=False).replace("#", r"\#").replace("}", r"\}")
    return f"#{escaped.replace('~', '&#126;')} "
