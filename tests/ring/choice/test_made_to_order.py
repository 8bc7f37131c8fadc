"""The layout of a made-to-order ring, and the least one that passes, by hand in mm and kN."""

import math

import numpy as np
import pytest

from excasim.collective import RingLoads
from excasim.errors import InputError
from excasim.ring import Duty, Loads, Settings, read_catalogue
from excasim.ring.choice.proportions import (
    BALLS,
    MODULES,
    ROLLERS,
    THREADS,
    Flanges,
    element_sizes,
    flange_sizes,
    gear_sizes,
)
from excasim.ring.choice.specification import pitch_diameters_around, pitch_diameters_between, specify

LOADS = Loads.of(200e3, 60e3, 500e3, 70e3)


def row(loads=LOADS, pitch=1.2, duties=(), side="internal", **settings):
    return specify(
        RingLoads.of(loads, duties, settings.get("torque")), Settings(**settings), [pitch], gear=side
    ).rows[0]


def test_the_standard_sizes():
    """Modules follow ISO 54, with its second series from 14 mm. Every ball of FBJ's is on offer."""
    first, second = {2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50}, {14, 18, 22, 28, 36, 45}
    assert list(MODULES) == sorted(first | second)
    assert (THREADS[0], THREADS[-1]) == (10, 56)
    # The rollers follow the rounded R20 series of preferred numbers, but for its 11.
    assert np.array(ROLLERS) == pytest.approx(10 ** (1 + np.array([0, *range(2, 21)]) / 20), rel=0.05)
    fbj = [ring for ring in read_catalogue() if ring.maker == "FBJ" and ring.factors.balls]
    assert {round(ring.element_diameter * 1e3) for ring in fbj} <= set(BALLS)


@pytest.mark.parametrize(
    ("kind", "pitch", "least", "largest"),
    [
        ("four_point_ball", 450, 10, 30),  # Dpw/15
        ("four_point_ball", 449, 10, 28),
        ("crossed_roller", 1820, 20, 70),  # Dpw/91; and twice M36, the last bolt under 0.91 √1820 = 38.8
        ("crossed_roller", 1821, 22, 70),
        ("four_point_ball", 1087, 12, 60),  # 0.91 √1087 = 30.002
        ("four_point_ball", 1086, 12, 50),
    ],
)
def test_the_elements_in_proportion(kind, pitch, least, largest):
    sizes = element_sizes(kind, pitch)
    assert (sizes[0], sizes[-1]) == (least, largest)


@pytest.mark.parametrize(
    ("kind", "offset", "fewest", "usual", "most"),
    [
        ("four_point_ball", 84, 106, 160, 202),  # 772.2 bolt diameters round the inner circle
        ("crossed_roller", 90, 106, 170, 202),  # 771.3
        ("three_row_roller", 136, 106, 212, 254),  # 764.0
    ],
)
def test_the_flanges_for_the_thinnest_bolt(kind, offset, fewest, usual, most):
    """Dpw 5000 with 40 mm elements takes M20 at least. The spacings are from 7.3 down to 3.8 or 3 diameters."""
    flanges = flange_sizes(kind, 5000, 40)[0]
    assert flanges == Flanges(20, 5000 + offset, 5000 - offset, range(fewest, most + 1, 2), usual)
    assert flanges.rim_diameter == 5000 + offset + 45


@pytest.mark.parametrize(
    ("kind", "side", "circle", "first", "last"),
    [
        # Inside: (circle − 3.1 × 40)/m − 2.5 teeth, rounded down. Outside: (circle + 2.2 × 40)/m + 2.5, rounded up.
        ("four_point_ball", "internal", 1264, (5, 225, 36), (20, 54, 144)),
        ("crossed_roller", "internal", 1280, (6, 190, 33), (22, 50, 121)),
        ("three_row_roller", "external", 1024, (5, 225, 50), (22, 54, 220)),
        ("three_row_roller", "external", 1025, (6, 188, 60), (22, 54, 220)),
    ],
)
def test_the_gears_have_50_to_225_teeth(kind, side, circle, first, last):
    gears = gear_sizes(kind, side, Flanges(40, circle, circle, range(0), 0))
    assert [(gear.module, gear.teeth, gear.face_width) for gear in (gears[0], gears[-1])] == [first, last]


@pytest.mark.parametrize(
    ("middle", "first", "step"),
    [
        (0.1, 260, 20),
        (0.33, 250, 25),
        (0.62, 450, 50),
        (1.76, 1500, 100),
        (1.78, 1200, 200),
        (3.3, 2500, 250),
        (9, 5000, 500),
    ],
)
def test_seven_round_diameters_about_8_percent_apart(middle, first, step):
    assert pitch_diameters_around(middle) == pytest.approx((first + step * np.arange(7)) / 1e3)


@pytest.mark.parametrize(
    "expected",
    [
        [250],
        [300, 301, 302, 303],
        [301, 302, 304, 306, 308, 310, 311],
        [301, 305, 310, 315, 320, 325, 330],
        [301, 310, 320, 330, 340, 350, 360],
        [1010, 1050, 1100, 1150, 1200, 1230],
        [2500, 3000, 4000, 5000, 6000, 7000, 8000],
    ],
)
def test_round_diameters_between_two(expected):
    assert pitch_diameters_between(expected[0] / 1e3, expected[-1] / 1e3) == pytest.approx(
        np.array(expected) / 1e3
    )


@pytest.mark.parametrize("ends", [(0.249, 1), (1, 8.001), (1, math.nan), (1.001, 1)])
def test_diameters_that_cannot_be_specified(ends):
    with pytest.raises(InputError):
        pitch_diameters_between(*ends)


@pytest.mark.parametrize(("gear", "teeth", "outer"), [("internal", 83, 1343), ("external", 137, 1390)])
def test_the_least_ring(gear, teeth, outer):
    """C0a = 1.45 (200 + 138 + 1833) = 3148 kN, which takes 25 mm balls. 30.4 M27 are needed on 1118 mm.

    Inside, module 12 carries 141 of 179 kN and module 10 fails. Outside, module 10 carries 102 of 125 kN.
    """
    found = row(side=gear)
    ring, module = found.ring, 12 if gear == "internal" else 10
    assert (found.verdict, found.unmet, found.smallest, found.least_dynamic_rating) == ("pass", (), (), None)
    assert (ring.static_rating, found.least_static_rating) == (3150e3, 3150e3)
    assert (ring.inner_hole, ring.inner_bolts, ring.outer_bolts, ring.teeth) == ("M27", 32, 32, teeth)
    lengths = (
        ring.element_diameter,
        ring.inner_bolt_circle,
        ring.outer_bolt_circle,
        ring.outer_diameter,
        ring.module,
    )
    assert 1e3 * np.array(lengths) == pytest.approx([25, 1118, 1282, outer, module])
    assert ring.tooth_force_max == (179e3 if gear == "internal" else 125e3)


@pytest.mark.parametrize("rating", [1, 999, 1000, 9990, 10_000, 10_100, 100_000, 101_000, 999_000])
def test_a_rating_is_rounded_up_to_three_digits(rating):
    assert row(Loads.of(999.9 * rating), fs=1).least_static_rating == rating * 1e3


def test_a_required_life_sets_the_dynamic_rating():
    """8 million revolutions take twice the load."""
    duties = [Duty(Loads.of(99.9e3), np.ones(1), None)]
    assert row(duties=duties, life_revolutions=8e6).least_dynamic_rating == 200e3


def test_a_light_load_takes_the_smallest_sizes():
    """Balls of Dpw/91 or more; M10 at no more than 7.3 diameters on 1165 mm, which is 50.1."""
    found = row(Loads.of(1e3, torque=1e3))
    assert found.smallest == ("elements", "bolts", "gear")
    assert (found.ring.element_diameter, found.ring.inner_bolts, found.ring.module) == (0.014, 52, 0.005)
    assert row(Loads.of(1e3)).ring.module is None


def test_a_load_beyond_every_size_shows_the_largest_and_fails():
    """60 mm balls, and M30 at 3.8 diameters on 1074 mm, which is 29.6. Module 18 is the last with 50 teeth."""
    found = row(Loads.of(2e9, 0, 1e9, 1e9))
    assert (found.unmet, found.verdict) == (("elements", "bolts", "gear"), "fail")
    assert (found.ring.static_rating, found.least_static_rating) == (None, 999e6)
    ring = found.ring
    assert (ring.element_diameter, ring.inner_hole, ring.inner_bolts) == (0.06, "M30", 28)
    assert ring.module == pytest.approx(0.018)


def test_a_given_number_of_elements_and_face_width():
    """5000 balls fit in no size. 45 mm wide, module 18 has 54 teeth and carries 144 of 140 kN, and 20 has too few."""
    crowded = row(inside={"elements": 5000})
    assert (crowded.unmet, crowded.verdict, crowded.ring.element_diameter) == (("elements",), "fail", 0.014)
    narrow = row(gear={"face_width": 0.045})
    assert (narrow.unmet, narrow.ring.face_width, narrow.ring.tooth_force_max) == (("gear",), 0.045, 140e3)


def test_bolts_are_set_at_the_closest_spacing_before_a_thicker_one_is_taken():
    """1.6 × 2.6 × 1.45 (4 × 538/1.118 − 200)/315 = 33.03 M27, and 34 fit."""
    ring = row(Loads.of(200e3, 60e3, 538e3)).ring
    assert (ring.inner_hole, ring.inner_bolts) == ("M27", 34)


def test_a_small_outside_gear_is_rounded_to_the_safe_side():
    """Dpw 407 with 10 mm balls has M10 on 438 mm, so module 2.5 has ⌈460/2.5 + 2.5⌉ = 187 teeth.

    Their tips lie on 189 × 2.5 = 472.5 mm. 10 mm wide, they carry exactly 0.174 × 2.5 × 10 = 4.35 kN.
    """
    ring = row(Loads.of(1e3, torque=1), 0.407, side="external", gear={"face_width": 0.01}).ring
    assert (ring.teeth, ring.outer_diameter, ring.tooth_force_max) == pytest.approx((187, 0.473, 4350))


def test_an_unknown_gear_side_is_refused():
    with pytest.raises(InputError, match="not known"):
        row(side="in")
