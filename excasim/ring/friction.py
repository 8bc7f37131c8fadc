"""Friction torque by the catalogues' formulas."""

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.ring.model import Ring
from excasim.ring.raceway import comparative_load
from excasim.ring.settings import Settings

SEAL_DRAG = 210.0  # N/m: INA's unloaded term for ball rings


def running_torque(ring: Ring, loads: Loads, coefficient: float) -> Floats:
    """Mf = μ Feq Dpw/2, without the seals."""
    return coefficient * comparative_load(ring, loads) * ring.pitch / 2


def starting_factors(ring: Ring) -> tuple[float, float]:
    """Rothe Erde's factors on M and on Fr Dpw."""
    return (4.4, 2.2 * 1.73) if ring.factors.balls else (4.1, 2.05)


def starting_torque(ring: Ring, loads: Loads, coefficient: float) -> Floats:
    """Rothe Erde's μ/2 (k M + |Fa| Dpw + kr Fr Dpw), good to ±25 %."""
    moment, radial = starting_factors(ring)
    return (
        coefficient / 2 * (moment * loads.moment + (np.abs(loads.axial) + radial * loads.radial) * ring.pitch)
    )


def seal_torque(ring: Ring) -> float | None:
    """0.21 kN/m × Dpw²/2. No such figure is known for roller rings."""
    return SEAL_DRAG * ring.pitch**2 / 2 if ring.factors.balls else None


def seal_drag_of(ring: Ring, settings: Settings) -> float | None:
    """The given torque of the seals, or else their estimate."""
    return seal_torque(ring) if settings.seal_drag is None else settings.seal_drag


def driving_torque(ring: Ring, driving: Loads, settings: Settings) -> Floats:
    """The size of the gear's torque in each case of ``Duty.driving``: |T + running friction + seal drag|.

    In N·m. Friction adds to the torque that drives the ring, and takes from that which brakes it.
    """
    friction = running_torque(ring, driving, settings.friction_for(ring))
    return np.abs(driving.torque + friction + (seal_drag_of(ring, settings) or 0))
