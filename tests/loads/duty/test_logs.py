"""Logs as loggers write them. Each must give what its clean twin gives, or say why it cannot."""

from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

import excasim
from tests.loads.duty.logs import (
    CLEAN,
    MACHINE,
    STAMPS,
    TIME,
    WAVE,
    assert_as_clean,
    read,
    read_file,
    rows_of,
    without,
)
from tests.loads.duty.recordings import save_columns
from tests.support import write

pytestmark = [
    pytest.mark.usefixtures("in_an_empty_folder"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]


@pytest.mark.slow
@pytest.mark.parametrize(
    "times",
    [
        [stamp.isoformat(timespec="milliseconds") + "+02:00" for stamp in STAMPS],
        [f"{stamp:%H:%M:%S.%f}" for stamp in STAMPS],
        [f"{stamp:%d.%m.%Y %H:%M:%S,%f}" for stamp in STAMPS],
        [f"{stamp:%m/%d/%Y %I:%M:%S.%f %p}" for stamp in STAMPS],
        [f"{stamp:%Y/%m/%d %H:%M:%S}" for stamp in STAMPS],
        [f"{stamp:%Y%m%dT%H%M%S.%f}" for stamp in STAMPS],
        [f"{stamp:%d.%m.%Y %H.%M.%S,%f}" for stamp in STAMPS],
        [f"{stamp:%Y. %m. %d.} {'오후' if stamp.hour else '오전'} {stamp:%I:%M:%S.%f}" for stamp in STAMPS],
        [f"{stamp:%Y年%m月%d日 %H:%M:%S.%f}" for stamp in STAMPS],
        [str(stamp - datetime(2025, 5, 11)) for stamp in STAMPS],
        [f"{stamp.hour or 24}:{stamp:%M:%S.%f}" for stamp in STAMPS],
        *([1_747_000_000 * 10**power + round(time * 10**power) for time in TIME] for power in (3, 6, 9)),
        1_747_000_000 + TIME,
        45_788.9999 + TIME / 86_400,
    ],
    ids=lambda times: ascii(times[-1]),
)
def test_every_kind_of_time_over_midnight(times):
    assert_as_clean(read({"Timestamp": times} | without(CLEAN, "time")))


def test_a_workbooks_dates_and_a_sample_rate():
    book = openpyxl.Workbook()
    for row in rows_of(CLEAN | {"time": STAMPS}):
        book.active.append(row)
    book.save("log.xlsx")
    assert_as_clean(read_file("log.xlsx"))
    assert_as_clean(read(without(CLEAN, "time"), sample_rate=10))


def test_signals_at_their_own_rates():
    slow = CLEAN | {"slew": [value if row % 4 == 0 else "" for row, value in enumerate(CLEAN["slew"])]}
    assert_as_clean(read(slow), 0.02)
    units = {"slew": "deg", "payload": "kg"}
    readings = [
        [time, name.replace("arm", "stick"), value, units.get(name, "mm")]
        for name, values in without(CLEAN, "time").items()
        for time, value in zip(TIME, values, strict=True)
    ]
    assert_as_clean(read([["time", "signal", "value", "unit"], *readings]))


@pytest.mark.slow
def test_several_logs_are_one_work_and_the_worst_is_named(run):
    for name, payload in (("a.csv", 400), ("b.csv", 900), ("c.csv", 100)):
        save_columns(Path(name), CLEAN | {"time": TIME + 50, "payload": payload + WAVE})
    command = "duty backhoe-12t --ring RKS.062.25.1534 --json --log"
    whole, parts = run(f"{command} ?.csv").json, [run(f"{command} {name}.csv").json for name in "abc"]
    assert (whole["duration_s"], whole["revolutions"]) == pytest.approx((48, 5 / 3), rel=1e-3)
    assert whole["life_hours"] == pytest.approx(3 / sum(1 / part["life_hours"] for part in parts))
    assert whole["ring"]["use"] == parts[1]["ring"]["use"]
    assert whole["worst_in_logs"]["loads"] == parts[1]["worst_in_logs"]["loads"]
    assert whole["worst_in_logs"]["torque"]["file"] == "b.csv"
    assert run(f"{command} a.csv b.csv --log c.csv").json == whole


@pytest.mark.parametrize("slip", ["payload: 0.6", "start: {reach: 5.5 m, height: 1.5, bucket_angle: -120}"])
def test_a_cycle_in_the_wrong_unit(slip):
    keys = {"start": "start: {strokes: [0.5, 0.5, 0.5]}", slip.partition(":")[0]: slip}
    cycle = write(
        "c.yaml", "\n".join(["format: 1", *keys.values(), "phases: [{name: a, time: 9, slew: 90}]"])
    )
    result = excasim.duty(MACHINE, ring="RKS.062.25.1204", cycle=cycle)
    assert (result.verdict, "add the unit" in " ".join(result.warnings)) == ("provisional", True)
