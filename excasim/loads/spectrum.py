"""The load spectrum: every case of a grid, held in memory."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from excasim.arrays import Floats
from excasim.cases import Level
from excasim.cores import side_by_side
from excasim.errors import InputError
from excasim.loads.grid import BLOCK_CASES, Grid, Progress
from excasim.machine.loading import MachineSource, load_machine
from excasim.mechanics.levels import Lateral, loading_at
from excasim.mechanics.limits import LIMITS
from excasim.mechanics.statics import Cases, has_own_directions

MAX_BYTES = 8 * 10**9


@dataclass(frozen=True, repr=False)
class Spectrum:
    """Flat, read-only arrays in SI with one entry a case: boom length slowest, direction fastest."""

    axial: Floats
    radial: Floats
    moment: Floats
    resistance: Floats
    #: Every column on the axes (poses, slew angles, directions), with 1 where it does not vary.
    _columns: dict[str, np.ndarray]

    def __len__(self) -> int:
        return self.axial.size

    def __repr__(self) -> str:
        return f"<Spectrum of {len(self):,} cases>"

    def _spread(self, name: str) -> np.ndarray:
        return np.broadcast_to(self._columns[name], self._columns["axial"].shape).ravel()

    @property
    def slew_torque(self) -> Floats:
        """The torque about the slew axis in each case, in N·m."""
        return self._spread("slew_torque")

    @property
    def lateral(self) -> Floats:
        """The lateral force on the tool in each case, in N."""
        return self._spread("lateral")

    @property
    def cylinder_lengths(self) -> Floats:
        """The lengths of the boom, arm and bucket cylinders in m, with shape (3, cases)."""
        return np.array([self._spread(f"{drive}_cylinder") for drive in ("boom", "arm", "bucket")])

    @property
    def tip(self) -> Floats:
        """The cutting edge's reach and height in m, with shape (2, cases)."""
        return np.array([self._spread("tip_x"), self._spread("tip_y")])

    @property
    def slew(self) -> Floats:
        """The slew angle of each case, in radians, anticlockwise from above."""
        return self._spread("slew")

    @property
    def swing(self) -> Floats:
        """The boom's swing angle in each case, in radians, positive to the left."""
        return self._spread("swing") if "swing" in self._columns else np.zeros(len(self))

    @property
    def downhill(self) -> Floats:
        """The downhill direction in each case, in radians, anticlockwise from straight ahead of the platform."""
        return self._spread("downhill") if "downhill" in self._columns else np.zeros(len(self))

    @property
    def direction(self) -> Floats:
        """The direction of the digging force in each case, in radians."""
        return self._spread("direction")

    @property
    def limit(self) -> NDArray[np.str_]:
        """The name of the limit that governs each case."""
        return np.array(LIMITS)[self._spread("limit")]

    @property
    def limit_counts(self) -> dict[str, int]:
        """How many cases each limit governs."""
        return {
            name: int(np.count_nonzero(self._columns["limit"] == code)) for code, name in enumerate(LIMITS)
        }


def compact_columns(spectrum: Spectrum) -> dict[str, np.ndarray]:
    """For writers: the columns before they are spread to one entry a case."""
    return spectrum._columns


def _columns_of(cases: Cases) -> dict[str, np.ndarray]:
    posture, loads = cases.limits.posture, cases.loads
    per_pose = dict(zip(("boom_cylinder", "arm_cylinder", "bucket_cylinder"), posture.lengths, strict=True))
    per_pose |= {"tip_x": posture.tip_x, "tip_y": posture.tip_y}
    if plane := posture.plane:
        per_pose["tip_x"], per_pose["tip_z"] = plane.on_platform(posture.tip_x, plane.side)
        per_pose |= {"swing": plane.swing, "downhill": plane.downhill}
    return {name: values[:, None, None] for name, values in per_pose.items()} | {
        "resistance": cases.resistance,
        "lateral": cases.lateral,
        "limit": cases.limit,
        "axial": loads.axial,
        "radial": loads.radial,
        "moment": loads.moment,
        "slew_torque": loads.torque if posture.plane else loads.torque[..., : cases.lateral.shape[-1]],
    }


def _memory_limit() -> int:
    try:
        return min(MAX_BYTES, os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2)
    except (AttributeError, ValueError):  # Windows has no sysconf
        return MAX_BYTES // 2


def sweep(
    machine: MachineSource,
    positions: int = 10,
    directions: int = 24,
    slew_deg: Sequence[float] = (0, 90),
    lateral: Lateral = "bounded",
    *,
    level: Level | None = None,
    progress: Progress | None = None,
    swing_deg: Sequence[float] = (),
    downhill_deg: Sequence[float] = (),
) -> Spectrum:
    """The bearing loads at ``positions``³ poses × slew angles × ``directions``.

    ``machine`` is a bundled name, a path or a Machine. ``positions`` is the number of lengths of each
    cylinder, ends included, and ``directions`` the number of directions of the digging force.
    ``slew_deg`` is in degrees, anticlockwise from above: 0 is over the front, 90 over the left side.
    ``lateral`` names the model of the sideways force (see docs/reference/model.md).

    A machine with boom swing is swept at each of ``swing_deg``, by default its stops and straight ahead. On a
    slope it is swept at each of ``downhill_deg``, by default each quarter of the circle.

    ``coupled`` cases are jams, unless ``level`` says digging. ``progress`` is called with the poses done and their total.
    The result's arrays are in SI. The axial force is positive where it presses the rings together.

    >>> cases = sweep("backhoe-20t", positions=10, directions=24, slew_deg=[0, 90])
    >>> len(cases), round(cases.moment.max() / 1e3)
    (48000, 616)
    """
    machine = load_machine(machine)
    slew, swing, downhill = (
        tuple(np.radians(np.ravel(a)).tolist()) for a in (slew_deg, swing_deg, downhill_deg)
    )
    grid = Grid(positions, directions, slew, swing or None, downhill or None)
    loading = loading_at(machine, lateral, level)
    poses, slews, per_slew = grid.shape(machine)
    # In a cone or in coupled cases, lateral force and torque differ from case to case too.
    per_case = 57 if loading.coupled or machine.tool.cone is not None or machine.is_spatial else 33
    size = poses * (40 + slews * 16 + slews * per_slew * per_case)
    if size > _memory_limit():
        raise InputError(
            f"a sweep of {poses * slews * per_slew:,} cases needs {size / 10**9:,.1f} GB, over the limit of "
            f"{_memory_limit() / 10**9:.1f} GB; use fewer positions, directions or slew angles"
        )
    columns: dict[str, np.ndarray] = {}
    shared = {"slew": np.reshape(grid.slew, (1, -1, 1))}
    # Threads wait for each other between numpy's calls, so larger blocks suit them better.
    solve, blocks = grid.solver(machine, loading, 2 * BLOCK_CASES)

    def fill(block: slice) -> int:
        cases = solve(block)
        parts = _columns_of(cases)
        (parts if has_own_directions(machine) else shared)["direction"] = cases.direction % math.tau
        for name, part in parts.items():
            if name not in columns:
                columns[name] = np.empty((poses, *part.shape[1:]), part.dtype)
            columns[name][block] = part
        return block.stop

    # The first block makes the columns. The others only fill their own rows, so threads can share them out.
    first = fill(blocks[0])
    for done in chain([first], side_by_side(fill, blocks[1:])):
        if progress:
            progress(done, poses)
    for values in columns.values():
        values.flags.writeable = False
    axial, radial, moment, force = (
        columns[name].ravel() for name in ("axial", "radial", "moment", "resistance")
    )
    return Spectrum(axial, radial, moment, force, columns | shared)
