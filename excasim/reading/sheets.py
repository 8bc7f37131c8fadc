"""Rows of cells from delimited text or a workbook, in each way that the file might be laid out."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError

from excasim.errors import InputError
from excasim.reading import xlsx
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
    hidden: bool = False
    #: Whether error cells look empty, as they do in the formats .xls and .xlsb.
    hides_errors: bool = False
    #: What is doubtful about the sheet, should it be the one that is read.
    doubts: Sequence[str] = ()


def sheets_of(raw: bytes, path: Path) -> list[Sheet]:
    """The candidates. The one with the best header is the table."""
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _worksheets(raw, path)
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


def _worksheets(raw: bytes, path: Path) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    doubts: dict[str, list[str]] = {}
    hides_errors = True
    try:
        if raw.startswith(b"PK"):
            members = zipfile.ZipFile(io.BytesIO(raw)).infolist()
            if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
                limit = MAX_UNPACKED_BYTES // MEGABYTE
                raise InputError(f"{path}: unpacks to more than the limit of {limit} MB; save it as CSV")
            hides_errors = any(member.filename == "xl/workbook.bin" for member in members)
            raw, doubts = xlsx.prepared(raw)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        return [
            Sheet(
                _grid_rows(book.get_sheet_by_name(sheet.name)),
                name=sheet.name,
                hidden=sheet.visible != SheetVisibleEnum.Visible,
                hides_errors=hides_errors,
                doubts=doubts.get(sheet.name, ()),
            )
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        ]
    except (CalamineError, zipfile.BadZipFile, zlib.error, KeyError, ParseError) as error:
        raise InputError(
            f"{path}: not a readable workbook ({error}); save it again as .xlsx or CSV"
        ) from None


def _grid_rows(worksheet: Any) -> Iterator[Row]:
    """The rows that hold something of their own. Every cell of a merged range has the range's value."""
    grid = worksheet.to_python()
    top, left = worksheet.start or (0, 0)
    filled = [any(str(cell).strip() for cell in row) for row in grid]
    for (first_row, first_column), (last_row, last_column) in worksheet.merged_cell_ranges or ():
        rows = grid[first_row - top : last_row - top + 1] if first_row >= top else []
        columns = slice(first_column - left, last_column - left + 1)
        if rows and first_column >= left and (cells := rows[0][columns]):
            for row in rows:
                row[columns] = cells[:1] * len(cells)
    for number, row in compress(enumerate(grid, top + 1), filled):
        yield number, [cell if type(cell) in (int, float) else str(cell) for cell in row]
