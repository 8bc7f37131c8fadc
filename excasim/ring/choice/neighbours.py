"""The two rings that a designer would weigh against a given one: a lighter one and a stronger one."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from excasim.ring.analysis import RingAnalysis, RingCheck
from excasim.ring.check import deciding_outcomes
from excasim.ring.choice.selection import Selection
from excasim.ring.criteria import BY_NAME
from excasim.ring.criteria.base import CheckInput
from excasim.ring.model import Ring
from excasim.verdict import DOUBTS, Outcome

#: A step up should lower the utilisation by at least this. Some rings differ only in parts that do not govern.
_MORE_MARGIN = 0.02
#: The highest utilisation of a lighter ring that is still worth a look.
_NEAR_MISS = 1.25
#: The ratio of outer diameters up to which two rings are of a like size.
_LIKE_SIZE = 1.25

#: The highest utilisation that a neighbour may have in an outcome's criterion.
Ceiling = Callable[[Outcome], float]


class Neighbours(NamedTuple):
    """A lighter ring that passes or nearly does, and a heavier one with more margin. Either may be missing."""

    lighter: RingCheck | None = None
    heavier: RingCheck | None = None


def neighbours_of(a: RingAnalysis, rings: Sequence[Ring], selection: Selection | None = None) -> Neighbours:
    """The nearest by mass of those ``rings`` that have the same side of teeth and a like size.

    The lighter one of a ``selection`` is a near miss. That of a named ring may pass, and must if that ring fails.
    """
    mass, fails = a.ring.mass, a.check.verdict == "fail"
    if not mass or (selection and not selection.selected):
        return Neighbours()
    alike = _alike(a, rings, selection)
    lighter = sorted((r for r in alike if (r.mass or 0) < mass), key=lambda r: (alike[r], -(r.mass or 0)))
    heavier = sorted((r for r in alike if (r.mass or 0) >= mass), key=lambda r: (alike[r], r.mass))
    near = _checks_within(lambda _: 1 if fails else _NEAR_MISS, lighter, a, selection)
    return Neighbours(
        next((check for check in near if not selection or check.verdict == "fail"), None),
        next(_checks_within(_stronger_than(a.check), heavier, a, selection), None),
    )


def _alike(a: RingAnalysis, rings: Sequence[Ring], selection: Selection | None) -> dict[Ring, bool]:
    """The candidates, each with whether it is a second choice. Runners-up come first, or a named ring's series.

    A ring that fails may need a larger step, since its capacity grows about with the square of its diameter.
    """
    own = a.ring
    largest = _LIKE_SIZE * math.sqrt(max(a.check.use, 1)) * own.outside
    first = (
        {check.ring.title for check in selection.shown}
        if selection
        else {ring.title for ring in rings if (ring.maker, ring.type) == (own.maker, own.type)}
    )
    return {
        ring: ring.title not in first
        for ring in rings
        if ring.mass and ring.gear == own.gear and own.outside / _LIKE_SIZE <= ring.outside <= largest
    }


def _stronger_than(check: RingCheck) -> Ceiling:
    """A stronger ring passes with more margin, and is no worse in raceway, bolts or bolt fatigue."""
    most = min(check.use - _MORE_MARGIN, 1)

    def ceiling(outcome: Outcome) -> float:
        part = _part_of(outcome)
        own = (
            o.use
            for o in check.outcomes
            if o.decides and o.use is not None and (_part_of(o), o.static) == (part, outcome.static)
        )
        return min(max(own, default=most), most) if part in ("Raceway", "Bolts") else most

    return ceiling


def _part_of(outcome: Outcome) -> str:
    return BY_NAME[outcome.name].part if outcome.name in BY_NAME else outcome.name


def _checks_within(
    ceiling: Ceiling, rings: Iterable[Ring], a: RingAnalysis, selection: Selection | None
) -> Iterator[RingCheck]:
    """The checks of those rings that stay under the ceiling, and lack no data that the subject has.

    Unlike a quick check, that of a failing ring has every deciding criterion, so that it says by how much.
    """
    gaps = {_part_of(o) for o in a.check.outcomes if o.decides and o.use is None}
    doubts = [o for o in a.check.outcomes if o.name in DOUBTS]
    listed = {check.ring.title: check.outcomes for check in (selection.shown if selection else ())}
    for ring in rings:
        check_input, outcomes = CheckInput(a.settings.applied_to(ring), a.ring_loads, a.settings), []
        objections = [o for o in listed.get(ring.title, ()) if o.name not in (*BY_NAME, *DOUBTS)]
        for outcome in chain(objections, deciding_outcomes(check_input)):
            is_new_gap = outcome.use is None and _part_of(outcome) not in gaps
            if is_new_gap or (outcome.use or 0) > ceiling(outcome) + 1e-12:
                break
            outcomes.append(outcome)
        else:
            yield RingCheck(check_input.ring, (*outcomes, *doubts))
