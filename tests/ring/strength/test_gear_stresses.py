"""The ring gear's stresses, against the tooth's own geometry and ISO 6336's allowable stresses."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from excasim.ring import Ring
from excasim.ring.strength.gear import GearSettings, gear_stress, tooth_factors, tooth_force

ALPHA = math.radians(20)


def stress_of(side="external", teeth=100, face_width=0.08, module=0.01, settings=None):
    """Under a tooth force of 50 kN."""
    ring = Ring(
        type="four_point_ball",
        pitch_diameter=0.01 * (teeth or 100),
        gear=side,
        module=module,
        teeth=teeth,
        face_width=face_width,
    )
    return gear_stress(ring, 50e3, GearSettings(**settings or {}))


def involute(angle):
    return math.tan(angle) - angle


def cut_tooth(teeth, corner, shift=0):
    """YFa and YSa measured on a tooth of module 1, cut by rolling the basic rack round it.

    Points are complex numbers, and the tooth's centre line is the imaginary axis.
    """
    radius, depth = teeth / 2, 1.25 - corner
    across = math.pi / 4 + depth * math.tan(ALPHA) + corner / math.cos(ALPHA)
    depth -= shift

    def fillet(slide):
        """The rack's rounded corner cuts on the line from the pitch point through its centre."""
        centre = slide - 1j * depth
        return (1j * radius + centre * (1 + corner / abs(centre))) * np.exp(1j * (slide - across) / radius)

    def three_points(slide):
        return fillet(slide + np.array([-1e-3, 0, 1e-3]))

    def off_30_degrees(slide):
        before, _, after = three_points(slide)
        return math.atan2(abs((after - before).real), abs((after - before).imag)) - math.pi / 6

    before, root, after = three_points(brentq(off_30_degrees, -2.5, -0.1))
    fillet_radius = abs(after - before) / (2 * abs(math.sin(np.angle((after - root) / (root - before)))))
    base, thickness = radius * math.cos(ALPHA), 2 * root.real
    at_tip = math.acos(base / (radius + 1 + shift))
    load_angle = math.tan(at_tip) - (math.pi / 2 + 2 * shift * math.tan(ALPHA)) / teeth - involute(ALPHA)
    arm = base / math.cos(load_angle) - root.imag
    form = 6 * arm * math.cos(load_angle) / (thickness**2 * math.cos(ALPHA))
    slender, notch = thickness / arm, thickness / (2 * fillet_radius)
    return form, (1.2 + 0.13 * slender) * notch ** (1 / (1.21 + 2.3 / slender))


def test_drives_share_the_tooth_force():
    """90 kN·m on a pitch radius of 0.6 m is 150 kN."""
    assert [tooth_force(90e3, 0.012, 100, drives) for drives in (1, 2, 3)] == pytest.approx(
        [150e3, 75e3, 50e3]
    )


@pytest.mark.parametrize(("teeth", "corner"), [(25, 0.38), (100, 0.38), (300, 0.15)])
def test_tooth_factors_against_a_tooth_cut_by_the_rack(teeth, corner):
    assert tooth_factors(teeth, corner) == pytest.approx(cut_tooth(teeth, corner), rel=1e-5)


@pytest.mark.parametrize(("teeth", "shift"), [(17, 0), (14, 0.5), (20, 0.3)])
def test_a_pinions_factors_against_a_tooth_cut_by_the_shifted_rack(teeth, shift):
    assert tooth_factors(teeth, 0.38, shift) == pytest.approx(cut_tooth(teeth, 0.38, shift), rel=1e-5)


def test_allowed_stresses_of_the_default_steel():
    """ISO 6336-5, through-hardened alloy steel MQ at 250 HV: σFlim = 293.25 MPa and σHlim = 701.25 MPa.

    Under a peak load the root may take 293.25 × 2 × 2.5, and the flank 701.25 × 1.6.
    """
    stress = stress_of()
    assert (stress.allowed_bending, stress.allowed_contact) == pytest.approx((1466.25e6, 1122e6))


def test_allowed_stresses_of_a_given_steel():
    """Root: 430 × 2 × 1.2 = 1032 MPa. Flank: 1500 × 1.1 = 1650 MPa."""
    steel = {"bending_limit": 430e6, "contact_limit": 1500e6}
    stress = stress_of(settings=steel | {"bending_life_factor": 1.2, "contact_life_factor": 1.1})
    assert (stress.allowed_bending, stress.allowed_contact) == pytest.approx((1032e6, 1650e6))


@pytest.mark.parametrize(("side", "sign"), [("external", 1), ("internal", -1)])
@pytest.mark.parametrize(
    ("settings", "pinion", "shift"),
    [
        ({}, 17, 0),
        ({"pinion_teeth": 16}, 16, 0.5),
        ({"pinion_teeth": 14, "pinion_shift": 0}, 14, 0),
        ({"pinion_teeth": 20, "pinion_shift": 0.3}, 20, 0.3),
    ],
)
def test_stresses_from_the_geometry_of_the_mesh(side, sign, settings, pinion, shift):
    """In N and mm. The centre distance closes the backlash, and the flanks are Hertz's two cylinders."""
    small_base, large_base = 5 * pinion * math.cos(ALPHA), 500 * math.cos(ALPHA)

    def backlash(angle):
        """The angle of one pitch on the pinion, less both teeth's thickness, on the rolling circles."""
        small = (math.pi / 2 + 2 * shift * math.tan(ALPHA)) / pinion + involute(ALPHA) - involute(angle)
        large = math.pi / 200 + sign * (involute(ALPHA) - involute(angle))
        return math.pi / pinion - small - large * 100 / pinion

    angle = brentq(backlash, 0.1, 0.6)
    small_flank, large_flank = small_base * math.tan(angle), large_base * math.tan(angle)
    path = math.sqrt((5 * pinion + 10 + 10 * shift) ** 2 - small_base**2) - small_flank
    path += sign * (math.sqrt((500 + 10 * sign) ** 2 - large_base**2) - large_flank)
    ratio = path / (10 * math.pi * math.cos(ALPHA))
    per_width = 50e3 * 1.25 * 1.3 / 80
    curvature = 1 / small_flank + sign / large_flank
    hertz = math.sqrt(per_width / math.cos(ALPHA) * curvature * 206e3 / (2 * math.pi * 0.91))
    # ISO 6336-3 takes an internal tooth as a rack's.
    form, notch = cut_tooth(100, 0.38) if side == "external" else cut_tooth(1e5, 0.15)

    stress = stress_of(side, settings=settings)
    assert stress.contact_ratio == pytest.approx(ratio)
    assert stress.contact / 1e6 == pytest.approx(hertz * math.sqrt((4 - ratio) / 3), rel=1e-4)
    assert (stress.form_factor, stress.notch_factor) == pytest.approx((form, notch), rel=5e-4)
    assert stress.bending / 1e6 == pytest.approx(
        per_width / 10 * form * notch * (0.25 + 0.75 / ratio), rel=5e-4
    )


def test_a_given_width_and_factors_replace_the_defaults():
    """Half the width, with factors of 2.5 × 2.6 for 1.25 × 1.3, is eight times the load."""
    usual, given = (
        stress_of(),
        stress_of(settings={"face_width": 0.04, "application_factor": 2.5, "load_factor": 2.6}),
    )
    assert (given.bending / usual.bending, given.contact / usual.contact) == pytest.approx((8, math.sqrt(8)))


@pytest.mark.parametrize(
    ("gear", "words"),
    [
        ({"side": None}, "no gear side"),
        ({"module": None}, "module"),
        ({"teeth": None}, "teeth"),
        ({"face_width": None}, "no face width"),
        ({"teeth": 31}, "too few teeth"),
        ({"side": "internal", "teeth": 34}, "too few teeth"),
        ({"side": "internal", "teeth": 41, "settings": {"pinion_shift": 0.5}}, "too large to mesh"),
    ],
)
def test_no_stress_is_given_where_the_method_does_not_hold(gear, words):
    """The last: inv 20° = 0.014904, from which a shift of 0.5 takes 0.36397/24 = 0.015165."""
    assert words in stress_of(**gear).reason


@pytest.mark.parametrize(
    "gear",
    [
        {"teeth": 32},
        {"side": "internal", "teeth": 35},
        {"side": "internal", "teeth": 42, "settings": {"pinion_shift": 0.5}},
        {"settings": {"pinion_teeth": 8, "pinion_shift": 0.8}},
    ],
)
def test_the_method_holds_up_to_its_limits(gear):
    assert 1 < stress_of(**gear).contact_ratio < 4


@pytest.mark.parametrize("settings", [{"pinion_teeth": 7}, {"pinion_shift": -0.01}, {"pinion_shift": 0.81}])
def test_an_unusable_pinion_is_refused(settings):
    with pytest.raises(ValueError, match=next(iter(settings))):
        GearSettings(**settings)
