"""Real load cases, each with the pose that gives it; and their reduction to the ones that can govern."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from excasim.arrays import Floats, Indices, Mask
from excasim.cases import Loads
from excasim.mechanics.statics import Cases

_CELLS = 200


@dataclass(frozen=True)
class Pool:
    #: One row a case: three cylinder lengths, slew angle, direction (NaN for no force) and side angle.
    cases: Floats
    loads: Loads

    @classmethod
    def of(cls, cases: Cases, keep: Mask) -> "Pool":
        lengths, slew = cases.limits.posture.lengths[:, :, None, None], cases.limits.slew[..., None]
        parts = (*lengths, slew, cases.direction, cases.lateral, cases.resistance)
        *columns, lateral, resistance = (np.broadcast_to(values, keep.shape)[keep] for values in parts)
        return cls(np.column_stack([*columns, np.arctan2(lateral, resistance)]), cases.loads[keep])

    @classmethod
    def joined(cls, parts: Sequence["Pool"]) -> "Pool":
        return cls(
            np.concatenate([part.cases for part in parts]), Loads.joined([part.loads for part in parts])
        )

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, index: Any) -> "Pool":
        return Pool(self.cases[index], self.loads[index])

    def reduced(self) -> "Pool":
        return self[can_govern(self.loads)]


def can_govern(loads: Loads) -> Mask:
    """Drop the cases that others exceed in radial force, moment and axial force (pressing and lifting).

    No criterion that grows with those loads can peak at a dropped case. Sorting the cases into cells and
    comparing whole cells keeps a few more than it must, but takes time in proportion to their number.
    """
    row, column = _cell(loads.axial.ravel()), _cell(loads.radial.ravel())
    moment = loads.moment.ravel()
    keep = np.zeros(moment.shape, dtype=bool)
    keep[loads.torque.argmax()] = True
    for rows in (row, _CELLS - 1 - row):
        highest = np.full((_CELLS + 1) * (_CELLS + 1), -1.0)
        cell = rows * (_CELLS + 1) + column
        np.maximum.at(highest, cell, moment)
        backward = highest.reshape(_CELLS + 1, -1)[::-1, ::-1]
        beyond = np.maximum.accumulate(np.maximum.accumulate(backward, axis=0), axis=1)[::-1, ::-1].ravel()
        keep |= moment > beyond[cell + _CELLS + 1 + (np.ptp(loads.radial) > 0)]
    return keep.reshape(loads.axial.shape)


def _cell(values: Floats) -> Indices:
    return ((values - values.min()) * ((_CELLS - 0.5) / (np.ptp(values) or 1))).astype(np.intp)
