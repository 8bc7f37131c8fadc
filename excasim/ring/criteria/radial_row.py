"""The row of rollers that carries a three-row ring's radial force."""

from collections.abc import Iterator

from excasim.ring.analysis import RingAnalysis
from excasim.ring.criteria.base import (
    TEXT_NOT_SEEN,
    CaseUtilisation,
    Criterion,
    FormulaLine,
    in_thousands,
    use_text,
    worst_case_for,
)
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.ring.strength.levels import raceway_factor
from excasim.ring.strength.ratings import radial_row_rating
from excasim.verdict import Missing


def _case_use(ring: Ring, settings: Settings) -> CaseUtilisation | Missing | None:
    if ring.type != "three_row_roller":
        return None
    if not (rating := radial_row_rating(ring)):
        return Missing("no element diameter that allows an estimate")
    fs = settings.fs_for(ring)
    return CaseUtilisation(
        lambda loads: raceway_factor(loads, fs) * loads.radial / rating, "radial", estimated=True
    )


def _formula(a: RingAnalysis) -> Iterator[FormulaLine]:
    if radial := worst_case_for(a, "radial_row"):
        formula = "fs Fr/C0r, with C0r = 44 (1 − γ) Z Lwe Dw for rollers of half the main diameter"
        numbers = f"{raceway_factor(radial, a.fs):g} × {in_thousands(radial.radial)}"
        numbers += f"/{in_thousands(radial_row_rating(a.ring))}"
        yield FormulaLine(
            "Radial row", formula, numbers, use_text(a, "radial_row"), f"ISO 76, {TEXT_NOT_SEEN}"
        )


RADIAL_ROW = Criterion(
    name="radial_row", label="radial row", part="Radial row", case_use=_case_use, formula=_formula
)
