"""The drive, its brake and the machine's stability on a slope."""

import math

import pytest

import excasim
from tests.mechanics.poses import MACHINE, QUICK, on_slope, pose
from tests.validation import test_mujoco_dynamics as logs

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.mark.slow
def test_drive_and_brake():
    """Without friction the drive needs what the brake does: the worst moment on level ground times sin(slope)."""
    still = excasim.sweep(
        MACHINE.replace({"bucket.fill": "full", "tool.max_force": 1e-9}), 25, 1, [0], "none"
    )
    moment = still.moment.max() / 1e3
    options = {"ring": "QN 1400.32", "friction": 0, "seal_drag": 0}
    gentle, steep = (excasim.duty(MACHINE, slope=slope, **options) for slope in (10, 30))
    slope = gentle.to_dict()["slope"]
    needed = moment * math.sin(math.radians(10))
    assert (slope["brake_torque_kNm"], slope["drive_torque_kNm"]) == pytest.approx((needed, needed), rel=2e-3)
    assert slope["steepest_by"]["drive_deg"] == pytest.approx(math.degrees(math.asin(34 / moment)), rel=2e-3)
    assert (gentle.verdict, steep.verdict, steep.use < 1) == ("pass", "fail", True)
    assert steep.to_dict()["slope"]["criteria"]["slope_torque"]["status"] == "fail"
    assert (
        excasim.duty(MACHINE, slope=10, ring=options["ring"]).to_dict()["slope"]["drive_torque_kNm"]
        > needed + 1
    )

    tipping = slope["steepest_by"]["tipping_deg"]
    weightless = {
        "fill": "full",
        "positions": 11,
        "directions": 1,
        "slew": 90,
        "downhill": 0,
        "lateral": "none",
    }
    tips = [
        excasim.spectrum(MACHINE, slope=tipping + more, **weightless).to_dict()["limits"]["own_weight"]
        for more in (-0.2, 0.2)
    ]
    assert (tips[0], tips[1] > 0) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize(("column", "downhill"), [("pitch", 180), ("roll", 270)])
def test_a_log_with_tilt(tmp_path, column, downhill):
    rows = [row | {"slew": 0, "payload": 0, column: 15} for row in logs.steady_rows(20)]
    peak = excasim.duty(MACHINE, ring="RKS.062.25.1204", log=logs.save(tmp_path / "log.csv", rows)).to_dict()[
        "peak"
    ]
    still = pose(boom=2000, arm=2000, bucket=1900, fill="empty", slope=15, downhill=downhill)
    assert peak == pytest.approx({key: still[key] for key in peak})


@pytest.mark.slow
@pytest.mark.usefixtures("without_study_figure")
def test_a_study_varies_slope_and_offset():
    vary = {"ground.slope": [0, 10], "platform.boom_foot.z": [0, 300]}
    rows = excasim.study(MACHINE, vary=vary, workers=1, **QUICK).table
    assert len({row["peak_moment_kNm"] for row in rows}) == 4
    alone = excasim.size(MACHINE.replace({"platform.boom_foot.z": 0.3}), slope=10, **QUICK)
    assert (rows[-1]["peak_moment_kNm"], rows[-1]["use"]) == pytest.approx(
        (alone.peak["moment_kNm"], alone.use)
    )


@pytest.mark.parametrize("kind", ["hook", "grapple"])
def test_drive_and_brake_hold_a_hanging_load(kind):
    """5 kN is less than is rated anywhere. It adds its own moment, which is largest near the greatest reach."""
    light = MACHINE.replace({"tool.kind": kind, "tool.max_force": 5e3})
    moment = excasim.sweep(light, 25, 1, [0], "none").moment.max()
    found = on_slope([light], 10)
    needed = moment * math.sin(math.radians(10))
    assert (found.brake_torque, found.drive_torque) == pytest.approx((needed, needed), rel=2e-3)
    assert found.hanging == pytest.approx(5e3)


def test_without_a_cap_the_hanging_load_is_the_rated_one():
    """Only tipping limits this machine. Over the front, at d = 1.4355 m, 75 % of the tipping load is rated.

    The moment about the slew axis is then M0 + 0.75 (m g d − M0) r/(r − d), where M0 is that of the empty machine.
    """
    strong = MACHINE.replace({"tool.kind": "hook", "hydraulics.pressure": 5e9, "working_zone.min_reach": 5.0})
    empty = excasim.sweep(strong.replace({"tool.max_force": 1e-9}), 31, 1, [0], "none")
    tipping = excasim.sweep(strong, 31, 1, [0], "none")
    reach, d = empty.tip[0], 2.871 / 2
    # At the tipping load L, the moment is m g d + L d. Without L it is less by L r.
    own = (strong.mass * 9.80665 + tipping.resistance) * d - tipping.resistance * reach
    moment = (own + 0.75 * tipping.resistance * reach)[reach >= 5].max()
    assert on_slope([strong], 10).brake_torque == pytest.approx(moment * math.sin(math.radians(10)), rel=5e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"boom_swing": {"pin": 0.4, "left": "30 deg", "right": "20 deg"}},
        {"tool.kind": "hook", "tool.max_force": 8e3},
    ],
)
def test_the_steepest_slope_is_where_the_loaded_machine_begins_to_tip(changes):
    """The spectrum finds it in its own way: a pose is overloaded, or holds less than the hook's load."""
    machine = MACHINE.replace(
        changes | {"bucket.fill": "full", "slew.torque": None, "platform.boom_foot.z": 0.1}
    )
    steepest = on_slope([machine], 5).steepest["tipping"]

    def tips(slope):
        sloped = machine.changed("ground", slope=slope, turning_resistance=9.0)
        # Downhill is to the tracks' left. A swung boom points there from another slew angle.
        swing, slews = (30, range(30, 61, 3)) if machine.boom_swing else (0, (88, 90, 92))
        spectra = (
            excasim.sweep(sloped, 13, 1, [slew], "none", swing_deg=[swing], downhill_deg=[90 - slew])
            for slew in slews
        )
        return any(each.limit_counts["tipping" if machine.tool.hangs else "own_weight"] for each in spectra)

    assert (tips(steepest - 1e-4), tips(steepest + 4e-3)) == (False, True)


@pytest.mark.slow
def test_a_slope_on_which_the_loaded_machine_tips_is_a_fail(run):
    """The 12 t backhoe stands on up to 16.9°, and its drive turns it on up to 25°."""
    duty = "duty backhoe-12t --ring RKS.062.25.1644 --slope"
    gentle, steep = (run(f"{duty} {slope} --json") for slope in (16, 18))
    assert (gentle.status, steep.status, steep.json["verdict"]) == (0, 1, "fail")
    criteria = steep.json["slope"]["criteria"]
    assert (criteria["slope_torque"]["status"], criteria["slope_tipping"]["status"]) == ("pass", "fail")
    assert "FAIL: on a slope of 18° the machine tips" in run(f"{duty} 18").out


@pytest.mark.slow
def test_each_check_of_a_slope_takes_its_own_worst_configuration():
    changes = (
        {"slew.torque": 15e3},
        {"undercarriage.track_gauge": 1.5},
        {"bucket.mass": 900, "slew.torque": 90e3, "undercarriage.track_gauge": 2.6},
    )
    machines = [MACHINE.replace(change) for change in changes]
    weak, narrow, heavy = (on_slope([machine], 12) for machine in machines)
    together = on_slope(machines, 12)
    assert together.outcomes == (weak.outcome, narrow.tipping)
    assert together.brake_torque == heavy.brake_torque > weak.brake_torque
    assert together.steepest == weak.steepest | {"tipping": narrow.steepest["tipping"]}
    unknown = MACHINE.replace({"slew.torque": None})
    assert on_slope([MACHINE, unknown], 12).outcome.status == "not checked"
