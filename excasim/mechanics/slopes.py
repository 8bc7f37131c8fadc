"""What a slope asks of a machine that is not digging: to stand, and to hold and turn its platform."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from excasim.arrays import Floats
from excasim.machine.kinematics import stroke_grid, stroke_lengths
from excasim.machine.model import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.datasheet import PoseExtremes, joint_places
from excasim.mechanics.limits import Limits, force_cap
from excasim.mechanics.plane import levelled, swing_range
from excasim.mechanics.rating import LIFTING, rated_loads
from excasim.units import GRAVITY

#: At how many swing angles, from stop to stop, a boom is tried.
_SWINGS = 9


@dataclass(frozen=True)
class Unbalance:
    """The weight above the bearing, in the pose in which it is farthest from the slew axis. In N and N·m."""

    weight: float
    #: The weight times its distance from the slew axis, and times its height above the bearing.
    moment: float
    height_moment: float
    #: The part of the weight that hangs from a hook or a grapple.
    hanging: float


class _Standing(NamedTuple):
    """The fields of ``Unbalance``, and the slope in rad on which the machine tips. Indexed [pose, way to stand]."""

    weight: Floats
    moment: Floats
    height_moment: Floats
    hanging: Floats
    tipping: Floats


def _standing(machine: Machine, fractions: Floats, loaded: bool) -> _Standing:
    """A machine on a slope in these poses, at each swing angle, and slewed toward each of its tipping lines.

    Loaded, a bucket is full. A hook or grapple carries what is rated on level ground in that pose and at that
    slew angle, up to ``tool.max_force``.

    The machine tips over a line once tan(slope) × the height of its centre of mass exceeds that centre's distance
    from the line. The slope is negative for a pose in which it tips even on level ground.
    """
    tilted, under = machine.changed("bucket", fill="full" if loaded else "empty"), machine.undercarriage
    level, swings = levelled(tilted), np.unique(np.r_[0, np.linspace(*swing_range(machine), _SWINGS)])
    lengths = np.repeat(stroke_lengths(machine, fractions), len(swings), axis=1)
    swing = np.tile(swings, fractions.shape[1])
    stance = np.array([swing, 0 * swing])
    upper = Chain(tilted).posture(lengths, stance=stance)
    assert upper.plane
    # Seen from above, as forward + i right: the weight's moment, and the cutting edge.
    own, edge = (
        (upper.weight_moment + 1j * upper.weight_side)[:, None],
        (upper.tip_x + 1j * upper.plane.side)[:, None],
    )

    corners = np.array(under.outline)
    outward = np.angle(-1j * (np.roll(corners, -1) - corners)) - swing[:, None]
    slews = np.hstack([outward + np.angle(own), outward + np.angle(edge)])
    limits = Limits(level, Chain(level).posture(lengths, stance=stance), slews, LIFTING)
    hanging = np.zeros(slews.shape)
    if loaded and machine.tool.hangs:
        rated = np.minimum(GRAVITY * rated_loads(limits).min(axis=0), force_cap(machine)[1])
        hanging = np.where(limits.idle, 0, rated)

    weight = upper.weight[:, None] + hanging
    height_moment = upper.weight_height[:, None] + hanging * (upper.tip_y[:, None] - under.bearing_height)
    heights = height_moment + weight * under.bearing_height + GRAVITY * under.mass * under.centre_of_mass[1]
    lines = limits.half_planes["tipping"]
    tipping = np.arctan2((lines.reserve + hanging * lines.y).min(axis=0), heights)
    parts = weight, np.abs(own + hanging * edge), height_moment, hanging, tipping
    return _Standing(*(part.reshape(fractions.shape[1], -1) for part in parts))


def _worst(machine: Machine, measure: Callable[[_Standing], Floats]) -> _Standing:
    """The one case, loaded or empty, in which the measure is largest. Drawn in, the counterweight may be worst."""

    def worst(loaded: bool) -> _Standing:
        extremes = PoseExtremes()
        extremes.largest("worst", lambda poses: measure(_standing(machine, poses, loaded)).max(axis=1))
        found = _standing(machine, extremes.poses["worst"][:, None], loaded)
        return _Standing(*(part[0, measure(found).argmax()] for part in found))

    return max(worst(True), worst(False), key=lambda found: float(measure(found)))


@lru_cache(maxsize=128)
def unbalance_of(machine: Machine) -> Unbalance:
    """The largest unbalance of a machine on a slope, loaded or empty.

    With that weight G at the distance e from the axis, gravity turns the platform with up to G e sin(slope).
    """
    worst = _worst(machine, lambda standing: standing.moment)
    return Unbalance(
        float(worst.weight), float(worst.moment), float(worst.height_moment), float(worst.hanging)
    )


@lru_cache(maxsize=128)
def steepest_by_tipping(machine: Machine) -> float:
    """The steepest slope in rad on which a machine stands in every pose and direction, loaded or empty."""
    return max(0.0, float(_worst(machine, lambda standing: -standing.tipping).tipping))


def empty_tipping_slopes(machine: Machine, above_ground: bool = False) -> Floats:
    """For each of many poses, the slope in rad on which the empty machine tips, at its worst slew angle and downhill."""
    fractions = stroke_grid(11, 9, 5).reshape(3, -1)
    if above_ground:  # an attachment that hangs down a pit steadies the machine, but no machine travels so
        fractions = fractions[:, joint_places(machine, fractions).imag >= 0]
    return _standing(machine, fractions, loaded=False).tipping.min(axis=1) if fractions.size else np.zeros(0)


def standing_fault(machine: Machine) -> str | None:
    """Why the empty machine cannot stand on its slope in any pose, if that is so."""
    if machine.ground.slope and machine.ground.slope >= (
        steepest := empty_tipping_slopes(machine, above_ground=True).max(initial=0)
    ):
        return (
            f"the empty machine tips on a slope of {math.degrees(machine.ground.slope):g}° whatever its pose: it stands "
            f"on at most {max(0, math.degrees(steepest)):.1f}°; give a gentler slope, or check its masses and supports"
        )
    return None
