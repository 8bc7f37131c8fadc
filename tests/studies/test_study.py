"""Design studies: the same table however it is computed."""

import subprocess
import sys
import time
from pathlib import Path

import pytest
from distributed import LocalCluster

from tests.machines import save, tree
from tests.support import ONLY_LOADING, assert_refused, rows_of

QUICK = "study backhoe-12t --peak grid --positions 4 --directions 8"
RANDOM = f"{QUICK} --vary hydraulics.pressure=+-15% --vary cylinders.boom.extended=2400:2580"
RANDOM += " --vary boom.centre_of_mass.y=+-20"

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("without_study_figure")]


def test_serial_local_dask_and_resumed_agree(run):
    """Two local workers begin the study that is killed, and two finish it."""
    inputs = f"{RANDOM} --samples 8 --maker SKF --profile {save(ONLY_LOADING, 'profile.yaml')}"
    command = f"{inputs} --seed 3"
    assert run(f"{command} --workers 1 --out serial").status == 0
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        assert run(f"{command} --scheduler {cluster.scheduler_address} --out dask").status == 0

    program = [sys.executable, "-m", "excasim", *command.split(), "--workers", "2", "--out", "killed"]
    journal, deadline = Path("killed/journal.jsonl"), time.monotonic() + 120
    with subprocess.Popen(program, stdout=subprocess.DEVNULL) as process:
        while not (journal.exists() and journal.read_text().count("\n") >= 3) and time.monotonic() < deadline:
            time.sleep(0.005)
        process.kill()
    with journal.open("a") as file:
        file.write('[7, {"status": "pa')
    assert 2 <= run(f"{command} --workers 2 --out killed --json").json["resumed"] < 8

    tables = {Path(folder, "study.csv").read_text() for folder in ("serial", "dask", "killed")}
    assert len(tables) == 1
    rows = rows_of("serial/study.csv")
    invalid = [row for row in rows if row["status"] == "invalid"]
    assert len(rows) == 8
    assert invalid == [row for row in rows if row["cylinders.boom.extended_mm"] > 2548.2] != []
    assert "would work" in invalid[0]["reason"]
    assert_refused(run(f"{inputs} --seed 4 --out serial"), "other inputs")


@pytest.mark.usefixtures("without_side_results", "one_made_to_order_ring")
def test_a_row_is_what_size_gives(run):
    vary = "--vary undercarriage.track_gauge=1967,2.4m"
    study = run(f"study backhoe-12t {vary} --maker ISB --workers 1 --json").json
    data = tree("backhoe-12t")
    data["undercarriage"]["track_gauge"] = 2400
    size, row = run("size --maker ISB --no-files --json", save(data, "wide.yaml")).json, study["designs"][1]
    assert (row["undercarriage.track_gauge_mm"], row["ring"]) == (2400, size["selected"]["designation"])
    assert (row["peak_moment_kNm"], row["margin"]) == pytest.approx(
        (size["peak"]["moment_kNm"], 1 - size["selected"]["use"]), rel=1e-4
    )


def test_a_longer_arm_takes_its_linkage_along(run):
    joined = "arm.length+linkage.rocker.pivot.x+cylinders.bucket.base.arm.x"
    alone, along = (
        run(f"{QUICK} --vary {keys}=2496,3000 --maker SKF --workers 1 --out {len(keys)} --json").json
        for keys in ("arm.length", joined)
    )
    assert [result["designs"][1]["status"] for result in (alone, along)] == ["invalid", "pass"]


def test_ranking_finds_what_matters(run):
    """On level ground the height of the undercarriage's centre of mass changes nothing."""
    options = "--vary undercarriage.centre_of_mass.y=+-30% --vary hydraulics.pressure=25:40 --steps 2 --workers 1 --json"
    first, second = run(f"{QUICK} {options} --maker SKF").json["ranking"]
    assert (first["input"], first["estimate"], first["effect_on_use_percent"] > 5) == (
        "hydraulics.pressure",
        False,
        True,
    )
    assert (second["estimate"], second["effect_on_use_percent"]) == (True, pytest.approx(0, abs=1e-6))


def test_estimates_vary_and_too_few_designs_are_not_ranked(run):
    result = run(f"{QUICK} --estimates 10% --samples 2 --maker SKF --workers 1 --json").json
    assert {"ground.adhesion", "platform.centre_of_mass.x_mm", "cylinders.arm.mass_kg"} <= set(
        result["designs"][0]
    )
    assert result["ranking"] == []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--vary platform.mas=1:2", "did you mean 'platform.mass'"),
        ("--vary platform.boom_foot=1:2", "platform.boom_foot.x"),
        ("--vary platform.mass=5", "not a range"),
        ("--vary platform.mass=5,000,6,000", "thousands"),
        ("--vary platform.mass=1m:2m", "wrong kind"),
        ("--estimates 10%", "--samples"),
        ("", "--vary"),
    ],
)
def test_bad_studies(run, options, words):
    assert_refused(run(f"{QUICK} {options}"), words)
