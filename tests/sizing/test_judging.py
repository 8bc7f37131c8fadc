"""One judgement of a ring, its drive and its machine."""

from collections import Counter
from dataclasses import replace

import pytest

from excasim.collective import Collective, RingLoads
from excasim.loads.grid import Grid
from excasim.loads.pool import CasePool
from excasim.machine.files import Configuration
from excasim.ring import Loads
from excasim.sizing.choosing import best_ring, choose_ring
from excasim.sizing.judging import check_on_machine, judge, warn_of_idle_cases
from excasim.sizing.machine_loads import find_loads
from excasim.sizing.operations import MachineOperation
from excasim.sizing.problem import SizingProblem
from excasim.sizing.suitability import Preference, room_for_ring
from excasim.sizing.worst_cases import WorstCases
from excasim.verdict import Outcome
from tests.ring.rings import ring
from tests.ring.works import GEARBOX, history, machine


def job_of(*machines, rings=()):
    configurations = [
        Configuration("ab"[index], each, None, frozenset()) for index, each in enumerate(machines)
    ]
    return SizingProblem(configurations, rings, peak="grid", grid=Grid(2, 4), prefer_fitting=False)


def doing(problem, *histories):
    pairs = zip(problem.configurations, histories or [history()] * len(problem.machines), strict=True)
    return [MachineOperation("work", item, done) for item, done in pairs]


def assessed(problem):
    return find_loads(problem, doing(problem))


def assessment(*rings, machines=1):
    return assessed(job_of(*[machine()] * machines, rings=rings))


def judged(problem, checked, histories, doubts=()):
    operations = doing(problem, *histories)
    loads = RingLoads(Loads.of(1e3), Collective(tuple(each.operation for each in operations)))
    return judge(problem, checked, loads, operations, doubts)


@pytest.mark.parametrize(
    ("gearbox", "axial", "doubts", "verdict"),
    [
        (None, 1000e3, [], "pass"),
        (GEARBOX, 1000e3, [], "pass"),
        (GEARBOX | {"rated_torque": 10e3}, 1000e3, [], "fail"),
        (GEARBOX | {"rated_torque": None}, 1000e3, [], "provisional"),
        (GEARBOX, 4001e3, [], "fail"),
        (GEARBOX, 1000e3, [Outcome("limit_loads", None)], "provisional"),
    ],
)
def test_ring_work_gearbox_and_doubts_all_reach_the_verdict(gearbox, axial, doubts, verdict):
    """The ring takes 4000 kN. The machine's 50 kN·m is 10.6 kN·m at a pinion of 17 teeth."""
    problem = job_of(machine(torque=50e3, gearbox=gearbox))
    assert judged(problem, ring(), [history(axial)], doubts).verdict == verdict


def test_a_ring_without_a_gear_has_no_drive():
    judgement = judged(job_of(machine(gearbox=GEARBOX)), ring(teeth=None), [history()])
    assert (judgement.drive, judgement.verdict) == (None, "provisional")


def test_the_hardest_work_and_its_warnings():
    """(2000/1000)³ million revolutions, and an eighth of that under twice the load."""
    histories = [history(axial, warnings=("too hasty",)) for axial in (1000e3, 2000e3)]
    judgement = judged(job_of(machine(), machine()), ring(), histories)
    assert [work.life.revolutions for work in judgement.works] == pytest.approx([8e6, 1e6])
    assert judgement.hardest_work is judgement.works[1]
    assert judgement.warnings == ["too hasty"]


@pytest.mark.parametrize(
    ("limits", "doubted"),
    [
        ({"tipping": 50, "own_weight": 50}, False),
        ({"tipping": 49, "own_weight": 51}, True),
        ({"zone": 9, "tipping": 0}, True),
    ],
)
@pytest.mark.parametrize("machines", [1, 2])
def test_a_configuration_that_cannot_dig_is_doubted(limits, doubted, machines):
    found = assessment(machines=machines)
    last = found.problem.configurations[-1]
    grids = [
        replace(f, limits=Counter(limits)) if f.configuration is last else f for f in found.grid.families
    ]
    found = replace(found, grid=WorstCases(grids))
    assert [doubt.status for doubt in found.doubts] == ["not checked"] * doubted
    assert all(("as 'b'" in doubt.reason) == (machines == 2) for doubt in found.doubts)


def test_the_grids_cases_are_counted_once_for_each_configuration():
    one, two = (assessment(machines=machines) for machines in (1, 2))
    assert one.grid_limits == one.grid.families[-1].limits
    assert two.grid_limits == one.grid_limits + one.grid_limits


def test_an_internal_gear_is_given_up_only_if_none_passes():
    outside, inside = ring(gear="external", mass=100), ring(gear="internal", mass=200)
    weak = ring(gear="internal", mass=50, static_rating=1e3)
    assert [check.ring for check in best_ring(assessment(outside, inside, weak)).shown] == [inside]
    assert best_ring(assessment(outside, weak)).selected.ring == outside


def with_cases(loads, cases):
    """These cases in place of the machine's own limit loads."""
    inputs = loads.worst.families[0].grid.cases[[0] * len(cases)]
    return replace(loads, worst=WorstCases([replace(loads.worst.families[0], grid=CasePool(inputs, cases))]))


def test_a_peak_found_in_the_last_search_changes_the_choice_and_the_verdict(monkeypatch):
    light, heavy = ring(mass=100), ring(mass=200, static_rating=11_600e3)
    known = assessment(light, heavy)
    hidden = with_cases(known, Loads.of(6000e3)).worst
    monkeypatch.setattr(
        WorstCases, "searched", lambda own, aims: hidden if any(a.everywhere for a in aims) else own
    )
    selection, found = choose_ring(known)
    assert [check.ring for check in selection.shown] == [heavy]
    assert (best_ring(known).selected.ring, found.worst) == (light, hidden)
    assert check_on_machine(known, heavy)[0].check.outcome("limit_curve").use == pytest.approx(0.75)


def test_overloaded_poses_are_counted_in_a_warning(recwarn):
    warn_of_idle_cases({"own_weight": 0, "tipping": 5})
    assert not recwarn
    warn_of_idle_cases({"own_weight": 2, "tipping": 5})
    assert "in 2 of the grid's 7 cases" in str(recwarn.pop().message)


def test_the_room_between_the_tracks():
    """The gauge is 1967 mm."""
    shod = machine().undercarriage.model_copy(update={"shoe_width": 0.5})
    assert room_for_ring(machine()) == pytest.approx(0.75 * 1.967)
    assert room_for_ring(machine().model_copy(update={"undercarriage": shod})) == pytest.approx(1.467)


def test_the_preferences_are_given_up_from_the_least_important_on():
    """On a pitch diameter of 2 m, balls of 40 mm are just stocky enough."""
    rings = {
        (gear, size, ball): ring(gear=gear, outer_diameter=size, element_diameter=ball)
        for gear in ("internal", "external")
        for size in (2.6, 2.61)
        for ball in (0.04, 0.039)
    }
    preference, in_order = Preference(True, 2.6 - 1e-12), list(rings.values())
    shortlists = list(preference.shortlists(in_order[::-1]))
    assert list(dict.fromkeys(each for some, _ in shortlists for each in some)) == in_order
    assert [fully_checked for _, fully_checked in shortlists] == 2 * (4 * [True] + 4 * [False])
    assert [len(preference.departures(each)) for each in in_order] == [0, 1, 1, 2, 1, 2, 2, 3]
    assert list(Preference(False, None, None).shortlists(in_order)) == [(in_order, True), (in_order, False)]


def test_given_work_takes_the_place_of_the_cycle():
    """Friction is 0.006 × 1000 kN × 1 m."""
    judgement = check_on_machine(assessment(), ring())[0]
    assert judgement.hardest_work.friction.running == pytest.approx(6e3)


def test_a_ring_that_lacks_data_yields_to_a_wider_one_but_not_to_an_outside_gear():
    """With a gauge of 4 m there is room for 3 m."""
    tracks = machine().undercarriage.model_copy(update={"track_gauge": 4.0})
    lacking = ring(gear="internal", mass=200, outer_diameter=2.6, outer_hole=None)

    def chosen(*rings):
        problem = job_of(machine().model_copy(update={"undercarriage": tracks}), rings=rings)
        return best_ring(assessed(replace(problem, prefer_fitting=True))).selected.ring

    wide = ring(gear="internal", mass=300, outer_diameter=3.1)
    assert chosen(lacking, wide) == wide
    assert chosen(lacking, wide.model_copy(update={"mass": 100, "outer_hole": None})) == lacking
    assert chosen(lacking, ring(gear="external", mass=100, outer_diameter=2.6)) == lacking


@pytest.mark.parametrize(
    ("rated_torque", "mass", "verdict"), [(10.7e3, 100, "pass"), (10.6e3, 200, "pass"), (8.4e3, 100, "fail")]
)
def test_the_gearbox_takes_part_in_the_choice(rated_torque, mass, verdict):
    """50 kN·m at the ring is 10.625 kN·m at a pinion of 17 teeth if the ring has 80, and 8.5 if it has 100."""
    driven = machine(torque=50e3, gearbox=GEARBOX | {"rated_torque": rated_torque})
    found = assessed(job_of(driven, rings=[ring(mass=100), ring(mass=200, teeth=100)]))
    found = with_cases(found, Loads.of(1e3))
    selection = best_ring(found, neighbours=1)
    assert (selection.selected.ring.mass, check_on_machine(found, selection.selected.ring)[0].verdict) == (
        mass,
        verdict,
    )
    assert [check.governing.name for check in selection.rejected] == ["gearbox"] * (mass == 200)
