"""The loads of a moving machine by d'Alembert's principle, and the digging force behind cylinder forces.

Every mass is a point. A link's own inertia is that of a slender bar: half its mass a radius of gyration
to either side of its centre. The undercarriage stands still. The boom's swing and the ground's tilt are
taken at each sample as it is, without the inertia forces of their own changes.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from excasim.arrays import Floats, Indices, Points
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.chain import Chain
from excasim.mechanics.plane import plane_of
from excasim.units import GRAVITY

_TIME_STEP = 1e-3  # seconds to either side, for the points' velocities and accelerations


@dataclass(frozen=True)
class Motion:
    """Boom, arm, bucket, rocker and slew angle on the first axis; the samples on the second."""

    angles: Floats
    rates: Floats
    accelerations: Floats
    #: The mass in the bucket, or on the hook.
    payload: Floats
    #: The boom's swing, the downhill direction and the slope on the first axis. None for 0, 0 and level ground.
    stance: Floats | None = None

    def __getitem__(self, samples: slice | Indices) -> "Motion":
        parts = (
            values[..., samples] for values in (self.angles, self.rates, self.accelerations, self.payload)
        )
        angles, rates, accelerations, payload = parts
        return Motion(
            angles, rates, accelerations, payload, None if self.stance is None else self.stance[:, samples]
        )


def gyration_radii(machine: Machine) -> dict[str, float]:
    """The radius of gyration of each link and of the platform, in m: the machine file's, or else an estimate.

    A link is estimated as a uniform bar, L/√12. The platform's estimate is 0.6 times the mean distance of
    the supports' corners from the slew axis.
    """
    radii: dict[str, float] = {name: getattr(machine, name).length / math.sqrt(12) for name in DRIVES}
    radii["platform"] = machine.upper_gyration
    return {name: getattr(machine, name).radius_of_gyration or radius for name, radius in radii.items()}


@dataclass(frozen=True)
class _Particle:
    #: The spot that it lies at or beside; which link it turns with; and its offset from the spot.
    spot: str
    link: int
    offset: Points
    place: Points
    #: Weight less mass × acceleration: in the attachment's plane, and sideways.
    force: Points
    sideways: Floats
    #: What is added to the x of its place, and its z.
    shift: Floats | float = 0.0
    side: Floats | float = 0.0


class Dynamics:
    """The weights and inertia forces of a machine over one block of a motion's samples."""

    def __init__(self, chain: Chain, motion: Motion) -> None:
        self.chain, self.motion = chain, motion
        times = np.array([-_TIME_STEP, 0, _TIME_STEP])[:, None, None]
        angles = np.moveaxis(motion.angles + times * motion.rates + times**2 / 2 * motion.accelerations, 1, 0)
        self._places = chain.positions(angles[:4])
        self._turns = np.exp(1j * np.cumsum(angles[:3], axis=0))
        self._plane = None
        if motion.stance is not None or chain.machine.is_spatial:
            stance = np.zeros((3, len(motion.payload))) if motion.stance is None else motion.stance
            self._plane = plane_of(chain.machine, *stance)
        self._particles = list(self._all_particles())

    def _all_particles(self) -> Iterator[_Particle]:
        machine, radii = self.chain.machine, gyration_radii(self.chain.machine)
        for name, spot in self.chain.spots.items():
            if spot.body in DRIVES and name == f"{spot.body}_mass":
                for side in (1, -1):
                    yield self._particle(
                        name, spot.mass / 2, DRIVES.index(spot.body), side * radii[spot.body]
                    )
            elif spot.mass:
                yield self._particle(name, spot.mass)
        yield self._particle("tip" if machine.tool.hangs else "bucket_mass", self.motion.payload)

    def _particle(self, spot: str, mass: float | Floats, link: int = 0, distance: float = 0.0) -> _Particle:
        offset = distance * self._turns[link]
        before, place, after = self._places[spot] + offset
        velocity, acceleration = (
            (after - before) / (2 * _TIME_STEP),
            (after - 2 * place + before) / _TIME_STEP**2,
        )
        spin, spin_up = self.motion.rates[4], self.motion.accelerations[4]
        force = mass * (spin**2 * place.real - acceleration - 1j * GRAVITY)
        sideways = mass * (spin_up * place.real + 2 * spin * velocity.real)  # slewing carries x toward -z
        if self._plane is None:
            return _Particle(spot, link, offset[1], place, force, sideways)
        plane = self._plane
        shift, side = plane.shift, plane.side
        if spot == "platform_mass":
            shift, side = plane.platform_x - place.real, plane.platform_z
        x, y, z = GRAVITY * plane.gravity
        force = force + mass * (spin**2 * shift - spin_up * side + x + 1j * (y + GRAVITY))
        sideways = sideways + mass * (spin_up * shift + spin**2 * side + z)
        return _Particle(spot, link, offset[1], place, force, sideways, shift, side)

    def components(
        self, digging: Points, couple: Floats | float = 0.0, lateral: Floats | float = 0.0
    ) -> Floats:
        """F2x, F2y, F2z, M2x, M2y, M2z in the platform's frame, with Wx + iWy, a couple and Wz at the edge."""
        tip = _Particle(
            "tip", 0, 0 * digging, self._places["tip"][1], digging, np.zeros(digging.shape) + lateral
        )
        if plane := self._plane:
            tip = replace(tip, shift=plane.shift, side=plane.side)
        total = np.zeros((6, len(digging)))
        for particle in (tip, *self._particles):
            place, force, side = particle.place + particle.shift, particle.force, particle.sideways
            total += force.real, force.imag, side, place.imag * side, -place.real * side, _cross(place, force)
            if plane:
                total[3:5] += -particle.side * force.imag, particle.side * force.real
        machine = self.chain.machine
        total[4] -= (
            machine.upper_structure.mass
            * gyration_radii(machine)["platform"] ** 2
            * self.motion.accelerations[4]
        )
        total[5] += couple
        if plane:
            for vector in (total[:3], total[3:]):
                vector[0], vector[2] = plane.on_platform(vector[0], vector[2])
        return total

    def digging_force(self, joint_torques: Floats) -> tuple[Points, Floats]:
        """The force and couple at the cutting edge that balance the cylinders' (∂c/∂q)ᵀ f.

        Three joints give three equations. The couple takes up a force that acts beside the edge, so the
        bearing's load is right even then. It is singular only where boom and arm are in line.
        """
        jacobians, needed = self.chain.jacobians(self.motion.angles[:4]), -joint_torques
        for particle in self._particles:
            rates = jacobians[particle.spot] + 1j * particle.offset * (np.arange(3) <= particle.link)[:, None]
            needed = needed - np.real(np.conj(rates) * particle.force)
        # The moments about O3, O4 and O5 differ by the force times the link between them.
        places = {name: place[1] for name, place in self._places.items()}
        boom, arm = places["arm_pivot"] - places["boom_foot"], places["bucket_pivot"] - places["arm_pivot"]
        force = ((needed[0] - needed[1]) * arm - (needed[1] - needed[2]) * boom) / _cross(boom, arm)
        return force, needed[2] - _cross(places["tip"] - places["bucket_pivot"], force)


def _cross(first: Points, second: Points) -> Floats:
    return first.real * second.imag - first.imag * second.real
