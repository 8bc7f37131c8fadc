"""The life by the elements' loads."""

import numpy as np
import pytest

from excasim.ring import Duty, Loads, Settings, analyse_ring
from excasim.ring.elements import equilibrium
from excasim.ring.elements.fatigue import fatigue_loads, grouped_fatigue_loads
from excasim.ring.elements.geometry import Geometry
from excasim.ring.strength.life import mean_load
from excasim.ring.types import FACTORS
from tests.ring.rings import ring

BY_ELEMENTS = Settings(life_method="elements", life=1.0)
DUTY = Duty(Loads.of(100e3, 10e3, 200e3), np.ones(1), 0.2)


def geometry(kind="four_point_ball", **more):
    return Geometry(kind, 1.2, 0.03, 100, roller_length=0.025, **more)


@pytest.mark.parametrize("kind", FACTORS)
def test_a_light_axial_force_is_its_own_fatigue_load(kind):
    """Also on two rows, whose rating is already that of both."""
    assert fatigue_loads(geometry(kind), Loads.of([100.0, -100])) == pytest.approx([100, 100], rel=2e-3)


def test_a_light_moment_by_hand():
    """Each diagonal has Q = Qmax cos^1.5 ψ on half of the circle, with Qmax = 4.37 M/(Z Dpw sin α).

    The mean of cos⁵ ψ over the whole circle is 8/(15 π). So P = 4.37 M/Dpw × (2 × 8/(15 π))^0.3.
    """
    expected = 4.37 * 100 / 1.2 * (16 / (15 * np.pi)) ** 0.3
    assert fatigue_loads(geometry(), Loads.of(moment=100.0)) == pytest.approx([expected], rel=2e-3)


def test_the_worse_sense_of_the_radial_force_counts():
    """Turning the ring over changes the signs of Fa and of Fr against M, and nothing else."""
    pressed, lifted = fatigue_loads(geometry(), Loads.of([200e3, -200e3], 100e3, 150e3))
    assert pressed == pytest.approx(lifted)


@pytest.mark.slow
@pytest.mark.parametrize("clearance", [-0.05e-3, 0, 0.3e-3])
@pytest.mark.parametrize("kind", ["four_point_ball", "crossed_roller"])
def test_grouping_keeps_the_mean_load(kind, clearance):
    random = np.random.default_rng(0)
    loads = Loads.of(*random.normal([[150e3], [0], [100e3]], [[80e3], [15e3], [100e3]], (3, 1000)))
    loads = loads.times(np.where(np.arange(1000) < 20, 0, 1))
    shares, inside = random.dirichlet(np.ones(1000)), geometry(kind, clearance=clearance)
    whole = mean_load(fatigue_loads(inside, loads), shares, 3)
    assert mean_load(grouped_fatigue_loads(inside, loads, shares), shares, 3) == pytest.approx(
        whole, rel=1e-3
    )


def test_without_the_elements_the_life_is_not_checked():
    analysis = analyse_ring(ring(), DUTY.loads, BY_ELEMENTS, [DUTY])
    assert (analysis.life.time, analysis.check.outcome("life").reason) == (None, "no element diameter given")
    assert analysis.other_life.time > 0


def test_a_case_that_does_not_converge_is_reported(monkeypatch):
    monkeypatch.setattr(equilibrium, "MAX_STEPS", 1)
    outcome = analyse_ring(ring(element_diameter=0.04), DUTY.loads, BY_ELEMENTS, [DUTY]).check.outcome("life")
    assert (outcome.use, outcome.reason) == (None, "1 load cases did not converge")
