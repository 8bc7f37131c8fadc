"""The table for a ring maker, read back by ``ring check``, errs a little on the safe side."""

from dataclasses import replace
from functools import cache

import pytest

import excasim
from excasim.collective import Collective, RingLoads
from excasim.loads.duty.simulate import simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.loads.duty.work import draw_work
from excasim.loads.duty.work_kinds import WorkSpec
from excasim.output.tables import write_csv
from excasim.ring import Settings, analyse_ring, find_ring, read_catalogue
from excasim.ring.loading.collective_table import collective_table
from tests.support import write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


@cache
def operations(kind):
    machine = excasim.load_machine("backhoe-20t")
    cycle = simulate(machine, truck_loading(machine))
    if kind == "cycle":
        return (cycle.operation("cycle"),)
    shares = {"loading": 0.5, "trenching": 0.15, "levelling": 0.1, "idle": 0.25}
    mix = [draw_work(machine, WorkSpec(work=work), 40).operation(work, "", s) for work, s in shares.items()]
    if kind == "mixed":
        mix[1] = replace(cycle.operation("trenching", "", 0.15), duration=None)
        mix.append(cycle.operation("loading", "other", 0.5))
    return tuple(mix)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["cycle", "families", "mixed"])
@pytest.mark.parametrize(
    ("name", "hours", "method"),
    [
        ("ZB2.25.1103.401", 15_000, "elements"),
        ("RKS.062.25.1534", 300, "comparative"),
        ("XSI 14 0544 N", 1e6, "elements"),
        ("133.40.1600", None, "comparative"),
    ],
)
def test_the_round_trip(tmp_path, kind, name, hours, method):
    ring, own = find_ring(read_catalogue(), name), operations(kind)
    loads = RingLoads(own[0].loads[own[0].extremes].times(1.3).at("jam"), Collective(own))
    settings = Settings(life=hours and 3600 * hours, life_method=method, shock="excavator", drives=2)
    rows = collective_table(ring, loads, settings)
    path = write_csv(tmp_path / "load-collective.csv", rows)
    full = analyse_ring(ring, loads, settings)
    read = excasim.ring_check(ring=ring, loads=path, life=hours, life_method=method)._findings.analysis

    def ratio(name):
        return read.check.outcome(name).use / full.check.outcome(name).use

    cyclic = [row for row in rows if row["recurs"] == "yes"]
    assert len(cyclic) <= 12
    assert sum(row["time_share"] for row in cyclic) == pytest.approx(1, abs=1e-3)
    assert "input" not in [outcome.name for outcome in read.check.outcomes]
    assert 0.9 <= read.life.time / full.life.time <= 1
    assert 1 - 1e-4 <= ratio("bolt_fatigue") <= 1.05
    assert 1 - 1e-4 <= ratio("tooth_fatigue") <= 1.15
    assert [ratio(name) for name in ("limit_curve", "tooth_force", "speed")] == pytest.approx(
        [1] * 3, abs=2e-3
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("columns", "rows", "use"),
    [
        ("load_cycles", "330,0,10000,1800000", 1.132),
        ("load_cycles", "330,0,1000,180000\n100,0,270,0,9000,1620000", 0.948),
        ("load_cycles", "330,1,10000,0", 1.038),
        ("load_cycles", "330,0,1000,180000\n100,0,270,0,9000,", 1.140),
        ("load_cycles,fixed_ring_cycles", "330,0,10000,1,180000", 0.915),
    ],
)
def test_a_table_with_hours_and_load_cycles_is_counted(tmp_path, columns, rows, use):
    """These are the cases of test_damage_by_hand. A blank number of cycles leaves the largest x."""
    table = write(
        tmp_path / "t.csv", f"axial_kN,radial_kN,moment_kNm,speed_rpm,hours,{columns}\n100,0,{rows}"
    )
    criteria = excasim.ring_check(ring="RKS.062.25.1534", loads=table, life=10_000).to_dict()["criteria"]
    assert (criteria["bolt_fatigue"]["use"], "input" in criteria) == (pytest.approx(use, abs=0.001), False)
