"""One ring's calculation."""

from collections.abc import Sequence

from excasim.formatting import Record, amount, counted, marked, number
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.views.bolts import bolt_rows, bolts_record
from excasim.output.views.criteria import (
    other_methods_blocks,
    outcomes_record,
)
from excasim.output.views.elements import elements_record
from excasim.output.views.life import life_record, life_rows
from excasim.ring.analysis import Analysis, RingCheck
from excasim.ring.model import Ring
from excasim.ring.strength.gear import GearStress
from excasim.ring.strength.raceway import has_makers_curve
from excasim.ring.strength.ratings import dynamic_rating, static_rating
from excasim.ring.types import gear_name
from excasim.verdict import Missing

CONFIRM = "The final choice is to be confirmed with the ring's maker."


def check_record(check: RingCheck) -> Record:
    """A ring's name, size and ratings, with its verdict and the outcome of each criterion."""
    ring, static, dynamic = check.ring, static_rating(check.ring), dynamic_rating(check.ring)
    return {
        "designation": ring.designation,
        "maker": ring.maker,
        "type": ring.type,
        "gear": ring.gear,
        "mass_kg": ring.mass,
        "pitch_diameter_mm": ring.pitch,
        "pitch_diameter_estimated": ring.pitch_diameter is None,
        "outer_diameter_mm": ring.outer_diameter,
        "static_rating_kN": static.value,
        "static_rating_estimated": static.estimated,
        "dynamic_rating_kN": dynamic.value,
        "dynamic_rating_estimated": dynamic.estimated,
        "limit_curve_estimated": not has_makers_curve(ring),
        "verdict": check.verdict,
        "governing": check.governing and check.governing.name,
        "use": check.use,
        "conditions": check.conditions,
        "criteria": outcomes_record(check.outcomes),
    }


def analysis_record(a: Analysis) -> Record:
    """A ``check_record`` with the figures behind it: static safety, life, friction, gear and bolts."""
    life, friction = a.life, a.friction
    gear = a.gear if isinstance(a.gear, GearStress) else None
    return check_record(a.check) | {
        "worst_case": _worst_case(a),
        "method": a.settings.method,
        "fs": a.fs,
        "equivalent_kN": a.equivalent,
        "equivalent_terms": dict(zip(("axial_kN", "radial_kN", "moment_kN"), a.terms, strict=True)),
        "static_safety": a.static_safety,
        "required_static_rating_kN": a.required_rating,
        "load_density_MPa": a.load_density,
        "mean_speed_rpm": life and life.duty.speed,
        **life_record(life, a.other_life),
        "small_swing_share": a.small_swing_share,
        "reliability_percent": a.settings.reliability / 100,
        "friction_torque_kNm": friction and friction.running,
        "starting_torque_kNm": friction and friction.starting,
        "seal_torque_kNm": friction and friction.seal,
        "total_running_torque_kNm": friction and friction.running + (friction.seal or 0),
        "total_starting_torque_kNm": friction and friction.starting + (friction.seal or 0),
        "drive_power_kW": friction and friction.power,
        "tooth_force_kN": None if isinstance(a.tooth_force, Missing) else a.tooth_force,
        "working_tooth_force_kN": a.working_tooth_force,
        "tooth_treatment": a.tooth_treatment,
        "gear_bending_stress_MPa": gear and gear.bending,
        "gear_contact_stress_MPa": gear and gear.contact,
        "elements": a.elements and elements_record(a.elements, a.settings.friction_for(a.ring)),
        "computed_moment_factor": a.computed_curve and a.computed_curve.moment_factor,
        "bolts": bolts_record(a),
        "warnings": a.warnings,
        "notes": a.notes,
    }


def _worst_case(a: Analysis) -> str | None:
    """The name of the case that uses most of a deciding criterion, if it has one."""
    by_case = [(o.use or 0, o.case) for o in a.check.outcomes if o.decides and o.case is not None]
    return a.case_names.get(max(by_case)[1]) if by_case else None


def kind_of(ring: Ring) -> str:
    """The ring's type, gear, pitch diameter and mass."""
    parts = (
        ring.factors.label,
        ring.gear and gear_name(ring.gear),
        marked(f"Dpw {amount(ring.pitch, 'mm')}", ring.pitch_diameter is None),
        ring.mass and amount(ring.mass, "kg"),
    )
    return ", ".join(part for part in parts if isinstance(part, str))


def _safety_text(a: Analysis) -> str:
    """The lowest s0; and where that is a jam's, which may be lower, also the one that governs."""
    if a.safety_against_least is None:
        return "not checked"
    (safety, least), lowest = a.safety_against_least, number(a.static_safety, digits=3)
    text = f"{marked(number(safety, digits=3), a.static_rating.results_estimated)}, against {least:g}"
    if a.loads.level_of(a.worst_case) != "jam":
        return text
    governs = a.loads.level_of(a.check.outcome("comparative").case or 0) == "jam"
    return f"{text} in a jam" if governs else f"{text}; in a jam {lowest}, against 1"


def figures_grid(a: Analysis) -> Grid:
    """The table of a ring's results: static figures, life, friction, bolts and gear."""
    terms = " + ".join(number(term, "kN") for term in a.terms)
    rows = [
        *([("Worst case", name)] if (name := _worst_case(a)) else []),
        ("Static rating C0a", marked(amount(a.static_rating.value, "kN"), a.static_rating.estimated)),
        ("Comparative load Feq", f"{amount(a.equivalent, 'kN')} = {terms} (axial, radial, moment)"),
        ("Static safety s0", _safety_text(a)),
        ("Raceway load density", amount(a.load_density, "MPa", 3)),
        *life_rows(a.life, a.other_life, a.settings.reliability),
    ]
    if f := a.friction:
        seal = "no seal figure" if f.seal is None else f"seals {amount(f.seal, 'kNm', 3)} more"
        rows.append(
            (
                "Friction torque",
                f"running {amount(f.running, 'kNm', 3)}, starting {amount(f.starting, 'kNm', 3)}; {seal}",
            )
        )
        if a.life and f.power is not None:
            rows.append(
                (
                    "Power against friction",
                    f"{amount(f.power, 'kW', 3)} at {amount(a.life.duty.speed, 'rpm', 3)}",
                )
            )
    rows += bolt_rows(a)
    if not isinstance(a.tooth_force, Missing):
        rows.append(
            (
                "Tooth force",
                f"{amount(a.tooth_force, 'kN')} from {amount(a.torque, 'kNm')} on {counted(a.settings.drives, 'pinion')}",
            )
        )
    if isinstance(a.gear, GearStress):
        rows.append(
            (
                "Gear stress",
                f"root {amount(a.gear.bending, 'MPa', 3)}, flank {amount(a.gear.contact, 'MPa', 3)} (estimated)",
            )
        )
    return Grid(rows)


def notes_blocks(notes: list[str]) -> list[Block]:
    """The notes as a list under their heading, which is left out if there are none."""
    return [Heading("Estimates and notes"), *(Text(f"• {note}", "note") for note in notes)] if notes else []


def analysis_blocks(a: Analysis, choice: Sequence[Block] = ()) -> list[Block]:
    """All of a ring's check that follows its summary, with the blocks on the ``choice`` before the notes."""
    figures = Heading("Results"), figures_grid(a)
    return [
        *other_methods_blocks(outcomes_record(a.check.outcomes)),
        *figures,
        *choice,
        *notes_blocks([*a.notes, CONFIRM]),
    ]
