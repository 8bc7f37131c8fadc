"""From a work cycle to the loads over time."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicSpline

from excasim.arrays import Floats, Indices, Points
from excasim.errors import InputError
from excasim.loads.duty.cycle import Cycle, Phase, Waypoint
from excasim.loads.duty.downhill import in_any_direction
from excasim.loads.duty.history import History
from excasim.machine.assembly import zone_margins
from excasim.machine.kinematics import Assembly, assemble, edge_poses, lengths_for_edge, stroke_lengths
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.chain import Chain, Posture
from excasim.mechanics.dynamics import Dynamics, Motion
from excasim.mechanics.levels import Loading, rated_force
from excasim.mechanics.limits import Limits, sector_middle, sector_width
from excasim.mechanics.plane import require_swing
from excasim.mechanics.statics import solve_cases
from excasim.reading.yaml_tree import KeyPath, dotted

SAMPLES = 100  # in each phase
_OUTSIDE = 0.02  # of a phase: a path that was laid along the working zone's edge strays that long
NUDGE = 1e-4  # of a phase's progress, for its derivatives
#: No lateral force. Any cylinder may be closed while the others move, and then holds up to its port relief.
_LOADING = Loading("none", held=DRIVES)

Place = Callable[[KeyPath, str], str]


def minimum_jerk(share: Floats) -> tuple[Floats, Floats, Floats]:
    """The minimum-jerk law, which starts and ends without speed or acceleration; and its two derivatives."""
    s = share
    return s**3 * (10 - 15 * s + 6 * s**2), 30 * s**2 * (1 - s) ** 2, 60 * s * (1 - s) * (1 - 2 * s)


def joint_derivatives(near: Assembly, turn: Floats) -> tuple[Floats, Floats]:
    """The first and second derivatives of the five angles of ``Motion`` by a phase's progress.

    ``near`` has the poses a NUDGE before, at and after each sample on its first axis. The phase slews by ``turn``.
    """
    before, middle, after = np.moveaxis(np.unwrap(near.angles, axis=1), 1, 0)
    slope, curve = (after - before) / (2 * NUDGE), (after - 2 * middle + before) / NUDGE**2
    return np.concatenate([slope, turn[None]]), np.concatenate([curve, 0 * turn[None]])


def resisting_offset(machine: Machine, posture: Posture, heading: Points) -> Floats:
    """The direction against the edge's heading, from the middle of the tool's sector and kept inside it."""
    offset = np.angle(-heading * np.exp(-1j * sector_middle(machine, posture)))
    return offset.clip(-sector_width(machine), sector_width(machine))


def waypoint_lengths(machine: Machine, point: Waypoint) -> Floats:
    """The three cylinder lengths in m, from a waypoint's strokes or its reach, height and bucket angle."""
    if point.strokes:
        return stroke_lengths(machine, np.array(point.strokes))
    return lengths_for_edge(machine, np.array([[point.reach], [point.height], [point.bucket_angle]]))[:, 0]


def _lengths_along(machine: Machine, start: Floats, phase: Phase, progress: Floats) -> Floats:
    if phase.path is None:
        end = waypoint_lengths(machine, phase.to) if phase.to else start
        return start[:, None] + np.outer(end - start, progress)
    poses = edge_poses(machine, np.column_stack([start, *(waypoint_lengths(machine, p) for p in phase.path)]))
    poses[2] = np.unwrap(poses[2])
    steps = np.linalg.norm(np.diff(poses) * [[1], [1], [machine.bucket.length]], axis=0) + 1e-9
    knots = np.r_[0, np.cumsum(steps)] / steps.sum()
    return lengths_for_edge(machine, CubicSpline(knots, poses, axis=1, bc_type="natural")(progress))


@dataclass(frozen=True)
class _Course:
    """A cycle's movement, which is the same wherever downhill is. The last axis of each array runs over the samples."""

    chain: Chain
    cycle: Cycle
    time: Floats
    span: Floats
    lengths: Floats
    motion: Motion
    #: Where the cutting edge is going; the share of the possible force that resists it; and the cap on that, in N.
    heading: Points
    dig: Floats
    cap: Floats
    phases: tuple[tuple[str, float], ...]
    notes: tuple[str, ...]

    def history(self, samples: Indices, downhill: Floats) -> History:
        """The loads at these samples, each with its own downhill direction from the tracks' front."""
        machine, motion = self.chain.machine, self.motion[samples]
        slew, digs = motion.angles[4], self.dig[samples] > 0
        if machine.is_spatial:
            stance = np.broadcast_arrays(self.cycle.swing, downhill - slew, machine.ground.slope)
            motion = replace(motion, stance=np.array(stance))
        digging = np.zeros(len(samples), dtype=complex)
        if digs.any():
            digging[digs] = self._digging(samples[digs], downhill[digs])
        return History(
            self.cycle.name,
            self.time[samples],
            self.span[samples],
            self.lengths[:, samples],
            slew,
            motion.rates[4],
            motion.payload,
            digging,
            Dynamics(self.chain, motion).components(digging),
            self.phases,
            notes=self.notes,
            stance=motion.stance,
        )

    def _limits(self, samples: Indices, downhill: Floats | float) -> Limits:
        slew = self.motion.angles[4, samples]
        stance = np.array(np.broadcast_arrays(self.cycle.swing, downhill - slew))
        posture = self.chain.posture(self.lengths[:, samples], self.motion.payload[samples], stance)
        return Limits(self.chain.machine, posture, slew[:, None], _LOADING)

    def _digging(self, samples: Indices, downhill: Floats) -> Points:
        """The force against the edge's heading, or as near to that as the tool allows."""
        machine, limits = self.chain.machine, self._limits(samples, downhill)
        offset = resisting_offset(machine, limits.posture, self.heading[samples])
        cases = solve_cases(limits, offset[:, None, None])
        size = np.minimum(self.dig[samples] * cases.resistance.ravel(), self.cap[samples])
        return size * np.exp(1j * cases.direction.ravel())

    def overloaded_time(self, downhill: float | None) -> float:
        """For how long a limit fails under the weights alone, in s: in this downhill direction, or in any.

        A limit's reserve is a + b cos d + c sin d in the direction d, so its least is a − √(b² + c²).
        """

        def reserve(direction: float) -> Floats:
            return self._limits(np.arange(len(self.time)), direction).stacked.reserve[..., 0]

        least: Floats
        if downhill is None:
            ahead, left, behind = map(reserve, (0, math.pi / 2, math.pi))
            mean = (ahead + behind) / 2
            least = mean - np.hypot(ahead - mean, left - mean)
        else:
            least = reserve(downhill)
        return float((least.min(axis=0) <= 0) @ self.span)


def simulate(
    machine: Machine, cycle: Cycle, place: Place = lambda path, text: f"{dotted(path)}: {text}"
) -> History:
    """The loads over one cycle. ``place`` words a fault at a key of the cycle's file.

    On a slope without a given downhill direction, the samples are those of the direction that wears the ring
    most, and the history's ``envelope`` covers every direction.
    """
    try:
        require_swing(machine, cycle.swing)
    except InputError as error:
        raise InputError(place(("swing",), str(error).removeprefix("swing: "))) from None
    course, downhill = _course_of(machine, cycle, place), cycle.downhill if machine.ground.slope else 0.0
    count = len(course.time)
    if downhill is None:
        history = in_any_direction(course.history, count, machine.undercarriage.width)
    else:
        history = course.history(np.arange(count), np.full(count, downhill))
    if beyond := course.overloaded_time(downhill):
        drive = ", or a cylinder or the slewing drive" if machine.ground.slope else ", or a cylinder"
        warning = f"For {beyond:.1f} s of the cycle the machine would tip{drive} could not hold the load."
        return replace(history, warnings=(warning,))
    return history


def _course_of(machine: Machine, cycle: Cycle, place: Place) -> _Course:
    chain, shares = Chain(machine), (np.arange(SAMPLES) + 0.5) / SAMPLES
    progress, speed, acceleration = minimum_jerk(shares)
    carries = machine.tool.cone is None  # a hammer or a ripper carries nothing
    full = chain.soil_capacity if cycle.payload is None else cycle.payload * carries
    try:
        first = at = waypoint_lengths(machine, cycle.start)
    except ValueError as error:
        raise InputError(place(("start",), str(error))) from None
    clock, slew, fill, parts, starts = 0.0, 0.0, 0.0, [], []
    for index, phase in enumerate(cycle.phases):
        if phase.dig and machine.tool.hangs:
            raise InputError(place(("phases", index, "dig"), f"a {machine.tool.kind} cannot dig; remove it"))
        around = (progress.clip(NUDGE, 1 - NUDGE) + np.array([[-NUDGE], [0], [NUDGE]])).ravel()
        try:
            everywhere = _lengths_along(machine, at, phase, np.r_[progress, around, 1])
        except ValueError as error:
            raise InputError(place(("phases", index), str(error))) from None
        lengths, near, at = (
            everywhere[:, :SAMPLES],
            everywhere[:, SAMPLES:-1].reshape(3, 3, -1),
            everywhere[:, -1],
        )
        turn = 0.0 if phase.slew is None else phase.slew - slew
        gain = 0.0 if phase.fill is None else phase.fill - fill

        assembly = assemble(machine, near)
        slope, curve = joint_derivatives(assembly, np.full(SAMPLES, turn))
        parts.append(
            {
                "time": clock + shares * phase.time,
                "span": np.full(SAMPLES, phase.time / SAMPLES),
                "lengths": lengths,
                "angles": np.vstack([assemble(machine, lengths).angles, slew + turn * progress]),
                "rates": slope * speed / phase.time,
                "accelerations": (curve * speed**2 + slope * acceleration) / phase.time**2,
                "payload": full * (fill + gain * progress),
                "heading": assembly.pivots["tip"][2] - assembly.pivots["tip"][0],
                "dig": np.full(SAMPLES, phase.dig),
                "cap": np.full(SAMPLES, rated_force(machine) if phase.up_to else math.inf),
            }
        )
        starts.append((phase.name, clock))
        clock, slew, fill = clock + phase.time, slew + turn, fill + gain

    notes = []
    if not np.allclose(at, first, atol=1e-3) or abs(math.remainder(slew, math.tau)) > 1e-3 or fill > 1e-3:
        notes.append(
            "The cycle does not end as it starts. The time and revolutions of the way back are not counted."
        )
    columns = {name: np.hstack([part[name] for part in parts]) for name in parts[0]}
    angles, rates, accelerations, payload = map(columns.pop, ("angles", "rates", "accelerations", "payload"))
    motion = Motion(angles, rates, accelerations, payload)
    return _Course(chain, cycle, motion=motion, phases=tuple(starts), notes=tuple(notes), **columns)


def idle_digs(machine: Machine, cycle: Cycle, history: History) -> Iterator[tuple[int, str]]:
    """Each digging phase that does not get its force, by its index, with the cause and the remedy."""
    for index in (index for index, phase in enumerate(cycle.phases) if phase.dig):
        samples = slice(index * SAMPLES, (index + 1) * SAMPLES)
        reach, height, _ = edge_poses(machine, history.lengths[:, samples])
        if (outside := np.mean(zone_margins(machine, reach, height).min(axis=0, initial=0) < 0)) > _OUTSIDE:
            yield (
                index,
                f"for {outside:.0%} of this phase the edge is outside working_zone, where no force acts; "
                "move the path or the zone",
            )
        elif not history.digging[samples].any():
            yield (
                index,
                "this phase gets no force, since the machine tips or a cylinder yields there; move its path",
            )
