"""The slewing brake holds and the motor turns: against hand calculations and the MuJoCo model."""

import itertools
import math

import numpy as np
import pytest

import excasim
from excasim.loads.duty.profile import load_profile
from excasim.loads.search.peak import PeakSearch
from excasim.machine.loading import load_configurations
from excasim.machine.scaling import scaled
from excasim.mechanics.levels import loadings_of
from excasim.ring import Settings
from excasim.sizing.problem import SizingProblem
from excasim.sizing.slewing import work_of
from excasim.studies.designs import parse_variable
from tests.machines import save, tree
from tests.mechanics.poses import on_slope
from tests.mujoco_model import Excavator
from tests.ring.rings import ring
from tests.ring.works import history, machine, operation

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

#: It turns on the ground only at a torque well over the brake's.
PLAIN = excasim.load_machine("backhoe-12t").replace({"slew.torque": 20e3})
BRAKED = PLAIN.replace({"slew.brake_torque": 30e3})
RING = "RKS.062.25.1204"


@pytest.mark.parametrize("lateral", ["bounded", "coupled"])
@pytest.mark.parametrize(
    ("motor", "brake", "holding"),
    [(20e3, None, 20e3), (20e3, 30e3, 30e3), (20e3, 9e3, 20e3), (None, 9e3, 9e3)],
)
def test_the_greater_torque_bounds_the_lateral_force(lateral, motor, brake, holding):
    braked = PLAIN.replace({"slew.torque": motor, "slew.brake_torque": brake})
    assert excasim.sweep(braked, 3, 8, [0], lateral).slew_torque.max() == pytest.approx(holding)


def test_the_sweep_against_mujoco():
    oracle, expected = Excavator(BRAKED), []
    for lengths in itertools.product(*((c.retracted, c.extended) for c in BRAKED.drives)):
        oracle.assemble(lengths)
        expected.append(oracle.spectrum([0.0], np.arange(5) * math.tau / 5, "bounded"))
    s = excasim.sweep(BRAKED, 2, 5, [0], "bounded")
    found = np.column_stack([*s.tip, s.resistance, s.lateral, s.axial, s.radial, s.moment, s.slew_torque])
    np.testing.assert_allclose(found, np.vstack(expected), rtol=1e-6, atol=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("lateral", ["bounded", "coupled"])
@pytest.mark.parametrize("offset", [0, 0.2])
def test_the_search_reaches_the_brakes_torque(lateral, offset):
    braked = BRAKED.replace({"platform.boom_foot.z": offset})
    search = PeakSearch(braked, loadings_of(braked, lateral)[0])
    assert search.maximise(lambda loads: loads.torque).loads.torque == pytest.approx(30e3, rel=1e-4)


def test_a_profile_digs_against_the_brake_but_slews_and_sweeps_with_the_motor(tmp_path):
    standing, turning = [], []
    operations = [
        {"name": work, "share": "50 %", "work": work, "effort": {1: "100 %"}}
        for work in ("loading", "levelling")
    ]
    profile = load_profile(save({"format": 1, "hours": 1000, "operations": operations}, tmp_path / "p.yaml"))
    for each in SizingProblem(load_configurations(BRAKED), (), profile=profile).operations():
        moves, torque = each.history.slew_rate != 0, each.history.loads.torque
        standing.append(torque[~moves].max(initial=0))
        turning.append(torque[moves].max(initial=0))
    assert max(standing) == pytest.approx(30e3, rel=0.02)
    assert max(turning) == pytest.approx(0.9 * 20e3, rel=0.02)


@pytest.mark.slow
def test_the_brake_loads_the_teeth_but_does_not_speed_the_cycle():
    plain, braked = (excasim.duty(each, ring=RING).to_dict() for each in (PLAIN, BRAKED))
    geared = excasim.ring.find_ring(excasim.ring.read_catalogue(), RING)
    assert braked["drive"]["tooth_force_kN"] == pytest.approx(2 * 30 / (geared.module * geared.teeth))
    assert braked["duration_s"] == plain["duration_s"]
    assert plain["defaults"]["brake_torque"] == "20 kN·m"
    assert "brake_torque" not in braked["defaults"]


@pytest.mark.parametrize(
    ("brake", "needed", "warning"),
    [(None, 28e3, "more slew torque"), (30e3, 10e3, None), (25e3, 10e3, "brake slips at 25 kN·m")],
)
def test_a_torque_at_standstill_is_the_brakes(brake, needed, warning):
    source = operation(machine(torque=20e3, brake_torque=brake), history(torques=(-10e3, 0, 28e3)))
    work = work_of(source, ring(), Settings(friction=0, seal_drag=0))
    assert work.peak_torque == pytest.approx(needed)
    assert [warning in text for text in work.warnings] == [True] * bool(warning)


def test_on_a_slope_the_brake_holds_but_the_motor_must_start_uphill():
    plain, braked = (on_slope([each], 12) for each in (PLAIN, BRAKED))
    assert braked.outcomes[:2] == plain.outcomes
    assert braked.outcomes[2].use == pytest.approx(plain.brake_torque / 30e3)


@pytest.mark.slow
def test_a_brake_that_slips_on_the_slope_fails():
    weak = PLAIN.replace({"slew.torque": None, "slew.brake_torque": 10e3})
    result = excasim.duty(weak, ring=RING, slope=10)
    assert result.verdict == "fail"
    assert "FAIL: holding the upper structure on the slope" in str(result)


def test_a_brake_weaker_than_the_motor_draws_a_warning(run):
    data = tree("backhoe-12t")
    data["slew"]["brake_torque"] = "30 kN*m"
    result = run("spectrum --positions 2", save(data, "m.yaml"))
    assert "30 kN·m is less than the motor's 34 kN·m" in " ".join(result.err.split())


def test_the_brake_scales_with_the_mass():
    assert scaled(BRAKED, 2 * BRAKED.mass).slew.brake_torque == pytest.approx(60e3)


@pytest.mark.parametrize(("varied", "nominal"), [(PLAIN, 20e3), (BRAKED, 30e3)])
def test_a_study_varies_the_brake_even_where_the_file_gives_none(varied, nominal):
    variable = parse_variable("slew.brake_torque=+-10%", load_configurations(varied)[0])
    assert variable.values == pytest.approx((0.9 * nominal, 1.1 * nominal))
