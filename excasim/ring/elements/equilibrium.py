"""The equilibrium of one-sided Hertz springs with three unknown displacements, for many loads at once.

The springs' energy is convex, so Newton's method finds its one minimum once each step is held to going
downhill. A whole ring and the single free ball of a split ring are both such sets of springs.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from excasim.arrays import Floats, Mask, keep_freed_memory

TOLERANCE = 1e-9
MAX_STEPS = 300
_CASES = 4_000  # solved together
_BLOCK = 12_000  # cases × springs: small enough to stay in the cache


@dataclass(frozen=True)
class SpringState:
    """The state of every spring in every case. Each array has the shape (cases, springs)."""

    #: Negative where the contact is open.
    approach: Floats
    load: Floats
    #: The line of contact: its axial and radial parts.
    sine: Floats
    cosine: Floats
    #: Load ÷ approach, and load ÷ the distance between the groove centres.
    secant: Floats
    swing: Floats


@dataclass(frozen=True)
class Springs:
    """Arrays with one entry a spring. Pairs on a first axis are axial, then radial."""

    exponent: float
    stiffness: Floats
    #: How many equal springs each entry stands for.
    count: Floats
    #: 1 ÷ the distance between the groove centres; 0 for a roller, whose line of contact does not turn.
    bend: Floats
    #: The unit vector of the line of contact as made: (2, springs).
    normal: Floats
    #: How far clearance or preload has moved the centres from there: (2, springs).
    offset: Floats
    #: How far each unknown moves them: (2, 3, springs).
    motion: Floats

    def hardening(self, approach: Floats) -> Floats:
        """approach^(exponent − 1), by the far quicker square root for balls."""
        return np.sqrt(approach) if self.exponent == 1.5 else approach ** (self.exponent - 1)

    def state(self, shift: Floats) -> SpringState:
        """Each contact's approach, load and direction when one ring is displaced by ``shift``."""
        x, z = shift @ self.motion[0] + self.offset[0], shift @ self.motion[1] + self.offset[1]
        sine, cosine = self.normal[0] + self.bend * x, self.normal[1] + self.bend * z
        stretch = np.sqrt(sine * sine + cosine * cosine)
        # √(X² + Z²) − A, arranged so that a tiny approach is not the difference of two large numbers.
        approach = (x * (sine + self.normal[0]) + z * (cosine + self.normal[1])) / (stretch + 1)
        closed = np.maximum(approach, 0)
        secant = self.stiffness * self.hardening(closed)
        load, shrink = secant * closed, 1 / stretch
        return SpringState(approach, load, sine * shrink, cosine * shrink, secant, load * shrink * self.bend)

    @cached_property
    def _sums(self) -> tuple[Floats, ...]:
        x, z = self.motion.transpose(0, 2, 1)
        xx, xz, zz = (a[:, :, None] * b[:, None, :] for a, b in ((x, x), (x, z), (z, z)))
        parts = x, z, xx, xz + xz.transpose(0, 2, 1), zz
        return tuple(self.count[:, None] * part.reshape(len(x), -1) for part in parts)

    def force(self, state: SpringState) -> Floats:
        """What the springs carry, per unknown: (cases, 3)."""
        return (state.load * state.sine) @ self._sums[0] + (state.load * state.cosine) @ self._sums[1]

    def tangent(self, state: SpringState) -> Floats:
        """∂force/∂shift: (cases, 3, 3)."""
        _, _, xx, xz, zz = self._sums
        along = self.exponent * state.secant - state.swing
        axial, radial = along * state.sine, along * state.cosine
        total = (axial * state.sine) @ xx + (axial * state.cosine) @ xz + (radial * state.cosine) @ zz
        return (total + state.swing @ (xx + zz)).reshape(-1, 3, 3)

    def states(self, shift: Floats) -> Iterator[SpringState]:
        """The states of many cases, in blocks that are small enough to stay in the processor's cache."""
        step = max(1, _BLOCK // len(self.count))
        return (self.state(shift[start : start + step]) for start in range(0, max(len(shift), 1), step))

    def response(self, shift: Floats) -> tuple[Floats, ...]:
        """The springs' stored energy, force and tangent stiffness at each shift."""
        parts = [
            (
                (state.load * state.approach) @ self.count / (self.exponent + 1),
                self.force(state),
                self.tangent(state),
            )
            for state in self.states(shift)
        ]
        return tuple(map(np.concatenate, zip(*parts, strict=True)))

    def solve(self, loads: Floats) -> tuple[Floats, Mask]:
        """The shifts that balance loads of shape (cases, 3), and which cases converged."""
        keep_freed_memory()
        parts = [_newton(self, loads[start : start + _CASES]) for start in range(0, len(loads), _CASES)]
        return np.concatenate([shift for shift, _ in parts]), np.concatenate([done for _, done in parts])


def _newton(springs: Springs, loads: Floats) -> tuple[Floats, Mask]:
    size = np.abs(loads).max(axis=1)
    result, converged = np.zeros_like(loads), np.zeros(len(loads), dtype=bool)
    shift, scale = _first_guess(springs, loads, size)
    # Per case: the last accepted point with its energy, force and tangent, and the share of a step to try.
    case, damping = np.arange(len(loads)), np.ones(len(loads))
    energy, force, tangent = springs.response(shift)
    for _ in range(MAX_STEPS):
        error = np.abs(force - scale[:, None] * loads[case]).max(axis=1)
        reach = np.abs(shift).max(axis=1) + np.abs(springs.offset).max()
        stiffness = np.trace(tangent, axis1=1, axis2=2)
        rounding = np.finfo(float).eps * stiffness * reach  # the force of the shift's last digit
        done = (scale == 1) & (error <= TOLERANCE * size[case] + rounding)
        result[case], converged[case] = shift, done
        if done.all():
            break
        scale = np.where(error < 0.05 * scale * size[case], np.maximum(scale / 5, 1), scale)
        case, shift, scale, damping, energy, force, tangent, reach, stiffness = (
            values[~done]
            for values in (case, shift, scale, damping, energy, force, tangent, reach, stiffness)
        )
        target = scale[:, None] * loads[case]
        residual = target - force
        # Where few springs touch the tangent is singular; this keeps a step within reach.
        guard = 1e-3 * np.abs(residual).max(axis=1) / reach + 1e-14 * stiffness
        step = np.linalg.solve(tangent + guard[:, None, None] * np.eye(3), residual[..., None])[..., 0]
        step *= (damping * np.minimum(1, reach / np.abs(step).max(axis=1)))[:, None]

        new_energy, new_force, new_tangent = springs.response(shift + step)
        # Close to the solution the energy's change is lost in rounding, but its slope is not.
        slope, new_slope = (np.sum((f - target) * step, axis=1) for f in (force, new_force))
        change = new_energy - energy - np.sum(target * step, axis=1)
        good = (change < 1e-4 * slope) | (np.abs(new_slope) < -0.5 * slope) | (new_slope < 0)
        shift[good] += step[good]
        energy[good], force[good], tangent[good] = (
            new_energy[good],
            new_force[good],
            new_tangent[good],
        )
        damping = np.where(good, np.minimum(1, damping * 4), damping / 4)
    return result, converged


def _first_guess(springs: Springs, loads: Floats, size: Floats) -> tuple[Floats, Floats]:
    """A shift from springs taken as linear; and by how much to raise the load at first.

    Under a load that is tiny beside the clearance, the ring would creep along the curved edge of its
    play for thousands of steps. So such a case starts at a higher load, which is lowered in stages.
    """
    lines = np.einsum("as,aus->us", springs.normal, springs.motion)
    weights = springs.count * springs.stiffness
    shift = loads @ np.linalg.pinv(lines * weights @ lines.T / 2)
    play = np.maximum(0, -np.sum(springs.normal * springs.offset, axis=0)).max()
    loaded = size > 0
    scale = np.ones_like(size)
    scale[loaded] = np.maximum(1, weights.sum() * (play / 30) ** springs.exponent / size[loaded])

    approach = np.maximum(shift[loaded] @ lines, 0)
    work = scale[loaded] * np.sum(loads[loaded] * shift[loaded], axis=1)
    factor = (work / ((springs.hardening(approach) * approach * approach) @ weights)) ** (
        1 / springs.exponent
    )
    shift[loaded] *= (factor + play / approach.max(axis=1, initial=0))[:, None]
    return shift, scale
