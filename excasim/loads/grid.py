"""The grid of the spectrum, solved block by block."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from excasim.arrays import Floats, keep_freed_memory
from excasim.errors import InputError
from excasim.machine.kinematics import stroke_lengths
from excasim.machine.model import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_width
from excasim.mechanics.plane import require_swing, stances_of
from excasim.mechanics.statics import Cases, solve_cases

Progress = Callable[[int, int], None]

BLOCK_CASES = 200_000
MAX_CASES = 2_000_000_000
MAX_CASES_PER_POSE = 1_000_000


@dataclass(frozen=True)
class Grid:
    """``positions`` lengths per cylinder, ends included, × slew angles (rad) × ``directions``."""

    positions: int = 10
    directions: int = 24
    slew: tuple[float, ...] = (0.0, math.pi / 2)
    #: For a machine with boom swing, and one on a slope. None means those of ``stances_of``.
    swing: tuple[float, ...] | None = None
    downhill: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        for name, least in (("positions", 2), ("directions", 1)):
            value = getattr(self, name)
            if not isinstance(value, Integral) or value < least:
                raise InputError(f"{name}: {value!r} is not usable; give a whole number of at least {least}")
        if not self.slew or not all(map(math.isfinite, self.slew)):
            raise InputError("slew: needs finite angles; give at least one, such as 0,90")

    def shape(self, machine: Machine) -> tuple[int, int, int]:
        """Poses, slew angles and directions. A hanging load has only one direction."""
        poses = int(self.positions) ** 3 * stances_of(machine, self.swing, self.downhill).shape[1]
        return poses, len(self.slew), int(self.directions) if sector_width(machine) else 1

    def offsets(self, machine: Machine) -> Floats:
        """The force directions: a full circle for a bucket; the cone, edges included, for a hammer or ripper."""
        width, count = sector_width(machine), self.shape(machine)[2]
        if machine.tool.kind == "bucket":
            return np.arange(count) * math.tau / count
        return np.linspace(-width, width, count) if count > 1 else np.zeros(1)

    def blocks(self, machine: Machine, loading: Loading, progress: Progress | None = None) -> Iterator[Cases]:
        """The cases in order (swing, downhill, boom, ..., direction fastest), in blocks small enough for the cache."""
        solve, blocks = self.solver(machine, loading)
        for block in blocks:
            yield solve(block)
            if progress:
                progress(block.stop, blocks[-1].stop)

    def solver(
        self, machine: Machine, loading: Loading, block_cases: int = BLOCK_CASES
    ) -> tuple[Callable[[slice], Cases], list[slice]]:
        """The function that solves a block of poses, and all the blocks. They may be solved in any order."""
        poses, slews, directions = self.shape(machine)
        if poses * slews * directions > MAX_CASES or slews * directions > MAX_CASES_PER_POSE:
            raise InputError(
                f"a sweep of {poses * slews * directions:,} cases is over the limit of {MAX_CASES:,}, or of "
                f"{MAX_CASES_PER_POSE:,} in one pose; use fewer positions, directions or slew angles"
            )
        chain, slew, offsets = Chain(machine), np.array([self.slew]), self.offsets(machine)[None, None]
        stances = stances_of(machine, self.swing, self.downhill)
        for swing in stances[0]:
            require_swing(machine, swing)
        counts = stances.shape[1], *(self.positions,) * 3
        keep_freed_memory()
        step = max(1, block_cases // (slews * max(directions, 8)))

        def solve(block: slice) -> Cases:
            which, *indices = np.unravel_index(np.arange(block.start, block.stop), counts)
            lengths = stroke_lengths(machine, np.array(indices) / (self.positions - 1))
            posture = chain.posture(lengths, stance=stances[:, which])
            return solve_cases(Limits(machine, posture, slew, loading), offsets)

        return solve, [slice(start, min(start + step, poses)) for start in range(0, poses, step)]
