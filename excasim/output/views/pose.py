"""One load case of a machine."""

from typing import Any

from excasim.machine.schema import DRIVES
from excasim.mechanics.pose import Pose
from excasim.output.blocks import Block, Grid, Heading
from excasim.output.formatting import amount, number


def case_record(pose: Pose) -> dict[str, Any]:
    """One case's pose, force and bearing loads as a flat record, with the spectrum's column names."""
    return {f"{drive}_cylinder_m": length for drive, length in zip(DRIVES, pose.lengths, strict=True)} | {
        "slew_deg": pose.slew,
        "direction_deg": pose.direction,
        "side_angle_deg": pose.side_angle,
        "tip_x_m": pose.joints["Ow"][0],
        "tip_y_m": pose.joints["Ow"][1],
        "resistance_kN": pose.resistance,
        "lateral_kN": pose.lateral,
        "limit": pose.limit,
        "level": pose.level,
        "axial_kN": pose.axial,
        "radial_kN": pose.radial,
        "moment_kNm": pose.tilting_moment,
        "slew_torque_kNm": pose.slew_torque,
    }


def pose_record(pose: Pose) -> dict[str, Any]:
    """A ``case_record`` with the joints, the cylinders, the limits and the resultant at the bearing added."""
    keys = ("joint_angle_deg", "lever_arm_mm", "force_kN", "pressure_MPa")
    values = zip(pose.joint_angles, pose.lever_arms, pose.cylinder_forces, pose.pressures, strict=True)
    return case_record(pose) | {
        "limits_reached": pose.limits_reached,
        "soil_mass_kg": pose.soil_mass,
        "joints": {name: {"x_m": x, "y_m": y} for name, (x, y) in pose.joints.items()},
        "drives": {
            drive: dict(zip(keys, row, strict=True)) for drive, row in zip(DRIVES, values, strict=True)
        },
        "limits": {f"{name}_kN": force for name, force in pose.allowed.items()},
        "force": {f"{axis}_kN": value for axis, value in zip("xyz", pose.force, strict=True)},
        "moment": {f"{axis}_kNm": value for axis, value in zip("xyz", pose.moment, strict=True)},
    }


def case_grid(pose: Pose) -> Grid:
    """One case as a short table: the pose, the digging force, its limits and the loads at the bearing."""
    lengths = ", ".join(
        f"{drive} {amount(x, 'mm', 5)}" for drive, x in zip(DRIVES, pose.lengths, strict=True)
    )
    reach, height = (amount(value, "m", 3) for value in pose.joints["Ow"])
    force = f"{amount(pose.resistance, 'kN')} at {amount(pose.direction, 'deg')}, and {amount(abs(pose.lateral), 'kN')} "
    force += "to the left" if pose.lateral < 0 else "to the right"
    forces = f"axial {amount(pose.axial, 'kN')}, radial {amount(pose.radial, 'kN')}"
    return Grid(
        [
            ("Cylinder lengths", lengths),
            (
                "Cutting edge",
                f"reach {reach}, height {height}, at a slew angle of {amount(pose.slew, 'deg', 3)}",
            ),
            ("Digging force", force if pose.resistance else "none"),
            ("Limits reached", ", ".join(name.replace("_", " ") for name in pose.limits_reached)),
            (
                "At the bearing",
                f"{forces}, moment {amount(pose.tilting_moment, 'kNm')}, torque {amount(pose.slew_torque, 'kNm')}",
            ),
        ]
    )


def pose_blocks(pose: Pose) -> list[Block]:
    """One case in full: its summary, then the cylinders, joints, limits and the resultant at the bearing."""
    drives = zip(
        DRIVES, pose.joint_angles, pose.lever_arms, pose.cylinder_forces, pose.pressures, strict=True
    )
    return [
        Heading("The case"),
        case_grid(pose),
        Heading(f"Drives, with {amount(pose.soil_mass, 'kg')} of soil"),
        Grid(
            [
                (n, number(q, "deg"), number(h, "mm"), number(f, "kN"), number(p, "MPa"))
                for n, q, h, f, p in drives
            ],
            ("Drive", "Joint angle, °", "Lever arm, mm", "Push, kN", "Pressure, MPa"),
        ),
        Heading("Joints"),
        Grid(
            [(name, number(x, "mm"), number(y, "mm")) for name, (x, y) in pose.joints.items()],
            ("Joint", "x, mm", "y, mm"),
        ),
        *([Heading("The digging force that each limit allows")] if pose.allowed else []),
        Grid([(name, amount(force, "kN")) for name, force in pose.allowed.items()]),
        Heading("Resultant at O2"),
        Grid(
            [
                ("Force, kN", *(number(f, "kN") for f in pose.force)),
                ("Moment, kN·m", *(number(m, "kNm") for m in pose.moment)),
            ],
            ("", "x", "y", "z"),
        ),
    ]
