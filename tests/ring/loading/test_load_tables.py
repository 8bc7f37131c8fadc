"""From a table of load cases to loads, shares, a mean speed and a number of drives."""

import math

import pytest

from excasim.errors import InputError
from excasim.ring import Settings
from excasim.ring.loading.load_table import read_load_cases
from excasim.ring.loading.saved import Calculation
from excasim.ring.loading.service import LoadCase, Service
from tests.ring.rings import ring
from tests.support import write


def test_a_load_left_out_is_zero_and_cases_count_equally():
    (duty,) = (
        Service(cases=[{}, {"axial": -1, "radial": 2, "moment": 3, "slew_torque": 4, "share": 3}])
        .ring_loads(Settings())
        .collective.operations
    )
    loads = duty.loads
    assert [list(part) for part in (loads.axial, loads.radial, loads.moment, loads.torque)] == [
        [0, -1],
        [0, 2],
        [0, 3],
        [0, 4],
    ]
    assert (list(duty.shares), duty.speed) == ([0.25, 0.75], None)


@pytest.mark.parametrize(
    ("given", "speed"), [({}, 3), ({"speed": 5}, 5), ({"speed": 0}, 0), ({"half_angle": math.pi / 6}, 1)]
)
def test_the_mean_speed(given, speed):
    """2 rad at 1 rad/s and 10 rad at 5 rad/s take 4 s together. The standing case has no part."""
    cases = [{"share": 2, "speed": 1}, {"share": 10, "speed": 5}, {"share": 0}]
    assert Service(cases=cases, **given).ring_loads(Settings()).collective.operations[
        0
    ].speed == pytest.approx(speed)


def test_a_rare_peak_is_in_no_operation():
    assert Service(cases=[{"share": 0, "recurs": False}]).ring_loads(Settings()).collective.operations == ()


@pytest.mark.parametrize(
    ("service", "words"),
    [
        ({"cases": []}, "at least 1"),
        ({"cases": [{"share": 0}], "speed": 1}, "no load case has a share"),
        ({"cases": [{"speed": 1}, {}]}, "case 2 has a share"),
        ({"cases": [{"drives": 2}, {}, {"drives": 3}]}, "2 and 3 drives"),
    ],
)
def test_cases_that_do_not_go_together_are_refused(service, words):
    with pytest.raises(ValueError, match=words):
        Service(**service)


@pytest.mark.parametrize(
    ("in_case", "given", "drives"), [(None, {}, 1), (3, {}, 3), (3, {"settings": {"drives": 1}}, 1)]
)
def test_the_cases_number_of_drives_holds_unless_the_settings_name_one(in_case, given, drives):
    service = Service(cases=[{}, {"drives": in_case}])
    assert Calculation(format=1, ring=ring(), service=service, **given).settings.drives == drives


@pytest.mark.parametrize(
    ("column", "cells", "shares", "warning"),
    [
        ("share", ["0.6", "0.401"], [0.6, 0.401], ""),
        ("share", ["100", ""], [100, 0], ""),
        ("share", ["0", "0"], [0, 0], ""),
        ("share", ["0.6", "0.398"], [0.6, 0.398], "add up to 0.998"),
        ("speed", ["2", "0"], [1, 0], "count equally"),
        ("name", ["only"], [1], ""),
    ],
)
def test_the_shares_of_a_table(tmp_path, recwarn, column, cells, shares, warning):
    text = f"axial,radial,moment,{column}\n" + "".join(f"1,2,3,{cell}\n" for cell in cells)
    assert [LoadCase(**case).share for case in read_load_cases(write(tmp_path / "t.csv", text))] == shares
    assert [warning in str(given.message) for given in recwarn] == ([True] if warning else [])


@pytest.mark.parametrize("header", ["radial,moment", "axial,radial"])
def test_a_table_needs_its_axial_force_and_moment(tmp_path, header):
    with pytest.raises(InputError):
        read_load_cases(write(tmp_path / "t.csv", f"{header}\n1,2\n"))


def test_a_calculation_of_too_many_cases_is_not_saved(tmp_path):
    def saved(count):
        service = Service(cases=[LoadCase()] * count)
        return Calculation(format=1, ring=ring(), service=service).as_saved(tmp_path / "new.yaml")

    assert "null" not in saved(1)
    with pytest.raises(InputError, match="at most 2000"):
        saved(2001)
