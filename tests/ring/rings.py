"""A ring with round figures, for hand calculations."""

from excasim.ring import Ring

#: With fs = 1.45 the estimated line allows 4000 kN. A slew torque of 100 kN·m uses the teeth in full.
FIGURES = {
    "type": "four_point_ball",
    "pitch_diameter": 2.0,
    "static_rating": 5800e3,
    "dynamic_rating": 2000e3,
    "outer_bolt_circle": 2.5,
    "outer_bolts": 80,
    "outer_hole": "M20",
    "inner_bolt_circle": 1.6,
    "inner_bolts": 100,
    "inner_hole": "M24",
    "module": 0.02,
    "teeth": 80,
    "tooth_force_max": 125e3,
}


def ring(**changes):
    return Ring(**FIGURES | changes)
