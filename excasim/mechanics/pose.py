"""One pose in full."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from excasim.errors import InputError
from excasim.machine.schema import DRIVES, Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.limits import LIMITS, Lateral, Limits, force_cap, sector_middle, sector_width
from excasim.mechanics.statics import allowed_forces, components, solve_cases

Triple = tuple[float, float, float]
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
    #: Of all the cylinders of a drive together, push positive.
    cylinder_forces: Triple
    #: In the chamber that carries the force, with the other one empty.
    pressures: Triple
    soil_mass: float
    #: The resistance that each limit alone would allow; 0 where it fails without any.
    allowed: dict[str, float]
    limit: str
    resistance: float
    lateral: float
    force: Triple
    moment: Triple

    @property
    def limits_reached(self) -> list[str]:
        near = [name for name, force in self.allowed.items() if force <= self.resistance * (1 + _REACHED)]
        return list(dict.fromkeys([self.limit, *near]))

    @property
    def axial(self) -> float:
        return -self.force[1]

    @property
    def radial(self) -> float:
        return math.hypot(self.force[0], self.force[2])

    @property
    def tilting_moment(self) -> float:
        return math.hypot(self.moment[0], self.moment[2])

    @property
    def slew_torque(self) -> float:
        return abs(self.moment[1])


def solve_pose(
    machine: Machine,
    lengths: Sequence[float],
    direction_deg: float | None,
    slew_deg: float = 0.0,
    lateral: Lateral = "bounded",
) -> Pose:
    """The largest digging force in one direction at three cylinder lengths (m), and all that follows.

    Without a direction, the machine only holds the pose.
    """
    _require_case(machine, lengths, direction_deg or 0, slew_deg)
    chain, slew = Chain(machine), math.radians(slew_deg)
    direction = math.nan if direction_deg is None else math.radians(direction_deg)
    posture = chain.posture(np.array(lengths, dtype=float)[:, None])
    limits = Limits(machine, posture, np.array([[slew]]))
    middle, width = float(sector_middle(machine, posture)[0]), sector_width(machine)
    offset = math.remainder(direction - middle, math.tau)
    if abs(offset) > width + 1e-4:
        low, high = (math.degrees(middle + side) % 360 for side in (-width, width))
        raise InputError(
            f"direction: a {machine.tool.kind} takes no force at {direction_deg:g}° in this pose; "
            f"choose from {low:.2f}° to {high:.2f}°"
        )
    case = solve_cases(limits, np.full((1, 1, 1), offset), lateral)
    heading, allowed = np.nan_to_num(case.direction), dict[str, float]()
    x, y = case.resistance * np.cos(heading), case.resistance * np.sin(heading)
    if direction_deg is not None:
        allowed = {name: force.item() for name, force in allowed_forces(limits, heading).items()}
        allowed |= {name: cap for name, cap in [force_cap(machine)] if math.isfinite(cap)}
    forces = (posture.holding + posture.per_x * x.item() + posture.per_y * y.item())[:, 0]
    areas = [c.piston_area if f >= 0 else c.annulus_area for c, f in zip(machine.drives, forces, strict=True)]
    places, height = chain.positions(posture.angles[:, 0]), machine.undercarriage.bearing_height
    names = {"O3": "boom_foot", "O4": "arm_pivot", "O5": "bucket_pivot", "Ow": "tip"}
    joints = {label: (float(places[n].real), float(places[n].imag) + height) for label, n in names.items()}
    resultant = np.ravel(components(limits, x, y, case.lateral))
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
        limit=LIMITS[case.limit.item()],
        resistance=case.resistance.item(),
        lateral=case.lateral.item(),
        force=_triple(resultant[:3]),
        moment=_triple(resultant[3:]),
    )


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
