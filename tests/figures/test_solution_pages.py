"""A solution agrees with its statement, and both can be read."""

import re
from dataclasses import replace

import pytest

from freebody.courses.registry import builtin
from freebody.figures.measure import measure
from freebody.figures.primitives import Figure, Path
from freebody.figures.structures.layout import OUTLINE
from freebody.figures.structures.sketch import Sketch
from freebody.locales.catalogues import language_from
from freebody.locales.subscripts import with_subscripts
from freebody.mechanics.structures.structure import Member, Structure
from freebody.problems.pages.blocks import Table


def of_type(kind, blocks):
    return [block for block in blocks if isinstance(block, kind)]


def paths(figure):
    return of_type(Path, figure.shapes)


@pytest.mark.parametrize(
    "pins", [{"layout": "bonded"}, *({"layout": "between walls", "tube": t} for t in ("AB", "BC"))]
)
def test_the_tube_and_the_solid_part_keep_their_shades_in_the_slice(pins):
    def shades_by_depth(figure):
        bodies = [path for path in paths(figure) if path.style.fill in ("solid", "dark")]
        return [path.style.fill for path in sorted(bodies, key=lambda path: path.bounds[3] - path.bounds[1])]

    variant = builtin("torsion/composite").variant("1", "SI", pins)
    [stated], [solved] = of_type(Figure, variant.page.statement), of_type(Figure, variant.solution)
    assert len(shades_by_depth(solved)) == 2
    assert shades_by_depth(solved) == shades_by_depth(stated)


def test_bars_that_hang_from_a_ceiling_do_so_in_the_solution_too():
    variant = builtin("indeterminate/stiffness").variant("1", "SI", {"held_by": "ceiling"})
    figure = of_type(Figure, variant.solution)[0]
    level = max(point.imag for path in paths(figure) if path.style.stroke == "solid" for point in path.points)
    pins = [path for path in paths(figure) if path.closed and len(path.points) == 3 and path.style.stroke == "ink"]
    assert len(pins) == 3
    assert all(point.imag > level - 0.01 for pin in pins for point in pin.points)


def test_the_d_of_a_derivative_is_no_given():
    given = builtin("influence/hinged-beam").variant("1", "SI", {"hinges": "2"}).solution[0].markdown
    assert "$b = " in given
    assert "$d = " not in given


def test_the_right_option_is_repeated_though_it_mixes_words_and_maths():
    variant = builtin("influence/hinged-beam").variant("preview 1", "SI", {"hinges": "2"})
    assert re.fullmatch(r"\\text\{[a-z ]+\}G\\text\{:\}\\ ", variant.solution[-1].lines[0][1])


@pytest.mark.parametrize("name", ["beams/cantilever", "beams/simple-span", "indeterminate/moment-distribution"])
def test_key_values_fit_the_page(name):
    longest_place, padding = 35, 4.4
    for seed in range(10):
        for table in of_type(Table, builtin(name).variant(str(seed)).solution):
            if table.header[0] == "Place":
                columns = list(zip(*table.rows, strict=True))[1:]
                widths = [max(measure(cell.strip("$"), 9.5)[0] for cell in column) for column in columns]
                assert longest_place + sum(widths) + padding * len(table.header) < 165


def test_the_edges_of_a_frame_stop_where_its_members_merge():
    nodes = {"A": (0, 0), "B": (0, 4), "C": (4, 4)}
    drawing = Sketch(Structure(nodes, [Member("A", "B", EI=1), Member("B", "C", EI=1)], {"A": "fixed"})).members()
    edges = [path for path in paths(drawing.scene) if path.style.width == OUTLINE]
    corner, half = drawing.at["B"], drawing.clearance("B") - OUTLINE
    assert len(edges) == 4
    for point in (point - corner for edge in edges for point in edge.points):
        assert max(abs(point.real), abs(point.imag)) > half


@pytest.mark.parametrize(("code", "outer", "mises", "arc"), [("de", "a", "v", "Bogen"), ("es", "e", "VM", "arco")])
def test_outer_von_mises_and_arc_follow_the_language(code, outer, mises, arc):
    tex = r"d_o \sigma_{M} \sigma_{\mathrm{vM}} q_{AB,\mathrm{arc}} \eta_M t_w"
    assert re.findall(r"mathrm\{(\w+)", with_subscripts(tex, language_from(code))) == [outer, mises, mises, arc]
    assert with_subscripts(r"\sigma_M", language_from(code), kept=r"\sigma_{M}") == r"\sigma_M"


@pytest.mark.parametrize(
    ("code", "hull", "frame"), [("en", "unstable", "unstable"), ("de", "instabil", "verschieblich")]
)
def test_a_hull_and_a_frame_are_unstable_each_in_its_own_word(code, hull, frame):
    def options(name):
        parts = replace(builtin(name), language=language_from(code)).variant("1").page.parts
        return {option for part in parts for option in part.options}

    assert hull in options("hydrostatics/floating")
    assert frame in options("frames/classify")
