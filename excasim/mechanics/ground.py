"""How the ground's reaction is shared among the supports of a machine.

Equilibrium alone does not settle this for more than three supports. The undercarriage is taken as rigid, on
equal springs that cannot pull. Vectors have x, y (up) and z on their last axis. Units are m, N and N·m.
"""

import numpy as np

from excasim.arrays import Floats

UP = np.array([0.0, 1.0, 0.0])
#: How much more equilibrium counts than the springs' energy, when the supports that touch are found.
_PENALTY = 1e5
_ROUNDING = 1e-7  # of the load


def pressing_forces(places: Floats, force: Floats, moment: Floats) -> Floats:
    """The upward force N at each support, so that together they give this force and this moment about the origin.

    They have the least spring energy, Σ N², with no N below zero. Where that is impossible the machine would
    tip. What is missing is then shared among all the supports, so some are negative.

    With 60 N at 0.5 m ahead of the middle of a square of 2 m, each support carries 60/4 ± 30/4:

    >>> square = np.array([[1, 0, 1], [1, 0, -1], [-1, 0, 1], [-1, 0, -1]])
    >>> pressing_forces(square, np.array([0, 60, 0]), np.array([0, 0, 30])).round(6).tolist()
    [22.5, 22.5, 7.5, 7.5]
    """
    from scipy.optimize import nnls  # slow to import, and one pose does not need it

    count = len(places)
    sums = np.array([np.ones(count), -places[:, 2], places[:, 0]])
    wanted = np.array([force[1], moment[0], moment[2]])
    rough, _ = nnls(np.vstack([_PENALTY * sums, np.eye(count)]), np.r_[_PENALTY * wanted, np.zeros(count)])
    touches = rough > _ROUNDING * np.abs(wanted).max()
    forces = np.linalg.pinv(sums * touches) @ wanted * touches
    missing = wanted - sums @ forces
    if np.abs(missing).max() > 100 * _ROUNDING * np.abs(wanted).max():
        forces += np.linalg.pinv(sums) @ missing
    return forces


def support_reactions(places: Floats, force: Floats, moment: Floats, patch: float) -> tuple[Floats, Floats]:
    """The force and the moment at each support, which together give this force and this moment about the origin.

    Each support takes friction in proportion to its share s of the pressing forces:

        F = s (H + k × r)    M = s ρ² k    k = T/Σ s (r² + ρ²)

    H is the force along the ground. r is the support's place from the centre of pressure, and T the moment
    about the upright axis there. ρ is ``patch``, the radius of gyration of one support's contact area: it lets
    a machine that stands on one corner take T.
    """
    pressing = pressing_forces(places, force, moment)
    weights = pressing.clip(0) if pressing.max() > 0 else np.ones(len(places))
    shares = weights[:, None] / weights.sum()
    centre = (shares * places).sum(axis=0)
    levers, along = places - centre, force - force[1] * UP
    torque = (moment - np.cross(centre, along))[1]
    twist = UP * torque / ((shares * levers**2).sum() + patch**2)
    return pressing[:, None] * UP + shares * (along + np.cross(twist, levers)), shares * patch**2 * twist
