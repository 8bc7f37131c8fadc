"""A ring's inner geometry: what is given, what is assumed, and what is impossible."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from excasim import units
from excasim.errors import InputError
from excasim.reading.fields import Angle, Coordinate, Count, Length, Model, Quantity
from excasim.ring.model import Ring
from excasim.ring.types import FACTORS, RingType
from excasim.verdict import Missing

FILL = 0.85  # of the pitch circle that the elements take up
ROLLER_LENGTH = 0.85  # of its diameter
CONFORMITY = 0.52
CONTACT_ANGLE = math.pi / 4


class InternalGeometry(Model):
    """What catalogues leave out. Whatever stays None is assumed, and marked so."""

    elements: Count | None = None
    """In one row; for crossed rollers, those of both directions together."""
    conformity: Annotated[float, Quantity(units.RATIO)] | None = None
    """Groove radius ÷ ball diameter."""
    contact_angle: Angle | None = None
    """At zero clearance."""
    clearance: Coordinate | None = None
    """Diametral; negative for preload. In a three-row ring it is the axial play as well."""
    roller_length: Length | None = None


@dataclass(frozen=True)
class Geometry:
    """The inside of a ring, as the load distribution needs it. Lengths are in m and angles in rad."""

    type: RingType
    pitch: float
    element_diameter: float
    elements: int
    conformity: float = CONFORMITY
    contact_angle: float = CONTACT_ANGLE
    clearance: float = 0.0
    roller_length: float = 0.0
    #: The fields that were assumed.
    assumed: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_fit(self.pitch, self.element_diameter, self.elements)
        if self.type != "three_row_roller":
            require_angle("contact angle", self.contact_angle)
        if self.type == "crossed_roller" and self.elements % 2:
            raise InputError(f"{self.elements} crossed rollers cannot alternate; give an even number")
        room = self.element_diameter / 20
        if self.balls:
            require_conformity(self.conformity)
            room = 2 * self.centre_distance * math.cos(self.contact_angle)
        if not -self.element_diameter / 20 < self.clearance < room:
            raise InputError(
                f"clearance {self.clearance * 1e3:g} mm: the elements would "
                f"{'leave their raceways' if self.clearance > 0 else 'be crushed'}; "
                f"keep it between {-self.element_diameter * 50:.3g} and {room * 1e3:.3g} mm"
            )

    @property
    def balls(self) -> bool:
        """Whether the rolling elements are balls, not rollers."""
        return FACTORS[self.type].balls

    @property
    def centre_distance(self) -> float:
        """The distance A = (2 f − 1) Dw between the groove centres of one diagonal, in m."""
        return (2 * self.conformity - 1) * self.element_diameter


def require_fit(pitch: float, diameter: float, count: int) -> None:
    """Raise InputError unless the elements have a plausible size, are at least six, and fit on the circle."""
    if not pitch / 2000 <= diameter <= pitch / 4:
        raise InputError(
            f"the element diameter is {diameter / pitch:.3g} times the pitch diameter; check the units"
        )
    room = math.floor(math.pi / math.asin(diameter / pitch) + 1e-9)
    if not 6 <= count <= room:
        raise InputError(
            f"{count} elements of {diameter * 1e3:g} mm {'do not fit' if count > room else 'are too few'} "
            f"on a pitch diameter of {pitch * 1e3:g} mm; give from 6 to {room}"
        )


def require_conformity(conformity: float) -> None:
    """Raise InputError unless the groove's radius is over half the ball's diameter, and at most all of it."""
    if not 0.5001 <= conformity <= 1:
        cause = "the groove would be no wider than the ball" if conformity < 1 else "that is hardly a groove"
        raise InputError(f"conformity {conformity:g}: {cause}; give a little more than 0.5, such as 0.52")


def require_angle(name: str, angle: float) -> None:
    """Raise InputError unless the angle, given in rad, is from 1° to 89°."""
    if not 1 <= round(math.degrees(angle), 9) <= 89:
        raise InputError(f"{name} {math.degrees(angle):g}°: the ring would not hold both ways; give 1 to 89°")


def assumed_count(pitch: float, diameter: float) -> int:
    """The number of elements assumed in one row, ⌊0.85 π Dpw/Dw⌋. The 85 % fill is our own estimate."""
    return math.floor(FILL * math.pi * pitch / diameter)


def radial_rollers(pitch: float, diameter: float, count: int, length: float) -> tuple[int, float, float]:
    """The number, diameter and length of a three-row ring's radial rollers, from those of a main row.

    They are assumed to be half the size. Fewer or shorter main rollers than usual reduce them in
    proportion; more or longer ones do not add to them.
    """
    half, fill = diameter / 2, min(count / assumed_count(pitch, diameter), 1)
    return math.floor(fill * assumed_count(pitch, half)), half, min(length / 2, ROLLER_LENGTH * half)


def geometry_of(ring: Ring, inside: InternalGeometry) -> Geometry | None:
    """The inside of a ring: from ``inside``, or else from the ring, or else assumed.

    Returns None if the element diameter is not known.
    """
    if ring.element_diameter is None:
        return None
    count = assumed_count(ring.pitch, ring.element_diameter)
    defaults: dict[str, Any] = {
        "elements": count - count % 2 * (ring.type == "crossed_roller"),
        "clearance": 0.0,
    }
    if ring.type != "three_row_roller":
        defaults["contact_angle"] = CONTACT_ANGLE
    if ring.factors.balls:
        defaults["conformity"] = CONFORMITY
    else:
        defaults["roller_length"] = ROLLER_LENGTH * ring.element_diameter
    given = ring.model_dump(exclude_none=True, include=set(defaults))
    given |= inside.model_dump(exclude_none=True, include=set(defaults))
    assumed = tuple(name for name in defaults if name not in given)
    return Geometry(ring.type, ring.pitch, ring.element_diameter, **(defaults | given), assumed=assumed)


def known_geometry(ring: Ring, inside: InternalGeometry) -> Geometry | Missing:
    """The same for a check, which goes on without the elements where they are unknown or do not fit."""
    try:
        return geometry_of(ring, inside) or Missing("no element diameter given")
    except InputError as error:
        return Missing(str(error))
