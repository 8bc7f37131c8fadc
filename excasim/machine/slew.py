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
    """The drives that turn the platform."""

    speed: Annotated[float, Positive, Quantity(units.SPEED)] | None = None
    torque: Torque | None = None
    """The most that the motors of all the drives together put on the platform."""
    brake_torque: Torque | None = None
    """The torque on the platform at which the brakes of all the drives together slip."""
    drives: Count = 1
    pinion_teeth: Annotated[Count, Field(ge=8)] | None = None
    pinion_shift: Annotated[float, Field(ge=0, le=0.8), Quantity(units.RATIO)] | None = None
    """The pinion's profile shift, in modules."""
    pinion_width: Length | None = None
    pinion_hardening: Annotated[Hardening, Keyword] | None = None
    gearbox: SlewGearbox | None = None

    @property
    def holding_torque(self) -> float | None:
        """The most with which the drives hold the platform still: the greater of the motors' and the brakes'."""
        return max(filter(None, (self.torque, self.brake_torque)), default=None)
