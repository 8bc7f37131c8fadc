"""How fast a ring may turn."""

from collections.abc import Iterator

from excasim.collective import Collective
from excasim.formatting import amount, number
from excasim.ring.analysis import RingAnalysis
from excasim.ring.criteria.base import CheckInput, Criterion, FormulaLine, use_text
from excasim.ring.model import Ring
from excasim.ring.settings import Settings
from excasim.verdict import Outcome

#: The speed that makers allow at the raceway in continuous running, in m/s, by maker and type of ring.
#: INA allows 2 or 4 m/s, by series; the lower is taken for all of them.
MAKERS_LIMITS = {
    ("skf", "four_point_ball"): 4.0,
    ("skf", "crossed_roller"): 1.5,
    ("ina", "four_point_ball"): 2.0,
    ("ina", "crossed_roller"): 2.0,
}
#: Our own estimates for any other ring, with balls and with rollers: the lowest of the figures above.
BALL_LIMIT, ROLLER_LIMIT = 2.0, 1.5


def speed_limit(ring: Ring) -> tuple[float, bool]:
    """The highest speed in rad/s, and whether that is an estimate. A limit stated for the ring has priority.

        ω = 2 v/Dpw

    v is the speed allowed at the raceway, from SKF's "Slewing bearings" and INA's catalogue 404.

    >>> speed_limit(Ring(maker="SKF", type="crossed_roller", pitch_diameter=1.0))
    (3.0, False)
    """
    if ring.speed_limit:
        return ring.speed_limit, False
    stated = MAKERS_LIMITS.get((ring.maker.casefold(), ring.type))
    allowed = stated or (BALL_LIMIT if ring.factors.balls else ROLLER_LIMIT)
    return 2 * allowed / ring.pitch, stated is None or ring.pitch_diameter is None


def top_speed(settings: Settings, collective: Collective) -> float:
    """The highest speed of the ring in rad/s; 0 if it stands still or no speed is given."""
    speeds = (speed for each in collective.operations for speed in (each.speed, each.top_speed))
    return max(speed or 0.0 for speed in (settings.top_speed, *speeds))


def _judge(check_input: CheckInput) -> Outcome | None:
    """A ring that is known to stand still has no speed to check."""
    collective, (limit, estimated) = check_input.loads.collective, speed_limit(check_input.ring)
    if speed := top_speed(check_input.settings, collective):
        return Outcome("speed", speed / limit, estimated=estimated)
    stands_still = any(operation.speed == 0 for group in collective.mix for operation in group)
    return None if stands_still else Outcome.left_out("speed", "no speed given")


def _formula(a: RingAnalysis) -> Iterator[FormulaLine]:
    if outcome := next((o for o in a.check.outcomes if o.name == "speed" and o.use), None):
        limit, radius = speed_limit(a.ring)[0], a.ring.pitch / 2
        numbers = (
            f"{number((outcome.use or 0) * limit * radius, digits=3)}/{number(limit * radius, digits=3)}"
        )
        source = "the ring's limit" if a.ring.speed_limit else "SKF, Slewing bearings; INA catalogue 404"
        yield FormulaLine(
            "Raceway speed (m/s)", "π Dpw n/60 ÷ the limit", numbers, use_text(a, "speed"), source
        )


SPEED = Criterion(
    name="speed",
    label="raceway speed",
    part="Speed",
    judge=_judge,
    formula=_formula,
    remedy=lambda a, use: f"a speed under {amount(speed_limit(a.ring)[0], 'rpm', 3)}",
)
