"""A boom cylinder on top of the boom, against the independent MuJoCo model."""

import itertools

import numpy as np
import pytest
from matplotlib.path import Path

import excasim
from excasim.drafting.usual import resized
from excasim.loads.lift import lift_capacities
from excasim.loads.maps import range_outline
from excasim.machine.kinematics import edge_poses, stroke_lengths
from excasim.machine.loading import load_configurations
from excasim.mechanics.datasheet import folded_figures, working_range
from tests.drafting.test_new import pin_table
from tests.machines import cylinder_on_top, machine_of, save, tree
from tests.mujoco_model import BOOM, Excavator, G
from tests.support import assert_refused


@pytest.fixture(scope="module")
def machine():
    return machine_of(cylinder_on_top())


def posed(machine, fractions):
    oracle = Excavator(machine)
    oracle.assemble(
        [c.retracted + f * (c.extended - c.retracted) for c, f in zip(machine.drives, fractions, strict=True)]
    )
    return oracle


@pytest.mark.slow
def test_loads_and_range_match_mujoco(machine):
    oracles = [posed(machine, fractions) for fractions in itertools.product([0, 0.5, 1], repeat=3)]
    expected = np.vstack(
        [each.spectrum(np.radians([0, 90]), np.arange(7) * 2 * np.pi / 7) for each in oracles]
    )
    s = excasim.sweep(machine, positions=3, directions=7, slew_deg=[0, 90])
    found = np.column_stack([*s.tip, s.resistance, s.lateral, s.axial, s.radial, s.moment, s.slew_torque])
    np.testing.assert_allclose(found, expected, rtol=1e-6, atol=1e-6)

    assert oracles[0].data.qpos[BOOM] > 0.5 > -0.5 > oracles[-1].data.qpos[BOOM]
    span, outline = working_range(machine), range_outline(machine)
    assert (outline.imag.max(), -outline.imag.min()) == pytest.approx(
        (span.cutting_height, span.depth), rel=0.01
    )
    assert span.cutting_height == pytest.approx(expected[:, 1].max(), rel=0.01)
    assert Path(np.c_[outline.real, outline.imag]).contains_point(oracles[13].at("tip")[:2])
    lowest = min(posed(machine, [0, 1, share]).at("tip")[1] for share in np.linspace(0, 1, 13))
    assert folded_figures(machine)[0] == pytest.approx(lowest, abs=0.02)


def test_it_lifts_with_its_rod_side(machine):
    weak = machine.replace({"cylinders.boom.bore": 0.1})
    oracle = posed(weak.changed("bucket", fill="empty", length=0.0), [0.4, 0.3, 1])
    x, y, _ = oracle.at("tip")
    (lift,) = lift_capacities(weak, np.array([y]), np.array([x]), bucket_on=True)
    assert lift.front_limit == "boom"
    assert oracle.uses(0, np.array([0, -G * lift.front, 0]))["cylinders"] == pytest.approx(0.87)


@pytest.mark.slow
@pytest.mark.parametrize("command", ["check", "size", "lift"])
def test_pins_that_show_the_other_position_are_refused(run, command):
    top, below = cylinder_on_top(), tree("backhoe-12t")
    below["cylinders"]["boom"]["position"], top["cylinders"]["boom"]["position"] = "top", "below"
    assert_refused(run(command, save(top, "a.yaml")), "a.yaml, line", "cylinders.boom", "'position: top'")
    assert_refused(run(command, save(below, "b.yaml")), "'position: below'")


def test_a_file_without_the_key_is_read_as_its_pins_show(machine, tmp_path):
    data = cylinder_on_top()
    del data["cylinders"]["boom"]["position"]
    with pytest.warns(excasim.InputWarning, match="on top of the boom"):
        found = excasim.load_machine(save(data, tmp_path / "m.yaml"))
    assert found.cylinders == machine.cylinders
    assert excasim.load_machine(found.save(tmp_path / "saved.yaml")).boom_sense == -1


def test_the_position_is_kept(machine, tmp_path):
    saved = excasim.load_machine(machine.save(tmp_path / "saved.yaml"))
    for other in (saved, resized(machine, 30e3), machine.replace({"platform.mass": 7000})):
        assert posed(other, [0, 0.5, 0.5]).data.qpos[BOOM] == pytest.approx(
            posed(machine, [0, 0, 0]).data.qpos[BOOM]
        )


def test_every_setting_of_a_two_piece_boom_keeps_it(tmp_path):
    configurations = load_configurations(save(cylinder_on_top("wheeled-18t"), tmp_path / "m.yaml"))
    assert len(configurations) > 8
    for each in (item.machine for item in configurations[::4]):
        edge = edge_poses(each, stroke_lengths(each, np.array([0.2, 0.5, 0.5])))
        assert edge[:2] == pytest.approx(posed(each, [0.2, 0.5, 0.5]).at("tip")[:2])


@pytest.mark.slow
@pytest.mark.parametrize(("mirror", "stroke"), [(1, 0.0), (-1, 0.0), (1, 1.0), (-1, 0.6)])
def test_a_side_view_shows_the_position(run, machine, mirror, stroke):
    table = pin_table(machine, [stroke, 0.4, 0.5], mirror)
    result = run(f"new made.yaml --like backhoe-12t --pins {table}")
    assert "on top of the boom" in result.err
    assert ("faces left" in result.err) == (mirror < 0)
    made, like = excasim.load_machine("made.yaml"), excasim.load_machine("backhoe-12t")
    assert made.cylinders.boom.rod_end.point == pytest.approx(machine.cylinders.boom.rod_end.point)
    for end in (0, 1):  # the estimated stroke turns the boom as far as the other machine's
        angles = (
            posed(each, [share, 0, 0]).data.qpos[BOOM] for each, share in ((made, end), (like, 1 - end))
        )
        assert next(angles) == pytest.approx(next(angles), abs=0.01)
