"""The dataset's files and their columns. Programs rely on these: add to them, and never rename or remove."""

import json
from pathlib import Path

FORMAT_VERSION = 1
PACKAGE = "datapackage.json"

DOUBT_COLUMNS = ("corrected", "disputed", "suspect", "alternatives")
_PART = ("id", "name", "series", "vendor", "family", "rating_basis")
_SOURCE = ("catalog", "table", "row", "key", *DOUBT_COLUMNS)


def _columns(text: str) -> tuple[str, ...]:
    return tuple(text.split())


PART_FILES = {
    "locking_elements": (
        *_PART,
        *_columns("""
            shaft_mm outer_mm width_mm body_width_mm contact_width_mm contact_area_mm2 torque_nm torque_2_nm
            torque_3_nm torque_4_nm ring_factor_2 ring_factor_3 thrust_n shaft_pressure_mpa hub_pressure_mpa preload_n
            effective_force_n clamp_force_n bolt_count bolt_mm bolt_class tightening_torque_nm pitch_circle_mm
            flange_thickness_mm gap_1_mm gap_2_mm gap_3_mm gap_4_mm sleeve_bore_mm sleeve_outer_mm shaft_fit hub_fit
            mass_kg"""),
        *_SOURCE,
    ),
    "couplings": (
        *_PART,
        *_columns("""
            size variant material mating_series torque_nm max_speed_rpm bore_max_mm bore_max_2_mm pilot_bore_mm
            outer_mm hub_length_mm boss_mm boss_2_mm pitch_circle_mm flange_width_mm flange_width_2_mm bolt_count
            bolts_per_side pin_mm bush_hole_mm gap_mm bolt_draw_mm fillet_mm bolt_set gd2_kgm2 mass_kg"""),
        *_SOURCE,
    ),
    "parts": (*_PART, *_SOURCE),
}
SHARED_FILES = {
    **PART_FILES,
    "cells": _columns("catalog table row column key field printed value unit status page x0 top x1 bottom"),
    "findings": _columns(
        "catalog table row column key field printed expected rule state message unsafe evidence evidence_ja"
    ),
    "checks": _columns("catalog table rule relation allowance reason tested failed"),
}
"""Files that hold rows of every catalogue."""


def dataset_files(folder: Path) -> set[str]:
    """The files of the dataset in a folder, as far as it can still tell them from others."""
    try:
        package = json.loads((folder / PACKAGE).read_text(encoding="utf-8-sig"))
        return {PACKAGE, *(resource["path"] for resource in package["resources"])} if "shaftbook" in package else set()
    except FileNotFoundError:
        return set()
    except (ValueError, KeyError, TypeError):  # damaged: go by the columns that only our files have
        ours = (",".join(DOUBT_COLUMNS), "catalog,table,")
        files = (path for pattern in ("*.csv", "*/*.csv") for path in folder.glob(pattern))
        heads = {path: path.read_bytes()[:2000].partition(b"\n")[0].decode(errors="replace") for path in files}
        found = {path.relative_to(folder).as_posix() for path, head in heads.items() if any(o in head for o in ours)}
        return found | {PACKAGE} if found else set()
