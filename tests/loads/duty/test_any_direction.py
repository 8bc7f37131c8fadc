"""The search over downhill directions, on loads whose worst directions are known."""

import numpy as np
import pytest

from excasim.loads.duty.downhill import _measures, in_any_direction
from excasim.loads.duty.history import History


def history(rates, axial=0, radial=0, moment=0, torque=0, downhill=0):
    """``torque`` is what the drive has to put on the platform."""
    rates, axial, radial, moment, torque, downhill = np.broadcast_arrays(
        np.array(rates, dtype=float), axial, radial, moment, torque, downhill
    )
    zeros = 0 * rates
    components = np.array([radial, -axial, zeros, zeros, -torque, moment])
    lengths, stance = np.array([zeros] * 3), np.array([zeros, downhill, zeros])
    return History("", zeros, zeros + 1, lengths, zeros, rates, zeros, zeros, components, stance=stance)


def searched(rates, **loads):
    """Each load is a function of the samples' numbers and of the direction in degrees."""

    def sampler(samples, downhill):
        values = {name: load(samples, np.degrees(downhill)) for name, load in loads.items()}
        return history(np.array(rates)[samples], **values, downhill=downhill)

    return in_any_direction(sampler, len(rates), 4.0)


def hill(degrees, top, width):
    """1 at the top, falling evenly to 0 at ``width`` to either side."""
    return np.maximum(1 - np.abs((degrees - top + 180) % 360 - 180) / width, 0)


def direction_of(found):
    return np.degrees(found.stance[1, 0]) % 360


def test_the_measures_by_hand():
    """At Dpw = 2 m, Feq = 100 + 2.5 × 20 + 4.4 × 500/2 = 1250, and friction is 0.006 × 1250 × 2/2 = 7.5."""
    found = _measures(history([-2, 0], axial=-100, radial=20, moment=500, torque=-30), 2.0)
    raceways = 150 + 1100 / np.array([0.6, 1, 1.4, 2])
    assert found[:, 0] == pytest.approx([-100, 100, 20, 500, 30, 37.5, 75, 1250, *raceways, 1100])
    assert found[5:8, 1].tolist() == [0, 0, 0]


@pytest.mark.parametrize("top", [4.9, 123.4, 357.7])
def test_a_sharp_peak_between_two_steps_is_found_though_another_looks_higher(top):
    found = searched([1, 0], moment=lambda n, d: np.where(n, 100 * hill(d, top, 12), 90 * hill(d, 200, 90)))
    assert found.envelope.loads.moment.max() == pytest.approx(100, rel=2e-4)
    assert (direction_of(found), found.loads.moment[0]) == pytest.approx((200, 90))


@pytest.mark.parametrize(("rates", "worst"), [([1, 7], 44.7), ([1, 9], 223), ([0, 0], 44.7)])
def test_wear_goes_with_the_cube_of_the_load_and_with_the_turns(rates, worst):
    """Twice the load wears as much as eight times the turns. A ring that stands still counts its time."""
    found = searched(rates, moment=lambda n, d: np.where(n, hill(d, 223, 80), 2 * hill(d, 44.7, 80)))
    assert direction_of(found) == pytest.approx(worst, abs=0.16)


@pytest.mark.parametrize(("rate", "order"), [(10, [60, 240]), (10.2, [240, 60])])
def test_the_drives_wear_goes_with_the_power_ten_thirds(rate, order):
    """Twice the torque wears as much as 10.08 times the turns."""
    found = searched([1, rate], torque=lambda n, d: np.where(n, -hill(d, 240, 90), 2 * hill(d, 60, 90)))
    assert [direction_of(each) for each in found.hard_on_the_drive] == pytest.approx(order)


def test_the_driving_torque_counts_in_the_direction_of_slewing():
    """Only the samples that move drive. The second is braked, and has the most friction."""
    driving = (
        history([-1, 1, 0], axial=[1, 9, 99], moment=[1, 9, 99], torque=[-30, -50, 70]).operation().driving
    )
    assert (driving.torque.tolist(), driving.axial.tolist()) == ([30, -50], [1, 9])


def test_a_sample_that_leads_in_any_part_of_the_friction_is_kept_for_the_gear():
    """The first leads in torque, the second in |Fa|, and the third in |Fa| + 2.5 Fr.

    The fourth leads in nothing, and lies between the others in torque.
    """
    found = history(
        [1] * 5,
        axial=[1, -50, 10, 9, 11],
        radial=[0, 0, 17, 10, 11],
        torque=[9, 7, 6, 5, 4],
        moment=[4, 4, 4, 3, 4],
    )
    assert found.operation().driving.torque.tolist()[:3] == [9, 7, 6]
    assert 5 not in found.operation().driving.torque


def test_a_sample_that_leads_only_in_the_axial_force_is_kept_for_a_three_row_ring():
    found = history([1] * 3, axial=[1, 50, 1], radial=[40, 0, 0], torque=[9, 7, 1], moment=[4, 3, 1])
    assert 7 in found.operation().driving.torque
