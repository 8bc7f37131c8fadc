"""The treatment of time that a log and a time series of loads share."""

import numpy as np
from scipy.ndimage import median_filter

from excasim.arrays import Floats, Indices

GAP = 5  # times the steps around it; across a longer pause nothing is assumed


def runs_of(time: Floats) -> list[slice]:
    """The stretches without a gap."""
    steps = np.diff(time)
    edges = [0, *(np.flatnonzero(steps > GAP * median_filter(steps, 9, mode="mirror")) + 1), len(time)]
    return list(map(slice, edges[:-1], edges[1:]))


def in_order(time: Floats, dense: bool) -> tuple[Indices, Floats, dict[str, Indices]]:
    """The rows that have a usable time, in its order; their times; and by cause the rows that have none.

    In a ``dense`` log each row holds all the signals. Otherwise they may be listed one after the other, or
    share their times, so the rows are only sorted.
    """
    order = np.flatnonzero(np.isfinite(time))
    flagged: dict[str, Indices] = {"blank": np.flatnonzero(~np.isfinite(time))}
    time = time[order]
    steps = np.diff(time)
    if (steps > 0).all() or not steps.any():
        return order, time, flagged
    if dense:
        if np.count_nonzero(steps < 0) > np.count_nonzero(steps > 0):  # the newest row comes first
            order, time = order[::-1], time[::-1]
        step = float(np.median(np.abs(steps[steps != 0])))
        stray = np.abs(time - median_filter(time, 5, mode="nearest")) > GAP * step
        flagged["impossible"] = order[stray]
        order, time = order[~stray], _running_on(time[~stray], step)
    rank = np.argsort(time, kind="stable")
    order, time = order[rank], time[rank]
    return order, _spread(time) if dense else time, flagged


def _running_on(time: Floats, step: float) -> Floats:
    """Where the clock starts again, as in recordings that were joined, what follows comes after a pause."""
    steps = np.diff(time, prepend=time[0])
    return time + np.cumsum(np.where(steps < -GAP * step, 2 * GAP * step - steps, 0))


def _spread(time: Floats) -> Floats:
    """Where the clock is coarser than the rows, the rows of one tick are spread evenly over it."""
    ticks, first, counts = np.unique(time, return_index=True, return_counts=True)
    if len(ticks) < 2 or np.count_nonzero(counts > 1) < len(ticks) / 2:
        return time
    tick, usual = np.median(np.diff(ticks)), np.median(counts)
    # The first and the last tick are usually cut short: the log starts late in one, and ends early in the other.
    places = np.arange(len(time)) - np.repeat(first, counts)
    places[: counts[0]] += max(0, int(usual) - counts[0])
    sizes = np.r_[max(counts[0], usual), counts[1:-1], max(counts[-1], usual)]
    return time + tick * places / np.repeat(sizes, counts)
