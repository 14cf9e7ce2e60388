"""What the lips or overhangs of a channel add to the moment that locates its shear centre."""

from freebody.conventions.axes import section_axes
from freebody.problems.kit import FORCE, ZERO, Expr, Problem, Var, message


def outer_couple(p: Problem, kind: str, factor: Expr, I: Var, q_c: Expr, sizes: tuple[Expr, Expr, Expr]) -> Expr:
    """Add the step for the force in an outer wall. Returns both walls' moment, positive with that of the flanges.

    `factor` is V t_f c^2, `q_c` the flow at an outer wall's root, and `sizes` are b, h and c.
    """
    (b, h, c), axes = sizes, section_axes()
    if kind == "plain":
        return ZERO
    if kind == "overhangs":
        why = message("The overhangs' forces $F_c$ lie $h$ apart, and turn against the flanges.")
        return -(p.step("F_c", q_c * c / 2, FORCE, why=why) * h)
    p.explain(
        message(
            "Along a lip, $s$ runs from the free edge. There $Q$ is the area $t_f s$ times the distance of its middle "
            "from the axis."
        )
    )
    if kind == "lips inward":
        p.equation(axes.tex(r"F_c = \int_0^c \frac{V}{I}\, t_f s \left(\frac{h}{2} - c + \frac{s}{2}\right) ds"))
        F_c = p.step("F_c", factor * (h / 4 - c / 3) / I, FORCE)
        p.explain(message("Each lip's force has the lever arm $b$ about the web, and turns with the flanges."))
        return 2 * F_c * b
    p.equation(axes.tex(r"F_c = \int_0^c \frac{V}{I}\, t_f s \left(\frac{h}{2} + c - \frac{s}{2}\right) ds"))
    F_c = p.step("F_c", factor * (h / 4 + c / 3) / I, FORCE)
    p.explain(message("Each lip's force has the lever arm $b$ about the web, and turns against the flanges."))
    return -(2 * F_c * b)
