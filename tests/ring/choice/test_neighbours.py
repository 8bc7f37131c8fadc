"""The lighter and the stronger ring that are shown beside a given one."""

import pytest

from excasim.cases import Loads
from excasim.ring import analyse_ring, select_ring
from excasim.ring.choice.neighbours import neighbours_of
from tests.ring.rings import ring

#: The raceway needs a static rating of 1.45 × 4.4 × 1000/2 = 3190 kN. The outer bolts govern over the inner ones,
#: with 2.6 × 1.45 × 4 × 1000/(80 × 2.5) ÷ (166/1.6) = 73 %.
LOADS = Loads.of(moment=1000e3)


def used(use, mass, **changes):
    """A ring whose raceway has this utilisation."""
    usual = {"designation": f"R{mass}", "mass": mass, "static_rating": 3190e3 / use, "gear": "internal"}
    return ring(**usual | changes)


def masses(subject, *others, chosen=False):
    rings = [subject, *others]
    selection = select_ring(rings, LOADS, advice=False) if chosen else None
    found = neighbours_of(analyse_ring(subject, LOADS), rings, selection)
    return [check and check.ring.mass for check in found]


@pytest.mark.parametrize("chosen", [False, True])
@pytest.mark.parametrize(
    "flaw",
    [
        {"outer_bolts": 79},
        {"gear": "external"},
        {"outer_diameter": 2.95},
        {"outer_hole": None},
        {"use": 0.94},
    ],
)
def test_a_stronger_ring_is_alike_and_has_no_weaker_bolts(flaw, chosen):
    """The subject is 2/0.85 = 2.353 m wide, so a like one is at most 2.941 m."""
    rings = used(0.95, 500), used(**{"use": 0.5, "mass": 510} | flaw), used(0.92, 600)
    assert masses(*rings, chosen=chosen) == [None, 600]


def test_a_stronger_ring_has_no_weaker_raceway_where_the_bolts_govern():
    assert masses(used(0.5, 500), used(0.51, 510, outer_bolts=90), used(0.5, 520, outer_bolts=90))[1] == 520


@pytest.mark.parametrize("chosen", [False, True])
def test_a_lighter_ring_is_a_near_miss(chosen):
    rings = used(0.9, 500), used(3.57, 490), used(1.26, 480), used(1.24, 470), used(1.1, 460)
    assert masses(*rings, chosen=chosen) == [470, None]


def test_both_neighbours_of_a_failing_ring_pass():
    """It may grow to 1.25 √1.5 × 2.353 = 3.60 m."""
    lighter = used(1.1, 490), used(0.9, 480)
    assert masses(used(1.5, 500), *lighter, used(1.01, 510), used(0.99, 520, outer_diameter=3.5)) == [
        480,
        520,
    ]


def test_a_named_rings_series_goes_before_other_makers():
    other = used(0.5, 510, maker="B")
    assert masses(used(0.9, 500), other, used(0.5, 600))[1] == 600
    assert masses(used(0.9, 500), other)[1] == 510
