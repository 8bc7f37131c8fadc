"""Every candidate ring for the page: its check, its limit curve, and the cases that break it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from excasim.arrays import Mask
from excasim.cases import LEVELS, Loads
from excasim.collective import RingLoads
from excasim.output.views.ring import RingRecord
from excasim.output.views.selection import rings_grid
from excasim.ring.analysis import RingCheck
from excasim.ring.check import quick_check
from excasim.ring.choice.selection import with_objections
from excasim.ring.criteria import BY_NAME, case_uses
from excasim.ring.settings import Settings
from excasim.ring.strength.gear import tooth_force
from excasim.ring.strength.raceway import curve_factors, curve_point, has_makers_curve, raceway_curve
from excasim.ring.strength.teeth import largest_force
from excasim.sizing.machine_loads import MachineLoads
from excasim.sizing.result import Sizing
from excasim.sizing.worst_cases import PeakGoal

#: A criterion of a ring that passes is searched for its own peak if the known cases use more of it than this.
NEAR_FAILING = 0.85


def candidate_checks(sizing: Sizing) -> tuple[list[RingCheck], MachineLoads]:
    """The check of every candidate, and the loads with their worst cases.

    The rings that the sizing shows come first, exactly as it shows them.
    """
    loads, shown, settings = sizing.loads, sizing.selection.shown, sizing.problem.ring_settings
    rings = list(map(settings.applied_to, sizing.problem.rings))
    rings = [ring for ring in rings if not any(ring == check.ring for check in shown)]
    checks = [quick_check(ring, loads.ring_loads, settings) for ring in rings]
    searched = loads.searched(
        PeakGoal(use.shape, use.of)
        for check in checks
        if check.verdict != "fail"
        for name, use in case_uses(check.ring, settings, deciding=True)
        if (check.outcome(name).use or 0) > NEAR_FAILING
    )
    if searched is not loads:
        checks = [quick_check(ring, searched.ring_loads, settings) for ring in rings]
    objections = sizing.objections
    return [
        *shown,
        *(with_objections(check, objections).with_outcomes(loads.doubts) for check in checks),
    ], searched


def worst_case_indices(checks: Sequence[RingCheck]) -> list[int]:
    """The cases that use most of some ring's raceway, bolts or teeth."""
    return sorted({o.case for check in checks for o in check.outcomes if o.decides and o.case is not None})


def ring_table(settings: Settings, checks: Sequence[RingCheck], plotted: Loads) -> dict[str, Any]:
    """The table of the terminal with three more columns, and what the plot needs of each ring."""
    grid = rings_grid([RingRecord.of(check) for check in checks])
    rows = []
    for check, (name, *cells) in zip(checks, grid.rows, strict=True):
        ring, curve = check.ring, raceway_curve(check.ring)
        unit_loads = [Loads.of([1, 0, 0], [0, 1, 0], [0, 0, 1], level=level) for level in LEVELS]
        rows.append(
            {
                "cells": [name, ring.factors.label, ring.gear or "", f"{ring.outside * 1e3:.0f}", *cells],
                "verdict": check.verdict,
                "curve": curve and (np.array([curve.force, curve.moment]).T / 1e3).tolist(),
                "estimatedCurve": not has_makers_curve(ring),
                # Fe and Me are linear in |Fa|, Fr and M: [set of factors][level][Fe or Me][load].
                "factors": [
                    np.array(
                        [curve_point(factors, settings.fs_for(ring), unit) for unit in unit_loads]
                    ).tolist()
                    for factors in curve_factors(ring)
                ],
                "broken": np.packbits(_breaks(check, plotted, settings), bitorder="little"),
            }
        )
    return {"header": [grid.header[0], "Type", "Gear", "Outer diameter, mm", *grid.header[1:]], "rows": rows}


def _breaks(check: RingCheck, loads: Loads, settings: Settings) -> Mask:
    """The cases that use more than all of the ring's raceway, bolts or teeth."""
    ring, broken = check.ring, np.zeros(len(loads), dtype=bool)
    if check.verdict != "fail":
        return broken
    for _, use in case_uses(ring, settings, deciding=True):
        broken |= use.of(loads) > 1
    if ring.module and ring.teeth and (most := largest_force(ring, settings)):
        broken |= loads.torque * tooth_force(1.0, ring.module, ring.teeth, settings.drives) > most
    if BY_NAME[settings.method].slow:  # solving every case for every ring would take minutes
        outcomes = quick_check(ring, RingLoads(loads), settings).outcomes
        broken[[o.case for o in outcomes if o.status == "fail" and o.case is not None]] = True
    return broken
