"""Check one ring against the criteria: for its verdict alone, or with every figure behind it."""

from collections.abc import Sequence
from dataclasses import replace

from excasim.cases import Duty, Loads
from excasim.ring.analysis import Analysis, Friction, RingCheck
from excasim.ring.criteria import CRITERIA
from excasim.ring.criteria.base import Trial, judged_loads
from excasim.ring.criteria.speed import SPEED
from excasim.ring.elements.contact import solve_contacts
from excasim.ring.elements.geometry import geometry_of
from excasim.ring.model import Ring
from excasim.ring.remarks import notes_on, warnings_on
from excasim.ring.settings import Settings
from excasim.ring.strength.bolts import bolt_forces
from excasim.ring.strength.friction import running_torque, seal_drag_of, starting_torque
from excasim.ring.strength.gear import gear_stress
from excasim.ring.strength.levels import raceway_factor
from excasim.ring.strength.raceway import comparative_load, comparative_terms
from excasim.ring.strength.ratings import dynamic_rating, static_rating
from excasim.ring.strength.service_life import lives_of
from excasim.ring.strength.teeth import slew_torque, tooth_force_of, working_tooth_force
from excasim.verdict import Missing, input_doubts


def check_ring(
    ring: Ring, loads: Loads, settings: Settings | None = None, duties: Sequence[Duty] = ()
) -> RingCheck:
    """Check a ring against every criterion, including the other methods.

    The static criteria take the worst of ``loads`` and the duties' extremes. A required life is checked
    under the worst of ``duties``. Where the running job may have misread an input, a pass is provisional.
    """
    settings = settings or Settings()
    trial, outcomes = Trial(settings.applied_to(ring), loads, settings, duties), []
    for criterion in CRITERIA:
        if outcome := criterion.outcome(trial):
            outcomes.append(outcome if criterion.decides(settings) else replace(outcome, decides=False))
    return RingCheck(trial.ring, (*outcomes, *input_doubts()))


def quick_check(ring: Ring, loads: Loads, settings: Settings, duties: Sequence[Duty]) -> RingCheck:
    """Only as much as the verdict needs: no other methods, and nothing slow for a ring that fails anyway."""
    trial = Trial(settings.applied_to(ring), loads, settings, duties)
    deciding = [criterion for criterion in CRITERIA if criterion.decides(settings)]
    outcomes = [o for each in deciding if not each.slow and (o := each.outcome(trial)) and o.decides]
    # A ring that only turns too fast is solved all the same, since a specification sizes its parts regardless.
    if all(outcome.status != "fail" or outcome.name == SPEED.name for outcome in outcomes):
        outcomes[:0] = [o for each in deciding if each.slow and (o := each.outcome(trial))]
    return RingCheck(trial.ring, tuple(outcomes))


def analyse_ring(
    ring: Ring, loads: Loads, settings: Settings | None = None, duties: Sequence[Duty] = ()
) -> Analysis:
    """Check one ring, and return the verdict with every figure behind it, in SI.

    ``loads`` are the static cases in N and N·m, without factors; the axial force is positive pressing.
    ``settings`` says how the ring is judged, and ``duties`` gives the loads for life and friction.
    The verdict is in ``check.verdict``, and each criterion's use in ``check.outcomes``.

    Under a purely axial load the static safety is the rating divided by that load:

    >>> from excasim.ring import Ring
    >>> ring = Ring(type="crossed_roller", pitch_diameter=1.25, static_rating=3000e3)
    >>> analyse_ring(ring, Loads.of(axial=500e3)).static_safety
    6.0
    """
    settings = settings or Settings()
    ring = settings.applied_to(ring)
    check = check_ring(ring, loads, settings, duties)
    force, torque = tooth_force_of(ring, loads, settings, duties), slew_torque(ring, loads, settings, duties)
    loads = judged_loads(loads, duties)
    gear = force if isinstance(force, Missing) else gear_stress(ring, force, settings.gear)
    worst, contact = int(comparative_load(ring, loads).argmax()), check.outcome("contact").case
    geometry, elements = geometry_of(ring, settings.inside), None
    if geometry and contact is not None:
        case = loads[[contact]]
        elements = solve_contacts(geometry, case.times(raceway_factor(case, settings.fs_for(ring))))
    lives = tuple(lives_of(ring, duty, settings) for duty in duties)
    analysis = Analysis(
        check=check,
        loads=loads,
        settings=settings,
        static_rating=static_rating(ring),
        dynamic_rating=dynamic_rating(ring),
        worst_case=worst,
        terms=tuple(float(term) for term in comparative_terms(ring, loads[worst])),
        life=min(
            (life for life, _ in lives),
            key=lambda life: (life.time or 0, -(life.mean_load or 0)),
            default=None,
        ),
        lives=lives,
        friction=max((friction_of(ring, d, settings) for d in duties), key=lambda f: f.running, default=None),
        torque=torque,
        tooth_force=force,
        gear=gear,
        elements=elements,
        bolts=bolt_forces(ring, loads, settings),
        working_tooth_force=working_tooth_force(ring, loads, settings, duties),
    )
    return replace(analysis, notes=list(notes_on(analysis)), warnings=list(warnings_on(analysis)))


def friction_of(ring: Ring, duty: Duty, settings: Settings) -> Friction:
    """The largest running and starting friction torques, in N·m, over the cases in which the ring turns."""
    coefficient, turning = settings.friction_for(ring), duty.loads[duty.shares > 0]
    running, seal = float(running_torque(ring, turning, coefficient).max()), seal_drag_of(ring, settings)
    starting = starting_torque(ring, turning, coefficient)
    return Friction(
        coefficient=coefficient,
        equivalent=float(comparative_load(ring, turning).max()),
        running=running,
        starting_load=turning[starting.argmax()],
        starting=float(starting.max()),
        seal=seal,
        power=None if duty.speed is None else (running + (seal or 0)) * duty.speed / settings.efficiency,
    )
