"""``excasim ring check``, ``select`` and ``compare``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from excasim.cli import groups, ring_options
from excasim.cli.groups import Candidates, Given, given, with_groups
from excasim.cli.options import Json, Plot, finish, output_file
from excasim.cli.ring_options import ElementDiameter, PitchDiameter, service_values
from excasim.notices import warn
from excasim.output.blocks import Heading

_SERVICE: dict[str, Any] = {
    "cases": ring_options.load_options,
    "turning": ring_options.turning_options,
    "torque": ring_options.torque_options,
    "bolts": groups.bolt_options,
}


def _overlaid(saved: Given, typed: Given) -> Given:
    return saved | {
        k: _overlaid(saved.get(k, {}), v) if isinstance(v, dict) and k != "curves" else v
        for k, v in typed.items()
    }


def _drop_what_cases_replace(saved: Given, cases: list[Given]) -> None:
    """New load cases bring their own speeds and drives, which the saved ones must not override."""
    if any("speed" in case for case in cases):
        saved["service"].pop("speed", None)
    if any("drives" in case for case in cases):
        del saved["settings"]["drives"]
    loads = ("axial", "radial", "moment", "slew_torque")
    old = saved["service"]["cases"]
    if lost := [key for key in loads if any(c[key] for c in old) and not any(key in c for c in cases)]:
        warn(f"the given loads replace all the saved ones, so these are now 0: {', '.join(lost)}")


@with_groups(
    **_SERVICE,
    ring=ring_options.ring_options,
    fixing=ring_options.fixing_options,
    checks=groups.check_options,
    mesh=groups.gear_options,
    inside=groups.inside_options,
    letterhead=groups.letterhead_options,
)
def check(
    cases: list[Given],
    turning: Given,
    torque: Given,
    bolts: Given,
    ring: Given,
    fixing: Given,
    checks: Given,
    mesh: Given,
    inside: Given,
    letterhead: Given,
    calculation: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="A saved calculation; options change it.")
    ] = None,
    save: Annotated[
        Path | None, output_file("Save the calculation, to run it again.", ".yaml", ".yml")
    ] = None,
    report: Annotated[Path | None, output_file("Write the report.", ".pdf")] = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Check one ring: static safety, life, friction, bolts and gear."""
    from excasim.files import write_text
    from excasim.output.views.ring import CONFIRM, analysis_blocks, analysis_record, notes_blocks
    from excasim.reading.documents import build, validate
    from excasim.reading.yaml_tree import read_yaml
    from excasim.ring.changes import changed_ring
    from excasim.ring.details import analyse_ring
    from excasim.ring.saved import Calculation

    saved: Given = {"format": 1, "ring": {"type": "four_point_ball"}}
    if calculation:
        saved = validate(Calculation, read_yaml(calculation)).model_dump(exclude_none=True)
        if "designation" in ring and "type" in ring:  # another ring altogether
            saved["ring"] = {}
        if checks.keys() & {"life", "life_revolutions"}:  # --life replaces the saved one, in either unit
            saved["settings"] |= {"life": None, "life_revolutions": None}
        if cases:
            _drop_what_cases_replace(saved, cases)
    service = service_values(cases or saved.get("service", {}).get("cases", []), turning)
    typed = {
        "ring": changed_ring(changed_ring(saved.pop("ring"), ring), fixing),
        "service": service,
        "settings": checks | torque | bolts | {"gear": mesh, "inside": inside},
    }
    job = build(Calculation, _overlaid(saved, typed))
    result = analyse_ring(job.ring, job.service.loads, job.settings, job.service.duties)
    result = replace(result, case_names=job.service.case_names)
    if save:
        write_text(save, job.as_saved(save))
    if plot:
        from excasim.output.figures.pages import write_load_cases

        write_load_cases(plot, result)
    if report:
        from excasim.output.bundles import write_ring_report

        write_ring_report(report, job, result, letterhead)
    finish(
        as_json,
        lambda: analysis_record(result),
        lambda: [*analysis_blocks(result), *notes_blocks([*result.notes, CONFIRM])],
        [save, plot, report],
        failed=result.check.verdict == "fail",
    )


@with_groups(
    **_SERVICE, candidates=groups.candidate_rings, checks=groups.check_options, inside=groups.inside_options
)
def select(
    cases: list[Given],
    turning: Given,
    torque: Given,
    bolts: Given,
    candidates: Candidates,
    checks: Given,
    inside: Given,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Choose the lightest ring for loads that you give."""
    from excasim.output.views.ring import CONFIRM, figures_grid, notes_blocks
    from excasim.output.views.selection import choice_blocks, neighbours_blocks, selection_record
    from excasim.reading.documents import build
    from excasim.ring.details import analyse_ring
    from excasim.ring.selection import select_ring
    from excasim.ring.service import Service
    from excasim.ring.settings import Settings

    service = build(Service, service_values(cases, turning))
    settings = service.completed(build(Settings, checks | torque | bolts | {"inside": inside}))
    selection = select_ring(candidates.rings, service.loads, settings, service.duties)
    result = analyse_ring(selection.subject.ring, service.loads, settings, service.duties)
    result = replace(result, case_names=service.case_names)
    if plot:
        from excasim.output.figures.pages import write_load_cases

        write_load_cases(plot, result)
    finish(
        as_json,
        lambda: selection_record(selection, result),
        lambda: [
            *choice_blocks(selection, result),
            *(Heading("Results"), figures_grid(result)),
            *neighbours_blocks(selection),
            *notes_blocks([*result.notes, CONFIRM]),
        ],
        [plot],
        failed=selection.selected is None,
    )


@with_groups(**_SERVICE, candidates=groups.candidate_rings, checks=groups.check_options)
def compare(
    cases: list[Given],
    turning: Given,
    torque: Given,
    bolts: Given,
    candidates: Candidates,
    checks: Given,
    pitch_diameter: PitchDiameter = None,
    element_diameter: ElementDiameter = None,
    plot: Plot = None,
    as_json: Json = False,
) -> None:
    """Put the ring types side by side: the lightest of each that fits, or all at one given size."""
    from excasim.output.views.ring import analysis_record
    from excasim.output.views.selection import comparison_blocks
    from excasim.reading.documents import build
    from excasim.ring.details import analyse_ring
    from excasim.ring.model import Ring
    from excasim.ring.selection import select_ring
    from excasim.ring.service import Service
    from excasim.ring.settings import Settings
    from excasim.ring.types import FACTORS

    service = build(Service, service_values(cases, turning))
    settings = service.completed(build(Settings, checks | torque | bolts))
    size = given({"pitch_diameter": pitch_diameter, "element_diameter": element_diameter})
    by_type = {kind: rings for kind in FACTORS if (rings := [r for r in candidates.rings if r.type == kind])}
    if size:
        chosen = [build(Ring, size | {"type": kind}) for kind in by_type]
    else:
        chosen = [
            select_ring(rings, service.loads, settings, service.duties, 0).subject.ring
            for rings in by_type.values()
        ]
    results = [analyse_ring(ring, service.loads, settings, service.duties) for ring in chosen]
    if plot:
        from excasim.output.figures.pages import write_comparison

        write_comparison(plot, results)
    title = (
        "Ring types at one size" if size else "The lightest ring of each type that fits, or else the closest"
    )
    finish(
        as_json,
        lambda: {"types": {a.ring.type: analysis_record(a) for a in results}},
        lambda: comparison_blocks(results, title),
        [plot],
        failed=all(a.check.verdict == "fail" for a in results),
    )
