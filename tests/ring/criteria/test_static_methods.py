"""The three static methods by hand, and which of them decides."""

import math

import numpy as np
import pytest

from excasim.collective import RingLoads
from excasim.ring import Duty, Loads, Settings, analyse_ring
from excasim.ring.check import check_ring, quick_check
from excasim.ring.criteria import case_uses
from excasim.ring.curves import MakerCurves
from excasim.ring.elements import equilibrium
from excasim.ring.elements.contact import solve_contacts
from excasim.ring.elements.geometry import Geometry, geometry_of
from excasim.ring.elements.narrowing import uses_near_the_worst
from excasim.ring.strength.raceway import plotted_point
from tests.ring.rings import ring

METHODS = ["limit_curve", "comparative", "contact"]
LINE = ((0, 1000e3), (4000e3, 0))
FACTORS = [{"a": 1.1, "b": 5, "c": 1.05}, {"a": 1.25, "b": 2, "c": 1.2}]
ROLLERS = {"type": "crossed_roller", "element_diameter": 0.025}
INSIDE = {"elements": 200, "roller_length": 0.02, "contact_angle": math.pi / 4, "clearance": 0}
#: 100 of those rollers reach 4000 MPa at Q = p² π L R/E* each, with R = 12.5 (1 − 0.0088388) mm.
ROLLER_CAPACITY = 100 * math.sqrt(0.5) * 4000**2 * math.pi * 20 * 12.389515 / (207e3 / 1.82)


@pytest.mark.parametrize(
    ("kind", "on_line", "terms"),
    [
        ("four_point_ball", 200 + 92 + 1100, (200, 100, 1100)),
        ("double_row_ball", 200 + 92 + 1250, (200, 100, 1250)),
        ("crossed_roller", 200 + 82 + 1100, (200, 100, 1000)),
        ("three_row_roller", 200 + 1125, (200, 0, 1125)),
    ],
)
def test_the_estimated_line_and_the_comparative_load(kind, on_line, terms):
    """Fa 200 kN, lifting, with Fr 40 kN and M/Dpw 250 kN, on a rating of 5800 kN."""
    loads = Loads.of([1e3, -200e3], [0, 40e3], [0, 500e3])
    analysis = analyse_ring(ring(type=kind), loads)
    line, comparative = (analysis.check.outcome(name) for name in METHODS[:2])
    assert (line.use, line.case, line.estimated) == (pytest.approx(on_line / 4000), 1, True)
    assert (comparative.use, comparative.estimated) == (pytest.approx(sum(terms) / 2900), False)
    assert (analysis.worst_case, analysis.terms) == (1, pytest.approx(1e3 * np.array(terms)))
    assert analysis.static_safety == pytest.approx(5800 / sum(terms))
    assert analysis.required_rating == pytest.approx(1450 * on_line)
    strict = analyse_ring(ring(type=kind), loads, Settings(method="comparative", min_static_safety=3))
    assert strict.required_rating == pytest.approx(3e3 * sum(terms))


@pytest.mark.parametrize(("level", "factor"), [("working", 1.45), ("digging", 1.45), ("jam", 1)])
def test_the_radial_row_takes_the_safety_factor(level, factor):
    """534 rollers of 10 × 8.5 mm: C0r = 44 × 0.995 × 534 × 85 = 1987.17 kN."""
    three_rows = ring(type="three_row_roller", element_diameter=0.02)
    check = check_ring(three_rows, Loads.of(radial=1500e3, torque=1e3, level=level))
    assert (check.governing.name, check.governing.estimated) == ("radial_row", True)
    assert check.use == pytest.approx(factor * 1500 / 1987.174)
    assert check_ring(ring(type="three_row_roller"), Loads.of(torque=1e3)).verdict == "provisional"


@pytest.mark.parametrize(("own", "given", "fs"), [(None, None, 1.45), (1.25, None, 1.25), (1.25, 2, 2)])
def test_a_makers_curve_is_read_with_the_kinder_set_of_factors(own, given, fs):
    """Fa 400 kN and M 200 kN·m. With Fr 10 kN the first set is the kinder, and with 100 kN the second."""
    curved, settings = ring(curves=MakerCurves(raceway=LINE, factors=FACTORS, fs=own)), Settings(fs=given)
    for radial, force, moment in ((10e3, 490e3, 210e3), (100e3, 700e3, 240e3)):
        analysis = analyse_ring(curved, Loads.of(400e3, radial, 200e3), settings)
        outcome = analysis.check.outcome("limit_curve")
        assert (outcome.use, outcome.estimated) == (pytest.approx(fs * (force / 4e6 + moment / 1e6)), False)
        assert np.ravel(plotted_point(curved, fs, analysis.loads)) == pytest.approx([fs * force, fs * moment])
        assert analysis.required_rating is None


@pytest.mark.parametrize(
    ("axial", "radial", "status"),
    [(-400e3, 100e3, "pass"), (400e3, 101e3, "not checked"), (4e6, 2e6, "fail")],
)
def test_a_radial_force_beyond_the_makers_method(axial, radial, status):
    curves = MakerCurves(raceway=LINE, factors=FACTORS, radial_share=0.25)
    check = check_ring(ring(curves=curves), Loads.of([1e3, axial], [0, radial]))
    assert check.outcome("limit_curve").status == status
    assert check.outcome("comparative").use is not None


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("axial", [2800e3, 3000e3, 5000e3, 5500e3])
def test_only_the_chosen_method_decides(method, axial):
    allowed = {"limit_curve": 4000e3, "comparative": 2900e3, "contact": ROLLER_CAPACITY / 1.45}
    loads, settings = Loads.of([1e3, axial], torque=1e3), Settings(method=method, inside=INSIDE)
    full, quick = (
        check_ring(ring(**ROLLERS), loads, settings),
        quick_check(ring(**ROLLERS), RingLoads(loads), settings),
    )
    assert [(o.name, o.use) for o in full.outcomes[:3]] == [
        (n, pytest.approx(axial / allowed[n])) for n in METHODS
    ]
    assert not full.outcome("contact").estimated
    assert [outcome.name for outcome in quick.outcomes if outcome.name in METHODS] == [method]
    for check in full, quick:
        assert check.verdict == ("pass" if axial < allowed[method] else "fail")
        assert (check.governing.name, check.governing.case) == (method, 1)
        assert check.use == check.static_use == pytest.approx(axial / allowed[method])


@pytest.mark.parametrize("method", METHODS)
def test_a_raceway_without_data_is_not_checked(method):
    check = check_ring(ring(static_rating=None), Loads.of(1e3, torque=1e3), Settings(method=method))
    assert (check.outcome(method).status, check.verdict) == ("not checked", "provisional")


def test_contacts_that_cannot_be_solved_are_not_checked(monkeypatch):
    loads = Loads.of([0, 200e3], [0, 150e3], [0, 600e3])
    assert (
        "do not fit"
        in check_ring(ring(**ROLLERS), loads, Settings(inside={"elements": 400})).outcome("contact").reason
    )
    monkeypatch.setattr(equilibrium, "MAX_STEPS", 1)
    outcome = check_ring(ring(**ROLLERS), loads).outcome("contact")
    assert (outcome.use, outcome.reason) == (None, "1 load cases did not converge")
    assert analyse_ring(ring(**ROLLERS), loads).elements is None


def test_the_elements_shown_are_those_of_the_worst_case():
    analysis = analyse_ring(
        ring(**ROLLERS), Loads.of([1e3, 1000e3]), Settings(method="contact", inside=INSIDE)
    )
    assert analysis.elements.max_load == pytest.approx([1450e3 / (100 * math.sqrt(0.5))])
    assert analysis.computed_curve.axial[-1] == pytest.approx(ROLLER_CAPACITY, rel=1e-5)
    assert (analysis.load_density, analysis.required_rating) == (
        pytest.approx(1000e3 / (2000 * 25) * 1e6),
        None,
    )


@pytest.mark.parametrize("kind", ["four_point_ball", "three_row_roller"])
def test_a_long_table_keeps_its_worst_contact(kind):
    """Only some of a long table's cases are solved. Each of these in turn is made the worst of all."""
    large, geometry = ring(type=kind, element_diameter=0.06), Geometry(kind, 2, 0.06, 89, roller_length=0.051)
    mixes = 1e6 * np.array(
        [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 0.2, 1), (-1, 0.2, 1), (2, 1, 1)]
    )
    for _ in range(3):
        mixes /= solve_contacts(geometry, Loads.of(*mixes.T)).use[:, None]
    for worst in range(1000, 1007):
        table = np.vstack([np.zeros((1000, 3)), mixes])
        table[worst] *= 1.05
        assert check_ring(large, Loads.of(*table.T), Settings(fs=1)).outcome("contact").case == worst


def test_criteria_of_one_shape_differ_only_by_a_factor():
    """A search finds the peak of each shape once, so two different criteria must never share one."""
    curves = [None, *(MakerCurves(raceway=LINE, factors=[factors]) for factors in FACTORS)]
    rings = [ring(curves=curve, pitch_diameter=pitch) for curve in curves for pitch in (2, 2.2)]
    rings += [ring(type="crossed_roller"), ring(static_rating=1e6), ring(outer_bolt_circle=2.4)]
    loads, first = Loads.of([1e5, 2e5, 0], [1e5, 0, 3e4], [5e5, 9e5, 2e5]), {}
    for criterion in (use for each in rings for _, use in case_uses(each, Settings())):
        uses = criterion.of(loads)
        assert uses / uses[0] == pytest.approx(first.setdefault(criterion.shape, uses / uses[0]))


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["four_point_ball", "double_row_ball", "crossed_roller", "three_row_roller"])
def test_narrowing_finds_the_case_that_solving_all_finds(kind):
    """The hardest table: every case is scaled to use the ring alike, within 3 %."""
    geometry = geometry_of(ring(type=kind, element_diameter=0.06), Settings().inside)
    random = np.random.default_rng(1)
    loads = Loads.of(*1e6 * random.uniform([[-3], [0], [0]], [[3], [1], [2]], (3, 1000)))
    loads = loads.times(random.uniform(0.97, 1, 1000) / solve_contacts(geometry, loads).use)
    loads = Loads.joined([loads, loads[:100].times(0.5)])
    exact = solve_contacts(geometry, loads).use
    uses = uses_near_the_worst(loads, 2, lambda cases: solve_contacts(geometry, cases).use)
    assert uses.argmax() == exact.argmax()
    assert not uses[1000:].any()


@pytest.mark.parametrize("method", ["limit_curve", "contact"])
def test_the_works_own_use_is_shown_as_advice(method):
    allowed = 4000e3 if method == "limit_curve" else ROLLER_CAPACITY / 1.45
    duties = [Duty(Loads.of(1e3), np.ones(1), None, extremes=Loads.of([1e3, 2000e3]))]
    for given in (1000e3, 3000e3):
        check = check_ring(ring(**ROLLERS), Loads.of(given), Settings(method=method, inside=INSIDE), duties)
        work = check.outcome("work_cycle")
        assert (work.use, work.decides) == (pytest.approx(2000e3 / allowed), False)
        assert check.use == pytest.approx(max(given, 2000e3) / allowed)


def test_a_long_table_keeps_a_case_that_tops_no_weighted_sum():
    """Solved alone, each of the five heavy rows is exact. A thousand light rows must not hide the worst."""
    heavy = [
        (0, 7000, 5200),
        (7400, 7000, 2800),
        (-11400, 4900, 3100),
        (-6600, 8400, 900),
        (-2400, 200, 9800),
    ]
    big, settings = ring(element_diameter=0.06), Settings(fs=1)
    short, long = (Loads.of(*1e3 * np.transpose(rows)) for rows in (heavy, heavy + 1000 * [(1, 1, 1)]))
    exact = check_ring(big, short, settings, ()).outcome("contact").use
    assert exact > 1
    assert check_ring(big, long, settings, ()).outcome("contact").use == pytest.approx(exact)
