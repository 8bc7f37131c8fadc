"""The main job, ``size``: from a machine to its slewing ring."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Unpack

from excasim.cores import local_cores
from excasim.formatting import Record, as_json, in_units
from excasim.jobs.idle_options import idle_for_rings
from excasim.jobs.job import job
from excasim.jobs.result import JudgedResult, Writer
from excasim.jobs.sizing_inputs import document_as_sized, problem_of
from excasim.loads.grid import Progress
from excasim.machine.loading import MachineSource
from excasim.options.machine import SizeOptions, WorkerOptions
from excasim.options.option import idle, in_si, options_of
from excasim.options.ring import ChoiceOptions, ReportOptions
from excasim.output import figures
from excasim.output.blocks import Block
from excasim.output.page.command import PoseCommand, pose_command
from excasim.output.report.letterhead import Letterhead, letterhead_of
from excasim.output.tables import write_csv
from excasim.output.views.levels import peak_record
from excasim.output.views.load_cases import load_case_rows
from excasim.output.views.machine_summary import sizing_summary
from excasim.output.views.pins import link_load_rows, pin_peak_records
from excasim.output.views.selection import ring_rows
from excasim.output.views.sizing import sizing_blocks, sizing_record, verdict_warnings
from excasim.output.views.specification import specification_record
from excasim.output.views.summary import Summary
from excasim.ring.analysis import Analysis
from excasim.ring.choice.neighbours import Neighbours
from excasim.ring.model import Ring
from excasim.sizing.pin_peaks import pin_peaks
from excasim.sizing.result import Sizing, solve
from excasim.studies.running import executor_for
from excasim.studies.uncertainty import Uncertainty, uncertainty_of, usual_draws


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class SizeResult(JudgedResult):
    """A machine's worst loads and its ring. Each table is a list of rows, ready for ``pandas.DataFrame``."""

    _sizing: Sizing
    _letterhead: Letterhead
    #: The catalogue and the filters, for the report.
    _sources: dict[str, str]
    _pose_command: PoseCommand
    _uncertainty: Uncertainty | None = None
    _the_rest = (
        "--details prints the whole result, the report adds the formulas, and 'excasim explore' the poses."
    )

    @property
    def verdict(self) -> str:
        """``pass``, ``provisional``, ``no ring fits``, or ``fail`` where the gearbox or the drive on a slope does."""
        return self._sizing.verdict

    @property
    def failed(self) -> bool:
        """Whether no ring fits or the gearbox fails."""
        return self.verdict in ("fail", "no ring fits")

    @property
    def ring(self) -> Ring | None:
        """The chosen ring in SI, or None where none fits."""
        return self._sizing.analysis.ring if self._sizing.selection.selected else None

    @property
    def use(self) -> float:
        """The share of the governing limit that the chosen ring uses, or the closest one where none fits."""
        return self._sizing.analysis.check.use

    @property
    def peak(self) -> Record:
        """Each limit load at its own largest: ``moment_kNm``, ``axial_kN``, ``radial_kN`` and more."""
        return in_units(peak_record(self._sizing.peaks))

    @property
    def load_cases(self) -> list[Record]:
        """The load cases for the ring's maker, without any factor."""
        return in_units(load_case_rows(self._sizing))

    @property
    def rings(self) -> list[Record]:
        """The chosen ring, the runners-up and the next lighter rings, with their uses."""
        return in_units(ring_rows(self._sizing.selection.shown))

    @property
    def specification(self) -> list[Record]:
        """What a made-to-order ring needs, at each of seven pitch diameters."""
        return specification_record(self._sizing.specification).table()

    @property
    def pins(self) -> list[Record]:
        """Each pin's largest force and moment at each level, with its case. Empty without ``pins=True``."""
        return as_json(pin_peak_records(self._sizing.pins))

    @property
    def link_loads(self) -> list[Record]:
        """For each of those cases, all the loads on the boom and on the arm, for a finite-element model."""
        return list(link_load_rows(self._sizing.pins))

    def save(self, path: str | Path) -> list[Path]:
        """Write the PDF report, the figures, the tables and result.json into a folder, and return their paths.

        A path that ends in ``.html`` gets the page on which to explore the result instead.
        """
        path = Path(path)
        if path.suffix.lower() == ".html" and not path.is_dir():
            return super().save(path)
        return self._save_folder(path, stale=("elements.png", "pins.csv", "link-loads.csv"))

    def _other_formats(self) -> dict[str, Writer]:
        return {".html": self._write_page}

    def _write_page(self, path: Path) -> None:
        from excasim.output.page.writing import write_page

        write_page(path, self._sizing, self._pose_command, self._letterhead, self._summary, self._shown())

    def _record(self) -> Record:
        return sizing_record(self._sizing, self._uncertainty)

    @property
    def _analysis(self) -> Analysis:
        return self._sizing.analysis

    @property
    def _neighbours(self) -> Neighbours:
        return self._sizing.neighbours

    def _summarised(self) -> Summary:
        return sizing_summary(self._sizing, self._uncertainty)

    def _blocks(self) -> list[Block]:
        return sizing_blocks(self._sizing, self._uncertainty)

    def _write_report(self, path: Path) -> None:
        """The report shows the figures, which by then lie beside it."""
        from excasim.output.report.contents import write_sizing_report

        write_sizing_report(
            path,
            self._sizing,
            self._summary,
            {name: path.with_name(f"{name}.png") for name in self._figures()},
            self._sources,
            self._letterhead,
            self._files_read,
            self._uncertainty,
        )

    def _figures(self) -> Mapping[str, Writer]:
        return figures.pages.sizing_figures(self._sizing, self._headline())

    def _files(self) -> dict[str, Writer]:
        tables = {"load-cases.csv": self.load_cases, "specification.csv": self.specification}
        if self._sizing.pins:
            tables |= {"pins.csv": self.pins, "link-loads.csv": self.link_loads}
        return {
            **{f"{name}.png": write for name, write in self._figures().items()},
            "report.pdf": self._write_report,
            **{name: partial(write_csv, rows=rows) for name, rows in tables.items()},
        }


@job
def size(
    machine: MachineSource, *, progress: Progress | None = None, **options: Unpack[SizeOptions]
) -> SizeResult:
    """Find a machine's worst loads on its slewing bearing, and choose and check a ring for them.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine. Every
    configuration of a file counts. ``progress`` is called with the grid's poses or the drawn machines done, and their total.
    An axial force is positive where it presses the rings together. On Windows and macOS, a script that asks for
    the ``uncertainty`` must call this under ``if __name__ == "__main__":``.

    >>> result = size("backhoe-12t", peak="grid", max_diameter="1.5 m")
    >>> result.verdict, result.ring.gear
    ('pass', 'internal')
    """
    given = in_si(options, SizeOptions)
    letterhead = letterhead_of(**in_si(options, ReportOptions))
    sizing = solve(problem_of(machine, options, every=True), progress)
    if options.get("pins"):
        sizing = replace(sizing, pins=pin_peaks(sizing.problem))
    uncertainty = None
    if given.get("uncertainty"):
        with executor_for(given.get("workers") or local_cores(), given.get("scheduler")) as workers:
            count, seed = given.get("samples") or usual_draws(sizing.problem), given.get("seed", 0)
            ring, level = sizing.analysis.ring, sizing.governing.pose.level
            uncertainty = uncertainty_of(
                sizing.problem,
                document_as_sized(machine, sizing.problem, options),
                ring,
                level,
                count,
                seed,
                workers,
                progress,
                sizing.objections,
            )
    else:
        idle(given, ["samples", *options_of(WorkerOptions)], "without --uncertainty")
    idle_for_rings(options, [sizing.analysis.check, *sizing.selection.shown])
    sources = {"catalogue": "bundled"}
    for name, value in in_si(options, ChoiceOptions).items():
        if name.endswith("_diameter"):
            value = f"{value * 1e3:g} mm"
        sources[name.replace("_", " ")] = ", ".join(value) if isinstance(value, list) else str(value)
    warnings = (*verdict_warnings(sizing), *sizing.analysis.warnings)
    return SizeResult(
        _sizing=sizing,
        _letterhead=letterhead,
        _sources=sources,
        _pose_command=pose_command(machine, options),
        _uncertainty=uncertainty,
        warnings=warnings,
    )
