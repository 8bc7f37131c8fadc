"""What a ring's analysis says of its teeth and its friction."""

import math

import numpy as np
import pytest

from excasim.ring import Duty, Loads, Settings, analyse_ring
from tests.ring.rings import ring


def duty(axial=1000e3, shares=(1,), speed=0.5, **more):
    return Duty(Loads.of(axial), np.array(shares), speed, **more)


@pytest.mark.parametrize(("drives", "use", "verdict"), [(1, 2.4, "fail"), (2, 1.2, "fail"), (3, 0.8, "pass")])
def test_the_teeth_decide_too(drives, use, verdict):
    """240 kN·m on a radius of 0.8 m is 300 kN, and the teeth take 125 kN at each pinion."""
    check = analyse_ring(ring(), Loads.of(400e3, torque=[1e3, 240e3]), Settings(drives=drives)).check
    assert (check.governing.name, check.governing.case, check.verdict) == ("tooth_force", 1, verdict)
    assert (check.use, check.static_use) == pytest.approx((use, 0.1))


@pytest.mark.parametrize(
    ("given", "in_case", "driving", "torque", "case"),
    [
        (None, 0, None, None, None),
        (0, 0, None, 0, None),
        (None, 0.5, None, 0.5, 0),
        (50e3, 50e3, None, 50e3, None),
        (50e3, 60e3, None, 60e3, 0),
        (None, 0, [40e3, -30e3], 46.42e3, None),
        (10e3, 20e3, [20e3, -60e3], 53.58e3, None),
        (10e3, 70e3, [40e3, -30e3], 70e3, 0),
    ],
)
def test_the_torque_on_the_teeth(given, in_case, driving, torque, case):
    """Friction is 6 kN·m and the seals' drag 0.42. They add to a driving torque, and help a braking one."""
    work = driving and Loads(np.full(2, 1000e3), np.zeros(2), np.zeros(2), np.array(driving))
    duties = [duty(), duty(driving=work and Loads.of()), duty(driving=work)]
    analysis = analyse_ring(ring(), Loads.of(torque=[in_case, 0]), Settings(torque=given), duties)
    outcome = analysis.check.outcome("tooth_force")
    assert (analysis.torque, outcome.use, outcome.case) == pytest.approx(
        (torque, torque and torque / 100e3, case)
    )


@pytest.mark.parametrize("lacking", ["module", "teeth", "tooth_force_max"])
def test_teeth_without_their_data_are_not_checked(lacking):
    check = analyse_ring(ring(**{lacking: None}), Loads.of(torque=1e3)).check
    assert (check.outcome("tooth_force").use, check.verdict, check.use) == (None, "provisional", 0)


def test_gear_stresses_are_advice_against_the_allowed_stresses():
    """The default steel allows 1466.25 MPa at the root and 1122 MPa on the flank."""
    analysis = analyse_ring(ring(gear="external", face_width=0.02), Loads.of(torque=90e3))
    root, flank = (analysis.check.outcome(name) for name in ("gear_bending", "gear_contact"))
    assert (root.use, flank.use) == pytest.approx(
        (analysis.gear.bending / 1466.25e6, analysis.gear.contact / 1122e6)
    )
    assert (flank.status, flank.estimated, analysis.check.verdict) == ("fail", True, "pass")


@pytest.mark.parametrize(
    ("kind", "settings", "coefficient", "seal", "efficiency"),
    [
        ("four_point_ball", {}, 0.006, 420, 0.9),
        ("double_row_ball", {}, 0.004, 420, 0.9),
        ("crossed_roller", {}, 0.004, None, 0.9),
        ("three_row_roller", {}, 0.003, None, 0.9),
        ("four_point_ball", {"friction": 0.01, "seal_drag": 0, "efficiency": 1}, 0.01, 0, 1),
        ("four_point_ball", {"friction": 0, "seal_drag": 900}, 0, 900, 0.9),
    ],
)
def test_friction_under_the_heaviest_load_that_turns(kind, settings, coefficient, seal, efficiency):
    """On a radius of 1 m. The 3000 kN case stands still."""
    duties = [duty(100e3), duty([200e3, 1000e3, 3000e3], [0.9, 0.1, 0])][:: 1 if coefficient else -1]
    friction = analyse_ring(ring(type=kind), Loads.of(), Settings(**settings), duties).friction
    torque = coefficient * 1000e3
    assert (friction.equivalent, friction.running, friction.starting) == pytest.approx(
        (1000e3, torque, torque)
    )
    assert (friction.seal, friction.power) == pytest.approx((seal, (torque + (seal or 0)) * 0.5 / efficiency))
    assert friction.starting_load.axial == (1000e3 if coefficient else 200e3)


def test_an_unloaded_ring_at_an_unknown_speed():
    analysis = analyse_ring(ring(), Loads.of(), duties=[Duty(Loads.of(), [1], None)])
    assert (analysis.static_safety, analysis.friction.power) == (math.inf, None)


@pytest.mark.parametrize(("width", "share"), [(0.06, 0.75), (0.08, 1), (0.1, 1)])
def test_narrower_teeth_carry_less_but_wider_ones_no_more(width, share):
    listed = ring(face_width=0.08, tooth_force_normal=62.5e3)
    check = analyse_ring(listed, Loads.of(torque=30e3), Settings(gear={"face_width": width})).check
    most, normal = check.outcome("tooth_force"), check.outcome("tooth_force_normal")
    assert (most.use, normal.use) == pytest.approx((0.3 / share, 0.6 / share))
    assert most.estimated == (share < 1)


def test_without_a_torque_there_is_no_working_force():
    analysis = analyse_ring(ring(tooth_force_normal=10e3), Loads.of(1e3))
    assert analysis.working_tooth_force is None
    assert "tooth_force_normal" not in [outcome.name for outcome in analysis.check.outcomes]
