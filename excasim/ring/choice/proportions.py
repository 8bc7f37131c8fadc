"""The standard sizes and usual proportions from which a made-to-order ring is laid out.

The proportions are medians of the FBJ catalogue, and the ranges are its extremes (docs/reference/ring-design.md).
Lengths here are in mm, and whole but for the module, so that a printed row is exactly the ring that was judged.
"""

import math
from dataclasses import dataclass

from excasim.ring.strength.threads import METRIC_SERIES
from excasim.ring.types import FACTORS, GearSide, RingType

BALLS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100)
ROLLERS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100)
THREADS = tuple(size for size in METRIC_SERIES if 10 <= size <= 56)
MODULES = (2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50)

#: The pitch diameters for which each of these lists has a size in proportion.
LEAST_PITCH, LARGEST_PITCH = 250, 8000
#: The pitch diameter, in element diameters.
LEAST_SLENDERNESS, MOST_SLENDERNESS = 15, 91
#: In √Dpw, with both in mm.
THICKEST_BOLT = 0.91
#: In element diameters. A thinner bolt would sit on a narrower rim, and pry more than the bolt check allows for.
THINNEST_BOLT = 0.5
FEWEST_TEETH, MOST_TEETH = 50, 225

#: These three are in bolt diameters. The rim and the wall are on the diameter, so twice the steel's thickness.
WIDEST_SPACING = 7.3
RIM = 2.25
GEAR_WALL: dict[GearSide, float] = {"internal": 3.1, "external": 2.2}
#: From the gear's pitch diameter to its root diameter, in modules.
TOOTH_ROOTS = 2.5


@dataclass(frozen=True)
class Proportions:
    """The usual proportions of one type of ring."""

    #: A bolt circle is this many element diameters, and two bolt diameters, larger or smaller than Dpw.
    raceway: float
    #: Between bolts on the inner circle, in bolt diameters: the median and the closest.
    spacing: float
    closest_spacing: float
    #: In modules.
    face_width: float


_BALL_RING = Proportions(raceway=1.1, spacing=4.8, closest_spacing=3.8, face_width=7.2)
PROPORTIONS: dict[RingType, Proportions] = {
    "four_point_ball": _BALL_RING,
    "double_row_ball": _BALL_RING,  # the catalogue has no double-row rings
    "crossed_roller": Proportions(raceway=1.25, spacing=4.5, closest_spacing=3.8, face_width=5.5),
    "three_row_roller": Proportions(raceway=2.4, spacing=3.6, closest_spacing=3.0, face_width=10.0),
}


@dataclass(frozen=True)
class Flanges:
    """The two bolt circles for one size of bolt."""

    thread: int
    outer_circle: int
    inner_circle: int
    #: The even numbers of bolts on a circle, from the widest spacing to the closest.
    counts: range
    #: The number at the usual spacing.
    usual_count: int

    @property
    def rim_diameter(self) -> int:
        """The outer diameter of a ring that has no teeth outside."""
        return math.ceil(self.outer_circle + RIM * self.thread)


@dataclass(frozen=True)
class GearData:
    """A ring gear's module, number of teeth and face width."""

    module: float
    teeth: int
    face_width: int


def _threads(pitch: int) -> list[int]:
    return [thread for thread in THREADS if thread <= THICKEST_BOLT * math.sqrt(pitch)]


def element_sizes(type: RingType, pitch: int) -> list[int]:
    """The standard balls or rollers that are in proportion to this pitch diameter, smallest first.

    >>> element_sizes("crossed_roller", 250)
    [10, 12, 14, 16]
    """
    sizes = BALLS if FACTORS[type].balls else ROLLERS
    largest = min(pitch / LEAST_SLENDERNESS, _threads(pitch)[-1] / THINNEST_BOLT)
    return [size for size in sizes if pitch / MOST_SLENDERNESS <= size <= largest]


def flange_sizes(type: RingType, pitch: int, element: int) -> list[Flanges]:
    """The bolt circles for each standard thread that is in proportion to this ring, smallest first."""
    usual, sizes = PROPORTIONS[type], []
    for thread in _threads(pitch):
        if thread < THINNEST_BOLT * element:
            continue
        offset = round(usual.raceway * element + 2 * thread)
        half_circle = math.pi * (pitch - offset) / 2 / thread  # in bolt diameters
        fewest = 2 * math.ceil(half_circle / WIDEST_SPACING)
        most = 2 * math.floor(half_circle / usual.closest_spacing)
        usual_count = 2 * math.floor(half_circle / usual.spacing)
        sizes.append(Flanges(thread, pitch + offset, pitch - offset, range(fewest, most + 1, 2), usual_count))
    return sizes


def gear_sizes(type: RingType, side: GearSide, flanges: Flanges) -> list[GearData]:
    """The gear for each standard module, smallest first. Its tooth roots stay clear of the bolt holes."""
    wall, sizes = GEAR_WALL[side] * flanges.thread, []
    for module in MODULES:
        if side == "internal":
            teeth = math.floor((flanges.inner_circle - wall) / module - TOOTH_ROOTS)
        else:
            teeth = math.ceil((flanges.outer_circle + wall) / module + TOOTH_ROOTS)
        if FEWEST_TEETH <= teeth <= MOST_TEETH:
            sizes.append(GearData(module, teeth, round(PROPORTIONS[type].face_width * module)))
    return sizes
