"""Every candidate ring for the page: its check, its limit curve, and the cases that break it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from excasim.arrays import Mask
from excasim.cases import LEVELS, Loads
from excasim.collective import RingLoads
from excasim.output.views.selection import rings_grid
from excasim.ring.analysis import RingCheck
from excasim.ring.check import quick_check
from excasim.ring.choice.selection import with_objections
from excasim.ring.criteria import case_uses
from excasim.ring.settings import Settings
from excasim.ring.strength.gear import tooth_force
from excasim.ring.strength.raceway import curve_factors, curve_point, has_makers_curve, raceway_curve
from excasim.sizing.judging import Assessment, with_doubts
from excasim.sizing.result import Sizing
from excasim.verdict import DOUBTS

#: A criterion of a ring that passes is searched for its own peak if the known cases use more of it than this.
NEAR_FAILING = 0.85


def candidate_checks(sizing: Sizing) -> list[RingCheck]:
    """The check of every candidate. Those that the sizing shows come first, exactly as it shows them."""
    assessment, shown = sizing.assessment, sizing.selection.shown
    settings, worst = assessment.settings, assessment.worst
    doubts = [o for o in sizing.selection.subject.outcomes if o.name in DOUBTS]
    rings = list(map(settings.applied_to, sizing.problem.rings))
    rings = [ring for ring in rings if not any(ring == check.ring for check in shown)]
    checks = [quick_check(ring, assessment.loads, settings) for ring in rings]
    near = {
        use.shape: use.of
        for check in checks
        if check.verdict != "fail"
        for name, use in case_uses(check.ring, settings, deciding=True)
        if (check.outcome(name).use or 0) > NEAR_FAILING
    }
    worst.aim_at(near)
    if worst.refine():
        checks = [quick_check(ring, assessment.loads, settings) for ring in rings]
    objections = sizing.objections
    return [*shown, *(with_doubts(with_objections(check, objections), doubts) for check in checks)]


def worst_case_indices(checks: Sequence[RingCheck]) -> list[int]:
    """The cases that use most of some ring's raceway, bolts or teeth."""
    return sorted({o.case for check in checks for o in check.outcomes if o.decides and o.case is not None})


def ring_table(assessment: Assessment, checks: Sequence[RingCheck], plotted: Loads) -> dict[str, Any]:
    """The table of the terminal with three more columns, and what the plot needs of each ring."""
    grid, settings = rings_grid(checks), assessment.settings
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
    if ring.module and ring.teeth and ring.tooth_force_max:
        broken |= (
            loads.torque * tooth_force(1.0, ring.module, ring.teeth, settings.drives) > ring.tooth_force_max
        )
    if settings.method == "contact":  # solving every case for every ring would take minutes
        outcomes = quick_check(ring, RingLoads(loads), settings).outcomes
        broken[[o.case for o in outcomes if o.status == "fail" and o.case is not None]] = True
    return broken
