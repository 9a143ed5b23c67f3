"""Plants wrong digits in the tables, and counts how often the very cell is blamed."""

import random
import re
from collections import Counter
from dataclasses import dataclass, field, replace

from shaftbook.extract.binding.figures import read_figures
from shaftbook.numbers import NUMBER
from shaftbook.records import BoundRow, BoundTable, PrintedCell
from shaftbook.validators.errata import match_errata
from shaftbook.validators.review import review

MIN_ROWS = 10  # a smaller table is not one of "the larger tables"
AT_A_TIME = 100


@dataclass
class Score:
    planted: int = 0
    blamed: int = 0
    sound_blamed: int = 0
    missed: Counter[str] = field(default_factory=Counter)
    wrongly: Counter[str] = field(default_factory=Counter)


def wrong_digit(text: str, chance: random.Random) -> str:
    """The text with the first or second significant digit of one of its numbers off by 2 or more."""
    number = chance.choice([found for found in re.finditer(NUMBER, text) if re.search("[1-9]", found[0])])
    first = number.start() + re.search("[1-9]", number[0]).start()  # type: ignore[union-attr]
    at = chance.choice([i for i in range(first, number.end()) if text[i].isdigit()][:2])
    digit = chance.choice([d for d in range(at == first, 10) if abs(d - int(text[at])) >= 2])
    return f"{text[:at]}{digit}{text[at + 1 :]}"


def with_texts(table: BoundTable, texts: dict[PrintedCell, str]) -> tuple[BoundTable, list[PrintedCell]]:
    """The table as if it printed these texts, and the cells that now hold them."""
    new = {cell: replace(cell, text=texts[cell]) for cell in table.cells if cell in texts}
    rows = (BoundRow(tuple((spec, new.get(c, c)) for spec, c in row.cells), row.headings) for row in table.rows)
    return replace(table, cells=tuple(new.get(cell, cell) for cell in table.cells), rows=tuple(rows)), list(
        new.values()
    )


def plant_and_score(tables: list[BoundTable], seeds: range) -> Score:
    """With the errata in place. Cells that have an erratum are left alone, since any change to them is reported."""
    decided = match_errata(tables).cells
    rows: dict[tuple[BoundTable, int], list[PrintedCell]] = {}
    for table in tables:
        figures = read_figures(table).figures
        for cell in table.cells if table.cells[-1].row >= MIN_ROWS else ():
            if cell not in decided and any(figure.number for figure in figures.get(cell, ())):
                rows.setdefault((table, cell.row), []).append(cell)
    score = Score()
    for seed in seeds:
        chance = random.Random(seed)
        cells = [chance.choice(row) for row in chance.sample(list(rows.values()), AT_A_TIME)]
        texts = {cell: wrong_digit(cell.text, chance) for cell in cells}
        changed = [with_texts(table, texts) for table in tables]
        planted = {cell: table for table, cells in changed for cell in cells}
        blamed = {f.cell: f for f in review([table for table, _ in changed], []).open_findings}
        score.planted += len(planted)
        score.blamed += len(planted.keys() & blamed)
        score.sound_blamed += len(blamed.keys() - planted)
        score.missed.update(f"{t.name} {c.spec and c.spec.fields[0]}" for c, t in planted.items() if c not in blamed)
        score.wrongly.update(f"{f.table.name} {f.field} {f.rule}" for c, f in blamed.items() if c not in planted)
    return score
