"""The limits of what a ring's description and the settings may hold."""

import pytest

from excasim.ring import Ring, Settings


def described(**figures):
    return Ring(**{"type": "four_point_ball", "pitch_diameter": 2} | figures)


def test_a_missing_diameter_is_estimated_from_the_other():
    """Dpw is 0.85 of the outer diameter."""
    assert described(pitch_diameter=None, outer_diameter=2).pitch == pytest.approx(1.7)
    assert described(pitch_diameter=1.7).outside == pytest.approx(2)
    assert (described(outer_diameter=3).pitch, described(outer_diameter=3).outside) == (2, 3)


@pytest.mark.parametrize(
    ("others", "key", "possible", "impossible"),
    [
        ({}, "pitch_diameter", 0.5, None),
        ({}, "outer_diameter", 2.01, 2),
        ({}, "inner_diameter", 1.99, 2),
        ({}, "element_diameter", 0.002, 0.00199),
        ({}, "element_diameter", 0.5, 0.501),
        ({}, "outer_bolt_circle", 1.6, 1.59),
        ({}, "outer_bolt_circle", 4, 4.01),
        ({}, "inner_bolt_circle", 0.6, 0.59),
        ({}, "inner_bolt_circle", 2.4, 2.41),
        ({"outer_bolt_circle": 2}, "inner_bolt_circle", 2, 2.01),
        ({"pitch_diameter": 0.5}, "outer_bolt_circle", 0.6, 0.3),
        ({"module": 0.01}, "teeth", 60, 59),
        ({"module": 0.01}, "teeth", 400, 401),
        ({"outer_bolt_circle": 2, "outer_hole": "M20"}, "outer_bolts", 314, 315),
        ({"inner_bolt_circle": 2, "inner_hole": "40"}, "inner_bolts", 157, 158),
    ],
)
def test_the_limits_of_a_possible_ring(others, key, possible, impossible):
    assert getattr(described(**others | {key: possible}), key) == possible
    with pytest.raises(ValueError, match="validation error"):
        described(**others | {key: impossible})


@pytest.mark.parametrize(
    ("key", "possible", "impossible"),
    [
        ("fs", 1, 0.99),
        ("friction", 0, -0.001),
        ("friction", 0.49, 0.5),
        ("efficiency", 1, 1.01),
        ("reliability", 95, 94),
    ],
)
def test_the_limits_of_the_settings(key, possible, impossible):
    assert getattr(Settings(**{key: possible}), key) == possible
    with pytest.raises(ValueError, match=key):
        Settings(**{key: impossible})
