"""The largest load on each pin of the attachment, at each level and over all configurations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Level
from excasim.loads.pool import Pool
from excasim.loads.search.peak import PeakSearch
from excasim.mechanics.pins import pin_measures
from excasim.sizing.problem import Problem
from excasim.sizing.worst_cases import Case, Family


@dataclass(frozen=True)
class PinPeak:
    """The case in which one pin's force, or the moment that bends it, is largest at one level."""

    pin: str
    #: ``force`` or ``moment``.
    measure: str
    level: Level
    value: float
    case: Case


def pin_peaks(problem: Problem) -> tuple[PinPeak, ...]:
    """By the search that finds the bearing's peaks, or else on the problem's grid."""
    best: dict[tuple[str, str, Level], PinPeak] = {}
    for family in problem.families():
        for peak in _peaks_of(problem, family):
            key = peak.pin, peak.measure, peak.level
            best[key] = max(best.get(key, peak), peak, key=lambda each: each.value)
    return tuple(best.values())


def _column(index: int, loads: Any) -> Floats:
    return loads.pins[..., index]


def _peaks_of(problem: Problem, family: Family) -> Iterator[PinPeak]:
    machine, loading = family.configuration.machine, replace(family.loading, with_pins=True)
    names = pin_measures(machine)
    measures = [partial(_column, index) for index in range(len(names))]
    if problem.peak == "search":
        search = PeakSearch(machine, loading)
        search.maximise_all(measures)
        pool = search.pool
    else:
        blocks = (
            Pool.of(cases, np.ones(cases.limit.shape, dtype=bool))
            for cases in problem.grid.blocks(machine, loading)
        )
        pool = Pool.joined(
            [block[[measure(block.loads).argmax() for measure in measures]] for block in blocks]
        )
    for (pin, kind), measure in zip(names, measures, strict=True):
        values = measure(pool.loads)
        yield PinPeak(pin, kind, loading.level, float(values.max()), family.case(pool.cases[values.argmax()]))
