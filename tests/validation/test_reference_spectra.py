"""The spectrum command against tables computed with MuJoCo."""

import numpy as np
import pytest

from tests.support import DATA, column, rows_of


@pytest.mark.slow
@pytest.mark.parametrize(
    ("machine", "lateral"),
    [
        ("backhoe-12t", "bounded"),
        ("backhoe-20t", "bounded"),
        ("shovel-100t", "bounded"),
        ("backhoe-20t", "published"),
    ],
)
def test_every_column(run, machine, lateral):
    expected = rows_of(DATA / f"spectrum-{machine}{'-published' * (lateral == 'published')}.csv")
    for name in ("out.csv", "out.npz"):
        grid = "--positions 3 --directions 8 --slew 0,35,90"
        assert run(f"spectrum {machine} {grid} --lateral {lateral} --out {name}").status == 0
    table, arrays = rows_of("out.csv"), np.load("out.npz")
    assert list(table[0]) == list(arrays) == list(expected[0])
    for key in expected[0]:
        for found in (column(table, key), arrays[key]):
            if key == "limit":
                assert list(found) == list(column(expected, key))
            else:
                np.testing.assert_allclose(found, column(expected, key), rtol=1e-6, atol=1e-9, err_msg=key)
