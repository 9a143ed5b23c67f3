"""The parts of other series that fit in a part's place, and what differs."""

from dataclasses import dataclass

from shaftbook.calc.makers import COUPLINGS, RING_PAIRS
from shaftbook.calc.parts import Part

_RING_SIZES = ("shaft_mm", "outer_mm")
_COUPLING_SIZES = ("size", "pitch_circle_mm", "bolt_count", "pin_mm")
# A ring pair's printed torque, forces and pressures are left out: each maker's are on another basis.
_RING_PAIR_FIELDS = (
    "width_mm",
    "contact_width_mm",
    "preload_n",
    "gap_1_mm",
    "gap_2_mm",
    "gap_3_mm",
    "gap_4_mm",
    "sleeve_bore_mm",
    "sleeve_outer_mm",
)
_OTHER_FIELDS = (
    "torque_nm",
    "thrust_n",
    "width_mm",
    "hub_pressure_mpa",
    "bolt_count",
    "bolt_mm",
    "tightening_torque_nm",
    "max_speed_rpm",
    "bore_max_mm",
    "hub_length_mm",
    "boss_mm",
    "mass_kg",
)


@dataclass(frozen=True)
class Equivalent:
    part: Part
    differences: dict[str, tuple[float, float]]
    """Our figure and theirs, where both are printed and differ."""


def _interface(part: Part) -> tuple[object, ...] | None:
    sizes = [part.own.figures.get(name) for name in (_COUPLING_SIZES if part.family in COUPLINGS else _RING_SIZES)]
    return (
        None
        if None in sizes or not part.family
        else ("ring pair" if part.family in RING_PAIRS else part.family, *sizes)
    )


def find_equivalents(parts: list[Part]) -> dict[str, list[Equivalent]]:
    """For each part's id: rings of the same kind and size, or couplings with the same flange and bolts."""
    groups: dict[object, list[Part]] = {}
    for part in parts:
        groups.setdefault(_interface(part) or part.id, []).append(part)
    return {
        part.id: [Equivalent(other, _differences(part, other)) for other in group if other.series != part.series]
        for group in groups.values()
        for part in group
    }


def _differences(part: Part, other: Part) -> dict[str, tuple[float, float]]:
    ours, theirs = (
        (p.related["mounting"].figures if "mounting" in p.related else {}) | p.own.figures for p in (part, other)
    )
    fields = _RING_PAIR_FIELDS if part.family in RING_PAIRS else _OTHER_FIELDS
    return {
        name: (ours[name], theirs[name])
        for name in fields
        if name in ours and name in theirs and ours[name] != theirs[name]
    }
