from fractions import Fraction

import pint
import pytest

from freebody.errors import InputError
from freebody.quantities.expr import sqrt
from freebody.quantities.numbers import number_tex, number_text
from freebody.quantities.units import unit


@pytest.mark.parametrize(
    ("value", "figures", "text"),
    [("2.5", 1, "3"), ("-2.5", 1, "-3"), ("0.125", 2, "0.13"), ("1.005", 3, "1.01"), ("999.5", 3, "1000")],
)
def test_halves_round_away_from_zero(value, figures, text):
    assert number_text(Fraction(value), figures) == text


def test_a_half_reached_through_roots_rounds_the_same_way():
    assert number_text((sqrt(3) * sqrt(3) * 0.415).value, 3) == "1.25"


@pytest.mark.parametrize(
    ("value", "tex"),
    [("26768000", r"26.77 \times 10^{6}"), ("0.00048", r"480 \times 10^{-6}"), ("37500", r"37\,500"), ("0", "0")],
)
def test_numbers_on_the_page(value, tex):
    assert number_tex(Fraction(value)) == tex


def test_factors_agree_with_pint():
    registry = pint.UnitRegistry()
    spellings = {
        "kNm": "kN*m", "N/mm²": "MPa", "lb-ft": "lbf*ft", "k": "kip", "ksi": "ksi", "psf": "lbf/ft**2",
        "pcf": "lbf/ft**3", "hp": "hp", "in^4": "inch**4", "rpm": "rpm", "deg": "deg", "1/degF": "1/delta_degF",
        "kg/m^3": "kg/m**3", "bar": "bar", "klf": "kip/ft", "cm4": "cm**4", "kN*m/rad": "kN*m/rad",
    }  # fmt: skip
    for ours, theirs in spellings.items():
        assert float(unit(ours).size) == pytest.approx(
            registry.Quantity(1, theirs).to_base_units().magnitude, rel=1e-12
        )


def test_an_unknown_unit_suggests_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'MPa'"):
        unit("MPaa")
