"""Rows of cells from text, split at each of the usual delimiters."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from excasim.errors import InputError
from excasim.reading.sheets import Row, Sheet
from excasim.reading.text import MEGABYTE, decode


def text_sheets(raw: bytes, path: Path) -> list[Sheet]:
    """One candidate sheet for each delimiter."""
    text = decode(raw, str(path))
    return [Sheet(_text_rows(text, delimiter, path), delimiter) for delimiter in ",;\t| "]


def _pages(text: str) -> Iterator[io.StringIO]:
    """Whole lines, a little at a time: one StringIO of a long log would take four times its size."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + MEGABYTE // 8) + 1 or len(text)
        yield io.StringIO(text[start:end])
        start = end


def _text_rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    lines: Iterator[str] = chain.from_iterable(_pages(text))
    if delimiter == " ":  # a unit in brackets belongs to the header before it
        lines = (re.sub(r"\s+(?=[(\[])", "", line.strip()).replace("\t", " ") for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: not a table ({error}); check its quotes") from None
