"""Tooth fatigue by hand. With 80 teeth of module 20, a torque of 0.8 kN·m is a tooth force of 1 kN."""

import numpy as np
import pytest

from excasim.ring import Duty, Loads, Settings, analyse_ring, select_ring
from tests.ring.rings import ring

TEMPERED, HARDENED = "order teeth quenched and tempered", "order teeth hardened on flank and root"


def under(force, **changes):
    return analyse_ring(ring(**{"tooth_force_normal": 50e3} | changes), Loads.of(torque=800 * force))


@pytest.mark.parametrize(
    ("force", "verdict", "conditions"),
    [
        (50, "pass", []),
        (50.1, "pass", [TEMPERED]),
        (60, "pass", [TEMPERED]),
        (60.1, "pass", [HARDENED]),
        (100, "pass", [HARDENED]),
        (100.1, "fail", []),
    ],
)
def test_the_works_force_sets_the_treatment_and_the_verdict(force, verdict, conditions):
    check = under(force).check
    assert (check.verdict, check.conditions) == (verdict, conditions)
    assert check.outcome("tooth_force").status == "pass"
    uses = [check.outcome(name).use for name in ("tooth_fatigue", "tooth_force_normal")]
    assert uses == pytest.approx([force / 100, force / 50])


def test_a_missing_normal_force_is_half_the_largest():
    stated, halved = (under(70, **changes).check for changes in ({}, {"tooth_force_normal": None}))
    assert halved.outcome("tooth_force_normal").use == pytest.approx(70 / 62.5)
    assert [check.outcome("tooth_force_normal").estimated for check in (stated, halved)] == [False, True]
    assert halved.conditions == [TEMPERED]


def test_teeth_without_any_force_are_not_checked():
    outcome = under(70, tooth_force_normal=None, tooth_force_max=None).check.outcome("tooth_fatigue")
    assert (outcome.status, outcome.decides) == ("not checked", True)


@pytest.mark.parametrize("level", ["working", "jam"])
def test_a_force_that_is_stated_for_hardened_teeth_always_needs_them(level):
    check = analyse_ring(ring(tooth_force_max_for="hardened"), Loads.of(torque=1e3, level=level)).check
    assert check.conditions == [HARDENED]


def test_a_rare_torque_does_not_tire_the_teeth():
    check = analyse_ring(ring(tooth_force_normal=10e3), Loads.of(torque=80e3, level="jam")).check
    assert (check.verdict, check.outcome("tooth_fatigue").status) == ("pass", "not checked")


def test_another_case_does_not_hide_the_given_torque():
    loads = Loads.of(torque=[0, 8e3, 0], level=["working", "working", "jam"])
    assert analyse_ring(ring(), loads, Settings(torque=40e3)).working_tooth_force == pytest.approx(50e3)


def test_a_rare_load_that_has_a_share_of_the_revolutions_is_work():
    loads = Loads.of(torque=[40e3, 80e3], level="digging")
    duty = Duty(loads, np.array([1.0, 0]), None)
    assert analyse_ring(ring(), loads, duties=[duty]).working_tooth_force == pytest.approx(50e3)


@pytest.mark.parametrize(("standing", "force"), [(8e3, 20e3), (24e3, 30e3)])
def test_a_work_counts_its_torque_when_it_turns_and_when_it_stands(standing, force):
    """Not the drive's 80 kN·m, which the work does not use."""
    duty = Duty(Loads.of(), np.ones(1), 0.1, Loads.of(torque=standing), Loads.of(torque=16e3))
    settings = Settings(torque=80e3, friction=0, seal_drag=0)
    assert analyse_ring(ring(), Loads.of(), settings, [duty]).working_tooth_force == pytest.approx(force)


def test_tired_teeth_put_a_ring_out_of_the_choice():
    light, heavy = ring(mass=1, tooth_force_normal=30e3), ring(mass=2, tooth_force_normal=50e3)
    assert select_ring([light, heavy], Loads.of(torque=56e3)).selected.ring == heavy


@pytest.mark.slow
def test_the_condition_stands_beside_the_verdict(run):
    """2 × 20/(0.008 × 123) = 40.7 kN is 1.36 times the typed normal force."""
    command = "ring check --ring RKS.062.20.1094 --moment 10 --torque 20 --tooth-force-normal 30"
    assert HARDENED in run(command).out.splitlines()[1]
    assert run(f"{command} --json").json["conditions"] == [HARDENED]
