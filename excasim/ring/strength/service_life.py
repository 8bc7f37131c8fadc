"""A ring's life under its duties."""

import math
from dataclasses import dataclass

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Duty
from excasim.errors import InputError
from excasim.ring.elements.fatigue import grouped_fatigue_loads
from excasim.ring.elements.geometry import geometry_of
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.life import critical_half_angle, life_revolutions, life_time, mean_load
from excasim.ring.strength.raceway import dynamic_load
from excasim.ring.strength.ratings import dynamic_rating, row_of
from excasim.ring.types import LifeMethod
from excasim.verdict import Missing

#: Stands in for the critical half-angle where the elements are not known: that of about 36 of them.
_SMALL_SWING = math.radians(10)


@dataclass(frozen=True)
class Life:
    """A ring's rating life under one duty, with the mean load (N) that it follows from."""

    duty: Duty
    #: None where the elements' loads are wanted, but cannot be found.
    mean_load: float | None
    #: None without that or a dynamic rating; the time (s) also without a speed.
    revolutions: float | None
    time: float | None
    method: LifeMethod = "comparative"
    estimated: bool = False
    #: Why there are no revolutions.
    lacking: str = ""


def tiring_loads(ring: Ring, duty: Duty, settings: Settings) -> Floats | Missing:
    """For each of the duty's cases, the load P that is held against the dynamic rating; or what is lacking."""
    if settings.life_method == "comparative":
        return dynamic_load(ring, duty.loads)
    try:
        geometry = geometry_of(ring, settings.inside)
    except InputError as error:
        return Missing(str(error))
    if geometry is None:
        return Missing("no element diameter given")
    loads = grouped_fatigue_loads(geometry, duty.loads, duty.shares)
    return Missing(f"{failed} load cases did not converge") if (failed := np.isnan(loads).sum()) else loads


def life_of(ring: Ring, duty: Duty, settings: Settings) -> Life:
    """The rating life L = a1 (C/P)^p million revolutions, and the time that they take.

    C is the dynamic rating, and P the mean of the duty's ``tiring_loads``. p is 3 for balls and 10/3 for
    rollers, and a1 is the factor for the settings' reliability.

    The formula is ISO 281's. It covers fatigue only, and holds for swings of at least ``least_half_angle``.
    """
    exponent, rating, method = ring.factors.life_exponent, dynamic_rating(ring), settings.life_method
    if isinstance(loads := tiring_loads(ring, duty, settings), Missing):
        return Life(duty, None, None, None, method, lacking=loads.reason)
    load = mean_load(loads, duty.shares, exponent)
    if not rating.value:
        return Life(duty, load, None, None, method, lacking="no dynamic rating")
    revolutions = life_revolutions(rating.value, load, exponent, settings.reliability)
    time = None if duty.speed is None else life_time(revolutions, duty.speed)
    # The elements' loads rest on rigid seats, and mostly on an assumed inside.
    return Life(duty, load, revolutions, time, method, rating.results_estimated or method == "elements")


def lives_of(ring: Ring, duty: Duty, settings: Settings) -> tuple[Life, Life]:
    """The life that counts, and beside it the life by the other method."""
    other = "elements" if settings.life_method == "comparative" else "comparative"
    return life_of(ring, duty, settings), life_of(
        ring, duty, settings.model_copy(update={"life_method": other})
    )


def least_half_angle(ring: Ring) -> float:
    """The smallest swing for which this ring's life can be computed."""
    row = row_of(ring)
    if row is None or ring.element_diameter is None:
        return _SMALL_SWING
    loaded = row.number // 2 if ring.type == "crossed_roller" else row.number
    return critical_half_angle(loaded, ring.element_diameter * math.cos(row.angle) / ring.pitch)


def swings_too_little(ring: Ring, duty: Duty) -> bool:
    """Whether the duty's swing is known, and smaller than this ring's least half angle."""
    return duty.half_angle is not None and duty.half_angle < least_half_angle(ring)
