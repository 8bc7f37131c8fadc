"""Slopes, offsets, supports and pins as a user meets them, against hand calculations."""

import math
from collections import defaultdict

import numpy as np
import pytest

import excasim
from excasim import InputError
from excasim.loads.maps import range_outline
from tests.machines import save, tree
from tests.mechanics.poses import MACHINE, POSE, QUICK, SWING, pose
from tests.support import assert_refused, rows_of, write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


def test_a_force_in_an_offset_plane_turns_the_platform():
    result = pose(MACHINE.replace({"platform.boom_foot.z": 0.2}), direction=0, force=50)
    assert (result["slew_torque_kNm"], result["tip_z_m"]) == pytest.approx((10, 0.2))


def test_a_swung_boom_turns_on_its_pin():
    reach = pose()["tip_x_m"] - 0.4
    result = pose(MACHINE.replace(SWING), swing=60)
    assert (result["tip_x_m"], result["tip_z_m"]) == pytest.approx(
        (0.4 + reach / 2, -reach * math.sqrt(0.75))
    )
    with pytest.raises(InputError, match="choose from -50° to 75°"):
        pose(MACHINE.replace(SWING), swing=-60)


def test_gravity_on_a_slope():
    level, across = pose(fill="full"), pose(fill="full", slope=30, downhill=90)
    weight, moment = level["axial_kN"], level["moment_kNm"]
    assert (across["radial_kN"], across["force"]["z_kN"]) == pytest.approx((weight / 2, -weight / 2))
    assert across["slew_torque_kNm"] == pytest.approx(moment / 2)


def test_three_ways_to_give_one_pose():
    first = pose(direction=45, force=30)
    angles = {drive: f"{row['joint_angle_deg']} deg" for drive, row in first["drives"].items()}
    edge = {"reach": 1e3 * first["tip_x_m"], "height": 1e3 * first["tip_y_m"]}
    edge["bucket_angle"] = sum(row["joint_angle_deg"] for row in first["drives"].values())
    for way in (angles, POSE | {"arm": angles["arm"]}, edge):
        again = excasim.pose(MACHINE, direction=45, force=30, **way).to_dict()
        assert again["pins"]["boom_foot"] == pytest.approx(first["pins"]["boom_foot"], abs=1e-6)
    for drive in first["drives"].values():
        assert abs(drive["torque_kNm"]) == pytest.approx(abs(drive["force_kN"]) * drive["lever_arm_mm"] / 1e3)


def test_a_force_that_the_machine_cannot_hold_is_named():
    assert "breaks these limits: boom" in excasim.pose(MACHINE, **POSE, direction=45, force=60).warnings[0]
    assert excasim.pose(MACHINE, **POSE, direction=45, force=10).warnings == ()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"ground": {"slope": 41}}, ["ground.slope", "slides off", "40.4°"]),
        (
            {"ground": {"slope": 48, "adhesion": 1.2}},
            ["ground.slope", "tips on a slope of 48° whatever its pose"],
        ),
        ({"hydraulics": {"holding_pressure": 30}}, ["holding_pressure", "below the pump pressure"]),
        ({"undercarriage": {"tipping_width": 100}}, ["tipping_width", "far from the track gauge"]),
    ],
)
def test_faults(run, changes, words):
    data = tree("backhoe-12t")
    path = save(data | {section: data[section] | values for section, values in changes.items()}, "m.yaml")
    assert_refused(run("pose --boom 2000 --arm 2200 --bucket 1700", path), *words)


def test_a_decimal_comma_is_no_third_coordinate(run):
    text = (excasim.machine.files.BUNDLED / "backhoe-12t.yaml").read_text(encoding="utf-8")
    assert_refused(run("lift", write("m.yaml", text.replace("[140, 524]", "[140,5, 524]"))), "commas split")


@pytest.mark.slow
@pytest.mark.usefixtures("without_side_results")
def test_the_tables_of_pins(tmp_path):
    machine = MACHINE.replace(SWING | {"ground.slope": "8 deg"})
    result = excasim.size(machine, pins=True, downhill=100, **QUICK)
    result.save(tmp_path)
    for row in rows_of(tmp_path / "pins.csv")[::5]:
        case = {name: row[f"{name}_deg"] for name in ("direction", "side_angle", "slew", "swing", "downhill")}
        lengths = {drive: 1e3 * row[f"{drive}_cylinder_m"] for drive in POSE}
        again = pose(machine, lateral="coupled", level=row["level"], **case, **lengths)
        assert again["pins"][row["pin"]]["force_kN"] == pytest.approx(row["pin_force_kN"], rel=1e-5)

    sums = defaultdict(lambda: np.zeros(6))
    for row in rows_of(tmp_path / "link-loads.csv"):
        force = [row[f"force_{axis}_kN"] for axis in "xyz"]
        moment = np.cross([row["x_mm"] / 1e3, row["y_mm"] / 1e3, 0], force)
        sums[row["case"], row["link"]] += [
            *force,
            *(moment + np.array([row["moment_x_kNm"], row["moment_y_kNm"], 0])),
        ]
    assert len(sums) == 2 * len(result.pins)
    assert np.abs(list(sums.values())).max() < 1e-4

    rows, sums = rows_of(tmp_path / "frame-loads.csv"), defaultdict(lambda: np.zeros(6))
    for row in rows:
        keys = "{}_mm", "force_{}_kN", "moment_{}_kNm"
        place, force, moment = ([row[key.format(axis)] for axis in "xyz"] for key in keys)
        sums[row["case"], row["body"]] += np.r_[force, moment + np.cross(place, force) / 1e3]
    assert len(rows) == len(result.frame_loads)
    assert np.abs(list(sums.values())).max() < 1e-3
    for row in [row for row in rows if (row["body"], row["load"]) == ("upper_frame", "ring")][::5]:
        case = {name: row[f"{name}_deg"] for name in ("direction", "side_angle", "slew", "swing", "downhill")}
        lengths = {drive: 1e3 * row[f"{drive}_cylinder_m"] for drive in POSE}
        again = pose(machine, lateral="coupled", level=row["level"], **case, **lengths)
        ours = row["force_y_kN"], np.hypot(row["moment_x_kNm"], row["moment_z_kNm"])
        assert ours == pytest.approx((again["axial_kN"], again["moment_kNm"]), rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["backhoe-12t", "backhoe-20t", "shovel-100t"])
def test_the_range_outline_has_no_saw_teeth(name):
    """It turns sharply only at its few true corners, and its top is the cutting height."""
    outline = range_outline(excasim.load_machine(name))
    steps = np.diff(outline)
    steps = steps[np.abs(steps) > 1e-3]
    assert np.count_nonzero(np.abs(np.angle(steps[1:] / steps[:-1])) > 0.5) <= 12
    height = excasim.check_machine(name).to_dict()["datasheet"]["cutting_height_mm"]
    assert 1e3 * outline.imag.max() == pytest.approx(height, rel=5e-3)
