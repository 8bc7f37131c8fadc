"""The pins' and the ring's peaks over configurations, by the search and on a grid."""

from collections import defaultdict

import numpy as np
import pytest

from excasim.loads.grid import Grid
from excasim.machine.loading import load_configurations
from excasim.mechanics.pins import bending_moment
from excasim.mechanics.pose import free_bodies_of
from excasim.output.views.pins import frame_load_records, pin_peak_records
from excasim.sizing.pin_peaks import pin_peaks
from excasim.sizing.problem import SizingProblem
from tests.machines import save, tree

pytestmark = pytest.mark.slow

GRID = Grid(positions=3, directions=8)


@pytest.fixture
def configurations(tmp_path):
    """The variant has a stronger bucket cylinder and a weaker arm cylinder, so each leads at some pins."""
    data = tree("backhoe-12t")
    data["variants"] = [{"name": "other", "cylinders": {"bucket": {"bore": 120}, "arm": {"bore": 100}}}]
    return load_configurations(save(data, tmp_path / "machine.yaml"))


def peaks_of(configurations, peak="grid", grid=GRID, ring=False, **more):
    found = pin_peaks(SizingProblem(configurations, [], peak=peak, grid=grid, **more))
    return {(each.pin, each.measure, each.level): each for each in found if (each.pin == "ring") == ring}


@pytest.mark.parametrize("ring", [False, True])
def test_each_peak_takes_the_configuration_that_loads_it_most(configurations, ring):
    alone = [peaks_of([configuration], ring=ring) for configuration in configurations]
    for order in (configurations, configurations[::-1]):
        together = peaks_of(order, ring=ring)
        assert {key: peak.value for key, peak in together.items()} == {
            key: max(peaks[key].value for peaks in alone) for key in alone[0]
        }
        assert {peak.case.configuration.name for peak in together.values()} == {"base", "other"}


def test_a_peak_is_the_load_in_its_own_case(configurations):
    for peak in peaks_of(configurations).values():
        load = free_bodies_of(peak.case.pose).pins[peak.pin]
        value = load.size if peak.measure == "force" else bending_moment(peak.pin, load)
        assert value.item() == pytest.approx(peak.value, rel=1e-6, abs=1e-3)


def test_a_cylinders_pin_carries_its_whole_push_and_the_search_finds_more_than_the_grid(configurations):
    """34.3 MPa on a bore of 100 mm push with 269.4 kN. Half of the cylinder's weight is 0.5 kN."""
    grid, search = (peaks_of(configurations[:1], peak, lateral="none") for peak in ("grid", "search"))
    for peaks in (grid, search):
        (push,) = (peak.value for key, peak in peaks.items() if key[0] == "bucket_cylinder_base")
        assert push == pytest.approx(269.4e3, abs=500)
    fine = peaks_of(configurations[:1], lateral="none", grid=Grid(positions=9, directions=24))
    gains = np.array([search[key].value / fine[key].value for key in fine if key[1] == "force"])
    assert gains.min() > 1 - 1e-6
    assert gains.max() > 1.001


def test_the_rings_peaks_have_their_sense_and_their_slew_angle(configurations):
    """The tracks are 2871 mm long on a gauge of 1967 mm, so their corners lie at 34.42° to their length."""
    peaks = peaks_of(configurations[:1], ring=True)
    for sense, sign in (("forward", -1), ("backward", 1)):
        for place, sine in (("front", 0), ("side", 1), ("corner", np.sin(np.radians(34.42)))):
            peak = peaks["ring", f"{sense}_moment over {place}", "jam"]
            assert abs(np.sin(peak.case.pose.slew)) == pytest.approx(sine, abs=1e-4)
            assert sign * peak.case.pose.moment[2] == pytest.approx(peak.value)
            assert peak.value > 100e3


def test_the_search_reaches_the_ring_loads_that_mujoco_found():
    peaks = peaks_of(load_configurations("backhoe-12t"), "search", ring=True)
    for level, known in (("digging", [306.9, 174.7, 87.0]), ("jam", [372.8, 312.7, 219.9])):
        found = [peaks["ring", name, level].value / 1e3 for name in ("moment", "axial", "radial")]
        assert found == pytest.approx(known, abs=0.1)
        assert peaks["ring", "forward_moment over side", level].case.pose.slew == pytest.approx(np.pi / 2)


@pytest.mark.parametrize(
    ("machine", "pins"),
    [
        ("shovel-100t", {"boom_foot", "boom_cylinder_base"}),
        ("mini-4t", {"swing_pin"}),
        ("wheeled-14t", {"boom_foot", "boom_cylinder_base"}),
        ("wheeled-18t", {"boom_foot", "boom_cylinder_base"}),
    ],
)
def test_every_case_of_the_frames_sums_to_zero(machine, pins):
    configurations = load_configurations(machine)[:2]
    peaks = pin_peaks(SizingProblem(configurations, [], peak="grid", grid=Grid(positions=2, directions=4)))
    rows, sums = list(frame_load_records(peaks)), defaultdict(lambda: np.zeros(6))
    for row in rows:
        force = row.force_x_kN, row.force_y_kN, row.force_z_kN
        moment = np.cross([row.x_mm, row.y_mm, row.z_mm], force) / 1e3
        sums[row.case, row.body] += np.r_[
            force, np.add(moment, [row.moment_x_kNm, row.moment_y_kNm, row.moment_z_kNm])
        ]
    assert np.abs(list(sums.values())).max() < 1e-4
    assert {row.load for row in rows if row.body == "upper_frame"} == {"ring", "own_weight", *pins}
    assert not any(row.tips for row in rows)

    records, names = pin_peak_records(peaks), {row.case: row.name for row in rows}
    assert [record.case for record in records] == list(range(1, len(records) + 1))
    shared = {names[r.case] for r in records if r.case in names and names[r.case] == f"{r.pin} {r.peak_of}"}
    assert shared >= {
        "boom_foot force",
        "boom_foot moment",
        "boom_cylinder_base force",
        *(f"{pin} force" for pin in pins),
    }
