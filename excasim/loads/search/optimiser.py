"""Sequential quadratic programming for many small problems at once.

This is the method of scipy's SLSQP (Kraft, 1988). scipy solves one problem at a time, and the time then
goes into evaluating the machine on tiny arrays. Here all the problems take each step together, so that one
evaluation serves them all. Each step is still solved by scipy, as non-negative least squares.
"""

from collections.abc import Callable

import numpy as np
from scipy.optimize import nnls

from excasim.arrays import Floats, Indices, Mask

#: From points (problems, variables) and the numbers of their problems to values (problems, 1 + constraints)
#: and slopes (problems, 1 + constraints, variables). The first value is the objective. The others are
#: constraints, each kept while it is at least 0.
Evaluate = Callable[[Floats, Indices], tuple[Floats, Floats]]

MAX_STEPS = 40
#: Of the objective's value at the start: a problem is solved once a step promises less than this.
TOLERANCE = 1e-7
#: It is solved too after this many steps in a row that gain less than ten times that, as on a kink.
_CALM_STEPS = 3
_SHORTEST_STEP = 0.01  # as a share of the proposed one
_STEPS_BACK = 3


def maximise(evaluate: Evaluate, start: Floats, low: Floats, high: Floats, reach: Floats) -> Floats:
    """The local maximum near each row of ``start``, within ``low`` and ``high``.

    No step moves a variable farther than its ``reach``, beyond which the slopes would mean nothing.
    A problem that does not converge ends where it has got to, which may break a constraint slightly.

    >>> def in_a_circle(x, _):  # the largest x + y with x² + y² ≤ 1
    ...     values = np.stack([x.sum(axis=1), 1 - (x**2).sum(axis=1)], axis=1)
    ...     return values, np.stack([np.ones_like(x), -2 * x], axis=1)
    >>> ones = np.ones((1, 2))
    >>> maximise(in_a_circle, np.array([[0.9, 0.1]]), -ones, ones, ones).round(3).tolist()
    [[0.707, 0.707]]
    """
    x = start.clip(low, high)
    active = np.arange(len(start))  # the problems that are not solved yet
    values, slopes = evaluate(x, active)
    scale = np.ones_like(values)
    scale[:, 0] = 1 / np.where(values[:, 0] == 0, 1, np.abs(values[:, 0]))
    values, slopes = values * scale, slopes * scale[..., None]

    curvature = np.tile(np.eye(x.shape[1]), (len(x), 1, 1))
    step = np.zeros_like(x)
    share = np.ones(len(x))  # how much of its step each problem tries
    multipliers, penalties = np.zeros_like(values[:, 1:]), np.zeros_like(values[:, 1:])
    calm = np.zeros(len(x), dtype=int)  # how many steps in a row have changed next to nothing

    def steps_of(problems: Indices) -> tuple[Floats, Floats]:
        box = np.maximum(low - x, -reach)[problems], np.minimum(high - x, reach)[problems]
        return _steps(curvature[problems], values[problems], slopes[problems], *box)

    moved = active
    for _ in range(MAX_STEPS):
        # Each problem that has just moved gets a new step. The others try a shorter share of their last.
        step[moved], multipliers[moved] = steps_of(moved)
        penalties[moved] = np.maximum(multipliers[moved], (penalties[moved] + multipliers[moved]) / 2)
        share[moved] = 1
        gain = np.sum(slopes[:, 0] * step, axis=1)
        broken = _penalty(values, penalties)
        # A step that promises a loss is rounding: the problem is as near its peak as it can get.
        unsolved = (np.abs(gain) + broken > TOLERANCE) & (gain + broken > 0) & step.any(axis=1)
        active = active[(unsolved & (calm < _CALM_STEPS))[active]]
        if not len(active):
            break

        trial = (x + share[:, None] * step).clip(low, high)[active]
        new_values, new_slopes = evaluate(trial, active)
        new_values, new_slopes = new_values * scale[active], new_slopes * scale[active, :, None]
        achieved = (
            new_values[:, 0] - _penalty(new_values, penalties[active]) - (values[:, 0] - broken)[active]
        )
        promised = (share * (gain + broken))[active]
        good: Mask = (achieved > 0.1 * promised) | (share[active] <= _SHORTEST_STEP)
        # A parabola through the two ends of a poor step says how much of it to try next.
        missed = promised - achieved
        shorter = np.divide(0.5 * promised, missed, out=np.ones(len(missed)), where=missed > np.abs(promised))
        share[active] *= np.where(good, 1, shorter.clip(0.1, 0.5))

        moved = active[good]
        calm[moved] = np.where(np.abs(achieved[good]) < 10 * TOLERANCE, calm[moved] + 1, 0)
        weights = np.c_[np.ones(len(moved)), multipliers[moved]]
        change = np.einsum("pc,pcv->pv", weights, slopes[moved] - new_slopes[good])
        curvature[moved] = _updated(curvature[moved], trial[good] - x[moved], change)
        x[moved], values[moved], slopes[moved] = trial[good], new_values[good], new_slopes[good]

    # A problem may have stopped just outside a constraint. It takes the shortest way back, whatever that costs.
    active = np.arange(len(x))
    for _ in range(_STEPS_BACK):
        active = active[values[active, 1:].min(axis=1) < -TOLERANCE]
        if not len(active):
            break
        slopes[active, 0], curvature[active] = 0, np.eye(x.shape[1])
        x[active] += steps_of(active)[0]
        values[active], slopes[active] = evaluate(x[active], active)
    return x


def _penalty(values: Floats, penalties: Floats) -> Floats:
    """What each problem's broken constraints count against its objective."""
    return np.sum(penalties * np.maximum(-values[:, 1:], 0), axis=1)


def _steps(
    curvature: Floats, values: Floats, slopes: Floats, low: Floats, high: Floats
) -> tuple[Floats, Floats]:
    """The steps d that maximise g·d − d·B·d/2 within the linearised constraints, and those constraints' multipliers.

    With B = L Lᵀ and y = Lᵀ d − L⁻¹ g, this asks for the shortest y that keeps G y ≥ h. Lawson and Hanson
    (Solving Least Squares Problems, chapter 23) turn that into non-negative least squares.
    A problem whose constraints contradict each other gets no step.
    """
    count, size = low.shape
    free = high > low
    identity = np.broadcast_to(np.eye(size), curvature.shape)
    rows = np.concatenate([slopes[:, 1:], identity, -identity], axis=1) * free[:, None]
    room = np.concatenate([values[:, 1:], -low, high], axis=1)
    inverse = np.linalg.inv(
        np.linalg.cholesky(np.where(free[:, None] & free[..., None], curvature, identity))
    )
    unconstrained = inverse @ (slopes[:, 0] * free)[..., None]
    normals = inverse @ rows.swapaxes(1, 2)
    systems = np.concatenate([normals, -room[:, None] - unconstrained.swapaxes(1, 2) @ normals], axis=1)

    # Columns of one length take the solver fewer trials.
    lengths = np.sqrt(np.sum(systems**2, axis=1)) + 1e-300
    systems /= lengths[:, None]

    target = np.eye(size + 1)[-1]
    solutions = np.zeros_like(room)
    for index in range(count):
        try:
            solutions[index] = nnls(systems[index], target)[0]
        except RuntimeError:  # scipy gave up on it
            systems[index] = np.nan
    residuals = (systems @ solutions[..., None])[..., 0] - target
    solved = residuals[:, -1:] < -1e-12
    factor = -1 / np.where(solved, residuals[:, -1:], -1)
    steps = (inverse.swapaxes(1, 2) @ ((residuals[:, :-1] * factor)[..., None] + unconstrained))[..., 0]
    multipliers = solved * solutions * factor / lengths
    return np.where(solved, steps.clip(low, high), 0), multipliers[:, : values.shape[1] - 1]


def _updated(curvature: Floats, step: Floats, change: Floats) -> Floats:
    """The BFGS update from a step and the change of slope over it. Powell's damping keeps it positive definite."""
    pushed = (curvature @ step[..., None])[..., 0]
    expected = np.sum(step * pushed, axis=1, keepdims=True) + 1e-300
    found = np.sum(step * change, axis=1, keepdims=True)
    trust = 0.8 * expected / np.maximum(expected - found, 0.8 * expected)
    change = trust * change + (1 - trust) * pushed
    found = np.maximum(np.sum(step * change, axis=1, keepdims=True), 0.2 * expected)
    updated = (
        curvature
        + change[..., None] * (change / found)[:, None]
        - pushed[..., None] * (pushed / expected)[:, None]
    )
    # A little of the identity keeps rounding from making it singular.
    return updated + 1e-10 * np.trace(updated, axis1=1, axis2=2)[:, None, None] * np.eye(step.shape[1])
