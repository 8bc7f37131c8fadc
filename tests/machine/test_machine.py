"""Machine files: assembly, variants, estimates, tools, bounds and the check command."""

import re
from pathlib import Path

import numpy as np
import pytest

import excasim
from excasim.machine.loading import load_configurations
from tests.machine.edits import changed
from tests.machines import machine_of, save, tree
from tests.support import assert_refused


def test_a_stroke_too_long_names_the_lengths_that_work(run):
    """The boom's pins are 571.0 and 1977.2 mm from its foot: the triangle closes from 1406.2 to 2548.1 mm."""
    result = run("lift", save(changed("backhoe-12t", "cylinders.boom.extended", 2600), "m.yaml"))
    lines = Path("m.yaml").read_text().splitlines()
    line = next(number for number, text in enumerate(lines, 1) if "extended: 2600" in text)
    assert_refused(result, f"line {line}, cylinders.boom.extended", "from 1407 to 2548 mm would work")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("backhoe-12t", "extended", 2450),
        ("backhoe-12t", "retracted", 1200),
        ("shovel-100t", "extended", 4600),
    ],
)
def test_the_offered_lengths_do_work(name, key, value):
    data = changed(name, f"cylinders.bucket.{key}", value)
    with pytest.raises(excasim.InputError, match="bucket cylinder") as refusal:
        machine_of(data)
    low, high = map(int, re.search(r"from (\d+) to (\d+) mm would", str(refusal.value)).groups())
    data["cylinders"]["bucket"] |= {"retracted": low, "extended": high}
    assert np.isfinite(excasim.sweep(machine_of(data), 12, 4, [0]).moment).all()
    for end, beyond in (("retracted", low - 2), ("extended", high + 2)):
        with pytest.raises(excasim.InputError):
            machine_of(changed(name, "cylinders.bucket", data["cylinders"]["bucket"] | {end: beyond}))


def test_a_cylinder_may_be_fitted_either_way_round():
    data = tree("shovel-100t")
    arm = data["cylinders"]["arm"]
    arm["base"], arm["rod_end"] = arm["rod_end"], arm["base"]
    assert excasim.sweep(machine_of(data), 3, 4).moment == pytest.approx(
        excasim.sweep(excasim.load_machine("shovel-100t"), 3, 4).moment
    )


def test_variants_combine_across_groups():
    configurations = {item.name: item for item in load_configurations("wheeled-14t")}
    assert list(configurations) == [
        "base",
        "outriggers",
        "hook",
        "hammer",
        "outriggers + hook",
        "outriggers + hammer",
    ]
    both = configurations["outriggers + hammer"].machine
    assert (both.undercarriage.mass, both.undercarriage.bearing_height, both.bucket.mass) == (6500, 1.23, 900)
    assert "bucket.mass" in configurations["hammer"].estimates - configurations["base"].estimates
    backhoe = excasim.load_machine("excavator-100t", "Backhoe")
    assert (backhoe.cylinders.bucket.base.body, backhoe.platform) == (
        "arm",
        excasim.load_machine("shovel-100t").platform,
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("variants", "words"),
    [
        (
            [{"name": "long", "arm": {"lenght": 3000}}],
            ["variant 'long'", "arm.lenght", "did you mean 'length'"],
        ),
        ([{"name": "a"}, {"name": "A"}], ["is already in use"]),
        ([{"arm": {}}], ["needs a name"]),
        ([{"name": g, "group": g, "arm": {"mass": 1}} for g in "ab"], ["one group"]),
        ([{"name": g, "group": g} for g in "abcdefg"], ["128 configurations"]),
        (
            [{"name": "a", "undercarriage": {"supports": [[1, 1], [9, 1], [1, 9]]}}],
            ["surround the slew axis"],
        ),
        ([{"name": "a", "tool": {"kind": "ripper"}}], ["tool.cone"]),
    ],
)
def test_faults_in_variants(run, variants, words):
    assert_refused(run("check", save(tree("backhoe-12t") | {"variants": variants}, "m.yaml")), *words)


def test_estimate_marks():
    marks = load_configurations("backhoe-12t")[0].estimates
    assert {
        "undercarriage.bearing_height",
        "linkage.rocker.mass",
        "cylinders.arm.mass",
        "ground.adhesion",
    } <= marks
    assert not {"linkage.rocker.length", "cylinders.arm.bore", "undercarriage.mass", "boom.length"} & marks
    shovel = load_configurations("shovel-100t")[0].estimates
    assert {"bucket.mass", "cylinders.arm.bore"} <= shovel
    assert not {"bucket.volume", "undercarriage.track_gauge", "ground.soil_density"} & shovel


def test_saving_replaces_only_an_unedited_saved_file(tmp_path):
    light = excasim.load_machine("backhoe-12t")
    path = light.replace({"platform.mass": 7000}).save(light.save(tmp_path / "m.yaml"))
    assert excasim.load_machine(path).platform.mass == 7000
    path.write_text(edited := path.read_text(encoding="utf-8") + "# weighed in May\n", encoding="utf-8")
    with pytest.raises(excasim.InputError, match="exists already"):
        light.save(path)
    assert path.read_text(encoding="utf-8") == edited
