"""The raceway's static check by limit curve and by comparative load."""

import math

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.ring.curves import LimitCurve, LoadFactors, limit_curve
from excasim.ring.levels import raceway_factor
from excasim.ring.model import Ring
from excasim.ring.ratings import row_of, static_rating


def comparative_terms(ring: Ring, loads: Loads) -> tuple[Floats, Floats, Floats]:
    """The three terms of Feq = |Fa| + 2.5 Fr + k M/Dpw."""
    factors = ring.factors
    return (
        np.abs(loads.axial),
        factors.comparative_radial * loads.radial,
        factors.moment / ring.pitch * loads.moment,
    )


def comparative_load(ring: Ring, loads: Loads) -> Floats:
    """Feq, the axial load that stresses the raceway like each case, in N: the sum of ``comparative_terms``."""
    axial, radial, moment = comparative_terms(ring, loads)
    return axial + radial + moment


def has_makers_curve(ring: Ring) -> bool:
    """Whether the maker's own limit curve for the raceway is known."""
    return bool(ring.curves and ring.curves.raceway)


def raceway_curve(ring: Ring) -> LimitCurve | None:
    """The maker's curve, or else the estimated line Fe + k Me/Dpw = C0a."""
    if ring.curves and ring.curves.raceway:
        return limit_curve(ring.curves.raceway)
    rating = static_rating(ring).value
    return (
        limit_curve(((0.0, rating * ring.pitch / ring.factors.curve_moment), (rating, 0.0)))
        if rating
        else None
    )


def curve_factors(ring: Ring) -> tuple[LoadFactors, ...]:
    """The factors that turn a load case into a point on the limit curve's diagram: the maker's, or estimates."""
    if ring.curves and ring.curves.raceway:
        return ring.curves.factors
    b = ring.factors.curve_radial
    # A steeper angle raises the estimated rating, and with it ISO 76's factor on Fr, which goes with tan α.
    if ring.contact_angle and ring.static_rating is None and (row := row_of(ring)):
        b *= max(math.tan(row.angle), 1)
    return (LoadFactors(a=1, b=b, c=1),)


def curve_point(factors: LoadFactors, fs: float, loads: Loads) -> tuple[Floats, Floats]:
    """Fe = fs (a |Fa| + b Fr) and Me = fs c M, with 1 in place of fs for a jam."""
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
