"""Slewing-bearing loads and slewing-ring selection for hydraulic excavators.

The names in ``__all__`` and in ``excasim.ring.__all__`` are the public interface (docs/python.md).
They load on first use, so that importing excasim is quick.
"""

from typing import TYPE_CHECKING

from excasim.lazy import lazy_exports

if TYPE_CHECKING:
    from excasim.errors import InputError
    from excasim.loads.spectrum import sweep
    from excasim.machine.loading import load_machine
    from excasim.mechanics.pose import solve_pose

__version__ = "0.2.0"
__all__ = ["InputError", "load_machine", "solve_pose", "sweep"]
__getattr__ = lazy_exports(
    __name__,
    InputError="errors",
    load_machine="machine.loading",
    solve_pose="mechanics.pose",
    sweep="loads.spectrum",
)
