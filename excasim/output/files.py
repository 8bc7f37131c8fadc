"""Writing files whole or not at all."""

import csv
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from excasim.errors import InputError
from excasim.output.records import in_units


def require_new(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path}: exists already; choose another name or move it away")


@contextmanager
def staged(folder: Path, stale: Iterable[str] = ()) -> Iterator[Path]:
    """A scratch folder whose files move into ``folder`` together, once the block has succeeded.

    Files named in ``stale`` are an earlier run's, and go unless this run writes them again.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".part", dir=folder) as scratch:
            yield Path(scratch)
            moves = {path: folder / path.name for path in Path(scratch).iterdir()}
            for target in filter(Path.is_dir, moves.values()):
                raise InputError(f"{target}: is a folder; move it away, or choose another --out")
            for name in stale:
                (folder / name).unlink(missing_ok=True)
            for path, target in moves.items():
                path.replace(target)
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be written as a folder ({error.strerror}); choose another"
        ) from None


@contextmanager
def writing(path: Path, overwrite: bool = True) -> Iterator[Path]:
    """A scratch path, with the same suffix, that becomes ``path`` once the block has succeeded."""
    scratch = path.parent / f".{os.getpid()}.part{path.suffix}"
    try:
        if not overwrite:
            require_new(path)
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: not an ordinary file; give a file name")
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        scratch.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}); choose another place") from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: Path, text: str, overwrite: bool = True) -> Path:
    """Write UTF-8 text."""
    with writing(path, overwrite) as scratch:
        scratch.write_text(text, encoding="utf-8")
    return path


def csv_cell(value: Any) -> str:
    """Nine significant digits; and an apostrophe before text that a spreadsheet would run."""
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    if isinstance(value, float):
        return f"{value:.9g}"
    return "" if value is None else str(value).lower()


def write_csv(path: Path, rows: Iterable[Mapping[str, Any]]) -> Path:
    """Write rows of SI values in the units that their keys end in."""
    with writing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        for index, row in enumerate(rows):
            if index == 0:
                writer.writerow(map(csv_cell, row))
            writer.writerow(map(csv_cell, in_units(row).values()))
    return path
