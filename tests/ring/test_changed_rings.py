"""Which of a maker's figures a changed value makes void."""

import pytest

from excasim.ring import Ring
from excasim.ring.changes import changed_ring, figures_set_aside
from tests.ring.rings import FIGURES

LINE = ((0, 1e6), (4e6, 0))
CURVES = {"raceway": LINE, "bolts": LINE, "factors": [{"a": 1, "b": 2, "c": 1}]}
LISTED = FIGURES | {
    "maker": "One",
    "mass": 500.0,
    "outer_diameter": 2.6,
    "friction_grip": 1e6,
    "curves": CURVES,
}
RACEWAY = {"static_rating", "dynamic_rating", "raceway_curve", "mass"}


def void(described, typed):
    """The figures that no longer hold as they were stated, whether they are left out or scaled."""
    ring = Ring(**changed_ring(described, typed))
    bolts = ["bolt_curve"] if ring.curves and ring.curves.bolts_changed_by else []
    return {*figures_set_aside(ring), *(ring.scaled or "").split(), *bolts}


@pytest.mark.parametrize(
    ("typed", "figures"),
    [
        ({"outer_hole": "m20", "pitch_diameter": 2 + 1e-12, "element_diameter": 0.04}, set()),
        ({"pitch_diameter": 2.1}, RACEWAY | {"bolt_curve"}),
        ({"type": "crossed_roller"}, RACEWAY | {"bolt_curve"}),
        ({"type": "crossed_roller", "static_rating": 1e6}, RACEWAY - {"static_rating"} | {"bolt_curve"}),
        ({"static_rating": 1e6}, {"raceway_curve"}),
        ({"outer_diameter": 2.7}, {"bolt_curve", "mass"}),
        ({"inner_hole": "M20"}, {"bolt_curve", "friction_grip"}),
        ({"teeth": 81}, {"tooth_force_max"}),
    ],
)
def test_what_a_change_makes_void(typed, figures):
    assert void(LISTED, typed) == figures


def test_the_outer_diameter_stands_for_a_missing_pitch_diameter():
    described = {key: value for key, value in LISTED.items() if key != "pitch_diameter"}
    assert void(described, {"outer_diameter": 2.7}) == RACEWAY | {"bolt_curve"}
    assert void(described, {"teeth": 81}) == {"tooth_force_max"}


def test_only_a_named_ring_loses_its_figures():
    assert void(FIGURES, {"teeth": 81}) == set()
    assert void(FIGURES | {"designation": "a"}, {"teeth": 81}) == {"tooth_force_max"}


@pytest.mark.parametrize(
    ("typed", "mark"), [({}, "estimated"), ({"tooth_force_max": 1e5}, None), ({"module": 0.022}, None)]
)
def test_an_estimates_mark_goes_with_its_tooth_force(typed, mark):
    assert changed_ring(LISTED | {"tooth_force_max_is": "estimated"}, typed).get("tooth_force_max_is") == mark
