"""Before a command does any work: can it write all that it was asked to, and without harm to its inputs?"""

import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from excasim.errors import InputError
from excasim.files import is_same_file, require_new, require_writable
from excasim.options.option import spelt

_OUTPUTS = {"out", "plot", "report", "save", "save_cycle", "save_profile", "animate"}


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Refuse a command's outputs at once where they cannot be written, or would replace one of its other files."""

    @wraps(command)
    def run(**options: Any) -> None:
        paths = [
            (name, path)
            for name, value in sorted(options.items())
            for path in (value if isinstance(value, list) else [value])
            if isinstance(path, Path)
        ]
        if os.path.isfile(options.get("machine", "")):
            paths.append(("machine", Path(options["machine"])))
        for name, output in (pair for pair in paths if pair[0] in _OUTPUTS):
            for other, path in paths:
                if other != name and is_same_file(output, path) and (name, other) != ("save", "calculation"):
                    what = f"the {other}" if other in ("machine", "calculation") else spelt(other)
                    raise InputError(f"{output}: {spelt(name)} would overwrite {what}; choose another name")
            require_writable(output)
            if name == "save_profile":
                require_new(output)
        command(**options)

    return run
