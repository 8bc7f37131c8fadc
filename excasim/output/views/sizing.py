"""The result of sizing a machine."""

from typing import Any

from excasim import __version__
from excasim.design.plausibility import warnings_of
from excasim.design.sizing import Sizing
from excasim.design.worst_cases import Case
from excasim.machine.files import Configuration
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.records import amount, number
from excasim.output.views.criteria import TONES, label_of, percent
from excasim.output.views.drive import drive_blocks, drive_record
from excasim.output.views.duty import work_grid, work_record
from excasim.output.views.inputs import estimates_note, values_of
from excasim.output.views.pose import case_grid, case_record
from excasim.output.views.ring import CONFIRM, figures_grid, notes_blocks
from excasim.output.views.selection import choice_blocks, neighbours_blocks, selection_record
from excasim.ring.loads import Loads
from excasim.ring.static import comparative_load

_PEAK_UNITS = {"moment": "kNm", "axial": "kN", "lift_off": "kN", "radial": "kN", "slew_torque": "kNm"}
LOAD_KEYS = "axial_kN", "radial_kN", "moment_kNm", "slew_torque_kNm"
_LOOKS = {"grid": "On the grid", "front": "Over the front only", "side": "Over the side only"}


def _peak_record(peaks: dict[str, float], equivalent: float) -> dict[str, float]:
    return {f"{name}_{unit}": peaks[name] for name, unit in _PEAK_UNITS.items()} | {
        "equivalent_kN": equivalent
    }


def _case_record(case: Case) -> dict[str, Any]:
    return {"configuration": case.configuration.name, **case_record(case.pose)}


def bounds_of(configuration: Configuration) -> dict[str, float]:
    """The engineer's bounds on where and how hard it digs."""
    machine = configuration.machine
    bounds = {f"{key}_mm": value for key, value in machine.working_zone}
    bounds |= {"max_resistance_kN": machine.ground.max_resistance, "max_force_kN": machine.tool.max_force}
    return {key: value for key, value in bounds.items() if value is not None}


def load_case_rows(sizing: Sizing) -> list[dict[str, Any]]:
    """The distinct worst cases, without any factor, the highest comparative load first."""
    rows: list[dict[str, Any]] = []
    near = {key: 0.003 * sizing.peaks[key.rpartition("_")[0]] for key in LOAD_KEYS}
    for name, case in sizing.cases.items():
        record, label = _case_record(case), label_of(name).replace(",", ":")
        same = next(
            (row for row in rows if all(abs(row[key] - record[key]) <= near[key] for key in LOAD_KEYS)), None
        )
        if same:
            same["name"] += f"; {label}"
        else:
            values = {key: record[key] for key in LOAD_KEYS}
            equivalent = comparative_load(sizing.analysis.ring, Loads.of(*values.values()))[0]
            rows.append({"name": label, **values, "equivalent_kN": equivalent, **record})
    rows.sort(key=lambda row: -row["equivalent_kN"])
    return [{"rank": rank, **row} for rank, row in enumerate(rows, 1)]


def sizing_warnings(sizing: Sizing) -> list[str]:
    """What puts the result itself in doubt."""
    warnings, counts = warnings_of(sizing.job.configurations), sizing.grid_limits
    if counts["own_weight"]:
        share = f"{counts['own_weight']} of the grid's {counts.total()} cases"
        warnings.append(f"In {share} a limit fails under the machine's own weight: W = 0 there.")
    return (
        warnings
        if sizing.digs
        else ["The machine cannot dig in any pose, so the result is provisional.", *warnings]
    )


def sizing_notes(sizing: Sizing) -> list[str]:
    counts = sizing.grid_limits
    notes = [*sizing.analysis.notes, *estimates_note(sizing.governing.configuration), *sizing.works[0].notes]
    if counts["zone"]:
        notes.append(
            f"{counts['zone']} of the grid's {counts.total()} cases lie outside the working zone: W = 0 there."
        )
    if sizing.job.peak != "search":
        notes.append("The loads are a grid's. The true peak is often 30 to 40 % higher.")
    return notes


def sizing_record(sizing: Sizing) -> dict[str, Any]:
    job, base = sizing.job, sizing.job.configurations[0]
    looks: dict[str, dict[str, Any]] = {
        name: {
            "designation": other.selected and other.selected.ring.designation,
            "mass_kg": other.selected and other.selected.ring.mass,
            "moment_kNm": other.moment,
            "use_of_selected": other.use,
        }
        for name, other in sizing.alternatives.items()
    }
    looks["grid"] |= _peak_record(sizing.grid_peaks, sizing.grid_equivalent) | {
        "positions": job.grid.positions,
        "directions": job.grid.directions,
        "slew_deg": job.grid.slew,
        "cases": sizing.grid_limits.total(),
        "limits": sizing.grid_limits,
    }
    lives = {id(work.machine): work.life.time for work in sizing.works}
    return {
        "machine": base.machine.name,
        **selection_record(sizing.selection, sizing.analysis),
        "verdict": sizing.verdict,
        "warnings": sizing_warnings(sizing),
        "peak": _peak_record(sizing.peaks, sizing.analysis.equivalent),
        "peak_method": job.peak,
        "lateral": job.lateral,
        "governing_case": _case_record(sizing.governing)
        | {"limits_reached": sizing.governing.pose.limits_reached},
        **looks,
        "configurations": [
            {"name": c.name, "use": sizing.use_by_configuration[c.name], "life_hours": lives[id(c.machine)]}
            | {"bounds": bounds_of(c), "estimates": sorted(c.estimates)}
            for c in job.configurations
        ],
        "load_cases": load_case_rows(sizing),
        "duty": work_record(sizing.works[0]),
        "drive": drive_record(sizing.drive),
        "notes": [*sizing_notes(sizing), CONFIRM],
        "settings": values_of(sizing.analysis.settings),
        "input_sha256": base.document.sha256,
        "version": __version__,
    }


def bounds_text(configuration: Configuration) -> str:
    parts = ((key.rsplit("_", 1), value) for key, value in bounds_of(configuration).items())
    bounds = ", ".join(f"{name.replace('_', ' ')} {amount(value, unit)}" for (name, unit), value in parts)
    return bounds or "none; every pose and any resistance count"


def verdict_blocks(sizing: Sizing) -> list[Block]:
    """The ring's verdict and criteria; and the gearbox's verdict, which counts for the exit status too."""
    blocks = choice_blocks(sizing.selection, sizing.analysis)
    if gearbox := sizing.drive.gearbox if sizing.drive else None:
        blocks.insert(
            2,
            Text(
                f"{gearbox.verdict.upper()}: the gearbox ({gearbox.gearbox.designation}).",
                TONES[gearbox.verdict],
            ),
        )
    if warnings := sizing_warnings(sizing):
        more = [f"{len(warnings) - 3} more; run 'excasim check'."] * (len(warnings) > 3)
        blocks.insert(2, Text("\n".join(f"Warning: {text}" for text in (*warnings[:3], *more)), "caution"))
    return blocks


def governing_blocks(sizing: Sizing) -> list[Block]:
    case, several = sizing.governing, len(sizing.job.configurations) > 1
    rows = [("Configuration", case.configuration.name)] * several + list(case_grid(case.pose).rows)
    title = f"Governing case ({label_of(next(iter(sizing.cases)))})"
    return [Heading(title), Grid([*rows, ("Bounds applied", bounds_text(case.configuration))])]


def loads_blocks(sizing: Sizing) -> list[Block]:
    job, searched = sizing.job, sizing.job.peak == "search"
    columns = {"True peak": (sizing.peaks, sizing.analysis.equivalent)} if searched else {}
    columns[f"Grid of {sizing.grid_limits.total()} cases"] = sizing.grid_peaks, sizing.grid_equivalent
    header = ("", "Moment, kN·m", "Axial, kN", "Lift-off, kN", "Radial, kN", "Torque, kN·m", "Feq, kN")
    peaks = [
        (title, *(number(found[name], unit) for name, unit in _PEAK_UNITS.items()), number(equivalent, "kN"))
        for title, (found, equivalent) in columns.items()
    ]
    looks = [
        (_LOOKS[name], number(other.moment, "kNm"), percent(other.use))
        + (
            (other.selected.ring.title, number(other.selected.ring.mass))
            if other.selected
            else ("no ring fits", "")
        )
        for name, other in sizing.alternatives.items()
        if searched or name != "grid"
    ]
    blocks: list[Block] = [
        Heading(f"Loads on the bearing, each at its own largest (lateral force: {job.lateral})"),
        Grid(peaks, header),
        Heading("What a narrower look would find"),
        Grid(looks, ("", "Moment, kN·m", "Use of this ring", "Lightest ring", "kg")),
    ]
    if len(job.configurations) > 1:
        lives = {id(work.machine): work.life.time for work in sizing.works}
        rows = [
            (
                c.name,
                percent(sizing.use_by_configuration[c.name]),
                number(lives[id(c.machine)], "hours", 3),
                bounds_text(c).split(";")[0],
            )
            for c in job.configurations
        ]
        blocks += [
            Heading("Configurations"),
            Grid(rows, ("Configuration", "Use of raceway or bolts", "Life, h", "Bounds")),
        ]
    return blocks


def work_blocks(sizing: Sizing) -> list[Block]:
    work = sizing.works[0]
    name = next(c.name for c in sizing.job.configurations if c.machine is work.machine)
    title = "Work cycle" + f" (shortest life: {name})" * (len(sizing.works) > 1)
    return [
        Heading(title),
        work_grid(work, sizing.analysis.settings.reliability),
        *drive_blocks(sizing.drive),
    ]


def sizing_blocks(sizing: Sizing) -> list[Block]:
    return [
        Text(f"Slewing ring for {sizing.job.configurations[0].machine.name}"),
        *verdict_blocks(sizing),
        *governing_blocks(sizing),
        *neighbours_blocks(sizing.selection),
        *loads_blocks(sizing),
        *(Heading("Static figures"), Grid(figures_grid(sizing.analysis).rows[:4])),
        *work_blocks(sizing),
        *notes_blocks([*sizing_notes(sizing), CONFIRM]),
    ]
