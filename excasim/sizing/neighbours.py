"""The neighbours of a ring on a machine, each under its own worst cases."""

from dataclasses import replace

from excasim.ring.analysis import RingAnalysis
from excasim.ring.choice.neighbours import Neighbours, neighbours_of
from excasim.ring.choice.selection import Selection, with_objections
from excasim.sizing.choosing import failures_beside
from excasim.sizing.machine_loads import MachineLoads


def searched_neighbours(
    loads: MachineLoads, a: RingAnalysis, selection: Selection | None = None
) -> Neighbours:
    """Among the rings that suit the machine as well as the subject does. Choosing and searching take turns.

    A ring with which the gearbox or the slope fails is left out; or shown as failing, if they fail with the subject too.
    """
    wishes = [wish for wish in loads.problem.preference.wishes if wish.is_met(a.ring)]
    rings = [ring for ring in loads.problem.rings if all(wish.is_met(ring) for wish in wishes)]
    objections = failures_beside(loads)
    while True:
        neighbours = neighbours_of(replace(a, ring_loads=loads.ring_loads), rings, selection)
        checks = [check for check in neighbours if check]
        if not objections(a.ring):
            unfit = {c.ring.title for c in checks if c.verdict != "fail" and objections(c.ring)}
            if unfit:
                rings = [ring for ring in rings if ring.title not in unfit]
                continue
        searched = loads.searched(loads.aims_of(checks))
        if searched is loads:
            return Neighbours(*(check and with_objections(check, objections) for check in neighbours))
        loads = searched
