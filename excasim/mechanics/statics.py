"""The largest digging force in a direction, and the loads that it puts on the slewing bearing.

The bearing's centre is called O2. x points along the attachment, y up and z to the right. The links are
rigid and at rest, so the loads follow from equilibrium alone. Forces are in N and moments in N·m.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from excasim.arrays import Floats, Mask
from excasim.cases import Loads
from excasim.errors import InputError
from excasim.machine.model import Machine
from excasim.machine.schema import DRIVES
from excasim.mechanics.limits import LIMITS, Limits, force_cap, sector_middle, turning_limit
from excasim.mechanics.pins import PinLoads

#: Indices into LIMITS.
Codes = NDArray[np.uint8]


@dataclass(frozen=True)
class Cases:
    """Load cases with the shape (poses, slew angles, directions), or one that broadcasts to it."""

    limits: Limits
    direction: Floats
    resistance: Floats
    #: Wz, to the right. In the plane, only a coupled case can have a negative one.
    lateral: Floats
    limit: Codes
    loads: Loads


def components(limits: Limits, x: Floats, y: Floats, z: Floats) -> tuple[Floats, ...]:
    """The force and moment about O2 of the digging force W = (x, y, z) and the weight above the bearing.

        F2 = (Wx, Wy − G, Wz)
        M2 = (h Wz, −r Wz, r Wy − h Wx − MG)

    r and h are the cutting edge's reach and height from O2 in m, G is the weight, and MG is its moment,
    positive forward. Out of the plane, the weight acts along gravity, and the edge's distance d to the side
    adds (−d Wy, d Wx, 0) to M2. Returns F2x, F2y, F2z in N and M2x, M2y, M2z in N·m.
    """
    posture = limits.posture
    reach = posture.tip_x[:, None, None]
    height = posture.tip_y[:, None, None] - limits.machine.undercarriage.bearing_height
    pitch = reach * y
    pitch -= height * x
    if posture.plane is None:
        pitch -= posture.weight_moment[:, None, None]
        return x, y - posture.weight[:, None, None], z, height * z, -reach * z, pitch
    side = posture.plane.side[:, None, None]
    weight = (posture.weight * posture.plane.gravity)[..., None, None]
    of_force = x, y, z, height * z - side * y, side * x - reach * z, pitch
    return tuple(
        a + b for a, b in zip(of_force, (*weight, *posture.weight_moments[..., None, None]), strict=True)
    )


def loads_of(limits: Limits, x: Floats, y: Floats, z: Floats) -> Loads:
    """The loads on the bearing under W = (x, y, z), in the loading's load category; with the pin loads if it asks."""
    loads = bearing_loads(*components(limits, x, y, z)).at(limits.loading.level)
    return PinLoads.beside(loads, limits.posture, x, y, z) if limits.loading.with_pins else loads


def bearing_loads(fx: Floats, fy: Floats, fz: Floats, mx: Floats, my: Floats, mz: Floats) -> Loads:
    """Turn the six components at O2 into the four loads by which a ring is checked, in N and N·m.

        Fa = −Fy    Fr = √(Fx² + Fz²)    M = √(Mx² + Mz²)    T = |My|

    y points up, so a weight gives a positive (pressing) axial force.

    >>> loads = bearing_loads(*np.array([3.0, -10, 4, 6, -2, 8]))
    >>> [float(x) for x in (loads.axial, loads.radial, loads.moment, loads.torque)]
    [10.0, 5.0, 10.0, 2.0]
    """
    radial = np.sqrt(fx * fx + fz * fz)
    return Loads(-fy, radial, np.sqrt(mz * mz + mx * mx), np.broadcast_to(np.abs(my), radial.shape))


def uses(limits: Limits, cosine: Floats, sine: Floats) -> dict[str, Floats]:
    """The utilisation of each limit's reserve by one newton in each direction, in 1/N.

        utilisation = (x cos θ + y sin θ)/reserve

    Where it is positive, the limit allows a force of 1/utilisation. Otherwise it does not bound that direction.
    """
    result = {}
    common = np.concatenate([cosine, sine]).reshape(2, -1) if cosine.shape[:2] == (1, 1) else None
    for name, (x, y, reserve) in limits.half_planes.items():
        scale = 1 / np.where(reserve > 0, reserve, np.inf)  # an overloaded pose is set to zero later
        x, y = x * scale, y * scale
        if common is None:
            result[name] = (x[..., None] * cosine + y[..., None] * sine).max(axis=0)
            continue
        # The same directions everywhere: a matrix product is several times as fast. Row by row, it stays in the cache.
        rows = (normals.reshape(-1, 2) @ common for normals in np.stack([x, y], axis=-1))
        highest = next(rows)
        for row in rows:
            np.maximum(highest, row, out=highest)
        result[name] = highest.reshape(*x.shape[1:], -1)
    if limits.machine.ground.slope:
        result["sliding"] = limits.sliding_use(cosine, sine, 0.0)
    return result


def allowed_forces(limits: Limits, direction: Floats) -> dict[str, Floats]:
    """The force that each limit alone allows in each direction: 0 where it fails without any."""
    result = {}
    for name, use in uses(limits, np.cos(direction), np.sin(direction)).items():
        force = np.divide(1, use, out=np.full(use.shape, np.inf), where=use > 1e-15)
        holds = limits.half_planes[name].reserve.min(axis=0) > 0
        result[name] = np.broadcast_to(np.where(holds[..., None], force, 0), (*limits.shape, use.shape[-1]))
    return result


def coupled_uses(limits: Limits, x: Floats, y: Floats, z: Floats) -> dict[str, Floats]:
    """The utilisation of each limit's reserve by the whole force W = (x, y, z).

        tipping   the moment of W about each tipping line ≤ that of the weight
        sliding   √(Wx² + Wz²) ≤ adhesion × (total weight − Wy)
        turning   |reach × Wz| ≤ the ground's turning moment, and the drive's torque

    Each utilisation is proportional to the size of W. So W ÷ the largest one meets every limit at once.
    """
    machine, result = limits.machine, {}
    for name in (*DRIVES, *limits.per_lateral):
        per_x, per_y, reserve = (rows[..., None] for rows in limits.half_planes[name])
        demand = per_x * x + per_y * y
        if name in limits.per_lateral:
            demand = demand + limits.per_lateral[name][..., None] * z
        result[name] = (demand / np.where(reserve > 0, reserve, np.inf)).max(axis=0)
    result["sliding"] = limits.sliding_use(x, y, z)
    if limits.takes_lateral and limits.posture.plane is None:
        result["turning"] = np.abs(limits.posture.tip_x[:, None, None] * z) / turning_limit(machine)
    cap_name, cap = limits.cap
    return result | {cap_name: np.sqrt(x * x + z * z + y * y) / cap}


def has_own_directions(machine: Machine) -> bool:
    """Whether the directions in which the tool can take a force differ from pose to pose."""
    return machine.tool.cone is not None or (machine.tool.hangs and machine.is_spatial)


def _highest(candidates: dict[str, Floats], use: Floats, limit: Codes) -> tuple[Floats, Codes]:
    """The highest utilisation in each case, among ``use`` and the candidates, and the limit that it belongs to."""
    # Tipping comes last: the others are the same at every slew angle, and cheaper without that axis.
    for name, candidate in sorted(candidates.items(), key=lambda item: item[0] == "tipping"):
        # The same as np.where, without a branch to mispredict at every element.
        limit = limit + (candidate > use) * (np.uint8(LIMITS.index(name)) - limit)
        use = np.maximum(use, candidate)
    return use, limit


def _largest_force(limits: Limits, candidates: dict[str, Floats], unloaded: Mask) -> tuple[Floats, Codes]:
    """The force that all limits allow, and the limit that governs, from each limit's utilisation per newton."""
    cap_name, cap = force_cap(limits.machine)
    use, limit = _highest(candidates, np.array(1 / cap), np.array(LIMITS.index(cap_name), dtype=np.uint8))
    if unloaded.any():
        use = np.where(unloaded, np.inf, use)
        limit = np.where(unloaded, np.uint8(LIMITS.index("no_load")), limit)
    use[limits.idle] = np.inf
    limit[limits.idle] = LIMITS.index("zone")
    limit[limits.too_near] = LIMITS.index("reach")
    limit[limits.overloaded] = LIMITS.index("own_weight")
    if not use.min() > 0:
        raise InputError(
            f"{limits.machine.name}: in one pose all the joints are in line and nothing bounds the force; "
            "shorten a stroke, or give ground.max_resistance"
        )
    return np.reciprocal(use, out=use), limit


def _added_lateral(limits: Limits, offsets: Floats, resistance: Floats, unloaded: Mask) -> Floats:
    """The lateral force that goes on top of the force in the attachment's plane."""
    lateral = limits.lateral_force[..., None]
    if unloaded.any():
        lateral = np.where(unloaded, 0, lateral)
    if (cone := limits.machine.tool.cone) is not None:  # the whole force stays inside it
        room = np.sqrt(np.maximum(np.cos(offsets) ** 2 / math.cos(cone) ** 2 - 1, 0))
        lateral = np.minimum(lateral, resistance * room)
    return lateral


def _to_the_worse_side(limits: Limits, x: Floats, y: Floats, lateral: Floats) -> Floats:
    """Out of the plane, an added lateral force has a worse side: that which adds to the sideways moment.

    Unless it is the published one, it takes only as much of the holding torque as the other forces have left.
    """
    posture, machine = limits.posture, limits.machine
    _, _, _, rolling, turning, _ = components(limits, x, y, np.zeros(1))
    height = posture.tip_y[:, None, None] - machine.undercarriage.bearing_height
    side = np.where(height * rolling < -1e-6, -1.0, 1.0)
    if machine.slew.holding_torque and limits.loading.lateral == "bounded":
        lever = side * posture.tip_x[:, None, None]
        left = np.maximum(machine.slew.holding_torque + np.sign(lever) * turning, 0)
        lateral = np.minimum(lateral, left / np.maximum(np.abs(lever), 1e-9))
    return side * lateral


def solve_cases(limits: Limits, offsets: Floats, side_angles: Floats | None = None) -> Cases:
    """Dig as hard as the limits allow, at ``offsets`` (three axes) from the middle of the tool's sector.

    An offset of NaN stands for no force at all. A coupled force points ``side_angles`` out of the
    attachment's plane. Without those, it is the bounded case, scaled down until it meets every limit.
    """
    unloaded, offsets = np.isnan(offsets), np.nan_to_num(offsets)
    middle = sector_middle(limits.machine, limits.posture)[:, None, None]
    direction = offsets + (middle if has_own_directions(limits.machine) else middle[:1])
    plane = limits.posture.plane
    if plane and limits.machine.tool.hangs:  # on a slope, a load hangs out of the attachment's plane
        side_angles = np.arcsin(plane.gravity[2])[:, None, None]
    cosine, sine = np.cos(direction), np.sin(direction)

    if side_angles is not None:
        in_plane, sideways = np.cos(side_angles), np.sin(side_angles)
        per_newton = coupled_uses(limits, in_plane * cosine, in_plane * sine, sideways)
        size, limit = _largest_force(limits, per_newton, unloaded)
        resistance, lateral = size * in_plane, size * sideways
    else:
        resistance, limit = _largest_force(limits, uses(limits, cosine, sine), unloaded)
        lateral = _added_lateral(limits, offsets, resistance, unloaded)
        if plane:
            lateral = _to_the_worse_side(limits, resistance * cosine, resistance * sine, lateral)
        if limits.loading.coupled:
            shares = coupled_uses(limits, resistance * cosine, resistance * sine, lateral)
            excess, limit = _highest(shares, np.array(1 + 1e-12), limit)
            resistance, lateral = resistance / excess, lateral / excess

    loads = loads_of(limits, resistance * cosine, resistance * sine, lateral)
    if unloaded.any():
        direction = np.where(unloaded, np.nan, direction)
    return Cases(limits, direction, resistance, lateral, limit, loads)
