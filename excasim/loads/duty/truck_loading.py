"""The default work cycle, fitted to any machine: fill the bucket, slew 90° to a truck, dump, return."""

import math
from contextlib import suppress

import numpy as np

from excasim.arrays import Floats
from excasim.errors import InputError
from excasim.loads.duty.cycle import Cycle, Phase, Waypoint
from excasim.loads.duty.simulate import idle_digs, simulate, waypoint_lengths
from excasim.machine.assembly import zone_margins
from excasim.machine.kinematics import edge_poses, stroke_grid, stroke_lengths
from excasim.machine.model import Machine
from excasim.machine.schema import WorkingZone
from excasim.mechanics.chain import Chain
from excasim.mechanics.limits import Limits, force_cap
from excasim.mechanics.plane import levelled
from excasim.mechanics.rating import LIFTING, rated_loads
from excasim.units import GRAVITY

#: The edge's reach and height as shares of the greatest reach, and the bucket's angle in degrees:
#: at the start of the cut, in it, at its end, over the truck, and emptied.
POSES = {
    "backhoe": (
        (0.8, -0.08, -70),
        (0.62, -0.2, -115),
        (0.45, -0.1, -165),
        (0.55, 0.4, -175),
        (0.72, 0.33, -60),
    ),
    "shovel": ((0.6, 0.0, -10), (0.75, 0.08, 0), (0.85, 0.3, 25), (0.8, 0.6, 20), (0.7, 0.35, -60)),
}
SLEW_ANGLE = math.pi / 2
TORQUE_SHARE = 0.9  # of the slew torque, to leave some for friction


def _moved_between(values: Floats, low: float | None, high: float | None, margin: float) -> Floats:
    """The values shifted, and if need be drawn together, so that they lie a ``margin`` inside these bounds.

    A cut that keeps its shape still enters and leaves the ground steeply, which is when it loads the ring most.
    """
    low, high = -math.inf if low is None else low, math.inf if high is None else high
    margin = min(margin, (high - low) / 6)
    extent = min(float(np.ptp(values)), high - low - 2 * margin)
    first = np.clip(values.min(), low + margin, high - margin - extent)
    return first + (values - values.min()) * extent / np.ptp(values)


def nearest_waypoints(machine: Machine) -> list[Waypoint]:
    """For each of POSES, the nearest that this machine can take."""
    fractions = 0.04 + 0.92 * stroke_grid(21, 21, 21).reshape(3, -1)
    reach, height, angle = edge_poses(machine, stroke_lengths(machine, fractions))
    size, poses, points = np.abs(reach).max(), POSES[machine.attachment], []
    places = size * np.array([complex(x, y) for x, y, _ in poses])
    outside = np.zeros((len(poses), len(reach)))
    if not machine.tool.hangs:  # the first three poses dig, which the machine does only inside its zone
        zone, cut = machine.working_zone, places[:3]
        cut.real = _moved_between(cut.real, zone.min_reach, zone.max_reach, 0.02 * size)
        cut.imag = _moved_between(cut.imag, zone.floor, zone.max_height, 0.02 * size)
        outside[:3] = zone_margins(machine, reach, height).min(axis=0, initial=1) < 0.002
    for place, penalty, (*_, degrees) in zip(places, outside, poses, strict=True):
        miss = np.abs((reach + 1j * height - place) / size) ** 2 + penalty
        best = np.argmin(miss + 0.03 * np.abs(np.exp(1j * angle) - np.exp(1j * math.radians(degrees))) ** 2)
        bucket = math.radians(round(math.degrees(angle[best])))
        points.append(
            Waypoint(reach=round(reach[best], 3), height=round(height[best], 3), bucket_angle=bucket)
        )
        try:
            waypoint_lengths(machine, points[-1])
        except ValueError:  # an arm that swings past the boom's line
            points[-1] = Waypoint(strokes=tuple(fractions[:, best].round(3)))
    return points


def _hook_load(machine: Machine, points: list[Waypoint]) -> float:
    """The largest hanging load that is rated at every pose of the cycle, at any slew angle."""
    lengths = np.column_stack([waypoint_lengths(machine, point) for point in points])
    slews = np.radians([np.arange(0, 360, 15)])
    rated = rated_loads(Limits(machine, Chain(machine).posture(lengths), slews, LIFTING))
    return min(float(rated.min()), force_cap(machine)[1] / GRAVITY)


def _in_tenths(seconds: float) -> float:
    return math.ceil(seconds * 10 - 1e-9) / 10


def truck_loading(machine: Machine) -> Cycle:
    """The default cycle. Its times are estimates for the machine's mass, slowed to suit any slew speed and torque."""
    slope, machine = machine.ground.slope, levelled(machine)
    start, deep, filled, raised, emptied = points = nearest_waypoints(machine)
    pace = (machine.mass / 20e3) ** 0.2
    payload = _hook_load(machine, points) if machine.tool.hangs else Chain(machine).soil_capacity

    def cycle(dig: Phase, slew_time: float) -> Cycle:
        slew_time = _in_tenths(slew_time)
        phases = (
            dig,
            Phase(name="lift", time=round(2.5 * pace, 1), to=raised),
            Phase(name="slew", time=slew_time, slew=SLEW_ANGLE),
            Phase(name="dump", time=round(2.5 * pace, 1), to=emptied, fill=0),
            Phase(name="return", time=slew_time, to=start, slew=0),
        )
        return Cycle(format=1, name="truck loading (default)", payload=payload, start=start, phases=phases)

    # The minimum-jerk law peaks at 15/8 of its mean speed.
    slew_time = max(4 * pace, 15 / 8 * SLEW_ANGLE / (machine.slew.speed or math.inf))
    dig = Phase(name="dig", time=round(6 * pace, 1), to=filled, fill=1)
    if not machine.tool.hangs:  # an operator digs until a limit stops the bucket
        dig = dig.model_copy(update={"dig": 1.0, "up_to": "rated_force"})
    # Where the curve leaves the working range or zone, the cut is straight, or else the cylinders move in step.
    for path in ((deep, filled), *[(filled,)] * (machine.working_zone != WorkingZone())):
        with suppress(InputError):
            tried = cycle(dig.model_copy(update={"to": None, "path": path}), slew_time)
            if not any(idle_digs(machine, tried, simulate(machine, tried))):
                dig = tried.phases[0]
                break
    if machine.slew.torque:
        slew_time = _in_tenths(slew_time)
        history = simulate(machine, cycle(dig, slew_time))
        slewing = history.loads[history.slew_rate != 0]
        # On a slope, gravity takes its part of the torque first.
        left = TORQUE_SHARE * machine.slew.torque - math.sin(slope) * slewing.moment.max()
        slew_time *= max(1, math.sqrt(slewing.torque.max() / max(left, 0.2 * machine.slew.torque)))
    return cycle(dig, slew_time)
