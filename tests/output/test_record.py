"""A record holds each figure once: its key, its unit, its label and its source."""

import math

import numpy as np
import pytest
from pydantic import ValidationError

from excasim.output.record import Figures, Record, Unbounded

of = Figures[dict]()


class Bolt(Record):
    force_kN: float = of(lambda source: source["force"], "Bolt force", 3)


class Joint(Record):
    bolt: Bolt = of(Bolt.of)
    life_hours: Unbounded = of(lambda source: source["life"], "Life")
    angle_deg: float | None = of(lambda source: source["angle"], "Angle", default=None, slow=True)


SOURCE = {"force": np.float64(12345), "life": math.inf, "angle": math.pi}


def test_each_figure_is_converted_once_to_the_unit_of_its_key():
    assert Joint.of(SOURCE).to_dict() == {"bolt": {"force_kN": 12.345}, "life_hours": None, "angle_deg": 180}


def test_the_text_follows_from_the_fields():
    joint = Joint.of(SOURCE)
    assert joint.facts() == [("Life", "no limit"), ("Angle", "180°")]
    assert joint.bolt.say("It bears {force_kN}.") == "It bears 12.3 kN."
    grid = Bolt.side_by_side("Bolt", [("first", joint.bolt)])
    assert (grid.header, grid.rows) == (("Bolt", "Bolt force, kN"), [("first", "12.3")])


def test_a_brief_record_does_not_ask_for_a_slow_figure():
    assert Joint.of({"force": 1e3, "life": 7200}, True).to_dict() == {
        "bolt": {"force_kN": 1},
        "life_hours": 2,
    }


def test_a_record_is_read_back_with_keys_that_it_does_not_know():
    saved = {"bolt": {"force_kN": 1.5}, "life_hours": None, "later": [1]}
    joint = Joint.model_validate(saved)
    assert (joint.life_hours, joint.angle_deg, joint.to_dict()) == (math.inf, None, saved)


def test_a_record_is_frozen_and_holds_only_numbers():
    with pytest.raises(ValidationError, match="frozen"):
        Bolt.of(SOURCE).force_kN = 1
    with pytest.raises(ArithmeticError, match="force_kN"):
        Bolt.of({"force": math.nan})
