"""What a slope asks of the slewing drive and its brake."""

from typing import Any

from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.formatting import amount
from excasim.output.views.criteria import TONES, percent
from excasim.sizing.on_slope import OnSlope


def slope_record(on_slope: OnSlope | None) -> dict[str, Any] | None:
    """None on level ground."""
    if on_slope is None:
        return None
    return {
        "slope_deg": on_slope.slope,
        "brake_torque_kNm": on_slope.brake_torque,
        "drive_torque_kNm": on_slope.drive_torque,
        "use": on_slope.outcome.use,
        "status": on_slope.outcome.status,
        "steepest_slope_deg": min(on_slope.steepest.values()) if on_slope.available_torque else None,
        "steepest_by": {f"{name}_deg": slope for name, slope in on_slope.steepest.items()},
    }


def slope_verdict(on_slope: OnSlope | None) -> list[Block]:
    """The drive's verdict, to stand beside the ring's."""
    if on_slope is None:
        return []
    outcome = on_slope.outcome
    detail = outcome.reason or f"{percent(outcome.use)} of its torque used"
    text = f"{outcome.status.upper()}: the drive on a slope of {amount(on_slope.slope, 'deg', 3)} ({detail})."
    return [Text(text, TONES[outcome.status])]


def slope_blocks(on_slope: OnSlope | None) -> list[Block]:
    """The section on the slope; nothing on level ground."""
    if on_slope is None:
        return []
    limits = sorted(on_slope.steepest.items(), key=lambda limit: limit[1])
    steepest = "; ".join(f"{amount(slope, 'deg', 3)} by {name}" for name, slope in limits)
    rows = [
        ("The brake must hold", amount(on_slope.brake_torque, "kNm", 3)),
        (
            "The drive must give",
            f"{amount(on_slope.drive_torque, 'kNm', 3)} to start uphill, friction included",
        ),
        (
            "Steepest slope to slew a full bucket",
            steepest + ("" if on_slope.available_torque else "; drive not checked"),
        ),
    ]
    return [Heading(f"On the slope of {amount(on_slope.slope, 'deg', 3)}, in the worst pose"), Grid(rows)]
