"""From a work cycle to the loads over time."""

import math
from collections.abc import Callable

import numpy as np
from scipy.interpolate import CubicSpline

from excasim.arrays import Floats, Points
from excasim.errors import InputError
from excasim.loads.duty.cycle import Cycle, Phase, Waypoint
from excasim.loads.duty.history import History
from excasim.machine.kinematics import assemble, lengths_at, reach_angles, stroke_fractions, stroke_lengths
from excasim.machine.schema import DRIVES, Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.dynamics import Dynamics, Motion
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_middle, sector_width
from excasim.mechanics.statics import solve_cases
from excasim.reading.yaml_tree import KeyPath, dotted

SAMPLES = 100  # in each phase
_NUDGE = 1e-4  # of a phase's progress, for its derivatives

Place = Callable[[KeyPath, str], str]


def _progress(share: Floats) -> tuple[Floats, Floats, Floats]:
    """The minimum-jerk law, which starts and ends without speed or acceleration; and its two derivatives."""
    s = share
    return s**3 * (10 - 15 * s + 6 * s**2), 30 * s**2 * (1 - s) ** 2, 60 * s * (1 - s) * (1 - 2 * s)


def edge_poses(machine: Machine, lengths: Floats) -> Floats:
    """Reach, height and bucket angle at cylinder lengths."""
    assembly = assemble(machine, lengths)
    tip = assembly.pivots["tip"] + 1j * machine.undercarriage.bearing_height
    return np.array([tip.real, tip.imag, np.angle(assembly.turns["bucket"])])


def _lengths_for(machine: Machine, poses: Floats) -> Floats:
    """The inverse of ``edge_poses``. Raises ValueError at the first pose that is out of reach."""
    reach, height, angle = poses
    pivot = (
        reach
        + 1j * (height - machine.undercarriage.bearing_height)
        - machine.bucket.length * np.exp(1j * angle)
    )
    boom, arm = reach_angles(machine, pivot)
    lengths = lengths_at(machine, np.array([boom, arm, angle - boom - arm]))
    outside = ~(np.abs(stroke_fractions(machine, lengths) - 0.5) <= 0.5 + 1e-3)
    if outside.any():
        sample = outside.any(axis=0).argmax()
        raise ValueError(
            f"'{machine.name}' cannot bring its edge to reach {reach[sample] * 1e3:.0f} mm, height "
            f"{height[sample] * 1e3:.0f} mm with the bucket at {math.degrees(angle[sample]):.0f}°: the "
            f"{DRIVES[outside[:, sample].argmax()]} cylinder runs out of stroke; move the point or turn the bucket"
        )
    return lengths


def waypoint_lengths(machine: Machine, point: Waypoint) -> Floats:
    """The three cylinder lengths in m, from a waypoint's strokes or its reach, height and bucket angle."""
    if point.strokes:
        return stroke_lengths(machine, np.array(point.strokes))
    return _lengths_for(machine, np.array([[point.reach], [point.height], [point.bucket_angle]]))[:, 0]


def _lengths_along(machine: Machine, start: Floats, phase: Phase, progress: Floats) -> Floats:
    if phase.path is None:
        end = waypoint_lengths(machine, phase.to) if phase.to else start
        return start[:, None] + np.outer(end - start, progress)
    poses = edge_poses(machine, np.column_stack([start, *(waypoint_lengths(machine, p) for p in phase.path)]))
    poses[2] = np.unwrap(poses[2])
    steps = np.linalg.norm(np.diff(poses) * [[1], [1], [machine.bucket.length]], axis=0) + 1e-9
    knots = np.r_[0, np.cumsum(steps)] / steps.sum()
    return _lengths_for(machine, CubicSpline(knots, poses, axis=1, bc_type="natural")(progress))


def _digging(chain: Chain, lengths: Floats, slew: Floats, payload: Floats, heading: Points) -> Points:
    """The largest force against the edge's heading, or as near to that as the tool allows."""
    machine = chain.machine
    posture = chain.posture(lengths, payload)
    offset = np.angle(-heading * np.exp(-1j * sector_middle(machine, posture)))
    offsets = offset.clip(-sector_width(machine), sector_width(machine))[:, None, None]
    cases = solve_cases(Limits(machine, posture, slew[:, None], Loading("none")), offsets)
    return (cases.resistance * np.exp(1j * cases.direction)).ravel()


def simulate(
    machine: Machine, cycle: Cycle, place: Place = lambda path, text: f"{dotted(path)}: {text}"
) -> History:
    """``place`` words a fault at a key of the cycle's file."""
    chain, shares = Chain(machine), (np.arange(SAMPLES) + 0.5) / SAMPLES
    progress, speed, acceleration = _progress(shares)
    full = chain.soil_capacity if cycle.payload is None else cycle.payload
    try:
        first = at = waypoint_lengths(machine, cycle.start)
    except ValueError as error:
        raise InputError(place(("start",), str(error))) from None
    clock, slew, fill, parts, starts = 0.0, 0.0, 0.0, [], []
    for index, phase in enumerate(cycle.phases):
        if phase.dig and machine.tool.hangs:
            raise InputError(place(("phases", index, "dig"), f"a {machine.tool.kind} cannot dig; remove it"))
        around = (progress.clip(_NUDGE, 1 - _NUDGE) + np.array([[-_NUDGE], [0], [_NUDGE]])).ravel()
        try:
            everywhere = _lengths_along(machine, at, phase, np.r_[progress, around, 1])
        except ValueError as error:
            raise InputError(place(("phases", index), str(error))) from None
        lengths, near, at = (
            everywhere[:, :SAMPLES],
            everywhere[:, SAMPLES:-1].reshape(3, 3, -1),
            everywhere[:, -1],
        )
        swing = 0.0 if phase.slew is None else phase.slew - slew
        gain = 0.0 if phase.fill is None else phase.fill - fill

        assembly = assemble(machine, near)
        before, middle, after = np.moveaxis(np.unwrap(assembly.angles, axis=1), 1, 0)
        slope = np.vstack([(after - before) / (2 * _NUDGE), np.full(SAMPLES, swing)])
        curve = np.vstack([(after - 2 * middle + before) / _NUDGE**2, np.zeros(SAMPLES)])
        motion = Motion(
            angles=np.vstack([assemble(machine, lengths).angles, slew + swing * progress]),
            rates=slope * speed / phase.time,
            accelerations=(curve * speed**2 + slope * acceleration) / phase.time**2,
            payload=full * (fill + gain * progress),
        )
        digging = np.zeros(SAMPLES, dtype=complex)
        if phase.dig:
            heading = assembly.pivots["tip"][2] - assembly.pivots["tip"][0]
            digging = phase.dig * _digging(chain, lengths, motion.angles[4], motion.payload, heading)
        times, spans = clock + shares * phase.time, np.full(SAMPLES, phase.time / SAMPLES)
        loads = Dynamics(chain, motion).components(digging)
        parts.append(
            (times, spans, lengths, motion.angles[4], motion.rates[4], motion.payload, digging, loads)
        )
        starts.append((phase.name, clock))
        clock, slew, fill = clock + phase.time, slew + swing, fill + gain

    notes, warnings = [], []
    if not np.allclose(at, first, atol=1e-3) or abs(math.remainder(slew, math.tau)) > 1e-3 or fill > 1e-3:
        notes.append("The cycle does not end as it starts: the way back counts neither time nor turns.")
    time, span, lengths, angle, rate, payload, digging, loads = (
        np.hstack(part) for part in zip(*parts, strict=True)
    )
    if beyond := Limits(machine, chain.posture(lengths, payload), angle[:, None]).overloaded[:, 0] @ span:
        warnings.append(
            f"For {beyond:.1f} s of the cycle the machine would tip, or a cylinder could not hold the load."
        )
    return History(
        cycle.name,
        time,
        span,
        lengths,
        angle,
        rate,
        payload,
        digging,
        loads,
        tuple(starts),
        notes=tuple(notes),
        warnings=tuple(warnings),
    )
