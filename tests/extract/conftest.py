import pytest

from shaftbook.extract.catalog import read_catalog
from shaftbook.spec.load import load_catalog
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


@pytest.fixture
def rings():
    """A small table that SPEC reads."""
    body = [[f"KR-{d}", str(d + 27), str(17 + d // 10), f"{d * d // 2:,}", f"{d / 90:.2f}"] for d in range(20, 80, 5)]
    return {"title": "Ratings", "head": [["Size", "D\nmm", "L\nmm", "Torque\nNm", "Mass\nkg"]], "body": body}


@pytest.fixture
def read(tmp_path_factory, workers):
    """Typesets tables as a new catalogue, and reads its first one. `edit` may change the PDF in between."""

    def read(*tables, style=None, spec=SPEC, spec_edit=("", ""), edit=None, second_opinion=False):
        folder = tmp_path_factory.mktemp("maker")
        (folder / "catalog.yaml").write_text(spec.replace(*spec_edit), encoding="utf-8")
        path = typeset(tables, folder / "catalog.pdf", style)
        if edit:
            edit(path)
        return read_catalog(load_catalog(folder), workers, second_opinion=second_opinion)[0]

    return read
