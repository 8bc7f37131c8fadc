"""The job ``spectrum``: the loads at every case of a grid."""

from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

import numpy as np

from excasim.formatting import scale_of
from excasim.jobs.job import job
from excasim.jobs.machine_inputs import configurations_for, grid_of, idle_without_digging_level
from excasim.jobs.result import Result, Writer
from excasim.loads.grid import Progress
from excasim.loads.spectrum import Spectrum, sweep
from excasim.machine.loading import MachineSource
from excasim.mechanics.limits import LIMITS
from excasim.options.machine import LevelOptions, SpectrumOptions
from excasim.options.option import in_si
from excasim.output import figures
from excasim.output.tables import write_columns
from excasim.output.views.spectrum import SpectrumRecord, spectrum_columns
from excasim.sizing.judging import warn_of_idle_cases


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class SpectrumResult(Result):
    """Every case of a grid. ``save("a.csv")`` or ``save("a.npz")`` writes them, and ``save_figure`` draws them."""

    record: SpectrumRecord
    _spectrum: Spectrum
    _machine_name: str
    _progress: Progress | None

    @property
    def table(self) -> dict[str, np.ndarray]:
        """Every case, as an array for each column. Each key ends in its unit."""
        columns = spectrum_columns(self._spectrum)
        shape = columns["axial_kN"].shape
        table = {
            key: np.broadcast_to(values, shape).ravel() / scale_of(key) for key, values in columns.items()
        }
        return table | {"limit": self._spectrum.limit}

    def _files(self) -> dict[str, Writer]:
        return {
            "spectrum.csv": self._write_table,
            "spectrum.png": lambda path: figures.pages.write_sweep(path, self._spectrum, self._machine_name),
        }

    def _other_formats(self) -> dict[str, Writer]:
        return {".npz": self._write_table}

    def _write_table(self, path: Path) -> None:
        write_columns(path, spectrum_columns(self._spectrum), {"limit": LIMITS}, self._progress)


@job
def spectrum(
    machine: MachineSource, *, progress: Progress | None = None, **options: Unpack[SpectrumOptions]
) -> SpectrumResult:
    """Sweep a grid of poses and digging directions for the loads on the bearing. ``size`` finds the true peak.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine. ``progress`` is
    called with the work done and its total. ``sweep`` gives the same cases as arrays in SI.

    >>> spectrum("backhoe-12t", positions=3, directions=8, slew=[0, 35, 90]).to_dict()["cases"]  # 3³ × 8 × 3
    648
    """
    grid, given = grid_of(options), in_si(options, LevelOptions)
    chosen = configurations_for(machine, options)[0].machine
    idle_without_digging_level(options)
    slews, swings, downhills = (
        np.degrees(angles or ()).tolist() for angles in (grid.slew, grid.swing, grid.downhill)
    )
    cases = sweep(
        chosen,
        grid.positions,
        grid.directions,
        slews,
        given.get("lateral", "bounded"),
        level=given.get("level"),
        progress=progress,
        swing_deg=swings,
        downhill_deg=downhills,
    )
    warn_of_idle_cases(cases.limit_counts)
    return SpectrumResult(
        record=SpectrumRecord.of(cases), _spectrum=cases, _machine_name=chosen.name, _progress=progress
    )
