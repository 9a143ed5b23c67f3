"""The design rules that each family's maker gives in prose, beside its tables."""

from dataclasses import dataclass

from shaftbook.calc.parts import Part

RING_PAIRS = ["scaled-ring", "rated-ring", "clamp-ring", "unrated-ring"]
LOCKING_ELEMENTS = [*RING_PAIRS, "locking-assembly"]
COUPLINGS = ["flexible-coupling", "rigid-coupling"]
RATED_PRESSURE_MPA = 100  # of the scaled rings
CLAMP_RING_RESERVE = 1.4  # hub and shaft must yield at no less than this times their pressure


@dataclass(frozen=True)
class Maker:
    source: str
    ring_factors: list[float]
    small_edge_mm: float
    """Between ring and bolt, on shafts up to 30 mm. On larger ones it is 10 mm."""
    thickness: dict[str, float]
    """Flange thickness in bolt diameters, by bolt class."""
    flange_yield_mpa: dict[str, float]
    """Empty where the maker gives none."""


RINGFEDER = Maker(
    "ringfeder",
    [1, 1.555, 1.86, 2.03],
    10,
    {"8.8": 1, "10.9": 1.5, "12.9": 1.5},
    {"8.8": 295, "10.9": 345, "12.9": 450},
)
MAKERS = {
    "scaled-ring": RINGFEDER,
    "rated-ring": Maker("fukuda", [1, 1.55, 1.85, 2.02], 10, {"8.8": 1.3, "10.9": 1.6, "12.9": 1.8}, {}),
    "locking-assembly": Maker("fukuda", [1], 10, {}, {}),
    "clamp-ring": Maker("clamp_ring", [1], 8, {"10.9": 2, "12.9": 2}, {}),
    "unrated-ring": Maker(
        "power_lock", [1], 8, {"8.8": 2, "10.9": 2, "12.9": 2}, {"8.8": 294, "10.9": 343, "12.9": 392}
    ),
}
OTHER_MATERIALS = {"S35C": 294.0}
"""Named in the Power-Lock EL and FKL catalogues, and in no table that we hold."""


def is_bolted_by_user(part: Part) -> bool:
    """Whether the designer chooses the bolts, and the catalogue gives the forces to do so."""
    return part.family == "scaled-ring" or (part.family == "rated-ring" and part.has("clamp_force_n"))


def drawing_fits(part: Part) -> dict[str, str]:
    """The tolerance classes of shaft and bore, where the maker states them."""
    stated = part.related["fits"].texts if "fits" in part.related else part.own.texts
    if "shaft_fit" in stated and "hub_fit" in stated:
        return {"shaft_fit": stated["shaft_fit"], "hub_fit": stated["hub_fit"]}
    if part.family == "rated-ring":
        is_small = part.figure("shaft_mm") <= 40
        return {"shaft_fit": "h6" if is_small else "h8", "hub_fit": "H7" if is_small else "H8"}
    return {}
