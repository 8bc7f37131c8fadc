"""The order in which rings are chosen, and which others are shown."""

import pytest

from excasim.collective import RingLoads
from excasim.errors import InputError
from excasim.ring import Loads, Settings, read_catalogue, select_ring
from excasim.ring.check import quick_check
from tests.ring.rings import ring

#: With fs = 1.45 this needs a static rating of 2900 kN, and a tenth of the teeth's strength.
LOADS = Loads.of(2000e3, torque=10e3)


def rated(name, mass, rating=5800, **more):
    return ring(designation=name, mass=mass, static_rating=rating and rating * 1e3, **more)


def names(checks):
    return [check.ring.designation for check in checks]


def test_the_lightest_that_passes_with_three_on_each_side():
    rings = [rated(str(mass), mass, 29 * mass) for mass in range(160, 50, -10)]
    selection = select_ring(rings, LOADS)
    assert names(selection.shown) == ["100", "110", "120", "130", "90", "80", "70"]
    assert (selection.subject, selection.considered) == (selection.selected, 11)
    assert selection.selected.outcome("comparative").use == pytest.approx(4000 / 2900)
    assert names(select_ring(rings, LOADS, neighbours=0).shown) == ["100"]


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        pytest.param(rated("a", 900), rated("b", 100, outer_hole=None), id="fully checked"),
        pytest.param(
            rated("a", 900, outer_hole=None), rated("b", 100, outer_hole=None, teeth=None), id="fewer gaps"
        ),
        pytest.param(rated("a", 100, 3000), rated("b", 101), id="lighter"),
        pytest.param(rated("a", 900, 3000), rated("b", None), id="known mass"),
        pytest.param(
            rated("a", None, 3000, outer_diameter=2.6), rated("b", None, outer_diameter=2.7), id="smaller"
        ),
        pytest.param(rated("a", 100, 3001), rated("b", 100, 3000), id="more margin"),
        pytest.param(
            rated("a", 100, 3400, tooth_force_max=13e3),
            rated("b", 100, None, tooth_force_max=13e3, element_diameter=0.04),
            id="rated by its maker",
        ),
        pytest.param(
            rated("a", 100, 5000, tooth_force_max=13e3),
            rated("b", 100, 4000, tooth_force_max=13e3),
            id="stronger raceway",
        ),
    ],
)
def test_which_of_two_rings_wins(better, worse):
    for rings in [better, worse], [worse, better]:
        assert names(select_ring(rings, LOADS, neighbours=0, advice=False).shown) == ["a"]


def test_lighter_rings_that_lack_data_or_fail_are_shown_apart():
    rings = [
        rated("chosen", 100),
        rated("fails at the same mass", 100, 2000),
        rated("lacks holes at the same mass", 100, outer_hole=None),
        rated("lacks holes", 80, outer_hole=None),
        rated("lightest that lacks holes", 70, outer_hole=None),
        rated("fails badly", 60, 1000),
        rated("just fails", 60, 2800),
        rated("has no rating", 50, None),
    ]
    selection = select_ring(rings, LOADS)
    assert names([selection.selected, selection.lighter_provisional]) == [
        "chosen",
        "lightest that lacks holes",
    ]
    assert names(selection.runners_up) == ["lacks holes", "lacks holes at the same mass"]
    assert names(selection.rejected) == ["just fails", "fails badly"]
    assert select_ring(rings[:3], LOADS).lighter_provisional is None


@pytest.mark.parametrize(("neighbours", "closest"), [(0, ["close"]), (3, ["close", "far", "unrated"])])
def test_where_none_fits_the_closest_are_shown(neighbours, closest):
    rings = [rated("unrated", 10, None), rated("far", 20, 1000), rated("close", 30, 2800)]
    selection = select_ring(rings, LOADS, neighbours=neighbours)
    assert (selection.selected, names(selection.rejected)) == (None, closest)


def test_the_settings_reach_the_choice():
    rings = [rated("light", 100, 3000), rated("heavy", 200)]
    assert select_ring(rings, LOADS, Settings(fs=1.6)).selected.ring.designation == "heavy"
    with pytest.raises(InputError, match="empty"):
        select_ring([], LOADS)


@pytest.mark.slow
def test_where_none_fits_the_closest_are_those_that_checking_every_ring_finds():
    """The case with the largest moment is not the worst for every ring, so it alone would rank them wrongly."""
    rings, loads = read_catalogue(), Loads.of(axial=[0, 9e7, 0], radial=[0, 0, 2e7], moment=[6e7, 0, 0])
    checks = sorted(
        (quick_check(each, RingLoads(loads), Settings()) for each in rings), key=lambda check: check.use
    )
    closest = select_ring(rings, loads, neighbours=5, advice=False).rejected
    assert [check.use for check in closest] == [check.use for check in checks if check.verdict == "fail"][:5]
