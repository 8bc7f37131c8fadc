"""The jobs ``ring_select``, ``ring_compare`` and ``ring_specify``: which ring will do for given loads."""

from dataclasses import dataclass
from functools import partial
from typing import Unpack

from excasim.errors import InputError
from excasim.jobs.idle_options import idle_for_rings
from excasim.jobs.job import job
from excasim.jobs.result import JudgedResult, TableResult, Writer
from excasim.jobs.ring_inputs import candidate_rings, loads_and_settings
from excasim.jobs.ring_result import RingResult, StagedResult
from excasim.jobs.slips import doubt_loads
from excasim.notices import warn
from excasim.options.option import idle, in_si
from excasim.options.ring import DiameterOptions, RingCompareOptions, RingSelectOptions, RingSpecifyOptions
from excasim.output import figures
from excasim.output.views.comparison import ComparisonRecord, comparison_record
from excasim.output.views.criteria import outcomes_record
from excasim.output.views.ring_summary import RingFindings
from excasim.output.views.selection import SelectionRecord, selection_record
from excasim.output.views.specification import SpecificationRecord, specification_record
from excasim.reading.documents import build
from excasim.ring.analysis import RingAnalysis
from excasim.ring.check import analyse_ring, check_ring
from excasim.ring.choice import specification
from excasim.ring.choice.selection import select_ring
from excasim.ring.model import Ring
from excasim.ring.types import FACTORS
from excasim.verdict import input_doubts


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingSelectResult(RingResult[SelectionRecord], TableResult):
    """The chosen ring. The table holds it, the runners-up and the next lighter rings."""

    _the_rest = (
        "--details prints the whole result, --plot draws it, and 'ring check --report' writes the report."
    )

    def _files(self) -> dict[str, Writer]:
        return {"rings.csv": self._write_table, "limit-curve.png": self._write_verdict}


@job
def ring_select(**options: Unpack[RingSelectOptions]) -> RingSelectResult:
    """Choose the lightest ring of a catalogue that passes under the loads that you give.

    An axial force is positive where it presses the rings together.

    >>> ring_select(axial=65, radial=12, moment=120, fs=1.33, maker="SKF").ring.mass
    91.0
    """
    loads, settings = loads_and_settings(options)
    rings = candidate_rings(options)
    selection = select_ring(rings, loads, settings)
    doubt_loads(selection.subject.ring, loads, settings)
    if loads.picked_for == {title := selection.subject.ring.title}:
        warn(
            f"the load cases are the worst for {title}, so the other rings' utilisation may be higher than shown"
        )
    selection = selection.with_outcomes(input_doubts())
    analysis = analyse_ring(selection.subject.ring, loads, settings).with_outcomes(input_doubts())
    idle_for_rings(options, selection.shown, settings, loads.cases)
    findings = RingFindings(analysis, rings, selection)
    return RingSelectResult(
        _make_record=partial(selection_record, selection, findings),
        _findings=findings,
        warnings=tuple(analysis.warnings),
    )


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingCompareResult(StagedResult[ComparisonRecord], TableResult):
    """One ring of each type under the same loads, a row each."""

    _analyses: tuple[RingAnalysis, ...]

    def _files(self) -> dict[str, Writer]:
        return {
            "types.csv": self._write_table,
            "types.png": lambda path: figures.pages.write_comparison(path, self._analyses),
        }


@job
def ring_compare(**options: Unpack[RingCompareOptions]) -> RingCompareResult:
    """Put the ring types side by side: the lightest of each that fits, or all at one given size.

    >>> result = ring_compare(axial=200, moment=500, pitch_diameter=2000, element_diameter=25)
    >>> [row["type"] for row in result]
    ['four_point_ball', 'double_row_ball', 'crossed_roller', 'three_row_roller']
    """
    loads, settings = loads_and_settings(options)
    size, rings = in_si(options, DiameterOptions), candidate_rings(options)
    analyses = []
    for kind in FACTORS:
        if alike := [ring for ring in rings if ring.type == kind]:
            if size:
                ring = build(Ring, size | {"type": kind})
            else:
                ring = select_ring(alike, loads, settings, neighbours=0).subject.ring
            doubt_loads(ring, loads, settings)
            analyses.append(analyse_ring(ring, loads, settings).with_outcomes(input_doubts()))
    idle_for_rings(options, [analysis.check for analysis in analyses], settings, loads.cases)
    if size:
        choosing = ["curves", "gear", "maker", "min_diameter", "max_diameter", "max_slenderness"]
        idle(options, choosing, "on rings of a given size")
    return RingCompareResult(
        _make_record=partial(comparison_record, analyses, bool(size)), _analyses=tuple(analyses)
    )


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingSpecifyResult(JudgedResult, TableResult):
    """What a made-to-order ring needs, with a row for each pitch diameter."""

    record: SpecificationRecord
    _specification: specification.Specification

    def _files(self) -> dict[str, Writer]:
        return {
            "specification.csv": self._write_table,
            "specification.png": lambda path: figures.pages.write_specification(path, self._specification),
        }


@job
def ring_specify(**options: Unpack[RingSpecifyOptions]) -> RingSpecifyResult:
    """Specify a made-to-order ring: the least rating, balls, bolts and module at each pitch diameter.

    >>> row = ring_specify(axial=200, moment=500, min_pitch_diameter=1200, max_pitch_diameter=1500).table[0]
    >>> row["static_rating_kN"]  # 1.45 × (200 + 4.4 × 500/1.2), rounded up
    2950.0
    """
    given = in_si(options, RingSpecifyOptions)
    middle, least, largest = (given.get(f"{end}pitch_diameter") for end in ("", "min_", "max_"))
    if middle and not (least or largest):
        specification.whole_mm(middle)  # refuses a diameter in the wrong unit
        diameters = specification.pitch_diameters_around(middle)
    elif least and largest and not middle:
        diameters = specification.pitch_diameters_between(least, largest)
    else:
        raise InputError(
            "the pitch diameters are not clear; give either --pitch-diameter, "
            "or both --min-pitch-diameter and --max-pitch-diameter"
        )
    loads, settings = loads_and_settings(options)
    kind, gear = given.get("type", "four_point_ball"), given.get("gear", "internal")
    doubt_loads(Ring(type=kind, pitch_diameter=diameters[0]), loads, settings)
    found = specification.specify(loads, settings, diameters, kind, gear).with_outcomes(input_doubts())
    idle_for_rings(options, [row.check for row in found.rows], settings, loads.cases)
    idle(options, ["efficiency", "friction", "seal_drag"], "on a specification")
    least = next((row for row in found.rows if row.verdict != "fail"), found.rows[-1])
    criteria = outcomes_record(check_ring(least.ring, loads, settings).outcomes)
    return RingSpecifyResult(record=specification_record(found, criteria=criteria), _specification=found)
