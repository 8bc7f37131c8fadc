"""The raceway by the comparative method: the equivalent axial load is compared with the static rating."""

from collections.abc import Iterator

from excasim.formatting import amount, marked, number
from excasim.ring.analysis import RingAnalysis
from excasim.ring.criteria.base import (
    NO_RATING,
    TEXT_NOT_SEEN,
    CaseUtilisation,
    Criterion,
    FormulaLine,
    in_thousands,
    more_static_rating,
)
from excasim.ring.diagrams import comparative_diagram
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.raceway import rating_needed
from excasim.ring.strength.ratings import static_rating
from excasim.verdict import Missing


def _case_use(ring: Ring, settings: Settings) -> CaseUtilisation | Missing:
    rating, least = static_rating(ring), settings.min_static_safety
    if not (allowed := rating.value):
        return NO_RATING
    shape = ring.factors.comparative_radial, ring.factors.moment / ring.pitch
    return CaseUtilisation(
        lambda loads: rating_needed(ring, loads, least) / allowed, shape, rating.results_estimated
    )


def _formula(a: RingAnalysis) -> Iterator[FormulaLine]:
    ring, load, b = a.ring, a.loads[a.worst_case], f"{a.ring.factors.comparative_radial:.4g}"
    numbers = f"{in_thousands(abs(load.axial))} + {b} × {in_thousands(load.radial)}"
    numbers += f" + {ring.factors.moment:.4g} × {in_thousands(load.moment)}/{number(ring.pitch)}"
    result = amount(a.equivalent, "kN")
    yield FormulaLine(
        "Equivalent axial load",
        f"Feq = |Fa| + {b} Fr + k M/Dpw",
        numbers,
        result,
        "customary factors; no published source known",
    )
    if a.static_safety:
        numbers, result = (
            f"{in_thousands(a.static_rating.value)}/{in_thousands(a.equivalent)}",
            number(a.static_safety, digits=3),
        )
        yield FormulaLine(
            "Static safety",
            "s0 = C0a/Feq",
            numbers,
            marked(result, a.static_rating.results_estimated),
            f"ISO 76, {TEXT_NOT_SEEN}",
        )
    if a.load_density is not None:
        numbers = (
            f"{number(a.equivalent)}/({number(ring.pitch, 'mm')} × {number(ring.element_diameter, 'mm')})"
        )
        yield FormulaLine(
            "Load density (N, mm)", "Feq/(Dpw Dw)", numbers, amount(a.load_density, "MPa", 3), "definition"
        )


COMPARATIVE = Criterion(
    name="comparative",
    label="raceway, equivalent axial load",
    part="Raceway",
    case_use=_case_use,
    decides=lambda settings: settings.method == "comparative",
    advice=(
        "This method requires a fixed static safety in place of fs, and so is usually the strictest.",
        "It matters only if your ring maker or customer requires it. In that case, use --method comparative.",
    ),
    diagram=comparative_diagram,
    rating_needed=lambda given: float(
        rating_needed(given.ring, given.loads.cases, given.settings.min_static_safety).max()
    ),
    formula=_formula,
    remedy=more_static_rating,
)
