"""Every criterion of a ring. To add one, give it a module here and a place in CRITERIA."""

from collections.abc import Iterator
from dataclasses import replace

from excasim.cases import Loads
from excasim.collective import RingLoads
from excasim.ring.analysis import RingAnalysis, RingCheck
from excasim.ring.criteria.base import CaseUtilisation, CheckInput, Criterion, Measures, more_capacity
from excasim.ring.criteria.bolts import BOLTS
from excasim.ring.criteria.comparative import COMPARATIVE
from excasim.ring.criteria.contact import CONTACT
from excasim.ring.criteria.gear_stress import GEAR_STRESSES
from excasim.ring.criteria.life import LIFE
from excasim.ring.criteria.limit_curve import LIMIT_CURVE
from excasim.ring.criteria.pinion import PINION
from excasim.ring.criteria.radial_row import RADIAL_ROW
from excasim.ring.criteria.speed import SPEED
from excasim.ring.criteria.teeth import TEETH
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.verdict import Outcome


def _work_alone(check_input: CheckInput) -> Outcome | None:
    """The worst static outcome of raceway and bolts under the loads of the load collective alone."""
    if not (own := check_input.loads.cases[len(check_input.loads.static) :]):
        return None
    work = replace(check_input, loads=RingLoads(own))
    outcomes = (each.outcome(work) for each in CRITERIA if each.decides(check_input.settings))
    worst = max(
        (o for o in outcomes if o and o.static and o.use is not None), key=lambda o: o.use or 0, default=None
    )
    return worst and replace(worst, name="work_cycle", case=None, static=False)


_WORK_CYCLE = Criterion(
    name="work_cycle",
    label="work cycle, raceway and bolts",
    part="Work cycle",
    judge=_work_alone,
    decides=lambda settings: False,
    advice=(
        "This is the static check of raceway and bolts under the working loads alone.",
        "The deciding criteria already include these loads.",
    ),
)
#: In the order of the JSON and the report.
CRITERIA = (
    LIMIT_CURVE,
    COMPARATIVE,
    CONTACT,
    RADIAL_ROW,
    *BOLTS,
    *TEETH,
    *PINION,
    SPEED,
    _WORK_CYCLE,
    LIFE,
    *GEAR_STRESSES,
)
BY_NAME = {criterion.name: criterion for criterion in CRITERIA}


def case_uses(
    ring: Ring, settings: Settings, deciding: bool = False
) -> Iterator[tuple[str, CaseUtilisation]]:
    """Each criterion that checks load cases one by one, with its name. ``deciding`` leaves out the advisory ones."""
    ring = settings.applied_to(ring)
    for each in CRITERIA:
        wanted = each.decides(settings) or not deciding
        if wanted and each.case_use and isinstance(use := each.case_use(ring, settings), CaseUtilisation):
            yield each.name, use


def peak_measures(check: RingCheck, loads: Loads, settings: Settings) -> Measures:
    """What the peak search has to maximise for this ring, whose ``check`` was made under ``loads``."""
    measures = {use.shape: use.of for _, use in case_uses(check.ring, settings)}
    for outcome in check.outcomes:
        if outcome.decides and outcome.case is not None:
            measures |= BY_NAME[outcome.name].guides(check.ring, loads[[outcome.case]], settings)
    return measures


def remedies_for(a: RingAnalysis) -> list[str]:
    """One remedy for each failing part of the ring, the raceway's first, in words that follow "it needs"."""
    failures = [outcome for outcome in a.check.outcomes if outcome.decides and outcome.status == "fail"]
    remedies: dict[str, str] = {}
    for outcome in sorted(
        failures, key=lambda outcome: (outcome.name != a.settings.method, -(outcome.use or 0))
    ):
        criterion, use = BY_NAME[outcome.name], outcome.use or 1
        if criterion.part not in remedies:
            remedies[criterion.part] = criterion.remedy(a, use) or more_capacity(use, criterion.label)
    return list(remedies.values())
