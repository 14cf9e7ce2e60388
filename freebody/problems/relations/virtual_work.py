"""The equations of one free body in which only known actions appear."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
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


@lru_cache(maxsize=2048)
def balances(actions: tuple[Action, ...], asked: frozenset[str]) -> tuple[Terms, ...]:
    """By virtual work, for each small movement in which no unknown action does any.

    Students whose structures have the same proportions share these, so they must not be changed.
    """
    return tuple(_balances(actions, asked))


def _balances(actions: Sequence[Action], asked: frozenset[str]) -> Iterator[Terms]:
    always = [action for action in actions if action.steps and (action.is_reaction or action.steps[0][0] in asked)]
    unasked = [action for action in actions if action.steps and action not in always]
    unknown = [action.wrench for action in actions if not action.steps]
    if not any(action.steps[0][0] in asked for action in always) or not (possible := _movements(unknown, AXES)):
        return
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
    working = [(action, work) for action in actions if abs(work := _dot(action.wrench, movement)) > _SMALL]
    for names in islice(product(*[action.steps for action, _ in working]), _MOST_NAMINGS):
        terms: Terms = {}
        for (name, sign), (_, work) in zip(names, working, strict=True):
            terms[name] = terms.get(name, 0) + sign * work
        yield {name: factor for name, factor in terms.items() if abs(factor) > _SMALL}


def _movements(wrenches: Sequence[Wrench], possible: Sequence[Wrench]) -> list[Wrench]:
    """Independent movements, made of the `possible` ones, in which none of the wrenches does work."""
    free = list(possible)
    for fx, fy, moment in wrenches:
        works = [fx * x + fy * y + moment * turn for x, y, turn in free]
        largest = max(works, key=abs, default=0)
        if abs(largest) > _SMALL:
            x, y, turn = free.pop(at := works.index(largest))
            shares = [work / largest for work in works[:at] + works[at + 1 :]]
            free = [(a - s * x, b - s * y, c - s * turn) for (a, b, c), s in zip(free, shares, strict=True)]
    return free


def _dot(first: Wrench, second: Wrench) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]
