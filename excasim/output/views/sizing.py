"""The result of sizing a machine."""

from excasim import __version__
from excasim.formatting import Record, amount, number, percent
from excasim.machine.files import Configuration
from excasim.machine.two_piece import JOINT_HOLDS
from excasim.mechanics.limits import least_reach
from excasim.mechanics.plausibility import SHOVELS_NOT_VALIDATED, warnings_of
from excasim.output.blocks import Block, Grid, Heading
from excasim.output.views.bolts import bolt_rows
from excasim.output.views.case import ShownCase, case_grid
from excasim.output.views.criteria import label_of, other_methods_blocks, outcomes_record
from excasim.output.views.drive import drive_blocks, drive_record
from excasim.output.views.duty import work_grid, work_record
from excasim.output.views.inputs import estimates_note, values_of
from excasim.output.views.levels import PEAK_UNITS, levels_blocks, levels_record, peak_record
from excasim.output.views.load_cases import configured_case_record, load_case_rows
from excasim.output.views.pins import pin_peak_blocks, pin_peak_records
from excasim.output.views.ring import CONFIRM, figures_grid, notes_blocks
from excasim.output.views.selection import neighbours_blocks, selection_record
from excasim.output.views.slope import slope_blocks, slope_record
from excasim.output.views.specification import specification_record
from excasim.output.views.uncertainty import UncertaintyRecord, estimated_pins_text
from excasim.sizing.judging import idle_cases_warning
from excasim.sizing.result import Sizing, times_rated_force
from excasim.studies.uncertainty import Uncertainty

GRID_ONLY = "The loads are a grid's. The true peak is often 20 to 40 % higher."
_LOOKS = {"grid": "On the grid", "front": "Over the front only", "side": "Over the side only"}


def bounds_of(configuration: Configuration) -> dict[str, float]:
    """The engineer's bounds on where and how hard it digs."""
    machine = configuration.machine
    bounds = {f"{key}_mm": value for key, value in machine.working_zone}
    bounds |= {"max_resistance_kN": machine.ground.max_resistance, "max_force_kN": machine.tool.max_force}
    return {key: value for key, value in bounds.items() if value is not None}


def sizing_warnings(sizing: Sizing) -> list[str]:
    """What puts the result itself in doubt."""
    return [*_doubts(sizing), *machine_warnings(sizing)]


def machine_warnings(sizing: Sizing) -> list[str]:
    """What is unlikely about the machine, what it cannot do, and where the ring is not as preferred."""
    return [
        *warnings_of(sizing.problem.configurations),
        *idle_cases_warning(sizing.grid_limits),
        *_choice_warnings(sizing),
    ]


def _doubts(sizing: Sizing) -> list[str]:
    return [
        f"{outcome.reason[0].upper()}{outcome.reason[1:]}, so the result is provisional."
        for outcome in sizing.judgement.check.outcomes
        if outcome.name == "limit_loads"
    ]


def _choice_warnings(sizing: Sizing) -> list[str]:
    departures = (
        sizing.problem.preference.departures(sizing.analysis.ring) if sizing.selection.selected else []
    )
    return [*departures, *sizing.judgement.work_warnings]


def verdict_warnings(sizing: Sizing) -> list[str]:
    """Those of the warnings that only the finished result can give."""
    return [*_doubts(sizing), *_choice_warnings(sizing)]


def sizing_notes(sizing: Sizing) -> list[str]:
    """What the reader of a sizing should know: its estimates, its preferences and the cases left out."""
    problem, counts = sizing.problem, sizing.grid_limits
    notes = [*sizing.analysis.notes, *estimates_note(sizing.governing.configuration.estimates)]
    notes += sizing.judgement.hardest_work.notes
    if wanted := [f"{wish.wanted} ({wish.option} replaces that)" for wish in problem.preference.wishes]:
        notes.append(f"To suit an excavator, rings were looked for first with: {'; '.join(wanted)}.")
    if counts["zone"]:
        notes.append(
            f"{counts['zone']} of the grid's {counts.total()} cases lie outside the working zone: W = 0 there."
        )
    if problem.lateral in ("bounded", "published"):
        notes.append(
            "The lateral force is added on top of the digging force, so some of these cases cannot happen."
        )
    if any(item.machine.attachment == "shovel" for item in problem.configurations):
        notes.append(SHOVELS_NOT_VALIDATED)
    if any(item.machine.boom_joint for item in problem.configurations):
        notes.append(JOINT_HOLDS)
    if problem.peak != "search":
        notes.append(GRID_ONLY)
    return notes


def sizing_record(sizing: Sizing, uncertainty: Uncertainty | None = None) -> Record:
    """The whole result of a sizing, as ``excasim size --json`` prints it but still in SI."""
    problem, base = sizing.problem, sizing.problem.configurations[0]
    looks: dict[str, Record] = {
        name: {
            "designation": other.selected and other.selected.ring.designation,
            "mass_kg": other.selected and other.selected.ring.mass,
            "moment_kNm": other.moment,
            "use_of_selected": other.use,
        }
        for name, other in sizing.alternatives.items()
    }
    looks["grid"] |= peak_record(sizing.grid_peaks) | {
        "positions": problem.grid.positions,
        "directions": problem.grid.directions,
        "slew_deg": problem.grid.slew,
        "cases": sizing.grid_limits.total(),
        "limits": sizing.grid_limits,
    }
    return {
        "machine": base.machine.name,
        **selection_record(sizing.selection_in_full, sizing.analysis),
        "verdict": sizing.verdict,
        "warnings": [
            *estimated_pins_text(problem.configurations),
            *sizing_warnings(sizing),
            *sizing.analysis.warnings,
        ],
        "peak": peak_record(sizing.peaks),
        **levels_record(sizing),
        "peak_method": problem.peak,
        "lateral": problem.lateral,
        "governing_case": configured_case_record(sizing.governing)
        | {"limits_reached": sizing.governing.pose.limits_reached},
        **looks,
        "configurations": [
            {"name": c.name, "use": sizing.use_by_configuration[c.name], "life_hours": sizing.life_of(c)}
            | {"bounds": bounds_of(c), "estimates": sorted(c.estimates)}
            for c in problem.configurations
        ],
        "load_cases": load_case_rows(sizing),
        "specification": specification_record(sizing.specification).specification,
        "duty": work_record(sizing.judgement.hardest_work),
        "drive": drive_record(sizing.judgement.drive),
        "slope": slope_record(sizing.judgement.on_slope),
        **({"pin_peaks": pin_peak_records(sizing.pins)} if sizing.pins else {}),
        **({"uncertainty": UncertaintyRecord.of(uncertainty)} if uncertainty else {}),
        "notes": [*sizing_notes(sizing), CONFIRM],
        "settings": values_of(sizing.analysis.settings),
        "input_sha256": base.document.sha256,
        "version": __version__,
    }


def bounds_text(sizing: Sizing, configuration: Configuration) -> str:
    """The bounds on where and how hard a configuration digs, in one line, or the word ``none``."""
    parts = ((key.rsplit("_", 1), value) for key, value in bounds_of(configuration).items())
    bounds = [f"{name.replace('_', ' ')} {amount(value, unit)}" for (name, unit), value in parts]
    if sizing.problem.lateral == "coupled" and (least := least_reach(configuration.machine)):
        bounds.insert(0, f"no digging within the supports' {amount(least, 'm', 3)}")
    return ", ".join(bounds) or "none"


def governing_blocks(sizing: Sizing) -> list[Block]:
    """The section on the case that asks most of the ring, followed by the table of levels."""
    case = sizing.governing
    rows = list(case_grid(ShownCase.of(case.pose)).rows)
    if len(sizing.problem.configurations) > 1:
        rows.insert(0, ("Configuration", case.configuration.name))
    if case.time is not None:
        rows.insert(0, ("Level", f"working: the work cycle at {amount(case.time, 's', 3)}"))
    elif case.pose.level != "working" and not case.configuration.machine.tool.hangs:
        rows.insert(
            0, ("Level", f"{case.pose.level}: {times_rated_force(case):.2f} times the rated digging force")
        )
    rows.append(("Bounds applied", bounds_text(sizing, case.configuration)))
    return [
        Heading(f"Governing case ({label_of(sizing.governing_criterion)})"),
        Grid(rows),
        *levels_blocks(sizing),
    ]


def loads_blocks(sizing: Sizing) -> list[Block]:
    """The tables of the peak loads, of what a narrower search would find, and of the configurations."""
    problem, searched = sizing.problem, sizing.problem.peak == "search"
    found = {f"Level {level}": result.peaks for level, result in sizing.levels.items() if level != "working"}
    if searched and not found:
        found["True peak"] = sizing.peaks
    found[f"Grid of {sizing.grid_limits.total()} cases"] = sizing.grid_peaks
    header = ("", "Moment, kN·m", "Axial, kN", "Lift-off, kN", "Radial, kN", "Torque, kN·m", "Feq, kN")
    peaks = [
        (title, *(number(values[name], unit) for name, unit in PEAK_UNITS.items()))
        for title, values in found.items()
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
        Heading(f"Loads on the bearing, each at its own largest (lateral force: {problem.lateral})"),
        Grid(peaks, header),
        Heading("What a narrower look would find"),
        Grid(looks, ("", "Moment, kN·m", "Use of this ring", "Lightest ring", "kg")),
    ]
    if len(problem.configurations) > 1:
        rows = [
            (
                c.name,
                percent(sizing.use_by_configuration[c.name]),
                number(sizing.life_of(c), "hours", 3),
                bounds_text(sizing, c),
            )
            for c in problem.configurations
        ]
        blocks += [
            Heading("Configurations"),
            Grid(rows, ("Configuration", "Use of raceway or bolts", "Life, h", "Bounds")),
        ]
    return blocks


def work_blocks(sizing: Sizing) -> list[Block]:
    """The sections on the work cycle with the shortest life, and on the slewing drive."""
    work = sizing.judgement.hardest_work
    name = work.source.configuration.name
    title = f"Work cycle (shortest life: {name})" if len(sizing.problem.configurations) > 1 else "Work cycle"
    return [
        Heading(title),
        work_grid(work, sizing.analysis.settings.reliability),
        *drive_blocks(drive_record(sizing.judgement.drive)),
        *slope_blocks(slope_record(sizing.judgement.on_slope)),
        *pin_peak_blocks(pin_peak_records(sizing.pins)),
    ]


def sizing_blocks(sizing: Sizing, uncertainty: Uncertainty | None = None) -> list[Block]:
    """All of a sizing that follows its summary."""
    return [
        *other_methods_blocks(outcomes_record(sizing.analysis.check.outcomes)),
        *governing_blocks(sizing),
        *neighbours_blocks(sizing.selection_in_full),
        *(UncertaintyRecord.of(uncertainty).blocks() if uncertainty else []),
        *specification_record(sizing.specification).section(),
        *loads_blocks(sizing),
        Heading("Static figures"),
        Grid([*figures_grid(sizing.analysis).rows[:4], *bolt_rows(sizing.analysis)]),
        *work_blocks(sizing),
        *notes_blocks([*(note for note in sizing_notes(sizing) if note != GRID_ONLY), CONFIRM]),
    ]
