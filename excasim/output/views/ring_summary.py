"""The summary of a verdict on a ring, for every command that gives one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from excasim.formatting import amount, marked, number
from excasim.output.blocks import Text
from excasim.output.views.criteria import (
    label_of,
    needs_text,
    outcomes_grid,
    outcomes_record,
    use_text,
    verdict_text,
)
from excasim.output.views.life import life_text
from excasim.output.views.ring import kind_of
from excasim.output.views.specification import specification_record
from excasim.output.views.summary import Fact, Summary
from excasim.ring.analysis import Analysis, RingCheck
from excasim.ring.choice.neighbours import Neighbours
from excasim.ring.choice.specification import Specification
from excasim.ring.criteria import cures_for
from excasim.ring.strength.bolts import bolt_name
from excasim.verdict import DOUBTS, Outcome


def loads_text(a: Analysis) -> str | None:
    """The loads of the case that uses most of a deciding criterion. None if no case belongs to any."""
    outcomes = [o for o in a.check.outcomes if o.decides and o.use is not None and o.case is not None]
    if not outcomes:
        return None
    outcome = max(outcomes, key=lambda o: o.use or 0)
    index = outcome.case or 0
    load, name = a.loads[index], a.case_names.get(index)
    parts = [
        f"{amount(float(load.moment), 'kNm', 3)} of moment",
        f"{amount(float(load.axial), 'kN', 3)} axial",
        f"{amount(float(load.radial), 'kN', 3)} radial",
    ]
    text = f"A {a.loads.level_of(index)} load{f' ({name})' if name else ''} of {parts[0]}, {parts[1]} and {parts[2]}."
    return text if outcome is a.check.governing else f"{text} It is the worst for {label_of(outcome.name)}."


def _bolts_text(a: Analysis) -> str:
    circles = {f.side: f"{f.count} × {bolt_name(f.bolt)}" for f in a.bolts if f.bolt and f.bolt.size}
    if len(circles) > len(set(circles.values())):
        return f"{circles['outer']}, on each circle."
    return " ".join(f"{side.capitalize()}: {text}." for side, text in circles.items())


def _life_fact(a: Analysis, work: str) -> Fact:
    text = life_text(a.life)
    if a.life and a.life.time and a.life.mean_load and a.life.duty.speed:
        text = marked(amount(a.life.time, "hours", 3), a.life.estimated)
    if a.life and a.life.revolutions is not None:
        required = any(outcome.name == "life" for outcome in a.check.outcomes)
        if a.life.duty.speed == 0:
            text = "no limit, since the ring does not turn"
        text += f"{work}." + ("" if required else " Not in the verdict without --life.")
    return f"Life L{100 - a.settings.reliability}", text[0].upper() + text[1:]


def neighbour_text(check: RingCheck) -> str:
    """Another ring with its mass, and how it fares."""
    name = check.ring.title + (f", {amount(check.ring.mass, 'kg')}" if check.ring.mass else "")
    if check.governing is None:
        return f"{name}: not checked"
    gaps = any(o.decides and o.use is None and o.name not in DOUBTS for o in check.outcomes)
    result = "fails" if check.verdict == "fail" else "lacks data, but holds so far" if gaps else "holds"
    return f"{name}: {result} with {use_text(check.governing.name, check.governing)}"


def _neighbour_facts(neighbours: Neighbours) -> Iterator[Fact]:
    for label, check in zip(("Next lighter", "Next stronger"), neighbours, strict=True):
        if check:
            yield label, f"{neighbour_text(check)}."


def _next_step(whole: RingCheck) -> list[Fact]:
    steps = {
        "pass": "Weigh any warning, then send the report's order sheet and load cases to the ring's maker.",
        "provisional": "Supply what is not checked or in doubt, and run this again before you order.",
        "not checked": "Give the ring's static rating or its element diameter, and run this again.",
        "fail": "Do not order this. Make the change named above, and run this again.",
    }
    return [("Next step", steps[whole.verdict])]


def ring_summary(
    a: Analysis,
    neighbours: Neighbours,
    *,
    purpose: str = "",
    why: str = "",
    case: str | None = None,
    work: str = "",
    beside: Sequence[Outcome] = (),
) -> Summary:
    """The verdict on a ring, and on all ``beside`` it.

    The texts are optional: the ``purpose`` follows the ring's name, and ``why`` its description. ``case`` is
    a sentence on the governing case, and ``work`` follows the life.
    """
    check, whole = a.check, RingCheck(a.ring, (*a.check.outcomes, *beside))
    lead = [Text(f"Condition: {condition}.", "caution") for condition in check.conditions]
    if cures := cures_for(a):
        lead.append(Text(needs_text(cures), "caution"))
    kind, case = kind_of(a.ring), case or loads_text(a)
    worst = (whole if whole.verdict == "fail" else check).governing
    return Summary(
        verdict_text(
            whole.verdict,
            outcomes_record(whole.outcomes),
            worst.name if worst else None,
            a.ring.title + purpose,
        ),
        lead,
        doubts=[o.reason for o in check.outcomes if o.name == "limit_loads"],
        warnings=a.warnings,
        table=outcomes_grid(
            outcomes_record(check.outcomes), check.governing.name if check.governing else None
        ),
        facts=[
            ("Ring", f"{kind[0].upper()}{kind[1:]}{why}."),
            *([("Bolts", bolts)] if (bolts := _bolts_text(a)) else []),
            *([("Governing case", case)] if case else []),
            _life_fact(a, work),
            *_neighbour_facts(neighbours),
            *_next_step(whole),
        ],
    )


def without_a_fit(closest: Summary, a: Analysis, made_to_order: Specification, purpose: str = "") -> Summary:
    """The summary where no ring fits. It leads with a made-to-order ring, and the ``closest`` ring follows."""
    row = specification_record(made_to_order).least
    least = row and row.sentence()
    answer = "Have one made to order." if least else "No made-to-order ring of usual proportions does either."
    raceway = a.check.outcome(a.settings.method)
    cures = cures_for(a)
    if raceway.use is None and a.required_rating:
        cures.append(f"a static rating of {number(a.required_rating, 'kN')} kN, which is not known of it")
    needs = f" {needs_text(cures)}" if cures else ""
    step = (
        "Ask a maker for the made-to-order ring, or widen the filters or the catalogue."
        if least
        else "Check the loads and their units, and then ask a maker for a special design."
    )
    return replace(
        closest,
        verdict=Text(f"No ring fits{purpose}. {answer}", "bad"),
        lead=[
            *([Text(f"Made to order: {least}", "caution")] if least else []),
            Text(f"The closest ring is {a.ring.title}, and the rest is about that.{needs}"),
        ],
        facts=[*closest.facts[:-1], ("Next step", step)],
    )
