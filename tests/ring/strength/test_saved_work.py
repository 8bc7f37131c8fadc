"""Work that is shared or left out to save time must not change a result."""

from dataclasses import replace

import numpy as np
import pytest

from excasim.cases import Loads
from excasim.collective import Operation, SignedLoads
from excasim.ring.strength.counting import first_alike


def history(axial=1e5, radial=1e4, moment=2e5, heading=1.0, slew=1.0):
    steps = np.array([1.0, 2.0, 3.0])
    return Operation(
        loads=Loads.of(axial * steps, radial * steps, moment * steps),
        shares=steps,
        speed=0.1,
        signs=SignedLoads(2e5 * heading * steps + 0j, 0 * steps, slew * steps),
        duration=20.0,
    )


def test_operations_with_the_same_history_share_one_key():
    first = history()
    assert first_alike(first) is first_alike(replace(history(), name="other", time_share=0.5))


@pytest.mark.parametrize(
    "other",
    [
        *(history(**{key: -1.0}) for key in ("axial", "heading", "slew")),
        *(history(**{key: 1.0}) for key in ("radial", "moment")),
        replace(history(), shares=np.ones(3)),
        replace(history(), duration=10.0),
        replace(history(), cycle_starts=np.array([0, 2])),
    ],
)
def test_any_difference_in_the_history_gives_another_key(other):
    first = history()
    assert first_alike(first) is not first_alike(other)
