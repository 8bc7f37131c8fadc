"""The one judge of a ring on a machine. ``size``, ``duty`` and ``study`` all get their verdict here."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from excasim.cases import Loads
from excasim.collective import Collective, RingLoads
from excasim.loads.grid import Progress
from excasim.mechanics.limits import IDLE
from excasim.mechanics.plausibility import tips_while_empty
from excasim.notices import warn
from excasim.ring.analysis import Analysis, RingCheck
from excasim.ring.check import analyse_ring
from excasim.ring.choice.selection import Objections, Selection, selection_of
from excasim.ring.elements.geometry import geometry_of
from excasim.ring.elements.tangent import contact_tangent
from excasim.ring.model import Ring
from excasim.ring.strength.teeth import slew_torque
from excasim.sizing.on_slope import OnSlope, hardest_slope
from excasim.sizing.operations import MachineOperation, cycle_operations
from excasim.sizing.problem import Problem
from excasim.sizing.slewing import Drive, Work, drive_of, work_of
from excasim.sizing.worst_cases import WorstCases
from excasim.verdict import Outcome, Verdict, verdict_of

#: A machine that cannot hold itself up in more than this share of its poses is taken to be wrongly described.
MOST_OVERLOADED = 0.5


@dataclass(frozen=True)
class Judgement:
    """One ring, and the drive that turns it, under a machine's loads."""

    analysis: Analysis
    #: One for each operation that takes time.
    works: tuple[Work, ...]
    drive: Drive | None
    #: Of the configuration whose drive the slope asks most of; None on level ground.
    on_slope: OnSlope | None = None

    @property
    def check(self) -> RingCheck:
        """The ring check that belongs to the analysis."""
        return self.analysis.check

    @property
    def beside_the_ring(self) -> list[Outcome]:
        """The outcomes of the gearbox, if one is described, and of the machine on a slope."""
        return [outcome for part in (self.drive, self.on_slope) if part for outcome in part.outcomes]

    @property
    def verdict(self) -> Verdict:
        """Of the ring and all beside it."""
        return verdict_of((*self.check.outcomes, *self.beside_the_ring))

    @property
    def hardest_work(self) -> Work:
        """The work that gives the shortest life."""
        return min(self.works, key=lambda work: work.life.time or 0)

    @property
    def warnings(self) -> list[str]:
        """What the verdict does not cover, but nobody who reads it should miss."""
        return [*self.work_warnings, *self.analysis.warnings]

    @property
    def work_warnings(self) -> list[str]:
        """What the work asks that the machine cannot do. One that does not hold in every configuration names its own."""
        names: dict[str, list[str]] = {}
        for work in self.works:
            for text in work.warnings:
                names.setdefault(text, []).append(f"'{work.source.configuration.name}'")
        return [
            text if len(some) == len(self.works) else f"As {', '.join(some)}: {text}"
            for text, some in names.items()
        ]


def judge(
    problem: Problem,
    ring: Ring,
    loads: RingLoads,
    operations: Sequence[MachineOperation],
    doubts: Sequence[Outcome] = (),
) -> Judgement:
    """Check a ring under ``loads``, whose collective is that of the ``operations``. A doubt makes a pass provisional."""
    settings = problem.ring_settings
    analysis = analyse_ring(ring, loads, settings)
    analysis = replace(analysis, check=with_doubts(analysis.check, doubts))
    ring = analysis.ring
    works = tuple(work_of(each, ring, settings, analysis.lives) for each in operations if each.time_share)
    drive = drive_of(ring, operations, analysis.torque, settings)
    return Judgement(analysis, works, drive, hardest_slope(problem.machines, ring, settings))


def doubts_about(problem: Problem, weak: Sequence[str] = ()) -> list[Outcome]:
    """One unchecked criterion, if a configuration tips while it is empty or is among those too ``weak`` to dig."""
    tipping = [item.name for item in problem.configurations if tips_while_empty(item.machine)]
    faults = {"cannot dig{} in most or all of its poses": weak, "tips{} even while it is empty": tipping}
    reasons = [
        text.format(f" as '{names[0]}'" if len(problem.configurations) > 1 else "")
        for text, names in faults.items()
        if names
    ]
    return [Outcome("limit_loads", None, f"the machine {', and '.join(reasons)}")] if reasons else []


def with_doubts(check: RingCheck, doubts: Sequence[Outcome]) -> RingCheck:
    """A copy of the check, with the doubts added to its outcomes."""
    return replace(check, outcomes=(*check.outcomes, *doubts))


class Assessment:
    """A problem's limit loads and work, on which a ring is chosen and judged."""

    def __init__(
        self,
        problem: Problem,
        operations: Sequence[MachineOperation] | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.problem, self.settings = problem, problem.ring_settings
        self.operations = operations or cycle_operations(problem.configurations, problem.cycle)
        self.collective = Collective(tuple(each.operation for each in self.operations))
        self.shortlists = list(problem.preference.shortlists(problem.rings))
        self._gearbox_failures: dict[tuple[Ring, float | None], list[Outcome]] = {}
        self.grids = problem.grid_families(progress)
        self.worst = problem.worst_cases(self.grids)

    @property
    def loads(self) -> RingLoads:
        """The known cases with the load collective."""
        return RingLoads(self.worst.loads, self.collective)

    @property
    def grid_limits(self) -> Counter[str]:
        """How many of the grid's cases each limit governs, at each configuration's heaviest level."""
        heaviest = {family.configuration.name: family.limits for family in self.grids}.values()
        return Counter({name: sum(counts[name] for counts in heaviest) for name in self.grids[0].limits})

    @cached_property
    def doubts(self) -> list[Outcome]:
        """A configuration that cannot dig has not put the ring to the test."""
        weak = []
        for family in self.worst.families:
            counts = next(grid.limits for grid in self.grids if grid.configuration is family.configuration)
            digs = family.digs or any(count for name, count in counts.items() if name not in IDLE)
            if not digs or counts["own_weight"] > MOST_OVERLOADED * counts.total():
                weak.append(family.configuration.name)
        return doubts_about(self.problem, weak)

    def aim_at_checks(
        self, checks: Sequence[RingCheck], cases: WorstCases | None = None, everywhere: bool = False
    ) -> None:
        """Aim the search at the criteria of these checks, which were made on the known cases or on ``cases``."""
        cases, settings = cases or self.worst, self.settings
        cases.aim_at_rings([check.ring for check in checks], settings, everywhere)
        solved = [(c.ring, o.case) for c in checks for o in c.outcomes if o.name == "contact" and o.decides]
        for ring, case in solved:
            if case is not None and (geometry := geometry_of(ring, settings.inside)):
                worst = RingLoads(cases.loads, self.collective).cases[[case]]
                cases.aim_at(contact_tangent(geometry, worst, settings.fs_for(ring)), everywhere=everywhere)

    def gearbox_failures(self, ring: Ring, loads: Loads) -> list[Outcome]:
        """How the gearbox fails with this ring, if it does. Its load depends on the ring's teeth."""
        if not any(machine.slew.gearbox for machine in self.problem.machines):
            return []
        key = ring, slew_torque(ring, RingLoads(loads, self.collective), self.settings)
        if key not in self._gearbox_failures:
            drive = drive_of(ring, self.operations, key[1], self.settings)
            self._gearbox_failures[key] = [o for o in drive.outcomes if o.status == "fail"] if drive else []
        return self._gearbox_failures[key]

    def choose_so_far(self, neighbours: int = 0, cases: WorstCases | None = None) -> Selection:
        """The choice on the known cases, or only on ``cases``. Criteria that are only advice are left out.

        Rings that overload the gearbox are rejected, unless all do: then it is the gearbox that has to change.

        Every known case is real, so a ring that fails on them fails for certain. The search is aimed only at
        the rings that are shown. The choice holds once ``refine`` has nothing left to do.
        """
        cases = cases or self.worst
        objections = partial(self.gearbox_failures, loads=cases.loads)
        selection = self._preferred(cases.loads, neighbours, objections)
        if not selection.selected and any(self._gearbox_failures.values()):
            selection = self._preferred(cases.loads, neighbours, None)
        self.aim_at_checks(selection.shown, cases)
        return selection

    def _preferred(self, loads: Loads, neighbours: int, objections: Objections | None) -> Selection:
        """The lightest passing ring of the first shortlist that has one."""
        tried: dict[tuple[int, ...], Selection] = {}
        for rings, fully_checked in self.shortlists:
            key = tuple(map(id, rings))
            selection = tried[key] = tried.get(key) or selection_of(
                rings, RingLoads(loads, self.collective), self.settings, neighbours, objections=objections
            )
            if selection.selected and (selection.selected.verdict == "pass" or not fully_checked):
                break
        return selection

    def choose(self, neighbours: int = 0) -> Selection:
        """The choice, once the ring's criteria have been searched at every level of every configuration."""
        while True:
            selection = self.choose_so_far(neighbours)
            self.aim_at_checks([selection.subject], everywhere=True)
            if not self.worst.refine():
                return selection

    def judge(self, ring: Ring) -> Judgement:
        """Judge a ring against the worst loads and the work cycles."""
        return judge(self.problem, ring, self.loads, self.operations, self.doubts)


def idle_cases_warning(counts: dict[str, int]) -> list[str]:
    """A list with one warning, if in some cases the machine's own weight already breaks a limit."""
    share = f"{counts['own_weight']} of the grid's {sum(counts.values())} cases"
    return (
        [
            f"in {share} the machine tips or a cylinder yields under its own weight and the soil's, so it cannot dig there"
        ]
        if counts["own_weight"]
        else []
    )


def warn_of_idle_cases(counts: dict[str, int]) -> None:
    """Issue that warning."""
    for text in idle_cases_warning(counts):
        warn(text)
