"""Friction torque by the catalogues' formulas."""

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.raceway import comparative_load

SEAL_DRAG = 210.0  # N/m: INA's unloaded term for ball rings


def running_torque(ring: Ring, loads: Loads, coefficient: float) -> Floats:
    """The friction torque of a turning ring without its seals, in N·m. It is never negative.

        Mf = μ Feq Dpw/2

    μ is ``coefficient``, Feq the equivalent axial load in N and Dpw the pitch diameter in m.

    This is the comparative method's estimate, with no published source known. It holds for μ from 0.003 to 0.006,
    and leaves out the friction that preload causes.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=2.0)
    >>> running_torque(ring, Loads.of(axial=500e3), 0.006).round().tolist()
    [3000.0]
    """
    return coefficient * comparative_load(ring, loads) * ring.pitch / 2


def starting_factors(ring: Ring) -> tuple[float, float]:
    """Rothe Erde's factors on M and on Fr Dpw."""
    return (4.4, 2.2 * 1.73) if ring.factors.balls else (4.1, 2.05)


def starting_torque(ring: Ring, loads: Loads, coefficient: float) -> Floats:
    """The torque that starts a loaded ring turning, in N·m, by Rothe Erde's formula. It is good to ±25 %.

        Mr = μ/2 (k M + |Fa| Dpw + kr Fr Dpw)

    μ is ``coefficient``, and k and kr are the ``starting_factors``: k is 4.4 for balls and 4.1 for rollers.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=2.0)
    >>> starting_torque(ring, Loads.of(moment=1000e3), 0.006).round().tolist()
    [13200.0]
    """
    moment, radial = starting_factors(ring)
    return (
        coefficient / 2 * (moment * loads.moment + (np.abs(loads.axial) + radial * loads.radial) * ring.pitch)
    )


def seal_torque(ring: Ring) -> float | None:
    """The drag of an unloaded ball ring in N·m, after INA: 0.21 kN/m × Dpw²/2.

    Returns None for a roller ring, for which no such figure is known.

    The source is INA's catalogue 404, in which this is the term that does not depend on the load.

    >>> seal_torque(Ring(type="four_point_ball", pitch_diameter=2.0))
    420.0
    """
    return SEAL_DRAG * ring.pitch**2 / 2 if ring.factors.balls else None


def seal_drag_of(ring: Ring, settings: Settings) -> float | None:
    """The given torque of the seals, or else their estimate."""
    return seal_torque(ring) if settings.seal_drag is None else settings.seal_drag


def alike_in_friction(ring: Ring) -> Ring:
    """A ring with only those fields that set the friction. As a cache's key, it lets rings share their torques."""
    return Ring(type=ring.type, pitch_diameter=ring.pitch, radial_static_rating=ring.radial_rating("static"))


def driving_torque(ring: Ring, driving: Loads, settings: Settings) -> Floats:
    """The size of the gear's torque in each case of ``Operation.driving``: |T + running friction + seal drag|.

    In N·m. Friction adds to the torque that drives the ring, and reduces the torque that brakes it.

    This is plain statics. A seal drag that is not known counts as 0.
    """
    friction = running_torque(ring, driving, settings.friction_for(ring))
    return np.abs(driving.torque + friction + (seal_drag_of(ring, settings) or 0))
