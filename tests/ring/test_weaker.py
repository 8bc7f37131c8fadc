"""A weaker ring never passes more easily, whichever of its inputs makes it weaker."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import excasim
from excasim.options.option import options_of
from excasim.options.ring import FixingOptions, InsideOptions, RingOptions
from excasim.ring import find_ring, read_catalogue
from excasim.ring.curves import MakerCurves
from excasim.ring.strength.bolts import METRIC_BOLTS, bolt_for
from excasim.ring.strength.ratings import dynamic_rating, static_rating
from tests.ring.rings import ring
from tests.support import write

pytestmark = pytest.mark.filterwarnings("ignore::excasim.InputWarning")

RINGS = ("RKS.062.25.1534", "VSI 20 0744 N", "XSI 14 0544 N", "ZB2.25.1103.401", "133.40.1600")
#: These make a ring neither weaker nor stronger. Its outer diameter carries nothing; the radial ratings and the
#: pitch diameter have tests of their own, since a smaller pitch diameter lowers the raceway's speed.
NEITHER = {"ring", "name", "catalogue", "curves", "type", "gear", "outer_diameter", "contact_angle"}
NEITHER |= {"radial_static_rating", "radial_dynamic_rating"}
PARTS = {"bolts": ("outer_bolts", "inner_bolts", "bolt_curve"), "bolt fatigue": ("bolt_fatigue",)}
PARTS |= {
    name: (name,) for name in ("limit_curve", "contact", "life", "tooth_force", "tooth_fatigue", "speed")
}


def weakenings(own, share):
    """For each input, a value that is weaker than the ring's own, in the unit of its option."""
    sizes = ["pitch_diameter", "outer_bolt_circle", "inner_bolt_circle", "module"]
    found = {key: getattr(own, key) * 1e3 * (0.97 + 0.03 * share) for key in sizes}
    found |= {key: int(getattr(own, key) * share) for key in ("outer_bolts", "inner_bolts", "teeth")}
    found |= {
        key: (getattr(own, key) or own.tooth_force_max / 2) * share / 1e3
        for key in ("tooth_force_max", "tooth_force_normal")
    }
    # By a whole standard size at least, since the assumed number of elements is rounded down.
    found["element_diameter"] = 900 * own.element_diameter * share
    for side in ("outer", "inner"):
        bolt = bolt_for(getattr(own, f"{side}_hole"))
        found[f"{side}_hole"] = METRIC_BOLTS[METRIC_BOLTS.index(bolt.size) - 1]
    return found | {
        "static_rating": static_rating(own).value * share / 1e3,
        "dynamic_rating": dynamic_rating(own).value * share / 1e3,
        "speed_limit": 10 * share,
        "bolt_grade": "8.8",
        "bolt_preload": bolt.preload * share / 1e3,
        "face_width": 30 * share,
        "elements": int(0.8 * np.pi * own.pitch / own.element_diameter * share) // 2 * 2,
        "roller_length": 800 * own.element_diameter * share,
        "conformity": 0.52 / share**0.2,
        "clearance": 0.4 - 0.3 * share,
        "shock": "excavator",
    }


def uses(**options):
    criteria = excasim.ring_check(**options)._findings.analysis.check
    found = {o.name: o.use for o in criteria.outcomes}
    assert None not in [found.get(name, 0) for names in PARTS.values() for name in names]
    return {part: max(found.get(name, 0) for name in names) for part, names in PARTS.items()}


def test_every_input_of_a_ring_is_tried():
    inputs = {*options_of(RingOptions), *options_of(FixingOptions), *options_of(InsideOptions)}
    assert inputs - NEITHER <= weakenings(find_ring(read_catalogue(), RINGS[0]), 0.9).keys()


@pytest.mark.slow
@pytest.mark.parametrize("name", RINGS)
@settings(max_examples=2)
@given(st.integers(1, 2**32))
def test_no_weaker_input_lowers_a_utilisation(name, seed):
    """The maker's curves are drawn from far under the formulas to far above them."""
    random, own = np.random.default_rng(seed), find_ring(read_catalogue(), name)
    force = static_rating(own).value
    moment = force * own.pitch / 4.4
    high, low = (np.array([(0, moment), (force, 0.2 * moment)]) * random.uniform(0.1, 2) for _ in range(2))
    curves = MakerCurves(raceway=high.tolist(), bolts=low.tolist(), factors=[{"a": 1, "b": 2, "c": 1}])
    loads = {
        "axial": force / 3e4,
        "radial": force / 1e5,
        "moment": moment / 4e3,
        "torque": 10,
        "speed": 2,
        "life": 1000,
    }
    for listed in (own, own.model_copy(update={"curves": curves})):
        usual = uses(ring=listed, **loads)
        for key, value in weakenings(own, random.uniform(0.8, 0.999)).items():
            found = uses(ring=listed, **loads, **{key: value})
            # A smaller raceway runs more slowly, and clearance steepens the contacts under an axial load.
            spared = {"pitch_diameter": ["speed"], "clearance": ["contact"]}.get(key, [])
            assert [
                part for part in PARTS if found[part] < usual[part] * (1 - 1e-9) and part not in spared
            ] == [], key


@pytest.mark.parametrize(
    ("change", "use"),
    [
        ({}, 1.45 * 0.25),
        ({"inner_bolts": 60}, 1.45 * 0.25 * 80 / 60),
        ({"bolt_grade": "8.8"}, 1.45 * 0.25 * 1.65),
        ({"bolt_grade": "12.9"}, 1.45 * 0.25 * 830 / 970),
        ({"bolt_preload": 83}, 1.45 * 0.25 * 2),
    ],
)
def test_a_makers_bolt_curve_is_scaled_by_the_total_preload(change, use):
    """The curve allows 400 kN·m with 80 bolts of M20 on each circle, whose preload is 166 kN."""
    curves = MakerCurves(bolts=((0, 400e3), (9000e3, 400e3)))
    listed = ring(curves=curves, inner_bolts=80, inner_hole="M20")
    criteria = excasim.ring_check(ring=listed, moment=100, **change).to_dict()["criteria"]
    assert (criteria["bolt_curve"]["use"], "inner_bolts" in criteria) == (pytest.approx(use), use > 0.3626)


@pytest.mark.slow
def test_inas_teeth_carry_less_on_an_excavator(tmp_path):
    """Its catalogue's shock factors are 1.2 and 1.35, and an excavator's 1.6 and 1.85."""
    table = write(tmp_path / "t.csv", "axial,radial,moment,torque,excavator\n10,0,10,10,yes")

    def teeth(criteria):
        return np.array([criteria[name]["use"] for name in ("tooth_fatigue", "tooth_force")])

    for name, factors in (("VSI 20 0744 N", [1.6 / 1.2, 1.85 / 1.35]), ("RKS.062.25.1534", [1, 1])):
        usual, shaken, tabled = (
            teeth(excasim.ring_check(ring=name, **loads).to_dict()["criteria"])
            for loads in (
                {"moment": 10, "torque": 10},
                {"moment": 10, "torque": 10, "shock": "excavator"},
                {"loads": table},
            )
        )
        assert [*shaken, *tabled] == pytest.approx([*usual * factors] * 2)
    on_a_machine = excasim.duty("backhoe-12t", ring="VSI 20 0744 N")
    (path,) = on_a_machine.save(tmp_path / "duty.csv")
    read_back = excasim.ring_check(ring="VSI 20 0744 N", loads=path).to_dict()["criteria"]
    assert teeth(read_back)[0] == pytest.approx(teeth(on_a_machine.to_dict()["ring"]["criteria"])[0])
    assert on_a_machine._findings.analysis.settings.shock == "excavator"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("hole", "moment", "warned"), [("24", 700, True), ("24", 500, False), ("M22", 700, False)]
)
def test_a_hole_that_suits_two_bolts_is_named_where_the_verdict_depends_on_it(hole, moment, warned):
    """Under 700 kN·m, M22 bolts are 87 % used, and M20 bolts 109 %."""
    found = excasim.ring_check(
        ring="RKS.062.25.1534", outer_hole=hole, inner_hole=hole, axial=90, moment=moment
    )
    assert any("also suit M20" in text for text in found.warnings) == warned
