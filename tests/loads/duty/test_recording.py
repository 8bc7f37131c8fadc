"""A log's rows in the order of time, and its signals in SI."""

import numpy as np
import pytest

from excasim import InputError
from excasim.loads.duty.recording import read_recording
from excasim.notices import collecting
from excasim.reading.description import ChannelFile
from tests.loads.duty.recordings import channel_file, save_rows

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.fixture
def read(tmp_path):
    def read(rows, channels=None):
        return read_recording(save_rows(tmp_path / "log.csv", rows), channels or ChannelFile())

    return read


@pytest.fixture
def timed(read):
    """The times of a log, and where each of its rows stood in the file, counted from 0."""

    def timed(times):
        found = read([("time", "payload"), *((time, row) for row, time in enumerate(times))])
        assert (found.row_numbers - 2).tolist() == found.signals["payload"].tolist()
        return found.time.tolist(), found.signals["payload"].tolist()

    return timed


def test_a_signal_is_sign_times_reading_plus_offset(read):
    channels = channel_file(
        slew={"sign": -1, "offset": "30"}, arm_cylinder={"offset": "2"}, payload={"offset": "0.1 t"}
    )
    channels.channels["arm_cylinder"] = channels.channels["arm_cylinder"].model_copy(update={"unit": "cm"})
    found = read([("time", "slew", "arm_cylinder", "payload"), (0, 10, 200, 50), (1, 40, 210, 0)], channels)
    assert np.degrees(found.signals["slew"]) == pytest.approx([20, -10])
    assert found.signals["arm_cylinder"] == pytest.approx([2.02, 2.12])
    assert found.signals["payload"] == pytest.approx([150, 100])


@pytest.mark.parametrize(
    ("channels", "words"),
    [
        ({"slew": {"sign": 2}}, "must be 1 or -1"),
        ({"time": {"sign": -1}}, "cannot have a sign or an offset"),
        ({"time": {"offset": "3"}}, "cannot have a sign or an offset"),
        ({"slew": {"offset": "3 kg"}}, "offset"),
        ({"slew": {"measured_from": "link"}}, "remove it"),
        ({"slew": {}, "roll": {"column": "SLEW"}}, "the same column"),
    ],
)
def test_channels_that_are_refused(read, channels, words):
    with pytest.raises(InputError, match=words):
        read([("time", "slew"), (0, 1)], channel_file(**channels))


def test_a_sample_rate_counts_blank_rows_and_yields_to_a_column_of_times(read):
    rows, rate = [("slew", "payload"), (1, 1), (2, 2), ("", ""), (4, 4)], ChannelFile(sample_rate=4)
    assert read(rows, rate).time.tolist() == [0, 0.25, 0.75]
    with pytest.raises(InputError, match="give --sample-rate"):
        read(rows)
    with collecting() as notices:
        assert read([("time", "slew"), (1, 1), (1.25, 2)], rate).time.tolist() == [1, 1.25]
    assert "the sample rate has no effect" in notices.warnings[0]
    assert not notices.doubts
    with collecting() as notices:
        assert read([("time", "slew"), (1, 1), (3, 2)], rate).time.tolist() == [1, 3]
    assert "its times give 0.5 readings a second" in notices.doubts[0]


def test_columns_that_give_no_signal_are_named(read):
    with collecting() as notices:
        found = read(
            [("time", "slew", "payload", "value"), (0, 1, "", "a"), (1, "", "", "b"), (2, 3, "", "")]
        )
    assert list(found.signals) == ["slew"]
    assert [text.partition(": ")[2] for text in notices.warnings] == [
        "columns not used: value",
        "the column 'payload' holds no number; correct it, or write `ignore: [payload]` in a channel file (--channels)",
    ]


def test_rows_are_sorted_and_the_late_one_is_named(timed):
    with collecting() as notices:
        assert timed([0, 1, 3, 2, 4, 5]) == ([0, 1, 2, 3, 4, 5], [0, 1, 3, 2, 4, 5])
    assert notices.warnings[0].endswith("out of order: row 4")
    with collecting() as notices:
        timed([0, 1, 2])
    assert notices.warnings == []


def test_the_newest_row_may_come_first_even_across_a_pause(timed):
    times = [32, 31, 30, 3, 2, 1, 0]
    assert timed(times) == (times[::-1], [6, 5, 4, 3, 2, 1, 0])


def test_a_row_without_a_time_is_left_out(read):
    found = read([("time", "payload"), (0, 1), ("", 2), (2, 3)])
    assert (found.signals["payload"].tolist(), found.flagged["blank"].tolist()) == ([1, 3], [3])


@pytest.mark.parametrize(("time", "kept"), [(2.5, True), (2.8, False)])
def test_a_time_more_than_five_steps_from_its_neighbours_is_stray(timed, time, kept):
    """The steps are 0.25 s, and the median of the five times around the odd one is 1.5 s."""
    times = [time if row == 5 else row / 4 for row in range(20)]
    assert (5 in timed(times)[1]) == kept


def test_two_stray_times_in_a_row(timed):
    assert timed([10, 11, 12, 13, 99, 99, 16, 17, 18, 19])[0] == [10, 11, 12, 13, 16, 17, 18, 19]


def test_a_clock_that_starts_again_goes_on_after_ten_steps(timed):
    once = np.arange(8) / 2
    assert timed([*once, *once]) == ([*once, *(once + 3.5 + 5)], list(range(16)))


@pytest.mark.parametrize(
    ("counts", "spread"),
    [
        ([1, 4, 4, 4, 2], [1.5, *np.arange(2, 9, 0.5)]),
        ([4, 2, 2, 2, 4], [0, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 8.5, 9, 9.5]),
        ([2, 2], [0, 1, 2, 3]),
        ([2, 2, 1, 1], [0, 1, 2, 3, 4, 6]),
        ([1, 2, 1, 2, 1], [0, 2, 2, 4, 6, 6, 8]),
        ([3], [0, 0, 0]),
    ],
)
def test_rows_are_spread_over_a_coarse_clocks_ticks_if_half_of_those_have_several(timed, counts, spread):
    """The clock ticks every 2 s, and ``counts`` has the rows of each tick."""
    assert timed(np.repeat(2 * np.arange(len(counts)), counts))[0] == pytest.approx(spread)


def test_signals_listed_one_after_the_other_share_their_times(read):
    slews, payloads = ([(t, t, "") for t in range(8)], [(t, "", t) for t in range(8)])
    found = read([("time", "slew", "payload", "roll"), *((*row, 0) for row in slews + payloads)])
    assert found.time.tolist() == np.repeat(range(8), 2).tolist()
    assert found.signals["payload"][1::2].tolist() == list(range(8))


def test_one_reading_a_row_takes_the_channels_unit_then_the_rows_then_the_names(read):
    rows = [
        ("time", "signal", "value", "unit"),
        (0, "payload [t]", "0,5", ""),
        (1, "payload [t]", "600", "kg"),
        (2, "payload [t]", "n/a", ""),
        (3, "arm_cylinder", "2,1", "mm"),
        (4, "slew", "-90", ""),
    ]
    with collecting() as notices:
        signals = read(rows, channel_file(arm_cylinder={"unit": "m"})).signals
    assert signals["payload"] == pytest.approx([500, 600, np.nan, np.nan, np.nan], nan_ok=True)
    assert (signals["arm_cylinder"][3], signals["slew"][4]) == pytest.approx((2.1, -np.pi / 2))
    (tables,) = notices.files.values()
    assert {(table.first_row, table.last_row, table.rows) for table in tables} >= {(2, 4, 3), (6, 6, 1)}
    with pytest.raises(InputError, match="row 7"):
        read([*rows, (5, "slew", "3", "kg")])


def test_one_reading_a_row_takes_an_offset_in_the_rows_unit(read):
    rows = [("time", "signal", "value", "unit"), (0, "payload", 1, "t"), (1, "payload", 2, "t")]
    assert read(rows, channel_file(payload={"offset": "0.5"})).signals["payload"].tolist() == [1500, 2500]


def test_a_list_of_readings_needs_no_column_of_units(read):
    found = read([("time", "signal", "value"), (0, "arm_cylinder", 2000), (1, "arm_cylinder", 2100)])
    assert found.signals["arm_cylinder"] == pytest.approx([2.0, 2.1])


def test_columns_called_signal_and_value_beside_real_signals_are_not_readings(read):
    found = read([("time", "payload", "signal", "value"), (0, 5, "payload", 7), (1, 6, "payload", 8)])
    assert found.signals["payload"].tolist() == [5, 6]
