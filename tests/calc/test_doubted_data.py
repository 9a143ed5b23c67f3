"""A sheet names each corrected or disputed figure that it uses, and takes the safer one."""

import pytest

from shaftbook import calc


def about_data(sheet):
    return " ".join(str(note) for note in sheet.warnings if note.is_about_data)


def test_a_rating_that_needs_stronger_bolts_is_lowered_for_the_printed_class():
    weak, strong = (calc.ring("r-24x28", grade=grade) for grade in ("10.9", "12.9"))
    assert (weak.results["tightening_torque_nm"], strong.results["tightening_torque_nm"]) == (8.5, 10)
    assert weak.results["torque_nm"] < strong.results["torque_nm"] == calc.find_part("r-24x28").figure("torque_nm")
    assert "12.9" in about_data(weak) and "12.9" in about_data(strong)
    assert [step.field for step in strong.steps].count("tightening_torque_nm") == 1


def test_the_printed_tightening_torque_is_accepted_though_it_is_disputed():
    assert calc.ring("r-24x28", grade="12.9", tightening_torque_nm=10).results["tightening_torque_nm"] == 10


def test_a_rating_with_too_few_bolts_is_lowered_in_proportion():
    sheet = calc.ring("fkl200-24x50", torque_nm=350)
    assert not sheet.passed
    assert sheet.results["torque_nm"] == pytest.approx(370 * 8 / 9, abs=0.1)
    assert "9 bolts and 8" in about_data(sheet)


@pytest.mark.parametrize(
    "design",
    [
        lambda rings: calc.flange("fkl300-150x168", bolt="M14", rings=rings),
        lambda rings: calc.ring("fkl300-150x168", torque_nm=9000, rings=rings),
    ],
)
def test_a_corrected_gap_is_named_only_where_it_is_used(design):
    assert design(3).results["gap_mm"] == 9
    assert "Gap with 3 rings" in about_data(design(3))
    assert about_data(design(2)) == ""


def test_a_corrected_torque_is_used_and_named():
    sheet = calc.coupling("srcl200", torque_nm=900, load_factor=1)
    assert sheet.passed and "SRCL200) is corrected" in about_data(sheet)


def test_the_larger_of_two_pilot_bores_is_taken():
    sheet = calc.coupling("cl355", torque_nm=900, shaft_mm=57)
    assert not sheet.passed and "safer 60 mm" in about_data(sheet)


def test_a_part_whose_rating_is_lost_is_refused_and_never_selected(run):
    answer = run("calc coupling scl112 --torque-nm 1")
    assert answer.status == 2 and "does not give 'Transmissible torque'" in answer.err
    assert "scl112" not in [candidate.id for candidate in calc.select_coupling(torque_nm=1, series="SCL").parts]


def test_a_selection_names_the_doubted_figures_behind_it(run):
    assert "rfn8006-40x45: Mass" in run("select ring --shaft-mm 40 --torque-nm 100").out
    assert "fkl200-24x50: The printed rating" in run("select ring --shaft-mm 24 --torque-nm 100").out


def test_show_gives_the_printed_figure_beside_the_corrected_one(run):
    figures = {figure["field"]: figure for figure in run("show SRCL 200 --json").json["figures"]}
    assert (figures["torque_nm"]["status"], figures["torque_nm"]["printed"]) == ("corrected", "10")
    assert "torque_nm (corrected)" in run("show srcl200").out
