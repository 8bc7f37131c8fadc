"""The lift chart's tipping lines and pressures."""

from collections import defaultdict

import pytest

import excasim
from tests.mechanics.poses import MACHINE, pose

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@pytest.mark.slow
def test_the_holding_pressure_bounds_both_levels_and_the_held_cylinders():
    strong = MACHINE.replace({"hydraulics.holding_pressure": "39.2 MPa"})
    pumped = MACHINE.replace({"hydraulics.pressure": "39.2 MPa"})
    case = {"direction": 0, "lateral": "coupled", "side_angle": 0}
    assert pose(strong, **case)["limits"] == pose(pumped, **case)["limits"] != pose(**case)["limits"]
    rated = {"rated_force_kN": pose(**case, level="digging")["limits"]["rated_force_kN"]}
    assert pose(strong, **case, level="digging")["limits"] == pose(pumped, **case)["limits"] | rated
    hooks = [machine.replace({"tool.kind": "hook"}) for machine in (strong, pumped, MACHINE)]
    limits = [pose(hook, direction=270, lateral="coupled")["limits"] for hook in hooks]
    assert limits[0] == limits[1] != limits[2]
    weak_arm = {"cylinders.arm.bore": 0.095}
    usual, held = (excasim.lift_chart(machine.replace(weak_arm)).table for machine in (MACHINE, strong))
    gains = defaultdict(list)
    for before, after in zip(usual, held, strict=True):
        gains[before["front_limit"]].append(after["front_kg"] - before["front_kg"])
    assert (max(gains["boom"]), min(gains["arm"]) > 0) == (0, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("changes", "way", "old", "new"),
    [
        ({"undercarriage.tipping_width": 2.1}, "side", 1.967 / 2, 1.05),
        ({"undercarriage.tipping_rear": 1.2}, "rear", 2.871 / 2, 1.2),
        ({"undercarriage.tipping_front": 1.3}, "front", 2.871 / 2, 1.3),
        ({"undercarriage.blade": {"reach": -1.5, "width": 2.4, "position": "down"}}, "rear", 2.871 / 2, 1.5),
        ({"undercarriage.blade": {"reach": -1.5, "width": 2.4}}, "rear", 2.871 / 2, 2.871 / 2),
    ],
)
def test_tipping_lines(changes, way, old, new):
    """At 6 m the tipping load is (m d − S)/(6 − d), where d is the line's distance and S does not depend on it."""
    before, after = (
        next(row for row in excasim.lift_chart(machine) if (row["height_m"], row["radius_m"]) == (0, 6))[
            f"{way}_kg"
        ]
        for machine in (MACHINE, MACHINE.replace(changes))
    )
    mass = MACHINE.mass - MACHINE.bucket.mass
    assert after / 0.75 * (6 - new) == pytest.approx(before / 0.75 * (6 - old) + mass * (new - old))


def test_lift_over_the_rear_is_shown_where_it_differs():
    assert "over the rear" in str(excasim.lift_chart("wheeled-14t"))
    assert "over the rear" not in str(excasim.lift_chart(MACHINE))
