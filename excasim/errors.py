"""The exceptions: one for bad input, and one for a job that could not be finished."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. It is a ValueError.

    ``faults`` holds one message for each fault found. Each names the place, the cause and the cure.

    >>> error = InputError("boom.length: is negative; give a length above 0")
    >>> print(error.faults[0])
    boom.length: is negative; give a length above 0
    """

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)


def nearest(word: str, known: Iterable[str], count: int = 1, cutoff: float = 0.0) -> list[str]:
    """The known words most like ``word``, best first, whatever their letter case."""
    by_folded = {name.casefold(): name for name in known}
    return [by_folded[name] for name in get_close_matches(word.casefold()[:100], by_folded, count, cutoff)]


class RunError(RuntimeError):
    """Good input whose job could not be finished, such as when a worker dies. The message says what to do."""
