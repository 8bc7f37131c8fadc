"""The requirements on the structure that a ring is bolted to. Lengths are in m."""

from bisect import bisect_left

from excasim.ring.model import Ring

#: The supporting wall's thickness ÷ the flange's (SKF, "Slewing bearings").
WALL_PER_FLANGE = 0.35
#: The deflection allowed under the largest load, by the pitch diameter up to which it holds (Tongli's manual).
_DEFLECTIONS = {1.0: 0.6e-3, 1.5: 0.8e-3, 2.0: 1e-3, 2.5: 1.2e-3, 3.0: 1.5e-3, 3.5: 2e-3, 4.0: 2.5e-3}


def flatness(ring: Ring, preloaded: bool = False) -> tuple[float, str]:
    """The seat's largest deviation from a plane, and whose rule that is.

        SKF                                       (Dpw + 1000 mm)/10,000
        INA                                       (Dpw + 500 mm)/10,000
        INA, with rollers or preload              (Dpw + 1000 mm)/20,000

    Another maker's ring takes INA's rules, which are the stricter.

    >>> flatness(Ring(maker="SKF", type="four_point_ball", pitch_diameter=1.0))
    (0.0002, 'SKF')
    """
    if ring.maker.casefold() == "skf":
        return (ring.pitch + 1) / 10_000, "SKF"
    strict = preloaded or not ring.factors.balls
    return (ring.pitch + 1) / 20_000 if strict else (ring.pitch + 0.5) / 10_000, "INA"


def flange_thickness(pitch: float) -> float:
    """SKF's least flange thickness: 0.05 Dpw up to 500 mm, 0.04 Dpw up to 1000 mm, and 0.03 Dpw above.

    >>> flange_thickness(2.0)
    0.06
    """
    return pitch * (0.05 if pitch <= 0.5 else 0.04 if pitch <= 1 else 0.03)


def allowed_deflection(pitch: float) -> float | None:
    """The seat's allowed deflection under the largest load. None above 4 m, where the table ends."""
    index = bisect_left(list(_DEFLECTIONS), pitch)
    return list(_DEFLECTIONS.values())[index] if index < len(_DEFLECTIONS) else None
