"""Users' tables (CSV, TSV, Excel) as columns of SI numbers and text."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import Any, get_args

import numpy as np
from pydantic import BaseModel

from excasim.arrays import Floats, Indices
from excasim.errors import InputError
from excasim.notices import ColumnRead, TableRead, note_read
from excasim.reading.documents import M, build
from excasim.reading.fields import Quantity
from excasim.reading.headers import Column, Header, check_headers, match_header
from excasim.reading.numbers import LARGEST, checked, decimal_mark_of, parse_quantity
from excasim.reading.sheets import Row, Sheet, sheets_of
from excasim.reading.text import MEGABYTE, read_bytes
from excasim.reading.yaml_tree import KeyPath
from excasim.units import RATIO, unit_scale

MAX_BYTES = 20 * MEGABYTE
HEADER_ROWS = 30
_CHUNK_ROWS = 2_000
_BLANKS = {"", "-", "–", "—", "n/a"}


@dataclass(frozen=True)
class Table:
    """The columns that the file has, under their own names. A blank number is NaN."""

    name: str
    sha256: str
    row_numbers: Indices
    numbers: dict[str, Floats]
    texts: dict[str, list[str]]

    def __len__(self) -> int:
        return len(self.row_numbers)

    def fault(self, index: int, path: KeyPath, message: str) -> str:
        """``file, row 7, mass: message`` for the table's ``index``-th row."""
        return ", ".join((self.name, f"row {self.row_numbers[index]}", *map(str, path[:1]))) + f": {message}"

    def records(self) -> Iterator[dict[str, Any]]:
        """Each row's filled cells."""
        for index in range(len(self)):
            numbers = {key: float(values[index]) for key, values in self.numbers.items()}
            texts = {key: values[index] for key, values in self.texts.items() if values[index]}
            yield texts | {key: value for key, value in numbers.items() if not math.isnan(value)}


def read_table(path: Path, columns: Sequence[Column], max_bytes: int = MAX_BYTES) -> Table:
    """Read the ``columns`` that the file has. A header without a unit means the kind's trade unit."""
    raw = read_bytes(path, max_bytes)
    digest = hashlib.sha256(raw).hexdigest()
    sheet, (header_row, cells), headers = _find_header(sheets_of(raw, path), columns, path)
    del raw
    check_headers(cells, headers, columns, f"{path}, row {header_row}")
    headers, rows = _with_unit_row(headers, sheet.rows, path)
    reader = _CellReader(str(path), sheet.delimiter, headers, len(cells))
    chunks = []
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        chunks.append(reader.read(chunk))
    if not chunks:
        raise InputError(f"{path}: no rows below the header in row {header_row}; add at least one")
    numbers, texts = {}, {}
    for index, header in enumerate(headers, 1):
        parts = [chunk[index] for chunk in chunks]
        if header.column.kind:
            numbers[header.column.name] = np.concatenate(parts)
        else:
            texts[header.column.name] = list(chain.from_iterable(parts))
    table = Table(str(path), digest, np.concatenate([chunk[0] for chunk in chunks]), numbers, texts)
    taken = tuple(
        ColumnRead(h.text, h.column.name, (h.unit or h.column.kind.unit) if h.column.kind else "")
        for h in headers
        if not h.column.descriptive
    )
    first, last = table.row_numbers[[0, -1]].tolist()
    note_read(path, TableRead(sheet.name, first, last, len(table), taken))
    return table


def columns_of(model: type[BaseModel], required: Sequence[str] = ()) -> list[Column]:
    """A column for each of the model's fields that holds one number or word."""
    columns = []
    for name, field in model.model_fields.items():
        parts = [*field.metadata, *_parts(field.annotation)]
        if not any(isinstance(part, type) and issubclass(part, BaseModel) for part in parts):
            kind = next(
                (part.kind for part in parts if isinstance(part, Quantity)), RATIO if int in parts else None
            )
            columns.append(Column(name, kind, field.is_required() or name in required))
    return columns


def _parts(annotation: Any) -> list[Any]:
    return [annotation, *chain.from_iterable(map(_parts, get_args(annotation)))]


def models_of(model: type[M], table: Table) -> list[M]:
    """One model for each row, or an InputError with the faults of all rows."""
    models, faults = [], list[str]()
    for index, record in enumerate(table.records()):
        try:
            models.append(build(model, record, partial(table.fault, index)))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return models


def _find_header(
    sheets: list[Sheet], columns: Sequence[Column], path: Path
) -> tuple[Sheet, Row, list[Header]]:
    """The row, among the first of any sheet, that names the most columns; and the sheet below it."""
    best: tuple[Sheet, Row, list[Header]] | None = None
    for sheet in sheets:
        top = list(islice(sheet.rows, HEADER_ROWS))
        for index, row in enumerate(top):
            cells = ((at, cell) for at, cell in enumerate(row[1][:200]) if not str(cell)[:1].isdigit())
            found = [header for at, cell in cells if (header := match_header(cell, at, columns))]
            if len(found) > (len(best[2]) if best else 0):
                best = replace(sheet, rows=chain(top[index + 1 :], sheet.rows)), row, found
    if best is None:
        wanted = ", ".join(column.name for column in columns if column.required)
        raise InputError(f"{path}: no header in the first {HEADER_ROWS} rows; add one that names {wanted}")
    return best


def _with_unit_row(
    headers: list[Header], rows: Iterator[Row], path: Path
) -> tuple[list[Header], Iterator[Row]]:
    """Take the units from the row below the header, where its number columns hold nothing else."""
    first = list(islice(rows, 1))
    cells = dict(enumerate(first[0][1])) if first else {}
    typed = {h: str(cells.get(h.position, "")).strip() for h in headers if h.column.kind}
    units = {header: text.strip("[]()-") for header, text in typed.items()}
    try:
        scales = {h: unit_scale(unit, h.column.kind) for h, unit in units.items() if unit}
        differing = [
            h for h, scale in scales.items() if h.unit and unit_scale(h.unit, h.column.kind) != scale
        ]
    except ValueError:
        return headers, chain(first, rows)
    if differing:
        raise InputError(f"{path}, column '{differing[0].text}': the row below names another unit; keep one")
    if not any(typed.values()):
        return headers, chain(first, rows)
    return [replace(header, unit=header.unit or units.get(header, "")) for header in headers], rows


class _CellReader:
    """Converts rows to columns, chunk by chunk, and remembers the file's decimal mark."""

    def __init__(self, name: str, delimiter: str | None, headers: list[Header], width: int) -> None:
        self.name, self.delimiter, self.headers, self.width = name, delimiter, headers, width
        self.mark: str | None = None

    def read(self, rows: list[Row]) -> list[Any]:
        """The row numbers, then each header's values."""
        for number, cells in rows:
            if len(cells) > self.width and "".join(map(str, cells[self.width :])).strip():
                raise InputError(
                    f"{self.name}, row {number}: {len(cells)} cells under {self.width} headers; if numbers "
                    "hold commas, use decimal points or separate the columns with semicolons"
                )
        numbers = [number for number, _ in rows]
        grid = list(zip_longest(*(cells for _, cells in rows), fillvalue=""))
        grid += [("",) * len(rows)] * (self.width - len(grid))
        if self.mark is None:
            numeric = chain.from_iterable(grid[h.position] for h in self.headers if h.column.kind)
            marked = (cell for cell in numeric if isinstance(cell, str) and ("," in cell or "." in cell))
            self.mark = next(filter(None, map(decimal_mark_of, marked)), None)
        return [np.array(numbers), *(self.column(h, grid[h.position], numbers) for h in self.headers)]

    def column(self, header: Header, cells: Sequence[Any], numbers: list[int]) -> Floats | list[str]:
        kind = header.column.kind
        try:
            scale = unit_scale(header.unit or kind.unit, kind) if kind else 1.0
        except ValueError as error:
            raise InputError(f"{self.name}, column '{header.text}': {error}") from None
        if kind and (plain := self.plain_numbers(cells)) is not None:
            return plain * scale
        values: list[Any] = []
        for number, cell in zip(numbers, cells, strict=True):
            try:
                values.append(self.cell(header, cell, scale))
            except ValueError as error:
                raise InputError(f"{self.name}, row {number}, column '{header.text}': {error}") from None
        return np.array(values, dtype=float) if kind else values

    def plain_numbers(self, cells: Sequence[Any]) -> Floats | None:
        """The whole column at once, where every cell is an ordinary number."""
        if self.mark == "," and self.delimiter:
            cells = [cell.replace(".", "?").replace(",", ".") for cell in cells]
        elif self.mark != ".":
            return None
        try:
            values = np.fromiter(map(float, cells), float, len(cells))
        except ValueError:
            return None
        return values if np.all(np.abs(values) <= LARGEST) else None

    def cell(self, header: Header, cell: Any, scale: float) -> float | str:
        column = header.column
        if not isinstance(cell, str):
            return checked(cell) * scale if column.kind else f"{cell:.15g}"
        text = cell.strip()
        if text.casefold() in _BLANKS or (column.gaps and text.casefold() == "nan"):
            if column.required and not column.gaps:
                raise ValueError("empty; fill it in or delete the row")
            return math.nan if column.kind else ""
        if text.casefold().rstrip(":") in ("total", "totals", "sum"):
            raise ValueError("a row of totals is no data; delete it")
        if column.kind is None:
            return text[1:] if text[:2] in ("'=", "'+", "'-", "'@") else text  # as output.files guards it
        # Semicolons come from countries that write 1.200 for 1200.
        marks = self.mark or (".," if self.delimiter == ";" else None)
        return parse_quantity(text, column.kind, header.unit or column.kind.unit, marks)
