"""A log's channels, as a channel file describes them."""

import math

import numpy as np
import pytest

from excasim import InputError
from excasim.machine.kinematics import stroke_fractions
from tests.loads.duty.logs import (
    ANGLES,
    CLEAN,
    DRIVES,
    HORIZONTAL,
    LENGTHS,
    MACHINE,
    POSE,
    RATE,
    STAMPS,
    TIME,
    assert_as_clean,
    read,
    without,
)

pytestmark = [
    pytest.mark.usefixtures("in_an_empty_folder"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]


def test_speeds_strokes_counts_and_a_split_clock():
    assert_as_clean(read(without(CLEAN, "slew") | {"swing (deg/s)": RATE}), 1e-3)
    per_cent = 100 * stroke_fractions(MACHINE, LENGTHS)
    log = without(CLEAN, *POSE) | dict(
        zip(("B", "stick_position [%]", "bucket_cylinder (%)"), per_cent, strict=True)
    )
    assert_as_clean(read(log, "channels: {boom_cylinder: {column: B, unit: '%', measured_from: retracted}}"))
    assert_as_clean(read(CLEAN | {"slew": CLEAN["slew"] * 32}, "channels: {slew: {gain: 0.03125}}"))
    parts = {
        name.title(): [getattr(stamp, name) for stamp in STAMPS]
        for name in ("day", "hour", "minute", "second")
    }
    assert_as_clean(read(parts | {"Ms": [s.microsecond // 1000 for s in STAMPS]} | without(CLEAN, "time")))


def test_a_channel_file():
    log = {
        "T1": TIME * 1e3,
        "Enc": -np.radians(CLEAN["slew"]),
        "Incl A": HORIZONTAL["boom_angle"] - 12,
        "Incl B": HORIZONTAL["arm_angle"],
        "Wire": LENGTHS[2] - MACHINE.cylinders.bucket.retracted,
        "payload": CLEAN["payload"],
    }
    channels = """
    format: 1
    channels:
      time: {column: T1, unit: ms}
      slew: {column: Enc, unit: rad, sign: -1}
      boom_angle: {column: Incl A, offset: 12}
      arm_angle: {column: Incl B, measured_from: horizontal}
      bucket_cylinder: {column: Wire, unit: m, measured_from: retracted}
    """
    assert_as_clean(read(log, channels))
    for old, new, cause in (
        ("column: Wire", "column: Rope", "has no column 'Rope'"),
        ("unit: rad", "unit: kg", "line 5, channels.slew.unit"),
        ("slew:", "slow:", "did you mean 'slew'"),
        ("from: retracted", "from: horizontal", "choose pin or retracted"),
    ):
        with pytest.raises(InputError, match=cause):
            read(log, channels.replace(old, new))


@pytest.mark.slow
@pytest.mark.parametrize(
    "pose",
    [
        {
            f"/joints/{word}/position": -np.radians(angle)
            for word, angle in zip(("boom", "dipper", "bkt"), ANGLES, strict=True)
        },
        {
            f"{d.title()}Stroke": POSE[f"{d}_cylinder"] - 1e3 * c.retracted
            for d, c in zip(DRIVES, MACHINE.drives, strict=True)
        },
    ],
    ids=["angles", "strokes"],
)
def test_the_draft_that_a_refusal_offers_reads_the_log(pose):
    keys = {"unit": "mm", "sign": -1, "measured_from": "retracted" if "BoomStroke" in pose else "link"}
    log = {
        "LogTime": TIME,
        "CabYaw": CLEAN["slew"],
        **pose,
        "payload": CLEAN["payload"],
        "Oil": math.pi + 0 * TIME,
    }
    with pytest.raises(InputError, match="--channels") as refusal:
        read(log)
    draft = str(refusal.value).partition("--channels:\n")[2]
    with pytest.raises(InputError, match=r"channels\.slew\.unit: still says FILL IN"):
        read(log, draft)
    draft = draft.replace('Yaw", unit: FILL IN', 'Yaw", unit: deg').replace(
        'load", unit: FILL IN', 'load", unit: kg'
    )
    for key, value in keys.items():
        draft = draft.replace(f"{key}: FILL IN", f"{key}: {value}")
    assert_as_clean(read(log, draft))
