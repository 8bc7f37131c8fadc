"""The job ``ring_check``: one ring under given loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Unpack

from excasim.files import is_same_file, write_text
from excasim.formatting import Record
from excasim.jobs.idle_options import idle_for_rings
from excasim.jobs.job import job
from excasim.jobs.result import JudgedResult, Writer
from excasim.jobs.ring_inputs import (
    Fields,
    catalogue_of_named_ring,
    given_cases,
    idle_without_speed,
    ring_fields,
    service_fields,
    settings_fields,
)
from excasim.notices import doubt, doubts_so_far, warn
from excasim.options.option import in_si
from excasim.options.ring import FixingOptions, ReportOptions, RingCheckOptions
from excasim.output import figures
from excasim.output.blocks import Block
from excasim.output.report.letterhead import Letterhead, letterhead_of
from excasim.output.views.order_sheet import order_sheet_record
from excasim.output.views.ring import analysis_blocks, analysis_record
from excasim.output.views.ring_summary import ring_summary
from excasim.output.views.summary import Summary
from excasim.reading.documents import build, validate
from excasim.reading.yaml_tree import read_yaml
from excasim.ring.analysis import Analysis
from excasim.ring.changes import changed_ring
from excasim.ring.check import analyse_ring
from excasim.ring.choice.neighbours import Neighbours, neighbours_of
from excasim.ring.loading.saved import Calculation
from excasim.ring.model import Ring
from excasim.verdict import input_doubts


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingCheckResult(JudgedResult):
    """One ring's verdict. ``save("a.pdf")`` writes the report, and ``save("a.yaml")`` the inputs to run again."""

    _calculation: Calculation
    _analysis: Analysis
    _letterhead: Letterhead
    #: The saved calculation that was run, if any.
    _opened: Path | None
    #: The rings among which its neighbours are looked for.
    _catalogue: Sequence[Ring]
    _the_rest = "--details prints the whole result, --plot draws it, and --report writes the report."

    @property
    def verdict(self) -> str:
        """``pass``, ``fail``, ``provisional`` or ``not checked``."""
        return self._analysis.check.verdict

    @property
    def failed(self) -> bool:
        """Whether the ring fails."""
        return self.verdict == "fail"

    @property
    def ring(self) -> Ring:
        """The ring that was checked, in SI."""
        return self._analysis.ring

    @property
    def use(self) -> float:
        """The share of the governing limit that is used. Above 1 fails."""
        return self._analysis.check.use

    def _record(self) -> Record:
        return analysis_record(self._analysis) | {"order_sheet": order_sheet_record(self._analysis)}

    @cached_property
    def _neighbours(self) -> Neighbours:
        return neighbours_of(self._analysis, self._catalogue)

    def _summarised(self) -> Summary:
        return ring_summary(self._analysis, self._neighbours)

    def _blocks(self) -> list[Block]:
        return analysis_blocks(self._analysis)

    def _files(self) -> dict[str, Writer]:
        return {
            "report.pdf": self._write_report,
            "limit-curve.png": self._write_figure,
            "calculation.yaml": self._write_inputs,
        }

    def _other_formats(self) -> dict[str, Writer]:
        return {".yml": self._write_inputs}

    def _require_no_input(self, path: Path) -> None:
        """A saved calculation may be saved again under its own name: that is how it is edited."""
        if not (self._opened and is_same_file(path, self._opened)):
            super()._require_no_input(path)

    def _write_inputs(self, path: Path) -> None:
        write_text(path, self._calculation.as_saved(path))

    def _write_figure(self, path: Path) -> None:
        figures.pages.write_verdict(path, self._analysis, self._neighbours, self._headline())

    def _write_report(self, path: Path) -> None:
        from excasim.output.report.contents import write_ring_report

        write_ring_report(
            path,
            self._calculation,
            self._analysis,
            self._summary,
            self._write_figure,
            self._letterhead,
            self._files_read,
        )


@job
def ring_check(calculation: str | Path | None = None, **options: Unpack[RingCheckOptions]) -> RingCheckResult:
    """Check one slewing ring: static safety, life, friction, bolts and gear.

    The ring comes from the catalogue or is typed in. ``calculation`` is the path of a saved check, which
    the keywords then change. An axial force is positive where it presses the rings together.

    >>> result = ring_check(ring="RKS.062.20.1094", axial=65, radial=12, moment="120 kN*m", torque=10, fs=1.33)
    >>> result.verdict, round(result.use, 2)
    ('pass', 0.8)
    """
    cases, catalogue = given_cases(options), catalogue_of_named_ring(options)
    ring, settings = ring_fields(options, catalogue), settings_fields(options)
    letterhead = letterhead_of(**in_si(options, ReportOptions))
    saved: Fields = {"format": 1, "ring": {"type": "four_point_ball"}}
    if calculation:
        saved = validate(Calculation, read_yaml(Path(calculation))).model_dump(exclude_none=True)
        if "designation" in ring and "type" in ring:  # another ring altogether
            saved["ring"] = {}
        if settings.keys() & {
            "life",
            "life_revolutions",
        }:  # a new life replaces the saved one, in either unit
            saved["settings"] |= {"life": None, "life_revolutions": None}
        if cases:
            _drop_what_cases_replace(saved, cases)
    doubts = dict.fromkeys((*saved.pop("doubts", ()), *doubts_so_far()))
    for text in [text for text in doubts if text not in doubts_so_far()]:
        doubt(f"{calculation}: was saved with a doubt; delete it there once it is settled: {text}")
    fixing = {
        key: str(value) if key.endswith("_hole") else value
        for key, value in in_si(options, FixingOptions).items()
    }
    typed = {
        "ring": changed_ring(changed_ring(saved.pop("ring"), ring), fixing),
        "service": service_fields(cases or saved.get("service", {}).get("cases", []), options),
        "settings": settings,
        "doubts": tuple(doubts) or None,
    }
    whole = build(Calculation, _overlaid(saved, typed))
    loads = whole.service.ring_loads(whole.settings)
    analysis = analyse_ring(whole.ring, loads, whole.settings).with_outcomes(input_doubts())
    if (
        cases
        and any(case.get("recurs") for case in saved.get("service", {}).get("cases", ()))
        and not len(loads.surely_cyclic)
    ):
        warn(
            "the saved loads were cyclic and the new ones are not, so bolt fatigue is no longer checked; give --speed"
        )
    idle_for_rings(options, [analysis.check])
    idle_without_speed(options, whole.service)
    return RingCheckResult(
        _calculation=whole,
        _analysis=analysis,
        _letterhead=letterhead,
        _catalogue=catalogue,
        _opened=Path(calculation) if calculation else None,
        warnings=tuple(analysis.warnings),
    )


def _overlaid(saved: Fields, typed: Fields) -> Fields:
    """The typed values over the saved ones, section by section. Curves are replaced whole."""
    merged = dict(saved)
    for key, value in typed.items():
        is_section = isinstance(value, dict) and key != "curves"
        merged[key] = _overlaid(saved.get(key, {}), value) if is_section else value
    return merged


def _drop_what_cases_replace(saved: Fields, cases: list[Fields]) -> None:
    """New load cases bring their own speeds and drives, which the saved ones must not override."""
    if any("speed" in case for case in cases):
        saved["service"].pop("speed", None)
    if any("drives" in case for case in cases):
        del saved["settings"]["drives"]
    lost = [
        key
        for key in ("axial", "radial", "moment", "slew_torque")
        if any(case[key] for case in saved["service"]["cases"]) and not any(key in case for case in cases)
    ]
    if lost:
        warn(f"the given loads replace all the saved ones, so these are now 0: {', '.join(lost)}")
