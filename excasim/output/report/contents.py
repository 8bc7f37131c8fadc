"""What the two reports hold, page by page."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from excasim.formatting import amount, number
from excasim.output.blocks import Block, Grid, Heading, Picture, Text
from excasim.output.figures.pages import element_figures
from excasim.output.report.formulas import formula_blocks
from excasim.output.report.letterhead import Letterhead
from excasim.output.report.pdf import write_pdf
from excasim.output.views.criteria import other_methods_blocks, outcomes_record
from excasim.output.views.duty import cycle_blocks
from excasim.output.views.elements import RIGID, elements_grid, elements_record
from excasim.output.views.files_read import FilesRead, files_read_blocks
from excasim.output.views.inputs import input_rows, machine_rows
from excasim.output.views.load_cases import load_cases_grid, ranked_cases
from excasim.output.views.order_sheet import order_sheet_blocks
from excasim.output.views.ring import CONFIRM, figures_grid, notes_blocks
from excasim.output.views.selection import neighbours_blocks
from excasim.output.views.sizing import (
    governing_blocks,
    loads_blocks,
    sizing_notes,
    work_blocks,
)
from excasim.output.views.specification import specification_record
from excasim.output.views.summary import Summary
from excasim.output.views.uncertainty import UncertaintyRecord
from excasim.ring.analysis import Analysis
from excasim.ring.loading.saved import Calculation
from excasim.ring.loading.service import LoadCase
from excasim.ring.strength.levels import raceway_factor
from excasim.sizing.result import Sizing
from excasim.studies.uncertainty import Uncertainty
from excasim.verdict import Missing

_LISTED_CASES, _CASES_UNDER_THE_SHEET = 200, 10
_APPENDIX = Heading("Appendix: formulas and inputs", new_page=True)
#: These stand on the page of the verdict, since that is what is signed.
_SIGNATURES = Grid([("Calculated by", "", "Checked by", "", "Date and signature", "")])
_LOAD_HEADER = ("Axial, kN", "Radial, kN", "Moment, kN·m", "Torque, kN·m")


def _two_up(rows: Sequence[tuple[str, str]]) -> Grid:
    half = (len(rows) + 1) // 2
    return Grid([(*left, *right) for left, right in zip(rows[:half], [*rows[half:], ("", "")], strict=False)])


def _element_blocks(a: Analysis, pictures: dict[str, Path]) -> list[Block]:
    if isinstance(a.worst_elements, Missing):
        return []
    case, solved = a.worst_elements
    factor = raceway_factor(a.loads[case], a.fs)
    return [
        Heading(f"Rolling elements, under {factor:g} × the worst case"),
        elements_grid(
            elements_record(solved, a.settings.friction_for(a.ring)),
            a.computed_curve.moment_factor if a.computed_curve else None,
        ),
        Text(RIGID, "note"),
        Picture(pictures["elements"], CAPTIONS["elements"]),
    ]


def _ring_inputs(a: Analysis) -> list[Block]:
    defaults = {"fs": a.fs, "friction": a.settings.friction_for(a.ring)}
    settings = [
        (key, f"{value:g} (default)") for key, value in defaults.items() if getattr(a.settings, key) is None
    ]
    return [
        *(Heading("Inputs: the ring"), _two_up(input_rows(a.ring))),
        *(Heading("Inputs: settings"), _two_up([*settings, *input_rows(a.settings)])),
    ]


def _closing(a: Analysis, notes: list[str]) -> list[Block]:
    unchecked = [
        f"Not checked: {o.name.replace('_', ' ')} ({o.reason})." for o in a.check.outcomes if o.use is None
    ]
    scope = "Not covered: the stiffness and flatness of the structure under the ring, and shock beyond fs."
    return notes_blocks([*notes, *unchecked, scope])


def _problem_rows(sizing: Sizing, sources: dict[str, str]) -> list[tuple[str, str]]:
    problem = sizing.problem
    angles = ", ".join(amount(angle, "deg") for angle in problem.grid.slew)
    return [
        ("machine file", problem.configurations[0].document.name),
        *sources.items(),
        ("rings considered", str(sizing.selection.considered)),
        ("peak", problem.peak),
        ("grid", f"{problem.grid.positions}³ poses × {problem.grid.directions} directions, slew {angles}"),
        ("lateral force", problem.lateral),
    ]


def _machine_inputs(sizing: Sizing) -> list[Block]:
    base, *variants = sizing.problem.configurations
    rows = machine_rows(base)
    blocks: list[Block] = [Heading("Inputs: the machine"), _two_up(rows)]
    for variant in variants:
        own = machine_rows(variant)
        changes = [row for row in own if row not in rows] + [
            (key, "removed") for key, _ in rows if key not in dict(own)
        ]
        blocks += [Heading(f"Inputs: what '{variant.name}' changes"), _two_up(changes)]
    cycle = sizing.judgement.hardest_work.source.cycle
    return [*blocks, Heading("Inputs: the work cycle"), *cycle_blocks(cycle)] if cycle else blocks


def _answer(a: Analysis, summary: Summary, pictures: dict[str, Path]) -> list[Block]:
    """The first two pages: the verdict with its figure, and the sheet to order from."""
    return [
        *summary.head(),
        Picture(pictures["limit-curve"], CAPTIONS["limit-curve"]),
        *summary.body(),
        _SIGNATURES,
        *order_sheet_blocks(a, summary.verdict),
        Text(CONFIRM, "caution"),
    ]


def _sizing_blocks(
    sizing: Sizing, pictures: dict[str, Path], sources: dict[str, str], uncertainty: Uncertainty | None
) -> list[Block]:
    """All that follows the answer: the load cases, the details, and an appendix."""
    a, figures = sizing.analysis, {name: Picture(path, CAPTIONS[name]) for name, path in pictures.items()}
    return [
        Heading("Load cases for the ring's maker, without any factor", new_page=True),
        load_cases_grid(sizing, ranked_cases(sizing)),
        *governing_blocks(sizing),
        figures["machine"],
        *neighbours_blocks(sizing.selection_in_full),
        *(UncertaintyRecord.of(uncertainty).blocks() if uncertainty else []),
        *other_methods_blocks(outcomes_record(a.check.outcomes)),
        *(Heading("Results"), figures_grid(a)),
        *_element_blocks(a, pictures),
        *work_blocks(sizing),
        figures["duty"],
        *loads_blocks(sizing),
        *(figures["spectrum"], figures["moment-map"]),
        *specification_record(sizing.specification).section(),
        figures["specification"],
        *_closing(a, sizing_notes(sizing)),
        _APPENDIX,
        *formula_blocks(a, sizing.judgement.drive),
        *(Heading("Inputs: the job"), Grid(_problem_rows(sizing, sources))),
        *_ring_inputs(a),
        *_machine_inputs(sizing),
    ]


def _case_row(index: int, case: LoadCase) -> tuple[str, ...]:
    loads = (number(value, "kN") for value in (case.axial, case.radial, case.moment, case.slew_torque))
    speed = number(case.speed, "rpm") if case.speed else ""
    return case.name or f"case {index + 1}", case.level, *loads, f"{case.share:g}", speed


def _ring_blocks(calculation: Calculation, a: Analysis, pictures: dict[str, Path]) -> list[Block]:
    """The same for a ring's check."""
    service, header = calculation.service, ("Case", "Level", *_LOAD_HEADER, "Share", "rpm")
    listed = [_case_row(index, case) for index, case in enumerate(service.cases[:_LISTED_CASES])]
    more = len(service.cases) - len(listed)
    return [
        Heading("Load cases, without any factor", new_page=len(listed) > _CASES_UNDER_THE_SHEET),
        *(Grid(listed, header), Grid(input_rows(service, exclude=("cases",)))),
        *([Text(f"{more} more cases are not listed; the input's hash covers them.", "note")] if more else []),
        *other_methods_blocks(outcomes_record(a.check.outcomes)),
        *(Heading("Results"), figures_grid(a)),
        *_element_blocks(a, pictures),
        *_closing(a, a.notes),
        _APPENDIX,
        *formula_blocks(a),
        *_ring_inputs(a),
    ]


def write_sizing_report(
    path: Path,
    sizing: Sizing,
    summary: Summary,
    pictures: dict[str, Path],
    sources: dict[str, str],
    letterhead: Letterhead,
    read: FilesRead,
    uncertainty: Uncertainty | None,
) -> None:
    """Write the PDF report of a machine's sizing.

    ``pictures`` are the figures' files by name. ``sources`` names the catalogue and the filters.
    """
    base = sizing.problem.configurations[0]
    blocks = [
        *_answer(sizing.analysis, summary, pictures),
        *_sizing_blocks(sizing, pictures, sources, uncertainty),
        *files_read_blocks(read),
    ]
    write_pdf(path, f"Slewing ring for {base.machine.name}", letterhead, base.document.sha256, blocks)


def write_ring_report(
    path: Path,
    calculation: Calculation,
    a: Analysis,
    summary: Summary,
    chart: Callable[[Path], None],
    letterhead: Letterhead,
    read: FilesRead,
) -> None:
    """The report of one ring's check, with its figures."""
    with TemporaryDirectory() as folder:
        writers = {"limit-curve": chart, **element_figures(a)}
        pictures = {name: Path(folder, f"{name}.png") for name in writers}
        for name, write in writers.items():
            write(pictures[name])
        write_pdf(
            path,
            "Slewing ring calculation",
            letterhead,
            calculation.sha256,
            [
                *_answer(a, summary, pictures),
                *_ring_blocks(calculation, a, pictures),
                *files_read_blocks(read),
            ],
        )


CAPTIONS = {
    "spectrum": "The grid's cases with their level's factor, and the envelope of every limit load that was found.",
    "machine": "The governing pose, to scale, with the soil's force on the cutting edge.",
    "moment-map": "The largest tilting moment with the cutting edge at each place. A sample: the peak can be higher.",
    "limit-curve": "Each load case with its factor. A case under both curves passes. "
    "A jam takes 0.625 on the bolts, because it counts on their whole preload.",
    "elements": "Left: each element's load in the worst case, with its factor. Right: the limit curve without radial force.",
    "specification": "What a made-to-order ring needs at each pitch diameter, beside the catalogue's ring.",
    "duty": "The loads at the bearing over one work cycle.",
}
