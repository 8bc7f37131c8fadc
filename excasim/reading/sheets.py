"""Rows of cells from delimited text or a workbook, in each way that the file might be laid out."""

import csv
import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from excasim.errors import InputError
from excasim.reading.text import MEGABYTE, decode

MAX_UNPACKED_BYTES = 500 * MEGABYTE

#: A row's number in the file, and its cells: text, or a workbook's numbers.
Row = tuple[int, list[Any]]


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a worksheet, or the text split at one delimiter."""

    rows: Iterator[Row]
    delimiter: str | None = None
    #: A worksheet's name.
    name: str | None = None


def sheets_of(raw: bytes, path: Path) -> list[Sheet]:
    """The candidates. The one with the best header is the table."""
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _worksheets(raw, path)
    text = decode(raw, str(path))
    return [Sheet(_text_rows(text, delimiter, path), delimiter) for delimiter in ",;\t|"]


def _pages(text: str) -> Iterator[io.StringIO]:
    """Whole lines, a little at a time: one StringIO of a long log would take four times its size."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + MEGABYTE // 8) + 1 or len(text)
        yield io.StringIO(text[start:end])
        start = end


def _text_rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(chain.from_iterable(_pages(text)), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if any(map(str.strip, cells)):
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: not a table ({error}); check its quotes") from None


def _worksheets(raw: bytes, path: Path) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if raw.startswith(b"PK"):
            size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(raw)).infolist())
            if size > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise InputError(f"{path}: unpacks to more than the limit of {limit} MB; save it as CSV")
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        grids = [book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(
            f"{path}: not a readable workbook ({error}); save it again as .xlsx or CSV"
        ) from None
    return [Sheet(_grid_rows(grid), name=name) for name, grid in zip(book.sheet_names, grids, strict=True)]


def _grid_rows(grid: list[list[Any]]) -> Iterator[Row]:
    for number, row in enumerate(grid, 1):
        cells = [cell if type(cell) in (int, float) else str(cell) for cell in row]
        if any(str(cell).strip() for cell in cells):
            yield number, cells
