"""The Palmgren-Miner damage of a ring's bolts, teeth and raceway in the time ``settings.life``, by operation."""

from excasim.collective import Collective, Operation
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.bolt_damage import CircleDamage, bolt_damage
from excasim.ring.strength.service_life import life_of
from excasim.ring.strength.tooth_damage import tooth_damage

__all__ = ["CircleDamage", "bolt_damage", "raceway_damage", "tooth_damage"]


def raceway_damage(ring: Ring, collective: Collective, settings: Settings) -> dict[str, float | None]:
    """Each operation's revolutions ÷ its rating life, in its worst alternative. Empty without hours.

    It is None for an operation whose life is not known, and 0 for one in which the ring stands still.
    """

    def damage(operation: Operation) -> float | None:
        if operation.speed == 0:
            return 0.0
        time = life_of(ring, operation, settings).time
        return time and operation.time_share * (settings.life or 0) / time

    found = {group[0].name: [damage(each) for each in group] for group in collective.mix if settings.life}
    return {name: None if None in each else max(d or 0.0 for d in each) for name, each in found.items()}
