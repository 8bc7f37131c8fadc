"""The rainflow matrices and their damage-equivalent loads, as one table."""

from excasim.formatting import Row
from excasim.loads.rainflow_matrices import REFERENCE_CYCLES, REFERENCE_TIME, SLOPES, frame_cycles
from excasim.ring.analysis import RingAnalysis


def rainflow_rows(analysis: RingAnalysis) -> list[Row]:
    """First each load's damage-equivalent ranges, and then a row for each filled cell of its matrix.

    The equivalent ranges come from the cycles as counted, before they are put into classes.
    """
    time = analysis.settings.life or REFERENCE_TIME
    equivalents: list[Row] = []
    cells: list[Row] = []
    for (load, frame), cycles in frame_cycles(analysis.ring_loads.collective, time).items():
        names = {"load": load, "frame": frame}
        for slope in SLOPES:
            size = cycles.equivalent_range(slope) / 1e3
            figures = {"range_kNm": size, "mean_kNm": None, "cycles": REFERENCE_CYCLES, "slope": slope}
            equivalents.append({"kind": "equivalent", **names, **figures, "service_h": time / 3600})
        matrix = cycles.binned()
        for size, mean, count in zip(
            (matrix.ranges / 1e3).tolist(), (matrix.means / 1e3).tolist(), matrix.counts.tolist(), strict=True
        ):
            figures = {"range_kNm": size, "mean_kNm": mean, "cycles": count, "slope": None}
            cells.append({"kind": "matrix", **names, **figures, "service_h": time / 3600})
    return equivalents + cells
