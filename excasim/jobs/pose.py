"""The job ``pose``: one load case in full."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from excasim.jobs.job import job, require
from excasim.jobs.machine_inputs import configurations_for, idle_without_digging_level
from excasim.jobs.result import Result, Writer
from excasim.machine.loading import MachineSource
from excasim.machine.schema import DRIVES, Machine
from excasim.mechanics.pose import Pose, solve_pose
from excasim.options.machine import PoseOptions
from excasim.options.option import idle, in_si
from excasim.output.blocks import Block
from excasim.output.views.pose import pose_blocks, pose_record


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class PoseResult(Result):
    """One pose's joints, cylinder forces, limits and loads on the bearing."""

    _machine: Machine
    _pose: Pose

    def _record(self) -> Mapping[str, Any]:
        return pose_record(self._pose)

    def _blocks(self) -> list[Block]:
        return pose_blocks(self._pose)

    def _headline(self) -> str:
        pose = self._pose
        return f"{pose.whole_force / 1e3:.4g} kN at the edge, {pose.tilting_moment / 1e3:.4g} kN·m on the bearing"

    def _files(self) -> dict[str, Writer]:
        return {"pose.png": self._write_figure}

    def _write_figure(self, path: Path) -> None:
        from excasim.output.figures.pages import write_pose

        write_pose(path, self._machine, self._pose, self._machine.name)


@job
def pose(machine: MachineSource, **options: Unpack[PoseOptions]) -> PoseResult:
    """Show one pose in full, under the largest force in one direction.

    ``machine`` is the name of a bundled machine, the path of a machine file, or a Machine. Angles are
    anticlockwise, with the machine facing right. A cylinder's force is positive where it pushes.

    >>> pose("backhoe-12t", boom=1506, arm=1616, bucket=1323, direction=0).to_dict()["limit"]
    'boom'
    """
    given = in_si(options, PoseOptions)
    require(given, *DRIVES)
    chosen = configurations_for(machine, options)[0].machine
    idle_without_digging_level(options)
    if "direction" not in given:
        idle(given, ["lateral", "level", "side_angle"], "without --direction, since no force acts")
    degrees = {
        name: math.degrees(given[name]) for name in ("direction", "slew", "side_angle") if name in given
    }
    solved = solve_pose(
        chosen,
        [given[drive] for drive in DRIVES],
        degrees.get("direction"),
        degrees.get("slew", 0.0),
        given.get("lateral", "bounded"),
        level=given.get("level"),
        side_angle_deg=degrees.get("side_angle"),
    )
    return PoseResult(_machine=chosen, _pose=solved)
