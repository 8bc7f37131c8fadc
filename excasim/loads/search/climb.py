"""Local optimisation from a load case to the nearest peak of a measure.

The largest force in a pose is set by whichever limit is reached first. As a function of the pose it has a
kink wherever another limit takes over, and peaks lie on those kinks, where gradient methods stall. So the
force is made a variable beside the pose, and each limit becomes a constraint. That problem is smooth.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from excasim.arrays import Floats, Indices, Points
from excasim.cases import LEVELS, Loads
from excasim.loads.pool import CaseInputs
from excasim.loads.search import optimiser
from excasim.machine.kinematics import stroke_fractions, stroke_lengths
from excasim.machine.model import Machine
from excasim.mechanics.chain import Chain, Posture
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import (
    Limits,
    sector_middle,
    sector_offset,
    sector_width,
    turning_limit,
)
from excasim.mechanics.plane import swing_range
from excasim.mechanics.statics import loads_of
from excasim.units import GRAVITY

#: A number for each load case, whose largest value is wanted.
Measure = Callable[[Loads], Floats]
Item = TypeVar("Item")

#: The columns of the optimiser's variables: three stroke fractions, the slew angle, and the three parts of the
#: force, in which the limits are linear: along the middle of the tool's sector, across it, and out of the plane.
#: Forces are shares of the machine's weight.
STROKES, SLEW, ALONG, ACROSS, LATERAL = slice(0, 3), 3, 4, 5, 6
#: Out of the plane, the swing angle and the downhill direction follow.
SWING, DOWNHILL = 7, 8
_STEP = 1e-7  # for the slopes
#: The force drops to zero at the edge of the digging zone, and where the weights alone use up a limit.
#: Climbs stay this far inside those edges.
_MARGIN = 1e-6
#: A climb without a lateral force starts with this share of its force to one side. Where the loads grow to
#: both sides alike, it would otherwise find no slope, and stay in the dip between two peaks.
_ASIDE = 0.03


class Climb(NamedTuple):
    """What one climb goes up, and from where."""

    measure: Measure
    case: CaseInputs
    loading: Loading
    #: Whether the slew angle is free.
    turns: bool


class Climbs:
    """Many climbs on one machine, each from its own case and up its own measure.

    Their loadings may differ in their level, and so in the cap on the force, but in nothing else.
    """

    def __init__(self, chain: Chain, climbs: Sequence[Climb]) -> None:
        self.chain = chain
        self.machine = chain.machine
        self.loading = loading = climbs[0].loading
        self.force_unit = self.machine.mass * GRAVITY
        self._turns = np.array([climb.turns for climb in climbs])
        self._measures, self._measure_of = _numbered(climb.measure for climb in climbs)
        loadings, loading_of = _numbered(climb.loading for climb in climbs)
        self._levels = np.array([LEVELS.index(each.level) for each in loadings])[loading_of]

        self.cases = cases = CaseInputs.joined([climb.case for climb in climbs])
        posture = chain.posture(cases.lengths, stance=cases.stance)
        offsets = sector_offset(self.machine, posture, cases.direction)
        resistance, lateral, self._caps = np.empty((3, len(cases)))
        for number, each in enumerate(loadings):
            limits, own = Limits(self.machine, posture, cases.slew[:, None], each), loading_of == number
            solved = cases.solved(limits)
            resistance[own], lateral[own] = solved.resistance.ravel()[own], solved.lateral.ravel()[own]
            self._caps[own] = limits.cap[1] / self.force_unit
        self._takes_lateral = limits.takes_lateral
        if loading.coupled and limits.takes_lateral:
            lateral = np.where(np.abs(lateral) < _ASIDE * resistance / 100, _ASIDE * resistance, lateral)
        self._start = np.column_stack(
            [
                *stroke_fractions(self.machine, cases.lengths).clip(0, 1),
                cases.slew,
                resistance * np.cos(np.nan_to_num(offsets)) / self.force_unit,
                resistance * np.sin(np.nan_to_num(offsets)) / self.force_unit,
                lateral / self.force_unit,
                *cases.out_of_plane,
            ]
        )
        # A lateral force that is added on top keeps its side, and only its size is a variable.
        self._sides = np.where(loading.coupled | (self._start[:, LATERAL] >= 0), 1.0, -1.0)
        self._start[:, LATERAL] *= self._sides
        # Where the machine cannot dig, only the pose is free: any pose can be held with W = 0.
        self._digs = resistance > 0
        # A bounded lateral force keeps the sense in which it starts.
        self._senses = limits.sideways_tipping.min(axis=1).argmax(axis=0).ravel()

    def run(self) -> CaseInputs:
        """Run all climbs, and return their end points.

        An end point may break a limit slightly, so the caller must solve it again before using its loads.
        """
        start = self._start
        digs = self._digs
        width = sector_width(self.machine)
        low, high = np.zeros_like(start), np.zeros_like(start)
        high[:, STROKES] = 1
        turn = np.where(digs & self._turns, math.inf, 0)
        low[:, SLEW], high[:, SLEW] = start[:, SLEW] - turn, start[:, SLEW] + turn
        high[digs, ALONG] = math.inf
        low[digs, ALONG] = -math.inf if width == math.pi else 0
        high[digs, ACROSS] = math.inf if width else 0
        low[:, ACROSS] = -high[:, ACROSS]
        high[digs, LATERAL] = math.inf if self._takes_lateral else 0
        if self.loading.coupled:
            low[:, LATERAL] = -high[:, LATERAL]
        if self.machine.is_spatial:
            low[:, SWING], high[:, SWING] = swing_range(self.machine)
            high[:, DOWNHILL] = math.inf if self.machine.ground.slope else 0
            low[:, DOWNHILL] = -high[:, DOWNHILL]
        # The longest single step of each variable. A large force may take a step as large as itself.
        reach = np.tile([0.25, 0.25, 0.25, 0.5, 0.1, 0.1, 0.1, 0.5, 0.8][: start.shape[1]], (len(start), 1))
        reach[:, [ALONG, ACROSS]] += np.hypot(start[:, [ALONG]], start[:, [ACROSS]])
        reach[:, LATERAL] += np.abs(start[:, LATERAL])

        x = optimiser.maximise(self._values_and_slopes, start, low, high, reach).T
        lengths = stroke_lengths(self.machine, x[STROKES])
        direction = np.arctan2(x[ACROSS], x[ALONG]) + sector_middle(self.machine, self._posture(x))
        side_angle = np.arctan2(x[LATERAL], np.hypot(x[ALONG], x[ACROSS]))
        side_angle[np.abs(side_angle) < 1e-4] = 0  # rounding noise, where the best lateral force is zero
        return CaseInputs(lengths, x[SLEW], np.where(digs, direction, np.nan), side_angle, x[SWING:])

    def values(self, loads: Loads, climbs: Indices) -> Floats:
        """Each case's value by the measure of the climb with that number."""
        values, which = np.empty(len(climbs)), self._measure_of[climbs]
        for index in np.unique(which):
            (own,) = np.nonzero(which == index)
            values[own] = self._measures[index](loads[own])
        return values

    def _posture(self, x: Floats) -> Posture:
        stance = x[SWING:] if self.machine.is_spatial else None
        return self.chain.posture(stroke_lengths(self.machine, x[STROKES]), stance=stance)

    def _values_and_slopes(self, x: Floats, climbs: Indices) -> tuple[Floats, Floats]:
        """The measure and constraints at ``x``, with their slopes by finite differences.

        All points are evaluated in one batch. The steps point toward mid-stroke, so that no stroke is overrun.
        """
        count, size = x.shape
        steps = np.where(x > 0.5, -_STEP, _STEP)
        points = x[:, None] + steps[:, None] * np.eye(size + 1, size, -1)
        terms = self._terms(points.reshape(-1, size).T, np.repeat(climbs, size + 1))
        terms = terms.reshape(-1, count, size + 1).swapaxes(0, 1)
        return terms[..., 0], (terms[..., 1:] - terms[..., :1]) / steps[:, None]

    def _terms(self, x: Floats, climbs: Indices) -> Floats:
        """The measure, then every constraint, for the points in the columns of ``x``."""
        posture = self._posture(x)
        limits = Limits(self.machine, posture, x[SLEW][:, None], self.loading)
        in_plane = (x[ALONG] + 1j * x[ACROSS]) * np.exp(1j * sector_middle(self.machine, posture))
        lateral, whole = x[LATERAL] * self._sides[climbs], self.loading.coupled
        if posture.plane and self.machine.tool.hangs:
            lateral, whole = x[ALONG] * np.tan(np.arcsin(posture.plane.gravity[2])), True
        force = (self.force_unit * part[:, None, None] for part in (in_plane.real, in_plane.imag, lateral))
        loads = replace(loads_of(limits, *force)[:, 0, 0], level=self._levels[climbs])
        value = self.values(loads, climbs)

        per_x, per_y, reserve = (rows[..., 0] for rows in limits.stacked)
        reserve = reserve / self.force_unit
        left = reserve - per_x * in_plane.real - per_y * in_plane.imag
        if whole:
            left -= limits.stacked_per_lateral[..., 0] * lateral
            others = self._coupled_margins(limits, in_plane, lateral)
        else:
            bounds = limits.lateral_bounds(self._senses[climbs])
            bounds = [np.minimum(bound[:, 0] / self.force_unit, 1e3) for bound in bounds]
            others = [(bound - x[LATERAL]) / (np.abs(bound) + 0.1) for bound in bounds]
            if posture.plane:
                others.append(self._sliding_margin(limits, in_plane, 0 * lateral))
                if self.machine.slew.holding_torque and self.loading.lateral == "bounded":
                    others.append(1 - loads.torque / self.machine.slew.holding_torque)
        if (cone := self.machine.tool.cone) is not None:
            others.append(x[ALONG] - math.cos(cone) * np.hypot(np.abs(in_plane), x[LATERAL]))
        caps = self._caps[climbs]
        others.append(np.where(np.isfinite(caps), caps - np.hypot(np.abs(in_plane), whole * lateral), 1))
        # Bring the limits to a like size, so that the optimiser weighs them alike.
        scale = np.sqrt(1 + per_x**2 + per_y**2)
        constraints = np.vstack(
            [left / scale, reserve / scale - _MARGIN, limits.zone_margins - _MARGIN, *others]
        )
        return np.vstack([value, np.where(self._digs[climbs], constraints, 1)])

    def _sliding_margin(self, limits: Limits, in_plane: Points, lateral: Floats) -> Floats:
        pull_x, normal, pull_z = (part[:, 0] / self.force_unit for part in limits.on_ground)
        grip = self.machine.ground.adhesion * (normal - in_plane.imag)
        return grip - np.hypot(in_plane.real + pull_x, lateral + pull_z)

    def _coupled_margins(self, limits: Limits, in_plane: Points, lateral: Floats) -> list[Floats]:
        """The margins against sliding and turning. Forces are shares of the machine's weight."""
        margins = [self._sliding_margin(limits, in_plane, lateral)]
        if limits.takes_lateral and limits.posture.plane is None:  # otherwise it is among the half-planes
            turning = self.force_unit * lateral * limits.posture.tip_x / turning_limit(self.machine)
            margins += [1 - turning, 1 + turning]
        return margins


def _numbered(items: Iterable[Item]) -> tuple[list[Item], Indices]:
    """The distinct items, and for each item its place among those."""
    places: dict[Item, int] = {}
    numbers = [places.setdefault(item, len(places)) for item in items]
    return list(places), np.array(numbers)


def peak_near(machine: Machine, loading: Loading, case: CaseInputs, measure: Measure) -> float:
    """The measure at the peak that one climb reaches from ``case``."""
    chain = Chain(machine)
    end = Climbs(chain, [Climb(measure, case, loading, turns=True)]).run()
    return float(measure(end.solved(end.limits(chain, loading)).loads).max())
