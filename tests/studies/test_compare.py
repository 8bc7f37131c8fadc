"""Two revisions of a machine, and the share of each change in the difference."""

import math
from itertools import combinations
from pathlib import Path

import pytest

import excasim
from excasim.machine.differences import Differences
from excasim.machine.files import bundled_names
from excasim.machine.loading import document_of, load_configurations, load_document
from excasim.studies.attribution import first_groups, joined_until_sound, mixes_of, shares
from tests.machines import save, tree
from tests.support import assert_refused

QUICK = {"ring": "ZB2.25.1103.401", "peak": "grid", "positions": 3, "directions": 8}
OPTIONS = "--ring ZB2.25.1103.401 --peak grid --positions 3 --directions 8"

pytestmark = [
    pytest.mark.default_profile,
    pytest.mark.usefixtures("one_made_to_order_ring", "without_side_results"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]


def shares_of(keys, result):
    groups = first_groups(keys)
    mixes = [frozenset(), frozenset(keys), *mixes_of(groups)]
    return shares(groups, {mix: result(mix) for mix in mixes})


def test_the_glove_game():
    """A textbook's: one left glove and two right ones make one pair, and their values are 2/3, 1/6 and 1/6."""
    assert shares_of("lrs", lambda mix: float("l" in mix and len(mix) > 1)) == pytest.approx(
        [4 / 6, 1 / 6, 1 / 6]
    )


def test_many_changes_add_up_and_one_without_effect_gets_none():
    factors = dict(zip("abcdefg", (1.1, 0.8, 1.3, 1.0, 1.05, 0.9, 1.2), strict=True))
    effects = shares_of(factors, lambda mix: math.prod(factors[key] for key in mix))
    assert sum(effects) == pytest.approx(math.prod(factors.values()) - 1)
    assert effects[3] == pytest.approx(0, abs=1e-15)
    backward = shares_of(factors, lambda mix: math.prod(factors[key] for key in factors.keys() - mix))
    assert backward == pytest.approx([-effect for effect in effects])


def test_changes_that_only_assemble_together_are_joined():
    groups = joined_until_sound(first_groups("abcde"), lambda mix: len(mix & set("bde")) in (0, 3))
    assert ["".join(sorted(group)) for group in groups] == ["a", "bde", "c"]


@pytest.mark.slow
def test_all_the_changes_make_the_other_machine():
    for one, other in combinations(bundled_names(), 2):
        files = Differences(document_of(one), document_of(other))
        made = {c.name: c.machine for c in load_document(files.with_changes(files.changes))}
        for item in load_configurations(other):
            ours, theirs = (
                m.model_dump(mode="json", exclude={"name", "units"}) for m in (made[item.name], item.machine)
            )
            assert ours == theirs, (one, other, item.name)


def test_other_units_and_names_are_no_change(tmp_path):
    data = tree("backhoe-20t") | {"name": "other"}
    data["boom"]["length"], data["hydraulics"]["pressure"] = "5.648 m", "343 bar"
    assert Differences(document_of("backhoe-20t"), document_of(save(data, tmp_path / "b.yaml"))).changes == {}


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_two_changes_against_four_sizings(run):
    machine = excasim.load_machine("backhoe-20t")
    a, b = {"platform.mass": 11000}, {"hydraulics.pressure": 38e6}
    none, first, second, both = (excasim.size(machine.replace(c), **QUICK).use for c in ({}, a, b, a | b))
    machine.replace(a | b).save("b.yaml")
    result = run(f"compare backhoe-20t b.yaml {OPTIONS} --workers 1 --json --out both").json
    assert (result["use_before"], result["use_after"]) == pytest.approx((none, both))
    effects = {change["key"]: change["effect"] for change in result["changes"]}
    assert effects == pytest.approx(
        {
            "platform.mass": (first - none + both - second) / 2,
            "hydraulics.pressure": (second - none + both - first) / 2,
        }
    )
    assert abs(both - none) > 0.01
    assert {"key": "platform.mass", "before": "9086 kg", "after": "11000 kg"} in result["inputs"]
    assert {path.name for path in Path("both").glob("[!.]*")} == {"changes.csv", "compare.png", "result.json"}
    assert excasim.load_result("both").table == result["changes"]


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_new_variant_that_breaks_the_ring_fails_the_comparison(run):
    data = tree("backhoe-20t") | {"variants": [{"name": "strong", "slew": {"torque": "90 kN*m"}}]}
    result = run(f"compare backhoe-20t {save(data, 'b.yaml')} {OPTIONS} --json")
    assert (result.status, result.json["after"]["governing"]) == (1, "tooth_force")
    assert result.json["use_after"] == pytest.approx(2 * 90 / 0.98 / 146.67)
    assert [change["key"] for change in result.json["changes"]] == ["variants.strong"]


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_saved_results_are_compared_as_they_stand(run):
    first = excasim.size("backhoe-20t", **QUICK)
    first.save("a.json")
    Path("b.json").write_text(
        run(f"size backhoe-20t {OPTIONS} --bolt-grade 8.8 --rated-force 150 --no-files --json").out
    )
    result = run("compare a.json b.json --json")
    assert result.json["use_before"] == pytest.approx(first.use)
    assert result.json["settings"] == [
        {"key": "bolt_grade", "before": "not given", "after": "8.8"},
        {"key": "rated_force", "before": "not given", "after": "150 kN"},
    ]
    assert sum(c["effect"] for c in result.json["changes"]) == pytest.approx(
        result.json["use_after"] - first.use
    )
    assert "other settings" in result.err
    assert_refused(run("compare a.json backhoe-20t"), "two machines")
    assert_refused(run("compare a.json b.json --plot c.png"), "no figure")
    excasim.gearbox(radial=3.6, overhang=50).save("g.json")
    assert_refused(run("compare a.json g.json"), "'gearbox'")


@pytest.mark.slow
@pytest.mark.usefixtures("quick_profile")
def test_a_weak_brake_on_a_slope_is_named_as_what_fails(run):
    """The parked machine needs about 30 kN·m on 10°, and the motor cannot hold it with the engine off."""
    excasim.load_machine("backhoe-20t").replace({"slew.brake_torque": "20 kN*m"}).save("b.yaml")
    result = run(f"compare backhoe-20t b.yaml {OPTIONS} --slope 10")
    assert result.status == 1
    assert result.out.startswith("FAIL, slope holding")
    study = excasim.study(
        excasim.load_machine("b.yaml").replace({"ground.slope": "10 deg"}),
        vary="slew.brake_torque=20,25",
        workers=1,
        **QUICK,
    )
    assert [(row["status"], row["governing"]) for row in study] == [("fail", "slope_holding")] * 2
    assert study.table[0]["use"] / study.table[1]["use"] == pytest.approx(25 / 20)
