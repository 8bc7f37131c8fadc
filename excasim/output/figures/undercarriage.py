"""The undercarriage from the side, and the whole machine from above."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyBboxPatch, Wedge

from excasim.arrays import Points
from excasim.machine.model import Machine
from excasim.mechanics.pose import Pose
from excasim.output.figures.canvas import BLUE, GREEN, GREY, INK, RED, label

STEEL, PAINT = "#555555", "#F2C14E"


def _points(pairs: tuple[tuple[float, float], ...] | None) -> Points:
    return np.array([complex(*pair) for pair in pairs or ()])


def _box(rear: float, front: float, right: float, left: float) -> Points:
    return np.array([complex(front, left), complex(rear, left), complex(rear, right), complex(front, right)])


def track_outlines(machine: Machine) -> list[Points]:
    """Each track's outline from above, as forward + i left."""
    under = machine.undercarriage
    length, gauge = (under.track_length or 0) / 2, (under.track_gauge or 0) / 2
    shoe = (under.shoe_width or 0.25 * under.width) / 2
    return (
        []
        if under.supports
        else [_box(-length, length, side - shoe, side + shoe) for side in (gauge, -gauge)]
    )


def house_outline(machine: Machine) -> Points:
    """A sketch of the upper structure's outline from above, as forward + i left."""
    under, platform = machine.undercarriage, machine.upper_structure
    rear = min(1.7 * platform.centre_of_mass[0], -under.bearing_height)
    return _box(rear, max(platform.foot.real, 0.3 * under.width), -0.5 * under.width, 0.5 * under.width)


def blade_ends(machine: Machine) -> Points:
    """The two ends of the blade from above, if there is one."""
    blade = machine.undercarriage.blade
    return np.array([blade.reach + 0.5j * side * blade.width for side in (1, -1)] if blade else [])


def draw_undercarriage(ax: Axes, machine: Machine, heading: float) -> None:
    """Tracks or wheels, with outriggers and blade, seen across an attachment that points ``heading`` to their left."""
    under, turn = machine.undercarriage, np.exp(-1j * heading)
    height = under.bearing_height
    if under.supports:
        wheels, radius = (_points(under.supports) * turn).real, 0.4 * height
        rear, front = wheels.min(), wheels.max()
        chassis = _box(rear, front, 0.5 * height, 0.85 * height)
        ax.fill(chassis.real, chassis.imag, color=STEEL, zorder=1.8)
        for x in wheels:
            ax.add_patch(Circle((x, radius), radius, fc=INK, zorder=2))
            ax.add_patch(Circle((x, radius), 0.5 * radius, fc="#B5B5B5", zorder=2))
    else:
        half = _box(
            *np.multiply([-0.5, 0.5], under.track_length or 0), *np.multiply([-0.5, 0.5], under.width)
        )
        rear, front, radius = (half * turn).real.min(), (half * turn).real.max(), 0.3 * height
        style = f"round,pad={radius}"
        ax.add_patch(
            FancyBboxPatch((rear, radius), front - rear, 0.2 * height, boxstyle=style, color=STEEL, zorder=2)
        )
    for x in (_points(under.outriggers) * turn).real:
        ax.plot(
            [np.clip(x, rear, front), x, x], [0.7 * height, 0.45 * height, 0], color=GREY, lw=3, zorder=1.9
        )
    if under.blade:
        ends, bottom = (
            (blade_ends(machine) * turn).real,
            0.0 if under.blade.position == "down" else 0.3 * height,
        )
        plate = _box(ends.min() - 0.04 * height, ends.max() + 0.04 * height, bottom, bottom + 0.5 * height)
        ax.fill(plate.real, plate.imag, fc=GREY, ec=INK, lw=0.5, zorder=1.9)
        ax.plot(
            [np.clip(ends.mean(), rear, front), ends.mean()],
            [0.5 * height, bottom + 0.2 * height],
            color=GREY,
            lw=3,
            zorder=1.7,
        )


def plot_plan(ax: Axes, machine: Machine, pose: Pose, any_downhill: bool = False) -> Axes:
    """The machine from above, with the platform facing right: supports, swing, offsets, the force and downhill."""
    under, platform, turn = machine.undercarriage, machine.upper_structure, np.exp(-1j * pose.slew)
    for track in track_outlines(machine):
        ax.fill((track * turn).real, (track * turn).imag, color=STEEL)
    for points, style in (
        (_points(under.supports), "s"),
        (_points(under.outriggers), "o"),
        (blade_ends(machine), "-"),
    ):
        ax.plot((points * turn).real, (points * turn).imag, style, color=STEEL, lw=2.5, ms=5)
    lines = np.array([*under.outline, under.outline[0]]) * turn
    ax.plot(lines.real, lines.imag, "--", color=GREEN, lw=1, zorder=4)

    house = house_outline(machine)
    ax.fill(house.real, house.imag, fc=PAINT, ec=INK, lw=0.6, alpha=0.85, zorder=2)
    pin = complex(machine.boom_swing.pin if machine.boom_swing else 0, -platform.foot_side)
    heading, tip = np.exp(1j * pose.swing), complex(pose.tip[0], -pose.tip[2])
    joints = np.array(
        [pin + (pose.joints[name][0] - pin.real) * heading for name in ("O3", "O4", "O5", "Ow")]
    )
    if swing := machine.boom_swing:
        stops = -math.degrees(swing.right), math.degrees(swing.left)
        ax.add_patch(
            Wedge((pin.real, pin.imag), abs(tip - pin), *stops, fc="#E8F1F8", ec=GREY, lw=0.5, zorder=0)
        )
        ax.plot([0, pin.real], [pin.imag, pin.imag], color=INK, lw=2, zorder=3)
    ax.plot(joints.real, joints.imag, "-o", color=INK, lw=2.5, ms=3, mfc="white", zorder=5)
    ax.plot(
        [platform.centre_of_mass[0]], [-platform.centre_side], "P", color=RED, mec="white", ms=6, zorder=6
    )
    ax.plot([0], [0], "o", color=RED, ms=4, zorder=6)

    size = 0.35 * machine.boom.length
    force = heading * complex(pose.resistance * math.cos(pose.direction or 0), -pose.lateral)
    if abs(force) > 0.02 * pose.whole_force:
        _arrow(ax, tip, size * force / abs(force), RED, "W")
    if pose.slope and not any_downhill:
        _arrow(ax, 0j, (1.2 * under.width) * np.exp(1j * pose.downhill), BLUE, "downhill")
    ax.set_aspect("equal", adjustable="datalim")
    slope = f", on a slope of {math.degrees(pose.slope):.3g}°" if pose.slope else ""
    return label(ax, f"From above{slope}\ndashed: the tipping lines", "Forward, m", "To the left, m")


def _arrow(ax: Axes, start: complex, vector: complex, colour: str, name: str) -> None:
    end, beyond = start + vector, start + 1.25 * vector
    style = {"arrowstyle": "-|>", "color": colour, "lw": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops=style, zorder=7)
    ax.text(beyond.real, beyond.imag, name, color=colour, fontsize=7, ha="center", va="center", zorder=7)
    ax.update_datalim([((start + 1.5 * vector).real, (start + 1.5 * vector).imag)])
