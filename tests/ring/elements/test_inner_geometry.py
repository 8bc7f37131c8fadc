"""What is assumed of a ring's inside, and which insides are impossible."""

import math
from dataclasses import replace

import pytest

from excasim.errors import InputError
from excasim.ring import Ring
from excasim.ring.elements.geometry import Geometry, InternalGeometry, geometry_of, radial_rollers

BALLS = {"type": "four_point_ball", "pitch": 2.0, "element_diameter": 0.04, "elements": 100}
ROLLERS = {"type": "crossed_roller"}


@pytest.mark.parametrize(
    ("kind", "elements", "roller_length", "assumed"),
    [
        ("four_point_ball", 131, 0, {"contact_angle", "conformity"}),
        ("crossed_roller", 130, 0.034, {"contact_angle", "roller_length"}),
        ("three_row_roller", 131, 0.034, {"roller_length"}),
    ],
)
def test_the_assumed_inside(kind, elements, roller_length, assumed):
    """0.85 π × 1970/40 = 131.5 elements, but crossed rollers come in pairs. A roller is 0.85 × 40 mm long."""
    found = geometry_of(Ring(type=kind, pitch_diameter=1.97, element_diameter=0.04), InternalGeometry())
    assert (found.elements, found.clearance, found.conformity) == (elements, 0, 0.52)
    assert (found.contact_angle, found.roller_length) == pytest.approx((math.radians(45), roller_length))
    assert set(found.assumed) == assumed | {"elements", "clearance"}


def test_what_is_given_replaces_the_assumption():
    ring = Ring(type="four_point_ball", pitch_diameter=2, element_diameter=0.04)
    given = {"elements": 100, "conformity": 0.53, "contact_angle": 1.0, "clearance": 1e-4}
    found = geometry_of(ring, InternalGeometry(**given))
    assert found == Geometry(**BALLS | given)
    assert replace(found, conformity=0.55).centre_distance == pytest.approx(0.004)
    assert geometry_of(Ring(type="four_point_ball", pitch_diameter=2), InternalGeometry()) is None


@pytest.mark.parametrize(
    ("ring", "key", "possible", "impossible"),
    [
        ({}, "elements", 6, 5),
        ({}, "elements", 157, 158),  # π/asin(40/2000) = 157.07
        ({"element_diameter": 2 * math.sin(math.pi / 100)}, "elements", 100, 101),  # they just touch
        ({}, "element_diameter", 0.001, 0.0009999),
        ({"elements": 6}, "element_diameter", 0.5, 0.501),
        ({}, "conformity", 0.5001, 0.5),
        ({}, "conformity", 1, 1.01),
        ({}, "contact_angle", math.radians(1), math.radians(0.99)),
        ({}, "contact_angle", math.radians(89), math.radians(89.01)),
        ({}, "clearance", -1.99e-3, -2e-3),  # a twentieth of the ball
        ({"contact_angle": math.radians(60)}, "clearance", 1.59e-3, 1.61e-3),  # 2 A cos α, with A = 1.6 mm
        (ROLLERS, "clearance", 1.99e-3, 2e-3),
        (ROLLERS, "elements", 100, 101),
    ],
)
def test_the_limits_of_a_possible_inside(ring, key, possible, impossible):
    assert getattr(Geometry(**BALLS | ring | {key: possible}), key) == possible
    with pytest.raises(InputError):
        Geometry(**BALLS | ring | {key: impossible})


def test_the_settings_come_before_the_rings_own_inside():
    ring = Ring(type="four_point_ball", pitch_diameter=2, element_diameter=0.04, elements=90, contact_angle=1)
    found = geometry_of(ring, InternalGeometry(elements=100))
    assert (found.elements, found.contact_angle, set(found.assumed)) == (100, 1, {"clearance", "conformity"})


@pytest.mark.parametrize(
    ("count", "length", "radial"), [(100, 0.02, (200, 0.02, 0.01)), (150, 0.05, (267, 0.02, 0.017))]
)
def test_the_radial_rollers_shrink_with_the_main_ones_but_never_grow(count, length, radial):
    """The usual rows have 133 and 267 rollers."""
    assert radial_rollers(2, 0.04, count, length) == pytest.approx(radial)
