"""A made-to-order ring: each row passes ``ring check`` as printed, is the least that does, and can be built."""

import math
import re
import subprocess
from shutil import which

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

from excasim.collective import RingLoads
from excasim.errors import InputError
from excasim.output.figures.specification import plot_specification
from excasim.output.views.specification import specification_record
from excasim.ring import Duty, Loads, Ring, Settings, read_catalogue
from excasim.ring.choice import proportions
from excasim.ring.choice.specification import pitch_diameters_around, specify
from excasim.ring.strength.bolts import bolt_for
from excasim.ring.types import FACTORS
from tests.support import assert_refused, rows_of

LOADS = "--axial 200 --radial 60 --moment 500 --torque 70"
RANGE = "--min-pitch-diameter 1200 --max-pitch-diameter 1250"
ONE = "--min-pitch-diameter 1200 --max-pitch-diameter 1200"
SERVICES = [
    ("", LOADS),
    ("--type crossed_roller --gear external", f"{LOADS} --method comparative --drives 2"),
    ("--type double_row_ball", f"{LOADS} --speed 1 --life 300 --reliability 95"),
    ("--type three_row_roller", "--axial -100 --radial 900 --moment 500 --torque 70 --fs 1.2"),
    ("", f"{LOADS} --method contact --bolt-grade 12.9"),
    ("", "--axial 200 --radial 60 --moment 700 --torque 70 --level jam --bolt-grade 8.8"),
]


def specified(loads, settings, duties, *more):
    return specify(RingLoads.of(loads, duties, settings and settings.torque), settings, *more)


def options_of(row):
    """A row's keys, less their units, up to the last that is an option of ``ring check``."""
    keys = list(row)[: list(row).index("verdict")]
    named = {"--" + re.sub("_(mm|kN)$", "", key).replace("_", "-"): row[key] for key in keys}
    return {name: f"{v:g}" if isinstance(v, float) else v for name, v in named.items() if v not in ("", None)}


def failures(run, service, options):
    """The deciding criteria that fail in ``ring check``. All must have been checked."""
    typed = [word for pair in options.items() if pair[1] is not None for word in pair]
    result = run(f"ring check --json {service}", *typed).json
    failed = {name for name, c in result["criteria"].items() if c["decides"] and c["status"] == "fail"}
    assert result["verdict"] == ("fail" if failed else "pass")
    return failed


def below(size, sizes):
    return max(other for other in sizes if other < float(size))


def test_a_row_by_hand(run):
    """Dpw 1200 mm; Fa 200 kN, Fr 60 kN, M 500 kN·m, T 70 kN·m.

    C0a = 1.45 (200 + 2.3 × 60 + 4.4 × 500/1.2) = 3148.4 kN.
    Balls: 128 of 25 mm give 60.4 × 128 × 25² × 0.707 = 3417 kN; 145 of 22 mm give 3003 kN.
    Bolts: M30 lie on 1200 ∓ (1.1 × 25 + 60) = 1112 and 1288 mm. Together they must be preloaded to
    1.6 × 2.6 × 1.45 (4 × 500/1.112 − 200) = 9642 kN, which takes 25.04 of 385 kN, so 26. At the usual spacing
    only 24 fit, and M33 is thicker than 0.91 √1200, so they are set closer. Then 34 M27 would fit, on 1118 mm,
    where 9584/315 = 30.4 are needed, so 32. Of M24, 38 would fit but 39.9 are needed.
    Gear: module 12 has ⌊(1118 − 3.1 × 27)/12 − 2.5⌋ = 83 teeth, and carries 2 × 70/0.996 = 141 kN of
    0.174 × 12 × 86 = 179.6 kN. Module 10 would carry 140 kN of 125 kN.
    """
    (row,) = run(f"ring specify --json {ONE} {LOADS}").json["specification"]
    assert row["ring_check_options"] == (
        "--type four_point_ball --pitch-diameter 1200 --outer-diameter 1343 --element-diameter 25 "
        "--static-rating 3150 --outer-bolt-circle 1282 --outer-bolts 32 --outer-hole M27 "
        "--inner-bolt-circle 1118 --inner-bolts 32 --inner-hole M27 "
        "--gear internal --module 12 --teeth 83 --face-width 86 --tooth-force-max 179"
    )


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "service"), SERVICES)
def test_a_row_passes_and_one_step_less_fails(run, kind, service):
    assert run(f"ring specify {ONE} {kind} {service} --out a.csv").status == 0
    (row,) = rows_of("a.csv")
    typed = options_of(row)
    assert failures(run, service, typed) == set()
    assert row["ring_check_options"].lstrip("'") == " ".join(f"{k} {v}" for k, v in typed.items())

    def less(**changes):
        return failures(run, service, typed | {"--" + k.replace("_", "-"): v for k, v in changes.items()})

    assert bool(row["static_rating_kN"]) == ("contact" not in service)
    assert bool(row["dynamic_rating_kN"]) == ("--life" in service)
    for name in ("static_rating", "dynamic_rating"):
        if rating := row[f"{name}_kN"]:
            assert less(**{name: rating - 10 ** (math.floor(math.log10(rating)) - 2)})

    # A typed rating takes the place of the estimate from the element's size, so it is left out here.
    unrated = {"static_rating": None, "dynamic_rating": None}
    sizes = proportions.BALLS if "ball" in row["type"] else proportions.ROLLERS
    assert less(**unrated) == set()
    assert less(**unrated, element_diameter=below(row["element_diameter_mm"], sizes))

    bolts = {"inner_bolts", "bolt_fatigue"} if "--speed" in service else {"inner_bolts"}
    assert set() < less(inner_bolts=int(row["inner_bolts"]) - 2) <= bolts
    assert set() < less(inner_hole=f"M{below(row['inner_hole'][1:], proportions.THREADS)}") <= bolts

    module = below(row["module_mm"], proportions.MODULES)
    face = row["face_width_mm"] * module / row["module_mm"]
    teeth = round(row["teeth"] * row["module_mm"] / module)
    weaker = less(module=module, teeth=teeth, face_width=face, tooth_force_max=0.174 * module * face)
    assert weaker - {"tooth_fatigue"} == {"tooth_force"}


def assert_printed_rows_pass(run, text, service, count):
    pattern = (
        r"(\d+) +(\d+) +(\d+) +(\d+) +(\d+) +(\d+) × (M\d+) +(\d+)/(\d+) +(\d+) +(\d+) +(\d+) +([\d.]+) +pass"
    )
    names = (
        "pitch-diameter outer-diameter static-rating dynamic-rating element-diameter inner-bolts inner-hole "
        "outer-bolt-circle inner-bolt-circle module teeth face-width tooth-force-max"
    )
    lines = re.findall(pattern, text)
    assert len(lines) == count
    for line in lines:
        typed = {f"--{name}": cell for name, cell in zip(names.split(), line, strict=True)}
        typed |= {"--outer-bolts": typed["--inner-bolts"], "--outer-hole": typed["--inner-hole"]}
        assert failures(run, service, typed) == set()


@pytest.mark.slow
def test_the_rows_on_the_terminal_pass(run):
    """The ratings have five digits here, one more than most tables print."""
    service = "--axial 2000 --radial 600 --moment 6000 --torque 700 --drives 2 --speed 1 --life 100"
    result = run(f"ring specify --min-pitch-diameter 3777.7 --max-pitch-diameter 3779 {service}")
    assert_printed_rows_pass(run, result.out, service, 2)


@pytest.mark.slow
@pytest.mark.skipif(not which("pdftotext"), reason="needs poppler's pdftotext")
def test_the_rows_in_the_pdf_pass(run, tmp_path):
    from excasim.output.report.pdf import Letterhead, write_pdf

    loads = Loads.of(200e3, 60e3, 500e3, 70e3)
    duty = Duty(loads, np.ones(1), math.pi / 30)
    spec = specified(loads, Settings(life=100 * 3600.0), [duty], [1.2, 1.3])
    pdf = write_pdf(tmp_path / "a.pdf", "Test", Letterhead(), "", specification_record(spec).section())
    text = subprocess.check_output(["pdftotext", "-layout", "-enc", "UTF-8", pdf, "-"], encoding="utf-8")
    assert_printed_rows_pass(run, text, f"{LOADS} --speed 1 --life 100", 2)


@pytest.mark.slow
@settings(max_examples=60)
@given(
    pitch=st.floats(0.25, 8),
    density=st.floats(1, 1e6),
    kind=st.sampled_from(list(FACTORS)),
    gear=st.sampled_from(["internal", "external"]),
)
def test_every_ring_can_be_built(pitch, density, kind, gear):
    """A socket head is 1.5 bolt diameters wide, and a tooth's root lies 1.25 modules from its pitch circle."""
    moment = density * pitch**3
    (row,) = specified(Loads.of(moment / 3, 0, moment, moment / 8), None, (), [pitch], kind, gear).rows
    ring, bolt = row.ring, float(row.ring.inner_hole[1:]) / 1e3
    assert row.check.verdict == row.verdict == ("fail" if row.unmet else "pass")
    assert math.pi * ring.inner_bolt_circle / ring.inner_bolts >= 3 * bolt
    assert ring.inner_bolt_circle + 1.5 * bolt < ring.pitch - ring.element_diameter
    assert ring.outer_bolt_circle - 1.5 * bolt > ring.pitch + ring.element_diameter
    assert ring.outer_diameter >= ring.outer_bolt_circle + 2 * bolt
    assert bolt >= ring.element_diameter / 2 - 1e-9
    if gear == "internal":
        assert ring.module * (ring.teeth + 2.5) <= ring.inner_bolt_circle - 2 * bolt
    else:
        assert ring.module * (ring.teeth - 2.5) >= ring.outer_bolt_circle + 2 * bolt
        assert ring.outer_diameter >= ring.module * (ring.teeth + 2) - 1e-9


@pytest.mark.slow
@pytest.mark.parametrize(
    ("service", "part"),
    [
        ("--axial 200 --radial 60 --moment 300 --torque 70 --speed 2 --life 1e6", "ball size"),
        ("--axial -5000 --torque 70", "bolt size"),
        ("--axial 200 --torque 900", "module"),
    ],
)
def test_a_diameter_at_which_nothing_passes_is_reported(run, service, part):
    result = run(f"ring specify {ONE} {service} --plot a.png --out a.csv")
    assert result.status == 1
    assert f"At 1200 mm. No standard {part} passes." in result.out
    (row,) = rows_of("a.csv")
    assert row["verdict"] == "fail"
    assert failures(run, service, options_of(row))


@pytest.mark.slow
def test_a_ring_that_turns_too_fast_still_has_its_elements_solved(run):
    command = f"ring specify --json {ONE} --axial 200 --moment 300 --method contact --speed"
    (slow,), (fast,) = (run(command, speed).json["specification"] for speed in (1, 100))
    assert (fast["verdict"], fast["element_diameter_mm"]) == ("fail", slow["element_diameter_mm"])


def test_what_cannot_be_checked_is_not_specified(run):
    (row,) = run(f"ring specify --json {ONE} --axial 1 --life 1000").json["specification"]
    assert (row["verdict"], row["module_mm"], row["dynamic_rating_kN"]) == ("provisional", None, None)
    assert "Not checked: tooth force" in row["remarks"]
    assert "Not checked: life" in row["remarks"]
    assert "The smallest usual ball size and bolt size would be enough." in row["remarks"]


@pytest.mark.slow
@pytest.mark.parametrize("diameter", [0.1, 0.25, 0.27, 0.62, 1.094, 3.3, 7.9, 20])
def test_seven_diameters_around_one(diameter):
    diameters = pitch_diameters_around(diameter)
    assert len(specified(Loads.of(1e3), None, (), diameters).rows) == 7
    assert min(abs(np.array(diameters) / np.clip(diameter, 0.25, 8) - 1)) < 0.06


def test_a_given_inside_and_face_width_count():
    """130 balls fit on 1300 mm up to 31 mm, and 5000 in no size. The usual face of module 12 is 86 mm."""
    loads = Loads.of(200e3, 60e3, 500e3, 70e3)

    def row(**given):
        return specified(loads, Settings(**given), (), [1.3]).rows[0]

    assert row().ring.element_diameter < row(inside={"elements": 130}).ring.element_diameter < 0.031
    assert row(inside={"elements": 5000}).verdict == "fail"
    narrow = row(gear={"face_width": 0.045}).ring
    assert narrow.face_width == 0.045
    assert narrow.module > row().ring.module


def test_the_work_sets_raceway_and_gear_where_it_is_the_greater():
    work = Loads.of(200e3, 60e3, 500e3, 70e3)
    duty = Duty(work, np.ones(1), 0.1, extremes=Loads.of(200e3, 60e3, 500e3), driving=work)
    ring = specified(Loads.of(1e3), None, [duty], [1.2]).rows[0].ring
    assert (ring.static_rating, ring.module) == pytest.approx((3150e3, 0.012))


def test_a_preload_too_high_for_the_bolts_is_remarked_on(run):
    assert "more than is usual" in run(f"ring specify {ONE} {LOADS} --bolt-preload 900").out
    assert "more than is usual" not in run(f"ring specify {ONE} {LOADS} --bolt-preload 200").out


@pytest.mark.parametrize("kind", ["four_point_ball", "crossed_roller", "three_row_roller"])
def test_the_proportions_are_those_of_the_catalogue(kind):
    rings = [ring for ring in read_catalogue() if ring.maker == "FBJ" and ring.type == kind]
    d = np.array([float(bolt_for(ring.outer_hole).size[1:]) / 1e3 for ring in rings])
    names = "pitch element_diameter outer_bolt_circle inner_bolt_circle inner_bolts face_width module"
    pitch, element, outer, inner, count, face, module = np.array(
        [[getattr(ring, name) for ring in rings] for name in names.split()]
    )
    usual, spacing = proportions.PROPORTIONS[kind], np.pi * inner / count / d
    assert usual.raceway == pytest.approx(np.median((outer - pitch - 2 * d) / element), abs=0.05)
    assert usual.spacing == pytest.approx(np.median(spacing), abs=0.05)
    assert usual.closest_spacing == pytest.approx(spacing.min(), abs=0.05)
    assert usual.face_width == pytest.approx(np.median(face / module), abs=0.05)
    assert all(d * 1e3 <= proportions.THICKEST_BOLT * np.sqrt(pitch * 1e3))


def test_the_figure():
    """The 1300 mm row is the limit's own size, so the shade starts there."""
    spec = specified(Loads.of(200e3, 60e3, 500e3, 70e3), None, (), [1.2, 1.3, 1.4])
    other = Ring(type="four_point_ball", pitch_diameter=1.25, static_rating=4e6)
    ax = plot_specification(Figure().subplots(), spec, other, spec.rows[1].ring.outer_diameter)
    assert ax.lines[0].get_xydata()[0] == pytest.approx([1200, 3150])
    assert ax.lines[-1].get_xydata()[0] == pytest.approx([1250, 4000])
    assert ax.patches[0].get_x() == pytest.approx(1300)
    assert f"{spec.rows[0].ring.inner_bolts} × {spec.rows[0].ring.inner_hole}" in ax.texts[0].get_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "words"),
    [
        (LOADS, "give either --pitch-diameter"),
        (f"{LOADS} --min-pitch-diameter 900", "give either --pitch-diameter"),
        (f"{LOADS} {RANGE} --pitch-diameter 900", "give either --pitch-diameter"),
        (f"{LOADS} --pitch-diameter 1.2", "give from 250 to 8000 mm"),
        (f"{LOADS} --min-pitch-diameter 900 --max-pitch-diameter 800", "swap them"),
        (RANGE, "no loads are given"),
    ],
)
def test_bad_options(run, options, words):
    assert_refused(run(f"ring specify {options}"), words)


@pytest.mark.parametrize(
    "arguments", [([],), ([math.nan],), ([1.2], "ball"), ([1.2], "crossed_roller", "in")]
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        specified(Loads.of(1e3), None, (), *arguments)
