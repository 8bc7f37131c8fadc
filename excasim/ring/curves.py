"""A maker's limit curves, as points read off the catalogue, and the utilisation that a load gives on them."""

from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from excasim import units
from excasim.arrays import Floats
from excasim.reading.fields import Factor, Model, NotNegative, Quantity, Safety, fault_at

CurvePoint = tuple[
    Annotated[float, NotNegative, Quantity(units.FORCE)],
    Annotated[float, NotNegative, Quantity(units.TORQUE)],
]


def _outline(points: tuple[CurvePoint, ...]) -> Floats:
    """The points from the moment axis round to the force axis, closed on the safe side.

    Left of the first point the curve is level, or goes on falling if it rises there, as bolt curves do.
    Beyond the last point nothing is allowed.
    """
    corners = sorted(set(points), key=lambda point: (point[0], -point[1]))
    (first_force, first_moment), (next_force, next_moment) = corners[:2]
    if first_force > 0:
        slope = (next_moment - first_moment) / (next_force - first_force) if next_force > first_force else 0
        corners.insert(0, (0.0, first_moment - max(slope, 0) * first_force))
    if corners[-1][1] > 0:
        corners.append((corners[-1][0], 0.0))
    return np.array(corners)


def _usable(points: tuple[CurvePoint, ...]) -> tuple[CurvePoint, ...]:
    if len(set(points)) < 2:
        raise ValueError("a curve needs at least two different points; add more")
    if any(f1 * m0 - f0 * m1 <= 0 for (f0, m0), (f1, m1) in pairwise(_outline(points))):
        raise ValueError(
            "the points do not enclose the origin (moment/axial must fall from each point to the next); "
            "read them off the catalogue again"
        )
    return points


Curve = Annotated[tuple[CurvePoint, ...], AfterValidator(_usable)]


class LoadFactors(Model):
    """Fe = fs (a |Fa| + b Fr) and Me = fs c M."""

    a: Factor
    b: Annotated[float, NotNegative, Quantity(units.RATIO)]
    c: Factor


class MakerCurves(Model):
    """One ring's curves, each a list of [Fe, Me], with the maker's way of reading them."""

    raceway: Curve | None = None
    bolts: Curve | None = None
    bolts_changed_by: Factor | None = None
    """Where the ring was changed: the strength of its bolts ÷ that of the bolts for which their curve holds."""
    factors: tuple[LoadFactors, ...] = Field(default=(), max_length=2)
    """A load passes the raceway curve if it does so with either set."""
    fs: Safety | None = None
    radial_share: Factor | None = None
    """The maker's method holds only while Fr is at most this share of |Fa|."""

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.raceway and not self.factors:
            raise fault_at("factors", "a raceway curve needs its maker's factors; give a, b and c")
        return self


@lru_cache(maxsize=2048)
def limit_curve(points: tuple[CurvePoint, ...]) -> "LimitCurve":
    """The limit curve through these points."""
    return LimitCurve(points)


class LimitCurve:
    """A boundary in the plane of equivalent force Fe and equivalent moment Me."""

    def __init__(self, points: tuple[CurvePoint, ...]) -> None:
        self.force, self.moment = _outline(points).T
        self._size = self.force.max(), self.moment.max()
        self._angles = self._angle(self.force, self.moment)
        # Each segment as the line u Fe + v Me = 1.
        span = self.force[1:] * self.moment[:-1] - self.force[:-1] * self.moment[1:]
        self._u, self._v = -np.diff(self.moment) / span, np.diff(self.force) / span

    def _angle(self, force: Floats, moment: Floats) -> Floats:
        return np.arctan2(force / self._size[0], moment / self._size[1])

    def use(self, force: Floats, moment: Floats) -> Floats:
        """The utilisation: each point's distance from the origin ÷ that of the curve in the same direction.

        ``force`` is in N and ``moment`` in N·m, and neither is negative.

        This is plain geometry, with straight lines between the curve's points.

        >>> float(LimitCurve(((0, 400), (1000, 0))).use(np.array(250), np.array(100)))  # 250/1000 + 100/400
        0.5
        """
        segment = np.searchsorted(self._angles[1:-1], self._angle(force, moment)) if len(self._u) > 1 else 0
        return self._u[segment] * force + self._v[segment] * moment
