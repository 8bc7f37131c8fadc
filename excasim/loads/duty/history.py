"""The loads at O2 over time, whether from a cycle or a log."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from excasim.arrays import Floats, Indices, Points, keep_freed_memory
from excasim.cases import LEVELS, Loads, can_govern
from excasim.collective import Operation, SignedLoads
from excasim.mechanics.statics import bearing_loads
from excasim.timeline import GAP, LONGEST_STEP

_BLOCK = 4_000


@dataclass(frozen=True)
class History:
    """A machine's motion and bearing loads over time, in SI, with one entry for each sample."""

    name: str
    time: Floats
    #: The time that each sample stands for.
    span: Floats
    lengths: Floats
    slew: Floats
    slew_rate: Floats
    payload: Floats
    #: Wx + iWy.
    digging: Points
    #: F2x, F2y, F2z, M2x, M2y, M2z.
    components: Floats
    #: A cycle's phases, each with its start time.
    phases: tuple[tuple[str, float], ...] = ()
    #: A log's samples that could not be used in full, by cause.
    flagged: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    #: What the work asks that the machine cannot do.
    warnings: tuple[str, ...] = ()
    #: False for a log without a slew angle. It is taken to stand still, and gives no life.
    slew_known: bool = True
    #: False for a log without pressures, unless the user has said that the machine does not dig.
    digging_known: bool = True
    #: True for a log without a payload, whose soil follows the bucket's angle.
    soil_estimated: bool = False
    #: Out of the plane: the boom's swing, the downhill direction from the platform's front, and the slope.
    stance: Floats | None = None
    #: Where downhill may be in any direction: these samples, then those of other directions that can govern.
    all_directions: "History | None" = None
    #: There too: the whole cycle in the directions that wear the drive most.
    hard_on_the_drive: tuple["History", ...] = ()
    #: For each log: its name, its first sample, and what was added to its times to put it after the one before.
    files: tuple[tuple[str, int, float], ...] = ()
    #: Wz, to the right of the attachment's plane. None where the force on the edge has no sideways part.
    lateral: Floats | None = None
    #: In a family of cycles: the first sample of each, and the operating time in s that they stand for together.
    #: That is not the time of the samples, since an operator overlaps the movements.
    cycle_starts: Indices | None = None
    stands_for: float | None = None

    def place_of(self, sample: int) -> tuple[str, float]:
        """The log that a sample comes from, and its time there."""
        name, _, shift = next(file for file in reversed(self.files) if file[1] <= sample)
        return name, float(self.time[sample] - shift)

    @property
    def envelope(self) -> "History":
        """All the samples from which the largest loads are taken. This history's own come first."""
        return self.all_directions or self

    @cached_property
    def loads(self) -> Loads:
        """The loads on the bearing at each sample. A sampled dig has the load category ``digging``, like its peak."""
        loads = bearing_loads(*self.components)
        if self.cycle_starts is None:
            return loads
        digs = (self.digging != 0) | (False if self.lateral is None else self.lateral != 0)
        return replace(loads, level=np.where(digs, LEVELS.index("digging"), loads.level).astype(np.uint8))

    @property
    def duration(self) -> float:
        """The time that all samples stand for, in s."""
        return float(self.span.sum())

    @property
    def operating_time(self) -> float:
        """The operating time that this history stands for, in s."""
        return self.stands_for or self.duration

    @property
    def turned(self) -> Floats:
        """The angle that the ring turns through during each sample."""
        return np.abs(self.slew_rate) * self.span

    @property
    def revolutions(self) -> float:
        """The angle slewed in both directions together, in revolutions."""
        return float(self.turned.sum() / math.tau)

    def operation(self, name: str = "", configuration: str = "", time_share: float = 1.0) -> Operation:
        """This history as an operation of a load collective, with a row for each sample of the envelope.

        Each sample counts for the life by its revolutions, so a load while the ring stands still does not.
        """
        envelope, (*_, rolling, turning, pitching) = self.envelope, self.components
        # The angle is that of the smoothed rates, so that its swings add up to the revolutions.
        slew = self.slew[0] + np.cumsum(self.slew_rate * self.span) if self.slew_known else None
        duration = self.operating_time
        return Operation(
            name=name,
            configuration=configuration,
            time_share=time_share,
            loads=envelope.loads,
            shares=np.r_[self.turned, np.zeros(len(envelope.time) - len(self.time))],
            speed=self.revolutions * math.tau / duration if self.slew_known else None,
            top_speed=float(np.abs(self.slew_rate).max()),
            signs=SignedLoads(
                -pitching - 1j * rolling, -turning, slew if self.cycle_starts is None else self.slew
            ),
            duration=duration,
            cycle_starts=self.cycle_starts,
            driving=envelope._driving(),
        )

    def _driving(self) -> Loads:
        """The samples that can load the gear most, whatever the ring's friction turns out to be."""
        moving = self.slew_rate != 0
        torque = -(self.components[4] * np.sign(self.slew_rate))[moving]
        loads = replace(self.loads[moving], torque=torque)
        if not moving.any():
            return loads
        # Friction grows with the moment and with |Fa| + 2.5 Fr, or with |Fa| alone on a three-row ring.
        forces = np.abs(loads.axial), np.abs(loads.axial) + 2.5 * loads.radial
        keep = [can_govern(Loads(torque, force, loads.moment, torque)) for force in forces]
        return loads[keep[0] | keep[1]]


def joined_logs(logs: Sequence[History]) -> History:
    """One history from several logs, one after the other. The time between them does not count."""
    if len(logs) == 1:
        return logs[0]
    files, times, end = [], list[Floats](), 0.0
    for log in logs:
        files.append((log.name, sum(map(len, times)), end - log.time[0]))
        times.append(log.time + files[-1][2])
        end = times[-1][-1] + 2 * GAP * LONGEST_STEP  # a pause, also for whoever reads these times again
    names = "span", "lengths", "slew", "slew_rate", "payload", "digging", "components"
    arrays: dict[str, Any] = {
        name: np.concatenate([getattr(log, name) for log in logs], axis=-1) for name in names
    }
    stances = [np.zeros((3, len(log.time))) if log.stance is None else log.stance for log in logs]
    return History(
        name=f"{len(logs)} logs",
        time=np.concatenate(times),
        **arrays,
        flagged={cause: sum(log.flagged[cause] for log in logs) for cause in logs[0].flagged},
        notes=tuple(
            dict.fromkeys(note.replace("In the log", f"In {log.name}") for log in logs for note in log.notes)
        ),
        slew_known=all(log.slew_known for log in logs),
        soil_estimated=any(log.soil_estimated for log in logs),
        stance=np.hstack(stances) if any(log.stance is not None for log in logs) else None,
        files=tuple(files),
    )


def blocks_of(count: int) -> Iterator[slice]:
    """Slices that keep the work on a long history in the cache, and its memory small."""
    keep_freed_memory()
    return (slice(start, start + _BLOCK) for start in range(0, count, _BLOCK))
