"""Build the candidate machines that the fit to a data sheet tries.

Each candidate has exactly the values that the sheet states. Every other value is that of a real machine,
scaled to suit the stated ones and then changed by a deviation that the fit chooses. Sizes and masses deviate
by a factor e^deviation, so that they stay positive; a spread of 0.08 is thus about 8 %.
"""

import cmath
import math
from collections.abc import Callable, Mapping
from typing import Any

from excasim.machine.schema import BODIES, DRIVES, Machine
from excasim.machine.values import quantities, with_values

#: From a parameter's name and its usual spread to its deviation from the real machine.
Deviation = Callable[[str, float], float]

#: The radius of the bucket's lip ÷ that of its tooth tips, assumed where a sheet's forces refer to the lip.
LIP_PER_TIP = 0.88
ONE_BOOM_CYLINDER_UNDER = 9000.0  # kg


class Shaper:
    """Builds a machine from deviations. With none, every joint keeps the real machine's range of angles."""

    def __init__(
        self, like: Machine, stated: Mapping[str, float], mass: float | None, needs_lip: bool
    ) -> None:
        """``like`` is the real machine, ``stated`` the sheet's values by key, and ``mass`` its operating mass."""
        self.like = like
        self.stated = stated
        self.mass = mass
        self.needs_lip = needs_lip
        self.old = {key: value for key, (value, _) in quantities(like).items()}

    def __call__(self, deviation: Deviation) -> Machine:
        """The machine with these deviations. The platform's mass makes up the operating mass."""
        self.new: dict[str, Any] = {}
        self.deviation = deviation
        mass = self.mass or self.like.mass * self._factor("mass", 0.25)
        self._links(mass / self.like.mass)
        for drive in DRIVES:
            self._drive(drive)
        for key in ("hydraulics.pressure", "undercarriage.track_gauge", "undercarriage.track_length"):
            self._set(key, 0.08)
        self.new |= {
            key: self.stated[key]
            for key in ("bucket.volume", "slew.speed", "slew.torque")
            if key in self.stated
        }
        if self.needs_lip:
            self.new["bucket.lip_radius"] = LIP_PER_TIP * self.new["bucket.length"]
        self._set("undercarriage.mass", 0.08, mass / self.like.mass)
        self.new["platform.centre_of_mass"] = self.old["platform.centre_of_mass"] + (
            self.old["platform.centre_of_mass"].real * deviation("counterweight", 0.25)
        )
        machine = with_values(self.like, self.new)
        return machine.changed("platform", mass=machine.platform.mass + mass - machine.mass)

    def _factor(self, name: str, spread: float) -> float:
        return math.exp(self.deviation(name, spread))

    def _set(self, key: str, spread: float, ratio: float = 1.0) -> float:
        """The stated value, or else the real machine's × ratio, free to deviate. Returns new ÷ old."""
        self.new[key] = self.stated.get(key) or self.old[key] * ratio * self._factor(key, spread)
        return self.new[key] / self.old[key]

    def _links(self, mass_ratio: float) -> None:
        """Set the links' lengths and masses, and the boom's foot. The arm and bucket scale with the boom."""
        size = 1.0
        for link in DRIVES:
            ratio = self._set(f"{link}.length", 0.12, size)
            if link == "boom":
                size = ratio
            self.new[f"{link}.centre_of_mass"] = self.old[f"{link}.centre_of_mass"] * ratio
            self._set(f"{link}.mass", 0.08, ratio * mass_ratio ** (2 / 3))
        shift = complex(self.deviation("foot_x", 0.05), self.deviation("foot_y", 0.02))
        self.new["platform.boom_foot"] = self.old["platform.boom_foot"] + shift * self.like.boom.length

    def _pivot(self, values: Mapping[str, Any], drive: str, body: str) -> complex:
        """The joint of ``body`` that is nearest to the drive's own."""
        if body == drive:
            return 0j
        return values["platform.boom_foot"] if body == "platform" else complex(values[f"{body}.length"])

    def _move(self, key: str, drive: str, body: str, ratio: float) -> None:
        """Scale a pin about the joint that its drive turns, which keeps the angles; then let it deviate."""
        change = cmath.exp(
            complex(self.deviation(f"{key} radius", 0.07), self.deviation(f"{key} angle", 0.07))
        )
        arm = self.old[key] - self._pivot(self.old, drive, body)
        self.new[key] = self._pivot(self.new, drive, body) + arm * ratio * change

    def _drive(self, drive: str) -> None:
        """Set one drive's pins, stroke, bore and mass.

        Pins and stroke are scaled by the same ratio, which keeps the joint's range of angles.
        """
        key = f"cylinders.{drive}"
        cylinder = getattr(self.like.cylinders, drive)
        stroke = cylinder.extended - cylinder.retracted
        # Without a stated stroke, the bucket's cylinder scales with the arm, and the other two with the boom.
        carrier = BODIES[max(BODIES.index(drive) - 1, 1)]  # type: ignore[arg-type]
        usual = self.new[f"{carrier}.length"] / self.old[f"{carrier}.length"]
        ratio = self.stated.get(f"{key}.stroke", 0) / stroke or usual * self._factor(f"{key}.stroke", 0.1)
        for end in ("base", "rod_end"):
            if (pin := getattr(cylinder, end)) != "linkage":
                self._move(f"{key}.{end}.{pin.body}", drive, pin.body, ratio)
        if drive == "bucket" and self.like.linkage:
            self._move("linkage.rocker.pivot", drive, "arm", ratio)
            self._move("linkage.coupler.pin", drive, "bucket", ratio)
            for part in ("rocker", "coupler"):
                self._set(f"linkage.{part}.length", 0.06, ratio)
        self._set(f"{key}.retracted", 0.04, ratio)
        self.new[f"{key}.extended"] = self.new[f"{key}.retracted"] + stroke * ratio

        single = drive == "boom" and self.like.mass < ONE_BOOM_CYLINDER_UNDER
        count = self.new[f"{key}.count"] = self.stated.get(f"{key}.count") or (
            1 if single else cylinder.count
        )
        # Without a stated bore, follow the stated rod, or else keep the total piston area.
        from_rod = self.stated.get(f"{key}.rod", 0) / cylinder.rod
        bore_ratio = self._set(f"{key}.bore", 0.1, from_rod or math.sqrt(cylinder.count / count))
        self.new[f"{key}.rod"] = self.stated.get(f"{key}.rod") or cylinder.rod * bore_ratio
        self.new[f"{key}.mass"] = cylinder.mass * bore_ratio**2 * ratio
