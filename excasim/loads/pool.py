"""A collection of load cases that remembers the pose behind each.

The grid and the peak search produce far more cases than a ring check needs. ``can_govern`` drops those that
another case exceeds in every load, so that checking a whole catalogue stays quick.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from excasim.arrays import Floats, Indices, Mask
from excasim.cases import Loads
from excasim.mechanics.statics import Cases

#: How many cells the range of axial force is divided into, and likewise that of radial force.
_CELLS = 200


@dataclass(frozen=True)
class Pool:
    """Load cases, each with the pose and force direction that give it. Lengths are in m and angles in rad."""

    #: One row a case: three cylinder lengths, slew angle, direction (NaN for no force) and side angle.
    #: Out of the plane, the swing angle and the downhill direction follow.
    cases: Floats
    loads: Loads

    @classmethod
    def of(cls, cases: Cases, keep: Mask) -> "Pool":
        """The solved cases that ``keep`` marks, as a flat pool."""
        lengths, slew = cases.limits.posture.lengths[:, :, None, None], cases.limits.slew[..., None]
        parts = (*lengths, slew, cases.direction, cases.lateral, cases.resistance)
        *columns, lateral, resistance = (np.broadcast_to(values, keep.shape)[keep] for values in parts)
        columns.append(np.arctan2(lateral, resistance))
        if plane := cases.limits.posture.plane:
            columns += [
                np.broadcast_to(a[:, None, None], keep.shape)[keep] for a in (plane.swing, plane.downhill)
            ]
        return cls(np.column_stack(columns), cases.loads[keep])

    @classmethod
    def joined(cls, parts: Sequence["Pool"]) -> "Pool":
        """The cases of several pools, one after the other."""
        return cls(
            np.concatenate([part.cases for part in parts]),
            parts[0].loads.joined([part.loads for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, index: Any) -> "Pool":
        return Pool(self.cases[index], self.loads[index])

    def rounded(self) -> "Pool":
        """In single precision: half the memory, for cases that are only ranked and never reported."""
        columns = {name: values for name, values in vars(self.loads).items() if name != "level"}
        loads = replace(self.loads, **{name: values.astype(np.float32) for name, values in columns.items()})
        return Pool(self.cases.astype(np.float32), loads)

    def reduced(self) -> "Pool":
        """Only the cases that can govern a check."""
        return self[can_govern(self.loads)]


def stance_of(cases: Floats) -> Floats:
    """The swing angles and downhill directions of a pool's rows, with shape (2, cases). They are 0 in the plane."""
    return cases[:, 6:].T if cases.shape[1] > 6 else np.zeros((2, len(cases)))


def can_govern(loads: Loads) -> Mask:
    """Mark the cases that no other exceeds in radial force, moment and axial force at once.

    No criterion that grows with those loads can peak at an unmarked case. The test is made once for pressing
    and once for lifting, and the case with the most torque is always kept.

    The cases are sorted into a grid of cells by axial and radial force. A case is dropped if a cell that is
    higher in both holds at least its moment. That keeps a few more cases than comparing every pair would,
    but takes time only in proportion to their number.

    >>> loads = Loads.of(axial=[1, 2, 3], radial=[3, 1, 3], moment=[3, 2, 3])
    >>> can_govern(loads).tolist()  # the third exceeds the second in pressing, and the first does in lifting
    [True, False, True]
    """
    row, column = _cell(loads.axial.ravel()), _cell(loads.radial.ravel())
    moment = loads.moment.ravel()
    keep = np.zeros(moment.shape, dtype=bool)
    keep[loads.torque.argmax()] = True
    for rows in (row, _CELLS - 1 - row):  # pressing, then lifting
        highest = np.full((_CELLS + 1) * (_CELLS + 1), -1.0)
        cell = rows * (_CELLS + 1) + column
        np.maximum.at(highest, cell, moment)
        # For each cell, the largest moment in it or in any cell with more axial and radial force.
        backward = highest.reshape(_CELLS + 1, -1)[::-1, ::-1]
        beyond = np.maximum.accumulate(np.maximum.accumulate(backward, axis=0), axis=1)[::-1, ::-1].ravel()
        # Compare with the next row and column. If all radial forces are equal, there is only one column.
        next_cell = cell + _CELLS + 1
        if np.ptp(loads.radial) > 0:
            next_cell += 1
        keep |= moment > beyond[next_cell]
    return keep.reshape(loads.axial.shape)


def _cell(values: Floats) -> Indices:
    """The index of each value's cell, when their range is divided evenly."""
    return ((values - values.min()) * ((_CELLS - 0.5) / (np.ptp(values) or 1))).astype(np.intp)
