"""The counterweight as a part of the upper structure: what is usual, and how to set it apart."""

from typing import Any

from excasim.machine.base import MINI_UNDER, Counterweight
from excasim.machine.schema import AnyDesign, Design

#: The radius of a counterweight's centre of mass ÷ the tail radius. It is our own estimate.
_RADIUS_PER_TAIL = 0.87
#: An estimated counterweight has at most this share of the upper structure's mass.
_LARGEST_SHARE = 0.6


def usual_tail(mass: float) -> float:
    """The tail radius in m ÷ the cube root of the operating mass in t, for a machine of ``mass`` kg."""
    return 0.63 if mass < MINI_UNDER else 0.98


def usual_share(mass: float, tail: float) -> float:
    """The counterweight's share of the operating mass. A short ``tail``, as in ``usual_tail``, raises it."""
    return (0.14 if mass < MINI_UNDER else 0.2) * (usual_tail(mass) / tail) ** 0.6


def usual_counterweight(machine: Design, tail_radius: float | None = None) -> Counterweight:
    """A counterweight in whole kg and mm, estimated from the operating mass and any known tail radius in m."""
    size, upper = (machine.mass / 1e3) ** (1 / 3), machine.upper_structure
    tail = tail_radius / size if tail_radius else usual_tail(machine.mass)
    mass = min(usual_share(machine.mass, tail) * machine.mass, _LARGEST_SHARE * upper.mass)
    radius = max(_RADIUS_PER_TAIL * tail * size, -upper.centre_of_mass[0])
    return Counterweight.model_construct(mass=float(round(mass) or mass), radius=round(radius, 3) or radius)


def counterweight_of(machine: Design) -> Counterweight:
    """The counterweight that the machine describes, or else an estimate of the one within its platform."""
    return machine.counterweight or usual_counterweight(machine)


def joined(machine: AnyDesign) -> AnyDesign:
    """The same machine, with its counterweight counted in its platform."""
    return machine.model_copy(update={"platform": machine.upper_structure, "counterweight": None})


def set_apart(machine: Design, counterweight: Counterweight) -> dict[str, Any]:
    """The values, by dotted key, that describe this counterweight separately. The centre of mass stays, to 0.01 mm."""
    rest = machine.upper_structure.plus(-counterweight.mass, counterweight.radius, counterweight.height)
    return {
        "counterweight": counterweight.model_dump(exclude_none=True),
        "platform.mass": round(rest.mass, 3),
        "platform.centre_of_mass": [round(part, 5) for part in rest.centre_of_mass],
    }
