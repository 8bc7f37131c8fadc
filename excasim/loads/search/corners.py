"""The directions in which the set of possible digging forces has its corners.

Each limit, such as a cylinder's pressure or a tipping line, is linear in the force. In one pose the forces
that keep all limits therefore form a polygon. The bearing's load components are linear in the force too, so
any convex measure of them is largest at a corner, and only the corners need to be tried.
"""

import math

import numpy as np

from excasim.arrays import Floats, Points
from excasim.mechanics.limits import Limits, sector_middle, sector_width, turning_limit

_ARC_POINTS = 17
_CONE_POINTS = 9


@np.errstate(divide="ignore", invalid="ignore")
def corner_directions(
    limits: Limits, between: int = 0, lateral_share: Floats | float = 0.0
) -> tuple[Floats, Floats | None]:
    """The force directions worth trying in each pose: those of the force polygon's corners.

    Returns the offsets from the middle of the tool's sector and the side angles, in rad, both shaped
    (poses, slew angles, candidates). The side angles are None unless the lateral force is coupled.

    An offset of NaN stands for no force. The first candidate is always NaN, because zero force is a corner
    for a hook or a cone. Candidates that a pose does not need are NaN as well.

    ``between`` adds that many points on each side of the polygon, for measures that are not convex. Evenly
    spaced directions are added then too, and also where a cap on |W| rounds the polygon off.

    With a coupled lateral force the possible forces form a solid. The polygon is then the slice through it
    at the lateral force that ``_lateral_force`` gives for ``lateral_share``.
    """
    machine, cap = limits.machine, limits.cap[1]
    lateral = _lateral_force(limits, lateral_share)
    radius = np.sqrt(cap**2 - lateral**2)
    points = _polygon_points(limits, lateral, radius, between)
    offsets = np.angle(points * np.exp(-1j * sector_middle(machine, limits.posture))[:, None])

    width = sector_width(machine)
    if width == 0:
        count = 1
    elif math.isfinite(cap) or between:
        count = _ARC_POINTS
    else:
        count = _CONE_POINTS if width < math.pi else 0
    around = np.r_[np.nan, np.linspace(-width, width, count)]
    around = np.broadcast_to(around[:, None, None], (count + 1, *limits.shape))
    offsets = np.moveaxis(
        np.concatenate([around, np.where(np.abs(offsets) <= width, offsets, np.nan)]), 0, -1
    )
    if not limits.loading.coupled:
        return offsets, None
    sizes = np.concatenate([np.broadcast_to(radius, around.shape), np.abs(points)])
    return within_sector(limits, offsets, np.moveaxis(np.nan_to_num(np.arctan2(lateral, sizes)), 0, -1))


def _lateral_force(limits: Limits, share: Floats | float) -> Floats:
    """A share of ±1 is the most that the machine bears alone, and ±2 the most with any force in the plane.

    The two differ where the edge is high or deep. There a small lateral force tips the machine, unless the
    force in the plane holds it down; then only turning and sliding bound it.
    """
    if not (limits.loading.coupled and limits.takes_lateral):
        return np.zeros(limits.shape)
    turning = turning_limit(limits.machine) / np.abs(limits.posture.tip_x)[:, None]
    most = np.minimum(turning, limits.machine.ground.adhesion * limits.total_weight)
    alone, most = (np.minimum(force, 0.9 * limits.cap[1]) for force in (limits.lateral_force, most))
    within = np.clip(share, -1, 1)
    return within * alone + (share - within) * (most - alone)


def within_sector(limits: Limits, offsets: Floats, side_angles: Floats) -> tuple[Floats, Floats]:
    """The nearest directions in which the tool can take a force. A hammer's must lie in its cone."""
    width = sector_width(limits.machine)
    if limits.machine.tool.cone is not None:
        side_angles = side_angles.clip(-width, width)
        room = np.arccos(np.minimum(math.cos(width) / np.cos(side_angles), 1))
        return offsets.clip(-room, room), side_angles
    return offsets.clip(-width, width), side_angles


def _polygon_points(limits: Limits, lateral: Floats, radius: Floats, between: int) -> Points:
    """Wx + iWy along the polygon's sides, with the candidates on the first axis; NaN where a pose has fewer.

    Each limit is a line, which all the other limits and the circle of ``radius`` cut down to one side.
    """
    x, y, reserve = limits.stacked
    if limits.loading.coupled:
        reserve = reserve - limits.stacked_per_lateral * lateral
    size = np.sqrt(x * x + y * y)
    x, y, distance = x / size, y / size, reserve / size

    # The point (x + iy)(distance + it) is on a line for every t. It keeps another limit while t·slope ≤ room.
    chord = np.sqrt(radius**2 - distance**2)
    low, high = -chord, chord
    for other_x, other_y, other_distance in zip(x, y, distance, strict=True):
        slope = other_y * x - other_x * y
        crossing = (other_distance - distance * (other_x * x + other_y * y)) / slope
        high = np.minimum(high, np.where(slope > 1e-12, crossing, np.inf))
        low = np.maximum(low, np.where(slope < -1e-12, crossing, -np.inf))
    is_side = (low <= high) & np.isfinite(high - low) & ~limits.idle

    # Each side starts where the one before it ends, so one end of each is enough, unless the other is on the circle.
    steps = np.linspace(1, 0, between + 2)[:, None, None, None]
    wanted = (is_side & ((steps > 0) | (low == -chord))).reshape(-1, *limits.shape)
    along = (low + steps * (high - low)).reshape(wanted.shape)
    # Few of the lines are sides. Those come first, and what no pose needs is cut off.
    rows = np.argsort(~wanted, axis=0, kind="stable")[: wanted.sum(axis=0).max()]
    x, y, distance = (np.take_along_axis(part, rows % len(part), axis=0) for part in (x, y, distance))
    points = (x + 1j * y) * (distance + 1j * np.take_along_axis(along, rows, axis=0))
    return np.where(np.take_along_axis(wanted, rows, axis=0), points, np.nan)
