"""Macaulay's method: the elastic line of a beam of one stiffness, from one equation with brackets.

x runs from the left end. M is sagging positive, so EI v'' = M with v upward, and EI w'' = -M with w downward.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from freebody.errors import InputError
from freebody.mechanics.structures.structure import Couple, Force, LineLoad, Structure
from freebody.messages import Text, message, sentences
from freebody.methods.beams.stretches import stations
from freebody.methods.structures.statics import Reactions, distance, offset
from freebody.problems.conventions.deflections import UPWARD, Vertical
from freebody.problems.problem import Problem
from freebody.quantities.expr import ZERO, Expr, Var, expr, same, total
from freebody.quantities.kinds import BENDING_STIFFNESS, DISPLACEMENT, ROTATION
from freebody.quantities.printing import formula_tex, name_tex
from freebody.quantities.units import Kind

EI_ROTATION, EI_DISPLACEMENT = BENDING_STIFFNESS, Kind("kN*m^3", "kip*ft^3")


@dataclass(frozen=True)
class Term:
    """Adds size <x - start>^power / power! to the bending moment."""

    size: Expr
    start: Expr
    power: int

    def at(self, x: Expr, integrations: int) -> Expr:
        if x <= self.start:
            return ZERO
        power = self.power + integrations
        return self.size * offset(self.start, x) ** power / math.factorial(power)

    def tex(self, integrations: int) -> str:
        power = self.power + integrations
        sign, size = ("-", -self.size) if self.size < 0 else ("+", self.size)
        start = formula_tex(self.start)
        start = f"({start})" if self.start.is_sum else start
        bracket = rf"\langle x - {start} \rangle" if self.start else "x"
        raised = bracket if power == 1 else f"{bracket}^{power}"
        if not power and not self.start:
            raised = ""
        return f"{sign} {formula_tex(size / math.factorial(power))} {raised}"


@dataclass(frozen=True)
class ElasticLine:
    """EI v = the terms integrated twice + C_1 x + C_2. If `way` is downward, the terms are those of -M."""

    structure: Structure
    terms: Sequence[Term]
    C_1: Expr
    C_2: Expr
    way: Vertical

    def rotation(self, p: Problem, node: str) -> Var:
        """Add the steps for the slope at a node."""
        value = total(term.at(_x(self.structure, node), 1) for term in self.terms) + self.C_1
        if not isinstance(value, Var):
            value = p.step(f"EItheta_{node}", value, EI_ROTATION, tex=rf"EI \theta_{node}", show="numbers")
        return p.step(f"theta_{node}", value / self.structure.members[0].EI, ROTATION)

    def displacement(self, p: Problem, node: str) -> Var:
        """Add the steps for the displacement of a node."""
        x, symbol = _x(self.structure, node), f"{self.way.letter}_{node}"
        value = total(term.at(x, 2) for term in self.terms) + self.C_1 * x + self.C_2
        value = p.step(f"EIv_{node}", value, EI_DISPLACEMENT, tex=f"EI {symbol}", show="numbers")
        tex = name_tex(symbol)
        return p.step(f"v_{node}", value / self.structure.members[0].EI, DISPLACEMENT, tex=tex, show="numbers")


def elastic_line(
    p: Problem, structure: Structure, known: Reactions, figure: object = None, way: Vertical = UPWARD
) -> ElasticLine:
    """Write the moment with brackets, integrate it, and add the steps for the two constants. `figure` shows the cut."""
    members = structure.members
    if any(not member.bends or member.hinge_at or not same(member.EI, members[0].EI) for member in members):
        raise InputError("Macaulay's method needs a beam of one stiffness, without hinges.")
    length = _x(structure, stations(structure)[-1])
    terms = [term for term in moment_terms(structure, known) if term.size and term.start < length]
    terms.sort(key=lambda term: float(term.start))
    p.explain(_how_to_write(structure, terms, way))
    if figure:
        p.diagram(figure)

    def write(left: str, terms: Sequence[Term], integrations: int, constants: str = "") -> None:
        right = " ".join(term.tex(integrations) for term in terms).removeprefix("+")
        p.equation("{line}", line=f"{left} = {right} {constants}")

    if way.is_down:
        write("M", terms, 0)
        terms = [replace(term, size=-term.size) for term in terms]
    write("EI w'' = -M" if way.is_down else "EI v'' = M", terms, 0)
    write(f"EI {way.letter}'", terms, 1, "+ C_1")
    write(f"EI {way.letter}", terms, 2, "+ C_1 x + C_2")
    return ElasticLine(structure, terms, *_constants(p, structure, terms, way.letter), way)


def _how_to_write(structure: Structure, terms: Sequence[Term], way: Vertical) -> Text:
    """It speaks only of the loads that this beam has."""
    words = [
        message(
            r"**Moment with brackets.** Measure $x$ from the left end, cut in the last stretch and keep the left part. "
            r"$M$ is positive if it sags, and $v$ upward. A bracket $\langle x - x_i \rangle$ counts only where it is "
            "positive."
        )
    ]
    if way.is_down:
        words = [
            message(
                "**Moment with brackets.** Measure $x$ from the left end, cut in the last stretch and keep the left "
                r"part. $M$ is positive if it sags, and $w$ downward. A bracket $\langle x - x_i \rangle$ counts only "
                "where it is positive."
            )
        ]
    last = stations(structure)[-1]
    if any(isinstance(load, LineLoad) and last not in (load.start, load.end) for load in structure.loads):
        words.append(message("A line load runs on to the right end, so an opposite one cancels it where it stops."))
    if any(term.start and not term.power for term in terms):
        words.append(message("A couple has a bracket to the power 0, which is 1 beyond the couple."))
    if any(isinstance(load, Force | Couple) and load.node == last for load in structure.loads):
        words.append(message("What acts at ${node}$ lies beyond the cut, and has no term.", node=last))
    return sentences(*words, message("Then integrate twice, keeping each bracket whole."))


def _x(structure: Structure, node: str) -> Expr:
    return distance(structure, stations(structure)[0], node)


def moment_terms(structure: Structure, known: Mapping[tuple[str, str], Expr]) -> Iterator[Term]:
    for (node, axis), size in known.items():
        if axis != "x":
            yield Term(size, _x(structure, node), 1) if axis == "y" else Term(-size, _x(structure, node), 0)
    for load in structure.loads:
        if isinstance(load, Force):
            yield Term(expr(load.fy), _x(structure, load.node), 1)
        elif isinstance(load, Couple):
            yield Term(-expr(load.m), _x(structure, load.node), 0)
        elif isinstance(load, LineLoad):
            ends = zip((_x(structure, load.start), _x(structure, load.end)), map(expr, load.qy), strict=True)
            (start, first), (end, last) = sorted(ends, key=lambda item: float(item[0]))
            gradient = offset(first, last) / offset(start, end)
            yield from (Term(first, start, 2), Term(gradient, start, 3), Term(-last, end, 2), Term(-gradient, end, 3))
        else:
            raise InputError("Macaulay's method takes only forces, couples and line loads.")


def _constants(p: Problem, structure: Structure, terms: Sequence[Term], letter: str) -> tuple[Expr, Expr]:
    if not all(kind in ("pin", "roller", "fixed") for kind in structure.supports.values()):
        raise InputError("Macaulay's method needs a beam on pins, rollers or clamps.")

    def integral(node: str, times: int) -> Expr:
        return total(term.at(_x(structure, node), times) for term in terms)

    first, *others = sorted(structure.supports, key=structure.point)
    x = _x(structure, first)
    if structure.supports[first] == "fixed":
        p.explain(message("**Constants.** The clamp at ${node}$ neither turns nor moves.", node=first))
        C_1 = p.step("C_1", -integral(first, 1), EI_ROTATION, show="numbers")
    else:
        second = others[0]
        still = message(
            "**Constants.** The beam does not move at ${first}$ and ${second}$.", first=first, second=second
        )
        at_origin: Text = "" if x else message("At ${node}$, where $x = 0$, that gives $C_2 = 0$.", node=first)
        p.explain(sentences(still, at_origin))
        lead = f"{letter}_{second} = " + (f"{letter}_{first}" if x else "0")
        rest = integral(second, 2) - integral(first, 2)
        C_1 = p.solve_for("C_1", distance(structure, first, second), rest, EI_ROTATION, lead=lead)
    if not x:
        return C_1, ZERO
    return C_1, p.solve_for("C_2", 1, integral(first, 2) + C_1 * x, EI_DISPLACEMENT, lead=f"{letter}_{first} = 0")
