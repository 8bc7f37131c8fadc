"""From one load case to the nearest peak of a load measure, by scipy's SLSQP.

The peak lies where several limits meet, so the largest force is not a smooth function of the pose.
The problem is smooth, though, once the force is a variable too and each limit a constraint.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize

from excasim.arrays import Floats, Points
from excasim.mechanics.chain import Chain
from excasim.mechanics.kinematics import stroke_fractions, stroke_lengths
from excasim.mechanics.limits import Limits, sector_middle, sector_width, turning_limit
from excasim.mechanics.loading import Loading
from excasim.mechanics.statics import bearing_loads, components, solve_cases
from excasim.ring.loads import Loads
from excasim.units import GRAVITY

Measure = Callable[[Loads], Floats]

_STEP = 1e-7
#: Keeps the result on the working side of the edges where the force drops to zero.
_MARGIN = 1e-6


class Climb:
    """The variables: three stroke fractions, slew angle, and W's size, direction and lateral part."""

    def __init__(self, chain: Chain, loading: Loading, measure: Measure, turns: bool) -> None:
        self.chain, self.machine, self.loading, self.measure = chain, chain.machine, loading, measure
        self.turns = turns
        self.force_unit = self.machine.mass * GRAVITY
        self._sense = 0
        self._last: tuple[bytes, Floats, Floats] | None = None

    def _terms(self, x: Floats) -> Floats:
        """The measure, then every constraint (to be at least 0), for the points in x's columns."""
        posture = self.chain.posture(stroke_lengths(self.machine, x[:3]))
        limits = Limits(self.machine, posture, x[3][:, None], self.loading)
        force = self.force_unit * x[4] * np.exp(1j * (x[5] + sector_middle(self.machine, posture)))
        parts = (part[:, None, None] for part in (force.real, force.imag, self.force_unit * x[6]))
        value = self.measure(bearing_loads(*components(limits, *parts)).at(self.loading.level)).ravel()

        along_x, along_y, reserve = (rows[..., 0] for rows in limits.stacked)
        scale = self.force_unit * np.sqrt(1 + along_x**2 + along_y**2)
        left = reserve - along_x * force.real - along_y * force.imag
        if self.loading.coupled:
            left -= limits.stacked_per_lateral[..., 0] * self.force_unit * x[6]
            sideways = self._coupled_margins(limits, force / self.force_unit, x[6])
        else:
            bounds = [np.minimum(b[:, 0] / self.force_unit, 1e3) for b in limits.lateral_bounds(self._sense)]
            sideways = [(bound - x[6]) / (np.abs(bound) + 0.1) for bound in bounds]
        if (cone := self.machine.tool.cone) is not None:
            sideways.append(x[4] * np.cos(x[5]) - math.cos(cone) * np.hypot(x[4], x[6]))
        return np.vstack(
            [value, left / scale, reserve / scale - _MARGIN, limits.zone_margins - _MARGIN, *sideways]
        )

    def _coupled_margins(self, limits: Limits, force: Points, lateral: Floats) -> list[Floats]:
        """What is left of sliding, turning and the cap, with the forces as shares of the machine's weight."""
        normal = limits.total_weight[:, 0] / self.force_unit - force.imag
        margins: list[Floats] = [self.machine.ground.adhesion * normal - np.hypot(force.real, lateral)]
        if limits.takes_lateral:
            turning = self.force_unit * lateral * limits.posture.tip_x / turning_limit(self.machine)
            margins += [1 - turning, 1 + turning]
        if math.isfinite(cap := limits.cap[1]):
            margins.append(cap / self.force_unit - np.hypot(np.abs(force), lateral))
        return margins

    def _linearised(self, x: Floats) -> tuple[Floats, Floats]:
        """Values and slopes, from one batch. The steps point inward, so no stroke is overrun."""
        if self._last is None or self._last[0] != x.tobytes():
            steps = np.where(x > 0.5, -_STEP, _STEP)
            terms = self._terms(np.column_stack([x, x[:, None] + np.diag(steps)]))
            self._last = x.tobytes(), terms[:, 0], (terms[:, 1:] - terms[:, :1]) / steps
        return self._last[1:]

    def run(self, case: Floats) -> Floats:
        """From a case (a row of a Pool) to a better one. The caller solves it anew to be sure."""
        machine, slew, coupled = self.machine, case[3], self.loading.coupled
        limits = Limits(machine, self.chain.posture(case[:3, None]), np.array([[slew]]), self.loading)
        offset = math.remainder(case[4] - sector_middle(machine, limits.posture)[0], math.tau)
        self._sense, self._last = int(limits.sideways_tipping.min(axis=1).argmax()), None
        side_angle = np.full((1, 1, 1), case[5]) if coupled else None
        solved = solve_cases(limits, np.full((1, 1, 1), offset), side_angle)
        forces = solved.resistance.item() / self.force_unit, offset, solved.lateral.item() / self.force_unit
        start = np.r_[stroke_fractions(machine, case[:3]).clip(0, 1), slew, np.nan_to_num(forces)]

        # Where the machine cannot dig, only the pose is free: any pose can be held with W = 0.
        digs, width = bool(start[4]), sector_width(machine)
        turn = math.inf if self.turns and digs else 0
        sector = math.inf if width == math.pi else width
        largest = limits.cap[1] / self.force_unit if digs else 0
        sideways = math.inf if limits.takes_lateral and digs else 0
        low = np.array([0, 0, 0, slew - turn, 0, -sector, -sideways if coupled else 0])
        high = np.array([1, 1, 1, slew + turn, largest, sector, sideways])
        x = start.clip(low, high)
        # Left alone, SLSQP leaps to where its linear model means nothing. So it gets a box, which moves.
        for _ in range(4):
            reach = np.array([0.25, 0.25, 0.25, 0.5, x[4] + 0.1, 0.6, abs(x[6]) + 0.1])
            box = np.maximum(low, x - reach), np.minimum(high, x + reach)
            before, x = x, self._solve(x, *box, digs)
            if np.all(np.abs(x - before) < 0.999 * reach):
                break
        lengths = stroke_lengths(machine, x[:3])
        middle = sector_middle(machine, self.chain.posture(lengths[:, None]))[0]
        return np.r_[lengths, x[3], middle + x[5] if digs else math.nan, math.atan2(x[6], x[4])]

    def _solve(self, start: Floats, low: Floats, high: Floats, constrained: bool) -> Floats:
        def terms(x: Floats) -> tuple[Floats, Floats]:
            return self._linearised(np.nan_to_num(x).clip(low, high))

        scale = -1 / (abs(terms(start)[0][0]) or 1)
        kept = {"type": "ineq", "fun": lambda x: terms(x)[0][1:], "jac": lambda x: terms(x)[1][1:]}
        result = minimize(
            lambda x: scale * terms(x)[0][0],
            start,
            jac=lambda x: scale * terms(x)[1][0],
            method="SLSQP",
            bounds=list(zip(low, high, strict=True)),
            constraints=[kept] if constrained else [],
            options={"maxiter": 25, "ftol": 1e-7},
        )
        return np.nan_to_num(result.x).clip(low, high)
