"""Boxes that make a model look like its machine. They have no mass, and their sizes are only for the eye."""

import cmath
from itertools import pairwise
from typing import NamedTuple

from excasim.exchange.bodies import Vector, carrier_of
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES, Pin

COLOURS = {"paint": (0.95, 0.68, 0.1, 1), "dark": (0.22, 0.23, 0.25, 1), "steel": (0.75, 0.78, 0.82, 1)}


class Box(NamedTuple):
    """A box on a body, with its whole edge lengths. ``pitch`` turns it about y."""

    body: str
    centre: Vector
    size: Vector
    pitch: float
    colour: str


def _beams(
    body: str, points: list[complex], width: float, depth: float, colour: str = "paint", left: float = 0.0
) -> list[Box]:
    """A box from each point of the side view to the next."""
    spans = [((start + end) / 2, end - start) for start, end in pairwise(points) if start != end]
    return [
        Box(body, (middle.real, left, middle.imag), (abs(span), width, depth), -cmath.phase(span), colour)
        for middle, span in spans
    ]


def boxes_of(machine: Machine) -> list[Box]:
    """The boxes of every body."""
    return _base(machine) + _attachment(machine)


def _base(machine: Machine) -> list[Box]:
    under = machine.undercarriage
    high, wide = under.bearing_height, under.width
    half = (under.track_length or 0) / 2
    runs = [(x - 0.4 * high, x + 0.4 * high, left) for x, left in under.supports or ()]
    runs = runs or [(-half, half, left) for left in (wide / 2, -wide / 2)]
    rear, front = min(run[0] for run in runs), max(run[1] for run in runs)
    boxes = _beams("undercarriage", [0.7 * x + 0.55j * high for x in (rear, front)], wide, 0.4 * high, "dark")
    boxes += _beams("undercarriage", [0.7j * high, 1j * high], 0.5 * wide, 0.5 * wide, "steel")
    for *ends, left in runs:
        points = [x + 0.4j * high for x in ends]
        boxes += _beams("undercarriage", points, under.shoe_width or wide / 4, 0.8 * high, "dark", left)
    for x, left in under.lowered:
        boxes += _beams("undercarriage", [x, x + 0.6j * high], 0.3 * high, 0.3 * high, "steel", left)

    tail = min(1.6 * machine.upper_structure.centre_of_mass[0], -0.6 * wide)
    nose = max(machine.platform.foot.real, 0.4 * wide)
    boxes += _beams("platform", [x + 0.1j * high for x in (tail, nose)], 1.1 * wide, 0.2 * high)
    boxes += _beams("platform", [x + 0.7j * high for x in (tail, -0.2 * wide)], 1.1 * wide, high)
    cab = [x * wide + 1.1j * high for x in (-0.2, 0.4)]
    return boxes + _beams("platform", cab, 0.35 * wide, 1.8 * high, "steel", 0.375 * wide)


def _attachment(machine: Machine) -> list[Box]:
    boom, arm, bucket = machine.boom, machine.arm, machine.bucket
    thick = 0.065 * boom.length
    knee = complex(0.42 * boom.length, 1.4 * boom.centre_of_mass[1])
    boxes = _beams("boom", [0, knee, boom.length], thick, 1.2 * thick)
    boxes += _beams("arm", [0, arm.length], 0.8 * thick, thick)
    if machine.tool.kind == "bucket":
        back = 1j * bucket.length * (0.5 if bucket.centre_of_mass[1] >= 0 else -0.5)
        shell = [0, 0.1 * bucket.length + 0.8 * back, 0.5 * bucket.length + back, bucket.length]
        boxes += _beams("bucket", shell, 0.75 * bucket.length, 0.2 * thick, "dark")
    else:
        boxes += _beams("bucket", [0, bucket.length], thick, thick, "dark")
    if machine.boom_swing:
        foot = complex(*carrier_of(machine, Pin(platform=machine.platform.boom_foot[:2]))[1][::2])
        boxes += _beams("swing_post", [0, foot], 1.3 * thick, thick, "dark")
    for name, link in machine.linkage or ():
        boxes += _beams(name, [0, link.length], thick, 0.25 * thick, "dark")
    for drive, cylinder in zip(DRIVES, machine.drives, strict=True):
        bore, rod, length = 1.3 * cylinder.bore, cylinder.rod, 0.85 * cylinder.retracted
        for left in (0.0,) if cylinder.count == 1 else ((thick + bore) / 2, -(thick + bore) / 2):
            boxes += _beams(f"{drive}_barrel", [0, length], bore, bore, "dark", left)
            boxes += _beams(f"{drive}_rod", [-length, 0], rod, rod, "steel", left)
        for pin in (cylinder.base, cylinder.rod_end):  # a bracket from the link to each pin
            if isinstance(pin, Pin) and pin.body != "platform":
                root = {"boom": knee, "arm": min(max(pin.point[0], 0), arm.length), "bucket": 0}[pin.body]
                boxes += _beams(pin.body, [root, complex(*pin.point)], 0.7 * thick, 0.7 * thick)
    if machine.linkage:
        boxes += _beams("bucket", [0, complex(*machine.linkage.coupler.pin)], thick, 0.5 * thick, "dark")
    return boxes
