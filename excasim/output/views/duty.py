"""What a work cycle or a log asks of the ring and its drive."""

import numpy as np

from excasim.arrays import Floats
from excasim.formatting import Record, amount, number
from excasim.loads.duty.cycle import Cycle, Waypoint
from excasim.output.blocks import Block, Grid
from excasim.output.views.life import life_record, life_rows
from excasim.sizing.slewing import Work

_COMPONENTS = [
    f"{name}_{axis}_{unit}" for name, unit in (("force", "kN"), ("moment", "kNm")) for axis in "xyz"
]
_NEED_SLEW = (
    "revolutions",
    "life_revolutions",
    "lives",
    "slew_torque_kNm",
    "slew_power_kW",
    "friction_energy_kJ",
)


def work_record(work: Work) -> Record:
    """The summary of a work cycle or log: the ring's life, the drive's needs and the largest loads."""
    history, loads = work.history, work.history.envelope.loads
    record = {
        "name": history.name,
        "duration_s": history.duration,
        "revolutions": history.revolutions,
        "mean_speed_rpm": work.source.operation.speed,
        **life_record(work.life, work.other_life),
        "slew_torque_kNm": work.peak_torque,
        "slew_power_kW": work.envelope_power.max(),
        "friction_torque_kNm": work.friction.running,
        "friction_energy_kJ": work.friction_energy,
        "peak": {
            "moment_kNm": loads.moment.max(),
            "axial_kN": loads.axial.max(),
            "radial_kN": loads.radial.max(),
            "resistance_kN": np.abs(history.envelope.digging).max(),
        },
        "samples": {"used": len(history.time), **history.flagged},
        "notes": work.notes,
    }
    return record if history.slew_known else record | dict.fromkeys(_NEED_SLEW)


def history_columns(work: Work, is_whole: bool) -> dict[str, Floats]:
    """The pose, the loads and the drive's torque and power, each as an array with an SI value per sample.

    ``is_whole`` says that the ring was judged under no other operation.
    """
    history, loads = work.history, work.history.loads
    return {
        "time_s": history.time,
        **dict(zip(("boom_cylinder_m", "arm_cylinder_m", "bucket_cylinder_m"), history.lengths, strict=True)),
        "slew_deg": history.slew,
        "payload_kg": history.payload,
        "digging_x_kN": history.digging.real,
        "digging_y_kN": history.digging.imag,
        "axial_kN": loads.axial,
        "radial_kN": loads.radial,
        "moment_kNm": loads.moment,
        "drive_torque_kNm": work.torque,
        "drive_power_kW": work.power,
        **dict(zip(_COMPONENTS, history.components, strict=True)),
        "drives": np.full(len(history.time), work.machine.slew.drives),
        "complete": np.full(len(history.time), float(is_whole and history.envelope is history)),
    }


def slewing_text(work: Work) -> str:
    """The most torque and power that the work asks of the drive."""
    return f"{amount(work.peak_torque, 'kNm', 3)} and {amount(work.envelope_power.max(), 'kW', 3)}"


def work_grid(work: Work, reliability: int) -> Grid:
    """A ``work_record`` as a table. ``reliability``, in per cent, only labels the life: 90 gives L10."""
    r = work_record(work)
    peak = r["peak"]
    forces = f"axial {amount(peak['axial_kN'], 'kN')}, radial {amount(peak['radial_kN'], 'kN')}"
    rows = [
        (
            "Work",
            f"{r['name']}: {amount(r['duration_s'], 's', 3)}, {number(r['revolutions'], digits=3)} revolutions",
        ),
        *life_rows(work.life, work.other_life, reliability),
        ("Largest loads", f"{forces}, moment {amount(peak['moment_kNm'], 'kNm')}"),
        ("Largest digging force", amount(peak["resistance_kN"], "kN")),
        ("Slewing needs", slewing_text(work)),
        (
            "Friction",
            f"up to {amount(r['friction_torque_kNm'], 'kNm', 3)}; {amount(r['friction_energy_kJ'], 'kJ', 3)} in all",
        ),
    ]
    if not work.history.slew_known:
        rows = [
            ("Work", f"{r['name']}: {amount(r['duration_s'], 's', 3)}"),
            (f"Life L{100 - reliability}", "not checked: the log has no slew angle"),
            *rows[-4:-2],
        ]
    return Grid(rows)


def _waypoint_text(point: Waypoint) -> str:
    if point.strokes:
        return f"strokes {', '.join(f'{100 * share:.0f} %' for share in point.strokes)}"
    reach, height = (amount(value, "m", 3) for value in (point.reach, point.height))
    return f"reach {reach}, height {height}, bucket at {amount(point.bucket_angle, 'deg', 3)}"


def cycle_blocks(cycle: Cycle) -> list[Block]:
    """A work cycle's general values, and a table with a row for each phase."""
    general = [
        ("name", cycle.name),
        ("payload", "the bucket's volume of soil" if cycle.payload is None else amount(cycle.payload, "kg")),
        ("boom swing", amount(cycle.swing, "deg")),
        ("downhill", "any direction" if cycle.downhill is None else amount(cycle.downhill, "deg")),
        ("start", _waypoint_text(cycle.start)),
    ]
    rows = [
        (
            phase.name,
            amount(phase.time, "s", 3),
            "\n".join(map(_waypoint_text, phase.path or filter(None, [phase.to]))),
            f"{100 * phase.dig:g} %{', up to the rated' if phase.up_to else ''}" if phase.dig else "",
            "" if phase.slew is None else amount(phase.slew, "deg"),
            "" if phase.fill is None else f"{100 * phase.fill:g} %",
        )
        for phase in cycle.phases
    ]
    return [
        Grid(general),
        Grid(rows, ("Phase", "Time", "The cutting edge goes to", "Digging force", "Slew to", "Fill")),
    ]
