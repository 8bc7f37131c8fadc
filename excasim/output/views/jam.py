"""What it means that a jam governs a ring, and what digging alone would ask."""

import math

from excasim.formatting import percent
from excasim.mechanics.limits import force_cap
from excasim.output.record import Figures, Record
from excasim.output.views.ring import RingRecord
from excasim.sizing.result import Sizing

#: By the name of its limit, each key of the machine file that caps a jam.
_CAPS = {"soil": "ground.max_resistance", "tool": "tool.max_force"}

of = Figures[Sizing]()


def _cap(s: Sizing) -> str | None:
    limit, force = force_cap(s.governing.configuration.machine)
    return _CAPS[limit] if math.isfinite(force) else None


class JamRecord(Record):
    """The figures of a jam that governs a sizing."""

    #: The key with which the file caps a jam; None if only the machine's own limits bound it.
    capped_by: str | None = of(_cap)
    #: The utilisation of the ring's raceway and bolts, under the limit loads of digging.
    digging_use: float | None = of(lambda s: s.levels["digging"].check.static_use)
    #: The ring that would be chosen without any jam; None if no ring fits even then.
    digging_ring: RingRecord | None = of(lambda s: RingRecord.or_none(s.digging_ring))

    def sentence(self, judged: RingRecord) -> str:
        """The sentence on the jam, for the summary of the ``judged`` ring."""
        bound = f"The jam force is the most that the machine withstands; to cap it, give {_CAPS['soil']}."
        if self.capped_by:
            bound = (
                f"The jam force is the most that the machine withstands, up to the file's {self.capped_by}."
            )
        use = (
            ""
            if self.digging_use is None
            else f" gives {percent(self.digging_use)} utilisation of raceway or bolts, and"
        )
        return f"{bound} Digging alone{use} would need {self._needed(judged)}."

    def _needed(self, judged: RingRecord) -> str:
        if (ring := self.digging_ring) is None:
            return "a stronger ring than any candidate"
        if ring.named == judged.named:
            return "no other ring"
        return ring.named + (ring.say(" ({mass_kg})") if ring.mass_kg else "")
