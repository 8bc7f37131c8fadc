"""A machine that cannot reach the ground in front of it never passes."""

import pytest

from excasim.machine.loading import load_configurations
from excasim.mechanics.datasheet import reaches_ground
from tests.machines import machine_of, save, tree

WORDS = "cannot reach the ground in front of it"


def held_up():
    """The boom's cylinder has only the last tenth of its stroke, so the teeth stay in the air."""
    data = tree("backhoe-12t")
    boom = data["cylinders"]["boom"]
    boom["retracted"] = 0.1 * boom["retracted"] + 0.9 * boom["extended"]
    return data


@pytest.mark.slow
@pytest.mark.parametrize("command", ["size --peak grid --no-files", "duty --ring RKS.062.25.1534"])
def test_the_verdict_is_provisional(run, command):
    result = run(f"{command} --json", save(held_up(), "m.yaml"))
    assert result.json["verdict"] == "provisional"
    assert WORDS in result.out


@pytest.mark.slow
def test_check_warns_and_names_the_variant(run):
    data = tree("backhoe-12t") | {"variants": [{"name": "short", "cylinders": held_up()["cylinders"]}]}
    (warning,) = (
        text for text in run("check --json", save(data, "m.yaml")).json["warnings"] if WORDS in text
    )
    assert "short" in warning


def test_hooks_and_folded_booms_are_ordinary():
    assert reaches_ground(machine_of(held_up() | {"tool": {"kind": "hook"}}))
    assert all(reaches_ground(item.machine) for item in load_configurations("wheeled-18t"))
    data = tree("wheeled-18t")
    boom = data["cylinders"]["boom"]
    boom["retracted"] = 0.25 * boom["retracted"] + 0.75 * boom["extended"]
    machine = machine_of(data)
    assert reaches_ground(machine.changed("boom_joint", settings=1))
    assert not reaches_ground(machine.model_copy(update={"boom_joint": None}))
