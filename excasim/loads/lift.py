"""Rated lift capacity after ISO 10567, with the load at the bucket's pin, on level ground and without boom swing."""

import math
from dataclasses import dataclass

import numpy as np

from excasim.arrays import Floats
from excasim.machine.kinematics import lengths_at, reach_angles, stroke_fractions
from excasim.machine.schema import DRIVES, Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits
from excasim.mechanics.plane import levelled
from excasim.mechanics.statics import allowed_forces
from excasim.units import GRAVITY

#: The share of each limit that may be rated.
RATED = dict.fromkeys(DRIVES, 0.87) | {"tipping": 0.75}
STEP = 1.5


@dataclass(frozen=True)
class Lift:
    """One entry of the chart, in m and kg. A limit is a cylinder's name, or tipping."""

    height: float
    radius: float
    front: float
    front_limit: str
    side: float
    side_limit: str
    rear: float
    rear_limit: str


def rated_loads(limits: Limits) -> Floats:
    """The hanging mass in kg that each limit of RATED allows, with shape (limits, poses, slew angles).

    ISO 10567 rates 87 % of what a cylinder can hold and 75 % of the tipping load, on level ground.
    """
    allowed = allowed_forces(limits, np.full((1, 1, 1), -math.pi / 2))
    return np.array([share * allowed[name][..., 0] / GRAVITY for name, share in RATED.items()])


def lift_capacities(
    machine: Machine, height: Floats, radius: Floats, bucket_on: bool = False, overtravel: float = 1e-9
) -> list[Lift]:
    """The entries that the bucket's pin can reach. The bucket is off, or else on, empty and curled."""
    pin = np.asarray(radius + 1j * (height - machine.undercarriage.bearing_height), dtype=complex)
    lengths = lengths_at(machine, np.vstack([reach_angles(machine, pin), np.zeros(len(pin))]))
    lengths[2] = machine.cylinders.bucket.extended
    reached = (np.abs(stroke_fractions(machine, lengths) - 0.5) <= 0.5 + overtravel).all(axis=0)
    if not reached.any():
        return []
    # A bucket of no length puts the load on its pin.
    bare = levelled(machine).changed(
        "bucket", length=0.0, fill="empty", mass=machine.bucket.mass if bucket_on else 0.0
    )
    slews = np.radians([[0, 180, 90, 270]])
    # The boom lifts the load, while the arm's and the bucket's cylinders only hold.
    loading = Loading(held=DRIVES[1:])
    rated = rated_loads(Limits(bare, Chain(bare).posture(lengths[:, reached]), slews, loading))
    ways = rated[..., 0].T, rated[..., 2:].min(axis=-1).T, rated[..., 1].T

    def least(masses: Floats) -> tuple[float, str]:
        return float(masses.min()), list(RATED)[masses.argmin()]

    return [
        Lift(float(h), float(r), *least(front), *least(side), *least(rear))
        for h, r, front, side, rear in zip(height[reached], radius[reached], *ways, strict=True)
    ]


def lift_chart(machine: Machine, step: float = STEP, bucket_on: bool = False) -> list[Lift]:
    """Every multiple of ``step`` in height and radius, from the top down."""
    foot = abs(machine.platform.foot) + machine.undercarriage.bearing_height
    count = math.ceil((foot + machine.boom.length + machine.arm.length) / step)
    height, radius = step * np.mgrid[count : -count - 1 : -1, 1 : count + 1].reshape(2, -1)
    return lift_capacities(machine, height, radius, bucket_on)
