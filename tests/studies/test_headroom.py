"""The search for the value at which a ring is fully utilised."""

import json
from pathlib import Path

import pytest

import excasim
from excasim.jobs.headroom import _quantities
from excasim.jobs.sizing_inputs import problem_of
from excasim.machine.revision import REVISION_KEYS
from excasim.studies.design_check import DesignCheck
from excasim.studies.designs import Variable
from excasim.studies.headroom import Headroom, _Search
from excasim.units import MASS, RATIO
from excasim.verdict import Outcome
from tests.machines import save, tree
from tests.support import assert_refused

RING = "ZB2.25.1103.401"
QUICK = {"ring": RING, "peak": "grid", "positions": 3, "directions": 8, "workers": 1}
OPTIONS = f"--ring {RING} --peak grid --positions 3 --directions 8 --workers 1"

pytestmark = [
    pytest.mark.default_profile,
    pytest.mark.usefixtures("one_made_to_order_ring", "without_side_results"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]


def searched(uses, end, obstacle=lambda value: "", doubts=lambda value: (), whole=False):
    """From 100 toward ``end``, on criteria that are plain functions of the value."""

    def check(value):
        outcomes = {name: Outcome(name, use(value), "no data") for name, use in uses.items()}
        return DesignCheck(outcomes, doubts=doubts(value))

    variable = Variable("x", RATIO if whole else MASS, (100, end), True, whole)
    return _Search(variable, 100, end, check(100), check, obstacle).run()


def test_the_limit_is_on_the_passing_side_and_a_level_criterion_does_not_hide_it():
    side = searched({"teeth": lambda x: 0.9995, "bolts": lambda x: (x / 130) ** 2}, 200)
    assert (side.ending, side.check.fails) == ("limit", False)
    assert 129.8 <= side.value <= 130
    assert len(side.checks) <= 5


def test_a_failing_ring_gets_the_value_from_which_it_passes():
    side = searched({"teeth": lambda x: x / 90, "bolts": lambda x: x / 70}, 50)
    assert (side.ending, side.check.governing.name) == ("limit", "bolts")
    assert 69.8 <= side.value <= 70


def test_a_jump_and_a_whole_number_end_on_the_passing_side():
    assert 119.5 < searched({"a": lambda x: 0.5 if x < 120 else 2}, 200).value < 120
    assert searched({"a": lambda x: x / 104.5}, 200, whole=True).value == 104


def test_the_machine_may_stop_before_the_ring():
    side = searched({"a": lambda x: x / 150}, 200, obstacle=lambda x: "it tips" * (x > 125))
    assert (side.ending, side.obstacle, side.value) == ("machine", "it tips", pytest.approx(125, abs=0.2))
    assert searched({"a": lambda x: x / 120}, 200, obstacle=lambda x: "it tips" * (x > 125)).ending == "limit"


def test_loads_that_go_missing_do_not_make_a_failing_ring_pass():
    side = searched({"a": lambda x: 1.2 if x > 80 else 0.5}, 50, doubts=lambda x: ("cannot dig",) * (x <= 80))
    assert (side.ending, side.obstacle, side.check.fails) == ("machine", "cannot dig", True)
    side = searched({"a": lambda x: 0.5, "b": lambda x: 1.2 if x > 80 else None}, 50)
    assert (side.ending, side.obstacle) == ("machine", "no data")


def test_the_nearer_of_two_limits_counts_and_a_valley_is_not_monotonic():
    valley = {"a": lambda x: max(x / 160, 80 / x)}
    room = Headroom(None, 100, [searched(valley, 50), searched(valley, 200)])
    assert (room.nearest.value, room.is_monotonic) == (pytest.approx(80, abs=0.2), False)
    slope = {"a": lambda x: x / 900}
    room = Headroom(None, 100, [searched(slope, 50), searched(slope, 200)])
    assert (room.nearest.ending, room.is_monotonic) == ("range", True)


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_the_slew_torque_by_hand(run):
    """The catalogue allows 146.67 kN on 98 teeth of module 10, so T = 146.67 × 0.49 m = 71.87 kN·m."""
    result = run(f"headroom backhoe-20t {OPTIONS} --vary slew.torque --json --out room")
    (limit,) = result.json["limits"]
    assert (result.status, limit["governing"], limit["unit"]) == (0, "tooth_force", "kN*m")
    assert 71.87 * 0.998 <= limit["value"] <= 71.87
    assert limit["ratio"] == pytest.approx(limit["value"] / 68)
    assert {path.name for path in Path("room").glob("[!.]*")} == {
        "headroom.csv",
        "headroom.png",
        "result.json",
    }
    assert "tooth force" in str(excasim.load_result("room"))


@pytest.mark.slow
def test_each_limit_is_what_size_finds_there():
    machine = excasim.load_machine("backhoe-20t")
    rules = ["revision.counterweight_mass=4100:9000", "revision.system_pressure=34.3:50", "service.hours"]
    result = excasim.headroom(machine, vary=rules, **QUICK | {"workers": 2})
    limits = [row for row in result if row["ratio"]]
    assert len(limits) == 3
    for row in limits:
        value = f"{row['value']} {row['unit']}"
        changes, life = ({}, value) if row["key"] == "service.hours" else ({row["key"]: value}, None)
        there = excasim.size(machine.replace(changes), life=life, **QUICK | {"workers": None})
        assert (there.verdict, there.use) == ("pass", pytest.approx(1, abs=0.002)), row
        assert there.record.subject.governing == row["governing"]
    assert excasim.plot.headroom(result).has_data()


def test_the_usual_quantities():
    keys = [variable.key for variable, _ in _quantities((), problem_of("backhoe-20t", {}))]
    assert keys == [*REVISION_KEYS, "service.hours"]


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_failing_ring_names_what_to_give_up_and_what_its_bolts_could_do(run):
    result = run(f"headroom backhoe-20t {OPTIONS} --bolt-grade 8.8 --vary revision.arm_length=1500:3000")
    assert result.status == 1
    assert result.out.startswith("FAIL")
    assert "bolts of grade" in result.out
    assert "Passes at" in result.out


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_larger_bucket_tips_the_machine_first():
    result = excasim.headroom("backhoe-20t", vary="revision.bucket_volume=0.8:2", **QUICK)
    (limit,) = json.loads(json.dumps(result.to_dict()))["limits"]
    (side,) = limit["sides"]
    assert (limit["ratio"], side["ending"], side["obstacle"]) == (None, "machine", "the loaded machine tips")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("arm.lenght", "arm.length"),
        ("ground.slope", "LOW:HIGH"),
        ("service.hours --life=9e5rev", "--life"),
        ("arm.mass=a:b", "--vary arm.mass=a:b"),
    ],
)
def test_a_bad_key_is_refused(run, rule, words):
    assert_refused(run(f"headroom backhoe-20t {OPTIONS} --vary {rule}"), words)


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_given_rated_force_holds_at_the_limit_as_it_does_in_size():
    searched = QUICK | {"rated_force": 220, "peak": "search"}
    (row,) = excasim.headroom("backhoe-20t", vary="revision.system_pressure=25:34.3", **searched)
    machine = excasim.load_machine("backhoe-20t").replace({row["key"]: f"{row['value']} MPa"})
    assert 0.998 <= excasim.size(machine, **searched | {"workers": None}).use <= 1


@pytest.mark.slow
def test_a_cycles_payload_does_not_make_room_for_a_larger_bucket(run):
    run(f"duty backhoe-20t --ring {RING} --save-cycle cycle.yaml")
    options = f"{OPTIONS} --cycle cycle.yaml --life 6000 --bolt-grade 12.9 --json"
    (limit,) = run(f"headroom backhoe-20t {options} --vary revision.bucket_volume=0.8:1.4").json["limits"]
    assert limit["sides"][0]["value"] < 0.82
    assert "does not follow the larger bucket" in limit["sides"][0]["obstacle"]


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_variant_that_keeps_its_own_value_is_named(run):
    variants = [{"name": "boost", "hydraulics": {"pressure": 35}}]
    path = save(tree("backhoe-20t") | {"variants": variants}, "m.yaml")
    result = run(f"headroom {path} {OPTIONS} --vary hydraulics.pressure=34:34.3 --json")
    assert "the variant 'boost' keeps its own hydraulics.pressure" in result.err
