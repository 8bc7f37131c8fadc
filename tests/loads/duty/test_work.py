"""Kinds of work as families of cycles: what is drawn, how it is counted, and what is refused."""

import math
from functools import cache

import numpy as np
import pytest
from pydantic import ValidationError
from scipy.optimize import brentq

from excasim import load_machine
from excasim.errors import InputError
from excasim.loads.duty.sobol import sobol
from excasim.loads.duty.work import DIGS, draw_work
from excasim.loads.duty.work_kinds import WorkSpec, can_do, own_work
from excasim.machine.kinematics import edge_poses, stroke_grid, stroke_lengths
from excasim.machine.loading import load_configurations
from tests.machines import machine_of, tips_empty

HAMMER = {"tool.kind": "hammer", "tool.cone": "15 deg"}


@cache
def backhoe():
    return load_machine("backhoe-20t")


@cache
def family(work, ground=None):
    return draw_work(backhoe(), WorkSpec(work=work, ground=ground))


def by_cycle(history, values):
    return values.reshape(len(history.cycle_starts), -1)


def turns(history):
    return np.ptp(by_cycle(history, history.slew), axis=1)


@pytest.mark.slow
def test_the_sequence_is_scipys():
    from scipy.stats import qmc

    ours, theirs = sobol(0, 1024, shifted=False).T, qmc.Sobol(11, scramble=False).random(1024)
    assert sorted(ours.tolist()) == sorted(theirs.tolist())


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"effort": {0.5: 0.5, 1: 0.4}}, "add up to 90 %"),
        ({"effort": {1: 1}, "ground": "hard"}, "takes the place of ground"),
        ({"effort": {"50 %": 0.5, "0.5": 0.5}}, "one effort twice"),
        ({"effort": {0: 1}}, "count that time as idle"),
        ({"effort": {1.2: 1}}, "less than or equal to 1"),
        ({"effort": 0.8}, "needs a table"),
        ({"work": "idle", "cycle_time": 20}, "has no cycles"),
    ],
)
def test_a_faulty_kind_of_work_is_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        WorkSpec.model_validate({"work": "loading"} | keys)


@pytest.mark.parametrize(
    ("tool", "kinds"),
    [
        ({}, ["loading", "trenching", "levelling"]),
        ({"tool.kind": "grapple"}, ["lifting"]),
        (HAMMER | {"tool.kind": "ripper"}, ["hammering"]),
    ],
)
def test_each_tool_has_its_work(tool, kinds):
    machine = backhoe().replace(tool)
    every = "loading", "trenching", "levelling", "lifting", "hammering", "travel", "idle"
    assert [work for work in every if can_do(machine, work)] == [*kinds, "travel", "idle"]
    assert own_work(machine) == kinds[0]
    with pytest.raises(InputError, match=f"cannot do .*; choose {kinds[0]}"):
        draw_work(machine, WorkSpec(work=next(work for work in every if work not in kinds)))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("work", "reaches", "depths", "slews"),
    [
        ("loading", (0.4, 0.9), (0, 0.75), (45, 120)),
        ("trenching", (0.4, 0.9), (0.2, 0.9), (30, 60)),
        ("levelling", (0.5, 0.95), (0, 0), (0, 30)),
    ],
)
def test_the_cycles_fill_their_ranges(work, reaches, depths, slews):
    history, machine = family(work), backhoe()
    everywhere = edge_poses(machine, stroke_lengths(machine, stroke_grid(31, 31, 31)))
    reach, height, _ = edge_poses(machine, history.lengths[:, history.digging != 0])
    for values, expected in ((reach / everywhere[0].max(), reaches), (height / everywhere[1].min(), depths)):
        assert [values.min(), values.max()] == pytest.approx(expected, abs=0.04)
    assert np.degrees([turns(history).min(), turns(history).max()]) == pytest.approx(slews, abs=1)


def test_a_trench_lies_along_the_tracks_and_loading_goes_all_round():
    trench, loading = (
        h.operation().signs.slew[h.digging != 0] for h in map(family, ("trenching", "loading"))
    )
    assert np.abs(np.sin(trench)).max() == pytest.approx(math.sin(math.radians(15)), abs=0.005)
    assert np.mean(np.cos(trench) > 0) == pytest.approx(0.5, abs=0.1)
    assert np.histogram(loading % math.tau, 4)[0] / len(loading) == pytest.approx([0.25] * 4, abs=0.07)


@pytest.mark.parametrize("work", ["loading", "levelling"])
def test_revolutions_and_swings_are_those_of_the_cycles(work):
    """Each cycle goes there and back once. The jump to the next cycle is neither travel nor a swing."""
    history = family(work)
    angles, (halves, shares) = turns(history), history.operation().swings
    assert history.revolutions == pytest.approx(2 * angles.sum() / math.tau)
    assert halves.max() == pytest.approx(angles.max() / 2)
    assert halves @ shares == pytest.approx((angles / 2) @ angles / angles.sum())
    assert history.span.min() > 0 and np.diff(history.time).min() > 0


def test_cycles_count_by_the_handbook_time_or_the_users():
    """The mean swing is 82.5°, which takes a quarter of a second less than 90°."""
    each = 14 * (backhoe().mass / 20e3) ** 0.27 - 0.25
    operation = family("loading").operation()
    assert operation.duration == pytest.approx(DIGS * each, rel=0.01)
    assert operation.speed == pytest.approx(2 * math.radians(82.5) / each, rel=0.03)
    given = draw_work(backhoe(), WorkSpec(work="loading", cycle_time=30)).operation()
    assert (given.duration, given.speed) == pytest.approx((DIGS * 30, operation.speed * each / 30), rel=0.01)


@pytest.mark.parametrize("slope", [0, 0.05])
def test_slewing_keeps_within_the_drive(slope):
    machine = backhoe().replace({"slew.torque": 30e3, "slew.speed": 0.3, "ground.slope": slope})
    history = draw_work(machine, WorkSpec(work="loading"), 40)
    assert history.loads.torque[history.slew_rate != 0].max() == pytest.approx(27e3)
    assert np.abs(history.slew_rate).max() == pytest.approx(0.3)
    steep = draw_work(
        machine.replace({"ground.slope": 0.3, "slew.torque": 10e3}), WorkSpec(work="loading"), 40
    )
    assert "more slew torque than the machine has" in steep.warnings[-1]


def test_the_grounds_have_their_efforts_and_a_harder_one_lowers_no_force():
    soft, medium, hard = (np.abs(family("loading", g).digging) for g in ("soft", "medium", "hard"))
    assert (soft <= medium).all() and (medium <= hard).all()
    assert (medium == np.abs(family("loading").digging)).all()
    # By hand, from the two tables side by side: soft ÷ hard, and its share of the digs.
    expected = {0.3 / 0.6: 0.2 + 0.25, 0.3 / 0.8: 0.15, 0.5 / 0.8: 0.15, 0.75: 0.2, 1: 0.05}
    ratios = soft[hard > 0] / hard[hard > 0]
    assert {key: np.isclose(ratios, key).mean() for key in expected} == pytest.approx(expected)


def test_the_users_efforts_scale_the_force():
    full, half = (draw_work(backhoe(), WorkSpec(work="loading", effort={e: 1}), 20) for e in (1, 0.5))
    assert half.digging == pytest.approx(full.digging / 2)


def test_the_force_resists_the_edge_with_a_tenth_sideways():
    history = family("loading")
    reach, height, _ = edge_poses(backhoe(), history.lengths)
    way, force = np.gradient(reach + 1j * height), history.digging
    inside = (force != 0) & (np.roll(force, 1) != 0) & (np.roll(force, -1) != 0)
    assert np.degrees(np.abs(np.angle(-force[inside] / way[inside]))).mean() < 3
    assert np.std(history.lateral[inside] / np.abs(force[inside])) == pytest.approx(0.1, abs=0.015)


def test_one_levelling_pass_in_five_sweeps_against_the_ground():
    history = family("levelling")
    sweeping = (history.lateral != 0) & (history.slew_rate != 0)
    assert by_cycle(history, sweeping).any(axis=1).mean() == pytest.approx(0.2, abs=0.02)
    assert (history.operation().signs.torque * history.slew_rate)[sweeping].min() > 0


@pytest.mark.parametrize("work", ["idle", "travel"])
def test_idle_and_travel_stand_still_under_one_load(work):
    history, machine = family(work), backhoe()
    operation = history.operation()
    assert operation.speed == 0 and np.ptp(operation.signs.moment) == 0
    assert operation.loads.axial == pytest.approx(
        9.81 * (machine.mass - machine.undercarriage.mass), rel=1e-3
    )
    assert "no damage" in history.notes[0]


def test_work_moves_into_the_zone_and_says_so():
    machine = backhoe().replace({"working_zone.min_height": 1.0, "working_zone.max_height": 2.0})
    history = draw_work(machine, WorkSpec(work="loading"), 40)
    height = edge_poses(machine, history.lengths[:, history.digging != 0])[1]
    assert len(height) == 40 * 8 and 1 <= height.min() < height.max() <= 2
    assert "outside the working zone" in history.notes[-1]


@pytest.mark.slow
def test_work_that_cannot_be_done_is_never_silent():
    with pytest.raises(InputError, match=r"finds no place for loading.*widen the zone"):
        draw_work(backhoe().replace({"working_zone.max_reach": 1.5}), WorkSpec(work="loading"))
    with pytest.raises(InputError, match="gets no force"):
        draw_work(backhoe().replace({"hydraulics.pressure": 2e5}), WorkSpec(work="loading"), 20)
    first, second = draw_work(machine_of(tips_empty()), WorkSpec(work="loading")).warnings
    assert "get no force" in first and "would tip with its full bucket" in second
    assert not family("loading").warnings


def utilisation(history, cycles=1.5e6):
    """Of the worst bolt on two circles of 1.2 m, in N. Each cycle has one range, from a shut joint to its peak."""
    signs, bolts = history.operation().signs, np.exp(1j * np.radians(np.arange(0, 360, 10)))[:, None]
    moments = np.vstack([bolts * signs.moment, bolts * signs.moment * np.exp(1j * signs.slew)])
    peaks = (
        (4 * moments.real / 1.2 - history.loads.axial).reshape(72, len(history.cycle_starts), -1).max(axis=2)
    )

    def excess(limit):
        x = peaks.clip(min=0) / limit
        stress = np.where(x < 1, x**5, 5 * x - 4)
        return np.minimum(stress**3, stress**5).mean(axis=1).max() * cycles / 2e6 - 1

    return brentq(excess, 1e3, 1e8)


@pytest.mark.slow
@pytest.mark.parametrize("ground", ["soft", "medium", "hard"])
@pytest.mark.parametrize("work", ["loading", "trenching"])
def test_twice_the_digs_change_the_bolts_by_under_one_percent(work, ground):
    twice = draw_work(backhoe(), WorkSpec(work=work, ground=ground), 2 * DIGS)
    assert utilisation(twice) == pytest.approx(utilisation(family(work, ground)), rel=0.01)


def test_a_swung_boom_digs_inside_the_zone():
    """Swinging about a pin 1.5 m ahead of the slew axis brings the edge nearer to that axis."""
    swing = {"pin": 1.5, "left": 1.3, "right": 0.9}
    machine = backhoe().replace({"boom_swing": swing, "working_zone.min_reach": 6.0})
    history = draw_work(machine, WorkSpec(work="loading"), 80)
    cut = np.tile(np.arange(24) < 8, 80)
    reach, angle = edge_poses(machine, history.lengths[:, cut])[0], history.stance[0, cut]
    assert np.abs(1.5 + (reach - 1.5) * np.exp(1j * angle)).min() >= 6 and history.digging[cut].all()
    assert -0.9 <= angle.min() < -0.5 and 0.8 < angle.max() <= 1.3


@pytest.mark.slow
def test_every_setting_of_a_two_piece_boom_can_work():
    for configuration in load_configurations(load_machine("wheeled-18t")):
        for work in ("loading", "trenching", "levelling"):
            if can_do(configuration.machine, work):
                history = draw_work(configuration.machine, WorkSpec(work=work), 10)
                assert by_cycle(history, history.lateral).any(axis=1).all()
