"""The array types used throughout, and a few helpers for large arrays."""

import ctypes
import sys
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.integer[Any]]
#: Points of the attachment's plane as x + iy, so that a product turns them.
Points: TypeAlias = NDArray[np.complex128]


def first_largest(values: Floats) -> int:
    """The index of the first value that is the largest but for rounding.

    Matrix products round differently from row to row, and from one processor to another, even for equal rows.

    >>> first_largest(np.array([0.1, 0.3, 0.1 + 0.2])), first_largest(np.array([-1, -1 + 1e-9]))
    (1, 1)
    """
    return int(np.isclose(values, values.max(), rtol=1e-12, atol=0).argmax())


def leaders(groups: Indices, values: Floats) -> Indices:
    """For each group's number that occurs, the index of its first largest value.

    >>> leaders(np.array([2, 0, 2, 0]), np.array([1.0, 5, 3, 5])).tolist()
    [1, 2]
    """
    highest = np.full(groups.max() + 1, -np.inf)
    np.maximum.at(highest, groups, values)
    (winners,) = np.nonzero(values == highest[groups])
    return winners[np.unique(groups[winners], return_index=True)[1]]


def keep_freed_memory() -> None:
    """Call before working block by block, which this makes up to three times as fast.

    glibc hands freed blocks back to the system, so that each new one has its pages faulted in again.
    Once it has seen one array this large freed, it keeps smaller ones. Elsewhere this does nothing.
    """
    np.empty(30 * 2**20, dtype=np.uint8)


def return_freed_memory() -> None:
    """Hand back to the system what glibc has kept. Call before work that needs much memory but cannot reuse that."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
