"""Which operations' cycles can be counted, and a cache for what follows from an operation."""

import hashlib
import pickle
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar
from weakref import WeakKeyDictionary, WeakValueDictionary

import numpy as np

from excasim.arrays import Floats
from excasim.collective import Operation, RingLoads
from excasim.ring.settings import Settings

#: Where an operation's cycles cannot be counted, its largest load is taken to come once in this many s.
#: That is our own bound: an excavator's cycle takes ten times as long.
SHORTEST_CYCLE = 1.0

Result = TypeVar("Result")
_BY_FINGERPRINT = WeakValueDictionary[bytes, Operation]()


def cached_per_operation(function: Callable[..., Result]) -> Callable[..., Result]:
    """Keep the results for as long as the operation lives. It is the first argument, and no result may hold it.

    A sizing goes through all operations in turn, so a cache of fixed size would drop each result before it is reused.
    """
    known = WeakKeyDictionary[Operation, dict[tuple[Any, ...], Result]]()

    @wraps(function)
    def cached(operation: Operation, *others: Any) -> Result:
        own = known.setdefault(operation, {})
        if others not in own:
            own[others] = function(operation, *others)
        return own[others]

    return cached


@cached_per_operation
def _fingerprint(operation: Operation) -> bytes:
    loads = operation.loads.axial, operation.loads.radial, operation.loads.moment
    history = operation.signs, operation.duration, operation.cycle_starts
    return hashlib.sha256(pickle.dumps((loads, operation.shares, history))).digest()


def first_alike(operation: Operation) -> Operation:
    """The first operation with the same forces, moments, shares of the revolutions and history, as a cache's key.

    A hook or a hammer does the same work in several operations of a profile. Their other fields may differ.
    """
    return _BY_FINGERPRINT.setdefault(_fingerprint(operation), operation)


def is_countable(operation: Operation) -> bool:
    """Whether it has a share of the time, and says how often its loads come."""
    is_history = operation.signs is not None and bool(operation.duration)
    return bool(operation.time_share) and (is_history or operation.cycle_rates is not None)


def is_counted(loads: RingLoads, settings: Settings) -> bool:
    """Whether there are hours, and an operation whose cycles can be counted."""
    return bool(settings.life) and any(map(is_countable, loads.collective.operations))


def revolution_rates(operation: Operation) -> Floats:
    """The revolutions under each row, for each s of the operation."""
    return operation.shares * ((operation.speed or 0) / (2 * np.pi))
