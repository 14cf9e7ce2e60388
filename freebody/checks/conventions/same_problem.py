"""Conventions change how a problem is written, and never which problem it is."""

from collections.abc import Container, Iterator

from freebody.checks.conventions.proof import Pair
from freebody.problems.conventions.same_answer import is_same_answer, other_mistakes


def differences(pair: Pair, proved_elsewhere: Container[str], own_mistakes: Container[str]) -> Iterator[str]:
    """In the parts, their points, their answers and their mistakes."""
    before, after = ([(part.id, type(part), part.weight) for part in one.parts] for one in (pair.unset, pair.variant))
    if before != after:
        changed = dict.fromkeys(part[0] for part in (*before, *after) if part not in before or part not in after)
        yield f"the parts or their points are not those with no convention: {', '.join(changed) or 'their order'}"
        return
    for old, new in zip(pair.unset.parts, pair.variant.parts, strict=True):
        if new.id in proved_elsewhere:
            continue
        if not is_same_answer(old, new):
            yield f"the answer of {new.id} is not the one with no convention, in its own unit and positive direction"
        elif names := [name for name in other_mistakes(old, new) if name not in own_mistakes]:
            yield f"the named mistake {names[0]} of {new.id} is not the one with no convention"
