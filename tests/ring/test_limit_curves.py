"""A maker's limit curve: how its ends are closed, and how much of it a load uses."""

import numpy as np
import pytest

from excasim.ring.curves import LimitCurve, MakerCurves

FACTORS = {"a": 1, "b": 2, "c": 1}


@pytest.mark.parametrize(
    ("points", "on_the_curve"),
    [
        pytest.param([(0, 6), (30, 0)], [(0, 6), (10, 4), (30, 0)], id="one line"),
        pytest.param([(0, 6), (10, 5), (30, 0)], [(5, 5.5), (9, 5.1), (12, 4.5), (22, 2)], id="one corner"),
        pytest.param(
            [(30, 0), (10, 5), (10, 5)], [(0, 5), (5, 5), (22, 2)], id="level before the first point"
        ),
        pytest.param(
            [(10, 5), (30, 9)], [(0, 3), (5, 4), (20, 7), (30, 2)], id="a bolt curve falls on to the left"
        ),
        pytest.param([(10, 2), (10, 5)], [(0, 5), (5, 5), (10, 3), (10, 1), (10, 0)], id="an upright edge"),
        pytest.param([(0.5, 0.4), (0.9, 0.2)], [(0, 0.4), (0.7, 0.3), (0.9, 0.1)], id="small numbers"),
    ],
)
def test_use_is_the_share_of_the_way_to_the_curve(points, on_the_curve):
    curve = LimitCurve(MakerCurves(bolts=points).bolts)
    force, moment = np.array(on_the_curve, dtype=float).T
    for share in (0, 0.5, 1, 3):
        assert curve.use(share * force, share * moment) == pytest.approx(np.full(len(force), share))


@pytest.mark.parametrize(
    ("curves", "words"),
    [
        ({"bolts": [(1, 2), (1, 2)]}, "two different points"),
        ({"bolts": [(0, 5), (10, 1), (20, 4)]}, "enclose the origin"),
        ({"bolts": [(0, 5), (10, 2), (20, 4)]}, "enclose the origin"),
        ({"bolts": [(10, 1), (20, 4)]}, "enclose the origin"),
        ({"raceway": [(0, 5), (10, 0)]}, "a, b and c"),
        ({"factors": [FACTORS] * 3}, "at most 2"),
    ],
)
def test_a_curve_that_cannot_be_read_is_refused(curves, words):
    with pytest.raises(ValueError, match=words):
        MakerCurves(**curves)


def test_a_raceway_curve_may_have_two_sets_of_factors():
    curves = MakerCurves(raceway=[(0, 5), (10, 0)], factors=[FACTORS, FACTORS | {"b": 0}])
    assert [factors.b for factors in curves.factors] == [2, 0]
