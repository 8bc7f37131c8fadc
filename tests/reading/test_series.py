"""Whatever its format, a measurement is read as its text is, or is doubted."""

import gc
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy.io import savemat

from excasim import InputError
from excasim.loads.duty.draft import draft_channels
from excasim.loads.duty.recording import read_recording
from excasim.notices import collecting
from excasim.reading.description import Description
from excasim.reading.headers import Column
from excasim.reading.tables import read_table
from excasim.reading.text import MEGABYTE
from excasim.units import FORCE
from tests.loads.duty.logs import MACHINE
from tests.reading.writers import BINARY, mat, mdf, tdms, text

pytestmark = [
    pytest.mark.usefixtures("in_an_empty_folder"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]

TIME = np.arange(40) / 4
SLEW, PAYLOAD = {"slew": (TIME / 10, "rad")}, {"payload": (1 + TIME, "t")}
START = np.datetime64("2025-03-04T08:00:00")
#: Each signal's units with their size in SI.
UNITS = {
    "slew": {"rad": 1, "deg": np.pi / 180},
    "payload": {"kg": 1, "t": 1e3, "": 1},
    "boom_cylinder": {"m": 1, "in": 0.0254, "": 1e-3},
    "arm_head_pressure": {"bar": 1e5, "Pa": 1, "": 1e6},
}


def log(**description):
    """By signal, its times and its readings in SI; and the doubts."""
    with collecting() as notices:
        found = read_recording(Path("f"), Description(**description))
    signals = {n: np.array([found.time, v])[:, np.isfinite(v)] for n, v in found.signals.items()}
    return signals, " ".join(notices.doubts)


def table():
    columns = [Column("axial", FORCE), Column("radial", FORCE), Column("level")]
    with collecting() as notices:
        return list(read_table(Path("f"), columns).records()), " ".join(notices.doubts)


@st.composite
def measurements(draw):
    """One or two groups with their own rates and starts, some readings lost and some units missing."""
    names, split, groups = draw(st.permutations(list(UNITS))), draw(st.integers(1, 4)), []
    for part in filter(None, (names[:split], names[split:])):
        every, late = draw(st.sampled_from([1, 2])), draw(st.sampled_from([0, 0.125, 0.5]))
        times, group = TIME[::every] + late, {}
        for name in part:
            values = draw(st.integers(1, 900)) + np.arange(len(times)) / 8
            values[draw(st.lists(st.integers(1, 18), max_size=2))] = np.nan
            group[name] = values, draw(st.sampled_from(list(UNITS[name])))
        groups.append((times, group))
    return groups


@pytest.mark.slow
@settings(
    max_examples=15, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
@given(measurements())
def test_the_same_data_gives_the_same_signals_in_every_format_and_a_missing_unit_is_a_doubt(groups):
    for write in (text, *BINARY):
        write("f", groups)
        signals, doubts = log()
        assert bool(doubts) == (write is not text and not all(u for _, g in groups for _, u in g.values()))
        for times, group in groups:
            for name, (values, unit) in group.items():
                expected = np.array([times, values * UNITS[name][unit]])[:, np.isfinite(values)]
                assert signals[name] == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("write", [mat, mdf, tdms])
@pytest.mark.parametrize(
    ("second", "words"),
    [
        ((None, PAYLOAD), "those of another group are used"),
        ((TIME[:1], {"payload": (TIME[:1] + 2, "t")}), "has one reading"),
        ((TIME[:0], {"payload": (TIME[:0], "t")}), "holds no number"),
        ((np.arange(50) / 25, {"payload": (np.arange(50.0), "t")}), "1.96 s of 9.75 s in common"),
        ((TIME, PAYLOAD | {"timestamp": (2 * TIME, "s")}), "clocks disagree"),
        ((TIME + 1.7e9, PAYLOAD), "clocks are of different kinds"),
        ((TIME, {f"p{index}": (TIME, "bar") for index in range(6)}), "though they may matter: 'p0'"),
    ],
)
def test_a_second_group_that_is_doubtful(write, second, words):
    write("f", [(TIME, SLEW), second])
    assert words in log()[1]


@pytest.mark.parametrize("write", [mat, mdf, tdms])
@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ([(None, SLEW)], "give --sample-rate"),
        ([(TIME, SLEW), (None, {"payload": (TIME[:9], "t")})], "'payload' has 9.*not all have times"),
        ([(TIME, SLEW), (TIME + 50, SLEW)], "several different channels called 'slew'"),
        ([(TIME, {"payload_kg": (TIME, "V")})], "channel 'payload_kg'.*'V'"),
        ([(None, SLEW | {"time": (TIME, "samples")})], "give --sample-rate"),
        ([(TIME, {"payload": (TIME, "degC")})], "wrong kind of unit"),
        ([(TIME, {"oil": (TIME, "")})], "none of its channels is known"),
    ],
)
def test_groups_that_are_refused(write, groups, words):
    write("f", groups)
    with pytest.raises(InputError, match=words):
        log()


@pytest.mark.parametrize("write", [mat, mdf, tdms])
def test_the_user_may_name_the_right_clock(write):
    write("f", [(TIME, SLEW | {"stamp_ms": (3000 * TIME, "ms")})])
    signals, doubts = log(channels={"time": {"column": "stamp_ms"}})
    assert (signals["slew"][0], doubts) == (pytest.approx(3 * TIME), "")


def test_mdf_flags_units_and_a_clock_in_a_group_of_its_own():
    from asammdf.blocks.v4_blocks import ChannelConversion

    def change(channel):
        channel.flags |= channel.name == "slew"
        if channel.name == "payload":
            channel.conversion = ChannelConversion(conversion_type=1, a=2.0, b=0.0)
            channel.conversion.unit = "kg"

    mdf("f", [(TIME, SLEW | PAYLOAD), (TIME, {"time": (7 * TIME, "ms")})], change)
    signals, doubts = log()
    assert signals["payload"] == pytest.approx(np.array([TIME, 2000 * (1 + TIME)]))
    assert "'slew' holds no number" in doubts
    assert "clocks" not in doubts


def test_tdms_waveforms_start_at_their_own_times_and_a_count_is_no_clock():
    starts = {"slew": START, "payload": START + np.timedelta64(500, "ms")}
    step = {"wf_increment": 250.0, "wf_xunit_string": "ms"}
    tdms("f", [(None, SLEW | PAYLOAD)], lambda name: step | {"wf_start_time": starts[name]})
    signals, doubts = log()
    assert (signals["slew"][0].tolist(), signals["payload"][0].tolist(), doubts) == (
        [*TIME],
        [*TIME + 0.5],
        "",
    )
    stamps = START + (1000 * TIME).astype("m8[ms]")
    tdms("f", [(None, SLEW | {"Stamp": (stamps, "")})], lambda name: {"wf_increment": 1.0})
    signals, doubts = log()
    assert (signals["slew"][0].tolist(), doubts) == ([*TIME], "")


@pytest.mark.slow
def test_an_mdf_file_that_is_cut_short_is_refused_without_a_traceback(monkeypatch):
    mdf("f", [(TIME, SLEW)])
    Path("f").write_bytes(Path("f").read_bytes()[:-200])
    printed = []
    monkeypatch.setattr("sys.unraisablehook", printed.append)
    with pytest.raises(InputError, match="cannot be read as MDF"):
        log()
    gc.collect()
    assert not printed


@pytest.mark.slow
def test_a_warning_of_the_library_is_a_doubt(run):
    run("schema")  # the command silences all logging
    tdms("f", [(TIME, SLEW)], lambda name: {"NI_Scale[0]_Scale_Type": "Mystery"})
    assert "Unsupported scale type: Mystery" in log()[1]


def test_mat_files_of_simulink():
    savemat("f", {"slew": {"time": TIME, "signals": {"values": TIME, "label": "", "dimensions": 1}}}, False)
    assert log()[0]["slew"] == pytest.approx(np.array([TIME, np.radians(TIME)]))
    savemat("f", {"tout": TIME, "slew": {"data": TIME, "Gain": 3}}, False)
    assert "'Gain' is not applied" in log()[1]
    channels = {"time": {"column": "y 1"}, "slew": {"column": "y 2"}}
    savemat("f", {"y": np.arange(10.0).reshape(2, 5)}, False)
    assert log(channels=channels)[0]["slew"][0].tolist() == [0, 5]
    savemat("f", {"y": np.arange(400.0).reshape(2, 200)}, False)
    assert "from a row of its matrix" in log(channels=channels)[1]


def test_a_draft_offers_the_channel_that_rises_evenly_as_the_time():
    savemat("f", {"n": np.arange(40), "a": TIME**2, "b": TIME}, False)
    assert 'time: {column: "b"' in draft_channels(MACHINE, Path("f"))


def test_tables_in_mat_files():
    rows = [{"axial": 2e3, "level": "jam"}, {"axial": 3e3, "level": "jam"}]
    savemat("f", {"axial": [2, 3], "level": "jam", "Units": {"Axial": "kN"}}, False)
    assert table() == (rows, "")
    savemat("f", {"c": np.array([(2, "jam"), (3, "jam")], [("axial_kN", "O"), ("level", "O")])}, False)
    assert table() == (rows, "")
    savemat("f", {"axial_kN": [2.0, 3], "radial_kN": 1.0, "wind": [1.0, 2, 3]}, False, "4")
    assert "may matter: 'wind'" in table()[1]
    assert "'radial_kN' has one value" in table()[1]
    savemat("f", {"axial_kN": [2j, 3]}, False)
    with pytest.raises(InputError, match="not a plain vector"):
        table()


def test_the_types_of_parquet():
    axial = pa.field("axial", pa.decimal128(5, 3), metadata={"Units": "N"})
    columns = [pa.array([Decimal("2.000"), Decimal("3.000")]), pa.array([None, "jam"]).dictionary_encode()]
    pq.write_table(pa.table(columns, schema=pa.schema([axial, ("level", columns[1].type)])), "f")
    assert table() == ([{"axial": 2}, {"axial": 3, "level": "jam"}], "")
    pq.write_table(pa.table([[1, 2], [3, 4]], names=["axial", "axial"]), "f")
    with pytest.raises(InputError, match="several different channels"):
        table()
    spans = pd.to_timedelta(TIME, "s")
    for frame in (
        pd.DataFrame({"slew": TIME}, START + spans),
        pd.DataFrame({"slew": TIME, "time_ms": spans}),
    ):
        frame.to_parquet("f")
        assert log()[0]["slew"][0].tolist() == [*TIME]


@pytest.mark.parametrize("write", [each for each in BINARY if each is not tdms])
def test_the_limit_holds_for_what_a_file_unpacks_to(write):
    write("f", [(None, {name: (np.zeros(100_000), "kN") for name in ("axial", "radial", "wind")})])
    with pytest.raises(InputError, match="unpacks to more than the limit of 2 MB"):
        read_table(Path("f"), [Column("axial", FORCE)], max_bytes=2 * MEGABYTE)
