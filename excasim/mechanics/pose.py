"""All forces and limits of a machine in one pose."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from excasim.cases import Level
from excasim.errors import InputError
from excasim.machine.loading import MachineSource, load_machine
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Lateral, loading_at
from excasim.mechanics.limits import LIMITS, Limits, force_cap, sector_middle, sector_width
from excasim.mechanics.pins import FreeBodies
from excasim.mechanics.plane import require_swing
from excasim.mechanics.statics import Cases, allowed_forces, components, coupled_uses, solve_cases

Triple = tuple[float, float, float]
#: The limit of a pose whose force was given.
GIVEN = "given_force"
_REACHED = 1e-3  # a limit within this share of the governing one counts as reached too


@dataclass(frozen=True)
class Pose:
    """One load case, in SI. Triples run boom, arm, bucket, or x, y, z."""

    lengths: Triple
    slew: float
    #: None where no force acts.
    direction: float | None
    joint_angles: Triple
    #: O2 to O5 and Ow, from the ground on the slew axis.
    joints: dict[str, tuple[float, float]]
    lever_arms: Triple
    #: The force of all the cylinders of a drive together, push positive.
    cylinder_forces: Triple
    #: The pressure in the chamber that carries the force, with the other one empty.
    pressures: Triple
    soil_mass: float
    #: The resistance that each limit alone would allow; 0 where it fails without any.
    allowed: dict[str, float]
    limit: str
    resistance: float
    lateral: float
    force: Triple
    moment: Triple
    level: Level = "working"
    #: The boom's swing, the ground's slope, and the downhill direction from straight ahead of the platform.
    swing: float = 0.0
    slope: float = 0.0
    downhill: float = 0.0
    #: The cutting edge's x, y and z on the platform. ``joints`` are in the side view of the unswung attachment.
    tip: Triple = (0.0, 0.0, 0.0)
    #: What the cylinders put on each joint, anticlockwise.
    joint_torques: Triple = (0.0, 0.0, 0.0)
    #: Gives the loads on the links and pins, which few callers need.
    _free_bodies: Callable[[], FreeBodies] | None = field(default=None, repr=False, compare=False)

    @property
    def side_angle(self) -> float:
        """The angle between the force and the attachment's plane, positive to the right."""
        return math.atan2(self.lateral, self.resistance)

    @property
    def whole_force(self) -> float:
        """The size of the force on the cutting edge, with its lateral part."""
        return math.hypot(self.resistance, self.lateral)

    @property
    def limits_reached(self) -> list[str]:
        """The governing limit, followed by any others that allow almost the same force."""
        near = [name for name, force in self.allowed.items() if force <= self.resistance * (1 + _REACHED)]
        return list(dict.fromkeys([self.limit, *near]))

    @property
    def axial(self) -> float:
        """The axial force on the bearing, in N, positive where it presses the rings together."""
        return -self.force[1]

    @property
    def radial(self) -> float:
        """The size of the force in the bearing's plane, in N."""
        return math.hypot(self.force[0], self.force[2])

    @property
    def tilting_moment(self) -> float:
        """The size of the moment that tilts the bearing, in N·m."""
        return math.hypot(self.moment[0], self.moment[2])

    @property
    def slew_torque(self) -> float:
        """The size of the torque about the slew axis, in N·m."""
        return abs(self.moment[1])


def solve_pose(
    machine: MachineSource,
    lengths: Sequence[float],
    direction_deg: float | None,
    slew_deg: float = 0.0,
    lateral: Lateral = "bounded",
    *,
    level: Level | None = None,
    side_angle_deg: float | None = None,
    force: float | None = None,
    swing_deg: float = 0.0,
    downhill_deg: float = 0.0,
) -> Pose:
    """The largest digging force in one direction at three cylinder lengths (m), and all that follows.

    ``machine`` is a bundled name, a path or a Machine. ``lengths`` are those of the boom, arm and bucket
    cylinders, pin to pin. Angles are in degrees; ``slew_deg`` is 0 over the front and 90 over the left side.
    ``lateral`` names the model of the sideways force (see docs/reference/model.md). The result is in SI, and its
    axial force is positive where it presses the rings together.

    Without a direction, the machine only holds the pose. A ``coupled`` force is a jam unless ``level``
    says digging; it points ``side_angle_deg`` to the right of the attachment's plane, or else as the
    bounded force does. The direction is anticlockwise from straight ahead, so 90° pushes the bucket up.

    ``force``, in N, takes the place of the largest force; it has no lateral part unless ``side_angle_deg`` says so.
    ``swing_deg`` and, on a slope, ``downhill_deg`` are anticlockwise from above, from straight ahead of the platform.

    >>> solve_pose("backhoe-12t", [1.506, 1.616, 1.323], 0).limit
    'boom'
    """
    machine = load_machine(machine)
    _require_case(
        machine,
        lengths,
        direction_deg or 0,
        slew_deg,
        side_angle_deg or 0,
        swing_deg,
        downhill_deg,
        force or 0,
    )
    swing, downhill = math.radians(swing_deg), math.radians(downhill_deg)
    require_swing(machine, swing)
    chain, slew = Chain(machine), math.radians(slew_deg)
    direction = math.nan if direction_deg is None else math.radians(direction_deg)
    posture = chain.posture(np.array(lengths, dtype=float)[:, None], stance=np.array([[swing], [downhill]]))
    loading = loading_at(machine, lateral, level)
    if force is not None:  # a given force is whole, and all the limits are held against it at once
        loading, side_angle_deg = (
            replace(loading, lateral="coupled"),
            side_angle_deg or (None if machine.tool.hangs else 0.0),
        )
    limits = Limits(machine, posture, np.array([[slew]]), loading)
    middle, width = float(sector_middle(machine, posture)[0]), sector_width(machine)
    offset = math.remainder(direction - middle, math.tau)
    if abs(offset) > width + 1e-4:
        low, high = (math.degrees(middle + side) % 360 for side in (-width, width))
        raise InputError(
            f"direction: a {machine.tool.kind} takes no force at {direction_deg:g}° in this pose; "
            f"choose from {low:.2f}° to {high:.2f}°"
        )
    side = None if side_angle_deg is None else _side_angle(limits, offset, side_angle_deg)
    case = solve_cases(limits, np.full((1, 1, 1), offset), side)
    allowed, limit = {} if direction_deg is None else _allowed(case, side), LIMITS[case.limit.item()]
    if force is not None and direction_deg is not None:
        angle = _side_of(limits, side)
        case, limit = replace(case, resistance=force * np.cos(angle), lateral=force * np.sin(angle)), GIVEN
    heading = np.nan_to_num(case.direction)
    x, y = case.resistance * np.cos(heading), case.resistance * np.sin(heading)
    forces = (posture.holding + posture.per_x * x.item() + posture.per_y * y.item())[:, 0]
    areas = [c.piston_area if f >= 0 else c.annulus_area for c, f in zip(machine.drives, forces, strict=True)]
    places, height = chain.positions(posture.angles[:, 0]), machine.undercarriage.bearing_height
    names = {"O3": "boom_foot", "O4": "arm_pivot", "O5": "bucket_pivot", "Ow": "tip"}
    joints = {label: (float(places[n].real), float(places[n].imag) + height) for label, n in names.items()}
    resultant = np.ravel(np.broadcast_arrays(*components(limits, x, y, case.lateral)))
    tip = np.array([posture.tip_x.item(), posture.tip_y.item(), 0.0])
    if plane := posture.plane:
        tip[2] = plane.side.item()
        for vector in (tip, resultant[:3], resultant[3:]):
            vector[::2] = np.ravel(plane.on_platform(vector[:1], vector[2:]))
    return Pose(
        lengths=_triple(lengths),
        slew=slew,
        direction=None if direction_deg is None else direction % math.tau,
        joint_angles=_triple(posture.angles[:3]),
        joints={"O2": (0.0, height)} | joints,
        lever_arms=_triple(np.abs(np.diagonal(posture.length_gradients[..., 0]))),
        cylinder_forces=_triple(forces),
        pressures=_triple(np.abs(forces) / areas),
        soil_mass=posture.soil_mass.item(),
        allowed=allowed,
        limit=limit,
        resistance=case.resistance.item(),
        lateral=case.lateral.item(),
        force=_triple(resultant[:3]),
        moment=_triple(resultant[3:]),
        level=limits.loading.level,
        swing=swing,
        slope=machine.ground.slope,
        downhill=downhill % math.tau,
        tip=_triple(tip),
        joint_torques=_triple(forces @ posture.length_gradients[..., 0]),
        _free_bodies=partial(FreeBodies, posture, x, y, case.lateral),
    )


def free_bodies_of(pose: Pose) -> FreeBodies:
    """The loads on each link and pin in a pose that ``solve_pose`` gave."""
    assert pose._free_bodies
    return pose._free_bodies()


def _side_of(limits: Limits, side: np.ndarray | None) -> np.ndarray:
    """The force's angle out of the attachment's plane. A hanging load's follows gravity."""
    if limits.machine.tool.hangs and limits.posture.plane:
        return np.arcsin(limits.posture.plane.gravity[2]).reshape(1, 1, 1)
    return np.zeros((1, 1, 1)) if side is None else side


def _side_angle(limits: Limits, offset: float, degrees: float) -> np.ndarray:
    """The side angle in rad, once it is known that the tool can take a force there."""
    if not limits.loading.coupled:
        raise InputError("side angle: only a coupled force has one; choose the lateral setting coupled")
    cone = limits.machine.tool.cone
    if limits.machine.tool.hangs and abs(math.radians(degrees) - _side_of(limits, None).item()) < 1e-4:
        return _side_of(limits, None)
    most = math.pi / 2 * limits.takes_lateral
    if cone is not None and not math.isnan(offset):
        most = min(most, math.acos(min(1, math.cos(cone) / math.cos(offset))))
    if abs(math.radians(degrees)) > most + 1e-3 * limits.takes_lateral:
        raise InputError(
            f"side angle: this {limits.machine.tool.kind} takes no force {degrees:g}° out of the "
            f"attachment's plane; keep within ±{math.degrees(most):.2f}°"
        )
    return np.full((1, 1, 1), math.radians(degrees))


def _allowed(case: Cases, side: np.ndarray | None) -> dict[str, float]:
    """The force in the attachment's plane that each limit alone allows, in the case's direction."""
    limits = case.limits
    is_whole = limits.loading.coupled or (limits.machine.tool.hangs and limits.posture.plane)
    if not is_whole or limits.overloaded.item() or (side is None and not case.resistance.item()):
        allowed = {name: force.item() for name, force in allowed_forces(limits, case.direction).items()}
        return allowed | {name: cap for name, cap in [force_cap(limits.machine)] if math.isfinite(cap)}
    lateral = case.lateral / case.resistance if case.resistance.item() else np.tan(_side_of(limits, side))
    per_newton = coupled_uses(limits, np.cos(case.direction), np.sin(case.direction), lateral)
    if math.isinf(limits.cap[1]):
        del per_newton[limits.cap[0]]
    return {name: 1 / use.item() if use > 1e-15 else math.inf for name, use in per_newton.items()}


def _require_case(machine: Machine, lengths: Sequence[float], *angles: float) -> None:
    if len(lengths) != 3 or not all(map(math.isfinite, angles)):
        raise InputError("a pose needs three cylinder lengths and finite angles; check the arguments")
    for name, cylinder, length in zip(DRIVES, machine.drives, lengths, strict=True):
        if not cylinder.retracted - 1e-6 <= length <= cylinder.extended + 1e-6:
            raise InputError(
                f"{name} cylinder: {length * 1e3:g} mm is outside its stroke; "
                f"choose from {cylinder.retracted * 1e3:g} to {cylinder.extended * 1e3:g} mm"
            )


def _triple(values: Sequence[float] | np.ndarray) -> Triple:
    first, second, third = np.ravel(values).tolist()
    return first, second, third
