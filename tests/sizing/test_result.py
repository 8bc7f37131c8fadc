"""The parts of a sizing's result agree with the cases behind them, on a coarse grid and rings with round figures."""

import math

import numpy as np
import pytest

import excasim
from excasim.loads.grid import Grid
from excasim.machine.loading import load_configurations
from excasim.mechanics.levels import rated_force
from excasim.sizing.judging import check_on_machine
from excasim.sizing.load_cases import case_at
from excasim.sizing.problem import SizingProblem
from excasim.sizing.result import solve
from tests.ring.rings import ring

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

#: The lightest is too weak.
RINGS = [
    ring(designation=f"R{mass}", mass=mass, gear="internal", static_rating=rating)
    for mass, rating in ((100, 9e5), (500, 5.8e6), (600, 7e6))
]
CONFIGURATIONS = load_configurations("backhoe-12t")


@pytest.fixture(scope="module")
def sizing():
    return solve(SizingProblem(CONFIGURATIONS, RINGS, peak="grid", grid=Grid(3, 8), prefer_fitting=False))


def feq(axial, radial, moment):
    """The comparative load of a four-point ball ring of 2 m."""
    return np.abs(axial) + 2.5 * radial + 2.2 * moment


def test_the_lightest_ring_that_passes_is_chosen_and_shown_between_its_neighbours(sizing):
    assert (sizing.verdict, sizing.selection.selected.ring.mass) == ("pass", 500)
    shown = sizing.neighbours.lighter, *sizing.selection.runners_up
    assert [(check.ring.mass, check.verdict) for check in shown] == [(100, "fail"), (600, "pass")]
    assert sizing.alternatives["grid"].selected.ring.mass == 500
    for moment in (sizing.alternatives["grid"].moment, sizing.peak_moment_case.pose.tilting_moment):
        assert moment == pytest.approx(sizing.peaks["moment"], rel=1e-9)


def test_each_levels_peaks_are_listed_and_its_worst_case_uses_the_ring_most(sizing):
    known = sizing.loads.worst
    for level, result in sizing.levels.items():
        listed = np.array([case.loads for case in sizing.load_cases if case.level == level and case.case])
        peaks = [result.peaks[name] for name in ("axial", "radial", "moment", "slew_torque")]
        assert listed.max(axis=0) == pytest.approx(peaks, rel=2e-4)
        loads = known.loads[known.indices(level)]
        assert result.peaks["equivalent"] == pytest.approx(feq(loads.axial, loads.radial, loads.moment).max())
        assert result.worst.pose.level == level
        assert result.worst.pose.tilting_moment == pytest.approx(loads.moment[result.check.governing.case])


def test_the_cases_for_the_life_do_the_damage_of_the_whole_work(sizing):
    duty, listed = (
        sizing.loads.ring_loads.collective.operations[0],
        [case for case in sizing.load_cases if case.share],
    )
    shares, loads = np.array([case.share for case in listed]), feq(*np.array([c.loads[:3] for c in listed]).T)
    whole = feq(duty.loads.axial, duty.loads.radial, duty.loads.moment) * (duty.shares > 0)
    assert (shares.sum(), shares @ loads**3, loads[-1]) == pytest.approx(
        (1, duty.shares @ whole**3, whole.max())
    )
    assert {case.speed for case in listed} == {duty.speed}


def test_the_works_extremes_are_numbered_after_the_limit_loads(sizing):
    first, history = len(sizing.loads.worst.loads), sizing.loads.operations[0].history
    extremes = history.loads[history.operation().extremes]
    assert case_at(sizing.loads, sizing.judgement, first - 1).time is None
    for index in (0, int(extremes.radial.argmax()), len(extremes) - 1):
        case, loads = case_at(sizing.loads, sizing.judgement, first + index), extremes[index]
        pose, force = case.pose, history.digging[case.sample]
        assert (pose.axial, pose.radial, pose.tilting_moment) == pytest.approx(
            (loads.axial, loads.radial, loads.moment)
        )
        assert pose.resistance * np.exp(1j * (pose.direction or 0)) == pytest.approx(force)
        assert (case.time, pose.soil_mass) == (history.time[case.sample], history.payload[case.sample])
    with pytest.raises(IndexError):
        case_at(sizing.loads, sizing.judgement, first + len(extremes))


def test_the_works_torque_is_listed_with_its_friction(sizing):
    (listed,) = (case for case in sizing.load_cases if "work_torque" in case.reasons)
    assert listed.loads[3] == pytest.approx(sizing.judgement.hardest_work.peak_torque)


def test_the_jam_ratio_is_that_of_the_hardest_listed_jam(sizing):
    forces = [case.case.pose.whole_force for case in sizing.load_cases if case.case and case.level == "jam"]
    assert (
        min(forces) < max(forces) == pytest.approx(sizing.jam_ratio * rated_force(CONFIGURATIONS[0].machine))
    )


@pytest.mark.parametrize(("name", "slews"), [("front", (0.0,)), ("side", (math.pi / 2, -math.pi / 2))])
def test_digging_over_the_front_or_the_side_alone(sizing, name, slews):
    families = SizingProblem(CONFIGURATIONS, [], grid=Grid(3, 8, slew=slews)).grid_families()
    assert sizing.alternatives[name].moment == pytest.approx(
        max(each.pool.loads.moment.max() for each in families)
    )


def test_no_ring_fits_where_all_are_too_weak():
    sizing = solve(SizingProblem(CONFIGURATIONS, RINGS[:1], peak="grid", grid=Grid(2, 4), lateral="none"))
    assert (sizing.verdict, sizing.selection.selected, sizing.analysis.ring.mass) == (
        "no ring fits",
        None,
        100,
    )


@pytest.mark.slow
@pytest.mark.usefixtures("one_made_to_order_ring")
def test_the_search_over_the_front_or_the_side_stays_there():
    """This machine's true peak lies over a corner of its tracks."""
    sizing = solve(SizingProblem(CONFIGURATIONS, RINGS, grid=Grid(2, 4)))
    assert max(sizing.alternatives[name].moment for name in ("front", "side")) < 0.99 * sizing.peaks["moment"]


def test_a_made_to_order_ring_is_of_a_type_that_may_be_chosen():
    rollers = [each.model_copy(update={"type": "crossed_roller"}) for each in RINGS]
    sizing = solve(SizingProblem(CONFIGURATIONS, rollers, peak="grid", grid=Grid(2, 4), lateral="none"))
    assert sizing.specification.type == "crossed_roller"


@pytest.mark.slow
@pytest.mark.usefixtures("one_made_to_order_ring")
def test_no_later_step_changes_what_was_found(tmp_path):
    """The page and the view by front and side search further, each in a set of its own."""
    result = excasim.size("backhoe-12t", positions=2, directions=4, maker="SKF")
    found = result._findings.loads.worst
    before = [(family.found, family.searched) for family in found.families], found.loads.moment.tolist()
    record = result.to_dict()
    result.save(tmp_path / "page.html")
    assert result._findings.loads.worst is found
    assert all(old is family.found for (old, _), family in zip(before[0], found.families, strict=True))
    assert (found.loads.moment.tolist(), result.to_dict()) == (before[1], record)


def test_a_configurations_use_includes_its_fatigue(sizing):
    uses = {outcome.name: outcome.use for outcome in sizing.analysis.check.outcomes}
    weak = ring(inner_bolts=20)
    check = check_on_machine(sizing.loads, weak)[0].check
    assert check.structural_use == check.outcome("bolt_fatigue").use > check.static_use
    assert sizing.use_by_configuration == {"base": max(uses["limit_curve"], uses["bolt_fatigue"])}
