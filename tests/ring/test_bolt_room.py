"""Bolts that are offered or typed must have room on their ring."""

import pytest

from excasim.cases import Loads
from excasim.ring import Ring, analyse_ring
from excasim.ring.bolt_room import thickest_bolt
from excasim.ring.criteria import remedies_for
from tests.support import write

RING = Ring(
    type="four_point_ball",
    gear="internal",
    pitch_diameter=1.24,
    element_diameter=0.035,
    outer_diameter=1.37,
    static_rating=2e7,
    outer_bolt_circle=1.32,
    outer_bolts=36,
    outer_hole="M20",
    inner_bolt_circle=1.16,
    inner_bolts=36,
    inner_hole="M20",
)


def remedy(use, **changes):
    """At this utilisation of the inner bolts. M20 has 166 kN, and 2.6 × 1.45 × 4 M/(36 × 1.16) ≤ 166/1.6."""
    moment = use * 166e3 / 1.6 / 2.6 / 1.45 * 36 * 1.16 / 4
    (text,) = remedies_for(analyse_ring(RING.model_copy(update=changes), Loads.of(moment=moment)))
    return text


def test_no_more_bolts_are_offered_than_the_closest_spacing_allows():
    """π × 1160/(3.8 × 20) = 47.95, and 36 × 1.3 = 46.8 but 36 × 1.32 = 47.5. Three rows take 3.0 d."""
    assert "47 outer and 47 inner bolts" in remedy(1.3)
    assert "inner bolts" not in remedy(1.32)
    assert "48 outer and 48 inner bolts" in remedy(1.32, type="three_row_roller")


def test_no_thicker_bolts_are_offered_than_fit():
    """M24 has 1.44 times the preload. M27 would stand π × 1160/36/27 = 3.75 d apart."""
    assert remedy(1.4) == "bolts of size M24"
    assert "no room" in remedy(1.5)
    assert "no room" in remedy(1.4, outer_diameter=1.355)
    assert remedy(1.4, outer_hole="M27") == "bolts of size M24 on the inner circle"


def test_the_nearest_edge_bounds_the_bolt():
    """The raceway starts at 1205 and 1275 mm. The roots of 91 teeth of module 12 lie at 1122 mm."""
    assert thickest_bolt(RING, "outer", 1.32) == pytest.approx(0.045 / 1.5)
    assert thickest_bolt(RING, "inner", 1.16) == pytest.approx(0.045 / 1.5)
    geared = RING.model_copy(update={"module": 0.012, "teeth": 91})
    assert thickest_bolt(geared, "inner", 1.16) == pytest.approx(0.038 / 1.5)


@pytest.mark.slow
def test_typed_bolts_that_stand_too_close_are_a_doubt(run):
    """π × 1880/(3.8 × 27) = 57.6, though ISB's own 72 bolts stand 3.04 d apart."""
    check = "ring check --axial 100 --moment 200 --torque 10 --json --ring"
    assert run(f"{check} ZR1.50.1997.400").json["verdict"] == "pass"
    assert run(f"{check} ZR1.50.1997.400 --inner-bolts 57").json["verdict"] == "pass"
    crowded = f"{check} ZR1.50.1997.400 --inner-bolts 58"
    result = run(crowded).json
    assert result["verdict"] == "provisional"
    assert "closest spacing allows 57" in " ".join(result["doubts"])
    write("c.yaml", "confirm: [bolt spacing]")
    assert run(f"{crowded} --channels c.yaml").json["verdict"] == "pass"
