"""The model against makers' data sheets and lift charts."""

import numpy as np
import pytest
from scipy.optimize import minimize

import excasim
from tests.mujoco_model import Excavator
from tests.support import DATA, rows_of

pytestmark = pytest.mark.slow


def depth_in_mujoco(machine):
    """How deep the tooth tip gets, with the boom fully lowered."""
    oracle, cylinders = Excavator(machine), machine.cylinders

    def height(lengths):
        oracle.assemble([cylinders.boom.retracted, *lengths])
        return oracle.at("tip")[1]

    strokes = [(cylinder.retracted, cylinder.extended) for cylinder in (cylinders.arm, cylinders.bucket)]
    return -minimize(height, np.mean(strokes, axis=1), method="Powell", bounds=strokes, tol=1e-3).fun


def test_hitachi_zx120_lift_chart(run):
    assert run("lift backhoe-12t --out lift.csv --plot lift.png").status == 0
    chart = {(row["height_m"], row["radius_m"]): row for row in rows_of("lift.csv")}
    errors = [
        100 * (chart[maker["height_m"], maker["radius_m"]][key] / maker[key] - 1)
        for maker in rows_of(DATA / "lift-chart-zx120.csv")
        for key in ("front_kg", "side_kg")
    ]
    assert len(errors) == 18
    assert -4.1 <= min(errors) <= max(errors) <= 6.0


def test_hitachi_zx120_digging_forces(run):
    """Hitachi gives 86 and 63 kN. The validation page states 87.0 and 65.4."""
    sheet = run("check backhoe-12t --json").json["datasheet"]
    assert (sheet["bucket_force_kN"], sheet["arm_force_kN"]) == pytest.approx((87.0, 65.4), abs=0.05)
    assert sheet["bucket_force_kN"] == pytest.approx(86, rel=0.012)
    assert sheet["arm_force_kN"] == pytest.approx(63, rel=0.038)
    assert sheet["bucket_force_iso_kN"] is None


def test_hitachi_zx200_digging_forces_fall_short(run):
    """Dealers give 151 and 109 kN. An independent model of these pins gives 116 and 97; the cause is unknown."""
    sheet = run("check backhoe-20t --json").json["datasheet"]
    forces = np.array([sheet["bucket_force_kN"], sheet["arm_force_kN"]])
    assert forces == pytest.approx((116, 97), rel=0.01)
    assert forces == pytest.approx((116.2, 97.9), abs=0.05)
    assert 100 * (1 - forces / (151, 109)) == pytest.approx((23, 10), abs=0.5)


def test_hitachi_zx200_strokes():
    """Hitachi gives 1260, 1475 and 1060 mm. The validation page states ours, which are within 2.6 %."""
    cylinders = excasim.load_machine("backhoe-20t").cylinders
    strokes = [1e3 * (c.extended - c.retracted) for c in (cylinders.boom, cylinders.arm, cylinders.bucket)]
    assert strokes == pytest.approx((1228, 1478, 1034), abs=0.5)
    assert strokes == pytest.approx((1260, 1475, 1060), rel=0.026)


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
        sizes, rel=0.002
    )
    assert (figures["bucket_force_kN"], figures["arm_force_kN"]) == pytest.approx(forces, rel=0.002)
    assert "cylinders.arm.rod_end.arm" in found["estimates"]
    assert not {"boom.length", "cylinders.arm.bore", "hydraulics.pressure"} & set(found["estimates"])

    machine = excasim.load_machine("made.yaml")
    assert depth_in_mujoco(machine) * 1e3 == pytest.approx(sizes[1], rel=0.002)

    if sheet == "pc200-8":
        assert machine.mass == pytest.approx(19500)
        assert machine.cylinders.arm.extended - machine.cylinders.arm.retracted == pytest.approx(1.490)
