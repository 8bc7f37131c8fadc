"""The jobs ``ring_select``, ``ring_compare`` and ``ring_specify``: which ring will do for given loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Unpack

from excasim.errors import InputError
from excasim.formatting import Record
from excasim.jobs.idle_options import idle_for_rings
from excasim.jobs.job import job
from excasim.jobs.result import JudgedResult, TableResult, Writer
from excasim.jobs.ring_inputs import candidate_rings, loads_and_settings
from excasim.options.option import idle, in_si
from excasim.options.ring import DiameterOptions, RingCompareOptions, RingSelectOptions, RingSpecifyOptions
from excasim.output import figures
from excasim.output.blocks import Block, Heading
from excasim.output.views.criteria import outcomes_grid, outcomes_record
from excasim.output.views.ring import analysis_blocks, analysis_record
from excasim.output.views.ring_summary import ring_summary, without_a_fit
from excasim.output.views.selection import (
    comparison_summary,
    neighbours_blocks,
    ring_rows,
    selection_record,
)
from excasim.output.views.specification import specification_record
from excasim.output.views.summary import Summary
from excasim.reading.documents import build
from excasim.ring.analysis import Analysis
from excasim.ring.check import analyse_ring
from excasim.ring.choice import specification
from excasim.ring.choice.neighbours import Neighbours, neighbours_of
from excasim.ring.choice.selection import Selection, select_ring
from excasim.ring.model import Ring
from excasim.ring.types import FACTORS
from excasim.verdict import input_doubts


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingSelectResult(JudgedResult, TableResult):
    """The chosen ring. The table holds it, the runners-up and the next lighter rings."""

    _selection: Selection
    _analysis: Analysis
    _candidates: Sequence[Ring]
    _the_rest = (
        "--details prints the whole result, --plot draws it, and 'ring check --report' writes the report."
    )

    @property
    def verdict(self) -> str:
        """``pass``, ``provisional`` or ``no ring fits``."""
        return self._selection.selected.verdict if self._selection.selected else "no ring fits"

    @property
    def failed(self) -> bool:
        """Whether no ring fits."""
        return self._selection.selected is None

    @property
    def ring(self) -> Ring | None:
        """The chosen ring in SI, or None where none fits."""
        return None if self.failed else self._analysis.ring

    def _rows(self) -> list[Record]:
        return ring_rows(self._selection.shown)

    def _record(self) -> Record:
        return selection_record(self._selection, self._analysis)

    @cached_property
    def _neighbours(self) -> Neighbours:
        return neighbours_of(self._analysis, self._candidates, self._selection)

    def _summarised(self) -> Summary:
        a = self._analysis
        if self._selection.selected:
            return ring_summary(a, self._neighbours, why="; the lightest ring that passes")
        instead = specification.specify_instead_of(a.ring, a.ring_loads, a.settings, self._candidates)
        return without_a_fit(ring_summary(a, self._neighbours), a, instead)

    def _blocks(self) -> list[Block]:
        return analysis_blocks(self._analysis, neighbours_blocks(self._selection))

    def _files(self) -> dict[str, Writer]:
        return {"rings.csv": self._write_table, "limit-curve.png": self._write_figure}

    def _write_figure(self, path: Path) -> None:
        figures.pages.write_verdict(path, self._analysis, self._neighbours, self._headline())


@job
def ring_select(**options: Unpack[RingSelectOptions]) -> RingSelectResult:
    """Choose the lightest ring of a catalogue that passes under the loads that you give.

    An axial force is positive where it presses the rings together.

    >>> ring_select(axial=65, radial=12, moment=120, fs=1.33, maker="SKF").ring.mass
    91.0
    """
    loads, settings = loads_and_settings(options)
    rings = candidate_rings(options)
    selection = select_ring(rings, loads, settings).with_outcomes(input_doubts())
    analysis = analyse_ring(selection.subject.ring, loads, settings).with_outcomes(input_doubts())
    idle_for_rings(options, selection.shown)
    return RingSelectResult(
        _selection=selection, _analysis=analysis, _candidates=rings, warnings=tuple(analysis.warnings)
    )


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingCompareResult(JudgedResult, TableResult):
    """One ring of each type under the same loads, a row each."""

    _analyses: tuple[Analysis, ...]
    _title: str

    @property
    def failed(self) -> bool:
        """Whether every type fails."""
        return all(analysis.check.verdict == "fail" for analysis in self._analyses)

    def _rows(self) -> list[Record]:
        return ring_rows([analysis.check for analysis in self._analyses])

    def _record(self) -> Record:
        return {"types": {analysis.ring.type: analysis_record(analysis) for analysis in self._analyses}}

    def _summarised(self) -> Summary:
        return comparison_summary(self._analyses, self._title)

    def _blocks(self) -> list[Block]:
        return [
            block
            for a in self._analyses
            for block in (
                Heading(a.ring.factors.label.capitalize()),
                outcomes_grid(
                    outcomes_record(a.check.outcomes), a.check.governing.name if a.check.governing else None
                ),
            )
        ]

    def _files(self) -> dict[str, Writer]:
        return {"types.csv": self._write_table, "types.png": self._write_figure}

    def _write_figure(self, path: Path) -> None:
        figures.pages.write_comparison(path, self._analyses)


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
            analyses.append(analyse_ring(ring, loads, settings).with_outcomes(input_doubts()))
    title = (
        "Ring types at one size" if size else "The lightest ring of each type that fits, or else the closest"
    )
    idle_for_rings(options, [analysis.check for analysis in analyses])
    if size:
        choosing = ["curves", "gear", "maker", "min_diameter", "max_diameter", "max_slenderness"]
        idle(options, choosing, "on rings of a given size")
    return RingCompareResult(_analyses=tuple(analyses), _title=title)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingSpecifyResult(JudgedResult, TableResult):
    """What a made-to-order ring needs, with a row for each pitch diameter."""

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
    found = specification.specify(loads, settings, diameters, kind, gear).with_outcomes(input_doubts())
    idle_for_rings(options, [row.check for row in found.rows])
    idle(options, ["efficiency", "friction", "seal_drag"], "on a specification")
    if not options.get("life"):
        idle(options, ["reliability", "life_method"], "on a specification without --life")
    if settings.method != "comparative":
        idle(options, ["min_static_safety"], "without --method comparative")
    return RingSpecifyResult(record=specification_record(found), _specification=found)
