"""The work-cycle file's keys."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from excasim import units
from excasim.machine.schema import ToolKind
from excasim.reading.fields import Angle, Coordinate, Format, Keyword, Mass, Model, Quantity, Share, fault_at
from excasim.reading.yaml_tree import KeyPath


class Waypoint(Model):
    """Where the cutting edge is and how the bucket points; or else the three cylinders' strokes."""

    reach: Coordinate | None = None
    height: Coordinate | None = None
    bucket_angle: Angle | None = None
    """Angle of the line from the bucket's pivot to its edge, anticlockwise from straight ahead."""
    strokes: tuple[Share, Share, Share] | None = None
    """Stroke fractions of the boom, arm and bucket cylinders: 0 retracted, 1 extended."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        given = [value is not None for value in (self.reach, self.height, self.bucket_angle)]
        if given != [self.strokes is None] * 3:
            raise ValueError("give reach, height and bucket_angle together, or else strokes alone")
        return self


class Phase(Model):
    """One movement, from rest to rest. What it does not name stays as it was."""

    name: str
    time: Annotated[float, Field(ge=0.01), Quantity(units.TIME)]
    to: Waypoint | None = None
    """The cylinders move in step to this pose."""
    path: tuple[Waypoint, ...] | None = Field(default=None, min_length=1)
    """The cutting edge follows a smooth curve through these poses; with one, a straight line."""
    dig: Share = 0.0
    """The share of the largest possible force that resists the cutting edge's movement."""
    up_to: Annotated[Literal["rated_force"], Keyword] | None = None
    """Limits the digging force to the machine's rated force. Without it, a share of 1 is as hard as a jam."""
    slew: Angle | None = None
    """The slew angle at the end of the phase."""
    fill: Share | None = None
    """The share of the payload that is carried at the end of the phase."""

    @model_validator(mode="after")
    def _one_movement(self) -> Self:
        if self.to and self.path:
            raise fault_at("path", "a phase has either 'to' or 'path'; remove one")
        if self.dig and not (self.to or self.path):
            raise fault_at("dig", "digging needs a movement to resist; add 'path' or 'to'")
        if self.up_to and not self.dig:
            raise fault_at(
                "up_to", "limits the digging force, and this phase has none; add 'dig', or remove it"
            )
        return self


class Cycle(Model):
    """A work cycle. It starts empty, at a slew angle of 0."""

    format: Format
    name: str = "work cycle"
    tool: Annotated[ToolKind, Keyword] | None = None
    variant: str | None = None
    """With ``tool`` or ``variant``, only the configurations that have this tool or variant do the cycle."""
    payload: Mass | None = None
    """The payload at a fill of 1. By default the mass of soil in a full bucket."""
    swing: Angle = 0.0
    """The boom's swing angle throughout the cycle, positive to the left."""
    downhill: Angle | None = None
    """The downhill direction on a slope, anticlockwise from the front of the tracks. By default any direction."""
    start: Waypoint
    phases: tuple[Phase, ...] = Field(min_length=1, max_length=200)


def cycle_defaults(cycle: Cycle) -> Iterator[tuple[str, str]]:
    """Each key that the cycle leaves out, with what stands in its place."""
    if cycle.payload is None:
        yield "payload", "the bucket's volume of soil"
    still = {
        "to": [phase.name for phase in cycle.phases if not (phase.to or phase.path)],
        "slew": [phase.name for phase in cycle.phases if phase.slew is None],
    }
    for key, names in still.items():
        if names:
            yield key, f"unchanged in {', '.join(names) if len(names) < 5 else f'{len(names)} phases'}"


def cycle_slips(cycle: Cycle, machine_mass: float) -> Iterator[tuple[KeyPath, str]]:
    """The key and the doubt of each value that has no effect, or is so small that it is probably in another unit."""
    if cycle.payload and not any(phase.fill for phase in cycle.phases):
        yield (
            ("payload",),
            "has no effect, since no phase has a fill; add `fill: 1` to the phase that picks up the load",
        )
    if cycle.payload and cycle.payload < machine_mass / 2000:
        yield ("payload",), f"is only {cycle.payload:g} kg; if that is in tonnes, add the unit t"
    points: dict[KeyPath, Waypoint] = {("start",): cycle.start}
    for index, phase in enumerate(cycle.phases):
        points |= {("phases", index, "to"): phase.to} if phase.to else {}
        points |= {("phases", index, "path", step): point for step, point in enumerate(phase.path or ())}
    for path, point in points.items():
        millimetres = round((point.height or 0) * 1e3, 6)
        if 0 < abs(millimetres) < 10:
            yield (*path, "height"), f"is only {millimetres:g} mm; if that is in metres, add the unit m"
    swings = {index: math.degrees(abs(phase.slew)) for index, phase in enumerate(cycle.phases) if phase.slew}
    if swings and max(swings.values()) <= math.tau:
        yield (
            ("phases", min(swings), "slew"),
            "no slew angle is over 6.3°; if the angles are in radians, add the unit rad",
        )
