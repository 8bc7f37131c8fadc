"""The channel file that is drafted for a refused log."""

import numpy as np
import pytest
import yaml

from excasim.loads.duty.channels import ANGLES, LENGTHS
from excasim.loads.duty.draft import draft_channels
from excasim.machine.kinematics import assemble, stroke_ends, stroke_lengths
from tests.loads.duty.recordings import MACHINE, changed, save_columns, save_rows

#: In m. Each cylinder runs nearly its whole stroke.
PIN_TO_PIN = stroke_lengths(MACHINE, np.tile(np.linspace(0.02, 0.98, 20), (3, 1)))
STROKES = PIN_TO_PIN - stroke_ends(MACHINE)[0][:, None]
JOINTS = assemble(MACHINE, PIN_TO_PIN).angles[:3]
SIZES = {"mm": 1e-3, "m": 1, "cm": 0.01, "in": 0.0254}


@pytest.fixture
def draft(tmp_path):
    def draft(headers, pose, **more):
        columns = dict(zip(headers, pose, strict=True)) | more
        return yaml.safe_load(draft_channels(MACHINE, save_columns(tmp_path / "log.csv", columns)))

    return draft


def guesses(found, names):
    channels = [found["channels"][name] for name in names]
    return [(channel["unit"], channel.get("sign"), channel["measured_from"]) for channel in channels]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("unit", "origin"),
    [("mm", "pin"), ("m", "pin"), ("mm", "retracted"), ("m", "retracted")],
)
def test_the_unit_and_origin_of_lengths(draft, unit, origin):
    lengths = PIN_TO_PIN if origin == "pin" else STROKES
    assert guesses(draft(LENGTHS, lengths / SIZES[unit]), LENGTHS) == [(unit, 1, origin)] * 3


@pytest.mark.parametrize(
    ("unit", "signs", "origin"),
    [("deg", (1, 1, 1), "link"), ("rad", (-1, -1, -1), "link"), ("deg", (1, -1, 1), "horizontal")],
)
def test_the_unit_signs_and_origin_of_angles(draft, unit, signs, origin):
    angles = np.array(signs)[:, None] * (np.cumsum(JOINTS, axis=0) if origin == "horizontal" else JOINTS)
    found = draft(ANGLES, np.degrees(angles) if unit == "deg" else angles)
    assert guesses(found, ANGLES) == [(unit, sign, origin) for sign in signs]


def test_what_fits_in_two_ways_is_left_to_be_filled_in(draft):
    """Lengths from pin to pin in cm would also do as strokes in mm."""
    assert guesses(draft(LENGTHS, PIN_TO_PIN * 100), LENGTHS) == [("FILL IN", 1, "FILL IN")] * 3
    found = draft(LENGTHS, PIN_TO_PIN, swing_joint=np.linspace(0, 1.4, 20))
    assert (found["channels"]["slew"]["unit"], found["sample_rate"]) == ("FILL IN", "FILL IN")


def test_a_unit_that_a_header_names_is_kept(draft):
    found = draft(["boom_cylinder_cm", *LENGTHS[1:]], PIN_TO_PIN * [[100], [1000], [1000]])
    assert guesses(found, LENGTHS) == [("cm", 1, "pin"), ("mm", 1, "pin"), ("mm", 1, "pin")]


@pytest.mark.parametrize(("wrong", "keys"), [(10, ("mm", 1, "pin")), (12, ("FILL IN", None, "FILL IN"))])
def test_nothing_is_proved_unless_half_of_the_rows_fit(draft, wrong, keys):
    boom, arm, bucket = 1e3 * PIN_TO_PIN
    found = draft(LENGTHS, [boom, changed(arm, range(wrong), 9000), bucket])
    assert guesses(found, LENGTHS) == [keys] * 3


def test_blanks_do_not_hinder_the_guess(draft):
    boom, arm, bucket = PIN_TO_PIN
    assert guesses(draft(LENGTHS, [boom, changed(arm, 3, np.nan), bucket]), LENGTHS) == [("m", 1, "pin")] * 3


def test_headers_are_known_by_their_words(draft):
    columns = {
        "time": "LogTime",
        "slew": "HouseYaw",
        "payload": "NetWeight",
        "boom_head_pressure": "P Boom A",
        "boom_rod_pressure": "P Boom B",
        "arm_cylinder": "StickExt",
        "bucket_angle": "BktPos",
    }
    headers = ["YawRate", "BoomJoystick", *columns.values(), "CabTurn"]
    found = draft(headers, np.ones((len(headers), 3)))
    assert {name: channel["column"] for name, channel in found["channels"].items()} == columns | {
        "boom_angle": "FILL IN"
    }
    assert "sample_rate" not in found
    assert "sample_rate" in draft(LENGTHS, PIN_TO_PIN)


def test_the_header_is_the_row_with_most_words_and_a_file_without_numbers_has_none(tmp_path):
    rows = [["Logger", 7, ""], ["Zeit", "CabYaw", "Oil"], ["s", "deg", "C"], [0, 1, 2], [1, 2, 3]]
    text = draft_channels(MACHINE, save_rows(tmp_path / "log.csv", rows))
    assert yaml.safe_load(text)["channels"]["slew"]["column"] == "CabYaw"
    assert text.endswith("# Other columns: Oil")
    assert draft_channels(MACHINE, save_rows(tmp_path / "log.csv", rows[:3])) is None
