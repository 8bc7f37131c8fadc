"""A two-piece boom, as one-piece booms, against a MuJoCo model that has the fourth joint."""

import math

import mujoco
import numpy as np
import pytest

import excasim
from excasim.machine.loading import load_configurations
from excasim.machine.two_piece import at_setting
from excasim.mechanics.datasheet import working_range
from excasim.output.figures.machine import display_lengths, places_of
from tests.machines import save, tree
from tests.mujoco_model import Excavator, G
from tests.support import assert_refused, write

NAME = "wheeled-18t"


def jointed(machine, lengths, share):
    """The model at three cylinder lengths, with the joint's cylinder moved in small steps to a share of its stroke."""
    stiff, model, cylinder = (
        Excavator(machine),
        Excavator(machine, with_joint=True),
        machine.boom_joint.cylinder,
    )
    stiff.assemble(lengths)
    model.data.qpos[:] = np.insert(stiff.data.qpos, 2, 0)
    mujoco.mj_forward(model.model, model.data)
    wanted = cylinder.retracted + share * (cylinder.extended - cylinder.retracted)
    for length in np.linspace(model.distance("joint_a", "joint_b"), wanted, 12):
        model.follow([*lengths, length])
    return model


def cylinder_forces(model, force):
    """Of all four cylinders, from the balance of every joint with the linkage held closed."""
    centre = np.zeros((3, model.model.nv))
    mujoco.mj_jacSubtreeCom(model.model, model.data, centre, 1)
    weights = G * (
        model.model.body_subtreemass[1] * centre[1] + model.soil_mass() * model.jacobian("soil")[1]
    )
    rows = np.vstack([model.length_jacobian(), (model.jacobian("end") - model.jacobian("pin"))[:2]])
    return np.linalg.solve(rows[:, 1:].T, (weights - force @ model.jacobian("tip"))[1:])[:4]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("share", "strokes", "direction"), [(0, 0.6, 30), (0.25, 0.2, 200), (0.5, 0.9, 100), (0.75, 0.4, 310)]
)
def test_loads_and_cylinder_forces(share, strokes, direction):
    whole = excasim.load_machine(NAME).replace({"bucket.fill": "full"})
    setting = excasim.load_machine(whole, f"boom at {100 * share:g} %")
    lengths = [c.retracted + strokes * (c.extended - c.retracted) for c in whole.drives]
    pose, model = excasim.solve_pose(setting, lengths, direction, 0, "none"), jointed(whole, lengths, share)
    force = pose.resistance * np.array(
        [math.cos(math.radians(direction)), math.sin(math.radians(direction)), 0]
    )
    assert pose.resistance > 1e4
    assert pose.joints["Ow"] == pytest.approx(model.at("tip")[:2], abs=1e-6)
    assert (pose.axial, pose.radial, pose.tilting_moment) == pytest.approx(
        model.bearing_loads(force)[:3], rel=1e-6
    )
    assert pose.cylinder_forces == pytest.approx(cylinder_forces(model, force)[:3], rel=1e-5)


def test_the_inertia_follows_the_two_pieces():
    """Were the pieces two points, k² would be their reduced mass × their distance² ÷ the whole mass."""
    machine = excasim.load_machine(NAME)

    def as_points(machine):
        share = machine.boom_joint.upper_mass / machine.boom.mass
        apart = math.dist(machine.boom_joint.upper_centre_of_mass, machine.boom.centre_of_mass) / (1 - share)
        return math.sqrt(share * (1 - share)) * apart

    folded = at_setting(machine.replace({"boom.radius_of_gyration": as_points(machine)}), 0)
    assert folded.boom.radius_of_gyration == pytest.approx(as_points(folded))
    assert folded.boom.radius_of_gyration < as_points(machine) - 0.05


@pytest.mark.slow
@pytest.mark.usefixtures("one_made_to_order_ring")
def test_every_setting_is_sized_unless_one_is_named():
    grid = {"peak": "grid", "positions": 3, "directions": 4, "maker": "ISB"}
    names = ["base", *(f"boom at {share} %" for share in (0, 12.5, 25, 37.5, 50, 62.5, 75, 87.5))]
    result = excasim.size(NAME, **grid).to_dict()
    assert [item["name"] for item in result["configurations"]] == names
    with pytest.warns(excasim.InputWarning, match="drawn setting alone"):
        excasim.size(NAME, variant="base", **grid)
    assert any("assumed to hold any load" in note for note in result["notes"])
    assert [
        [item.name for item in load_configurations(excasim.load_machine(NAME, name))] for name in names[:2]
    ] == [["base"], ["boom at 0 %"]]


def test_the_range_is_that_of_the_best_setting():
    """Caterpillar prints a depth of 6360 mm, which the boom reaches only when it is folded a little."""
    depths = [working_range(excasim.load_machine(NAME, variant)).depth for variant in (None, "base")]
    assert depths[0] == pytest.approx(6.36, rel=0.01)
    assert depths[1] < 0.9 * depths[0]


def test_a_drawing_at_another_setting_is_the_same_machine(tmp_path):
    machine = excasim.load_machine(NAME, "boom at 50 %")
    at, joint = places_of(machine, display_lengths(machine)), machine.boom_joint
    turn = (at["arm_pivot"] - at["boom_foot"]) / machine.boom.length
    on_boom = {
        "boom_joint": joint.pin,
        "joint_cylinder_base": joint.cylinder.base,
        "joint_cylinder_rod_end": joint.cylinder.rod_end,
    }
    points = {
        name: at[name]
        for name in ("O2", "boom_foot", "arm_pivot", "bucket_pivot", "tip", "rocker_pivot", "coupler_pin")
    }
    points |= {name: at["boom_foot"] + turn * complex(*point) for name, point in on_boom.items()}
    for drive in ("boom", "arm", "bucket"):
        points |= {
            f"{drive}_cylinder_base": at[f"{drive}_anchor"],
            f"{drive}_cylinder_rod_end": at[f"{drive}_driven"],
        }
    rows = [
        f"{name},{z.real:.9f},{z.imag:.9f}," + ("1255,2060" if name == "joint_cylinder_base" else ",")
        for name, z in points.items()
    ]
    table = write(tmp_path / "pins.csv", "\n".join(["name,x_m,y_m,retracted_mm,extended_mm", *rows]))
    with pytest.warns(excasim.InputWarning):
        made = excasim.new_machine(pins=table, like="wheeled-14t").machine
    assert at_setting(made, 1).boom.length == pytest.approx(5.26, abs=0.002)


@pytest.mark.parametrize(
    ("change", "words"),
    [({"retracted": 100}, "passes a dead point"), ({"extended": 1900}, "outside its stroke")],
)
def test_a_joint_that_cannot_be(run, change, words):
    data = tree(NAME)
    data["boom_joint"]["cylinder"] |= change
    assert_refused(run("check", save(data, "m.yaml")), "boom_joint.cylinder", words)
