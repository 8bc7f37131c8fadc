"""The job ``lift_chart``: the rated lift capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from excasim.errors import InputError
from excasim.jobs.job import job
from excasim.jobs.machine_inputs import configurations_for
from excasim.jobs.result import Row, TableResult, Writer
from excasim.loads import lift
from excasim.machine.loading import MachineSource
from excasim.machine.schema import Machine
from excasim.options.machine import LiftOptions
from excasim.options.option import in_si
from excasim.output.blocks import Block
from excasim.output.views.datasheet import lift_blocks, lift_rows


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class LiftChartResult(TableResult):
    """A row for each height and radius that the bucket's pin reaches."""

    _machine: Machine
    _chart: tuple[lift.Lift, ...]
    _point: lift.LiftPoint

    def _rows(self) -> list[Row]:
        return lift_rows(self._chart)

    def _record(self) -> Mapping[str, Any]:
        return {"lift": self._rows()}

    def _blocks(self) -> list[Block]:
        return lift_blocks(self._chart, self._point)

    def _headline(self) -> str:
        return f"{len(self)} entries for {self._machine.name}"

    def _files(self) -> dict[str, Writer]:
        return {"lift.csv": self._write_table, "lift.png": self._write_figure}

    def _write_figure(self, path: Path) -> None:
        from excasim.output.figures.pages import write_lift_chart

        write_lift_chart(path, self._machine, self._chart)


@job
def lift_chart(machine: MachineSource, **options: Unpack[LiftOptions]) -> LiftChartResult:
    """Rate the load that a machine may lift at its bucket's pin (ISO 10567), to compare with the maker's chart.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine. Heights are
    from the ground, and radii from the slew axis.

    >>> sorted(lift_chart("backhoe-12t").table[0])[:4]
    ['front_kg', 'front_limit', 'height_m', 'radius_m']
    """
    given = in_si(options, LiftOptions)
    chosen = configurations_for(machine, options)[0].machine
    step, bucket_on = given.get("step", lift.STEP), bool(given.get("with_bucket"))
    point: lift.LiftPoint = "hook" if given.get("at_hook") else "on" if bucket_on else "off"
    chart = (
        lift.lift_chart(chosen, step, bucket_on, point == "hook") if step >= chosen.boom.length / 100 else []
    )
    if not chart:
        raise InputError(
            f"--step {step * 1e3:g} mm gives no usable chart; try {chosen.boom.length * 250:.0f}"
        )
    return LiftChartResult(_machine=chosen, _chart=tuple(chart), _point=point)
