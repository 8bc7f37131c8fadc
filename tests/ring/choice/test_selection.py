"""Which ring is chosen."""

import pytest

from excasim.ring import Loads, Settings, read_catalogue, select_ring
from tests.ring.examples import ring
from tests.support import assert_refused


def test_ranking():
    rings = [
        ring("weak", 50, static_rating=1e5),
        ring("no holes", 60, outer_hole=None),
        ring("no rating", 10, static_rating=None),
        ring("less margin", 100, static_rating=2e6),
        ring("more margin", 100),
        ring("heavy", 200),
        ring("no mass", None),
    ]
    selection = select_ring(rings, Loads.of(100e3, 0, 200e3, 1e3))
    assert [check.ring.designation for check in selection.shown] == [
        "more margin",
        "less margin",
        "heavy",
        "no mass",
        "weak",
        "no holes",
    ]
    assert selection.lighter_provisional.verdict == "provisional"
    assert select_ring(rings[:3], Loads.of(100e3, 0, 200e3, 1e3)).selected.ring.designation == "no holes"


def test_a_makers_rating_breaks_a_tie():
    rings = [ring("estimated", 100, static_rating=None, element_diameter=0.03), ring("rated", 100)]
    assert select_ring(rings, Loads.of(1e3, 0, 1e3, 45e3)).selected.ring.designation == "rated"


@pytest.mark.slow
def test_the_choice_is_the_lightest_of_all_that_pass():
    rings, loads = read_catalogue(), Loads.of([900e3, -50e3], [300e3, 80e3], [1500e3, 1300e3], 150e3)
    for method in ("limit_curve", "comparative", "contact"):
        settings = Settings(method=method)
        chosen = select_ring(rings, loads, settings).selected
        lighter = [r for r in rings if r.mass < chosen.ring.mass]
        assert chosen.verdict == "pass"
        assert all(select_ring([r], loads, settings, advice=False).subject.verdict != "pass" for r in lighter)


@pytest.mark.slow
def test_filters_and_no_fit(run):
    loads = "ring select --axial 300 --moment 500 --torque 40 --json"
    chosen = run(f"{loads} --type crossed_roller --gear external --maker skf --min-diameter 1.5m").json[
        "selected"
    ]
    assert (chosen["type"], chosen["gear"], chosen["maker"]) == ("crossed_roller", "external", "SKF")
    assert chosen["outer_diameter_mm"] >= 1500
    none = run(f"{loads} --maker INA --type four_point_ball --max-diameter 950")
    closest = none.json["closest"]
    assert (none.status, none.json["selected"]) == (1, None)
    assert closest["required_static_rating_kN"] == pytest.approx(
        1.45 * (300 + 4.4 * 500e3 / closest["pitch_diameter_mm"])
    )
    assert "needs a static rating of" in run(loads.removesuffix("--json") + "--max-diameter 950").out
    assert_refused(run(f"{loads} --maker SFK"), "FBJ, INA, ISB, SKF")
    assert_refused(run(f"{loads} --max-diameter 10"), "filters leave none")


@pytest.mark.slow
def test_types_side_by_side(run):
    same = run(
        "ring compare --pitch-diameter 2000 --element-diameter 25 --axial 200 --radial 40 --moment 500 --json"
    ).json["types"]
    assert [entry["equivalent_kN"] for entry in same.values()] == pytest.approx([1400, 1550, 1300, 1325])
    lightest = run("ring compare --axial 300 --moment 400 --plot c.png --json").json["types"]
    assert all(kind == entry["type"] and entry["verdict"] != "fail" for kind, entry in lightest.items())
