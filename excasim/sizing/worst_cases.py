"""Collect the load cases that can govern, over all configurations and levels."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from excasim.arrays import Indices
from excasim.cases import LEVELS, Level, Loads, can_govern
from excasim.collective import RingLoads
from excasim.loads.grid import Grid, Progress
from excasim.loads.pool import CaseInputs, Pool
from excasim.loads.search.climb import Measure
from excasim.loads.search.peak import STARTS, PeakSearch, search_together
from excasim.machine.files import Configuration
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import LIMITS
from excasim.mechanics.pose import Pose, solve_pose
from excasim.ring.check import quick_check
from excasim.ring.criteria import case_uses
from excasim.ring.model import Ring
from excasim.ring.settings import Settings

#: Each load at its own largest. Axial presses the rings together; lift-off pulls them apart.
PEAKS: dict[str, Measure] = {
    "moment": lambda loads: loads.moment,
    "axial": lambda loads: loads.axial,
    "lift_off": lambda loads: -loads.axial,
    "radial": lambda loads: loads.radial,
    "slew_torque": lambda loads: loads.torque,
}
#: A family whose best case is this far under the leader's, as a share of the measure's size, cannot overtake it.
_TOO_FAR_BEHIND = 0.3


@dataclass(frozen=True)
class Case:
    """A real load case, solved again on its own."""

    configuration: Configuration
    pose: Pose
    #: For a moment of the work cycle, its time in s and its index in the history's envelope. None for a limit load.
    time: float | None = None
    sample: int | None = None


@dataclass(frozen=True)
class Family:
    """The cases of one configuration at one level: a grid's, a search that adds to them on demand, or both."""

    configuration: Configuration
    loading: Loading
    grid: Pool | None = None
    search: PeakSearch | None = None
    #: How many of the grid's cases each limit governs.
    limits: Counter[str] = field(default_factory=Counter)

    @property
    def pool(self) -> Pool:
        """The cases from the grid and from the peak search together."""
        return Pool.joined([pool for pool in (self.grid, self.search and self.search.pool) if pool])

    @property
    def digs(self) -> bool:
        """Whether a search has found any case with a horizontal force."""
        return bool(self.search and self.search.pool.loads.radial.any())

    def case(self, inputs: CaseInputs) -> Case:
        """Solve one case in full, for reporting."""
        lengths, (swing, downhill) = (
            inputs.lengths.ravel().tolist(),
            np.degrees(inputs.stance).ravel().tolist(),
        )
        slew, direction, side_angle = inputs.slew.item(), inputs.direction.item(), inputs.side_angle.item()
        pose = solve_pose(
            self.configuration.machine,
            lengths,
            None if math.isnan(direction) else math.degrees(direction),
            math.degrees(slew),
            self.loading.lateral,
            level=self.loading.level,
            side_angle_deg=math.degrees(side_angle)
            if self.loading.coupled and not math.isnan(direction)
            else None,
            swing_deg=swing,
            downhill_deg=downhill,
        )
        return Case(self.configuration, pose)


def grid_family(
    configuration: Configuration, loading: Loading, grid: Grid, progress: Progress | None = None
) -> Family:
    """The grid's cases that can govern. They are reduced block by block, so memory stays that of a block."""
    parts: list[Pool] = []
    counts = np.zeros(len(LIMITS), dtype=int)
    for cases in grid.blocks(configuration.machine, loading, progress):
        counts += np.bincount(cases.limit.ravel(), minlength=len(LIMITS))
        parts.append(Pool.of(cases, can_govern(cases.loads)))
        if sum(map(len, parts[1:])) > max(200_000, len(parts[0])):
            parts = [Pool.joined(parts).reduced()]
    limits = Counter(dict(zip(LIMITS, counts.tolist(), strict=True)))
    return Family(configuration, loading, Pool.joined(parts).reduced(), limits=limits)


class WorstCases:
    """The known cases of several families as one array of loads, which grows as peaks are searched."""

    def __init__(self, families: Sequence[Family]) -> None:
        self.families = families
        #: For each shape of measure, the families in which its peak has been searched.
        self._searched: dict[Hashable, set[int]] = {}
        self._gather()

    def _gather(self) -> None:
        self._pools = [family.pool for family in self.families]
        self.loads = Loads.joined([pool.loads for pool in self._pools])

    @property
    def levels(self) -> list[Level]:
        """The load levels that have cases, in their usual order."""
        return [level for level in LEVELS if any(f.loading.level == level for f in self.families)]

    def indices(self, level: Level | None = None) -> Indices:
        """Where the cases of one level, or of all, are in ``loads``."""
        return (
            np.flatnonzero(self.loads.level == LEVELS.index(level)) if level else np.arange(len(self.loads))
        )

    def aim_at(
        self,
        measures: Mapping[Hashable, Measure],
        starts: int = STARTS,
        everywhere: bool = False,
        level: Level | None = None,
    ) -> None:
        """Have the next ``refine`` search each measure's peak, at one level or at all.

        It is searched in the families that may lead, or ``everywhere``. The keys are the measures' shapes: those
        of one shape peak in the same case, so one search serves them all.
        """
        searches = {
            index: family.search
            for index, family in enumerate(self.families)
            if family.search and level in (None, family.loading.level)
        }
        for shape, measure in measures.items():
            done = self._searched.setdefault(shape, set())
            if done >= searches.keys():
                continue
            known = {index: measure(self._pools[index].loads) for index in searches}
            leader = max(values.max() for values in known.values())
            scale = max(np.abs(values).max() for values in known.values())
            for index in searches.keys() - done:
                if everywhere or known[index].max() >= leader - _TOO_FAR_BEHIND * scale:
                    searches[index].aim_at(measure, starts)
                    done.add(index)

    def aim_at_peaks(self, names: Iterable[str] = tuple(PEAKS), level: Level | None = None) -> None:
        """The same for the named loads."""
        self.aim_at({name: PEAKS[name] for name in names}, level=level)

    def aim_at_rings(self, rings: Iterable[Ring], settings: Settings, everywhere: bool = False) -> None:
        """The same for each criterion of these rings."""
        self.aim_at(
            {use.shape: use.of for ring in rings for _, use in case_uses(ring, settings)}, STARTS, everywhere
        )

    def refine(self, *others: "WorstCases") -> bool:
        """Search for all that has been aimed at, here and in ``others``. Returns False if there was nothing."""
        families = (family for cases in (self, *others) for family in cases.families)
        if not search_together(family.search for family in families if family.search):
            return False
        for cases in (self, *others):
            cases._gather()
        return True

    def peaks(self, level: Level | None = None) -> dict[str, float]:
        """Each load of PEAKS at its largest, at one level or over all."""
        loads = self.loads[self.indices(level)]
        peaks = {name: float(measure(loads).max()) for name, measure in PEAKS.items()}
        return peaks | {"lift_off": max(peaks["lift_off"], 0.0)}

    def uses(self, ring: Ring, settings: Settings) -> dict[str, float | None]:
        """Each configuration's use of the ring's raceway and bolts."""
        loads: dict[str, list[Loads]] = {}
        for family, pool in zip(self.families, self._pools, strict=True):
            loads.setdefault(family.configuration.name, []).append(pool.loads)
        return {
            name: quick_check(ring, RingLoads(Loads.joined(parts)), settings).static_use
            for name, parts in loads.items()
        }

    def case(self, index: int) -> Case:
        """The case behind an index into ``loads``."""
        for family, pool in zip(self.families, self._pools, strict=True):
            if index < len(pool):
                return family.case(pool.cases[index])
            index -= len(pool)
        raise IndexError(index)
