"""The sweep against an independent MuJoCo model, on generated machines."""

import itertools

import numpy as np
import pytest

import excasim
from tests.machines import LAYOUTS, generated
from tests.mujoco_model import Excavator

SLEWS = [0, 35, 90, 200]


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("seed", "lateral"), [(1, "bounded"), (2, "published")])
def test_sweep_matches_mujoco(layout, seed, lateral):
    machine = generated(layout, seed)
    oracle, expected = Excavator(machine), []
    for lengths in itertools.product(*(np.linspace(c.retracted, c.extended, 3) for c in machine.drives)):
        oracle.assemble(lengths)
        expected.append(oracle.spectrum(np.radians(SLEWS), np.arange(7) * 2 * np.pi / 7, lateral))

    s = excasim.sweep(machine, positions=3, directions=7, slew_deg=SLEWS, lateral=lateral)
    found = np.column_stack([*s.tip, s.resistance, s.lateral, s.axial, s.radial, s.moment, s.slew_torque])
    np.testing.assert_allclose(found, np.vstack(expected), rtol=1e-6, atol=1e-6)
    if layout in ("tips_empty", "weak_boom"):
        assert 0 < s.limit_counts["own_weight"] == np.count_nonzero(np.vstack(expected)[:, 2] == 0) < len(s)


@pytest.mark.parametrize("fill", ["full", "empty"])
def test_chosen_fill_without_lateral_force(fill):
    machine = generated("shovel_with_linkage", 3).changed("bucket", fill=fill)
    oracle = Excavator(machine)
    lengths = [0.3 * c.retracted + 0.7 * c.extended for c in machine.drives]
    oracle.assemble(lengths)
    (expected,) = oracle.spectrum([0.4], np.array([2.0]), "none")
    pose = excasim.solve_pose(machine, lengths, np.degrees(2.0), np.degrees(0.4), "none")
    loads = pose.axial, pose.radial, pose.tilting_moment, pose.slew_torque
    assert [*pose.joints["Ow"], pose.resistance, pose.lateral, *loads] == pytest.approx(expected, rel=1e-6)
    assert pose.joint_angles == pytest.approx(oracle.data.qpos[1:4])
    assert pose.lever_arms == pytest.approx(np.abs(np.diag(oracle.length_jacobian() @ oracle.free_motions())))
