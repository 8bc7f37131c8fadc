"""The factors of each level, and the bolts: their sizes, grades and forces."""

import numpy as np
import pytest

from excasim.ring import Loads, Ring, Settings, analyse_ring
from excasim.ring.check import check_ring
from excasim.ring.curves import MakerCurves
from excasim.ring.strength.bolts import bolt_for, friction_grip
from tests.support import assert_refused

BOLTS = {"outer_bolt_circle": 2.0, "outer_bolts": 50, "outer_hole": "M20"}
BOLTS |= {"inner_bolt_circle": 1.6, "inner_bolts": 40, "inner_hole": "M20"}
RING = Ring(type="three_row_roller", pitch_diameter=1.8, element_diameter=0.02, static_rating=6e6, **BOLTS)
TYPED = "ring check --pitch-diameter 1500 --axial 200 --moment 800 --outer-bolt-circle 1600 --outer-bolts 40"


@pytest.mark.parametrize(
    ("level", "raceway", "bolts"), [("working", 1.5, 1.5), ("digging", 1.5, 1), ("jam", 1, 1 / 1.6)]
)
def test_each_criterion_takes_its_levels_factor(level, raceway, bolts):
    """Line: 200 + 4.5·400/1.8 = 1200 kN. Radial row: 480 rollers, 44 (1 − 10/1800) 480 · 8.5 · 10 = 1785.2 kN.

    Outer bolts: 4·400/(50·2) − 200/50 = 12 kN, against 166/1.6. The bolt curve is level at 800 kN·m.
    """
    loads, settings = Loads.of(200e3, 100e3, 400e3, level=level), Settings(fs=1.5)
    a = analyse_ring(RING, loads, settings)
    uses = [a.check.outcome(name).use for name in ("limit_curve", "radial_row", "outer_bolts", "comparative")]
    expected = [raceway * 1200 / 6000, raceway * 100 / 1785.2, bolts * 2.6 * 12 / 103.75]
    least_safety = 1 if level == "jam" else 2
    assert uses == pytest.approx([*expected, least_safety * 1200 / 6000], rel=1e-4)
    assert a.safety_against_least == pytest.approx((6000 / 1200, least_safety))
    comparative = analyse_ring(RING, loads, Settings(method="comparative"))
    assert comparative.required_rating == pytest.approx(least_safety * 1200e3)
    assert a.required_rating == pytest.approx(raceway * 1200e3)
    assert a.bolts[0].clamp / a.bolts[0].allowed == pytest.approx(expected[2])
    plain = analyse_ring(RING, Loads.of(200e3, 100e3, 400e3).times(raceway), Settings(fs=1))
    assert a.check.outcome("contact").use == pytest.approx(plain.check.outcome("contact").use)
    assert a.elements.max_stress == pytest.approx(plain.elements.max_stress)
    curved = RING.model_copy(update={"curves": MakerCurves(bolts=((0, 800e3), (5e6, 800e3)))})
    assert check_ring(curved, loads, settings).outcome("bolt_curve").use == pytest.approx(bolts / 2)


def test_the_worst_case_is_the_worst_after_its_factor():
    """On the raceway 1.45 × 120 beats 1.45 × 100 and 160; on the bolts 1.45 × 100 beats 120 and 160/1.6."""
    moments, levels = np.repeat([160e3, 120e3, 100e3], 400), np.repeat(["jam", "digging", "working"], 400)
    a = analyse_ring(RING, Loads.of(moment=moments, level=levels))
    cases = [a.check.outcome(name).case for name in ("comparative", "limit_curve", "contact", "inner_bolts")]
    assert cases == [400, 400, 400, 800]
    assert (a.bolts[1].case, a.bolts[1].level) == (800, "working")


@pytest.mark.parametrize(
    ("hole", "grade", "preload"),
    [
        ("M24", None, 239),
        ("M24", "8.8", 239 * 600 / 830),
        ("M16", "8.8", 106 * 580 / 830),
        ("M24", "12.9", 239 * 970 / 830),
        ("M8", None, 38.5 * 36.6 / 58),
        ("M64", None, 560 * 2676 / 817),
        ("M24x2", None, 239 * 384.4 / 353),
        ("3/4-10", None, 166 * 215.8 / 245 * 827.4 / 830),
        ("3/4-10", "SAE 5", 166 * 215.8 / 245 * 586.1 / 830),
        ("1 1/4-7", "SAE 5", 480 * 625.2 / 694 * 510.2 / 830),
    ],
)
def test_preloads_scale_with_the_tabulated_stress_areas(hole, grade, preload):
    assert bolt_for(hole, grade).preload / 1e3 == pytest.approx(preload, rel=5e-4)


@pytest.mark.slow
def test_the_forces_are_shown_whatever_the_bolt(run):
    """4·800/(40·1.6) − 200/40 = 45 kN, and 2.6 × 1.45 × 45 = 169.65 kN."""
    unknown = run(f"{TYPED} --json").json["bolts"]["outer"]
    assert (unknown["share_kN"], unknown["clamp_needed_kN"]) == pytest.approx((45, 169.65))
    assert unknown["allowed_kN"] is None
    assert "takes 45 kN (working load) and must clamp 170 kN" in run(f"{TYPED} --details").out
    given = run(f"{TYPED} --outer-hole 1-1/4-7 --bolt-grade sae5 --bolt-preload 240 --json")
    assert (given.status, given.json["use"]) == (1, pytest.approx(169.65 / 150))
    assert_refused(run(f"{TYPED} --bolt-grade 9.9"), "--bolt-grade", "12.9")
    for hole in ("M12x9", "3/0-10", "M0"):
        assert_refused(run(f"{TYPED} --outer-hole {hole}"), "--outer-hole", "not a thread")


@pytest.mark.parametrize(
    ("hole", "preload", "words"),
    [("--outer-hole M16", 106, "proof load"), ("--outer-hole M22", 239, "usual"), ("", 239, "unknown size")],
)
def test_a_preload_meant_for_another_size_is_reported(run, hole, preload, words):
    result = run(f"{TYPED} {hole} --bolt-preload 239 --json").json
    assert result["bolts"]["outer"]["preload_kN"] == pytest.approx(preload)
    assert words in result["warnings"][0]


def test_friction_grip_by_hand():
    """0.1 × 40 bolts × 166/1.6 kN. A maker's figure holds only for the maker's bolts."""
    assert friction_grip(RING) == pytest.approx(415e3)
    listed = RING.model_copy(update={"friction_grip": 500e3})
    assert friction_grip(listed, Settings()) == 500e3
    assert friction_grip(listed, Settings(bolt_preload=80e3)) == pytest.approx(200e3)
    notes = [" ".join(analyse_ring(RING, Loads.of(radial=force)).notes) for force in (410e3, 420e3)]
    assert ["spigot" in text for text in notes] == [False, True]
