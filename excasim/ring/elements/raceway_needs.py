"""What the contacts ask of the raceway itself: how deep it is hardened, and how high its shoulders reach."""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import ellipeinc, ellipkinc

from excasim.cases import Loads
from excasim.ring.elements.contact import Distribution, RingSprings
from excasim.ring.elements.geometry import Geometry
from excasim.ring.elements.hertz import POISSON, Contact

#: In half-widths. The shear stress peaks above this depth, and only falls below it.
_UNDER_THE_PEAK = 0.8
#: Elastic rings twist under load, which carries the contacts this much farther than ``shoulder_angle``: the least
#: and the most, in rad. It is an estimate from finite-element models of one ring, which have met no measurement.
ELASTIC_SHOULDER = (math.radians(6), math.radians(16))
ELASTIC_SHOULDER_NOTE = (
    "Elastic rings on real frames twist, and need {:.0f} to {:.0f}° more (an estimate from finite-element models "
    "that have met no measurement)."
).format(*map(math.degrees, ELASTIC_SHOULDER))


def shear_share(depth: float, width_per_length: float = 0.0) -> float:
    """The shear stress τ = (σz − σx)/2 under the middle of a contact, divided by its peak pressure.

    ``depth`` ζ is in half-widths of the contact. ``width_per_length`` is the ratio of an ellipse's axes, which
    must be under 1; or 0 for a roller, where

        τ/p0 = ζ (1 − ζ/√(1 + ζ²))

    Both are Hertz's theory without friction, as K. L. Johnson's Contact Mechanics gives it.

    >>> round(shear_share(0.786), 3)
    0.3
    """
    if not width_per_length:
        return depth * (1 - depth / math.hypot(1, depth))
    ratio, z = width_per_length, depth * width_per_length  # both in half-lengths
    eccentric, amplitude = 1 - ratio**2, math.atan2(1, z)
    first, second = ellipkinc(amplitude, eccentric), ellipeinc(amplitude, eccentric)
    t = math.sqrt((ratio**2 + z**2) / (1 + z**2))
    direct = 0.5 + 0.5 / t - t / ratio**2 + z * (second / ratio**2 - first)
    along = 2 * (direct + POISSON * (t - 1 + z * (first - second)))
    return float(ratio / eccentric * (along + (1 - t**2) / t) / 2)


def case_depth(contact: Contact, load: float, core_yield: float) -> float:
    """The depth in m at which the shear stress under a contact has fallen to half the core's yield stress.

    The hardened case has to reach that far. ``load`` is in N, and ``core_yield`` Rp0.2 in Pa. The depth is 0
    where the core bears even the largest shear stress.
    """
    ratio = min(contact.half_width / contact.half_length, 0.999) if contact.half_length else 0.0

    def excess(depth: float) -> float:
        return contact.stress(load) * shear_share(depth, ratio) - core_yield / 2

    if excess(_UNDER_THE_PEAK) <= 0:
        return 0.0
    return brentq(excess, _UNDER_THE_PEAK, 1e4) * contact.half_width * load ** (1 / contact.stress_exponent)


def deepest_case(solved: Distribution, core_yield: float) -> float:
    """The largest ``case_depth`` of any element in the worst of the solved cases."""
    rows = zip(solved.model.rows, solved.rows(solved.worst_case), strict=True)
    return max(case_depth(row.contact, float(loads.load.max()), core_yield) for row, loads in rows)


def shoulder_angle(geometry: Geometry, loads: Loads) -> float | None:
    """How far from the radial plane the balls' contact ellipses reach, in rad. It holds for rigid rings.

        α + asin(2 a/Dw)

    α is a ball's contact angle under load, and a its ellipse's half-length. The largest counts, of every ball
    in every case, with the radial force in either sense. None for rollers, or if no case converges.
    """
    if not geometry.balls:
        return None
    model = RingSprings(geometry)
    applied = np.column_stack([loads.axial, loads.radial, loads.moment / (geometry.pitch / 2)])
    shift, converged = model.springs.solve(np.vstack([applied, applied * [1, -1, 1]]))
    if not converged.any():
        return None
    state = model.springs.state(shift[converged])
    half_length = model.rows[0].contact.half_length * np.cbrt(state.load)
    spread = np.arcsin(np.minimum(2 * half_length / geometry.element_diameter, 1))
    ends = np.abs(np.arctan2(state.sine, state.cosine)) + spread
    return float(ends.max(where=state.load > 0, initial=geometry.contact_angle))
