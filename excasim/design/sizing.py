"""The main job: from a machine's configurations to its loads, its ring and its drive."""

import logging
import math
from collections import Counter
from dataclasses import dataclass
from functools import partial

import numpy as np

from excasim.arrays import Floats
from excasim.design.job import Job
from excasim.design.slewing import Drive, Work, drive_of, joint_verdict, work_of
from excasim.design.worst_cases import PEAKS, Case, WorstCases
from excasim.loads.grid import Progress
from excasim.ring.analysis import Analysis, analyse_ring
from excasim.ring.check import RingCheck, quick_check
from excasim.ring.loads import Loads
from excasim.ring.model import Ring
from excasim.ring.selection import NEIGHBOURS, Selection, select_ring
from excasim.ring.settings import Settings
from excasim.ring.static import comparative_load, curve_factors, plotted_point, raceway_curve

log = logging.getLogger(__name__)

DIGGING_OVER = {"front": (0.0,), "side": (math.pi / 2, 1.5 * math.pi)}


@dataclass(frozen=True)
class Alternative:
    """What a narrower look at the machine would have found."""

    moment: float
    selected: RingCheck | None
    #: Of the raceway and bolts of the ring that was really selected.
    use: float | None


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
    use_by_configuration: dict[str, float | None]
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
    def digs(self) -> bool:
        return any(case.pose.resistance for case in self.cases.values()) or any(
            count for name, count in self.grid_limits.items() if name not in ("own_weight", "zone")
        )

    @property
    def verdict(self) -> str:
        """A machine that cannot dig has not put its ring to the test."""
        verdict = joint_verdict(self.selection.selected, self.drive)
        return "provisional" if verdict == "pass" and not self.digs else verdict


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
    worst.refine_ring(
        worst.choose(job.rings, settings, duties, NEIGHBOURS).subject.ring, settings, everywhere=True
    )
    selection = select_ring(job.rings, worst.loads, settings, duties)
    ring = selection.subject.ring
    analysis = analyse_ring(ring, worst.loads, settings, duties)

    def alternative(cases: WorstCases) -> Alternative:
        cases.refine_peaks(["moment"])
        cases.refine_ring(ring, settings)
        selected = cases.choose(job.rings, settings, duties, 0).selected
        return Alternative(
            cases.peaks["moment"], selected, quick_check(ring, cases.loads, settings, ()).static_use
        )

    on_grid = WorstCases(job.configurations, job.lateral, pools)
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
        use_by_configuration=worst.uses(ring, settings),
        alternatives=alternatives,
        grid_peaks=on_grid.peaks,
        grid_equivalent=float(comparative_load(ring, on_grid.loads).max()),
        grid_limits=grid_limits,
        points=plotted_point(ring, analysis.fs, worst.loads),
        comparable=_comparable(job, ring, worst.loads, selection),
        works=tuple(sorted(works, key=lambda work: work.life.time or 0)),
        drive=drive_of(works, analysis.torque, settings),
    )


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
