"""The load collective is checked when it is made, and the damage of its operations adds up."""

import math

import numpy as np
import pytest

from excasim import InputError
from excasim.collective import Collective, Operation, RingLoads, SignedLoads
from excasim.ring import Duty, Loads, Settings, analyse_ring
from tests.ring.rings import ring

RPM = math.pi / 30


def turning(axial, rpm, **more):
    return Operation(loads=Loads.of(axial), shares=[1], speed=rpm * RPM, **more)


def under(*operations, **settings):
    return analyse_ring(ring(), RingLoads(Loads.of(), Collective(operations)), Settings(**settings))


@pytest.mark.parametrize("shares", [np.array([0.6, 0.4]), np.array([0.3, 0.2]), [60, 40]])
def test_a_dutys_shares_are_scaled(shares):
    """With Ca = 2000 kN, the loads give 8 and 1 million revolutions."""
    loads = Loads.of([1000e3, 2000e3])
    life = analyse_ring(ring(), loads, duties=[Duty(loads, shares, 0.2)]).life
    assert life.revolutions == pytest.approx(1e6 / (0.6 / 8 + 0.4))


@pytest.mark.parametrize(
    ("shares", "speed", "words"),
    [
        ([1], 1, "1 for 2 loads"),
        ([1, -1], 1, "not negative"),
        ([1, math.nan], 1, "finite"),
        ([1, 1], -1, "not negative"),
        ([1, 1], math.nan, "finite"),
        ([0, 0], 1, "all 0"),
    ],
)
def test_a_faulty_duty_is_refused(shares, speed, words):
    with pytest.raises(InputError, match=words):
        analyse_ring(ring(), Loads.of(), duties=[Duty(Loads.of([1, 2]), shares, speed)])


def test_a_dutys_own_loads_are_checked_statically_too():
    """The raceway takes 4000 kN."""
    found = analyse_ring(ring(), Loads.of(1), duties=[Duty(Loads.of(4400e3), [1], 0.1)])
    again = analyse_ring(ring(), Loads.of(1), duties=[found.life.duty])
    peak = analyse_ring(ring(), Loads.of(1), duties=[Duty(Loads.of(4400e3, level="digging"), [0], None)])
    assert [each.check.use for each in (found, again, peak)] == pytest.approx([1.1] * 3)


@pytest.mark.parametrize(
    ("operations", "words"),
    [
        ([turning(1, 1, time_share=0.5)], "add up to 50.0%"),
        ([turning(1, 1), turning(1, 1, time_share=0.5)], "one name"),
        (
            [
                turning(1, 1, time_share=0.5),
                Operation(name="b", time_share=0.5, loads=Loads.of(), shares=[1]),
            ],
            "speed",
        ),
    ],
)
def test_a_faulty_collective_is_refused(operations, words):
    with pytest.raises(InputError, match=words):
        Collective(tuple(operations))


def test_operations_add_up_and_of_alternatives_the_worst_counts():
    """An hour has 0.25 × 240 turns at a life of 1 million, and 0.75 × 320 at 8 million: 90 millionths of the life."""
    heavy = turning(2000e3, 4, name="heavy", time_share=0.25)
    light = [turning(axial, 16 / 3, name="light", time_share=0.75) for axial in (500e3, 1000e3)]
    found = under(light[0], heavy, light[1], life="10000 h")
    assert (found.life.time / 3600, found.check.outcome("life").use) == pytest.approx((1e6 / 90, 0.9))


def test_an_operation_without_time_counts_for_fatigue_alone():
    """Of 1000 kN·m the worst bolt takes 20 kN, and P is 166 kN."""
    extra = Operation(name="dig", time_share=0, loads=Loads.of(moment=1000e3), shares=[0], speed=0.0)
    found = under(turning(1000e3, 1), extra)
    assert found.life.revolutions == pytest.approx(8e6)
    assert found.check.outcome("bolt_fatigue").use == pytest.approx(1.6 * 2.6 * 20 / (166 / 1.6))
    assert found.ring_loads.origin(found.check.outcome("bolt_fatigue").case) == (extra, 0)


@pytest.mark.parametrize(
    ("angles", "swings"),
    [
        ([0, 1, 1, 3], {1.5: 1}),
        # The example of ASTM E1049-85, figure 6: ranges 3, 4, 6, 8 and 9, with 0.5, 1.5, 0.5, 1 and 0.5 cycles.
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], {1.5: 3 / 46, 2: 12 / 46, 3: 6 / 46, 4: 16 / 46, 4.5: 9 / 46}),
        ([2, 2], {}),
    ],
)
def test_the_swings_of_a_history(angles, swings):
    zeros = np.zeros(len(angles))
    found = Operation(
        loads=Loads.of(zeros), shares=zeros, signs=SignedLoads(zeros, zeros, np.array(angles, float))
    )
    assert dict(zip(*found.swings, strict=True)) == pytest.approx(swings)
