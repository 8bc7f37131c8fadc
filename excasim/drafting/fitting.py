"""Fit a machine's pins and masses to a maker's data sheet.

A data sheet gives a few results, such as reach, digging forces and lift capacities, but no pin positions.
Many machines would give those results, so the fit looks for the one most like a real machine:

1. Scale a real machine to the sheet's size, and refuse stated values that are far from it as unit mistakes.
2. Let every value that the sheet does not state deviate from that machine (shaping.py). Each deviation is
   counted in *spreads*, a spread being how much that value usually differs between machines.
3. Minimise a sum of squares of three kinds: the misses of the sheet's figures, a penalty for a mechanism
   that comes near a dead point, and the deviations themselves.
4. Round the fitted values, mark them as estimates, and compare the rounded machine with the sheet again.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from excasim.arrays import Floats
from excasim.drafting.shaping import Shaper
from excasim.drafting.sheet import DataSheet
from excasim.errors import InputError
from excasim.loads.lift import lift_capacities
from excasim.machine.kinematics import assemble, stroke_grid, stroke_lengths
from excasim.machine.scaling import Draft, rounded, scaled, template
from excasim.machine.schema import Machine
from excasim.machine.values import quantities, with_values
from excasim.mechanics.datasheet import Extremes, digging_forces, working_range
from excasim.reading.documents import validate
from excasim.reading.yaml_tree import Document

RANGES = ("reach", "ground_reach", "depth", "cutting_height", "dumping_height")
#: By unit: how far a figure may miss. The fit aims at an eighth of this.
TOLERANCES = {"mm": 0.02, "kN": 0.05, "kg": 0.10}
#: A stated value this many times larger or smaller than usual is taken for a mistake.
_MISTAKE_RATIO = 4.0
#: No value deviates by more spreads than this. The fit reports a missed figure rather than an unlikely machine.
_MAX_DEVIATION = 5.0
#: A miss of one tolerance costs as much as a deviation of this many spreads.
_MISS_WEIGHT = 8
#: The weight of the penalty on a mechanism that comes too near a dead point.
_OPENING_WEIGHT = 50
#: The step of the finite differences, in spreads.
_STEP = 1e-5


@dataclass(frozen=True)
class Target:
    """One figure of the data sheet beside the machine's. Both are in SI; ``unit`` is the one to show them in."""

    name: str
    unit: str
    wanted: float
    #: 0 where the machine does not get there at all.
    reached: float

    @property
    def miss(self) -> float:
        """The relative error, positive where the machine's figure is larger than the sheet's."""
        return self.reached / self.wanted - 1

    @property
    def met(self) -> bool:
        """Whether the miss is within the tolerance for this kind of figure."""
        return abs(self.miss) <= TOLERANCES[self.unit]


def targets_of(
    sheet: DataSheet, machine: Machine, extremes: Extremes, overtravel: float = 0.02
) -> list[Target]:
    """Each figure of the sheet beside the machine's."""
    targets = []
    if any(getattr(sheet, name) for name in RANGES):
        span = working_range(machine, extremes)
        for name in RANGES:
            if wanted := getattr(sheet, name):
                targets.append(Target(name, "mm", wanted, getattr(span, name) or 0))
    if sheet.bucket_force or sheet.arm_force:
        forces = digging_forces(
            machine, machine.bucket.lip_radius if sheet.force_standard == "iso" else None, extremes
        )
        pairs = (
            ("bucket_force", sheet.bucket_force, forces.bucket),
            ("arm_force", sheet.arm_force, forces.arm),
        )
        targets += [Target(name, "kN", wanted, reached) for name, wanted, reached in pairs if wanted]
    if sheet.lift:
        places = np.array([(entry.height, entry.radius) for entry in sheet.lift]).T
        capacities = lift_capacities(machine, places[0], places[1], sheet.lift_bucket == "on", overtravel)
        chart = {(point.height, point.radius): point for point in capacities}
        for entry in sheet.lift:
            point = chart.get((entry.height, entry.radius))
            for way in ("front", "side"):
                if wanted := getattr(entry, way):
                    name = f"lift over the {way} at {entry.radius:g} m, height {entry.height:g} m"
                    targets.append(Target(name, "kg", wanted, getattr(point, way, 0)))
    return targets


def _similar(sheet: DataSheet, like: Machine | None) -> Machine:
    """A real machine at the sheet's mass, or else at the size that the sheet's lengths suggest."""
    mass = sheet.operating_mass
    if mass is None:
        real = like or template(sheet.attachment, 20e3)
        sizes = {"boom.length", "arm.length", "undercarriage.track_length", "undercarriage.track_gauge"}
        known = quantities(real)
        ratios = [
            value / known[key][0]
            for key, (_, value) in sheet.stated().items()
            if key in sizes and key in known
        ]
        # In similar machines, forces grow with the square of the size and masses with its cube.
        powers = {"mm": 1, "kN": 1 / 2, "kg": 1 / 3}
        ratios += [
            (t.wanted / t.reached) ** powers[t.unit]
            for t in targets_of(sheet, real, Extremes())
            if t.reached > 0 and t.unit != "kg"
        ]
        if not ratios:
            raise ValueError(
                "says nothing of the machine's size; give at least operating_mass, a length or a force"
            )
        mass = real.mass * float(np.median(ratios)) ** 3
    return scaled(like or template(sheet.attachment, mass), mass)


def _slips(document: Document, sheet: DataSheet, like: Machine) -> list[str]:
    """Messages for the stated values that are so unusual for this size of machine that they must be mistakes."""
    usual = {key: value for key, (value, _) in quantities(like).items()}
    for key in list(usual):
        if key.endswith(".extended"):
            cylinder = key.removesuffix(".extended")
            usual[f"{cylinder}.stroke"] = usual[key] - usual[f"{cylinder}.retracted"]
    ratios = {place: value / usual[key] for key, (place, value) in sheet.stated().items() if usual.get(key)}
    ratios |= {
        (t.name,): t.wanted / t.reached
        for t in targets_of(sheet, like, Extremes())
        if t.unit != "kg" and t.reached > 0
    }
    ratios |= {
        ("lift", str(i)): entry.radius / like.boom.length
        for i, entry in enumerate(sheet.lift)
        if entry.radius < 0.1
    }
    message = "{:.3g} times what is usual for a machine of {:.4g} kg; check its unit, and the operating mass"
    return [
        document.fault(place, message.format(r, like.mass))
        for place, r in ratios.items()
        if not 1 / _MISTAKE_RATIO < r < _MISTAKE_RATIO
    ]


def _openings(machine: Machine) -> Floats:
    """How near each of the three mechanisms comes to a dead point over its stroke; 0 is on it."""
    openings = assemble(machine, stroke_lengths(machine, stroke_grid(2, 5, 5))).openings
    return np.array([values.min() for values in openings.values()])


def fit_sheet(document: Document, like: Machine | None = None) -> tuple[Draft, list[Target]]:
    """Fit a machine to the data sheet in ``document``, starting from ``like`` or a bundled machine.

    Returns the draft, and each figure of the sheet beside what the draft reaches. A figure that is missed
    raises nothing: see ``Target.met``. A sheet from which no machine can be made raises InputError.
    """
    sheet = validate(DataSheet, document)
    if like and (like.attachment != sheet.attachment or like.undercarriage.track_length is None):
        raise InputError(
            document.fault(
                ("attachment",), f"'{like.name}' is no tracked {sheet.attachment}; choose one that is"
            )
        )
    try:
        real = _similar(sheet, like)
    except ValueError as error:
        raise InputError(f"{document.name}: {error}") from None
    if slips := _slips(document, sheet, real):
        raise InputError(*slips)
    stated = {key: value for key, (_, value) in sheet.stated().items()}
    shape = Shaper(real, stated, sheet.operating_mass, sheet.force_standard == "iso")
    # Build the machine once without deviations, to learn which parameters there are and to number them.
    names: dict[str, int] = {}

    def register(name: str, spread: float) -> float:
        names.setdefault(name, len(names))
        return 0

    shape(register)
    extremes = Extremes()
    # Each mechanism should stay about as far from its dead points as the real machine's does.
    least_opening = np.clip(0.8 * _openings(real), 0.21, 0.3)

    def build(x: Floats) -> Machine:
        return shape(lambda name, spread: spread * x[names[name]])

    def residuals(x: Floats) -> Floats:
        try:
            machine = build(x)
            openings = _openings(machine)
            if not (openings > 0.01).all() or machine.platform.mass < 0.1 * machine.mass:
                raise ValueError("no machine")
            misses = [
                _MISS_WEIGHT * t.miss / TOLERANCES[t.unit]
                for t in targets_of(sheet, machine, extremes, overtravel=1)
            ]
        except ValueError:  # least_squares then tries a shorter step
            return np.full(size, math.inf)
        return np.r_[misses, _OPENING_WEIGHT * np.maximum(least_opening - openings, 0), x]

    def jacobian(x: Floats) -> Floats:
        here = residuals(x)
        # A tiny step hardly moves the poses of greatest reach, depth and force, so skip searching for them.
        extremes.held = True
        slopes = [(residuals(x + step) - here) / _STEP for step in _STEP * np.eye(len(x))]
        extremes.held = False
        return np.nan_to_num(np.transpose(slopes), posinf=0)

    start = np.zeros(len(names))
    # There is one residual for each figure, for each of the three mechanisms and for each parameter.
    size = len(targets_of(sheet, real, Extremes())) + 3 + len(names)
    if not np.isfinite(residuals(start)).all():
        raise InputError(
            f"{document.name}: its masses, lengths and strokes make no machine like '{real.name}'; check them"
        )
    best = build(
        least_squares(residuals, start, jacobian, (-_MAX_DEVIATION, _MAX_DEVIATION), ftol=1e-3, max_nfev=40).x
    )

    estimates = frozenset(quantities(best).keys() - stated.keys())
    machine = rounded(best, estimates)
    # Rounding moved the stroke ends, so restore the strokes that the sheet states.
    for drive in ("boom", "arm", "bucket"):
        if stroke := stated.get(f"cylinders.{drive}.stroke"):
            machine = with_values(
                machine, {f"cylinders.{drive}.extended": getattr(machine.cylinders, drive).retracted + stroke}
            )
    machine = machine.model_copy(
        update={"name": sheet.name or f"{machine.mass / 1e3:.3g} t {machine.attachment}"}
    )
    origin = f"Pins and masses after '{real.name}', adjusted to the figures of a data sheet."
    return Draft(machine, estimates, origin), targets_of(sheet, machine, Extremes())
