"""A time series of loads: its pauses, units, wrapped angles and small swings.

Under 100 kN the ring makes 125 million revolutions, which at 5 rpm take 416,667 h.
"""

import numpy as np
import pytest

import excasim
from tests.support import write

pytestmark = [
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
    pytest.mark.usefixtures("in_an_empty_folder"),
]

RING = {"pitch_diameter": 1000, "static_rating": 5000, "dynamic_rating": 500, "element_diameter": 20}
HOURS = 125e6 / 300
TIME = np.arange(120.0)


def checked(columns, **options):
    rows = zip(*columns.values(), strict=True)
    lines = [
        ",".join([*columns, "axial", "radial", "moment"]),
        *(",".join([*map(str, row), "100,0,0"]) for row in rows),
    ]
    found = excasim.ring_check(loads=write("t.csv", "\n".join(lines)), **RING, **options).to_dict()
    return found, found["criteria"].get("input", {}).get("reason", "")


@pytest.mark.slow
@pytest.mark.parametrize(
    "columns",
    [
        {"time": TIME, "angle (deg)": 30 * TIME},
        {"time": TIME, "angle (deg)": 30 * TIME % 360},
        {"time": TIME[::-1], "angle (deg)": 30 * TIME[::-1] % 360},
        {"time": TIME + 50_000 * (TIME > 60), "angle (deg)": 30 * TIME},
        {"time": TIME % 60, "angle (deg)": 30 * TIME},
        {"time": 100 + TIME % 60, "speed (rpm)": 5 * (TIME % 60 > 0)},
        {"time": np.cumsum([0.001, 0.01, 0.1, 0.5, 0.01, 0.001] * 20), "speed (rpm)": 5 + 0 * TIME},
        {"time (s)": 10 * TIME, "speed (rpm)": 5 + 0 * TIME},
        {"time": TIME // 2, "angle (deg)": 15 * TIME},
        {"time": TIME, "angle (deg)": 30 * TIME, "speed (rpm)": 5 + 0 * TIME},
    ],
    ids=[
        "plain",
        "wrapped",
        "newest first",
        "a night",
        "restart",
        "restart by speed",
        "solver",
        "slow logger",
        "coarse clock",
        "both",
    ],
)
def test_one_motion_however_it_was_recorded(columns):
    found, doubts = checked(columns)
    assert (found["life_hours"], doubts) == (pytest.approx(HOURS), "")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({"time": [6, 3, 4], "angle (deg)": [0, 90, 0]}, "may matter: 'angle (deg)'"),
        ({"time": [1, 2, 3], "angle (deg)": [0, 90, 0]}, "may be each case's duration"),
        ({"time (s)": 10 * TIME, "angle (deg)": 300 * TIME % 360}, "10 s apart"),
        (
            {"share_of_revolutions": [1, 0], "time_share": ["", 0.3], "speed": [2, 0]},
            "not those that its times",
        ),
        ({"cycles": [2, 20], "hours": [900, 100], "speed": [2, 2]}, "not those that its times"),
        ({"time": 1000 * TIME, "angle (deg)": 30 * TIME}, "is the time in ms?"),
        ({"time": 10 * TIME, "angle (deg)": 300 * TIME % 360}, "10 s apart"),
        ({"time": TIME, "angle (deg)": 250 * TIME % 360}, "which way the ring turns"),
        ({"time": TIME, "angle (deg)": 3 * TIME, "speed (rpm)": 5 + 0 * TIME}, "do not give the same travel"),
        (
            {"time": np.r_[TIME[:20], 60], "angle (deg)": np.r_[TIME[:20], 150]},
            "keeps turning during the gaps",
        ),
        ({"time": np.where(TIME % 10, TIME, TIME - 1), "angle (deg)": 30 * TIME}, "no time of their own"),
    ],
)
def test_a_clock_or_an_angle_that_may_be_misread_is_a_doubt(columns, words):
    assert words in checked(columns)[1]


def test_an_angle_that_counts_on_is_not_taken_to_wrap():
    assert checked({"time": TIME, "angle (deg)": 300 * TIME})[0]["life_hours"] == pytest.approx(HOURS / 10)


def test_a_half_angle_does_not_scale_a_measured_speed():
    swing = {"time": TIME, "angle (deg)": 30 * np.array([0, 1, 0, -1] * 30)}
    assert checked(swing, half_angle=30)[0]["life_hours"] == pytest.approx(HOURS)


@pytest.mark.parametrize(
    ("large", "share", "status"), [(0, 1, "not checked"), (1, 0.6, "not checked"), (6, 0.2, "pass")]
)
def test_the_share_of_small_swings(large, share, status):
    """Thirty cycles of 2° make 120° of travel, and each of 40° makes 80°. The least half-angle is 2.7°."""
    angles = [0] + [2, 0] * 30 + [40, 0] * large
    found, _ = checked({"time": range(len(angles)), "angle (deg)": angles}, life=1)
    assert (found["small_swing_share"], found["criteria"]["life"]["status"]) == (pytest.approx(share), status)
    assert f"{100 * share:.0f} % of the travel" in " ".join(found["warnings"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "table",
    [
        "time (%),speed,axial,moment\n40,0,100,315\n60,5,100,200",
        "hours,speed,axial,moment\n40,0,100,315\n60,5,100,200",
        "share,speed,axial,moment\n40,0,100,315\n60,5,100,200",
        "cycles,speed,axial,moment\n40,0,100,315\n60,5,100,200",
        "time,axial,moment\n0,100,200\n1,100,315",
    ],
)
def test_a_load_at_standstill_tires_the_bolts(table):
    """The worst of 60 bolts on 1481 mm takes 12.51 kN, and P is 77 kN."""
    found = excasim.ring_check(ring="RKS.062.25.1534", loads=write("t.csv", table)).to_dict()
    assert found["criteria"]["bolt_fatigue"]["use"] == pytest.approx(1.6 * 2.6 * 12.513 * 1.6 / 77, rel=1e-4)


@pytest.mark.slow
def test_a_saved_series_is_still_one():
    checked({"time": TIME, "angle (deg)": TIME % 2})
    excasim.ring_check(loads="t.csv", **RING).save("c.yaml")
    assert excasim.ring_check("c.yaml").to_dict()["small_swing_share"] == 1


def test_a_jump_of_the_sensors_zero_is_no_movement():
    found, _ = checked({"time": TIME / 10, "angle (deg)": 3 * TIME + 90 * (TIME > 60)})
    assert found["life_hours"] == pytest.approx(HOURS)


def test_small_swings_are_seen_beside_a_speed_without_sign_and_in_several_files():
    assert (
        checked({"time": TIME, "angle (deg)": TIME % 2, "speed (deg/s)": 1.1 + 0 * TIME})[0][
            "small_swing_share"
        ]
        == 1
    )
    for middle in (0, 90):
        write(
            f"at{middle}.csv",
            "time,angle (deg),axial,moment\n" + "".join(f"{t},{middle + t % 2},100,0\n" for t in range(9)),
        )
    assert excasim.ring_check(loads="at*.csv", **RING).to_dict()["small_swing_share"] == 1


def test_a_table_means_the_same_when_it_is_split_into_files():
    header, rows = "axial,moment,share,speed\n", ("100,0,0.5,5\n", "10,0,0.5,0.1\n")
    paths = [write(f"{index}.csv", header + text) for index, text in enumerate((*rows, "".join(rows)))]
    split, whole = (
        excasim.ring_check(loads=some, **RING).to_dict()["life_hours"] for some in (paths[:2], paths[2])
    )
    assert split == whole == pytest.approx(2 * HOURS, rel=1e-4)


@pytest.mark.parametrize("column", ["speed", "share"])
def test_a_table_that_only_stands_still_settles_neither_fatigue_nor_life(column):
    table = write("t.csv", f"axial,moment,{column}\n100,315,0")
    criteria = excasim.ring_check(ring="RKS.062.25.1534", loads=table).to_dict()["criteria"]
    assert (criteria["bolt_fatigue"]["status"], criteria["bolt_fatigue"]["decides"]) == ("not checked", True)
    criteria = excasim.ring_check(ring="RKS.062.25.1534", loads=table, life="1000 rev").to_dict()["criteria"]
    assert criteria["life"]["status"] == "not checked"


def test_a_saved_half_angle_does_not_scale_the_speeds_of_new_loads():
    excasim.ring_check(axial=100, speed=2, half_angle=15, **RING).save("c.yaml")
    found = excasim.ring_check("c.yaml", loads=write("t.csv", "axial,moment,hours,speed\n100,0,1,5"))
    assert found.to_dict()["life_hours"] == pytest.approx(HOURS)
