"""From a measured log to the loads over time."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from excasim.arrays import Floats, Mask
from excasim.errors import InputError
from excasim.loads.duty.history import History, blocks_of
from excasim.loads.duty.smoothing import derivatives, runs_of
from excasim.machine.kinematics import assemble, lengths_at, stroke_fractions, stroke_lengths
from excasim.machine.schema import DRIVES, Machine
from excasim.mechanics.chain import Chain
from excasim.mechanics.dynamics import Dynamics, Motion
from excasim.notices import warn
from excasim.reading.headers import Column
from excasim.reading.tables import Table, read_table
from excasim.reading.text import MEGABYTE
from excasim.units import ANGLE, LENGTH, MASS, PRESSURE, TIME

MAX_BYTES = 1000 * MEGABYTE
SMOOTHING = 1.0  # seconds
OVERTRAVEL = 0.005  # of the stroke: a sensor's error at the end stop
SINGULAR = 0.1  # the sine of the flattest angle from which forces are still recovered

_LENGTHS, _ANGLES = ([f"{drive}_{kind}" for drive in DRIVES] for kind in ("cylinder", "angle"))
_PRESSURES = [f"{drive}_{side}_pressure" for drive in DRIVES for side in ("head", "rod")]
COLUMNS = (
    Column("time", TIME, required=True, aliases=("t",), gaps=True),
    Column("slew", ANGLE, required=True, aliases=("slew_angle", "swing", "swing_angle"), gaps=True),
    Column("payload", MASS, gaps=True),
    *(Column(name, LENGTH, aliases=(f"{name}_length",), gaps=True) for name in _LENGTHS),
    *(Column(name, ANGLE, gaps=True) for name in _ANGLES),
    *(Column(name, PRESSURE, aliases=(name.removesuffix("_pressure"),), gaps=True) for name in _PRESSURES),
)


def _group(table: Table, names: list[str]) -> Floats | None:
    """Columns that make sense only together."""
    missing = [name for name in names if name not in table.numbers]
    if missing and missing != names:
        raise InputError(f"{table.name}: has only some of its kind of column; add {', '.join(missing)}")
    return None if missing else np.array([table.numbers.pop(name) for name in names])


def _usable(machine: Machine, table: Table, pressures: Floats | None) -> tuple[Floats, Mask, dict[str, int]]:
    """The cylinder lengths, which rows can be used, and how many cannot."""
    lengths, angles = _group(table, _LENGTHS), _group(table, _ANGLES)
    given = angles if lengths is None else lengths
    if given is None:
        raise InputError(f"{table.name}: has no pose; add {', '.join(_LENGTHS)}, or {', '.join(_ANGLES)}")
    if lengths is None:
        lengths = np.hstack([lengths_at(machine, given[:, block]) for block in blocks_of(len(table))])
    columns = [*given, *table.numbers.values(), *(() if pressures is None else pressures)]
    filled = np.logical_and.reduce([np.isfinite(column) for column in columns])
    fractions = stroke_fractions(machine, lengths)
    usable = filled & (np.abs(fractions - 0.5) <= 0.5 + OVERTRAVEL).all(axis=0)
    flagged = {"blank": int((~filled).sum()), "out_of_stroke": int((filled & ~usable).sum())}
    if usable.sum() < max(2, len(table) / 10):
        raise InputError(
            f"{table.name}: too few usable rows; of {len(table)}, {flagged['blank']} have blanks and "
            f"{flagged['out_of_stroke']} are out of stroke for '{machine.name}'; check the log's length and units"
        )
    return stroke_lengths(machine, fractions[:, usable].clip(0, 1)), usable, flagged


def read_log(machine: Machine, path: Path, smoothing: float = SMOOTHING) -> History:
    """Rows with blanks or out of stroke are left out; near a singular pose no force is recovered."""
    table = read_table(path, COLUMNS, MAX_BYTES)
    pressures = _group(table, _PRESSURES)
    lengths, usable, flagged = _usable(machine, table, pressures)
    columns = {name: values[usable] for name, values in table.numbers.items()}
    time, count = columns["time"], len(columns["time"])
    for key, wrong, message in (
        (
            "time",
            np.diff(time, prepend=-np.inf) <= 0,
            "not later than the row before; sort the log, and drop repeats",
        ),
        ("payload", columns.get("payload", time * 0) < 0, "negative; correct it, or leave the column out"),
    ):
        if wrong.any():
            raise InputError(table.fault(np.flatnonzero(usable)[wrong.argmax()], (key,), message))

    chain, angles, singular = Chain(machine), np.empty((5, count)), np.zeros(count, dtype=bool)
    for block in blocks_of(count):
        assembly = assemble(machine, lengths[:, block])
        angles[:4, block] = assembly.angles
        singular[block] = (
            np.min([*assembly.openings.values(), np.abs(np.sin(angles[1, block]))], axis=0) < SINGULAR
        )
    angles[4] = columns["slew"]
    rates, accelerations, span = np.empty_like(angles), np.empty_like(angles), np.zeros(count)
    runs = runs_of(time)
    for run in runs:
        angles[:, run] = np.unwrap(angles[:, run])
        rates[:, run], accelerations[:, run] = derivatives(time[run], angles[:, run], smoothing)
        steps = np.diff(time[run])
        span[run] = (np.r_[0, steps] + np.r_[steps, 0]) / 2
    payload = columns["payload"] if "payload" in columns else chain.soil_mass(angles[:3].sum(axis=0))
    motion = Motion(angles, rates, accelerations, payload)

    digging, components = np.zeros(count, dtype=complex), np.empty((6, count))
    forces = None if pressures is None else _cylinder_forces(machine, pressures)[:, usable]
    for block in blocks_of(count):
        dynamics, couple = Dynamics(chain, motion[block]), np.zeros(1)
        if forces is not None:
            torques = np.einsum(
                "cjn,cn->jn", chain.posture(lengths[:, block]).length_gradients, forces[:, block]
            )
            with np.errstate(divide="ignore", invalid="ignore"):
                digging[block], couple = (
                    np.where(singular[block], 0, x) for x in dynamics.digging_force(torques)
                )
        components[:, block] = dynamics.components(digging[block], couple)

    flagged["near_singular"] = int(singular.sum())
    doubts = [
        *_losses(flagged, len(runs) - 1, np.ptp(time) - span.sum()),
        *_slips(machine, time, motion, pressures),
    ]
    for doubt in doubts:
        warn(f"{path}: {doubt}")
    lacking = {
        "The log has no payload column, so the soil is estimated from the bucket's angle.": "payload"
        not in columns,
        "The log has no pressures, so its loads hold no digging force.": pressures is None,
    }
    notes = (
        *(f"In the log, {doubt}{'.' * (doubt[-1] != '?')}" for doubt in doubts),
        *(text for text, lacks in lacking.items() if lacks),
    )
    return History(
        str(path), time, span, lengths, angles[4], rates[4], payload, digging, components, (), flagged, notes
    )


def _cylinder_forces(machine: Machine, pressures: Floats) -> Floats:
    sides = zip(machine.drives, pressures[::2], pressures[1::2], strict=True)
    return np.array(
        [cylinder.piston_area * head - cylinder.annulus_area * rod for cylinder, head, rod in sides]
    )


def _losses(flagged: dict[str, int], gaps: int, lost: float) -> list[str]:
    losses = (
        (flagged["blank"], "rows have blanks and are left out"),
        (flagged["out_of_stroke"], "rows are out of stroke and are left out"),
        (flagged["near_singular"], "samples are near a singular pose, so no force is recovered there"),
        (gaps, f"gaps of {lost:.4g} s in all count neither time nor turns"),
    )
    return [f"{count} {text}" for count, text in losses if count]


def _slips(machine: Machine, time: Floats, motion: Motion, pressures: Floats | None) -> Iterator[str]:
    """What suggests a wrong unit, or too much noise."""
    if pressures is not None and np.nanmax(pressures) > 1.5 * machine.hydraulics.pressure:
        yield f"pressures reach {np.nanmax(pressures) / 1e6:.4g} MPa, far over the machine's; are they in bar?"
    if motion.payload.max() > machine.mass:
        yield f"the payload reaches {motion.payload.max():.4g} kg, more than the machine weighs; check its unit"
    if (step := np.median(np.diff(time))) > 2:
        yield f"the rows are {step:.4g} s apart, too far to follow a work cycle; is the time in ms?"
    # A real swing speeds up once and slows down once. Noise does both many times a second.
    slewing = motion.accelerations[4]
    strong = np.sign(slewing[np.abs(slewing) > max(0.3 * np.percentile(np.abs(slewing), 99), 0.005)])
    if np.count_nonzero(np.diff(strong)) > np.ptp(time) + 2:
        yield "the slew angle is noisy, which inflates torque and power; lengthen --smoothing"
