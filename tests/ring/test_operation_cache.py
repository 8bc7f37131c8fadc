"""What is cached for an operation is computed once, is freed with it, and is never given to the wrong ring."""

import weakref

import numpy as np
import pytest

from excasim.cases import Loads
from excasim.collective import Collective, Operation, SignedLoads
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.counting import cached_per_operation
from excasim.ring.strength.friction import running_torque
from excasim.ring.strength.tooth_damage import fatigue_force

LOADS = Loads.of(moment=[500e3, 500e3])


def turning() -> Operation:
    """A history of 100 s in which the gear has only the ring's friction to overcome, once."""
    signs = SignedLoads(LOADS.moment + 0j, np.zeros(2), np.array([0, 0.1]))
    return Operation(loads=LOADS, shares=np.ones(2), speed=1e-3, signs=signs, duration=100, driving=LOADS)


def test_each_result_is_computed_once_however_many_operations_take_turns():
    calls = []
    cached = cached_per_operation(lambda operation, number: calls.append(number))
    operations = [turning() for _ in range(300)]
    for number in (1, 2, 1, 2):
        for operation in operations:
            cached(operation, number)
    assert calls == [1] * 300 + [2] * 300


def test_the_results_are_freed_with_the_operation():
    cached, operation = cached_per_operation(lambda operation: np.zeros(3)), turning()
    result = weakref.ref(cached(operation))
    assert result() is not None
    del operation
    assert result() is None


def test_rings_with_different_friction_do_not_share_their_tooth_sums():
    collective, settings = Collective((turning(),)), Settings(life="1000 h", seal_drag=0)
    for fields in (
        {"type": "four_point_ball", "pitch_diameter": 1.0},
        {"type": "four_point_ball", "pitch_diameter": 1.2},
        {"type": "crossed_roller", "pitch_diameter": 1.0},
        {"type": "crossed_roller", "pitch_diameter": 1.0, "radial_static_rating": 900e3},
        {
            "type": "crossed_roller",
            "pitch_diameter": 1.0,
            "radial_static_rating": 900e3,
            "static_rating": 2e6,
        },
    ):
        ring = Ring(module=0.01, teeth=100, gear="internal", **fields)
        force = running_torque(ring, LOADS, settings.friction_for(ring))[0] / 0.5  # on the gear's radius
        expected = force * (36_000 / 3e6) ** (1 / 8.738)  # 36 peaks an hour
        assert fatigue_force(ring, collective, settings, hardened=True) == pytest.approx(expected)
