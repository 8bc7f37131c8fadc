"""Work that is shared or left out to save time must not change a result."""

from dataclasses import replace

import numpy as np
import pytest

from excasim.cases import Loads
from excasim.collective import Collective, Operation, SignedLoads
from excasim.ring import Ring, Settings
from excasim.ring.elements.fatigue import fatigue_load_bounds, fatigue_loads
from excasim.ring.elements.geometry import Geometry, InternalGeometry, assumed_count
from excasim.ring.strength.counting import first_alike
from excasim.ring.strength.service_life import life_of, services_of
from excasim.ring.strength.teeth import work_torque
from excasim.ring.types import FACTORS


def history(axial=1e5, radial=1e4, moment=2e5, heading=1.0, slew=1.0):
    steps = np.array([1.0, 2.0, 3.0])
    return Operation(
        loads=Loads.of(axial * steps, radial * steps, moment * steps),
        shares=steps,
        speed=0.1,
        signs=SignedLoads(2e5 * heading * steps + 0j, 0 * steps, slew * steps),
        duration=20.0,
    )


def test_operations_with_the_same_history_share_one_key():
    first = history()
    assert first_alike(first) is first_alike(replace(history(), name="other", time_share=0.5))


@pytest.mark.parametrize(
    "other",
    [
        *(history(**{key: -1.0}) for key in ("axial", "heading", "slew")),
        *(history(**{key: 1.0}) for key in ("radial", "moment")),
        replace(history(), shares=np.ones(3)),
        replace(history(), duration=10.0),
        replace(history(), cycle_starts=np.array([0, 2])),
    ],
)
def test_any_difference_in_the_history_gives_another_key(other):
    first = history()
    assert first_alike(first) is not first_alike(other)


@pytest.mark.parametrize("kind", FACTORS)
def test_no_fatigue_load_comes_near_its_bound(kind):
    random = np.random.default_rng(0)
    for _ in range(12):
        pitch = random.uniform(0.2, 4)
        element = pitch / random.uniform(8, 100)
        count = max(2 * int(assumed_count(pitch, element) * random.choice([0.5, 0.25, 0.05])), 6)
        conformity = random.choice([0.501, 0.52, 0.9])
        geometry = Geometry(kind, pitch, element, count, conformity, roller_length=0.85 * element)
        size = 5e7 * count * element**2 * 10 ** random.uniform(-3, 0.7, 60)  # up to several static ratings
        axial, radial, moment = size * random.dirichlet([0.5] * 3, 60).T
        loads = Loads.of(axial * random.choice([-1, 1], 60), radial / 2.3, moment * pitch / 4.4)
        assert np.all(1.05 * fatigue_loads(geometry, loads) < fatigue_load_bounds(geometry, loads))


@pytest.mark.parametrize(
    "inside",
    [InternalGeometry(), InternalGeometry(clearance=-2e-4), InternalGeometry(contact_angle="85 deg")],
)
@pytest.mark.parametrize("rival", [Loads.of(axial=90e3), Loads.of(radial=25e3), Loads.of(axial=40e3)])
@pytest.mark.parametrize("speed", [0.1, 0.15])
def test_the_alternative_with_the_shortest_life_counts(inside, rival, speed):
    """By its size, the moment always looks worse than a rival of the same speed."""
    ring = Ring(type="four_point_ball", pitch_diameter=1.1, element_diameter=0.03, dynamic_rating=400e3)
    settings = Settings(life_method="elements", inside=inside)
    tilted = Operation(name="work", time_share=0.5, loads=Loads.of(moment=25e3), shares=[1], speed=0.1)
    alternatives = tilted, replace(tilted, loads=rival, speed=speed)
    (service,) = services_of(
        ring, Collective((*alternatives, replace(tilted, name="rest", speed=0))), settings
    )
    shortest = min(life_of(ring, each, settings).time for each in alternatives)
    assert life_of(ring, service, settings).time == pytest.approx(2 * shortest)


def test_rings_of_other_friction_do_not_share_their_torque():
    """T + μ Fa Dpw/2 + the seals' drag, with T = 1 kN·m and Fa = 100 kN."""
    driving = Loads.of(axial=100e3, torque=1e3)
    collective = Collective((Operation(loads=driving, shares=[1], speed=0.1, driving=driving),))
    for kind, pitch, torque in (
        ("four_point_ball", 1.0, 1000 + 250 + 105),
        ("four_point_ball", 2.0, 1000 + 500 + 420),
        ("crossed_roller", 2.0, 1000 + 500),
    ):
        ring = Ring(type=kind, pitch_diameter=pitch)
        assert work_torque(ring, Settings(friction=0.005), collective) == pytest.approx(torque)
