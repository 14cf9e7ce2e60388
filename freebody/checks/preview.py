"""One variant of one problem, to look at."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from freebody.conventions import Conventions
from freebody.courses.paths import course_of
from freebody.courses.registry import find_generator, named_file
from freebody.errors import InputError
from freebody.exams.arguments import SYSTEMS, require_one_of
from freebody.exams.conventions_table import conventions_from
from freebody.keys.model import PartKey, stored
from freebody.locales.own_catalogue import CourseLanguage, choose_language
from freebody.messages import Language, message
from freebody.problems.answer_key import part_keys
from freebody.problems.editing.edits import with_parts
from freebody.problems.editing.extending import with_extra_parts
from freebody.problems.generator import Generator
from freebody.problems.pages.blocks import Paragraph
from freebody.problems.tolerance import USUAL
from freebody.problems.variant import Variant
from freebody.problems.vetting.faults import doubts
from freebody.quantities.units import System
from freebody.render.documents import Front, Numbered, Sheet
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.tables.files import write_whole


def preview(
    problem: str | PathLike[str],
    *,
    seed: int = 1,
    set: Mapping[str, str | float] | None = None,
    units: System = "SI",
    conventions: Mapping[str, object] | None = None,
    out: str | PathLike[str] | None = None,
    solution: bool = True,
    language: str = "en",
) -> dict[str, Any]:
    """Draw a variant and describe it as `preview --json` does. `out` is a PDF or PNG file to write.

    `set` pins givens and choices by name; a bare number is in the given's own unit.
    `conventions` is what an exam file has under `[conventions]`.
    """
    require_one_of("units", units, SYSTEMS)
    if out is not None and Path(out).suffix.lower() not in (".pdf", ".png"):
        raise InputError(f"{out}: a preview is a .pdf or a .png file. Change the name's ending.")
    generator, spoken = generator_in_course(str(problem), Path(), language, conventions_from(conventions))
    variant = generator.variant(f"preview {seed}", units, {name: str(value) for name, value in (set or {}).items()})
    if out is not None:
        picture = Path(out).suffix.lower() == ".png"
        source = preview_source(variant, picture=picture, solution=solution)
        write_whole(Path(out), compile_typst(source, "png" if picture else "pdf"))
    described = describe(variant)
    return described | {"warnings": [*generator.warnings, *doubts(variant), *spoken.all_warnings()]}


def generator_in_course(name: str, root: Path, language: str, chosen: Conventions) -> tuple[Generator, CourseLanguage]:
    """One that no exam sets up. A file's language is mended by the catalogue of the course that the file is in."""
    file = named_file(name, root)
    spoken = choose_language(language, course_of(file) if file else root)
    return replace(find_generator(name, root), language=spoken.language, conventions=chosen), spoken


def alone(variant: Variant) -> Numbered:
    return Numbered(1, variant, [part.weight for part in variant.parts])


def preview_source(variant: Variant, *, picture: bool = False, solution: bool = True) -> str:
    sheet, language = Sheet([alone(variant)]), variant.language
    front = Front(language.say(message("Preview")), decimal=language.decimal, paper=language.paper)
    return _writer(language).document("preview", front=front, sheet=sheet, picture=picture, solved=solution)


@lru_cache(maxsize=4)
def _writer(language: Language) -> TypstWriter:
    return TypstWriter(language.decimal, language=language)


def _extra_parts(variant: Variant) -> list[dict[str, str]]:
    whole = with_extra_parts(variant)
    extra = with_parts(whole, [part.id for part in whole.parts[len(variant.parts) :]])
    labels, points = ["" for _ in extra.parts], [part.weight for part in extra.parts]
    return [{"id": key.id, "kind": key.kind, "text": key.text} for key in part_keys(extra, labels, points, USUAL)]


def describe(variant: Variant) -> dict[str, Any]:
    def number(text: str | None) -> float | None:
        return None if text is None else float(Fraction(text))

    def answer(part: PartKey, text: str) -> float | str | None:
        return number(text) if part.kind == "number" else text

    problem = alone(variant)
    givens = [var for var in variant.givens if var.role == "given"]
    return {
        "title": variant.title,
        "minutes": variant.minutes,
        "text": "\n\n".join(block.markdown for block in variant.page.statement if isinstance(block, Paragraph)),
        "given": {var.name: {"value": number(stored(var.to(var.unit))), "unit": var.unit.text} for var in givens},
        "choices": dict(variant.choices),
        "parts": [
            {
                "label": part.label,
                "id": part.id,
                "name": part.name,
                "text": part.text,
                "kind": part.kind,
                "answer": answer(part, part.answer),
                "exact": part.exact,
                "unit": part.unit,
                "low": number(part.low),
                "high": number(part.high),
                "points": number(part.points),
                "positive": part.positive,
                "options": part.options,
                "mistakes": [
                    {"id": mistake.id, "say": mistake.say, "answer": answer(part, mistake.answer)}
                    for mistake in part.mistakes
                ],
            }
            for part in part_keys(variant, problem.labels, problem.points, USUAL)
        ],
        "extra_parts": _extra_parts(variant),
    }
