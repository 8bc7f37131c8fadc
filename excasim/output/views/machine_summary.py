"""The summary of a verdict on a machine's ring and drive."""

import math
from dataclasses import replace

from excasim.formatting import amount
from excasim.output.views.criteria import label_of
from excasim.output.views.drive import GearboxRecord
from excasim.output.views.ring_summary import ring_summary, without_a_fit
from excasim.output.views.sizing import GRID_ONLY, machine_warnings
from excasim.output.views.slope import slope_record, slope_verdict
from excasim.output.views.summary import Summary
from excasim.output.views.uncertainty import UncertaintyRecord, estimated_pins_text
from excasim.ring.choice.neighbours import Neighbours
from excasim.ring.choice.specification import Specification
from excasim.sizing.judging import Judgement
from excasim.sizing.result import Sizing
from excasim.studies.uncertainty import Uncertainty


def judgement_summary(
    judgement: Judgement,
    neighbours: Neighbours,
    instead: Specification | None,
    why: str,
    case: str | None = None,
) -> Summary:
    """Of a ring, its gearbox and the slope. If no ring fits, ``instead`` has the made-to-order ring to lead with."""
    a, work, name = judgement.analysis, judgement.hardest_work, judgement.works[0].machine.name
    summary = ring_summary(
        a,
        neighbours,
        purpose=f" for {name}",
        why="" if instead else why,
        case=case,
        work=f" {'of' if work.history.revolutions else 'in'} {work.history.name}",
        beside=judgement.beside_the_ring,
    )
    if not work.history.slew_known:
        unknown = "Not checked: the log has no slew angle."
        summary = replace(
            summary,
            facts=[(label, unknown if label.startswith("Life") else text) for label, text in summary.facts],
        )
    if instead:
        summary = without_a_fit(summary, a, instead, f" {name}")
    gearbox = judgement.drive.gearbox if judgement.drive else None
    others = [
        *([GearboxRecord.of(gearbox).verdict_line()] if gearbox else []),
        *slope_verdict(slope_record(judgement.on_slope)),
    ]
    return replace(summary, lead=[*summary.lead, *others], warnings=judgement.warnings)


def _case_sentence(sizing: Sizing) -> str:
    """What the machine is doing in the governing case, and what that puts on the ring."""
    case, pose = sizing.governing, sizing.governing.pose
    reach, height = pose.joints["Ow"]
    force = amount(pose.whole_force, "kN", 3)
    work = "Digging" if case.configuration.machine.tool.kind == "bucket" else "Working"
    if case.configuration.machine.tool.hangs:
        action = "Lifting"
    elif case.time is not None:
        action = f"{work} with {force}" if pose.whole_force else "Moving the bucket"
    else:
        action = f"Jammed under {force}" if pose.level == "jam" else f"{work} with {force}"
    when = "" if case.time is None else " in every work cycle"
    turned = round(math.degrees(pose.slew)) % 360
    place = f"{amount(reach, 'm', 3)} out and {amount(abs(height), 'm', 2)} {'below' if height < 0 else 'above'} ground"
    place += f", slewed by {turned}°" if turned else ""
    place += f", as '{case.configuration.name}'" if len(sizing.problem.configurations) > 1 else ""
    loads = f"{amount(pose.tilting_moment, 'kNm', 3)} of moment and {amount(pose.axial, 'kN', 3)} axial"
    text = f"{action}{when}, {place}: {loads}."
    governing = sizing.analysis.check.governing
    if governing and governing.case is None:
        lead = f"No pose sets the use for {label_of(governing.name)}."
        return f"{lead} The worst for {label_of(sizing.governing_criterion)} is this. {text}"
    return text


def sizing_summary(sizing: Sizing, uncertainty: Uncertainty | None) -> Summary:
    """The answer of ``size``."""
    selection = sizing.selection
    summary = judgement_summary(
        sizing.judgement,
        sizing.neighbours,
        None if selection.selected else sizing.specification,
        "; the lightest suitable ring that passes",
        _case_sentence(sizing),
    )
    sure = (
        [UncertaintyRecord.of(uncertainty).sentence()]
        if uncertainty
        else estimated_pins_text(sizing.problem.configurations)
    )
    return replace(
        summary,
        warnings=[
            *machine_warnings(sizing),
            *summary.warnings,
            *([] if sizing.problem.peak == "search" else [GRID_ONLY]),
        ],
        facts=[*summary.facts[:-1], *(("How sure", text) for text in sure), summary.facts[-1]],
    )
