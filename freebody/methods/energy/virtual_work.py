"""Plastic collapse by virtual work on mechanisms, for a beam or a frame whose nodes form one chain.

The chain runs from left to right, so a positive moment stretches the underside or the inside. The loads are
multiples of one unknown load, and enter the model as those plain multiples.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from freebody.errors import InputError
from freebody.figures.scene import RIGHT, UP, View
from freebody.figures.structures.mechanisms import plastic_mechanism
from freebody.figures.structures.sketch import Sketch
from freebody.mechanics.structures.structure import Force, Structure
from freebody.messages import Text, message, with_commas
from freebody.methods.letters import letter
from freebody.methods.structures.statics import run_and_rise
from freebody.problems.problem import Problem
from freebody.problems.sketches.mechanisms import turn_tex
from freebody.quantities.algebra.linear import collect
from freebody.quantities.expr import ONE, ZERO, Expr, Var, expr, same, total
from freebody.quantities.kinds import MOMENT, NUMBER
from freebody.quantities.printing import formula_tex

Vector = tuple[Expr, Expr]

_P, _THETA = letter("P", "N"), letter(r"\theta", "")
_LONGEST_LINE = 190  # characters of LaTeX
_SWAY = message("The beam keeps its length, so both columns sway equally: by their rotation times their height.")


@dataclass(frozen=True)
class Motion:
    """Per unit rotation of the first moving piece: each plastic hinge's turn, each node's movement, the loads' work.

    A turn is positive where a positive moment does work on it.
    """

    turns: dict[str, Expr]
    moves: dict[str, Vector]
    work: Expr

    def load(self, strengths: Mapping[str, Expr]) -> Expr:
        """The load whose work equals that of the hinges; `strengths` is the plastic moment at each node."""
        shares: dict[Expr, Expr] = {}
        for node, turn in self.turns.items():
            shares[strengths[node]] = shares.get(strengths[node], ZERO) + (turn if turn > 0 else -turn)
        return total(collect(share) * strength for strength, share in shares.items()) / self.work

    def moments(self, strengths: Mapping[str, Expr]) -> dict[str, Expr]:
        return {node: strengths[node] if turn > 0 else -strengths[node] for node, turn in self.turns.items()}

    @property
    def page_moves(self) -> dict[str, complex]:
        return {node: complex(float(x), float(y)) for node, (x, y) in self.moves.items()}

    def working_loads(self, structure: Structure) -> dict[str, tuple[complex, Expr, Expr]]:
        """For each load that does work: its direction, its multiple of P, and its node's movement that way."""
        found = {}
        for force in (load for load in structure.loads if isinstance(load, Force) and load.node in self.moves):
            for way, size, move in zip((RIGHT, UP), (force.fx, force.fy), self.moves[force.node], strict=True):
                if size and move:
                    sign = 1 if size > 0 else -1
                    found[force.node] = (sign * way, expr(sign * size), collect(sign * move))
        return found

    def drawn(self, structure: Structure, view: View) -> Sketch:
        turns = {node: turn_tex(float(turn)) for node, turn in self.turns.items()}
        movements = {node: (way, rf"\delta_{node}") for node, (way, _, _) in self.working_loads(structure).items()}
        return plastic_mechanism(with_unknown_load(structure), self.page_moves, view, turns, movements)

    def write_work(self, p: Problem, structure: Structure, strengths: Mapping[str, Expr]) -> None:
        """Add the hinges' rotations, the loads' movements and the work equation."""
        turns = {node: collect(turn if turn > 0 else -turn) * _THETA for node, turn in self.turns.items()}
        loads = {node: (size * _P, move * _THETA) for node, (_, size, move) in self.working_loads(structure).items()}
        p.equation(r", \quad ".join(rf"\varphi_{node} = {formula_tex(turn)}" for node, turn in turns.items()))
        p.equation(r", \quad ".join(rf"\delta_{node} = {formula_tex(move)}" for node, (_, move) in loads.items()))
        done = " + ".join(_product(*factors) for factors in loads.values())
        spent = " + ".join(_product(strengths[node], turn) for node, turn in turns.items())
        whole = f"{done} = {spent}"
        for line in [whole] if len(whole) < _LONGEST_LINE else [done, f"= {spent}"]:
            p.equation(line)


def with_unknown_load(structure: Structure) -> Structure:
    """For a figure, each load as its multiple of P."""
    forces = [load for load in structure.loads if isinstance(load, Force)]
    return replace(structure, loads=[Force(load.node, load.fx * _P, load.fy * _P) for load in forces])


def _product(action: Expr, movement: Expr) -> str:
    return rf"{formula_tex(action)} \cdot {formula_tex(movement)}"


def motion(p: Problem, structure: Structure, pivots: Sequence[str], number: int) -> Motion:
    """The mechanism of two pieces in line, or of three pieces, between hinges or end supports. The rest stays still.

    It adds a step for each piece whose rotation differs in size from the first one's.
    """
    order = list(structure.nodes)
    sizes = _spins(p, structure, pivots, number)
    for sense in (-1, 1):
        spins = [sense * spin for spin in sizes]
        moving = order[order.index(pivots[0]) + 1 : order.index(pivots[-1])]
        moves = {node: _move(structure, pivots, spins, node) for node in moving}
        forces = [load for load in structure.loads if isinstance(load, Force) and load.node in moves]
        work = total(size * move for f in forces for size, move in zip((f.fx, f.fy), moves[f.node], strict=True))
        if work > 0:
            turns = dict(zip(pivots, (after - before for before, after in pairwise([ZERO, *spins, ZERO])), strict=True))
            loose = {node for node in (order[0], order[-1]) if "m" not in structure.holds(node)}
            return Motion({node: turn for node, turn in turns.items() if node not in loose}, moves, collect(work))
    raise InputError("the loads do no work on this mechanism. Choose other hinges.")


def moment_check(
    p: Problem, governing: Motion, others: Sequence[Motion], strengths: Mapping[str, Expr], load: Expr
) -> tuple[str, Var]:
    """Add the step for the one critical moment that is no hinge's. Returns its node too."""
    known = governing.moments(strengths)
    usable = [(i, m) for i, m in enumerate(others, 1) if len(m.turns.keys() - known.keys()) == 1]
    p.require(bool(usable), "equilibrium to give all the moments at collapse", but="some stay unknown")
    number, used = min(usable, key=lambda item: len(item[1].turns))
    [node] = used.turns.keys() - known.keys()
    hinges = (f"$M_{n} = {'' if M > 0 else '-'}{getattr(strengths[n], 'tex', '')}$" for n, M in known.items())
    p.explain(
        message(
            "**Moment check.** At collapse the hinges carry {hinges}. Virtual work is a statement of equilibrium for "
            "any mechanism, so mechanism {number} with these moments and the collapse load gives the moment $M$ at "
            "${node}$. The rotations now need signs: one is positive if it opens the side that a positive moment "
            "stretches.",
            hinges=with_commas(hinges),
            number=number,
            node=node,
        )
    )
    turns = {n: collect(turn) if turn > 0 else -collect(-turn) for n, turn in used.turns.items()}
    moments = known | {node: letter("M", "N*m")}
    p.equation(r", \quad ".join(rf"\varphi_{n} = {formula_tex(turn * _THETA)}" for n, turn in turns.items()))
    spent = " + ".join(rf"{'M' if n == node else f'M_{n}'} \varphi_{n}" for n in turns)
    p.equation(f"{formula_tex(load * used.work * _THETA)} = {spent}")
    p.equation(f"{formula_tex(load * used.work)} = {formula_tex(total(turns[n] * moments[n] for n in turns))}")
    terms = [load * used.work, *(-(turn * known[n]) for n, turn in turns.items() if n != node)]
    if turns[node] < 0:
        return node, p.step("M", total(-term for term in reversed(terms)) / -turns[node], MOMENT)
    return node, p.step("M", total(terms) / turns[node], MOMENT)


def _ratio(x: Expr, y: Expr) -> Expr:
    if same(x, y):
        return ONE
    return -ONE if same(x, -y) else x / y


def _spins(p: Problem, structure: Structure, pivots: Sequence[str], number: int) -> list[Expr]:
    """The pieces' anticlockwise rotations that leave the last pivot in its place."""
    pieces = [run_and_rise(structure, *ends) for ends in pairwise(pivots)]

    def named(index: int, spin: Expr, why: Text) -> Expr:
        if not spin.variables:
            return spin
        piece, sign = pivots[index] + pivots[index + 1], 1 if spin > 0 else -1
        return sign * p.step(f"psi_{number}_{piece}", sign * spin, NUMBER, why=why, tex=rf"\psi_{{{piece}}}")

    def lowered(index: int) -> Text:
        return message(
            "The drop of ${node}$ is the same for ${first}$ and ${second}$: the rotation times the horizontal length.",
            node=pivots[index],
            first=pivots[index - 1] + pivots[index],
            second=pivots[index] + pivots[index + 1],
        )

    if len(pieces) == 2:
        (x1, y1), (x2, y2) = pieces
        return [ONE, named(1, -(_ratio(x1, x2) if x2 else _ratio(y1, y2)), lowered(1) if x2 else "")]
    (x1, y1), (x2, y2), (x3, y3) = pieces
    third = named(2, _ratio(x1 * y2 - y1 * x2, x2 * y3 - y2 * x3) if y2 else -_ratio(y1, y3), "" if y2 else _SWAY)
    if not x2:
        return [ONE, named(1, -(y1 + third * y3) / y2, ""), third]
    second = -_ratio(x1 + third * x3, x2)
    return [ONE, named(1, second, "" if x1 and x3 else lowered(1 if x1 else 2)), third]


def _move(structure: Structure, pivots: Sequence[str], spins: Sequence[Expr], node: str) -> Vector:
    """Walked from either end, whichever gives the shorter formula."""
    index = list(structure.nodes).index
    before = [pivot for pivot in pivots if index(pivot) < index(node)]
    after = [pivot for pivot in reversed(pivots) if index(pivot) > index(node)]
    walks = []
    for stops, rates in ((before, spins), (after, spins[::-1])):
        legs = [
            (rate, run_and_rise(structure, *ends)) for rate, ends in zip(rates, pairwise([*stops, node]), strict=False)
        ]
        walks.append((total(-rate * dy for rate, (_, dy) in legs), total(rate * dx for rate, (dx, _) in legs)))
    x, y = (min(pair, key=lambda move: len(repr(move))) for pair in zip(*walks, strict=True))
    return x, y
