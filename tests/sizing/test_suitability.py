"""The preference for stocky rings, for each type of ring."""

import numpy as np
import pytest

from excasim.ring import read_catalogue
from excasim.ring.types import FACTORS
from excasim.sizing.suitability import Preference
from tests.ring.rings import ring


@pytest.mark.parametrize(
    ("kind", "limit"),
    [("four_point_ball", 50), ("crossed_roller", 50), ("double_row_ball", 66), ("three_row_roller", 95)],
)
def test_a_ring_with_more_rows_is_slender_only_at_a_larger_diameter(kind, limit):
    """50 × 4/3 = 66.7, and 50 × 5.7/3 = 95."""
    rings = [ring(type=kind, element_diameter=2 / ratio) for ratio in (limit, limit + 1)]
    preference = Preference(False, None)
    assert [len(preference.departures(each)) for each in rings] == [0, 1]
    assert next(preference.shortlists(rings))[0] == rings[:1]


@pytest.mark.parametrize("kind", FACTORS)
def test_the_usual_height_is_the_catalogues_median(kind):
    rings = [r for r in read_catalogue() if r.type == kind and r.height and r.element_diameter]
    median = np.median([r.height / r.element_diameter for r in rings])
    assert FACTORS[kind].height == pytest.approx(median, abs=0.05)
