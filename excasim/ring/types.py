"""The four ring types and the factors that go with each (sources: docs/reference/rings.md)."""

from dataclasses import dataclass, replace
from typing import Literal

RingType = Literal["four_point_ball", "double_row_ball", "crossed_roller", "three_row_roller"]
#: ``none`` is a ring without teeth. Where nothing is known of the gear, its side is None instead.
GearSide = Literal["external", "internal", "none"]
Method = Literal["limit_curve", "comparative", "contact"]
#: The shock on the gear: what the catalogues assume, or an excavator with a hydraulic motor.
Shock = Literal["usual", "excavator"]
LifeMethod = Literal["comparative", "elements"]


def gear_name(side: GearSide) -> str:
    """The side in words, such as "internal gear" or "no gear"."""
    return f"{'no' if side == 'none' else side} gear"


@dataclass(frozen=True)
class TypeFactors:
    """The constants in which the types of ring differ."""

    label: str
    balls: bool
    #: k: the axial load that stresses the raceway like the moment M is k M/Dpw.
    moment: float
    #: b of the estimated limit curve.
    curve_radial: float
    #: The factor on Fr in the equivalent axial load. A three-row ring's radial row takes Fr instead.
    comparative_radial: float
    friction: float
    #: The static rating ÷ that of one row. Two rows do not share the load evenly.
    static_rows: float = 1.0
    #: The ring's usual height in element diameters: the median of the bundled catalogue.
    height: float = 3.0

    @property
    def curve_moment(self) -> float:
        """k of the estimated limit curve. It is at least 4.4, as the makers' crossed-roller diagrams imply."""
        return max(self.moment, 4.4)

    def slenderness_like(self, single_row: float) -> float:
        """The Dpw/Dw at which this type is as high, for its diameter, as a four-point ball ring is at this one."""
        return single_row * self.height / FACTORS["four_point_ball"].height

    @property
    def life_exponent(self) -> float:
        """The exponent p of the life equation: 3 for balls and 10/3 for rollers."""
        return 3.0 if self.balls else 10 / 3


FACTORS: dict[RingType, TypeFactors] = {
    "four_point_ball": TypeFactors("four-point ball", True, 4.4, 2.3, 2.5, 0.006),
    "double_row_ball": TypeFactors(
        "double-row ball", True, 5.0, 2.3, 2.5, 0.004, static_rows=1.85, height=4.0
    ),
    "crossed_roller": TypeFactors("crossed roller", False, 4.0, 2.05, 2.5, 0.004),
    "three_row_roller": TypeFactors("three-row roller", False, 4.5, 0.0, 0.0, 0.003, height=5.7),
}

#: Y0 of P0 = Fr + 2 M/Dpw + Y0 Fa, which THK, IKO and Harmonic Drive compare with a crossed-roller ring's
#: radial rating C0r. Divided by Y0, it is the equivalent axial load, for an axial rating of C0r/Y0.
STATIC_AXIAL_FACTOR = 0.44
RADIALLY_RATED = replace(
    FACTORS["crossed_roller"],
    moment=2 / STATIC_AXIAL_FACTOR,
    curve_radial=1 / STATIC_AXIAL_FACTOR,
    comparative_radial=1 / STATIC_AXIAL_FACTOR,
)
#: Y of those makers' dynamic load P = X (Fr + 2 M/Dpw) + Y Fa. Under a mainly axial load X = Y = 0.67.
#: Otherwise X = 1 and Y = 0.45. So a purely axial force meets an axial rating of Cr/0.67.
DYNAMIC_AXIAL_FACTOR, LIGHT_AXIAL_FACTOR = 0.67, 0.45
