"""Figures that no ring of its size has, and loads that cannot be meant for it. Each is probably in another unit."""

from collections.abc import Iterator, Sequence

import numpy as np

from excasim.cases import Loads
from excasim.ring.bolt_room import circle_of, most_bolts
from excasim.ring.model import Ring
from excasim.ring.strength.bolts import SIDES
from excasim.ring.strength.ratings import dynamic_rating, static_rating

#: A stated rating is in doubt from this many times its estimate. The bundled ones reach 1.4 times theirs.
_TOO_HIGH = 3.0
#: Without an element diameter, the estimate takes one of this share of the pitch diameter, which few rings exceed.
_LARGE_ELEMENT = 1 / 20
#: The most tooth force ÷ module², in Pa: a face of 15 modules, at twice the strength of FBJ's hardened teeth.
_STRONGEST_TOOTH = 15 * 350e6
_RATINGS = ("static_rating", "dynamic_rating", "radial_static_rating", "radial_dynamic_rating")


def implausible_figures(ring: Ring) -> Iterator[str]:
    """Each stated force that is several times what a ring of this size can bear, and figures that contradict."""
    element = ring.element_diameter or _LARGE_ELEMENT * ring.pitch
    bare = ring.model_copy(update=dict.fromkeys(_RATINGS) | {"element_diameter": element})
    static, curves = static_rating(bare).value, ring.curves
    usual = {
        "static rating": (static_rating(ring).value, static),
        "dynamic rating": (dynamic_rating(ring).value, dynamic_rating(bare).value),
        "friction grip": (ring.friction_grip, static),
    }
    for name, points in (
        ("raceway's curve", curves and curves.raceway),
        ("bolt curve", curves and curves.bolts),
    ):
        if points:
            usual[name] = max(max(force, 4.4 * moment / ring.pitch) for force, moment in points), static
    for name, (stated, estimate) in usual.items():
        if stated and estimate and stated > _TOO_HIGH * estimate:
            yield f"its {name} is {stated / estimate:.3g} times what is usual for its size"
    module = ring.module or ring.pitch / 40
    if (force := max(ring.tooth_force_max or 0, ring.tooth_force_normal or 0)) > _STRONGEST_TOOTH * module**2:
        yield f"its tooth force of {force / 1e3:.4g} kN is far more than teeth of its module can carry"
    if ring.tooth_force_max and (ring.tooth_force_normal or 0) > ring.tooth_force_max:
        yield "its normal tooth force is above its largest"
    if ring.module and ring.face_width and ring.face_width > 40 * ring.module:
        yield f"its teeth are {ring.face_width / ring.module:.0f} modules wide"


def crowded_bolts(ring: Ring, listed: Sequence[Ring]) -> Iterator[str]:
    """Each circle whose bolts are under the closest spacing, unless one of the ``listed`` rings is made with it."""
    for side in SIDES:
        if not (circle := circle_of(ring, side)):
            continue
        diameter, count, bolt = circle
        most = most_bolts(ring, diameter, bolt)
        made = (circle_of(other, side) for other in listed)
        if count > most and not any(other and np.allclose(other, circle) for other in made):
            spacing = np.pi * diameter / count / bolt
            yield f"its {count} {side} bolts are {spacing:.2f} bolt diameters apart, and the closest spacing allows {most}"


def negligible_loads(ring: Ring, loads: Loads, drive_torque: float | None) -> Iterator[str]:
    """Each load that is given, but is about a thousand times too small beside the others."""
    axial, moment = float(abs(loads.axial).max()), 4.4 * float(loads.moment.max()) / ring.pitch
    torque = 4.4 * max(float(loads.torque.max()), drive_torque or 0) / ring.pitch
    for name, own, least in (
        ("moment", moment, 0.02 * axial),
        ("axial force", axial, 0.002 * moment),
        ("slew torque", torque, 0.001 * moment),
    ):
        if 0 < own < least:
            yield f"the {name} is negligible compared with the other loads"
