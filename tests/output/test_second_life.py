"""Where the life decides, the summary gives it by both methods."""

import pytest

CHECK = "ring check --ring RKS.062.25.1534 --axial 200 --moment 300 --speed 2"


@pytest.mark.slow
@pytest.mark.parametrize(("method", "other"), [("comparative", "elements"), ("elements", "comparative")])
def test_a_failing_life_comes_with_the_other_methods(run, method, other):
    hours = run(f"{CHECK} --life-method {other} --json").json["life_hours"]
    printed = " ".join(run(f"{CHECK} --life-method {method} --life 900000").out.split())
    assert f"it is {float(f'{hours:.3g}'):.0f} h" in printed
    assert f"With --life-method {other}, that life decides." in printed


def test_a_life_with_room_to_spare_is_given_once(run):
    assert "--life-method" not in run(f"{CHECK} --life 200").out
