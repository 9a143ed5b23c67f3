"""Opens a PDF and reads the marks of its pages."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pypdfium2

from shaftbook.errors import InputError
from shaftbook.extract.marks import Marks
from shaftbook.extract.pdf.glyphs import join_runs, read_glyphs
from shaftbook.extract.pdf.objects import read_drawing
from shaftbook.extract.pdf.plumber import Character, plumber_characters
from shaftbook.extract.pdf.visibility import seen_glyphs


@contextmanager
def open_pdf(path: Path) -> Iterator[Any]:
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check the path and its permissions.") from error
    if b"%PDF" not in start:
        cause = "is empty" if not start else "is a web page" if b"<html" in start.lower() else "is not a PDF"
        raise InputError(f"{path}: the file {cause}. Download the PDF again.")
    try:
        document = pypdfium2.PdfDocument(path)
    except pypdfium2.PdfiumError as error:
        if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
            raise InputError(f"{path}: the PDF needs a password. Save a copy without one.") from error
        raise InputError(f"{path}: the PDF is damaged or cut short. Download it again.") from error
    try:
        yield document
    except pypdfium2.PdfiumError as error:
        raise InputError(f"{path}: the PDF is damaged ({error}). Download it again.") from error
    finally:
        document.close()


def page_count(path: Path) -> int:
    with open_pdf(path) as document:
        return len(document)


def page_corner(path: Path, number: int) -> tuple[float, float]:
    """The left and top edge of an unturned page, in the file's own coordinates."""
    with open_pdf(path) as document:
        left, _, _, top = document[number - 1].get_bbox()
        return left, top


def is_upright(path: Path, number: int) -> bool:
    """Whether a page is not turned, and most of its text runs from left to right."""
    with open_pdf(path) as document:
        page = document[number - 1]
        text = page.get_textpage()
        angles = [pypdfium2.raw.FPDFText_GetCharAngle(text.raw, index) for index in range(0, text.count_chars(), 7)]
        return not page.get_rotation() and 2 * sum(abs(angle) < 0.1 for angle in angles) > len(angles)


def page_texts(path: Path) -> list[str]:
    """Each page's text with no layout: a quick way to tell which pages deserve a full reading."""
    with open_pdf(path) as document:
        texts = []
        for page in document:
            texts.append(page.get_textpage().get_text_range())
            page.close()
        return texts


def read_marks(path: Path, number: int) -> Marks:
    def ask_plumber() -> list[Character]:
        try:
            return plumber_characters(path, number)
        except Exception:  # it fails on files that pdfium repairs; the glyphs then stay unknown, and are reported
            return []

    with open_pdf(path) as document:
        page = document[number - 1]
        drawing = read_drawing(page)
        glyphs = read_glyphs(page, drawing, ask_plumber)
        seen = seen_glyphs(page, drawing, glyphs)
    kept = set(map(id, seen))
    unseen = [glyph.box for glyph in glyphs if id(glyph) not in kept]
    return Marks(number, join_runs(seen), drawing.strokes, drawing.fills, unseen)
