"""The attachment's plane on the platform, and gravity's direction: slope, side offsets and boom swing in one.

The mechanics works in a frame whose origin is on the slew axis, whose y runs up that axis, and whose x runs
along the attachment. With the boom swung, that frame is turned from the platform's by the swing angle. A turn
about the slew axis changes none of the four loads by which a ring is checked.
"""

import math
from dataclasses import dataclass

import numpy as np

from excasim.arrays import Floats
from excasim.errors import InputError
from excasim.machine.model import Machine
from excasim.mechanics.derived.placement import placement


@dataclass(frozen=True)
class Plane:
    """For each pose, in m and rad. Angles are anticlockwise from above, from straight ahead of the platform."""

    swing: Floats
    downhill: Floats
    #: A point at (x, y) in the side view of the unswung attachment lies at (x + shift, y, side).
    shift: Floats
    side: Floats
    #: The platform's centre of mass, which does not swing.
    platform_x: Floats
    platform_z: Floats
    #: Gravity's unit vector, with x, y and z on the first axis. On level ground it is (0, −1, 0).
    gravity: Floats

    @property
    def tilt(self) -> Floats:
        """How far gravity, seen in the attachment's plane, leans forward from straight down."""
        return np.arctan2(self.gravity[0], -self.gravity[1])

    def on_platform(self, x: Floats, z: Floats) -> tuple[Floats, Floats]:
        """The x and z of a vector in the platform's own frame. The poses are on the first axis."""
        turn = np.exp(-1j * self.swing).reshape(-1, *[1] * (np.ndim(x) - 1))
        turned = (x + 1j * z) * turn
        return turned.real, turned.imag


def plane_of(machine: Machine, swing: Floats, downhill: Floats, slope: Floats | None = None) -> Plane:
    """The plane at these swing angles and downhill directions, on the machine's own slope unless one is given.

    With the boom's foot 0.2 m to the right and downhill to the left, gravity pulls toward −z:

    >>> from excasim import load_machine
    >>> machine = load_machine("backhoe-12t").replace({"platform.boom_foot.z": 0.2, "ground.slope": "30 deg"})
    >>> plane = plane_of(machine, np.zeros(1), np.radians([90]))
    >>> plane.side.tolist(), (plane.gravity[:, 0].round(3) + 0).tolist()
    ([0.2], [0.0, -0.866, -0.5])
    """
    platform = machine.upper_structure
    pin = machine.boom_swing.pin if machine.boom_swing else 0.0
    slope = np.full_like(swing, machine.ground.slope) if slope is None else slope
    shift, side, platform_x, platform_z, *gravity = placement(
        (swing, downhill, slope, pin, platform.foot_side, platform.centre_of_mass[0], platform.centre_side)
    )["plane"]
    return Plane(swing, downhill, shift, side, platform_x, platform_z, np.array(gravity))


def swing_range(machine: Machine) -> tuple[float, float]:
    """The swing angles at the right and the left stop. Both are 0 without boom swing."""
    return (-machine.boom_swing.right, machine.boom_swing.left) if machine.boom_swing else (0.0, 0.0)


def require_swing(machine: Machine, swing: float) -> None:
    """Refuse a swing angle beyond the stops."""
    right, left = swing_range(machine)
    if not right - 1e-6 <= swing <= left + 1e-6:
        remedy = f"choose from {math.degrees(right):g}° to {math.degrees(left):g}°"
        raise InputError(
            f"swing: the boom cannot swing to {math.degrees(swing):g}°; "
            f"{remedy if machine.boom_swing else 'describe its boom_swing in the machine file'}"
        )


def stances_of(
    machine: Machine, swings: tuple[float, ...] | None = None, downhills: tuple[float, ...] | None = None
) -> Floats:
    """Each swing angle with each downhill direction, with shape (2, combinations).

    By default the swings are the two stops and straight ahead, and downhill is each quarter of the circle.
    """
    swings = tuple(dict.fromkeys(swings or (0.0, *swing_range(machine)))) if machine.boom_swing else (0.0,)
    downhills = (downhills or tuple(np.arange(4) * math.pi / 2)) if machine.ground.slope else (0.0,)
    return np.array(np.meshgrid(swings, downhills, indexing="ij")).reshape(2, -1) + 0.0


def levelled(machine: Machine) -> Machine:
    """The same machine on level ground."""
    return machine.changed("ground", slope=0.0) if machine.ground.slope else machine
