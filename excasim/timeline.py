"""The treatment of time that a log and a time series of loads share: order, pauses, units and wrapped angles."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from excasim.arrays import Floats, Indices, Mask
from excasim.reading.tables import rows_text

GAP = 5  # times the steps around it; across a longer pause nothing is assumed
#: Rows that are farther apart than this, in s, miss the peaks of the loads and the reversals of the ring.
LONGEST_STEP = 2.0
#: A recording that loses more than this share of its rows, or of its travel, is in doubt as a whole.
MOST_LOST = 0.05


@dataclass(frozen=True)
class Timeline:
    """Rising times in s, cut into unbroken runs. What lies between two runs counts as neither time nor travel."""

    time: Floats
    #: For each step from one row to the next, whether a new run starts there.
    breaks: Mask

    @classmethod
    def of(cls, time: Floats, jumps: Mask | None = None, shortest_pause: float = 0.0) -> "Timeline":
        """Cut at each pause, and at the ``jumps`` of a sensor's zero.

        A sensor that seems to jump all the time is read in the wrong unit, which is reported as such.
        """
        steps = np.diff(time)
        pauses = steps > np.maximum(GAP * median_filter(steps, 9, mode="mirror"), shortest_pause)
        return cls(time, pauses if jumps is None or jumps.mean() > 0.5 else pauses | jumps)

    @property
    def runs(self) -> list[slice]:
        """The rows of each run."""
        edges = [0, *(np.flatnonzero(self.breaks) + 1), len(self.time)]
        return list(map(slice, edges[:-1], edges[1:]))

    def changes(self, values: Floats) -> Floats:
        """By how much the values change in the step that leads to each row. It is 0 where a run starts."""
        return np.r_[0, np.where(self.breaks, 0, np.diff(values))]

    @property
    def span(self) -> Floats:
        """The time that each row stands for: half of the step before it, and half of that after it."""
        steps = self.changes(self.time)
        return (steps + np.roll(steps, -1)) / 2

    def pauses(self, row_numbers: Indices) -> Iterator[str]:
        """A remark on the time that is left out, if any is."""
        if self.breaks.any():
            lost, before = np.diff(self.time)[self.breaks].sum(), rows_text(row_numbers[1:][self.breaks])
            yield f"gaps and jumps of {lost:.4g} s in all count as neither time nor revolutions (before {before})"

    def slips(self, slew: Floats | None, has_unit: bool = False) -> Iterator[str]:
        """What suggests that the time is in another unit, or that the rows do not follow the ``slew`` angle.

        Times that name their unit may be far apart, as long as the ring turns little between them.
        """
        given, turned = (np.zeros(1),) * 2 if slew is None else map(self.changes, (slew, unwrapped(slew)))
        is_slow = has_unit and np.abs(turned).max() < math.radians(30)
        if (step := np.median(np.diff(self.time))) > LONGEST_STEP and not is_slow:
            yield f"the rows are {step:.4g} s apart, too far to follow a work cycle; is the time in ms?"
        elif (np.abs(turned[np.abs(turned - given) > math.pi]) > math.pi / 2).any():
            yield "the slew angle changes by over 180° in a step, so it is not clear which way the ring turns"


def unwrapped(angle: Floats) -> Floats:
    """An angle in rad without its jumps by a whole turn.

    An angle that spans more than a turn and often takes long steps is already unwrapped, and stays as it is.

    >>> np.degrees(unwrapped(np.radians([340, 10, 0]))).round(), np.degrees(unwrapped(np.radians([0, 300, 600])))
    (array([340., 370., 360.]), array([  0., 300., 600.]))
    """
    counts_on = np.ptp(angle) > 1.01 * math.tau and np.mean(np.abs(np.diff(angle)) > math.pi) > 0.1
    return angle if counts_on else np.unwrap(angle)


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
