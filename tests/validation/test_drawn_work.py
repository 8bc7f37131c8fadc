"""The cycles of a kind of work against MuJoCo, and against the searched digging peak."""

import numpy as np
import pytest

from excasim import load_machine
from excasim.loads.duty.work import draw_work
from excasim.loads.duty.work_kinds import WorkSpec, own_work
from excasim.loads.search.peak import PeakSearch
from excasim.mechanics.levels import loading_at, rated_force
from excasim.sizing.worst_cases import PEAKS
from tests.machines import cylinder_on_top, machine_of, out_of_plane
from tests.mujoco_motion import STEP, with_inertia
from tests.mujoco_space import SpatialExcavator

pytestmark = pytest.mark.slow

ZONE = {"min_reach": 4000, "max_reach": 7500, "max_depth": 1500, "max_height": 4000}
MACHINES = {
    "backhoe": lambda: load_machine("backhoe-20t"),
    "shovel": lambda: load_machine("shovel-100t"),
    "cylinder on top": lambda: machine_of(cylinder_on_top()),
    "slope, swing and zone": lambda: out_of_plane("backhoe", 4, working_zone=ZONE),
    "hammer": lambda: out_of_plane("backhoe", 3, tool={"kind": "hammer", "cone": 5}),
}


def placed(oracle, history, sample, soil=None):
    swing, downhill = (0, 0) if history.stance is None else history.stance[:2, sample]
    oracle.place(history.lengths[:, sample], swing, downhill, soil)


@pytest.mark.parametrize("name", MACHINES)
def test_a_dig_at_full_effort_just_meets_every_limit(name):
    machine = MACHINES[name]()
    history = draw_work(machine, WorkSpec(work=own_work(machine), effort={1: 1}), 12)
    oracle, zone = SpatialExcavator(machine), machine.working_zone
    digs = np.flatnonzero(history.digging)
    assert len(digs) >= 20
    for sample in digs[:: len(digs) // 18]:
        placed(oracle, history, sample)
        digging = history.digging[sample]
        force = oracle.heading @ [digging.real, digging.imag, history.lateral[sample]]
        uses = oracle.uses(history.slew[sample], force, machine.hydraulics.holding_pressure)
        assert max(*uses.values(), np.linalg.norm(force) / rated_force(machine)) == pytest.approx(1, abs=1e-5)
        assert history.components[:, sample] == pytest.approx(np.r_[oracle.reaction("platform")], abs=1)
        x, y, z = oracle.at("tip")
        assert (zone.min_reach or np.linalg.norm(oracle.corners, axis=1).max()) <= np.hypot(x, z)
        assert np.hypot(x, z) <= (zone.max_reach or np.inf) and y >= -(zone.max_depth or np.inf)
        if name == "hammer":
            chisel = oracle.at("tip") - oracle.data.body("bucket").xpos
            assert -chisel @ force / np.linalg.norm(chisel) / np.linalg.norm(force) > np.cos(
                np.radians(5.001)
            )


@pytest.mark.parametrize("name", ["backhoe", "shovel", "slope, swing and zone"])
def test_no_dig_exceeds_the_searched_peak(name):
    machine = MACHINES[name]()
    search = PeakSearch(machine, loading_at(machine, "coupled", "digging"))
    search.maximise_all(tuple(PEAKS.values()))
    history = draw_work(machine, WorkSpec(work="loading", ground="hard"))
    digs = history.loads[history.digging != 0]
    for measure in PEAKS.values():
        assert measure(digs).max() <= measure(search.pool.loads).max() * (1 + 1e-6)


@pytest.mark.parametrize("slope", [False, True])
def test_a_rated_load_keeps_the_margin_against_tipping(slope):
    """ISO 10567 rates at most 75 % of the tipping load, and 87 % of what a cylinder holds."""
    machine = out_of_plane("backhoe", 4, slope=slope, tool={"kind": "hook"})
    history = draw_work(machine, WorkSpec(work="lifting", effort={1: 1}), 8)
    oracle, shares = SpatialExcavator(machine), []
    for sample in np.flatnonzero(history.payload)[::3]:
        placed(oracle, history, sample)
        weight = history.payload[sample] * oracle.gravity
        uses = oracle.uses(history.slew[sample], weight, machine.hydraulics.holding_pressure)
        shares.append(max(uses["tipping"] / 0.75, uses["cylinders"] / 0.87))
    assert 0.7 < max(shares) < 1.01


def test_the_return_swing_has_mujocos_inertia_forces():
    """The path is laid anew here, from the phase's two ends and its time, by the minimum-jerk law."""
    machine = with_inertia(out_of_plane("backhoe", 4))
    history, oracle = draw_work(machine, WorkSpec(work="loading"), 3), SpatialExcavator(machine)
    poses, errors = np.vstack([history.lengths, history.slew]).T, []
    for start in (time for name, time in history.phases if name == "return"):
        first = np.searchsorted(history.time, start + 1e-9)
        last = first + np.argmax(history.slew_rate[first:] == 0)
        for sample in range(first, last):
            s = (history.time[sample] + np.array([[-STEP], [0], [STEP]]) - start) / (
                history.time[last] - start
            )
            near = poses[first - 1] + (poses[last] - poses[first - 1]) * (10 * s**3 - 15 * s**4 + 6 * s**5)
            expected = oracle.moving(near[:, :3], near[:, 3], *history.stance[:2, sample], 0, np.zeros(3))
            errors.append(np.abs(history.components[:, sample] - expected).max() / np.abs(expected).max())
    assert len(errors) == 15 and max(errors) < 0.002
