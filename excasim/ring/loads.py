"""Load cases on a ring, as plain arrays in SI."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from excasim.arrays import Floats
from excasim.errors import InputError


@dataclass(frozen=True)
class Loads:
    """Arrays of one shape. Axial force presses the rings together when positive; the rest are sizes."""

    axial: Floats
    radial: Floats
    moment: Floats
    #: About the ring's axis: what the gear carries.
    torque: Floats

    @classmethod
    def of(
        cls, axial: ArrayLike = 0, radial: ArrayLike = 0, moment: ArrayLike = 0, torque: ArrayLike = 0
    ) -> Self:
        """Flat arrays from numbers or arrays, in N and N·m. Only the axial force keeps its sign."""
        parts = np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in (axial, radial, moment, torque)))
        if not parts[0].size or not np.isfinite(parts).all():
            raise InputError("loads: need at least one case, and finite numbers only; check the arrays")
        return cls(parts[0].ravel(), *(np.abs(part).ravel() for part in parts[1:]))

    @classmethod
    def joined(cls, parts: Sequence["Loads"]) -> Self:
        columns = zip(*((p.axial, p.radial, p.moment, p.torque) for p in parts), strict=True)
        return cls(*map(np.concatenate, columns))

    def times(self, factor: float) -> "Loads":
        return Loads(factor * self.axial, factor * self.radial, factor * self.moment, factor * self.torque)

    def __len__(self) -> int:
        return self.axial.size

    def __getitem__(self, index: Any) -> "Loads":
        return Loads(self.axial[index], self.radial[index], self.moment[index], self.torque[index])


@dataclass(frozen=True)
class Duty:
    """The loads under which a ring turns. Life and friction come from these."""

    loads: Loads
    #: Each case's share of the revolutions; they add up to 1.
    shares: Floats
    #: The mean of |ω| over operating time, standstill included, in rad/s; None where it is not known.
    speed: float | None
    #: Loads of this work, turning or not, that the static checks must hold as well.
    extremes: Loads | None = None
