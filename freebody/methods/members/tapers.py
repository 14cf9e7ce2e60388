"""A tapered bar under axial loads, by integration. It is free at A, where x starts, and fixed at B."""

from collections.abc import Callable
from dataclasses import dataclass

from freebody.mechanics.algebra.arithmetic import sympy_value
from freebody.mechanics.members.bars import Circle, Rectangular, Tapered, depth_of
from freebody.mechanics.members.network import Varying
from freebody.methods.limits import caution_unless
from freebody.problems.drawing.material import Material
from freebody.problems.functions.parts import ask_function
from freebody.problems.functions.region import coordinate
from freebody.problems.kit import DISPLACEMENT, FORCE, NUMBER, ZERO, Expr, Kind, Problem, Var, expr, ln, message
from freebody.problems.parts import Region


@dataclass(frozen=True)
class Taper:
    """A bar whose area is A r^n, where r runs from 1 at its free end to m at its fixed end."""

    section: Tapered
    material: Material
    L: Var
    A: Var
    m: Var
    n: int

    @property
    def power(self) -> str:
        return "r^2" if self.n == 2 else "r"

    def area_at(self, x: Varying) -> Varying:
        return self.section.at(x / sympy_value(self.L)).area


@dataclass(frozen=True)
class Stretch:
    """A change in length: a `factor` times the integral from r = 1 to m. Strings are LaTeX.

    `terms` is the integrand split into powers of r, if it has several.
    """

    factor: Expr
    factor_tex: str
    integrand: str
    primitive: str
    integral: Expr
    terms: str = ""


@dataclass(frozen=True)
class Spread:
    """A distributed load. `per_length` is for the solver, and points to the fixed end; the others are sizes.

    `carried` is its sum W from the free end to r and x, and `law` the LaTeX that leads to it.
    """

    per_length: Varying
    law: str
    carried: Callable[[Expr, Expr], Expr]
    stretch: Stretch


def taper_steps(p: Problem, section: Tapered, material: Material, L: Var, area: Kind) -> Taper:
    """Of a round bar, or of a flat one whose thickness is constant."""
    is_round = isinstance(section.start, Circle)
    if is_round:
        p.explain(
            message(
                "**Section.** At $x$ from $A$ the diameter is $r d_A$. The ratio $r$ runs from 1 at $A$ to $m$ at $B$."
            )
        )
    else:
        p.explain(
            message(
                "**Section.** At $x$ from $A$ the width is $r b_A$. The ratio $r$ runs from 1 at $A$ to $m$ at $B$."
            )
        )
    power = "r^2" if is_round else "r"
    p.equation(rf"r = 1 + (m - 1)\,\frac{{x}}{{L}}, \qquad A(x) = A_A\,{power}, \qquad dx = \frac{{L}}{{m - 1}}\,dr")
    m = p.step("m", expr(depth_of(section.end)) / depth_of(section.start), NUMBER)
    return Taper(section, material, L, p.step("A_A", section.start.area, area), m, 2 if is_round else 1)


def stretch_steps(p: Problem, stretch: Stretch, sign: int, name: str, letter: str) -> Var:
    """`delta_name`, with its integral written out. `letter` is the subscript that it prints with."""
    integral, minus = rf"\int_1^m {stretch.integrand}\,dr", "-" if sign < 0 else ""
    p.equation(rf"\delta_{letter} = \int_0^L \frac{{N\,dx}}{{E A(x)}} = {minus}{stretch.factor_tex} {integral}")
    if stretch.terms:
        integral = rf"\int_1^m \left({stretch.terms}\right) dr"
    p.equation(rf"I_{letter} = {integral} = \left[{stretch.primitive}\right]_1^m")
    found = p.step(f"I_{name}", stretch.integral, NUMBER, tex=f"I_{letter}")
    return p.step(f"delta_{name}", sign * stretch.factor * found, DISPLACEMENT, tex=rf"\delta_{letter}")


def end_force(taper: Taper, P: Expr) -> Stretch:
    m = taper.m
    factor, tex = P * taper.L / (taper.material.E * taper.A * (m - 1)), r"\frac{P L}{E A_A (m - 1)}"
    if taper.n == 2:
        return Stretch(factor, tex, r"\frac{1}{r^2}", r"-\frac{1}{r}", 1 - 1 / m)
    return Stretch(factor, tex, r"\frac{1}{r}", r"\ln r", ln(m))


def uniform(taper: Taper, q: Var, sign: int) -> Spread:
    """`sign` is 1 for a load that pulls."""
    E, L, A, m = taper.material.E, taper.L, taper.A, taper.m
    factor, tex = q * L**2 / (E * A * (m - 1) ** 2), r"\frac{q L^2}{E A_A (m - 1)^2}"
    if taper.n == 2:
        terms = r"\frac{1}{r} - \frac{1}{r^2}"
        stretch = Stretch(factor, tex, r"\frac{r - 1}{r^2}", r"\ln r + \frac{1}{r}", ln(m) + 1 / m - 1, terms)
    else:
        stretch = Stretch(factor, tex, r"\frac{r - 1}{r}", r"r - \ln r", m - 1 - ln(m), r"1 - \frac{1}{r}")
    return Spread(-sign * q, r"q x = q L\,\frac{r - 1}{m - 1}", lambda r, x: q * x, stretch)


def own_weight(taper: Taper) -> Spread:
    E, gamma, L, A, m, k = taper.material.E, taper.material.weight, taper.L, taper.A, taper.m, taper.n + 1
    factor, tex = gamma * L**2 / (k * E * (m - 1) ** 2), rf"\frac{{\gamma L^2}}{{{k} E (m - 1)^2}}"
    if taper.n == 2:
        terms, primitive = r"r - \frac{1}{r^2}", r"\frac{r^2}{2} + \frac{1}{r}"
        stretch = Stretch(factor, tex, r"\frac{r^3 - 1}{r^2}", primitive, (m**2 - 3) / 2 + 1 / m, terms)
    else:
        terms, primitive = r"r - \frac{1}{r}", r"\frac{r^2}{2} - \ln r"
        stretch = Stretch(factor, tex, r"\frac{r^2 - 1}{r}", primitive, (m**2 - 1) / 2 - ln(m), terms)
    return Spread(
        lambda x: sympy_value(gamma) * taper.area_at(x),
        rf"\int_0^x \gamma A(x)\,dx = \frac{{\gamma A_A L}}{{m - 1}} \int_1^r {taper.power}\,dr "
        rf"= \frac{{\gamma A_A L\,(r^{k} - 1)}}{{{k}\,(m - 1)}}",
        lambda r, x: gamma * A * L * (r**k - 1) / (k * (m - 1)),
        stretch,
    )


def centrifugal(p: Problem, taper: Taper, speed: Var, g: Var) -> Spread:
    """For a round bar that spins about its fixed end."""
    E, gamma, L, A, m = taper.material.E, taper.material.weight, taper.L, taper.A, taper.m
    p.explain(
        message(
            r"**Rotation.** A slice has the mass $\gamma A_A r^2\,dx/g$ and circles at the radius $L - x$, so it pulls "
            r"with its mass times $\omega^2 (L - x)$. Per length that is $q(x)$, with the value $q_A$ at $A$."
        )
    )
    p.equation(
        r"q(x) = \frac{\gamma A_A r^2}{g}\,\omega^2 (L - x) = q_A\,r^2 \left(1 - \frac{x}{L}\right) "
        r"= q_A\,r^2\,\frac{m - r}{m - 1}"
    )
    omega = p.step("omega", speed, "rad/s")
    q = p.step("q_A", gamma * A * omega**2 * L / g, Kind("kN/m", "kip/in"))
    polynomial = r"4 m\,(r^3 - 1) - 3\,(r^4 - 1)"
    return Spread(
        lambda x: -sympy_value(gamma / g * speed**2) * taper.area_at(x) * (sympy_value(L) - x),
        r"\int_0^x q(x)\,dx = \frac{q_A L}{(m - 1)^2} \int_1^r (m r^2 - r^3)\,dr "
        rf"= q_A L\,\frac{{{polynomial}}}{{12\,(m - 1)^2}}",
        lambda r, x: q * L * (4 * m * (r**3 - 1) - 3 * (r**4 - 1)) / (12 * (m - 1) ** 2),
        Stretch(
            q * L**2 / (12 * E * A * (m - 1) ** 3),
            r"\frac{q_A L^2}{12 E A_A (m - 1)^3}",
            rf"\frac{{{polynomial}}}{{r^2}}",
            r"2 m r^2 - r^3 + \frac{4 m - 3}{r}",
            m**3 - 6 * m + 8 - 3 / m,
            r"4 m r - 3 r^2 - \frac{4 m - 3}{r^2}",
        ),
    )


def offer_normal_force(
    p: Problem, taper: Taper, spread: Spread, P: Var, sign: int, *, check: Callable[[float], float]
) -> None:
    """The extra part N(x). `check` gives the force at a share of the way from A to B."""
    L, m = taper.L, taper.m
    x = coordinate("x", "x", L.unit, L.value / 2)

    def ask_law(pen: Problem) -> None:
        law = sign * (P + spread.carried(1 + (m - 1) * x / L, x))
        text, region = message("Normal force, tension positive."), Region(x, ZERO, L, "A")
        ask_function(
            pen,
            "N",
            law,
            FORCE,
            region,
            text,
            id="N_AB",
            points=2,
            positive="tension",
            check=lambda at: check(at / float(L)),
        )

    p.extra(ask_law, here=True)


def require_stable(p: Problem, taper: Taper, force: Expr) -> None:
    """Euler's load of a cantilever that is everywhere as thin as at A errs on the safe side."""
    end = taper.section.start
    depth = float(depth_of(end))
    gyration = min(depth, float(end.thickness)) / 12**0.5 if isinstance(end, Rectangular) else depth / 4
    is_stable = float(force) < 2.47 * float(taper.material.E * taper.A) * (gyration / float(taper.L)) ** 2
    p.prefer(is_stable, "the bar does not buckle")
    caution_unless(p, is_stable, "the bar may buckle. The key takes it to be braced.")
