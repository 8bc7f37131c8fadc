"""The raceway's static check, by the two methods that makers' catalogues use.

The limit curve shows which pairs of axial force and tilting moment a ring may carry. The comparative
method turns all loads into one equivalent axial load, and compares that with the static rating. The factors of each
ring type are in types.py, and their sources in docs/reference/rings.md.
"""

import math
from functools import lru_cache

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.ring.curves import LimitCurve, LoadFactors, limit_curve
from excasim.ring.model import Ring
from excasim.ring.strength.levels import raceway_factor
from excasim.ring.strength.ratings import row_of, static_rating
from excasim.ring.types import DYNAMIC_AXIAL_FACTOR, LIGHT_AXIAL_FACTOR


def comparative_terms(ring: Ring, loads: Loads) -> tuple[Floats, Floats, Floats]:
    """The three terms of Feq = |Fa| + 2.5 Fr + k M/Dpw."""
    factors = ring.factors
    return (
        np.abs(loads.axial),
        factors.comparative_radial * loads.radial,
        factors.moment / ring.pitch * loads.moment,
    )


def comparative_load(ring: Ring, loads: Loads) -> Floats:
    """The equivalent axial load of each case, in N.

        Feq = |Fa| + 2.5 Fr + k M/Dpw

    Forces are in N, M in N·m and the pitch diameter Dpw in m. k depends on the ring's type. A three-row ring
    carries Fr on a row of its own, so Fr does not count here. No safety factor is included.

    The factors are customary values for rigid rings, with no published source known. For one row of balls, k = 4.4
    is close to the 4.37 that Hertz contacts give under a pure moment without clearance.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=2.0)
    >>> comparative_load(ring, Loads.of(axial=-100e3, radial=40e3)).tolist()
    [200000.0]
    """
    axial, radial, moment = comparative_terms(ring, loads)
    return axial + radial + moment


def dynamic_load(ring: Ring, loads: Loads) -> Floats:
    """The dynamic equivalent axial load of each case, in N. The life compares it with Ca.

    It equals ``comparative_load``, unless the ring is rated radially. Then it is the makers' P ÷ 0.67:

        P = Fr + 2 M/Dpw + 0.45 Fa          while Fa ≤ 1.5 (Fr + 2 M/Dpw)
        P = 0.67 (Fr + 2 M/Dpw) + 0.67 Fa   beyond

    The source is IKO's catalogue of crossed-roller bearings. The two meet at the border, so P is the greater.
    """
    if not ring.radial_rating("dynamic"):
        return comparative_load(ring, loads)
    radial, axial = loads.radial + 2 / ring.pitch * loads.moment, np.abs(loads.axial)
    return np.maximum((radial + LIGHT_AXIAL_FACTOR * axial) / DYNAMIC_AXIAL_FACTOR, radial + axial)


def rating_needed(ring: Ring, loads: Loads, least_safety: float) -> Floats:
    """The static rating that each case needs by the comparative method, in N: s0 × Feq.

    s0 is ``least_safety``, which allows for shock. So a jam needs only s0 = 1.

    >>> ring = Ring(type="four_point_ball", pitch_diameter=2.0)
    >>> rating_needed(ring, Loads.of(axial=100e3, level=["digging", "jam"]), 2).tolist()
    [200000.0, 100000.0]
    """
    return raceway_factor(loads, least_safety) * comparative_load(ring, loads)


def has_makers_curve(ring: Ring) -> bool:
    """Whether the maker's own limit curve for the raceway is known."""
    return bool(ring.curves and ring.curves.raceway)


def raceway_curve(ring: Ring) -> LimitCurve | None:
    """The maker's limit curve, or else a straight line through the static rating. None without either.

        Fe + k Me/Dpw = C0a

    The line is our own estimate. Its k is at least 4.4, since the axes of SKF's and INA's diagrams for
    crossed rollers imply at least 4.2. It serves for a shortlist, which the maker has to confirm.
    """
    if ring.curves and ring.curves.raceway:
        return limit_curve(ring.curves.raceway)
    rating = static_rating(ring).value
    return (
        limit_curve(((0.0, rating * ring.pitch / ring.factors.curve_moment), (rating, 0.0)))
        if rating
        else None
    )


def curve_factors(ring: Ring) -> tuple[LoadFactors, ...]:
    """The factors that turn a load case into a point on the limit curve's diagram: the maker's, or estimates.

    The estimate has a = c = 1. Its b is 2.3 for balls (ISO 76 at 45°), 2.05 for crossed rollers (Rothe Erde),
    and 0 for a three-row ring, whose radial row is checked by itself.
    """
    if ring.curves and ring.curves.raceway:
        return ring.curves.factors
    b = ring.factors.curve_radial
    # A steeper angle raises the estimated rating, and with it ISO 76's factor on Fr, which goes with tan α.
    if ring.contact_angle and static_rating(ring).estimated and (row := row_of(ring)):
        b *= max(math.tan(row.angle), 1)
    return _estimated_factors(b)


@lru_cache
def _estimated_factors(b: float) -> tuple[LoadFactors]:
    """Most rings share these, and a selection asks for them thousands of times."""
    return (LoadFactors(a=1, b=b, c=1),)


def curve_point(factors: LoadFactors, fs: float, loads: Loads) -> tuple[Floats, Floats]:
    """The point at which each case is read on the limit curve: a force in N and a moment in N·m.

        Fe = fs (a |Fa| + b Fr)    Me = fs c M

    a, b and c are the ``factors`` that belong to the curve. A jam takes 1 in place of ``fs``.

    This is how makers such as Rothe Erde have their diagrams read. A maker's factors hold only for that
    maker's curves.

    >>> force, moment = curve_point(LoadFactors(a=1, b=2, c=1), 1.5, Loads.of(100e3, 50e3, 400e3))
    >>> force.tolist(), moment.tolist()
    ([300000.0], [600000.0])
    """
    safety = raceway_factor(loads, fs)
    force = safety * factors.a * np.abs(loads.axial) + safety * factors.b * loads.radial
    return force, safety * factors.c * loads.moment


def plotted_point(ring: Ring, fs: float, loads: Loads) -> tuple[Floats, Floats]:
    """Fe and Me; where the maker has two sets of factors, by the one that suits each load better."""
    points, curve = [curve_point(factors, fs, loads) for factors in curve_factors(ring)], raceway_curve(ring)
    if len(points) == 1 or curve is None:
        return points[0]
    force, moment = np.where(curve.use(*points[0]) <= curve.use(*points[1]), points[0], points[1])
    return force, moment
