"""The model against makers' data sheets and lift charts."""

import numpy as np
import pytest

import excasim
from excasim.loads.lift import lift_capacities
from tests.mujoco_model import Excavator
from tests.support import DATA, rows_of


def test_hitachi_zx120_lift_chart(run):
    assert run("lift backhoe-12t --out lift.csv --plot lift.png").status == 0
    chart = {(row["height_m"], row["radius_m"]): row for row in rows_of("lift.csv")}
    for maker in rows_of(DATA / "lift-chart-zx120.csv"):
        ours = chart[maker["height_m"], maker["radius_m"]]
        assert (ours["front_kg"], ours["side_kg"]) == pytest.approx(
            (maker["front_kg"], maker["side_kg"]), rel=0.08
        )


def test_hitachi_zx120_digging_forces(run):
    sheet = run("check backhoe-12t --json").json["datasheet"]
    assert (sheet["bucket_force_kN"], sheet["arm_force_kN"]) == pytest.approx((86, 63), rel=0.05)
    assert sheet["bucket_force_iso_kN"] is None


def test_hitachi_zx200_digging_forces_fall_short(run):
    """Dealers give 151 and 109 kN. An independent model of these pins gives 116 and 97; the cause is unknown."""
    sheet = run("check backhoe-20t --json").json["datasheet"]
    assert (sheet["bucket_force_kN"], sheet["arm_force_kN"]) == pytest.approx((116, 97), rel=0.01)


@pytest.mark.parametrize(
    ("sheet", "sizes", "forces"),
    [("pc200-8", (9700, 6620, 10000), (138, 101)), ("315c", (9140, 6555, 8970), (99, 68))],
)
def test_fit_to_a_data_sheet(run, sheet, sizes, forces):
    made = run("new made.yaml --json --sheet", DATA / f"sheet-{sheet}.yaml")
    assert (made.status, made.err) == (0, "")
    found = run("check made.yaml --json").json
    figures = found["datasheet"]
    assert [figures[f"{key}_mm"] for key in ("ground_reach", "depth", "cutting_height")] == pytest.approx(
        sizes, rel=0.02
    )
    assert (figures["bucket_force_kN"], figures["arm_force_kN"]) == pytest.approx(forces, rel=0.05)
    assert "cylinders.arm.rod_end.arm" in found["estimates"]
    assert not {"boom.length", "cylinders.arm.bore", "hydraulics.pressure"} & set(found["estimates"])

    machine = excasim.load_machine("made.yaml")
    oracle, heights = Excavator(machine), []
    for arm in np.linspace(machine.cylinders.arm.retracted, machine.cylinders.arm.extended, 9):
        for bucket in np.linspace(machine.cylinders.bucket.retracted, machine.cylinders.bucket.extended, 9):
            oracle.assemble([machine.cylinders.boom.retracted, arm, bucket])
            heights.append(oracle.at("tip")[1])
    assert -min(heights) * 1e3 == pytest.approx(sizes[1], rel=0.02)

    if sheet == "pc200-8":
        assert machine.mass == pytest.approx(19500)
        assert machine.cylinders.arm.extended - machine.cylinders.arm.retracted == pytest.approx(1.490)
        rest = [
            row
            for row in rows_of(DATA / "lift-chart-pc200-8.csv")
            if (row["height_m"], row["radius_m"]) != (0, 6.1)
        ]
        chart = lift_capacities(
            machine, *np.array([(row["height_m"], row["radius_m"]) for row in rest]).T, bucket_on=True
        )
        misses = [
            (e.front / row["front_kg"], e.side / row["side_kg"]) for e, row in zip(chart, rest, strict=True)
        ]
        assert np.median(np.abs(np.array(misses) - 1)) < 0.10
