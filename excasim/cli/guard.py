"""Before a command does any work: can it write all that it was asked to, and without harm to its inputs?"""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from excasim.errors import InputError

_OUTPUTS = {"out", "plot", "report", "save", "save_cycle", "animate"}


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**options: Any) -> None:
        paths = {name: value for name, value in options.items() if isinstance(value, Path)}
        taken = {path.resolve(): name for name, path in paths.items() if name not in _OUTPUTS}
        for name in sorted(paths.keys() & _OUTPUTS):
            other = taken.setdefault(paths[name].resolve(), name)
            if other != name and (name, other) != ("save", "calculation"):
                raise InputError(
                    f"{paths[name]}: --{name.replace('_', '-')} would overwrite --{other}; choose another name"
                )
            _require_writable(paths[name])
        command(**options)

    return run


def _require_writable(path: Path) -> None:
    """In the folder itself, or else in the nearest one above that exists."""
    try:
        folders = [path] if path.is_dir() else path.absolute().parents
        with TemporaryFile(dir=next(folder for folder in folders if folder.exists())):
            pass
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}); choose another place") from None
