"""The true peak of any load measure: exact directions, and continuous strokes and slew angle."""

import math
from collections.abc import Sequence

import numpy as np

from excasim.arrays import Floats, keep_freed_memory
from excasim.loads.pool import Pool
from excasim.loads.search.climb import Climbs, Measure
from excasim.loads.search.corners import corner_directions, within_sector
from excasim.machine.kinematics import stroke_fractions, stroke_grid, stroke_lengths
from excasim.machine.schema import Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.levels import Loading
from excasim.mechanics.limits import Limits, sector_middle
from excasim.mechanics.statics import solve_cases

SEEDS = 8_000
STARTS = 6
_APART, _SAME = 0.25, 0.02  # distances between cases
_BEHIND_IF_NEW, _BEHIND_IF_VISITED = 0.15, 0.04  # how far under the best value a start may be
_BESIDE = 0.07  # rad
_BLOCK = 250
_REGIONS = 4  # along each stroke
_GENERATIONS = 16


class PeakSearch:
    """Keeps every case it finds, so that each measure starts from what the others have taught it."""

    def __init__(
        self,
        machine: Machine,
        loading: Loading | None = None,
        slews: tuple[float, ...] | None = None,
        convex: bool = True,
    ) -> None:
        """``slews`` holds the platform at those angles. Unless ``convex``, polygon sides are seeded too."""
        self.machine, self.chain, self.loading = machine, Chain(machine), loading or Loading()
        self._turns, self._between = slews is None, 0 if convex else 3
        keep_freed_memory()
        self._mirrors = _mirrors(machine)
        self._seeds = self._sharpened(self._sample(*_seed_poses(machine, slews)))
        self._peaks = self._seeds[:0]
        self._visited = self._places(self._peaks.cases)
        self._reduced = self._seeds.reduced()
        self._probe, self._profiles = self._reduced.loads[:: len(self._reduced) // 1000 + 1], list[Floats]()

    @property
    def pool(self) -> Pool:
        """The cases so far that can govern."""
        return Pool.joined([self._peaks, self._reduced])

    def maximise(self, measure: Measure, starts: int = STARTS) -> Pool:
        """The peak of one measure, as a pool of one case."""
        self.maximise_all([measure], starts)
        return self._best(measure)

    def maximise_all(self, measures: Sequence[Measure], starts: int = STARTS) -> None:
        """Add each measure's peak to the pool, by climbing from its best cases that lie well apart."""
        new = [measure for measure in measures if self._is_new(measure, remember=starts >= STARTS)]
        if self._turns and not all(self._mirrors):
            starts *= 2  # more corners of the supports give more peaks
        self._climb([(m, case) for m in new for case in self._starts(m, [self._peaks, self._seeds], starts)])
        climbs = [
            (m, case) for m in measures if m not in new for case in self._starts(m, [self._peaks], starts)
        ]
        if self._turns:
            climbs += [(m, case) for m in new for case in self._other_slews(m, starts // 2)]
        if self.loading.coupled:
            climbs += [(m, case) for m in new for case in self._other_sides(m)]
        self._climb(climbs)

    def _is_new(self, measure: Measure, remember: bool) -> bool:
        """False if the measure is within 4 % of one already searched, as for two rings of nearly one size.

        Its peaks are then in the same places, so it is enough to refine those.
        """
        profile = measure(self._probe)
        profile = profile / (np.abs(profile).max() or 1)
        if any(np.abs(profile - other).max() < _BEHIND_IF_VISITED for other in self._profiles):
            return False
        if remember:
            self._profiles.append(profile)
        return True

    def _other_slews(self, measure: Measure, count: int) -> list[Floats]:
        """The best pose can peak higher beyond a valley: over another corner, or just beside this one."""
        best = self._best(measure)
        lengths, value = best.cases[:, :3].T, measure(best.loads)[0]
        angles: Floats = np.r_[_special_slews(self.machine), np.radians(np.arange(0, 360, 10))]
        angles = np.unique(self._folded(angles)[0].round(9))
        starts = self._starts(measure, [self._corner_cases(np.tile(lengths, len(angles)), angles)], count)
        for turn in (-_BESIDE, _BESIDE):
            beside = self._corner_cases(lengths, best.cases[:, 3] + turn)
            values = measure(beside.loads)
            if 1e-6 < (value - values.max()) / (abs(value) or 1) < _BEHIND_IF_VISITED:
                starts.append(beside.cases[values.argmax()])
        return starts

    def _other_sides(self, measure: Measure) -> list[Floats]:
        """The best pose with its lateral force to the left and to the right, where that comes near the peak.

        The loads grow with a lateral force to either side, so each side has a peak of its own.
        """
        best, starts = self._best(measure), []
        value = measure(best.loads)[0]
        for side in {-1.0, 1.0} - {np.sign(best.cases[0, 5].round(3))}:
            beside = self._corner_cases(best.cases[:, :3].T, best.cases[:, 3], side)
            values = measure(beside.loads)
            if (value - values.max()) / (abs(value) or 1) < _BEHIND_IF_NEW:
                starts.append(beside.cases[values.argmax()])
        return starts

    def _best(self, measure: Measure) -> Pool:
        pool = self.pool
        return pool[[measure(pool.loads).argmax()]]

    def _climb(self, climbs: Sequence[tuple[Measure, Floats]]) -> None:
        if not climbs:
            return
        measures, starts = zip(*climbs, strict=True)
        ends = Climbs(self.chain, self.loading, np.array(starts), measures).run(self._turns)
        ends[:, 3], mirrored = self._folded(ends[:, 3])
        ends[:, 5] *= mirrored
        found = self._corner_cases(ends[:, :3].T, ends[:, 3], np.sign(ends[:, 5:]), ends[:, 4:])
        self._peaks = Pool.joined([self._peaks, found])
        self._visited = np.vstack([self._visited, self._places(np.vstack([starts, ends]))])

    def _sample(self, fractions: Floats, slew: Floats, sides: Floats) -> Pool:
        lengths = stroke_lengths(self.machine, fractions)
        slew, mirrored = self._folded(slew)
        sides = (sides * mirrored)[:, None]
        blocks = (slice(start, start + _BLOCK) for start in range(0, len(slew), _BLOCK))
        return Pool.joined(
            [self._corner_cases(lengths[:, block], slew[block], sides[block]) for block in blocks]
        )

    def _sharpened(self, seeds: Pool) -> Pool:
        """Add the seeds that random steps uphill find from the best case of every region of strokes and slew.

        Where joints come into line the force has narrow ridges. Even seeds land on their flanks, and
        would never rank high enough to be climbed from.
        """
        random, best = np.random.default_rng(0), self._best_by_region(seeds)
        for size in np.geomspace(0.08, 0.01, _GENERATIONS):
            cases = np.tile(best.cases, (2, 1)).T
            steps = size * random.normal(size=cases[:4].shape) * (random.random(cases[:4].shape) < 0.7)
            fractions = (stroke_fractions(self.machine, cases[:3]) + steps[:3]).clip(0, 1)
            sides: Floats = np.sign(cases[5])
            if self.loading.coupled:
                sides = np.where(random.random(len(sides)) < 0.3, random.integers(-1, 2, len(sides)), sides)
            children = self._sample(fractions, cases[3] + 2 * steps[3] * self._turns, sides)
            best = self._best_by_region(Pool.joined([best, children]))
        return Pool.joined([seeds, best])

    def _best_by_region(self, pool: Pool) -> Pool:
        cells = (stroke_fractions(self.machine, pool.cases[:, :3].T) * _REGIONS).astype(int)
        quadrant = (pool.cases[:, 3] / (math.pi / 2) - 1e-9).astype(int)
        region = np.ravel_multi_index((*cells, quadrant), (_REGIONS, _REGIONS, _REGIONS, 4), mode="clip")
        loads, chosen = pool.loads, []
        for values in (loads.moment, loads.radial, loads.axial, -loads.axial):
            highest = np.full(region.max() + 1, -np.inf)
            np.maximum.at(highest, region, values)
            (winners,) = np.nonzero(values == highest[region])
            chosen.append(winners[np.unique(region[winners], return_index=True)[1]])
        return pool[np.unique(np.concatenate(chosen))]

    def _starts(self, measure: Measure, pools: list[Pool], count: int) -> list[Floats]:
        """The best cases that lie apart. Where an earlier climb has been, only those that nearly lead."""
        parts = []
        for pool in pools:
            values = measure(pool.loads)
            parts.append(pool[np.argpartition(values, -3000)[-3000:]] if len(pool) > 3000 else pool)
        known = Pool.joined(parts)
        values, places, starts = np.array(measure(known.loads)), self._places(known.cases), []
        leader = values.max()
        for _ in range(count):
            best = values.argmax()
            behind = (leader - values[best]) / (abs(leader) or 1)
            if behind > _BEHIND_IF_NEW:
                break
            new = np.linalg.norm(self._visited - places[best], axis=1).min(initial=1) > _SAME
            if new or behind <= _BEHIND_IF_VISITED:
                starts.append(known.cases[best])
            values[np.linalg.norm(places - places[best], axis=1) < _APART] = -np.inf
        return starts

    def _places(self, cases: Floats) -> Floats:
        """Cases as points, between which a whole stroke or a right angle of slew is a distance of 1."""
        turns = np.exp(1j * np.nan_to_num(cases[:, 3:5])) * [2 / math.pi, 0.3] * np.isfinite(cases[:, 3:5])
        return np.hstack([stroke_fractions(self.machine, cases[:, :3].T).T, turns.real, turns.imag])

    def _folded(self, slew: Floats) -> tuple[Floats, Floats]:
        """The least slew angle that gives the same loads, by the undercarriage's symmetry.

        With it comes −1 where the case is a mirror image, whose lateral force points the other way.
        """
        sideways, lengthways = self._mirrors
        turn = np.exp(1j * slew)
        folded = np.arctan2(
            abs(turn.imag) if sideways else turn.imag, abs(turn.real) if lengthways else turn.real
        )
        mirrored = (sideways & (turn.imag < 0)) != (lengthways & (turn.real < 0))
        return folded % math.tau, np.where(mirrored, -1.0, 1.0)

    def _corner_cases(
        self, lengths: Floats, slew: Floats, sides: Floats | float = 0.0, also: Floats | None = None
    ) -> Pool:
        """The real cases at the corners of each pose's polygon, with the lateral force to these ``sides``.

        ``also`` holds one more direction and side angle for each pose.
        """
        limits = Limits(self.machine, self.chain.posture(lengths), slew[:, None], self.loading)
        offsets, side_angles = corner_directions(limits, self._between, sides)
        if also is not None:
            offset = (also[:, 0] - sector_middle(self.machine, limits.posture) + math.pi) % math.tau - math.pi
            extra, side_angle = within_sector(limits, offset, also[:, 1] * self.loading.coupled)
            offsets = np.concatenate([offsets, extra[:, None, None]], axis=-1)
            if side_angles is not None:
                side_angles = np.concatenate([side_angles, side_angle[:, None, None]], axis=-1)
        distinct = ~np.isnan(offsets) | (np.arange(offsets.shape[-1]) == 0)
        return Pool.of(solve_cases(limits, offsets, side_angles), distinct)


def _mirrors(machine: Machine) -> tuple[bool, bool]:
    """Whether the undercarriage is the same left and right, and front and back."""
    corners = np.array(machine.undercarriage.outline)
    sideways, lengthways = (
        bool(np.abs(corners[:, None] - image).min(axis=0).max() < 1e-12)
        for image in (corners.conj(), -corners.conj())
    )
    return sideways, lengthways and machine.undercarriage.centre_of_mass[0] == 0


def _special_slews(machine: Machine) -> Floats:
    """With a corner of the supports straight ahead or behind; and front, sides and rear."""
    corners = np.angle(machine.undercarriage.outline)
    return np.r_[corners, corners + math.pi, np.arange(4) * math.pi / 2]


def _seed_poses(machine: Machine, slews: tuple[float, ...] | None) -> tuple[Floats, Floats, Floats]:
    """Stroke fractions, slew angles and sides of the lateral force (−1, 0 or 1).

    They lie thick where peaks like to be: at stroke ends and over corners.
    """
    special = np.array(slews) if slews else _special_slews(machine)
    count = SEEDS // 3 if slews else SEEDS
    # Roberts' additive recurrence: evenly spread, the same every run, and no scipy.stats to import.
    spread = (0.5 + np.arange(count) * 1.1347241384015194 ** -np.arange(1.0, 6)[:, None]) % 1
    fractions = (1.3 * spread[:3] - 0.15).clip(0, 1)
    angles = special[(spread[3] * len(special)).astype(int)]
    if not slews:
        angles = np.where(spread[4] < 0.5, angles, spread[3] * math.tau)
    coarse = stroke_grid(3, 3, 3).reshape(3, -1)
    angles = np.r_[angles, np.repeat(special, coarse.shape[1])]
    return np.c_[fractions, np.tile(coarse, len(special))], angles, np.arange(len(angles)) % 3 - 1.0
