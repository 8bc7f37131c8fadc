"""Figures that belong to different load cases each name their own."""

import pytest

import excasim
from tests.support import write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


def test_the_comparative_load_names_its_case_where_another_governs(run):
    # With its factor the digging case is worse: 1.45 × 4.4 × 400 is more than 4.4 × 500.
    write("loads.csv", "name,level,axial_kN,radial_kN,moment_kNm\ndig,digging,0,0,400\nrock,jam,0,0,500\n")
    printed = run("ring check --pitch-diameter 1000 --static-rating 5000 --loads loads.csv --details").out
    assert "dig (for raceway, limit curve)" in printed
    assert "2200 (axial, radial, moment); largest under the jam load, rock" in printed


@pytest.mark.slow
def test_the_strongest_jam_is_named_by_its_pose():
    result = excasim.size("backhoe-12t", peak="grid", positions=3, directions=8)
    jams = [case for case in result.load_cases if case["level"] == "jam" and case["limit"]]
    strongest = max(jams, key=lambda case: case["resistance_kN"] ** 2 + case["lateral_kN"] ** 2)
    assert (
        f"strongest listed jam (edge at reach {strongest['tip_x_m']:.2f} m" in result._brief.levels_sentence()
    )
