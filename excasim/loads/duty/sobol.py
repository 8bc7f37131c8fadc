"""Sobol's low-discrepancy sequence. scipy.stats has it too, but takes longer to import than a whole sizing."""

from functools import cache

import numpy as np

from excasim.arrays import Floats, Indices

_BITS = 24
#: From the second dimension on: the polynomial's inner coefficients, and the first direction numbers. They are
#: those of Joe and Kuo (2008), which scipy.stats.qmc.Sobol uses too.
_SEEDS = (
    (0, (1,)),
    (1, (1, 3)),
    (1, (1, 3, 1)),
    (2, (1, 1, 1)),
    (1, (1, 1, 3, 3)),
    (4, (1, 3, 5, 13)),
    (2, (1, 1, 5, 5, 17)),
    (4, (1, 1, 5, 5, 5)),
    (7, (1, 1, 7, 11, 19)),
    (11, (1, 1, 5, 1, 1)),
)


@cache
def _directions() -> Indices:
    rows = [[1] * _BITS]
    for inner, first in _SEEDS:
        row, degree = list(first), len(first)
        while len(row) < _BITS:
            number = row[-degree] ^ (row[-degree] << degree)
            for back in range(1, degree):
                number ^= (inner >> (degree - 1 - back) & 1) * row[-back] << back
            row.append(number)
        rows.append(row)
    return np.array(rows) << np.arange(_BITS)[::-1]


def sobol(start: int, stop: int, shifted: bool = True) -> Floats:
    """These points of the sequence, between 0 and 1, with a row for each of its eleven dimensions.

    A fixed digital shift keeps the first point out of the corner, and leaves the points as evenly spread.

    >>> sobol(0, 4, shifted=False)[1].tolist()
    [0.0, 0.5, 0.75, 0.25]
    """
    directions, index = _directions(), np.arange(start, stop)
    shift = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]) % 1 * 2**_BITS * shifted
    points = np.repeat(shift.astype(int)[:, None], len(index), axis=1)
    for bit in range(stop.bit_length()):
        points ^= directions[:, bit, None] * (index >> bit & 1)
    return points / 2**_BITS
