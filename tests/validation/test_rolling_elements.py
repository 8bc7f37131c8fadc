"""Hertz contact, load distribution and preload against published and independently solved cases."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from excasim.ring import Loads
from excasim.ring.elements import equilibrium
from excasim.ring.elements.contact import computed_curve, solve_contacts
from excasim.ring.elements.geometry import Geometry
from excasim.ring.elements.hertz import point_contact
from excasim.ring.types import FACTORS
from tests.support import DATA, assert_refused, rows_of, write

RING = "--pitch-diameter 1000 --ball-diameter 20 --balls 140"


def options_of(row, count):
    words = (
        key.removesuffix("_mm").removesuffix("_deg").removesuffix("_kNm").removesuffix("_kN") for key in row
    )
    return " ".join(
        f"--{word.replace('_', '-')} {value:g}"
        for word, value in list(zip(words, row.values(), strict=True))[:count]
    )


def test_amesweb_hertz_example():
    contact = point_contact(1 / 4.9e-3 + 1 / 25e-3, 1 / 4.9e-3 - 1 / 5e-3, young=210e9, poisson=0.29)
    assert contact.stress(1500) == pytest.approx(2194e6, abs=2.5e6)
    assert round(contact.approach(1500) * 1e3, 3) == 0.012


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "row"),
    [(command, row) for command in ("contact", "preload") for row in rows_of(DATA / f"ring-{command}.csv")],
)
def test_reference_cases(run, command, row):
    result = run(f"ring {command} {options_of(row, 9)} --json").json
    for key, expected in list(row.items())[9:]:
        assert result[key] == pytest.approx(expected, rel=1e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("kind", "loaded", "sine", "factor"),
    [
        ("four_point_ball", 200, math.sqrt(0.5), 4.37),
        ("double_row_ball", 400, math.sqrt(0.5), 4.37),
        ("crossed_roller", 100, math.sqrt(0.5), 4.08),
        ("three_row_roller", 200, 1, 4.08),
    ],
)
def test_moment_factor_under_a_light_moment(kind, loaded, sine, factor):
    solved = solve_contacts(Geometry(kind, 2.0, 0.025, 200, roller_length=0.02), Loads.of(moment=10))
    assert solved.max_load[0] * loaded * 2.0 * sine / 10 == pytest.approx(factor, abs=0.007)


def test_rollers_under_axial_load_by_hand():
    """100 rollers at 45° share 1000 kN: 14.142 kN each. Palmgren: 2 × 3.84e-5 × 14142^0.9/20^0.8 = 0.038016 mm."""
    solved = solve_contacts(Geometry("crossed_roller", 2.0, 0.025, 200, roller_length=0.02), Loads.of(1e6))
    assert solved.max_load[0] == pytest.approx(14142, rel=1e-4)
    assert solved.displacement[0, 0] == pytest.approx(0.038016e-3 * math.sqrt(2), rel=1e-3)
    assert solved.stiffness[0, 0] == pytest.approx(10 / 9 * 1e6 / solved.displacement[0, 0])
    # Hertz: √(Q E*/(π L R)), with E* = 113736 MPa and R = 12.5 × (1 − 0.008839) mm.
    assert solved.max_stress[0] == pytest.approx(1437.4e6, rel=1e-3)
    assert solved.friction_torque(0.004)[0] == pytest.approx(0.004 * 1.41421e6, rel=1e-4)


forces = st.one_of(
    st.just(0.0), st.builds(lambda sign, power: sign * 10**power, st.sampled_from([1, -1]), st.floats(0, 7.2))
)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.sampled_from(list(FACTORS)),
    st.sampled_from([0, 1e-6, 5e-5, 3e-4, -1e-6, -5e-5]),
    forces,
    forces,
    forces,
    st.integers(40, 49),
)
def test_element_loads_balance_the_applied_load(kind, clearance, axial, radial, moment, pairs):
    count = 2 * pairs + (pairs % 2 and kind != "crossed_roller")
    geometry = Geometry(kind, 1.2, 0.035, count, clearance=clearance, roller_length=0.03)
    solved = solve_contacts(geometry, Loads.of(axial, radial, moment))
    assert solved.converged.all()
    total = np.zeros(3)
    for row in solved.rows(0):
        load = row.load * (2 if kind == "double_row_ball" else 1)
        along = load * np.sin(row.contact_angle) * (-1 if row.name == "retaining" else 1)
        total += (
            along.sum(),
            load * np.cos(row.contact_angle) @ np.cos(row.position),
            0.6 * along @ np.cos(row.position),
        )
    applied = [axial, solved.radial_sense[0] * abs(radial), abs(moment)]
    assert total == pytest.approx(applied, rel=0, abs=1e-8 * max(1, *np.abs(applied)))


def test_stiffness_is_the_slope_of_the_displacement():
    geometry, base = (
        Geometry("four_point_ball", 1.2, 0.035, 96, clearance=1e-4),
        np.array([200e3, 150e3, 600e3]),
    )
    solved = solve_contacts(geometry, Loads.of(*(base + np.vstack([np.zeros(3), 10 * np.eye(3)])).T))
    slopes = 10 / np.abs(np.diag(solved.displacement[1:] - solved.displacement[0]))
    assert solved.stiffness[0] == pytest.approx(slopes, rel=1e-3)


def test_computed_curve_lies_at_the_stress_limit():
    geometry = Geometry("crossed_roller", 2.0, 0.025, 200, roller_length=0.02)
    curve = computed_curve(geometry)
    assert solve_contacts(geometry, Loads.of(curve.axial, 0, curve.moment)).max_stress == pytest.approx(
        4000e6, rel=1e-5
    )
    assert curve.moment_factor == pytest.approx(4.08, abs=0.007)


def test_preload_shows_in_the_friction(run):
    free, tight = (run(f"ring contact {RING} --clearance {gap} --json").json for gap in (0.05, -0.02))
    assert (free["friction_torque_kNm"], free["static_safety"]) == (0, None)
    assert tight["friction_torque_kNm"] == pytest.approx(0.006 * 0.5 * 280 * tight["max_ball_load_kN"])


def test_a_case_that_does_not_converge_is_reported(run, monkeypatch):
    monkeypatch.setattr(equilibrium, "MAX_STEPS", 2)
    write("loads.csv", "axial,radial,moment,share\n0,0,0,50\n100,50,200,50\n")
    result = run(f"ring contact {RING} --loads loads.csv --json")
    assert result.status == 1
    assert "load cases 2 did not converge" in result.err
    assert result.json["cases"][1] == {"converged": False, "max_ball_load_kN": None, "max_stress_MPa": None}
    checked = run(f"ring check {RING} --loads loads.csv --method contact --json").json["criteria"]["contact"]
    assert checked["status"] == "not checked"


@pytest.mark.slow
@pytest.mark.parametrize("interference", [0, 0.01, 0.02])
@pytest.mark.parametrize("axial", [20, 200, 1500])
def test_the_two_commands_agree_with_equal_angles(run, interference, axial):
    split = run(f"ring preload {RING} --interference {interference} --axial {axial} --json").json
    same = f"--clearance {split['equivalent_clearance_mm']} --contact-angle {split['equivalent_contact_angle_deg']}"
    whole = run(f"ring contact {RING} {same} --axial {axial} --json").json
    assert whole["axial_displacement_mm"] == pytest.approx(split["axial_deflection_mm"], rel=0.02)
    # More interference steepens the split ring's contacts alone, so the angles are no longer equal,
    # and the diagonal's one load stands for two different ones.
    within = 0.02 if interference <= 0.01 else 0.035
    assert whole["max_ball_load_kN"] == pytest.approx(split["loaded_ball_load_kN"], rel=within)


@pytest.mark.slow
def test_inverse_one_half_and_inner_split(run):
    """The reference case backwards; and by hand for an inner ring with L = 0.6 mm at 40°."""
    result = run(
        f"ring preload {RING} --outer-angle 35 --clearance 0.1 --preload 96.196 --one-half --plot p.png --json"
    ).json
    assert result["interference_mm"] == pytest.approx(0.02, rel=1e-3)
    assert result["total_grinding_depth_mm"] == pytest.approx(2 * 0.078501, rel=1e-3)
    inner = run(
        f"ring preload {RING} --split inner --inner-angle 40 --inner-conformity 0.53 --clearance 0.1 --json"
    ).json
    assert (inner["grinding_depth_mm"], inner["contact_angle_deg"]) == pytest.approx(
        (0.052740, 46.944), rel=1e-4
    )


def test_light_preload_is_lost_at_the_textbook_load(run):
    """Two equal Hertz springs back to back open at 2^1.5 times their preload."""
    result = run(f"ring preload {RING} --interference 0.0001 --json").json
    assert result["preload_lost_kN"] == pytest.approx(2**1.5 * result["preload_kN"], rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "words"),
    [
        (f"contact {RING} --conformity 0.5", "no wider than the ball"),
        (f"preload {RING} --outer-conformity 0.49", "no wider than the ball"),
        (f"contact {RING} --balls 160", "do not fit"),
        (f"preload {RING} --balls 160", "do not fit"),
        (f"preload {RING} --clearance 0.6", "grinding can remove only 0 to 0.566 mm"),
        (f"contact {RING} --clearance 2", "leave their raceways"),
        (f"contact {RING} --contact-angle 90", "1 to 89"),
        (f"preload {RING} --preload 1e6", "crush"),
    ],
)
def test_impossible_geometry(run, command, words):
    assert_refused(run(f"ring {command.replace('--balls 140 --balls', '--balls')}"), words)
