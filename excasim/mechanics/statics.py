"""The largest digging force in a direction, and the loads that it puts on the bearing at O2."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from excasim.arrays import Floats
from excasim.errors import InputError
from excasim.mechanics.limits import LIMITS, Lateral, Limits, force_cap, sector_middle
from excasim.ring.loads import Loads


@dataclass(frozen=True)
class Cases:
    """Load cases with the shape (poses, slew angles, directions), or one that broadcasts to it."""

    limits: Limits
    direction: Floats
    resistance: Floats
    lateral: Floats
    #: An index into LIMITS.
    limit: NDArray[np.uint8]
    loads: Loads


def components(limits: Limits, x: Floats, y: Floats, z: Floats) -> tuple[Floats, ...]:
    """F2x, F2y, F2z, M2x, M2y, M2z: the resultant about O2 of W = (x, y, z) and the weight above it."""
    posture = limits.posture
    reach = posture.tip_x[:, None, None]
    height = posture.tip_y[:, None, None] - limits.machine.undercarriage.bearing_height
    pitch = reach * y
    pitch -= height * x
    pitch -= posture.weight_moment[:, None, None]
    return x, y - posture.weight[:, None, None], z, height * z, -reach * z, pitch


def bearing_loads(fx: Floats, fy: Floats, fz: Floats, mx: Floats, my: Floats, mz: Floats) -> Loads:
    """The six components as a ring feels them."""
    radial = np.sqrt(fx * fx + fz * fz)
    return Loads(-fy, radial, np.sqrt(mz * mz + mx * mx), np.broadcast_to(np.abs(my), radial.shape))


def uses(limits: Limits, cosine: Floats, sine: Floats) -> dict[str, Floats]:
    """Per limit, the share of its reserve that one newton uses in each direction: 1 over what it allows."""
    result = {}
    common = np.concatenate([cosine, sine]).reshape(2, -1) if cosine.shape[:2] == (1, 1) else None
    for name, (x, y, reserve) in limits.half_planes.items():
        scale = 1 / np.where(reserve > 0, reserve, np.inf)  # an overloaded pose is set to zero later
        if common is None:
            rows = (x * scale)[..., None] * cosine + (y * scale)[..., None] * sine
        else:  # the same directions everywhere: one matrix product, several times as fast
            normals = np.stack([x * scale, y * scale], axis=-1)
            rows = (normals.reshape(-1, 2) @ common).reshape(*normals.shape[:-1], -1)
        result[name] = rows.max(axis=0)
    return result


def allowed_forces(limits: Limits, direction: Floats) -> dict[str, Floats]:
    """The force that each limit alone allows in each direction: 0 where it fails without any."""
    result = {}
    for name, use in uses(limits, np.cos(direction), np.sin(direction)).items():
        force = np.divide(1, use, out=np.full(use.shape, np.inf), where=use > 1e-15)
        holds = limits.half_planes[name].reserve.min(axis=0) > 0
        result[name] = np.broadcast_to(np.where(holds[..., None], force, 0), (*limits.shape, use.shape[-1]))
    return result


def solve_cases(limits: Limits, offsets: Floats, lateral: Lateral) -> Cases:
    """Dig as hard as the limits allow, at ``offsets`` (three axes) from the middle of the tool's sector.

    An offset of NaN stands for no force at all.
    """
    unloaded, offsets = np.isnan(offsets), np.nan_to_num(offsets)
    middle = sector_middle(limits.machine, limits.posture)[:, None, None]
    direction = offsets + (middle[:1] if limits.machine.tool.cone is None else middle)
    cosine, sine = np.cos(direction), np.sin(direction)

    cap_name, cap = force_cap(limits.machine)
    use, limit = np.array(1 / cap), np.array(LIMITS.index(cap_name), dtype=np.uint8)
    # Tipping comes last: the others are the same at every slew angle, and cheaper without that axis.
    for name, candidate in sorted(uses(limits, cosine, sine).items(), key=lambda item: item[0] == "tipping"):
        # The same as np.where, without a branch to mispredict at every element.
        limit = limit + (candidate > use) * (np.uint8(LIMITS.index(name)) - limit)
        use = np.maximum(use, candidate)

    idle, sideways = limits.idle, limits.lateral_force(lateral)[..., None]
    if unloaded.any():
        use, sideways = np.where(unloaded, np.inf, use), np.where(unloaded, 0, sideways)
        limit = np.where(unloaded, np.uint8(LIMITS.index("no_load")), limit)
        direction = np.where(unloaded, np.nan, direction)
    use[idle] = np.inf
    limit[idle] = LIMITS.index("zone")
    limit[limits.overloaded] = LIMITS.index("own_weight")
    if not use.min() > 0:
        raise InputError(
            f"{limits.machine.name}: in one pose all the joints are in line and nothing bounds the force; "
            "shorten a stroke, or give ground.max_resistance"
        )
    resistance = np.reciprocal(use, out=use)
    if (cone := limits.machine.tool.cone) is not None:  # the whole force stays inside it
        room = np.sqrt(np.maximum(np.cos(offsets) ** 2 / math.cos(cone) ** 2 - 1, 0))
        sideways = np.minimum(sideways, resistance * room)
    loads = bearing_loads(*components(limits, resistance * cosine, resistance * sine, sideways))
    return Cases(limits, direction, resistance, sideways, limit, loads)
