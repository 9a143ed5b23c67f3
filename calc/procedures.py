"""Hands a calculation to the procedure for its part's family."""

from shaftbook.calc.coupling_design import check_coupling
from shaftbook.calc.flange_design import design_flange
from shaftbook.calc.hub_design import design_hub
from shaftbook.calc.inputs import Inputs, read_inputs
from shaftbook.calc.makers import COUPLINGS, LOCKING_ELEMENTS, is_bolted_by_user
from shaftbook.calc.notes import Note, RefusalError
from shaftbook.calc.parts import Part, Tables
from shaftbook.calc.rated_design import design_rated
from shaftbook.calc.ring_design import design_ring_pair
from shaftbook.calc.sheet import Sheet


def design_ring(part: Part, inputs: Inputs, tables: Tables) -> Sheet:
    if part.family not in LOCKING_ELEMENTS:
        raise RefusalError("part", Note("not_a_ring", {"part": part.name}))
    if part.family == "unrated-ring":
        raise RefusalError("part", Note("no_rating", {"part": part.name}))
    return design_ring_pair(part, inputs, tables) if is_bolted_by_user(part) else design_rated(part, inputs, tables)


def calculate(calculator: str, part: Part, given: Inputs, tables: Tables) -> Sheet:
    """`given` may hold numbers or typed text."""
    procedure = {"ring": design_ring, "hub": design_hub, "flange": design_flange, "coupling": check_coupling}[
        calculator
    ]
    return procedure(part, read_inputs(calculator, given), tables)


def main_calculator(part: Part) -> str:
    """The calculator that does the most for a part, or nothing if its family has none."""
    if part.family in COUPLINGS:
        return "coupling"
    return "" if part.family not in LOCKING_ELEMENTS else "flange" if part.family == "unrated-ring" else "ring"
