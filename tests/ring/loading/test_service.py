"""What a duty and a load table bring to the verdict: extremes, torque, levels, drives and speeds."""

import numpy as np
import pytest

from excasim.collective import RingLoads
from excasim.ring import Duty, Loads, Ring, Settings, analyse_ring
from excasim.ring.check import quick_check
from excasim.ring.strength.teeth import slew_torque
from tests.support import assert_refused, write

RING = Ring(
    type="four_point_ball", pitch_diameter=1, static_rating=2.9e6, module=0.01, teeth=100, tooth_force_max=1e5
)
TYPED = "ring check --pitch-diameter 1000 --static-rating 2900 --dynamic-rating 1000 --json"
TYPED += " --module 10 --teeth 100 --tooth-force-max 100"
TABLE = """rank,name,level,axial_kN,radial_kN,moment_kNm,slew_torque_kNm,drives,share_of_revolutions,speed_rpm,\
equivalent_kN,configuration,time_s,boom_cylinder_m,arm_cylinder_m,bucket_cylinder_m,slew_deg,direction_deg,\
side_angle_deg,tip_x_m,tip_y_m,resistance_kN,lateral_kN,limit
1,stuck,Jam,2320,0,0,60,3,,,2320,base,,2,2,2,0,90,0,5,-1,100,10,tipping
2,slow,working,100,0,0,0,3,0.5,1,100,base,1.5,,,,,,,,,,,
3,fast,,100,0,0,0,,0.5,3,100,base,2.5,,,,,,,,,,,
"""


def duty(**more):
    return Duty(Loads.of(1e3), np.ones(1), 1.0, **more)


@pytest.mark.parametrize(("extreme", "case", "use"), [(2400e3, 4, 1.2), (1000e3, 1, 0.5)])
def test_a_dutys_extremes_are_judged_after_the_given_cases(extreme, case, use):
    """The line allows 2900/1.45 = 2000 kN. A tie goes to the given case."""
    loads, duties = Loads.of([1e3, 1000e3]), [duty(extremes=Loads.of([1e3, extreme]))]
    a = analyse_ring(RING, loads, duties=duties)
    assert (a.check.governing.name, a.check.governing.case) == ("limit_curve", case)
    assert a.check.use == quick_check(RING, a.ring_loads, Settings()).use == pytest.approx(use)
    assert a.loads.axial[case] == extreme
    work = a.check.outcome("work_cycle")
    assert (work.use, work.decides) == (pytest.approx(use), False)


@pytest.mark.parametrize(
    ("driving", "case", "given", "expected"),
    [(20, 5, 10, 23.105), (-20, 5, 10, 16.895), (20, 30, 10, 30), (20, 5, 40, 40)],
)
def test_the_gear_carries_the_greatest_torque(driving, case, given, expected):
    """Friction is 0.006 × 1000 kN × 0.5 m = 3 kN·m, and the seals 0.105."""
    duties = [duty(driving=Loads(*np.array([[1000e3], [0], [0], [driving * 1e3]])))]
    loads, settings = Loads.of(torque=case * 1e3), Settings(torque=given * 1e3, drives=3)
    loads = RingLoads.of(loads, duties, settings.torque)
    assert slew_torque(RING, loads, settings) == pytest.approx(expected * 1e3)
    tooth = quick_check(RING, loads, settings).outcome("tooth_force")
    assert (tooth.use, tooth.case) == (pytest.approx(2 * expected / 3 / 100), 0 if case == 30 else None)


@pytest.mark.slow
def test_a_table_with_levels_drives_and_speeds(run):
    """The jam takes no fs: 2320/2900. Ft = 2 × 60/(1 m × 3). The mean speed is 1/(0.5/1 + 0.5/3) = 1.5 rpm."""
    result = run(f"{TYPED} --save c.yaml --report r.pdf --plot p.png --loads", write("t.csv", TABLE))
    assert result.err == "Warning: --dynamic-rating has no effect on the verdict without --life\n"
    figures = [result.json[key] for key in ("use", "tooth_force_kN", "mean_speed_rpm", "life_hours")]
    assert figures == pytest.approx([0.8, 40, 1.5, 1e9 / 90])
    assert run("ring check c.yaml --json").json == result.json | {"files": [], "read": [{"file": "c.yaml"}]}
    for command in (f"{TYPED} --loads t.csv", "ring check c.yaml --json"):
        changed = run(f"{command} --drives 2 --speed 6 --level digging")
        figures = [changed.json[key] for key in ("use", "tooth_force_kN", "mean_speed_rpm")]
        assert figures == pytest.approx([1.16, 60, 6])
        assert "--speed replaces" in changed.err
        assert "--level replaces" in changed.err


def test_the_bolts_worst_case_goes_by_its_name(run):
    write("t.csv", TABLE.replace("slow,working,100,0,0", "slow,working,100,0,90"))
    bolts = run(f"{TYPED} --loads t.csv --inner-bolt-circle 900 --inner-bolts 30").json["bolts"]["inner"]
    assert (bolts["case"], bolts["level"], bolts["share_kN"]) == ("slow", "working", pytest.approx(10))


def test_new_loads_on_a_saved_calculation(run):
    run(f"{TYPED} --axial 100 --moment 50 --speed 9 --drives 1 --save c.yaml")
    result = run("ring check c.yaml --json --loads", write("t.csv", TABLE)).json
    assert (result["tooth_force_kN"], result["mean_speed_rpm"]) == pytest.approx((40, 1.5))
    assert "now 0: axial" in run("ring check c.yaml --moment 60").err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Jam", "rare", "row 2, level"),
        ("0,3,0.5", "0,2,0.5", "row 3, drives"),
        ("0.5,3,", "0.5,,", "row 4, speed"),
    ],
)
def test_faults_in_a_table(run, old, new, words):
    assert_refused(run(f"{TYPED} --loads", write("t.csv", TABLE.replace(old, new))), words)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("reliability", "a1"), [(90, 1), (95, 0.64), (96, 0.55), (97, 0.47), (98, 0.37), (99, 0.25)]
)
def test_a_life_in_revolutions_at_each_reliability(run, reliability, a1):
    """(1000/500)³ × 10⁶ revolutions, times ISO 281's a1. It needs no speed."""
    result = run(f"{TYPED} --axial 500 --reliability {reliability} --life", "4e6 rev").json
    assert result["criteria"]["life"]["use"] == pytest.approx(0.5 / a1)


@pytest.mark.slow
def test_a_typed_life_replaces_the_saved_one_in_either_unit(run):
    """8 × 10⁶ revolutions at 2 rpm take 66,667 h."""
    assert run(f"{TYPED} --axial 500 --speed 2 --save c.yaml --life 9e6rev").status == 1
    assert run("ring check c.yaml").status == 1
    assert run("ring check c.yaml --life 60000 --json").json["criteria"]["life"]["use"] == pytest.approx(0.9)
    for text in ("0rev", "manyrev", "5kg"):
        assert_refused(run(f"ring check c.yaml --life {text}"), "--life")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "warned"),
    [
        ("--axial 3300", True),  # 27,800 revolutions
        ("--axial 3100", False),  # 33,600
        ("--axial 3100 --speed 1", True),  # 560 h
        ("--axial 3100 --speed 1 --life 500", False),
        ("--axial 3300 --speed 0", False),
    ],
)
def test_a_short_life_is_warned_of_beside_the_verdict(run, options, warned):
    assert any("The life is only" in text for text in run(f"{TYPED} {options}").json["warnings"]) == warned
    screen = run(f"{TYPED.replace('--json', '')} {options}").out
    assert ("The life is only" in screen.split("Criterion")[0]) == warned


@pytest.mark.parametrize(("half_angle", "status"), [(2.7, "not checked"), (2.8, "pass")])
def test_the_life_formula_needs_overlapping_contacts(run, half_angle, status):
    """360°/(133 balls × (1 − 0.01414)) = 2.746°. DG03's load is 30 + 100 + 2 × 50/1 = 230 kN."""
    loads = f"--axial 100 --radial 40 --moment 50 --speed 5 --half-angle {half_angle}"
    result = run(f"{TYPED} --ball-diameter 20 {loads} --life 100").json
    assert result["criteria"]["life"]["status"] == status
    assert ("no longer overlap" in " ".join(result["warnings"])) == (status != "pass")
    assert "here 230 kN" in " ".join(result["notes"])


@pytest.mark.parametrize(
    ("loads", "driving", "force"),
    [
        (Loads.of(torque=[45e3, 20e3], level=["jam", "working"]), 9.895e3, 20),
        (Loads.of(torque=[45e3, 20e3], level=["jam", "working"]), None, 60),
        (Loads.of(1), None, 60),
        (Loads.of(torque=45e3, level="digging"), None, 60),
    ],
)
def test_the_normal_tooth_force_is_held_against_the_works_torque(loads, driving, force):
    """Ft = 2 T/1 m, against 25 kN. The duty's torque gains the seals' 0.105 kN·m.

    Without a duty, the settings' 30 kN·m are taken to be the work's, whatever the cases' level.
    """
    ring = RING.model_copy(update={"tooth_force_normal": 25e3})
    duties = [duty(driving=Loads.of(torque=driving))] if driving else []
    a = analyse_ring(ring, loads, Settings(torque=30e3), duties)
    assert a.check.outcome("tooth_force_normal").use == pytest.approx(force / 25)
    assert a.check.verdict == ("fail" if force == 60 else "provisional")
    assert ("second drive" in " ".join(a.notes)) == ((force or 0) > 25)
