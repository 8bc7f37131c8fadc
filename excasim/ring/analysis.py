"""The results of a ring's check: its outcomes, and every figure behind them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from excasim.cases import Loads
from excasim.collective import Operation, RingLoads
from excasim.ring.elements.contact import ComputedCurve, Distribution, computed_curve
from excasim.ring.elements.raceway_needs import shoulder_angle
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.bolts import BoltForces
from excasim.ring.strength.gear import GearStress
from excasim.ring.strength.levels import raceway_factor
from excasim.ring.strength.ratings import Rating
from excasim.ring.strength.service_life import Life, small_swing_share
from excasim.ring.strength.teeth import Treatment
from excasim.ring.strength.tooth_damage import needed_treatment
from excasim.verdict import Missing, Outcome, Verdict, verdict_of


@dataclass(frozen=True)
class RingCheck:
    """A ring with the outcome of each criterion."""

    ring: Ring
    outcomes: tuple[Outcome, ...]

    @property
    def verdict(self) -> Verdict:
        """The verdict that the outcomes give together."""
        return verdict_of(self.outcomes)

    @property
    def governing(self) -> Outcome | None:
        """The deciding criterion with the highest utilisation."""
        checked = [outcome for outcome in self.outcomes if outcome.decides and outcome.use is not None]
        return max(checked, key=lambda outcome: outcome.use or 0, default=None)

    @property
    def use(self) -> float:
        """The utilisation of the governing criterion; infinite where nothing could be checked."""
        return math.inf if self.governing is None else self.governing.use or 0.0

    @property
    def static_use(self) -> float | None:
        """The highest utilisation of raceway and bolts. It depends only on the static loads."""
        return max(
            (o.use for o in self.outcomes if o.decides and o.use is not None and o.static),
            default=None,
        )

    @property
    def structural_use(self) -> float | None:
        """The highest utilisation of raceway and bolts, fatigue included."""
        uses = (o.use for o in self.outcomes if o.decides and (o.static or o.name == "bolt_fatigue"))
        return max((use for use in uses if use is not None), default=None)

    def with_outcomes(self, more: Iterable[Outcome]) -> "RingCheck":
        """The same check with more outcomes, such as the doubts about its input."""
        return RingCheck(self.ring, (*self.outcomes, *more))

    @property
    def conditions(self) -> list[str]:
        """What has to be done for the verdict to hold. A ring that fails has none."""
        return [] if self.verdict == "fail" else [o.condition for o in self.outcomes if o.condition]

    def outcome(self, name: str) -> Outcome:
        """The outcome of the criterion with this name. Raises KeyError if there is none."""
        return {outcome.name: outcome for outcome in self.outcomes}[name]


@dataclass(frozen=True)
class Friction:
    """A ring's friction torques, in N·m, at the worst load under which it turns."""

    coefficient: float
    equivalent: float
    running: float
    starting_load: Loads
    starting: float
    #: None where no figure is known; the totals then leave it out.
    seal: float | None
    #: What a drive needs to overcome running friction and seals at the mean speed.
    power: float | None


class WorstElements(NamedTuple):
    """The case that loads a rolling element most, and all the elements under it, with its load category's factor."""

    case: int
    solved: Distribution


@dataclass(frozen=True)
class RingAnalysis:
    """One ring's check with every figure behind it, in SI."""

    check: RingCheck
    ring_loads: RingLoads
    settings: Settings
    static_rating: Rating
    dynamic_rating: Rating
    #: The case with the largest Feq, and that load's three terms.
    worst_case: int
    terms: tuple[float, ...]
    #: The shortest life that counts, and the same life by the other method.
    life: Life | None
    other_life: Life | None
    friction: Friction | None
    torque: float | None
    tooth_force: float | Missing
    gear: GearStress | Missing
    worst_elements: WorstElements | Missing
    #: The C0a with which this type and diameter would just pass; None where C0a does not decide.
    required_rating: float | None
    bolts: tuple[BoltForces, ...] = ()
    working_tooth_force: float | None = None
    #: The lives by both methods, for each alternative mix of operations.
    lives: tuple[tuple[Life, Life], ...] = ()
    #: What was estimated or not checked, and what else the engineer should know.
    notes: list[str] = field(default_factory=list)
    #: What the verdict does not cover, but nobody who reads it should miss.
    warnings: list[str] = field(default_factory=list)

    @property
    def ring(self) -> Ring:
        """The ring as it was checked, with the settings applied."""
        return self.check.ring

    @cached_property
    def computed_curve(self) -> ComputedCurve | None:
        """The limit curve that the rolling elements give. It is slow, and no verdict needs it."""
        return computed_curve(self.elements.model.geometry) if self.elements else None

    def with_outcomes(self, more: Iterable[Outcome]) -> "RingAnalysis":
        """The same analysis, with more outcomes in its check."""
        return replace(self, check=self.check.with_outcomes(more))

    @property
    def loads(self) -> Loads:
        """All the cases. Every case index counts in these."""
        return self.ring_loads.cases

    @property
    def duties(self) -> list[Operation]:
        """The operations under which the ring was checked."""
        return list(self.ring_loads.collective.operations)

    @property
    def case_names(self) -> Mapping[int, str]:
        """What to call some of the cases, by their index."""
        return self.ring_loads.names

    @property
    def small_swing_share(self) -> float:
        """The share of the travel that is made in swings too small for the life formula."""
        return small_swing_share(self.ring, self.ring_loads.collective)

    @property
    def fs(self) -> float:
        """The factor on static loads that was used."""
        return self.settings.fs_for(self.ring)

    @property
    def equivalent(self) -> float:
        """The equivalent axial load Feq of the worst case, in N."""
        return sum(self.terms)

    @property
    def static_safety(self) -> float | None:
        """ISO 76's s0 = C0a/Feq. It is None without a rating, and infinite without a load."""
        rating = self.static_rating.value
        return rating and (rating / self.equivalent if self.equivalent else math.inf)

    @property
    def safety_against_least(self) -> tuple[float, float] | None:
        """The s0 of the case that governs the comparative method, and the least s0 for that case's load category."""
        outcome = self.check.outcome("comparative")
        if outcome.use is None:
            return None
        least = float(raceway_factor(self.loads[outcome.case], self.settings.min_static_safety))
        return least / outcome.use if outcome.use else math.inf, least

    @property
    def load_density(self) -> float | None:
        """The load on the raceway's projected area, Feq/(Dpw Dw), in Pa. It only serves to compare rings."""
        element = self.ring.element_diameter
        return element and self.equivalent / (self.ring.pitch * element)

    @property
    def elements(self) -> Distribution | None:
        """The rolling elements in their worst case, if they were solved."""
        return None if isinstance(self.worst_elements, Missing) else self.worst_elements.solved

    @cached_property
    def shoulder_angle(self) -> float | None:
        """How far the balls' contacts reach, under the worst case and the peak of each load. None for rollers."""
        if isinstance(elements := self.worst_elements, Missing):
            return None
        loads = self.loads.times(raceway_factor(self.loads, self.fs))
        worst = [part.argmax() for part in (np.abs(loads.axial), loads.radial, loads.moment)]
        cases = np.unique([*worst, elements.case])
        return shoulder_angle(elements.solved.model.geometry, loads[cases])

    @property
    def tooth_treatment(self) -> Treatment | None:
        """The least heat treatment that the teeth need; None if that is not known."""
        return needed_treatment(self.ring, self.ring_loads.collective, self.settings)
