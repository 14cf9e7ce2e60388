"""The exports, read back by small readers that follow each importer's rules."""

import base64
import html
import re
import shutil
import zipfile
from xml.etree import ElementTree

import pytest
from course import problems_by_student, write_exam
from playwright.sync_api import sync_playwright
from running import freebody

from freebody import build, export
from freebody.lms.moodle.text_maths import text_maths
from freebody.lms.quizzes.front import minutes_in
from freebody.render.mathml import mathml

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
        if abs(typed - float(value)) <= float(margin) + 1e-14 * abs(float(value)):
            say = html.unescape(say or "").replace(r"\}", "}").replace(r"\#", "#")
            return 1 if share == "=" else int(share.strip("%")) / 100, say.strip()
    return 0, ""


def force_in(text):
    return int(re.search(r"Take .*?(\d\d)\\ \\mathrm\{kN\}", text)[1])


def test_moodle_marks_as_the_grader_would(exam, tmp_path):
    result = export(exam, to="moodle", out=tmp_path / "q.xml", variants=3)
    questions = list(ElementTree.parse(result.file).getroot())
    assert [q.get("type") for q in questions] == ["category", "cloze", "cloze", "cloze"] * 2
    assert questions[0].findtext("category/text") == "$course$/top/Test/01 Stub // <rod> & co (3.5 marks)"
    texts = [q.findtext("questiontext/text") for q in questions[1:4]]
    assert sorted(map(force_in, texts)) == [20, 30, 40]
    for text in texts:
        F, fields = force_in(text), FIELD.findall(text)
        assert [weight for weight, *_ in fields] == ["3", "2", "2"]
        twice, strain, angle = (field[2] for field in fields)
        assert [moodle_mark(twice, F * k)[0] for k in (2, 2.02, 2.03, -2)] == [1, 1, 0, 0.5]
        assert moodle_mark(twice, F) == (0, "Half of 1/2 ~ #1 &lt;b&gt;")
        assert [moodle_mark(strain, value)[0] for value in (F * 1e-7, 0)] == [1, 0]
        assert [moodle_mark(angle, F + turn)[0] for turn in (0, -180, 180, 90)] == [1, 1, 1, 0]
        assert "<b>" not in text
    assert any("1d asks for a formula" in warning for warning in result.warnings)
    assert any("the mark 1" in warning and "3.5 for problem 1;" in warning for warning in result.warnings)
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
    def forces():
        result = export(write_exam(tmp_path, 'use = "odd.toml"'), to="moodle", out=tmp_path / "q.xml", variants=3)
        texts = ElementTree.parse(result.file).iterfind("question/questiontext/text")
        return {force_in(text.text) for text in texts}, any("printed paper" in line for line in result.warnings)

    papers = problems_by_student(build(write_exam(tmp_path, 'use = "odd.toml"'), copies=2).folder)
    printed = {int(problem["given"]["F"]) // 1000 for [problem] in papers.values()}
    assert forces() == ({20, 30, 40} - printed, False)
    build(exam, copies=3)
    assert forces() == ({20, 30, 40}, True)


EDGES = """
[given]
F = "38 kN"
[[step]]
name = "sigma"
formula = "F / (300 mm^2)"
unit = "MPa"
ask = "To two figures."
figures = 2
[[step]]
name = "R"
formula = "F * 5 / 57"
unit = "kN"
ask = "Ten thirds."
tolerance = "2%"
"""
# For each part, the answer to show, and what is right and wrong: 126.67 and 1 %, 10/3 and 2 %.
AT_THE_EDGES = [
    ("130", [130, 125.4, 127.9333], [129, 131, 120, 125.3999, 127.9334]),
    ("3.333", [3.4, 3.2667], [3.4001, 3.2666]),
]


def exported(folder, to, *problems, head="", **files):
    for name, text in files.items():
        (folder / f"{name}.toml").write_text(f'title = "Made up"\n{text}')
    out = folder / ("q.xml" if to == "moodle" else "q.zip")
    return export(write_exam(folder, *problems, head=head), to=to, out=out, variants=1)


def canvas_quizzes(path):
    """The settings and the questions of each quiz that the manifest names."""
    with zipfile.ZipFile(path) as package:
        manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
        names = [node.get("identifier") for node in manifest.iterfind(".//{*}resource[@type='imsqti_xmlv1p2']")]
        paths = [(f"{name}/assessment_meta.xml", f"{name}/{name}.xml") for name in names]
        return [[ElementTree.fromstring(package.read(path)) for path in pair] for pair in paths]


def comments_of(item):
    return {node.get("ident"): node.findtext(".//{*}mattext") for node in item.iterfind("{*}itemfeedback")}


def test_moodle_shows_few_figures_and_accepts_what_the_key_does(tmp_path):
    result = exported(tmp_path, "moodle", 'use = "edges.toml"', edges=EDGES)
    fields = FIELD.findall(ElementTree.parse(result.file).findtext("question/questiontext/text"))
    for (_, _, field), (shown, right, wrong) in zip(fields, AT_THE_EDGES, strict=True):
        assert field.startswith(f"={shown}:")
        assert [typed for typed in right + wrong if moodle_mark(field, typed)[0]] == right


def test_canvas_shows_few_figures_and_accepts_what_the_key_does(tmp_path):
    [(_, quiz)] = canvas_quizzes(exported(tmp_path, "canvas", 'use = "edges.toml"', edges=EDGES).file)
    for item, (shown, right, wrong) in zip(quiz.iterfind(".//{*}item"), AT_THE_EDGES, strict=True):
        assert item.findtext(".//{*}varequal") == shown
        lows, highs = ([node.text for node in item.iterfind(f".//{{*}}{tag}")] for tag in ("vargte", "varlte"))
        assert max(len(limit.partition(".")[2]) for limit in lows + highs) <= 4
        ranges = [(float(low), float(high)) for low, high in zip(lows, highs, strict=True)]
        assert [typed for typed in right + wrong if any(low <= typed <= high for low, high in ranges)] == right


CHAPTERS = (
    'use = "beams/cantilever"\nchapter = "Week 1/2"\npoints = 8',
    'use = "energy/truss"\nchapter = "Week 3"\npoints = 5',
)


def test_moodle_keeps_chapters_and_tells_the_marks(tmp_path):
    result = exported(tmp_path, "moodle", *CHAPTERS, head='formula_sheet = true\nduration = "90 min"')
    root = ElementTree.parse(result.file)
    names = [node.text.removeprefix("$course$/top/Test/") for node in root.iterfind("question/category/text")]
    assert re.fullmatch(r"Week 1//2/01 .* \(8 marks\)", names[0]) and re.fullmatch(
        r"Week 3/02 .* \(5 marks\)", names[1]
    )
    assert names[2:] == ["Week 1//2/00 Instructions and formulas", "Week 3/00 Instructions and formulas"]
    first, second = (node.text for node in root.iterfind("question[@type='description']/questiontext/text"))
    assert first.count("Formulas: ") == second.count("Formulas: ") == 1 and first != second
    said = " ".join(result.warnings)
    assert "8 for problem 1; 5 for problem 2." in said and "Set it in the quiz: 90 min" in said


def test_canvas_makes_a_quiz_of_each_chapter(tmp_path):
    result = exported(tmp_path, "canvas", *CHAPTERS, head="formula_sheet = true\nduration = 90")
    quizzes = canvas_quizzes(result.file)
    facts = [
        [meta.findtext(f"{{*}}{tag}") for tag in ("title", "points_possible", "time_limit")] for meta, _ in quizzes
    ]
    assert facts == [["Test: Week 1/2", "8", None], ["Test: Week 3", "5", None]]
    assert [{item.get("title")[0] for item in quiz.iterfind(".//{*}item")} for _, quiz in quizzes] == [{"1"}, {"2"}]
    assert [meta.findtext("{*}description").count("Formulas: ") for meta, _ in quizzes] == [1, 1]
    assert any("for all 2 quizzes" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("duration", "minutes"),
    [
        ("120 min", 120),
        ("2 Hours", 120),
        ("1,5 h", 90),
        ("1h30", 90),
        ("1 hour and 5 minutes", 65),
        ("3", None),
        ("9:00-11:00", None),
        ("2 h plus 10 min to read", None),
    ],
)
def test_a_duration_becomes_a_time_limit_only_if_it_is_plain(duration, minutes):
    assert minutes_in(duration) == minutes


@pytest.fixture(scope="module")
def final(tmp_path_factory):
    return export("first-course-final", to="canvas", out=tmp_path_factory.mktemp("final") / "q.zip", variants=1)


def test_canvas_has_the_duration_and_the_formulas_and_promises_no_follow_through(final):
    [(meta, _)] = canvas_quizzes(final.file)
    description = meta.findtext("{*}description")
    assert meta.findtext("{*}time_limit") == "120"
    assert all(
        words in description for words in ("Answer all four problems.", "on its own", "calculator", "Formulas: ")
    )
    assert "earlier slip" not in description
    assert any("left out" in warning and "earlier slip" in warning for warning in final.warnings)


def test_canvas_comments_fit_and_reach_each_parts_answer(final):
    [(_, quiz)] = canvas_quizzes(final.file)
    for item in quiz.iterfind(".//{*}item"):
        comments = comments_of(item)
        assert max(map(len, comments.values())) <= 5120
        assert comments.get("correct_fb") == comments.get("general_incorrect_fb")
        assert comments.keys() == {link.get("linkrefid") for link in item.iterfind(".//{*}displayfeedback")}
        if item.find(".//{*}render_fib") is not None:
            assert f"({item.get('title').partition(',')[0]})" in comments.get("correct_fb", "") + comments["general_fb"]
    assert not any("no room" in warning for warning in final.warnings)


def test_a_long_solution_loses_its_first_substitutions_before_any_step(tmp_path):
    long = '[given]\nF0 = "3 kN"\n' + "".join(
        f'[[step]]\nname = "F{n + 1}"\nformula = "{" + ".join([f"F{n}"] * 5)} - 4 * F{n} + F0"\nunit = "kN"\n'
        for n in range(32)
    )
    result = exported(tmp_path, "canvas", 'use = "long.toml"', long=long + 'ask = "The last."')
    [(_, quiz)] = canvas_quizzes(result.file)
    comments = comments_of(quiz.find(".//{*}item"))
    shown = comments["correct_fb"] + comments["general_fb"]
    assert max(map(len, comments.values())) <= 5120
    assert not any("no room" in warning for warning in result.warnings)
    assert ("shortened" in shown, "Given" in shown) == (True, False)
    # Each step adds 3 kN. A result stands once, and six times more if the next step shows its numbers.
    counts = [len(re.findall(rf"(?<!\d){3 * n}\\ ", shown)) for n in range(2, 33)]
    assert (counts[0], counts[-1], set(counts)) == (1, 7, {1, 7})


@pytest.mark.parametrize(("steps", "is_whole"), [(6, True), (12, False)])
def test_a_long_solution_is_shared_between_comments_or_else_reported(tmp_path, steps, is_whole):
    long = '[given]\nF0 = "2 kN"\n' + "".join(
        f'[[step]]\nname = "F{n + 1}"\nformula = "2 * F{n}"\nunit = "kN"\nwhy = "Reason {n}. {"word " * 200}"\n'
        for n in range(steps)
    )
    result = exported(tmp_path, "canvas", 'use = "long.toml"', long=long + 'ask = "The last."')
    [(_, quiz)] = canvas_quizzes(result.file)
    comments = comments_of(quiz.find(".//{*}item"))
    reasons = list(map(int, re.findall(r"Reason (\d+)", comments["correct_fb"] + comments["general_fb"])))
    assert max(map(len, comments.values())) <= 5120
    assert reasons == list(range(reasons[0], steps))
    assert (reasons[0] == 0) == is_whole == (not any("no room" in warning for warning in result.warnings))


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"M_{AB} = -qL^2/8", "<i>M</i><sub><i>AB</i></sub> = −<i>qL</i><sup>2</sup>/8"),
        (r"\frac{1}{2} F", "(1/2)<i>F</i>"),
        (r"\frac{a + 1}{2 b}", "(<i>a</i> + 1)/(2<i>b</i>)"),
        (r"2\sin^2\theta < \sqrt{3}", "2 sin<sup>2</sup> <i>θ</i> &lt; √(3)"),
        (r"12{,}5\ \mathrm{kN}, 45^\circ", "12,5\u00a0kN, 45°"),
        (r"\bar y'", "<i>y\u0304</i>′"),
    ],
)
def test_maths_in_a_moodle_pop_up_needs_no_typesetter(tex, shown):
    assert text_maths(tex) == shown


@pytest.mark.needs("chromium")
def test_a_long_equation_breaks_to_fit_a_phone(tmp_path):
    """MathML stands in for MathJax: neither breaks a line inside a formula."""
    terms = " + ".join(f"{n} * F" for n in range(11, 23))
    long = f'[given]\nF = "125 kN"\n[[step]]\nname = "R"\nformula = "{terms}"\nunit = "kN"\nask = "The sum."'
    result = exported(tmp_path, "moodle", 'use = "long.toml"', long=long)
    solution = ElementTree.parse(result.file).findtext("question/generalfeedback/text")
    assert solution.count(r" (125\ \mathrm{kN})") == 12
    typeset = re.sub(r"\\\((.*?)\\\)", lambda found: mathml(html.unescape(found[1]), True), solution)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 360, "height": 740})
        page.set_content(f'<!doctype html><body style="margin:30px">{typeset}')
        assert page.locator("div").evaluate_all("(all) => Math.max(...all.map((e) => e.scrollWidth))") <= 300
