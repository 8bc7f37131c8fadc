"""The raceway under the limit curve, which is how most makers judge it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

import numpy as np

from excasim.formatting import number
from excasim.ring.analysis import RingAnalysis
from excasim.ring.criteria.base import (
    NO_RATING,
    CaseUtilisation,
    CheckInput,
    Criterion,
    FormulaLine,
    in_thousands,
    more_static_rating,
    use_text,
    worst_case,
    worst_case_for,
)
from excasim.ring.diagrams import limit_curve_diagram
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.levels import raceway_factor
from excasim.ring.strength.raceway import (
    curve_factors,
    curve_point,
    has_makers_curve,
    plotted_point,
    raceway_curve,
)
from excasim.verdict import Missing, Outcome


def _case_use(ring: Ring, settings: Settings) -> CaseUtilisation | Missing:
    fs, factors, curve = settings.fs_for(ring), curve_factors(ring), raceway_curve(ring)
    if curve is None:
        return NO_RATING
    makers = has_makers_curve(ring)
    return CaseUtilisation(
        lambda loads: reduce(np.minimum, (curve.use(*curve_point(f, fs, loads)) for f in factors)),
        ring.curves if makers else (factors[0].b, ring.factors.curve_moment / ring.pitch),
        estimated=not makers or "raceway_curve" in (ring.scaled or ""),
    )


def _judge(check_input: CheckInput) -> Outcome | None:
    """A maker's curve may hold only up to some radial force."""
    ring, loads = check_input.ring, check_input.loads.cases
    outcome, share = (
        worst_case("limit_curve", _case_use(ring, check_input.settings), loads),
        ring.curves and ring.curves.radial_share,
    )
    if outcome and share and outcome.status == "pass" and np.any(loads.radial > share * np.abs(loads.axial)):
        return replace(
            outcome, use=None, reason=f"Fr is over {share:.0%} of Fa, so the maker has to confirm the ring"
        )
    return outcome


def _rating_needed(check_input: CheckInput) -> float | None:
    if has_makers_curve(ring := check_input.ring):
        return None
    force, moment = plotted_point(ring, check_input.settings.fs_for(ring), check_input.loads.cases)
    return float((force + ring.factors.curve_moment * moment / ring.pitch).max())


def _formula(a: RingAnalysis) -> Iterator[FormulaLine]:
    ring, load, source = a.ring, worst_case_for(a, "limit_curve"), "makers' catalogues"
    if load is None:
        return
    fs, level = raceway_factor(load, a.fs), load.level_of(0)
    for f in curve_factors(ring):
        force, moment = map(in_thousands, curve_point(f, a.fs, load))
        numbers = (
            f"{fs:g} × ({f.a:g} × {in_thousands(abs(load.axial))} + {f.b:.4g} × {in_thousands(load.radial)})"
        )
        yield FormulaLine(
            f"Curve force, {level} load", "Fe = fs (a |Fa| + b Fr)", numbers, f"{force} kN", source
        )
        yield FormulaLine(
            "Curve moment",
            "Me = fs c M",
            f"{fs:g} × {f.c:g} × {in_thousands(load.moment)}",
            f"{moment} kN·m",
            source,
        )
    if has_makers_curve(ring):
        formula = "The distance of (Fe, Me) from the origin ÷ the curve's distance in that direction"
        yield FormulaLine("Limit curve", formula, "", use_text(a, "limit_curve"), "the maker's curve")
    else:
        numbers = f"({force} + {ring.factors.curve_moment:.4g} × {moment}/{number(ring.pitch)})"
        numbers += f"/{in_thousands(a.static_rating.value)}"
        yield FormulaLine(
            "Limit curve",
            "(Fe + k Me/Dpw)/C0a",
            numbers,
            use_text(a, "limit_curve"),
            "own estimate: a line through C0a",
        )


LIMIT_CURVE = Criterion(
    name="limit_curve",
    label="raceway, limit curve",
    part="Raceway",
    case_use=_case_use,
    judge=_judge,
    decides=lambda settings: settings.method == "limit_curve",
    advice=(
        "Most makers check a ring with this diagram, with the loads multiplied by fs.",
        "So expect the maker to ask for a larger ring.",
    ),
    diagram=limit_curve_diagram,
    rating_needed=_rating_needed,
    formula=_formula,
    remedy=more_static_rating,
)
