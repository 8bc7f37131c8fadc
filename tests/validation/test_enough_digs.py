"""A kind of work has enough digs for the damage that is counted from them."""

import pytest

from excasim.loads.duty.work import DIGS
from tests.benchmarks.service_trial import damage_uses

pytestmark = pytest.mark.slow


def test_twice_the_digs_change_no_utilisation_by_one_percent():
    usual, twice = (damage_uses("backhoe-20t", "ZB2.25.1103.401", "heavy", n) for n in (DIGS, 2 * DIGS))
    assert all(twice[name] != usual[name] for name in usual)  # each is counted from the digs
    assert twice == pytest.approx(usual, rel=0.01)
