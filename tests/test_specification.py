"""A made-to-order ring: each row passes ``ring check`` as printed, is the least that does, and can be built."""

import numpy as np
import pytest

from excasim.ring import proportions, read_catalogue
from excasim.ring.bolts import bolt_for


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
