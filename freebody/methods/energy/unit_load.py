"""A displacement or rotation of a determinate plane structure by the unit-load method, with its table.

    real = moment_steps(p, model, reactions(p, model))
    delta = unit_load(p, model, real, "C", "y", "v_C").total

Bending counts in members with an EI and stretching in those with an EA; so do springs, settlement, heating and misfit.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from freebody.figures.primitives import Figure
from freebody.figures.scene import RIGHT, UP, beside, stacked
from freebody.figures.structures.diagrams import diagram
from freebody.figures.structures.layout import label_below
from freebody.figures.structures.moment_side import is_side_set
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.structure import Heating, Misfit, Settlement, Structure, is_level
from freebody.messages import message
from freebody.methods.energy.derivatives import derivative_table
from freebody.methods.energy.member_forces import (
    Ends,
    MemberForces,
    Pair,
    label,
    line_load,
    nodal_load,
    unit_forces,
    walked,
)
from freebody.methods.structures.statics import distance, reaction_name
from freebody.problems.passages import Show
from freebody.problems.problem import Measured, Problem
from freebody.quantities.expr import HALF, ZERO, Expr, Var, expr, same, total
from freebody.quantities.kinds import DISPLACEMENT, LENGTH, MOMENT, NUMBER, ROTATION
from freebody.quantities.numbers import number_tex
from freebody.quantities.printing import name_tex, value_tex
from freebody.quantities.units import Kind, Unit

_PER_LENGTH = Kind("1/m", "1/ft")


@dataclass(frozen=True)
class UnitLoad:
    """The result, each member's integral of M m, and the moments m of the unit load."""

    total: Var
    integrals: dict[Ends, Var]
    virtual: dict[Ends, Pair]


def straight_product(length: Expr, real: Pair, virtual: Pair) -> Expr:
    """The integral of the product of two straight diagrams, in the shortest form that a table offers."""
    (M1, M2), (m1, m2) = real, virtual
    if same(m1, m2):
        return M1 * m1 * length if same(M1, M2) else HALF * (M1 + M2) * m1 * length
    if same(M1, M2):
        return HALF * M1 * (m1 + m2) * length
    if not (M1 or m1) or not (M2 or m2):
        return expr(1) / 3 * (M1 + M2) * (m1 + m2) * length
    if not m1 or not m2:
        return expr(1) / 6 * (M1 + 2 * M2 if m2 else 2 * M1 + M2) * (m1 + m2) * length
    return expr(1) / 6 * (M1 * (2 * m1 + m2) + M2 * (m1 + 2 * m2)) * length


def bulge_product(length: Expr, load: Pair, virtual: Pair) -> Expr:
    """What a load across the member adds: the moment of a simple span under it, times the straight diagram."""
    (q1, q2), (m1, m2) = load, virtual
    if same(q1, q2):
        return expr(1) / 24 * q1 * (m1 + m2) * length**3 if q1 else ZERO
    return (q1 * (8 * m1 + 7 * m2) + q2 * (7 * m1 + 8 * m2)) * length**3 / 360


def unit_load(
    p: Problem,
    structure: Structure,
    real: MemberForces,
    node: str,
    axis: str,
    name: str,
    *,
    sign: int = 1,
    kind: Measured | None = None,
    tex: str = "",
    varied: str = "",
    worked: MemberForces | None = None,
) -> UnitLoad:
    """Add the steps for a node's movement along x or y, or its rotation (axis m). `sign` -1 reverses the sense.

    With `varied`, the LaTeX of a load at the node, the steps are those of Castigliano's theorem: m is dM/d(varied).
    `worked` holds the steps of the unit load's forces, where they were written out. Else they are only shown.
    """
    found, turning = worked or unit_forces(structure, node, axis, sign), axis == "m"
    lever = NUMBER if turning else LENGTH
    product = Kind("kN*m^2", "kip*ft^2") if turning else Kind("kN*m^3", "kip*ft^3")
    if not varied and not worked:
        p.diagram(lambda: _virtual_case(structure, found, (node, axis, sign), p.unit(lever), p.unit(LENGTH)))

    def tabled(prefix: str, at: str, far: str, value: Expr, measured: Measured) -> Expr:
        symbol = f"{prefix}_{{{label(at, far)}}}"
        return p.step(f"{name}_{prefix}_{at}_{far}", value, measured, tex=symbol, show="none") if value else ZERO

    virtual = found.moments
    if not worked:
        virtual = {
            (a, b): (tabled("m", a, b, first, lever), tabled("m", b, a, last, lever))
            for (a, b), (first, last) in found.moments.items()
        }
    normal = {ends: tabled("n", *ends, n, _PER_LENGTH if turning else NUMBER) for ends, (n, _) in found.axial.items()}
    if virtual and varied:
        derivative_table(p, structure, real, virtual, varied)
    elif virtual:
        _table(p, structure, real, virtual, p.unit(lever))
    integrals = {}
    for ends, pair in virtual.items():
        if structure.member(*ends).is_rigid:
            continue
        length = distance(structure, *ends)
        formula = straight_product(length, real.moments[ends], pair)
        if formula := formula + bulge_product(length, line_load(structure, ends), pair):
            factor = rf"\frac{{\partial M}}{{\partial {varied}}}" if varied else "m"
            symbol = rf"\int_{{{label(ends[0])}}}^{{{label(ends[1])}}} M {factor}\,dx"
            show: Show = "result" if varied else "numbers"
            integrals[ends] = p.step(f"{name}_{ends[0]}_{ends[1]}", formula, product, tex=symbol, show=show)

    kind = kind or (ROTATION if turning else DISPLACEMENT)
    terms = [integral / structure.member(*ends).EI for ends, integral in integrals.items()]
    others = [term for term in _other_terms(structure, real, replace(found, moments=virtual), normal) if term[1]]
    if others and varied:
        p.explain(
            message("$n$ and $r$ are the derivatives of a normal force and a reaction by {load}.", load=f"${varied}$")
        )
    terms += [p.step(f"{name}_{i}", x, kind, tex=symbol, show="numbers") for i, (symbol, x) in enumerate(others)]
    return UnitLoad(p.step(name, total(terms), kind, tex=tex, show="numbers"), integrals, virtual)


def _other_terms(
    structure: Structure, real: MemberForces, unit: MemberForces, normal: dict[Ends, Expr]
) -> Iterator[tuple[str, Expr]]:
    """All the work of the unit load's forces but that on elastic bending."""
    for ends, n in normal.items():
        if (EA := structure.member(*ends).EA) is not None:
            (first, last), (q1, q2) = real.axial[ends], line_load(structure, ends, across=False)
            length = distance(structure, *ends)
            mean = first if same(first, last) else (first + last) / 2
            mean += ZERO if same(q1, q2) else (q2 - q1) * length / 12
            yield rf"\left(\frac{{N n L}}{{EA}}\right)_{{{label(*ends)}}}", mean * n * length / EA
    for (node, axis), r in unit.reactions.items():
        if (k := getattr(structure.supports[node], f"k{axis}", None)) is not None:
            yield rf"\left(\frac{{R r}}{{k}}\right)_{{{label(node)}}}", real.reactions.get((node, axis), ZERO) * r / k
    for load in structure.loads:
        if isinstance(load, Settlement):
            moves = [unit.reactions.get((load.node, axis), ZERO) * getattr(load, axis) for axis in "xym"]
            yield rf"-(r\,s)_{{{label(load.node)}}}", -total(moves)
        elif isinstance(load, Heating | Misfit):
            for piece in structure.path(load.start, load.end):
                ends = walked(structure, structure.member(*piece))
                length, where = distance(structure, *ends), label(*ends)
                if isinstance(load, Misfit):
                    share = 1 if piece == (load.start, load.end) else length / distance(structure, load.start, load.end)
                    yield rf"(n\,\Delta L)_{{{where}}}", normal[ends] * load.excess * share
                    continue
                yield rf"(n\,\alpha\,\Delta T\,L)_{{{where}}}", normal[ends] * load.alpha * load.dT * length
                upright = (ends == piece) != structure.runs_left(load.start, load.end)
                curvature = expr(load.alpha) * load.dT_bottom_minus_top / load.depth * (1 if upright else -1)
                area = HALF * total(unit.moments.get(ends, ())) * length
                yield rf"\int_{{{where}}} m\,\kappa_T\,dx", area * curvature


def _table(p: Problem, structure: Structure, real: MemberForces, virtual: dict[Ends, Pair], lever: Unit) -> None:
    length, moment = p.unit(LENGTH), p.unit(MOMENT)
    symbolic = any(x.symbolic for pair in (*real.moments.values(), *virtual.values()) for x in pair)

    def cell(value: Expr, shown_in: Unit) -> str:
        if symbolic and value:
            return f"${value_tex(value, shown_in)}$"
        return f"${number_tex(value.to(shown_in))}$"

    def head(symbol: str, shown_in: Unit) -> str:
        return f"${symbol}$ (${shown_in.tex}$)" if shown_in.tex and not symbolic else f"${symbol}$"

    def row(ends: Ends) -> list[str]:
        cells = [cell(M, moment) for M in real.moments[ends]] + [cell(m, lever) for m in virtual[ends]]
        return [f"${label(*ends)}$", cell(distance(structure, *ends), length), *cells]

    heads = [head("L", length), head("M_1", moment), head("M_2", moment), head("m_1", lever), head("m_2", lever)]
    p.table([message("member"), *heads], map(row, virtual))


def _virtual_case(
    structure: Structure, found: MemberForces, load: tuple[str, str, int], lever: Unit, length: Unit
) -> Figure:
    """The unit load with its reactions, and its moments. Moments that are formulas are left to the table."""
    node, axis, sign = load
    case = replace(structure, loads=[nodal_load(node, axis, sign)])
    solution = solve(case, exact=False)
    level = is_level(case)
    description = message("The unit load, and the reactions to it.")
    drawing = Sketch(case, description, width=100 if level else 40, height=30).members().joints(supported=False)
    captions = {}
    for support in case.supports:
        for way in case.holds(support):
            size = float(length.size) ** ((way == "m") - (axis == "m"))
            if abs(value := solution.reaction(support, way) / size) > 1e-9:
                symbol = name_tex(reaction_name(support, way))
                exact = found.reactions[support, way]
                captions[support, way] = (
                    rf"\bar {symbol} = {value_tex(exact) if exact.symbolic else number_tex(value, 3)}"
                )
    drawing.reactions(captions)
    if axis == "m":
        drawing.loads(named=False)
    else:
        drawing.action(node, sign * (RIGHT if axis == "x" else UP), "1", "load")
    symbolic = any(m.symbolic for pair in found.moments.values() for m in pair)
    moments = diagram(solution, "M", lever, drawing.view, height=9, values=not symbolic, symbol="m")
    if symbolic and not is_side_set():
        label_below(moments, "m", 2)
    return (stacked if level else beside)(drawing.names(), moments)
