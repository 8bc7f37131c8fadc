"""A Machine in a script has the configurations that its file has, whatever is done to it."""

import copy
import math
import pickle

import pytest

import excasim
from excasim import InputError, InputWarning
from excasim.drafting.stored_sheet import sheet_in
from excasim.jobs.sizing_inputs import document_as_sized, problem_of
from excasim.machine.loading import document_of, load_configurations, load_document
from excasim.machine.values import quantities
from tests.machines import save, tree
from tests.support import write

QUICK = {"peak": "grid", "positions": 3, "directions": 8, "maker": "SKF"}
#: Bare numbers in units that a written file does not have, a null, a pin, two groups, and awkward names.
VARIANTS = """
variants:
  - {group: "no: 1", name: "null", platform: {mass: 7500}, slew: {torque: 30000}}
  - name: "hook # 2"
    group: tool
    tool: {kind: hook, max_force: 50000}  # estimate
    bucket: {volume: null}
  - name: 20 kg
    group: tool
    ground: {slope: 0.1}
    undercarriage: {outriggers: [[2000,1800], [2000,-1800]]}  # estimates
    cylinders: {arm: {base: {boom: [2650, 1070]}}}
    working_zone: {}
data_sheet: {operating_mass: 12.1 t, lift: [{radius: 6000, height: 0, front: 2800}]}
"""

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


def file_with_variants(path, **sections):
    data = tree("backhoe-12t")
    data["units"] |= {"force": "N", "torque": "N*m", "angle": "rad"}
    data |= {name: data[name] | values for name, values in sections.items()}
    return write(path, save(data, path).read_text(encoding="utf-8") + VARIANTS)


def assert_same_configurations(source, file, variant=None):
    found, expected = (load_configurations(item, variant) for item in (source, file))
    assert [item.name for item in found] == [item.name for item in expected]
    for one, other in zip(found, expected, strict=True):
        values, wanted = (
            {key: value for key, (value, _) in quantities(item.machine).items()} for item in (one, other)
        )
        assert values == pytest.approx(wanted, rel=1e-11)
        assert one.machine.tool.kind == other.machine.tool.kind
        assert one.machine.undercarriage.lowered == other.machine.undercarriage.lowered
        assert one.estimates == other.estimates
    assert sheet_in(document_of(source)) == sheet_in(document_of(file))


WAYS = {
    "as loaded": lambda machine, _: machine,
    "loaded again": lambda machine, _: excasim.load_machine(machine),
    "replaced twice": lambda machine, _: machine.replace({"name": "a"}).replace({"name": "b"}),
    "saved": lambda machine, folder: machine.save(folder / "saved.yaml"),
    "pickled": lambda machine, _: pickle.loads(pickle.dumps(machine.replace({"name": "a"}))),
    "copied": lambda machine, _: copy.deepcopy(machine).model_copy(update={"name": "a"}),
    "made anew": lambda machine, _: excasim.new_machine(like=machine).machine,
    "checked": lambda machine, _: excasim.check_machine(machine).machine,
}


@pytest.mark.slow
@pytest.mark.parametrize("way", WAYS)
def test_a_machine_keeps_its_variants_their_estimates_and_its_data_sheet(tmp_path, way):
    file = file_with_variants(tmp_path / "m.yaml")
    assert len(load_configurations(file)) == 6
    assert_same_configurations(WAYS[way](excasim.load_machine(file), tmp_path), file)


def test_a_bundled_machine_keeps_a_variant_of_another_layout(tmp_path):
    saved = excasim.load_machine("excavator-100t").save(tmp_path / "m.yaml")
    (_, found), (_, expected) = (load_configurations(source) for source in (saved, "excavator-100t"))
    assert found.machine.model_dump(mode="json") == expected.machine.model_dump(mode="json")
    assert found.estimates >= expected.estimates


@pytest.mark.slow
def test_replace_is_like_editing_the_base_of_the_file(tmp_path):
    """One variant sets the platform's mass itself, and none sets the arm's."""
    machine = excasim.load_machine(file_with_variants(tmp_path / "m.yaml"))
    changed = machine.replace({"platform.mass": 6400, "arm.mass": 480})
    edited = file_with_variants(tmp_path / "edited.yaml", platform={"mass": 6400}, arm={"mass": 480})
    assert_same_configurations(changed, edited)
    assert_same_configurations(changed, edited, "NULL + hook # 2")
    masses = {(item.machine.platform.mass, item.machine.arm.mass) for item in load_configurations(changed)}
    assert masses == {(6400, 480), (7500, 480)}


@pytest.mark.slow
@pytest.mark.parametrize("variant", ["base", "hook # 2"])
def test_a_named_configuration_stays_alone(tmp_path, variant):
    file = file_with_variants(tmp_path / "m.yaml")
    for source in (file, excasim.load_machine(file)):
        alone = excasim.load_machine(source, variant).replace({"name": "a"})
        assert [item.name for item in load_configurations(alone)] == [variant]
        assert_same_configurations(alone, file, variant)
    assert len(load_configurations(alone.save(tmp_path / "alone.yaml"))) == 1


@pytest.mark.slow
def test_a_new_machine_meets_the_loads_of_its_file(tmp_path):
    made = excasim.new_machine(mass="5.5 t")
    (file,) = made.save(tmp_path / "made.yaml")
    by_script, by_file = (excasim.size(source, **QUICK).to_dict() for source in (made.machine, file))
    assert by_script["peak"] == by_file["peak"]
    assert by_script["load_cases"] == by_file["load_cases"]
    base = excasim.size(made.machine, variant="base", **QUICK).peak
    assert by_script["peak"]["moment_kNm"] > 1.01 * base["moment_kNm"]  # the lowered blade holds more


def test_a_scaled_machine_can_lower_all_its_supports_and_names_the_variants_that_it_lacks(tmp_path):
    data = tree("backhoe-12t") | {"variants": [{"name": "heavy", "platform": {"mass": 9000}}]}
    data["undercarriage"] |= {
        "blade": {"reach": 2300, "width": 2500},
        "outriggers": [[-2000, 1800], [-2000, -1800]],
    }
    with pytest.warns(InputWarning, match="lacks these variants of .*: 'heavy';"):
        made = excasim.new_machine(like=save(data, tmp_path / "m.yaml"), mass="14 t")
    configurations = load_configurations(made.machine)
    assert [len(item.machine.undercarriage.lowered) for item in configurations] == [0, 2, 2, 4]
    assert "undercarriage.outriggers.0" in configurations[-1].estimates


@pytest.mark.slow
def test_a_study_of_a_changed_machine_covers_its_variants(tmp_path):
    data = tree("backhoe-12t") | {"variants": [{"name": "heavy", "platform": {"mass": 9000}}]}
    machine = excasim.load_machine(save(data, tmp_path / "m.yaml")).replace({"arm.mass": 480})
    (row, _) = excasim.study(machine, vary={"boom.mass": [1000, 1100]}, workers=1, **QUICK)
    heavy = excasim.load_machine(machine, "heavy").replace({"boom.mass": 1000})
    assert row["peak_axial_kN"] == pytest.approx(excasim.size(heavy, **QUICK).peak["axial_kN"])


@pytest.mark.slow
def test_a_study_of_a_whole_file_does_not_resume_from_that_of_its_base(tmp_path):
    options = {"vary": {"boom.mass": [1000, 1100]}, "workers": 1, "folder": tmp_path / "study", **QUICK}
    data = tree("backhoe-12t") | {"variants": [{"name": "heavy", "platform": {"mass": 9000}}]}
    file = save(data, tmp_path / "m.yaml")
    excasim.study(excasim.load_machine(file, "base"), **options)
    with pytest.raises(InputError, match="journal"):
        excasim.study(file, **options)


@pytest.mark.slow
def test_machines_are_drawn_around_the_configurations_that_were_sized(tmp_path):
    """One variant has a slope of its own, which the keyword replaces as it does the base's."""
    machine = excasim.load_machine(file_with_variants(tmp_path / "m.yaml")).replace({"arm.mass": 480})
    options = {"slope": 8, "maker": "SKF"}
    document = document_as_sized(machine, problem_of(machine, options, every=True), options)
    slopes = [item.machine.ground.slope for item in load_document(document)]
    assert slopes == pytest.approx([math.radians(8)] * 6)
    assert sheet_in(document).operating_mass == 12100


def test_a_change_that_breaks_a_variant_is_refused_where_the_variant_counts():
    machine = excasim.load_machine("mini-4t").replace({"undercarriage.blade": None})
    with pytest.raises(InputError, match=r"variant 'blade down'.*blade\.reach"):
        excasim.size(machine, **QUICK)
    with pytest.warns(InputWarning, match="^'4 t mini excavator' has 2 configurations; this is the base"):
        assert excasim.pose(machine, boom=1000, arm=1200, bucket=1000).to_dict()["axial_kN"] > 0
    assert excasim.load_machine(machine, "base") == machine
