"""What a job tells its caller on the way, without stopping: warnings, doubts, and what it has read."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path


class InputWarning(UserWarning):
    """Input that can be used, but is unlikely, unclear or without effect."""


@dataclass(frozen=True)
class ColumnRead:
    """One column of a user's table: its header as typed, what it was taken for, and the unit taken."""

    header: str
    name: str
    #: Empty for text and plain numbers.
    unit: str = ""


@dataclass(frozen=True)
class TableRead:
    """Which part of a file was read as a table."""

    #: None for a text file.
    sheet: str | None
    first_row: int
    last_row: int
    rows: int
    columns: tuple[ColumnRead, ...]


@dataclass
class Notices:
    """The notices of one job, which its result keeps."""

    warnings: list[str] = field(default_factory=list)
    #: The warnings that say an input may have been misread.
    doubts: list[str] = field(default_factory=list)
    #: By key, what was taken for each missing value whose default may be milder than the truth.
    defaults: dict[str, str] = field(default_factory=dict)
    #: The user's files that were read, each with the tables that were taken from it.
    files: dict[Path, list[TableRead]] = field(default_factory=dict)


_PACKAGE = Path(__file__).resolve().parent
_current: ContextVar[Notices | None] = ContextVar("notices", default=None)


@contextmanager
def collecting() -> Iterator[Notices]:
    """Keep the notices of all that runs in this block."""
    notices = Notices()
    token = _current.set(notices)
    try:
        yield notices
    finally:
        _current.reset(token)


@contextmanager
def part_of_job(name: str) -> Iterator[None]:
    """Run a block that sees only its own doubts. Afterwards its notices are added to the job's."""
    with collecting() as own:
        yield
    if whole := _current.get():
        whole.warnings += own.warnings
        whole.doubts += (text for text in own.doubts if text not in whole.doubts)
        whole.files |= own.files
        for key, value in own.defaults.items():
            earlier = whole.defaults.setdefault(key, value)
            if earlier != value:
                whole.defaults[key] = f"{earlier}, and {name} {value}"


def warn(text: str) -> None:
    """Issue an InputWarning at the line that called excasim. A job gives each warning once."""
    if notices := _current.get():
        if text in notices.warnings:
            return
        notices.warnings.append(text)
    frame, depth = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("excasim."):
        frame, depth = frame.f_back, depth + 1
    warnings.warn(text, InputWarning, stacklevel=depth)


def doubt(text: str) -> None:
    """Warn that an input may have been misread. The job's verdict is then at best provisional."""
    warn(text)
    if (notices := _current.get()) and text not in notices.doubts:
        notices.doubts.append(text)


def note_default(key: str, value: str) -> None:
    """Record what is taken for a value that was not given. The summary lists it."""
    if notices := _current.get():
        notices.defaults.setdefault(key, value)


def doubts_so_far() -> list[str]:
    """The doubts of the job that is running."""
    notices = _current.get()
    return list(notices.doubts) if notices else []


def note_read(path: Path, table: TableRead | None = None) -> None:
    """Record that the job has read a file, or a table in it. The files that come with excasim are left out."""
    notices = _current.get()
    if notices and not path.resolve().is_relative_to(_PACKAGE):
        tables = notices.files.setdefault(path, [])
        if table and table not in tables:
            tables.append(table)


def files_so_far() -> list[Path]:
    """The user's files that the running job has read."""
    notices = _current.get()
    return list(notices.files) if notices else []


@contextmanager
def silenced() -> Iterator[None]:
    """Nothing that runs in this block reaches the job's caller. It is for trying something out."""
    with collecting(), warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        yield
