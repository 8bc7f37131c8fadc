"""The cases that can govern, over every configuration of a machine; and the ring that they call for."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from excasim.loads.climb import Measure
from excasim.loads.grid import Grid, Progress
from excasim.loads.peak import STARTS, PeakSearch
from excasim.loads.pool import Pool, can_govern
from excasim.machine.files import Configuration
from excasim.mechanics.limits import LIMITS
from excasim.mechanics.loading import Lateral, Loading
from excasim.mechanics.pose import Pose, solve_pose
from excasim.ring.check import quick_check
from excasim.ring.criteria import static_criteria
from excasim.ring.loads import Duty, Loads
from excasim.ring.model import Ring
from excasim.ring.selection import Selection, select_ring
from excasim.ring.settings import Settings

#: Each load at its own largest. Axial presses the rings together; lift-off pulls them apart.
PEAKS: dict[str, Measure] = {
    "moment": lambda loads: loads.moment,
    "axial": lambda loads: loads.axial,
    "lift_off": lambda loads: -loads.axial,
    "radial": lambda loads: loads.radial,
    "slew_torque": lambda loads: loads.torque,
}
_TOO_FAR_BEHIND = 0.3  # a configuration whose best case is this far under the leader's cannot overtake it


@dataclass(frozen=True)
class Case:
    """A real load case, solved again on its own."""

    configuration: Configuration
    pose: Pose


def reduce_grid(
    configuration: Configuration, grid: Grid, lateral: Lateral, progress: Progress | None = None
) -> tuple[Pool, Counter[str]]:
    """The grid's cases that can govern, and how many cases each limit governs. Memory stays that of a block."""
    parts: list[Pool] = []
    counts = np.zeros(len(LIMITS), dtype=int)
    for cases in grid.blocks(configuration.machine, Loading(lateral), progress):
        counts += np.bincount(cases.limit.ravel(), minlength=len(LIMITS))
        parts.append(Pool.of(cases, can_govern(cases.loads)))
        if sum(map(len, parts[1:])) > max(200_000, len(parts[0])):
            parts = [Pool.joined(parts).reduced()]
    return Pool.joined(parts).reduced(), Counter(dict(zip(LIMITS, counts.tolist(), strict=True)))


class WorstCases:
    """Per configuration a fixed pool of cases, a search that adds to it on demand, or both."""

    def __init__(
        self,
        configurations: Sequence[Configuration],
        lateral: Lateral,
        pools: Sequence[Pool] = (),
        searches: Sequence[PeakSearch] = (),
    ) -> None:
        self.configurations, self.lateral, self._fixed, self._searches = (
            configurations,
            lateral,
            pools,
            searches,
        )
        self._searched: dict[Hashable, set[int]] = {}
        self._gather()

    def _gather(self) -> None:
        sources = [list(self._fixed), [search.pool for search in self._searches]]
        self._pools = [Pool.joined(parts) for parts in zip(*filter(None, sources), strict=True)]
        self.loads = Loads.joined([pool.loads for pool in self._pools])

    def refine(
        self, shape: Hashable, measure: Measure, starts: int = STARTS, everywhere: bool = False
    ) -> bool:
        """Search for a measure's peak in the configurations that may lead, or all. False if that was done before."""
        if not self._searches or (shape in self._searched and not everywhere):
            return False
        done, known = (
            self._searched.setdefault(shape, set()),
            [measure(pool.loads).max() for pool in self._pools],
        )
        for index, search in enumerate(self._searches):
            if index not in done and (
                everywhere or known[index] >= max(known) - _TOO_FAR_BEHIND * abs(max(known))
            ):
                search.maximise(measure, starts)
                done.add(index)
        self._gather()
        return True

    def refine_peaks(self, names: Iterable[str] = tuple(PEAKS)) -> None:
        for name in names:
            self.refine(name, PEAKS[name])

    @property
    def peaks(self) -> dict[str, float]:
        peaks = {name: float(measure(self.loads).max()) for name, measure in PEAKS.items()}
        return peaks | {"lift_off": max(peaks["lift_off"], 0.0)}

    def uses(self, ring: Ring, settings: Settings) -> dict[str, float | None]:
        """Each configuration's use of the ring's raceway and bolts."""
        pairs = zip(self.configurations, self._pools, strict=True)
        return {item.name: quick_check(ring, pool.loads, settings, ()).static_use for item, pool in pairs}

    def case(self, index: int) -> Case:
        """The case behind an index into ``loads``."""
        for configuration, pool in zip(self.configurations, self._pools, strict=True):
            if index < len(pool):
                *lengths, slew, direction, _ = pool.cases[index].tolist()
                angles = None if math.isnan(direction) else math.degrees(direction), math.degrees(slew)
                return Case(configuration, solve_pose(configuration.machine, lengths, *angles, self.lateral))
            index -= len(pool)
        raise IndexError(index)

    def choose(
        self, rings: Sequence[Ring], settings: Settings, duties: Sequence[Duty], neighbours: int
    ) -> Selection:
        """Select on every criterion's own peak. The rings come back without the criteria that are advice.

        Known cases are real, so a ring that fails on them fails for certain. Only the rings that are
        shown need their criteria searched, and that goes on until no new ring comes into view.
        """
        while True:
            selection = select_ring(rings, self.loads, settings, duties, neighbours, advice=False)
            if not sum(self.refine_ring(check.ring, settings) for check in selection.shown):
                return selection

    def refine_ring(self, ring: Ring, settings: Settings, everywhere: bool = False) -> bool:
        criteria = static_criteria(ring, settings)
        return (
            sum(
                self.refine(c.shape, c.use, STARTS, everywhere)
                for c in criteria
                if not isinstance(c.use, str)
            )
            > 0
        )
