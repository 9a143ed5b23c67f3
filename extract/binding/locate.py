"""Finds each table of a spec among a file's tables, by what it says: title, header words and the form of its keys."""

from dataclasses import dataclass, field

from shaftbook.extract.binding.body import Fit, fit_table
from shaftbook.extract.binding.forms import match_form
from shaftbook.grid import Table
from shaftbook.spec.catalog import PLACEHOLDER, TableSpec
from shaftbook.spec.load import Catalog
from shaftbook.text import squeeze

MIN_WORDS = 0.6  # share of a table's header words that a page or a printed table must hold to be worth a try


@dataclass
class Located:
    fits: dict[str, list[Fit]] = field(default_factory=dict)
    """For each table that was found, its pieces in order."""
    faults: dict[str, str] = field(default_factory=dict)


def may_hold(text: str, spec: TableSpec) -> bool:
    """A quick test on text with no layout."""
    squeezed = squeeze(text).replace("X", "x")
    labels = [words for column in spec.columns for words in column.header]
    words = {squeeze(part).replace("X", "x") for label in labels for part in PLACEHOLDER.split(label)[::2]} - {""}
    has_key = squeeze(spec.find.key).replace("X", "x") in squeezed
    return has_key and sum(word in squeezed for word in words) >= MIN_WORDS * len(words)


def locate(tables: list[Table], catalog: Catalog) -> Located:
    texts = ["\n".join(cell.text for cell in sorted(t.cells, key=lambda cell: cell.column)) for t in tables]
    located = Located()
    tried: dict[str, dict[int, Fit]] = {}
    chosen: dict[str, list[int]] = {}
    for table_id, spec in catalog.spec.tables.items():
        likely = (index for index, text in enumerate(texts) if may_hold(text, spec))
        tried[table_id] = {index: fit_table(tables[index], spec, catalog.fields) for index in likely}
        chosen[table_id] = [i for i, fit in tried[table_id].items() if not fit.faults and _has_title(fit, spec)]
    claimed = {index for indexes in chosen.values() for index in indexes}
    for table_id, spec in catalog.spec.tables.items():
        fits, indexes = tried[table_id], chosen[table_id]
        fault = "" if indexes else _why_not([fit for i, fit in fits.items() if i not in claimed], spec)
        for index, other in _across_page_breaks(tables):
            if index in claimed or index in indexes or other not in indexes:
                continue
            found = [fits[i] for i in indexes]
            if index > other and index in fits and not fits[index].faults and _has_new_keys(fits[index], found, spec):
                indexes.append(index)  # the header again, under a title that is worded otherwise or left out
            elif _has_stray_rows(tables[index], found, spec, catalog):
                fault = (
                    f"more of its rows seem to stand on page {tables[index].page}, under no header that fits the spec"
                )
        if fault:
            located.faults[table_id] = fault
        else:
            located.fits[table_id] = [fits[index] for index in sorted(indexes)]
    return located


def _across_page_breaks(tables: list[Table]) -> list[tuple[int, int]]:
    """Each table with the one that it follows over a page break; then each with the one that follows it."""
    pairs = [(at, at - 1) for at in range(1, len(tables)) if tables[at].page == tables[at - 1].cells[-1].page + 1]
    return pairs + [(before, after) for after, before in pairs]


def _has_title(fit: Fit, spec: TableSpec) -> bool:
    # A title that is set like the header may have been taken for its first line.
    text = squeeze("".join((*fit.table.caption, *(cell.text for cell in fit.header.cells))))
    has_all = all(squeeze(words) in text for words in spec.find.title)
    return has_all and not any(squeeze(words) in text for words in spec.find.not_title)


def _has_new_keys(fit: Fit, earlier: list[Fit], spec: TableSpec) -> bool:
    seen = {squeeze(other.key_of(row, spec)) for other in earlier for row in other.rows}
    return not any(squeeze(fit.key_of(row, spec)) in seen for row in fit.rows)


def _has_stray_rows(table: Table, found: list[Fit], spec: TableSpec, catalog: Catalog) -> bool:
    """Rows with new keys of this table's form. To leave them out would shorten the table unnoticed."""
    key = next((match for match in found[0].matches if spec.is_key(match.spec)), None)
    width, own_width = len(table.grid[0]), len(found[0].table.grid[0])
    if key is None or spec.transposed or 2 * width <= own_width:
        return False
    is_telling = spec.find.key or any(c.isupper() for c in PLACEHOLDER.sub("", key.spec.forms[0]))
    if table.header_rows and abs(width - own_width) > (2 if is_telling else 0):
        return False
    seen = {squeeze(row[key.index].text) for fit in found for row in fit.rows}
    texts = [row[min(key.index, width - 1)].text for row in table.grid[table.header_rows :]]
    keys = [t for t in texts if match_form(t, key.spec.forms, catalog.fields) and squeeze(spec.find.key) in squeeze(t)]
    is_plain_text = all(catalog.fields[name].kind == "text" for name in key.spec.fields) and not spec.find.key
    is_likely = 2 * len(keys) > len(texts) and not (is_plain_text and table.header_rows)
    return is_likely and seen.isdisjoint(map(squeeze, keys))


def _why_not(fits: list[Fit], spec: TableSpec) -> str:
    if not fits:
        return f"no table has the header words {', '.join(repr(column.label) for column in spec.columns[:4])}"
    nearest = min(fits, key=lambda fit: (not _has_title(fit, spec), -len(fit.matches), len(fit.faults)))
    faults = nearest.faults or [f"its title is not as 'find' says (above it stands {nearest.table.caption[-1:]})"]
    headings = "; ".join(nearest.header.label(index) for index in range(len(nearest.header.stacks)))
    return f"the nearest is on page {nearest.table.page}, but {', and '.join(faults[:4])}. Its headings: {headings}"
