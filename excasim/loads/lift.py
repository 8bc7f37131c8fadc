"""Rated lift capacity after ISO 10567, on level ground and without boom swing."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from excasim.arrays import Floats
from excasim.errors import InputError
from excasim.machine.kinematics import assemble, lengths_at, reach_angles, stroke_fractions, stroke_lengths
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.machine.values import quantities, with_values
from excasim.mechanics.chain import Chain
from excasim.mechanics.limits import Limits
from excasim.mechanics.plane import levelled
from excasim.mechanics.rating import LIFTING, RATED, rated_loads

STEP = 1.5
#: At the bucket's pin with the bucket off or on; or at the hook on the bucket's back.
LiftPoint = Literal["off", "on", "hook"]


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


class LiftLimits(NamedTuple):
    """What each limit allows at some places, whether the machine reaches them or not."""

    #: The boom's and the arm's stroke fractions, with shape (2, places). NaN where the machine does not assemble.
    fractions: Floats
    #: The capacities in kg by front, side and rear, with shape (limits of RATED, places). 0 where it does not assemble.
    masses: dict[str, Floats]


def _carrying(machine: Machine, point: LiftPoint) -> Machine:
    """The machine on level ground with a tool that ends where the load hangs."""
    machine = levelled(machine).changed("bucket", fill="empty")
    if point != "hook":
        return machine.changed("bucket", length=0.0, mass=machine.bucket.mass if point == "on" else 0.0)
    if machine.bucket.hook is None or machine.cylinders.bucket.ends[0].body != "arm":
        raise InputError(
            f"{machine.name}: has no bucket.hook, or its bucket's cylinder is not on the arm; lift at the pin"
        )
    # The bucket's own axes are turned so that x runs to the hook.
    hook, values = complex(*machine.bucket.hook), quantities(machine)
    on_bucket = (
        "bucket.centre_of_mass",
        "linkage.coupler.pin",
        "cylinders.bucket.rod_end.bucket",
        "cylinders.bucket.base.bucket",
    )
    turned = {key: values[key][0] * abs(hook) / hook for key in on_bucket if key in values}
    return with_values(machine, turned | {"bucket.length": abs(hook)})


def lifting(machine: Machine, height: Floats, radius: Floats, point: LiftPoint) -> LiftLimits:
    """The lift limits at these places of the lift point, in m. The bucket is curled."""
    machine = _carrying(machine, point)
    curled = assemble(machine, stroke_lengths(machine, np.array([0.5, 0.5, 1]))).angles[2]
    # From the arm's pivot to the load, in the arm's frame.
    lever = machine.arm.length + machine.bucket.length * np.exp(1j * curled)
    place = np.asarray(radius + 1j * (height - machine.undercarriage.bearing_height), dtype=complex)
    boom, arm = reach_angles(machine.changed("arm", length=abs(lever)), place)
    lengths = lengths_at(machine, np.array([boom, arm - np.angle(lever), np.zeros(len(place))]))
    lengths[2] = machine.cylinders.bucket.extended
    assembles = np.isfinite(assemble(machine, lengths).angles).all(axis=0)
    posture = Chain(machine).posture(lengths[:, assembles])
    rated = np.zeros((len(RATED), len(place), 4))
    if assembles.any():
        rated[:, assembles] = rated_loads(Limits(machine, posture, np.radians([[0, 180, 90, 270]]), LIFTING))
    if point == "hook":  # the standard rates the boom's and the arm's cylinders, not the curled bucket's
        rated[DRIVES.index("bucket"), assembles] = np.inf
    masses = {"front": rated[..., 0], "side": rated[..., 2:].min(axis=-1), "rear": rated[..., 1]}
    return LiftLimits(np.where(assembles, stroke_fractions(machine, lengths)[:2], np.nan), masses)


def lift_capacities(
    machine: Machine, height: Floats, radius: Floats, bucket_on: bool = False, at_hook: bool = False
) -> list[Lift]:
    """The entries that the machine reaches: at the bucket's pin with the bucket off or on, or else at its hook."""
    fractions, masses = lifting(machine, height, radius, "hook" if at_hook else "on" if bucket_on else "off")

    def least(way: str, index: int) -> tuple[float, str]:
        return float(masses[way][:, index].min()), list(RATED)[masses[way][:, index].argmin()]

    return [
        Lift(float(height[i]), float(radius[i]), *least("front", i), *least("side", i), *least("rear", i))
        for i in np.flatnonzero((np.abs(fractions - 0.5) <= 0.5 + 1e-9).all(axis=0)).tolist()
    ]


def lift_chart(
    machine: Machine, step: float = STEP, bucket_on: bool = False, at_hook: bool = False
) -> list[Lift]:
    """The lift capacities at every multiple of ``step`` in height and radius, from the top down."""
    foot = abs(machine.platform.foot) + machine.undercarriage.bearing_height
    count = math.ceil((foot + machine.boom.length + machine.arm.length) / step)
    height, radius = step * np.mgrid[count : -count - 1 : -1, 1 : count + 1].reshape(2, -1)
    return lift_capacities(machine, height, radius, bucket_on, at_hook)
