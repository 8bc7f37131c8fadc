"""The job ``duty``: a ring and its drive over a work cycle or a measured log."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from excasim.arrays import Floats
from excasim.collective import Collective, RingLoads
from excasim.errors import InputError
from excasim.files import write_text
from excasim.formatting import Record, scale_of
from excasim.jobs.idle_options import idle_for_rings
from excasim.jobs.job import job
from excasim.jobs.result import JudgedResult, Writer
from excasim.jobs.sizing_inputs import problem_of
from excasim.loads.duty.history import History
from excasim.machine.loading import MachineSource
from excasim.options.machine import DutyOptions
from excasim.options.option import idle, in_si
from excasim.output.blocks import Block, Heading, Text
from excasim.output.tables import write_columns
from excasim.output.views.criteria import other_methods_blocks, outcomes_record
from excasim.output.views.drive import drive_blocks, drive_record
from excasim.output.views.duty import history_columns, slewing_text, work_grid, work_record
from excasim.output.views.machine_summary import judgement_summary
from excasim.output.views.ring import check_record, notes_blocks
from excasim.output.views.slope import slope_blocks, slope_record
from excasim.output.views.summary import Summary
from excasim.reading.documents import as_yaml
from excasim.ring.catalogue import find_ring
from excasim.ring.check import quick_check
from excasim.ring.choice.neighbours import neighbours_of
from excasim.ring.choice.selection import Selection
from excasim.ring.choice.specification import specify_instead_of
from excasim.ring.model import Ring
from excasim.sizing.choosing import choose_ring
from excasim.sizing.judging import Judgement, check_on_machine, judge
from excasim.sizing.machine_loads import doubts_about, find_loads
from excasim.sizing.operations import cycle_operations, log_operations
from excasim.sizing.problem import Problem
from excasim.sizing.slewing import Work
from excasim.verdict import input_doubts


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class DutyResult(JudgedResult):
    """Life, torque and power over some work. ``save("a.csv")`` writes every sample, ``save("a.yaml")`` the cycle."""

    #: ``pass``, ``fail``, ``provisional``, ``not checked`` or ``no ring fits``.
    verdict: str
    _problem: Problem
    _judgement: Judgement
    #: None for a named ring.
    _selection: Selection | None

    @property
    def failed(self) -> bool:
        """Whether the ring or the gearbox fails, or no ring fits."""
        return self.verdict in ("fail", "no ring fits")

    @property
    def ring(self) -> Ring:
        """The ring that was judged, in SI."""
        return self._judgement.check.ring

    @property
    def use(self) -> float:
        """The share of the ring's governing limit that is used. Above 1 fails."""
        return self._judgement.check.use

    @property
    def table(self) -> dict[str, Floats]:
        """Every sample, as an array for each column. Each key ends in its unit."""
        return {key: values / scale_of(key) for key, values in self._columns.items()}

    @property
    def _columns(self) -> dict[str, Floats]:
        return history_columns(
            self._work, len(self._judgement.analysis.ring_loads.collective.operations) == 1
        )

    @property
    def _judged_under(self) -> str:
        return "this work and the limit loads" if self._selection else "this work alone"

    @property
    def _work(self) -> Work:
        return self._judgement.works[0]

    @property
    def _worst_in_logs(self) -> dict[str, dict[str, Any]] | None:
        """The file and the time of the sample that uses most of the ring, and of that with the most torque."""
        history = self._work.history
        if not history.files:
            return None
        samples = self._work.source.operation.extremes
        outcomes = quick_check(self.ring, RingLoads(history.loads[samples]), self._problem.settings).outcomes
        uses = [(o.use or 0, o.case) for o in outcomes if o.case is not None and o.name != "tooth_force"]
        worst = {
            "loads": samples[max(uses)[1]] if uses else history.loads.moment.argmax(),
            "torque": np.abs(self._work.torque).argmax(),
        }
        return {
            key: dict(zip(("file", "time_s"), history.place_of(int(s)), strict=True))
            for key, s in worst.items()
        }

    def _record(self) -> Record:
        return work_record(self._work) | {
            "worst_in_logs": self._worst_in_logs,
            "verdict": self.verdict,
            "judged_under": self._judged_under,
            "warnings": self._judgement.warnings,
            "ring": check_record(self._judgement.check),
            "drive": drive_record(self._judgement.drive),
            "slope": slope_record(self._judgement.on_slope),
        }

    def _summarised(self) -> Summary:
        a, rings, instead = self._judgement.analysis, self._problem.rings, None
        neighbours = neighbours_of(a, rings, self._selection)
        if self.verdict == "no ring fits":
            instead = specify_instead_of(a.ring, a.ring_loads, a.settings, rings)
        summary = judgement_summary(
            self._judgement, neighbours, instead, f"; judged under {self._judged_under}"
        )
        *facts, step = summary.facts
        if self._work.history.slew_known:
            facts.append(("Slewing needs", slewing_text(self._work)))
        if not (self._selection or self.failed):
            step = "Next step", "Run 'excasim size' before you order. It checks the limit loads too."
        return replace(summary, facts=[*facts, step])

    def _blocks(self) -> list[Block]:
        judgement = self._judgement
        return [
            *other_methods_blocks(outcomes_record(judgement.check.outcomes)),
            Heading("The work"),
            work_grid(self._work, self._problem.settings.reliability),
            *(
                Text(
                    f"The worst {key} {'are' if key == 'loads' else 'is'} in {at['file']}, at {at['time_s']:.2f} s."
                )
                for key, at in (self._worst_in_logs or {}).items()
            ),
            *drive_blocks(drive_record(judgement.drive)),
            *slope_blocks(slope_record(judgement.on_slope)),
            *notes_blocks([note for note in self._work.notes if note not in judgement.warnings]),
        ]

    def _files(self) -> dict[str, Writer]:
        return {"duty.csv": self._write_table, "duty.png": self._write_figure}

    def _other_formats(self) -> dict[str, Writer]:
        return {".npz": self._write_table, ".yaml": self._write_cycle, ".yml": self._write_cycle}

    def _write_table(self, path: Path) -> None:
        write_columns(path, self._columns)

    def _write_figure(self, path: Path) -> None:
        from excasim.output.figures.pages import write_history

        write_history(path, self._work)

    def _write_cycle(self, path: Path) -> None:
        if not (cycle := self._work.source.cycle):
            raise InputError(f"{path}: a log has no cycle to save; leave the log out")
        write_text(path, as_yaml(cycle.model_dump(mode="json", exclude_defaults=True)), overwrite=False)


@job
def duty(machine: MachineSource, **options: Unpack[DutyOptions]) -> DutyResult:
    """Find a ring's life, and the slew torque and power, over a work cycle or a measured log.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine. Without
    ``ring``, the ring and its verdict are those of ``size``. A named ring is judged under this work alone.

    >>> result = duty("backhoe-12t", ring="RKS.062.25.1534")
    >>> result.verdict, round(result.to_dict()["revolutions"], 3)  # 90° out, and back
    ('pass', 0.5)
    """
    given = in_si(options, DutyOptions)
    if "log" in given and "cycle" in given:
        raise InputError("--log takes the place of a cycle; leave --cycle out")
    problem, ring = problem_of(machine, options), given.get("ring")
    if isinstance(ring, str):
        ring = find_ring(problem.rings, ring)
    if "log" in given:
        from excasim.loads.duty.log import SMOOTHING, read_log

        how = given.get("smoothing", SMOOTHING), given.get("sample_rate")
        item = problem.configurations[0]
        operations = log_operations(item, [read_log(item.machine, path, *how) for path in given["log"]])
    else:
        operations = cycle_operations(problem.configurations, problem.cycle)

    verdict: str
    if ring:
        work = operations[0].operation
        loads = RingLoads(work.loads[work.extremes], Collective(tuple(each.operation for each in operations)))
        judgement = judge(problem, ring, loads, operations, [*input_doubts(), *doubts_about(problem)])
        verdict, selection = judgement.verdict, None
    else:
        selection, found = choose_ring(find_loads(problem, operations), neighbours=1)
        judgement, _ = check_on_machine(found, selection.subject.ring)
        verdict = judgement.verdict if selection.selected else "no ring fits"
    idle_for_rings(options, [judgement.check])
    _warn_of_idle(given, operations[0].history)
    return DutyResult(
        verdict=verdict,
        _problem=problem,
        _judgement=judgement,
        _selection=selection,
        warnings=tuple(judgement.warnings),
    )


def _warn_of_idle(given: Mapping[str, Any], history: History) -> None:
    if "log" not in given:
        idle(given, ["smoothing", "sample_rate"], "without --log")
    if "ring" in given:
        choosing = ["lateral", "rated_force", "type", "gear", "maker"]
        choosing += ["min_diameter", "max_diameter", "max_slenderness"]
        idle(given, choosing, "on a named ring, which is judged under this work alone")
    if not history.soil_estimated:
        idle(given, ["fill"], "on this work, which has its own payload")
