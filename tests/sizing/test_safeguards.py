"""Slips that must not end in a quiet pass, or in a lost file."""

from pathlib import Path

import numpy as np
import pytest

from excasim.ring import Loads, Settings, analyse_ring, find_ring, read_catalogue
from excasim.ring.elements.contact import solve_contacts
from excasim.ring.elements.geometry import InternalGeometry, geometry_of
from tests.machines import save, tree
from tests.ring.examples import CURVES
from tests.support import assert_refused, write
from tests.validation import test_mujoco_dynamics as logs

pytestmark = pytest.mark.usefixtures("without_side_results", "one_made_to_order_ring", "without_study_figure")

RING = "--ring RKS.062.25.1204"
GRID = "--peak grid --positions 3 --no-files --json"


@pytest.mark.slow
def test_an_output_never_replaces_an_input_or_another_output(run):
    write("loads.csv", "axial,radial,moment\n1,2,3\n")
    assert_refused(run(f"ring contact {RING} --loads loads.csv --out ./loads.csv"), "would overwrite --loads")
    assert_refused(run(f"ring check {RING} --axial 1 --report a.pdf --plot a.pdf"), "would overwrite")
    assert_refused(
        run(f"ring check {RING} --axial 1 --save", save(tree("backhoe-12t"), "m.yaml")),
        "not a saved calculation",
    )
    assert_refused(
        run(f"ring check {RING} --axial 1 --save new.yaml --report loads.csv/a.pdf"), "cannot be written"
    )
    write("study.csv", "mine")
    assert_refused(run("study m.yaml --peak grid --vary boom.mass=+-5% --out ."), "study.csv: exists already")
    assert sorted(path.name for path in Path().iterdir()) == ["loads.csv", "m.yaml", "study.csv"]
    assert Path("loads.csv").read_text().endswith("1,2,3\n")


@pytest.mark.slow
def test_a_saved_calculation_takes_a_new_rings_factors(run):
    assert run(f"ring check {RING} --moment 100 --save c.yaml").status == 0
    assert run("ring check c.yaml --moment 200 --save c.yaml").status == 1  # its bolts
    assert run(f"ring check c.yaml {RING} --json --curves", write("c.csv", CURVES)).json["fs"] == 1.25
    assert run("ring check c.yaml --ring RKS.162.14.1094 --json").json[
        "friction_torque_kNm"
    ] == pytest.approx(1.6)


@pytest.mark.slow
def test_a_zone_in_the_wrong_unit(run):
    zone = tree("backhoe-12t") | {"working_zone": {"min_reach": "30 m"}}
    assert_refused(run(f"size {GRID}", save(zone, "m.yaml")), "working_zone", "never reaches this zone")
    zone["working_zone"] = {"max_reach": 8}
    assert "working_zone.max_reach" in run(f"size {GRID}", save(zone, "m.yaml")).err


@pytest.mark.slow
def test_the_ring_must_hold_its_work_cycle(run):
    cycle = "format: 1\npayload: 9 t\nstart: {strokes: [0.5, 0, 0.5]}\nphases: [{name: a, time: 9, fill: 1, slew: 90}]"
    result = run(f"size backhoe-12t {GRID} --cycle", write("c.yaml", cycle)).json
    assert result["duty"]["peak"]["moment_kNm"] > result["peak"]["moment_kNm"]
    assert result["selected"]["criteria"]["work_cycle"]["use"] > result["levels"]["jam"]["use"]
    assert result["governing_case"]["limit"] == "work_cycle"
    assert "would tip" in " ".join(result["notes"])


@pytest.mark.slow
def test_a_failing_gearbox_fails_the_verdict_and_a_studys_row(run):
    data = tree("wheeled-14t")
    del data["variants"]
    data["slew"]["gearbox"]["rated_torque"] = "1 kNm"
    few = "--maker SKF --gear internal"  # every ring is tried with a gearbox that fails
    assert run(f"size {GRID} {few}", save(data, "m.yaml")).json["verdict"] == "fail"
    vary = "--vary slew.gearbox.rated_torque=1,9"
    study = run(f"study m.yaml --peak grid --positions 3 --workers 1 {few} {vary} --json").json
    assert [row["status"] for row in study["designs"]] == ["fail", "pass"]
    data["variants"] = [{"name": "big", "slew": {"pinion_teeth": 24}}]
    assert_refused(run("check", save(data, "m.yaml")), "slew.pinion_teeth", "whole file")
    data["variants"] = [{"name": "narrow", "slew": {"pinion_width": 40}}]
    assert_refused(run("check", save(data, "m.yaml")), "slew.pinion_width", "whole file")


@pytest.mark.slow
def test_studies_of_unlikely_or_unusable_designs(run):
    command = "study backhoe-12t --peak grid --positions 2 --workers 1 --json"
    unlikely = run(f"{command} --vary hydraulics.pressure=320,350 --out a")
    assert "2 of 2 designs have warnings" in unlikely.err
    invalid = run(f"{command} --vary arm.length=2.5,3 --out b")
    assert (invalid.status, "2 of 2 designs are invalid" in invalid.err) == (1, True)
    write("bare.csv", "designation,type,outer_diameter\nA,four_point_ball,1500\n")
    unchecked = run(f"{command} --vary boom.mass=+-9% --catalogue bare.csv --out c")
    assert (unchecked.status, unchecked.json["ranking"]) == (1, [])


def test_a_catalogue_without_masses_goes_by_size(run):
    rows = "".join(f"D{size},four_point_ball,{size},{3 * size}\n" for size in (3000, 1400, 500))
    result = run(
        "ring select --moment 400 --json --catalogue",
        write("c.csv", "designation,type,pitch_diameter,static_rating\n" + rows),
    )
    assert (result.json["selected"]["designation"], "no mass" in result.err) == ("D1400", True)


def test_curve_rows_may_name_the_maker_or_not(run):
    write("c.csv", CURVES.replace("RKS.062.25.1204,bolts", "SKF RKS.062.25.1204,bolts"))
    for command in (
        f"check {RING}",
        "select --gear internal --min-diameter 1289 --max-diameter 1289 --type four_point_ball --maker SKF",
    ):
        result = run(f"ring {command} --moment 100 --curves c.csv --json").json
        criteria = (result.get("selected") or result)["criteria"]
        assert ("bolt_curve" in criteria, criteria["limit_curve"]["estimated"]) == (True, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--fs 0.45", "at least 1"),
        ("--element-diameter 0.025", "check the units"),
        ("--outer-bolts 4000", "do not fit"),
        ("--outer-bolt-circle 12570", "check the units"),
        ("--teeth 1080", "module × teeth"),
    ],
)
def test_impossible_rings(run, options, words):
    assert_refused(run(f"ring check {RING} --moment 100 {options}"), words)


@pytest.mark.slow
def test_a_long_table_misses_no_worst_element():
    ring, random = find_ring(read_catalogue(), "RKS.162.14.1094"), np.random.default_rng(0)
    mix = random.dirichlet(np.ones(3), 3000).T * random.uniform(0.9, 1, 3000)
    loads = Loads.of(mix[0] * 1e6 * random.choice([1, -1], 3000), mix[1] * 5e5, mix[2] * 2.7e5)
    every = solve_contacts(geometry_of(ring, InternalGeometry()), loads).use.max()
    assert analyse_ring(ring, loads, Settings(fs=1)).check.outcome("contact").use == pytest.approx(every)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda row: {"time": row["time"] * 1000}, "in ms"),
        (lambda row: {"payload": 5e5}, "more than the machine weighs"),
        (
            lambda row: {"slew": row["slew"] + np.random.default_rng(int(row["time"] * 10)).normal(0, 0.3)},
            "noisy",
        ),
        (
            lambda row: {
                f"{d}_{s}_pressure": 150 for d in ("boom", "arm", "bucket") for s in ("head", "rod")
            },
            "in bar",
        ),
    ],
)
def test_slips_in_a_log_are_named(run, change, words):
    assert (
        words
        in run(
            f"duty backhoe-12t {RING} --log",
            logs.save("log.csv", [r | change(r) for r in logs.steady_rows()]),
        ).err
    )


def test_a_log_may_change_its_rate(run):
    times = np.r_[np.arange(0, 4, 0.01), np.arange(4, 24.1, 0.2)]
    rows = [logs.steady_rows(1)[0] | {"time": time, "slew": 30 * time} for time in times]
    result = run(
        f"duty backhoe-12t {RING} --json --log",
        logs.save("log.csv", rows),
        "--channels",
        write("c.yaml", "confirm: steady *"),
    )
    assert (result.json["duration_s"], result.json["revolutions"], result.err) == (
        pytest.approx(24),
        pytest.approx(2),
        "",
    )
