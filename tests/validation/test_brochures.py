"""Machines made from makers' brochures, against the lift charts that the fit did not see."""

import csv

import numpy as np
import pytest

import excasim
from excasim.drafting.class_rules import fitted_rules
from excasim.drafting.lift_table import read_lift_table
from excasim.machine.loading import load_configurations
from tests.machines import save
from tests.support import DATA, assert_refused, write
from tests.validation.brochures import MINIS, TRACKED, WHOLE_CHARTS, Brochure, sheet_of
from tests.validation.class_rules import PRIOR, TERMS, Linearised, coefficients_for


def made(tmp_path, sheet):
    result = excasim.new_machine(sheet=save(sheet, tmp_path / "sheet.yaml"))
    result.save(tmp_path / "made.yaml")
    return result


@pytest.mark.slow
@pytest.mark.parametrize("name", ["312c", "160g-lc", "m318d-va"])
def test_two_entries_give_the_rest_of_a_chart(name):
    """The class rules have seen these charts, but two entries leave them little say."""
    brochure = WHOLE_CHARTS[name]
    two, rest = brochure.asked_for(brochure.fitted().machine)
    errors = np.abs(brochure.errors(brochure.fitted(two).machine, rest))
    assert np.median(errors) < 0.03
    assert np.mean(errors <= 0.1) >= 0.9


def test_the_class_rules_fit_recovers_known_rules():
    """Made-up machines that obey the stored rules exactly, with slopes like those of real capacities."""
    rules, random, machines = fitted_rules(), np.random.default_rng(0), []
    for _ in range(40):
        traits = {trait: random.normal() for _, trait in TERMS}
        slopes = np.array([[2, 1.2, 0, 0], [1.3, 0, 1.4, 0], [0, 0, 0, 1.2]])
        machines.append(
            Linearised(None, traits, -slopes @ [rules.usual(rule, traits) for rule in PRIOR], slopes)
        )
    for rule, coefficients in coefficients_for(machines).items():
        assert coefficients == pytest.approx(rules.coefficients[rule], abs=0.001)


@pytest.mark.slow
def test_a_shorter_tail_moves_the_platforms_centre():
    short, long = (
        Brochure(TRACKED[6].keys | {"tail_radius": tail}, ()).fitted().machine for tail in (1810, 3000)
    )
    assert long.platform.centre_of_mass[0] < 1.25 * short.platform.centre_of_mass[0] < 0


@pytest.mark.slow
def test_a_mini_has_a_swing_post_unless_its_sheet_says_no(tmp_path):
    keys = MINIS[3].keys
    result = made(tmp_path, keys)
    assert (result.failed, result.machine.is_spatial) == (False, True)
    assert [item.name for item in load_configurations(tmp_path / "made.yaml")] == ["base", "blade down"]
    lift, post = result.to_dict()["requests"]
    assert ("two entries" in lift, "height of 0 m and a radius of 3 m" in lift, "boom_swing: no" in post) == (
        True,
    ) * 3
    assert Brochure(keys | {"boom_swing": "no"}, ()).fitted().machine.boom_swing is None


@pytest.mark.slow
def test_a_long_reach_machine_has_a_small_bucket_and_stands(tmp_path):
    """The 0.45 m³ bucket of backhoe-12t is 1237 mm long, and weighs 386 kg."""
    result = made(tmp_path, sheet_of("sy215lr"))
    assert (result.failed, result.warnings) == (False, ())
    assert (result.machine.bucket.length, result.machine.bucket.mass) == pytest.approx((1.237, 386), rel=0.3)


@pytest.mark.slow
def test_the_number_of_slew_drives(tmp_path):
    assert made(tmp_path, {"operating_mass": "90 t", "slew_drives": 3}).machine.slew.drives == 3
    with pytest.warns(excasim.InputWarning, match="not validated"):
        assert excasim.new_machine(mass="800 t", like="shovel-100t").machine.slew.drives == 6


@pytest.mark.slow
def test_lift_follows_the_sheets_chart_and_a_missed_sheet_is_a_doubt(tmp_path):
    entry = {"height": 3000, "radius": 4500, "front": 5300, "front_hydraulic": True}
    machine = made(tmp_path, sheet_of("160g-lc") | {"lift": [entry], "lift_boost": "off"}).machine

    def rated(**options):
        chart = excasim.lift_chart(machine, **options)
        return next(row["front_kg"] for row in chart if (row["height_m"], row["radius_m"]) == (3, 4.5)), str(
            chart
        )

    assert rated()[0] == pytest.approx(5300, rel=0.03)
    assert "follows the chart of the machine's data sheet: it is at the hook, boost off" in rated()[1]
    assert rated(boost="on")[0] > 1.1 * rated()[0]
    assert "differs from" in rated(at_pin=True)[1]

    assert excasim.duty(machine, ring="ZB2.30.1351.403").verdict == "pass"
    with pytest.warns(excasim.InputWarning, match="misses its bucket force"):
        weaker = excasim.duty(machine.replace({"cylinders.bucket.bore": 0.095}), ring="ZB2.30.1351.403")
    assert weaker.verdict == "provisional"


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::excasim.InputWarning")
def test_a_machine_that_tips_while_empty_is_at_best_provisional():
    machine = excasim.load_machine("backhoe-12t").replace({"platform.centre_of_mass.x": 0.7})
    result = excasim.size(machine, peak="grid", positions=3, directions=4, maker="ISB")
    assert result.verdict == "provisional"
    assert "Doubt: the machine tips even while it is empty" in str(result)


@pytest.mark.slow
def test_the_smallest_mini(tmp_path):
    assert not made(tmp_path, sheet_of("ze18gu")).failed


@pytest.mark.slow
def test_the_masses_of_a_brochure_are_kept(tmp_path):
    machine = made(tmp_path, sheet_of("330")).machine
    linkage = machine.linkage.rocker.mass + machine.linkage.coupler.mass
    masses = (
        machine.mass,
        machine.undercarriage.mass,
        machine.boom.mass + machine.cylinders.arm.mass,
        machine.arm.mass + machine.cylinders.bucket.mass + linkage,
    )
    assert masses == pytest.approx((30000, 10320, 2420, 1610), abs=2)
    light = excasim.new_machine(sheet=save(sheet_of("330") | {"counterweight": 5700}, tmp_path / "s.yaml"))
    assert light.machine.upper_structure.centre_of_mass[0] > machine.upper_structure.centre_of_mass[0] + 0.05
    assert (machine.counterweight.mass, light.machine.counterweight.mass) == (6700, 5700)


@pytest.mark.slow
def test_a_whole_chart_with_its_stars_improves_the_fit(tmp_path):
    with (DATA / "lift-chart-m318d-outriggers.csv").open() as file:
        rows = list(csv.DictReader(file))
    lines = [
        f"{r['height_m']};{r['radius_m']};{'*' * int(r['front_hydraulic'])}{r['front_kg']};"
        f"{r['side_kg']}{'*' * int(r['side_hydraulic'])};outriggers"
        for r in rows
    ]
    chart = write(tmp_path / "chart.csv", "\n".join(["Height (m);Radius (m);Front;Side;supports", *lines]))
    assert [entry.side_hydraulic for entry in read_lift_table(chart)] == [
        r["side_hydraulic"] == "1" for r in rows
    ]
    result = made(tmp_path, sheet_of("m318d") | {"lift_chart": "chart.csv"})
    misses = [abs(target["miss_percent"]) for target in result.to_dict()["targets"] if "wanted_kg" in target]
    assert (len(misses), np.median(misses) < 3) == (2 * len(rows), True)
    on_legs = excasim.lift_chart(tmp_path / "made.yaml", variant="outriggers")
    row = next(row for row in on_legs if (row["height_m"], row["radius_m"]) == (0, 6))
    assert row["side_kg"] == pytest.approx(5450, rel=0.05)


@pytest.mark.slow
def test_boost_pressure_digs_but_need_not_lift(tmp_path):
    entry = {"height": 3000, "radius": 4500, "front": 3800, "front_hydraulic": True}
    sheet = sheet_of("312c") | {
        "boost_pressure": 34,
        "holding_pressure": 36,
        "lift": [entry],
        "lift_point": "pin",
    }
    machine = made(tmp_path, sheet).machine
    assert (machine.hydraulics.pressure, machine.hydraulics.holding_pressure) == (34e6, 36e6)
    unboosted = excasim.lift_chart(machine)
    row = next(row for row in unboosted if (row["height_m"], row["radius_m"]) == (3, 4.5))
    assert row["front_kg"] == pytest.approx(3800, rel=0.03)


def test_a_hook_on_the_pin_rates_as_the_pin_does():
    machine = excasim.load_machine("backhoe-12t").replace({"bucket.hook": (1e-9, 1e-9)})
    at_hook, at_pin = (excasim.lift_chart(machine, **{way: True}).table for way in ("at_hook", "with_bucket"))
    assert [row["side_kg"] for row in at_hook] == pytest.approx([row["side_kg"] for row in at_pin])


@pytest.mark.parametrize(
    "options", [{"mass": "811 t", "like": "shovel-100t"}, {"sheet": DATA / "sheet-r9350.yaml"}]
)
def test_a_large_shovel_holds_its_own_weight(options):
    with pytest.warns(excasim.InputWarning, match="not validated"):
        machine = excasim.new_machine(**options).machine
    assert excasim.sweep(machine, 6, 1).limit_counts["own_weight"] == 0


def test_check_names_a_cylinder_that_cannot_hold_the_soil():
    heavy = excasim.load_machine("shovel-100t").replace({"ground.soil_density": 3400, "bucket.volume": 14})
    with pytest.warns(excasim.InputWarning) as caught:
        excasim.check_machine(heavy)
    assert any("too weak to hold the bucket's soil" in str(warning.message) for warning in caught)


def test_a_hint_is_offered_only_when_it_is_close(run):
    far = run("new a.yaml --sheet", write("s.yaml", "operating_mass: 9000\nballast_weight: 900"))
    assert_refused(far, "ballast_weight: unknown key; choose from", "counterweight")
    assert_refused(
        run("new a.yaml --sheet", write("s.yaml", "counter_weight: 900")), "did you mean 'counterweight'"
    )
