"""Rings as the makers of robot bearings describe them."""

import pytest

from tests.support import assert_refused, write

LOADS = "--axial 6 --radial 0.4 --moment 0.7 --json"
CATALOGUE = """designation,type,gear,pitch_diameter,static_rating,mass,outer_bolt_circle,outer_bolts,outer_hole,\
inner_bolt_circle,inner_bolts,inner_hole
geared,crossed_roller,external,300,400,5,340,12,M8,260,12,M8
plain,crossed_roller,none,300,400,6,340,12,M8,260,12,M8
"""


@pytest.mark.parametrize(("torque", "verdict"), [("", "pass"), ("--torque 1", "provisional")])
def test_a_ring_without_teeth_needs_no_torque_and_carries_none(run, torque, verdict):
    result = run(f"ring select {LOADS} {torque} --gear none --catalogue", write("c.csv", CATALOGUE))
    assert (result.json["selected"]["designation"], result.json["verdict"], result.err) == (
        "plain",
        verdict,
        "",
    )


def test_geared_rings_stand_in_with_a_warning(run):
    result = run(f"ring select {LOADS} --gear none")
    assert (result.json["verdict"], result.json["selected"]["gear"]) == ("pass", "none")
    assert "teeth unused" in result.err


@pytest.mark.slow
def test_the_teeth_of_a_named_ring_can_be_left_out(run):
    result = run(f"ring check {LOADS} --ring RKS.062.20.1094 --gear none").json
    assert (result["verdict"], result["warnings"]) == ("pass", [])
    assert not [name for name in result["criteria"] if "tooth" in name or "gear" in name]


def test_a_ring_without_teeth_can_be_specified(run):
    rows = run(f"ring specify {LOADS} --gear none --pitch-diameter 500").json["specification"]
    assert {(row["verdict"], row["module_mm"]) for row in rows} == {("pass", None)}


@pytest.mark.slow
def test_no_gear_with_a_module_is_refused(run):
    assert_refused(
        run(f"ring check {LOADS} --pitch-diameter 300 --gear none --module 3"), "--module", "no teeth"
    )


RADIAL = "ring check --pitch-diameter 300 --radial-static-rating 160 --radial-dynamic-rating 70 --json"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("axial", "dynamic"), [(6, 5 + 0.45 * 6), (-7.4, 5 + 0.45 * 7.4), (7.6, 0.67 * 12.6), (40, 0.67 * 45)]
)
def test_radial_ratings_follow_the_makers_formulas(run, axial, dynamic):
    """Fr + 2 M/Dpw is 1 + 2 × 0.6/0.3 = 5 kN, so X and Y change at an axial force of 7.5 kN."""
    result = run(f"{RADIAL} --type crossed_roller --axial {axial} --radial 1 --moment 0.6").json
    static = 5 + 0.44 * abs(axial)
    assert result["static_safety"] == pytest.approx(160 / static)
    assert result["criteria"]["limit_curve"]["use"] == pytest.approx(1.45 * static / 160)
    assert result["life_revolutions"] == pytest.approx((70 / dynamic) ** (10 / 3) * 1e6)
    assert f"160/{static:.3g} kN" in " ".join(result["notes"])
    assert f"70/{dynamic:.3g} kN" in " ".join(result["notes"])


@pytest.mark.parametrize("ring", ["--type crossed_roller --static-rating 100", "--static-rating 100", ""])
def test_a_radial_rating_that_cannot_count_is_named(run, ring):
    result = run(f"{RADIAL} {ring} --axial 10").json
    assert result["static_safety"] == (10 if ring else None)
    assert "radial static rating is not used" in " ".join(result["warnings"])
