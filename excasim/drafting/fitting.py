"""Fitting pins and masses to a data sheet, while staying near the proportions of a real machine."""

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
_WILD = 4.0  # a stated value this many times off the class's is taken for a slip
_FARTHEST = 5.0  # spreads from the real machine: beyond that, missing a figure is more honest than meeting it
_STEP = 1e-5


@dataclass(frozen=True)
class Target:
    name: str
    unit: str
    wanted: float
    #: 0 where the machine does not get there at all.
    reached: float

    @property
    def miss(self) -> float:
        return self.reached / self.wanted - 1

    @property
    def met(self) -> bool:
        return abs(self.miss) <= TOLERANCES[self.unit]


def targets_of(
    sheet: DataSheet, machine: Machine, extremes: Extremes, overtravel: float = 0.02
) -> list[Target]:
    """Each figure of the sheet beside the machine's."""
    targets = []
    if any(getattr(sheet, name) for name in RANGES):
        span = working_range(machine, extremes)
        targets += [
            Target(n, "mm", getattr(sheet, n), getattr(span, n) or 0) for n in RANGES if getattr(sheet, n)
        ]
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
        chart = {
            (e.height, e.radius): e
            for e in lift_capacities(machine, places[0], places[1], sheet.lift_bucket == "on", overtravel)
        }
        for entry, way in (
            (entry, way) for entry in sheet.lift for way in ("front", "side") if getattr(entry, way)
        ):
            name = f"lift over the {way} at {entry.radius:g} m, height {entry.height:g} m"
            targets.append(
                Target(
                    name, "kg", getattr(entry, way), getattr(chart.get((entry.height, entry.radius)), way, 0)
                )
            )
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
    usual = {key: value for key, (value, _) in quantities(like).items()}
    usual |= {
        f"{key[:-9]}.stroke": usual[key] - usual[f"{key[:-9]}.retracted"]
        for key in usual
        if key.endswith(".extended")
    }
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
        if not 1 / _WILD < r < _WILD
    ]


def _openings(machine: Machine) -> Floats:
    openings = assemble(machine, stroke_lengths(machine, stroke_grid(2, 5, 5))).openings
    return np.array([values.min() for values in openings.values()])


def fit_sheet(document: Document, like: Machine | None = None) -> tuple[Draft, list[Target]]:
    """Least squares on the sheet's figures and on every parameter's distance from the real machine."""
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
    names: dict[str, int] = {}
    shape(lambda name, spread: 0 * names.setdefault(name, len(names)))
    extremes, least_opening = Extremes(), np.clip(0.8 * _openings(real), 0.21, 0.3)

    def build(x: Floats) -> Machine:
        return shape(lambda name, spread: spread * x[names[name]])

    def residuals(x: Floats) -> Floats:
        try:
            machine = build(x)
            openings = _openings(machine)
            if not (openings > 0.01).all() or machine.platform.mass < 0.1 * machine.mass:
                raise ValueError("no machine")
            misses = [
                8 * t.miss / TOLERANCES[t.unit] for t in targets_of(sheet, machine, extremes, overtravel=1)
            ]
        except ValueError:  # least_squares then tries a shorter step
            return np.full(size, math.inf)
        return np.r_[misses, 50 * np.maximum(least_opening - openings, 0), x]

    def jacobian(x: Floats) -> Floats:
        here = residuals(x)
        extremes.held = True
        slopes = [(residuals(x + step) - here) / _STEP for step in _STEP * np.eye(len(x))]
        extremes.held = False
        return np.nan_to_num(np.transpose(slopes), posinf=0)

    start, size = np.zeros(len(names)), len(targets_of(sheet, real, Extremes())) + 3 + len(names)
    if not np.isfinite(residuals(start)).all():
        raise InputError(
            f"{document.name}: its masses, lengths and strokes make no machine like '{real.name}'; check them"
        )
    best = build(least_squares(residuals, start, jacobian, (-_FARTHEST, _FARTHEST), ftol=1e-3, max_nfev=40).x)

    estimates = frozenset(quantities(best).keys() - stated.keys())
    machine = rounded(best, estimates)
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
