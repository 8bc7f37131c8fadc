"""The chain described once in sympy, and the numpy functions derived from that description.

The coordinates are the three joint angles q, each from the link before, and the rocker's angle on the
arm. The coupler's fixed length ties the rocker's angle to q, so every derivative here is a total one.

The chain moves in one plane. That plane has a place and a heading on the platform, and gravity has a
direction; ``placement`` derives both. With a centred plane on level ground, ``statics`` alone is needed.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import sympy as sp

#: Each moving body's parent, and the point of the parent that it turns on.
JOINTS = {
    "boom": ("platform", "boom_foot"),
    "arm": ("boom", "arm_pivot"),
    "bucket": ("arm", "bucket_pivot"),
    "rocker": ("arm", "rocker_pivot"),
}


@dataclass(frozen=True)
class Layout:
    """Which body each named point is on: all that the derivation needs to know of a machine."""

    points: tuple[tuple[str, str], ...]
    #: The two points of each of the three cylinders.
    cylinders: tuple[tuple[str, str], ...]


class Derivation:
    """Functions of ``(angles, constants)``, where constants are each point's x, y and weight in turn."""

    def __init__(self, layout: Layout) -> None:
        self.body = dict(layout.points)
        self.cylinders = layout.cylinders
        self.angle = {body: sp.Symbol(f"q_{body}") for body in JOINTS}
        self.q = [self.angle[body] for body in ("boom", "arm", "bucket")]
        self.local = {name: sp.Matrix(sp.symbols(f"x_{name} y_{name}")) for name in self.body}
        self.weight = {name: sp.Symbol(f"w_{name}") for name in self.body}
        self.rocker_rates = [sp.S.Zero] * 3
        if "joint" in self.body:
            gap = self.position("joint", "arm") - self.position("coupler_pin", "arm")
            slope = gap.dot(gap.diff(self.angle["rocker"]))
            self.rocker_rates = [-gap.dot(gap.diff(q)) / slope for q in self.q]

    def turned(self, body: str, frame: str) -> Any:
        """The angle of ``body`` in ``frame``, a body that carries it."""
        return sp.S.Zero if body == frame else self.angle[body] + self.turned(JOINTS[body][0], frame)

    def position(self, name: str, frame: str = "platform") -> Any:
        """A point in the frame of a body that carries it. The platform's frame starts at O2."""
        body = self.body[name]
        if body == "coupler":
            return (self.position("joint", frame) + self.position("coupler_pin", frame)) / 2
        if body == frame:
            return self.local[name]
        angle = self.turned(body, frame)
        rotation = sp.Matrix([[sp.cos(angle), -sp.sin(angle)], [sp.sin(angle), sp.cos(angle)]])
        return self.position(JOINTS[body][1], frame) + rotation * self.local[name]

    def gradient(self, value: Any) -> list[Any]:
        """∂value/∂q, with the rocker following."""
        by_rocker = value.diff(self.angle["rocker"])
        return [value.diff(q) + by_rocker * rate for q, rate in zip(self.q, self.rocker_rates, strict=True)]

    def length_gradient(self, anchor: str, driven: str) -> list[Any]:
        """∂c/∂q of one cylinder. In its anchor's frame, the joints that do not move it drop out."""
        span = self.position(driven, self.body[anchor]) - self.local[anchor]
        return [span.dot(rate) / sp.sqrt(span.dot(span)) for rate in self.gradient(span)]

    @cached_property
    def statics(self) -> Callable[..., dict[str, list[Any]]]:
        """A numeric function for the positions and gradients that the principle of virtual work needs."""
        tip, soil = self.position("tip"), self.position("bucket_mass")
        weighted = sum((self.weight[name] * self.position(name) for name in self.body), sp.zeros(2, 1))
        return self._compile(
            {
                "tip": list(tip),
                "tip_x_gradient": self.gradient(tip[0]),
                "tip_y_gradient": self.gradient(tip[1]),
                "length_gradients": [rate for ends in self.cylinders for rate in self.length_gradient(*ends)],
                "energy_gradient": self.gradient(weighted[1]),
                "soil_y_gradient": self.gradient(soil[1]),
                "moments": [weighted[0], soil[0]],
            }
        )

    @cached_property
    def tilted(self) -> Callable[..., dict[str, list[Any]]]:
        """What ``statics`` leaves out: the terms that count once gravity has a part along x or z."""
        soil = self.position("bucket_mass")
        weighted = sum((self.weight[name] * self.position(name) for name in self.body), sp.zeros(2, 1))
        return self._compile(
            {
                "moment_gradient": self.gradient(weighted[0]),
                "soil_x_gradient": self.gradient(soil[0]),
                "heights": [weighted[1], soil[1]],
            }
        )

    @cached_property
    def positions(self) -> Callable[..., dict[str, list[Any]]]:
        """Each point's x and y."""
        return self._compile({name: list(self.position(name)) for name in self.body})

    @cached_property
    def jacobians(self) -> Callable[..., dict[str, list[Any]]]:
        """Each point's ∂x/∂q, then its ∂y/∂q."""
        return self._compile(
            {
                name: [rate for part in self.position(name) for rate in self.gradient(part)]
                for name in self.body
            }
        )

    def _compile(self, groups: Mapping[str, list[Any]]) -> Callable[..., dict[str, list[Any]]]:
        constants = [symbol for name in self.body for symbol in (*self.local[name], self.weight[name])]
        flat = [expression for group in groups.values() for expression in group]
        function = sp.lambdify(
            [*self.angle.values(), *constants], flat, modules=[_numpy_names()], cse=_common, docstring_limit=0
        )

        def evaluate(angles: Any, values: Any) -> dict[str, list[Any]]:
            results = iter(function(*angles, *values))
            return {name: [next(results) for _ in group] for name, group in groups.items()}

        return evaluate


def _common(expressions: list[Any]) -> Any:
    return sp.cse(expressions, order="none")


def _numpy_names() -> dict[str, Any]:
    # Naming the module to lambdify instead would import every part of numpy.

    return {"sin": np.sin, "cos": np.cos, "sqrt": np.sqrt}


@cache
def placement() -> Callable[..., list[Any]]:
    """Where things are in the frame that has its origin on the slew axis and its x along the attachment.

    The function takes the swing angle, the downhill direction and the slope; the swing pin's x and z; and the
    x and z of the platform's centre of mass. It gives what is added to the x of a point in the attachment's
    plane, that plane's z, the x and z of the centre of mass, and the three parts of gravity's unit vector.
    """
    arguments = swing, downhill, slope, pin_x, pin_z, mass_x, mass_z = sp.symbols(
        "swing downhill slope a b c d"
    )
    # A turn about y carries x toward −z: anticlockwise from above.
    from_platform = sp.rot_ccw_axis2(-swing)
    pin = from_platform * sp.Matrix([pin_x, 0, pin_z])
    mass = from_platform * sp.Matrix([mass_x, 0, mass_z])
    gravity = sp.rot_ccw_axis2(downhill - swing) * sp.rot_ccw_axis3(slope) * sp.Matrix([0, -1, 0])
    results = [pin[0] - pin_x, pin[2], mass[0], mass[2], *gravity]
    return sp.lambdify(arguments, results, modules=[_numpy_names()], cse=_common, docstring_limit=0)


@cache
def derive(layout: Layout) -> Derivation:
    """Machines of one layout share a derivation, whatever their sizes."""
    return Derivation(layout)
