"""The real load cases of any poses of one machine under one loading: those at the corners of their force polygons."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from excasim.arrays import Floats, Indices, Mask
from excasim.loads.pool import CaseInputs, CasePool
from excasim.loads.search.corners import corner_directions, within_sector
from excasim.machine.model import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_offset
from excasim.mechanics.statics import Cases, solve_cases

#: How many poses are solved at once.
_BLOCK = 1500


class Poses(NamedTuple):
    """Poses to try. The last axis of each array runs over them, or broadcasts to their number."""

    #: Of the three cylinders, in m.
    lengths: Floats
    slew: Floats
    #: The swing angle and the downhill direction, in rad.
    stance: Floats
    #: The lateral force, as the share that ``corner_directions`` takes: 0 for none, and negative to the left.
    sides: Floats

    @classmethod
    def of(cls, cases: CaseInputs) -> "Poses":
        """The poses of these cases."""
        return cls(cases.lengths, cases.slew, cases.stance, np.sign(cases.side_angle))

    @classmethod
    def joined(cls, groups: Sequence["Poses"]) -> "Poses":
        """The poses of several groups, one after the other. Each group has as many as it has slew angles."""
        spread = (
            [np.broadcast_to(part, (*part.shape[:-1], len(group.slew))) for part in group] for group in groups
        )
        return cls(*(np.concatenate(parts, axis=-1) for parts in zip(*spread, strict=True)))


class Sampler:
    """Turns poses into the cases that the peak search compares."""

    def __init__(self, machine: Machine, loading: Loading, convex: bool) -> None:
        """Unless the measures are ``convex``, points on the sides of each polygon are taken too."""
        self.machine = machine
        self.chain = Chain(machine)
        self.loading = loading
        self.mirrors = _mirrors(machine)
        self._between = 0 if convex else 3

    def cases(self, poses: Poses) -> CasePool:
        """The real cases at the corners of each pose's polygon."""
        return self.numbered_cases(poses)[0]

    def cases_of_each(self, groups: Sequence[Poses]) -> list[CasePool]:
        """The same for several groups of poses, which are solved together."""
        if not groups:
            return []
        pool, pose = self.numbered_cases(Poses.joined(groups))
        bounds = np.searchsorted(pose, np.cumsum([0, *(len(group.slew) for group in groups)]))
        return [pool[start:stop] for start, stop in pairwise(bounds)]

    def numbered_cases(self, poses: Poses, also: CaseInputs | None = None) -> tuple[CasePool, Indices]:
        """The same, with the number of each case's pose. Each is ``also`` tried in the direction of one case."""
        slew, mirrored = self.folded(poses.slew)
        poses = poses._replace(slew=slew, sides=poses.sides * mirrored)
        if also is not None:
            also = replace(also, side_angle=also.side_angle * mirrored)
        pools, numbers = [], []
        for start in range(0, len(slew), _BLOCK):
            block = slice(start, start + _BLOCK)
            cases, distinct = self._solved(
                Poses(*(part[..., block] for part in poses)), None if also is None else also[block]
            )
            pools.append(CasePool.of(cases, distinct))
            numbers.append(start + np.nonzero(distinct)[0])
        return CasePool.joined(pools), np.concatenate(numbers)

    def solved_again(self, cases: CaseInputs) -> tuple[CasePool, Indices]:
        """The same for these cases: the corners of each one's pose, and its own direction."""
        return self.numbered_cases(Poses.of(cases), also=cases)

    def turned_to(self, slews: tuple[float, ...], cases: CaseInputs) -> CaseInputs:
        """These cases once at each of the slew angles, leaving out angles that give the same loads."""
        angles = np.unique(self.folded(np.array(slews))[0].round(12))
        return CaseInputs.joined([replace(cases, slew=np.full(len(cases), angle)) for angle in angles])

    def folded(self, slew: Floats) -> tuple[Floats, Floats]:
        """Map each slew angle to the smallest one that gives the same loads, by the undercarriage's symmetry.

        Also returns −1 where that makes the case a mirror image, whose lateral force points the other way,
        and +1 elsewhere.
        """
        sideways, lengthways = self.mirrors
        if self.machine.is_spatial:
            # The upper part is not its own mirror image, so only a half turn changes nothing.
            return slew % (math.pi if sideways and lengthways else math.tau), np.ones_like(slew)
        turn = np.exp(1j * slew)
        folded = np.arctan2(
            abs(turn.imag) if sideways else turn.imag, abs(turn.real) if lengthways else turn.real
        )
        mirrored = (sideways & (turn.imag < 0)) != (lengthways & (turn.real < 0))
        return folded % math.tau, np.where(mirrored, -1.0, 1.0)

    def _solved(self, poses: Poses, also: CaseInputs | None) -> tuple[Cases, Mask]:
        """The candidates of each pose, and which of them are not mere padding."""
        posture = self.chain.posture(poses.lengths, stance=poses.stance)
        limits = Limits(self.machine, posture, poses.slew[:, None], self.loading)
        offsets, side_angles = corner_directions(limits, self._between, poses.sides[:, None])
        if also is not None:
            offset = sector_offset(self.machine, limits.posture, also.direction)
            extra, side_angle = within_sector(limits, offset, also.side_angle * self.loading.coupled)
            offsets = np.concatenate([offsets, extra[:, None, None]], axis=-1)
            if side_angles is not None:
                side_angles = np.concatenate([side_angles, side_angle[:, None, None]], axis=-1)
        # The first candidate is the one without a force. It is the only one where the machine cannot dig.
        distinct = ~(np.isnan(offsets) | limits.idle[..., None])
        distinct[..., 0] = True
        return solve_cases(limits, offsets, side_angles), distinct


def _mirrors(machine: Machine) -> tuple[bool, bool]:
    """Whether the undercarriage is the same left and right, and front and back."""
    corners = np.array(machine.undercarriage.outline)
    sideways, lengthways = (
        bool(np.abs(corners[:, None] - image).min(axis=0).max() < 1e-12)
        for image in (corners.conj(), -corners.conj())
    )
    return sideways, lengthways and machine.undercarriage.centre_of_mass[0] == 0
