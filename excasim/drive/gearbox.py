"""A gearbox's output bearing under an overhung load, after an application note of Korea Ever-Power.

x is the load's distance from the flange, a the bearing's depth behind it, and x_ref the distance at
which the catalogue states its permissible radial force.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import model_validator

from excasim import units
from excasim.arrays import Floats
from excasim.reading.fields import (
    Factor,
    Force,
    Keyword,
    Length,
    Model,
    NotNegative,
    Quantity,
    Torque,
    fault_at,
)
from excasim.ring.life import life_revolutions, life_time, mean_load
from excasim.verdict import Outcome, Verdict, input_doubts, verdict_of, worst_of

#: Above this share of the permissible radial force, the note advises a stiffer series.
STIFFER_ABOVE = 0.6

Distance = Annotated[float, NotNegative, Quantity(units.LENGTH)]


class Gearbox(Model):
    """A gearbox's catalogue figures. What is unknown is None, and is not checked."""

    designation: str = "gearbox"
    layout: Annotated[Literal["inline", "right_angle"], Keyword] = "inline"
    """A right-angle unit needs its own, lower, permissible_radial."""
    bearing_offset: Length
    """a: how far the output bearing lies behind the flange."""
    reference_overhang: Distance
    """x_ref: where the catalogue's permissible radial force acts, from the flange."""
    shaft_diameter: Length | None = None
    rated_torque: Torque | None = None
    permissible_radial: Force | None = None
    permissible_axial: Force | None = None
    permissible_axial_is: Annotated[Literal["stated", "estimated"], Keyword] = "stated"
    dynamic_rating: Force | None = None
    bearing: Annotated[Literal["ball", "roller"], Keyword] = "ball"
    radial_factor: Factor = 1.0
    """X in P = X Fr + Y Fa. P is never less than Fr."""
    axial_factor: Annotated[float, NotNegative, Quantity(units.RATIO)] = 0.0
    """Y in P = X Fr + Y Fa."""


class Mounting(Model):
    """Where the load acts on the output shaft."""

    overhang: Distance
    """x: from the flange to the load, for a pinion its middle."""
    outboard_support: Length | None = None
    """From the flange to a second bearing beyond the load."""

    @model_validator(mode="after")
    def _support_beyond_load(self) -> Self:
        if self.outboard_support is not None and self.outboard_support <= self.overhang:
            raise fault_at("outboard_support", "must lie beyond the load; make it more than the overhang")
        return self


@dataclass(frozen=True)
class ShaftLoad:
    """What the shaft carries, in N and N·m: one case, or several with their shares of the revolutions."""

    radial: Floats
    axial: Floats
    #: None where it is not known.
    torque: float | None
    shares: Floats
    #: Mean speed in rad/s; None where it is not known.
    speed: float | None

    @classmethod
    def of(
        cls,
        radial: ArrayLike,
        axial: ArrayLike = 0.0,
        torque: float | None = None,
        speed: float | None = None,
        shares: ArrayLike = 1.0,
    ) -> Self:
        """Shaft loads from numbers or arrays. The forces are in N, and their signs are dropped."""
        forces = np.abs(np.broadcast_arrays(np.atleast_1d(radial), axial, shares), dtype=float)
        return cls(forces[0], forces[1], torque, forces[2], speed)


@dataclass(frozen=True)
class GearboxCheck:
    """The check of a slew gearbox's output shaft, with the figures behind it, in SI."""

    gearbox: Gearbox
    mounting: Mounting
    radial: float
    axial: float
    #: Permissible force here ÷ the catalogue's.
    multiplier: float
    bearing_load: float
    #: On the outboard bearing.
    support_load: float
    equivalent_load: float
    speed: float | None
    life: float | None
    outcomes: tuple[Outcome, ...]
    life_revolutions: float | None = None
    reliability: int = 90

    @property
    def permissible_radial(self) -> float | None:
        """The catalogue's permissible radial force, corrected for this mounting, in N; None if unknown."""
        limit = self.gearbox.permissible_radial
        return limit and limit * self.multiplier

    @property
    def required_radial(self) -> float:
        """The catalogue figure that this load needs."""
        return self.radial / self.multiplier

    @property
    def verdict(self) -> Verdict:
        """The verdict that the outcomes give together."""
        return verdict_of(self.outcomes)

    @property
    def advice(self) -> str | None:
        """What to change if the radial force is near or over its limit; otherwise None."""
        if self.permissible_radial and self.radial > STIFFER_ABOVE * self.permissible_radial:
            return (
                f"The radial force uses more than {STIFFER_ABOVE:.0%} of what is permissible: "
                "choose a stiffer series, shorten the overhang or add an outboard bearing."
            )
        return None


def bearing_share(gearbox: Gearbox, mounting: Mounting) -> float:
    """The load on the output bearing ÷ the radial force, by the lever rule for a rigid shaft.

        (x + a)/a          with the load overhung
        (s − x)/(s + a)    with an outboard bearing at s from the flange, beyond the load

    Both are plain statics, and the first is that of Korea Ever-Power's note. The shaft's bending is left out.

    >>> gearbox = Gearbox(bearing_offset=0.04, reference_overhang=0.02)
    >>> round(bearing_share(gearbox, Mounting(overhang=0.06)), 6)
    2.5
    """
    x, a, s = mounting.overhang, gearbox.bearing_offset, mounting.outboard_support
    return (x + a) / a if s is None else (s - x) / (s + a)


def check_gearbox(
    gearbox: Gearbox,
    mounting: Mounting,
    load: ShaftLoad,
    required_life: float | None = None,
    running: ShaftLoad | None = None,
    *,
    required_revolutions: float | None = None,
    reliability: int = 90,
) -> GearboxCheck:
    """Check the largest ``load`` against the limits, and the life under ``running`` (or else ``load``).

    A life may be required in seconds, in revolutions of the output shaft, or both; ``reliability`` is in %.

        permissible radial force = the catalogue's × (x_ref + a)/(x + a)
        P = X Fr + Y Fa, and at least Fr

    Fr is the load on the output bearing. Both formulas are those of Korea Ever-Power's note, and the life
    under P is ISO 281's. With an outboard bearing, ``bearing_share`` gives the lever instead. Only the output
    bearing is checked, not the shaft's strength or the outboard bearing.
    """
    share = bearing_share(gearbox, mounting)
    multiplier = bearing_share(gearbox, Mounting(overhang=gearbox.reference_overhang)) / share
    radial, axial = float(load.radial.max()), float(load.axial.max())

    running = running or load
    exponent = 3.0 if gearbox.bearing == "ball" else 10 / 3
    loads = gearbox.radial_factor * share * running.radial + gearbox.axial_factor * running.axial
    loads = np.maximum(loads, share * running.radial)  # an X below 1 holds only under a large axial force
    equivalent = mean_load(loads, running.shares, exponent)
    life = revolutions = None
    if gearbox.dynamic_rating:
        revolutions = life_revolutions(gearbox.dynamic_rating, equivalent, exponent, reliability)
        life = None if running.speed is None else life_time(revolutions, running.speed)

    outcomes = [Outcome.of("radial", radial / multiplier, gearbox.permissible_radial, "no permissible force")]
    if axial:
        outcome = Outcome.of("axial", axial, gearbox.permissible_axial, "no permissible axial force")
        outcomes.append(replace(outcome, estimated=gearbox.permissible_axial_is == "estimated"))
    if load.torque is not None or gearbox.rated_torque:
        lacking = "no torque given" if load.torque is None else "no rated torque"
        outcomes.append(Outcome.of("torque", load.torque, gearbox.rated_torque, lacking))
    lives = []
    if required_life:
        lives.append(Outcome.of("life", required_life, life, "needs a dynamic rating and a speed"))
    if required_revolutions:
        lives.append(Outcome.of("life", required_revolutions, revolutions, "needs a dynamic rating"))
    if lives:
        outcomes.append(worst_of(lives))
    support = radial * (1 - share) if mounting.outboard_support else 0.0
    return GearboxCheck(
        gearbox,
        mounting,
        radial,
        axial,
        multiplier,
        share * radial,
        support,
        equivalent,
        running.speed,
        life,
        (*outcomes, *input_doubts()),
        revolutions,
        reliability,
    )


def choose_gearbox(checks: Sequence[GearboxCheck]) -> GearboxCheck | None:
    """The first unit in the table's order that passes, fully checked ones before the others."""
    passing = [check for check in checks if check.verdict != "fail"]
    return min(passing, key=lambda check: sum(item.use is None for item in check.outcomes), default=None)
