"""The forces that a pinion, rack, chain or belt puts on the shaft that drives it."""

import math
from typing import Literal

Source = Literal["pinion", "rack", "helical", "chain", "belt", "coupling"]

PRESSURE_ANGLE = math.radians(20)
BELT_FRICTION = 0.35


def gear_forces(
    tangential: float, pressure_angle: float = PRESSURE_ANGLE, helix: float = 0.0
) -> tuple[float, float]:
    """Radial and axial force of a pinion, on a ring or a rack. The tooth force bends the shaft too.

    Radial: Ft √(1 + (tan α/cos β)²), which for spur teeth is Ft/cos α. Axial: Ft tan β.

    >>> round(gear_forces(1000)[0])
    1064
    """
    return tangential * math.hypot(1, math.tan(pressure_angle) / math.cos(helix)), tangential * math.tan(
        helix
    )


def strand_force(tangential: float, slack: float, wrap: float = math.pi) -> float:
    """The resultant of a belt's or chain's two strands: T1 = T2 + Ft, and T2, which meet at π − wrap.

    >>> strand_force(1000, 500)
    2000.0
    """
    tight = slack + tangential
    return math.sqrt(tight**2 + slack**2 - 2 * tight * slack * math.cos(wrap))


def least_belt_slack(tangential: float, wrap: float, friction: float = BELT_FRICTION) -> float:
    """The slack strand's tension at which the belt just does not slip: T1/T2 = exp(μ wrap)."""
    return tangential / math.expm1(friction * wrap)
