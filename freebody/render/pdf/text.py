"""Reading back what a PDF prints."""

from pathlib import Path

import pikepdf


def text_of(path: Path, pages: int | None = None) -> str | None:
    """Of all its pages, or of the first so many. None if the file is damaged."""
    # Few builds need this, so the others are spared the import.
    from pypdf import PdfReader
    from pypdf.errors import PyPdfError

    try:
        return "\n".join(page.extract_text() for page in PdfReader(path).pages[:pages])
    except PyPdfError:
        return None


def font_names(path: Path) -> set[str]:
    try:
        with pikepdf.open(path) as document:
            return {
                str(item.BaseFont)
                for item in document.objects
                if isinstance(item, pikepdf.Dictionary) and "/BaseFont" in item
            }
    except pikepdf.PdfError:
        return set()
