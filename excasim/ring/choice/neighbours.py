"""The next ring down and the next ring up from a given one."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from excasim.ring.analysis import Analysis, RingCheck
from excasim.ring.check import quick_check
from excasim.ring.choice.selection import Selection
from excasim.ring.model import Ring

#: A step up should lower the use by at least this. Some rings differ only in parts that do not govern.
_MORE_MARGIN = 0.02


class Neighbours(NamedTuple):
    """The next lighter ring, and the next heavier one that has more margin and does not fail. Either may be missing."""

    lighter: RingCheck | None = None
    heavier: RingCheck | None = None


def neighbours_of(a: Analysis, rings: Sequence[Ring], selection: Selection | None = None) -> Neighbours:
    """Those that a ``selection`` lists; or else those of ``rings`` that have the ring's maker, type and side of teeth."""
    mass, series = a.ring.mass, (a.ring.maker, a.ring.type, a.ring.gear)
    if not mass or (selection and not selection.selected):
        return Neighbours()
    alike = [ring for ring in rings if ring.mass and (ring.maker, ring.type, ring.gear) == series]
    alike.sort(key=lambda ring: ring.mass or 0)

    def checked(ring: Ring) -> RingCheck:
        return quick_check(ring, a.ring_loads, a.settings)

    lighter = (
        selection.rejected if selection else map(checked, (r for r in alike[::-1] if (r.mass or 0) < mass))
    )
    listed = (
        check for check in (selection.runners_up if selection else ()) if (check.ring.mass or 0) >= mass
    )
    heavier = chain(listed, map(checked, (ring for ring in alike if (ring.mass or 0) > mass)))
    stronger = (
        check for check in heavier if check.verdict != "fail" and check.use < a.check.use - _MORE_MARGIN
    )
    return Neighbours(next(iter(lighter), None), next(stronger, None))
