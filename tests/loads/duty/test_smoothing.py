"""Rates of measured signals, against polynomials and Savitzky and Golay's weights."""

import numpy as np
import pytest

from excasim.loads.duty.smoothing import derivatives
from excasim.timeline import Timeline


def runs(steps):
    return [(run.start, run.stop) for run in Timeline.of(np.cumsum([0, *steps])).runs]


def test_a_pause_is_more_than_five_times_the_steps_around_it():
    assert runs([2] * 6 + [10] + [2] * 6) == [(0, 14)]
    assert runs([2] * 6 + [11] + [2] * 6) == [(0, 7), (7, 14)]


def test_five_long_steps_in_a_row_are_a_slower_rate_and_four_are_pauses():
    assert len(runs([1] * 9 + [20] * 5 + [1] * 9)) == 1
    assert len(runs([1] * 9 + [20] * 4 + [1] * 9)) == 5


def test_a_quartic_is_followed_exactly():
    time = 3 + np.arange(30) / 10
    rates, accelerations = derivatives(time, np.array([time**4]), 1.0)
    assert rates[0] == pytest.approx(4 * time**3)
    assert accelerations[0] == pytest.approx(12 * time**2)


@pytest.mark.parametrize(
    ("window", "weights"),
    [
        (0.01, np.array([0, 1, -8, 0, 8, -1, 0]) / 12),
        (0.6, np.array([22, -67, -58, 0, 58, 67, -22]) / 252),
        (0.7, np.array([22, -67, -58, 0, 58, 67, -22]) / 252),
    ],
)
def test_the_window_is_an_odd_number_of_rows_and_at_least_five(window, weights):
    """One reading of 1 among zeros brings out the weights of a quartic's slope, in reverse order."""
    rates, _ = derivatives(np.arange(21) / 10, np.eye(21)[[10]], window)
    assert rates[0] == pytest.approx(np.pad(weights[::-1], 7) * 10, abs=1e-9)


@pytest.mark.parametrize("jitter", [1e-3, 0.3])
def test_uneven_times_do_not_show_as_accelerations(jitter):
    """Some rows are early, and none is late."""
    time = (np.arange(41) - jitter * (np.arange(41) % 4 == 1)) / 10
    rates, accelerations = derivatives(time, np.array([time**2, time**3]), 0.1)
    assert rates[0] == pytest.approx(2 * time, abs=1e-9)
    assert accelerations == pytest.approx(np.array([2 + 0 * time, 6 * time]), abs=1e-8)


@pytest.mark.parametrize(
    ("time", "rates", "acceleration"), [([2], [0], 0), ([1, 2], [3, 3], 0), ([1, 2, 4], [2, 4, 8], 2)]
)
def test_very_few_rows_of_a_parabola(time, rates, acceleration):
    time = np.array(time, dtype=float)
    first, second = derivatives(time, np.array([time**2]), 1.0)
    assert (first[0], second[0]) == (pytest.approx(rates), pytest.approx(acceleration))


def test_a_signal_that_never_changes_has_no_rate_at_all():
    assert not np.any(derivatives(np.arange(20) / 10, np.full((1, 20), 0.7), 1.0))
