"""Each sign that a log is wrong as a whole, just under its threshold and just over it."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from excasim.loads.duty import slips
from excasim.loads.duty.channels import ANGLES, LENGTHS
from excasim.timeline import Timeline
from tests.loads.duty.recordings import MACHINE, channel_file, recording

SPEED = 13.7 * math.pi / 30
WEIGHT = MACHINE.mass * 9.80665


def unit_slips(step=0.1, rate=0.5, degrees=90, payload=500, unit=""):
    time = step * np.arange(5)
    history = SimpleNamespace(
        time=time,
        slew=np.radians(np.linspace(0, degrees, 5)),
        slew_rate=np.array([0, 0, 0, -rate, -rate]),
        payload=np.linspace(0, payload, 5),
    )
    own = slips.unit_slips(MACHINE, history, recording(time, unit=unit, slew=0, payload=0))
    return " ".join([*Timeline.of(time).slips(history.slew), *own])


#: What 1.5 times the machine's speed becomes when radians are read as degrees.
CREEP = math.radians(1.5 * SPEED)


@pytest.mark.parametrize(
    ("words", "fine", "suspect"),
    [
        ("time in ms", {"step": 2}, {"step": 2.01}),
        ("reaches 20.7 rpm", {"rate": 1.49 * SPEED}, {"rate": 1.51 * SPEED}),
        ("radians", {"rate": 1.01 * CREEP}, {"rate": 0.99 * CREEP, "step": 2}),
        ("radians", {"rate": 0, "degrees": 0.09}, {"rate": 0, "degrees": 0.11}),
        ("radians", {"unit": "deg"}, {"rate": 0, "unit": "deg"}),
        ("tonnes", {"payload": MACHINE.mass / 1990}, {"payload": MACHINE.mass / 2010}),
        ("tonnes", {"payload": 0}, {"payload": 0.1}),
        ("tonnes", {"payload": 1, "unit": "kg"}, {"payload": 1}),
    ],
)
def test_units(words, fine, suspect):
    assert unit_slips(**fine) == ""
    assert words in unit_slips(**suspect)


def test_rows_that_are_far_apart_explain_a_slow_slew():
    assert "radians" not in unit_slips(step=2.5, rate=0)


def looks_horizontal(angles, channels=None, names=ANGLES):
    """Whether a log is doubted that was read as these joint angles, in degrees."""
    lengths = slips.lengths_of(MACHINE, ANGLES, np.radians(angles), [None] * 3)
    assert slips.in_stroke(MACHINE, lengths).all()
    time = np.arange(lengths.shape[1])
    log = recording(time, **dict.fromkeys(LENGTHS) | dict.fromkeys(names, 0))
    history = SimpleNamespace(time=time, lengths=lengths)
    return bool(list(slips.angle_slips(MACHINE, log, history, channel_file(**channels or {}))))


@pytest.mark.parametrize(
    ("angles", "doubted"),
    [
        # The arm's and the bucket's strokes are 0.15 and 0.90 as read, and 0.20 and 0.63 from the horizontal.
        ([[5, 5], [-50, -50], [-110, -110]], True),
        # They are 0.15 and 0.81, or 0.15 and 0.49. The squares of their distances from 0.5 fall only to 55 %.
        ([[0, 0], [-50, -50], [-90, -90]], False),
        # As read, they move by 0.20 and 0.14. From the horizontal only the arm moves, by 0.16 or by 0.18.
        ([[0, 4], [-85, -65], [-70, -50]], True),
        ([[0, 2], [-85, -65], [-70, -50]], False),
        # From the horizontal, the last row does not fit the bucket's stroke.
        ([[5] * 9, [-50] * 9, [-110] * 8 + [0]], False),
    ],
)
def test_angles_look_horizontal_if_that_halves_their_offsets_or_their_travel(angles, doubted):
    assert looks_horizontal(angles) == doubted


def test_angles_that_are_declared_or_not_used_are_not_doubted():
    angles = [[5, 5], [-50, -50], [-110, -110]]
    assert looks_horizontal(angles, {"boom_angle": {"measured_from": "link"}, "arm_angle": {}})
    assert not looks_horizontal(angles, {"arm_angle": {"measured_from": "link"}, "bucket_angle": {}})
    assert not looks_horizontal(angles, names=LENGTHS)


#: In MPa, the head and rod pressures of boom, arm and bucket with the bucket in the air.
IN_THE_AIR = np.array([10.0, 20, 30, 40, 50, 60])


def pressure_slips(order=range(6), wrong=0.5, right=0.0, swinging=0.0, rate=0.31, moments=(0,)):
    """The edge's force is ``right`` times the weight for the pressures in their true order, and else ``wrong``.

    That holds for a quarter of the time. For the rest the machine digs.
    """

    def digging(pressures):
        share = right if (pressures[:, 0] == IN_THE_AIR).all() else wrong
        return WEIGHT * np.repeat([share, 9], [25, 75])

    history = SimpleNamespace(
        slew_rate=-SPEED * np.array([0, 0, 0, rate]),
        digging=1j * WEIGHT * np.array([0, 0, 0, swinging]),
        loads=SimpleNamespace(moment=np.array(moments)),
    )
    return " ".join(slips.pressure_slips(MACHINE, IN_THE_AIR[list(order), None], digging, history))


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ([1, 0, 2, 3, 4, 5], "the boom's head and rod"),
        ([0, 1, 3, 2, 4, 5], "the arm's head and rod"),
        ([0, 1, 2, 3, 5, 4], "the bucket's head and rod"),
        ([1, 0, 3, 2, 5, 4], "all head and rod"),
        ([2, 3, 0, 1, 4, 5], "the boom's and the arm's"),
        ([4, 5, 2, 3, 0, 1], "the boom's and the bucket's"),
        ([0, 1, 4, 5, 2, 3], "the arm's and the bucket's"),
    ],
)
def test_the_swap_that_puts_the_bucket_in_the_air_is_named(order, words):
    assert f"{words} pressures are probably swapped" in pressure_slips(order)


def test_a_swap_must_take_away_two_thirds_of_a_force_of_over_four_per_cent_of_the_weight():
    swapped = [1, 0, 2, 3, 4, 5]
    assert pressure_slips(swapped, wrong=0.039) == pressure_slips(swapped, wrong=0.3, right=0.101) == ""
    assert "swapped" in pressure_slips(swapped, wrong=0.041)
    assert "swapped" in pressure_slips(swapped, wrong=0.3, right=0.099)


def test_no_machine_digs_hard_while_it_swings():
    assert "even in a swing" in pressure_slips(right=0.1, swinging=0.161)
    assert pressure_slips(right=0.1, swinging=0.159) == pressure_slips(right=0.1, swinging=1, rate=0.29) == ""


def test_a_moment_that_would_tip_the_machine_twice_over_for_more_than_a_fiftieth_of_the_time():
    twice = 2 * WEIGHT * math.hypot(2.871, 1.967) / 2

    def doubts(share, rows):
        return pressure_slips(moments=np.repeat([share * twice, 0], [rows, 100 - rows]))

    assert doubts(0.99, 50) == doubts(1.01, 2) == ""
    assert "in 3% of the samples" in doubts(1.01, 3)


def test_probes_are_spread_over_the_whole_log():
    assert slips.probes_of(499).tolist() == list(range(499))
    assert slips.probes_of(1200).tolist() == list(range(0, 1200, 3))


def test_noise_turns_strong_accelerations_round_more_than_once_a_second():
    """In 10 s, twelve changes of sign are allowed."""

    def is_noisy(changes, size, largest=0.0):
        slewing = np.r_[[-largest] * 5, -size * (-1.0) ** np.arange(changes + 1)]
        return slips.is_noisy(np.linspace(5, 15, len(slewing)), slewing)

    assert (is_noisy(12, 1), is_noisy(13, 1)) == (False, True)
    assert (is_noisy(30, 0.0049), is_noisy(30, 0.0051)) == (False, True)
    assert (is_noisy(30, 0.58, largest=2), is_noisy(30, 0.62, largest=2)) == (False, True)
