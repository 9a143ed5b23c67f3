"""`shaftbook refresh`, from PDFs to the dataset, as a maintainer runs it."""

import re
import shutil
import textwrap

import pytest

from support.commands import contents, lines, refresh
from support.printed import RAW, ROOT, printed_tables
from support.typeset import typeset

SMALL = "power-lock-el"


def differing(folder, other):
    ours, theirs = contents(folder), contents(other)
    return sorted(name for name in ours | theirs if ours.get(name) != theirs.get(name))


def new_edition(raw, change):
    """The small catalogue alone, typeset again after `change` has altered its rows."""
    shutil.copytree(RAW / SMALL, raw / SMALL)
    (table,) = printed_tables(SMALL).values()
    change(table["body"])
    typeset([table], raw / SMALL / "catalog.pdf")
    return raw


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    out = tmp_path_factory.mktemp("bundled") / "data"
    return out, *refresh(RAW, out)


@pytest.fixture
def dataset(first_run, tmp_path):
    return shutil.copytree(first_run[0], tmp_path / "data")


@pytest.fixture(scope="module")
def refused_run(first_run, tmp_path_factory):
    """A refresh, onto the whole dataset, of a PDF with one digit changed."""

    def change(body):
        assert body[2][0::5] == ["PL012×015 E", "12.1"]
        body[2][5] = "17.1"

    folder = tmp_path_factory.mktemp("misprinted")
    return folder, *refresh(new_edition(folder / "raw", change), shutil.copytree(first_run[0], folder / "data"))


@pytest.fixture
def misprinted(refused_run, tmp_path):
    return shutil.copytree(refused_run[0] / "raw", tmp_path / "raw")


def paste_stub(raw, report, evidence):
    stub = textwrap.dedent(re.search(r"^  - table:.*?evidence:", report, re.DOTALL | re.MULTILINE)[0])
    (raw / SMALL / "errata.yaml").write_text(f"format_version: 1\nerrata:\n{stub} {evidence}\n", encoding="utf-8")


def test_the_bundled_catalogues_give_the_committed_dataset_byte_for_byte(first_run):
    out, status, report = first_run
    assert status == 0, report
    assert differing(out, ROOT / "curated/data") == []


def test_an_unchanged_refresh_writes_nothing(first_run):
    out = first_run[0]
    before = (out / "cells.csv").stat().st_mtime_ns
    status, report = refresh(RAW, out)
    assert (status, (out / "cells.csv").stat().st_mtime_ns) == (0, before)
    assert "is up to date" in report


def test_a_file_altered_by_hand_is_written_again(tmp_path):
    out = tmp_path / "data"
    refresh(RAW, out, SMALL)
    before = contents(out)
    (out / "cells.csv").write_text("altered")
    assert refresh(RAW, out, SMALL)[0] == 0
    assert contents(out) == before


def test_one_changed_digit_is_named_and_leaves_the_dataset_untouched(refused_run, first_run):
    folder, status, report = refused_run
    assert status == 1
    assert "PL012×015 E  sleeve_bore_mm (page 1): prints '17.1', expected about 12.1" in report
    assert "1 open" in report
    assert differing(folder / "data", first_run[0]) == []


def test_allowed_findings_are_published_as_printed_and_suspect(misprinted, tmp_path):
    out = tmp_path / "data"
    assert refresh(misprinted, out, "--allow-findings")[0] == 0
    assert [(c["row"], c["column"], c["value"]) for c in lines(out / "cells.csv", status="suspect")] == [
        ("3", "6", "17.1")
    ]
    assert [(f["row"], f["expected"]) for f in lines(out / "findings.csv", state="open")] == [("3", "12.1")]
    assert lines(out / "locking_elements.csv", id="pl012x015e")[0]["suspect"] == "sleeve_bore_mm"
    assert refresh(misprinted, out)[0] == 1


@pytest.mark.parametrize(("decision", "value"), [("disputed", "17.1"), ("corrected", "12.1")])
def test_a_pasted_stub_with_evidence_closes_its_finding(refused_run, misprinted, tmp_path, decision, value):
    out = tmp_path / "data"
    report = refused_run[2].replace("decision: disputed", f"decision: {decision}")
    paste_stub(misprinted, report, "The shaft is 12 mm.")
    assert refresh(misprinted, out)[0] == 0
    assert [(c["printed"], c["value"]) for c in lines(out / "cells.csv", status=decision)] == [("17.1", value)]
    assert [f["evidence"] for f in lines(out / "findings.csv")] == ["The shaft is 12 mm."]


def test_a_stub_pasted_unedited_asks_for_its_evidence(refused_run, misprinted, tmp_path):
    paste_stub(misprinted, refused_run[2], "")
    status, message = refresh(misprinted, tmp_path / "data")
    assert status == 2
    assert re.search(r"errata\.yaml:9: .*evidence.*blank", message)


def test_a_catalogue_alone_is_still_checked_against_the_bundled_ones(tmp_path):
    shutil.copytree(RAW / SMALL, tmp_path / "raw" / SMALL)
    assert refresh(tmp_path / "raw", tmp_path / "data")[0] == 0
    for name in ("cells.csv", "checks.csv"):
        assert lines(tmp_path / "data" / name) == lines(ROOT / "curated/data" / name, catalog=SMALL)


def test_refreshing_one_catalogue_keeps_the_others(dataset, first_run):
    (dataset / SMALL / "gap_and_sleeve.csv").unlink()
    assert refresh(RAW, dataset, SMALL)[0] == 0
    assert differing(dataset, first_run[0]) == []


def test_a_new_edition_reports_the_parts_that_it_drops(dataset, tmp_path):
    status, report = refresh(new_edition(tmp_path / "raw", lambda body: body.pop(1)), dataset, SMALL)
    assert status == 0
    assert "removed  pl011x014e" in report
    assert lines(dataset / "locking_elements.csv", id="pl011x014e") == []


def test_foreign_files_in_the_output_folder_survive(dataset, tmp_path):
    foreign = {"notes.txt": b"mine", "fukuda-fkl/prices.csv": b"id,yen\n"}
    for name, data in foreign.items():
        (dataset / name).write_bytes(data)
    shutil.copytree(RAW / SMALL, tmp_path / "raw" / SMALL)
    assert refresh(tmp_path / "raw", dataset)[0] == 0
    assert foreign.items() <= contents(dataset).items()
    assert not (dataset / "fukuda-fkl/fkl200.csv").exists()


def test_an_unknown_catalogue_gets_the_nearest_name(tmp_path):
    status, message = refresh(RAW, tmp_path / "data", "power-lock")
    assert status == 2
    assert f"Did you mean {SMALL}?" in message
