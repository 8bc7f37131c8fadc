"""The true peak of any load measure: exact directions, and continuous strokes and slew angle."""

import math

import numpy as np

from excasim.arrays import Floats
from excasim.loads.climb import Climb, Measure
from excasim.loads.corners import corner_offsets
from excasim.loads.pool import Pool
from excasim.machine.schema import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.kinematics import stroke_fractions, stroke_grid, stroke_lengths
from excasim.mechanics.limits import Lateral, Limits, sector_middle, sector_width
from excasim.mechanics.statics import solve_cases

SEEDS = 12_000
STARTS = 8
_APART = 0.25  # the least distance between starts, in strokes and right angles
_WORTH_CLIMBING = 0.75  # of the best value known
_BLOCK = 250


class PeakSearch:
    """Keeps every case it finds, so that each measure starts from what the others have taught it."""

    def __init__(
        self,
        machine: Machine,
        lateral: Lateral = "bounded",
        slews: tuple[float, ...] | None = None,
        convex: bool = True,
    ) -> None:
        """``slews`` holds the platform at those angles. Unless ``convex``, the polygons' sides are seeded too."""
        self.machine, self.chain, self.lateral = machine, Chain(machine), lateral
        self._turns, self._between = slews is None, 0 if convex else 3
        self._mirrors = _mirrors(machine)
        fractions, angles = _seed_poses(machine, slews)
        lengths = stroke_lengths(machine, fractions)
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(angles), _BLOCK))
        self._seeds = Pool.joined(
            [self._corner_cases(lengths[:, b], self._folded(angles[b])) for b in blocks]
        )
        self._peaks = self._seeds[:0]
        self._reduced = self._seeds.reduced()

    @property
    def pool(self) -> Pool:
        """The cases so far that can govern."""
        return Pool.joined([self._peaks, self._reduced])

    def maximise(self, measure: Measure, starts: int = STARTS) -> Pool:
        """Climb from the best cases that lie well apart. Returns the peak, as a pool of one case."""
        climb = Climb(self.chain, self.lateral, measure, self._turns)
        ends = np.array([climb.run(case) for case in self._starts(measure, starts)])
        found = self._corner_cases(ends[:, :3].T, self._folded(ends[:, 3]), ends[:, 4])
        self._peaks = Pool.joined([self._peaks, found])
        pool = self.pool
        return pool[[measure(pool.loads).argmax()]]

    def _starts(self, measure: Measure, count: int) -> list[Floats]:
        parts = []
        for pool in (self._peaks, self._seeds):
            values = measure(pool.loads)
            best = np.argpartition(values, -3000)[-3000:] if len(pool) > 3000 else slice(None)
            parts.append(pool[best])
        known = Pool.joined(parts)
        values = np.array(measure(known.loads))
        floor = values.max() - (1 - _WORTH_CLIMBING) * abs(values.max())
        cases, starts = known.cases, list[Floats]()
        turns = np.exp(1j * cases[:, 3:].T) * [[2 / math.pi], [0.3]]
        places = np.vstack([stroke_fractions(self.machine, cases[:, :3].T), turns.real, turns.imag])
        while len(starts) < count and values.max() >= floor:
            best = values.argmax()
            starts.append(cases[best])
            values[np.linalg.norm(places - places[:, [best]], axis=0) < _APART] = -np.inf
        return starts

    def _folded(self, slew: Floats) -> Floats:
        """The least slew angle that gives the same loads, by the undercarriage's symmetry."""
        sideways, lengthways = self._mirrors
        turn = np.exp(1j * slew)
        folded = np.arctan2(
            abs(turn.imag) if sideways else turn.imag, abs(turn.real) if lengthways else turn.real
        )
        return folded % math.tau

    def _corner_cases(self, lengths: Floats, slew: Floats, direction: Floats | None = None) -> Pool:
        """The real cases at the corners of each pose's polygon, and in one more direction for each."""
        limits = Limits(self.machine, self.chain.posture(lengths), slew[:, None])
        offsets = corner_offsets(limits, self._between)
        if direction is not None:
            extra = np.angle(np.exp(1j * (direction - sector_middle(self.machine, limits.posture))))
            width = sector_width(self.machine)
            offsets = np.concatenate([extra.clip(-width, width)[:, None, None], offsets], axis=-1)
        return Pool.of(solve_cases(limits, np.nan_to_num(offsets), self.lateral), ~np.isnan(offsets))


def _mirrors(machine: Machine) -> tuple[bool, bool]:
    """Whether the undercarriage is the same left and right, and front and back."""
    corners = np.array(machine.undercarriage.outline)
    sideways, lengthways = (
        bool(np.abs(corners[:, None] - image).min(axis=0).max() < 1e-12)
        for image in (corners.conj(), -corners.conj())
    )
    return sideways, lengthways and machine.undercarriage.centre_of_mass[0] == 0


def _seed_poses(machine: Machine, slews: tuple[float, ...] | None) -> tuple[Floats, Floats]:
    """Stroke fractions and slew angles, thick where peaks like to be: at stroke ends and over corners."""
    corners = np.angle(machine.undercarriage.outline)
    special = np.array(slews) if slews else np.r_[corners, corners + math.pi, np.arange(4) * math.pi / 2]
    count = SEEDS // 3 if slews else SEEDS
    # Roberts' additive recurrence: evenly spread, the same every run, and no scipy.stats to import.
    spread = (0.5 + np.arange(count) * 1.1347241384015194 ** -np.arange(1.0, 6)[:, None]) % 1
    fractions = (1.3 * spread[:3] - 0.15).clip(0, 1)
    angles = special[(spread[3] * len(special)).astype(int)]
    if not slews:
        angles = np.where(spread[4] < 0.5, angles, spread[3] * math.tau)
    coarse = stroke_grid(3, 3, 3).reshape(3, -1)
    return np.c_[fractions, np.tile(coarse, len(special))], np.r_[angles, np.repeat(special, coarse.shape[1])]
