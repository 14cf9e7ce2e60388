"""What `check` proves of every setting. Each generator here breaks one promise, and only under a convention."""

import pytest

from freebody import DISPLACEMENT, InputError, between, generator, preview
from freebody.checks.conventions import registry
from freebody.checks.conventions.proof import Proof
from freebody.checks.conventions.proving import Proving
from freebody.conventions import conventions
from freebody.courses.registry import builtin
from freebody.problems.tolerance import USUAL


def faults_of(slip):
    @generator("own/rod")
    def rod(p):
        """A rod."""
        wrong = slip if conventions().twist == "rad" else ""
        a = p.given("a", between(1, 9, 1, "cm" if wrong == "draw" else "mm"))
        p.text("It moves by twice {a}." if wrong != "page" else "It moves.")
        if wrong == "crash":
            raise ValueError("no such side")
        sign = -1 if wrong in ("sign", "turned", "route", "mistake") else 1
        is_turned = wrong in ("turned", "route", "mistake")
        p.ask(
            "u",
            sign * 2 * a,
            DISPLACEMENT,
            "Movement.",
            positive="left" if is_turned else "right",
            mistakes={"Once.": (1 if wrong == "mistake" else sign) * a},
            points=2 if wrong == "points" else 1,
            check=lambda: (1 if wrong == "route" else sign) * 2 * float(a),
        )
        p.choice("which", "Which?", ["this", "that"], int(wrong == "letter"), why="So.")

    proving = Proving(rod, "SI", {}, USUAL, tries_all=True)
    proving.add(1)
    return [f"{fault.kind}: {fault.message}" for fault in proving.inspection.faults()]


@pytest.fixture
def two_settings(monkeypatch):
    proofs = (Proof("twist", ("deg", "rad"), lambda pair: ()), Proof("mohr_shear", ("up", "down"), lambda pair: ()))
    monkeypatch.setattr(registry, "PROOFS", proofs)


@pytest.mark.parametrize("slip", ["", "turned"])
def test_a_sign_that_the_positive_direction_explains_is_no_fault(two_settings, slip):
    assert faults_of(slip) == []


@pytest.mark.parametrize(
    ("slip", "told"),
    [
        ("draw", "it draws other numbers under the conventions"),
        ("points", "convention: the parts or their points are not those with no convention: u"),
        ("sign", "convention: the answer of u"),
        ("mistake", "convention: the named mistake 1 of u"),
        ("letter", "convention: the answer of which"),
        ("route", "solver: the steps give"),
        ("page", "missing-given: an answer needs a"),
        ("crash", "crash: "),
    ],
)
def test_a_broken_promise_is_a_fault_that_names_its_setting(two_settings, slip, told):
    (fault,) = faults_of(slip)
    assert told in fault
    assert fault.endswith("(seed 1, twist=rad; 1 in all)")


def test_a_settings_own_proof_runs_where_nothing_changed(monkeypatch):
    monkeypatch.setattr(registry, "PROOFS", (Proof("twist", ("deg",), lambda pair: [f"not in {pair.chosen.twist}"]),))
    assert faults_of("") == ["convention: not in deg (seed 1, twist=deg; 1 in all)"]


def test_conventions_are_read_as_in_an_exam_file():
    with pytest.raises(InputError, match=r"conventions.*deflection.*down"):
        preview("beams/cantilever", conventions={"deflection": "dwon"})


@pytest.mark.parametrize(
    "name",
    [
        "arches/three-hinged",
        "axial/rigid-beam",
        "buckling/rigid-bars",
        "deflection/macaulay",
        "deflection/superposition",
        "energy/castigliano",
        "energy/curved-bar",
        "energy/truss",
        "indeterminate/spring",
        "indeterminate/stiffness",
        "influence/continuous",
        "plasticity/bars",
    ],
)
def test_problems_on_bending_and_deflections_hold_under_every_value(name):
    """`make check` tries the whole catalogue."""
    proving = Proving(builtin(name), "SI", {}, USUAL, tries_all=True)
    proving.add(1)
    assert proving.inspection.faults() == []
