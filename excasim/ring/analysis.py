"""Every figure of one ring's calculation: static load, life, friction, bolts, gear and elements."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from excasim.ring.bolts import BoltForces, bolt_for, bolt_forces, friction_grip, has_makers_bolts
from excasim.ring.check import (
    Life,
    RingCheck,
    check_ring,
    judged_loads,
    shortest_life,
    slew_torque,
    tooth_force_of,
)
from excasim.ring.elements.contact import ComputedCurve, Distribution, computed_curve, solve_contacts
from excasim.ring.elements.geometry import geometry_of
from excasim.ring.friction import running_torque, seal_drag_of, starting_torque
from excasim.ring.gear import GearStress, gear_stress
from excasim.ring.levels import raceway_factor
from excasim.ring.loads import Duty, Loads
from excasim.ring.model import PITCH_PER_OUTER_DIAMETER, Ring
from excasim.ring.ratings import Rating, dynamic_rating, static_rating
from excasim.ring.settings import Settings
from excasim.ring.static import (
    comparative_load,
    comparative_terms,
    has_makers_curve,
    plotted_point,
    raceway_curve,
)
from excasim.verdict import Outcome

__all__ = ["Analysis", "Friction", "analyse_ring", "friction_of", "seal_drag_of"]

_MOST_PER_AREA = 60e6  # Pa: no ring's C0a comes near this × Dpw²


@dataclass(frozen=True)
class Friction:
    """At the worst load under which the ring turns."""

    coefficient: float
    equivalent: float
    running: float
    starting_load: Loads
    starting: float
    #: None where no figure is known; the totals then leave it out.
    seal: float | None
    #: What a drive needs to overcome running friction and seals at the duty's speed.
    power: float | None


@dataclass(frozen=True)
class Analysis:
    check: RingCheck
    #: The given cases, then the duties' extremes. Every case index counts in these.
    loads: Loads
    settings: Settings
    static_rating: Rating
    dynamic_rating: Rating
    #: The case with the largest Feq, and that load's three terms.
    worst_case: int
    terms: tuple[float, ...]
    life: Life | None
    friction: Friction | None
    torque: float | None
    #: Each, or else what is lacking.
    tooth_force: float | str
    gear: GearStress | str
    #: The elements in the contact method's worst case, under the loads with their level's factor.
    elements: Distribution | None
    computed_curve: ComputedCurve | None
    bolts: tuple[BoltForces, ...] = ()

    @property
    def ring(self) -> Ring:
        return self.check.ring

    @property
    def fs(self) -> float:
        return self.settings.fs_for(self.ring)

    @property
    def equivalent(self) -> float:
        return sum(self.terms)

    @property
    def static_safety(self) -> float | None:
        rating = self.static_rating.value
        return rating and (rating / self.equivalent if self.equivalent else math.inf)

    @property
    def load_density(self) -> float | None:
        """Feq/(Dpw Dw), in Pa."""
        element = self.ring.element_diameter
        return element and self.equivalent / (self.ring.pitch * element)

    @property
    def required_rating(self) -> float | None:
        """The C0a with which this type and diameter would just pass; None where C0a does not decide."""
        if self.settings.method == "comparative":
            return self.equivalent * self.settings.min_static_safety
        if self.settings.method == "contact" or has_makers_curve(self.ring):
            return None
        force, moment = plotted_point(self.ring, self.fs, self.loads)
        return float((force + self.ring.factors.curve_moment * moment / self.ring.pitch).max())

    @property
    def notes(self) -> list[str]:
        """What was estimated or not checked, and what else the engineer should know."""
        return list(_notes(self))

    @property
    def warnings(self) -> list[str]:
        """What the verdict does not cover, but nobody who reads it should miss."""
        return list(_preload_warnings(self))


def analyse_ring(
    ring: Ring, loads: Loads, settings: Settings | None = None, duties: Sequence[Duty] = ()
) -> Analysis:
    """The verdict of ``check_ring`` with every figure behind it, in SI."""
    settings = settings or Settings()
    check = check_ring(ring, loads, settings, duties)
    force, torque = tooth_force_of(ring, loads, settings, duties), slew_torque(ring, loads, settings, duties)
    loads = judged_loads(loads, duties)
    gear = force if isinstance(force, str) else gear_stress(ring, force, settings.gear)
    check = RingCheck(ring, (*check.outcomes, *_gear_outcomes(gear)))
    worst, contact = int(comparative_load(ring, loads).argmax()), check.outcome("contact").case
    geometry, elements = geometry_of(ring, settings.inside), None
    if geometry and contact is not None:
        case = loads[[contact]]
        elements = solve_contacts(geometry, case.times(raceway_factor(case, settings.fs_for(ring))))
    return Analysis(
        check=check,
        loads=loads,
        settings=settings,
        static_rating=static_rating(ring),
        dynamic_rating=dynamic_rating(ring),
        worst_case=worst,
        terms=tuple(float(term) for term in comparative_terms(ring, loads[worst])),
        life=shortest_life(ring, duties, settings.reliability),
        friction=max((friction_of(ring, d, settings) for d in duties), key=lambda f: f.running, default=None),
        torque=torque,
        tooth_force=force,
        gear=gear,
        elements=elements,
        computed_curve=computed_curve(geometry) if geometry else None,
        bolts=bolt_forces(ring, loads, settings),
    )


def friction_of(ring: Ring, duty: Duty, settings: Settings) -> Friction:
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


def _gear_outcomes(gear: GearStress | str) -> Iterator[Outcome]:
    for name in ("bending", "contact"):
        if isinstance(gear, str):
            yield Outcome(f"gear_{name}", None, gear, decides=False)
        else:
            use = getattr(gear, name) / getattr(gear, f"allowed_{name}")
            yield Outcome(f"gear_{name}", use, estimated=True, decides=False)


def _notes(a: Analysis) -> Iterator[str]:
    ring, safety, least = a.ring, a.static_safety, a.settings.min_static_safety
    if ring.pitch_diameter is None:
        yield f"The pitch diameter is estimated as {PITCH_PER_OUTER_DIAMETER} × the outer diameter."
    estimated = [
        name for name, r in (("static", a.static_rating), ("dynamic", a.dynamic_rating)) if r.estimated
    ]
    if estimated:
        yield f"Estimated from the ring's size, for want of a maker's figure: {' and '.join(estimated)} rating."
    curve, most = raceway_curve(ring), _MOST_PER_AREA * ring.pitch**2
    if curve and max(curve.force.max(), curve.moment.max() / ring.pitch, a.static_rating.value or 0) > most:
        yield "The static rating or the limit curve is far beyond any ring of this size. Are they in N, not kN?"
    if not has_makers_curve(ring) and a.static_rating.value:
        yield "The limit curve is an estimated straight line. A maker's own curve may ask for a larger ring."
    if (
        safety is not None
        and safety < least
        and a.settings.method != "comparative"
        and a.check.verdict != "fail"
    ):
        yield f"The static safety s0 is {safety:.2f}. The comparative method would ask for {least:g}."
    if a.settings.method == "contact" and not ring.factors.balls:
        yield "For rollers, ISO 76's stress limit allows up to twice the load that the makers do."
    if a.loads.axial.min() < 0:
        yield f"The load lifts the ring by up to {-a.loads.axial.min() / 1e3:.3g} kN; the bolt check includes it."
    grip, radial = friction_grip(ring, a.settings), a.loads.radial.max()
    if grip and radial > grip:
        stated = ring.friction_grip and has_makers_bolts(a.settings)
        yield (
            f"The radial force of {radial / 1e3:.0f} kN exceeds the bolts' friction grip of {grip / 1e3:.0f} kN"
            f"{'' if stated else ' (estimated)'}: the ring needs a centring spigot or adhesive."
        )
    elif radial and not grip:
        yield "The bolts' friction grip against the radial force is not checked: no bolt data."
    if a.life and ring.type == "three_row_roller":
        yield "The life is that of the axial rows; the radial row's is not checked."
    if a.friction and a.friction.seal is None:
        yield "No seal drag is known for roller rings, so the friction figures leave it out."


def _preload_warnings(a: Analysis) -> Iterator[str]:
    """One preload is given for every ring, so say where it does not suit this ring's bolts."""
    preload = a.settings.bolt_preload
    if preload is None:
        return
    given = f"The given preload of {preload / 1e3:g} kN"
    for bolt in dict.fromkeys(forces.bolt for forces in a.bolts if forces.bolt):
        usual = bolt_for(bolt.size, bolt.grade) if bolt.size else None
        if usual is None:
            yield f"{given} is taken for bolts of unknown size. Make sure that they can hold it."
            continue
        bolts = f"this ring's {bolt.size} bolts of grade {bolt.grade}"
        if bolt.source != "given":
            yield f"{given} is over the proof load of {bolts}. They are checked at {usual.preload / 1e3:.3g} kN."
        elif preload > usual.preload * 1.01:
            yield f"{given} is more than the {usual.preload / 1e3:.3g} kN that is usual for {bolts}."
