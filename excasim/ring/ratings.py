"""Load ratings: the maker's, or else an estimate from the ring's size after ISO 76 and ISO 281."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from excasim.ring.catalogue import DATA
from excasim.ring.elements.geometry import CONTACT_ANGLE, ROLLER_LENGTH, assumed_count
from excasim.ring.model import Ring
from excasim.ring.types import RingType

#: C0a ÷ (Dpw Dw) in N/mm². For rollers ISO 76 gives up to twice what the makers allow, so these are
#: just under the lowest rated crossed-roller row, and the lower of two makers' three-row figures.
STATIC_DENSITY = {"crossed_roller": 88.0, "three_row_roller": 147.0}
#: Brings ISO 281's crossed-roller Ca down to the lowest of the rated rows (docs/validation.md).
CROSSED_ROLLER_DERATING = 0.89


@dataclass(frozen=True)
class Rating:
    #: In N; None where there is neither a figure nor enough to estimate one.
    value: float | None
    estimated: bool
    #: Whether a safety or life from it is an estimate: also where only the pitch diameter is one.
    results_estimated: bool


@cache
def _iso_table() -> np.ndarray:
    return np.genfromtxt(DATA / "iso-factors.csv", delimiter=",", names=True)


def _iso_factor(column: str, gamma: float, low_exponent: float = 0.0) -> float | None:
    """Linear in the table; a power of γ below its first entry; None above its last."""
    rows = _iso_table()[~np.isnan(_iso_table()[column])]
    if gamma > rows["gamma"][-1]:
        return None
    below = (gamma / rows["gamma"][0]) ** low_exponent if gamma < rows["gamma"][0] else 1.0
    return float(np.interp(gamma, rows["gamma"], rows[column]) * below)


def iso_factors(type: RingType, pitch: float, element: float) -> tuple[float | None, float | None]:
    """ISO 76's f0 for balls, and ISO 281's fc, at γ = Dw cos α/Dpw (Dw/Dpw for a three-row ring)."""
    if type == "three_row_roller":
        return None, _iso_factor("fc_roller_90", element / pitch, 2 / 9)
    gamma = element * math.cos(CONTACT_ANGLE) / pitch
    if type == "crossed_roller":
        return None, _iso_factor("fc_roller_45to60", gamma, 2 / 9)
    return _iso_factor("f0_thrust_ball", gamma), _iso_factor("fc_ball_45", gamma, 0.3)


def estimate_static(type: RingType, pitch: float, element: float) -> float | None:
    """C0a. Balls: f0 Z Dw² sin α a row. Rollers: a load density × Dpw Dw."""
    if type in STATIC_DENSITY:
        return STATIC_DENSITY[type] * 1e6 * pitch * element
    f0, rows = iso_factors(type, pitch, element)[0], 2 if type == "double_row_ball" else 1
    return f0 and rows * f0 * assumed_count(pitch, element) * (element * 1e3) ** 2 * math.sin(CONTACT_ANGLE)


def estimate_dynamic(type: RingType, pitch: float, element: float) -> float | None:
    """Ca by ISO 281's thrust-bearing formulas (N, mm), with the elements loaded in one direction."""
    fc, count, diameter = iso_factors(type, pitch, element)[1], assumed_count(pitch, element), element * 1e3
    cos, tan, length = math.cos(CONTACT_ANGLE), math.tan(CONTACT_ANGLE), ROLLER_LENGTH * diameter
    if fc is None:
        return None
    if type == "three_row_roller":
        return fc * length ** (7 / 9) * count**0.75 * diameter ** (29 / 27)
    if type == "crossed_roller":
        return (
            CROSSED_ROLLER_DERATING
            * fc
            * (length * cos) ** (7 / 9)
            * tan
            * (count / 2) ** 0.75
            * diameter ** (29 / 27)
        )
    size = diameter**1.8 if diameter <= 25.4 + 1e-9 else 3.647 * diameter**1.4
    rows = 2 if type == "double_row_ball" else 1
    return rows**0.7 * 1.3 * fc * cos**0.7 * tan * count ** (2 / 3) * size


def _rating(
    ring: Ring, given: float | None, estimate: Callable[[RingType, float, float], float | None]
) -> Rating:
    if given or ring.element_diameter is None:
        return Rating(given, False, ring.pitch_diameter is None)
    return Rating(estimate(ring.type, ring.pitch, ring.element_diameter), True, True)


def static_rating(ring: Ring) -> Rating:
    return _rating(ring, ring.static_rating, estimate_static)


def dynamic_rating(ring: Ring) -> Rating:
    return _rating(ring, ring.dynamic_rating, estimate_dynamic)


def radial_row_rating(ring: Ring) -> float | None:
    """ISO 76's C0r = 44 (1 − γ) Z Lwe Dw, for rollers assumed to have half the main diameter."""
    if ring.element_diameter is None:
        return None
    roller = ring.element_diameter / 2
    return 44e6 * (1 - roller / ring.pitch) * assumed_count(ring.pitch, roller) * ROLLER_LENGTH * roller**2
