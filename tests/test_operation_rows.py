"""Which rows of a duty or an operation count for life, for fatigue and as static cases."""

from dataclasses import replace

import numpy as np
import pytest

from excasim import InputError
from excasim.collective import Duty, Operation, RingLoads, SignedLoads
from excasim.ring import Loads


def test_one_load_that_is_not_finite_is_refused():
    with pytest.raises(InputError):
        Operation(loads=replace(Loads.of([1, 2]), moment=np.array([1, np.nan])), shares=[1, 1])


@pytest.mark.parametrize(
    ("shares", "axial", "weights"), [([1, 0, 3], [1, 3], [0.25, 0.75]), ([0, 0, 0], [1, 2, 3], [1 / 3] * 3)]
)
def test_the_loads_under_which_the_ring_turns(shares, axial, weights):
    loads, found = Operation(loads=Loads.of([1, 2, 3]), shares=shares).rolling
    assert (loads.axial.tolist(), found.tolist()) == (axial, pytest.approx(weights))


def test_every_listed_row_stays_but_of_others_only_those_that_can_govern():
    """The last row exceeds the second in pressing, and the first does in lifting."""
    operation = Operation(loads=Loads.of([1, 2, 3], [3, 1, 3], [3, 2, 3]), shares=[1, 1, 1])
    assert operation.extremes.tolist() == [0, 2]
    assert replace(operation, listed=np.arange(3)).extremes.tolist() == [0, 1, 2]


def test_the_jump_between_two_cycles_is_no_swing():
    """One cycle swings out by 1 rad and back. The next starts at 5 rad, and swings by 3 rad the other way."""
    zeros, slew = np.zeros(6), np.array([0.0, 1, 0, 5, 2, 5])
    family = Operation(
        loads=Loads.of(zeros),
        shares=zeros,
        signs=SignedLoads(zeros, zeros, slew),
        cycle_starts=np.array([0, 3]),
    )
    assert dict(zip(*family.swings, strict=True)) == pytest.approx({0.5: 0.25, 1.5: 0.75})


def test_a_duty_with_a_half_angle_makes_all_its_travel_in_that_swing():
    operation = Duty(Loads.of(1), [1], 0.1, half_angle=0.3).operation(Loads.of())
    assert (dict(zip(*operation.swings, strict=True)), operation.top_speed) == ({0.3: 1}, 0)


@pytest.mark.parametrize(
    ("torques", "given", "work"), [([10, 30, 90], None, 30), ([10, 30, 90], 50, 50), ([0, 0, 90], None, 0)]
)
def test_the_works_torque_is_the_largest_of_the_given_one_and_the_working_cases(torques, given, work):
    cases = Loads.of(torque=torques, level=["working", "working", "jam"])
    assert RingLoads.of(cases, [], given).collective.torque == work


def test_one_duty_that_knows_the_gears_torque_replaces_the_given_one():
    plain = Duty(Loads.of(1), [1], 0.1)
    duties = [plain, replace(plain, driving=Loads.of(torque=20))]
    assert RingLoads.of(Loads.of(), duties, 50).collective.torque == 0


def test_a_rare_peak_of_one_duty_among_several_is_a_static_case():
    duties = [Duty(Loads.of(2), [1], 0.1), Duty(Loads.of([3, 9], level="jam"), [1, 0], 0.1)]
    assert RingLoads.of(Loads.of(1), duties, None).static.axial.tolist() == [1, 9]
