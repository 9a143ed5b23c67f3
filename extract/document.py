"""Reads the tables of a file, with no spec."""

from collections.abc import Iterable
from pathlib import Path

from shaftbook.errors import InputError
from shaftbook.extract.continuation import follow
from shaftbook.extract.layout.tables import read_page
from shaftbook.extract.pdf.pages import page_count, read_marks
from shaftbook.extract.workers import Job, Workers
from shaftbook.grid import Page, Table


def read_tables(path: Path, pages: Iterable[int] | None = None) -> list[Table]:
    """Every table in the file, or on these pages. One that runs over pages comes as one piece a page."""
    count = page_count(path)
    numbers = sorted(set(pages)) if pages is not None else list(range(1, count + 1))
    if numbers and not 1 <= numbers[0] <= numbers[-1] <= count:
        raise InputError(f"{path}: its pages are 1 to {count}. Ask for pages in that range.")
    with Workers() as workers:
        return follow(read_pages(path, numbers, workers))


def read_pages(path: Path, numbers: Iterable[int], workers: Workers) -> list[Page]:
    return workers.run([Job(_read_page, Page, path, number) for number in numbers], f"Reading {path.name}")


def _read_page(path: Path, number: int) -> Page:
    return read_page(read_marks(path, number))
