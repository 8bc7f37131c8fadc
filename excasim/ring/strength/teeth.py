"""The force on a ring's teeth, compared with what the catalogue allows."""

import re
from functools import lru_cache
from typing import Literal

from excasim.collective import Collective, Operation, RingLoads
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.friction import alike_in_friction, driving_torque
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


def shock_shares(ring: Ring, settings: Settings) -> tuple[float, float]:
    """The shares of the stated normal and largest tooth force that may be used.

    INA's forces hold for shock factors of 1.2 and 1.35, and an excavator has 1.6 and 1.85 (catalogue 404, pp. 24-25).
    """
    is_derated = settings.shock == "excavator" and re.search(r"(?i)\b(ina|schaeffler)\b", ring.maker)
    return (1.2 / 1.6, 1.35 / 1.85) if is_derated else (1.0, 1.0)


def largest_force(ring: Ring, settings: Settings) -> float | None:
    """The largest tooth force that is allowed, in N."""
    return ring.tooth_force_max and ring.tooth_force_max * shock_shares(ring, settings)[1]


def normal_force(ring: Ring, settings: Settings) -> float | None:
    """The fatigue limit of unhardened teeth in N: the catalogue's normal force, or else half its largest."""
    stated = ring.tooth_force_normal or (ring.tooth_force_max and NORMAL_SHARE * ring.tooth_force_max)
    return stated and stated * shock_shares(ring, settings)[0]


def treatment_of(ring: Ring, working_force: float | None, settings: Settings) -> Treatment | None:
    """The least heat treatment with which the teeth carry the working force (N). None if that is not known.

    Teeth must be hardened in any case if the ring's largest force is stated for hardened ones.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=1.0, tooth_force_normal=50e3)
    >>> [treatment_of(ring, force, Settings()) for force in (50e3, 60e3, 61e3)]
    ['standard', 'quenched and tempered', 'hardened on flank and root']
    """
    if ring.tooth_force_max and ring.tooth_force_max_for == "hardened":
        return HARDENED
    if not (working_force and (normal := normal_force(ring, settings))):
        return None
    enough = (name for name, limit in FATIGUE_LIMITS.items() if working_force <= limit * normal * (1 + 1e-12))
    return next(enough, HARDENED)


def work_torque(ring: Ring, settings: Settings, collective: Collective) -> float:
    """The largest gear torque while slewing, with this ring's friction; 0 if no operation gives one."""
    return _work_torque(alike_in_friction(ring), settings, collective)


@lru_cache(maxsize=16)
def _work_torque(ring: Ring, settings: Settings, collective: Collective) -> float:
    torques = (driving_torque(ring, o.driving, settings).max() for o in collective.operations if o.driving)
    return float(max(torques, default=0))


def slew_torque(ring: Ring, loads: RingLoads, settings: Settings) -> float | None:
    """The most that the gear carries, in N·m: the settings' torque, the cases' or the operations'.

    None if no torque is given.
    """
    highest = max(float(loads.cases.torque.max()), work_torque(ring, settings, loads.collective))
    is_known = highest or settings.torque is not None
    return max(highest, settings.torque or 0) if is_known else None


def tooth_force_of(ring: Ring, loads: RingLoads, settings: Settings) -> float | Missing:
    """The largest tooth force, in N."""
    torque = slew_torque(ring, loads, settings)
    if torque is None:
        return _NO_TORQUE
    if not (ring.module and ring.teeth):
        return _NO_GEAR
    return tooth_force(torque, ring.module, ring.teeth, settings.drives)


def cyclic_torque(ring: Ring, operation: Operation, settings: Settings) -> float:
    """An operation's largest torque in N·m. A load that may be a rare peak counts if its category is ``working``."""
    unsure, loads = operation.unsure, operation.loads
    rows = operation.extremes if unsure is None else ~unsure | loads.is_at("working")
    driven = driving_torque(ring, operation.driving, settings).max() if operation.driving else 0
    return float(loads.torque[rows].max(initial=driven))


@lru_cache(maxsize=16)
def _largest_cyclic_torque(ring: Ring, settings: Settings, collective: Collective) -> float:
    return max([collective.torque, *(cyclic_torque(ring, each, settings) for each in collective.operations)])


def working_tooth_force(ring: Ring, collective: Collective, settings: Settings) -> float | None:
    """The working tooth force, in N. None if nothing is known of it.

    A torque of 0 is known only where it follows from the work: in a table, it may just have been left out.
    """
    torque = _largest_cyclic_torque(alike_in_friction(ring), settings, collective)
    is_known = torque or any(
        each.driving is not None and each.speed == 0 for group in collective.mix for each in group
    )
    if not (is_known and ring.module and ring.teeth):
        return None
    return tooth_force(torque, ring.module, ring.teeth, settings.drives)
