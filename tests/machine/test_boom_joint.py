"""The settings of a two-piece boom that are sized, and the joint that a drafted machine gets."""

import math

import pytest

import excasim
from excasim.machine.two_piece import at_setting, other_settings, usual_joint
from excasim.machine.values import with_values


@pytest.fixture(scope="module")
def machine():
    return excasim.load_machine("wheeled-18t")


@pytest.mark.parametrize(("drawn", "others"), [(0.508, [0, 1]), (0.512, [0, 0.5, 1])])
def test_a_setting_within_a_hundredth_of_the_drawn_one_is_not_sized_again(machine, drawn, others):
    retracted = math.hypot(2.893 - 0.842, 0.079 + 0.105) - 0.1 * drawn
    joint = {"cylinder.retracted": retracted, "cylinder.extended": retracted + 0.1, "settings": 3}
    assert other_settings(with_values(machine, {f"boom_joint.{k}": v for k, v in joint.items()})) == others


def test_the_usual_joint_folds_the_boom_down(machine):
    """Its cylinder's pins are 0.2864 and 0.1553 boom lengths from the joint, and close from 0.3916 to 0.2389."""

    def angle(machine):
        x, y = machine.boom_joint.pin
        return math.degrees(math.atan2(x, y) + math.atan2(machine.boom.length - x, y))

    drafted = with_values(machine, usual_joint(machine))
    assert angle(drafted) - angle(at_setting(drafted, 0)) == pytest.approx(122.05 - 56.52, abs=0.02)


def test_the_usual_joint_has_the_proportions_of_the_bundled_machine(machine):
    """Its file gives whole mm and kg."""
    bundled, drafted = machine.boom_joint, with_values(machine, usual_joint(machine)).boom_joint

    def lengths(joint):
        cylinder = joint.cylinder
        points = [*joint.pin, *joint.upper_centre_of_mass, *cylinder.base, *cylinder.rod_end]
        return [*points, cylinder.retracted, cylinder.extended]

    assert lengths(drafted) == pytest.approx(lengths(bundled), abs=0.002)
    assert drafted.upper_mass == pytest.approx(bundled.upper_mass, abs=0.5)
