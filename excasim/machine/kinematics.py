"""Positions in closed form: from cylinder lengths to joint angles, and back.

Points are complex numbers measured from O2, and a link's turn is a complex number of size 1.
Arrays of three lengths or angles have the drive on their first axis.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from excasim.arrays import Floats, Points
from excasim.machine.schema import DRIVES, Design, Pin


@dataclass(frozen=True)
class Assembly:
    """The links' pivots and turns, and how far each triangle is from flat."""

    pivots: dict[str, Points]
    turns: dict[str, Points]
    #: Per drive, the sine of its worst angle; not positive (or NaN) where it cannot assemble or is dead.
    openings: dict[str, Floats]

    def place(self, body: str, point: tuple[float, float]) -> Points:
        """Where a point given in a body's own frame lies in each pose, as x + iy in m."""
        return self.pivots[body] + self.turns[body] * complex(*point)

    @property
    def angles(self) -> Floats:
        """Boom, arm, bucket and rocker, each from the body that carries it."""
        turns = self.turns
        pairs = ("boom", "platform"), ("arm", "boom"), ("bucket", "arm"), ("rocker", "arm")
        return np.angle([turns.get(body, turns["arm"]) * np.conj(turns[parent]) for body, parent in pairs])


def _close(pivot: Any, anchor: Any, pin: complex, length: Any, sense: int) -> tuple[Points, Floats]:
    """Turn a link about ``pivot`` until its ``pin`` is ``length`` from ``anchor``, by the law of cosines.

    Returns the link's turn, and the sine of the triangle's angle at the pivot, which is 0 at a dead point.
    With ``sense`` 1 a longer length turns the link anticlockwise.
    """
    span = anchor - pivot
    scale = np.abs(span) * abs(pin)
    cosine = (np.abs(span) ** 2 + abs(pin) ** 2 - length**2) / (2 * scale)
    sine = np.sqrt(1 - cosine**2)
    return span * pin.conjugate() / scale * (cosine + 1j * sense * sine), sine


def _sense(machine: Design, drive: str) -> int:
    if drive == "boom":
        return machine.boom_sense
    return 1 if machine.attachment == "shovel" else -1


def _start(machine: Design, shape: tuple[int, ...]) -> Assembly:
    foot = np.full(shape, machine.platform.foot)
    return Assembly({"platform": 0 * foot, "boom": foot}, {"platform": np.ones_like(foot)}, {})


def _set_turn(machine: Design, assembly: Assembly, drive: str, turn: Points) -> None:
    """Fix a link, and with it the pivots that it carries."""
    assembly.turns[drive] = turn
    following = {"boom": "arm", "arm": "bucket", "bucket": "tip"}[drive]
    assembly.pivots[following] = assembly.pivots[drive] + getattr(machine, drive).length * turn
    if drive == "arm" and machine.linkage:
        assembly.pivots["rocker"] = assembly.place("arm", machine.linkage.rocker.pivot)


@np.errstate(invalid="ignore", divide="ignore")
def assemble(machine: Design, lengths: Floats) -> Assembly:
    """The chain at these cylinder lengths; NaN from the first drive that cannot close."""
    assembly = _start(machine, lengths.shape[1:])
    for drive, cylinder, length in zip(DRIVES, machine.drives, lengths, strict=True):
        base, driven = cylinder.ends
        anchor, sense = assembly.place(base.body, base.point), _sense(machine, drive)
        if isinstance(driven, Pin):
            turn, opening = _close(assembly.pivots[drive], anchor, complex(*driven.point), length, sense)
        else:
            turn, opening = _close_linkage(machine, assembly, anchor, length, sense)
        assembly.openings[drive] = opening
        _set_turn(machine, assembly, drive, turn)
    return assembly


def _close_linkage(
    machine: Design, assembly: Assembly, anchor: Points, length: Floats, sense: int
) -> tuple[Points, Floats]:
    assert machine.linkage
    rocker, coupler = machine.linkage.rocker, machine.linkage.coupler
    pivot, pin = assembly.pivots["bucket"], complex(*coupler.pin)
    swing, first = _close(assembly.pivots["rocker"], anchor, complex(rocker.length), length, sense)
    assembly.turns["rocker"] = swing
    joint = assembly.place("rocker", (rocker.length, 0.0))
    # The bucket turns with the rocker only in the assembly of the same sense...
    turn, second = _close(pivot, joint, pin, coupler.length, sense)
    # ...and only until rocker and coupler fall into line.
    third = sense * np.imag(np.conj(swing) * (pivot + turn * pin - joint)) / coupler.length
    return turn, np.minimum(first, np.minimum(second, third))


@np.errstate(invalid="ignore", divide="ignore")
def lengths_at(machine: Design, angles: Floats) -> Floats:
    """The cylinder lengths at three joint angles; NaN where the machine cannot assemble that way."""
    assembly = _start(machine, angles.shape[1:])
    for drive, turn in zip(DRIVES, np.exp(1j * np.cumsum(angles, axis=0)), strict=True):
        _set_turn(machine, assembly, drive, turn)
    spans = []
    for cylinder in machine.drives:
        base, driven = cylinder.ends
        if isinstance(driven, Pin):
            end = assembly.place(driven.body, driven.point)
        else:
            assert machine.linkage
            rocker, coupler = machine.linkage.rocker, machine.linkage.coupler
            pivot, pin = assembly.pivots["rocker"], assembly.place("bucket", coupler.pin)
            swing, _ = _close(pivot, pin, complex(rocker.length), coupler.length, -_sense(machine, "bucket"))
            end = pivot + rocker.length * swing
        spans.append(end - assembly.place(base.body, base.point))
    lengths = np.abs(spans)
    # Past a dead point the same length belongs to another angle.
    same = np.abs(np.sin((assemble(machine, lengths).angles[:3] - angles) / 2)) < 1e-6
    return np.where(same, lengths, np.nan)


@np.errstate(invalid="ignore", divide="ignore")
def reach_angles(machine: Design, pivot: Points) -> Floats:
    """Boom and arm angles that put the bucket's pivot here, with the arm below the boom's line."""
    foot, boom = machine.platform.foot, machine.boom.length
    turn, _ = _close(foot, pivot, complex(boom), machine.arm.length, 1)
    return np.angle([turn, (pivot - foot - boom * turn) * np.conj(turn)])


def stroke_ends(machine: Design) -> Floats:
    """The three retracted lengths, then the three extended ones."""
    return np.array([(cylinder.retracted, cylinder.extended) for cylinder in machine.drives]).T


def stroke_lengths(machine: Design, fractions: Floats) -> Floats:
    """Cylinder lengths from fractions of the strokes: 0 retracted, 1 extended."""
    low, high = stroke_ends(machine).reshape(2, 3, *[1] * (fractions.ndim - 1))
    return low * (1 - fractions) + high * fractions


def stroke_fractions(machine: Design, lengths: Floats) -> Floats:
    """The inverse of ``stroke_lengths``."""
    low, high = stroke_ends(machine).reshape(2, 3, *[1] * (lengths.ndim - 1))
    return (lengths - low) / (high - low)


def boom_fraction(machine: Design, raised: Any) -> Any:
    """The fraction of the boom cylinder's stroke, from how far the boom is ``raised``: 0 lowest, 1 highest."""
    return raised if machine.boom_sense > 0 else 1 - raised


def stroke_grid(*counts: int) -> Floats:
    """Evenly spaced fractions of the three strokes, ends included: shape (3, *counts)."""
    return np.array(np.meshgrid(*(np.linspace(0, 1, count) for count in counts), indexing="ij"))


def edge_poses(machine: Design, lengths: Floats) -> Floats:
    """Reach, height and bucket angle at cylinder lengths."""
    assembly = assemble(machine, lengths)
    tip = assembly.pivots["tip"] + 1j * machine.undercarriage.bearing_height
    return np.array([tip.real, tip.imag, np.angle(assembly.turns["bucket"])])


def lengths_reaching(machine: Design, poses: Floats) -> Floats:
    """The inverse of ``edge_poses``, whatever the strokes allow; NaN where the links cannot get there."""
    reach, height, angle = poses
    pivot = (
        reach
        + 1j * (height - machine.undercarriage.bearing_height)
        - machine.bucket.length * np.exp(1j * angle)
    )
    boom, arm = reach_angles(machine, pivot)
    return lengths_at(machine, np.array([boom, arm, angle - boom - arm]))


def lengths_for_edge(machine: Design, poses: Floats) -> Floats:
    """The inverse of ``edge_poses``. Raises ValueError at the first pose that is out of reach."""
    (reach, height, angle), lengths = poses, lengths_reaching(machine, poses)
    outside = ~(np.abs(stroke_fractions(machine, lengths) - 0.5) <= 0.5 + 1e-3)
    if outside.any():
        sample = outside.any(axis=0).argmax()
        raise ValueError(
            f"'{machine.name}' cannot bring its edge to reach {reach[sample] * 1e3:.0f} mm, height "
            f"{height[sample] * 1e3:.0f} mm with the bucket at {math.degrees(angle[sample]):.0f}°: the "
            f"{DRIVES[outside[:, sample].argmax()]} cylinder runs out of stroke; move the point or turn the bucket"
        )
    return lengths


def mixed_lengths(
    machine: Design, values: Floats, is_angle: Sequence[bool], absolute: Sequence[bool] = ()
) -> Floats:
    """The cylinder lengths where each drive is given by its length or by its joint's angle. NaN where none fits.

    An angle is measured from the link before, or from the platform's x axis where ``absolute`` says so.
    """
    if not any(is_angle):
        return values
    lengths, angles = stroke_lengths(machine, np.full(values.shape, 0.5)), np.zeros_like(values)
    for index, value in enumerate(values):
        if is_angle[index]:
            angles[index] = value - (angles[:index].sum(axis=0) if absolute and absolute[index] else 0)
            if not all(is_angle):
                lengths[index] = lengths_at(machine, angles)[index]
        else:
            lengths[index] = value
            angles[index] = assemble(machine, lengths).angles[index]
    return lengths_at(machine, angles) if all(is_angle) else lengths
