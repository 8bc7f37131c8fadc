"""A made-to-order ring: each row passes ``ring check`` as printed, is the least that does, and can be built."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from excasim.errors import InputError
from excasim.ring import Duty, Loads, Settings, proportions, read_catalogue
from excasim.ring.bolts import bolt_for
from excasim.ring.specification import pitch_diameters_around, specify
from excasim.ring.types import FACTORS


@settings(max_examples=60)
@given(
    pitch=st.floats(0.25, 8),
    density=st.floats(1, 1e6),
    kind=st.sampled_from(list(FACTORS)),
    gear=st.sampled_from(["internal", "external"]),
)
def test_every_ring_can_be_built(pitch, density, kind, gear):
    """A socket head is 1.5 bolt diameters wide, and a tooth's root lies 1.25 modules from its pitch circle."""
    moment = density * pitch**3
    (row,) = specify(Loads.of(moment / 3, 0, moment, moment / 8), None, (), [pitch], kind, gear).rows
    ring, bolt = row.ring, float(row.ring.inner_hole[1:]) / 1e3
    assert row.check.verdict == row.verdict == ("fail" if row.unmet else "pass")
    assert math.pi * ring.inner_bolt_circle / ring.inner_bolts >= 3 * bolt
    assert ring.inner_bolt_circle + 1.5 * bolt < ring.pitch - ring.element_diameter
    assert ring.outer_bolt_circle - 1.5 * bolt > ring.pitch + ring.element_diameter
    assert ring.outer_diameter >= ring.outer_bolt_circle + 2 * bolt
    assert bolt >= ring.element_diameter / 2 - 1e-9
    if gear == "internal":
        assert ring.module * (ring.teeth + 2.5) <= ring.inner_bolt_circle - 2 * bolt
    else:
        assert ring.module * (ring.teeth - 2.5) >= ring.outer_bolt_circle + 2 * bolt
        assert ring.outer_diameter >= ring.module * (ring.teeth + 2) - 1e-9


@pytest.mark.parametrize("diameter", [0.1, 0.25, 0.27, 0.62, 1.094, 3.3, 7.9, 20])
def test_seven_diameters_around_one(diameter):
    diameters = pitch_diameters_around(diameter)
    assert len(specify(Loads.of(1e3), None, (), diameters).rows) == 7
    assert min(abs(np.array(diameters) / np.clip(diameter, 0.25, 8) - 1)) < 0.06


def test_a_given_inside_and_face_width_count():
    """130 balls fit on 1300 mm up to 31 mm, and 5000 in no size. The usual face of module 12 is 86 mm."""
    loads = Loads.of(200e3, 60e3, 500e3, 70e3)

    def row(**given):
        return specify(loads, Settings(**given), (), [1.3]).rows[0]

    assert row().ring.element_diameter < row(inside={"elements": 130}).ring.element_diameter < 0.031
    assert row(inside={"elements": 5000}).verdict == "fail"
    narrow = row(gear={"face_width": 0.045}).ring
    assert narrow.face_width == 0.045
    assert narrow.module > row().ring.module


def test_the_work_sets_raceway_and_gear_where_it_is_the_greater():
    work = Loads.of(200e3, 60e3, 500e3, 70e3)
    duty = Duty(work, np.ones(1), 0.1, extremes=Loads.of(200e3, 60e3, 500e3), driving=work)
    ring = specify(Loads.of(1e3), None, [duty], [1.2]).rows[0].ring
    assert (ring.static_rating, ring.module) == pytest.approx((3150e3, 0.012))


@pytest.mark.parametrize("kind", ["four_point_ball", "crossed_roller", "three_row_roller"])
def test_the_proportions_are_those_of_the_catalogue(kind):
    rings = [ring for ring in read_catalogue() if ring.maker == "FBJ" and ring.type == kind]
    d = np.array([float(bolt_for(ring.outer_hole).size[1:]) / 1e3 for ring in rings])
    names = "pitch element_diameter outer_bolt_circle inner_bolt_circle inner_bolts face_width module"
    pitch, element, outer, inner, count, face, module = np.array(
        [[getattr(ring, name) for ring in rings] for name in names.split()]
    )
    usual, spacing = proportions.PROPORTIONS[kind], np.pi * inner / count / d
    assert usual.raceway == pytest.approx(np.median((outer - pitch - 2 * d) / element), abs=0.05)
    assert usual.spacing == pytest.approx(np.median(spacing), abs=0.05)
    assert usual.closest_spacing == pytest.approx(spacing.min(), abs=0.05)
    assert usual.face_width == pytest.approx(np.median(face / module), abs=0.05)
    assert all(d * 1e3 <= proportions.THICKEST_BOLT * np.sqrt(pitch * 1e3))


@pytest.mark.parametrize(
    "arguments", [([],), ([math.nan],), ([1.2], "ball"), ([1.2], "crossed_roller", "in")]
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        specify(Loads.of(1e3), None, (), *arguments)
