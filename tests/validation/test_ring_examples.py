"""Published worked examples for slewing rings, and hand calculations where none is published."""

import math

import numpy as np
import pytest

import excasim
from excasim.ring import Loads, Ring, Settings, analyse_ring, find_ring, read_catalogue
from excasim.ring.strength.gear import tooth_factors
from excasim.ring.strength.raceway import plotted_point
from excasim.ring.strength.ratings import estimate_dynamic, estimate_static, radial_row_rating


def test_mechanixcalc_life(run):
    result = run("ring check --pitch-diameter 1000 --dynamic-rating 1000 --axial 500 --speed 2 --json").json
    assert result["life_revolutions"] == pytest.approx(8e6)
    assert result["life_hours"] == pytest.approx(66667, abs=1)


def test_ina_404_page_19_life(run):
    """From INA's loads. INA reads P = 264 kN off its diagrams, and gets 8980 h.

    By hand, Feq = 80 + 2.5 × 40 + 4 × 32/0.544 = 415.3 kN, and (270/415.3)^(10/3) × 10⁶/120 = 1984 h. The
    257 kN and 9830 h are from an independent solution of the rollers' loads.
    """
    command = "ring check --axial 80 --radial 40 --moment 32 --speed 2 --life 8980 --json --ring"
    usual, elements = (run(command, "XSI 14 0544 N", *more) for more in ((), ("--life-method", "elements")))
    assert usual.json["life_hours"] == pytest.approx(1984, abs=1)
    assert elements.json["mean_equivalent_kN"] == pytest.approx(257, abs=0.5)
    assert elements.json["life_hours"] == pytest.approx(9830, abs=10)
    assert usual.json["lives"] == elements.json["lives"]
    assert [each.json["criteria"]["life"]["status"] for each in (usual, elements)] == ["fail", "pass"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("axial", "moment", "full_method", "short_form"),
    [(500, 0, 448, 448), (0, 600, 1466, 1507), (150, 200, 519, 533)],
)
def test_the_life_of_balls_against_the_full_method(run, axial, moment, full_method, short_form):
    """ISO/TS 16281's P was read at second hand. The short form's is from an independent solver."""
    ring = "--pitch-diameter 1200 --ball-diameter 35 --balls 96 --clearance 0.2"
    lives = run(f"ring check {ring} --axial {axial} --moment {moment} --json").json["lives"]
    assert lives["elements"]["mean_equivalent_kN"] == pytest.approx(short_form, abs=0.6)
    assert lives["elements"]["mean_equivalent_kN"] == pytest.approx(full_method, rel=0.03)


def test_ina_404_page_15_static(run):
    result = run("ring check --axial 30 --radial 15 --moment 70 --fs 1.25 --json --ring", "VSI 20 0744 N")
    assert result.status == 0
    assert {
        result.json["criteria"][name]["status"] for name in ("limit_curve", "outer_bolts", "inner_bolts")
    } == {"pass"}


@pytest.mark.parametrize("designation", ["RKS.062.20.1094", "RKS.162.14.1094"])
def test_skf_page_22_rings_pass(run, designation):
    result = run(f"ring check --ring {designation} --axial 65 --radial 12 --moment 120 --fs 1.33 --json")
    assert result.status == 0
    assert {
        result.json["criteria"][name]["status"] for name in ("limit_curve", "outer_bolts", "inner_bolts")
    } == {"pass"}


def test_skf_page_22_loads():
    """SKF leaves the radial force out, and rounds 86.45 and 159.6 up."""
    ring = find_ring(read_catalogue(), "RKS.062.20.1094")
    force, moment = plotted_point(ring, 1.33, Loads.of(65e3, 0, 120e3))
    assert (math.ceil(force[0] / 1e3), math.ceil(moment[0] / 1e3)) == (87, 160)


def test_skf_page_22_gives_skfs_two_rings(run):
    """48 M12 on 1055 mm: 1.33 (4·120/(48·1.055) − 65/48) = 10.81 kN; the next smaller ring's 44 on 905 mm: 14.07.

    This example set the prying factor, so it shows that the rule is coded as meant, not that it is right.
    """
    command = "ring select --axial 65 --radial 12 --moment 120 --fs 1.33 --maker SKF --gear internal --json"
    result = run(command).json
    chosen = [result["selected"], result["runners_up"][0]]
    assert [ring["designation"] for ring in chosen] == ["RKS.062.20.1094", "RKS.162.14.1094"]
    assert [ring["use"] for ring in chosen] == pytest.approx([2.6 * 10.806 / 35] * 2, rel=1e-4)
    smaller = next(ring for ring in result["rejected"] if ring["designation"] == "RKS.062.20.0944")
    assert smaller["use"] == pytest.approx(2.6 * 14.067 / 35, rel=1e-4)


def test_ina_404_page_15_next_smaller_ring_fails(run):
    """36 M12 on 605 mm: 1.25 (4·70/(36·0.605) − 30/36) = 15.03 kN."""
    result = run("ring check --axial 30 --radial 15 --moment 70 --fs 1.25 --json --ring", "VSI 20 0644 N")
    assert result.status == 1
    assert result.json["criteria"]["inner_bolts"]["use"] == pytest.approx(2.6 * 15.028 / 35, rel=1e-4)


# Fa 200, Fr 40 kN, M 500 kN·m on Dpw 2 m, with C0a 6000 and Ca 2000 kN, at 3 rpm.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "equivalent", "on_curve", "exponent", "friction", "starting"),
    [
        ("four_point_ball", 1400, 1392, 3, 8.4, 0.003 * (2200 + 400 + 304.48)),
        ("double_row_ball", 1550, 1542, 3, 6.2, 0.002 * (2200 + 400 + 304.48)),
        ("crossed_roller", 1300, 1382, 10 / 3, 5.2, 0.002 * (2050 + 400 + 164)),
        ("three_row_roller", 1325, 1325, 10 / 3, 3.975, 0.0015 * (2050 + 400 + 164)),
    ],
)
def test_each_type_by_hand(run, kind, equivalent, on_curve, exponent, friction, starting):
    ring = f"--type {kind} --pitch-diameter 2000 --element-diameter 25 --static-rating 6000 --dynamic-rating 2000"
    result = run(f"ring check {ring} --axial 200 --radial 40 --moment 500 --speed 3 --json").json
    seal = 0.42 if "ball" in kind else 0
    assert result["equivalent_kN"] == pytest.approx(equivalent) == sum(result["equivalent_terms"].values())
    assert result["static_safety"] == pytest.approx(6000 / equivalent)
    assert result["criteria"]["limit_curve"]["use"] == pytest.approx(1.45 * on_curve / 6000)
    assert result["life_hours"] == pytest.approx((2000 / equivalent) ** exponent * 1e6 / 180)
    assert result["load_density_MPa"] == pytest.approx(equivalent / 50)
    assert (result["friction_torque_kNm"], result["starting_torque_kNm"]) == pytest.approx(
        (friction, starting)
    )
    assert result["total_running_torque_kNm"] == pytest.approx(friction + seal)
    assert result["drive_power_kW"] == pytest.approx((friction + seal) * math.pi / 10 / 0.9)


def test_bolts_and_tooth_by_hand():
    """RKS.061.25.1204: 45 holes of 16 mm take M14 (77 kN) on 1257 and 1151 mm; module 10, 131 teeth, 130 kN."""
    ring = find_ring(read_catalogue(), "RKS.061.25.1204")
    check = analyse_ring(ring, Loads.of(-90e3, 0, 300e3, 60e3), Settings(fs=1.5, drives=2)).check
    assert check.outcome("outer_bolts").use == pytest.approx(2.6 * 1.5 * (21.2145 + 2) / 48.125, rel=1e-4)
    assert check.outcome("inner_bolts").use == pytest.approx(2.6 * 1.5 * (23.1683 + 2) / 48.125, rel=1e-4)
    assert check.outcome("tooth_force").use == pytest.approx(45.8015 / 130, rel=1e-4)


def test_estimated_ratings_by_hand():
    # Dpw 1000, Dw 20: 133 balls; γ = 0.014142, f0 = 60.427, fc = 46.076; 20^1.8 = 219.71, 133^(2/3) = 26.055.
    assert estimate_static("four_point_ball", 1, 0.02) == pytest.approx(2273.1e3, rel=1e-4)
    assert estimate_dynamic("four_point_ball", 1, 0.02) == pytest.approx(269.03e3, rel=2e-4)
    assert estimate_static("double_row_ball", 1, 0.02) == pytest.approx(1.85 * 2273.1e3, rel=1e-4)
    assert estimate_dynamic("double_row_ball", 1, 0.02) == pytest.approx(437.04e3, rel=2e-4)
    # Dpw 4000, Dw 40: 267 balls; γ = 0.0070711, fc = 42.1 × 0.70711^0.3 = 37.943; 3.647 × 40^1.4 = 638.0.
    assert estimate_dynamic("four_point_ball", 4, 0.04) == pytest.approx(1023.8e3, rel=5e-4)
    # Three rows, Dpw 2000, Dw 20: 267 rollers; 105.4 × 17^(7/9) × 267^0.75 × 20^(29/27) = 105.4 × 9.0576 × 66.052 × 24.969.
    assert estimate_static("three_row_roller", 2, 0.02) == pytest.approx(5880e3)
    assert estimate_dynamic("three_row_roller", 2, 0.02) == pytest.approx(1574.5e3, rel=5e-4)
    ring = Ring(type="three_row_roller", pitch_diameter=2, element_diameter=0.02)
    assert radial_row_rating(ring) == pytest.approx(44 * 0.995 * 534 * 8.5 * 10)


def test_crossed_roller_estimates_exceed_no_rated_row():
    rated = [
        r for r in read_catalogue() if r.type == "crossed_roller" and r.static_rating and r.element_diameter
    ]
    for estimate, key in ((estimate_static, "static_rating"), (estimate_dynamic, "dynamic_rating")):
        ratios = [estimate(r.type, r.pitch, r.element_diameter) / getattr(r, key) for r in rated]
        assert 0.98 < max(ratios) <= 1


@pytest.mark.parametrize(
    ("teeth", "root_radius", "tabulated"),
    [
        (17, 0.38, (2.97, 1.52)),
        (100, 0.38, (2.18, 1.79)),
        (1e6, 0.38, (2.06, 1.97)),
        (1e6, 0.15, (2.053, 2.65)),
    ],
)
def test_tooth_factors_against_the_usual_tables(teeth, root_radius, tabulated):
    assert tooth_factors(teeth, root_radius) == pytest.approx(tabulated, rel=0.01)


@pytest.mark.parametrize(
    ("side", "sign", "ratio", "form"),
    [("external", 1, 1.6837, 2.18 * 1.79), ("internal", -1, 1.8389, 2.053 * 2.65)],
)
def test_gear_stress_by_hand(side, sign, ratio, form):
    """Module 10, 100 and 17 teeth, 80 mm wide, 50 kN. The flank stress is Hertz's for two cylinders.

    Paths of contact: 51.431 + 198.356 − 200.082 mm outside, 51.431 − 139.084 + 141.938 inside; base pitch 29.521.
    """
    ring = Ring(
        type="four_point_ball", pitch_diameter=1.1, gear=side, module=0.01, teeth=100, face_width=0.08
    )
    stress = analyse_ring(ring, Loads.of(torque=25e3)).gear
    force, alpha = 50e3 * 1.25 * 1.3, math.radians(20)
    curvature = 1 / (85 * math.sin(alpha)) + sign / (500 * math.sin(alpha))
    hertz = np.sqrt(force / math.cos(alpha) / 80 * curvature * 206e3 / (2 * math.pi * 0.91))
    assert stress.contact_ratio == pytest.approx(ratio, abs=0.005)
    assert stress.contact / 1e6 == pytest.approx(hertz * math.sqrt((4 - ratio) / 3), rel=0.002)
    assert stress.bending / 1e6 == pytest.approx(force / 800 * form * (0.25 + 0.75 / ratio), rel=0.012)


# The mass of the ring on a real machine of each size: Takeuchi TB53FR, Cat 315B and Cat 320B (manuals and parts lists).
@pytest.mark.slow
@pytest.mark.parametrize(("tonnes", "real"), [(5.5, 84), (16, 227), (20, 290), (90, None)])
@pytest.mark.filterwarnings("ignore::excasim.InputWarning")
@pytest.mark.usefixtures("one_made_to_order_ring")
def test_the_chosen_ring_weighs_about_as_much_as_a_real_machines(run, tonnes, real):
    run(f"new m.yaml --mass {tonnes}t")
    mass = excasim.size("m.yaml").ring.mass
    assert 10 * tonnes <= mass <= 20 * tonnes
    assert real is None or 0.75 <= mass / real <= 1.4
