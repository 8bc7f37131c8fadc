"""What a slope asks of a machine that is not digging: to stand, and to hold and turn its platform."""

import math
from dataclasses import dataclass

import numpy as np

from excasim.arrays import Floats
from excasim.machine.kinematics import stroke_grid, stroke_lengths
from excasim.machine.schema import Machine
from excasim.mechanics.chain import Chain, Posture
from excasim.mechanics.datasheet import Extremes, joint_places
from excasim.mechanics.limits import Limits
from excasim.mechanics.plane import levelled, swing_range
from excasim.units import GRAVITY


@dataclass(frozen=True)
class Unbalance:
    """The weight above the bearing, in the pose in which it is farthest from the slew axis. In N and N·m."""

    weight: float
    #: The weight times its distance from the slew axis, and times its height above the bearing.
    moment: float
    height_moment: float


def _postures(chain: Chain, fractions: Floats) -> list[Posture]:
    lengths = stroke_lengths(chain.machine, fractions)
    swings = np.unique(np.r_[0, np.linspace(*swing_range(chain.machine), 7)])
    return [chain.posture(lengths, stance=np.array([[swing], [0.0]])) for swing in swings]


def unbalance_of(machine: Machine) -> Unbalance:
    """The worst for a machine on a slope, with a full or an empty bucket. Drawn in, the counterweight may be worst.

    With that weight G at the distance e from the axis, gravity turns the platform with up to G e sin(slope).
    """
    found = [_unbalance(Chain(machine.changed("bucket", fill=fill))) for fill in ("full", "empty")]
    return max(found, key=lambda unbalance: unbalance.moment)


def _unbalance(chain: Chain) -> Unbalance:
    def moments(fractions: Floats) -> Floats:
        return np.max([np.hypot(p.weight_moment, p.weight_side) for p in _postures(chain, fractions)], axis=0)

    extremes = Extremes()
    moment = extremes.largest("unbalance", moments)
    posture = _postures(chain, extremes.poses["unbalance"][:, None])[0]
    return Unbalance(posture.weight.item(), moment, posture.weight_height.item())


def tipping_slopes(machine: Machine, fill: str, above_ground: bool = False) -> Floats:
    """For each of many poses, the slope in rad on which the machine tips, at its worst slew angle and downhill.

    It tips over a line once tan(slope) × the height of its centre of mass exceeds that centre's distance
    from the line. The slope is negative for a pose in which it tips even on level ground.
    """
    tilted = machine.changed("bucket", fill=fill)
    level, under = levelled(tilted), machine.undercarriage
    fractions, slews = stroke_grid(11, 9, 5).reshape(3, -1), np.radians([np.arange(0, 360, 5)])
    if above_ground:  # an attachment that hangs down a pit steadies the machine, but no machine travels so
        fractions = fractions[:, joint_places(machine, fractions).imag >= 0]
    upper = _postures(Chain(tilted), fractions)[0]
    heights = (
        upper.weight_height
        + upper.weight * under.bearing_height
        + GRAVITY * under.mass * under.centre_of_mass[1]
    )
    reserves = [
        Limits(level, p, slews).half_planes["tipping"].reserve for p in _postures(Chain(level), fractions)
    ]
    return np.arctan2(np.min(reserves, axis=(0, 1, 3)), heights)


def standing_fault(machine: Machine) -> str | None:
    """Why the empty machine cannot stand on its slope in any pose, if that is so."""
    if machine.ground.slope and machine.ground.slope >= (
        steepest := tipping_slopes(machine, "empty", above_ground=True).max(initial=0)
    ):
        return (
            f"the empty machine tips on a slope of {math.degrees(machine.ground.slope):g}° whatever its pose: it stands "
            f"on at most {max(0, math.degrees(steepest)):.1f}°; give a gentler slope, or check its masses and supports"
        )
    return None
