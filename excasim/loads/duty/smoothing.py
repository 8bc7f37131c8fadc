"""Rates and accelerations of measured signals, with their noise, jitter and gaps."""

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.signal import savgol_filter

from excasim.arrays import Floats

ORDER = 4


def derivatives(time: Floats, signals: Floats, window: float) -> tuple[Floats, Floats]:
    """The first and second time derivatives of each row of ``signals``, by a Savitzky–Golay filter.

    A polynomial is fitted over ``window`` seconds around each sample, which smooths out noise. ``time`` is
    in s and must have no gap (see ``Timeline``). Unevenly spaced samples are first resampled evenly.
    """
    if len(time) < 2:
        return np.zeros_like(signals), np.zeros_like(signals)
    even, step = np.linspace(time[0], time[-1], len(time), retstep=True)
    uneven = np.abs(even - time).max() > 1e-4 * step
    signals = signals - signals[:, :1]  # so that a signal that never changes has a rate of exactly zero
    if uneven:
        signals = make_interp_spline(time, signals, k=min(3, len(time) - 1), axis=1)(even)
    # The window in samples. ``| 1`` makes it odd, so that it is centred on a sample.
    length = min(max(round(window / step) | 1, ORDER + 1), len(time), 1001)
    first, second = (
        savgol_filter(signals, length, min(ORDER, length - 1), deriv=order, delta=step) for order in (1, 2)
    )
    if uneven:
        first, second = (np.array([np.interp(time, even, row) for row in rows]) for rows in (first, second))
    return first, second
