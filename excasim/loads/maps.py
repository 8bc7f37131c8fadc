"""The working range as an outline, and the largest bearing moment at each place in it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from excasim.arrays import Floats, Points
from excasim.loads.grid import Grid
from excasim.loads.search.corners import corner_directions
from excasim.machine.kinematics import assemble, stroke_grid, stroke_lengths
from excasim.machine.schema import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.datasheet import joint_places
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits
from excasim.mechanics.statics import Cases, solve_cases

_COUNTS = 34, 22, 9  # the boom moves the edge most


def range_outline(machine: Machine, rings: int = 90) -> Points:
    """The boom swings the edge on circles about its foot; on each, the lowest and the highest point."""
    foot = complex(*machine.platform.boom_foot) + 1j * machine.undercarriage.bearing_height
    fractions = stroke_grid(2, 140, 70).reshape(3, 2, -1)
    boom = assemble(machine, stroke_lengths(machine, fractions)).turns["boom"]
    spans = joint_places(machine, fractions) - foot
    radius, angle = np.abs(spans), np.angle(spans / boom) + np.unwrap(np.angle(boom), axis=0)
    sides = []
    for r, a, sign in zip(radius, angle, (1, -1), strict=True):
        # Closer together toward the two ends, where the outline runs along the circles.
        ring = (np.arccos(1 - 2 * (r - r.min()) / (np.ptp(r) or 1)) / np.pi * rings).astype(int)
        order = np.lexsort((sign * a, ring))
        extreme = order[np.unique(ring[order], return_index=True)[1]]
        sides.append(np.array([r[extreme], a[extreme]]))
    low, high = sides[0], sides[1][:, ::-1]
    outer, inner = np.linspace(low[:, -1], high[:, 0], 60).T, np.linspace(high[:, -1], low[:, 0], 30).T
    r, a = np.hstack([low, outer, high, inner])
    return foot + r * np.exp(1j * a)


def _cases(machine: Machine, grid: Grid, loading: Loading, exact: bool) -> Iterator[Cases]:
    chain, lengths = Chain(machine), stroke_lengths(machine, stroke_grid(*_COUNTS).reshape(3, -1))
    if exact:
        corners = np.angle(machine.undercarriage.outline)
        grid = replace(
            grid, slew=tuple(corners[np.argsort(-np.abs(machine.undercarriage.outline), kind="stable")][:2])
        )
    for block in np.array_split(lengths, 40, axis=1):
        limits = Limits(machine, chain.posture(block), np.array([grid.slew]), loading)
        if exact:
            yield solve_cases(limits, *corner_directions(limits))
        else:
            yield solve_cases(limits, grid.offsets(machine)[None, None, :: grid.directions // 360 + 1])


def moment_samples(machine: Machine, grid: Grid, loading: Loading, exact: bool) -> tuple[Points, Floats]:
    """Places of the cutting edge, each with its pose's largest moment.

    ``exact`` takes the force polygon's corners, over the two farthest corners of the supports.
    Otherwise the directions and slew angles are the grid's.
    """
    places, moments = [], []
    for cases in _cases(machine, grid, loading, exact):
        places.append(cases.limits.posture.tip_x + 1j * cases.limits.posture.tip_y)
        moments.append(cases.loads.moment.max(axis=(1, 2)))
    return np.concatenate(places), np.concatenate(moments)
