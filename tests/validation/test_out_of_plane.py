"""Slopes, side offsets, boom swing and pin forces against MuJoCo in three dimensions, and against random cases."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

import excasim
from excasim.loads.duty.simulate import SAMPLES, simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.loads.search.corners import corner_directions, within_sector
from excasim.loads.search.peak import PeakSearch
from excasim.machine.files import Configuration
from excasim.machine.kinematics import stroke_lengths
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import loading_at
from excasim.mechanics.limits import Limits, sector_middle
from excasim.mechanics.plane import swing_range
from excasim.mechanics.statics import solve_cases
from excasim.output.views.pins import pose_pins
from excasim.sizing.pin_peaks import _peaks_of
from excasim.sizing.problem import SizingProblem
from excasim.sizing.worst_cases import PEAKS, CaseFamily
from tests.machines import EXTRAS, LAYOUTS, out_of_plane
from tests.mujoco_motion import STEP, with_inertia
from tests.mujoco_space import SpatialExcavator, about_y
from tests.validation.test_true_peak import equivalent

pytestmark = pytest.mark.slow

PIN_KEYS = ("force_x_kN", "force_y_kN", "force_z_kN", "moment_x_kNm", "moment_y_kNm", "moment_z_kNm")


def assert_real(oracle, pose, at_a_limit=True, least_use=1):
    """The pose's loads and pins are MuJoCo's to 1e-6, and its force brings a limit exactly to its end."""
    machine = oracle.m
    oracle.place(pose.lengths, pose.swing, pose.downhill)
    direction = pose.direction or 0
    in_plane = pose.resistance * np.array([math.cos(direction), math.sin(direction)])
    force = about_y(pose.swing) @ [*in_plane, pose.lateral]
    if at_a_limit and pose.limit not in ("zone", "reach", "no_load", "rated_force"):
        pressure = machine.hydraulics.holding_pressure if pose.level != "working" else None
        uses = oracle.uses(pose.slew, force, pressure)
        highest = max(uses.values())
        assert highest == np.inf if pose.limit == "own_weight" else least_use - 1e-6 <= highest <= 1 + 1e-6, (
            uses
        )
    pushes, near = oracle.solve(force), {"rel": 1e-6, "abs": 1e-6 * machine.mass}
    assert pose.cylinder_forces == pytest.approx(pushes, **near)
    assert pose.tip == pytest.approx(oracle.at("tip"), abs=1e-9)
    assert [*pose.force, *pose.moment] == pytest.approx(np.r_[oracle.reaction("platform")], **near)
    ours, theirs = pose_pins(pose), oracle.pins()
    assert ours.keys() == theirs.keys()
    for name, row in ours.items():
        assert [row.get(key, 0) for key in PIN_KEYS] == pytest.approx(theirs[name], **near), name
        assert row["force_kN"] == pytest.approx(np.linalg.norm(theirs[name][:3]), **near)


@pytest.mark.parametrize(("layout", "seed"), list(zip(LAYOUTS, itertools.count())))
def test_bearing_loads_limits_and_pins(layout, seed):
    machine, random = out_of_plane(layout, seed, **EXTRAS[seed % 5]), np.random.default_rng(seed)
    oracle, limits = SpatialExcavator(machine), set()
    for _ in range(12):
        lengths = stroke_lengths(machine, random.random(3))
        stance = np.array([[random.uniform(*swing_range(machine))], [random.uniform(0, math.tau)]])
        middle = math.degrees(
            sector_middle(machine, Chain(machine).posture(lengths[:, None], stance=stance))[0]
        )
        width = {"bucket": 180, "hammer": 10, "hook": 0}[machine.tool.kind]
        case = {
            "lengths": lengths,
            "direction_deg": middle + random.uniform(-width, width),
            "slew_deg": random.uniform(0, 360),
            "swing_deg": math.degrees(stance[0, 0]),
            "downhill_deg": math.degrees(stance[1, 0]),
        }
        side = {"side_angle_deg": random.uniform(-10, 10)} if width else {}
        for more in ({"lateral": "coupled", **side}, {"lateral": "none"}):
            pose = excasim.solve_pose(machine, **case, **more)
            assert_real(oracle, pose)
            limits.add(pose.limit)
        # The grid's coupled case is only ever scaled down, so it may keep clear of every limit.
        assert_real(oracle, excasim.solve_pose(machine, **case, lateral="coupled"), least_use=0)
        assert_real(oracle, excasim.solve_pose(machine, **case, **side, force=2e4), at_a_limit=False)
    assert len(limits) > 1


def random_cases(machine, loading, random, count=5000):
    lengths = stroke_lengths(machine, random.uniform(-0.1, 1.1, (3, count)).clip(0, 1))
    right, left = swing_range(machine)
    swing = random.uniform(right - 0.2, left + 0.2, count).clip(right, left)
    posture = Chain(machine).posture(lengths, stance=np.array([swing, random.uniform(0, math.tau, count)]))
    limits = Limits(machine, posture, random.uniform(0, math.tau, (count, 1)), loading)
    offsets, sides = corner_directions(limits, 0, random.uniform(-3, 3, (count, 1)).clip(-2, 2))
    sideways = random.normal(0, 0.15, (count, 1, 8)) * limits.takes_lateral
    more = within_sector(limits, random.uniform(-math.pi, math.pi, sideways.shape), sideways)
    sides = None if sides is None else np.concatenate([sides, more[1]], axis=-1)
    return solve_cases(limits, np.concatenate([offsets, more[0]], axis=-1), sides).loads


@pytest.mark.parametrize(
    ("layout", "seed", "features", "lateral", "level"),
    [
        ("backhoe", 1, {}, "coupled", "jam"),
        ("shovel", 2, {"swing": False}, "coupled", "digging"),
        ("on_supports", 3, {"slope": False}, "coupled", "digging"),
        ("off_centre", 4, {"swing": False, "offsets": False}, "bounded", None),
        ("backhoe_without_linkage", 5, EXTRAS[3], "coupled", None),
    ],
)
def test_no_random_case_exceeds_the_peak_and_the_peak_is_real(layout, seed, features, lateral, level):
    machine = out_of_plane(layout, seed, **features)
    loading, oracle = loading_at(machine, lateral, level), SpatialExcavator(machine)
    loads, search = random_cases(machine, loading, np.random.default_rng(seed)), PeakSearch(machine, loading)
    measures = (*PEAKS.values(), equivalent(1.5))
    search.maximise_all(measures)
    family, pool = CaseFamily(Configuration("base", machine, None, frozenset()), loading), search.pool
    for measure in measures:
        found = measure(pool.loads)
        assert measure(loads).max() <= found.max() + 1e-5 * abs(found.max())
        pose = family.case(pool.cases[found.argmax()]).pose
        assert pose.tilting_moment == pytest.approx(pool.loads.moment[found.argmax()], rel=1e-6)
        assert_real(oracle, pose, at_a_limit=loading.coupled)


def test_no_random_case_exceeds_a_pins_peak():
    machine = out_of_plane("backhoe", 2)
    configuration, loading = Configuration("base", machine, None, frozenset()), loading_at(machine, "coupled")
    peaks = list(_peaks_of(SizingProblem([configuration], []), CaseFamily(configuration, loading)))
    loads = random_cases(machine, replace(loading, with_pins=True), np.random.default_rng(0), 2000)
    oracle = SpatialExcavator(machine)
    of_ring = {peak.measure: peak.value for peak in peaks if peak.pin == "ring"}
    highest = {name: measure(loads).max() for name, measure in PEAKS.items()}
    highest |= {"forward_moment": loads.forward_moment.max(), "backward_moment": -loads.forward_moment.min()}
    for name, value in highest.items():
        assert value <= of_ring[name] + 1e-5 * abs(value), name
    for peak, highest in zip(peaks[: -len(of_ring)], loads.pins.max(axis=(0, 1, 2)), strict=True):
        assert highest <= peak.value * (1 + 1e-5), peak.pin
        unit = "kN" if peak.measure == "force" else "kNm"
        assert pose_pins(peak.case.pose)[peak.pin][f"{peak.measure}_{unit}"] == pytest.approx(
            peak.value, rel=1e-6
        )
        assert_real(oracle, peak.case.pose)


def test_a_cycle_on_a_slope():
    machine = with_inertia(out_of_plane("backhoe", 4))
    history = simulate(machine, truck_loading(machine).model_copy(update={"swing": 0.6, "downhill": 2.0}))
    oracle, expected, samples = SpatialExcavator(machine), [], np.arange(7, len(history.time), 20)
    for sample in samples:
        phase = slice(sample // SAMPLES * SAMPLES, (sample // SAMPLES + 1) * SAMPLES)
        path = CubicSpline(history.time[phase], np.vstack([history.lengths, history.slew])[:, phase].T)
        near, digging = path(history.time[sample] + np.array([-STEP, 0, STEP])), history.digging[sample]
        force, downhill = [digging.real, digging.imag, 0], 2.0 - history.slew[sample]
        expected.append(oracle.moving(near[:, :3], near[:, 3], 0.6, downhill, history.payload[sample], force))
    errors = np.abs(history.components[:, samples].T - expected).max(axis=0)
    assert (errors < 0.01 * np.abs(expected).max(axis=0)).all()
