"""Loads parts and design tables from a dataset, in the form that the procedures take."""

import re
from functools import cache, cached_property
from pathlib import Path

from shaftbook.calc.makers import OTHER_MATERIALS
from shaftbook.calc.parts import Doubt, Entry, Part, Spacing, Tables
from shaftbook.calc.standards import UNSAFE
from shaftbook.curated.dataset import Dataset, Row
from shaftbook.curated.layout import DOUBT_COLUMNS, PART_FILES
from shaftbook.errors import InputError, suggestion
from shaftbook.folders import BUNDLED_DATA
from shaftbook.numbers import plain
from shaftbook.text import fold

# For a pilot bore the larger is the safer. A doubt on the bolt count lowers the rating; it adds no bolt.
_SAFER = {name: min if way == "high" else max for name, way in UNSAFE.items() if name != "bolt_count"}
_SAFER["pilot_bore_mm"] = max


def spelling(name: str) -> str:
    """What all the printed spellings of a part's name have in common.

    >>> {spelling(name) for name in ("PL050×057 E", "pl50x57e", "ＰＬ０５０Ｘ０５７Ｅ")}
    {'pl50x57e'}
    """
    text = re.sub(r"(?<=\d),(?=\d{3})", "", fold(name).lower().replace("*", "x"))
    return re.sub(r"[\s_/φø⌀-]+", "", re.sub(r"(?<![\d.])0+(?=\d)", "", text))


def _entry(row: Row, where: str) -> Entry:
    figures = {name: value for name, value in row.items() if isinstance(value, float) and name != "row"}
    texts = {name: value for name, value in row.items() if isinstance(value, str) and name not in DOUBT_COLUMNS}
    expected = dict(pair.split("=", 1) for pair in (row["alternatives"] or "").split())
    doubts = []
    for status in ("corrected", "disputed", "suspect"):
        for name in filter(figures.__contains__, (row[status] or "").split()):
            listed, other = figures[name], float(expected[name]) if name in expected else None
            if other is not None and name in _SAFER:
                figures[name] = _SAFER[name](listed, other)
            if (
                other is not None or status == "corrected" or not expected
            ):  # else only its cell's other figure is in doubt
                doubts.append(Doubt(name, status, listed, figures[name], other, f"{where}, {row['key']}"))
    return Entry(figures, texts, doubts)


class Library:
    def __init__(self, folder: Path) -> None:
        self.dataset = Dataset(folder)
        self._entries: dict[str, list[Entry]] = {}
        self._tables: dict[str, Tables] = {}

    @cached_property
    def rows(self) -> dict[str, Row]:
        """The line of each part, by its id."""
        return {row["id"]: row for name in PART_FILES for row in self.dataset.rows(name)}

    @cached_property
    def parts(self) -> list[Part]:
        return [self._part(row) for row in self.rows.values()]

    def part(self, name: str) -> Part:
        """By its id, or any printed spelling of its name."""
        if name in self.rows:
            return self._part(self.rows[name])
        wanted = spelling(name)
        names = {
            part_id: {spelling(text) for text in (part_id, row["name"], row["key"], f"{row['series']} {row['key']}")}
            for part_id, row in self.rows.items()
        }
        found = [part_id for part_id, spellings in names.items() if wanted in spellings]
        if len(found) == 1 and not re.fullmatch(r"[\d.x]+", wanted):
            return self._part(self.rows[found[0]])
        sized = [
            part_id
            for part_id in self.rows
            if re.search(rf"(?<![\d.])0*{re.escape(wanted)}e?$", re.sub(r"x0+", "x", part_id))
        ]
        if wanted and (len(found) > 1 or len(sized) > 1):
            raise InputError(f"'{name}' names several parts. Choose one of {', '.join(dict.fromkeys(found + sized))}.")
        if len(sized) == 1 and "x" in wanted:
            return self._part(self.rows[sized[0]])
        advice = (
            suggestion(fold(name).lower().replace(" ", ""), self.rows, 3) or " Ids look like rfn8006-70x79 and cl200."
        )
        raise InputError(f"There is no part '{name}'.{advice}")

    def tables(self, catalog: str) -> Tables:
        """A catalogue's own design tables, and for those that it lacks, another's or the bundled ones."""
        if catalog not in self._tables:
            is_coupling = any(
                t["family"].endswith("coupling") for t in self.dataset.catalogs[catalog]["tables"].values()
            )
            factors = [
                rows
                for rows in self._family("load-factors", catalog)
                if ("engine_factor_max" in rows[0].figures) == is_coupling or rows[0].texts["catalog"] == catalog
            ]
            materials = {
                name: row.figures["hub_yield_mpa"]
                for rows in reversed(self._family("hub-diameters", catalog))
                for row in rows
                for name in row.texts.get("materials", "").split()
            }
            self._tables[catalog] = Tables(
                self._family("bolt-forces", catalog)[0],
                self._spacings(catalog),
                factors[0],
                self._own("alignment", catalog),
                [
                    _first_class(row)
                    for row in self._own("bore-fits", catalog)
                    if {"shaft_fit", "hub_fit"} <= row.texts.keys()
                ],
                dict(sorted((OTHER_MATERIALS | materials).items(), key=lambda item: (item[1], item[0]))),
            )
        return self._tables[catalog]

    @cached_property
    def all_tables(self) -> dict[str, Tables]:
        return {catalog: self.tables(catalog) for catalog in self.dataset.catalogs}

    def _table(self, catalog: str, table: str) -> list[Entry]:
        name = f"{catalog}/{table}"
        if name not in self._entries:
            given = self.dataset.catalogs[catalog]["tables"][table]["given"] | {"catalog": catalog}
            self._entries[name] = [_entry(given | row, name) for row in self.dataset.rows(name)]
        return self._entries[name]

    def _family(self, family: str, first: str) -> list[list[Entry]]:
        """The tables of a family: this catalogue's, the dataset's others, then the bundled ones."""
        catalogs = sorted(self.dataset.catalogs.items(), key=lambda item: item[0] != first)
        found = [
            self._table(name, table)
            for name, c in catalogs
            for table, t in c["tables"].items()
            if t["family"] == family
        ]
        return found if self.dataset.folder == BUNDLED_DATA else found + open_library(None)._family(family, first)

    def _own(self, family: str, catalog: str) -> list[Entry]:
        tables = self.dataset.catalogs[catalog]["tables"].items()
        return [row for table, entry in tables if entry["family"] == family for row in self._table(catalog, table)]

    def _spacings(self, catalog: str) -> list[Spacing]:
        columns: dict[tuple[str, float], Spacing] = {}
        heads: set[str] = set()
        for rows in self._family("bolt-spacing", catalog):
            head = rows[0].texts.get("bolt_head", "socket")
            for row in (row for row in rows if head not in heads and "min_pitch_circle_mm" in row.figures):
                size, count = row.figures["bolt_mm"], row.figures["bolt_count"]
                column = columns.setdefault((head, size), Spacing(head, size, [], [], {}))
                column.counts.append(count)
                column.circles_mm.append(row.figures["min_pitch_circle_mm"])
                column.doubts.update({plain(count): row.doubts} if row.doubts else {})
            heads.add(head)
        return list(columns.values())

    def _part(self, row: Row) -> Part:
        catalog = row["catalog"]
        own = _entry(row, f"{catalog}/{row['table']}")
        size = [own.figures.get("shaft_mm"), own.figures.get("outer_mm")]
        shaft = own.figures.get("shaft_mm", -1)

        def of_size(family: str) -> list[Entry]:
            return [
                e for e in self._own(family, catalog) if [e.figures.get("shaft_mm"), e.figures.get("outer_mm")] == size
            ]

        mates = (r for r in self.rows.values() if r["catalog"] == catalog and r["series"] == row.get("mating_series"))
        related = {
            "mounting": of_size("ring-mounting") if row["family"] != "locking-assembly" else [],
            "fits": [
                fits
                for fits in self._own("ring-fits", catalog)
                if fits.figures.get("shaft_from_mm", 0) <= shaft <= fits.figures.get("shaft_up_to_mm", shaft)
            ],
            "bolt_set": [e for e in self._own("bolt-sets", catalog) if e.texts.get("bolt_set") == row.get("bolt_set")],
            "mate": [
                _entry(mate, f"{catalog}/{mate['table']}") for mate in mates if mate.get("size") == row.get("size")
            ],
        }
        hubs = [e for e in of_size("hub-diameters") if {"hub_yield_mpa", "min_hub_diameter_mm"} <= e.figures.keys()]
        firsts = {name: found[0] for name, found in related.items() if found}
        return Part(
            row["id"], row["name"], row["series"], row["vendor"] or "", row["family"] or "", catalog, own, firsts, hubs
        )


def _first_class(row: Entry) -> Entry:
    """Of two bore classes in one cell, such as 'H 7 G6', the first."""
    first = re.match(r"[A-Za-z]+\d+", "".join(row.texts["hub_fit"].split()))
    return Entry(row.figures, row.texts | {"hub_fit": first[0] if first else ""}, row.doubts)


@cache
def _opened(folder: Path, _written: int) -> Library:
    return Library(folder)


def open_library(data: str | Path | None) -> Library:
    """The dataset in a folder, or the bundled one. It is read once, and again only after a refresh."""
    folder = Path(data) if data else BUNDLED_DATA
    if not (folder / "datapackage.json").exists() and (folder / "data" / "datapackage.json").exists():
        folder = folder / "data"  # the --out of `shaftbook build`
    package = folder / "datapackage.json"
    return _opened(folder, package.stat().st_mtime_ns if package.exists() else 0)
