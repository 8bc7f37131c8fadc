"""The public ``Machine`` class."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from excasim.machine.editing import replaced, save
from excasim.machine.schema import Design


class Machine(Design):
    """One configuration of an excavator. It is frozen, and its attributes are the file's keys, in SI.

    Lengths are in m, masses in kg and pressures in Pa. Get one from ``load_machine``. A file's base
    carries the file's variants with it, so that a job takes it as it would take the file.

    >>> from excasim import load_machine
    >>> load_machine("backhoe-20t").attachment
    'backhoe'
    """

    def replace(self, changes: Mapping[str, Any]) -> Self:
        """A copy with other values, checked as a file is. Raises InputError if it does not assemble.

        The keys are dotted, and a point's coordinates end in ``.x``, ``.y`` and ``.z``. A bare number is in SI, like
        the attributes; text carries its own unit. None removes an optional key.

        This is like editing the file's base. The variants stay, and one that sets a changed key keeps its own
        value. They are checked when a job takes them.

        With a key of ``revision``, such as ``revision.arm_length``, the pins and masses follow. The copy's attributes
        are then the revised values, and ``save`` writes the unrevised ones with the revision.

        >>> import excasim
        >>> machine = excasim.load_machine("backhoe-12t")
        >>> machine.replace({"platform.mass": 8000, "platform.centre_of_mass.x": "-1300 mm"}).platform.centre_of_mass
        (-1.3, 0.5)
        """
        return replaced(self, changes)

    def save(self, path: str | Path, overwrite: bool = False) -> Path:
        """Write this machine and its variants as a commented machine file, and return its path.

        Its estimates are marked. An existing file is replaced only if ``save`` wrote it, or with ``overwrite``.
        """
        return save(self, Path(path), overwrite)
