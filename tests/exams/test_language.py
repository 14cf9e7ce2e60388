"""An exam in another language, and a course's own catalogue, through the commands' functions."""

import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pikepdf
import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

import freebody
from freebody.courses.registry import builtin, builtin_ids, find_generator
from freebody.errors import InputError
from freebody.exams.exam_file import read_exam
from freebody.figures.words import drawing_in, word
from freebody.keys.store import read_key
from freebody.locales.catalogues import language_from, offered_entries, own_entries
from freebody.locales.own_catalogue import TEMPLATE, choose_language
from freebody.locales.subscripts import with_subscripts
from freebody.messages import counted, message
from freebody.practice_sets.remedial import _shared_plan
from freebody.problems.answer_key import part_keys
from freebody.problems.editing.edits import translated
from freebody.problems.vetting.loose_words import loose_words
from freebody.quantities.tex import read_maths
from freebody.quantities.tex_nodes import Text
from freebody.render.notation import in_notation

ROOT = Path(__file__).parents[2]
BEAM = '[[problem]]\nuse = "beams/overhang"\nparts = ["B_y", "M_max", "M_diagram"]\n'
REACTION = 'msgid "Vertical reaction at ${node}$, upward positive."\nmsgstr "Lager ${node}$, nach oben."\n'
THREE_FORMS = 'msgid ""\nmsgstr "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n<5 ? 1 : 2);\\n"\n'
POINTS = 'msgid "{points} point"\nmsgid_plural "{points} points"\n'


def course(folder, keys="", problems=BEAM, **catalogues):
    for code, text in catalogues.items():
        (folder / "locales").mkdir(exist_ok=True)
        (folder / f"locales/{code}.po").write_text(text, encoding="utf-8")
    (folder / "exam.toml").write_text(f'title = "T"\nseed = "s"\n{keys}\n{problems}', encoding="utf-8")
    return folder / "exam.toml"


def entry(english, words):
    return f'msgid "{english}"\nmsgstr "{words}"\n'


def text_of(pdf):
    return subprocess.run(["pdftotext", "-raw", pdf, "-"], capture_output=True, check=True).stdout.decode()


def only(folder):
    return next(folder.glob("*.pdf"))


@pytest.mark.parametrize(
    ("keys", "habits"),
    [
        ("", (".", "a4", "12 March 2027, 14:30")),
        ('language = "en-US"', (".", "letter", "March 12, 2027, 2:30 PM")),
        ('language = "de"', (",", "a4", "12. März 2027, 14:30")),
        ('language = "es"', (",", "a4", "12 de marzo de 2027, 14:30")),
        ('language = "es"\ndecimal = "."\npaper = "letter"', (".", "letter", "12 de marzo de 2027, 14:30")),
        ('language = "en-US"\npaper = "a4"', (".", "a4", "March 12, 2027, 2:30 PM")),
    ],
)
def test_a_language_sets_what_the_exam_file_leaves_open(tmp_path, keys, habits):
    front = read_exam(course(tmp_path, f"date = 2027-03-12T14:30:00\n{keys}")).front
    assert (front.decimal, front.paper, front.date) == habits


@pytest.mark.parametrize(
    ("code", "decimal", "tex", "written"),
    [
        ("de", ",", r"X\,(12,\ 5.5)", r"X\,(12;\ 5{,}5)"),
        ("de", ",", r"\max(1.5\ \mathrm{kN}, -2\ \mathrm{kN})", r"\max(1{,}5\ \mathrm{kN}; -2\ \mathrm{kN})"),
        ("de", ",", r"\sigma_{1,2} = 12\, 000, \quad V", r"\sigma_{1,2} = 12\, 000, \quad V"),
        ("de", ",", r"0.5\ \mathrm{1/K}", r"0{,}5\ \mathrm{K^{-1}}"),
        ("de", ",", r"n = 60\ \mathrm{rpm}", r"n = 60\ \mathrm{U/min}"),
        ("en", ".", r"2 \times 10^{3}\ \mathrm{1/m}", r"2 \times 10^{3}\ \mathrm{1/m}"),
        ("de", ".", r"X\,(12,\ 5.5)", r"X\,(12,\ 5.5)"),
        ("en-US", ".", r"\mathrm{kip\,ft^{2}} \mathrm{lb\,in}", r"\mathrm{kip{\cdot}ft^{2}} \mathrm{lb{\cdot}in}"),
        ("es", ",", r"\mathrm{deg}, 2\ \mathrm{deg/m}", r"{}^{\circ}; 2\ {}^{\circ}\mathrm{/m}"),
        ("es", ".", r"\sin^2\theta \cos x \tan x", r"\operatorname{sen}^2\theta \cos x \tan x"),
        ("es", ",", r"\arcsin0.5 \\sin", r"\operatorname{arcsen}0{,}5 \\sin"),
        ("de", ",", r"\sin x \arcsin x", r"\sin x \arcsin x"),
        ("de", ",", r"2.5 \times 10^{6}, b \times h", r"2{,}5 \cdot 10^{6}, b \times h"),
        ("es", ",", r"2.5 \times 10^{6}", r"2{,}5 \times 10^{6}"),
        ("de", ",", r"\max(|a_{1,b}|, f(x, y)\,c), d", r"\max(|a_{1,b}|; f(x, y)\,c), d"),
        ("es", ",", r"\min\left(\frac{a}{b}, c\right)", r"\min\left(\frac{a}{b}; c\right)"),
        ("en", ",", r"\max(a, b)", r"\max(a, b)"),
        ("en", ".", r"\mathrm{kip\,ft}", r"\mathrm{kip\,ft}"),
    ],
)
def test_numbers_and_units_in_a_languages_notation(code, decimal, tex, written):
    assert in_notation(tex, decimal, language_from(code)) == written


@pytest.mark.parametrize(("name", "printed"), [("tg", r"\operatorname{tg} x"), ("tañ", r"\tan x"), ("}", r"\tan x")])
def test_a_course_names_a_function_in_plain_letters(name, printed):
    tangent = "tan (a function's name in formulas, in the letters a to z: the tangent)"
    assert in_notation(r"\tan x", ",", language_from("es", {tangent: [name]})) == printed


@pytest.mark.parametrize("code", ["de", "es", "en-US"])
def test_no_offered_translation_is_that_of_another_kind_of_message(code):
    for english, forms in offered_entries(code).items():
        assert ("**" in forms[0]) == ("**" in english), english
        assert len(forms[0]) < 2 * len(english) + 40, english


def test_a_subscript_is_the_first_word_of_its_translation():
    allow = "allow (a subscript, one short word: allowable, as of a stress)"
    tex = r"\sigma_{\mathrm{allow}} + \tau_{1,\mathrm{allow}} + \mathrm{allow}"
    expected = r"\sigma_{\mathrm{zul}} + \tau_{1,\mathrm{zul}} + \mathrm{allow}"
    assert with_subscripts(tex, language_from("en", {allow: ["zul (Index)"]})) == expected
    assert with_subscripts(r"F_\mathrm{allow}", language_from("en", {allow: ["máx"]})) == r"F_\text{máx}"


def test_both_of_a_pair_of_subscripts_are_translated_but_not_the_inch():
    spanish = language_from("es")
    pairs = r"P_\mathrm{slip} P_\mathrm{tip} P_\mathrm{in} P_\mathrm{out}"
    assert re.findall(r"\{(\w+)\}", with_subscripts(pairs, spanish)) == ["desl", "vuelco", "plano", "fuera"]
    inches = r"d_1 = 2\,\mathrm{in} + \frac{1}{\mathrm{in}}"
    assert with_subscripts(inches, spanish) == inches


def test_a_short_subscript_is_translated_where_the_language_has_another():
    tex = r"\sigma_Y + \sigma_{Y,br} + P_{cr} + \sigma_{st,\mathrm{allow}} + Y_{crest}"
    german = (
        r"\sigma_{\mathrm{F}} + \sigma_{\mathrm{F},\mathrm{Ms}} + P_{\mathrm{krit}}"
        r" + \sigma_{\mathrm{St},\mathrm{zul}} + Y_{crest}"
    )
    assert with_subscripts(tex, language_from("de")) == german
    assert with_subscripts(tex, language_from("en-US")) == tex
    assert with_subscripts("M_Y + P_{cr}", language_from("de"), kept="Y F_{cr}") == r"M_{\mathrm{F}} + P_{cr}"


def test_a_solution_repeats_the_right_option_though_it_has_an_umlaut():
    variant = replace(builtin("buckling/euler"), language=language_from("de")).variant("1")
    assert r"\text{Stütze " in variant.solution[-1].lines[0][1]


def test_a_subscript_is_translated_unless_the_lecturer_uses_it(tmp_path):
    design = '[[problem]]\nuse = "bending/design"\n'
    own = '[[problem.step]]\nname = "W_req"\nformula = "2 S_req"\nunit = "cm^3"\nask = "Twice."\n'
    required = entry("req (a subscript, one short word: required, as of a section modulus)", "erf")
    slots = read_exam(course(tmp_path, "", design + design + own, en=required)).slots
    usual, added = (" ".join(part.symbol for part in slot.generators[0].variant("1").page.parts) for slot in slots)
    assert ("{erf}" in usual, "{req}" in usual, "{erf}" in added, added.count("{req}")) == (True, False, False, 2)


def test_a_translated_label_stays_text():
    with drawing_in(language_from("en", {"steel": ["S_355 & #1 5%"]})):
        assert read_maths(word(message("steel"))) == (Text("S_355 & #1 5%"),)


WORDS = {"text", "options", "say", "symbol", "rubric"}


def without_words(stored):
    if isinstance(stored, dict):
        hidden = WORDS | ({"answer"} if stored.get("kind") == "hand" else set())
        return {name: without_words(value) for name, value in stored.items() if name not in hidden}
    return [without_words(item) for item in stored] if isinstance(stored, list) else stored


def keys_of(variant):
    count = len(variant.parts)
    return part_keys(variant, ["1a"] * count, [Fraction(1)] * count, Fraction(1, 100))


def test_no_language_changes_a_draw_or_a_key():
    for at, name in enumerate(builtin_ids()):
        language = language_from(("de", "es")[at % 2])
        english, other = builtin(name).variant("1"), replace(builtin(name), language=language).variant("1")
        assert other.language is language
        assert (other.fingerprint, other.attempt) == (english.fingerprint, english.attempt), name
        for was, now in zip(keys_of(english), keys_of(other), strict=True):
            assert without_words(now.model_dump()) == without_words(was.model_dump()), name
            assert len(set(now.options)) == len(set(was.options)), f"two options of {name} read alike"


def test_a_lecturers_own_words_stay(tmp_path):
    own = '[[problem]]\nuse = "beams/overhang"\ntitle = "Beam with an overhang"\nintro = "Total"\n'
    mends = entry("Beam with an overhang", "Kragträger") + entry("Total", "Summe")
    first, second = (
        slot.generators[0].variant("1") for slot in read_exam(course(tmp_path, "", own + BEAM, en=mends)).slots
    )
    assert (first.title, second.title) == ("Beam with an overhang", "Kragträger")
    assert first.page.statement[0].markdown == "Total"
    assert translated(first, language_from("de")).title == "Beam with an overhang"


def test_what_is_written_around_a_problem_file_is_translated(tmp_path):
    manual = "".join(
        (ROOT / f"docs/{page}.md").read_text("utf-8")
        for page in ("structures", "sections", "models", "tables", "bent-bars")
    )
    texts = re.findall(r"(?s)```toml\n(title.*?)```", manual)
    texts += [
        (ROOT / f"tests/data/structures/{name}.toml").read_text("utf-8") for name in ("heated-frame", "sway-frame")
    ]
    assert len(texts) > 8
    for at, text in enumerate(texts):
        (tmp_path / f"{at}.toml").write_text(text, "utf-8")
        variant = find_generator(f"{at}.toml", tmp_path).variant("1")
        assert [one for words in loose_words(variant) for one in words.split() if one not in text] == [], text


@pytest.mark.needs("pdftotext")
def test_a_built_exam_changes_its_language_and_keeps_its_key(tmp_path):
    built = freebody.build(course(tmp_path), copies=2).folder
    english = read_key(built)
    exam = course(tmp_path, 'language = "de"', de=entry("Problem {number}", "Übung {number}") + REACTION)
    with pytest.raises(InputError, match='Put language = "en" back'):
        freebody.rekey(exam)
    assert freebody.build(exam, copies=2).warnings == []
    german = read_key(built)
    for was, now in zip(english.students, german.students, strict=True):
        assert (now.code, now.problems[0].given) == (was.code, was.problems[0].given)
        assert without_words(now.problems[0].model_dump()["parts"]) == without_words(
            was.problems[0].model_dump()["parts"]
        )
        assert now.problems[0].parts[0].text == "Lager ${B}$, nach oben."
    assert "Übung 1" in text_of(only(built / "papers"))
    with pikepdf.open(only(built / "papers")) as paper:
        assert paper.Root.Lang == "de"

    course(tmp_path, 'language = "de"', de=entry("Problem {number}", "Frage {number}"))
    assert freebody.build(exam, copies=2).warnings == []
    assert "Frage 1" in text_of(only(built / "papers"))
    assert read_key(built).spoken().say(message("Problem {number}", number=1)) == "Frage 1"
    assert freebody.rekey(exam, dry_run=True).changed == {}

    freebody.init(tmp_path / "resit", from_exam=exam)
    assert (tmp_path / "resit/locales/de.po").read_bytes() == (tmp_path / "locales/de.po").read_bytes()


@pytest.mark.needs("pdftotext")
@pytest.mark.needs("pdflatex")
def test_latex_prints_the_letters_and_quotes_of_german_and_spanish(tmp_path):
    words = "„Größe“ «¿Señal?»"
    mends = entry("Total", words) + entry("toe", "Fußöá")
    exam = course(tmp_path, 'language = "de"', '[[problem]]\nuse = "hydrostatics/dam"\n', de=mends)
    printed = text_of(only(freebody.build(exam, copies=1, engine="latex").folder / "papers"))
    assert (words in printed, "Fußöá" in printed) == (True, True)


def test_check_and_preview_use_the_language_and_the_courses_catalogue(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dam = '[[problem]]\nuse = "hydrostatics/dam"\n'
    exam = course(tmp_path, 'language = "de"', dam, de=entry("toe", "der luftseitige Fußpunkt " * 3))
    assert "layout" in {fault.kind for fault in freebody.check(exam, variants=1)[0].faults}
    assert freebody.check(exam, variants=1, language="es")[0].faults == []
    assert "presa" in freebody.preview("hydrostatics/dam", language="es")["text"]


def test_an_added_language_has_its_own_plurals(tmp_path):
    forms = 'msgstr[0] "{points} punkt"\nmsgstr[1] "{points} punkty"\nmsgstr[2] "{points} punktów"\n'
    language = read_exam(course(tmp_path, 'language = "pl"', pl=THREE_FORMS + POINTS + forms)).language
    for one in (language, language_from("pl", own_entries(language))):
        said = [one.say(counted("{points} point", "{points} points", n, points=n)) for n in (1, 3, 7)]
        assert (said, one.decimal) == (["1 punkt", "3 punkty", "7 punktów"], ",")


def test_what_an_added_language_lacks_is_english_and_counted(tmp_path):
    def lacking(catalogue, out):
        exam = course(tmp_path, 'language = "nl"', nl=catalogue)
        warning = next(one for one in freebody.build(exam, copies=1, out=tmp_path / out).warnings if "lacks" in one)
        return int(re.search(r"nl\.po lacks (\d+) messages", warning)[1])

    before = lacking("", "first")
    assert 20 < before < 200
    # Water is not on these pages.
    assert lacking(entry("Problem {number}", "Opgave {number}") + entry("water", "water"), "second") == before - 1


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (entry("Problem {number}", "Aufgabe"), r"line 2: the translation has lost \{number\}"),
        (
            entry("Problem {number}", "Aufgabe {number} {von}"),
            r"line 2: the translation has \{von\}.*Use only \{number\}",
        ),
        (entry("Total", "Summe $x"), r"line 2: .* a \$ that opens"),
        (entry("Total", r"$\\summe$"), r"line 2: The maths .*\\summe is not a command"),
        (entry("Total", r"$\theta$"), r"line 3: \\t has a single backslash"),
        (entry("Total", r"$\nu$"), r"line 3: \\nu has a single backslash"),
        ('msgid "Total"\nmsgstr Summe', "line 3: write msgid"),
        ('msgid "Total"\nmsgstr “Summe”', "line 3: write msgid.*straight quotes"),
        ('msgid "Total"', "line 2: this msgid has no msgstr"),
        (entry("Total", "A") + entry("Total", "B"), "line 4: line 2 has the same msgid"),
        (entry("Total", "A") + 'msgstr "B"', "line 4: this is a second msgstr"),
        (THREE_FORMS + POINTS + 'msgstr[0] "{points}"\nmsgstr[1] "{points}"', r"line 4: .*msgstr\[0\] to msgstr\[2\]"),
        (THREE_FORMS.replace("nplurals=3", "nplurals=2"), "line 2: the rule for plurals"),
        (THREE_FORMS.replace("n==1", "open(n)"), "line 2: the rule for plurals"),
    ],
)
def test_a_bad_catalogue_is_refused_with_its_line(tmp_path, text, fault):
    with pytest.raises(InputError, match=rf"de\.po, {fault}"):
        read_exam(course(tmp_path, 'language = "de"', de=f"# Ours\n{text}"))


@pytest.mark.parametrize(
    ("code", "fault"), [("fr", r"'fr' is not offered.*fr\.po"), ("../de", "not a language's code")]
)
def test_an_unknown_language_is_refused(tmp_path, code, fault):
    with pytest.raises(InputError, match=f"exam.toml, language: .*{fault}"):
        read_exam(course(tmp_path, f'language = "{code}"'))


def test_entries_that_are_not_used_are_warned_of(tmp_path):
    text = entry("Examinor", "Prüfer") + "#, fuzzy\n" + entry("Total", "Summe") + entry("Date", "")
    exam = read_exam(course(tmp_path, en=text))
    unknown, fuzzy = exam.warnings
    assert re.search('line 1: Freebody has no message "Examinor".*The nearest is: msgid "Examiner"', unknown)
    assert "line 4: the entry is marked as fuzzy" in fuzzy
    assert [exam.language.say(text) for text in (message("Total"), message("Date"))] == ["Total", "Date"]


def test_a_sentence_from_the_page_leads_to_its_message(tmp_path):
    english = message("Labels, from left to right: {labels}.", labels="A; B")
    printed = language_from("de").say(english)
    (warning,) = read_exam(course(tmp_path, 'language = "de"', de=entry(printed, "?"))).warnings
    assert warning.endswith(f'msgid "{english.template}"')


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8-sig", "\r")])
def test_a_catalogue_is_read_as_editors_save_it(tmp_path, encoding, line_end):
    (tmp_path / "locales").mkdir()
    text = '# Ours\nmsgid ""\n"Tot"\n"al"\n  msgstr  "\\"Größe\\" {1}"  \n'
    (tmp_path / "locales/en.po").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert choose_language("en", tmp_path).language.say(message("Total")) == '"Größe" {1}'


# In turn: words set in maths, other maths, a command or a placeholder, and a word.
PIECE = re.compile(r"(\\text\{)([^{}]*)|\\[a-zA-Z]+|\{\w+(?:=|:symbol)?\}|([A-Za-z]{2,})")
MATHS = re.compile(r"(\$+[^$]+\$+)")
ABBREVIATIONS = {"min", "max", "rad", "deg", "sin", "cos", "tan", "arctan"}


def in_capitals(template):
    def capitals(found, is_maths):
        if found[1]:
            return found[1] + found[2].upper()
        return found[0].upper() if found[3] and not is_maths else found[0]

    pieces = enumerate(MATHS.split(template))
    return "".join(PIECE.sub(lambda found, at=at: capitals(found, at % 2), piece) for at, piece in pieces)


@pytest.fixture(scope="module")
def shouting(tmp_path_factory):
    """A course whose own language is English in capitals."""
    folder, catalogue = tmp_path_factory.mktemp("shouting"), Catalog(fuzzy=False)
    with TEMPLATE.open("rb") as file:
        for one in (one for one in read_po(file) if one.id):
            catalogue.add(one.id, tuple(map(in_capitals, one.id)) if one.pluralizable else in_capitals(one.id))
    (folder / "locales").mkdir()
    with (folder / "locales/xx.po").open("wb") as file:
        write_po(file, catalogue)
    uses = ("bending/design", "sections/built-up", "stress/transformation")
    problems = BEAM + "".join(f'[[problem]]\nuse = "{name}"\n' for name in uses)
    course(folder, 'language = "xx"\nformula_sheet = true\ndate = 2027-03-12\nduration = 90', problems)
    return folder


def english_in(text):
    """Of the words that the messages have. Symbols run together into others, such as `Aiyi`."""
    words = set(re.findall("[a-z]{3,}", TEMPLATE.read_text(encoding="utf-8").lower())) - ABBREVIATIONS
    return {one for one in re.findall("[A-Za-z]?[a-z]{2,}", text) if one.lower() in words}


@pytest.mark.needs("pdftotext")
@pytest.mark.parametrize("engine", ["embedded", pytest.param("latex", marks=pytest.mark.needs("pdflatex"))])
def test_no_english_escapes_onto_a_paper_or_a_solution(shouting, engine):
    built = freebody.build(shouting / "exam.toml", copies=1, engine=engine, out=shouting / engine)
    assert [warning for warning in built.warnings if "xx.po" in warning] == []
    paper, solution = (text_of(only(built.folder / name)) for name in ("papers", "keys/solutions"))
    assert "BEAM WITH AN OVERHANG" in paper
    assert "FORMULAS: BEAMS" in paper
    assert (english_in(paper), english_in(solution)) == (set(), set())


@pytest.mark.needs("pdftotext")
def test_no_english_escapes_into_practice(shouting, monkeypatch):
    monkeypatch.chdir(shouting)
    assert freebody.practice("statics", count=1, language="xx", out="set.pdf").warnings == []
    printed = text_of("set.pdf")
    assert "WEEKLY SHEETS IN STATICS" in printed
    assert english_in(printed) == set()

    freebody.practice(topics="beams/cantilever", count=1, language="xx", out="set.html")
    page = (shouting / "set.html").read_text(encoding="utf-8")
    assert '<html lang="xx">' in page
    assert "LABELS, FROM LEFT TO RIGHT" in page
    shown = re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>|&\w+;", " ", page)
    assert english_in(shown) == set()


def test_sets_for_weak_spots_find_the_catalogue_of_a_course_that_has_nothing_else(tmp_path):
    course(tmp_path, nl=entry("Total", "Totaal"))
    results = tmp_path / "builds/midterm/results"
    results.mkdir(parents=True)
    plan, _ = _shared_plan(results, set(), "SI", "nl", [])
    assert plan.spoken.language.say(message("Total")) == "Totaal"
