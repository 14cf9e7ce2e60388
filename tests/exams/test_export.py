"""The exports, read back by small readers that follow each importer's rules."""

import base64
import html
import re
import zipfile
from xml.etree import ElementTree

import pytest
from course import problems_by_student, write_exam
from running import freebody

from freebody import build, export

PROBLEM = r"""
title = "Stub / <rod> & co"
text = 'Take {F}. Braces {{1:NUMERICAL:=7}} and <b>tags</b> are text, as is ]]>.'
symbols = ["a"]
[given]
F = { choices = [20, 30, 40], unit = "kN" }
[[step]]
name = "N"
formula = "2 * F"
unit = "kN"
ask = "Twice the force."
points = 1.5
mistakes = [{ formula = "F", say = 'Half of $\frac{1}{2}$ ~ #1 <b>' }]
[[step]]
name = "strain"
formula = "F / (1e7 kN)"
unit = ""
ask = "A tiny strain."
[[step]]
name = "angle"
formula = "F / (1 kN) * 1 deg"
unit = "deg"
period = "180 deg"
ask = "A direction."
[[step]]
name = "twice"
formula = "2 * a"
ask = "A formula."
"""
FIELD = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}", re.DOTALL)
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"
QTI = {"": "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"}


@pytest.fixture
def exam(tmp_path):
    (tmp_path / "odd.toml").write_text(PROBLEM)
    return write_exam(
        tmp_path, 'use = "odd.toml"', 'use = "beams/cantilever"', head="[grading]\ncredit = { sign = 0.5 }"
    )


def moodle_mark(field, typed):
    """The share and feedback of the first alternative that matches."""
    for alternative in field.split("~"):
        share, value, margin, say = re.fullmatch(rf"(=|%\d+%)({NUMBER}):({NUMBER})(?:#(.*))?", alternative).groups()
        if abs(typed - float(value)) <= float(margin) * (1 + 1e-9):
            say = html.unescape(say or "").replace(r"\}", "}").replace(r"\#", "#")
            return 1 if share == "=" else int(share.strip("%")) / 100, say.strip()
    return 0, ""


def force_in(text):
    return int(re.search(r"Take .*?(\d\d)\\ \\mathrm\{kN\}", text)[1])


def test_moodle_marks_as_the_grader_would(exam, tmp_path):
    result = export(exam, to="moodle", out=tmp_path / "q.xml", variants=3)
    questions = list(ElementTree.parse(result.file).getroot())
    assert [q.get("type") for q in questions] == ["category", "cloze", "cloze", "cloze"] * 2
    assert questions[0].findtext("category/text") == "$course$/top/Test/01 Stub // <rod> & co"
    texts = [q.findtext("questiontext/text") for q in questions[1:4]]
    assert sorted(map(force_in, texts)) == [20, 30, 40]
    for text in texts:
        F, fields = force_in(text), FIELD.findall(text)
        assert [weight for weight, *_ in fields] == ["3", "2", "2"]
        twice, strain, angle = (field[2] for field in fields)
        assert [moodle_mark(twice, F * k)[0] for k in (2, 2.02, 2.03, -2)] == [1, 1, 0, 0.5]
        assert moodle_mark(twice, F) == (0, r"Half of \(\frac{1}{2}\) ~ #1 &lt;b&gt;")
        assert [moodle_mark(strain, value)[0] for value in (F * 1e-7, 0)] == [1, 0]
        assert [moodle_mark(angle, F + turn)[0] for turn in (0, -180, 180, 90)] == [1, 1, 1, 0]
        assert "<b>" not in text
    assert any("1d asks for a formula" in warning for warning in result.warnings)
    assert any("2 times its points" in warning and "to 3.5." in warning for warning in result.warnings)
    assert b"secret" not in result.file.read_bytes()


def test_moodle_questions_carry_their_pictures_and_solutions(exam, tmp_path):
    question = ElementTree.parse(export(exam, to="moodle", out=tmp_path / "q.xml", variants=1).file).getroot()[-1]
    for holder in (question.find("questiontext"), question.find("generalfeedback")):
        files = {file.get("name"): base64.b64decode(file.text) for file in holder.iter("file")}
        assert set(re.findall(r"@@PLUGINFILE@@/([\w.]+)", holder.findtext("text"))) == files.keys() != set()
        assert all(data.startswith(b"\x89PNG") for data in files.values())
        assert "$" not in holder.findtext("text")
    [choice] = [
        field[2] for field in FIELD.findall(question.findtext("questiontext/text")) if field[1] == "MULTICHOICE"
    ]
    assert (len(choice.split("~")), sum(option[0] == "=" for option in choice.split("~"))) == (4, 1)


def test_canvas_questions_stand_alone_and_survive_rounding(exam, tmp_path):
    result = export(exam, to="canvas", out=tmp_path / "q.zip", variants=3)
    with zipfile.ZipFile(result.file) as package:
        files = {name: package.read(name) for name in package.namelist()}
    listed = {node.get("href") for node in ElementTree.fromstring(files["imsmanifest.xml"]).iterfind(".//{*}file")}
    assert listed == files.keys() - {"imsmanifest.xml"}
    [quiz] = [data for name, data in files.items() if re.fullmatch(r"(\w+)/\1\.xml", name)]
    assert {f"images/{name}" for name in re.findall(r"FILEBASE%24/images/([\w.]+)", quiz.decode())} <= listed
    groups = ElementTree.fromstring(quiz).findall("assessment/section/section", QTI)
    assert [group.get("title") for group in groups[:4]] == ["Part 1a", "Part 1b", "Part 1c", "Part 2a"]
    assert {
        (group.findtext(".//selection_number", namespaces=QTI), len(group.findall("item", QTI))) for group in groups
    } == {("1", 3)}
    for group, expected in zip(groups, (lambda F: 2 * F, lambda F: F * 1e-7, lambda F: F - 180), strict=False):
        for item in group.iterfind("item", QTI):
            text = item.findtext("presentation/material/mattext", namespaces=QTI)
            power = re.search(r"in units of .*?10\^\{-(\d+)\}", text)
            typed = round(expected(force_in(text)) * 10 ** int(power[1] if power else 0), 4)
            ranges = [[float(limit.text) for limit in test] for test in item.iterfind(".//conditionvar[vargte]", QTI)]
            assert [any(low <= value <= high for low, high in ranges) for value in (typed, typed * 1.02)] == [
                True,
                False,
            ]
    assert any("1d asks for a formula" in warning for warning in result.warnings)
    assert any("no partial credit" in warning for warning in result.warnings)


@pytest.mark.parametrize(("to", "name"), [("moodle", "q.xml"), ("canvas", "q.zip")])
def test_an_export_is_the_same_every_time(tmp_path, to, name):
    contents = []
    for _ in range(2):
        assert (
            freebody("export", "first-course-final", "--to", to, "--variants", 1, "-o", tmp_path / name).returncode == 0
        )
        contents.append((tmp_path / name).read_bytes())
    assert contents[0] == contents[1]


def test_an_export_avoids_the_printed_variants_while_it_can(exam, tmp_path):
    def exported():
        result = export(write_exam(tmp_path, 'use = "odd.toml"'), to="moodle", out=tmp_path / "q.xml", variants=3)
        texts = ElementTree.parse(result.file).iterfind("question/questiontext/text")
        return {force_in(text.text) for text in texts}, any("printed paper" in line for line in result.warnings)

    papers = problems_by_student(build(write_exam(tmp_path, 'use = "odd.toml"'), copies=2).folder)
    printed = {int(problem["given"]["F"]) // 1000 for [problem] in papers.values()}
    assert exported() == ({20, 30, 40} - printed, False)
    build(exam, copies=3)
    assert exported() == ({20, 30, 40}, True)
