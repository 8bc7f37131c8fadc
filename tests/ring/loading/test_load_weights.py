"""Hours, cycles, time series and several files as the weights of load cases."""

import pytest

import excasim
from tests.support import assert_refused, write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

#: With three quarters of the turns under 200 kN and the rest under 100, P³ = 6.25e6 kN³, and L = 500³/P³ million.
LIFE = 20e6
CHECK = "ring check --pitch-diameter 1000 --static-rating 5000 --dynamic-rating 500 --json"


@pytest.fixture
def check(run):
    def check(*texts):
        names = [write(f"t{index}.csv", text) for index, text in enumerate(texts)]
        found = run(f"{CHECK} --loads", *names)
        assert found.status in (0, 1), found.err
        return found.json, found.json["criteria"].get("input", {}).get("reason", "")

    return check


@pytest.mark.slow
@pytest.mark.parametrize(
    "header",
    [
        "Operating time [%]",
        "% lifecycle",
        "Duty cycle [%]",
        "Hours",
        "Duration [h]",
        "Cycles",
        "Probability",
        "Time (h)",
    ],
)
def test_any_weight(check, header):
    found, doubts = check(f"Fa max [kN],M max [kNm],{header}\n200,0,75\n100,0,25\n900,0,0\n")
    assert (found["life_revolutions"], doubts) == (pytest.approx(LIFE), "")


def test_hours_with_speeds(check):
    """100 h at 6 rpm and 400 h at 0.5 rpm turn as 3 to 1. With 500 h at rest, the mean is 0.8 rpm."""
    found, _ = check("axial,moment,Hours,Rotating speed [rpm]\n200,0,100,6\n100,0,400,0.5\n900,0,500,0\n")
    assert (found["life_revolutions"], found["mean_speed_rpm"]) == pytest.approx((LIFE, 0.8))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("header", "cells"), [("angle (deg)", (340, 340, 10, 0, 0)), ("speed [deg/s]", (0, 0, 30, -10, 0))]
)
def test_a_series_counts_only_what_turns(check, header, cells):
    """30° forward through zero under 200 kN and 10° back under 100 kN, in 4 s: 10°/s, which is 5/3 rpm."""
    rows = zip(range(5), (900, 900, 200, 100, 950), cells, strict=True)
    found, doubts = check(f"time_s,axial,moment,{header}\n" + "".join(f"{t},{f},0,{c}\n" for t, f, c in rows))
    assert (found["life_revolutions"], found["mean_speed_rpm"]) == pytest.approx((LIFE, 5 / 3))
    assert (found["worst_case"], doubts) == ("at 4 s", "")


@pytest.mark.slow
def test_all_of_a_series_in_motion_recurs(run):
    write("t.csv", "time,axial,moment,torque,slew\n0,0,300,1,0\n1,0,50,1,20\n")
    series, typed = (
        run(f"ring check --ring RKS.062.25.1534 --json {loads}").json["criteria"]["bolt_fatigue"]
        for loads in ("--loads t.csv", "--moment 300 --speed 1")
    )
    assert series["use"] == typed["use"] > 1


@pytest.mark.slow
@pytest.mark.parametrize(
    ("headers", "rows", "words"),
    [
        ("time,angle", ["0,5", "1,5"], "never changes"),
        ("time,angle", ["0,0", "1,1.5"], "may be in radians"),
        ("time,note", ["5,a", "20,a"], "may be a clock"),
        ("time,note", ["0,a", "1,a", "9,a"], "their times are uneven"),
        ("angle,note", ["0,a", "90,a"], "may matter: 'angle'"),
        ("share,hours", ["0.5,1", "0.5,9"], "may matter: 'hours'"),
        ("lateral_kN,note", ["5,a"], "may matter: 'lateral_kN'"),
        ("time,angle", ["morning,front", "night,side"], ""),
    ],
)
def test_weights_that_are_in_doubt(check, headers, rows, words):
    doubts = check(f"axial,moment,{headers}\n" + "".join(f"1,0,{row}\n" for row in rows))[1]
    assert (words in doubts, bool(doubts)) == (True, bool(words))


@pytest.mark.slow
def test_a_simulators_six_components(run):
    def table(*sets):
        names = [f"{start}{letter}{axis}{end}" for start, end in sets for letter in "FM" for axis in "xyz"]
        rows = [names, ["(kN)"] * 3 + ["(kN-m)"] * 3, ["0.000E+00"] * 2 + ["-2.000E+02"] + ["0.000E+00"] * 3]
        return write("run.out", "\n".join("\t".join((row * len(sets))[: len(names)]) for row in rows))

    command = f"{CHECK} --vertical z --loads"
    assert run(command, table(("YawBr", "p"))).json["equivalent_kN"] == 200
    refusal = run(command, table(("YawBr", "p"), ("Root", "c1")))
    assert_refused(refusal, "more than one set of six components (YawBrFxp, RootFxc1)")
    found = run(
        f"{command} run.out --channels", write("c.yaml", refusal.err.partition("this one:\n")[2])
    ).json
    assert (found["equivalent_kN"], "input" in found["criteria"]) == (200, False)


@pytest.mark.slow
def test_several_files_are_one_table(check, run):
    found, doubts = check(
        "name,axial,moment,hours\nstorm,200,0,3\n", "axial (N),moment (Nm),duration (min)\n1e5,0,60\n"
    )
    assert (found["life_revolutions"], found["worst_case"], doubts) == (
        pytest.approx(LIFE),
        "t0.csv: storm",
        "",
    )
    write("~$t0.csv", "Excel's")
    for files in ("--loads t0.csv --loads t1.csv", "--loads *.csv", "--loads t0.csv --loads t?.csv"):
        assert run(f"{CHECK} {files}").json == found
    assert "t0.csv: storm" in str(excasim.ring_select(loads=["t1.csv", "t0.csv"], maker="SKF"))
    assert_refused(run(f"{CHECK} --loads *.tsv"), "--loads: no file matches '*.tsv'")
    assert "do not go together" in check("axial,moment,hours\n2,0,3\n", "axial,moment\n1,0\n")[1]


@pytest.mark.parametrize(
    "twice", ["--axial 900 --axial 1", "--axial 1 --ball-diameter 20 --element-diameter 30"]
)
def test_any_other_option_that_is_given_twice_is_refused(run, twice):
    assert_refused(run(f"{CHECK} {twice}"), "is given twice")


def test_hours_are_said_to_require_no_life_only_where_none_is_required(run):
    write("hours.csv", "axial_kN,radial_kN,moment_kNm,hours,speed_rpm\n200,0,300,1000,2\n100,0,200,3000,2\n")
    command = "ring check --ring RKS.062.25.1534 --loads hours.csv"
    assert "4000 h only weight the cases" in run(command).err
    assert "only weight" not in run(f"{command} --life 4000").err
