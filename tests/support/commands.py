"""Runs `shaftbook` as a user does, and reads what it wrote."""

import csv
import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout

from shaftbook.cli import main

SHAFTBOOK = (sys.executable, "-P", "-m", "shaftbook")


def run(*arguments):
    """The exit status, and all that it said."""
    said = io.StringIO()
    with redirect_stdout(said), redirect_stderr(said):
        status = main(list(map(str, arguments)))
    return status, said.getvalue()


def refresh(raw, out, *arguments):
    return run("refresh", "--raw", raw, "--out", out, *arguments)


def tables_in(path, *arguments):
    status, said = run("tables", path, "--json", *arguments)
    assert status == 0, said
    return json.loads(said)["tables"]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def lines(path, **wanted):
    with path.open(encoding="utf-8", newline="") as file:
        return [line for line in csv.DictReader(file) if wanted.items() <= line.items()]
