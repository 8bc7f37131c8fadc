"""The bolts of both circles by hand: 80 M20 (166 kN) on 2.5 m, and 100 M24 (239 kN) on 1.6 m."""

import pytest

from excasim.ring import Loads, Settings, analyse_ring
from excasim.ring.curves import MakerCurves
from excasim.ring.strength.bolts import bolt_circle, curve_replaces_formula, friction_grip
from tests.ring.rings import ring

CURVE = MakerCurves(bolts=((0, 1000e3), (4000e3, 3000e3)))  # M = 1000 kN·m + 0.5 m × Fa


@pytest.mark.parametrize(
    ("level", "factor", "scatter"), [("working", 1.45, 1.6), ("digging", 1, 1.6), ("jam", 1, 1)]
)
@pytest.mark.parametrize(
    ("axial", "shares"), [(400e3, (15e3, 21e3)), (-400e3, (25e3, 29e3)), (4000e3, (-30e3, -15e3))]
)
def test_forces_and_uses(level, factor, scatter, axial, shares):
    """Of 1000 kN·m the worst outer bolt takes 4 × 1000/(80 × 2.5) = 20 kN, and the worst inner one 25 kN."""
    analysis = analyse_ring(ring(), Loads.of([9000e3, axial], 0, [0, 1000e3], level=["working", level]))
    for forces, share, preload in zip(analysis.bolts, shares, (166e3, 239e3), strict=True):
        clamp, outcome = 2.6 * factor * max(share, 0), analysis.check.outcome(f"{forces.side}_bolts")
        assert (forces.share, forces.clamp, forces.allowed) == pytest.approx(
            (share, clamp, preload / scatter)
        )
        assert (forces.case, forces.level) == (1, level)
        assert (outcome.use, outcome.estimated) == (pytest.approx(clamp * scatter / preload), False)


@pytest.mark.parametrize(
    ("lacking", "shown"),
    [({"outer_bolts": None}, 1), ({"outer_bolt_circle": None}, 1), ({"outer_hole": "3"}, 2)],
)
def test_a_circle_without_its_data_is_not_checked_but_the_other_is(lacking, shown):
    analysis = analyse_ring(ring(**lacking), Loads.of(moment=100e3, torque=1e3))
    assert (analysis.check.outcome("outer_bolts").use, analysis.check.verdict) == (None, "provisional")
    assert (len(analysis.bolts), analysis.bolts[-1].share) == (shown, pytest.approx(2500))
    assert friction_grip(analysis.ring) is None


def test_a_preload_stands_in_for_an_unknown_bolt():
    unknown = ring(outer_hole=None)
    assert bolt_circle(unknown, "outer").reason == "no hole size given"
    bolt = bolt_circle(unknown, "outer", Settings(bolt_preload=80e3, bolt_grade="8.8")).bolt
    assert (bolt.allowed, bolt.torque, bolt.grade) == (pytest.approx(50e3), 0, "8.8")


@pytest.mark.parametrize(
    ("axial", "changes", "use"),
    [
        (400e3, {}, 0.4),
        (-400e3, {}, 0.6 + 0.4 * 2.5 / 4),
        (-400e3, {"outer_bolt_circle": 1.8}, 0.6 + 0.4 * 2 / 4),
        (-400e3, {"outer_bolt_circle": None, "outer_diameter": 3}, 0.6 + 0.4 * 3 / 4),
    ],
)
def test_a_makers_bolt_curve(axial, changes, use):
    """Under 600 kN·m. A lifting force counts as the moment Fa D/4, with the largest D that may apply."""
    check = analyse_ring(ring(curves=CURVE, **changes), Loads.of(axial, 0, 600e3)).check
    assert (check.outcome("bolt_curve").use, check.outcome("bolt_curve").estimated) == (
        pytest.approx(1.45 * use),
        False,
    )


@pytest.mark.parametrize(
    ("settings", "criterion", "grip"),
    [
        ({}, "bolt_curve", 900e3),
        ({"bolt_grade": "10.9"}, "bolt_curve", 900e3),
        ({"bolt_grade": "8.8"}, "outer_bolts", 830e3 * 600 / 830),
        ({"bolt_preload": 80e3}, "outer_bolts", 400e3),
    ],
)
def test_a_makers_figures_hold_only_for_the_makers_bolts(settings, criterion, grip):
    """The estimated grip is that of the weaker joint: 0.1 × 80 × 166/1.6 = 830 kN at grade 10.9."""
    listed, settings = ring(curves=CURVE, friction_grip=900e3), Settings(**settings)
    assert analyse_ring(listed, Loads.of(moment=100e3), settings).check.outcome(criterion).status == "pass"
    assert friction_grip(listed, settings) == pytest.approx(grip)
    assert (friction_grip(listed), friction_grip(ring())) == pytest.approx((900e3, 830e3))


def test_a_raceway_curve_alone_leaves_the_bolts_to_the_formula():
    curves = MakerCurves(raceway=CURVE.bolts, factors=[{"a": 1, "b": 0, "c": 1}])
    assert not curve_replaces_formula(ring(curves=curves), Settings())


@pytest.mark.parametrize(
    ("settings", "factor"),
    [
        ({"bolt_grade": "8.8"}, 1.65),
        ({"bolt_grade": "SAE5"}, 1.65),
        ({"bolt_grade": "12.9"}, 830 / 970),
        ({"bolt_grade": "8.8", "bolt_preload": 100e3}, 2.39),
        ({"bolt_grade": "12.9", "bolt_preload": 330e3}, 0.8),
    ],
)
def test_a_grade_takes_the_worse_of_its_preload_and_inas_factor(settings, factor):
    """The factor is on the use of grade 10.9, whose M24 has 239 kN. Proof stresses are 830 and 970 MPa."""
    analysis = analyse_ring(ring(), Loads.of(moment=1000e3), Settings(**settings))
    use, inner = factor * 2.6 * 1.45 * 25 / (239 / 1.6), analysis.bolts[1]
    assert (analysis.check.outcome("inner_bolts").use, inner.clamp / inner.allowed) == pytest.approx(
        (use, use)
    )
