"""Korea Ever-Power's application note on radial load, with its errors noted beside our figures."""

import math

import pytest

from tests.support import assert_refused, write

UNIT = "--reference-overhang 20 --bearing-offset 40 --json"


@pytest.mark.slow
@pytest.mark.parametrize(("load", "hours"), [(5, 9000), (7.5, 2667)])
def test_life(run, load, hours):
    result = run(f"gearbox --radial {load} --overhang 0 --dynamic-rating 15 --speed 50 {UNIT}").json
    assert result["life_hours"] == pytest.approx(hours, abs=0.5)


# At 100 mm the note prints 0.44, but 60/140 is 0.429.
@pytest.mark.parametrize(
    ("overhang", "multiplier"), [(0, 1.5), (40, 0.75), (50, 0.667), (60, 0.6), (100, 0.429)]
)
def test_multiplier(run, overhang, multiplier):
    assert run(f"gearbox --radial 1 --overhang {overhang} {UNIT}").json["multiplier"] == pytest.approx(
        multiplier, abs=5e-4
    )


@pytest.mark.slow
def test_selection(run):
    weak, stiff = (
        run(f"gearbox --radial 3.6 --overhang 50 --torque 0.3 --unit {unit} --json")
        for unit in ("AB090", "AF090")
    )
    assert (weak.status, weak.json["verdict"], stiff.status, stiff.json["verdict"]) == (1, "fail", 0, "pass")
    assert stiff.json["required_catalogue_radial_kN"] == pytest.approx(5.4)
    assert stiff.json["bearing_load_kN"] == pytest.approx(8.1)
    assert "60%" in stiff.json["notes"][0]
    assert (
        run("gearbox --radial 3.6 --overhang 50 --torque 0.3 --plot g.png --json").json["selected"] == "AF090"
    )


def test_the_example_misses_its_life(run):
    """The note takes (22000/8100)³ as 364 and gets 134,800 h. It is 20.0, which gives 7,421 h of the 20,000 wanted."""
    result = run("gearbox --radial 3.6 --overhang 50 --unit AF090 --speed 45 --life 20000 --json")
    assert result.json["life_hours"] == pytest.approx(7421, abs=1)
    assert (result.status, result.json["criteria"]["life"]["status"]) == (1, "fail")


# 100 N·m on 100 mm is Ft = 2 kN. For a pinion the note counts only Ft tan 20° = 0.728 kN, though Ft bends the
# shaft too. For a belt it takes 2 T1, an upper bound: 6 kN where the strands are 3 and 1.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "radial", "axial"),
    [
        ("pinion", 2.1284, 0),
        ("rack --axial 0.5", 2.1284, 0.5),
        ("helical --helix-angle 15", 2.1373, 0.5359),
        ("chain", 2, 0),
        ("belt --slack-tension 1", 4, 0),
        ("belt --slack-tension 1 --wrap-angle 90", math.sqrt(10), 0),
        ("belt", 2 * 4.0028 / 2.0028, 0),
        ("coupling --radial 0.2", 0.2, 0),
    ],
)
def test_sources_of_load(run, source, radial, axial):
    result = run(f"gearbox --source {source} --torque 0.1 --diameter 100 --overhang 30 {UNIT}").json
    assert (result["radial_kN"], result["axial_kN"]) == pytest.approx((radial, axial), abs=2e-4)


@pytest.mark.slow
def test_outboard_support_and_axial_factor(run):
    """A beam of 200 mm with 10 kN at 140 mm from the gearbox's bearing: 3 kN there, 7 kN outboard."""
    load = "--radial 10 --axial 2 --radial-factor 0.5 --axial-factor 1.25 --bearing roller --dynamic-rating 32 --speed 100"
    result = run(f"gearbox {load} --overhang 100 --outboard-support 160 --plot g.svg {UNIT}").json
    assert (result["bearing_load_kN"], result["support_load_kN"], result["equivalent_kN"]) == pytest.approx(
        (3, 7, 4)
    )
    assert result["life_hours"] == pytest.approx(1024e6 / 6000)
    assert result["criteria"]["axial"]["status"] == "not checked"


def test_right_angle_units_need_their_own_figures(run):
    assert_refused(run("gearbox --radial 1 --overhang 20 --right-angle"), "right_angle", "--table")
    header = "designation,layout,permissible_radial_kN,bearing_offset_mm,reference_overhang_mm\n"
    write("units.csv", header + "straight,inline,9,40,20\nbent,right angle,4,40,20\n")
    assert run("gearbox --radial 5 --overhang 20 --table units.csv --json").json["selected"] == "straight"
    bent = run("gearbox --radial 5 --overhang 20 --table units.csv --right-angle --json")
    assert (bent.status, bent.json["selected"]) == (1, None)


@pytest.mark.slow
def test_no_load_and_bad_input(run):
    assert (
        run(f"gearbox --radial 0 --overhang 9 --dynamic-rating 5 --speed 0 --plot g.png {UNIT}").json[
            "life_hours"
        ]
        is None
    )
    assert_refused(
        run(f"gearbox --radial 1 --overhang 90 --outboard-support 50 {UNIT}"), "--outboard-support"
    )
    assert_refused(run("gearbox --radial 1 --overhang 9 --unit AF09"), "AF090")
    assert_refused(run("gearbox --radial 1 --overhang 9 --dynamic-rating 5"), "--bearing-offset", "missing")


@pytest.mark.parametrize(("axial", "load"), [(0, 8.1), (2, 8.1), (4, 0.56 * 8.1 + 1.5 * 4)])
def test_the_equivalent_load_is_never_under_the_radial_one(run, axial, load):
    """The note's 3.6 kN at 50 mm is 8.1 kN on the bearing."""
    unit = "--unit AF090 --radial-factor 0.56 --axial-factor 1.5"
    result = run(f"gearbox --radial 3.6 --axial {axial} --overhang 50 {unit} --life 1e7rev --json").json
    assert result["equivalent_kN"] == pytest.approx(load)
    assert result["criteria"]["life"]["use"] == pytest.approx(10 / (22 / load) ** 3)
