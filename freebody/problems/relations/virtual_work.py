"""The equations of one free body in which only known actions appear."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from typing import NamedTuple

# A force along x, one along y and a moment about the origin; or the same three of a small movement.
Wrench = tuple[float, float, float]
# The factor of each step in an equation.
Terms = dict[str, float]

AXES: tuple[Wrench, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
_SMALL = 1e-9
_MOST_NAMINGS = 4


class Action(NamedTuple):
    """One component of a reaction or an internal force, as its unit `wrench`, and the steps that equal it.

    Each of the `steps` has the sign by which it differs.
    """

    wrench: Wrench
    steps: tuple[tuple[str, float], ...]
    is_reaction: bool = False


def balances(actions: Sequence[Action], asked: frozenset[str]) -> Iterator[Terms]:
    """By virtual work, for each small movement in which no unknown action does any."""
    always = [action for action in actions if action.steps and (action.is_reaction or action.steps[0][0] in asked)]
    if asked.isdisjoint([action.steps[0][0] for action in always]):
        return
    possible = _movements([action.wrench for action in actions if not action.steps], AXES)
    if not possible:
        return
    unasked = [action for action in actions if action.steps and action not in always]
    # A force that has no box may be found on the way, and then enters one equation.
    for extra in (None, *unasked):
        named = [*always, extra] if extra else always
        free = _movements([action.wrench for action in unasked if action is not extra], possible)
        for idle in combinations(named, max(len(free) - 1, 0)) if free else ():
            movements = _movements([action.wrench for action in idle], free)
            if len(movements) == 1:
                yield from _work(named, movements[0])


def _work(actions: Sequence[Action], movement: Wrench) -> Iterator[Terms]:
    """Once for each way to name the actions, where several steps have one's value."""
    x, y, turn = movement
    namings = []
    for (fx, fy, moment), steps, _ in actions:
        if abs(work := fx * x + fy * y + moment * turn) > _SMALL:
            namings.append([(name, sign * work) for name, sign in steps])
    for naming in islice(product(*namings), _MOST_NAMINGS):
        terms: Terms = {}
        for name, work in naming:
            terms[name] = terms.get(name, 0) + work
        yield {name: factor for name, factor in terms.items() if abs(factor) > _SMALL}


def _movements(wrenches: Sequence[Wrench], possible: Sequence[Wrench]) -> list[Wrench]:
    """Independent movements, made of the `possible` ones, in which none of the wrenches does work."""
    free = list(possible)
    for fx, fy, moment in wrenches:
        if not free:
            break
        works = [fx * x + fy * y + moment * turn for x, y, turn in free]
        largest = max(works, key=abs)
        if abs(largest) > _SMALL:
            x, y, turn = free.pop(at := works.index(largest))
            del works[at]
            for at, (a, b, c) in enumerate(free):
                share = works[at] / largest
                free[at] = a - share * x, b - share * y, c - share * turn
    return free
