"""Match the headers of a user's table to the known columns, and read the unit that each header names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from excasim.errors import InputError, nearest
from excasim.notices import warn
from excasim.units import Kind, UnknownUnitError, unit_scale


@dataclass(frozen=True)
class Column:
    """A column that a table may have."""

    name: str
    #: None for text.
    kind: Kind | None = None
    #: The header must be there, and every cell filled.
    required: bool = False
    aliases: tuple[str, ...] = ()
    #: Blank and NaN cells come back as NaN, for the caller to count, even in a required column.
    gaps: bool = False
    #: It only describes a row: it is known, so it draws no warning, but nothing is computed from it.
    descriptive: bool = False


@dataclass(frozen=True)
class Header:
    """A column found in a table."""

    column: Column
    position: int
    text: str
    #: Empty where the header names none.
    unit: str


def match_header(cell: Any, position: int, columns: Sequence[Column]) -> Header | None:
    """Read ``axial_kN``, ``Axial (kN)``, ``axial, kN`` or ``AXIAL``. The longest name that fits wins."""
    text = str(cell).strip()
    names = [(name, column) for column in columns for name in (column.name, *column.aliases)]
    for name, column in sorted(names, key=lambda pair: -len(pair[0])):
        words = r"[\s_-]*".join(map(re.escape, name.split("_")))
        match = re.fullmatch(
            rf"#?\s*{words}(?:([\s_,/(\[]+)(.*?)[)\]:]?)?", text[:200], re.IGNORECASE | re.DOTALL
        )
        if match is None:
            continue
        unit = (match[2] or "").strip()
        unit = "" if unit == "-" else unit
        bracketed = bool(re.search(r"[(\[]", match[1] or ""))
        if not unit or (column.kind and (bracketed or _is_unit(unit, column.kind))):
            return Header(column, position, text, unit)
    return None


def _is_unit(text: str, kind: Kind) -> bool:
    try:
        unit_scale(text, kind)
    except ValueError as error:
        return not isinstance(error, UnknownUnitError)  # the wrong kind of unit is refused later, by name
    return True


def check_headers(
    cells: Sequence[Any], found: Sequence[Header], columns: Sequence[Column], place: str
) -> None:
    """Refuse repeated, misspelt and missing columns. Say which others are passed over."""
    faults, foreign = [], []
    names = [header.column.name for header in found]
    absent = {
        spelling: column
        for column in columns
        if column.name not in names and not column.descriptive
        for spelling in (column.name, _spelt(column))
    }
    for index, header in enumerate(found):
        if header.column.name in names[:index]:
            faults.append(f"{place}, column '{header.text}': a second '{header.column.name}'; keep one")
    taken = {header.position for header in found}
    for position, cell in enumerate(cells):
        text = str(cell).strip()
        if position in taken or not text:
            continue
        if close := nearest(re.sub(r"\W+", "_", text).strip("_"), absent, cutoff=0.8):
            faults.append(f"{place}: unknown column '{text}'; did you mean '{_spelt(absent[close[0]])}'?")
            names.append(absent[close[0]].name)
        else:
            foreign.append(text)
    missing = [_spelt(column) for column in columns if column.required and column.name not in names]
    if missing:
        faults.append(f"{place}: the header lacks {', '.join(missing)}; add each as a column")
    if faults:
        raise InputError(*faults)
    if foreign:
        warn(f"{place}: columns not used: {', '.join(foreign)}")


def _spelt(column: Column) -> str:
    unit = re.sub(r"[*^]", "", column.kind.unit) if column.kind else ""
    return f"{column.name}_{unit}" if unit else column.name
