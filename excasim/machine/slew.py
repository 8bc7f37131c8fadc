"""The machine file's keys for the slew drives. Values are in SI."""

from typing import Annotated

from pydantic import Field

from excasim import units
from excasim.drive.gearbox import Gearbox, Mounting
from excasim.hardening import Hardening
from excasim.reading.fields import Count, Keyword, Length, Model, Positive, Quantity, Torque


class SlewGearbox(Gearbox, Mounting):
    """One slewing drive's gearbox, and where its pinion sits."""


class Slew(Model):
    """The slew drives, which turn the upper structure."""

    speed: Annotated[float, Positive, Quantity(units.SPEED)] | None = None
    torque: Torque | None = None
    """Largest motor torque on the upper structure, of all drives together."""
    brake_torque: Torque | None = None
    """Torque on the upper structure at which the brakes slip, of all drives together."""
    drives: Count = 1
    pinion_teeth: Annotated[Count, Field(ge=8)] | None = None
    pinion_shift: Annotated[float, Field(ge=0, le=0.8), Quantity(units.RATIO)] | None = None
    """The pinion's profile shift, in modules."""
    pinion_width: Length | None = None
    pinion_hardening: Annotated[Hardening, Keyword] | None = None
    gearbox: SlewGearbox | None = None

    @property
    def holding_torque(self) -> float | None:
        """The largest torque with which the drives hold the platform still: the motors' or the brakes'."""
        return max(filter(None, (self.torque, self.brake_torque)), default=None)
