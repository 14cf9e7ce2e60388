"""German and Spanish answers are read as English ones are, and what is doubtful goes to a person."""

import tomllib
from pathlib import Path

import pytest
from made_up import marks, part, problem
from running import rows

from freebody.keys.directions import stated_direction
from freebody.lms.quizzes.front import minutes_in

DATA = Path(__file__).parents[1] / "data"


def marked(asked, typed, language="de", **more):
    return marks(problem([asked], **more), typed, decimal=",", language=language)[0]


@pytest.mark.parametrize("case", rows(DATA / "typed-answers-de-es.csv"), ids=lambda case: case["typed"])
def test_numbers(case):
    mark = marked(part("1a", case["key"], case["unit"], **tomllib.loads(case["rule"])), case["typed"])
    assert (mark.verdict, bool(mark.doubts)) == (case["verdict"], bool(case["listed"])), (mark.note, mark.doubts)


@pytest.mark.parametrize("case", rows(DATA / "typed-formulas-de-es.csv"), ids=lambda case: case["typed"])
def test_formulas(case):
    asked = part("1a", case["key"], kind="formula", **tomllib.loads(case["rule"]))
    mark = marked(asked, case["typed"], symbols={"F": 1.3, "a": 1.1, "alpha": 0.6})
    assert (mark.verdict, bool(mark.doubts)) == (case["verdict"], bool(case["listed"])), (mark.note, mark.doubts)


@pytest.mark.parametrize("typed", ["q ab", "q ab /1", "am q b/m", "q a b de/(d e)", "tg q a b/(t g)", "q a b/d (D)"])
def test_a_product_is_no_short_word(typed):
    symbols = dict(zip("qabmdetg", (1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8), strict=True))
    mark = marked(part("1a", "q*a*b", kind="formula", sense="tension"), typed, symbols=symbols)
    assert (mark.verdict, mark.doubts) == ("correct", {})


@pytest.mark.parametrize("language", ["en", "en-US", "es"])
@pytest.mark.parametrize(("key", "typed"), [(-40, "40 (D)"), (40, "40 kN (D)"), (40, "40 Z")])
def test_a_german_letter_on_another_paper_gets_the_same_mark_and_is_listed(language, key, typed):
    asked = part("1a", key, "kN", sense="tension")
    at_home, abroad = marked(asked, typed), marked(asked, typed, language)
    assert (abroad.verdict, abroad.points) == (at_home.verdict, at_home.points)
    assert (list(at_home.doubts), list(abroad.doubts)) == ([], ["perhaps mistyped"])


GERMAN = ["Sie wird größer", "Sie wird kleiner", "Sie bleibt gleich"]
SPANISH = ["sí", "no", "está en tracción"]


@pytest.mark.parametrize(
    ("options", "typed", "read"),
    [
        (GERMAN, "Antwort B", "B"),
        (GERMAN, "Die Antwort ist c", "C"),
        (GERMAN, "wird groesser", "A"),
        (GERMAN, "A: sie wird grosser", "A"),
        (GERMAN, "B wird größer", ""),
        (GERMAN, "A oder B", ""),
        (GERMAN, "keine Ahnung", ""),
        (SPANISH, "opción b", "B"),
        (SPANISH, "La respuesta es la C", "C"),
        (SPANISH, "Si", "A"),
        (SPANISH, "esta en traccion", "C"),
        (SPANISH, "no sé", ""),
        (SPANISH, "a y b", ""),
        (["Er steigt", "Sie steigt"], "Sie steigt", "B"),
        (["Er steigt", "Sie steigt"], "steigt", ""),
        (["$1.5 F$", "$2 F$"], "1,5 F", "A"),
        (["$1.5$", "$15$"], "1,5", ""),
    ],
)
def test_choices(options, typed, read):
    mark = marked(part("1a", "B", kind="choice", options=options), typed)
    assert (mark.read, mark.verdict == "unreadable") == (read, not read)


@pytest.mark.parametrize(
    ("text", "direction"),
    [
        ("Stabkraft $S_1$ (Zug positiv).", "tension"),
        ("Druck im Stab, Zug ist positiv.", "tension"),
        ("Auflagerkraft in $A$, nach oben positiv.", "up"),
        ("Verdrehung, gegen den Uhrzeigersinn positiv gezählt.", "anticlockwise"),
        ("Biegemoment, positiv bei Zug unten.", "sagging"),
        ("Reacción en $A$, positiva hacia abajo.", "down"),
        ("Esfuerzo axil. La tracción es positiva.", "tension"),
        ("Giro, positivo en sentido horario.", "clockwise"),
        ("Biegemoment, positiv bei Zug an der Oberseite.", None),
        ("Kraft, Druck nicht positiv.", None),
        ("Kraft, nach oben positiv, nach rechts positiv.", None),
        ("Zug- oder Druckkraft im Stab.", None),
        ("Druck am Boden.", None),
        ("Tensión positiva.", None),
    ],
)
def test_a_direction_is_read_from_a_question_only_where_it_is_plain(text, direction):
    assert stated_direction(text, False) == direction


def test_a_direction_that_the_question_does_not_settle_is_listed():
    mark = marked(part("1a", -60, "kN", text="Kraft, positiv in Pfeilrichtung."), "60 kN nach unten")
    assert mark.verdict == "wrong" and "which sign" in mark.doubts["words passed over"]


@pytest.mark.parametrize("duration", ["90 Minuten", "1,5 Stunden", "1 Std. 30 Min.", "1 hora y 30 minutos"])
def test_a_quizs_duration(duration):
    assert minutes_in(duration) == 90
