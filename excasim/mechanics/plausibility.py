"""Find values in a machine file that are allowed but unlikely, so that the user can be warned of them."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from excasim import units
from excasim.errors import InputError
from excasim.machine.assembly import assembly_faults, worst_opening
from excasim.machine.files import Configuration
from excasim.machine.kinematics import stroke_grid, stroke_lengths
from excasim.machine.model import Machine
from excasim.machine.scaling import scaled, template
from excasim.machine.schema import DRIVES, WorkingZone
from excasim.machine.values import quantities
from excasim.mechanics.chain import Chain
from excasim.mechanics.limits import Limits
from excasim.mechanics.plane import levelled
from excasim.mechanics.slopes import empty_tipping_slopes, standing_fault
from excasim.reading.description import Description

SHOVELS_NOT_VALIDATED = (
    "Face shovels are not validated: no maker's lift chart or pins were at hand to compare with."
)
#: A cylinder that cannot hold the bucket's soil in more than this share of the poses is too weak.
MOST_SAGGING = 0.05
POOR_ANGLE = 10.0  # degrees
#: Values that hardly depend on a machine's size: the usual range in SI, and the usual slip.
_RANGES = {
    "hydraulics.pressure": (10e6, 50e6, "bar typed as MPa, or MPa as bar"),
    "hydraulics.holding_pressure": (10e6, 60e6, "bar typed as MPa"),
    "ground.adhesion": (0.2, 1.3, "a percentage"),
    "ground.turning_resistance": (0.1, 1.3, "a percentage"),
    "ground.soil_density": (500, 3500, "t/m^3 typed as kg/m^3"),
    "slew.speed": (0.1, 2.5, "rad/s or the motor's speed"),
}
_SLIPS = {
    units.LENGTH: "metres typed as millimetres, or the reverse",
    units.MASS: "tonnes typed as kg, or the reverse",
}
_OFF = 6.0  # times what is usual for the machine's size

Finding = tuple[str, str]


def _sizes(machine: Machine) -> Iterator[Finding]:
    values = quantities(machine)
    for key, (low, high, slip) in _RANGES.items():
        if key in values and not low <= values[key][0] <= high:
            value, kind = values[key]
            usual = f"{low / kind.scale:.3g} to {high / kind.scale:.4g}"
            yield key, f"{units.with_unit(value, kind)} is outside the usual {usual}; is it {slip}?"
    if not 300 <= machine.mass <= 1.2e6:
        yield (
            "platform.mass",
            f"the machine weighs {machine.mass:.4g} kg in all; are they {_SLIPS[units.MASS]}?",
        )
        return
    # The size that most masses and lengths agree on, so that a slip does not put all the others in doubt.
    real = template(machine.attachment, machine.mass)
    ratios = [
        getattr(machine, part).mass / getattr(real, part).mass
        for part in ("undercarriage", "upper_structure", "boom")
    ]
    ratios += [(getattr(machine, link).length / getattr(real, link).length) ** 3 for link in ("boom", "arm")]
    ratios += [
        (ours.bore / theirs.bore) ** 3
        for ours, theirs in zip(machine.drives[1:], real.drives[1:], strict=True)
    ]
    typical = quantities(scaled(real, float(np.clip(np.median(ratios) * real.mass, 300, 1.2e6))))
    typical |= {
        f"working_zone.{key}": (complex(machine.boom.length), units.LENGTH)
        for key in WorkingZone.model_fields
    }
    typical |= {
        key: (complex(machine.undercarriage.width / 2), units.LENGTH)
        for key in (
            *("platform.boom_foot.z", "platform.centre_of_mass.z", "boom_swing.pin"),
            *(
                f"undercarriage.{key}"
                for key in ("tipping_front", "tipping_rear", "blade.reach", "blade.width")
            ),
        )
    }
    typical |= {
        key: (complex(real.undercarriage.width), units.LENGTH)
        for key in values
        if re.search(r"\.(outriggers|supports)", key)
    }
    typical |= {
        f"{part}.radius_of_gyration": (machine.arm.length / 2, units.LENGTH)
        for part in ("platform", "boom", "arm")
    }
    typical["counterweight.mass"] = typical["platform.mass"][0] / 3, units.MASS
    typical["counterweight.radius"] = machine.undercarriage.width, units.LENGTH
    typical["counterweight.height"] = complex(machine.undercarriage.bearing_height), units.LENGTH
    typical["bucket.radius_of_gyration"] = machine.bucket.length / 2, units.LENGTH
    typical.setdefault(
        "slew.torque", (0.03 * machine.mass * units.GRAVITY * machine.boom.length, units.TORQUE)
    )
    typical.setdefault("slew.brake_torque", typical["slew.torque"])
    typical.setdefault("bucket.volume", (machine.mass / 20e3, units.VOLUME))
    for key in (
        key
        for key in values
        if key in typical and key not in _RANGES and values[key][1] not in (units.RATIO, units.ANGLE)
    ):
        (value, kind), expected = values[key], abs(typical[key][0])
        # A point or a bound may well lie near zero, and a tool may be far lighter than a bucket.
        least = expected / (
            100 if isinstance(typical[key][0], complex) or key.startswith("bucket.") else _OFF
        )
        if value and not least <= abs(value) <= expected * _OFF:
            size = (
                f"{abs(value) / kind.scale:.4g} {kind.unit}{' from its origin' * isinstance(value, complex)}"
            )
            slip = _SLIPS.get(kind, "in another unit")
            yield (
                key,
                f"{size}, where about {expected / kind.scale:.3g} is usual for a machine of this size; is it {slip}?",
            )


def _caps_and_angles(machine: Machine) -> Iterator[Finding]:
    """Find force limits that are far too low, and angles in radians. Both lower the loads without any other sign."""
    values, weight = quantities(machine), machine.mass * units.GRAVITY
    for key in values.keys() & {"ground.max_resistance", "tool.max_force", "tool.rated_force"}:
        # A machine digs with a third of its weight or more, and lifts less.
        if (share := values[key][0] / weight) < (0.04 if machine.tool.hangs else 0.1) or share > _OFF:
            size = f"{values[key][0] / 1e3:.4g} kN is {share:.2g} times the machine's weight"
            yield key, f"{size}; is it in another unit, such as tonnes?"
    for key, most in (
        ("ground.slope", 0.7),
        ("tool.cone", 1.6),
        ("boom_swing.left", 3.2),
        ("boom_swing.right", 3.2),
    ):
        if key in values and 0 < (degrees := math.degrees(values[key][0])) < most:
            yield key, f"is only {degrees:.3g}°; is it in radians?"


def _revised_sizes(machine: Machine) -> Iterator[Finding]:
    for change in machine.origin.changes:
        if not 1 / _OFF <= (ratio := change.new / change.old) <= _OFF:
            yield change.key, f"is {ratio:.3g} times the unrevised value; is it in another unit?"


def _revision(machine: Machine) -> Iterator[Finding]:
    """Find the estimates that a revision depends on, and the values that do not follow it."""
    zone = machine.working_zone
    is_bounded = any(bound is not None for bound in (zone.max_reach, zone.floor, zone.max_height))
    for change in machine.origin.changes:
        if change.from_estimate:
            yield (
                "revision",
                "it changes a counterweight that the file does not describe, so it starts from an estimate; "
                "describe the present one under 'counterweight', and take it out of 'platform'",
            )
        if is_bounded and change.key.endswith("_length") and change.new > change.old:
            yield (
                "working_zone",
                "stays as it is, though the revision adds reach; widen it if that reach is used",
            )


def _drives(machine: Machine) -> Iterator[Finding]:
    for index, (drive, cylinder) in enumerate(zip(DRIVES, machine.drives, strict=True)):
        if cylinder.extended > 2 * cylinder.retracted:
            yield (
                f"cylinders.{drive}.extended",
                "the stroke is longer than the closed cylinder; check both lengths",
            )
        if 0 < (opening := worst_opening(machine, index)) < math.sin(math.radians(POOR_ANGLE)):
            angle = f"{math.degrees(math.asin(opening)):.1f}°"
            yield (
                f"cylinders.{drive}",
                f"a poor transmission angle, {angle} from a dead point; check its pins and stroke",
            )


def level_ground_limits(machine: Machine) -> Limits:
    """The limits on level ground, over a coarse grid of poses and slew angles."""
    level = levelled(machine)
    posture = Chain(level).posture(stroke_lengths(level, stroke_grid(9, 7, 5).reshape(3, -1)))
    return Limits(level, posture, np.radians([np.arange(0, 360, 15)]))


def _empty_limits(machine: Machine) -> Limits:
    return level_ground_limits(machine.changed("bucket", fill="empty"))


def tips_while_empty(machine: Machine) -> bool:
    """Whether the empty machine tips in some pose, on level ground."""
    return bool(_empty_limits(machine).half_planes["tipping"].reserve.min() <= 0)


def _standing(machine: Machine) -> Iterator[Finding]:
    if machine.ground.slope and machine.ground.slope >= (least := empty_tipping_slopes(machine).min()) > 0:
        yield (
            "ground.slope",
            f"the empty machine tips on this slope in some poses; "
            f"it is stable in all poses up to {math.degrees(least):.1f}°",
        )
    empty = _empty_limits(machine)
    posture, planes = empty.posture, empty.half_planes
    if planes["tipping"].reserve.min() <= 0:
        yield (
            "platform.centre_of_mass",
            "the machine tips in some poses even when empty; check the masses and the supports",
        )
    full = levelled(machine)
    loaded = Limits(full, Chain(full).posture(posture.lengths), np.zeros((1, 1))).half_planes
    for drive in DRIVES:
        sagging = np.mean(loaded[drive].reserve.min(axis=0) <= 0)
        if planes[drive].reserve.min() > 0 and sagging > MOST_SAGGING:
            yield (
                f"cylinders.{drive}.bore",
                f"too weak to hold the bucket's soil in {sagging:.0%} of the poses; check bore and pressure",
            )
        if planes[drive].reserve.min() <= 0:
            yield (
                f"cylinders.{drive}.bore",
                f"too weak to hold the empty {drive} in some poses; check bore and pressure",
            )


def require_standing(configurations: Sequence[Configuration]) -> None:
    """Refuse a slope on which a configuration tips whatever it does."""
    for configuration in configurations:
        if fault := standing_fault(configuration.machine):
            raise InputError(configuration.document.fault(("ground", "slope"), fault))


def warnings_of(configurations: Sequence[Configuration]) -> list[str]:
    """What is unlikely about a machine whose values are read rightly, each with its line and key."""
    found: dict[Finding, str] = {}
    for configuration in configurations:
        machine = configuration.machine
        assembles = next(assembly_faults(machine), None) is None
        for key, message in (
            *_revision(machine),
            *_drives(machine),
            *(_standing(machine) if assembles else ()),
        ):
            found.setdefault((key, message), configuration.document.fault(tuple(key.split(".")), message))
    return list(found.values())


def slips_of(configurations: Sequence[Configuration]) -> list[Finding]:
    """The values that are probably in another unit, each as its key and a message with its line."""
    found: dict[Finding, str] = {}
    for item in configurations:
        machine = item.machine
        for key, message in (*_revised_sizes(machine), *_sizes(machine), *_caps_and_angles(machine)):
            found.setdefault((key, message), item.document.fault(tuple(key.split(".")), message))
    return [(key, text) for (key, _), text in found.items()]


def doubt_slips(configurations: Sequence[Configuration], description: Description) -> None:
    """Raise a doubt for each value of ``slips_of``, unless the ``description`` confirms its key."""
    for key, text in slips_of(configurations):
        description.doubt(text, key)
