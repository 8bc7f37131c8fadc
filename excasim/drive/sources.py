"""The forces that a pinion, rack, chain or belt puts on the shaft that drives it."""

import math
from typing import Literal

Source = Literal["pinion", "rack", "helical", "chain", "belt", "coupling"]

PRESSURE_ANGLE = math.radians(20)
BELT_FRICTION = 0.35


def gear_forces(
    tangential: float, pressure_angle: float = PRESSURE_ANGLE, helix: float = 0.0
) -> tuple[float, float]:
    """The radial and axial force in N that a pinion puts on its shaft, from the tangential force Ft in N.

        radial = Ft √(1 + (tan α/cos β)²)    axial = Ft tan β

    α is the normal pressure angle and β the helix angle, in rad. The radial force includes Ft, which bends
    the shaft too; for spur teeth it is Ft/cos α. Friction between the teeth is neglected.

    This is plain statics. Korea Ever-Power's note counts only Ft tan α, which is too little.

    >>> round(gear_forces(1000)[0])
    1064
    """
    radial = tangential * math.hypot(1, math.tan(pressure_angle) / math.cos(helix))
    axial = tangential * math.tan(helix)
    return radial, axial


def strand_force(tangential: float, slack: float, wrap: float = math.pi) -> float:
    """The force in N that the two strands of a belt or chain put on their shaft.

        F = √(T1² + T2² − 2 T1 T2 cos wrap), with T1 = T2 + Ft

    ``tangential`` is Ft and ``slack`` is T2, both in N; ``wrap`` is in rad. This is plain statics for two
    straight strands, and leaves out their weight and centrifugal force.

    >>> strand_force(1000, 500)
    2000.0
    """
    tight = slack + tangential
    return math.sqrt(tight**2 + slack**2 - 2 * tight * slack * math.cos(wrap))


def least_belt_slack(tangential: float, wrap: float, friction: float = BELT_FRICTION) -> float:
    """The slack strand's tension T2 in N at which a belt just does not slip.

        T1/T2 = exp(μ wrap), so T2 = Ft/(exp(μ wrap) − 1)

    ``tangential`` is Ft = T1 − T2 in N, and ``wrap`` is in rad. The belt's centrifugal force is neglected.

    This is the Euler-Eytelwein equation for a flat belt. For a V-belt, ``friction`` must include the wedge
    effect.

    >>> round(least_belt_slack(1000, math.pi))  # exp(0.35 π) = 3.003
    499
    """
    return tangential / math.expm1(friction * wrap)
