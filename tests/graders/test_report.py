import random
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from made_up import USUAL, built, part, problem, student, write_csv
from pypdf import PdfReader
from running import freebody, rows
from scipy import stats

from freebody.graders.marking import mark_student
from freebody.graders.marks import Mark, Script
from freebody.graders.readings import Typed
from freebody.graders.reports.statistics import contrasts, problem_figures, reliability
from freebody.keys.model import MistakeKey

LABELS = ["1a", "1b", "2a", "2b"]
# One sign slip in each problem, since two would be one reversed convention.
SLIPS = {1: 3, 2: -1, 3: 4, 4: -1}
HOSTILE = '<img src=x onerror="document.title=\'!\'"> #read("a") $x$ *b*'


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Eighty students of varied ability. Those whose beam points left find problem 1 much harder."""
    folder, draw = tmp_path_factory.mktemp("class"), random.Random(3)
    students, lines = [], [["student_id", *LABELS]]
    for n in range(80):
        side, ability = ("left", "right")[n % 2], draw.uniform(0.3, 1)
        first = problem([part("1a", 10), part("1b", 20, points="3")], choices={"side": side})
        second = problem([part("2a", 30, points="2"), part("2b", 40)], choices={"shape": "IT"[n // 2 % 2]})
        students.append(student(str(n), [first, second], **({} if n else {"name": HOSTILE})))
        odds = [ability * (0.3 if side == "left" and label < "2" else 1) for label in LABELS]
        lines.append([n, *(10 * at * (1 if draw.random() < p else SLIPS[at]) for at, p in enumerate(odds, 1))])
    lines[1][1] = HOSTILE
    assert freebody("grade", built(folder, students), write_csv(folder / "a.csv", *lines[:-1])).returncode == 0
    return folder / "results"


@pytest.mark.needs("chromium")
def test_the_report_in_a_browser_agrees_with_an_independent_computation(results):
    from playwright.sync_api import sync_playwright

    graded = [row for row in rows(results / "grades.csv") if row["status"] == "graded"]
    points = np.array([[float(row[label]) for label in LABELS] for row in graded])
    percents, covariance = points.sum(axis=1) / 7 * 100, np.cov(points.T)
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 390, "height": 800})
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((results / "report.html").as_uri())

        def figure(selector):
            return float(page.inner_text(selector).replace("−", "-").removesuffix(" %"))

        assert (figure("#graded"), figure("#absent")) == (79, 1)
        expected = {"mean": percents.mean(), "median": np.median(percents), "deviation": stats.tstd(percents)}
        assert {name: figure(f"#{name}") for name in expected} == pytest.approx(expected, abs=0.051)
        assert figure("#alpha") == pytest.approx(4 / 3 * (1 - covariance.trace() / covariance.sum()), abs=0.0051)
        bars = [int(text or 0) for text in page.locator(".histogram b").all_inner_texts()]
        assert bars == list(np.histogram(percents, 10, (0, 100))[0])
        for at, (label, most) in enumerate(zip(LABELS, (1, 3, 2, 1), strict=True)):
            correlation = stats.pearsonr(points[:, at], np.delete(points, at, axis=1).sum(axis=1)).statistic
            shown = [figure(f".part-{label} td:nth-child({column})") for column in (3, 4)]
            assert shown == pytest.approx([points[:, at].mean() / most, correlation], abs=0.0051)
        assert f"{sum(points[:, 3] == 0)} × Wrong sign." in page.inner_text(".part-2b")
        harder = page.inner_text("#variants")
        assert "side: left" in harder and "side: right" not in harder and "shape" not in harder
        assert page.inner_text("#review").count(HOSTILE) == 2 and page.locator("img").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert requests == [(results / "report.html").as_uri()]


def scripts_with(first, second, kinds):
    def script(kind, *scores):
        papers = [problem([part("1a", 1)], choices={"kind": kind}), problem([part("2a", 1)])]
        marks = {p.parts[0].label: Mark(p.parts[0], "", "", s, 1) for p, s in zip(papers, scores, strict=True)}
        return Script(SimpleNamespace(problems=papers), marks)

    return list(map(script, kinds, first, second))


@pytest.mark.parametrize("size", [24, 25])
def test_the_chance_of_a_gap_is_that_of_a_t_test(size):
    scores, kinds = np.random.default_rng(size).random(size) * 0.8, ["a"] * 12 + ["b"] * (size - 12)
    scores[12:] += 0.2
    lowest = contrasts(scripts_with(scores, [0] * size, kinds))[0]
    assert (lowest.kind, lowest.gap) == ("kind: a", pytest.approx(scores[:12].mean() - scores[12:].mean()))
    assert lowest.chance == pytest.approx(2 * stats.ttest_ind(scores[:12], scores[12:], alternative="less").pvalue)


def test_weaker_students_do_not_make_a_variant_harder():
    ability = np.linspace(0.1, 0.9, 40)
    scores = ability + np.random.default_rng(1).normal(0, 0.03, 40)
    assert contrasts(scripts_with(scores, ability, ["a"] * 20 + ["b"] * 20))[0].chance > 0.05


def test_feedback_keeps_typed_text_as_text(tmp_path):
    paper = [problem([part("1a", 10, "kN"), part("1b", "F*a", kind="formula")], symbols={"F": 1, "a": 2})]
    folder = built(tmp_path, [student("1", paper, name='#read("a") $x$'), student("2", paper)])
    answers = write_csv(tmp_path / "a.csv", ["id", "1a", "1b"], [1, "#panic() ] *b*", "-Fa"])
    done = freebody("grade", folder, answers, "--feedback")
    assert "no worked solution" in done.stderr
    assert [path.name for path in folder.glob("results/feedback/*")] == ["1.pdf"]
    text = " ".join(PdfReader(folder / "results/feedback/1.pdf").pages[0].extract_text().split())
    assert all(words in text for words in ('#read("a") $x$', "#panic() ] *b*", "unreadable", "the sign is not"))


def test_feedback_gives_a_choices_words(tmp_path):
    paper = [problem([part("1a", "C", kind="choice", options=["grows", "shrinks", "stays"])])]
    folder = built(tmp_path, [student("1", paper)])
    freebody("grade", folder, write_csv(tmp_path / "a.csv", ["id", "1a"], [1, "a"]), "--feedback")
    text = "".join(PdfReader(folder / "results/feedback/1.pdf").pages[0].extract_text().split())
    assert "agrowsCstays" in text


def test_a_picked_problem_is_one_item_of_the_reliability():
    scores = np.random.default_rng(2).random((20, 3))

    def script(n):
        picked = problem([part("1a", 1), part("1b", 1)], generator=f"made/{n % 2}")
        papers = [picked, problem([part("2a", 1)])]
        parts = [p for paper in papers for p in paper.parts]
        marks = {p.label: Mark(p, "", "", score, 1) for p, score in zip(parts, scores[n], strict=True)}
        return Script(SimpleNamespace(problems=papers), marks)

    covariance = np.cov(scores[:, 0] + scores[:, 1], scores[:, 2])
    alpha = 2 * (1 - covariance.trace() / covariance.sum())
    assert reliability(list(map(script, range(20))), ["1a", "1b", "2a"]) == pytest.approx(alpha)


@pytest.mark.parametrize(
    ("kind", "right", "first", "second"),
    [("number", "1", "2", "3"), ("formula", "F", "2*F", "3*F"), ("choice", *"ABC")],
)
def test_a_named_mistake_is_counted_by_its_id(kind, right, first, second):
    def script(joint, typed):
        mistakes = [
            MistakeKey(id="arm", say=f"Wrong arm about {joint}.", answer=first),
            MistakeKey(id="weight", say="Wrong arm about A.", answer=second),
        ]
        asked = part("1a", right, kind=kind, mistakes=mistakes, options=["x", "y", "z"])
        paper = problem([], symbols={"F": 1}).model_copy(update={"parts": [asked]})
        return mark_student(student("1", [paper]), {"1a": Typed(typed)}, USUAL)

    scripts = [script("A", second), script("A", first), script("C", first), script("C", first), script("C", right)]
    assert problem_figures(scripts)[0].parts[0].mistakes == [("Wrong arm about C.", 3), ("Wrong arm about A.", 1)]
