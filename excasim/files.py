"""Writing files whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from excasim.errors import InputError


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
