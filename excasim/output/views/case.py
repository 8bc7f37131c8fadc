"""One load case of a machine in brief."""

from collections.abc import Mapping, Sequence

from excasim.formatting import amount
from excasim.machine.schema import DRIVES
from excasim.mechanics.pose import Pose
from excasim.output.blocks import Grid
from excasim.output.record import Figures, Record, figure_text

of = Figures[Pose]()


class CaseRecord(Record):
    """One case's pose, force and bearing loads as a flat record, with the spectrum's column names."""

    boom_cylinder_m: float = of(lambda p: p.lengths[0])
    arm_cylinder_m: float = of(lambda p: p.lengths[1])
    bucket_cylinder_m: float = of(lambda p: p.lengths[2])
    slew_deg: float = of(lambda p: p.slew, digits=3)
    direction_deg: float | None = of(lambda p: p.direction)
    side_angle_deg: float = of(lambda p: p.side_angle)
    tip_x_m: float = of(lambda p: p.tip[0])
    tip_y_m: float = of(lambda p: p.tip[1])
    resistance_kN: float = of(lambda p: p.resistance)
    lateral_kN: float = of(lambda p: p.lateral)
    limit: str = of(lambda p: p.limit)
    level: str = of(lambda p: p.level)
    axial_kN: float = of(lambda p: p.axial)
    radial_kN: float = of(lambda p: p.radial)
    moment_kNm: float = of(lambda p: p.tilting_moment)
    slew_torque_kNm: float = of(lambda p: p.slew_torque)
    tip_z_m: float = of(lambda p: p.tip[2])
    swing_deg: float = of(lambda p: p.swing)
    slope_deg: float = of(lambda p: p.slope, digits=3)
    downhill_deg: float = of(lambda p: p.downhill, digits=3)


class ShownCase(CaseRecord):
    """A case with the limits that it reaches, and the places of its joints in the side view."""

    limits_reached: Sequence[str] = of(lambda p: p.limits_reached)
    joints: Mapping[str, Mapping[str, float]] = of(
        lambda p: {name: {"x_m": x, "y_m": y} for name, (x, y) in p.joints.items()}, default={}
    )


def case_grid(c: ShownCase) -> Grid:
    """One case as a short table: the pose, the digging force, its limits and the loads at the bearing."""
    lengths = ", ".join(f"{drive} {amount(getattr(c, f'{drive}_cylinder_m'), 'mm', 5)}" for drive in DRIVES)
    edge = zip(("reach", "height"), c.joints.get("Ow", {}).values(), strict=False)
    place = "".join(f"{name} {amount(value, 'm', 3)}, " for name, value in edge)
    lateral = f"{c.text('lateral_kN').lstrip('-')} to the {'left' if c.lateral_kN < 0 else 'right'}"
    force = c.say("{resistance_kN} at {direction_deg}, and ") + lateral
    swing = f"{figure_text('swing_deg', abs(c.swing_deg), 3)} to the {'left' if c.swing_deg > 0 else 'right'}"
    stance = [f"boom swung {swing}"] if c.swing_deg else []
    if c.slope_deg:
        stance.append(c.say("slope {slope_deg}, downhill at {downhill_deg}"))
    loads = c.say("axial {axial_kN}, radial {radial_kN}, moment {moment_kNm}, torque {slew_torque_kNm}")
    rows = [
        ("Cylinder lengths", lengths),
        ("Cutting edge", place + c.say("at a slew angle of {slew_deg}")),
        *([("Out of the plane", "; ".join(stance))] if stance else []),
        ("Digging force", force if c.resistance_kN or c.lateral_kN else "none"),
        ("Limits reached", ", ".join(c.limits_reached).replace("_", " ")),
        ("At the bearing", loads),
    ]
    return Grid(rows)
