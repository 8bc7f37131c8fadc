"""The figures to order and mount a ring by, worked out by hand. A figure in a text is rounded to the safe side."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

from excasim.output.blocks import Text
from excasim.output.views.criteria import label_of
from excasim.output.views.order_sheet import order_sheet, order_sheet_blocks
from excasim.ring import Loads, Ring, Settings, analyse_ring
from excasim.ring.criteria.bolts import BOLTS
from excasim.ring.elements.hertz import Contact
from excasim.ring.elements.raceway_needs import case_depth
from tests.ring.rings import ring

LOADS = Loads.of(100e3, 0, 500e3)


def sheet(loads=LOADS, settings=None, **changes):
    return order_sheet(analyse_ring(ring(**changes), loads, Settings(**settings or {})))


def figures(text):
    return [float(each) for each in re.findall(r"\d+(?:\.\d+)?", text)]


@pytest.mark.parametrize(("axial", "moment"), [(5000e3, 0), (-5000e3, 0), (0, 2400e3)])
def test_the_case_depth_is_that_of_the_most_loaded_roller_of_any_row(axial, moment):
    """100 rollers of 40 × 30 mm in a row, of which the radial row carries nothing. The formulas are Hertz's."""
    cosines = np.abs(np.cos(np.arange(100) * math.tau / 100))
    load = abs(axial) / 100 + moment / np.sum(cosines ** (1 + 10 / 9))
    pressure = math.sqrt(load * 207e9 / 1.82 / (math.pi * 0.03 * 0.02))
    half_width_mm = 2e3 * load / (math.pi * 0.03 * pressure)
    depths = [
        half_width_mm * brentq(lambda z, t: z - z * z / math.hypot(1, z) - t, 1, 99, core / 2 / pressure)
        for core in (500e6, 305e6)
    ]
    rollers = {"type": "three_row_roller", "element_diameter": 0.04, "elements": 100, "roller_length": 0.03}
    line = sheet(Loads.of(axial, 0, moment, level="jam"), **rollers)["case_depth"]
    assert [line.depth_mm, line.soft_core_depth_mm] == pytest.approx(depths)
    assert line.contact_stress_MPa == pytest.approx(pressure / 1e6)
    assert {math.ceil(10 * depth) / 10 for depth in depths} <= set(figures(line.text))


@pytest.mark.parametrize(("length", "depth", "shear"), [(1, 2, 0.10274), (1e3, 2, 0.21115)])
def test_the_case_depth_under_a_round_and_a_long_contact(length, depth, shear):
    """At the depth ζ, Johnson's τ/p0 is 0.75/(1 + ζ²) − 0.65 (1 − ζ atan(1/ζ)) under a circle.

    Under a line it is ζ − ζ²/√(1 + ζ²). A load of 1000 N makes this contact 1 mm in half-width, at 1000 MPa.
    """
    contact = Contact(1.0, 1.5, 100e6, 3.0, half_width=1e-4, half_length=length * 1e-4)
    assert case_depth(contact, 1000, 2 * shear * 1000e6) == pytest.approx(depth * 1e-3, rel=2e-3)


@pytest.mark.parametrize(("axial", "share", "clamp"), [(400e3, 15, 58.5), (2000e3, 0, 0)])
def test_the_force_that_a_bolt_must_clamp_in_the_report(axial, share, clamp):
    """An outer bolt takes 4 × 1000/(80 × 2.5) − Fa/80 kN. A joint that is pressed shut asks for nothing."""
    analysis = analyse_ring(ring(), Loads.of(axial, 0, 1000e3), Settings(fs=1.5))
    _, line, *_ = (line for criterion in BOLTS for line in criterion.formula(analysis))
    assert (figures(line.numbers), figures(line.result)) == ([2.6, 1.5, share], [clamp])


@pytest.mark.parametrize(
    ("hole", "height", "length"),
    [("M20", 0.115, 130), ("22", 0.115, 210), ("22", 0.11, 200), ("22", None, 130), ("M10", 0.115, 80)],
)
def test_a_bolts_length(hole, height, length):
    """It clamps 5 d, or the flange of 60 mm and a ring with plain holes. 1.5 d engage, and it comes in whole cm."""
    assert sheet(outer_hole=hole, height=height)["outer_bolts"].length_mm == length


def test_the_bolts_are_an_estimate_unless_their_preload_is_listed():
    listed, scaled = (sheet(settings={"bolt_grade": grade})["outer_bolts"] for grade in ("10.9", "8.8"))
    assert (listed.estimated, scaled.estimated) == (False, True)
    assert {80, 2500, 166, 560, 100, 130} <= set(figures(listed.text))


@pytest.mark.parametrize(("stated", "grip", "needed"), [(None, 830, True), (900e3, 900, False)])
def test_the_spigot_is_for_the_largest_radial_force(stated, grip, needed):
    """The outer bolts grip 0.1 × 80 × 166/1.6 kN."""
    line = sheet(Loads.of(0, [10e3, 900e3]), friction_grip=stated)["spigot"]
    assert (line.radial_kN, line.grip_kN, line.needed, line.estimated) == (900, grip, needed, not stated)


@pytest.mark.parametrize(
    ("pitch", "flatness", "flange", "wall"), [(1.27, 0.17, 39, 14), (2.0, 0.25, 60, 21), (0.7, 0.12, 28, 10)]
)
def test_the_flatness_is_rounded_down_and_the_flange_up(pitch, flatness, flange, wall):
    """With 1270 mm they are 0.177 mm and 38.1 mm, and the wall is 13.3 mm."""
    lines = order_sheet(analyse_ring(Ring(type="four_point_ball", pitch_diameter=pitch), LOADS))
    assert flatness in figures(lines["seat"].text)
    assert "INA" in lines["seat"].source
    assert figures(lines["flange"].text) == [flange, wall]


def test_the_shoulder_is_rounded_up():
    line = sheet(element_diameter=0.04)["shoulder"]
    angles = (line.angle_deg + more for more in (0, 6, 16))
    assert set(map(math.ceil, angles)) <= set(figures(line.text))


@pytest.mark.parametrize(
    ("gear", "width"), [({}, 80), ({"face_width": 0.07}, 70), ({"pinion_width": 0.09}, 90)]
)
def test_the_pinion(gear, width):
    """With 17 and 100 teeth of module 10, the ring's tips reach to a radius of 490 mm and may reach to 490.82."""
    teeth = {"gear": "internal", "module": 0.01, "teeth": 100, "face_width": 0.08}
    line = sheet(settings={"torque": 50e3, "gear": gear}, **teeth)["pinion"]
    assert (line.torque_kNm, line.face_width_mm, line.module_mm) == pytest.approx((8.5, width, 10))
    assert (line.centre_distance_mm, line.ring_tip_shortening_mm) == pytest.approx((415, 0.82), abs=0.005)
    assert {8.5, 415, 0.9} <= set(figures(line.text))
    assert 100 in figures(line.text)  # 17 teeth are just enough against undercut


@pytest.mark.parametrize(
    ("torque", "normal", "estimated"), [(40e3, 60e3, False), (56e3, 60e3, True), (40e3, None, True)]
)
def test_only_a_stated_force_on_unhardened_teeth_is_no_estimate(torque, normal, estimated):
    """The teeth carry 50 or 70 kN."""
    assert sheet(Loads.of(torque=torque), tooth_force_normal=normal)["teeth"].estimated == estimated


def test_the_greasing_interval():
    line = sheet()["greasing"]
    assert [line.shortest_hours, line.longest_hours] == figures(line.text) == [50, 200]


def test_teeth_that_need_hardening_are_ordered_so():
    """They carry 100 kN, which is over 1.2 times their normal force."""
    assert "hardened on flank and root" in sheet(Loads.of(torque=80e3), tooth_force_normal=60e3)["teeth"].text


def test_the_maker_confirms_what_is_not_checked_and_the_teeth_of_a_geared_ring():
    no_gear = {"gear": "none", "module": None, "teeth": None, "tooth_force_max": None}
    geared, plain, unknown = (
        sheet(Loads.of(moment=500e3, torque=torque), **changes)["maker_confirms"].points
        for torque, changes in ((10e3, {}), (0, no_gear), (10e3, {"outer_hole": None}))
    )
    assert len(geared) == len(plain) + 1
    assert [label_of("outer_bolts") in " ".join(points) for points in (geared, unknown)] == [False, True]


@pytest.mark.parametrize(("tone", "warnings"), [("good", []), ("bad", ["bad"])])
def test_a_sheet_without_a_pass_warns_against_ordering(tone, warnings):
    verdict = Text("", tone)
    texts = [block for block in order_sheet_blocks({}, verdict) if isinstance(block, Text)]
    assert [text.tone for text in texts] == [tone, *warnings]
