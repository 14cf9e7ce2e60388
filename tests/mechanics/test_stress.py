import math
import random
from dataclasses import asdict

import numpy as np
import pytest
import sympy
from reference import assert_case, symbols
from sympy import Rational, pi

import freebody.figures.stress  # noqa: F401
from freebody.errors import InputError
from freebody.figures.scene import draw
from freebody.mechanics.hooke import DistortedPlate, fitted, plane_stress, restrained, rosette, shear_modulus
from freebody.mechanics.materials import Elastic
from freebody.mechanics.stress import Strain, Stress
from freebody.mechanics.vessels import Shell, ShrinkFit, Tank


def test_plane_stress_on_rotated_element():
    stress = Stress(-80, 50, -25)
    turned = stress.rotated(-pi / 6)
    assert_case("plane-stress-on-rotated-element", turned.x, turned.y, turned.xy, stress.max_in_plane_shear())


def test_sheet_stresses_from_biaxial_strain():
    stress = plane_stress(Elastic(70_000, nu=0.3), Strain(0.001, 0.0005))
    assert_case("sheet-stresses-from-biaxial-strain", stress.x, stress.y, stress.max_in_plane_shear())


def test_strain_rosette_0_30_90():
    e0, E = symbols("strain-rosette-0-30-90")
    strain = rosette([(0, e0), (pi / 6, 2 * e0), (pi / 2, 3 * e0)])
    strains, stresses = strain.in_plane(), plane_stress(Elastic(E, nu=0.3), strain).in_plane()
    found = strain.xy, strains.larger, strains.smaller, strains.angle * 180 / pi, stresses.larger, stresses.smaller
    assert_case("strain-rosette-0-30-90", *found)


def test_heated_pressurised_spherical_tank():
    tank = Shell("sphere", 2000, 10, Elastic(210_000, nu=0.3, alpha=12e-6))
    assert_case("heated-pressurised-spherical-tank", tank.stress(1.5).y, tank.radial_growth(1.5, 300))


def _random_stress(seed):
    rng = random.Random(seed)
    return Stress(**{name: rng.choice([0, rng.randint(-90, 90), rng.randint(-90, 90)]) for name in asdict(Stress())})


# A double root, a triple root, pure shear, and y as the larger of two principal axes.
SPECIAL = [Stress(2, 2, 1, z=2, yz=1, zx=1), Stress(5, 5, z=5), Stress(xy=-7), Stress(1, 4)]


@pytest.mark.parametrize("stress", [*SPECIAL, *map(_random_stress, range(6))])
def test_principal_values_and_directions_agree_with_numpy(stress):
    matrix = np.array(stress.matrix(), dtype=float)
    low, middle, high = np.linalg.eigvalsh(matrix)
    found = stress.principal()
    values = np.array([float(each.value) for each in found])
    vectors = np.array([[float(c) for c in each.direction] for each in found]).T
    assert values == pytest.approx([high, middle, low], abs=1e-9)
    assert matrix @ vectors == pytest.approx(vectors * values, abs=1e-9)
    assert vectors.T @ vectors == pytest.approx(np.eye(3), abs=1e-9)
    assert float(stress.tresca()) == pytest.approx(high - low, abs=1e-9)
    assert float(stress.von_mises()) == pytest.approx(math.hypot(high - middle, middle - low, low - high) / 2**0.5)


@pytest.mark.parametrize("nu", [0, 0.3])
def test_hookes_law_agrees_with_lames_form(nu):
    E, alpha, dT = 200_000, 12e-6, 40
    strain = Strain(3e-4, -2e-4, 5e-4, z=1e-4, yz=-4e-4, zx=2e-4)
    G, lame = E / (2 * (1 + nu)), E * nu / ((1 + nu) * (1 - 2 * nu))
    mean = lame * (strain.x + strain.y + strain.z) - E * alpha * dT / (1 - 2 * nu)
    expected = 2 * G * np.array(strain.matrix(), dtype=float) + mean * np.eye(3)
    assert np.array(
        restrained(Elastic(E, nu=nu, alpha=alpha), asdict(strain), dT=dT).matrix(), dtype=float
    ) == pytest.approx(expected)


def test_a_block_in_a_rigid_die_as_formulas():
    E, nu, p = sympy.symbols("E nu p", positive=True)
    stress = restrained(Elastic(E, nu=nu), {"x": 0, "z": 0}, {"y": -p})
    assert sympy.simplify(stress.x + nu * p / (1 - nu)) == 0


def test_a_biaxial_test_gives_the_constants():
    found = fitted(Stress(100, 40), Rational(88, 200_000), Rational(10, 200_000))
    assert (found.E, found.nu, shear_modulus(found)) == (200_000, Rational(3, 10), Rational(1_000_000, 13))


def test_plate_strains_agree_with_the_stretch_of_short_lines():
    plate = DistortedPlate(4, 3, {(2, 0): 2e-6, (1, 1): -1e-6}, {(1, 0): 3e-6, (0, 2): 1e-6})

    def moved(z):
        x, y = z.real / 4, z.imag / 3
        return z + complex(2e-6 * x**2 - 1e-6 * x * y, 3e-6 * x + 1e-6 * y**2)

    for angle in (0, 0.5, 2):
        step = 0.01 * complex(math.cos(angle), math.sin(angle))
        stretch = abs(moved(3 + 2j + step) - moved(3 + 2j - step)) / 0.02 - 1
        assert float(plate.strain(3, 2).rotated(angle).x) == pytest.approx(stretch, rel=1e-4)


def test_a_shrink_fit_is_the_thin_limit_of_lames_rings():
    r, t_o, t_i, E_o, E_i, nu, excess = 1000, 0.2, 0.3, 70_000, 200_000, 0.3, 1.5
    fit = ShrinkFit(Shell("ring", r, t_o, Elastic(E_o, nu=nu)), Shell("ring", r, t_i, Elastic(E_i, nu=nu)), excess)
    outer, inner = (r + t_o) ** 2, (r - t_i) ** 2
    give = ((outer + r**2) / (outer - r**2) + nu) / E_o + ((r**2 + inner) / (r**2 - inner) - nu) / E_i
    assert float(fit.pressure()) == pytest.approx(excess / (2 * r * give), rel=2e-4)


def test_a_fit_that_has_come_loose_has_no_pressure():
    fit = ShrinkFit(
        Shell("ring", 100, 2, Elastic(1, nu=0, alpha=2e-5)), Shell("ring", 100, 2, Elastic(1, nu=0, alpha=1e-5)), 0.1
    )
    assert fit.temperature_change(0, 1, 1) == 50
    assert fit.pressure(25) == fit.pressure() / 2
    assert fit.pressure(60) == 0


def test_the_weaker_part_of_a_tank_governs():
    steel = Elastic(200_000, nu=0.3)
    tank = Tank(Shell("cylinder", 500, 10, steel), Shell("sphere", 500, 4, steel), 3000, pi / 2)
    assert tank.allowed_pressure(100) == Rational(8, 5)
    assert tank.across_weld(2) == 50


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: rosette([(0, 1), (pi, 2), (pi / 2, 3)]), "three different directions"),
        (lambda: rosette([(0, 1), (pi / 2, 3)]), "three gauges"),
        (lambda: restrained(Elastic(1, nu=0.5), asdict(Strain(1, 0))), "incompressible"),
        (lambda: restrained(Elastic(1, nu=0.3), {"x": 0}, {"x": 1}), "'x' cannot be given"),
        (lambda: plane_stress(Elastic(1), Strain(1)), "no nu"),
        (lambda: plane_stress(Elastic(1, nu=0), Strain(1), dT=5), "no alpha"),
        (lambda: draw(Stress(1, 2, z=3)), "only plane stress"),
        (lambda: fitted(Stress(1, 1), 1, 1), "cannot tell"),
    ],
)
def test_what_has_no_answer_is_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
