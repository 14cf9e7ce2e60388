"""Typesetting students' papers and solutions into a folder."""

import os
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from freebody.exams.building.coding import require_free_corners, with_codes
from freebody.exams.exam_file import Exam
from freebody.exams.issued.folder import StudentFiles
from freebody.figures.picture import Picture
from freebody.keys.boxes import sketch_path
from freebody.keys.model import Engine, Printed, StudentKey
from freebody.render.documents import Access, Sheet
from freebody.render.large_print import SCALE, enlarged
from freebody.render.pdf.tags import tagged_by_roles
from freebody.render.svg import overlay
from freebody.render.typst_engine import compile_typst
from freebody.render.typst_writer import TypstWriter
from freebody.render.writer import Writer
from freebody.tables.files import patiently

if TYPE_CHECKING:
    from freebody.render.composing.composer import Composer

_Document = Literal["paper", "solution"]
_Markup = Literal["typst", "latex", "quick-latex"]


class Printer:
    """Writes documents under `folder`. With `tex`, it writes their LaTeX sources too."""

    def __init__(self, exam: Exam, folder: Path, engine: Engine, tex: bool) -> None:
        self.exam, self.folder, self.engine, self.tex = exam, folder, engine, tex
        self.front = exam.front
        self._writers: dict[tuple[_Markup, Access], Writer] = {}
        self._composing: Composer | None = None
        self._with_free_corners: set[Access] = set()
        for name in ("papers", "keys/solutions", "keys/tex"):
            (folder / name).mkdir(parents=True, exist_ok=True)

    def print_papers(self, sheets: Sequence[Sheet], students: Sequence[StudentKey]) -> dict[str, Printed]:
        """The `students` have their problems. Returns how each paper with codes lies on its pages, by id."""
        printed = {}
        for access, names, content in self._typeset("paper", sheets, students):
            if access.scan:
                # pdflatex enlarges a page as it sets it.
                scale = SCALE if access.large_print and self.engine != "latex" else 1
                plain = content
                content, printed[names.student.id] = with_codes(self.exam, names.student, plain, scale)
                if access not in self._with_free_corners and self.exam.templates.is_dir():
                    require_free_corners(self.exam, plain, printed[names.student.id].pages)
                    self._with_free_corners.add(access)
            (self.folder / names.pdf("paper")).write_bytes(content)
        return printed

    def print_solutions(self, sheets: Sequence[Sheet], students: Sequence[StudentKey]) -> None:
        """With the correct diagram of each sketch part."""
        for _, names, content in self._typeset("solution", sheets, students):
            (self.folder / names.pdf("solution")).write_bytes(content)
        for sheet, student in zip(sheets, students, strict=True):
            for row in (row for problem in sheet.problems if problem.has_hand_parts for row in problem.rows):
                path = sketch_path(self.folder, student, row.label)
                if row.part.blank and row.part.model and row.part.model.figure:
                    path.parent.mkdir(exist_ok=True)
                    drawn = overlay(row.part.model.figure, row.part.blank, self.front.decimal, self.exam.language)
                    path.write_bytes(drawn.encode())
                else:
                    # The student's first draw may have been another problem.
                    path.unlink(missing_ok=True)

    def _typeset(
        self, document: _Document, sheets: Sequence[Sheet], students: Sequence[StudentKey]
    ) -> Iterator[tuple[Access, StudentFiles, bytes]]:
        groups: dict[Access, list[tuple[Sheet, StudentFiles]]] = {}
        for sheet, names in zip(sheets, map(StudentFiles, students), strict=True):
            is_large, is_paper = names.student.large_print, document == "paper"
            # A solution is tagged with its paper, because it becomes part of the student's feedback.
            access = Access(
                is_large and is_paper, is_large or self.front.layout.tagged, self.exam.table.scan and is_paper
            )
            groups.setdefault(access, []).append((sheet, names))
        if self.tex:
            self._copy_pictures(sheets)
        for access, group in groups.items():
            yield from self._typeset_alike(document, access, [sheet for sheet, _ in group], [own for _, own in group])

    def _typeset_alike(
        self, document: _Document, access: Access, sheets: Sequence[Sheet], files: Sequence[StudentFiles]
    ) -> Iterator[tuple[Access, StudentFiles, bytes]]:
        if self.tex:
            for source, names in zip(self._sources("latex", access, document, sheets), files, strict=True):
                (self.folder / names.tex(document)).write_text(source, encoding="utf-8")
        typeset = self._by_pdflatex if self.engine == "latex" else self._by_typst
        for content, names in zip(typeset(document, access, sheets), files, strict=True):
            yield access, names, content

    def _by_typst(self, document: _Document, access: Access, sheets: Sequence[Sheet]) -> list[bytes]:
        composer = self._composer(document, access)
        composed = composer.documents(document, sheets) if composer else [None] * len(sheets)
        return [pdf or self._whole(document, access, sheet) for pdf, sheet in zip(composed, sheets, strict=True)]

    def _composer(self, document: _Document, access: Access) -> "Composer | None":
        """None where Typst has to set these documents whole."""
        own = {path.name.partition(".")[0] for path in self.exam.templates.glob("*.j2") if ".tex" not in path.suffixes}
        layout = self.front.layout
        if access.tagged or access.large_print or own - {"cover", "answering"}:
            return None
        if document == "paper" and (own or layout.logo or layout.compact):
            return None
        # Only a process that prints needs its libraries.
        from freebody.render.composing.composer import Composer

        # Papers and solutions share their statements, and so one stock of pieces.
        self._composing = self._composing or Composer(self.front, self.exam.language, self.exam.table.scan)
        return self._composing

    def _whole(self, document: _Document, access: Access, sheet: Sheet) -> bytes:
        [source] = self._sources("typst", access, document, [sheet])
        pdf = compile_typst(source, root=self.exam.root, tagged=access.tagged)
        return enlarged(pdf) if access.large_print else pdf

    def _by_pdflatex(self, document: _Document, access: Access, sheets: Sequence[Sheet]) -> list[bytes]:
        from freebody.render.latex.engine import compile_latex

        # A course's own style may change how TikZ draws.
        is_restyled = (self.exam.templates / "style.tex.j2").exists()
        sources = self._sources("latex" if is_restyled else "quick-latex", access, document, sheets)
        # Papers and solutions never share a run, so nothing of an answer can reach a paper's file.
        pdfs = compile_latex(sources, self.folder / "keys/tex", self.exam.root)
        title, code = self.front.running_title, self.exam.language.code
        return [tagged_by_roles(pdf, title, code) for pdf in pdfs] if access.tagged else pdfs

    def _sources(self, markup: _Markup, access: Access, document: _Document, sheets: Sequence[Sheet]) -> list[str]:
        if (markup, access) not in self._writers:
            self._writers[markup, access] = _writer_of(markup)(
                self.front.decimal, self.exam.templates, self.exam.language, access
            )
        return [self._writers[markup, access].document(document, front=self.front, sheet=sheet) for sheet in sheets]

    def _copy_pictures(self, sheets: Sequence[Sheet]) -> None:
        blocks = (block for sheet in sheets for problem in sheet.problems for block in problem.variant.page.statement)
        for picture in {block for block in (*blocks, self.front.layout.logo) if isinstance(block, Picture)}:
            target = self.folder / "keys/tex" / picture.file_name
            if not target.exists():
                # Another process may be reading the same picture, so it appears whole or not at all.
                draft = self.folder / f"{os.getpid()}.part"
                draft.write_bytes(picture.data)
                patiently(partial(draft.replace, target))


def _writer_of(markup: _Markup) -> type[Writer]:
    if markup == "typst":
        return TypstWriter
    # Most builds write no LaTeX, and are spared this import.
    from freebody.render.latex.writer import LatexWriter, QuickLatexWriter

    return LatexWriter if markup == "latex" else QuickLatexWriter
