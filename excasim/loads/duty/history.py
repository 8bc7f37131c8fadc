"""The loads at O2 over time, whether from a cycle or a log."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from excasim.arrays import Floats, Points, keep_freed_memory
from excasim.loads.pool import can_govern
from excasim.mechanics.statics import bearing_loads
from excasim.ring.loads import Duty, Loads

_BLOCK = 4_000


@dataclass(frozen=True)
class History:
    name: str
    time: Floats
    #: The time that each sample stands for.
    span: Floats
    lengths: Floats
    slew: Floats
    slew_rate: Floats
    payload: Floats
    #: Wx + iWy.
    digging: Points
    #: F2x, F2y, F2z, M2x, M2y, M2z.
    components: Floats
    #: A cycle's phases, each with its start time.
    phases: tuple[tuple[str, float], ...] = ()
    #: A log's samples that could not be used in full, by cause.
    flagged: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @cached_property
    def loads(self) -> Loads:
        return bearing_loads(*self.components)

    @property
    def duration(self) -> float:
        return float(self.span.sum())

    @property
    def turned(self) -> Floats:
        """The angle that the ring turns through during each sample."""
        return np.abs(self.slew_rate) * self.span

    @property
    def revolutions(self) -> float:
        return float(self.turned.sum() / math.tau)

    @cached_property
    def duty(self) -> Duty:
        """Each sample counts by its revolutions, so a load while the ring stands still does not."""
        weights = self.turned if self.revolutions else self.span
        turning = weights > 0
        speed, extremes = self.revolutions * math.tau / self.duration, self.loads[can_govern(self.loads)]
        return Duty(self.loads[turning], weights[turning] / weights.sum(), speed, extremes)


def blocks_of(count: int) -> Iterator[slice]:
    """Slices that keep the work on a long history in the cache, and its memory small."""
    keep_freed_memory()
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))
