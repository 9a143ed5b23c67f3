"""A small made-up catalogue."""

import csv

from support.typeset import typeset

SPEC = """\
format_version: 1
title: Rings
tables:
  rings:
    key: shaft_mm
    columns:
      - {header: Size, cell: "KR-{shaft_mm}"}
      - {header: D, field: outer_mm}
      - {header: L, field: width_mm}
      - {header: Torque, field: torque_nm}
      - {header: Mass, field: mass_kg}
"""
SIZES = range(20, 80, 5)
VALUES = [
    {"shaft_mm": d, "outer_mm": d + 27, "width_mm": 17 + d // 10, "torque_nm": d * d // 2, "mass_kg": round(d / 90, 2)}
    for d in SIZES
]


def ring_table():
    """What SPEC reads as VALUES."""
    body = [[f"KR-{d}", str(d + 27), str(17 + d // 10), f"{d * d // 2:,}", f"{d / 90:.2f}"] for d in SIZES]
    return {"title": "Ratings", "head": [["Size", "D\nmm", "L\nmm", "Torque\nNm", "Mass\nkg"]], "body": body}


def ring_catalog(folder, table=None, spec=SPEC, suffix=".pdf"):
    """Returns the source."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "catalog.yaml").write_text(spec, encoding="utf-8")
    table, source = table or ring_table(), folder / f"catalog{suffix}"
    if suffix == ".pdf":
        return typeset([table], source)
    with source.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(table["head"] + table["body"])
    return source
