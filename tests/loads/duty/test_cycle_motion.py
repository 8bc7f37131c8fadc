"""A work cycle's times, movements and payload, against hand calculations."""

import math

import numpy as np
import pytest

from excasim.loads.duty.cycle import Cycle, Phase, Waypoint, cycle_slips
from excasim.loads.duty.simulate import simulate
from excasim.machine.kinematics import edge_poses
from tests.loads.duty.recordings import MACHINE

MIDDLE = Waypoint(strokes=(0.5, 0.5, 0.5))


def cycle(*phases, start=MIDDLE, **more):
    return Cycle(format=1, start=start, phases=[Phase(name="move", **keys) for keys in phases], **more)


def edge(reach, height, degrees=-90):
    return Waypoint(reach=reach, height=height, bucket_angle=math.radians(degrees))


def test_each_phase_goes_from_rest_to_rest_and_keeps_what_it_does_not_name():
    """The minimum-jerk law is 10 s³ − 15 s⁴ + 6 s⁵. The boom's stroke runs from 1506 to 2459 mm."""
    lift = {"time": 4, "to": Waypoint(strokes=(1, 0.5, 0.5)), "fill": 0.75}
    phases = {"time": 2, "slew": 1.0, "fill": 0.25}, lift, {"time": 5, "slew": -0.5}
    history = simulate(MACHINE, cycle(*phases, payload=400))
    law, s = np.polynomial.Polynomial([0, 0, 0, 10, -15, 6]), np.linspace(0.005, 0.995, 100)
    done, rate, ones = law(s), law.deriv()(s), np.ones(100)
    assert [start for _, start in history.phases] == [0, 2, 6]
    assert history.time == pytest.approx(np.r_[2 * s, 2 + 4 * s, 6 + 5 * s])
    assert history.slew == pytest.approx(np.r_[done, ones, 1 - 1.5 * done])
    assert history.slew_rate == pytest.approx(np.r_[rate / 2, 0 * ones, -1.5 * rate / 5])
    assert history.payload == pytest.approx(np.r_[100 * done, 100 + 200 * done, 300 * ones])
    assert history.lengths[0] == pytest.approx(1.9825 + 0.4765 * np.r_[0 * ones, done, ones])
    assert (history.duration, history.revolutions) == pytest.approx((11, 2.5 / math.tau))
    assert history.operation().speed == pytest.approx(2.5 / 11)


def test_the_torque_of_a_swing_is_its_inertia_times_the_laws_acceleration():
    """A payload of 400 kg at the radius r adds 400 r² to the inertia. It lies within the bucket."""
    swing = {"time": 1, "fill": 1}, {"time": 2, "slew": 1.0}
    empty, full = (simulate(MACHINE, cycle(*swing, payload=mass)) for mass in (0, 400))
    s = np.linspace(0.005, 0.995, 100)
    inertia = (empty.components[4] - full.components[4])[100:] / ((60 * s - 180 * s**2 + 120 * s**3) / 4)
    assert inertia == pytest.approx(inertia[0])
    reach = edge_poses(MACHINE, full.lengths[:, :1])[0, 0]
    assert math.sqrt(inertia[0] / 400) == pytest.approx(reach, abs=MACHINE.bucket.length)


def test_a_path_through_points_in_a_line_is_travelled_by_the_same_law():
    """The middle point is a quarter of the way along."""
    history = simulate(
        MACHINE, cycle({"time": 3, "path": (edge(6, -0.25), edge(4.5, -1))}, start=edge(6.5, 0))
    )
    done = np.polyval([6, -15, 10, 0, 0, 0], np.linspace(0.005, 0.995, 100))
    reach, height, angle = edge_poses(MACHINE, history.lengths)
    assert np.r_[reach, height] == pytest.approx(np.r_[6.5 - 2 * done, -done], abs=1e-6)
    assert angle == pytest.approx(-math.pi / 2)


@pytest.mark.parametrize(
    ("change", "closed"),
    [
        ({}, True),
        ({"slew": math.tau}, True),
        ({"slew": 0.01}, False),
        ({"fill": 0.01}, False),
        ({"to": Waypoint(strokes=(0.5, 0.51, 0.5))}, False),
    ],
)
def test_a_cycle_that_does_not_end_as_it_starts_is_noted(change, closed):
    assert bool(simulate(MACHINE, cycle({"time": 9} | change)).notes) != closed


def test_a_load_that_the_machine_cannot_hold_is_timed():
    """The fill is instant beside the 3 s for which it is held."""
    phases = {"time": 0.01, "fill": 1}, {"time": 3}
    assert simulate(MACHINE, cycle(*phases, payload=400)).warnings == ()
    assert simulate(MACHINE, cycle(*phases, payload=20e3)).warnings[0].startswith("For 3.0 s")


@pytest.mark.parametrize(
    ("phase", "more", "keys"),
    [
        ({}, {"payload": 4.9}, [("payload",)]),
        ({}, {"payload": 5}, []),
        ({}, {"start": edge(5, -0.0005)}, [("start", "height")]),
        ({"to": edge(5, 0.0099)}, {}, [("phases", 1, "to", "height")]),
        ({"to": edge(5, 0.01)}, {"start": edge(5, 0)}, []),
        ({"path": (edge(5, 1), edge(5, 0.002))}, {}, [("phases", 1, "path", 1, "height")]),
        ({"slew": math.radians(-6.2)}, {}, [("phases", 0, "slew")]),
        ({"slew": math.radians(-6.3)}, {}, []),
    ],
)
def test_values_that_are_probably_in_another_unit(phase, more, keys):
    first = {"time": 1, "fill": 1, "slew": math.radians(1) if "slew" in phase else 1.0}
    assert [key for key, _ in cycle_slips(cycle(first, {"time": 1} | phase, **more), 10e3)] == keys


def test_the_soil_pushes_against_the_edges_way():
    """The edge goes 1 m inward and 1 m up, so the force points outward and down."""
    history = simulate(MACHINE, cycle({"time": 5, "path": [edge(5, 0)], "dig": 0.5}, start=edge(6, -1)))
    assert np.degrees(np.angle(history.digging)) == pytest.approx(np.full(100, -45), abs=0.01)


def test_a_hammer_that_goes_straight_down_is_pushed_straight_up():
    hammer = MACHINE.replace({"tool": {"kind": "hammer", "cone": 0.3}})
    history = simulate(
        hammer, cycle({"time": 5, "path": [edge(5, -1, -80)], "dig": 0.5}, start=edge(5, 0, -80))
    )
    assert np.degrees(np.angle(history.digging)) == pytest.approx(np.full(100, 90), abs=0.01)
