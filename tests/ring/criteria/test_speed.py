"""The raceway's speed limit by hand."""

import math

import numpy as np
import pytest

from excasim.ring import Duty, Loads, Settings, analyse_ring
from tests.ring.rings import ring
from tests.support import write

SKF_ROLLERS = "ring check --ring RKS.162.14.1094 --torque 2 --json"


def outcome(speed, top=None, settings=None, **changes):
    duty = Duty(Loads.of(1e3), np.ones(1), speed, top_speed=top)
    return analyse_ring(ring(**changes), duty.loads, settings, [duty]).check.outcome("speed")


@pytest.mark.parametrize(
    ("changes", "limit", "estimated"),
    [
        ({"maker": "SKF"}, 4, False),
        ({"maker": "SKF", "type": "crossed_roller"}, 1.5, False),
        ({"maker": "INA"}, 2, False),
        ({"maker": "INA", "type": "crossed_roller"}, 2, False),
        ({"maker": "SKF", "pitch_diameter": None, "outer_diameter": 2 / 0.85}, 4, True),
        ({}, 2, True),
        ({"type": "three_row_roller"}, 1.5, True),
        ({"maker": "SKF", "speed_limit": 7}, 7, False),
    ],
)
def test_each_makers_limit(changes, limit, estimated):
    """On a raceway of 2 m, 3 rad/s is 3 m/s."""
    found = outcome(3, **changes)
    assert (found.use, found.estimated, found.decides) == (pytest.approx(3 / limit), estimated, True)


def test_the_highest_speed_counts():
    assert (outcome(0.1, top=1).use, outcome(0.1, 1, Settings(top_speed=3)).use) == (0.5, 1.5)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "rpm"),
    [
        ("--moment 10 --speed 26", 26),
        ("--moment 10 --speed 27", 27),
        ("--moment 10 --speed 20 --half-angle 45", 20 * math.pi / 4),
        ("--loads a.csv", 40),
    ],
)
def test_a_ring_that_runs_too_fast_fails(run, options, rpm):
    """SKF allows its crossed rollers 1.5 m/s, which is 26.2 rpm on this ring."""
    write("a.csv", "axial_kN,radial_kN,moment_kNm,time_share,speed\n5,0,10,0.9,1\n5,0,5,0.1,40")
    result = run(f"{SKF_ROLLERS} {options}")
    assert result.json["criteria"]["speed"]["use"] == pytest.approx(math.pi * 1.094 * rpm / 60 / 1.5)
    assert result.status == (rpm > 26.2)


@pytest.mark.slow
def test_a_made_to_order_ring_keeps_its_least_parts_where_only_the_speed_fails(run):
    """2 m/s is 30 rpm on 1273 mm."""
    command = (
        "ring specify --moment 300 --torque 20 --min-pitch-diameter 1250 --max-pitch-diameter 1300 --json"
    )
    slow, fast = (run(f"{command} --speed {rpm}").json["specification"] for rpm in (1, 30))
    assert [row["ring_check_options"] for row in fast] == [row["ring_check_options"] for row in slow]
    assert [row["verdict"] == "fail" for row in fast] == [row["pitch_diameter_mm"] > 1273 for row in fast]
