"""Joining and splitting PDF files."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from io import BytesIO
from itertools import pairwise
from pathlib import Path

import pikepdf


def join(sources: Iterable[Path | bytes], target: Path | BytesIO, *, duplex: bool = False) -> None:
    """With `duplex`, each source starts on a new sheet when printed on both sides."""
    with ExitStack() as opened, pikepdf.new() as whole:
        for source in sources:
            # From memory, as a large class would run out of file handles.
            part = opened.enter_context(
                pikepdf.open(BytesIO(source if isinstance(source, bytes) else source.read_bytes()))
            )
            whole.pages.extend(part.pages)
            if duplex and len(part.pages) % 2:
                _, _, width, height = map(float, part.pages[0].mediabox.as_list())
                whole.add_blank_page(page_size=(width, height))
        whole.save(target, deterministic_id=True)


def split(source: bytes, ends: Sequence[int]) -> Iterator[bytes]:
    """The pieces that end after these numbers of pages."""
    with pikepdf.open(BytesIO(source)) as whole:
        for start, end in pairwise([0, *ends]):
            with pikepdf.new() as part:
                part.pages.extend(whole.pages[start:end])
                part.save(content := BytesIO(), deterministic_id=True)
            yield content.getvalue()
