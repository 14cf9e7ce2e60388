"""The influence lines that the problems offer to be sketched, as extra parts."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from freebody.mechanics.structures.influence import Effect
from freebody.mechanics.structures.structure import Structure
from freebody.messages import Message, message, sentences
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import Problem
from freebody.problems.sketches.influence import influence_sketch


@dataclass(frozen=True)
class _Line:
    id: str
    tex: str
    effect: Effect
    ask: Message
    why: Message
    sign: int = 1


def _reaction(node: str) -> _Line:
    ask = message("Sketch the influence line for the reaction at ${node}$.", node=node)
    why = message("**Line for the reaction at ${node}$.** Lift that support by 1.", node=node)
    return _Line(f"line_{node}_y", f"{node}_y", Effect("reaction", node), ask, why)


def _shear(node: str, towards: str) -> _Line:
    ask = message("Sketch the influence line for the shear force at ${node}$.", node=node)
    why = message(
        "**Line for the shear force at ${node}$.** Cut there, and raise the right face by 1 over the left one. The "
        "faces stay parallel.",
        node=node,
    )
    return _Line(f"line_V_{node}", f"V_{node}", Effect("shear", node, towards), ask, why)


def _moment(node: str, towards: str) -> _Line:
    ask = message("Sketch the influence line for the bending moment at ${node}$.", node=node)
    why = message(
        "**Line for the bending moment at ${node}$.** Put a hinge there, and impose a unit kink that points upward.",
        node=node,
    )
    return _Line(f"line_M_{node}", f"M_{node}", Effect("moment", node, towards), ask, why)


def of_hinged_beam(p: Problem, model: Structure) -> None:
    lines = [_reaction("A"), _reaction("B"), _shear("K", "B"), _moment("K", "B"), _moment("B", "G")]
    _ask(p, model, [*lines, _shear("S", "C"), _moment("S", "C")], ordinates=True)


def of_simple_span(p: Problem, model: Structure) -> None:
    _ask(p, model, [_reaction("A"), _shear("K", "B"), _moment("K", "B")], ordinates=True)


def of_truss(p: Problem, model: Structure, deck: str, chord: str, diagonal: str) -> None:
    why = message("**Line for a bar.** It is straight from joint to joint, since the deck hands the force to them.")
    lines = []
    for name, bar in (("line_chord", chord), ("line_diagonal", diagonal)):
        ask = message("Sketch the influence line for the force in ${bar}$.", bar=bar)
        lines.append(_Line(name, f"N_{{{bar}}}", Effect("axial", bar[0], bar[1]), ask, why))
    _ask(p, model, lines, ordinates=True, deck=deck)


def of_continuous_beam(p: Problem, model: Structure) -> None:
    displacement = _Line(
        "line_v_K",
        "v_K",
        Effect("displacement", "K"),
        message("Sketch the influence line for the displacement at $K$."),
        message("**Line for the displacement at $K$.** It is the deflected shape under a unit downward force at $K$."),
    )
    rotation = _Line(
        "line_theta_C",
        r"\theta_C",
        Effect("rotation", "C"),
        message("Sketch the influence line for the rotation at $C$."),
        message("**Line for the rotation at $C$.** It is the deflected shape under a unit clockwise couple at $C$."),
    )
    if vertical().is_down:
        why = message(
            "**Line for the displacement at $K$.** That counts downward, but positive values are drawn upward. So the "
            "line is the deflected shape under a unit upward force at $K$."
        )
        displacement = replace(displacement, tex="w_K", why=why, sign=-1)
        why = message(
            "**Line for the rotation at $C$.** It is the deflected shape under a unit anticlockwise couple at $C$."
        )
        rotation = replace(rotation, why=why, sign=-1)
    lines = [_reaction("A"), _reaction("B"), _shear("K", "B"), _moment("K", "B"), _moment("B", "D")]
    _ask(p, model, [*lines, displacement, rotation], ordinates=False)


def _ask(p: Problem, model: Structure, lines: Iterable[_Line], ordinates: bool, deck: str = "") -> None:
    detail = message("Write in its ordinates.") if ordinates else message("Show its shape and signs only.")

    def ask(line: _Line) -> None:
        p.explain(line.why)
        p.by_hand(
            line.id,
            sentences(line.ask, detail),
            points=3 if ordinates else 2,
            sketch=lambda _: influence_sketch(
                model, line.effect, line.tex, ordinates=ordinates, deck=deck, sign=line.sign
            ),
        )

    for line in lines:
        ask(line)
