"""The laws of unsymmetric bending that differ between the two sets of axes in their signs, by the axes' name."""

from freebody.conventions.axes import YZ
from freebody.messages import Message, message

EQUILIBRIUM = {
    "xy": r"E (I_x \kappa_y + I_{xy} \kappa_x) = M, \qquad E (I_{xy} \kappa_y + I_y \kappa_x) = 0",
    "yz": r"M_y = E (I_y \kappa_y - I_{yz} \kappa_z) = M, \qquad M_z = E (I_z \kappa_z - I_{yz} \kappa_y) = 0",
}
ELIMINATION = {
    "xy": message(
        r"The second gives $\kappa_x = -\kappa_y I_{xy}/I_y$. The first then reads $E \kappa_y K/I_y = M$, with"
    ),
    "yz": message(
        r"The second gives $\kappa_z = \kappa_y I_{yz}/I_z$. The first then reads $E \kappa_y K/I_z = M$, with"
    ),
}
NEUTRAL_AXIS = {
    "xy": message(
        r"**Neutral axis.** The strain vanishes on the line $y = -(\kappa_x/\kappa_y)\, x$ through the centroid $C$."
    ),
    "yz": message(
        r"**Neutral axis.** The strain vanishes on the line $z = (\kappa_z/\kappa_y)\, y$ through the centroid $C$. "
        "From $y$ towards $z$ is anticlockwise."
    ),
}
CORNER_STRESS = {
    "xy": message(
        r"**Stress.** It is $\sigma = -E (\kappa_x x + \kappa_y y)$, and $T$ lies at $x = -\bar x$, $y = -\bar y$."
    ),
    "yz": message(
        r"**Stress.** It is $\sigma = E (\kappa_y z - \kappa_z y)$, and $T$ lies at $y = \bar s$, $z = \bar a$."
    ),
}
PLANE_LAW_USED = {
    "xy": message("My/I holds only about a principal axis."),
    "yz": message("The law of plane bending holds only about a principal axis."),
}
FORCE_ON_WALLS = {
    "xy": message(
        r"The normal force on these walls is $-E (\kappa_y Q_x + \kappa_x Q_y) = -M (I_y Q_x - I_{xy} Q_y)/K$. "
        r"As $M$ changes along the beam at the rate $V$, the flow $\tau t$ is the same expression with $V$ for $M$."
    ),
    "yz": message(
        r"The normal force on these walls is $E (\kappa_y Q_y - \kappa_z Q_z) = M (I_z Q_y - I_{yz} Q_z)/K$. "
        r"As $M$ changes along the beam at the rate $V$, the flow $\tau t$ is the same expression with $V$ for $M$."
    ),
}


def definitions(formula: str, node: str) -> dict[str, Message]:
    """`formula` is the deflection in plane bending at that node."""
    return {
        "xy": message(
            r"The axes $x$ and $y$ start at the centroid of the section. Take $I_{xy} = \int x y\,dA$. The curvatures "
            r"are defined by the bending strain $\varepsilon = -\kappa_x x - \kappa_y y$. With a symmetric section, "
            "this beam of length $L$ would deflect by ${formula}$ at ${node}$.",
            formula=formula,
            node=node,
        ),
        "yz": message(
            r"The axes $y$ and $z$ start at the centroid of the section. Take $I_{yz} = \int y z\,dA$. The curvatures "
            r"are defined by the bending strain $\varepsilon = \kappa_y z - \kappa_z y$. With a symmetric section, "
            "this beam of length $L$ would deflect by ${formula}$ at ${node}$.",
            formula=YZ.tex(formula),
            node=node,
        ),
    }


def deflection(moment: str, formula: str, factor: str) -> dict[str, Message]:
    """All three are LaTeX, and hold for plane bending."""
    return {
        "xy": message(
            r"**Deflection.** In plane bending, $M = {moment}$ and $\kappa = M/(EI)$. So the upward displacement is "
            r"$-{formula} = {factor}\, \kappa L^2$. As $\kappa_x$ varies along the beam just as $M$ does, the same "
            "holds sideways.",
            moment=moment,
            formula=formula,
            factor=factor,
        ),
        "yz": message(
            r"**Deflection.** In plane bending, $M = {moment}$ and $\kappa_y = M/(EI_y)$. So the upward displacement "
            r"is $-{formula} = {factor}\, \kappa_y L^2$. The strain falls upward at the rate $\kappa_y$, and along "
            r"$y$ at the rate $\kappa_z$, which varies along the beam just as $M$ does. So the same holds along $y$.",
            moment=moment,
            formula=YZ.tex(formula),
            factor=factor,
        ),
    }
