"""The limits on the digging force W, and on the lateral force beside it.

W is the ground's force on the cutting edge, in N: Wx points away from the machine, Wy up and Wz to the
right. It can grow until a cylinder reaches full pressure, or the machine tips or slides. Each of these
limits is linear in W, and is kept as a half-plane x·Wx + y·Wy ≤ reserve. The *reserve* is what the limit
has left once the machine's own weight is carried. All of this assumes a machine at rest on firm ground.

Out of the plane (see plane.py), gravity also acts along the ground, and the edge may lie beside the x axis.
Then the moment about the slew axis is such a limit too.

Arrays here have the shape (rows, poses, slew angles), with 1 where a limit does not depend on slew.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from excasim.arrays import Floats, Indices, Mask
from excasim.machine.assembly import zone_margins
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.chain import Posture
from excasim.mechanics.levels import Loading
from excasim.units import GRAVITY

#: What can govern a case. ``soil`` and ``tool`` cap the size of W; ``zone`` is outside the working zone.
#: The last three bound coupled cases only: turning on the ground, the rated force, and the least reach.
LIMITS = (
    *(*DRIVES, "tipping", "sliding", "own_weight", "soil", "tool", "zone", "no_load"),
    *("turning", "rated_force", "reach"),
)
#: The limits under which no force acts.
IDLE = ("own_weight", "zone", "reach", "no_load")


class HalfPlanes(NamedTuple):
    """Linear limits on the digging force (Wx, Wy). Each holds while x·Wx + y·Wy ≤ reserve."""

    x: Floats
    y: Floats
    reserve: Floats


def force_cap(machine: Machine) -> tuple[str, float]:
    """The lower of the soil's and the tool's largest force, and its name among the limits."""
    soil = None if machine.tool.hangs else machine.ground.max_resistance
    caps = ("soil", soil or math.inf), ("tool", machine.tool.max_force or math.inf)
    return min(caps, key=lambda cap: cap[1])


def cylinder_strengths(machine: Machine, loading: Loading) -> Floats:
    """What the boom's, arm's and bucket's cylinders hold, in N: a row each, with the push and the pull."""
    hydraulics, rows = machine.hydraulics, []
    for name, cylinder in zip(DRIVES, machine.drives, strict=True):
        pressure = (name in loading.held and hydraulics.holding_pressure) or hydraulics.pressure
        rows.append([pressure * cylinder.piston_area, pressure * cylinder.annulus_area])
    return np.array(rows)


def sector_width(machine: Machine) -> float:
    """How far W may point from the middle of the tool's sector: π for a bucket, 0 for a hook."""
    return math.pi if machine.tool.kind == "bucket" else machine.tool.cone or 0.0


def sector_middle(machine: Machine, posture: Posture) -> Floats:
    """The direction of the middle of the tool's sector: down for a hanging load, along a hammer's axis, 0° for a bucket."""
    if machine.tool.cone is not None:
        return posture.bucket_angle + machine.tool.axis + math.pi
    if machine.tool.hangs and posture.plane:
        return 1.5 * math.pi + posture.plane.tilt
    return np.full_like(posture.tip_x, 1.5 * math.pi if machine.tool.hangs else 0.0)


def sector_offset(machine: Machine, posture: Posture, direction: Floats) -> Floats:
    """How far each pose's direction is from the middle of the tool's sector, from −π to π."""
    return (direction - sector_middle(machine, posture) + math.pi) % math.tau - math.pi


@dataclass(frozen=True)
class Limits:
    """The limits of some poses at some slew angles, given with shape (poses or 1, slew angles)."""

    machine: Machine
    posture: Posture
    slew: Floats
    loading: Loading = field(default_factory=Loading)

    @property
    def cap(self) -> tuple[str, float]:
        """The lowest cap on the size of W, and its name among the limits."""
        return min(force_cap(self.machine), ("rated_force", self.loading.rated_force), key=lambda cap: cap[1])

    @property
    def shape(self) -> tuple[int, int]:
        """The number of poses and the number of slew angles."""
        return len(self.posture.tip_x), self.slew.shape[1]

    @cached_property
    def total_weight(self) -> Floats:
        """The weight of the whole machine in each pose, in N, as a column."""
        return (self.posture.weight + GRAVITY * self.machine.undercarriage.mass)[:, None]

    @cached_property
    def _edges(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Per tipping line: its outward normal along and across the attachment, its distance, its reserve."""
        under = self.machine.undercarriage
        corners = np.array(under.outline)
        sides = np.roll(corners, -1) - corners
        normal = (-1j * sides / np.abs(sides))[:, None, None]
        distance = np.real(corners[:, None, None] * np.conj(normal))
        posture, plane = self.posture, self.posture.plane
        turned = normal * np.exp(-1j * (self.slew + plane.swing[:, None] if plane else self.slew))
        own = GRAVITY * under.mass * under.centre_of_mass[0] * normal.real
        reserve = self.total_weight * distance - own - turned.real * self.posture.weight_moment[:, None]
        if plane:
            # ``turned`` is forward + i left, and z is to the right.
            x, y, z = plane.gravity[..., None]
            heights = posture.weight_height + posture.weight * under.bearing_height
            heights = heights + GRAVITY * under.mass * under.centre_of_mass[1]
            reserve = reserve + turned.imag * posture.weight_side[:, None]
            reserve = -y * reserve - (x * turned.real - z * turned.imag) * heights[:, None]
            distance = distance + turned.imag * plane.side[:, None]  # from the attachment's plane
        return turned.real, turned.imag, distance, reserve

    @cached_property
    def half_planes(self) -> dict[str, HalfPlanes]:
        """The limits by name: the three drives (push, then pull), each tipping line, and sliding both ways.

            cylinder   −p × annulus area ≤ the force that holds the weights and W ≤ p × piston area
            tipping    the moment of W about the line ≤ the restoring moment of the weights
            sliding    |Wx| ≤ adhesion × (total weight − Wy)
            turning    |the moment of W and the weights about the slew axis| ≤ the turning limit

        Turning is among them only out of the plane. On a slope, sliding has gravity's parts along x and y added,
        and ``sliding_use`` has the whole limit.

        Reserves are in N, and in N·m for tipping. A negative one means that the weights alone break the limit.
        """
        posture, both = self.posture, np.array([1.0, -1.0])[:, None, None]
        x, y, own = (both * f[:, None, :, None] for f in (posture.per_x, posture.per_y, posture.holding))
        reserves = cylinder_strengths(self.machine, self.loading)[..., None, None] - own
        planes: dict[str, HalfPlanes] = dict(zip(DRIVES, map(HalfPlanes, x, y, reserves), strict=True))
        along, _, distance, reserve = self._edges
        tip_x, tip_y = posture.tip_x[:, None], posture.tip_y[:, None]
        planes["tipping"] = HalfPlanes(along * tip_y, distance - along * tip_x, reserve)
        adhesion, ones = self.machine.ground.adhesion, np.ones((2, len(tip_x), 1))
        pull, normal, _ = self.on_ground
        planes["sliding"] = HalfPlanes(both * ones, adhesion * ones, (adhesion * normal - both * pull) * ones)
        if posture.plane and math.isfinite(most := turning_limit(self.machine)):
            side, own = posture.plane.side[:, None], posture.weight_moments[1][:, None]
            planes["turning"] = HalfPlanes(both * side, 0 * ones, most - both * own)
        return planes

    @cached_property
    def on_ground(self) -> tuple[Floats, Floats, Floats]:
        """The whole machine's weight as its pull along x, its pressure on the ground, and its pull along z."""
        x, y, z = self.posture.plane.gravity[..., None] if self.posture.plane else (0.0, -1.0, 0.0)
        return x * self.total_weight, -y * self.total_weight, z * self.total_weight

    def sliding_use(self, x: Floats, y: Floats, z: Floats | float) -> Floats:
        """The utilisation of the sliding limit: the divisor of W = (x, y, z) at which the machine just slides (Coulomb).

            |the pull along the ground + (Wx, Wz)| ≤ adhesion × (the pressure on the ground − Wy)

        On a slope that is a quadratic equation in the divisor.
        """
        adhesion, horizontal = self.machine.ground.adhesion, x * x + z * z
        pull_x, normal, pull_z = (part[..., None] for part in self.on_ground)
        if not self.machine.ground.slope:
            return (np.sqrt(horizontal) / adhesion + y) / normal
        mixed = pull_x * x + pull_z * z + adhesion**2 * normal * y
        reserve = (adhesion * normal) ** 2 - pull_x**2 - pull_z**2
        root = np.sqrt(np.maximum(mixed**2 + (horizontal - (adhesion * y) ** 2) * reserve, 0))
        return (mixed + root) / reserve

    @cached_property
    def stacked(self) -> HalfPlanes:
        """All the half-planes as one set of rows."""
        rows = np.empty((3, sum(len(planes.x) for planes in self.half_planes.values()), *self.shape))
        start = 0
        for planes in self.half_planes.values():
            for target, part in zip(rows, planes, strict=True):
                target[start : start + len(part)] = part
            start += len(planes.x)
        return HalfPlanes(*rows)

    @cached_property
    def zone_margins(self) -> Floats:
        """How far the edge is inside each bound on where it digs: the working zone's, then the least reach."""
        margins = zone_margins(self.machine, self.posture.reach, self.posture.tip_y)
        return margins if self._reach_margin is None else np.vstack([margins, self._reach_margin])

    @cached_property
    def _reach_margin(self) -> Floats | None:
        least = least_reach(self.machine) if self.loading.coupled else None
        return None if least is None else self.posture.reach - least

    @property
    def too_near(self) -> Mask:
        """The poses whose edge is over or under the machine's own supports, where it does not dig."""
        return np.zeros(self.shape[0], dtype=bool) if self._reach_margin is None else self._reach_margin < 0

    @cached_property
    def overloaded(self) -> Mask:
        """The poses in which a limit is exceeded already at W = 0."""
        return self.stacked.reserve.min(axis=0) <= 0

    @cached_property
    def idle(self) -> Mask:
        """The poses in which W is zero, because they are overloaded or outside the working zone."""
        return self.overloaded | (self.zone_margins.min(axis=0, initial=0) < 0)[:, None]

    @cached_property
    def tipping_per_lateral(self) -> Floats:
        """The moment about each tipping line of one newton of Wz, which points to the right."""
        return -self._edges[1] * self.posture.tip_y[:, None]

    @cached_property
    def per_lateral(self) -> dict[str, Floats]:
        """For those of ``half_planes`` that are linear in Wz too, the reserve that one newton of it takes."""
        rows = {"tipping": self.tipping_per_lateral}
        if "turning" in self.half_planes:
            rows["turning"] = np.multiply.outer([-1, 1], self.posture.tip_x[:, None])
        return rows

    @cached_property
    def stacked_per_lateral(self) -> Floats:
        """The values of ``per_lateral`` for each row of ``stacked``."""
        rows = (
            np.broadcast_to(self.per_lateral.get(name, 0.0), (len(planes.x), *self.shape))
            for name, planes in self.half_planes.items()
        )
        return np.concatenate(list(rows))

    @cached_property
    def sideways_tipping(self) -> Floats:
        """The sideways force that tips the machine over each line, in each of its two senses (first axis)."""
        lever = np.multiply.outer([-1, 1], self.tipping_per_lateral)
        return np.divide(self._edges[3], lever, out=np.full(lever.shape, np.inf), where=lever > 0)

    @property
    def takes_lateral(self) -> bool:
        """Whether a lateral force acts: it is asked for, the tool is rigid and the ground resists turning."""
        machine = self.machine
        return (
            self.loading.lateral != "none"
            and not machine.tool.hangs
            and machine.ground.turning_resistance > 0
        )

    @np.errstate(divide="ignore")
    def lateral_bounds(self, senses: Indices | None = None) -> list[Floats]:
        """The lateral force Wz is the least of these. It acts in the sense that allows more, or in ``senses``.

        A coupled case starts from the bounded force.
        """
        machine, reach = self.machine, np.abs(self.posture.tip_x)[:, None]
        if not self.takes_lateral:
            return [np.zeros(self.shape)]
        bounds = [turning_moment(machine) / reach, machine.ground.adhesion * self.total_weight]
        if self.loading.lateral != "published":
            tipping = self.sideways_tipping
            if senses is None:
                bounds.append(tipping.min(axis=1).max(axis=0))
            else:
                bounds += list(np.where(senses[:, None], tipping[1], tipping[0]))
            holding = machine.slew.holding_torque or math.inf
            bounds += [np.full_like(reach, force_cap(machine)[1]), holding / reach]
        return bounds

    @cached_property
    def lateral_force(self) -> Floats:
        """The largest lateral force that all its bounds allow, in N; 0 where the machine cannot dig."""
        return np.where(self.idle, 0.0, np.min(np.broadcast_arrays(*self.lateral_bounds()), axis=0))


def least_reach(machine: Machine) -> float | None:
    """The distance of the farthest support corner, inside which the edge would dig under its own machine.

    None for a hanging load, and where the working zone sets its own least reach.
    """
    if machine.tool.hangs or machine.working_zone.min_reach is not None:
        return None
    return max(map(abs, machine.undercarriage.outline))


def turning_limit(machine: Machine) -> float:
    """The largest moment about the slew axis: beyond it the machine turns on the ground, or its drive yields."""
    return min(turning_moment(machine) or math.inf, machine.slew.holding_torque or math.inf)


def with_brake_released(machine: Machine) -> Machine:
    """The machine while it slews, when only the motor torque acts. If that is not known, the brake torque is taken."""
    slew = machine.slew
    return machine.changed("slew", brake_torque=None) if slew.torque and slew.brake_torque else machine


def turning_moment(machine: Machine) -> float:
    """The moment that turns the whole machine on level ground, in N·m.

        M = m g μo L/4   on tracks of length L, with even ground pressure
        M = m g μo r     on supports whose mean distance from the slew axis is r

    m is the machine's mass and μo the ground's turning resistance.
    """
    under = machine.undercarriage
    radius = (under.track_length or 0) / 4
    if under.supports:  # lowered legs and a blade lift the wheels inside them off the ground
        radius = float(
            np.mean(np.abs(under.outline) if under.lowered else np.hypot(*np.transpose(under.supports)))
        )
    return float(machine.mass * GRAVITY * machine.ground.turning_resistance * radius)
