"""The loads on the upper frame and the undercarriage, against a hand calculation and MuJoCo."""

import math

import numpy as np
import pytest

import excasim
from excasim.machine.kinematics import stroke_lengths
from excasim.mechanics.frames import frame_loads
from excasim.mechanics.plane import swing_range
from excasim.mechanics.pose import free_bodies_of
from tests.machines import out_of_plane, save, tree
from tests.mujoco_model import G
from tests.mujoco_space import SpatialExcavator, about_y


def total(loads):
    """The force, and the moment about the origin."""
    return sum(np.r_[force, moment + np.cross(place, force)] for place, force, moment in loads)


def test_a_load_over_the_left_side_by_hand():
    """The attachment weighs next to nothing, and 10 kN hang from the edge, at a reach r.

    The platform's 5900 kg lie 1.205 m behind the ring. The undercarriage has 3816 kg, on a gauge of 1.967 m.
    """
    parts = ("boom", "arm", "bucket", "linkage.rocker", "linkage.coupler")
    light = {f"{part}.mass": 1e-6 for part in (*parts, *(f"cylinders.{drive}" for drive in parts[:3]))}
    machine = excasim.load_machine("backhoe-12t").replace(light | {"bucket.fill": "empty"})
    pose = excasim.solve_pose(machine, [2.0, 2.0, 1.7], 270, 90, force=10e3)
    upper, under, tips = frame_loads(pose)
    axial, moment = 10e3 + 5900 * G, 10e3 * pose.tip[0] - 5900 * G * 1.205
    assert list(upper) == ["boom_cylinder_base", "boom_foot", "own_weight", "ring"]
    places = np.array([[0.556, 0.133, 0], [0.14, 0.524, 0], [-1.205, 0.5, 0], [0, 0, 0]])
    assert [load.place for load in upper.values()] == pytest.approx(places)
    assert np.ravel(upper["ring"][1:]) == pytest.approx([0, axial, 0, 0, 0, moment], abs=0.01)
    assert np.ravel(under["ring"]) == pytest.approx([0, 0.9, 0, 0, -axial, 0, -moment, 0, 0], abs=0.01)
    for number, (forward, left) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)], 1):
        pressing = (axial + 3816 * G) / 4 + left * moment / 1.967 / 2
        expected = [forward * 2.871 / 2, 0, -left * 1.967 / 2, 0, pressing, 0, 0, 0, 0]
        assert np.ravel(under[f"ground_{number}"]) == pytest.approx(expected, abs=0.01)
    assert not tips


@pytest.mark.slow
@pytest.mark.parametrize(
    ("layout", "seed", "features"),
    [
        ("backhoe", 1, {}),  # on a blade
        ("backhoe", 2, {"swing": False, "slope": False, "offsets": False}),
        ("shovel", 3, {"swing": False}),
        ("on_supports", 4, {}),
        ("off_centre", 5, {"swing": False}),
    ],
)
def test_both_bodies_balance_and_agree_with_mujoco(layout, seed, features):
    machine, random = out_of_plane(layout, seed, **features), np.random.default_rng(seed)
    oracle, near = SpatialExcavator(machine), {"abs": 1e-5 * machine.mass}
    for _ in range(6):
        lengths, swing = stroke_lengths(machine, random.random(3)), random.uniform(*swing_range(machine))
        direction, slew, downhill = random.uniform(0, 360, 3)
        stance = {"swing_deg": math.degrees(swing), "downhill_deg": downhill}
        pose = excasim.solve_pose(machine, lengths, direction, slew, "coupled", side_angle_deg=8, **stance)
        upper, under, tips = frame_loads(pose)
        assert total(upper.values()) == pytest.approx(np.zeros(6), **near)
        assert total(under.values()) == pytest.approx(np.zeros(6), **near)

        oracle.place(lengths, swing, pose.downhill)
        in_plane = pose.resistance * np.array([math.cos(pose.direction), math.sin(pose.direction)])
        oracle.solve(oracle.heading @ [*in_plane, pose.lateral])
        force, moment = oracle.reaction("platform")
        assert -total([upper["ring"]]) == pytest.approx(np.r_[force, moment], **near)
        forward = -moment @ oracle.heading[:, 2]
        assert free_bodies_of(pose).forward_moment.item() == pytest.approx(forward, **near)
        pins = oracle.pins()
        for name in upper.keys() - {"ring", "own_weight"}:
            assert np.array(upper[name][1:]) == pytest.approx(
                pins[name].reshape(2, 3) @ oracle.heading.T, **near
            )

        turn = about_y(pose.slew)
        assert under["ring"].force == pytest.approx(turn @ force, **near)
        assert under["ring"].moment == pytest.approx(turn @ moment, **near)
        assert under["own_weight"].force == pytest.approx(machine.undercarriage.mass * turn @ oracle.gravity)
        ground = [load for name, load in under.items() if name.startswith("ground")]
        assert {tuple(load.place) for load in ground} == set(map(tuple, oracle.corners))
        assert tips == (oracle.uses(pose.slew, np.ones(3))["tipping"] == np.inf)


@pytest.mark.slow  # the formulas of this layout are derived first
def test_an_arm_cylinder_that_stands_on_the_platform_loads_the_upper_frame(tmp_path):
    data = tree("shovel-100t")
    data["cylinders"]["arm"] |= {"base": {"platform": [1200, 1500]}, "retracted": 3500, "extended": 5000}
    machine = excasim.load_machine(save(data, tmp_path / "shovel.yaml")).replace({"ground.slope": "8 deg"})
    lengths = stroke_lengths(machine, np.full(3, 0.5))
    pose = excasim.solve_pose(machine, lengths, 150, 30, "coupled", side_angle_deg=5, downhill_deg=70)
    upper, under, _ = frame_loads(pose)
    assert upper["arm_cylinder_base"].place == pytest.approx([1.2, 1.5, 0])
    assert np.linalg.norm(upper["arm_cylinder_base"].force) > 100e3
    assert np.r_[total(upper.values()), total(under.values())] == pytest.approx(np.zeros(12), abs=1e-2)


def test_at_the_tipping_limit_the_rear_lifts_and_beyond_it_the_machine_tips():
    machine = excasim.load_machine("backhoe-12t").replace({"hydraulics.pressure": "60 MPa"})
    pose = excasim.solve_pose(machine, [2.0, 2.0, 1.7], 270, lateral="none")
    assert pose.limit == "tipping"
    _, under, tips = frame_loads(pose)
    assert (under["ground_2"].force[1], under["ground_3"].force[1], tips) == (0, 0, False)
    beyond = frame_loads(excasim.solve_pose(machine, pose.lengths, 270, force=1.01 * pose.resistance))
    assert beyond.tips
    assert total(beyond.undercarriage.values()) == pytest.approx(np.zeros(6), abs=1e-3)
