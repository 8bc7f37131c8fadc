"""No list shows a ring as passing with which the machine itself fails."""

import pytest

import excasim
from excasim.output.page.candidates import candidate_checks

pytestmark = [
    pytest.mark.slow,
    pytest.mark.usefixtures("one_made_to_order_ring"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]


def test_a_ring_whose_friction_stalls_the_drive_on_a_slope_fails_in_every_list():
    """Gravity takes 29.8 of the motor's 32.5 kN·m, and the larger rings' friction takes more than the rest."""
    machine = excasim.load_machine("backhoe-20t").replace({"slew.torque": 32.5e3, "slew.brake_torque": 68e3})
    keywords = {"slope": 10, "peak": "grid", "positions": 3, "directions": 8, "ring": "FBJ 013.45.1600"}
    result = excasim.size(machine, **keywords)
    assert (result.verdict, result._brief.other_criteria["slope_torque"].status) == ("fail", "fail")
    rows = {check.ring.designation: check for check in candidate_checks(result._findings)[0]}
    assert [rows[name].governing.name for name in ("013.45.1600", "013.45.1800")] == ["slope_torque"] * 2
    assert rows["ZB2.30.1222.401"].verdict == "pass"
    for neighbour in filter(None, result._findings.neighbours):
        assert neighbour.verdict == excasim.size(machine, **keywords | {"ring": neighbour.ring}).verdict
