"""A slewing ring as a catalogue row or a user describes it, in SI. What is unknown is None."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from excasim.reading.fields import (
    Angle,
    Count,
    Force,
    Keyword,
    Length,
    Model,
    Positive,
    SomeMass,
    Speed,
    fault_at,
)
from excasim.ring.curves import MakerCurves
from excasim.ring.strength.threads import hole_diameter, hole_name
from excasim.ring.types import FACTORS, RADIALLY_RATED, GearSide, RingType, TypeFactors
from excasim.units import LENGTH

PITCH_PER_OUTER_DIAMETER = 0.85
#: A single-row ring with Dpw/Dw over this takes its stiffness from what it is bolted to, and needs a stiffer,
#: flatter seat. It is the largest in FBJ's heavy series Q, whose median is 35.
SLENDER = 50
#: The keys that describe a ring's teeth.
TEETH = ("module", "teeth", "face_width", "tooth_force_normal", "tooth_force_max")


Hole = Annotated[str, AfterValidator(hole_name), LENGTH]


class Ring(Model):
    """One slewing ring. The keys are the catalogue's columns without their units.

    Numbers are in SI (m, kg, N, rad); text may carry its own unit. Only ``type`` and the pitch or outer
    diameter are required. A check that needs a missing value estimates it and says so, or is not checked.

    >>> Ring(type="crossed_roller", pitch_diameter="1250 mm").pitch
    1.25
    """

    maker: str = ""
    designation: str = "typed-in ring"
    type: Annotated[RingType, Keyword]
    gear: Annotated[GearSide, Keyword] | None = None
    pitch_diameter: Length | None = None
    element_diameter: Length | None = None
    outer_diameter: Length | None = None
    inner_diameter: Length | None = None
    height: Length | None = None
    mass: SomeMass | None = None
    outer_bolt_circle: Length | None = None
    outer_bolts: Count | None = None
    outer_hole: Hole | None = None
    inner_bolt_circle: Length | None = None
    inner_bolts: Count | None = None
    inner_hole: Hole | None = None
    module: Length | None = None
    teeth: Count | None = None
    face_width: Length | None = None
    tooth_force_normal: Force | None = None
    tooth_force_max: Force | None = None
    tooth_force_max_is: Annotated[Literal["stated", "estimated"], Keyword] | None = None
    tooth_force_max_for: Annotated[Literal["hardened", "unhardened"], Keyword] | None = None
    """Whether the largest tooth force is stated for hardened or unhardened teeth."""
    dynamic_rating: Force | None = None
    static_rating: Force | None = None
    radial_dynamic_rating: Force | None = None
    radial_static_rating: Force | None = None
    """Cr and C0r of a crossed-roller ring. Each counts where the axial rating is not given."""
    friction_grip: Force | None = None
    speed_limit: Annotated[Speed, Positive] | None = None
    """The maker's highest speed. Without it, the limit follows from the speed at the raceway."""
    elements: Count | None = None
    """The number of rolling elements in one row. It is assumed if not given, as are angle and roller length."""
    contact_angle: Angle | None = None
    roller_length: Length | None = None
    catalogue_page: str = ""
    curves: MakerCurves | None = None
    set_aside: str | None = None
    """The stated figures that were dropped when the ring was changed, separated by spaces."""
    scaled: str | None = None
    """The stated figures that were scaled when the ring was changed, separated by spaces. They are estimates."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.pitch_diameter is None and self.outer_diameter is None:
            raise fault_at("pitch_diameter", "missing; give the pitch diameter or the outer diameter")
        if not (self.inner_diameter or 0) < self.pitch < (self.outer_diameter or math.inf):
            raise fault_at(
                "pitch_diameter", "must lie between the inner and outer diameters; check the units"
            )
        if self.gear == "none" and (given := [key for key in TEETH if getattr(self, key)]):
            raise fault_at(
                given[0],
                "a ring whose gear is 'none' has no teeth; leave it out, or set gear to external or internal",
            )
        gear = self.module and self.teeth and self.module * self.teeth
        for key, size, low, high, name in (
            ("element_diameter", self.element_diameter, 0.001, 0.25, "it"),
            ("outer_bolt_circle", self.outer_bolt_circle, 0.8, 2, "it"),
            ("inner_bolt_circle", self.inner_bolt_circle, 0.3, 1.2, "it"),
            ("teeth", gear, 0.3, 2, "module × teeth"),
        ):
            if size and not low <= size / self.pitch <= high:
                cause = f"{name} is {size / self.pitch:.3g} times the pitch diameter"
                raise fault_at(key, f"{cause}, outside {low} to {high}; check the units")
        if (self.inner_bolt_circle or 0) > (self.outer_bolt_circle or math.inf):
            raise fault_at("inner_bolt_circle", "larger than the outer one; swap or correct them")
        for side in ("outer", "inner"):
            circle, count, hole = (getattr(self, f"{side}_{key}") for key in ("bolt_circle", "bolts", "hole"))
            if circle and count and hole and count * hole_diameter(hole) > math.pi * circle:
                raise fault_at(
                    f"{side}_bolts",
                    f"{count} such holes do not fit on their circle; correct the number, the hole or the circle",
                )
        return self

    @property
    def pitch(self) -> float:
        """Dpw: the pitch diameter, or its estimate from the outer diameter."""
        return self.pitch_diameter or PITCH_PER_OUTER_DIAMETER * (self.outer_diameter or 0.0)

    @property
    def outside(self) -> float:
        """The outer diameter, or its estimate from the pitch diameter."""
        return self.outer_diameter or self.pitch / PITCH_PER_OUTER_DIAMETER

    @property
    def slenderness(self) -> float | None:
        """Dpw/Dw; None if the element diameter is not known."""
        return self.element_diameter and self.pitch / self.element_diameter

    def is_as_stocky_as(self, slenderness: float) -> bool:
        """Whether Dpw/Dw is known, and at most this."""
        return (self.slenderness or math.inf) <= slenderness * (1 + 1e-9)

    @property
    def title(self) -> str:
        """The maker and the designation."""
        return f"{self.maker} {self.designation}".strip()

    @property
    def factors(self) -> TypeFactors:
        """The calculation factors of this type of ring, or those that go with a radial rating."""
        return RADIALLY_RATED if self.radial_rating("static") else FACTORS[self.type]

    def radial_rating(self, kind: Literal["static", "dynamic"]) -> float | None:
        """The radial rating in N, if it is the one by which this ring is checked."""
        counts = self.type == "crossed_roller" and getattr(self, f"{kind}_rating") is None
        return getattr(self, f"radial_{kind}_rating") if counts else None
