"""Where a jam governs, the summary says what that means, and what digging alone would need."""

import pytest

import excasim
from tests.machines import save, tree
from tests.support import write

pytestmark = [
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
    pytest.mark.usefixtures("in_an_empty_folder"),
]

RINGS = "designation,type,gear,pitch_diameter,static_rating,mass\n" + "".join(
    f"R{rating},four_point_ball,internal,1000,{rating},{rating / 10}\n" for rating in range(1000, 4000, 50)
)


def sized(cap=None, fs=1, **more):
    """Without a factor on digging, the jam is the harder level."""
    data = tree("backhoe-12t")
    data["tool"] = {"rated_force": "30 kN"}
    data["ground"] = data.get("ground", {}) | ({"max_resistance": f"{cap} kN"} if cap else {})
    grid = {"peak": "grid", "positions": 4, "directions": 8}
    return excasim.size(save(data, "m.yaml"), catalogue=write("rings.csv", RINGS), fs=fs, **grid, **more)


def words(result):
    return " ".join(str(result).split())


@pytest.mark.slow
def test_the_ring_for_digging_alone_is_that_of_a_machine_whose_jam_is_capped_at_the_rated_force():
    free, capped = sized(), sized(cap=30)
    assert capped.ring.mass < free.ring.mass
    assert "the most that the machine withstands; to cap it, give ground.max_resistance" in words(free)
    for result in (free, sized(ring="R1000")):
        assert f"would need {capped.ring.designation} (" in words(result)


@pytest.mark.slow
def test_a_cap_that_the_file_has_is_named():
    assert "up to the file's ground.max_resistance" in words(sized(cap=40))


@pytest.mark.slow
def test_nothing_is_said_where_digging_governs():
    assert "A jam governs" not in words(sized(fs=2))
