"""A work cycle on a slope covers every downhill direction."""

import math

import numpy as np
import pytest

import excasim
from excasim.loads.duty.cycle import Cycle
from excasim.loads.duty.simulate import simulate
from tests.support import write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

MACHINE = excasim.load_machine("wheeled-14t", variant="base").replace(
    {"ground.slope": "12 deg", "bucket.mass": 900}
)
#: So slow that inertia plays no part. The attachment is stretched out, and turns from 0° to 46°.
CREEP = """format: 1
start: {strokes: [0.5, 0.1, 0.3]}
phases: [{name: creep, time: 30000, slew: 46}]
"""


def creeping(tmp_path, more=""):
    cycle = write(tmp_path / "creep.yaml", CREEP + more)
    return excasim.duty(
        MACHINE, ring="RKS.062.25.1204", cycle=cycle, friction=0, seal_drag=0, efficiency=1
    ).to_dict()


@pytest.mark.slow
def test_each_result_comes_from_its_own_worst_direction(tmp_path):
    """The weight G, at e from the axis and h above the bearing, has the moments G e and G h.

    With downhill ahead, M = G e cos s + G h sin s. With downhill to the side, T = G e sin s.
    """
    lengths = [
        c.retracted + s * (c.extended - c.retracted)
        for c, s in zip(MACHINE.drives, (0.5, 0.1, 0.3), strict=True)
    ]
    empty = MACHINE.replace({"bucket.fill": "empty"})
    ahead, aside = (excasim.solve_pose(empty, lengths, None, downhill_deg=angle) for angle in (0, 90))
    found = creeping(tmp_path)
    assert found["peak"]["moment_kNm"] == pytest.approx(ahead.tilting_moment / 1e3, rel=1e-5)
    assert found["slew_torque_kNm"] == pytest.approx(aside.slew_torque / 1e3, rel=1e-5)
    fastest = 15 / 8 * math.radians(46) / 30000
    assert found["slew_power_kW"] == pytest.approx(aside.slew_torque / 1e3 * fastest, rel=1e-3)

    # The ring wears most with downhill in the middle of the arc, and the gearbox with downhill square to that.
    assert "downhill 23° to the left" in " ".join(found["notes"])
    along, across = (creeping(tmp_path, f"downhill: {angle}") for angle in (23, 113))
    assert found["life_hours"] == pytest.approx(along["life_hours"], rel=1e-4)
    assert found["life_hours"] < 0.8 * across["life_hours"]
    lives = [result["drive"]["gearbox"]["life_hours"] for result in (found, across, along)]
    assert lives[0] == pytest.approx(lives[1], rel=2e-3)
    assert lives[0] < 0.1 * lives[2]


@pytest.mark.slow
def test_tipping_is_found_from_the_slope_on_which_it_begins():
    """Just beyond the slope on which it tips with downhill at 90°."""

    def warnings(slope, **more):
        phases = [{"name": "turn", "time": 1000, "slew": math.radians(94)}, {"name": "wait", "time": 10}]
        cycle = Cycle(format=1, start={"strokes": (0.5, 0.1, 0.3)}, phases=phases, **more)
        return simulate(MACHINE.changed("ground", slope=slope).changed("slew", torque=None), cycle).warnings

    low, high = 0.0, 0.6
    for _ in range(14):
        middle = (low + high) / 2
        low, high = (low, middle) if warnings(middle, downhill=np.pi / 2) else (middle, high)
    assert 0.1 < high < 0.6
    assert (warnings(low), "would tip" in warnings(high)[0]) == ((), True)


@pytest.mark.slow
def test_the_listed_cases_hold_the_other_directions_too():
    """The most torque is needed in another direction than that of the most wear, and is listed with its own."""
    quick = {"peak": "grid", "positions": 3, "directions": 4, "maker": "SKF"}
    result = excasim.size(MACHINE, **quick).to_dict()
    (row,) = (case for case in result["load_cases"] if "work cycle's slew torque" in case["name"])
    assert row["slew_torque_kNm"] == pytest.approx(result["duty"]["slew_torque_kNm"])
    assert abs(math.sin(math.radians(row["downhill_deg"]))) > 0.95
