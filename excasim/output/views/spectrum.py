"""A spectrum as a table, and in brief."""

from collections.abc import Mapping

import numpy as np

from excasim.loads.spectrum import Spectrum, compact_columns
from excasim.output.blocks import Block, Grid, Heading
from excasim.output.record import Figures, JobRecord, figure_text

_POSE = ("boom_cylinder_m", "arm_cylinder_m", "bucket_cylinder_m", "slew_deg", "direction_deg")
_EDGE = ("tip_x_m", "tip_y_m", "resistance_kN", "lateral_kN", "limit")
_LOADS = ("axial_kN", "radial_kN", "moment_kNm", "slew_torque_kNm")
_SPATIAL = ("tip_z_m", "swing_deg", "downhill_deg")

of = Figures[Spectrum]()


def spectrum_columns(spectrum: Spectrum) -> dict[str, np.ndarray]:
    """The spectrum's columns as SI arrays that broadcast to one shape, under keys that end in their units."""
    columns = compact_columns(spectrum)
    keys = (*_POSE, *_EDGE, *_LOADS, *(_SPATIAL if "swing" in columns else ()))
    return {key: columns[key.rsplit("_", 1)[0]] for key in keys}


class SpectrumRecord(JobRecord):
    """The number of cases, the largest of each bearing load, and how many cases each limit governs."""

    cases: int = of(len)
    peak: Mapping[str, float] = of(
        lambda s: {k: x.max() for k, x in spectrum_columns(s).items() if k in _LOADS}
    )
    limits: Mapping[str, int] = of(lambda s: s.limit_counts)

    def blocks(self) -> list[Block]:
        """Two tables: the largest loads, and the cases that each limit governs."""
        return [
            Heading(f"Largest loads of the grid's {self.cases:,} cases ('excasim size' finds the true peak)"),
            Grid([(" ".join(key.split("_")[:-1]), figure_text(key, x)) for key, x in self.peak.items()]),
            Heading("Cases that each limit governs"),
            Grid([(name.replace("_", " "), f"{count:,}") for name, count in self.limits.items() if count]),
        ]
