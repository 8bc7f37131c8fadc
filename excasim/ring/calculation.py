"""A ring calculation whole, as it is saved and run again; and tables of load cases."""

import hashlib
import logging
import math
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from excasim import units
from excasim.errors import InputError
from excasim.reading.documents import as_yaml, validate
from excasim.reading.fields import Angle, Format, Model, NotNegative, Positive, Quantity, Speed, fault_at
from excasim.reading.headers import Column
from excasim.reading.tables import models_of, read_table
from excasim.reading.yaml_tree import read_yaml
from excasim.ring.life import oscillation_speed
from excasim.ring.loads import Duty, Loads
from excasim.ring.model import Ring
from excasim.ring.settings import Settings

log = logging.getLogger(__name__)

MAX_SAVED_CASES = 2000
_HEADING = "# A ring calculation. Run it with: excasim ring check THIS_FILE\n"
_COLUMNS = (
    Column("name", aliases=("case", "load_case")),
    Column("axial", units.FORCE, required=True, aliases=("fa", "axial_force", "axial_load")),
    Column("radial", units.FORCE, required=True, aliases=("fr", "radial_force", "radial_load")),
    Column("moment", units.TORQUE, required=True, aliases=("m", "tilting_moment")),
    Column("slew_torque", units.TORQUE, aliases=("torque",)),
    Column("share", units.RATIO, aliases=("share_of_revolutions", "revolutions")),
)


class LoadCase(Model):
    name: str = ""
    axial: Annotated[float, Quantity(units.FORCE)] = 0.0
    """Positive presses the rings together; negative lifts."""
    radial: Annotated[float, Quantity(units.FORCE)] = 0.0
    moment: Annotated[float, Quantity(units.TORQUE)] = 0.0
    slew_torque: Annotated[float, Quantity(units.TORQUE)] = 0.0
    share: Annotated[float, NotNegative, Quantity(units.RATIO)] = 1.0
    """Of the revolutions; 0 for a load at standstill. The shares are scaled to add up to 1."""


class Service(Model):
    """The load cases, and how the ring turns under them."""

    cases: tuple[LoadCase, ...] = Field(min_length=1)
    speed: Speed | None = None
    """With a half-angle, the cycles a minute."""
    half_angle: Annotated[Angle, Positive] | None = None
    """For a ring that swings to and fro."""

    @model_validator(mode="after")
    def _turns(self) -> Self:
        if self.speed and not any(case.share for case in self.cases):
            raise fault_at("speed", "no load case has a share of the revolutions; give one a share")
        return self

    @property
    def loads(self) -> Loads:
        return Loads.of(*np.transpose([(c.axial, c.radial, c.moment, c.slew_torque) for c in self.cases]))

    @property
    def duties(self) -> list[Duty]:
        shares, speed = np.array([case.share for case in self.cases]), self.speed
        if speed and self.half_angle:
            speed = oscillation_speed(speed, self.half_angle)
        return [Duty(self.loads, shares / shares.sum(), speed)] if shares.any() else []


class Calculation(Model):
    format: Format
    ring: Ring
    service: Service
    settings: Settings = Settings()

    def as_yaml(self) -> str:
        """With the defaults written out, but for those that follow from the ring: fs and friction."""
        return _HEADING + as_yaml(self.model_dump(mode="json", exclude_none=True))

    def as_saved(self, path: Path) -> str:
        """The same, unless it would be too large to read again, or replace a file of another kind."""
        if len(self.service.cases) > MAX_SAVED_CASES:
            raise InputError(
                f"{path}: holds at most {MAX_SAVED_CASES} load cases; keep the table and use --loads"
            )
        if path.exists():
            try:
                validate(Calculation, read_yaml(path))
            except InputError:
                raise InputError(
                    f"{path}: exists, and is no saved calculation; choose another name"
                ) from None
        return self.as_yaml()

    @property
    def sha256(self) -> str:
        """That of the file that saving it writes."""
        return hashlib.sha256(self.as_yaml().encode()).hexdigest()


def read_load_cases(path: Path) -> list[dict[str, Any]]:
    """A table's cases. Without a share column they count equally; a blank share is a load at standstill."""
    table = read_table(path, _COLUMNS)
    if "share" in table.numbers:
        total = np.nan_to_num(table.numbers["share"], copy=False).sum()
        if total > 0 and not any(math.isclose(total, whole, rel_tol=0.002) for whole in (1, 100)):
            log.warning("%s: the shares add up to %g, and are scaled to add up to 1", path, total)
    elif len(table) > 1:
        log.warning("%s has no share column, so for the life its cases count equally", path)
    return [case.model_dump(exclude_unset=True) for case in models_of(LoadCase, table)]
