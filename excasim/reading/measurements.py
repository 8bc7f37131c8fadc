"""The binary files of measuring and simulating programs, each through its usual library: MAT, MDF, TDMS, Parquet.

Each is laid out as a table with a row of names and a row of units. Channels that have their own times get their
own rows.
"""

import io
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from excasim.errors import InputError
from excasim.notices import doubt
from excasim.reading.sheets import Row, Sheet

_ROWS_AT_ONCE = 2000


class Series(NamedTuple):
    """One channel's readings."""

    values: Any
    unit: str = ""


#: By name, channels of one length whose readings belong together.
Group = dict[str, Series]


def _mat(raw: bytes) -> Iterator[Group]:
    from scipy.io import loadmat

    if raw.startswith(b"MATLAB 7.3"):
        raise ValueError("it is of version 7.3, which is HDF5; save it with the option -v7")
    variables = loadmat(io.BytesIO(raw), simplify_cells=True)
    yield from _mat_groups(
        {name: value for name, value in variables.items() if not name.startswith("__")}, ""
    )


def _mat_groups(fields: dict[str, Any], owner: str) -> Iterator[Group]:
    """A field is called by its own name. One that is just called 'data' takes its struct's, as do a matrix's columns."""
    by_length: dict[int, Group] = {}
    for key, value in fields.items():
        name = str(fields.get("label") or owner) if owner and key.casefold() in ("data", "values") else key
        if isinstance(value, dict) or (
            isinstance(value, list) and all(isinstance(each, dict) for each in value)
        ):
            for struct in value if isinstance(value, list) else [value]:
                yield from _mat_groups(struct, key)
            continue
        if type(value).__name__ == "MatlabOpaque":
            raise ValueError(
                "it holds a table, a timeseries or another object; save plain vectors or structs"
            )
        array = np.atleast_1d(value)
        if array.size and array.ndim <= 2 and (array.dtype.kind in "biuf" or array.size > 1):
            columns = [array] if array.ndim == 1 else array.T if len(array) >= array.shape[1] else array
            unit = fields.get("unit", fields.get("units")) if name != key else ""
            for index, column in enumerate(columns, 1):
                own = name if len(columns) == 1 else f"{name} {index}"
                by_length.setdefault(len(column), {})[own] = Series(
                    column, unit if isinstance(unit, str) else ""
                )
    yield from by_length.values()


def _mdf(raw: bytes) -> Iterator[Group]:
    with import_module("asammdf").MDF(io.BytesIO(raw)) as file:
        for signal in file.iter_channels(copy_master=False):
            if signal.samples.ndim == 1 and not signal.samples.dtype.names:
                values = signal.samples
                if signal.invalidation_bits is not None and values.dtype.kind in "biuf":
                    values = np.where(signal.invalidation_bits, np.nan, values)
                yield {"time": Series(signal.timestamps, "s"), signal.name: Series(values, signal.unit)}


def _tdms(raw: bytes) -> Iterator[Group]:
    for group in import_module("nptdms").TdmsFile.read(io.BytesIO(raw)).groups():
        has_times = any(channel.name.casefold() == "time" for channel in group.channels())
        for channel in group.channels():
            found = {channel.name: Series(channel[:], channel.properties.get("unit_string", ""))}
            if (step := channel.properties.get("wf_increment")) and not has_times:
                start = channel.properties.get("wf_start_offset", 0)
                found["time"] = Series(start + step * np.arange(len(channel)), "s")
            yield found


def _parquet(raw: bytes) -> Iterator[Group]:
    table = import_module("pyarrow.parquet").ParquetFile(io.BytesIO(raw)).read()
    yield {
        field.name: Series(column.to_numpy(), (field.metadata or {}).get(b"unit", b"").decode())
        for field, column in zip(table.schema, table.columns, strict=True)
        if not field.name.startswith("__index_level")
    }


class Format(NamedTuple):
    """A format: how its files start, the library that reads it, and how."""

    name: str
    starts: tuple[bytes, ...]
    library: str
    groups_in: Callable[[bytes], Iterator[Group]]


FORMATS = (
    Format("MAT", (b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT"), "scipy", _mat),
    Format("MDF", (b"MDF     ", b"UnFinMF "), "asammdf", _mdf),
    Format("TDMS", (b"TDSm",), "npTDMS", _tdms),
    Format("Parquet", (b"PAR1\x15",), "pyarrow", _parquet),
)


def measured_sheet(raw: bytes, path: Path, format: Format, is_wanted: Callable[[str], bool]) -> Sheet:
    """The file as one table. A channel that is not wanted has its header, but no cells."""
    try:
        found = list(format.groups_in(raw))
    except ImportError:
        raise InputError(
            f"{path}: reading {format.name} files needs the library {format.library}; run "
            f'`pip install {format.library}`, or in excasim\'s folder `pip install ".[logs]"` for all formats'
        ) from None
    except Exception as error:  # each library raises its own kinds
        raise InputError(
            f"{path}: cannot be read as {format.name} ({error}); or else export it as CSV"
        ) from None
    empty = [
        name for group in found if not _length(group) for name in group if name != "time" and is_wanted(name)
    ]
    if empty:
        doubt(
            f"{path}: these channels hold no reading: {', '.join(empty)}; record them again, or delete them"
        )
    return Sheet(_rows_of(_joined(iter(found)), is_wanted, path))


def _joined(found: Iterator[Group]) -> list[Group]:
    """Groups of one length are one group, unless they differ in a channel that both have, such as their times."""
    groups: list[Group] = []
    for new in filter(_length, found):
        for group in groups:
            shared = ((group[name].values, new[name].values) for name in group.keys() & new.keys())
            if _length(group) == _length(new) and all(
                old is own or np.array_equal(old, own) for old, own in shared
            ):
                group |= new
                break
        else:
            groups.append(new)
    return groups


def _length(group: Group) -> int:
    return len(next(iter(group.values())).values) if group else 0


def _rows_of(groups: list[Group], is_wanted: Callable[[str], bool], path: Path) -> Iterator[Row]:
    """Single values stand above the header, like a title. The first sample is row 1."""
    if any(_length(group) > 1 for group in groups):
        for group in (group for group in groups if _length(group) == 1):
            yield from ((0, [name, *_cells(series.values)]) for name, series in group.items())
        groups = [group for group in groups if _length(group) > 1]
    units = {name: series.unit for group in groups for name, series in group.items()}
    wanted = list(filter(is_wanted, units))
    for name in wanted:
        if name.casefold() != "time" and sum(name in group for group in groups) > 1:
            raise InputError(
                f"{path}: has several different channels called '{name}'; keep or export only one"
            )
    names = wanted + [name for name in units if name not in wanted]
    if names:
        yield 0, list(names)
    if any(units[name] for name in wanted):
        yield 0, [units[name] for name in names]
    number = 1
    for group in groups:
        if not any(name in group for name in wanted if name.casefold() != "time" or len(wanted) == 1):
            continue
        for start in range(0, _length(group), _ROWS_AT_ONCE):
            count = min(_ROWS_AT_ONCE, _length(group) - start)
            columns = [
                _cells(group[name].values[start : start + count]) if name in group else [""] * count
                for name in wanted
            ]
            yield from enumerate(map(list, zip(*columns, strict=True)), number)
            number += count


def _cells(values: Any) -> list[Any]:
    """Numbers, with a blank for a missing one; and text. Dates are text, and spans of time are seconds."""
    if values.dtype.kind == "M":
        return np.datetime_as_string(values, "us").tolist()
    if values.dtype.kind == "m":
        values = values / np.timedelta64(1, "s")
    if values.dtype.kind in "iuf":
        return (
            np.where(np.isnan(values), "", values.astype(object)) if np.isnan(values).any() else values
        ).tolist()
    texts = (each.decode(errors="replace") if isinstance(each, bytes) else each for each in values.tolist())
    return ["" if text is None else str(text) for text in texts]
