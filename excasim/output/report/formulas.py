"""Each formula with its numbers put in, and its source. Forces are in kN, lengths in m unless said."""

from collections.abc import Iterator
from typing import Any

from excasim.design.slewing import Drive
from excasim.output.blocks import Block, Grid, Heading, Text
from excasim.output.records import amount, marked, number
from excasim.output.views.criteria import percent
from excasim.ring.analysis import Analysis
from excasim.ring.bolts import SIDES, TIGHTENING_SCATTER, BoltCircle, bolt_circle
from excasim.ring.elements.contact import STRESS_LIMITS
from excasim.ring.elements.geometry import assumed_count
from excasim.ring.friction import starting_factors
from excasim.ring.gear import GearStress
from excasim.ring.life import RELIABILITY_FACTORS
from excasim.ring.loads import Loads
from excasim.ring.ratings import CROSSED_ROLLER_DERATING, STATIC_DENSITY, iso_factors, radial_row_rating
from excasim.ring.static import curve_factors, curve_point, has_makers_curve

Line = tuple[str, str, str]


def _kilo(value: Any) -> str:
    return number(float(value), "kN")


def _case(a: Analysis, criterion: str) -> Loads | None:
    case = a.check.outcome(criterion).case
    return None if case is None else a.loads[case]


def _ratings(a: Analysis) -> Iterator[Line]:
    ring = a.ring
    if ring.element_diameter is None:
        return
    count, size = assumed_count(ring.pitch, ring.element_diameter), number(ring.element_diameter, "mm")
    f0, fc = (number(factor) for factor in iso_factors(ring.type, ring.pitch, ring.element_diameter))
    twice = ring.type == "double_row_ball"
    if a.static_rating.estimated and a.static_rating.value:
        if ring.factors.balls:
            text, source = (
                f"{'2 ' * twice}f0 Z Dw² sin α = {'2 × ' * twice}{f0} × {count} × {size}² × sin 45°",
                "ISO 76",
            )
        else:
            text, source = (
                f"q Dpw Dw = {STATIC_DENSITY[ring.type]:g} × {number(ring.pitch, 'mm')} × {size}",
                "makers' lowest load density q",
            )
        yield (
            "Static rating (N, mm)",
            marked(f"C0a = {text} = {amount(a.static_rating.value, 'kN')}", True),
            source,
        )
    if a.dynamic_rating.estimated and a.dynamic_rating.value:
        if ring.factors.balls:
            ball = "Dw^1.8" if ring.element_diameter <= 0.0254 else "3.647 Dw^1.4"
            text = f"{'2^0.7 × ' * twice}1.3 fc (cos α)^0.7 tan α Z^(2/3) {ball}, with α = 45°, Z = {count}"
        elif ring.type == "crossed_roller":
            text = f"{CROSSED_ROLLER_DERATING} fc (0.85 Dw cos α)^(7/9) tan α Z^(3/4) Dw^(29/27), with α = 45°, Z = {count / 2:g}"
        else:
            text = f"fc (0.85 Dw)^(7/9) Z^(3/4) Dw^(29/27), with Z = {count}"
        result = marked(amount(a.dynamic_rating.value, "kN"), True)
        yield "Dynamic rating (N, mm)", f"Ca = {text}, fc = {fc}, Dw = {size}: {result}", "ISO 281"


def _raceway(a: Analysis) -> Iterator[Line]:
    ring, fs, k, pitch = a.ring, f"{a.fs:g}", f"{a.ring.factors.moment:g}", number(a.ring.pitch)
    if load := _case(a, "limit_curve"):
        use = percent(a.check.outcome("limit_curve").use)
        for f in curve_factors(ring):
            force, moment = map(_kilo, curve_point(f, a.fs, load))
            text = f"Fe = fs (a |Fa| + b Fr) = {fs} × ({f.a:g} × {_kilo(abs(load.axial))} + {f.b:g} × {_kilo(load.radial)}) = {force} kN"
            yield (
                "Curve loads",
                f"{text}\nMe = fs c M = {fs} × {f.c:g} × {_kilo(load.moment)} = {moment} kN·m",
                "makers' catalogues",
            )
        if has_makers_curve(ring):
            yield (
                "Limit curve",
                f"Distance of (Fe, Me) from the origin ÷ the curve's in that direction = {use}",
                "the maker's curve",
            )
        else:
            text = f"(Fe + k Me/Dpw)/C0a = ({force} + {k} × {moment}/{pitch})/{_kilo(a.static_rating.value)} = {use}"
            yield "Limit curve", marked(text, True), "a straight line through C0a"
    load, b = a.loads[a.worst_case], f"{ring.factors.comparative_radial:g}"
    text = f"{_kilo(abs(load.axial))} + {b} × {_kilo(load.radial)} + {k} × {_kilo(load.moment)}/{pitch}"
    yield (
        "Comparative load",
        f"Feq = |Fa| + {b} Fr + k M/Dpw = {text} = {amount(a.equivalent, 'kN')}",
        "comparative method",
    )
    if a.static_safety:
        text = f"s0 = C0a/Feq = {_kilo(a.static_rating.value)}/{_kilo(a.equivalent)} = {number(a.static_safety, digits=3)}"
        yield "Static safety", f"{text}, against {a.settings.min_static_safety:g}", "ISO 76"
    if a.load_density is not None:
        text = f"{number(a.equivalent)} N/({number(ring.pitch, 'mm')} × {number(ring.element_diameter, 'mm')} mm²)"
        yield (
            "Load density",
            f"Feq/(Dpw Dw) = {text} = {amount(a.load_density, 'MPa', 3)}",
            "rated rings: C0a is 68 to 133",
        )
    if ring.type == "three_row_roller" and (load := _case(a, "radial_row")):
        text = f"fs Fr/C0r = {fs} × {_kilo(load.radial)}/{_kilo(radial_row_rating(ring))} = {percent(a.check.outcome('radial_row').use)}"
        yield (
            "Radial row",
            f"{marked(text, True)}\nC0r = 44 (1 − γ) Z Lwe Dw, with rollers of half the main diameter",
            "ISO 76",
        )
    if a.elements:
        stresses = (
            f"{number(a.elements.max_stress[0], 'MPa')}/{number(STRESS_LIMITS[ring.factors.balls], 'MPa')}"
        )
        power = "³" if ring.factors.balls else "²"
        text = f"(σ/σ0){power} = ({stresses}){power} = {percent(a.elements.use[0])}, under fs × the loads"
        yield "Rolling elements", text, "Hertz; ISO 76"


def _bolts(a: Analysis) -> Iterator[Line]:
    if a.ring.curves and a.ring.curves.bolts and (load := _case(a, "bolt_curve")):
        point = f"({a.fs:g} × {_kilo(load.axial)} kN, {a.fs:g} × {_kilo(load.moment)} kN·m)"
        text = f"(fs Fa, fs M) = {point} uses {percent(a.check.outcome('bolt_curve').use)}; lift-off counts as |Fa| Dbc/4 more moment"
        yield "Bolts", text, "the maker's curve"
        return
    for side in SIDES:
        circle, load = bolt_circle(a.ring, side), _case(a, f"{side}_bolts")
        if isinstance(circle, BoltCircle) and load:
            n, bolt = circle.count, circle.bolt
            text = f"{a.fs:g} × (4 × {_kilo(load.moment)}/({n} × {number(circle.diameter)}) − {_kilo(load.axial)}/{n})"
            limit = f"{n} × {bolt.size} grade 10.9 at {bolt.torque:g} N·m: {_kilo(bolt.preload)}/{TIGHTENING_SCATTER} = {amount(bolt.allowed, 'kN')}"
            force = amount(float(circle.force(load, a.fs)), "kN")
            yield (
                f"{side.capitalize()} bolts",
                f"fs (4 M/(n Dbc) − Fa/n) = {text} = {force}\n{limit} allowed",
                "rigid flange; SKF's preloads",
            )


def _gear(a: Analysis) -> Iterator[Line]:
    ring, s = a.ring, a.settings.gear
    if isinstance(a.tooth_force, str):
        return
    text = f"2 × {_kilo(a.torque)}/({number(ring.module)} × {ring.teeth} × {a.settings.drives}) = {amount(a.tooth_force, 'kN')}"
    yield (
        "Tooth force",
        f"Ft = 2 T/(m z drives) = {text}; maximum {amount(ring.tooth_force_max, 'kN')}",
        "the catalogue",
    )
    if isinstance(g := a.gear, GearStress):
        load = f"{s.application_factor:g} × {s.load_factor:g} × {number(a.tooth_force)}/({number(ring.face_width, 'mm')} × {number(ring.module, 'mm')})"
        text = f"{load} × {g.form_factor:.2f} × {g.notch_factor:.2f} × (0.25 + 0.75/{g.contact_ratio:.2f}) = {amount(g.bending, 'MPa')}"
        limit = f"σFlim YST YNT = {number(s.bending_limit, 'MPa')} × 2 × {s.bending_life_factor:g} = {amount(g.allowed_bending, 'MPa')}"
        yield (
            "Root stress (N, mm)",
            f"σF = KA K Ft/(b m) YFa YSa Yε = {text}\n{limit}",
            "ISO 6336-3 and -5, simplified",
        )
        teeth = f"(1/{s.pinion_teeth} {'−' if ring.gear == 'internal' else '+'} 1/{ring.teeth})"
        text = f"{g.zone_factor:.2f} × 189.8 × √((4 − {g.contact_ratio:.2f})/3 × {load} × {teeth}) = {amount(g.contact, 'MPa')}"
        limit = f"σHlim ZNT = {number(s.contact_limit, 'MPa')} × {s.contact_life_factor:g} = {amount(g.allowed_contact, 'MPa')}"
        yield (
            "Flank stress (N, mm)",
            f"σH = ZH ZE Zε √(KA K Ft/(b m) (1/z1 ± 1/z2)) = {text}\n{limit}",
            "ISO 6336-2 and -5, simplified",
        )


def _turning(a: Analysis) -> Iterator[Line]:
    if not (a.life and a.friction):
        return
    life, f, pitch, p = a.life, a.friction, number(a.ring.pitch), "3" if a.ring.factors.balls else "(10/3)"
    yield (
        "Mean load",
        f"P = (Σ share × Feq^{p})^(1/{p}) = {amount(life.mean_load, 'kN')}, over {len(life.duty.loads)} case(s)",
        "ISO 281",
    )
    if life.revolutions is not None:
        text = f"{RELIABILITY_FACTORS[a.settings.reliability]:g} × ({_kilo(a.dynamic_rating.value)}/{_kilo(life.mean_load)})^{p} × 10⁶"
        hours = (
            f"\nLh = L/(60 n), n = {amount(life.duty.speed, 'rpm', 3)}: {amount(life.time, 'hours')}"
            if life.duty.speed
            else ""
        )
        yield (
            "Life",
            f"L = a1 (Ca/P)^p × 10⁶ = {text} = {number(life.revolutions)} revolutions{hours}",
            "ISO 281",
        )
    text = f"{f.coefficient:g} × {_kilo(f.equivalent)} × {pitch}/2 = {amount(f.running, 'kNm', 3)}"
    yield "Running friction", f"Mf = μ Feq Dpw/2 = {text}", "comparative method"
    (moment, radial), load = starting_factors(a.ring), f.starting_load
    text = f"{f.coefficient:g}/2 × ({moment:g} × {_kilo(load.moment)} + ({_kilo(abs(load.axial))} + {radial:.4g} × {_kilo(load.radial)}) × {pitch})"
    yield (
        "Starting friction",
        f"μ/2 (k M + (|Fa| + kr Fr) Dpw) = {text} = {amount(f.starting, 'kNm', 3)}",
        "Rothe Erde, ±25 %",
    )
    if f.seal is not None and a.settings.seal_drag is None:
        yield (
            "Seal drag",
            f"0.21 kN/m × Dpw²/2 = 0.21 × {pitch}²/2 = {amount(f.seal, 'kNm', 3)}",
            "INA catalogue 404",
        )
    if f.power is not None:
        text = f"{_kilo(f.running + (f.seal or 0))} × {number(life.duty.speed, digits=3)}/{a.settings.efficiency:g}"
        yield "Power against friction", f"(Mf + seal drag) ω/η = {text} = {amount(f.power, 'kW', 3)}", ""


def _drive(drive: Drive, module: float) -> Iterator[Line]:
    force = _kilo(drive.tooth_force)
    text = f"T = Ft m z/2 = {force} × {number(module)} × {drive.pinion_teeth}/2 = {amount(drive.pinion_torque, 'kNm')}"
    yield "Pinion", f"{text}\nF = Ft/cos 20° = {force}/0.9397 = {amount(drive.radial, 'kN')}", ""
    if check := drive.gearbox:
        x, a, s = check.mounting.overhang, check.gearbox.bearing_offset, check.mounting.outboard_support
        share = (
            f"(s − x)/(s + a) = {_kilo(check.radial)} × {s - x:.4g}/{s + a:.4g}"
            if s
            else f"(x + a)/a = {_kilo(check.radial)} × {x + a:.4g}/{a:.4g}"
        )
        life = f"L10 = (C/P)^p × 10⁶, C = {amount(check.gearbox.dynamic_rating, 'kN')}, P = {amount(check.equivalent_load, 'kN')}"
        yield (
            "Output bearing",
            f"F {share} = {amount(check.bearing_load, 'kN')}\n{life}: {amount(check.life, 'hours')}",
            "Korea Ever-Power; ISO 281",
        )


def formula_blocks(a: Analysis, drive: Drive | None = None) -> list[Block]:
    lines = [*_ratings(a), *_raceway(a), *_bolts(a), *_gear(a), *_turning(a)]
    lines += _drive(drive, a.ring.module or 0) if drive else ()
    blocks: list[Block] = [
        Heading("Formulas"),
        Text("In kN and m unless said. Each criterion takes its own worst load case.", "note"),
        Grid(lines, ("Quantity", "Formula and numbers", "Source")),
    ]
    if isinstance(a.gear, GearStress):
        text = (
            "The gear stresses assume 20° spur teeth, no profile shift on the ring, a stiff rim, the load at the tooth's "
            f"tip, a pinion shift of {a.settings.gear.shift:g} and no size or surface factors. The pinion is not checked."
        )
        blocks.append(Text(text, "note"))
    return blocks
