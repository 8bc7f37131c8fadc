"""A typed value must reach the verdict, and must not hide behind a maker's figure for another ring."""

import pytest

LOADS = "ring check --axial 100 --radial 50 --moment 200 --torque 20 --json"


def figures(run, options):
    return run(f"{LOADS} --pitch-diameter 1000 --element-diameter 20 {options}").json


@pytest.mark.parametrize(
    ("options", "static", "dynamic"),
    [
        # 133 balls are assumed, which give 2273.1 and 269.03 kN.
        ("--balls 70", 2273.1 * 70 / 133, 269.03 * (70 / 133) ** (2 / 3)),
        # γ = 0.01, where ISO's tables give f0 = 61.6 and, for 60°, fc = 39.2.
        ("--contact-angle 60", 61.6 * 133 * 0.4 * 0.86603, 1.3 * 39.2 * 0.61557 * 1.73205 * 26.055 * 0.21971),
    ],
)
def test_the_inside_reaches_a_ball_rings_estimates(run, options, static, dynamic):
    result = figures(run, f"{options} --report r.pdf")
    assert result["static_rating_kN"] == pytest.approx(static, rel=1e-4)
    assert result["dynamic_rating_kN"] == pytest.approx(dynamic, rel=2e-3)
    radial = 2.3 * 50 * (1.73205 if "60" in options else 1)
    assert result["use"] == pytest.approx(1.45 * (100 + radial + 880) / static, rel=1e-4)


@pytest.mark.parametrize("kind", ["crossed_roller", "three_row_roller"])
def test_the_inside_reaches_a_roller_rings_estimates(run, kind):
    """100 rollers of 133, 12 mm long of 17. The radial row keeps ⌊267 × 100/133⌋ = 200, 6 mm long."""
    usual, given = (
        figures(run, f"--type {kind} {more}") for more in ("", "--elements 100 --roller-length 12")
    )
    ratios = [given[key] / usual[key] for key in ("static_rating_kN", "dynamic_rating_kN")]
    assert ratios == pytest.approx([100 / 133 * 12 / 17, (100 / 133) ** 0.75 * (12 / 17) ** (7 / 9)])
    if kind == "three_row_roller":
        assert given["criteria"]["radial_row"]["use"] == pytest.approx(1.45 * 50e3 / (44 * 0.99 * 200 * 60))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--conformity 0.54", "not for the ratings: conformity"),
        ("--roller-length 12", "Not used for a four-point ball ring: roller length"),
        ("--balls 70 --static-rating 2000", "cannot change what is stated for this ring: its static rating"),
        ("--type crossed_roller --roller-length 30", "only 20 mm"),
    ],
)
def test_what_cannot_reach_the_ratings_is_named(run, options, words):
    assert words in " ".join(figures(run, options)["notes"])


def test_narrower_teeth_carry_less(run):
    uses = [
        run(f"{LOADS} --face-width {width} --ring", "QN 315.20").json["criteria"]["tooth_force"]["use"]
        for width in (20, 40, 80)
    ]
    assert uses == pytest.approx([2 * uses[1], uses[1], uses[1]])
