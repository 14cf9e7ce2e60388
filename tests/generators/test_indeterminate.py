"""Displacement methods in problem files and in the catalogue. Values are by hand."""

import math
from pathlib import Path

import pytest
from problem_files import asked, refusal, write
from running import freebody, rows

from freebody.checks.preview import preview_source
from freebody.courses.registry import builtin, find_generator
from freebody.problems.vetting import faults
from freebody.quantities.reworking import changed
from freebody.render.typst_engine import compile_typst


def members(names, **stiffness):
    return [{"from": start, "to": end, **stiffness} for start, end in names.split()]


BOX = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "supports": {"A": "pin", "D": "roller"},
    "members": members("AB BC CD DA", EI=1000),
    "loads": [{"member": ["B", "C"], "qy": -6}, {"member": ["A", "D"], "qy": 6}],
}
SPANS = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [5, 0], "C": [10, 0], "D": [15, 0]},
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
    "members": members("AB BC CD", EI=1000),
    "loads": [{"member": ["A", "D"], "qy": -12}],
}
THREE_BARS = {
    "units": ["m", "kN"],
    "nodes": {"A": [-3, 4], "B": [0, 4], "C": [3, 4], "D": [0, 0]},
    "supports": dict.fromkeys("ABC", "pin"),
    "members": members("AD BD CD", EA=50_000),
    "loads": [{"node": "D", "fy": -253}],
}
BRACED = {
    "units": ["m", "kN"],
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [0, 3], "E": [4, 3], "G": [8, 3]},
    "supports": {"A": "pin", "C": "roller"},
    "members": members("AB BC DE EG AD BE CG AE BD BG CE", EA=50_000),
    "loads": [{"node": "B", "fy": -60}],
}


def worked(folder, structure, steps, *phrases, **keys):
    variant = find_generator(str(write(folder, structure=structure, step=steps, **keys)), Path()).variant("1")
    text = " ".join(getattr(block, "markdown", "") for block in variant.solution)
    assert "solved together" not in text and "whole structure" not in text
    assert [phrase for phrase in phrases if phrase not in text] == []
    assert [*faults.disagreements(variant), *faults.doubts(variant)] == []
    assert [fault for fault in faults.layout_faults(variant) if fault.kind != "labels"] == []
    compile_typst(preview_source(variant))
    return [float(part.var.to(part.var.unit)) for part in variant.value_parts]


@pytest.mark.parametrize(
    ("method", "said"),
    [(None, "Slope-deflection"), ("moment-distribution", "The table"), ("stiffness", "Element matrices")],
)
def test_cuts_in_a_closed_box(tmp_path, method, said):
    formulas = ("moment('B','C',0)", "moment('C','B',0.25)", "shear('B','C',0.25)", "axial('A','B')", "max_moment()")
    steps = [asked(f"X_{number}", formula, method=method) for number, formula in enumerate(formulas)]
    # The corners take q L^2 / 24.
    assert worked(tmp_path, BOX, steps, said) == pytest.approx([-4, 5, 6, -12, 8])


def test_a_movement_in_a_closed_box(tmp_path):
    # The column bends under 4 kN m all along.
    assert worked(tmp_path, BOX, [asked("t", "rotation('B')")]) == pytest.approx([-4 * 2 / 1000])


def test_a_truss_with_two_redundant_bars(tmp_path):
    steps = [asked("N", "axial('A','E')"), asked("S", "axial('B','D')"), asked("v", "displacement('B','y')", "mm")]
    rising, falling, _ = worked(tmp_path, BRACED, steps, "Stiffness method", "Gaussian elimination")
    assert (falling - rising) * 3 / 5 == pytest.approx(30)


def test_the_stiffness_method_in_symbols(tmp_path):
    frame = {"nodes": {"A": [0, 0], "B": ["a", 0]}, "supports": {"A": "fixed", "B": "roller"}}
    frame |= {"members": members("AB", EI="EI"), "loads": [{"member": ["A", "B"], "qy": "-q"}]}
    step = asked("r", "reaction('B','y') / (q * a)", method="stiffness")
    assert worked(tmp_path, frame, [step], "Assembly", symbols=["q", "a", "EI"]) == pytest.approx([3 / 8])


@pytest.mark.parametrize("method", ["moment-distribution", "stiffness"])
def test_stiffnesses_that_are_mere_ratios(tmp_path, method):
    spans = {key: value for key, value in SPANS.items() if key != "units"}
    spans["nodes"] = {node: [f"{x} m", 0] for node, (x, _) in SPANS["nodes"].items()}
    spans |= {"members": members("AB BC CD", EI=1), "loads": [{"member": ["A", "D"], "qy": "-12 kN/m"}]}
    assert worked(tmp_path, spans, [asked("R", "reaction('B','y')", "kN", method=method)]) == pytest.approx([66])


@pytest.mark.parametrize(
    ("structure", "formula", "method", "reason"),
    [
        (SPANS, "rotation('B')", "moment-distribution", "not rotation()"),
        (THREE_BARS, "axial('B','D')", "moment-distribution", "some have an EA"),
        (
            SPANS | {"members": [*members("AB", EI="rigid"), *members("BC CD", EI=1)]},
            "max_moment()",
            "stiffness",
            "rigid",
        ),
    ],
)
def test_a_method_that_does_not_suit(tmp_path, structure, formula, method, reason):
    assert reason in refusal(write(tmp_path, structure=structure, step=[asked("X", formula, method=method)]))


def test_one_slip_follows_through(tmp_path):
    moved = [asked("v", "displacement('D','y')", "mm", method="stiffness"), asked("N", "axial('B','D')")]
    write(tmp_path, "bars.toml", structure=THREE_BARS, step=moved)
    spans = [asked("M", "moment('A','B',1)", method="moment-distribution"), asked("R", "reaction('A','y')")]
    write(tmp_path, "spans.toml", structure=SPANS, step=spans)
    write(
        tmp_path, "box.toml", structure=BOX, step=[asked("M", "moment('B','C',0)"), asked("K", "moment('B','C',0.5)")]
    )
    problems = "".join(f'[[problem]]\nuse = "{name}.toml"\n' for name in ("bars", "spans", "box"))
    (tmp_path / "exam.toml").write_text(f'title = "T"\nseed = "3f9c1b7e5a2d48c6b0e1"\n{problems}')
    (tmp_path / "roster.csv").write_text("student_id,name\n1,Made Up\n")
    freebody("build", tmp_path / "exam.toml", "--roster", tmp_path / "roster.csv", "-o", tmp_path / "out")
    # The right values are -10 and 125, -30 and 24, -4 and 8. Each second answer builds on a wrong first one.
    (tmp_path / "answers.csv").write_text("student_id,1a,1b,2a,2b,3a,3b\n1,-12.4,155,-37.5,22.5,-5.5,6.5\n")
    freebody("grade", tmp_path / "out", tmp_path / "answers.csv", "-o", tmp_path / "marks")
    assert [row["verdict"] for row in rows(tmp_path / "marks/details.csv")] == ["wrong", "follow-through"] * 3


def test_a_wrong_fixed_end_moment_is_wrong_at_both_ends():
    steps = builtin("indeterminate/slope-deflection").variant("1").variables
    near, far = steps["fixed_B_C"], steps["fixed_C_B"]
    assert changed(far, {near: 2 * near}).value == -2 * near.value


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", ["stiffness", "slope-deflection", "continuous"])
def test_no_unwritten_step_is_named_in_a_solution(name, units):
    assert "coefficient" not in repr(builtin(f"indeterminate/{name}").variant("1", units).solution)


def three_figures(value):
    return float(f"{value:.3g}")


def stopped_table(values, choices, limit, in_turn):
    """The end moments of a student who rounds to three figures, stops at the limit, and drops the last carry-overs."""
    lengths = {"AB": values["L_1"], "BC": values["L_2"], "CD": values["L_3"]}
    pinned = "D" if choices["clamp"] == "A" else "A"
    moments, stiffness = {}, {}
    for span, L in lengths.items():
        a = values["a"]
        ends = [values["q"] * L * L / 12] * 2
        if span == choices["force_on"]:
            ends = [values["P"] * a * (L - a) ** 2 / L**2, values["P"] * a * a * (L - a) / L**2]
        moments[span], moments[span[::-1]] = three_figures(ends[0]), -three_figures(ends[1])
        stiffness[span] = stiffness[span[::-1]] = (
            (3 if pinned in span else 4) * (values["n"] if span == "BC" else 1) / L
        )
    free = next(ends for ends in moments if ends[0] == pinned)
    moments[free[::-1]] -= moments[free] / 2
    at = {"B": ("BA", "BC"), "C": ("CB", "CD")}
    while max(abs(sum(moments[ends] for ends in at[joint])) for joint in at) > limit:
        for joints in ("B", "C") if in_turn else ("BC",):
            excess = {joint: sum(moments[ends] for ends in at[joint]) for joint in joints}
            for ends in (ends for joint in joints for ends in at[joint]):
                share = -excess[ends[0]] * three_figures(stiffness[ends] / sum(stiffness[one] for one in at[ends[0]]))
                moments[ends] += share
                moments[ends[::-1]] += share / 2 if abs(share / 2) > limit else 0
    return moments


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_table_that_stops_where_the_page_says_is_within_the_tolerance(units):
    for seed in range(10):
        variant = builtin("indeterminate/moment-distribution").variant(str(seed), units)
        values = {var.name: float(var.to(var.unit)) for var in variant.givens}
        limit = float(variant.page.statement[0].markdown.split("more than $")[1].split("\\")[0])
        for in_turn in (False, True):
            moments = stopped_table(values, variant.choices, limit, in_turn)
            for part in variant.value_parts:
                if part.id in ("M_B", "M_C"):
                    exact, allowed = (float(value.to(part.var.unit)) for value in (part.var, part.tolerance))
                    typed = three_figures(moments[variant.choices[f"end_at_{part.id[-1]}"]])
                    assert math.isclose(typed, exact, abs_tol=allowed) and allowed <= 0.0301 * abs(exact)


def test_the_peaks_in_a_frames_diagram_are_worked_out():
    pins = {
        "L": "6 m",
        "h": "3.75 m",
        "n": "1.5",
        "q": "25 kN/m",
        "b": "4.5 m",
        "a": "3 m",
        "P": "24 kN",
        "pin": "beam",
    }
    steps = builtin("indeterminate/slope-deflection").variant("1", "SI", pins).variables
    # 70.89^2 / 50 - 45.47, and 24 - 42.19 / 3.
    assert [float(steps[name]) for name in ("M_max", "M_K")] == pytest.approx([55_040, 9_937], rel=1e-3)


def test_a_list_of_values_is_not_justified():
    source = preview_source(builtin("energy/redundant-truss").variant("390", "SI"), solution=True)
    for opening in ("Given", "Convert the units"):
        lines = [line for line in source.splitlines() if opening in line]
        assert lines
        assert all("#par(justify: false)" in line for line in lines)
