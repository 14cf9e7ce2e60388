"""The lecturer's own files that an exam is made from."""

import os
import re
from pathlib import Path

from freebody.exams.exam_file import Exam
from freebody.exams.layout import logo_path
from freebody.problems.generator import Generator

# As in image("logo.png"), \includegraphics{logo} and \input{crest.tex}.
_NAMED = re.compile(r'(?=["{]([^"{}\n\0]{1,200})["}])')
_IMPLIED_SUFFIXES = ("", ".pdf", ".png", ".jpg", ".jpeg", ".tex", ".sty")


def generator_files(generator: Generator) -> list[Path]:
    """A built-in has only the course's files that it reads. A Python file may import those beside it."""
    if generator.is_built_in:
        return list(generator.attachments)
    is_python = generator.source.suffix.lower() == ".py"
    beside = generator.source.parent.glob("*.py") if is_python else ()
    return sorted({generator.source, *generator.attachments, *beside})


def template_files(exam: Exam) -> list[Path]:
    """The course's templates, the pictures and other files that they name, the exam's logo and its own catalogue."""
    files = {path for path in exam.templates.rglob("*") if path.is_file() and not _is_litter(path)}
    for template in [path for path in files if path.suffix == ".j2"]:
        for name in _NAMED.findall(template.read_text(encoding="utf-8", errors="replace")):
            paths = (exam.root / (name.lstrip("/") + suffix) for suffix in _IMPLIED_SUFFIXES)
            # Unlike Path.is_file, this takes any text, however unfit for a name.
            files.update(filter(os.path.isfile, paths))
    if exam.table.logo:
        files.add(logo_path(exam.root, exam.table.logo))
    if exam.spoken.file:
        files.add(exam.spoken.file)
    return sorted(files)


def _is_litter(path: Path) -> bool:
    """What a file manager leaves in a folder."""
    return path.name.startswith(".") or path.name.lower() in ("thumbs.db", "desktop.ini")
