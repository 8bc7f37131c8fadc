"""The torque that drive and brake need on a slope, and the steepest slope on which the machine can work."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.machine.model import Machine
from excasim.mechanics.slopes import steepest_by_tipping, unbalance_of
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.friction import seal_drag_of, starting_torque
from excasim.verdict import Outcome, worst_of


@dataclass(frozen=True)
class OnSlope:
    """In N·m and rad, for the worst pose, swing angle and downhill direction."""

    slope: float
    #: What gravity puts on the platform. The ring's friction helps the brake, but is not counted on.
    brake_torque: float
    #: That and the friction of the ring and its seals: what starts the platform uphill.
    drive_torque: float
    available_torque: float | None
    #: The steepest slope that each limit allows in every pose, loaded or empty: drive, tipping and sliding.
    steepest: dict[str, float]
    #: The slope under the configuration that is nearest to tipping, and the steepest on which that one stands.
    stability: tuple[float, float]
    #: In N: what hangs from a hook or grapple when the brake holds most.
    hanging: float
    #: Gravity's torque ÷ the brake's, which alone holds a parked machine. None without ``slew.brake_torque``.
    holding_use: float | None = None

    @property
    def outcome(self) -> Outcome:
        """Whether the motors' torque is enough to start uphill."""
        return Outcome.of("slope_torque", self.drive_torque, self.available_torque, "no slew.torque given")

    @property
    def tipping(self) -> Outcome:
        """Whether the machine stands. The utilisation is the slope ÷ the steepest one, and 1000 at the most."""
        slope, steepest = self.stability
        return Outcome("slope_tipping", slope / max(steepest, slope / 1000))

    @property
    def outcomes(self) -> tuple[Outcome, ...]:
        """All that the slope adds to the verdict."""
        holding = [] if self.holding_use is None else [Outcome("slope_holding", self.holding_use)]
        return self.outcome, self.tipping, *holding


def hardest_slope(machines: Sequence[Machine], ring: Ring, settings: Settings) -> OnSlope | None:
    """The drive, the brake and the stability, each of its own worst configuration. None if all stand on level ground."""
    slopes = [on_slope(machine, ring, settings) for machine in machines if machine.ground.slope]
    if not slopes:
        return None
    worst = worst_of(each.outcome for each in slopes)
    drive = max((each for each in slopes if each.outcome == worst), key=lambda each: each.drive_torque)
    brake = max(slopes, key=lambda each: each.brake_torque)
    return replace(
        drive,
        brake_torque=brake.brake_torque,
        hanging=brake.hanging,
        holding_use=max((each.holding_use for each in slopes if each.holding_use is not None), default=None),
        steepest={
            limit: min(each.steepest.get(limit, math.inf) for each in slopes) for limit in drive.steepest
        },
        stability=max(slopes, key=lambda each: each.tipping.use or 0).stability,
    )


def on_slope(machine: Machine, ring: Ring, settings: Settings) -> OnSlope:
    """For a machine whose ground has a slope. This is plain statics, with the ring's starting friction added.

    Gravity's torque is largest with the platform across the slope. The weight G, at the distance e from the
    slew axis and the height h above the bearing, then gives

        T = G e sin s      Fa = G cos s      Fr = G sin s      M = G √((e cos s)² + (h sin s)²)
    """
    worst, slope = unbalance_of(machine), machine.ground.slope

    def drive_torque(slopes: Floats) -> Floats:
        sine, cosine = np.sin(slopes), np.cos(slopes)
        moment = np.hypot(worst.moment * cosine, worst.height_moment * sine)
        loads = Loads.of(worst.weight * cosine, worst.weight * sine, moment)
        friction = starting_torque(ring, loads, settings.friction_for(ring)) + (
            seal_drag_of(ring, settings) or 0
        )
        return worst.moment * sine + friction

    steepest = {
        "tipping": steepest_by_tipping(machine),
        "sliding": math.atan(machine.ground.adhesion),
    }
    if torque := machine.slew.torque:
        slopes = np.radians(np.arange(0, 90.01, 0.05))
        steepest["drive"] = float(np.interp(torque, np.maximum.accumulate(drive_torque(slopes)), slopes))
    gravity, brake = worst.moment * math.sin(slope), machine.slew.brake_torque
    return OnSlope(
        slope=slope,
        brake_torque=gravity,
        drive_torque=drive_torque(np.array([slope])).item(),
        available_torque=torque,
        steepest=steepest,
        stability=(slope, steepest["tipping"]),
        hanging=worst.hanging,
        holding_use=gravity / brake if brake else None,
    )
