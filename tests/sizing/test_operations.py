"""No load of a work cycle or a log is lost on its way into the load collective."""

import numpy as np
import pytest

import excasim
from excasim import InputError
from excasim.loads.duty.simulate import simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.machine.kinematics import edge_poses
from excasim.machine.loading import load_configurations
from excasim.reading.yaml_tree import parse_yaml
from excasim.sizing.operations import cycle_operations
from tests.loads.duty.logs import CLEAN, TIME, rows_of
from tests.machines import save, tree
from tests.support import write

pytestmark = [
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
    pytest.mark.usefixtures("in_an_empty_folder"),
]

RING = "RKS.062.25.1534"
START = "format: 1\nstart: {reach: 6.5 m, height: -1 m, bucket_angle: -80}\n"
CUT = "phases: [{name: cut, time: 5, path: [{reach: 4.5 m, height: -1 m, bucket_angle: -120}], dig: 0.3, fill: 1}]\n"
SWING = "phases: [{name: swing, time: 8, slew: 90}]\n"
HAMMER = {"name": "breaker", "tool": {"kind": "hammer", "cone": 15}, "bucket": {"volume": None}}


def backhoe(**keys):
    return save(tree("backhoe-12t") | keys, "m.yaml")


def judged(machine, cycle=None, **options):
    found = excasim.duty(machine, ring=RING, cycle=cycle and write("c.yaml", cycle), **options).to_dict()
    return found, found["ring"]["criteria"].get("input", {}).get("reason", "")


def operations(machine, cycle):
    return cycle_operations(load_configurations(machine), parse_yaml(cycle.encode(), "c.yaml"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "zone"),
    [
        ("backhoe-12t", {"max_depth": 0.3}),
        ("backhoe-12t", {"max_reach": 4.5}),
        ("backhoe-12t", {"min_reach": 6.5}),
        ("backhoe-12t", {"min_height": 2}),
        ("backhoe-12t", {"max_height": -3}),
        ("shovel-100t", {"max_height": 1, "max_reach": 8}),
    ],
)
def test_the_default_cycle_digs_inside_the_zone(name, zone):
    machine = excasim.load_machine(name).replace(
        {f"working_zone.{key}": bound for key, bound in zone.items()}
    )
    history = simulate(machine, truck_loading(machine))
    reach, height, _ = edge_poses(machine, history.lengths[:, :100])
    reached = {"min_reach": -reach.min(), "min_height": -height.min(), "max_depth": -height.min()}
    reached |= {"max_reach": reach.max(), "max_height": height.max()}
    assert all(reached[key] <= bound * (-1 if "min" in key else 1) for key, bound in zone.items())
    assert np.abs(history.digging[:100]).min() > 10e3


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "cycle", "words"),
    [
        ({}, START + CUT, ""),
        (
            {"working_zone": {"max_depth": 500}},
            START + CUT,
            "for 100% of this phase the edge is outside working_zone",
        ),
        (
            {"working_zone": {"max_reach": 5500}},
            START + CUT,
            "for 50% of this phase the edge is outside working_zone",
        ),
        (
            {},
            START
            + CUT.replace("fill: 1", "fill: 1}, {name: more, time: 2, dig: 1, to: {strokes: [0.4, 0.1, 0.3]}")
            + "payload: 9 t",
            "gets no force",
        ),
        ({"working_zone": {"max_depth": -2000}}, None, "max_depth: is negative"),
        ({"working_zone": {"min_height": 2000}}, None, ""),
        ({}, START + SWING + "payload: 1 t", "no phase has a fill"),
        (
            {"tool": {"kind": "hook"}},
            START + SWING.replace("slew:", "fill: 1, slew:"),
            "the fill carries nothing",
        ),
    ],
)
def test_a_force_or_a_payload_that_is_lost_is_a_doubt(keys, cycle, words):
    doubts = judged(backhoe(**keys), cycle)[1]
    assert (words in doubts, bool(doubts)) == (True, bool(words))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tie", "names"),
    [
        ("", ["cut", "cut"]),
        ("tool: bucket", ["cut", "truck loading (default)"]),
        ("variant: base", ["cut", "truck loading (default)"]),
        ("variant: Breaker", ["truck loading (default)", "cut"]),
    ],
)
def test_a_cycle_may_be_tied_to_a_tool_or_variant_and_a_hammer_carries_no_soil(tie, names):
    found = operations(backhoe(variants=[HAMMER]), f"{START}{CUT}name: cut\npayload: 800\n{tie}")
    assert [(each.operation.configuration, each.history.name) for each in found] == list(
        zip(["base", "breaker"], names, strict=True)
    )
    assert [each.history.payload.any() for each in found] == [True, False]


def test_a_fault_names_its_configuration():
    short = {"name": "short boom attachment", "bucket": {"length": 200}}
    far = START.replace("6.5 m, height: -1 m, bucket_angle: -80", "7.5 m, height: -1 m, bucket_angle: -50")
    with pytest.raises(InputError, match="start: as 'short boom attachment', "):
        operations(backhoe(variants=[short]), far + CUT)
    with pytest.raises(InputError, match="variant: suits no configuration"):
        operations(backhoe(), START + CUT + "variant: long")


def test_a_two_piece_boom_swallows_no_fault():
    data = tree("wheeled-18t")
    data["boom_joint"]["settings"] = 1
    machine = save(data | {"variants": [{"name": "heavy", "bucket": {"mass": 750}}]}, "m.yaml")
    for cycle, words in (
        (START + CUT + "payloda: 5", "unknown key"),
        (START.replace("6.5", "65") + CUT, "start"),
    ):
        with pytest.raises(InputError, match=words):
            operations(machine, cycle)


def test_a_cycle_that_never_slews_does_not_tire_the_teeth():
    found, _ = judged("backhoe-12t", START + "phases: [{name: wait, time: 60}]")
    assert (found["ring"]["criteria"]["tooth_fatigue"]["use"], found["ring"]["conditions"]) == (0, [])


def logged(columns, machine="backhoe-12t", confirm="'steady *'"):
    write("log.csv", "\n".join(",".join(map(str, row)) for row in rows_of(columns)))
    return judged(machine, log="log.csv", channels=write("channels.yaml", f"confirm: [{confirm}]"))


@pytest.mark.slow
def test_the_default_dig_counts_beside_a_log_without_pressures_but_not_for_its_life():
    def fatigue(found):
        return found["ring"]["criteria"]["bolt_fatigue"]["use"]

    with_dig, without = logged(CLEAN)[0], logged(CLEAN, confirm="'steady *', no digging")[0]
    assert fatigue(with_dig) == pytest.approx(fatigue(judged("backhoe-12t")[0]))
    assert fatigue(without) < 0.6 * fatigue(with_dig)
    assert with_dig["life_hours"] == without["life_hours"]
    assert ["default dig" in " ".join(each["warnings"]) for each in (with_dig, without)] == [True, False]


@pytest.mark.slow
def test_accepting_that_some_pressures_are_unused_keeps_the_default_dig():
    some = CLEAN | {"boom_head_pressure": 10 + TIME, "boom_rod_pressure": 2 + TIME / 10}
    assert "confirm: [unused pressures]" in logged(some)[1]
    found, doubts = logged(some, confirm="'steady *', unused pressures")
    assert ("default dig" in " ".join(found["warnings"]), doubts) == (True, "")


@pytest.mark.slow
def test_pressures_under_unknown_names_and_an_unknown_hook_load_are_doubts():
    assert logged(CLEAN | {"Pump (bar)": 100 + TIME})[1] == ""
    assert "may matter: 'P1 (bar)'" in logged(CLEAN | {f"P{n} (bar)": 100 + TIME for n in range(1, 7)})[1]
    empty = {name: values for name, values in CLEAN.items() if name != "payload"}
    assert "the hook is taken as empty" in logged(empty, backhoe(tool={"kind": "hook"}))[1]
