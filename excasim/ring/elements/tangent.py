"""A stand-in for the contact method that the peak search can climb. The solver itself is too slow for that."""

from collections.abc import Callable, Hashable

import numpy as np

from excasim.arrays import Floats
from excasim.cases import Loads
from excasim.ring.elements.contact import solve_contacts
from excasim.ring.elements.geometry import Geometry
from excasim.ring.strength.levels import raceway_factor

_STEP = 1e-4  # of the case's largest load


def contact_tangent(geometry: Geometry, case: Loads, fs: float) -> dict[Hashable, Callable[[Loads], Floats]]:
    """The worst element's utilisation as a linear function of the loads, with its slopes at this one case.

    Its peak lies close to the contact method's own, if the case does. It only guides the search, and judges
    nothing. It is returned under its shape, as criteria have one. There is none without a load, or
    where the solver does not converge.
    """
    factored, radius = case.times(raceway_factor(case, fs)), geometry.pitch / 2
    forces = np.ravel([factored.axial, factored.radial, factored.moment / radius])
    axial, radial, moment = forces[:, None] + _STEP * np.abs(forces).max() * np.eye(3, 4, 1)
    solved = solve_contacts(geometry, Loads.of(axial, radial, moment * radius))
    slopes = solved.use[1:] - solved.use[0]
    if not (solved.converged.all() and slopes.any()):
        return {}
    slopes = slopes / np.abs(slopes).max()

    def use(loads: Loads) -> Floats:
        mixed = slopes[0] * loads.axial + slopes[1] * loads.radial + slopes[2] / radius * loads.moment
        return raceway_factor(loads, fs) * mixed

    return {("tangent", radius, *slopes.round(2).tolist()): use}
