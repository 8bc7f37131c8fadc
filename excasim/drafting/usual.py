"""The most usual machine that has a data sheet's stated values. The fit starts from it, and stays near it.

The rules here are our own estimates from makers' brochures. docs/validation.md says how well they hold.
"""

import math
from typing import Any

import numpy as np

from excasim.drafting.shaping import Shaper
from excasim.drafting.sheet import DataSheet
from excasim.machine.kinematics import stroke_grid, stroke_lengths
from excasim.machine.scaling import MINI_UNDER, scaled
from excasim.machine.schema import DRIVES, Machine
from excasim.machine.values import quantities, with_values
from excasim.mechanics.chain import Chain
from excasim.mechanics.plane import levelled

#: The radius of the bucket's lip ÷ that of its tooth tips, assumed where a sheet's forces refer to the lip.
LIP_PER_TIP = 0.88
#: In kg: the rules for the platform's moment and the boom's cylinders hold from the minis up to this mass.
_LARGEST = 50e3
#: The bucket's hook, in the bucket's frame and in tip radii.
_HOOK = 0.37j
#: The distance between the side tipping lines ÷ the track gauge.
_TIPPING_PER_GAUGE = 1.07
#: The holding pressure ÷ the pump's.
_HOLDING_PER_PRESSURE = 1.1
#: As shares of the tail radius: how far the counterweight lies behind the slew axis, and the rest of the platform.
#: A tracked machine has its engine across the rear, and a wheeled one along the side.
_COUNTERWEIGHT_LEVER, _REST_LEVER_TRACKED, _REST_LEVER_WHEELED = 0.87, 0.37, 0.2
#: For tracked backhoes of these masses m in t: the platform's moment about the slew axis in t·m, ÷ m^(4/3).
_CLASS_MASSES, _PLATFORM_MOMENTS = (12.5, 20, 30), (0.24, 0.27, 0.29)
#: For backhoes of those masses: the boom cylinders' pressure × area × stroke, in J for each kg of the machine.
_BOOM_WORKS = (46, 50, 54)
#: Of a wheelbase, the share that lies ahead of the slew axis. And in m, from the outside of twin tyres to their middle.
_FRONT_SHARE, _TWIN_TYRE = 0.57, 0.3
#: A cylinder holds the attachment and a full bucket with at most this share of its force.
_MOST_HOLDING = 0.85


def resized(like: Machine, mass: float) -> Machine:
    """A similar machine of this mass in kg, whose cylinders are large enough to hold it.

    In similar machines the weight grows with the cube of the size, but a cylinder's force only with its square.
    """
    machine = scaled(like, mass)
    if like.undercarriage.supports and mass > MINI_UNDER:  # wheels stay as wide as a road allows
        keys = [key for key in quantities(like) if key.startswith("undercarriage.supports.")]
        machine = with_values(
            machine, {key: quantities(like)[key][0] * (mass / like.mass) ** 0.08 for key in keys}
        )
    for drive, use, allowed in zip(DRIVES, _holding_uses(machine), _holding_uses(like), strict=True):
        if (growth := math.sqrt(use / max(allowed, _MOST_HOLDING))) > 1:
            cylinder, key = getattr(machine.cylinders, drive), f"cylinders.{drive}"
            machine = with_values(
                machine, {f"{key}.bore": growth * cylinder.bore, f"{key}.rod": growth * cylinder.rod}
            )
    return machine


def _holding_uses(machine: Machine) -> list[float]:
    """For each drive, the largest share of its force that the attachment and a full bucket take."""
    full = levelled(machine).changed("bucket", fill="full")
    holding = Chain(full).posture(stroke_lengths(full, stroke_grid(9, 9, 7).reshape(3, -1))).holding
    return [
        max(force.max() / cylinder.piston_area, -force.min() / cylinder.annulus_area)
        / machine.hydraulics.pressure
        for force, cylinder in zip(holding, machine.drives, strict=True)
    ]


def usual_machine(sheet: DataSheet, similar: Machine, is_bundled: bool) -> Machine:
    """From ``similar``, a real machine at the sheet's size. A user's own keeps its balance and its boom cylinders."""
    own_class = is_bundled and similar.attachment == "backhoe" and MINI_UNDER <= similar.mass <= _LARGEST
    stated = {key: value for key, (_, value) in sheet.stated().items()}
    machine = with_values(
        similar, _parts(sheet, similar) | {key: stated[key] for key in stated if key.endswith("shoe_width")}
    )
    machine = Shaper(machine, stated, sheet)(lambda name, spread: 0.0)
    values: dict[str, Any] = {}
    pressure = machine.hydraulics.pressure
    usual = max(_HOLDING_PER_PRESSURE * (sheet.pressure or pressure), pressure)
    values["hydraulics.holding_pressure"] = sheet.holding_pressure or usual
    values["platform.centre_of_mass"] = complex(
        -_platform_lever(sheet, machine, own_class), machine.platform.centre_of_mass[1]
    )
    boom = machine.cylinders.boom
    if own_class and not (sheet.cylinders.boom.bore or sheet.cylinders.boom.rod):
        work = machine.mass * np.interp(machine.mass / 1e3, _CLASS_MASSES, _BOOM_WORKS)
        growth = math.sqrt(work / (pressure * boom.piston_area * (boom.extended - boom.retracted)))
        values |= {"cylinders.boom.bore": growth * boom.bore, "cylinders.boom.rod": growth * boom.rod}
    return with_values(machine, values)


def _parts(sheet: DataSheet, machine: Machine) -> dict[str, Any]:
    """The keys that the sheet calls for, and the real machine may lack."""
    under, values = machine.undercarriage, dict[str, Any]()
    values["hydraulics.holding_pressure"] = None
    if sheet.force_standard == "iso":
        values["bucket.lip_radius"] = LIP_PER_TIP * machine.bucket.length
    if sheet.lift_point == "hook":
        values["bucket.hook"] = _HOOK * machine.bucket.length
    for key in ("speed", "torque"):
        values[f"slew.{key}"] = getattr(sheet, f"slew_{key}") or getattr(machine.slew, key)
    length, width = np.ptp(np.real(under.outline)), under.width
    if under.supports and sheet.wheels:
        length = sheet.wheels.wheelbase or length
        width = (
            sheet.wheels.width - 2 * _TWIN_TYRE * min(1, sheet.wheels.width / 2.5)
            if sheet.wheels.width
            else width
        )
        values["undercarriage.supports"] = _corners(_FRONT_SHARE * length, (1 - _FRONT_SHARE) * length, width)
    elif not under.supports and not under.tipping_width:
        values["undercarriage.tipping_width"] = _TIPPING_PER_GAUGE * width
    lowered = {entry.supports for entry in sheet.lift}
    if sheet.outriggers or "outriggers" in lowered:
        given = sheet.outriggers.model_dump(exclude_none=True) if sheet.outriggers else {}
        usual = {"front": 0.95 * length, "rear": 0.8 * length, "width": 1.9 * width}
        values["undercarriage.outriggers"] = _corners(**usual | given)
    if (sheet.blade or "blade" in lowered) and not under.blade:
        values["undercarriage.blade"] = {
            "reach": 0.85 * (sheet.track_length or length),
            "width": 1.25 * width,
        }
    if sheet.boom_swing and not machine.boom_swing:
        values["boom_swing"] = sheet.boom_swing.model_dump() | {
            "pin": machine.platform.foot.real - 0.03 * machine.boom.length
        }
    return values


def _corners(front: float, rear: float, width: float) -> list[tuple[float, float]]:
    return [(x, side * width / 2) for x in (front, -rear) for side in (1, -1)]


def _platform_lever(sheet: DataSheet, machine: Machine, own_class: bool) -> float:
    """How far the platform's centre of mass lies behind the slew axis, in m."""
    platform, tonnes, on_wheels = machine.platform, machine.mass / 1e3, bool(machine.undercarriage.supports)
    is_mini = machine.mass < MINI_UNDER
    if sheet.counterweight and sheet.tail_radius:
        share = min(sheet.counterweight / platform.mass, 1)
        rest = 0 if is_mini else _REST_LEVER_WHEELED if on_wheels else _REST_LEVER_TRACKED
        return sheet.tail_radius * (share * _COUNTERWEIGHT_LEVER + (1 - share) * rest)
    lever = -platform.centre_of_mass[0]
    if own_class and not on_wheels:
        lever = 1e3 * tonnes ** (4 / 3) * np.interp(tonnes, _CLASS_MASSES, _PLATFORM_MOMENTS) / platform.mass
    # One of the two figures alone says little, since a short tail comes with a heavy counterweight.
    if sheet.tail_radius:
        lever *= (sheet.tail_radius / ((0.62 if is_mini else 0.98) * tonnes ** (1 / 3))) ** 0.25
    if sheet.counterweight:
        lever *= (sheet.counterweight / ((0.14 if is_mini else 0.2) * machine.mass)) ** 0.25
    return float(lever)
