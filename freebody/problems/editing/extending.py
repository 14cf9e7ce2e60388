"""Writing more into an accepted variant: its extra parts, or a lecturer's own steps."""

import math
from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import replace

from freebody.conventions import following
from freebody.problems.draft import Draft
from freebody.problems.drawing.draws import Discard, Draw
from freebody.problems.problem import Problem
from freebody.problems.variant import Variant


def extended(variant: Variant, write: Callable[[Problem], None]) -> Variant:
    """`write` gets a pen that goes on where the generator stopped. The draw stays as it is."""
    draft = Draft(
        dict(variant.choices),
        dict(variant.variables),
        list(variant.statement),
        list(variant.working),
        list(variant.parts),
        list(variant.routes),
        turned=set(variant.turned),
    )
    with following(variant.origin.conventions):
        write(Problem(Draw(variant.fingerprint), variant.system, draft=draft))
    more = draft.finish(variant.origin)
    written = {name: getattr(more, name) for name in ("variables", "statement", "working", "parts", "routes")}
    return replace(variant, **written)


def with_extra_parts(variant: Variant, taken: Set[str] = frozenset()) -> Variant:
    """With all the parts that are off by default, after the others.

    One that does not suit this draw is left out. So is one that needs a name which the lecturer has `taken`.
    """
    places = [float(at) for at in range(len(variant.working))]
    for extra in variant.extras:
        with suppress(Discard), variant.origin.running():
            more = extended(variant, extra.write)
            if taken.isdisjoint(_names(more) - _names(variant)):
                variant = more
            places += [math.inf if extra.place is None else extra.place - 0.5] * (len(variant.working) - len(places))
    in_order = sorted(zip(places, variant.working, strict=True), key=lambda placed: placed[0])
    return replace(variant, extras=(), working=tuple(passage for _, passage in in_order))


def _names(variant: Variant) -> set[str]:
    return {*variant.variables, *(part.id for part in variant.parts)}
