"""The forms in which `shaftbook tables` shows a table."""

from typing import Any

from shaftbook.cli.columns import aligned
from shaftbook.grid import Table


def as_json(table: Table) -> dict[str, Any]:
    return {
        "page": table.page,
        "rows": table.texts(),
        "header_rows": table.header_rows,
        "title": table.caption[-1] if table.caption and not table.continues else "",
        "continues": table.continues,
        "cells": [
            {
                "row": c.row,
                "column": c.column,
                "rows": c.rows,
                "columns": c.columns,
                "box": [round(s, 1) for s in c.box],
            }
            for c in table.cells
        ],
    }


def as_text(table: Table) -> str:
    title = "continued" if table.continues else " ".join(table.caption[-1:])
    rows = table.texts()
    for index, row in enumerate(table.grid[: table.header_rows]):
        rows[index] = [text if cell.row == index else "" for text, cell in zip(rows[index], row, strict=True)]
    lines = aligned([[" ".join(text.split()) for text in row] for row in rows], " | ")
    if table.header_rows:
        lines.insert(table.header_rows, "-" * min(max(map(len, lines)), 120))
    return "\n".join((f"Page {table.page}: {title}".rstrip(": "), *lines))
