"""The reversals and the rainflow cycles of load histories, many at once."""

import numpy as np

from excasim.arrays import Floats, Indices


def reversals(values: Floats) -> tuple[Floats, Indices]:
    """The peaks and valleys of one history, with its two ends; and where they stand in it."""
    steps = np.diff(values)
    moves = np.flatnonzero(steps != 0)
    rises = (steps > 0)[moves]
    at = np.r_[0, moves[1:][rises[1:] != rises[:-1]], len(values) - 1]
    return values[at], at


def closed_cycles(histories: Floats) -> tuple[Indices, Floats, Floats]:
    """The rainflow cycles of each row, as the row's index, the peak and the valley. Each history repeats.

    This is ASTM E1049-85, section 5.4.5: a history starts and ends at its highest peak, so that every cycle
    closes. A range is a cycle if neither of its neighbours is smaller. All such ranges are taken out together,
    pass by pass. The standard's example has one cycle each of the ranges 3, 4, 7 and 9:

    >>> _, peaks, valleys = closed_cycles(np.array([[-2.0, 1, -3, 5, -1, 3, -4, 4, -2]]))
    >>> sorted((peaks - valleys).tolist())
    [3.0, 4.0, 7.0, 9.0]
    """
    count, length = histories.shape
    # A wall before and after each history keeps its cycles apart from those of the next.
    joined = np.full(count * (length + 2) + 1, -np.finfo(float).max / 4)
    for row, history, top in zip(
        joined[1:].reshape(count, -1), histories, histories.argmax(axis=1), strict=True
    ):
        row[: length - top], row[length - top : -1] = history[top:], history[: top + 1]
    points, at = reversals(joined)
    rows, wall = (at - 1) // (length + 2), joined[0]
    found = [(rows[:0], points[:0], points[:0])]
    while True:
        ranges = np.abs(np.diff(points))
        inner = ranges[1:-1]
        closes = (inner <= ranges[:-2]) & (inner <= ranges[2:]) & (inner < -wall / 2)
        first = np.flatnonzero(closes) + 1
        if not len(first):
            break
        # Of equal ranges that follow one another, every second one is a cycle.
        run_start = np.maximum.accumulate(np.where(np.diff(first, prepend=-1) > 1, first, 0))
        first = first[(first - run_start) % 2 == 0]
        if len(first) * 200 < len(points) - 2 * count:  # a swing that dies away gives one cycle a pass
            found.append(_one_by_one(points, rows, wall))
            break
        found.append((rows[first], points[first], points[first + 1]))
        keep = np.ones(len(points), dtype=bool)
        keep[first] = keep[first + 1] = False
        points, rows = points[keep], rows[keep]
    rows, one, other = map(np.concatenate, zip(*found, strict=True))
    return rows, np.maximum(one, other), np.minimum(one, other)


def _one_by_one(points: Floats, rows: Indices, wall: float) -> tuple[Indices, Floats, Floats]:
    """The same count with a stack, which takes one pass whatever the history."""
    stack, found = list[float](), []
    for point, row in zip(points.tolist(), rows.tolist(), strict=True):
        if point == wall:
            stack = []
            continue
        while len(stack) > 1 and abs(point - stack[-1]) >= abs(stack[-1] - stack[-2]):
            found.append((row, stack.pop(), stack.pop()))
        stack.append(point)
    row_of, one, other = np.reshape(found, (-1, 3)).T
    return row_of.astype(np.intp), one, other


def closed_peaks(history: Floats) -> Floats:
    """The peaks of a history that repeats. A steady one has one.

    >>> closed_peaks(np.array([3.0, 0, 2, 2, 1, 3])).tolist()
    [3.0, 2.0]
    """
    top = int(history.argmax())
    return reversals(np.r_[history[top:], history[: top + 1]])[0][:-1:2]
