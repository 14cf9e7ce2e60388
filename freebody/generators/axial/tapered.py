from dataclasses import replace
from fractions import Fraction
from functools import cache

from freebody.figures.assemblies import pier
from freebody.figures.bars import BarSketch
from freebody.mechanics.arithmetic import sympy_value
from freebody.mechanics.bars import Bar, Circle, Rectangular, Segment, Tapered, solve
from freebody.problems.kit import (
    AREA,
    DISPLACEMENT,
    FORCE,
    NUMBER,
    STRESS,
    Expr,
    Kind,
    Problem,
    between,
    generator,
    ln,
)
from freebody.problems.telling import require_telling_mistakes


@generator("axial/tapered", level=3, minutes=25)
def tapered(p: Problem) -> None:
    """Tapered bar under a distributed load."""
    load = p.choose("load", ["own weight", "pull", "push"])
    heavy, round_ = load == "own weight", p.choose("section", ["round", "flat"]) == "round"
    letter = "d" if round_ else "b"
    if heavy:
        stuff = p.material("concrete")
        P = p.given("P", si=between(400, 3000, 50, "kN"), us=between(100, 700, 10, "kip"))
        L = p.given("L", si=between(10, 24, 1, "m"), us=between(32, 80, 2, "ft"))
        small = p.given(f"{letter}_A", si=between(0.8, 1.5, 0.1, "m"), us=between(2.5, 5, 0.5, "ft"))
        large = p.given(f"{letter}_B", si=between(1.4, 3.2, 0.1, "m"), us=between(4.5, 10.5, 0.5, "ft"))
        t = None if round_ else p.given("t", si=between(1.2, 2, 0.1, "m"), us=between(4, 7, 0.5, "ft"))
    else:
        stuff = p.material(p.choose("material", ["steel", "aluminium", "brass"]))
        P = p.given("P", si=between(10, 60, 2, "kN"), us=between(2, 14, 0.5, "kip"))
        L = p.given("L", si=between(0.5, 1.2, 0.05, "m"), us=between(20, 48, 2, "in"))
        small = p.given(f"{letter}_A", si=between(24, 44, 2, "mm"), us=between(1, 1.75, 0.125, "in"))
        large = p.given(f"{letter}_B", si=between(40, 100, 5, "mm"), us=between(1.75, 4, 0.25, "in"))
        t = None if round_ else p.given("t", si=between(20, 36, 2, "mm"), us=between(0.75, 1.5, 0.125, "in"))
        q = p.given("q", si=between(20, 120, 5, "kN/m"), us=between(0.1, 0.7, 0.025, "kip/in"))
    p.require(1.5 <= large.value / small.value <= 2.6, "the taper is clear but gentle")
    first, last = (Circle(size) if t is None else Rectangular(size, t) for size in (small, large))
    taper, E = Tapered(first, last), stuff.E

    # x runs from the free end A to the fixed end B, so a load along +x compresses the bar.
    sign = 1 if load == "pull" else -1
    spread = (lambda x: sympy_value(stuff.weight) * taper.at(x / sympy_value(L)).area) if heavy else -sign * q
    segment = Segment(L, taper, stuff, load=spread)
    bar = Bar([segment], {"A": -sign * P}, fixed="B")
    solved = cache(lambda: solve(bar, exact=False))

    share = Fraction(p.choose("cut", ["1/4", "1/2", "3/4"]))
    shape = (
        "It is solid and round, and its diameter changes linearly from $d_A$ to $d_B$."
        if round_
        else "Its rectangular section has a constant thickness {t=}; its width changes linearly from $b_A$ to $b_B$."
    )
    if heavy:
        p.text(
            "A concrete pier stands on rigid ground at $B$. It carries the force $P$ at $A$ and its own weight; the "
            "unit weight is {gamma=}. " + shape + " Take {E=} and a uniform stress over each section; "
            "nothing buckles.",
            gamma=stuff.weight,
        )
        p.figure(lambda: pier(segment, P, float(share)))
    else:
        p.text(
            f"The {stuff.name} bar is fixed at $B$. It carries the force $P$ at $A$ and a uniformly distributed "
            "load $q$, both along its axis. "
            + shape
            + " Take {E=} and a uniform stress over each section. Neglect its own "
            "weight; it does not buckle."
        )
        p.figure(lambda: BarSketch(bar, notes={"AB": [small, large]}).with_cut("AB", float(share), "C"))

    power, minus = "r^2" if round_ else "r", "" if sign > 0 else "-"
    p.explain(
        f"**Section.** Measure $x$ from $A$. The {'diameter' if round_ else 'width'} there is ${letter}_A$ times "
        f"$r = 1 + (m - 1)\\,x/L$, where $r$ runs from 1 to $m$. So the area is $A_A {power}$, and "
        "$dx = L\\,dr/(m - 1)$."
    )
    m = p.step("m", large / small, NUMBER)
    A = p.step("A_A", first.area, Kind("m^2", "ft^2") if heavy else AREA)
    n = 2 if round_ else 1

    def carried(r: Expr, x: Expr) -> Expr:
        return stuff.weight * A * L * (r ** (n + 1) - 1) / ((n + 1) * (m - 1)) if heavy else q * x

    p.explain("**Normal force.** A cut at $x$ carries $P$ and the distributed load $W(x)$ between $A$ and the cut.")
    weight_law = rf"\int_0^x \gamma A_A {power}\,dx = \frac{{\gamma A_A L\,(r^{n + 1} - 1)}}{{{n + 1}\,(m - 1)}}"
    force_law = "P + W" if sign > 0 else "-(P + W)"
    p.equation(rf"N = {force_law}, \qquad W = " + (weight_law if heavy else "q x"))
    W = p.step("W_B", carried(m, L), FORCE)
    p.require(0.25 < W.value / P.value < 4, "both loads matter")
    p.ask(
        "N_B",
        sign * (P + W),
        FORCE,
        "Normal force at $B$, tension positive.",
        sense="tension",
        mistakes={"The distributed load was left out.": sign * P},
        check=lambda: solved().force("AB", 1),
    )
    place = {1: "a quarter of the way", 2: "halfway", 3: "three quarters of the way"}[int(4 * share)]
    p.explain(
        f"**Stress.** The section $C$ lies at $x = {share.numerator if share > 0.5 else ''}L/{share.denominator}$."
    )
    r = p.step("r_C", 1 + share * (m - 1), NUMBER)
    W_C = p.step("W_C", carried(r, share * L), FORCE)
    sigma = p.ask(
        "sigma_C",
        sign * (P + W_C) / (A * r**n),
        STRESS,
        f"Normal stress at the section $C$ that lies {place} from $A$ to $B$, tension positive.",
        sense="tension",
        mistakes={
            "The whole distributed load was used; only the part between A and C acts.": sign * (P + W) / (A * r**n)
        },
        check=lambda: solved().stress("AB", share),
    )
    p.require(heavy or abs(float(sigma)) < 0.5 * stuff.yield_stress.value, "the bar stays elastic")
    if load == "push":
        # Euler's load of a cantilever that is everywhere as thin as at A errs on the safe side.
        gyration = float(small) / 4 if t is None else min(float(small), float(t)) / 12**0.5
        p.require(float(P + W / 3) < 2.47 * float(E * A) * (gyration / float(L)) ** 2, "the bar does not buckle")

    p.explain("**Change in length.** A slice $dx$ lengthens by $N\\,dx/(EA)$. Integrate for each load in turn.")
    p.equation(rf"\delta_P = {minus}\frac{{P L}}{{E A_A (m - 1)}} \int_1^m \frac{{dr}}{{{power}}}")
    unit_stretch = L / (E * A * m) if round_ else L * ln(m) / (E * A * (m - 1))
    delta_P = p.ask(
        "delta_P",
        sign * (P * L / (E * A * m) if round_ else P * L * ln(m) / (E * A * (m - 1))),
        DISPLACEMENT,
        "Change in length from $P$ alone, lengthening positive.",
        points=2,
        mistakes={"The section at mid-length was used for the whole bar.": sign * P * L / (E * A * ((1 + m) / 2) ** n)},
        check=lambda: solve(replace(bar, segments=[replace(segment, load=0)]), exact=False).stretch("AB"),
    )
    if heavy:
        factor = rf"\frac{{\gamma L^2}}{{{n + 1} E (m - 1)^2}} \int_1^m \frac{{r^{n + 1} - 1}}{{{power}}}\,dr"
        scale = stuff.weight * L**2
        formula = scale * (m + 2) / (6 * E * m) if round_ else scale * (m**2 - 1 - 2 * ln(m)) / (4 * E * (m - 1) ** 2)
    else:
        factor = rf"\frac{{q L^2}}{{E A_A (m - 1)^2}} \int_1^m \frac{{r - 1}}{{{power}}}\,dr"
        formula = q * L**2 * (ln(m) + 1 / m - 1 if round_ else m - 1 - ln(m)) / (E * A * (m - 1) ** 2)
    p.equation(rf"\delta_W = {minus}{factor}")
    delta_W = p.ask(
        "delta_W",
        sign * formula,
        DISPLACEMENT,
        f"Change in length from {'its own weight' if heavy else '$q$'} alone, lengthening positive.",
        points=3,
        mistakes={"The whole distributed load was put at the free end.": sign * W * unit_stretch},
        check=lambda: solve(replace(bar, loads={}), exact=False).stretch("AB"),
    )
    p.ask(
        "u_A",
        -(delta_P + delta_W),
        DISPLACEMENT,
        f"Displacement of $A$ under both loads, positive {'downward' if heavy else 'to the right'}.",
        why="**Displacement.** $A$ moves towards $B$ by as much as the bar shortens.",
        check=lambda: solved().movement("A"),
    )
    require_telling_mistakes(p)
