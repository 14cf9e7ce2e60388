"""A practice set as one web page that needs no server and no network."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path

from freebody.problems.blocks import Block, Equation, Paragraph
from freebody.problems.tolerance import USUAL
from freebody.render.documents import Chapter, Front, Numbered
from freebody.render.html_writer import HtmlWriter
from freebody.render.writer import TEMPLATES, Raw

Stage = list[tuple[Block, str]]


def stages(problem: Numbered) -> list[Stage]:
    """The solution in pieces to reveal one by one. Each ends with an answer, or before a new heading."""
    found: list[Stage] = [[]]
    for block, label in problem.solution:
        worked = any(isinstance(earlier, Equation) for earlier, _ in found[-1])
        if worked and (found[-1][-1][1] or (isinstance(block, Paragraph) and block.markdown.startswith("**"))):
            found.append([])
        found[-1].append((block, label))
    return found


def practice_page(front: Front, chapters: Sequence[Chapter], overrides: Path | None = None) -> str:
    writer = HtmlWriter(front.decimal, overrides)

    def key_json(problem: Numbered) -> str:
        variant = problem.variant
        parts = [part.model_dump() for part in variant.part_keys(problem.labels, problem.points, USUAL)]
        for mistake in (mistake for part in parts for mistake in part["mistakes"]):
            mistake["html"] = writer.prose(mistake["say"])
        symbols = {var.name: str(var.value) for var in variant.givens if var.role == "symbol"}
        return json.dumps({"parts": parts, "symbols": symbols}, ensure_ascii=False, separators=(",", ":"))

    prints = [v.variant.fingerprint for chapter in chapters for versions in chapter.problems for v in versions]
    scripts = sorted((TEMPLATES / "page").glob("*.js"))
    return writer.document(
        "practice",
        front=front,
        chapters=chapters,
        stages=stages,
        key_json=key_json,
        set_id=hashlib.sha256(repr(prints).encode()).hexdigest()[:16],
        style=Raw((TEMPLATES / "page" / "page.css").read_text(encoding="utf-8")),
        script=Raw("\n".join(path.read_text(encoding="utf-8") for path in scripts)),
    )
