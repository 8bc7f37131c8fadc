"""What a slope asks of the slewing drive, its brake and the machine's stability."""

from collections.abc import Mapping

from excasim.formatting import percent, rounded_up
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.record import Figures, Record, Unbounded, figure_text
from excasim.output.views.criteria import TONES, Criteria, outcomes_record
from excasim.sizing.on_slope import OnSlope
from excasim.units import GRAVITY
from excasim.verdict import worst_of

of = Figures[OnSlope]()


class SlopeRecord(Record):
    """The figures of ``OnSlope``. The steepest slope is None where the drive is not checked."""

    slope_deg: float = of(lambda s: s.slope, digits=3)
    brake_torque_kNm: float = of(lambda s: s.brake_torque, "The brake must hold", 3)
    drive_torque_kNm: float = of(lambda s: s.drive_torque, "The drive must give", 3)
    hanging_load_kg: float = of(lambda s: s.hanging / GRAVITY, digits=3)
    use: float | None = of(lambda s: s.outcome.use)
    status: str = of(lambda s: worst_of(s.outcomes).status)
    criteria: Criteria = of(lambda s: outcomes_record(s.outcomes))
    steepest_slope_deg: float | None = of(lambda s: min(s.steepest.values()) if s.available_torque else None)
    steepest_by: Mapping[str, Unbounded] = of(lambda s: {f"{name}_deg": x for name, x in s.steepest.items()})
    tipping_case_slope_deg: float | None = of(lambda s: s.stability[0], digits=3, default=None)
    stands_up_to_deg: float | None = of(lambda s: s.stability[1], digits=3, default=None)


def slope_verdict(s: SlopeRecord | None) -> list[Text]:
    """The verdicts on the drive, its brake and tipping, to stand beside the ring's."""
    if s is None:
        return []
    drive = s.criteria["slope_torque"]
    detail = drive.reason or f"torque utilisation {percent(drive.use)}"
    text = f"{drive.status.upper()}: the drive on a slope of {s.text('slope_deg')} ({detail})."
    if drive.status == "fail":
        text += f" To pass, it needs a slew torque of {figure_text('torque_kNm', rounded_up(s.drive_torque_kNm))}."
    if drive.status == "fail" and s.hanging_load_kg:
        text += s.say(
            " The drive turns a hanging load of {hanging_load_kg}; tool.max_force sets a lower one."
        )
    tips = "FAIL: on the slope the machine tips in some poses, loaded or empty."
    if s.stands_up_to_deg is not None:
        tips = tips.replace("the slope", "a slope of {tipping_case_slope_deg}")
        tips += (
            " It is stable in all poses up to {stands_up_to_deg}."
            if s.stands_up_to_deg
            else " It tips on level ground too."
        )
    tipping = [Text(s.say(tips), "bad")] if s.criteria["slope_tipping"].status == "fail" else []
    return [Text(text, TONES[drive.status]), *_holding_verdict(s), *tipping]


def _holding_verdict(s: SlopeRecord) -> list[Text]:
    if (holding := s.criteria.get("slope_holding")) is None:
        return []
    text = f"{holding.status.upper()}: holding the upper structure on the slope "
    text += f"(holding torque utilisation {percent(holding.use)})."
    if holding.status == "fail":
        needed = figure_text("torque_kNm", rounded_up(s.brake_torque_kNm))
        text += f" To pass, it needs a brake torque of {needed}."
    return [Text(text, TONES[holding.status])]


def slope_blocks(s: SlopeRecord | None) -> list[Block]:
    """The section on the slope; nothing on level ground."""
    if s is None:
        return []
    limits = sorted(s.steepest_by.items(), key=lambda limit: limit[1])
    steepest = [f"{figure_text(key, slope, 3)} by {key.removesuffix('_deg')}" for key, slope in limits]
    if s.steepest_slope_deg is None:
        steepest.append("drive not checked")
    rows = [
        s.fact("brake_torque_kNm", ", with {hanging_load_kg} hanging" if s.hanging_load_kg else ""),
        s.fact("drive_torque_kNm", " to start uphill, friction included"),
        ("Steepest slope to slew a full load", "; ".join(steepest)),
    ]
    return [Heading(s.say("On the slope of {slope_deg}, in the worst pose")), Grid(rows)]
