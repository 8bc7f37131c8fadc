"""A ring's neighbours on a machine."""

import pytest

from excasim.cases import Loads
from excasim.sizing.judging import check_on_machine
from excasim.sizing.neighbours import searched_neighbours
from tests.ring.rings import ring
from tests.sizing.test_judging import GEARBOX, assessed, job_of, machine, with_cases

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.mark.parametrize(("rated_torque", "mass"), [(10.7e3, 200), (10.6e3, 300)])
def test_a_stronger_ring_does_not_overload_the_gearbox(rated_torque, mass):
    """50 kN·m at the ring is 10.625 kN·m at a pinion of 17 teeth if the ring has 80, and 8.5 if it has 100."""
    rings = [
        ring(designation="a", mass=100, teeth=100, static_rating=1e6),
        ring(designation="b", mass=200),
        ring(designation="c", mass=300, teeth=100),
    ]
    driven = machine(torque=50e3, gearbox=GEARBOX | {"rated_torque": rated_torque})
    found = with_cases(assessed(job_of(driven, rings=rings)), Loads.of(1e3))
    judgement, found = check_on_machine(found, rings[0])
    assert searched_neighbours(found, judgement.analysis).heavier.ring.mass == mass
