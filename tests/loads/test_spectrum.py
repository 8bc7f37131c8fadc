"""The sweep and one pose, with tools and bounds."""

import math

import numpy as np
import pytest

import excasim
from excasim.cases import can_govern
from excasim.loads.search.peak import PeakSearch
from excasim.ring import Loads
from tests.machine.edits import changed
from tests.machines import machine_of, save
from tests.mujoco_model import Excavator
from tests.support import assert_refused


@pytest.mark.slow
def test_a_sweep_too_large_is_refused_with_its_size(run):
    assert_refused(run("spectrum backhoe-12t --positions 1000 --out s.csv"), "48,000,000,000 cases", "GB")
    assert_refused(run("size backhoe-12t --positions 1000"), "48,000,000,000 cases")
    assert_refused(run("spectrum backhoe-12t --positions 1"), "at least 2")
    assert_refused(run("spectrum backhoe-12t --out s.txt"), ".csv or .npz")


def test_own_weight_cases_stay_and_are_reported(run):
    result = run(
        "spectrum --positions 4 --json", save(changed("backhoe-20t", "hydraulics.pressure", 12), "m.yaml")
    )
    assert result.json["cases"] == sum(result.json["limits"].values()) == 64 * 48
    assert f"in {result.json['limits']['own_weight']} of the grid's 3072 cases" in result.err


def test_reduction_keeps_every_worst_case():
    spectrum, random = excasim.sweep(excasim.load_machine("backhoe-20t"), 9, 16), np.random.default_rng(0)
    loads = Loads.of(spectrum.axial, spectrum.radial, spectrum.moment, spectrum.slew_torque)
    kept = loads[can_govern(loads)]
    assert len(kept) < len(loads) / 10
    for a, b, c in random.uniform(0, 1, (200, 3)) ** 3 * random.choice([1, -1], (200, 1)) ** [1, 0, 0]:
        assert (a * kept.axial + b * kept.radial + c * kept.moment).max() == (
            a * loads.axial + b * loads.radial + c * loads.moment
        ).max()


@pytest.mark.slow
def test_pose_command(run):
    """The first row of the reference spectrum, where the boom cylinders pull at full pressure."""
    pose = run("pose backhoe-12t --boom 1506 --arm 1616 --bucket 1323 --direction 0 --plot p.png --json").json
    assert (pose["limit"], pose["resistance_kN"], pose["moment_kNm"]) == (
        "boom",
        pytest.approx(28.9703826),
        pytest.approx(176.702864),
    )
    assert pose["drives"]["boom"]["pressure_MPa"] == pytest.approx(34.3)
    assert pose["drives"]["boom"]["force_kN"] == pytest.approx(
        -2 * 34.3 * math.pi / 4 * (105**2 - 70**2) / 1e3
    )
    assert pose["force"] == pytest.approx({"x_kN": 28.9703826, "y_kN": -80.9048625, "z_kN": 6.76341756})
    assert pose["moment"]["y_kNm"] == pytest.approx(-34)
    assert min(pose["limits"].values()) == pose["limits"]["boom_kN"]
    assert_refused(
        run("pose backhoe-12t --boom 1 --arm 1616 --bucket 1323 --direction 0"), "from 1506 to 2459 mm"
    )


def test_bounds_on_zone_and_resistance():
    free = excasim.sweep(excasim.load_machine("backhoe-12t"), 6, 12, lateral="none")
    data = changed("backhoe-12t", "ground.max_resistance", "60 kN") | {
        "working_zone": {"min_reach": 3000, "max_depth": 2000}
    }
    bounded = excasim.sweep(machine_of(data), 6, 12, lateral="none")
    inside = (free.tip[0] >= 3) & (free.tip[1] >= -2)
    assert bounded.resistance == pytest.approx(np.minimum(free.resistance, 60e3) * inside)
    assert set(bounded.limit[~inside]) == {"zone"}
    assert set(bounded.limit[inside & (free.resistance > 60e3)]) == {"soil"}


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["outriggers + hook", "hammer"])
def test_tools_take_force_only_their_own_way(variant):
    machine = excasim.load_machine("wheeled-14t", variant)
    spectrum, oracle = excasim.sweep(machine, 2, 3, [40]), Excavator(machine)
    assert len(spectrum) == (8 if "hook" in variant else 24)
    for index in range(len(spectrum)):
        oracle.assemble(spectrum.cylinder_lengths[:, index])
        axis = oracle.data.qpos[1:4].sum() + math.pi
        direction = 1.5 * math.pi if "hook" in variant else axis + math.radians(15) * (index % 3 - 1)
        row = oracle.spectrum(
            [math.radians(40)], np.array([direction]), "none" if "hook" in variant else "bounded"
        )[0]
        assert spectrum.direction[index] == pytest.approx(direction % math.tau)
        # On the cone's edge there is no room for a lateral force; on its axis, for tan 15° of the force.
        size, room = min(row[2], machine.tool.max_force or 1e9), math.tan(math.radians(15)) * (index % 3 == 1)
        assert spectrum.resistance[index] == pytest.approx(size)
        assert spectrum.lateral[index] == pytest.approx(min(row[3], size * room), abs=0.1)
    with pytest.raises(excasim.InputError, match="takes no force"):
        excasim.solve_pose(machine, spectrum.cylinder_lengths[:, -1], math.degrees(direction) + 90)


@pytest.mark.slow
def test_an_empty_hook_can_be_the_worst_case():
    """With a heavy counterweight, any load on the hook relieves the bearing."""
    machine = excasim.load_machine("wheeled-14t", "outriggers + hook").changed("tool", max_force=2e3)
    machine = machine.changed("platform", centre_of_mass=(-2.0, 0.5))
    peak, loaded = (
        PeakSearch(machine).maximise(lambda loads: loads.moment),
        excasim.sweep(machine, 15, 1, [0]),
    )
    pose = excasim.solve_pose(machine, peak.cases.lengths[:, 0], None)
    assert (pose.limit, pose.resistance, pose.tilting_moment) == (
        "no_load",
        0,
        pytest.approx(peak.loads.moment[0]),
    )
    assert pose.tilting_moment > loaded.moment.max()


@pytest.mark.slow
def test_working_range_against_mujoco(run):
    machine = excasim.load_machine("backhoe-20t")
    oracle, tips = Excavator(machine), []
    oracle.assemble([c.retracted for c in machine.drives])
    strokes = [
        np.linspace(c.retracted, c.extended, n) for c, n in zip(machine.drives, (25, 11, 11), strict=True)
    ]
    for i, boom in enumerate(strokes[0]):
        for j, arm in enumerate(strokes[1][:: (-1) ** i]):
            for bucket in strokes[2][:: (-1) ** (i + j)]:
                oracle.follow([boom, arm, bucket])
                tips.append(oracle.at("tip")[:2] * 1e3)
    (x, y), sheet = np.transpose(tips), run("check backhoe-20t --json").json["datasheet"]
    assert [sheet[f"{key}_mm"] for key in ("reach", "depth", "cutting_height")] == pytest.approx(
        [x.max(), -y.min(), y.max()], rel=0.005
    )
    assert sheet["ground_reach_mm"] == pytest.approx(
        228 + math.sqrt(np.hypot(x - 228, y - 1957).max() ** 2 - 1957**2), rel=0.002
    )
