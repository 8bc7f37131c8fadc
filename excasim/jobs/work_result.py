"""What the results of ``size`` and ``duty`` share: the load cycles of a machine's work."""

from dataclasses import dataclass
from pathlib import Path

from excasim.formatting import Row
from excasim.jobs.ring_result import AnyVerdict, RingResult
from excasim.output.tables import write_csv
from excasim.output.views.rainflow_table import rainflow_rows


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class WorkResult(RingResult[AnyVerdict]):
    """The verdict on a ring under loads that are known over time."""

    @property
    def rainflow(self) -> list[Row]:
        """The rainflow matrices of the tilting moment and the slew torque, and their damage-equivalent ranges.

        The cycles are those of the service time, or of 1,000 h without one. ``service_h`` says which.
        """
        return rainflow_rows(self._findings.analysis)

    def save_rainflow(self, path: str | Path) -> Path:
        """Write ``rainflow`` as a CSV file."""
        self._require_no_input(Path(path))
        return write_csv(Path(path), self.rainflow)
