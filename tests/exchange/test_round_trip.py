"""A machine that is exported and read again is the same machine, but for a colleague's edits."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import excasim
from excasim.machine.files import bundled_names
from tests.machines import save, tree
from tests.support import assert_refused, write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")


def again(name, path, element=None, **attributes):
    """The machine that comes back, after one element of the model has got these attributes."""
    excasim.export(name).save(path)
    if element:
        tree = ElementTree.parse(path)
        tree.find(element).attrib.update(attributes)
        tree.write(path)
    return excasim.new_machine(model=path).machine


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["xml", "urdf"])
@pytest.mark.parametrize("name", bundled_names())
def test_the_spectrum_comes_back(name, ending, tmp_path):
    old, new = excasim.load_machine(name, "base"), again(name, tmp_path / f"model.{ending}")
    before, after = (excasim.spectrum(machine, positions=3, directions=7).table for machine in (old, new))
    for key in ("axial_kN", "radial_kN", "moment_kNm", "slew_torque_kNm"):
        wanted = before[key]
        assert after[key] == pytest.approx(wanted, rel=1e-3, abs=1e-5 * np.abs(wanted).max())
    assert (new.name, new.hydraulics) == (old.name, old.hydraulics)
    for key in ("boom.mass", "platform.mass", "cylinders.arm.bore", "hydraulics.pressure"):
        assert (key in new.origin.estimates) == (key in old.origin.estimates)


def test_an_edited_actuator_counts_before_the_noted_bore(tmp_path):
    with pytest.warns(excasim.InputWarning, match="the actuator's range is used"):
        machine = again(
            "backhoe-12t", tmp_path / "a.xml", "actuator/*[@joint='arm_cylinder']", forcerange="-3e5 5e5"
        )
    arm, pressure = machine.cylinders.arm, machine.hydraulics.pressure
    assert (pressure * arm.annulus_area, pressure * arm.piston_area) == pytest.approx((3e5, 5e5))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("element", "edit"),
    [("joint[@name='bucket']/origin", {"xyz": "3 0 0"}), ("joint[@name='arm']/limit", {"upper": "1"})],
)
def test_noted_cylinders_are_stale_after_an_edit(element, edit, tmp_path):
    with pytest.warns(excasim.InputWarning, match="cylinders in the model's notes are not used"):
        machine = again("backhoe-12t", tmp_path / "a.urdf", element, **edit)
    assert "cylinders.arm.extended" in machine.origin.estimates
    assert machine.cylinders.arm.mass > 100


def test_an_edited_stand_in_is_reported(tmp_path):
    with pytest.warns(excasim.InputWarning, match="stand in for cylinders and linkage"):
        again("backhoe-12t", tmp_path / "a.urdf", "link[@name='rocker']/inertial/mass", value="300")


@pytest.mark.slow
def test_the_command_draws_the_pins_but_not_over_a_users_file(run):
    run("export backhoe-12t --out m.xml")
    result = run("new a.yaml --model m.xml")
    assert (result.status, "a-pins.png" in result.out) == (0, True)
    assert run("check a.yaml").status == 0
    write("b-pins.png", "mine")
    assert_refused(run("new b.yaml --model m.xml"), "b-pins.png")
    assert not Path("b.yaml").exists()


@pytest.mark.slow
def test_what_a_model_left_out_stays_a_doubt_until_it_is_deleted(run):
    save(tree("backhoe-12t") | {"variants": [{"name": "heavy", "bucket": {"mass": 700}}]}, "two.yaml")
    run("export two.yaml --out m.xml")
    extra = '<body name="ballast" pos="9 0 1"><inertial pos="0 0 0" mass="900" diaginertia="9 9 9"/></body>'
    write("m.xml", Path("m.xml").read_text(encoding="utf-8").replace("</worldbody>", f"{extra}</worldbody>"))
    assert run("new back.yaml --model m.xml").status == 0
    machine, ring = excasim.load_machine("back.yaml"), "RKS.062.25.1534"
    doubted = excasim.duty(machine.replace({"arm.mass": 400}), ring=ring).to_dict()
    assert doubted["verdict"] == "provisional"
    assert [
        word in text for word, text in zip(("2 configurations", "ballast"), doubted["doubts"], strict=True)
    ] == [True] * 2
    assert excasim.duty(machine.replace({"doubts": None}), ring=ring).verdict == "pass"


def test_tilted_gravity_is_a_slope(tmp_path):
    machine = again("backhoe-12t", tmp_path / "a.xml", "option", gravity="2.538 0 -9.4725")
    assert np.degrees(machine.ground.slope) == pytest.approx(15, abs=0.01)


@pytest.mark.slow
def test_a_urdfs_effort_is_no_slew_torque_and_trimmed_limits_keep_the_bores(tmp_path):
    strong = excasim.load_machine("backhoe-12t").replace({"cylinders.arm.bore": "150 mm"})
    assert again(strong, tmp_path / "a.urdf", "joint[@name='slew']/limit", effort="9000").slew.torque == 34e3
    trimmed = again(strong, tmp_path / "b.urdf", "joint[@name='boom']/limit", upper="0.9")
    assert (trimmed.cylinders.arm.bore, len(trimmed.doubts)) == (pytest.approx(0.15), 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("added", "doubts"),
    [
        ('<motor jointinparent="slew" ctrlrange="-1 1" gear="16000"/>', 0),
        ('<cylinder joint="slew" area="0.001" ctrlrange="-16e6 16e6"/>', 0),
        ('<motor joint="slew" ctrlrange="-1 1" gear="16000"/><velocity joint="slew"/>', 1),
    ],
)
def test_an_added_actuator_counts(added, doubts, tmp_path):
    (path,) = excasim.export("backhoe-12t").save(tmp_path / "a.xml")
    write(path, path.read_text(encoding="utf-8").replace("</actuator>", f"{added}</actuator>"))
    machine = excasim.new_machine(model=path).machine
    assert (machine.slew.torque, len(machine.doubts or ())) == (pytest.approx(34e3 + 16e3), doubts)


@pytest.mark.slow
def test_a_model_with_keyframes_and_a_weight_added_as_a_geom_comes_back(tmp_path):
    sized = excasim.size("backhoe-12t", ring="ZB2.20.0885.400", peak="grid", positions=2, directions=4)
    (path,) = excasim.export("backhoe-12t", result=sized).save(tmp_path / "a.xml")
    weight = '<body pos="-2 0 0.5"><geom size="0.3" mass="800"/></body><site name="ring"'
    write(path, path.read_text(encoding="utf-8").replace('<site name="ring"', weight))
    machine = excasim.new_machine(model=path).machine
    assert (machine.platform.mass, machine.doubts) == (pytest.approx(5900 + 800), None)
