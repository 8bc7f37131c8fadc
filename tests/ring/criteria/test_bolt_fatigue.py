"""Bolt fatigue by hand. Of 1000 kN·m, the worst of the 80 outer M20 (166 kN) on 2.5 m takes 20 kN, and governs."""

import numpy as np
import pytest

import excasim
from excasim.ring import Duty, Loads, Settings, analyse_ring
from excasim.ring.curves import MakerCurves
from tests.ring.rings import ring
from tests.support import write

PLAIN = 2.6 * 20 / (166 / 1.6)
INA_EXAMPLE = "ring check --fs 1.25 --json --ring VSI200744N"


def fatigue(loads, shares, settings=None, extremes=None, **changes):
    duty = Duty(loads, np.array(shares), None, extremes)
    return analyse_ring(ring(**changes), loads, settings, [duty]).check.outcome("bolt_fatigue")


@pytest.mark.parametrize(
    ("settings", "factor"),
    [
        ({}, 1.6),
        ({"fs": 1.7}, 1.7),
        ({"bolt_grade": "8.8"}, 1.8 * 1.65),
        ({"bolt_grade": "SAE5"}, 1.8 * 1.65),
        ({"bolt_grade": "12.9"}, 1.5 * 830 / 970),
    ],
)
@pytest.mark.parametrize("level", ["working", "jam"])
def test_inas_factor_replaces_fs_on_a_case_with_a_share(settings, factor, level):
    loads = Loads.of(moment=[10e3, 1000e3, 2000e3], level=[level, level, "digging"])
    outcome = fatigue(loads, [0.5, 0.5, 0], Settings(**settings))
    assert (outcome.use, outcome.case, outcome.decides) == (pytest.approx(factor * PLAIN), 1, True)


def test_a_works_loads_recur_at_standstill_too():
    outcome = fatigue(Loads.of(moment=10e3), [1], extremes=Loads.of([0, 1000e3], 0, 1000e3))
    assert (outcome.use, outcome.case) == (pytest.approx(1.6 * PLAIN), 2)


def test_a_working_load_at_standstill_is_cyclic_unless_it_is_said_not_to_be():
    loads = Loads.of(moment=[10e3, 1000e3])
    said = Duty(loads, [1, 0], None, recurs=np.array([False, False]))
    assert fatigue(loads, [1, 0]).use == pytest.approx(1.6 * PLAIN)
    assert analyse_ring(ring(), loads, duties=[said]).check.outcome("bolt_fatigue").use == pytest.approx(
        0.016 * PLAIN
    )


def test_a_small_extreme_does_not_hide_the_turning_loads():
    assert fatigue(Loads.of(moment=1000e3), [1], extremes=Loads.of(moment=1e3)).use == pytest.approx(
        1.6 * PLAIN
    )


@pytest.mark.parametrize(
    ("moment", "recurs", "verdict", "use"),
    [
        (1900, "", "pass", 1.9),
        (2100, "", "provisional", None),
        (2100, "yes", "fail", 2.1),
        (2100, "no", "pass", 0.1),
    ],
)
def test_a_load_at_standstill_that_may_be_cyclic_counts_or_is_a_doubt(tmp_path, moment, recurs, verdict, use):
    """With fs = 1, the static check holds up to 1995 kN·m. The moments are divided by the 1.6 for fatigue."""
    table = f"name,axial,radial,moment,torque,share,recurs\ndig,0,0,{moment * 0.625},2,0,{recurs}\nslew,0,0,62.5,2,1,"
    found = excasim.ring_check(
        ring=ring(static_rating=9e6, inner_bolt_circle=1.9, inner_bolts=52, inner_hole="M30"),
        loads=write(tmp_path / "t.csv", table),
        fs=1,
    ).to_dict()
    outcome = found["criteria"]["bolt_fatigue"]
    assert (found["verdict"], outcome["use"]) == (verdict, use and pytest.approx(use * PLAIN))
    assert use or "105 % if 'dig' is cyclic" in outcome["reason"]


def test_a_makers_curve_is_read_at_the_same_factor():
    curves = MakerCurves(bolts=((0, 4000e3), (9000e3, 4000e3)))
    assert fatigue(Loads.of(moment=1000e3), [1], curves=curves).use == pytest.approx(0.4)


@pytest.mark.parametrize(("moment", "status"), [(1000e3, "not checked"), (2000e3, "fail")])
def test_an_unknown_circle_is_not_checked_unless_the_other_fails(moment, status):
    assert fatigue(Loads.of(moment=moment), [1], outer_hole=None).status == status


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "options", "recurs"),
    [
        (None, "", False),
        (None, "--speed 0", False),
        (None, "--speed 2", True),
        (None, "--half-angle 30", True),
        (None, "--life 10rev", True),
        ("\n30,15,70\n1,1,1", "", False),
        (",share\n30,15,70,1", "", True),
        (",time_share\n30,15,70,1", "", True),
        (",share\n30,15,70,0\n1,1,1,1", "--speed 2", False),
        (",share,recurs\n30,15,70,0,yes", "", True),
        (",share,recurs\n30,15,70,1,no", "", True),
    ],
)
def test_which_given_loads_recur(run, table, options, recurs):
    """INA's static example passes with the bolts at 85 %. With 1.6 in place of its 1.25, that is 109 %."""
    loads = "--axial 30 --radial 15 --moment 70"
    if table:
        loads = f"--loads {write('a.csv', f'axial_kN,radial_kN,moment_kNm{table}')}"
    result = run(f"{INA_EXAMPLE} {loads} {options} --save a.yaml")
    assert result.status == recurs
    assert result.json["use"] == pytest.approx(0.852 * (1.6 / 1.25 if recurs else 1), abs=0.005)
    assert run("ring check a.yaml --json").json["use"] == pytest.approx(result.json["use"])
