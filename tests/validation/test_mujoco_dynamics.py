"""The duty cycle and measured logs against MuJoCo's inverse dynamics."""

import csv

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

import excasim
from excasim.loads.duty.log import read_log
from excasim.loads.duty.simulate import SAMPLES, simulate
from excasim.loads.duty.truck_loading import truck_loading
from tests.machines import generated
from tests.mujoco_motion import STEP, MovingExcavator, log_rows, wave, with_inertia
from tests.support import assert_refused

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


def save(path, rows, without=()):
    with open(path, "w", newline="") as file:
        writer = csv.DictWriter(
            file, [key for key in rows[0] if not any(word in key for word in without)], extrasaction="ignore"
        )
        writer.writeheader()
        writer.writerows(rows)
    return path


def assert_within_one_percent(found, expected):
    """Of each component's own largest value, so that the small dynamic ones count too."""
    assert (np.abs(found - expected).max(axis=-1) < 0.01 * np.abs(expected).max(axis=-1)).all()


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["backhoe", "shovel", "shovel_with_linkage"])
def test_cycle_loads(layout):
    machine = with_inertia(generated(layout, 4))
    history = simulate(machine, truck_loading(machine))
    model, expected, samples = (
        MovingExcavator(machine, history.lengths[:, 0]),
        [],
        np.arange(2, len(history.time), 5),
    )
    for sample in samples:
        phase = slice(sample // SAMPLES * SAMPLES, (sample // SAMPLES + 1) * SAMPLES)
        path = CubicSpline(history.time[phase], np.vstack([history.lengths, history.slew])[:, phase].T)
        near = path(history.time[sample] + np.array([-STEP, 0, STEP]))
        expected.append(
            model.state(near[:, :3], near[:, 3], history.payload[sample], history.digging[sample])[0]
        )
    assert_within_one_percent(history.components[:, samples], np.transpose(expected))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("layout", "without", "jitter"), [("backhoe", "angle", 0), ("shovel", "cylinder", 0.012)]
)
def test_a_log_gives_its_digging_force_back(tmp_path, layout, without, jitter):
    machine = with_inertia(generated(layout, 6))
    times = np.arange(0, 8, 0.04) + np.random.default_rng(0).uniform(-jitter, jitter, 200)
    rows, loads = log_rows(machine, times, payload=0.03 * machine.mass)
    history = read_log(machine, save(tmp_path / "log.csv", rows, [without]))
    assert np.abs(history.digging / wave(machine, times)[2] - 1).max() < 0.01
    assert_within_one_percent(history.components, loads)


def steady_rows(count=200):
    return [
        {
            "time": t / 10,
            "slew": 3 * t % 360,
            "boom_cylinder": 2000,
            "arm_cylinder": 2000,
            "bucket_cylinder": 1900,
            "payload": 700,
        }
        for t in range(count)
    ]


@pytest.mark.slow
def test_steady_slewing_has_the_life_of_ring_check(run):
    """30° a second is 5 rpm. MuJoCo gives the loads, centrifugal force included."""
    machine, lengths = with_inertia(excasim.load_machine("backhoe-12t")), np.array([[2.0, 2.0, 1.9]] * 3)
    six, _ = MovingExcavator(machine, lengths[0]).state(
        lengths, np.radians(30) * STEP * np.arange(3), 700, 0j
    )
    loads = f"--axial {-six[1] / 1e3} --radial {six[0] / 1e3} --moment {np.hypot(six[3], six[5]) / 1e3}"
    check = run(f"ring check --ring RKS.062.25.1204 {loads} --speed 5 --json").json
    duty = run("duty backhoe-12t --ring RKS.062.25.1204 --json --log", save("log.csv", steady_rows())).json
    assert duty["life_hours"] == pytest.approx(
        check["life_hours"], rel=2e-3
    )  # the links' inertias are estimated here
    assert duty["slew_torque_kNm"] == pytest.approx(check["total_running_torque_kNm"], rel=1e-3)
    assert duty["slew_power_kW"] == pytest.approx(check["drive_power_kW"], rel=1e-3)
    assert duty["friction_energy_kJ"] == pytest.approx(
        check["total_running_torque_kNm"] * np.radians(597), rel=1e-3
    )


@pytest.mark.slow
def test_bad_samples_are_counted(run):
    rows = steady_rows()
    rows[10]["arm_cylinder"], rows[11]["boom_cylinder"], rows[50]["slew"], rows[60]["payload"] = (
        5000,
        100,
        "",
        "NaN",
    )
    del rows[100:150]
    result = run(
        "duty backhoe-12t --ring RKS.062.25.1204 --plot log.png --json --log", save("log.csv", rows)
    ).json
    assert result["samples"] == {
        "used": 146,
        "blank": 2,
        "out_of_stroke": 2,
        "impossible": 0,
        "repeated": 0,
        "near_singular": 0,
    }
    assert result["duration_s"] == pytest.approx(9.9 + 4.9)
    assert result["mean_speed_rpm"] == pytest.approx(5)
    assert "gaps and jumps of 5.1 s" in " ".join(result["notes"])


def test_no_force_is_recovered_with_boom_and_arm_in_line(tmp_path):
    machine = with_inertia(excasim.load_machine("backhoe-12t"))
    straight = machine.changed("cylinders", arm=machine.cylinders.arm.model_copy(update={"retracted": 1.52}))
    pressures = {f"{d}_{side}_pressure": 10 for d in ("boom", "arm", "bucket") for side in ("head", "rod")}
    rows = [row | pressures | {"arm_cylinder": 1520 + 5 * index} for index, row in enumerate(steady_rows(60))]
    history = read_log(straight, save(tmp_path / "log.csv", rows))
    assert 0 < history.flagged["near_singular"] == np.count_nonzero(history.digging == 0) < 60


def test_unusable_logs(run):
    command, rows = "duty backhoe-12t --ring RKS.062.25.1204 --log", steady_rows(9)
    assert_refused(run(command, save("log.csv", rows, ["arm"])), "add arm_cylinder")
    assert_refused(
        run(command, save("log.csv", [row | {"boom_cylinder": 2} for row in rows])),
        "9 are out of stroke",
        "units",
    )
