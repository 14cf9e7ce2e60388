"""Rigid links on springs under a thrust, by the energy method, with the movements v_B and v_C as the unknowns."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from freebody.figures.members.column_frames import links_mode
from freebody.mechanics.structures.links import link_modes
from freebody.mechanics.structures.structure import Force, Springs, Structure, beam
from freebody.methods.drawings import ask_drawing
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import NUMBER, ZERO, Expr, Kind, Problem, Text, Var, between, message

# The coefficients of the two equations: k_B, k_C, g, g_B and g_C.
Terms = tuple[Var, Var, Var, Var, Var]

_SPRING, _PER_LENGTH = Kind("kN/m", "kip/ft"), Kind("1/m", "1/ft")
_LAYOUTS = {
    "free end": message("The rigid links $AB$ and $BC$ are hinged together at $B$."),
    "rotational spring": message(
        "The rigid links $AB$ and $BC$ are hinged together at $B$. The spring at $A$ resists turning."
    ),
    "three links": message("The rigid links $AB$, $BC$ and $CD$ are hinged together at $B$ and $C$."),
    "overhang": message("The rigid links $AB$ and $BCD$ are hinged together at $B$."),
}


@dataclass(frozen=True)
class Links:
    """`first` is the spring at A or B. `c` is the length CD, or zero."""

    layout: str
    model: Structure
    a: Var
    b: Var
    c: Expr
    first: Var
    k_C: Var

    @property
    def told(self) -> Text:
        return _LAYOUTS[self.layout]

    def force_holding(self, node: str) -> Any:
        """The solver's critical force with that node on a roller."""
        return link_modes(replace(self.model, supports={**self.model.supports, node: "roller"}))[0].load_factor

    def moves(self, ratio: float) -> dict[str, complex]:
        """Of the nodes, for v_B = 1 and v_C = `ratio`."""
        way = complex(0, vertical().sign)
        moves = {"B": way, "C": ratio * way}
        if self.layout == "overhang":
            moves["D"] = (ratio + (ratio - 1) * float(self.c / self.b)) * way
        return moves


def links_on_springs(p: Problem) -> Links:
    def length(name: str, ends: str) -> Var:
        return p.given(name, si=between(0.8, 2.4, 0.1, "m"), us=between(3, 8, 0.5, "ft"), about=f"length {ends}")

    def spring(node: str) -> Var:
        si, us = between(80, 600, 20, "kN/m"), between(6, 42, 1, "kip/ft")
        return p.given(f"k_{node}", si=si, us=us, about=f"stiffness of the spring at {node}")

    layout = p.choose("layout", list(_LAYOUTS), about="links and supports")
    a, b, k_C = length("a", "AB"), length("b", "BC"), spring("C")
    stations: dict[str, Expr] = {"A": ZERO, "B": a, "C": a + b}
    supports: dict[str, str | Springs] = {"A": "pin", "C": Springs(ky=k_C)}
    if layout == "rotational spring":
        si, us = between(150, 1200, 25, "kN*m/rad"), between(120, 900, 20, "kip*ft/rad")
        first = p.given("k_A", si=si, us=us, about="stiffness of the spring at A")
        supports["A"] = Springs(km=first, base="pin")
    else:
        first = spring("B")
        supports["B"] = Springs(ky=first)
    c: Expr = ZERO
    if layout in ("three links", "overhang"):
        c = length("c", "CD")
        stations["D"] = a + b + c
    if layout == "three links":
        supports["D"] = "roller"
    model = beam(stations, supports, [Force(list(stations)[-1], fx=-1)], hinges="BC" if "D" in supports else "B")
    return Links(layout, model, a, b, c, first, k_C)


def stationary_energy(p: Problem, links: Links) -> Terms:
    """The potential and its two derivatives."""
    a, b, c = links.a, links.b, links.c
    is_rotational = links.layout == "rotational spring"
    stored = "k_A (v_B/a)^2" if is_rotational else "k_B v_B^2"
    coupling, last, shortening = 1 / b, ZERO, r"\frac{v_B^2}{a} + \frac{(v_C - v_B)^2}{b}"
    if links.layout == "three links":
        last, shortening = 1 / c, rf"{shortening} + \frac{{v_C^2}}{{c}}"
    elif links.layout == "overhang":
        coupling, shortening = (b + c) / b**2, r"\frac{v_B^2}{a} + (b + c) \frac{(v_C - v_B)^2}{b^2}"
    tilts = r"\psi_{AB} = v_B/a, \qquad \psi_{BC} = (v_C - v_B)/b"
    if links.layout == "three links":
        tilts += r", \qquad \psi_{CD} = -v_C/c"
    p.equation(tilts)
    p.equation(rf"\Pi = \tfrac{{1}}{{2}} [{stored} + k_C v_C^2] - \tfrac{{1}}{{2}} P \left[{shortening}\right]")
    p.explain(message("Multiplied out, the last bracket is $g_B v_B^2 - 2 g\\,v_B v_C + g_C v_C^2$, with"))
    g = p.step("g", coupling, _PER_LENGTH)
    g_B = p.step("g_B", 1 / a + g, _PER_LENGTH)
    g_C = p.step("g_C", g + last, _PER_LENGTH)
    k_B = links.first
    if is_rotational:
        why = message("The spring at $A$ stores as much as one at $B$ with the stiffness")
        k_B = p.step("k_B", links.first / a**2, _SPRING, why=why)
    p.explain(message("In a buckled state the potential is stationary."))
    p.equation(r"(1)\quad \partial \Pi / \partial v_B = (k_B - P g_B)\,v_B + P g\,v_C = 0")
    p.equation(r"(2)\quad \partial \Pi / \partial v_C = P g\,v_B + (k_C - P g_C)\,v_C = 0")
    return k_B, links.k_C, g, g_B, g_C


def mode_ratio(p: Problem, name: str, P: Var, terms: Terms) -> Var:
    """v_C / v_B at a critical force, from the equation that loses fewer figures."""
    k_B, k_C, g, g_B, g_C = terms
    if abs(P - k_B / g_B) > abs(P - k_C / g_C):
        why = message("Put {P:symbol} into (1), and divide by $v_B$.", P=P)
        return p.step(name, (P * g_B - k_B) / (P * g), NUMBER, why=why)
    why = message("Put {P:symbol} into (2), and divide by $v_B$.", P=P)
    return p.step(name, P * g / (P * g_C - k_C), NUMBER, why=why)


def offer_lowest_mode(p: Problem, links: Links, ratio: Var) -> None:
    """The extra part `buckled_shape`, for that `ratio` of v_C to v_B."""
    text = message("Sketch the lowest mode for $v_B = 1$, and mark the value of $v_C$.")
    rubric = [
        message("The links stay straight, and kink only at the hinges."),
        message("$B$ and $C$ move in the correct senses and in the correct ratio."),
    ]
    scenes = partial(links_mode, links.model, links.moves(float(ratio)))

    def write(pen: Problem) -> None:
        pen.explain(message("**Sketch.** The links stay straight, so $v_B$ and $v_C$ fix the shape."))
        ask_drawing(pen, "buckled_shape", text, scenes, rubric, room=(8, 14), uses=[ratio])

    p.extra(write)
