"""The load on every pin of the attachment, from the equilibrium of each link in turn, from the bucket inward.

This is plain statics for rigid links and pins without friction. Cylinders and the coupler push only along
their own line, and half their weight acts at each end. So every moment out of the plane passes through the
links' pivots. A pin's load is that of both its sides together, and of all the cylinders side by side.

A vector in the attachment's plane is a complex number x + iy, and z is to the right. Units are m, N and N·m.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from excasim.arrays import Floats, Points
from excasim.cases import Loads
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.chain import Posture
from excasim.units import GRAVITY

#: The pin on which each link turns.
PIVOTS = {"boom": "boom_foot", "arm": "arm_pivot", "bucket": "bucket_pivot", "rocker": "rocker_pivot"}
#: Stands in the place of a pin's name where the slewing ring is meant.
RING = "ring"
_CARRIERS = {"boom": "platform", "arm": "boom", "bucket": "arm", "rocker": "arm"}


class PointLoad(NamedTuple):
    """A force and a moment at a place in the attachment's plane."""

    place: Points
    force: Points
    sideways: Floats
    #: Mx + i My: the moment out of the plane.
    bending: Any = 0j
    #: Mz. A pin of the attachment carries none, since the link turns on it.
    pitching: Any = 0.0

    @property
    def size(self) -> Floats:
        """The size of the force."""
        return np.hypot(np.abs(self.force), self.sideways)

    def reversed(self) -> "PointLoad":
        """The load on the other of the two parts that meet here."""
        return PointLoad(self.place, -self.force, -self.sideways, -self.bending, -self.pitching)


def resultant(loads: Iterable[PointLoad], place: Points) -> PointLoad:
    """The same loads as one force and one moment at ``place``.

    A force of 2 N to the right, 3 m ahead, turns clockwise from above, which is about −y:

    >>> resultant([PointLoad(3 + 0j, 0j, 2.0)], 0j).bending
    -6j
    """
    force: Any = 0
    sideways = bending = pitching = force
    for load in loads:
        lever = load.place - place
        force, sideways = force + load.force, sideways + load.sideways
        bending = bending + load.bending - 1j * lever * load.sideways
        pitching = pitching + load.pitching + (lever.conjugate() * load.force).imag
    return PointLoad(place, force, sideways, bending, pitching)


class FreeBodies:
    """Each link cut free, under the force W = (x, y, z). Arrays have the shape (poses, slew angles, directions)."""

    def __init__(self, posture: Posture, x: Floats, y: Floats, z: Floats) -> None:
        chain = posture.chain
        self.machine = machine = chain.machine
        self.plane = posture.plane
        self._at = {name: place[:, None, None] for name, place in chain.positions(posture.angles).items()}
        self.platform_mass = chain.spots["platform_mass"].mass
        self._gravity = GRAVITY * (
            posture.plane.gravity[..., None, None] if posture.plane else np.array([0, -1, 0])
        )
        #: By link and name, all that acts on the link except its own pivot.
        self.on: dict[str, dict[str, PointLoad]] = {body: {} for body in ("platform", *PIVOTS)}
        #: By name, what each pin puts on the link that carries it.
        self.pins: dict[str, PointLoad] = {}

        self.on["bucket"]["edge"] = PointLoad(self._at["tip"], x + 1j * y, z)
        self.on["bucket"]["soil"] = self._load("bucket_mass", posture.soil_mass[:, None, None])
        for body in PIVOTS if machine.linkage else DRIVES:
            self.on[body]["own_weight"] = self._load(f"{body}_mass", chain.spots[f"{body}_mass"].mass)
        holding, per_x, per_y = (f[..., None, None] for f in (posture.holding, posture.per_x, posture.per_y))
        for drive, cylinder, push in zip(
            DRIVES, machine.drives, holding + per_x * x + per_y * y, strict=True
        ):
            ends = f"{drive}_anchor", f"{drive}_driven"
            names = ("base", "rod_end") if cylinder.ends[0] is cylinder.base else ("rod_end", "base")
            for end, name, force in zip(ends, names, self._strut(*ends, push), strict=True):
                spot = chain.spots[end]
                self._join(f"{drive}_cylinder_{name}", spot.body, self._load(end, spot.mass, force))
        if machine.linkage:
            self._close_linkage(machine.linkage.coupler.mass / 2)
        for body in ("rocker", *reversed(DRIVES)) if machine.linkage else reversed(DRIVES):
            self._join(
                PIVOTS[body], _CARRIERS[body], resultant(self.on[body].values(), self._at[PIVOTS[body]])
            )
        if machine.boom_swing:
            place = machine.boom_swing.pin + 1j * self._at["boom_foot"].imag
            self.pins["swing_pin"] = resultant(self.on["platform"].values(), place)

    @property
    def platform_weight(self) -> PointLoad:
        """The weight of the upper structure without the attachment, as seen in the attachment's plane."""
        weight = self._load("platform_mass", self.platform_mass)
        if self.plane is None:
            return weight
        along = (self.plane.platform_x - self.plane.shift)[:, None, None]
        return weight._replace(place=along + 1j * weight.place.imag)

    @property
    def forward_moment(self) -> Floats:
        """The part of the ring's tilting moment that presses the attachment's side of the ring down."""
        centre: Any = -self.plane.shift[:, None, None] if self.plane else 0j
        return -resultant([*self.on["platform"].values(), self.platform_weight], centre).pitching

    def _load(self, spot: str, mass: float | Floats, force: Any = 0j) -> PointLoad:
        x, y, z = self._gravity
        return PointLoad(self._at[spot], force + mass * (x + 1j * y), mass * z)

    def _strut(self, first: str, second: str, push: Any) -> tuple[Points, Points]:
        """The forces that a straight member which pushes with ``push`` puts on its two ends."""
        span = self._at[second] - self._at[first]
        force = push * span / np.abs(span)
        return -force, force

    def _join(self, name: str, body: str, load: PointLoad) -> None:
        self.pins[name] = self.on[body][name] = load

    def _close_linkage(self, half_mass: float) -> None:
        """The coupler pushes so hard that no moment is left about the rocker's pivot."""
        pivot = self._at["rocker_pivot"]
        others = resultant([*self.on["rocker"].values(), self._load("joint", half_mass)], pivot)
        per_newton = resultant([self._load("joint", 0.0, self._strut("joint", "coupler_pin", 1.0)[0])], pivot)
        on_joint, on_bucket = self._strut("joint", "coupler_pin", -others.pitching / per_newton.pitching)
        self._join("coupler_joint", "rocker", self._load("joint", half_mass, on_joint))
        self._join("coupler_pin", "bucket", self._load("coupler_pin", half_mass, on_bucket))


def pin_names(machine: Machine) -> list[str]:
    """This machine's pins, in the order in which they are reported."""
    names = ["swing_pin"] if machine.boom_swing else []
    names += [PIVOTS[drive] for drive in DRIVES]
    names += [f"{drive}_cylinder_{end}" for drive in DRIVES for end in ("base", "rod_end")]
    return [*names, "rocker_pivot", "coupler_joint", "coupler_pin"] if machine.linkage else names


def pin_measures(machine: Machine) -> list[tuple[str, str]]:
    """The pin loads whose peaks are searched for: each pin's force, and the moment on each pin that carries one."""
    names = pin_names(machine)
    bent = [name for name in names if name in ("swing_pin", *(PIVOTS[drive] for drive in DRIVES))]
    return [*((name, "force") for name in names), *((name, "moment") for name in bent)]


def bending_moment(name: str, load: PointLoad) -> Floats:
    """The moment that bends a pin: about the two axes that are square to it."""
    return np.hypot(load.bending.real, load.pitching) if name == "swing_pin" else np.abs(load.bending)


@dataclass(frozen=True)
class PinLoads(Loads):
    """The loads on the bearing, with those on the pins beside them, so that one search serves both."""

    #: With ``pin_measures`` on the last axis.
    pins: Any = None
    #: As in ``FreeBodies``. Unlike the tilting moment, it has a sign.
    forward_moment: Any = None

    @classmethod
    def beside(cls, loads: Loads, posture: Posture, x: Floats, y: Floats, z: Floats) -> Self:
        """The bearing ``loads`` under W = (x, y, z), together with the pin loads under the same force."""
        bodies = FreeBodies(posture, x, y, z)
        pins, shape = bodies.pins, loads.axial.shape
        values = (
            pins[name].size if kind == "force" else bending_moment(name, pins[name])
            for name, kind in pin_measures(posture.chain.machine)
        )
        return cls(
            **vars(loads),
            pins=np.stack([np.broadcast_to(v, shape) for v in values], axis=-1),
            forward_moment=np.broadcast_to(bodies.forward_moment, shape),
        )

    @classmethod
    def joined(cls, parts: Sequence[Any]) -> Self:
        """The cases of several flat sets of loads, one after the other."""
        return cls(
            **vars(Loads.joined(parts)),
            pins=np.concatenate([part.pins for part in parts]),
            forward_moment=np.concatenate([part.forward_moment for part in parts]),
        )

    def __getitem__(self, index: Any) -> "PinLoads":
        return PinLoads(
            **vars(super().__getitem__(index)),
            pins=self.pins[index],
            forward_moment=self.forward_moment[index],
        )
