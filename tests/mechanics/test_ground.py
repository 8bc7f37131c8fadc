"""The ground's reactions, against hand calculations for a rigid body on springs that cannot pull."""

import numpy as np
import pytest

from excasim.mechanics.ground import pressing_forces, support_reactions

#: Front left, rear left, rear right and front right, 4 m long and 2 m wide.
CORNERS = np.array([[2.0, 0, -1], [-2, 0, -1], [-2, 0, 1], [2, 0, 1]])


@pytest.mark.parametrize(
    ("x", "z", "expected"),
    [
        (0.4, 0.1, [110, 70, 90, 130]),  # 400/4 × (1 ± 0.4/2 ± 0.1/1)
        (1.6, 0.6, [80, 0, 40, 280]),  # the rear left lifts, and the lever rule gives the other three
        (2.0, 0.5, [100, 0, 0, 300]),  # on the front tipping line
        (2.0, 1.0, [0, 0, 0, 400]),  # on one corner
        (2.2, 0.0, [210, -10, -10, 210]),  # beyond the line, 400 × 0.2/4 must hold the rear down
    ],
)
def test_the_pressing_forces_under_400_newtons(x, z, expected):
    force = np.array([0, 400.0, 0])
    assert pressing_forces(CORNERS, force, np.cross([x, 0, z], force)) == pytest.approx(expected, abs=1e-6)


def test_friction_takes_the_force_along_the_ground_and_the_torque():
    """On equal shares, k = 120/(2² + 1² + 1²) = 20. The front left takes (40 − 20 × 1, −20 × 2)/4, and 20/4."""
    forces, moments = support_reactions(CORNERS, np.array([40.0, 400, 0]), np.array([0, 120.0, 0]), patch=1)
    assert forces == pytest.approx(np.array([[5, 100, -10], [5, 100, 10], [15, 100, 10], [15, 100, -10]]))
    assert moments == pytest.approx(np.tile([0, 5, 0], (4, 1)))


def test_a_support_that_has_lifted_takes_no_friction():
    force = np.array([40.0, 400, 30])
    moment = np.cross(CORNERS[3], force) + np.array([0, 7, 0])
    forces, moments = support_reactions(CORNERS, force, moment, patch=0.2)
    assert np.c_[forces, moments] == pytest.approx(np.outer([0, 0, 0, 1], [40, 400, 30, 0, 7, 0]), abs=1e-6)
