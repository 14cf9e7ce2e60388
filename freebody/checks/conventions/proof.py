"""What a setting of `[conventions]` promises, in a form that `check` can try."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from freebody.conventions import Conventions
from freebody.exams.shaping.shaped_generator import ShapedGenerator
from freebody.problems.variant import Variant


@dataclass(frozen=True)
class Pair:
    """One draw with all its extra parts, written with no convention and under those `chosen`."""

    unset: Variant
    variant: Variant

    @property
    def chosen(self) -> Conventions:
        return self.variant.origin.conventions

    @property
    def own_steps(self) -> set[str]:
        """The names of those that the exam file adds."""
        origin = self.variant.origin
        return {step.name for step in origin.entry.step} if isinstance(origin, ShapedGenerator) else set()


def _no_parts(pair: Pair) -> Iterable[str]:
    return ()


@dataclass(frozen=True)
class Proof:
    """Of the field `setting` of `Conventions`, whose `values` are tried on every generator.

    `faults` says where a variant breaks the setting. It runs whenever the setting has a value, also where that
    changed nothing, and other settings may be in force too.

    An answer must be the unset one, but for its unit and for the sign that its `positive` direction explains.
    `own_parts` gives the ids of those that may differ otherwise, whose answers `faults` must prove by itself.
    The same holds for what a named mistake gives, unless its id is among `own_mistakes`.
    """

    setting: str
    values: tuple[object, ...]
    faults: Callable[[Pair], Iterable[str]]
    own_parts: Callable[[Pair], Iterable[str]] = _no_parts
    own_mistakes: tuple[str, ...] = ()
