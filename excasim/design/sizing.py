"""The main job: from a machine's configurations to its loads, its ring and its drive."""

import logging
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np

from excasim.arrays import Floats
from excasim.design.slewing import Drive, Work, drive_of, settings_for, work_of
from excasim.design.worst_cases import PEAKS, Case, WorstCases, reduce_grid
from excasim.loads.duty.cycle import Cycle
from excasim.loads.duty.history import History
from excasim.loads.duty.simulate import simulate
from excasim.loads.duty.truck_loading import truck_loading
from excasim.loads.grid import Grid, Progress
from excasim.loads.peak import PeakSearch
from excasim.loads.pool import Pool
from excasim.machine.files import Configuration
from excasim.machine.schema import Machine
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import Document
from excasim.ring.analysis import Analysis, analyse_ring
from excasim.ring.check import RingCheck, quick_check
from excasim.ring.loads import Loads
from excasim.ring.model import Ring
from excasim.ring.selection import NEIGHBOURS, Selection, select_ring
from excasim.ring.settings import Settings
from excasim.ring.static import comparative_load, curve_factors, plotted_point, raceway_curve

log = logging.getLogger(__name__)

Peak = Literal["search", "grid", "published"]
DIGGING_OVER = {"front": (0.0,), "side": (math.pi / 2, 1.5 * math.pi)}


@dataclass(frozen=True)
class Job:
    """What to size, from which rings, and how."""

    configurations: Sequence[Configuration]
    rings: Sequence[Ring]
    settings: Settings = field(default_factory=Settings)
    #: The true peak; the grid's; or the grid's with the study's lateral force.
    peak: Peak = "search"
    grid: Grid = field(default_factory=Grid)
    #: A work-cycle file, for every configuration. By default each loads a truck.
    cycle: Document | None = None

    def __post_init__(self) -> None:
        if self.peak == "published":
            object.__setattr__(self, "grid", replace(self.grid, lateral="published"))

    @property
    def ring_settings(self) -> Settings:
        return settings_for([item.machine for item in self.configurations], self.settings)

    def histories(self) -> list[History]:
        return [cycle_history(item.machine, self.cycle) for item in self.configurations]

    def grid_pools(self, progress: Progress | None = None) -> tuple[Sequence[Pool], Counter[str]]:
        """Each configuration's grid, reduced; and how many cases each limit governs in all."""
        pools, counts = zip(
            *(reduce_grid(item, self.grid, progress) for item in self.configurations), strict=True
        )
        return pools, Counter({name: sum(count[name] for count in counts) for name in counts[0]})

    def worst_cases(self, slews: tuple[float, ...] | None = None, pools: Sequence[Pool] = ()) -> WorstCases:
        """At every slew angle (or the grid's), or only at ``slews``. ``pools`` are cases already known."""
        lateral, grid = self.grid.lateral, replace(self.grid, slew=slews or self.grid.slew)
        if self.peak != "search":
            pools = pools or [reduce_grid(item, grid)[0] for item in self.configurations]
            return WorstCases(self.configurations, lateral, pools)
        convex = not any(ring.curves for ring in self.rings)
        searches = [PeakSearch(item.machine, lateral, slews, convex) for item in self.configurations]
        return WorstCases(self.configurations, lateral, pools, searches)


def cycle_of(machine: Machine, document: Document | None) -> Cycle:
    """The cycle of a file, or else the default one."""
    return validate(Cycle, document) if document else truck_loading(machine)


def cycle_history(machine: Machine, document: Document | None) -> History:
    if document:
        return simulate(machine, cycle_of(machine, document), document.fault)
    history = simulate(machine, cycle_of(machine, None))
    note = "The work cycle is the default one, an estimate. The real cycle decides the life."
    return replace(history, notes=(note, *history.notes))


@dataclass(frozen=True)
class Alternative:
    """What a narrower look at the machine would have found."""

    moment: float
    selected: RingCheck | None
    #: The use of the ring that was really selected.
    use: float


@dataclass(frozen=True)
class Sizing:
    job: Job
    selection: Selection
    #: Of the selected ring, or the closest where none fits.
    analysis: Analysis
    peaks: dict[str, float]
    #: The worst case of each of the ring's criteria, and of each load in PEAKS (as ``peak_moment`` ...).
    cases: dict[str, Case]
    #: The case with the highest deciding use. A tooth force from the drive's own torque has none.
    governing: Case
    use_by_configuration: dict[str, float]
    #: grid, front and side.
    alternatives: dict[str, Alternative]
    grid_peaks: dict[str, float]
    #: The ring's largest comparative load on the grid.
    grid_equivalent: float
    grid_limits: Counter[str]
    #: Fe and Me of the known cases; and rings whose curves share those axes.
    points: tuple[Floats, Floats]
    comparable: tuple[RingCheck, ...]
    #: One for each configuration, the shortest life first.
    works: tuple[Work, ...]
    drive: Drive | None

    @property
    def failed(self) -> bool:
        return self.selection.selected is None or bool(self.drive and self.drive.failed)


def warn_of_idle_cases(counts: dict[str, int]) -> None:
    if counts["own_weight"]:
        message = (
            "in %d of the grid's %d cases a limit fails under the machine's own weight; they carry W = 0"
        )
        log.warning(message, counts["own_weight"], sum(counts.values()))


def size(job: Job, progress: Progress | None = None) -> Sizing:
    settings, histories = job.ring_settings, job.histories()
    duties = [history.duty for history in histories]
    pools, grid_limits = job.grid_pools(progress)
    warn_of_idle_cases(grid_limits)

    worst = job.worst_cases(pools=pools)
    worst.refine_peaks()
    _trace_envelope(worst, worst.choose(job.rings, settings, duties, NEIGHBOURS).subject.ring, settings)
    worst.choose(job.rings, settings, duties, NEIGHBOURS)
    selection = select_ring(job.rings, worst.loads, settings, duties)
    ring = selection.subject.ring
    analysis = analyse_ring(ring, worst.loads, settings, duties)

    def alternative(cases: WorstCases) -> Alternative:
        cases.refine_peaks(["moment"])
        cases.refine_ring(ring, settings)
        selected = cases.choose(job.rings, settings, duties, 0).selected
        return Alternative(
            cases.peaks["moment"], selected, quick_check(ring, cases.loads, settings, duties).use
        )

    on_grid = WorstCases(job.configurations, job.grid.lateral, pools)
    alternatives = {"grid": alternative(on_grid)}
    alternatives |= {name: alternative(job.worst_cases(slews)) for name, slews in DIGGING_OVER.items()}

    outcomes = sorted(analysis.check.outcomes, key=lambda outcome: (not outcome.decides, -(outcome.use or 0)))
    indices = {outcome.name: outcome.case for outcome in outcomes if outcome.case is not None}
    indices |= {f"peak_{name}": int(measure(worst.loads).argmax()) for name, measure in PEAKS.items()}
    cases = {name: worst.case(index) for name, index in indices.items()}
    machines = (item.machine for item in job.configurations)
    works = [
        work_of(machine, ring, history, settings)
        for machine, history in zip(machines, histories, strict=True)
    ]
    return Sizing(
        job=job,
        selection=selection,
        analysis=analysis,
        peaks=worst.peaks,
        cases=cases,
        governing=next(iter(cases.values())),
        use_by_configuration=worst.by_configuration(partial(_case_use, ring, settings)),
        alternatives=alternatives,
        grid_peaks=on_grid.peaks,
        grid_equivalent=float(comparative_load(ring, on_grid.loads).max()),
        grid_limits=grid_limits,
        points=plotted_point(ring, analysis.fs, worst.loads),
        comparable=_comparable(job, ring, worst.loads, selection),
        works=tuple(sorted(works, key=lambda work: work.life.time or 0)),
        drive=drive_of(works, analysis.torque, settings),
    )


def _case_use(ring: Ring, settings: Settings, loads: Loads) -> float:
    """The highest use of the criteria that depend on the pose."""
    outcomes = quick_check(ring, loads, settings, ()).outcomes
    return max((o.use or 0 for o in outcomes if o.decides and o.name != "tooth_force"), default=0.0)


def _trace_envelope(worst: WorstCases, ring: Ring, settings: Settings) -> None:
    """Search in a fan of directions of the Fe-Me plane, so that the cases' outline is the true one."""
    fs = settings.fs_for(ring)
    widths = [values.max() or 1 for values in plotted_point(ring, fs, worst.loads)]

    def outward(angle: float, loads: Loads) -> Floats:
        force, moment = plotted_point(ring, fs, loads)
        return math.cos(angle) / widths[0] * force + math.sin(angle) / widths[1] * moment

    for angle in np.radians([0, 20, 45, 70, 110, 150]):
        worst.refine(("envelope", angle), partial(outward, angle), starts=3)


def _comparable(job: Job, ring: Ring, loads: Loads, selection: Selection) -> tuple[RingCheck, ...]:
    """Fe and Me depend on a ring's factors, so only rings with the same ones can share its plot."""

    def axes(other: Ring) -> tuple[object, ...]:
        return curve_factors(other), job.settings.fs_for(other)

    alike = [other for other in job.rings if axes(other) == axes(ring)]
    nearby = select_ring(alike, loads, job.ring_settings.model_copy(update={"life": None}), advice=False)
    by_curve = {raceway_curve(ring): selection.subject}
    for check in (*selection.shown, *nearby.shown):
        if check.ring in alike:
            by_curve.setdefault(raceway_curve(check.ring), check)
    others = list(by_curve.values())[1:]
    return (*[c for c in others if c.verdict == "fail"][:2], *[c for c in others if c.verdict != "fail"][:2])
