"""When each note and warning on a ring appears, and the figures in it."""

import math

import numpy as np
import pytest

from excasim.ring import Duty, Loads, Settings, analyse_ring
from excasim.ring.curves import MakerCurves
from tests.ring.rings import ring

ROLLERS = {"type": "crossed_roller", "element_diameter": 0.05}


def remarks(axial=1e3, radial=0, moment=0, torque=1e3, settings=None, speed=None, half_angle=None, **changes):
    loads = Loads.of([1, axial], [0, radial], [0, moment], torque)
    duties = [Duty(loads, np.array([0, 1]), speed, half_angle=half_angle)]
    analysis = analyse_ring(ring(**changes), loads, Settings(**settings or {}), duties)
    return " ".join(analysis.notes + analysis.warnings)


def curve(force, moment):
    return MakerCurves(raceway=((0, moment), (force, 0)), factors=[{"a": 1, "b": 0, "c": 1}])


@pytest.mark.parametrize(
    ("words", "shown", "not_shown"),
    [
        ("pitch diameter is estimated", {"pitch_diameter": None, "outer_diameter": 2.6}, {}),
        ("figure is given: static rating", ROLLERS | {"static_rating": None}, ROLLERS),
        ("estimated straight line", {}, {"curves": curve(1e6, 1e6)}),
        ("usual for this ring's M24", {"settings": {"bolt_preload": 250e3}, "outer_hole": None}, {}),
        ("NREL", {"half_angle": 1}, {}),
        ("life is only", {"axial": 7000e3}, {"axial": 7000e3, "dynamic_rating": None}),
        ("s0 is", {"axial": 2901e3}, {"axial": 2900e3}),
        ("s0 is 1.4", {"axial": 4000e3}, {"axial": 4001e3}),
        (
            "twice the load",
            ROLLERS | {"settings": {"method": "contact"}},
            {"settings": {"method": "contact"}},
        ),
        ("lifts the ring by up to 25 kN", {"axial": -25e3}, {"axial": 25e3}),
        ("lifts", {"axial": -1}, {"axial": 0}),
        ("831 kN exceeds the bolts' friction grip of 830 kN (estimated)", {"radial": 831e3}, {}),
        (
            "grip of 500 kN:",
            {"radial": 501e3, "friction_grip": 500e3},
            {"radial": 500e3, "friction_grip": 500e3},
        ),
        ("grip against the radial force is not checked", {"radial": 1, "outer_hole": None}, {"radial": 1}),
        ("slender", {"element_diameter": 0.0399}, {"element_diameter": 0.04}),
        ("Dpw/Dw = 80", {"element_diameter": 0.025}, {}),
        ("force of 1.25 kN is over the normal 1.24 kN", {"tooth_force_normal": 1240}, {}),
        ("over the normal", {"tooth_force_normal": 1249}, {"tooth_force_normal": 1251}),
        (
            "order the ring with them",
            {"tooth_force_max_for": "hardened"},
            {"tooth_force_max_for": "unhardened"},
        ),
        ("125 kN is an estimate", {"tooth_force_max_is": "estimated"}, {"tooth_force_max_is": "stated"}),
        ("radial row's is not checked", {"type": "three_row_roller"}, {}),
        ("No seal drag", {"type": "crossed_roller"}, {}),
        # 0.75 × 40 + 100 + 2 × 300/2.
        ("here 430 kN", {"axial": -100e3, "radial": 40e3, "moment": 300e3, "half_angle": 1}, {}),
        ("diameter is not given: number of elements", {"elements": 50}, ROLLERS | {"elements": 50}),
        (
            "Not used for a",
            {"element_diameter": 0.05, "roller_length": 0.04},
            ROLLERS | {"roller_length": 0.04},
        ),
        (
            "Not used for a",
            ROLLERS | {"type": "three_row_roller", "contact_angle": 1},
            ROLLERS | {"contact_angle": 1},
        ),
        ("not for the ratings: clearance", ROLLERS | {"settings": {"inside": {"clearance": 0}}}, ROLLERS),
        (
            "cannot change",
            ROLLERS | {"elements": 50},
            ROLLERS | {"elements": 50, "static_rating": None, "dynamic_rating": None},
        ),
        ("count only", ROLLERS | {"roller_length": 0.051}, ROLLERS | {"roller_length": 0.05}),
        (
            "own face width, 80 mm",
            ROLLERS | {"face_width": 0.08, "settings": {"gear": {"face_width": 0.081}}},
            ROLLERS | {"face_width": 0.08, "settings": {"gear": {"face_width": 0.08}}},
        ),
        (
            "the formula checks them too",
            {"curves": MakerCurves(bolts=((0, 1e6), (1e6, 1e6))), "settings": {"bolt_grade": "8.8"}},
            {"curves": MakerCurves(bolts=((0, 1e6), (1e6, 1e6)))},
        ),
        # The M20 bolts usually have 166 kN, and their proof load is 203 kN.
        (
            "the 166 kN that is usual",
            {"settings": {"bolt_preload": 168e3}},
            {"settings": {"bolt_preload": 167e3}},
        ),
        (
            "They are checked at 166 kN",
            {"settings": {"bolt_preload": 204e3}},
            {"settings": {"bolt_preload": 203e3}},
        ),
        (
            "100 kN is taken for bolts of unknown size",
            {"settings": {"bolt_preload": 1e5}, "outer_hole": None},
            {"settings": {"bolt_preload": 1e5}},
        ),
        # (2000/6437)³ million is 29,995 revolutions, and (2000/6436)³ million is 30,009.
        ("life is only", {"axial": 6437e3}, {"axial": 6436e3}),
        ("life is only", {"axial": 6437e3, "speed": 1e-3}, {"axial": 6437e3, "speed": 0}),
        (
            "life is only",
            {"axial": 6437e3, "settings": {"life": 1}},
            {"axial": 6437e3, "settings": {"life_revolutions": 1}},
        ),
        # A million revolutions in 999 and in 1001 hours.
        ("1e+06 revolutions (999 h)", {"axial": 2000e3, "speed": math.tau / 3.5964}, {}),
        (
            "life is only",
            {"axial": 2000e3, "speed": math.tau / 3.5999},
            {"axial": 2000e3, "speed": math.tau / 3.6001},
        ),
    ],
)
def test_a_remark_appears_only_where_it_applies(words, shown, not_shown):
    assert words in remarks(**shown)
    assert words not in remarks(**not_shown)
