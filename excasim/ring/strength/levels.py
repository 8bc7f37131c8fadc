"""The safety factors of each load category. Every criterion gets them from here.

| category | raceway | comparative method | bolts                 |
|----------|---------|--------------------|-----------------------|
| working  | × fs    | s0 ≥ 2             | 2.6 fs F ≤ P/1.6      |
| digging  | × fs    | s0 ≥ 2             | 2.6 F ≤ P/1.6         |
| jam      | × 1     | s0 ≥ 1             | 2.6 F ≤ P             |

F is the worst bolt's share of the load, and P its preload. The categories are our own rule, not a standard's.
A digging load takes no fs on its bolts, because the machine tips before the moment can grow much further.
"""

import numpy as np

from excasim.arrays import Floats
from excasim.cases import LEVELS, Level, Loads

#: The assembly preload ÷ the least that tightening with a torque wrench can leave.
TIGHTENING_SCATTER = 1.6
_SCATTERS: dict[Level, float] = {"working": TIGHTENING_SCATTER, "digging": TIGHTENING_SCATTER, "jam": 1.0}


def _bolt_load_factors(fs: float) -> dict[Level, float]:
    return {"working": fs, "digging": 1.0, "jam": 1.0}


def _per_case(loads: Loads, factors: dict[Level, float]) -> Floats:
    return np.array([factors[level] for level in LEVELS]).take(loads.level)


def raceway_factor(loads: Loads, fs: float) -> Floats:
    """The factor on each case's loads in the raceway's static checks.

    ``fs`` is the method's allowance for shock: the service factor, or the least static safety. A jam is
    itself the shock, and takes none.

    >>> raceway_factor(Loads.of([1, 1, 1], level=LEVELS), 1.45).tolist()
    [1.45, 1.45, 1.0]
    """
    return _per_case(loads, {"working": fs, "digging": fs, "jam": 1.0})


def preload_scatter(loads: Loads) -> Floats:
    """What the bolts' preload is divided by in each case. A jam is rare enough to count on all of it."""
    return _per_case(loads, _SCATTERS)


def bolt_load_factor(loads: Loads, fs: float) -> Floats:
    """The factor on each case's load on the bolts."""
    return _per_case(loads, _bolt_load_factors(fs))


def bolt_factor(loads: Loads, fs: float) -> Floats:
    """The multiple of each case's load that is compared with P/1.6, or with a maker's bolt curve.

    It combines ``bolt_load_factor`` and ``preload_scatter``, so that one limit serves every load category.

    >>> bolt_factor(Loads.of([1, 1, 1], level=LEVELS), 1.45).tolist()
    [1.45, 1.0, 0.625]
    """
    factors = _bolt_load_factors(fs)
    return _per_case(
        loads, {level: factors[level] * (_SCATTERS[level] / TIGHTENING_SCATTER) for level in LEVELS}
    )
