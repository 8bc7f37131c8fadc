import csv
from pathlib import Path

import numpy as np

DATA = Path(__file__).parent / "validation" / "data"
#: A profile that is quicker to simulate than the bundled ones, which have several kinds of work.
ONLY_LOADING = {
    "format": 1,
    "name": "only loading",
    "hours": 15000,
    "operations": [{"name": "loading", "share": "100 %", "work": "loading", "ground": "hard"}],
}


def rows_of(path):
    """A CSV file's rows, with numbers as floats."""

    def cell(text):
        try:
            return float(text)
        except ValueError:
            return text

    with Path(path).open(encoding="utf-8", newline="") as file:
        return [{key: cell(text) for key, text in row.items()} for row in csv.DictReader(file)]


def column(rows, key):
    return np.array([row[key] for row in rows])


def write(path, text):
    Path(path).write_text(text, encoding="utf-8")
    return path


def assert_refused(result, *words):
    """Bad input: status 2, nothing on standard output, and a message with these words."""
    assert (result.status, result.out) == (2, "")
    message = " ".join(result.err.replace("│", " ").split())
    for word in words:
        assert word in message
