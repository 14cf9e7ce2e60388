"""The parts that ask for a beam's rotation or displacement, with the signs of `asking.movement_signs`."""

from collections.abc import Sequence

from freebody.methods.beams.asking import Solved
from freebody.problems.conventions.deflections import vertical
from freebody.problems.kit import Expr, Mistake, Problem, Var, message


def ask_rotation(p: Problem, step: Var, solved: Solved, mistakes: Sequence[Mistake[Expr]] = (), points: int = 1) -> Var:
    """Make a part of a step that is named like `theta_A`."""
    node, way = step.name.removeprefix("theta_"), vertical()
    return p.ask_for(
        step,
        message("Rotation at ${node}$.", node=node),
        points=points,
        positive=way.turning,
        mistakes=mistakes,
        check=lambda: way.sign * solved().rotation(node),
    )


def ask_displacement(
    p: Problem, step: Var, solved: Solved, mistakes: Sequence[Mistake[Expr]] = (), points: int = 1
) -> Var:
    """Make a part of a step that is named like `v_A`."""
    node, way = step.name.removeprefix("v_"), vertical()
    return p.ask_for(
        step,
        message("Displacement at ${node}$.", node=node),
        points=points,
        positive=way.positive,
        possible=(None, None),
        mistakes=mistakes,
        check=lambda: way.sign * solved().displacement(node, "y"),
    )
