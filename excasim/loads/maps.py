"""The working range as an outline, and the largest bearing moment at each place in it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from excasim.arrays import Floats, Points
from excasim.loads.grid import Grid
from excasim.loads.search.corners import corner_directions
from excasim.machine.kinematics import assemble, stroke_grid, stroke_lengths
from excasim.machine.model import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.datasheet import joint_places
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits
from excasim.mechanics.plane import stances_of
from excasim.mechanics.statics import Cases, solve_cases

_COUNTS = 34, 22, 9  # the boom moves the edge most


def range_outline(machine: Machine, rings: int = 120) -> Points:
    """The outline of the working range: the lowest and highest point of the edge on each circle about the boom's foot.

    The edge's paths under the arm's and the bucket's strokes are cut with each circle, so that the points lie
    on the circles exactly and the outline is smooth.
    """
    foot = machine.platform.foot + 1j * machine.undercarriage.bearing_height
    fractions = stroke_grid(2, 45, 45)[:, :: machine.boom_sense]  # the lowered boom first
    boom = assemble(machine, stroke_lengths(machine, fractions)).turns["boom"]
    spans = joint_places(machine, fractions) - foot
    radius = np.abs(spans)
    angle = np.unwrap(np.unwrap(np.angle(spans / boom), axis=2), axis=1) + np.unwrap(np.angle(boom), axis=0)
    # Closer together toward the two ends, where the outline runs along the circles.
    shares = (1 - np.cos(np.linspace(0.01, np.pi - 0.01, rings))) / 2
    sides = []
    for r, a, extreme in zip(radius, angle, (np.nanmin, np.nanmax), strict=True):
        circles = r.min() + np.ptp(r) * shares
        (r0, r1), (a0, a1) = (
            (np.r_[v[:-1].ravel(), v.T[:-1].ravel()], np.r_[v[1:].ravel(), v.T[1:].ravel()]) for v in (r, a)
        )
        along = (circles[:, None] - r0) / np.where(r1 == r0, 1e-12, r1 - r0)
        crossings = np.where((along >= 0) & (along <= 1), a0 + along * (a1 - a0), np.nan)
        sides.append(np.array([circles, extreme(crossings, axis=1)]))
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
    for block in np.array_split(lengths, 8, axis=1):
        for stance in stances_of(machine, (0.0,)).T:
            limits = Limits(
                machine, chain.posture(block, stance=stance[:, None]), np.array([grid.slew]), loading
            )
            if exact:
                yield solve_cases(limits, *corner_directions(limits))
            else:
                yield solve_cases(limits, grid.offsets(machine)[None, None, :: grid.directions // 360 + 1])


def moment_samples(machine: Machine, grid: Grid, loading: Loading, exact: bool) -> tuple[Points, Floats]:
    """Places of the cutting edge, each with its pose's largest moment.

    ``exact`` takes the force polygon's corners, over the two farthest corners of the supports.
    Otherwise the directions and slew angles are the grid's. The boom is not swung.
    """
    places, moments = [], []
    for cases in _cases(machine, grid, loading, exact):
        places.append(cases.limits.posture.tip_x + 1j * cases.limits.posture.tip_y)
        moments.append(cases.loads.moment.max(axis=(1, 2)))
    return np.concatenate(places), np.concatenate(moments)
