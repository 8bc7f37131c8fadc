"""Find the true peak of a load measure over all poses, slew angles and force directions.

A *case* is a pose, a slew angle and a force that the machine can really exert. A *measure* gives each case
one number, such as its tilting moment or a ring's use. A fixed grid misses the peaks, because they lie on
narrow ridges where several limits meet. The search therefore works in these steps:

1. Seed. Spread some thousands of poses and slew angles evenly, with extra ones at the ends of the strokes
   and over the corners of the supports. A symmetric undercarriage needs only part of the full turn.
2. Take the corners. In one pose the possible forces form a polygon, and a convex measure is largest at one
   of its corners. These are computed exactly (corners.py), so directions need no grid.
3. Improve the seeds. The best seed of each region takes a few random steps uphill, to get onto the ridges.
4. Climb. For each measure, start a local optimiser from its best cases that lie well apart (climb.py).
5. Look next door. Try the best pose at other slew angles and with the lateral force to the other side,
   and climb again from those that come close.
6. Verify. Solve each climb's end point again with the ordinary statics, and keep only that result.

Out of the plane, the swing angle and the downhill direction are two more variables in every step.

Steps 1 to 3 run once for a machine; the rest run for each measure. Because of step 6, every reported peak
is a real case, so the search cannot overstate a load. It is no proof that a higher peak does not exist.
The random steps have a fixed seed, so the results are the same in every run.
"""

import math
from collections.abc import Sequence

import numpy as np

from excasim.arrays import Floats, keep_freed_memory
from excasim.loads.pool import Pool, stance_of
from excasim.loads.search.climb import Climbs, Measure
from excasim.loads.search.sampler import Sampler
from excasim.loads.search.seeds import seed_poses, sharpened, special_slews
from excasim.machine.kinematics import stroke_fractions
from excasim.machine.schema import Machine
from excasim.mechanics.levels import Loading
from excasim.mechanics.plane import swing_range

#: How many climbs each measure starts with.
STARTS = 6
#: Distances between cases, as ``_places`` measures them. Two starts must be at least _APART from each
#: other, and cases within _SAME count as one.
_APART = 0.25
_SAME = 0.02
#: How far below the best value a start may be, as a share of it: at a new place, and at one already climbed.
_BEHIND_IF_NEW = 0.15
_BEHIND_IF_VISITED = 0.04
#: How far to each side of a peak's slew angle a second peak is looked for, in rad.
_BESIDE = 0.07
#: Starts are chosen among this many of a pool's best cases.
_CANDIDATES = 3000
#: Two measures are compared on at most this many cases.
_PROBES = 1000


class PeakSearch:
    """The search on one machine under one loading. Cases found for one measure serve as starts for the next."""

    def __init__(
        self,
        machine: Machine,
        loading: Loading | None = None,
        slews: tuple[float, ...] | None = None,
        convex: bool = True,
    ) -> None:
        """Seed the search.

        ``slews`` holds the platform at those angles, in rad; without it the platform may turn. Set ``convex``
        to False if a measure can peak between two corners of the force polygon: its sides are then seeded too.
        """
        self.machine = machine
        self.loading = loading or Loading()
        self._turns = slews is None
        keep_freed_memory()
        self._sampler = Sampler(machine, self.loading, convex)
        self._seeds = sharpened(self._sampler, self._sampler.sample(*seed_poses(machine, slews)), self._turns)
        self._peaks = self._seeds[:0]
        self._visited = self._places(self._peaks.cases)
        self._reduced = self._seeds if self.loading.with_pins else self._seeds.reduced()
        self._probe = self._reduced.loads[:: len(self._reduced) // _PROBES + 1]
        # The values that each measure searched so far takes on the probe cases, scaled to a largest of 1.
        self._profiles: list[Floats] = []

    @property
    def pool(self) -> Pool:
        """The peaks found so far, and the seeds that could govern some measure."""
        return Pool.joined([self._peaks, self._reduced])

    def maximise(self, measure: Measure, starts: int = STARTS) -> Pool:
        """The peak of one measure, as a pool of one case."""
        self.maximise_all([measure], starts)
        return self._best(measure)

    def maximise_all(self, measures: Sequence[Measure], starts: int = STARTS) -> None:
        """Add each measure's peak to the pool, by climbing from its best cases that lie well apart."""
        new = [measure for measure in measures if self._is_new(measure, remember=starts >= STARTS)]
        if (self._turns and not all(self._sampler.mirrors)) or self.machine.is_spatial:
            starts *= 2  # without symmetry, each corner of the supports has a peak of its own
        first_round: list[tuple[Measure, Floats]] = []
        for measure in new:
            first_round += [
                (measure, case) for case in self._starts(measure, [self._peaks, self._seeds], starts)
            ]
        self._climb(first_round)

        # The second round builds on the peaks of the first. A measure like an earlier one only refines them.
        second_round: list[tuple[Measure, Floats]] = []
        for measure in measures:
            if measure not in new:
                second_round += [(measure, case) for case in self._starts(measure, [self._peaks], starts)]
        if self._turns:
            for measure in new:
                second_round += [(measure, case) for case in self._other_slews(measure, starts // 2)]
        if self.machine.is_spatial:
            for measure in new:
                second_round += [(measure, case) for case in self._other_stances(measure, starts // 2)]
        if self.loading.coupled:
            for measure in new:
                second_round += [(measure, case) for case in self._other_sides(measure)]
        self._climb(second_round)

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
        """Starts with the best pose at other slew angles.

        The same pose may have a higher peak that a climb cannot reach, because lower values lie between:
        over another corner of the supports, or a few degrees to either side of the present angle.
        """
        best = self._best(measure)
        lengths = best.cases[:, :3].T
        value = measure(best.loads)[0]
        stance = stance_of(best.cases)
        angles: Floats = np.r_[special_slews(self.machine) - stance[0], np.radians(np.arange(0, 360, 10))]
        angles = np.unique(self._sampler.folded(angles)[0].round(9))
        starts = self._starts(
            measure, [self._sampler.corner_cases(np.tile(lengths, len(angles)), angles, stance)], count
        )
        for turn in (-_BESIDE, _BESIDE):
            beside = self._sampler.corner_cases(lengths, best.cases[:, 3] + turn, stance)
            values = measure(beside.loads)
            if 1e-6 < (value - values.max()) / (abs(value) or 1) < _BEHIND_IF_VISITED:
                starts.append(beside.cases[values.argmax()])
        return starts

    def _other_stances(self, measure: Measure, count: int) -> list[Floats]:
        """Starts with the best pose at other swing angles and downhill directions, and the lateral force to each side.

        The platform turns against the swing, so that the attachment keeps its heading over the supports.
        """
        best = self._best(measure).cases[0]
        swings = np.unique(np.r_[0, np.linspace(*swing_range(self.machine), 5)])
        downhills = np.arange(12) * math.tau / 12 if self.machine.ground.slope else [0.0]
        swing, downhill, sides = np.reshape(np.meshgrid(swings, downhills, [-1, 0, 1]), (3, -1))
        fractions = np.tile(stroke_fractions(self.machine, best[:3, None]), len(swing))
        slew = best[3] + (best[6] - swing) * self._turns
        return self._starts(
            measure, [self._sampler.sample(fractions, slew, sides, np.array([swing, downhill]))], count
        )

    def _other_sides(self, measure: Measure) -> list[Floats]:
        """The best pose with its lateral force to the left and to the right, where that comes near the peak.

        The loads grow with a lateral force to either side, so each side has a peak of its own.
        """
        best = self._best(measure)
        starts = []
        value = measure(best.loads)[0]
        for side in {-1.0, 1.0} - {np.sign(best.cases[0, 5].round(3))}:
            beside = self._sampler.corner_cases(
                best.cases[:, :3].T, best.cases[:, 3], stance_of(best.cases), side
            )
            values = measure(beside.loads)
            if (value - values.max()) / (abs(value) or 1) < _BEHIND_IF_NEW:
                starts.append(beside.cases[values.argmax()])
        return starts

    def _best(self, measure: Measure) -> Pool:
        """The known case with the largest value of the measure."""
        pool = self.pool
        return pool[[measure(pool.loads).argmax()]]

    def _climb(self, climbs: Sequence[tuple[Measure, Floats]]) -> None:
        """Climb from each start up its measure, solve the end points again, and keep them."""
        if not climbs:
            return
        measures, starts = zip(*climbs, strict=True)
        ends = Climbs(self._sampler.chain, self.loading, np.array(starts), measures).run(self._turns)
        ends[:, 3], mirrored = self._sampler.folded(ends[:, 3])
        ends[:, 5] *= mirrored
        found = self._sampler.corner_cases(
            ends[:, :3].T, ends[:, 3], stance_of(ends), np.sign(ends[:, 5:6]), ends[:, 4:6]
        )
        self._peaks = Pool.joined([self._peaks, found])
        self._visited = np.vstack([self._visited, self._places(np.vstack([starts, ends]))])

    def _starts(self, measure: Measure, pools: list[Pool], count: int) -> list[Floats]:
        """Up to ``count`` cases to climb from: the best ones, no two of them close together.

        A case far below the best is left out. One that an earlier climb started or ended at is used again
        only if it is nearly the best.
        """
        parts = []
        for pool in pools:
            values = measure(pool.loads)
            if len(pool) > _CANDIDATES:
                pool = pool[np.argpartition(values, -_CANDIDATES)[-_CANDIDATES:]]
            parts.append(pool)
        known = Pool.joined(parts)
        values = np.array(measure(known.loads))
        places = self._places(known.cases)
        starts = []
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
        places = [stroke_fractions(self.machine, cases[:, :3].T).T, turns.real, turns.imag]
        if self.machine.is_spatial:
            places += [0.5 * cases[:, 6:7], 0.3 * np.cos(cases[:, 7:]), 0.3 * np.sin(cases[:, 7:])]
        return np.hstack(places)
