"""Which rings suit an excavator, as one ordered list of preferences."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, product

from excasim.machine.model import Machine
from excasim.ring.model import SLENDER, Ring
from excasim.ring.types import FACTORS

#: The share of the track gauge that lies between the shoes, where their width is not known.
CLEAR_SHARE = 0.75


def room_for_ring(machine: Machine) -> float:
    """The largest outer diameter that fits: the track gauge less a shoe's width, in m."""
    under = machine.undercarriage
    return under.width - under.shoe_width if under.shoe_width else CLEAR_SHARE * under.width


@dataclass(frozen=True)
class RingPreference:
    """One thing that an excavator's maker looks for in a ring."""

    #: In words that follow "a ring with".
    wanted: str
    #: The option that takes its place.
    option: str
    is_met: Callable[[Ring], bool]
    #: What to tell the user of a ring that was taken without it.
    instead: Callable[[Ring], str]
    #: Whether a ring that meets it but lacks some data goes before a fully checked one that does not.
    before_full_check: bool = False


@dataclass(frozen=True)
class Preference:
    """What is looked for first. False or None is no preference."""

    internal_gear: bool
    #: The largest outer diameter in m.
    room: float | None
    #: The largest Dpw/Dw of a single row. A ring with more rows is higher, and may have more.
    slenderness: float | None = SLENDER

    @property
    def wishes(self) -> list[RingPreference]:
        """The preferences, from the most important to the least."""
        room, slenderness = self.room or 0.0, self.slenderness or 0.0
        two, three = (
            FACTORS[kind].slenderness_like(slenderness) for kind in ("double_row_ball", "three_row_roller")
        )
        wishes = (
            RingPreference(
                "an internal gear",
                "--gear",
                lambda ring: ring.gear == "internal",
                lambda ring: "one without was taken",
                before_full_check=True,
            ),
            RingPreference(
                f"an outer diameter within the {room * 1e3:.0f} mm between the tracks or wheels",
                "--max-diameter",
                lambda ring: ring.outside <= room + 1e-9,
                lambda ring: f"a wider one of {ring.outside * 1e3:.0f} mm was taken",
            ),
            RingPreference(
                f"Dpw/Dw up to {slenderness:g} for one row, {two:.3g} for two or {three:.3g} for three",
                "--max-slenderness",
                lambda ring: ring.is_as_stocky_as(ring.factors.slenderness_like(slenderness)),
                lambda ring: f"a slender one of {ring.slenderness:.0f} was taken" if ring.slenderness else "",
            ),
        )
        return list(compress(wishes, (self.internal_gear, self.room, self.slenderness)))

    def shortlists(self, rings: Sequence[Ring]) -> Iterator[tuple[list[Ring], bool]]:
        """The sets of rings to try in turn, each with whether only a fully checked ring will do.

        The least important wish is given up first. It is taken up again when a more important one has to go.
        """
        wishes, tried = self.wishes, set()
        met = [[wish.is_met(ring) for wish in wishes] for ring in rings]
        place = sum(wish.before_full_check for wish in wishes)
        for choice in product((True, False), repeat=len(wishes) + 1):
            kept, fully_checked = choice[:place] + choice[place + 1 :], choice[place]
            members = tuple(all(compress(flags, kept)) for flags in met)
            if any(members) and (members, fully_checked) not in tried:
                tried.add((members, fully_checked))
                yield list(compress(rings, members)), fully_checked

    def departures(self, ring: Ring) -> list[str]:
        """A note for each preference that the chosen ring does not meet."""
        texts = []
        for wish in self.wishes:
            if not wish.is_met(ring) and (instead := wish.instead(ring)):
                texts.append(
                    f"No suitable ring with {wish.wanted} passes every check, so {instead}. "
                    "A made-to-order ring may suit better."
                )
        return texts
