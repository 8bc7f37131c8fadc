"""Ordinary tables are read without a doubt, and a refusal names a remedy that works."""

import math

import pytest

import excasim
from excasim import InputError
from excasim.notices import collecting
from excasim.ring.catalogue import read_catalogue
from excasim.ring.loading.load_table import read_load_cases
from tests.support import write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

RING = {"pitch_diameter": 1000, "static_rating": 5000, "dynamic_rating": 500}
WORK = "axial,radial,moment,time (%),speed\n50,0,80,25,3\n50,0,90,75,-1\n"


def read(*paths):
    with collecting() as notices:
        cases = read_load_cases(paths, has_speed=False)
    assert not notices.doubts
    return cases


def test_a_speed_may_be_negative_but_a_share_may_not(tmp_path):
    assert [case["share"] for case in read(write(tmp_path / "t.csv", WORK))] == pytest.approx([0.5, 0.5])
    with pytest.raises(InputError, match=r"^[^\n]*row 2, time \(%\): must be at least 0[^\n]*$"):
        read(write(tmp_path / "t.csv", WORK.replace("25", "-25")))


def test_peaks_beside_work(tmp_path):
    paths = write(tmp_path / "a.csv", "axial,radial,moment\n50,0,200\n"), write(tmp_path / "b.csv", WORK)
    with pytest.raises(InputError, match=r"a\.csv, row 2, speed: this case .* or a share of 0"):
        excasim.ring_check(loads=paths, **RING)
    write(paths[0], "axial,radial,moment,share\n50,0,200,0\n")
    assert [case["share"] for case in read(*paths)] == pytest.approx([0, 0.5, 0.5])


@pytest.mark.parametrize(("header", "step"), [("t [s]", 1), ("t_ms", 1000)])
def test_t_is_a_time(tmp_path, header, step):
    rows = "".join(f"{row * step},50,0,{80 + row},{6 * row}\n" for row in range(3))
    cases = read(write(tmp_path / "t.csv", f"{header},axial,radial,moment,slew (deg)\n{rows}"))
    assert (cases[2]["time"], cases[2]["speed"]) == pytest.approx((2, math.tau / 60))


@pytest.mark.parametrize("header", ["outer_hole (in)", "outer_hole_in", "outer_hole\n,,mm,in"])
def test_a_hole_takes_its_headers_unit(tmp_path, header):
    rows = "".join(
        f"R{n},four_point_ball,900,{hole}\n" for n, hole in enumerate(["0.5", "3/4", "1/2-13", "M16"])
    )
    rings = read_catalogue(write(tmp_path / "t.csv", f"designation,type,pitch_diameter,{header}\n{rows}"))
    assert [ring.outer_hole for ring in rings] == ["12.7", "19.05", "1/2-13", "M16"]


def test_loads_from_python(tmp_path):
    write(tmp_path / "t.csv", WORK)
    result = excasim.ring_check(loads=tmp_path.glob("*.csv"), **RING)
    assert result.to_dict()["mean_speed_rpm"] == pytest.approx(1.5)
    with pytest.raises(InputError, match="needs the path of a table"):
        excasim.ring_check(loads={"axial": [1]}, **RING)
    with pytest.raises(InputError, match="--log: needs a value or a list, not a dict"):
        excasim.duty("backhoe-20t", log={"time": [1]})
