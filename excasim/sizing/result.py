"""Sizing in full: from a machine's configurations to its loads, its ring and its drive."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property, partial

from excasim.arrays import Floats
from excasim.cases import Level, Loads
from excasim.collective import RingLoads
from excasim.loads.grid import Progress
from excasim.loads.search.climb import Measure
from excasim.machine.files import Configuration
from excasim.mechanics.levels import rated_force
from excasim.notices import warn
from excasim.ring.analysis import Analysis, RingCheck
from excasim.ring.check import check_ring, quick_check
from excasim.ring.choice.neighbours import Neighbours, neighbours_of
from excasim.ring.choice.selection import NEIGHBOURS, Objections, Selection
from excasim.ring.choice.specification import Specification, specify_instead_of, still_enough
from excasim.ring.criteria import BY_NAME
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.raceway import comparative_load, curve_factors, plotted_point
from excasim.ring.strength.service_life import shortest
from excasim.sizing.judging import Assessment, Judgement, warn_of_idle_cases, with_doubts
from excasim.sizing.load_cases import ListedCase, case_at, listed_cases
from excasim.sizing.pin_peaks import PinPeak
from excasim.sizing.problem import Problem
from excasim.sizing.worst_cases import PEAKS, Case, WorstCases
from excasim.verdict import DOUBTS

DIGGING_OVER = {"front": (0.0,), "side": (math.pi / 2, 1.5 * math.pi)}
#: Real machines jam at a few times their rated force. Above this many times, hardly anything bounds the force.
_UNBOUNDED_JAM = 20


@dataclass(frozen=True)
class Alternative:
    """What a narrower look at the machine would have found."""

    moment: float
    selected: RingCheck | None
    #: Of the raceway and bolts of the ring that was really selected.
    use: float | None


@dataclass(frozen=True)
class LevelResult:
    """What the limit loads of one level ask of the ring."""

    #: Each load of PEAKS at its own largest; and ``equivalent``, the ring's largest comparative load.
    peaks: dict[str, float]
    #: Raceway and bolts under this level alone, and the case that uses most of them.
    check: RingCheck
    worst: Case
    #: Fe and Me of the known cases, with the level's factor.
    points: tuple[Floats, Floats]


@dataclass(frozen=True)
class Sizing:
    """The result of sizing: the loads, the choice of ring and its checks."""

    problem: Problem
    #: The known cases, on which more rings can be checked.
    assessment: Assessment
    selection: Selection
    #: Of the selected ring, or the closest where none fits.
    analysis: Analysis
    neighbours: Neighbours
    judgement: Judgement
    #: Like a level's, over all the limit loads; and over the grid's alone.
    peaks: dict[str, float]
    grid_peaks: dict[str, float]
    levels: dict[Level, LevelResult]
    #: The deciding criterion of raceway, bolts or teeth that a load case uses most, and that case.
    governing_criterion: str
    governing: Case
    peak_moment_case: Case
    load_cases: tuple[ListedCase, ...]
    specification: Specification
    use_by_configuration: dict[str, float | None]
    grid_limits: Counter[str]
    #: Empty unless they were asked for.
    pins: tuple[PinPeak, ...] = ()

    @property
    def verdict(self) -> str:
        """The verdict on the selected ring, or "no ring fits" if none was selected."""
        return self.judgement.verdict if self.selection.selected else "no ring fits"

    def life_of(self, configuration: Configuration) -> float | None:
        """The ring's life in one configuration, in s."""
        works = (
            work for work in self.judgement.works if work.source.configuration.name == configuration.name
        )
        return shortest([work.life for work in works]).time

    @cached_property
    def selection_in_full(self) -> Selection:
        """The same choice, with the other methods for each ring. Those are slow, and the summary does without."""
        a = self.analysis

        def in_full(check: RingCheck) -> RingCheck:
            whole = a.check if check.ring == a.ring else check_ring(check.ring, a.ring_loads, a.settings)
            own = [o for o in whole.outcomes if o.name in BY_NAME]
            return RingCheck(check.ring, (*own, *(o for o in check.outcomes if o.name not in BY_NAME)))

        return self.selection.with_each(in_full)

    @cached_property
    def alternatives(self) -> dict[str, Alternative]:
        """What the grid, the front alone and the side alone would call for. Only this searches at fixed slew angles."""
        assessment, ring = self.assessment, self.analysis.ring
        held = {
            name: self.problem.worst_cases_at(slews, assessment.worst) for name, slews in DIGGING_OVER.items()
        }
        while True:
            found = {name: _alternative(assessment, cases, ring) for name, cases in held.items()}
            if not assessment.worst.refine(*held.values()):
                return {"grid": _alternative(assessment, WorstCases(assessment.grids), ring)} | found

    @property
    def objections(self) -> Objections | None:
        """How the gearbox fails with other rings. None if it fails with the chosen one too, and so with all."""
        failures = partial(self.assessment.gearbox_failures, loads=self.assessment.worst.loads)
        return None if failures(self.analysis.ring) else failures

    @property
    def jam_ratio(self) -> float | None:
        """How many times its rated force the hardest jam among the listed cases is."""
        jams = [listed.case for listed in self.load_cases if listed.case and listed.level == "jam"]
        return max((times_rated_force(case) for case in jams), default=None)


def times_rated_force(case: Case) -> float:
    """The whole force on the tool in this case, divided by the machine's rated force."""
    return case.pose.whole_force / rated_force(case.configuration.machine)


def solve(problem: Problem, progress: Progress | None = None) -> Sizing:
    """Find the worst loads of every configuration, choose the ring, and judge it and its drive."""
    assessment = Assessment(problem, progress=progress)
    worst, settings = assessment.worst, assessment.settings
    warn_of_idle_cases(assessment.grid_limits)
    _choose_so_far(assessment)
    worst.refine()
    # Each ring has worst cases of its own, so this goes on until no new one comes into view.
    specified_for, specification = None, None
    while True:
        selection = _choose_so_far(assessment)
        ring = selection.subject.ring
        if ring != specified_for or not (specification := still_enough(specification, assessment.loads)):
            specification = specify_instead_of(ring, assessment.loads, settings, problem.rings)
        specified_for = ring
        assessment.aim_at_checks([row.check for row in specification.rows])
        if not worst.refine():
            break
    judgement, on_grid = assessment.judge(ring), WorstCases(assessment.grids)

    doubts = [outcome for outcome in judgement.check.outcomes if outcome.name in DOUBTS]
    selection = selection.with_each(partial(with_doubts, doubts=doubts))
    load_cases = listed_cases(
        assessment, judgement, [*selection.shown[1:], *(row.check for row in specification.rows)]
    )
    analysis = replace(
        judgement.analysis, ring_loads=replace(assessment.loads, names=_case_names(assessment, judgement))
    )
    criterion, governing = _leading_case(analysis.check)
    sizing = Sizing(
        problem=problem,
        assessment=assessment,
        selection=selection,
        analysis=analysis,
        neighbours=neighbours_of(analysis, problem.rings, selection),
        judgement=judgement,
        peaks=_peaks(worst, ring),
        grid_peaks=_peaks(on_grid, ring),
        levels={level: _level_result(worst, level, ring, settings) for level in worst.levels},
        governing_criterion=criterion,
        governing=case_at(assessment, judgement, governing),
        peak_moment_case=worst.case(int(PEAKS["moment"](worst.loads).argmax())),
        load_cases=load_cases,
        specification=specification,
        use_by_configuration=worst.uses(ring, settings),
        grid_limits=assessment.grid_limits,
    )
    if (sizing.jam_ratio or 0) > _UNBOUNDED_JAM:
        warn(
            f"a jam reaches over {_UNBOUNDED_JAM} times the rated force, which no real machine bears: in its pose "
            "the force passes almost through every joint, so no cylinder yields. Check the pins and strokes, or "
            "give ground.max_resistance"
        )
    return sizing


def _choose_so_far(assessment: Assessment) -> Selection:
    """The choice on the known cases. It aims the search at all that the result rests on."""
    selection = assessment.choose_so_far(NEIGHBOURS)
    assessment.aim_at_checks([selection.subject], everywhere=True)
    _aim_at_the_envelope(assessment.worst, selection.subject.ring, assessment.settings)
    return selection


def _case_names(assessment: Assessment, judgement: Judgement) -> dict[int, str]:
    """For the bolts' worst cases: where the cutting edge is. An index into thousands of cases says nothing."""
    names = {}
    for index in {forces.case for forces in judgement.analysis.bolts}:
        reach, height = case_at(assessment, judgement, index).pose.joints["Ow"]
        names[index] = f"edge at reach {reach:.2f} m, height {height:.2f} m"
    return names


def _leading_case(check: RingCheck) -> tuple[str, int]:
    """The criterion that a load case uses most, and that case's index. Advice counts only if nothing else does."""
    outcomes = sorted(check.outcomes, key=lambda outcome: (not outcome.decides, -(outcome.use or 0)))
    return next(((o.name, o.case) for o in outcomes if o.case is not None), ("", 0))


def _peaks(cases: WorstCases, ring: Ring, level: Level | None = None) -> dict[str, float]:
    equivalent = comparative_load(ring, cases.loads[cases.indices(level)]).max()
    return cases.peaks(level) | {"equivalent": float(equivalent)}


def _level_result(cases: WorstCases, level: Level, ring: Ring, settings: Settings) -> LevelResult:
    indices = cases.indices(level)
    loads = cases.loads[indices]
    check = quick_check(ring, RingLoads(loads), settings)
    check = replace(check, outcomes=tuple(o for o in check.outcomes if o.static))
    return LevelResult(
        peaks=_peaks(cases, ring, level),
        check=check,
        worst=cases.case(int(indices[_leading_case(check)[1]])),
        points=plotted_point(ring, settings.fs_for(ring), loads),
    )


def _alternative(assessment: Assessment, cases: WorstCases, ring: Ring) -> Alternative:
    """On the cases known so far. Their search is aimed at what the result rests on."""
    cases.aim_at_peaks(["moment"])
    cases.aim_at_rings([ring], assessment.settings)
    selected = assessment.choose_so_far(cases=cases).selected
    use = quick_check(ring, RingLoads(cases.loads), assessment.settings).static_use
    return Alternative(cases.peaks()["moment"], selected, use)


def _aim_at_the_envelope(worst: WorstCases, ring: Ring, settings: Settings) -> None:
    """Aim at each level's peak loads, and in a fan of directions of the Fe-Me plane for its true outline."""
    fs = settings.fs_for(ring)
    widths = [values.max() or 1 for values in plotted_point(ring, fs, worst.loads)]

    def outward(angle: float, loads: Loads) -> Floats:
        force, moment = plotted_point(ring, fs, loads)
        return math.cos(angle) / widths[0] * force + math.sin(angle) / widths[1] * moment

    fan: dict[Hashable, Measure] = {
        ("envelope", curve_factors(ring), angle): partial(outward, math.radians(angle))
        for angle in (0, 20, 45, 70, 110, 150)
    }
    for level in worst.levels:
        worst.aim_at_peaks(level=level)
        worst.aim_at(fan, starts=3, level=level)
