"""The directions in which the set of possible digging forces has its corners."""

import math

import numpy as np

from excasim.arrays import Floats
from excasim.mechanics.limits import Limits, force_cap, sector_middle, sector_width


@np.errstate(divide="ignore", invalid="ignore")
def corner_offsets(limits: Limits, between: int = 0) -> Floats:
    """Directions, from the middle of the tool's sector, with the shape (poses, slew angles, candidates).

    Each limit's line is cut down by all the others to its side of the polygon, and by the cap on |W|.
    The sides' ends are the corners. ``between`` more points on each side, and as many again round the
    circle, serve measures that are not convex and arcs of the cap. The first candidate is NaN, which
    stands for no force: for a hook or a cone that is a corner too. So are those that are not needed.
    """
    x, y, reserve = limits.stacked
    normal = x + 1j * y
    size = np.abs(normal)
    normal, distance = normal / size, reserve / size
    foot, along = normal * distance, 1j * normal

    # Line i at foot + t·along keeps limit j while t·slope ≤ room.
    relative = np.conj(normal)[None] * normal[:, None]
    slope, room = -relative.imag, distance[None] - distance[:, None] * relative.real
    crossing = room / slope
    chord = np.sqrt(force_cap(limits.machine)[1] ** 2 - distance**2)
    high = np.minimum(np.where(slope > 1e-12, crossing, np.inf).min(axis=1), chord)
    low = np.maximum(np.where(slope < -1e-12, crossing, -np.inf).max(axis=1), -chord)
    is_side = (low <= high) & np.isfinite(high - low) & ~limits.idle

    capped = math.isfinite(force_cap(limits.machine)[1])
    # Without a cap each side starts where the one before it ends.
    steps = np.linspace(1, 0, between + 2)[: None if capped else -1, None, None, None]
    points = np.where(is_side, foot + (low + steps * (high - low)) * along, np.nan).reshape(-1, *limits.shape)
    offsets = np.angle(points * np.exp(-1j * sector_middle(limits.machine, limits.posture))[:, None])

    width = sector_width(limits.machine)
    count = 1 if width == 0 else 17 if capped or between else 9 if width < math.pi else 0
    spread = np.broadcast_to(np.linspace(-width, width, count)[:, None, None], (count, *limits.shape))
    inside = np.where(np.abs(offsets) <= width, offsets, np.nan)
    return np.moveaxis(np.concatenate([np.full((1, *limits.shape), np.nan), spread, inside]), 0, -1)
