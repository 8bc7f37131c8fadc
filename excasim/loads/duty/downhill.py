"""A work cycle on a slope whose downhill direction may be any.

The ring is not known yet, so the directions are ranked by the loads themselves, and by the equivalent loads of
rings of the sizes that such a machine has. The directions are tried in even steps, and each one that may lead
to a peak is then followed to its top. That also finds the sharp peaks at which the digging force changes its limit.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from excasim.arrays import Floats, Indices, Mask
from excasim.loads.duty.history import History

#: Gives these samples of the cycle, each with its own downhill direction in rad from the tracks' front.
Sampler = Callable[[Indices, Floats], History]

_STEP = math.radians(10)
_DIRECTIONS: Floats = np.arange(36) * _STEP
#: How often the step is halved: to about 0.002° for a peak, and to 0.3° for the wear, which changes smoothly.
_HALVINGS_FOR_PEAKS, _HALVINGS_FOR_WEAR = 12, 5
#: A peak this far under the highest, as a share of the measure's size, may still govern some ring.
_NEAR = 0.03
#: Only for ranking: a ring's pitch diameter as a share of the supports' width, and its coefficient of friction.
_PITCH_SHARE, _FRICTION = 0.5, 0.006


def in_any_direction(sampler: Sampler, count: int, width: float) -> History:
    """The cycle of ``count`` samples in the direction that wears the ring most, with what the others add.

    ``width`` is that of the machine's supports, in m.
    """
    samples, pitch = np.arange(count), _PITCH_SHARE * width
    stepped = sampler(np.tile(samples, len(_DIRECTIONS)), np.repeat(_DIRECTIONS, count))
    # A ring that never turns wears in no direction. Its loads then count by their time.
    weights = (stepped.turned if stepped.revolutions else stepped.span)[:count]
    (turning,) = np.nonzero(weights)

    def most_wearing(load: Callable[[History, float], Floats], exponent: float) -> Floats:
        """Each direction that wears more than those beside it, the worst first."""

        def wear(directions: Floats) -> Floats:
            history = sampler(np.tile(turning, len(directions)), np.repeat(directions, len(turning)))
            return np.abs(load(history, pitch)).reshape(len(directions), -1) ** exponent @ weights[turning]

        values = np.abs(load(stepped, pitch)).reshape(-1, count) ** exponent @ weights
        tops = _tops(values)
        directions, worn = _climbed(wear, _DIRECTIONS[tops], values[tops], _HALVINGS_FOR_WEAR)
        return directions[np.argsort(-worn)]

    worst = most_wearing(_equivalent, 3)[0] % math.tau
    history = sampler(samples, np.full(count, worst))
    peaks, downhills = _peaks(sampler, _measures(stepped, pitch).reshape(-1, len(_DIRECTIONS), count), pitch)
    note = (
        f"The ring's life and the loads over time are for downhill {round(math.degrees(worst)) % 360}° to the left of "
        "the tracks' front, which wears the ring most. The largest loads, torque and power cover every direction."
    )
    return replace(
        history,
        notes=(*history.notes, note),
        all_directions=sampler(np.r_[samples, peaks], np.r_[np.full(count, worst), downhills]),
        hard_on_the_drive=tuple(
            sampler(samples, np.full(count, downhill)) for downhill in most_wearing(_drive_torque, 10 / 3)
        ),
    )


def _equivalent(history: History, pitch: float) -> Floats:
    """The equivalent axial load Feq = |Fa| + 2.5 Fr + 4.4 M/Dpw, as for a four-point ball ring."""
    loads = history.loads
    return np.abs(loads.axial) + 2.5 * loads.radial + 4.4 * loads.moment / pitch


def _drive_torque(history: History, pitch: float) -> Floats:
    """The torque that the drive puts on the platform, with a usual ring's friction."""
    friction = _FRICTION * _equivalent(history, pitch) * pitch / 2
    return friction * np.sign(history.slew_rate) - history.components[4]


def _measures(history: History, pitch: float) -> Floats:
    """Every measure whose peak is wanted, with one row for each."""
    loads, torque = history.loads, _drive_torque(history, pitch)
    alone = loads.axial, -loads.axial, loads.radial, loads.moment, loads.torque
    turns = history.slew_rate != 0
    drive = np.abs(torque) * turns, torque * history.slew_rate, _equivalent(history, pitch) * turns
    raceways = (_equivalent(history, size * pitch) for size in (0.6, 1, 1.4, 2))
    bolts = 4 * loads.moment / pitch - loads.axial
    return np.array([*alone, *drive, *raceways, bolts])


def _peaks(sampler: Sampler, values: Floats, pitch: float) -> tuple[Indices, Floats]:
    """The samples and directions at which a measure peaks. ``values`` is indexed [measure, direction, sample]."""
    size = np.abs(values).max(axis=(1, 2), keepdims=True)
    # Between two steps, a value is taken to gain no more than twice the most that it changes in one.
    gain = 2 * np.abs(values - np.roll(values, 1, axis=1)).max(axis=1, keepdims=True)
    may_lead = values + gain >= values.max(axis=(1, 2), keepdims=True) - _NEAR * size
    measure, step, sample = np.nonzero(_tops(values, axis=1) & may_lead & (gain > 1e-9 * size))

    def value_at(directions: Floats) -> Floats:
        return _measures(sampler(sample, directions), pitch)[measure, np.arange(len(sample))]

    directions = _DIRECTIONS[step]
    if len(sample):
        directions, _ = _climbed(value_at, directions, values[measure, step, sample], _HALVINGS_FOR_PEAKS)
    # Every other sample keeps its worst step, for a criterion that is like none of the measures.
    worst_steps = _DIRECTIONS[values.argmax(axis=1)]
    samples = np.r_[sample, np.indices(worst_steps.shape)[1].ravel()]
    distinct = np.unique([samples, np.r_[directions, worst_steps.ravel()]], axis=1)
    return distinct[0].astype(int), distinct[1]


def _tops(values: Floats, axis: int = 0) -> Mask:
    """The maxima round the circle of directions: the highest value, and each that is above both of its neighbours."""
    tops = (values > np.roll(values, 1, axis)) & (values >= np.roll(values, -1, axis))
    np.put_along_axis(tops, values.argmax(axis, keepdims=True), True, axis)
    return tops


def _climbed(
    value_at: Callable[[Floats], Floats], directions: Floats, values: Floats, halvings: int
) -> tuple[Floats, Floats]:
    """From each direction, move to the higher side, in steps that halve. Returns the tops and their values."""
    for step in _STEP / 2 ** np.arange(1, halvings + 1):
        for tried in (directions - step, directions + step):
            found = value_at(tried)
            directions, values = np.where(found > values, tried, directions), np.maximum(found, values)
    return directions, values
