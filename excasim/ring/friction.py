"""Friction torque by the catalogues' formulas."""

import numpy as np

from excasim.arrays import Floats
from excasim.ring.loads import Loads
from excasim.ring.model import Ring
from excasim.ring.static import comparative_load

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
