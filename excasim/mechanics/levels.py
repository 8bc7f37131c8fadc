"""Which forces on the cutting edge count as load cases: the lateral setting, and the load category (``level``)."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, get_args

from excasim.cases import Level
from excasim.errors import InputError
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.datasheet import digging_forces

#: ``coupled`` holds the whole force within every limit. The others add a lateral force on top of the
#: largest force in the attachment's plane.
Lateral = Literal["coupled", "bounded", "published", "none"]


@dataclass(frozen=True)
class Loading:
    """One family of load cases. Only ``coupled`` cases have the load categories digging and jam."""

    lateral: Lateral = "bounded"
    level: Level = "working"
    #: The cap on the size of the force in this load category, in N.
    rated_force: float = math.inf
    #: The drives whose cylinders are closed, and so hold up to the holding pressure.
    held: tuple[str, ...] = ()
    #: Whether each case's loads come with those on the attachment's pins.
    with_pins: bool = False

    @property
    def coupled(self) -> bool:
        """Whether the lateral force shares the limits with the force in the attachment's plane."""
        return self.lateral == "coupled"


@lru_cache(maxsize=128)
def rated_force(machine: Machine) -> float:
    """The file's rated digging force, or else the greater of bucket and arm force at the tooth tip, in N."""
    if machine.tool.rated_force:
        return machine.tool.rated_force
    forces = digging_forces(machine)
    return max(forces.bucket, forces.arm)


def loadings_of(machine: Machine, lateral: Lateral) -> list[Loading]:
    """Every load category that this machine has under this lateral setting, the lightest first."""
    if lateral not in get_args(Lateral):
        raise InputError(f"lateral: {lateral!r} is not known; choose {', '.join(get_args(Lateral))}")
    if lateral != "coupled":
        return [Loading(lateral)]
    # Two cylinders are closed while the third works, and which two is up to the operator.
    digging = Loading(lateral, "digging", held=DRIVES)
    if machine.tool.hangs:  # a hanging load cannot jam, and the digging force does not bound it
        return [digging]
    return [replace(digging, rated_force=rated_force(machine)), replace(digging, level="jam")]


def loading_at(machine: Machine, lateral: Lateral, level: Level | None = None) -> Loading:
    """The loading of the named load category, or else of the heaviest."""
    loadings = {loading.level: loading for loading in loadings_of(machine, lateral)}
    if level is None:
        return list(loadings.values())[-1]
    if level not in loadings:
        remedy = (
            "choose the lateral setting coupled"
            if lateral != "coupled"
            else f"choose {' or '.join(loadings)}"
        )
        raise InputError(
            f"level: these loads have no load category '{level}'; {remedy}, or leave this option out"
        )
    return loadings[level]
