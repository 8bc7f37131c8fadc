"""A counterweight that is described apart from the platform."""

import numpy as np
import pytest

import excasim
from tests.drafting.test_new import pin_table
from tests.machines import machine_of, tree

pytestmark = [
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
    pytest.mark.usefixtures("in_an_empty_folder"),
]


def apart():
    """The 12 t backhoe: 5900 kg at −1205 mm are 2360 kg at −2000 mm and 3540 kg at −675 mm."""
    data = tree("backhoe-12t")
    data["platform"] |= {"mass": 3540, "centre_of_mass": [-675, 700, 100]}
    data["counterweight"] = {"mass": 2360, "radius": 2000, "height": 200}
    return machine_of(data)


def test_the_parts_give_the_loads_of_the_whole():
    whole = excasim.load_machine("backhoe-12t").replace({"platform.centre_of_mass": [-1.205, 0.5, 0.06]})
    made, expected = (
        excasim.sweep(m.replace({"ground.slope": 0.1}), 2, 4, [0, 70]) for m in (apart(), whole)
    )
    for key in ("axial", "radial", "moment"):
        np.testing.assert_allclose(getattr(made, key), getattr(expected, key), rtol=1e-9)


@pytest.mark.slow
def test_the_parts_give_the_duty_of_the_whole():
    whole = excasim.load_machine("backhoe-12t").replace({"platform.centre_of_mass": [-1.205, 0.5, 0.06]})
    made, expected = (excasim.duty(m, ring="ZB2.22.1088.201").record for m in (apart(), whole))
    assert made.drive.to_dict() == pytest.approx(expected.drive.to_dict())


def test_new_writes_the_usual_counterweight_apart_and_keeps_the_whole():
    made = excasim.new_machine(mass=20520, like="backhoe-20t").machine
    # 20 % of the mass, at 0.87 × 0.98 m × ∛20.52.
    assert (made.counterweight.mass, made.counterweight.radius) == (4104, 2.334)
    assert {"counterweight.mass", "counterweight.radius"} <= made.origin.estimates
    assert made.upper_structure.mass == pytest.approx(9086)
    assert made.upper_structure.centre_of_mass == pytest.approx((-1.55, 0.4), abs=1e-5)


def test_a_pin_table_may_give_the_counterweight():
    table = pin_table(excasim.load_machine("backhoe-12t"), [0.5] * 3)
    with open(table, "a", encoding="utf-8") as file:
        file.write("\ncounterweight_centre_of_mass,-1900,1400,,800")
    made = excasim.new_machine(pins=table, like="backhoe-12t").machine
    found = made.counterweight.mass, made.counterweight.radius, made.upper_structure.mass
    assert found == pytest.approx((800, 1.9, 6700))
    assert "counterweight.mass" not in made.origin.estimates


def test_a_counterweight_in_tonnes_is_doubted():
    with pytest.warns(excasim.InputWarning, match=r"counterweight.mass: 2.36 kg"):
        excasim.check_machine(apart().replace({"counterweight.mass": 2.36}))
