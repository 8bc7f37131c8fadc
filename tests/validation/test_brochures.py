"""Machines made from makers' brochures, against the lift charts that the fit did not see."""

import csv

import numpy as np
import pytest
import yaml

import excasim
from excasim.drafting.fitting import read_sheet
from excasim.drafting.lift_table import read_lift_table
from excasim.drafting.sheet import DataSheet, LiftEntry
from excasim.drafting.targets import targets_of
from excasim.machine.files import read_machine_document
from excasim.machine.loading import load_configurations
from excasim.mechanics.datasheet import Extremes
from tests.machines import save
from tests.support import DATA, assert_refused, write

MORE_OF_THE_330 = {
    "counterweight": 6700,
    "tail_radius": 3130,
    "shoe_width": 600,
    "boom_mass": 2420,
    "arm_mass": 1610,
    "undercarriage_mass": 10320,
    "least_loading_height": 2290,
}
with (DATA / "minis.csv").open(encoding="utf-8") as file:
    MINIS = [{key: value for key, value in row.items() if value} for row in csv.DictReader(file)]


def sheet_of(name):
    return yaml.load((DATA / f"sheet-{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)


def made(tmp_path, sheet):
    result = excasim.new_machine(sheet=save(sheet, tmp_path / "sheet.yaml"))
    result.save(tmp_path / "made.yaml")
    return result


def lift_errors(tmp_path, machine, chart):
    entries = read_lift_table(DATA / f"lift-chart-{chart}.csv")
    sheet = read_sheet(read_machine_document(tmp_path / "sheet.yaml")).model_copy(update={"lift": entries})
    return np.array([target.miss for target in targets_of(sheet, machine, Extremes()) if target.unit == "kg"])


@pytest.mark.parametrize(
    ("name", "more", "out_of_reach"),
    [
        ("312c", {}, 0),
        ("pc200-8", {"lift": []}, 2),
        ("330", {}, 0),
        ("330", MORE_OF_THE_330, 0),
        ("m318d", {}, 0),
    ],
)
def test_a_lift_chart_that_the_fit_did_not_see(tmp_path, name, more, out_of_reach):
    result = made(tmp_path, sheet_of(name) | more)
    errors = np.abs(lift_errors(tmp_path, result.machine, name))
    assert (result.failed, result.warnings) == (False, ())
    assert np.median(errors) < 0.05
    assert np.mean(errors <= 0.1) >= 0.9
    assert np.count_nonzero(errors == 1) == out_of_reach


@pytest.mark.parametrize("mini", MINIS, ids=[row["name"] for row in MINIS])
def test_a_minis_side_lift(tmp_path, mini):
    sheet = {key: value for key, value in mini.items() if key in DataSheet.model_fields}
    if "swing_left" in mini:
        sheet["boom_swing"] = {side: mini[f"swing_{side}"] for side in ("left", "right")}
    result = made(tmp_path, sheet)
    entry = LiftEntry(height=0, radius=3, side=float(mini["side_kg"]))
    assert abs(targets_of(DataSheet(lift=[entry]), result.machine, Extremes())[0].miss) < 0.2
    assert (result.failed, result.machine.is_spatial) == (False, True)
    assert [item.name for item in load_configurations(tmp_path / "made.yaml")] == ["base", "blade down"]


def test_the_smallest_mini(tmp_path):
    assert not made(tmp_path, sheet_of("ze18gu")).failed


def test_the_masses_of_a_brochure_are_kept(tmp_path):
    machine = made(tmp_path, sheet_of("330") | MORE_OF_THE_330).machine
    linkage = machine.linkage.rocker.mass + machine.linkage.coupler.mass
    masses = (
        machine.mass,
        machine.undercarriage.mass,
        machine.boom.mass + machine.cylinders.arm.mass,
        machine.arm.mass + machine.cylinders.bucket.mass + linkage,
    )
    assert masses == pytest.approx((30000, 10320, 2420, 1610), abs=2)
    light = excasim.new_machine(
        sheet=save(sheet_of("330") | MORE_OF_THE_330 | {"counterweight": 5700}, tmp_path / "s.yaml")
    )
    assert light.machine.platform.centre_of_mass[0] > machine.platform.centre_of_mass[0] + 0.05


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
    unboosted = excasim.lift_chart(machine.replace({"hydraulics.pressure": 29.9e6}), with_bucket=True)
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
