"""The force on a ring's teeth, held against what the catalogue allows."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from excasim.cases import LEVELS, Duty, Loads
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.friction import driving_torque
from excasim.ring.strength.gear import tooth_force
from excasim.verdict import Missing

_NO_TORQUE, _NO_GEAR = Missing("no slew torque given"), Missing("no module or teeth given")

Treatment = Literal["standard", "quenched and tempered", "hardened on flank and root"]
#: The force that teeth of each treatment carry without fatigue, as a multiple of the catalogue's normal force.
#: The 1 is SKF's and the 1.2 is INA's. The 2 is our own estimate, from ISO 6336-5's root strengths.
FATIGUE_LIMITS: dict[Treatment, float] = {
    "standard": 1.0,
    "quenched and tempered": 1.2,
    "hardened on flank and root": 2.0,
}
HARDENED: Treatment = "hardened on flank and root"
#: The normal force ÷ the largest, for a ring that states only the largest. ISB's rings have this ratio.
NORMAL_SHARE = 0.5


def normal_force(ring: Ring) -> float | None:
    """The fatigue limit of unhardened teeth in N: the catalogue's normal force, or else half its largest."""
    return ring.tooth_force_normal or (ring.tooth_force_max and NORMAL_SHARE * ring.tooth_force_max)


def treatment_of(ring: Ring, working_force: float | None) -> Treatment | None:
    """The least treatment with which the teeth carry the work's force, which is in N. None if that is not known.

    Teeth must be hardened in any case if the ring's largest force is stated for hardened ones.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=1.0, tooth_force_normal=50e3)
    >>> [treatment_of(ring, force) for force in (50e3, 60e3, 61e3)]
    ['standard', 'quenched and tempered', 'hardened on flank and root']
    """
    if ring.tooth_force_max and ring.tooth_force_max_for == "hardened":
        return HARDENED
    if not (working_force and (normal := normal_force(ring))):
        return None
    enough = (name for name, limit in FATIGUE_LIMITS.items() if working_force <= limit * normal * (1 + 1e-12))
    return next(enough, HARDENED)


def work_torque(ring: Ring, settings: Settings, duties: Sequence[Duty]) -> float:
    """The most that the duties ask of the gear, with this ring's friction; 0 where none says."""
    torques = (driving_torque(ring, duty.driving, settings).max() for duty in duties if duty.driving)
    return float(max(torques, default=0))


def slew_torque(ring: Ring, loads: Loads, settings: Settings, duties: Sequence[Duty] = ()) -> float | None:
    """The most that the gear carries, in N·m: the settings' torque, the cases' or the duties'.

    None where nothing says.
    """
    parts = loads, *(duty.extremes for duty in duties if duty.extremes)
    highest = max(*(float(part.torque.max()) for part in parts), work_torque(ring, settings, duties))
    return (highest or None) if settings.torque is None else max(highest, settings.torque)


def tooth_force_of(
    ring: Ring, loads: Loads, settings: Settings, duties: Sequence[Duty] = ()
) -> float | Missing:
    """The largest tooth force, or what is lacking."""
    torque = slew_torque(ring, loads, settings, duties)
    if torque is None:
        return _NO_TORQUE
    if not (ring.module and ring.teeth):
        return _NO_GEAR
    return tooth_force(torque, ring.module, ring.teeth, settings.drives)


def working_tooth_force(ring: Ring, loads: Loads, settings: Settings, duties: Sequence[Duty]) -> float | None:
    """The tooth force of everyday work, in N. None if nothing is known of it.

    A work cycle or a log knows its own torque. Without one, the work is that of the cases at the level
    ``working``, and the settings' torque is taken to be theirs too.
    """
    if any(duty.driving for duty in duties):
        standing = (float(duty.extremes.torque.max()) for duty in duties if duty.extremes)
        torque = max([work_torque(ring, settings, duties), *standing])
    else:
        working = np.broadcast_to(loads.level == LEVELS.index("working"), len(loads))
        turning = (duty.recurring.torque for duty in duties if duty.recurring)
        torques = np.concatenate([loads.torque[working], *turning])
        torque = max(float(torques.max()), settings.torque or 0) if len(torques) else 0
    if not (torque and ring.module and ring.teeth):
        return None
    return tooth_force(torque, ring.module, ring.teeth, settings.drives)
