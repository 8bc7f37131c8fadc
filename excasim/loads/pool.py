"""A collection of load cases that remembers the pose behind each.

The grid and the peak search produce far more cases than a ring check needs. ``can_govern`` drops those that
another case exceeds in every load, so that checking a whole catalogue stays quick.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from excasim.arrays import Floats, Mask
from excasim.cases import Loads, can_govern
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_offset
from excasim.mechanics.statics import Cases, solve_cases


@dataclass(frozen=True)
class CaseInputs:
    """All that fixes each of some load cases. The last axis of each array runs over them. Angles are in rad."""

    #: Of the three cylinders, in m.
    lengths: Floats
    slew: Floats
    #: Of the force in the attachment's plane; NaN for no force.
    direction: Floats
    #: How far the force points out of that plane, to the right.
    side_angle: Floats
    #: The swing angle and the downhill direction. For a machine in the plane it has no rows, to save memory.
    out_of_plane: Floats

    @classmethod
    def joined(cls, parts: Sequence["CaseInputs"]) -> "CaseInputs":
        """Those of several parts, one after the other."""
        return cls(
            *(
                np.concatenate(field, axis=-1)
                for field in zip(*(vars(part).values() for part in parts), strict=True)
            )
        )

    def __len__(self) -> int:
        return len(self.slew)

    def __getitem__(self, index: Any) -> "CaseInputs":
        """Some of them. A single number gives a set of one."""
        index = [index] if isinstance(index, int | np.integer) else index
        return CaseInputs(*(field[..., index] for field in vars(self).values()))

    @property
    def stance(self) -> Floats:
        """The swing angles and downhill directions, with shape (2, cases). They are 0 in the plane."""
        return self.out_of_plane if len(self.out_of_plane) else np.zeros((2, len(self)))

    def limits(self, chain: Chain, loading: Loading) -> Limits:
        """The limits on the force, in each one's pose and at its slew angle."""
        return Limits(
            chain.machine, chain.posture(self.lengths, stance=self.stance), self.slew[:, None], loading
        )

    def solved(self, limits: Limits) -> Cases:
        """Each with the largest force that its ``limits`` allow in its own direction."""
        offsets = sector_offset(limits.machine, limits.posture, self.direction)[:, None, None]
        return solve_cases(
            limits, offsets, self.side_angle[:, None, None] if limits.loading.coupled else None
        )


@dataclass(frozen=True)
class CasePool:
    """Load cases, each with the pose and force direction that give it."""

    cases: CaseInputs
    loads: Loads

    @classmethod
    def of(cls, cases: Cases, keep: Mask) -> "CasePool":
        """The solved cases that ``keep`` marks, as a flat pool."""
        posture, pose = cases.limits.posture, np.nonzero(keep)[0]
        parts = cases.limits.slew[..., None], cases.direction, cases.lateral, cases.resistance
        slew, direction, lateral, resistance = (np.broadcast_to(values, keep.shape)[keep] for values in parts)
        stance = (
            np.array([posture.plane.swing, posture.plane.downhill]) if posture.plane else posture.lengths[:0]
        )
        inputs = CaseInputs(
            posture.lengths[:, pose], slew, direction, np.arctan2(lateral, resistance), stance[:, pose]
        )
        return cls(inputs, cases.loads[keep])

    @classmethod
    def joined(cls, parts: Sequence["CasePool"]) -> "CasePool":
        """The cases of several pools, one after the other."""
        return cls(
            CaseInputs.joined([part.cases for part in parts]),
            parts[0].loads.joined([part.loads for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.cases)

    def __getitem__(self, index: Any) -> "CasePool":
        return CasePool(self.cases[index], self.loads[index])

    def rounded(self) -> "CasePool":
        """In single precision: half the memory, for cases that are only ranked and never reported."""
        columns = {name: values for name, values in vars(self.loads).items() if name != "level"}
        loads = replace(self.loads, **{name: values.astype(np.float32) for name, values in columns.items()})
        return CasePool(CaseInputs(*(field.astype(np.float32) for field in vars(self.cases).values())), loads)

    def reduced(self) -> "CasePool":
        """Only the cases that can govern a check."""
        return self[can_govern(self.loads)]
