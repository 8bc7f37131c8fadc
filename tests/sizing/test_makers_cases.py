"""The load cases for a ring's maker are those of that ring, and pass no other."""

import pytest

from tests.support import rows_of

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("without_side_results")]

SIZE = "size backhoe-12t --peak grid --positions 3 --directions 8 --out out --json"
LOADS = "--loads out/load-cases.csv --json"


def test_the_cases_pass_their_own_ring_and_no_other(run):
    sized = run(SIZE).json
    own, other = (f"{r['maker']} {r['designation']}" for r in (sized["selected"], sized["runners_up"][0]))
    cases = rows_of("out/load-cases.csv")
    assert {case["for_ring"] for case in cases} == {own}
    assert not any("ring" in case["name"].split() for case in cases)
    assert run(f"ring check {LOADS} --ring", own).json["verdict"] == "pass"
    checked = run(f"ring check {LOADS} --ring", other).json
    assert checked["verdict"] == "provisional"
    assert f"the worst for {own}" in checked["criteria"]["input"]["reason"]
    assert run(f"ring select {LOADS} --min-diameter 1800").json["verdict"] == "provisional"


def test_where_no_ring_fits_they_hold_for_the_made_to_order_ring(run):
    sized = run(f"{SIZE} --max-diameter 600").json
    offered = next(row for row in sized["specification"] if row["verdict"] != "fail")
    typed = run(f"ring check {LOADS} {offered['ring_check_options']}").json
    assert (sized["verdict"], typed["use"]) == ("no ring fits", pytest.approx(offered["use"], rel=2e-4))
