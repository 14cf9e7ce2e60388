"""Every message can be extracted, the translators' template lists them all, and the catalogues translate them."""

import ast
import re
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.frontend import parse_mapping_cfg
from babel.messages.pofile import read_po
from jinja2 import nodes

from freebody.courses.registry import builtin, builtin_ids
from freebody.errors import InputError
from freebody.locales.catalogues import OFFERED, offered_entries
from freebody.locales.own_catalogue import is_on_a_formula_sheet
from freebody.locales.translations import require_faithful
from freebody.render.html_writer import HtmlWriter
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import TEMPLATES

PACKAGE = TEMPLATES.parent
LOCALES = PACKAGE / "locales"
TEMPLATES_TAKEN = {"message": 1, "counted": 2}


def python_calls(path: Path):
    """The line of each call of `message` or `counted`, and its templates: None for one that is no literal."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    names = {
        alias.asname or alias.name: alias.name
        for node in imports
        if node.module in ("freebody.messages", "freebody.problems.kit")
        for alias in node.names
    }
    if path == PACKAGE / "messages.py" or "*" in names:
        names = {name: name for name in TEMPLATES_TAKEN}
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (taken := TEMPLATES_TAKEN.get(names.get(getattr(node.func, "id", "")))):
            yield node.lineno, tuple(arg.value if isinstance(arg, ast.Constant) else None for arg in node.args[:taken])


def template_calls(path: Path):
    tree = TypstWriter().templates.parse(path.read_text(encoding="utf-8"))
    for node in tree.find_all(nodes.Call):
        if taken := TEMPLATES_TAKEN.get(getattr(node.node, "name", "")):
            yield node.lineno, tuple(arg.value if isinstance(arg, nodes.Const) else None for arg in node.args[:taken])


@pytest.fixture(scope="module")
def calls():
    """Found without Babel, and in the whole package, so that what its mapping misses shows."""
    found = [(path, *call) for path in PACKAGE.rglob("*.py") for call in python_calls(path)]
    return found + [(path, *call) for path in TEMPLATES.glob("*.j2") for call in template_calls(path)]


def as_tuple(templates):
    return (templates,) if isinstance(templates, str) else tuple(templates)


def test_templates_of_messages_are_literals(calls):
    assert [f"{path}:{line}" for path, line, templates in calls if None in templates] == []


FOR_THE_LECTURER = {"require", "prefer", "caution", "located", "InputError", "about", "but", "warning", "reason"}


def glued_prose(node):
    """The lines of f-strings and sums of strings that have two words in a row, unless only a lecturer reads them."""
    called = getattr(node, "func", None) or next(iter(getattr(node, "targets", ())), None)
    names = {getattr(called, "id", ""), getattr(called, "attr", ""), getattr(node, "arg", "")}
    if isinstance(node, ast.Raise) or names & FOR_THE_LECTURER:
        return
    if isinstance(node, ast.JoinedStr | ast.BinOp):
        pieces = [one.value for one in ast.iter_child_nodes(node) if isinstance(one, ast.Constant)]
        if any(re.search(r"(?<![\\\w])[A-Za-z][a-z]+ [a-z]{2,}", str(piece)) for piece in pieces):
            yield node.lineno
    for child in ast.iter_child_nodes(node):
        yield from glued_prose(child)


def test_no_prose_is_glued():
    sample = 'p.text(f"Cut at {n}.")\np.text("Keep the " + side)\np.require(ok, f"the cut {n} to fit")'
    assert list(glued_prose(ast.parse(sample))) == [1, 2]
    folders = ["generators", "methods", "figures"]
    folders += [f"problems/{name}" for name in ("pages", "sketches", "functions", "conventions")]
    paths = [path for folder in folders for path in (PACKAGE / folder).rglob("*.py")]
    assert [f"{path}:{line}" for path in paths for line in glued_prose(ast.parse(path.read_text("utf-8")))] == []


@pytest.fixture(scope="module")
def extracted():
    with (LOCALES / "mapping.cfg").open(encoding="utf-8") as file:
        methods, options = parse_mapping_cfg(file)
    found = extract_from_dir(PACKAGE, methods, options, keywords={"message": None, "counted": (1, 2)})
    return {as_tuple(templates) for _, _, templates, _, _ in found}


def entries_of(name):
    with (LOCALES / name).open("rb") as file:
        return {as_tuple(entry.id): entry for entry in read_po(file, abort_invalid=True) if entry.id}


@pytest.fixture(scope="module")
def listed():
    return entries_of("freebody.pot")


def test_the_translators_template_is_up_to_date(extracted, listed):
    assert listed.keys() == extracted, "run `make messages`"


def test_babel_finds_every_message(calls, extracted):
    titles = {(builtin(name).title,) for name in builtin_ids()}
    elsewhere = {("Beams",), ("Euler's load",), ("$R = q L$, at its middle",), ("Week 9: Torsion",), ("calculator",)}
    assert ({templates for _, _, templates in calls} | titles | elsewhere) - extracted == set()


@pytest.mark.parametrize("code", ["de", "es"])
def test_no_message_is_missing(code, listed):
    done = {english for english, entry in entries_of(f"{code}.po").items() if all(as_tuple(entry.string))}
    assert sorted(listed.keys() - done) == []


BRITISH = re.compile(
    r"""
    (centre|fibre|metre|litre)s?\b | centred | (colo|neighbo|behavio|favo|hono|vapo)ur
    | (al|an|ar|gn|im|it|or|has)is(e[ds]?|ing|ation)\b(?<!\barise)(?<!\barises)(?<!\barising) | analys(e|ed|ing)\b
    | (cancel|label|model|travel)l(ed|ing) | \b(aluminium|grey|draught|gauge|discs?\b|storey|whilst|practise|maths\b)
    | \b(towards|upwards|downwards|per\ cent|trapezium|timber|anti-?clockwise|clamp|built[ -]in\b|encastr)
    | \bhogs?\b | (?<!\()(sagging|hogging) | second\ moment | product\ (of\ area|moment) | \b(line|point)\ load
    | bending\ stiffness | internal\ action | \b(in|its)\ brackets | \bround\ (the|each)\b
    | \b(your|this|own|another|which)\ paper | \b(the|your)\ working | \bworking\ for
    | \b(your\ marks|marked\ (by|later|here)|(not|yet|fully)\ marked|marking|examiner|invigilat|resit\b|tutorial)
    """,
    re.IGNORECASE | re.VERBOSE,
)


def british_in(text):
    """Placeholders keep their names in any language."""
    return [found[0] for found in BRITISH.finditer(re.sub(r"(?<!\\text)\{\w+(=|:symbol)?\}", "", text))]


def test_us_english_has_nothing_british(extracted):
    assert british_in("The centre {centre} of a clamped span that is sagging") == ["centre", "clamp", "sagging"]
    american = offered_entries("en-US")
    worded = (text for english in extracted for text in american.get(english[0], english))
    assert {text: words for text in worded if (words := british_in(text))} == {}, "reword these in en-US.po"


@pytest.mark.parametrize("code", OFFERED[1:])
def test_no_entry_is_obsolete_or_fuzzy(code, listed):
    assert [
        english for english, entry in entries_of(f"{code}.po").items() if entry.fuzzy or english not in listed
    ] == []


@pytest.mark.parametrize("code", OFFERED[1:])
def test_no_translation_loses_a_placeholder_or_breaks_its_maths(code, listed):
    faults = []
    for english, entry in entries_of(f"{code}.po").items():
        is_formula = english in listed and is_on_a_formula_sheet(listed[english])
        try:
            require_faithful(english, as_tuple(entry.string), has_placeholders=not is_formula)
        except InputError as error:
            faults.append(f"{english[0]}: {error}")
    assert faults == []


def test_every_english_message_passes_as_its_own_translation(listed):
    for english in listed:
        require_faithful(english, english)


@pytest.mark.parametrize(("count", "words"), [(1, "1 bar"), (1.0, "1.0 bar"), (1.5, "1.5 bars"), (0, "0 bars")])
def test_a_template_counts(count, words):
    template = HtmlWriter().templates.from_string('<< counted("{count} bar", "{count} bars", n) >>')
    assert template.render(n=count) == words


def test_a_value_is_escaped_unless_it_is_raw():
    template = HtmlWriter().templates.from_string('<< message("{a} & {b}", a=text, b=text | raw) >>')
    assert template.render(text="<i>{a}") == "&lt;i&gt;{a} &amp; <i>{a}"
