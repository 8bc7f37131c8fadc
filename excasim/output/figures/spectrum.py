"""Load cases in the Fe-Me plane, under limit curves."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from scipy.spatial import ConvexHull

from excasim.arrays import Floats
from excasim.cases import LEVELS, Loads
from excasim.mechanics.limits import LIMITS
from excasim.mechanics.statics import Cases
from excasim.output.figures.canvas import BLUE, GREEN, GREY, INK, ORANGE, PURPLE, RED, SKY, YELLOW, label
from excasim.output.formatting import amount
from excasim.output.views.criteria import label_of
from excasim.ring.check import RingCheck
from excasim.ring.levels import bolt_factor, raceway_factor
from excasim.ring.model import Ring
from excasim.ring.raceway import has_makers_curve, plotted_point, raceway_curve

_COLOURS = dict.fromkeys(LIMITS, GREY) | {
    "boom": BLUE,
    "arm": ORANGE,
    "bucket": GREEN,
    "tipping": PURPLE,
    "sliding": SKY,
    "own_weight": INK,
    "soil": "#7A5C3E",
    "tool": YELLOW,
    "turning": "#332288",
    "rated_force": "#999933",
}
_CELLS = 170
AXES = "Equivalent force Fe, kN", "Equivalent moment Me, kN·m"


def _thinned(blocks: Iterable[Cases], ring: Ring, fs: float, cell: Floats) -> Floats:
    """Fe, Me and limit of one case in each cell of the picture, however many cases there are."""
    kept = np.empty((3, 0))
    for cases in blocks:
        points = np.hstack([kept, np.reshape([*plotted_point(ring, fs, cases.loads), cases.limit], (3, -1))])
        column, row = (points[:2] / cell[:, None]).astype(int)
        owner = np.full((column.max() + 1, row.max() + 1), -1)
        owner[column, row] = np.arange(len(row))
        kept = points[:, owner[owner >= 0]]
    return kept


def draw_curve(ax: Axes, ring: Ring, text: str, color: str, style: str = "-", width: float = 2) -> float:
    """The raceway's curve, if it has one. Returns its highest moment."""
    curve = raceway_curve(ring)
    if curve is None:
        return 0.0
    ax.plot(
        curve.force / 1e3,
        curve.moment / 1e3,
        style,
        color=color,
        lw=width,
        label=text + " (estimated line)" * (not has_makers_curve(ring)),
    )
    return float(curve.moment.max())


def _curve_text(check: RingCheck) -> str:
    failure = (
        f", fails: {label_of(check.governing.name).split(',')[0]}"
        if check.governing and check.verdict == "fail"
        else ""
    )
    return check.ring.title + f", {amount(check.ring.mass, 'kg')}" * bool(check.ring.mass) + failure


def plot_spectrum(
    ax: Axes,
    blocks: Iterable[Cases],
    rings: Sequence[RingCheck],
    fs: float,
    known: tuple[Floats, Floats],
    title: str,
    envelope: str,
) -> Axes:
    """The cases of ``blocks`` by their limit, under the curves of ``rings``; the first is the chosen one.

    ``known`` holds Fe and Me of the cases that the selection rests on; their outline is the ``envelope``.
    """
    ring, extent = rings[0].ring, np.max(known, axis=1) + 1
    force, moment, limit = _thinned(blocks, ring, fs, extent / _CELLS)
    for code, name in enumerate(LIMITS):
        if (mine := limit == code).any():
            style: dict[str, Any] = {"color": _COLOURS[name], "ms": 1.6, "mew": 0, "rasterized": True}
            ax.plot(
                force[mine] / 1e3, moment[mine] / 1e3, "s", label=f"limit: {name.replace('_', ' ')}", **style
            )

    points = np.column_stack(known)
    corners = np.vstack([points, [[0, 0], [points[:, 0].max() + 1, 0], [0, 1]]])
    hull = ConvexHull(corners / extent).vertices
    outline = corners[np.roll(hull, -int(np.argmax(hull == len(points) + 1)))]
    outline = np.vstack([[points[:, 0].max(), 0], outline[(outline > 1).all(axis=1)]]) / 1e3
    ax.plot(*outline.T, color=RED, lw=1.4, label=envelope)
    if curve := raceway_curve(ring):
        worst = points[curve.use(*known).argmax()] / 1e3
        ax.plot(*worst, "*", color=RED, ms=12, mec="white", zorder=5, label="worst case for the raceway")

    tops = [draw_curve(ax, ring, _curve_text(rings[0]), INK)]
    for check, dashes in zip(rings[1:], ("--", ":", "-.", "-"), strict=False):
        tops.append(
            draw_curve(
                ax, check.ring, _curve_text(check), "#B3261E" if check.verdict == "fail" else GREY, dashes, 1
            )
        )
    # Panels that share their axes keep the widest limits that any of them needs.
    right, top = (0, 0) if ax.get_autoscalex_on() else (ax.get_xlim()[1], ax.get_ylim()[1])
    ax.set_xlim(0, max(right, 1.25 * max(extent[0], force.max()) / 1e3))
    ax.set_ylim(0, max(top, 1.08 * max(extent[1], moment.max(), min(max(tops), 1.3 * tops[0])) / 1e3))
    return label(ax, title, *AXES)


def plot_load_cases(ax: Axes, ring: Ring, fs: float, loads: Loads) -> Axes:
    """A ring's curves with the cases on them."""
    draw_curve(ax, ring, "raceway", INK)
    levels = np.broadcast_to(loads.level, len(loads))
    for code in np.unique(levels):
        cases, name = loads[levels == code], LEVELS[code]
        force, moment = plotted_point(ring, fs, cases)
        ax.plot(
            force / 1e3,
            moment / 1e3,
            "os^"[code],
            color=(BLUE, GREEN, RED)[code],
            ms=5,
            label=f"{name} loads × {raceway_factor(cases[0], fs):g}",
            clip_on=False,
            rasterized=len(loads) > 1000,
        )
    if ring.curves and ring.curves.bolts:
        ax.plot(*np.transpose(sorted(ring.curves.bolts)) / 1e3, "--", color=ORANGE, label="bolts")
        pressing = loads.times(bolt_factor(loads, fs) / 1e3)[loads.axial >= 0]
        ax.plot(
            pressing.axial, pressing.moment, "x", color=ORANGE, label="loads on the bolt curve", clip_on=False
        )
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    ax.legend(fontsize=8)
    return label(ax, f"{ring.title}: limit curve", *AXES)
