"""Problem files with a [structure] or a [section]."""

import math
from dataclasses import fields
from fractions import Fraction

import pytest
import sympy
from problem_files import answers, asked, previewed, refusal, write
from random_structures import random_structure
from reference import CASES, assert_answer, symbols
from reference_models import MODELLED, SYMBOLIC, with_symbols
from running import freebody, rows

from freebody.checks.trial import check_generator
from freebody.courses.registry import find_generator
from freebody.mechanics.structures.plane import redundancy, solve
from freebody.mechanics.structures.structure import Couple, Force, Heating, LineLoad, Misfit, Settlement
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.vetting.faults import overruled
from freebody.quantities.reworking import changed

OVERHANG = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["L + a", 0]},
    "supports": {"A": "pin", "B": "roller"},
    "members": [{"from": "A", "to": "B", "EI": 8000}, {"from": "B", "to": "C", "EI": 8000}],
    "loads": [{"node": "C", "fy": "-P"}, {"member": ["A", "B"], "qy": ["-q", "-q"]}],
}
GIVENS = {"L": "6 m", "a": "2 m", "P": "9 kN", "q": "10 kN/m"}


def call(name, *arguments):
    return f"{name}({', '.join(map(repr, arguments))})"


def probed(case_id, units=True):
    wanted = [answer for answer in CASES[case_id]["answers"] if "probe" in answer]
    return wanted, [asked(f"X_{i}", call(*a["probe"]), (units and a["unit"]) or None) for i, a in enumerate(wanted)]


def solution_text(path):
    return " ".join(
        b.markdown for b in find_generator(str(path), path.parent).variant("1").solution if isinstance(b, Paragraph)
    )


@pytest.mark.parametrize(("case_id", "units"), [(name, True) for name in MODELLED] + [(n, False) for n in SYMBOLIC])
def test_reference_case_with_numbers(case_id, units, tmp_path):
    wanted, steps = probed(case_id)
    path = write(tmp_path, structure=CASES[case_id]["model"] | {"units": ["m", "kN"] if units else None}, step=steps)
    assert list(answers(path).values()) == pytest.approx([answer["value"] for answer in wanted], rel=6e-6, abs=0)
    if not units or case_id not in SYMBOLIC:
        done = freebody("check", path, "--variants", 1)
        assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("case_id", SYMBOLIC)
def test_reference_case_with_symbols(case_id, tmp_path):
    wanted, steps = probed(case_id)
    path = write(tmp_path, symbols=CASES[case_id]["symbols"], structure=with_symbols(case_id), step=steps)
    for answer, part in zip(wanted, previewed(path)["parts"], strict=True):
        found = sympy.parse_expr(part["exact"].replace("^", "**"), {s.name: s for s in symbols(case_id)})
        assert_answer(case_id, answer, found)
    # In symbols the conventions take long to prove. They are proved on every case with numbers, and here on one.
    is_proved = case_id == "two-span-beam-udl-and-point-load"
    checked = check_generator(find_generator(str(path), tmp_path), "SI", 1, in_depth=True, tries_conventions=is_proved)
    assert checked.faults == []


def as_table(model):
    def load(item):
        sizes = {f.name: getattr(item, f.name) for f in fields(item)}
        place = {"node": sizes.pop("node")} if "node" in sizes else {"member": [sizes.pop("start"), sizes.pop("end")]}
        keys = {Settlement: {"y": "settle_y"}, Misfit: {"excess": "misfit"}}.get(type(item)) or {k: k for k in sizes}
        assert isinstance(item, Force | Couple | Settlement | LineLoad | Heating | Misfit)
        return place | {keys[key]: number(sizes[key]) for key in keys}

    def number(value):
        return [*map(number, value)] if isinstance(value, tuple) else None if value is None else float(value)

    def support(kind):
        return kind if isinstance(kind, str) else {k: v if k == "base" else number(v) for k, v in vars(kind).items()}

    return {
        "units": ["m", "kN"],
        "nodes": model.nodes,
        "supports": {node: support(kind) for node, kind in model.supports.items()},
        "members": [
            {"from": m.start, "to": m.end, "EI": number(m.EI), "EA": number(m.EA), "hinge_at": m.hinge_at}
            for m in model.members
        ],
        "loads": [*map(load, model.loads)],
    }


@pytest.mark.parametrize("seed", range(12))
def test_random_structures_give_the_solvers_answers(seed, tmp_path):
    candidates = (random_structure((seed, i), truss=seed % 4 == 0, extra=seed % 2, most_nodes=5) for i in range(9999))
    model = next(model for model in candidates if seed % 3 == 1 or not redundancy(model)[0])
    ends, node = model.members[-1].ends, list(model.nodes)[-1]
    probes = [("reaction", support, axis) for support in model.supports for axis in model.holds(support)]
    probes += [(name, *way, s) for name in ("axial", "shear", "moment") for way, s in ((ends, 0.25), (ends[::-1], 1))]
    probes += [("displacement", node, "x"), ("rotation", *ends), ("max_moment",), ("min_moment",), ("max_deflection",)]
    solved = solve(model, exact=False)
    results = [getattr(solved, name)(*arguments) for name, *arguments in probes]
    path = write(tmp_path, structure=as_table(model), step=[asked(f"X_{i}", call(*p)) for i, p in enumerate(probes)])
    expected = [getattr(result, "value", result) for result in results]
    assert list(answers(path).values()) == pytest.approx(expected, rel=1e-7, abs=1e-10)
    assert solution_text(path)
    assert not list(overruled(find_generator(str(path), path.parent).variant("1")))


def test_later_parts_build_on_the_files_own_steps(tmp_path):
    steps = [
        asked("R_A", "reaction('A', 'y')", "kN"),
        asked("B_y", "reaction('B', 'y')", "N"),
        asked("M_A", "moment('A', 'B', a / L)", "kN*m"),
        asked("M", "max_moment()", "kN*m"),
    ]
    path = write(tmp_path, given=GIVENS, structure=OVERHANG, step=steps)
    assert answers(path) == {"R_A": 27, "B_y": 42_000, "M_A": 34, "M": 36.45}
    R_A, *later = (question.var for question in find_generator(str(path), path.parent).variant("1").value_parts)
    slipped = [changed(var, {R_A: R_A * Fraction(30, 27)}).value / 1000 for var in later]
    assert slipped == [39, 30 * 2 - 10 * 2, 30**2 / 20]


@pytest.mark.parametrize(
    ("case_id", "method"),
    [
        ("overhang-i-beam-slope-and-tip-deflection", "unit couple"),
        ("three-panel-bridge-truss-deflection", "unit force"),
        ("two-span-beam-udl-and-point-load", "Force method"),
        ("propped-cantilever-support-settlement", "Force method"),
        ("clamped-clamped-beam-thermal-gradient", "Force method"),
        ("two-hinged-portal-with-midspan-prop", "Force method"),
    ],
)
def test_hand_methods_do_the_work(case_id, method, tmp_path):
    path = write(tmp_path, structure=CASES[case_id]["model"] | {"units": ["m", "kN"]}, step=probed(case_id)[1])
    assert method in (text := solution_text(path))
    assert "whole structure" not in text and "solved together" not in text


def test_a_wrong_reaction_earns_follow_through_credit(tmp_path):
    steps = [asked("R_A", "reaction('A', 'y')", "kN"), asked("M", "max_moment()", "kN*m")]
    write(tmp_path, given=GIVENS, structure=OVERHANG, step=steps)
    exam = write(tmp_path, "exam.toml", seed="a long secret for a test", problem=[{"use": "problem.toml"}])
    (tmp_path / "roster.csv").write_text("student_id,name\n1,Made Up\n")
    (tmp_path / "answers.csv").write_text("student_id,1a,1b\n1,30,45\n")
    freebody("build", exam, "--roster", tmp_path / "roster.csv", "-o", tmp_path / "built", "--jobs", 1)
    freebody("grade", tmp_path / "built", tmp_path / "answers.csv", "-o", tmp_path / "marks")
    assert [row["verdict"] for row in rows(tmp_path / "marks/details.csv")] == ["wrong", "follow-through"]


def test_the_page_gives_the_stiffness_only_where_it_matters(tmp_path):
    def text(formula, unit):
        return previewed(write(tmp_path, given=GIVENS, structure=OVERHANG, step=[asked("X", formula, unit)]))["text"]

    assert "8000" in text("displacement('C', 'y')", "mm")
    assert "8000" not in text("reaction('A', 'y')", "kN")


def test_givens_behind_a_product_are_stated_and_an_asked_load_is_not(tmp_path):
    given = {"L": "6 m", "a": "2 m", "P": "9 kN", "w": "5 kPa", "b": "2 m"}
    steps = [asked("q", "w * b", "kN/m"), asked("R", "reaction('A', 'y')", "kN")]
    path = write(tmp_path, given=given, structure=OVERHANG, step=steps)
    assert answers(path) == {"q": 10, "R": 27}
    assert r"w = 5\ \mathrm{kPa}" in previewed(path)["text"]
    labels = [text.tex for text in find_generator(str(path), path.parent).variant("1").page.statement[-1].texts]
    assert "q" in labels
    assert not any("10" in label for label in labels)
    assert freebody("check", path, "--variants", 1).returncode == 0


def test_a_condition_may_ask_the_structure(tmp_path):
    given = GIVENS | {"P": {"from": 10, "to": 200, "step": 10, "unit": "kN"}}
    steps, require = [asked("R", "reaction('B', 'y')", "kN")], ["reaction('A', 'y') >= 20 kN"]
    path = write(tmp_path, given=given, structure=OVERHANG, step=steps, require=require)
    assert {previewed(path, "--seed", seed)["given"]["P"]["value"] for seed in range(14)} == {10, 20, 30}


def test_thirty_digits_are_owned_up_to(tmp_path):
    nodes = {"K": [0, 0]} | {f"P{i}": [round(math.cos(i / 3), 3), round(math.sin(i / 3), 3)] for i in range(1, 8)}
    fan = {
        "nodes": nodes,
        "supports": dict.fromkeys(list(nodes)[1:], "pin"),
        "members": [{"from": "K", "to": node, "EA": 1} for node in list(nodes)[1:]],
        "loads": [{"node": "K", "fy": -1}],
    }
    steps = [asked("v", "max_deflection()")]
    assert "30 digits" in solution_text(write(tmp_path, structure=fan, step=steps))
    exact = CASES["three-bar-fan-uniform-heating"]["model"]
    assert "30 digits" not in solution_text(write(tmp_path, structure=exact, step=[asked("N", "axial('K', 'A')")]))


def test_symbols_beside_numbers(tmp_path):
    steps = [asked("R", "reaction('A', 'y')", "kN"), asked("N", "shear('A', 'B', 1)")]
    path = write(tmp_path, given={"L": "6 m", "a": "2 m"}, symbols=["P", "q"], structure=OVERHANG, step=steps)
    parts = previewed(path)["parts"]
    assert parts[0]["answer"] == "3*q - P/3"
    assert all("in N and m" in part["text"] for part in parts)
    done = freebody("check", path, "--variants", 1)
    assert done.returncode == 0, done.stdout


def test_a_peak_whose_place_depends_on_the_symbols_is_refused(tmp_path):
    path = write(tmp_path, symbols=[*GIVENS], structure=OVERHANG, step=[asked("M", "max_moment()")])
    assert "depends on the size of" in refusal(path)


@pytest.mark.parametrize(
    ("change", "formula", "said"),
    [
        ({"supports": {"A": "roller", "B": "roller"}}, "", "mechanism: A, B, C can move sideways"),
        ({"supports": {"A": "pinn", "B": "roller"}}, "", "Did you mean 'pin'"),
        ({"loads": [{"node": "C", "fy": "-q"}]}, "", "structure, loads 1, fy: -q is force/length, not force"),
        ({"loads": [{"node": "C", "qy": -1}]}, "", "loads 1: qy acts on a member"),
        ({"loads": [{"node": "C", "Fy": -1}]}, "", "Did you mean 'fy'"),
        ({"loads": [{"node": "D", "fy": -1}]}, "", "there is no node 'D'"),
        ({"loads": [{"member": ["A", "B"], "dT": 20}]}, "", "dT needs alpha"),
        ({"units": ["m", "mm"]}, "", "one length and one force"),
        ({"units": None, "loads": [{"node": "C", "fy": -3}]}, "", "has no unit"),
        ({"units": None}, "rotation('A') * P", "the stiffnesses have no unit"),
        ({}, "reaction('C', 'y')", "step 1 (X), formula: node C has no support"),
        ({}, "reaction('A')", "Write it like reaction('A', 'y')"),
        ({}, "shear('A', 'B', 3)", "s runs from 0 to 1"),
        ({}, "shear('A', 'B', a)", "share of the member's length"),
        ({}, "max_moment()", "comes out as force*length"),
        ({}, "area()", "needs a [section]"),
    ],
)
def test_refusals(change, formula, said, tmp_path):
    steps = [asked("X", formula or "reaction('A', 'y')", "kN")]
    assert said in refusal(write(tmp_path, given=GIVENS, structure=OVERHANG | change, step=steps))


SHAPES = [
    ({"shape": "rectangle", "b": 30, "h": 60}, 1800, 30 * 60**3 / 12),
    ({"shape": "circle", "d": 40}, math.pi * 400, math.pi * 40**4 / 64),
    ({"shape": "tube", "d": 40, "t": 5}, math.pi * 175, math.pi * (40**4 - 30**4) / 64),
    ({"shape": "I", "b": 100, "h": 200, "tf": 20, "tw": 16}, 6560, (100 * 200**3 - 84 * 160**3) / 12),
    ({"shape": "channel", "b": 50, "h": 100, "tf": 10, "tw": 6}, 1480, (50 * 100**3 - 44 * 80**3) / 12),
    ({"shape": "box", "b": 50, "h": 100, "tf": 10, "tw": 6}, 1960, (50 * 100**3 - 38 * 80**3) / 12),
    ({"shape": "T", "b": 60, "h": 80, "tf": 20, "tw": 20}, 2400, 1_360_000),
    ({"shape": "angle", "b": 60, "h": 60, "t": 20}, 2000, (20 * 60**3 + 40 * 20**3) / 3 - 2000 * 22**2),
    ({"pieces": [{"polygon": [[0, 0], [60, 0], [0, 30]]}]}, 900, 60 * 30**3 / 36),
    (
        {"pieces": [{"rectangle": [0, 0, 40, 60]}, {"circle": [20, 30, 20], "hole": True}]},
        2400 - math.pi * 100,
        40 * 60**3 / 12 - math.pi * 20**4 / 64,
    ),
]


@pytest.mark.parametrize(("section", "area", "second"), SHAPES)
def test_sections(section, area, second, tmp_path):
    steps = [asked("A", "area()", "mm^2"), asked("I", "second_moment('x')", "mm^4")]
    path = write(tmp_path, section=section | {"unit": "mm"}, step=steps)
    assert answers(path) == pytest.approx({"A": area, "I": second}, rel=1e-12)
    done = freebody("check", path, "--variants", 1)
    assert done.returncode == 0, done.stdout


def test_a_section_with_a_structure(tmp_path):
    section = {"shape": "T", "b": "b", "h": 80, "tf": 20, "tw": 20, "unit": "mm"}
    members = [member | {"EI": "E * second_moment('x')"} for member in OVERHANG["members"]]
    steps = [
        asked("c", "centroid('y')", "mm"),
        asked("J", "second_moment('y')", "mm^4"),
        asked("sigma", "max_moment() / section_modulus('bottom')", "MPa"),
        asked("tau", "reaction('A', 'y') * first_moment(c) / (second_moment('x') * width(c))", "MPa"),
        asked("Z", "plastic_modulus()", "mm^3"),
        asked("phi", "rotation('A')", "rad"),
    ]
    given = GIVENS | {"b": "60 mm", "E": "200 GPa"}
    path = write(tmp_path, given=given, section=section, structure=OVERHANG | {"members": members}, step=steps)
    expected = {"c": 50, "J": 400_000, "sigma": 36.45e6 * 50 / 1.36e6, "tau": 27e3 * 25_000 / (1.36e6 * 20)}
    expected |= {"Z": 1200 * 40, "phi": (-10 * 6**3 / 24 + 18 * 6 / 6) / 272}
    assert answers(path) == pytest.approx(expected, rel=1e-12)
    done = freebody("check", path, "--variants", 1)
    assert done.returncode == 0, done.stdout


def test_a_section_in_symbols(tmp_path):
    section = {"shape": "T", "b": "3*t", "h": "4*t", "tf": "t", "tw": "t"}
    steps = [asked("I", "second_moment('x')"), asked("Z", "plastic_modulus()", "mm^3")]
    assert answers(write(tmp_path, symbols=["t"], section=section, step=steps)) == {"I": "17*t^4/2", "Z": "6*t^3"}


@pytest.mark.parametrize(
    ("section", "said"),
    [
        ({"shape": "rectangel"}, "Did you mean 'rectangle'"),
        ({"shape": "tube", "d": 40, "unit": "mm"}, "takes d, t"),
        ({"shape": "circle", "d": 40}, "section, d: 40 is a pure number"),
        ({"pieces": [{"rectangle": [0, 0, 2, 2]}, {"circle": [2, 2, 2]}], "unit": "mm"}, "overlap"),
    ],
)
def test_section_refusals(section, said, tmp_path):
    assert said in refusal(write(tmp_path, section=section, step=[asked("A", "area()", "mm^2")]))


@pytest.mark.parametrize("name", ["ybar", "y_bar"])
def test_a_centroid_by_its_usual_name_is_written_once(name, tmp_path):
    section = {"unit": "mm", "shape": "T", "b": 100, "h": 100, "tf": 20, "tw": 20}
    path = write(tmp_path, section=section, step=[asked(name, "centroid('y')", "mm")])
    steps = find_generator(str(path), path.parent).variant("1").steps
    assert [(step.name, step.tex.replace(" ", "")) for step in steps if "bar" in step.tex] == [(name, r"\bary")]
    assert answers(path)[name] == pytest.approx((2000 * 90 + 1600 * 40) / 3600)


@pytest.mark.parametrize(
    ("formula", "moment", "side"),
    [("moment('A', 'B', 0)", -12, "right side of $A B$"), ("moment('B', 'A', 1)", 12, "left side of $B A$")],
)
def test_the_page_says_which_side_of_a_column_counts_positive(formula, moment, side, tmp_path):
    # A push to the right at the top of a mast stretches its left side.
    mast = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [0, 3]},
        "supports": {"A": "fixed"},
        "members": [{"from": "A", "to": "B", "EI": 1}],
        "loads": [{"node": "B", "fx": 4}],
    }
    shown = previewed(write(tmp_path, structure=mast, step=[asked("M", formula)]))
    assert shown["parts"][0]["answer"] == moment
    assert f"stretches the {side} as drawn" in shown["text"]


@pytest.mark.parametrize(("ends", "side", "sway"), [("AB", "right", -9), ("BA", "left", 9)])
def test_the_page_says_which_side_of_a_column_is_warmer(ends, side, sway, tmp_path):
    # The mast curls away from its warm side by alpha dT L^2 / (2 h).
    mast = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [0, 3]},
        "supports": {"A": "fixed"},
        "members": [{"from": "A", "to": "B", "EI": 1}],
        "loads": [{"member": [*ends], "alpha": 1e-5, "dT_bottom_minus_top": 40, "depth": 0.2}],
    }
    shown = previewed(write(tmp_path, structure=mast, step=[asked("u", "displacement('B', 'x')", "mm")]))
    assert shown["parts"][0]["answer"] == sway
    assert f"the bottom face is the {side} side" in shown["text"]


def test_multiples_of_symbols_need_no_sentence(tmp_path):
    arm = {
        "nodes": {"A": [0, 0], "B": ["n*a + a", 0]},
        "supports": {"A": "fixed"},
        "members": [{"from": "A", "to": "B", "EI": "m*EI"}],
        "loads": [{"node": "B", "fy": "-k*q*a"}],
    }
    steps = [asked("w", "-displacement('B', 'y')")]
    path = write(tmp_path, symbols=["q", "a", "EI"], given={"n": 2, "k": 5, "m": 4}, structure=arm, step=steps)
    shown = previewed(path)
    assert (shown["parts"][0]["answer"], shown["warnings"]) == ("45*q*a^4/(4*EI)", [])
    assert "Take" not in shown["text"] and "4EI" in shown["text"].replace(" ", "")
    labels = {
        text.tex.replace(" ", "")
        for text in find_generator(str(path), path.parent).variant("1").page.statement[-1].texts
    }
    assert {"3a", "5qa"} <= labels


def test_a_product_of_area_comes_with_its_convention(tmp_path):
    section = {"unit": "mm", "pieces": [{"polygon": [[0, 0], [60, 0], [0, 30]]}]}
    shown = previewed(write(tmp_path, section=section, step=[asked("I_xy", "second_moment('xy')", "mm^4")]))
    assert shown["parts"][0]["answer"] == -(60**2) * 30**2 / 72
    assert r"I_{xy} = \int x y" in shown["text"]


def test_the_page_says_how_a_sloping_load_is_measured(tmp_path):
    rafter = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [4, 3]},
        "supports": {"A": "pin", "B": "roller"},
        "members": [{"from": "A", "to": "B", "EI": 1}],
        "loads": [{"member": ["A", "B"], "qy": -2}],
    }
    steps = [asked("R", "reaction('B', 'y')")]
    shown = previewed(write(tmp_path, structure=rafter, step=steps))
    assert shown["parts"][0]["answer"] == 2 * 5 / 2 and "per length of its member" in shown["text"]
    assert "per length" not in previewed(write(tmp_path, given=GIVENS, structure=OVERHANG, step=steps))["text"]


def test_a_wide_frame_with_sideways_loads_fits_the_page(tmp_path):
    portal = {
        "units": ["m", "kN"],
        "nodes": {"A": [0, 0], "B": [0, 3], "C": [8, 3], "D": [8, 0]},
        "supports": {"A": "pin", "D": "roller"},
        "members": [{"from": start, "to": end, "EI": 1} for start, end in ("AB", "BC", "CD")],
        "loads": [{"node": "B", "fx": "W"}, {"node": "C", "fx": "W"}],
    }
    path = write(tmp_path, given={"W": "12.5 kN"}, structure=portal, step=[asked("R", "reaction('D', 'y')")])
    done = freebody("check", path, "--variants", 1)
    assert done.returncode == 0, done.stdout
