"""The rainflow count, against the standard's example and the ``rainflow`` library."""

from collections import Counter

import numpy as np
import pytest
import rainflow

from excasim.load_cycles import closed_cycles


def by_the_library(history):
    """Each cycle's two ends. The library counts half cycles, which pair up in a history from top to top."""
    closed, found = [*np.roll(history, -history.argmax()), history.max(), history.max()], Counter()
    for size, _, count, start, end in rainflow.extract_cycles(closed):
        if size:
            found[max(closed[start], closed[end]), min(closed[start], closed[end])] += count
    return found


def test_astm_e1049s_repeating_history():
    """The example of section 5.4.5 has the cycles E-F, A-B, H-C and D-G."""
    _, peaks, valleys = closed_cycles(np.array([[-2.0, 1, -3, 5, -1, 3, -4, 4, -2]]))
    assert sorted(zip(peaks, valleys, strict=True)) == [(1, -2), (3, -1), (4, -3), (5, -4)]


@pytest.mark.parametrize("kind", ["noise", "ties", "walk", "dying swing", "square", "steady"])
def test_many_histories_at_once_agree_with_the_library(kind):
    noise, steps = np.random.default_rng(1).normal(size=(5, 900)), np.arange(900)
    histories = {
        "noise": noise,
        "ties": np.maximum(np.rint(2 * noise), 0),
        "walk": noise.cumsum(axis=1),
        "dying swing": noise[:, :1] * (-0.995) ** steps,
        "square": noise[:, :1] * (steps % 2),
        "steady": noise[:, :1] + 0 * steps,
    }[kind]
    rows, peaks, valleys = closed_cycles(histories)
    for row, history in enumerate(histories):
        assert Counter(zip(peaks[rows == row], valleys[rows == row], strict=True)) == by_the_library(history)
