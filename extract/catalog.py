"""Reads the tables that a catalogue's spec asks for, and has two other readers check them."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from shaftbook.errors import InputError
from shaftbook.extract.binding.assemble import assemble
from shaftbook.extract.binding.body import Fit
from shaftbook.extract.binding.locate import Located, locate, may_hold
from shaftbook.extract.continuation import follow, join, lone_rows
from shaftbook.extract.document import read_pages
from shaftbook.extract.pdf.pages import is_upright, page_corner, page_texts
from shaftbook.extract.pdf.proofreading import hides_text, proofread
from shaftbook.extract.pdf.second_reading import camelot_tables, compare_rows
from shaftbook.extract.workers import Job, Workers
from shaftbook.grid import Box, Cell, Page, Table
from shaftbook.records import Area, BoundTable
from shaftbook.spec.load import Catalog


@dataclass(frozen=True)
class Opinion:
    """What camelot and pdfplumber make of one page."""

    tables: list[Table]
    doubts: list[tuple[Area, str]]
    failures: list[str]


def read_catalog(catalog: Catalog, workers: Workers, *, second_opinion: bool = True) -> list[BoundTable]:
    (texts,) = workers.run([Job(_page_texts, list[str], catalog.source, 1)], f"Searching {catalog.id}")
    specs = catalog.spec.tables
    likely = {number for number, text in enumerate(texts, 1) if any(may_hold(text, spec) for spec in specs.values())}
    pages, located = _find(catalog, likely, len(texts), workers)
    opinions: list[Opinion] = []
    if second_opinion:
        lost = {n for n in likely if any(may_hold(texts[n - 1], specs[table_id]) for table_id in located.faults)}
        jobs = [
            Job(_opinion, Opinion, catalog.source, number, (_rows_on(number, located), pages[number].unseen))
            for number in sorted(lost | _pages_of(fit for fits in located.fits.values() for fit in fits))
        ]
        opinions = workers.run(jobs, f"Proofreading {catalog.id}")
        _prefer_better_grid(located, [table for opinion in opinions for table in opinion.tables], catalog, pages)
    if located.faults:
        raise InputError(_not_found(catalog, located, texts))
    doubts = dict(doubt for opinion in opinions for doubt in opinion.doubts)
    tables = assemble(catalog, {table_id: located.fits[table_id] for table_id in specs}, doubts)
    failures = tuple(failure for opinion in opinions for failure in opinion.failures)
    return [tables[0].with_notices(failures), *tables[1:]]


def _page_texts(path: Path, _: int) -> list[str]:
    return page_texts(path)


def _find(catalog: Catalog, likely: set[int], count: int, workers: Workers) -> tuple[dict[int, Page], Located]:
    """Read the likely pages, then those that a table may run on to. Read the rest only if a table is missing."""
    pages: dict[int, Page] = {}
    wanted = set(likely)
    while True:
        pages |= {page.number: page for page in read_pages(catalog.source, sorted(wanted - set(pages)), workers)}
        pieces = follow(pages.values())
        located = locate(join(pieces), catalog, lone_rows(pages.values(), pieces))
        held = _pages_of(fit for fits in located.fits.values() for fit in fits)
        wanted = {number + 1 for number in held if number < count}
        if located.faults and wanted <= set(pages):
            neighbours = {number + step for number in likely for step in (-1, 1) if 1 <= number + step <= count}
            wanted = neighbours if neighbours - set(pages) else set(range(1, count + 1))
        if wanted <= set(pages):
            return pages, located


def _pages_of(fits: Iterable[Fit]) -> set[int]:
    return {cell.page for fit in fits for cell in fit.table.cells}


def _rows_on(number: int, located: Located) -> list[list[Cell]]:
    rows = (row for fits in located.fits.values() for fit in fits for row in fit.table.grid[fit.table.header_rows :])
    return [row for row in rows if row[0].page == number]


def _opinion(path: Path, number: int, rows: list[list[Cell]], unseen: tuple[Box, ...]) -> Opinion:
    tables: list[Table] = []
    doubts: dict[Cell, str] = {}
    failures = []
    # Either library may fail on a file that pdfium reads. That costs a second opinion, and is reported.
    try:
        tables = camelot_tables(path, number, page_corner(path, number))
        doubts |= {cell: f"camelot reads '{text}'" for cell, text in compare_rows(rows, tables, unseen).items()}
    except Exception as error:
        failures.append(f"camelot could not read page {number} ({type(error).__name__}).")
    try:
        cells = list(dict.fromkeys(cell for row in rows for cell in row))
        doubts |= {cell: f"pdfplumber reads '{text}'" for cell, text in proofread(path, number, cells, unseen).items()}
    except Exception as error:
        failures.append(f"pdfplumber could not read page {number} ({type(error).__name__}).")
    # camelot turns a page to read it, and its boxes are then not those of the displayed page.
    grids = tables if is_upright(path, number) else []
    return Opinion(grids, [(Area(number, cell.ink or cell.box), text) for cell, text in doubts.items()], failures)


def _prefer_better_grid(located: Located, theirs: list[Table], catalog: Catalog, pages: dict[int, Page]) -> None:
    """camelot's grid stands where ours was not found, or where more of its cells fit the spec."""

    def rows(fits: list[Fit]) -> int:
        return sum(len(fit.rows) for fit in fits)

    def readable(fits: list[Fit]) -> int:
        return sum(len(fit.rows) * len(fit.matches) - fit.unreadable for fit in fits)

    if not located.faults and not any(fit.unreadable for fits in located.fits.values() for fit in fits):
        return
    visible = [t for t in theirs if not any(hides_text(cell, pages[t.page].unseen) for cell in t.cells)]
    for table_id, fits in locate(visible, catalog).fits.items():
        ours = located.fits.get(table_id, [])
        has_all_rows = rows(fits) == rows(ours) if ours else rows(fits) >= located.least_rows.get(table_id, 0)
        if has_all_rows and readable(fits) > readable(ours) and not any(fit.unreadable for fit in fits):
            located.fits[table_id] = fits
            located.faults.pop(table_id, None)


def _not_found(catalog: Catalog, located: Located, texts: list[str]) -> str:
    if not any(text.strip() for text in texts):
        return f"{catalog.source}: the PDF has no text, so it is a scan or a drawing. Use a PDF with a text layer."
    if not located.fits and len(located.faults) > 1 and all("no table has" in f for f in located.faults.values()):
        return f"{catalog.source}: none of the spec's tables is in it. Check that it is the catalogue of {catalog.id}."
    return "\n".join(
        f"{catalog.file.where('tables', table_id)}: table {table_id} was not found in {catalog.source.name}: {fault}. "
        "Compare the spec with what `shaftbook tables` shows."
        for table_id, fault in located.faults.items()
    )
