"""The real load cases of any poses of one machine under one loading: those at the corners of their force polygons."""

import math

import numpy as np

from excasim.arrays import Floats
from excasim.loads.pool import Pool
from excasim.loads.search.corners import corner_directions, within_sector
from excasim.machine.kinematics import stroke_lengths
from excasim.machine.schema import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_offset
from excasim.mechanics.statics import solve_cases

#: How many poses are solved at once.
_BLOCK = 250


class Sampler:
    """Turns poses into the cases that the peak search compares."""

    def __init__(self, machine: Machine, loading: Loading, convex: bool) -> None:
        """Unless the measures are ``convex``, points on the sides of each polygon are taken too."""
        self.machine = machine
        self.chain = Chain(machine)
        self.loading = loading
        self.mirrors = _mirrors(machine)
        self._between = 0 if convex else 3

    def sample(self, fractions: Floats, slew: Floats, sides: Floats, stance: Floats) -> Pool:
        """The corner cases of many poses, solved in blocks to keep the arrays small."""
        lengths = stroke_lengths(self.machine, fractions)
        slew, mirrored = self.folded(slew)
        sides = (sides * mirrored)[:, None]
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(slew), _BLOCK))
        return Pool.joined(
            [
                self.corner_cases(lengths[:, block], slew[block], stance[:, block], sides[block])
                for block in blocks
            ]
        )

    def folded(self, slew: Floats) -> tuple[Floats, Floats]:
        """Map each slew angle to the smallest one that gives the same loads, by the undercarriage's symmetry.

        Also returns −1 where that makes the case a mirror image, whose lateral force points the other way,
        and +1 elsewhere.
        """
        sideways, lengthways = self.mirrors
        if (
            self.machine.is_spatial
        ):  # the upper part is not its own mirror image, so only a half turn changes nothing
            return slew % (math.pi if sideways and lengthways else math.tau), np.ones_like(slew)
        turn = np.exp(1j * slew)
        folded = np.arctan2(
            abs(turn.imag) if sideways else turn.imag, abs(turn.real) if lengthways else turn.real
        )
        mirrored = (sideways & (turn.imag < 0)) != (lengthways & (turn.real < 0))
        return folded % math.tau, np.where(mirrored, -1.0, 1.0)

    def corner_cases(
        self,
        lengths: Floats,
        slew: Floats,
        stance: Floats,
        sides: Floats | float = 0.0,
        also: Floats | None = None,
    ) -> Pool:
        """The real cases at the corners of each pose's polygon, with the lateral force to these ``sides``.

        ``also`` holds one more direction and side angle for each pose.
        """
        limits = Limits(self.machine, self.chain.posture(lengths, stance=stance), slew[:, None], self.loading)
        offsets, side_angles = corner_directions(limits, self._between, sides)
        if also is not None:
            offset = sector_offset(self.machine, limits.posture, also[:, 0])
            extra, side_angle = within_sector(limits, offset, also[:, 1] * self.loading.coupled)
            offsets = np.concatenate([offsets, extra[:, None, None]], axis=-1)
            if side_angles is not None:
                side_angles = np.concatenate([side_angles, side_angle[:, None, None]], axis=-1)
        distinct = ~np.isnan(offsets) | (np.arange(offsets.shape[-1]) == 0)
        return Pool.of(solve_cases(limits, offsets, side_angles), distinct)


def _mirrors(machine: Machine) -> tuple[bool, bool]:
    """Whether the undercarriage is the same left and right, and front and back."""
    corners = np.array(machine.undercarriage.outline)
    sideways, lengthways = (
        bool(np.abs(corners[:, None] - image).min(axis=0).max() < 1e-12)
        for image in (corners.conj(), -corners.conj())
    )
    return sideways, lengthways and machine.undercarriage.centre_of_mass[0] == 0
