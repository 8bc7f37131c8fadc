"""The polygon that a machine stands on."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np


@lru_cache(maxsize=64)
def support_polygon(points: Sequence[tuple[float, float]]) -> list[complex]:
    """The convex hull of the supports (in m), anticlockwise. Its sides are the tipping lines.

    Raises ValueError unless it surrounds the slew axis.
    """
    from scipy.spatial import ConvexHull, QhullError

    try:
        hull = ConvexHull(np.reshape(points, (-1, 2)))
    except (QhullError, ValueError):
        raise ValueError("the supports enclose no area; give at least three that are not in line") from None
    if np.any(hull.equations[:, 2] >= 0):
        raise ValueError("the supports do not surround the slew axis; measure them from it, with signs")
    return [complex(*points[index]) for index in hull.vertices]
