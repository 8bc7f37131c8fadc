"""Grinding and preload of a four-point ring that is made in two halves.

After "Mechanical Testing and Diagnosis" 2012 (II), vol. 4, 62-67. The ball is free to move between its
four contacts, which matters as soon as the inner and outer angles differ.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from excasim.arrays import Floats
from excasim.errors import InputError
from excasim.ring.elements.contact import STRESS_LIMITS
from excasim.ring.elements.equilibrium import Springs, SpringState
from excasim.ring.elements.geometry import require_angle, require_conformity, require_fit
from excasim.ring.elements.hertz import Contact, ball_contact


def grinding_depth(offset: float, shim_angle: float, clearance: Floats | float) -> Floats:
    """The depth to grind off each half of a split ring that just removes its play, in m.

        depth = −LS + √(LS² + LC Jd − Jd²/4), with LS = L sin u and LC = L cos u

    ``offset`` is L = Dw (f − 0.5) and ``clearance`` the diametral Jd, both in m; ``shim_angle`` u is in rad.
    It holds while Jd < 2 LC, where the contact angle reaches 90°. The source is the paper that this module
    names.

    >>> round(float(grinding_depth(0.4e-3, math.radians(45), 0.1e-3)) * 1e3, 4)
    0.0424
    """
    sine, cosine = offset * math.sin(shim_angle), offset * math.cos(shim_angle)
    return np.sqrt(sine**2 + cosine * clearance - clearance**2 / 4) - sine


@dataclass(frozen=True)
class Raceway:
    """The shape of one groove: its radius ÷ the ball's diameter, and its angle in rad."""

    conformity: float
    #: The shim angle: where the ball touches when there is no play.
    angle: float


@dataclass(frozen=True)
class SplitRing:
    """A four-point ring of which one race is made in two halves. All values are in SI.

    ``clearance`` is measured before grinding. ``interference`` is ground off each half beyond what removes
    it.
    """

    pitch: float
    ball_diameter: float
    balls: int
    inner: Raceway
    outer: Raceway
    split: Literal["outer", "inner"] = "outer"
    clearance: float = 0.0
    interference: float = 0.0

    def __post_init__(self) -> None:
        require_fit(self.pitch, self.ball_diameter, self.balls)
        for name, raceway in (("inner", self.inner), ("outer", self.outer)):
            require_conformity(raceway.conformity)
            require_angle(f"{name} angle", raceway.angle)
        if not 0 <= self.clearance < self.most_clearance:
            raise InputError(
                f"clearance {self.clearance * 1e3:g} mm: grinding can remove only 0 to "
                f"{self.most_clearance * 1e3:.3f} mm, where the contact angle reaches 90°; use larger balls"
            )
        if not 0 <= self.interference <= self.most_interference:
            raise InputError(
                f"interference {self.interference * 1e3:g} mm would crush the balls; "
                f"give 0 to {self.most_interference * 1e3:g} mm, usually a few hundredths"
            )

    @property
    def _raceways(self) -> tuple[Raceway, Raceway]:
        """The split one, then the other."""
        return (self.outer, self.inner) if self.split == "outer" else (self.inner, self.outer)

    @property
    def groove_offsets(self) -> Floats:
        """L of the split raceway and of the other: from the ball's centre to the groove's."""
        return self.ball_diameter * np.array([raceway.conformity - 0.5 for raceway in self._raceways])

    @property
    def shim_angle(self) -> float:
        """The contact angle of the split raceway without play, in rad."""
        return self._raceways[0].angle

    @property
    def most_clearance(self) -> float:
        """The largest clearance that the groove's shape allows, in m."""
        return float(2 * self.groove_offsets[0] * math.cos(self.shim_angle))

    @property
    def most_interference(self) -> float:
        """The largest interference that is considered, in m: 2 % of the ball's diameter."""
        return self.ball_diameter / 50

    @property
    def grinding_depth(self) -> float:
        """How much is ground off the split ring to take up its clearance, in m; never negative."""
        return max(0.0, float(grinding_depth(self.groove_offsets[0], self.shim_angle, self.clearance)))

    @property
    def contact_angle(self) -> float:
        """The split ring's contact angle once the play is ground away: atan((LS + depth)/(LC − Jd/2)), in rad."""
        offset, shim = self.groove_offsets[0], self.shim_angle
        return math.atan2(
            offset * math.sin(shim) + self.grinding_depth, offset * math.cos(shim) - self.clearance / 2
        )

    @property
    def angles(self) -> tuple[float, float]:
        """The contact angles of the split raceway and of the other."""
        return self.contact_angle, self._raceways[1].angle

    @cached_property
    def contacts(self) -> list[Contact]:
        """The ball's Hertz contacts: with the split raceway, then with the other."""
        inner = self.split == "inner", self.split != "inner"
        parts = zip(self._raceways, self.angles, inner, strict=True)
        return [ball_contact(self.ball_diameter, self.pitch, race.conformity, a, i) for race, a, i in parts]

    @cached_property
    def springs(self) -> Springs:
        """Unknowns: the ring's axial shift, and the ball's axial and radial ones.

        Springs: the split ring's loaded and relieved contacts, then the other ring's.
        """
        angle, side = np.repeat(self.angles, 2), np.array([1.0, -1, 1, -1])
        split, zero = np.array([1.0, 1, 0, 0]), np.zeros(4)
        return Springs(
            exponent=1.5,
            stiffness=np.repeat([contact.stiffness for contact in self.contacts], 2),
            count=zero + self.balls,
            bend=np.repeat(1 / self.groove_offsets, 2),
            normal=np.array([np.sin(angle), np.cos(angle)]),
            offset=np.array([split * self.interference, zero]),
            motion=np.array([[side * split, side * (1 - 2 * split), zero], [zero, zero, 2 * split - 1]]),
        )

    def under(self, axial: Floats | float) -> tuple[Floats, SpringState]:
        """The ring's axial deflection and the four contacts' state, under each axial load."""
        shift, converged = self.springs.solve(np.outer(np.abs(axial), [1, 0, 0]))
        if not converged.all():
            raise InputError("the ball's equilibrium did not converge; check the geometry and the axial load")
        return shift[:, 0] * np.sign(axial), self.springs.state(shift)

    @property
    def preload(self) -> float:
        """The balls' axial force on one half of the split ring without any load, Z Q sin α, in N."""
        _, state = self.under(0.0)
        return float(self.balls * state.load[0, 0] * state.sine[0, 0])

    def for_preload(self, preload: float) -> "SplitRing":
        """The same ring with the interference that gives this preload."""
        most = replace(self, interference=self.most_interference).preload
        if preload > most:
            raise InputError(f"a preload of {preload / 1e3:g} kN would crush the balls; ask for far less")
        depth = brentq(
            lambda x: replace(self, interference=x).preload - preload, 0, self.most_interference, xtol=1e-15
        )
        return replace(self, interference=depth)


@dataclass(frozen=True)
class PreloadResult:
    """A split ring's preload, ball loads (N), contact stresses (Pa) and friction torque (N·m)."""

    ring: SplitRing
    axial: float
    preload: float
    #: The higher contact load and stress, without load and under it.
    ball_load: float
    stress: float
    loaded_ball_load: float
    loaded_stress: float
    friction_torque: float
    deflection: float
    stiffness: float
    #: The axial load at which the first relieved contact opens.
    preload_lost: float
    #: What to give the two-diagonal model, so that it has the same preload.
    equivalent_clearance: float
    equivalent_angle: float

    @property
    def overstressed(self) -> bool:
        """Whether the contact stress under load exceeds the limit for balls."""
        return self.loaded_stress > STRESS_LIMITS[True]


def solve_preload(ring: SplitRing, axial: float, friction: float) -> PreloadResult:
    """The state of a split ring under its preload alone, and under an ``axial`` load in N.

        Q = k (√(X² + Z²) − L)^1.5    at each of a ball's four contacts, where that is positive

    X and Z are the axial and radial distances from the ball's centre to the groove's, and k is Hertz's
    stiffness. The model is that of the paper that this module names. It holds for rigid rings under a purely
    axial load, which all balls share equally.

    The friction torque is our own estimate: μ Dpw/2 times the sum of the loads on all diagonals without
    external load, with ``friction`` as μ.
    """
    (_, deflection), state = ring.under(np.array([0.0, axial]))
    pressure = np.repeat([contact.pressure for contact in ring.contacts], 2)
    stress, load = (pressure * np.cbrt(state.load)).max(axis=1), state.load.max(axis=1)
    tangent = ring.springs.tangent(state)[1]
    stiffness = tangent[0, 0] - tangent[0, 1:] @ np.linalg.pinv(tangent[1:, 1:]) @ tangent[1:, 0]

    # One straight diagonal with the same approach, along the line between the two groove centres.
    lengths = ring.groove_offsets + state.approach[0, ::2]
    slant = math.atan2(lengths @ state.sine[0, ::2], lengths @ state.cosine[0, ::2])
    centres = ring.groove_offsets.sum()
    angle = math.asin(min(1.0, lengths.sum() * math.sin(slant) / centres))
    return PreloadResult(
        ring=ring,
        axial=axial,
        preload=ring.preload,
        ball_load=float(load[0]),
        stress=float(stress[0]),
        loaded_ball_load=float(load[1]),
        loaded_stress=float(stress[1]),
        friction_torque=float(friction * ring.pitch / 2 * ring.balls * state.load[0].sum() / 2),
        deflection=float(deflection),
        stiffness=float(max(stiffness, 0)),
        preload_lost=_preload_lost(ring),
        equivalent_clearance=round(
            float(2 * (centres * math.cos(angle) - lengths.sum() * math.cos(slant))), 15
        ),
        equivalent_angle=angle,
    )


def _preload_lost(ring: SplitRing) -> float:
    def least_approach(axial: float) -> float:
        return float(ring.under(axial)[1].approach.min())

    if (high := 4 * ring.preload) == 0:
        return 0.0
    for _ in range(20):
        if least_approach(high) < 0:
            return float(brentq(least_approach, 0, high, rtol=1e-9))
        high *= 2
    return math.inf
