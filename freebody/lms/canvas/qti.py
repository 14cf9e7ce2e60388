"""A QTI 1.2 package for Canvas: a quiz for each chapter, and for each part a group that draws one variant.

Canvas draws each group separately, so every question carries its whole problem.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from html import escape
from urllib.parse import quote
from xml.etree.ElementTree import Element

from freebody.keys.model import PartKey
from freebody.lms.canvas.feedback import LONGEST_COMMENT, solution_comments, stored_length
from freebody.lms.canvas.package import (
    PackedQuiz,
    add_material,
    add_metadata,
    add_processing,
    add_text_question,
    package,
    quiz_name,
)
from freebody.lms.quizzes.elements import add
from freebody.lms.quizzes.front import MARKED_ALONE, chapter_formulas, introduction, minutes_in
from freebody.lms.quizzes.versions import Version, right_values, rounded_as_asked, shown_answer, slack
from freebody.lms.quizzes.writer import LmsWriter
from freebody.messages import message
from freebody.quantities.numbers import number_text
from freebody.render.documents import Front, LabelledPart
from freebody.render.writer import printable

# Canvas rounds a typed answer to four decimals; that must stay a small share of the tolerance.
_DECIMALS = 4
_LEAST_SLACK = Fraction(5, 1000)
_LONGEST_QUESTION = 16_384


class _TypedWriter(LmsWriter):
    """Maths as typed LaTeX, which takes a fraction of the characters that an equation image does."""

    def address(self, file_name: str) -> str:
        return f"%24IMS-CC-FILEBASE%24/images/{file_name}"


class _Writer(_TypedWriter):
    """Maths as the equation images that Canvas's own editor makes."""

    def inline(self, latex: str) -> str:
        source, shown = f"/equation_images/{quote(quote(latex, safe=''), safe='')}?scale=1", escape(latex)
        image = f'class="equation_image" src="{source}" alt="LaTeX: {shown}" data-equation-content="{shown}"'
        return f'<img {image} style="max-width:100%">'


@dataclass
class _Quiz:
    """A chapter's quiz, as it grows."""

    name: str
    title: str
    groups: list[Element] = field(default_factory=list)
    versions: list[Version] = field(default_factory=list)
    points: Fraction = Fraction(0)


@dataclass(frozen=True)
class _Item:
    """One part of one variant."""

    count: int
    version: Version
    row: LabelledPart
    key: PartKey


def canvas_zip(front: Front, problems: Iterable[Sequence[Version]], warnings: list[str]) -> bytes:
    writer, typed = _Writer(front.decimal, front.language), _TypedWriter(front.decimal, front.language)
    quizzes: dict[str, _Quiz] = {}
    for versions in problems:
        chapter = versions[0].chapter
        quiz = quizzes.setdefault(chapter, _empty_quiz(front, chapter))
        quiz.versions += versions
        _add_groups(quiz, versions, writer, typed, warnings)
    minutes = _time_limit(front.duration, len(quizzes), warnings)
    packed = []
    for quiz in quizzes.values():
        own = replace(front, formulas=chapter_formulas(front, quiz.versions))
        if len(quizzes) > 1:
            own = replace(own, duration="")
        description = f"<p>{writer.say(MARKED_ALONE)}</p>{introduction(own, typed, warnings)}"
        settings = {"scoring_policy": "keep_highest", "points_possible": number_text(quiz.points)}
        settings |= {"time_limit": str(minutes)} if minutes else {}
        packed.append(PackedQuiz(quiz.name, quiz.title, description, quiz.groups, settings))
    return package(quiz_name(front.running_title, ""), packed, writer.images | typed.images)


def _empty_quiz(front: Front, chapter: str) -> _Quiz:
    return _Quiz(
        quiz_name(front.running_title, chapter), printable(f"{front.title}: {chapter}" if chapter else front.title)
    )


def _time_limit(duration: str, quizzes: int, warnings: list[str]) -> int | None:
    if not duration:
        return None
    if quizzes > 1:
        warnings.append(f"The duration, {duration}, is for all {quizzes} quizzes together. Set each one's time limit.")
        return None
    minutes = minutes_in(duration)
    if minutes is None:
        warnings.append(f"The duration '{duration}' is not in minutes or hours. Set the quiz's time limit in Canvas.")
    return minutes


def _add_groups(
    quiz: _Quiz, versions: Sequence[Version], writer: _Writer, typed: _TypedWriter, warnings: list[str]
) -> None:
    items_by_label: dict[str, list[_Item]] = {}
    for count, version in enumerate(versions, 1):
        for row, key in version.parts:
            if key.kind != "formula":
                items_by_label.setdefault(row.label, []).append(_Item(count, version, row, key))
    for label, items in items_by_label.items():
        points = max(Fraction(item.key.points) for item in items)
        if len(items) < len(versions) or any(Fraction(item.key.points) != points for item in items):
            warnings.append(
                f"Part {label} differs between the picked problems; here it is worth {number_text(points)}."
            )
        group = Element("section", ident=f"{quiz.name}_{label}", title=f"Part {label}")
        selection = add(group, "selection_ordering/selection")
        add(selection, "selection_number", "1")
        add(selection, "selection_extension/points_per_item", number_text(points))
        for item in items:
            ident, title = f"{quiz.name}_{label}_{item.count}", f"{label}, variant {item.count}"
            write = _essay if item.key.kind == "hand" else _question
            write(add(group, "item", ident=ident, title=title), item, writer, typed, warnings)
        quiz.groups.append(group)
        quiz.points += points


def _question(element: Element, item: _Item, writer: _Writer, typed: _TypedWriter, warnings: list[str]) -> None:
    row, key = item.row, item.key
    kind = "numerical_question" if key.kind == "number" else "multiple_choice_question"
    add_metadata(element, kind, Fraction(key.points))
    power = _rescaling(key) if key.kind == "number" else 0
    presentation = add(element, "presentation")
    add_material(presentation, _fitting((_text(one, item, power) for one in (writer, typed)), key.label, warnings))
    processing = add_processing(element)
    comments = solution_comments(typed, item.version.problem, key.label, warnings)

    def condition(feedback: str = "") -> Element:
        """The test of a rule that shows this feedback and goes on, or else gives the points."""
        rule = add(processing, "respcondition", **{"continue": "Yes" if feedback else "No"})
        test = add(rule, "conditionvar")
        if not feedback:
            add(rule, "setvar", "100", action="Set", varname="SCORE")
        if (shown := feedback or "correct_fb") in comments:
            add(rule, "displayfeedback", feedbacktype="Response", linkrefid=shown)
        return test

    add(condition("general_fb"), "other")
    if key.kind == "number":
        response = add(presentation, "response_str", ident="response1", rcardinality="Single")
        add(add(response, "render_fib", fibtype="Decimal"), "response_label", ident="answer1")
        for low, high in _accepted(key, power):
            _limits(condition(), number_text(low, 15), number_text(high, 15))
        if key.mistakes:
            warnings.append("Canvas cannot comment on a wrong number, so the feedback on usual mistakes is left out.")
    else:
        choices = add(add(presentation, "response_lid", ident="response1", rcardinality="Single"), "render_choice")
        for letter, option in row.options:
            add_material(add(choices, "response_label", ident=letter), f"({letter}) {writer.option(option)}")
        for mistake in key.mistakes:
            comments[f"{mistake.answer}_fb"] = typed.prose(mistake.say)
            add(condition(f"{mistake.answer}_fb"), "varequal", mistake.answer, respident="response1")
        add(condition(), "varequal", key.answer, respident="response1")
    if "general_incorrect_fb" in comments:
        add(condition("general_incorrect_fb"), "other")
    _add_comments(element, comments, key.label, warnings)


def _essay(element: Element, item: _Item, writer: _Writer, typed: _TypedWriter, warnings: list[str]) -> None:
    """Canvas shows the general comment to whoever marks it too, so that holds the model answer and the rubric."""
    problem, row = item.version.problem, item.row
    text = _fitting((one.essay(problem, row) for one in (writer, typed)), row.label, warnings)
    add_text_question(element, "essay_question", Fraction(item.key.points), text)
    processing = add_processing(element)
    rule = add(processing, "respcondition", **{"continue": "Yes"})
    add(rule, "conditionvar/other")
    add(rule, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    add(add(processing, "respcondition", **{"continue": "No"}), "conditionvar/other")
    _add_comments(element, {"general_fb": typed.model_answer(problem, row)}, row.label, warnings)


def _fitting(texts: Iterable[str], label: str, warnings: list[str]) -> str:
    """The first wording that is short enough, or else the last."""
    for text in texts:
        if stored_length(text) <= _LONGEST_QUESTION:
            return text
    warnings.append(f"Part {label} is longer than Canvas allows, so it cannot be edited there. Shorten it.")
    return text


def _add_comments(element: Element, comments: dict[str, str], label: str, warnings: list[str]) -> None:
    for ident, html in comments.items():
        if stored_length(html) > LONGEST_COMMENT:
            warnings.append(f"Part {label}: a comment is longer than Canvas allows, so it cannot be edited there.")
        add_material(add(add(element, "itemfeedback", ident=ident), "flow_mat"), html)


def _accepted(key: PartKey, power: int) -> list[tuple[Fraction, Fraction]]:
    """The limits of what may be typed. Canvas shows them all as right answers, so a plain one leads."""
    factor, step = Fraction(10) ** power, Fraction(1, 10**_DECIMALS)
    points = [shown_answer(key)]
    bands = []
    for value in right_values(key):
        points += rounded_as_asked(key, value, slack(key))
        # Further decimals of a limit would decide nothing.
        low = math.ceil((value - slack(key)) * factor / step) * step
        high = math.floor((value + slack(key)) * factor / step) * step
        if low <= high:
            bands.append((low, high))
    typed = (round(point * factor, _DECIMALS) for point in points)
    return list(dict.fromkeys([*((point, point) for point in typed), *bands]))


def _limits(test: Element, low: str, high: str) -> None:
    if low == high:
        either = add(test, "or")
        add(either, "varequal", low, respident="response1")
        test = add(either, "and")
    add(test, "vargte", low, respident="response1")
    add(test, "varlte", high, respident="response1")


def _rescaling(key: PartKey) -> int:
    """The power of ten by which the answer is to be typed larger."""
    size = slack(key) or abs(Fraction(key.answer)) / 1000
    return next((power for power in range(0, 300, 3) if size * 10**power >= _LEAST_SLACK), 0)


def _text(writer: LmsWriter, item: _Item, power: int) -> str:
    row, problem = item.row, item.version.problem
    # Canvas's reports leave out a question's title, so the text opens with its label.
    own_numbers = writer.say(message("This question has its own numbers."))
    variant = writer.say(message("variant {number}", number=item.count))
    html = f"<p><strong>{row.label}, {variant}.</strong> {own_numbers}</p>{writer.statement(problem)}"
    earlier = [
        f"<li>{writer.prose(other.part.text)} {writer.maths(other.part.symbol)}</li>"
        for other in problem.rows[: problem.rows.index(row)]
        if not (other.part.options or other.part.model)
    ]
    if earlier:
        on_the_way = writer.say(message("On the way you may need these, which are not asked here:"))
        html += f"<p>{on_the_way}</p><ul>{''.join(earlier)}</ul>"
    sentences = [writer.say(message("**Question.**")), writer.prose(row.part.text)]
    unit = rf"10^{{-{power}}}\,{row.part.unit}" if power else row.part.unit
    if unit.strip():
        sentences.append(writer.say(message("Type a number in units of ${unit}$.", unit=unit.strip())))
    elif not row.part.options:
        sentences.append(writer.say(message("Type a number.")))
    return f"{html}<p>{' '.join(sentences)}</p>"
