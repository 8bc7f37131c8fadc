"""A gearbox's output bearing by hand. It lies 50 mm behind the flange, and the catalogue's force acts at 25 mm."""

import math

import pytest

import excasim
from excasim.drive.gearbox import Gearbox, Mounting, ShaftLoad, check_gearbox, choose_gearbox
from tests.machines import save, tree
from tests.support import assert_refused, write

UNIT = {
    "bearing_offset": 0.05,
    "reference_overhang": 0.025,
    "permissible_radial": 40e3,
    "dynamic_rating": 120e3,
}


def checked(load, life=None, running=None, support=None, **changes):
    """The load acts at 100 mm: the bearing takes three times the force, and half the catalogue's is allowed."""
    mounting = Mounting(overhang=0.1, outboard_support=support)
    return check_gearbox(Gearbox(**UNIT | changes), mounting, load, life, running)


def uses(check):
    return {outcome.name: outcome.use for outcome in check.outcomes}


def test_the_largest_loads_meet_the_limits():
    load = ShaftLoad.of([2e3, -10e3], [-3e3, 1e3], torque=900, shares=[0.5, 0.5])
    check = checked(load, permissible_axial=4e3, rated_torque=1e3)
    assert uses(check) == pytest.approx({"radial": 0.5, "axial": 0.75, "torque": 0.9})
    assert (check.bearing_load, check.support_load, check.multiplier) == pytest.approx((30e3, 0, 0.5))
    assert (check.permissible_radial, check.required_radial) == pytest.approx((20e3, 20e3))
    assert (check.verdict, check.life) == ("pass", None)
    assert not any(outcome.estimated for outcome in check.outcomes)


def test_an_outboard_bearing_shares_the_load():
    """A beam of 200 mm, loaded 150 mm from the gearbox's bearing."""
    check = checked(ShaftLoad.of(10e3), support=0.15)
    assert (check.bearing_load, check.support_load, check.multiplier) == pytest.approx((2500, 7500, 6))
    with pytest.raises(ValueError, match="beyond the load"):
        checked(ShaftLoad.of(10e3), support=0.1)


@pytest.mark.parametrize(
    ("changes", "equivalent", "exponent"),
    [
        ({}, 30e3, 3),
        ({"bearing": "roller"}, 30e3, 10 / 3),
        ({"radial_factor": 0.5, "axial_factor": 2.5}, 40e3, 3),
    ],
)
def test_life_under_the_running_load(changes, equivalent, exponent):
    """10 kN each way, at a turn every two seconds. The peak load has no part in it."""
    check = checked(ShaftLoad.of(15e3), 1e8, ShaftLoad.of(10e3, 10e3, speed=math.pi), **changes)
    life = 2e6 * (120e3 / equivalent) ** exponent
    assert (check.equivalent_load, check.life) == pytest.approx((equivalent, life))
    assert uses(check) == pytest.approx({"radial": 0.75, "life": 1e8 / life})


@pytest.mark.parametrize(
    ("load", "life", "changes", "name"),
    [
        (ShaftLoad.of(1e3), None, {"permissible_radial": None, "rated_torque": None}, "radial"),
        (ShaftLoad.of(1e3, 1e3), None, {}, "axial"),
        (ShaftLoad.of(1e3, torque=1), None, {}, "torque"),
        (ShaftLoad.of(1e3), None, {"rated_torque": 1e3}, "torque"),
        (ShaftLoad.of(1e3), 1e6, {}, "life"),
        (ShaftLoad.of(1e3, speed=1), 1e6, {"dynamic_rating": None}, "life"),
    ],
)
def test_a_limit_without_its_data_is_not_checked(load, life, changes, name):
    assert uses(checked(load, life, **changes))[name] is None


def test_a_stiffer_series_is_advised_above_60_percent():
    assert checked(ShaftLoad.of(11.9e3)).advice is None
    assert "stiffer" in checked(ShaftLoad.of(12.1e3)).advice


def test_the_first_fully_checked_unit_that_passes_is_chosen():
    load = ShaftLoad.of(10e3, torque=900)
    weak, unknown, first, second = (checked(load, rated_torque=torque) for torque in (800, None, 1e3, 2e3))
    assert choose_gearbox([weak, unknown, first, second]) is first
    assert choose_gearbox([weak, unknown]) is unknown
    assert choose_gearbox([weak]) is None


def test_the_equivalent_load_is_never_under_the_radial_load():
    assert checked(
        ShaftLoad.of(10e3, 1e3), radial_factor=0.5, axial_factor=2.5
    ).equivalent_load == pytest.approx(30e3)


def test_a_life_in_revolutions_at_99_percent():
    """0.25 × (120/30)³ = 16 million revolutions."""
    unit, mounting = Gearbox(**UNIT), Mounting(overhang=0.1)
    check = check_gearbox(unit, mounting, ShaftLoad.of(10e3), required_revolutions=20e6, reliability=99)
    assert (check.life_revolutions, uses(check)["life"], check.verdict) == (
        pytest.approx(16e6),
        pytest.approx(1.25),
        "fail",
    )


RATED = {"dynamic_rating": None, "rated_life": "5000 h", "rated_speed": "20 rpm"}


@pytest.mark.parametrize(
    ("radial", "rpm", "changes", "hours"),
    [
        (20e3, 20, {}, 5000),
        (20e3, 20, {"bearing": "roller", "radial_factor": 1.4}, 5000),
        (20e3, 20, {"radial_factor": 0.5}, 5000),
        (20e3, 50, {}, 2000),
        (10e3, 20, {}, 40_000),
        (10e3, 20, {"bearing": "roller"}, 5000 * 2 ** (10 / 3)),
        (20e3, 20, {"rated_life": "100000 h", "rated_speed": "1 rpm"}, 5000),
        (20e3, 20, {"dynamic_rating": 120e3}, 5000),  # that rating alone would give 6667 h
        (20e3, 20, {"dynamic_rating": 60e3}, 1e6 / 20 / 60),
    ],
)
def test_a_permissible_force_for_a_stated_life(radial, rpm, changes, hours):
    """20 kN here loads the bearing as the catalogue's 40 kN does at its own place."""
    check = checked(ShaftLoad.of(radial, speed=rpm * math.pi / 30), 4000 * 3600, **RATED | changes)
    assert uses(check) == pytest.approx({"radial": radial / 20e3, "life": 4000 / hours})


SHAFT = "gearbox --radial 10 --overhang 100 --speed 40 --life 25000"
TYPED = f"{SHAFT} --bearing-offset 50 --reference-overhang 25"


def test_a_rated_life_may_be_typed_or_stand_in_a_table(run):
    """Half the permissible force at twice the rated speed: 5000 h × 2³/2."""
    write(
        "units.csv",
        "designation,bearing_offset,reference_overhang,permissible_radial,rated_life,rated_speed\n"
        "A,50,25,40,5000,20\nB,50,25,40,5000,30\n",
    )
    typed = run(f"{TYPED} --permissible-radial 40 --rated-life 5000 --rated-speed 20 --json")
    assert (typed.status, typed.err, typed.json["life_hours"]) == (1, "", pytest.approx(20_000))
    listed = run(f"{SHAFT} --table units.csv --json").json
    assert (listed["selected"], listed["life_hours"]) == ("B", pytest.approx(30_000))


@pytest.mark.parametrize(
    ("given", "missing"),
    [
        ("--permissible-radial 40 --rated-life 5000", "--rated-speed"),
        ("--permissible-radial 40 --rated-speed 20", "--rated-life"),
        ("--rated-life 5000 --rated-speed 20", "--permissible-radial"),
    ],
)
def test_a_rated_life_needs_its_force_and_its_speed(run, given, missing):
    assert_refused(run(f"{TYPED} {given}"), f"{missing}: missing")


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::excasim.InputWarning")
def test_a_rated_life_in_a_machine_file(tmp_path):
    """A million revolutions under 140 kN at x_ref is a dynamic rating of 140 × (50 + 140)/140 = 190 kN."""
    lives = []
    for rating in ({"dynamic_rating": "190 kN"}, {"rated_life": 1000, "rated_speed": 1000 / 60}):
        data = tree("wheeled-14t")
        data["slew"]["gearbox"] |= {"dynamic_rating": None, "permissible_radial": "140 kN"} | rating
        machine = excasim.load_machine(save(data, tmp_path / "m.yaml"), "base").replace({"name": "rewritten"})
        record = excasim.duty(machine, ring="RKS.062.25.1204").to_dict()
        lives.append(record["drive"]["gearbox"]["life_hours"])
    assert lives[0] > 0
    assert lives[1] == pytest.approx(lives[0])
