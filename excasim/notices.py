"""What a job tells its caller on the way, without stopping: warnings."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


class InputWarning(UserWarning):
    """Input that can be used, but is unlikely, unclear or without effect."""


@dataclass
class Notices:
    """Those of one job, which its result keeps."""

    warnings: list[str] = field(default_factory=list)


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
