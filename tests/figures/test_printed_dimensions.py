"""Printed dimensions say what the model says, and `check` notices when they do not."""

from pathlib import Path

import pytest
from problem_files import asked, write

from freebody import FORCE, check, generator
from freebody.checks.trial import check_generator
from freebody.courses.registry import find_generator
from freebody.figures import scene, symbols
from freebody.figures.primitives import Figure
from freebody.figures.sections import plan
from freebody.quantities.algebra.tidy import simplified
from freebody.quantities.printing import formula_tex, value_tex

UNKNOWN_LENGTH = Path(__file__).parents[1] / "data/structures/unknown-length-in-figure.toml"


def labels(path):
    variant = find_generator(str(path), Path()).variant("1")
    figures = [block for block in variant.page.statement if isinstance(block, Figure)]
    return variant, [text.tex for figure in figures for text in figure.texts]


def dimension_faults(checked):
    return [fault.message for fault in checked.faults if fault.kind == "dimension"]


def test_the_rest_of_a_span_keeps_its_unit():
    variant, printed = labels(UNKNOWN_LENGTH)
    assert rf"{variant.variables['L'].to('ft')}\ \mathrm{{ft}} - x" in printed
    [checked] = check(UNKNOWN_LENGTH, variants=2)
    assert (checked.faults, [warning.split(":")[0] for warning in checked.warnings]) == ([], ["copying"])


def test_the_rest_of_a_section_keeps_its_unit(tmp_path):
    section = {"unit": "mm", "shape": "T", "b": 100, "h": 200, "tf": "t", "tw": 10}
    path = write(tmp_path, section=section, step=[asked("t", "2000 mm^2 / (100 mm)", "mm")])
    assert r"200\ \mathrm{mm} - t" in labels(path)[1]


def test_check_finds_a_length_in_bare_si_numbers(monkeypatch):
    def in_si(value):
        return formula_tex(simplified(value), inline=True) if value.symbolic else value_tex(value)

    monkeypatch.setattr(scene, "value_tex", in_si)
    [checked] = check(UNKNOWN_LENGTH, variants=1)
    assert "lacks its unit" in dimension_faults(checked)[0]


@pytest.mark.parametrize("name", ["beams/overhang", "axial/gap", "buckling/euler"])
def test_check_finds_a_misprinted_value(monkeypatch, name):
    monkeypatch.setattr(scene, "value_tex", lambda value: value_tex(value * 1.01))
    monkeypatch.setattr(scene, "named_tex", lambda value: value_tex(value * 1.01))
    assert "in the model it is" in dimension_faults(check_generator(find_generator(name, Path()), "US", 1))[0]


def test_check_finds_a_misprinted_size_of_a_section(monkeypatch, tmp_path):
    monkeypatch.setattr(plan, "number_tex", lambda number, figures: str(number + 1))
    section = {"unit": "mm", "shape": "rectangle", "b": 100, "h": 200}
    [checked] = check(write(tmp_path, section=section, step=[asked("A", "area()", "mm^2")]), variants=1)
    assert any("$201$ reads as 0.201" in message for message in dimension_faults(checked))


@pytest.mark.parametrize(("metres", "faults"), [(4, 0), (5, 1)])
def test_check_measures_the_line(metres, faults):
    @generator("own/measured")
    def measured(p):
        L, q = p.given("L", "4 m"), p.given("q", "3 kN/m")
        drawing = scene.Scene("A line.")
        drawing.scale = 10
        symbols.dimension(drawing, 0j, complex(10 * metres), L)
        p.text("{q}")
        p.figure(drawing)
        p.ask("R", q * L, FORCE, "Resultant.")

    assert len(dimension_faults(check_generator(measured, "SI", 1))) == faults
