"""The catalogues, and makers' curves for their rings."""

import numpy as np
import pytest

from excasim.ring import read_catalogue
from excasim.ring.catalogue import Filters
from excasim.ring.curves import LimitCurve
from tests.ring.examples import CURVES, TYPED
from tests.support import assert_refused, write


def test_bundled_catalogue():
    rings = read_catalogue()
    assert (len(rings), sum(r.static_rating is not None for r in rings)) == (244 + 481, 107)
    assert Filters(gear="any").apply(rings) == rings


def test_fbj_tooth_forces(run):
    """Series Q: 174 MPa × module 3 × 40 mm wide = 20.88 kN. Ft = 2 × 1/(0.003 × 70) = 9.524 kN."""
    result = run("ring check --axial 1 --torque 1 --json --ring", "QN 315.20").json
    tooth = result["criteria"]["tooth_force"]
    assert (tooth["use"], tooth["estimated"]) == (pytest.approx(9.524 / 20.88, rel=1e-4), True)
    assert "hardened teeth" in " ".join(result["notes"])
    stated = [r for r in read_catalogue() if r.maker == "FBJ" and r.face_width and not r.tooth_force_max_is]
    strengths = [r.tooth_force_max / (r.module * r.face_width) for r in stated]
    assert np.median(strengths) == pytest.approx(174e6, rel=0.005)


def test_curve_use_by_hand():
    curve = LimitCurve(((1.0, 4.0), (2.0, 2.0), (6.0, 1.0)))
    force, moment = np.array([[0, 2], [0.5, 4], [1.5, 3], [8, 3], [12, 1], [3, 0], [0, 0]]).T
    assert curve.use(force, moment) == pytest.approx([0.5, 1, 1, 2, 2, 0.5, 0])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("loads", "raceway", "bolts"),
    [
        # Set 1: Fe = 1.25 × 200, Me = 1.25 × 300, against Me + 0.1 Fe = 600. The bolts allow Me − 0.2 Fe = 400.
        ("--axial 200 --moment 300", 400 / 600, 325 / 400),
        # Set 2: Fe = 1.25 × 2.676 × 400, against 3000.
        ("--radial 400", 1338 / 3000, 0),
        ("--axial -200 --moment 300", 400 / 600, 1.25 * (300 + 200 * 1.257 / 4) / 400),
    ],
)
def test_makers_curves_replace_the_estimate(run, loads, raceway, bolts):
    result = run(
        f"ring check --ring RKS.062.25.1204 {loads} --plot c.png --json --curves", write("curves.csv", CURVES)
    ).json
    assert (
        result["criteria"]["limit_curve"]["use"],
        result["criteria"]["bolt_curve"]["use"],
    ) == pytest.approx((raceway, bolts))
    assert not result["criteria"]["limit_curve"]["estimated"]


@pytest.mark.slow
def test_makers_curves_in_selection_and_their_faults(run):
    """By formula its bolts need 2.6 × 1.45 × 20.9 of 48.1 kN. On its bolt curve it needs 350 of 400 kN·m."""
    command = "ring select --axial 100 --moment 300 --torque 30 --maker SKF --json"
    assert run(command).json["selected"]["mass_kg"] > 145
    assert (
        run(command, "--curves", write("c.csv", CURVES)).json["selected"]["designation"] == "RKS.062.25.1204"
    )
    assert_refused(
        run(command, "--curves", write("c.csv", CURVES.replace("1204", "1205"))), "c.csv, row 2", "nearest"
    )
    assert_refused(
        run(command, "--curves", write("c.csv", CURVES.replace("1,5.046,1,1.225,2.676,1.225", ",,,,,"))),
        "a, b and c",
    )


@pytest.mark.slow
def test_a_radial_force_beyond_the_makers_method_is_not_checked(run):
    write(
        "c.csv",
        "designation,curve,axial,moment,a,b,c,radial_share\n"
        "mine,raceway,0,500,1,0,1,10%\nmine,raceway,2000,0\n",
    )
    statuses = [
        run(f"{TYPED} --name mine --curves c.csv --axial 100 --radial {r}").json["criteria"]["limit_curve"][
            "status"
        ]
        for r in (9, 11)
    ]
    assert statuses == ["pass", "not checked"]


def test_catalogue_faults(run):
    header = "designation,type,pitch_diameter_mm,mass_kg\n"
    command = "ring select --axial 1 --catalogue"
    assert_refused(
        run(command, write("c.csv", header + "A,ball,900,5\nB,crossed roller,-9,5\n")),
        "row 2, type",
        "row 3, pitch_diameter",
    )
    assert_refused(
        run(command, write("c.csv", header + "A,crossed_roller,900,5\na,crossed_roller,800,5\n")),
        "already in row 2",
    )
