"""Plain charts: ring types side by side, a gearbox against overhang, and loads over time."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes

from excasim.arrays import Floats
from excasim.drive.gearbox import STIFFER_ABOVE, GearboxCheck
from excasim.output.figures.canvas import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SERIES, label, literal
from excasim.output.formatting import number, scale_of
from excasim.ring.details import Analysis
from excasim.sizing.slewing import Work

#: Title, the unit's ending, the value, and whether it is an estimate.
COMPARED: Sequence[tuple[str, str, Callable[[Analysis], float | None], Callable[[Analysis], bool]]] = (
    ("Mass, kg", "kg", lambda a: a.ring.mass, lambda a: False),
    ("Feq, kN", "kN", lambda a: a.equivalent, lambda a: False),
    ("Static safety s0", "", lambda a: a.static_safety, lambda a: a.static_rating.results_estimated),
    (
        "Life, million revolutions",
        "",
        lambda a: a.life.revolutions / 1e6 if a.life and a.life.revolutions else None,
        lambda a: a.dynamic_rating.results_estimated,
    ),
    ("Friction torque, kN·m", "kNm", lambda a: a.friction.running if a.friction else None, lambda a: False),
)
_BUCKETS = 1500


def plot_comparison(axes: Sequence[Axes], analyses: Sequence[Analysis]) -> Sequence[Axes]:
    """One axes for each of COMPARED, sharing their y axis."""
    names = [
        f"{a.ring.factors.label}\n{a.ring.designation}{' (fails)' * (a.check.verdict == 'fail')}"
        for a in analyses
    ]
    for ax, (title, unit, value_of, estimated) in zip(axes, COMPARED, strict=True):
        values = [value_of(a) for a in analyses]
        sizes = [value / scale_of(f"_{unit}") if value and math.isfinite(value) else 0 for value in values]
        bars = ax.barh(range(len(analyses)), sizes, color=SERIES[: len(analyses)])
        texts = [
            number(value, unit, 3) + "*" * estimated(a) for value, a in zip(values, analyses, strict=True)
        ]
        ax.bar_label(bars, texts, padding=2, fontsize=8)
        ax.set_xlim(0, 1.45 * max(sizes) or 1)
        ax.set_yticks(range(len(analyses)), [literal(name) for name in names], fontsize=8)
        ax.set_ylim(len(analyses) - 0.4, -0.6)
        label(ax, "", title)
    axes[0].figure.suptitle("Ring types under the same loads (* estimated rating)", fontsize=11)
    return axes


def plot_overhang(axes: Sequence[Axes], here: GearboxCheck, along: Sequence[GearboxCheck]) -> Sequence[Axes]:
    """Permissible force, then life, of the same unit and load at other overhangs."""
    overhang, x = [check.mounting.overhang * 1e3 for check in along], here.mounting.overhang * 1e3
    force, life = axes
    if here.permissible_radial:
        allowed = np.array([check.permissible_radial for check in along], dtype=float) / 1e3
        force.plot(overhang, allowed, color=BLUE, label="permissible")
        force.plot(overhang, STIFFER_ABOVE * allowed, ":", color=BLUE, label=f"{STIFFER_ABOVE:.0%} of it")
    else:
        force.plot(
            overhang,
            [check.required_radial / 1e3 for check in along],
            color=BLUE,
            label="catalogue figure needed",
        )
    force.plot(x, here.radial / 1e3, "o", color=RED, label="this load", clip_on=False)
    force.set_ylim(bottom=0)
    force.legend(fontsize=8)
    if here.life is not None and math.isfinite(here.life):
        life.semilogy(overhang, np.array([check.life for check in along], dtype=float) / 3600, color=BLUE)
        life.plot(x, here.life / 3600, "o", color=RED)
    else:
        life.text(
            0.5,
            0.5,
            "not checked" if here.life is None else "no limit",
            ha="center",
            transform=life.transAxes,
        )
    label(force, f"{here.gearbox.designation}: radial force", "Overhang, mm", "Radial force, kN")
    label(life, "Output bearing's life", "Overhang, mm", "L10, h")
    return axes


def _extremes(time: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Of a long series, the lowest and highest value in each short stretch: the same picture, and quick."""
    if len(time) <= 2 * _BUCKETS:
        return time, values
    starts = np.linspace(0, len(time), _BUCKETS, endpoint=False).astype(int)
    return np.repeat(time[starts], 2), np.c_[
        np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)
    ].ravel()


def plot_history(axes: Sequence[Axes], work: Work) -> Sequence[Axes]:
    """Three axes that share time: moment, forces, slewing."""
    history, loads = work.history, work.history.loads
    panels = (
        ("kN·m", [("tilting moment", loads.moment, BLUE)]),
        (
            "kN",
            [
                ("axial", loads.axial, GREEN),
                ("radial", loads.radial, ORANGE),
                ("digging force", np.abs(history.digging), RED),
            ],
        ),
        ("kN·m, kW", [("slew torque", work.torque, PURPLE), ("drive power", work.power, INK)]),
    )
    for ax, (unit, series) in zip(axes, panels, strict=True):
        for name, values, colour in series:
            ax.plot(*_extremes(history.time, values / 1e3), color=colour, lw=1.2, label=name)
        for name, start in history.phases:
            ax.axvline(start, color=GREY, lw=0.6)
            if ax is axes[0] and len(history.phases) <= 12:
                ax.text(start, 0.97, f" {name}", va="top", fontsize=8, transform=ax.get_xaxis_transform())
        ax.margins(x=0, y=0.15)
        ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), fontsize=8, frameon=False)
        label(
            ax,
            f"{work.machine.name}: {history.name}" if ax is axes[0] else "",
            "Time, s" if ax is axes[-1] else "",
            unit,
        )
    return axes
