"""Threads, grades and preloads, against the standards' tables."""

import pytest

from excasim.ring.strength.bolts import bolt_for
from excasim.ring.strength.threads import hole_diameter, hole_name, proof_stress, thread_of

#: The stress areas of coarse threads in mm², as ISO 898-1 (to M39) and DIN 13-28 tabulate them.
AREAS = {3: 5.03, 4: 8.78, 5: 14.2, 6: 20.1, 8: 36.6, 10: 58, 12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245}
AREAS |= {22: 303, 24: 353, 27: 459, 30: 561, 33: 694, 36: 817, 39: 976, 42: 1121, 45: 1306, 48: 1473}
AREAS |= {52: 1758, 56: 2030, 60: 2362, 64: 2676, 68: 3055, 72: 3460, 76: 3889, 80: 4344, 90: 5591, 100: 6995}


def test_metric_stress_areas():
    for size, area in AREAS.items():
        half_a_digit = 0.005 if area < 10 else 0.05 if area < 100 else 0.5
        assert thread_of(f"M{size}").stress_area * 1e6 == pytest.approx(area, abs=half_a_digit)


def test_each_standard_bolt_needs_its_clearance():
    """1 mm up to M36, and 3 mm above."""
    smaller = None
    for size in AREAS:
        hole = size + (1 if size <= 36 else 3)
        assert bolt_for(str(hole)).size == f"M{size}"
        assert getattr(bolt_for(str(hole - 0.1)), "size", None) == smaller
        smaller = f"M{size}"


@pytest.mark.parametrize(
    ("text", "name", "diameter", "pitch"),
    [
        (" m16x2", "M16", 16, 2),
        ("M16X1.5", "M16x1.5", 16, 1.5),
        ("M25", "M25", 25, 3),
        ("M110", "M110", 110, 6),
        ("M12x3.9", "M12x3.9", 12, 3.9),
        ("#8-32", "#8-32", 0.164 * 25.4, 25.4 / 32),
        ("No. 6-40 UNF", "#6-40", 0.138 * 25.4, 25.4 / 40),
        ("12-24", "#12-24", 0.216 * 25.4, 25.4 / 24),
        ("1-64", "#1-64", 0.073 * 25.4, 25.4 / 64),
        ("1-32", "1-32", 25.4, 25.4 / 32),
        ("3/4-10 UNC", "3/4-10", 19.05, 2.54),
        ("1-8", "1-8", 25.4, 3.175),
        ("1-1/4-7", "1 1/4-7", 31.75, 25.4 / 7),
    ],
)
def test_a_threads_name_gives_its_size(text, name, diameter, pitch):
    assert hole_name(text) == name
    assert (hole_diameter(name), thread_of(text).pitch) == pytest.approx((diameter / 1e3, pitch / 1e3))


def test_a_plain_hole():
    assert (hole_name("1.75 cm"), hole_diameter("17.5")) == ("17.5", pytest.approx(0.0175))


@pytest.mark.parametrize("text", ["0", "M12x4", "M12x0", "3/0-10", "3/4-0"])
def test_an_impossible_hole_is_refused(text):
    with pytest.raises(ValueError, match="not a"):
        hole_name(text)


@pytest.mark.parametrize(
    ("grade", "diameter", "stress"),
    [
        ("8.8", 16, 580),
        ("8.8", 16.5, 600),
        ("10.9", 20, 830),
        ("12.9", 20, 970),
        ("SAE 5", 25.4, 586.05),  # 85 ksi
        ("SAE 5", 26, 510.21),  # 74 ksi
        ("SAE 8", 20, 827.37),  # 120 ksi
    ],
)
def test_proof_stresses(grade, diameter, stress):
    assert proof_stress(grade, diameter / 1e3) / 1e6 == pytest.approx(stress, abs=0.005)


@pytest.mark.parametrize(
    ("hole", "grade", "given", "preload", "lever", "source"),
    [
        ("M20", None, None, 166e3, 560 / 166e3, "listed"),
        ("M20", "12.9", None, 166e3 * 970 / 830, 560 / 166e3, "scaled"),
        ("M48", None, None, 560e3 * 1473 / 817, 3380 / 560e3 * 48 / 36, "scaled"),
        ("3/4-10", None, None, 166e3 * 215.8 / 245 * 827.37 / 830, 560 / 166e3 * 19.05 / 20, "scaled"),
        # The proof load is 245 mm² × 830 MPa = 203.35 kN.
        ("M20", None, 203e3, 203e3, 560 / 166e3, "given"),
        ("M20", None, 204e3, 166e3, 560 / 166e3, "listed"),
    ],
)
def test_preload_and_tightening_torque(hole, grade, given, preload, lever, source):
    """From SKF's table. The torque for one newton of preload grows with the bolt's diameter."""
    bolt = bolt_for(hole, grade, given)
    assert (bolt.preload, bolt.torque) == pytest.approx((preload, preload * lever), rel=2e-4)
    assert bolt.source == source


def test_half_an_inch_without_its_stroke_is_no_thread():
    with pytest.raises(ValueError, match="'12-13' is not a thread"):
        thread_of("12-13")
