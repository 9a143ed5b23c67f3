import json
import unicodedata

import pytest

from shaftbook.cli import main
from support.printed import ROOT
from support.typeset import Style, typeset

AWKWARD = sorted((ROOT / "tests/data/awkward").glob("*.pdf"))


def seen(row):
    """The filled cells without spaces. Raised digits stay raised."""
    return ["".join(unicodedata.normalize("NFC", text).replace("−", "-").split()) for text in row if text]


def tables(capsys, *arguments):
    assert main(["tables", *map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)["tables"]


@pytest.mark.parametrize("path", AWKWARD, ids=lambda path: path.stem)
def test_an_awkward_pdf_gives_the_rows_that_a_person_sees(path, capsys):
    expected = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))["rows"]
    rows = [row for table in tables(capsys, path) for row in table["rows"][table["header_rows"] :]]
    assert list(map(seen, rows)) == list(map(seen, expected))


def test_a_table_over_pages_comes_as_one_piece_a_page(rings, tmp_path, capsys):
    path = typeset([rings], tmp_path / "rings.pdf", Style(page=(400, 220), repeat_header=False))
    first, second = tables(capsys, path)
    assert first["rows"] + second["rows"] == rings["head"] + rings["body"]
    assert (first["title"], first["continues"], second["page"], second["continues"]) == ("Ratings", False, 2, True)
    assert [table["page"] for table in tables(capsys, path, "--pages", "2")] == [2]


def test_plain_output_shows_title_header_and_rows(rings, tmp_path, capsys):
    assert main(["tables", str(typeset([rings], tmp_path / "rings.pdf"))]) == 0
    title, header, _, *rows = capsys.readouterr().out.splitlines()
    assert title == "Page 1: Ratings"
    assert "Torque Nm" in header
    assert [[text.strip() for text in row.split("|")] for row in rows] == rings["body"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "is empty"), (b"<html>Sign in</html>", "is a web page"), (b"d,D", "is not a PDF"), (b"%PDF-1.5", "damaged")],
)
def test_a_bad_file_is_named_with_the_cause(content, cause, tmp_path, capsys):
    path = tmp_path / "bad.pdf"
    path.write_bytes(content)
    assert main(["tables", str(path)]) == 2
    message = capsys.readouterr().err
    assert str(path) in message
    assert cause in message


def test_a_page_past_the_end_is_refused(capsys):
    assert main(["tables", str(AWKWARD[0]), "--pages", "2"]) == 2
    assert "its pages are 1 to 1" in capsys.readouterr().err
