"""The parts that ask for a stiffness matrix and for its unknowns."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import combinations_with_replacement
from typing import Any

from freebody.mechanics.structures.plane import solve
from freebody.mechanics.structures.solution import Solution
from freebody.methods.beams.asking import Solved
from freebody.methods.energy.member_forces import nodal_load
from freebody.methods.slope_deflection.sway import Freedom
from freebody.methods.stiffness.direct import DirectStiffness
from freebody.problems.kit import Expr, Mistake, Problem, Var, message


def ask_matrix(p: Problem, method: DirectStiffness, mistakes: Mapping[str, Sequence[Mistake[Expr]]]) -> None:
    """Make a part of each entry on and above the diagonal. Its id, as in `K_12`, names its `mistakes` too."""
    inverse = cache(partial(_inverse_flexibility, method))

    def check(row: int, column: int) -> float:
        return float(inverse()[row, column])

    for row, column in combinations_with_replacement(range(len(method.freedoms)), 2):
        step, name = method.matrix[row, column], f"K_{row + 1}{column + 1}"
        assert isinstance(step, Var)
        text = message("Row {row}, column {column} of the stiffness matrix.", row=row + 1, column=column + 1)
        possible = (0, None) if row == column else (None, None)
        options: dict[str, Any] = {
            "mistakes": mistakes.get(name),
            "possible": possible,
            "check": partial(check, row, column),
        }
        p.ask_for(step, text, id=name, **options)


def ask_movements(p: Problem, method: DirectStiffness, solved: Solved) -> None:
    """Make a part of each unknown, with the ids `d_1`, `d_2` and so on."""
    uncoupled = message("The entries off the diagonal were left out.")

    def check(freedom: Freedom) -> Any:
        return method.sign(freedom) * _movement(solved(), freedom)

    for row, ((node, axis), step) in enumerate(zip(method.freedoms, method.found.values(), strict=True)):
        texts = {
            "right": message("Displacement of ${node}$, positive to the right.", node=node),
            "up": message("Displacement of ${node}$, upward positive.", node=node),
            "down": message("Displacement of ${node}$, downward positive.", node=node),
            "anticlockwise": message("Rotation of ${node}$, anticlockwise positive.", node=node),
        }
        positive = {"x": "right", "y": method.vertical.positive, "m": "anticlockwise"}[axis]
        slip = Mistake("diagonal_alone", uncoupled, method.loads[row] / method.matrix[row, row])
        options: dict[str, Any] = {
            "positive": positive,
            "mistakes": [slip],
            "check": partial(check, (node, axis)),
        }
        p.ask_for(step, texts[positive], id=f"d_{row + 1}", points=2, possible=(None, None), **options)


def _movement(solution: Solution, freedom: Freedom) -> Any:
    node, axis = freedom
    return solution.rotation(node) if axis == "m" else solution.displacement(node, axis)


def _inverse_flexibility(method: DirectStiffness) -> Any:
    """The matrix by another route: from the general solver's movements under unit loads."""
    import numpy as np  # slow to load, and only a check needs it

    pushed = [
        replace(method.structure, loads=[nodal_load(*freedom, method.sign(freedom))]) for freedom in method.freedoms
    ]
    solutions = [solve(model, exact=False) for model in pushed]
    moved = [[method.sign(one) * _movement(solution, one) for one in method.freedoms] for solution in solutions]
    return np.linalg.inv(moved)
