"""The cases from which the peak search starts: evenly spread ones, and better ones beside the best of those."""

import math
from typing import NamedTuple

import numpy as np

from excasim.arrays import Floats, leaders
from excasim.loads.pool import CaseInputs, CasePool
from excasim.loads.search.sampler import Poses, Sampler
from excasim.machine.kinematics import stroke_fractions, stroke_grid, stroke_lengths
from excasim.machine.model import Machine
from excasim.mechanics.pins import PinLoads
from excasim.mechanics.plane import swing_range

#: How many poses are seeded.
SEEDS = 8_000
#: How many regions each stroke is divided into, and how many rounds of random steps improve their seeds.
_REGIONS = 4
_GENERATIONS = 16
#: The rounds for seeds that have another search's among them.
_FEW_GENERATIONS = 4
#: The root of x⁶ = x + 1, whose powers spread points evenly in five dimensions.
_RECURRENCE_BASE = 1.1347241384015194


def special_slews(machine: Machine) -> Floats:
    """The slew angles where peaks are likely: a support's corner straight ahead or behind, and each quarter turn."""
    corners = np.angle(machine.undercarriage.outline)
    return np.r_[corners, corners + math.pi, np.arange(4) * math.pi / 2]


def _lateral_sizes(random: np.random.Generator, count: int) -> Floats:
    """A third each: what the machine bears alone, the most that a force in the plane lets it bear, and between."""
    return random.uniform(0, 3, count).clip(1, 2)


def _spread_poses(machine: Machine, slews: tuple[float, ...] | None) -> Poses:
    """Evenly spread poses, at any slew angle or only at ``slews``.

    Extra seeds lie at the ends of the strokes and over the supports' corners, where most peaks are.
    """
    special = np.array(slews) if slews else special_slews(machine)
    count = SEEDS // 3 if slews else SEEDS
    if machine.is_spatial:
        # A hanging load has one direction only, so its peaks are narrow in the pose alone, and its seeds cheap.
        count *= 8 if machine.tool.hangs else 2
    # Roberts' additive recurrence: evenly spread, the same every run, and no scipy.stats to import.
    spread = (0.5 + np.arange(count) * _RECURRENCE_BASE ** -np.arange(1.0, 6)[:, None]) % 1
    # Stretching the range and clipping it puts about 12 % of the seeds on each end of each stroke.
    fractions = (1.3 * spread[:3] - 0.15).clip(0, 1)
    angles = special[(spread[3] * len(special)).astype(int)]
    if not slews:  # half of the seeds keep a special angle, and the rest go all round
        angles = np.where(spread[4] < 0.5, angles, spread[3] * math.tau)
    # Add every combination of stroke ends and mid-strokes, at every special angle.
    coarse = stroke_grid(3, 3, 3).reshape(3, -1)
    angles = np.r_[angles, np.repeat(special, coarse.shape[1])]
    fractions = np.c_[fractions, np.tile(coarse, len(special))]
    sides = np.arange(len(angles)) % 3 - 1.0
    random, (right, left) = np.random.default_rng(1), swing_range(machine)
    swing = (right + (left - right) * random.uniform(-0.15, 1.15, len(angles))).clip(right, left)
    downhill = random.uniform(0, math.tau, len(angles)) * bool(machine.ground.slope)
    sides *= _lateral_sizes(random, len(sides))
    # It is the attachment that points over a corner, whatever its swing.
    slew = angles if slews else angles - swing
    return Poses(stroke_lengths(machine, fractions), slew, np.array([swing, downhill]), sides)


class Seeds(NamedTuple):
    """The cases of evenly spread poses, and the best of each region after its random steps."""

    spread: CasePool
    best: CasePool


def seeds_all_round(sampler: Sampler) -> Seeds:
    """The seeds at any slew angle."""
    return _sharpened(sampler, sampler.cases(_spread_poses(sampler.machine, None)), _GENERATIONS, turns=True)


def seeds_held_at(sampler: Sampler, slews: tuple[float, ...], all_round: Seeds) -> Seeds:
    """The seeds at these slew angles only.

    The best of the ``all_round`` seeds lie on the narrow ridges already, and those hardly move with the slew
    angle. With their poses among the seeds, a few rounds of random steps are enough.
    """
    turned = Poses.of(sampler.turned_to(slews, all_round.best.cases))
    seeds = sampler.cases(Poses.joined([_spread_poses(sampler.machine, slews), turned]))
    return _sharpened(sampler, seeds, _FEW_GENERATIONS, turns=False)


def _sharpened(sampler: Sampler, seeds: CasePool, generations: int, turns: bool) -> Seeds:
    """Add better seeds, found by random steps uphill from the best cases of each region.

    Where joints come into line, the force is large only in a narrow band of poses. Evenly spread seeds
    fall beside that band, so their loads are too low for them to be chosen as starts.
    """
    machine, random = sampler.machine, np.random.default_rng(0)
    best = _best_by_region(machine, seeds)
    for size in np.geomspace(0.08, 0.01, generations):
        # Each case gets two tries. A try moves about 70 % of its variables, by steps that shrink each round.
        cases, shape = CaseInputs.joined([best.cases] * 2), (4, 2 * len(best))
        steps = size * random.normal(size=shape) * (random.random(shape) < 0.7)
        fractions = (stroke_fractions(machine, cases.lengths) + steps[:3]).clip(0, 1)
        sides: Floats = np.sign(cases.side_angle)
        if sampler.loading.coupled:  # 30 % of the tries also draw a new side for the lateral force
            sides = np.where(random.random(len(sides)) < 0.3, random.integers(-1, 2, len(sides)), sides)
            sides *= _lateral_sizes(random, len(sides))
        stance = cases.stance
        if machine.is_spatial:
            stance = stance + size * random.normal(size=stance.shape) * [
                [3],
                [6 * bool(machine.ground.slope)],
            ]
            stance[0] = stance[0].clip(*swing_range(machine))
        slew = cases.slew + 2 * steps[3] * turns
        children = sampler.cases(Poses(stroke_lengths(machine, fractions), slew, stance, sides))
        best = _best_by_region(machine, CasePool.joined([best, children]))
    return Seeds(seeds, best)


def _best_by_region(machine: Machine, pool: CasePool) -> CasePool:
    """In each region of strokes and slew, the cases with the most moment, radial force, pressing and lifting."""
    cells = (stroke_fractions(machine, pool.cases.lengths) * _REGIONS).astype(int)
    quadrant = (pool.cases.slew / (math.pi / 2) - 1e-9).astype(int)
    region = np.ravel_multi_index((*cells, quadrant), (_REGIONS, _REGIONS, _REGIONS, 4), mode="clip")
    loads = pool.loads
    wanted = [loads.moment, loads.radial, loads.axial, -loads.axial]
    if isinstance(loads, PinLoads):
        wanted += [*loads.pins.T[::3], loads.forward_moment, -loads.forward_moment]
    return pool[np.unique(np.concatenate([leaders(region, values) for values in wanted]))]
