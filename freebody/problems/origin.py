"""Which generator a problem comes from, and whose fault it is when that crashes."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from freebody.conventions import UNSET, Conventions, following
from freebody.errors import InputError, our_fault
from freebody.messages import ENGLISH, Language
from freebody.problems.drawing.draws import Discard

_BUILT_IN = Path(__file__).parents[1] / "generators"


@dataclass(frozen=True)
class Origin:
    """What is known of a generator without running it.

    `level` runs from 1 (easy) to 3. A built-in's `revision` rises whenever its draws or its parts change.
    """

    id: str
    title: str
    level: int
    minutes: int
    source: Path
    revision: int
    # The exam's own. Neither has a say in which draw is accepted.
    language: Language = field(default=ENGLISH, kw_only=True)
    conventions: Conventions = field(default=UNSET, kw_only=True)
    # One that the exam file gives, in place of the generator's.
    own_title: str = field(default="", kw_only=True)

    @property
    def topic(self) -> str:
        return self.id.partition("/")[0]

    @cached_property
    def is_built_in(self) -> bool:
        return _BUILT_IN in self.source.parents

    @property
    def name(self) -> str:
        """As a user knows it: a built-in generator by its id, their own by its file."""
        return self.id if self.is_built_in else str(self.source)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Its conventions are in force, and any error from within becomes one message that names the generator."""
        try:
            with following(self.conventions):
                yield
        except Discard:
            raise
        except InputError as error:
            error.locate(self._place(error))
            raise
        except Exception as error:
            raise self.failure(error) from error

    def failure(self, error: Exception) -> InputError:
        """A crash is the user's to mend only in their own Python."""
        if self.is_built_in or self.source.suffix.lower() != ".py":
            return our_fault(error, self.name)
        return InputError(f"{type(error).__name__}: {error}. Mend the generator.", place=self._place(error))

    def _place(self, error: BaseException) -> str:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if Path(f.filename) == self.source]
        return f"{self.name}, line {frames[-1].lineno}" if frames and not self.is_built_in else self.name
