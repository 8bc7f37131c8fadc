"""Which values a study varies, and the designs that it makes of them."""

from dataclasses import replace

import numpy as np
import pytest

from excasim import InputError
from excasim.machine.assembly import worst_opening
from excasim.machine.loading import load_configurations
from excasim.machine.values import with_values
from excasim.studies.assembling import assembling
from excasim.studies.designs import designs_of, estimated_variables, numbers_of, parse_variable

(BASE,) = load_configurations("backhoe-12t")


def variables(*texts):
    return [parse_variable(text, BASE) for text in texts]


@pytest.mark.parametrize(
    ("text", "levels"),
    [
        ("platform.mass=+-10%", [5310, 5900, 6490]),
        ("platform.mass=+-100", [5800, 5900, 6000]),
        ("platform.centre_of_mass.x=+-20%", [-1.446, -1.205, -0.964]),
        ("platform.centre_of_mass.y=+-0.1m", [0.4, 0.5, 0.6]),
        ("platform.centre_of_mass.z=+-50", [-0.05, 0, 0.05]),
        ("platform.boom_foot.z=+-50", [-0.05, 0, 0.05]),
        ("arm.length=2000:3m", [2, 2.5, 3]),
        ("arm.length=2600,2400,2600,2500,2700", [2.6, 2.4, 2.5, 2.7]),
        ("cylinders.boom.count=1:2", [1, 2]),
    ],
)
def test_the_levels_of_a_variable(text, levels):
    assert parse_variable(text, BASE).levels(3) == pytest.approx(levels)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("arm.length=1:2:3", "not a range"),
        ("platform.boom_foot.z=+-5%", "a percentage of 0"),
        ("arm.length+arm.mass=1:2", "one kind"),
    ],
)
def test_variables_that_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_variable(text, BASE)


def test_a_follower_keeps_its_distance():
    (variable,) = variables("arm.length+linkage.rocker.pivot.x=2400:2600")
    assert dict(variable.followers) == pytest.approx({"linkage.rocker.pivot.x": 2.176 - 2.496})


def test_estimates_vary_around_themselves_but_for_zeros_and_counts():
    marked = {"platform.centre_of_mass", "undercarriage.centre_of_mass", "arm.mass", "cylinders.boom.count"}
    found = estimated_variables(replace(BASE, estimates=frozenset(marked)), 0.2)
    assert {variable.key: variable.levels(3) for variable in found} == {
        "platform.centre_of_mass.x": pytest.approx([-1.446, -1.205, -0.964]),
        "platform.centre_of_mass.y": pytest.approx([0.4, 0.5, 0.6]),
        "undercarriage.centre_of_mass.y": pytest.approx([0.32, 0.4, 0.48]),
        "arm.mass": pytest.approx([313.6, 392, 470.4]),
    }


def test_a_grid_has_every_combination():
    designs = designs_of(variables("arm.mass=300:400", "boom.mass=7,8,9"), 2, None, 0)
    assert designs == [{"arm.mass": arm, "boom.mass": boom} for arm in (300, 400) for boom in (7, 8, 9)]


def test_a_latin_hypercube_has_one_design_in_each_slice_of_each_range():
    designs = designs_of(variables("arm.mass=300:420", "boom.mass=100:220", "bucket.mass=7,8,9"), 3, 12, 0)
    arm, boom, bucket = np.array([list(design.values()) for design in designs]).T
    assert sorted((arm - 300) // 10) == sorted((boom - 100) // 10) == list(range(12))
    assert sorted(bucket) == [7] * 4 + [8] * 4 + [9] * 4
    assert arm.argsort().tolist() != boom.argsort().tolist()


def test_a_value_is_varied_only_once_and_the_designs_are_limited():
    with pytest.raises(InputError, match="each only once"):
        designs_of(variables("arm.mass+boom.mass=1:2", "boom.mass=1:2"), 2, None, 0)
    with pytest.raises(InputError, match="100,489 designs are over the limit of 100,000"):
        designs_of(variables("arm.mass=1:2", "boom.mass=1:2"), 317, None, 0)


def around(*keys):
    return variables(*(f"{key}=+-10%" for key in keys))


def test_only_the_geometry_of_the_drive_at_fault_is_drawn_again():
    """The boom's cylinder comes to its dead point at 2548 mm."""
    estimates = around("cylinders.boom.extended", "cylinders.boom.bore", "cylinders.arm.extended")
    own = {variable.key: numbers_of(BASE.machine)[variable.key][0] for variable in estimates}
    wrong = own | {"cylinders.boom.extended": 2.7}
    kept, *mended = assembling(BASE.machine, [own, *[wrong] * 40], estimates, 0)
    lengths = np.array([design.pop("cylinders.boom.extended") for design in mended])
    assert (kept, wrong["cylinders.boom.extended"]) == (own, 2.7)
    assert all(design.items() < own.items() for design in mended)
    # The first new draw covers 93 % of the range, which reaches down to 2230 mm.
    assert 2.23 < lengths.min() < 2.3 < 2.5 < lengths.max() < 2.544


@pytest.mark.parametrize(
    ("own", "drawn", "kept"),
    [(2.459, 2.542, True), (2.459, 2.544, False), (2.543, 2.546, True), (2.543, 2.5475, False)],
)
def test_a_design_may_be_half_as_far_from_a_dead_point_as_the_machine(own, drawn, kept):
    """The sine of the boom's flattest angle is 0.15 at 2543.1 mm, and half of that at 2546.9 mm."""
    machine, design = (
        BASE.machine.replace({"cylinders.boom.extended": own}),
        {"cylinders.boom.extended": drawn},
    )
    assert (assembling(machine, [design], around(*design), 0) == [design]) == kept


def test_a_wide_range_narrows_until_the_design_assembles():
    estimates = variables("linkage.coupler.length=-99514:100486")
    (design,) = assembling(BASE.machine, [{"linkage.coupler.length": 3.0}], estimates, 0)
    assert worst_opening(with_values(BASE.machine, design), 2) > 0.1
