"""The upper frame and the undercarriage cut free, with every load on them in one pose.

The ring's reaction is that of statics.py. The pins' loads are those of pins.py, and the ground's follow from
them and the weights. So the loads on each body balance only if the two methods agree.

Each body's frame is that of the machine file: x forward, y up the slew axis and z to the right. Its origin is
O2 for the upper frame, and the ground on the slew axis for the undercarriage. Units are m, N and N·m.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from excasim.arrays import Floats
from excasim.mechanics.ground import UP, support_reactions
from excasim.mechanics.pins import RING, FreeBodies, PointLoad
from excasim.mechanics.pose import Pose, free_bodies_of

#: The radius of gyration of one support's contact area, as a share of the undercarriage's width. An estimate.
_PATCH = 0.1


class FrameLoad(NamedTuple):
    """A force and a moment at a place, each as x, y and z."""

    place: Floats
    force: Floats
    moment: Floats

    def reversed(self) -> "FrameLoad":
        """The load on the other of the two parts that meet here."""
        return FrameLoad(self.place, -self.force, -self.moment)

    def turned(self, angle: float, lift: float = 0.0) -> "FrameLoad":
        """This load turned about the slew axis, anticlockwise from above, and moved up along it."""
        cosine, sine = math.cos(angle), math.sin(angle)
        turn = np.array([[cosine, 0, sine], [0, 1, 0], [-sine, 0, cosine]])
        return FrameLoad(turn @ self.place + lift * UP, turn @ self.force, turn @ self.moment)


class FrameLoads(NamedTuple):
    """All loads on the upper frame and on the undercarriage, by name."""

    upper_frame: dict[str, FrameLoad]
    undercarriage: dict[str, FrameLoad]
    #: Whether some supports have to pull the machine down.
    tips: bool


def frame_loads(pose: Pose) -> FrameLoads:
    """The loads on the upper frame and on the undercarriage in a pose that ``solve_pose`` gave."""
    bodies = free_bodies_of(pose)
    under, applied = bodies.machine.undercarriage, _on_upper_frame(bodies, pose.swing)
    ring = FrameLoad(np.zeros(3), np.array(pose.force), np.array(pose.moment))

    gravity = applied["own_weight"].turned(pose.slew).force / bodies.platform_mass
    weight = FrameLoad(np.array([*under.centre_of_mass, 0]), under.mass * gravity, np.zeros(3))
    from_above = (load.turned(pose.slew, under.bearing_height) for load in applied.values())
    _, force, moment = _resultant([*from_above, weight]).reversed()
    places = np.array([[corner.real, 0, -corner.imag] for corner in under.outline])
    forces, moments = support_reactions(places, force, moment, _PATCH * under.width)
    supports = map(FrameLoad, places, forces, moments)

    return FrameLoads(
        applied | {RING: ring.reversed()},
        {RING: ring.turned(pose.slew, under.bearing_height), "own_weight": weight}
        | {f"ground_{number}": load for number, load in enumerate(supports, 1)},
        tips=bool(forces[:, 1].min() < 0),
    )


def _on_upper_frame(bodies: FreeBodies, swing: float) -> dict[str, FrameLoad]:
    """The pins' loads and the weight. A swing post carries the attachment's pins, and passes their loads on."""
    plane = bodies.plane
    shift, side, weight_side = (plane.shift, plane.side, plane.platform_z) if plane else (0.0, 0.0, 0.0)
    pins = {"swing_pin": bodies.pins["swing_pin"]} if bodies.machine.boom_swing else bodies.on["platform"]
    loads = {name: _in_space(load, shift, side) for name, load in pins.items()}
    loads["own_weight"] = _in_space(bodies.platform_weight, shift, weight_side)
    return {name: load.turned(swing) for name, load in loads.items()}


def _in_space(load: PointLoad, shift: Any, side: Any) -> FrameLoad:
    """A load of the side view, in the frame that has its origin at O2 and its x along the attachment."""

    def vector(in_plane: Any, across: Any) -> Floats:
        return np.ravel([np.ravel(part) for part in (np.real(in_plane), np.imag(in_plane), across)])

    return FrameLoad(
        vector(load.place + shift, side),
        vector(load.force, load.sideways),
        vector(load.bending, load.pitching),
    )


def _resultant(loads: Iterable[FrameLoad]) -> FrameLoad:
    """The same loads as one force and one moment at the origin."""
    places, forces, moments = np.swapaxes(list(loads), 0, 1)
    return FrameLoad(np.zeros(3), forces.sum(axis=0), (moments + np.cross(places, forces)).sum(axis=0))
