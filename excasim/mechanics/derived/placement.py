"""Printed by symbolic.py. Do not edit."""
# fmt: off

from typing import Any

from numpy import cos, sin


def placement(values: Any) -> dict[str, list[Any]]:
    """Where things are in the frame that has its origin on the slew axis and its x along the attachment."""
    swing, downhill, slope, a, b, c, d = values
    t0 = sin(swing)
    t1 = cos(swing)
    t2 = downhill - swing
    t3 = sin(slope)
    return {
        "plane": [a*t1 - a - b*t0, a*t0 + b*t1, c*t1 - d*t0, c*t0 + d*t1, t3*cos(t2), -cos(slope), -t3*sin(t2)],
    }
