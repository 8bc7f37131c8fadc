"""The fixing bolts: grade 10.9, on a rigid flange."""

import csv
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from excasim.arrays import Floats
from excasim.ring.catalogue import DATA
from excasim.ring.loads import Loads
from excasim.ring.model import Ring

Side = Literal["outer", "inner"]
SIDES: tuple[Side, ...] = ("outer", "inner")
TIGHTENING_SCATTER = 1.6
#: Between flange and ring, where the maker gives no grip. The INA rows come to 0.12.
GRIP_FRICTION = 0.1


@dataclass(frozen=True)
class Bolt:
    size: str
    #: Assembly preload in N, and the tightening torque that gives it in N·m.
    preload: float
    torque: float

    @property
    def allowed(self) -> float:
        """The joint stays closed up to the least preload that tightening can leave."""
        return self.preload / TIGHTENING_SCATTER


@cache
def _bolts() -> dict[str, Bolt]:
    with (DATA / "bolts.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {
        r["size"]: Bolt(r["size"], 1e3 * float(r["preload_10.9_kN"]), float(r["torque_10.9_Nm"]))
        for r in rows
    }


def bolt_for(hole: str) -> Bolt | None:
    """A thread's own bolt; for a plain hole, the largest listed one at least 1 mm under it.

    >>> bolt_for("13.5").size
    'M12'
    """
    if hole.startswith("M"):
        return _bolts().get(hole)
    fitting = [bolt for bolt in _bolts().values() if float(bolt.size[1:]) <= float(hole) - 1]
    return max(fitting, key=lambda bolt: bolt.preload, default=None)


@dataclass(frozen=True)
class BoltCircle:
    diameter: float
    count: int
    bolt: Bolt

    def force(self, loads: Loads, fs: float) -> Floats:
        """On the worst bolt: fs (4 M/(n Dbc) − Fa/n). Negative while the whole joint is pressed shut."""
        return fs / self.count * (4 / self.diameter * loads.moment - loads.axial)

    def use(self, loads: Loads, fs: float) -> Floats:
        return np.maximum(self.force(loads, fs), 0) / self.bolt.allowed


def bolt_circle(ring: Ring, side: Side) -> BoltCircle | str:
    """One circle of bolts, or what is lacking to check it."""
    diameter, count, hole = (getattr(ring, f"{side}_{key}") for key in ("bolt_circle", "bolts", "hole"))
    if not (diameter and count):
        return "no bolt circle given"
    if not hole:
        return "no hole size given"
    bolt = bolt_for(hole)
    return BoltCircle(diameter, count, bolt) if bolt else f"no listed bolt (M10 to M36) for hole {hole}"


def friction_grip(ring: Ring) -> float | None:
    """The radial force that the weaker joint holds by friction: the maker's figure, or an estimate."""
    circles = [circle for side in SIDES if isinstance(circle := bolt_circle(ring, side), BoltCircle)]
    if ring.friction_grip or len(circles) < 2:
        return ring.friction_grip
    return GRIP_FRICTION * min(circle.count * circle.bolt.allowed for circle in circles)
