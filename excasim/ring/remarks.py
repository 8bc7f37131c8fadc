"""The notes and warnings that go with a ring's calculation."""

import math
from collections.abc import Iterable, Iterator

from excasim.formatting import percent
from excasim.ring.analysis import RingAnalysis
from excasim.ring.changes import figures_set_aside
from excasim.ring.criteria import BY_NAME
from excasim.ring.criteria.bolts import bolts_hold
from excasim.ring.elements.raceway_needs import ELASTIC_SHOULDER_NOTE
from excasim.ring.model import PITCH_PER_OUTER_DIAMETER, SLENDER
from excasim.ring.strength.bolts import (
    bolt_curve_scale,
    bolt_for,
    coarse_bolt,
    curve_replaces_formula,
    friction_grip,
    has_makers_bolts,
)
from excasim.ring.strength.life import SHORT_REVOLUTIONS, SHORT_TIME, mean_load
from excasim.ring.strength.raceway import has_makers_curve
from excasim.ring.strength.ratings import row_of
from excasim.ring.strength.service_life import least_half_angle
from excasim.ring.strength.teeth import FATIGUE_LIMITS, HARDENED, normal_force, shock_shares
from excasim.ring.strength.tooth_damage import fatigue_force
from excasim.ring.types import DYNAMIC_AXIAL_FACTOR, STATIC_AXIAL_FACTOR

_IN_ESTIMATES = ("elements", "contact_angle", "roller_length")
_FEW_SWINGS = 0.05  # of the travel: a sensor's noise makes that much


def notes_on(a: RingAnalysis) -> Iterator[str]:
    """Sentences that tell the reader what the analysis assumed or estimated."""
    ring, (safety, least) = a.ring, a.safety_against_least or (0, 0)
    if ring.pitch_diameter is None:
        yield f"The pitch diameter is estimated as {PITCH_PER_OUTER_DIAMETER} × the outer diameter."
    estimated = [
        name for name, r in (("static", a.static_rating), ("dynamic", a.dynamic_rating)) if r.estimated
    ]
    if estimated:
        yield f"Estimated from the ring's size, because no maker's figure is given: {' and '.join(estimated)} rating."
    yield from _radial_notes(a)
    yield from _inside_notes(a)
    if not has_makers_curve(ring) and a.static_rating.value:
        yield "The limit curve is an estimated straight line. A maker's own curve may require a larger ring."
    if safety < least and a.settings.method != "comparative" and a.check.verdict != "fail":
        yield f"The static safety s0 is {safety:.2f}. The comparative method would require {least:g}."
    yield from filter(None, [BY_NAME[a.settings.method].note(ring)])
    if a.loads.axial.min() < 0:
        yield f"The load lifts the ring by up to {-a.loads.axial.min() / 1e3:.3g} kN; the bolt check includes it."
    grip, radial = friction_grip(ring, a.settings), a.loads.radial.max()
    if grip and radial > grip:
        stated = ring.friction_grip and has_makers_bolts(a.settings)
        yield (
            f"The radial force of {radial / 1e3:.0f} kN exceeds the bolts' friction grip of {grip / 1e3:.0f} kN"
            f"{'' if stated else ' (estimated)'}: the ring needs a centring spigot or adhesive."
        )
    elif radial and not grip:
        yield "The bolts' friction grip against the radial force is not checked: no bolt data."
    if ring.slenderness and not ring.is_as_stocky_as(ring.factors.slenderness_like(SLENDER)):
        yield f"The ring is slender (Dpw/Dw = {ring.slenderness:.0f}), so it needs a stiff, flat seat."
    collective, normal = a.ring_loads.collective, normal_force(ring, a.settings)
    force, hardened = (fatigue_force(ring, collective, a.settings, hard) for hard in (False, True))
    if force and normal and force > normal:
        source = "" if ring.tooth_force_normal else " (estimated as half the largest force)"
        most = FATIGUE_LIMITS[HARDENED]
        remedy = (
            f"Teeth {a.tooth_treatment} carry it."
            if (hardened or 0) <= most * normal
            else f"Hardened teeth carry only about {most:g} times that. Choose larger teeth, or add a second drive."
        )
        name = "working tooth force" if force == a.working_tooth_force else "fatigue-equivalent tooth force"
        yield (
            f"The {name} of {force / 1e3:.3g} kN is over the normal {normal / 1e3:.3g} kN{source}, "
            f"the fatigue limit of unhardened teeth. {remedy}"
        )
    if (allowed := shock_shares(ring, a.settings)) != (1, 1):
        yield f"On an excavator, INA allows {allowed[0]:.0%} of its normal tooth force and {allowed[1]:.0%} of the largest."
    if ring.tooth_force_max and ring.tooth_force_max_for == "hardened":
        yield "The largest tooth force holds for hardened teeth: order the ring with them."
    if ring.tooth_force_max and ring.tooth_force_max_is == "estimated":
        yield f"The largest tooth force of {ring.tooth_force_max / 1e3:.3g} kN is an estimate, not the maker's."
    width = a.settings.gear.face_width
    if width and ring.face_width and ring.tooth_force_max and width > ring.face_width * (1 + 1e-9):
        yield f"The largest tooth force stays that of the ring's own face width, {ring.face_width * 1e3:g} mm."
    if a.life and a.life.method == "elements":
        yield "The life from the rolling elements' loads holds for rigid, flat seats. On a flexible seat it is shorter."
    if a.life and ring.type == "three_row_roller":
        yield "The life is that of the axial rows; the radial row's is not checked."
    if a.life and a.life.duty.half_angle and a.life.mean_load:
        cases, shares = a.life.duty.rolling
        loads = 0.75 * cases.radial + abs(cases.axial) + 2 * cases.moment / ring.pitch
        load = mean_load(loads, shares, ring.factors.life_exponent)
        yield (
            f"The life is based on a mean load of {a.life.mean_load / 1e3:.0f} kN. NREL's guideline DG03 for wind "
            f"turbines takes 0.75 Fr + Fa + 2 M/Dpw, here {load / 1e3:.0f} kN, with life factors of its own."
        )
    if a.friction and a.friction.seal is None:
        yield "No seal drag is known for roller rings, so the friction figures leave it out."


def _radial_notes(a: RingAnalysis) -> Iterator[str]:
    """How a radial rating became the axial one that is shown."""
    if radial := a.ring.radial_rating("static"):
        load = STATIC_AXIAL_FACTOR * a.equivalent
        yield (
            f"The ring is rated radially: s0 = C0r/P0 = {radial / 1e3:.4g}/{load / 1e3:.3g} kN. "
            f"C0a and Feq are C0r and P0 divided by {STATIC_AXIAL_FACTOR}."
        )
    if (radial := a.ring.radial_rating("dynamic")) and a.life and a.life.mean_load is not None:
        yield (
            f"The life is from Cr/P = {radial / 1e3:.4g}/{DYNAMIC_AXIAL_FACTOR * a.life.mean_load / 1e3:.3g} kN. "
            f"Ca and the mean load are Cr and P divided by {DYNAMIC_AXIAL_FACTOR}."
        )


def _inside_notes(a: RingAnalysis) -> Iterator[str]:
    """Notes on given internal geometry that has no effect on the ratings."""
    ring = a.ring
    values = a.settings.inside.model_dump() | ring.model_dump(include=set(_IN_ESTIMATES))
    given = [key for key, value in values.items() if value is not None]
    foreign = ["roller_length" if ring.factors.balls else "conformity"]
    if ring.type == "three_row_roller":
        foreign.append("contact_angle")
    if ring.element_diameter is None:
        if given:
            yield f"Not used, because the element diameter is not given: {_listed(given)}."
        return
    if unused := [key for key in given if key in foreign]:
        yield f"Not used for a {ring.factors.label} ring: {_listed(unused)}."
    if beside := [key for key in given if key not in (*foreign, *_IN_ESTIMATES)]:
        yield f"Used only for the rolling elements' loads, not for the ratings: {_listed(beside)}."
    stated = {
        "static rating": ring.static_rating or ring.radial_rating("static"),
        "dynamic rating": ring.dynamic_rating or ring.radial_rating("dynamic"),
        "limit curve": has_makers_curve(ring),
    }
    counted = [key for key in given if key in _IN_ESTIMATES and key not in foreign]
    if counted and any(stated.values()):
        fixed = _listed(name for name, value in stated.items() if value)
        yield f"The given {_listed(counted)} cannot change what is stated for this ring: its {fixed}."
    if (
        ring.roller_length
        and not ring.factors.balls
        and (row := row_of(ring))
        and row.length < ring.roller_length
    ):
        yield f"The estimates count only {row.length * 1e3:g} mm of each roller's length."


def _listed(keys: Iterable[str]) -> str:
    names = ["number of elements" if key == "elements" else key.replace("_", " ") for key in keys]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def warnings_on(a: RingAnalysis) -> Iterator[str]:
    """Sentences about what needs the engineer's attention, whatever the verdict."""
    if dropped := figures_set_aside(a.ring):
        yield (
            f"The ring was changed, so these figures no longer hold and are left out: its {_listed(dropped)}. "
            "Formulas and estimates take their place where they can."
        )
    if a.ring.scaled:
        scaled = _listed(a.ring.scaled.split())
        yield f"The ring was changed, so these figures are scaled from the maker's, as an estimate: its {scaled}."
    if (
        a.ring.curves
        and a.ring.curves.bolts
        and (a.ring.curves.bolts_changed_by or not has_makers_bolts(a.settings))
    ):
        both = "" if curve_replaces_formula(a.ring, a.settings) else ", and the formula checks them too"
        scale = bolt_curve_scale(a.ring, a.settings)
        yield f"The maker's bolt curve holds for its own bolts. It is scaled by {scale:.3g} for the given bolts{both}."
    yield from _hole_warnings(a)
    for kind in ("static", "dynamic"):
        if getattr(a.ring, f"radial_{kind}_rating") and not a.ring.radial_rating(kind):
            yield f"The radial {kind} rating is not used: it counts only for crossed rollers without an axial one."
    if a.check.verdict != "fail" and (a.shoulder_angle or 0) >= math.pi / 2:
        yield (
            f"The balls' contacts reach {math.degrees(a.shoulder_angle or 0):.0f}° from the radial plane, past any "
            f"groove's edge at 90°. That is for rigid rings. {ELASTIC_SHOULDER_NOTE} "
            "Ask the maker for less clearance, or choose larger balls."
        )
    assumed = [o for o in a.check.outcomes if o.name.startswith("pinion_") and not o.decides]
    if a.check.verdict != "fail" and (most := max((o.use or 0 for o in assumed), default=0)) > 1:
        remedy = "Describe your pinion, so that it counts in the verdict."
        yield f"The assumed pinion is at {percent(most)} (estimated). {remedy}"
    yield from _preload_warnings(a)
    yield from _life_warnings(a)


def _hole_warnings(a: RingAnalysis) -> Iterator[str]:
    """Warn where a plain hole may be the coarse clearance hole of a thinner bolt, which would fail."""
    sizes = {
        f.side: (f.bolt.size, coarse_bolt(getattr(a.ring, f"{f.side}_hole")))
        for f in a.bolts
        if f.bolt and f.bolt.size
    }
    sizes = {
        side: (taken, thinner) for side, (taken, thinner) in sizes.items() if thinner not in (None, taken)
    }
    if (
        sizes
        and a.check.verdict != "fail"
        and not bolts_hold(a, {f"{side}_hole": pair[1] for side, pair in sizes.items()})
    ):
        taken, thinner = (
            " and ".join(dict.fromkeys(map(str, names))) for names in zip(*sizes.values(), strict=True)
        )
        yield f"The ring's holes also suit {thinner} bolts (ISO 273), which would fail. Make sure that it takes {taken}."


def _life_warnings(a: RingAnalysis) -> Iterator[str]:
    life = a.life
    if life is None or life.revolutions is None or life.duty.speed == 0:
        return
    if (share := a.small_swing_share) >= _FEW_SWINGS:
        yield (
            f"Below a half-angle of about {math.degrees(least_half_angle(a.ring)):.2g}° the elements' contacts "
            f"no longer overlap, and the life formula does not hold. {100 * share:.0f} % of the travel is made in such "
            "swings, so the life shown is too long. "
            "Ask the maker about fretting and grease."
        )
    short = life.revolutions < SHORT_REVOLUTIONS or (life.time or math.inf) < SHORT_TIME
    required = any(outcome.name == "life" and outcome.use is not None for outcome in a.check.outcomes)
    if short and not required:
        hours = f" ({life.time / 3600:.3g} h)" if life.time and life.time < SHORT_TIME else ""
        # A history knows when the ring stands still. A table has to be told.
        hint = (
            ""
            if life.duty.signs
            else " A load that acts only at standstill needs a share of 0 in a load table."
        )
        yield (
            f"The life is only {float(f'{life.revolutions:.3g}'):g} revolutions{hours}, and the verdict does not "
            f"cover it. Require one with --life.{hint}"
        )


def _preload_warnings(a: RingAnalysis) -> Iterator[str]:
    """One preload is given for every ring, so say where it does not suit this ring's bolts."""
    preload = a.settings.bolt_preload
    if preload is None:
        return
    given = f"The given preload of {preload / 1e3:g} kN"
    for bolt in dict.fromkeys(forces.bolt for forces in a.bolts if forces.bolt):
        usual = bolt_for(bolt.size, bolt.grade) if bolt.size else None
        if usual is None:
            yield f"{given} is taken for bolts of unknown size. Make sure that they can hold it."
            continue
        bolts = f"this ring's {bolt.size} bolts of grade {bolt.grade}"
        if bolt.source != "given":
            yield f"{given} is over the proof load of {bolts}. They are checked at {usual.preload / 1e3:.3g} kN."
        elif preload > usual.preload * 1.01:
            yield f"{given} is more than the {usual.preload / 1e3:.3g} kN that is usual for {bolts}."
