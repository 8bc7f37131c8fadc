"""The results that judge rings. Their slow figures are worked out only when somebody reads them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Generic, TypeVar

from excasim.jobs.result import JudgedResult
from excasim.output import figures
from excasim.output.record import JobRecord
from excasim.output.views.ring_summary import NO_FIT, SearchState, VerdictRecord
from excasim.ring.model import Ring

AnyRecord = TypeVar("AnyRecord", bound=JobRecord)
AnyVerdict = TypeVar("AnyVerdict", bound=VerdictRecord)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class StagedResult(JudgedResult, Generic[AnyRecord]):
    """A result whose summary does not wait for the whole record."""

    #: Makes the brief record if given True, and else the whole one.
    _make_record: Callable[[bool], AnyRecord]

    @cached_property
    def record(self) -> AnyRecord:
        """All the figures, from which the JSON and the text are made."""
        return self._make_record(False)

    @cached_property
    def _brief(self) -> AnyRecord:
        return self._make_record(True)


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class RingResult(StagedResult[AnyVerdict]):
    """The verdict on one ring."""

    #: For the plots, and the report's formulas.
    _findings: SearchState

    @property
    def verdict(self) -> str:
        """``pass``, ``fail``, ``provisional``, ``not checked`` or ``no ring fits``."""
        return self._findings.verdict

    @property
    def ring(self) -> Ring | None:
        """The ring that was checked or chosen, in SI. None where none fits."""
        return None if self.verdict == NO_FIT else self._findings.analysis.ring

    @property
    def use(self) -> float:
        """The utilisation of the ring's governing limit, or of the closest ring's where none fits. Above 1 fails."""
        return self._findings.analysis.check.use

    def _write_verdict(self, path: Path) -> None:
        figures.pages.write_verdict(
            path, self._findings.analysis, self._findings.neighbours, self._headline()
        )
