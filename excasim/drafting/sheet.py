"""The data-sheet file: what a brochure gives. Any of it may be missing."""

from operator import attrgetter
from typing import Annotated, Literal, Self

from pydantic import model_validator

from excasim import units
from excasim.reading.fields import (
    Coordinate,
    Count,
    Force,
    Format,
    Keyword,
    Length,
    Model,
    Positive,
    Pressure,
    Quantity,
    SomeMass,
    Torque,
    fault_at,
)

BLANK = """\
# A data sheet for: excasim new MACHINE.yaml --sheet THIS_FILE
# Fill in what the brochure gives and leave the rest empty.
# Bare numbers are mm, kg, MPa, kN, kN*m, m^3 and rpm; any value may carry its own unit.
format: 1
name:
attachment: backhoe   # or shovel
operating_mass:
boom_length:
arm_length:
bucket: {volume: , mass: , tip_radius: }
cylinders:
  boom: {count: , bore: , rod: , stroke: }
  arm: {count: , bore: , rod: , stroke: }
  bucket: {count: , bore: , rod: , stroke: }
pressure:
track_gauge:
track_length:         # on the ground, idler to sprocket
reach:
ground_reach:         # at ground level
depth:
cutting_height:
dumping_height:
bucket_force:
arm_force:
force_standard: sae   # at the tooth tip; or iso, at the lip
slew_speed:
slew_torque:
lift_bucket: off      # or on, if the lift chart is with the bucket
lift:                 # a few entries, at the bucket's pin
  # - {height: 0, radius: 6 m, front: 5200, side: 3250}
"""


class SheetCylinder(Model):
    """What a data sheet states about the cylinders of one joint. Lengths are in m."""

    count: Count | None = None
    bore: Length | None = None
    rod: Length | None = None
    stroke: Length | None = None

    @model_validator(mode="after")
    def _rod_fits(self) -> Self:
        if self.rod and self.bore and self.rod >= self.bore:
            raise fault_at("rod", "the rod is not thinner than the bore; swap or correct them")
        return self


class SheetCylinders(Model):
    """The boom, arm and bucket cylinders of a data sheet."""

    boom: SheetCylinder = SheetCylinder()
    arm: SheetCylinder = SheetCylinder()
    bucket: SheetCylinder = SheetCylinder()


class SheetBucket(Model):
    """What a data sheet states about the bucket, in m³, kg and m."""

    volume: Annotated[float, Positive, Quantity(units.VOLUME)] | None = None
    mass: SomeMass | None = None
    tip_radius: Length | None = None


class LiftEntry(Model):
    """One point of a lift chart (m), with its capacities over the front and the side (kg)."""

    height: Coordinate
    radius: Length
    front: SomeMass | None = None
    side: SomeMass | None = None


class DataSheet(Model):
    """The figures of a maker's data sheet, in SI. The fit estimates those that are left out."""

    format: Format = 1
    name: str | None = None
    attachment: Annotated[Literal["backhoe", "shovel"], Keyword] = "backhoe"
    operating_mass: SomeMass | None = None
    boom_length: Length | None = None
    arm_length: Length | None = None
    bucket: SheetBucket = SheetBucket()
    cylinders: SheetCylinders = SheetCylinders()
    pressure: Pressure | None = None
    track_gauge: Length | None = None
    track_length: Length | None = None
    reach: Length | None = None
    ground_reach: Length | None = None
    depth: Length | None = None
    cutting_height: Length | None = None
    dumping_height: Length | None = None
    bucket_force: Force | None = None
    arm_force: Force | None = None
    force_standard: Annotated[Literal["sae", "iso"], Keyword] = "sae"
    slew_speed: Annotated[float, Positive, Quantity(units.SPEED)] | None = None
    slew_torque: Torque | None = None
    lift_bucket: Annotated[Literal["on", "off"], Keyword] = "off"
    lift: tuple[LiftEntry, ...] = ()

    def stated(self) -> dict[str, tuple[tuple[str, ...], float]]:
        """By the machine file's key, each value that it takes over as it is, with its place in the sheet."""
        places = {
            "boom.length": "boom_length",
            "arm.length": "arm_length",
            "bucket.length": "bucket.tip_radius",
            "bucket.mass": "bucket.mass",
            "bucket.volume": "bucket.volume",
            "hydraulics.pressure": "pressure",
            "undercarriage.track_gauge": "track_gauge",
            "undercarriage.track_length": "track_length",
            "slew.speed": "slew_speed",
            "slew.torque": "slew_torque",
        }
        keys = [
            f"cylinders.{drive}.{key}"
            for drive in SheetCylinders.model_fields
            for key in SheetCylinder.model_fields
        ]
        found = (
            (key, place, attrgetter(place)(self)) for key, place in (places | {k: k for k in keys}).items()
        )
        return {key: (tuple(place.split(".")), value) for key, place, value in found if value is not None}
