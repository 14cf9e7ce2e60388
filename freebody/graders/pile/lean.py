"""A pile for `scan`, which needs few papers at a time. The others' problems stay packed, so that memory stays low."""

import zlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from freebody.graders.pile.records import Identity
from freebody.graders.pile.store import Pile
from freebody.keys.model import PartKey, StudentKey
from freebody.keys.packed import Packed, pack
from freebody.keys.store import read_key_by_student

_UNPACKED = 32  # papers


class LeanPile(Pile):
    """The students of its `key` and its `papers` have no problems; `whole` gives them."""

    def __init__(self, folder: Path) -> None:
        head, packed = read_key_by_student(folder, _compressed)
        super().__init__(folder, head.model_copy(update={"students": [one.student for one in packed]}))
        self._packed = {one.student.id: one for one in packed}
        self._unpacked = lru_cache(_UNPACKED)(self._unpack)

    def whole(self, paper_id: str) -> StudentKey:
        return self._unpacked(paper_id)

    def _unpack(self, paper_id: str) -> StudentKey:
        packed = self._packed[paper_id]
        return replace(packed, problems=zlib.decompress(packed.problems)).whole()

    @cached_property
    def parts(self) -> Mapping[Identity, PartKey]:
        return _Parts(self)


def _compressed(student: StudentKey) -> Packed:
    return Packed(
        student.model_copy(update={"problems": []}), zlib.compress(pack(student, student.problems).problems, 1)
    )


class _Parts(Mapping[Identity, PartKey]):
    def __init__(self, pile: Pile) -> None:
        self._pile = pile

    def _of(self, paper_id: str) -> dict[Identity, PartKey]:
        return {(paper_id, part.label): part for part in self._pile.whole(paper_id).parts}

    def __getitem__(self, identity: Identity) -> PartKey:
        return self._of(identity[0])[identity]

    def __iter__(self) -> Iterator[Identity]:
        return (identity for paper_id in self._pile.papers for identity in self._of(paper_id))

    def __len__(self) -> int:
        return sum(1 for _ in self)
