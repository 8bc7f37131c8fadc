"""Which rings suit an excavator: those with an internal gear that fit between its tracks."""

from collections.abc import Sequence
from dataclasses import dataclass

from excasim.machine.schema import Machine
from excasim.ring.model import Ring

#: The share of the track gauge that lies between the shoes, where their width is not known.
CLEAR_SHARE = 0.75


def room_for_ring(machine: Machine) -> float:
    """The largest outer diameter that fits: the track gauge less a shoe's width, in m."""
    under = machine.undercarriage
    return under.width - under.shoe_width if under.shoe_width else CLEAR_SHARE * under.width


@dataclass(frozen=True)
class Preference:
    """What is looked for first."""

    internal_gear: bool
    #: The largest outer diameter in m, or None for any.
    room: float | None

    def shortlists(self, rings: Sequence[Ring]) -> list[list[Ring]]:
        """The sets of rings to try in turn. The width is given up before the internal gear is."""
        lists: list[list[Ring]] = []
        for geared in ([ring for ring in rings if self.has_gear(ring)], list(rings)):
            for shortlist in ([ring for ring in geared if self._fits(ring)], geared):
                if shortlist and shortlist not in lists:
                    lists.append(shortlist)
        return lists

    def departures(self, ring: Ring) -> list[str]:
        """Where the chosen ring is not what was looked for first."""
        texts = []
        if not self.has_gear(ring):
            texts.append("No ring with an internal gear passes, so one without was taken.")
        if self.room and not self._fits(ring):
            texts.append(
                f"No such ring within the {self.room * 1e3:.0f} mm between the tracks or wheels passes every check, so a "
                f"wider one of {ring.outside * 1e3:.0f} mm was taken. A made-to-order ring may fit."
            )
        return texts

    def has_gear(self, ring: Ring) -> bool:
        """Whether the ring has its teeth on the preferred side, if there is one."""
        return not self.internal_gear or ring.gear == "internal"

    def _fits(self, ring: Ring) -> bool:
        return self.room is None or ring.outside <= self.room + 1e-9
