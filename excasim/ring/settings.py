"""How rings are judged: the same in every command."""

from typing import Annotated

from pydantic import AfterValidator, Field

from excasim import units
from excasim.reading.fields import (
    Count,
    Factor,
    Force,
    Keyword,
    Model,
    NotNegative,
    Positive,
    Quantity,
    Safety,
    Speed,
)
from excasim.ring.elements.geometry import InternalGeometry
from excasim.ring.model import Ring
from excasim.ring.strength.gear import GearSettings
from excasim.ring.strength.life import RELIABILITY_FACTORS
from excasim.ring.strength.threads import Grade
from excasim.ring.types import LifeMethod, Method, Shock

DEFAULT_FS = 1.45
_RING_INSIDE = ("elements", "contact_angle", "roller_length")

Drag = Annotated[float, NotNegative, Quantity(units.TORQUE)]


def _listed(reliability: int) -> int:
    if reliability not in RELIABILITY_FACTORS:
        raise ValueError(f"{reliability} % is not listed; choose {', '.join(map(str, RELIABILITY_FACTORS))}")
    return reliability


class Settings(Model):
    """How rings are judged. Every field has a default, and is described where it is declared.

    Numbers are in SI, so a life is in seconds; text may carry its own unit.

    >>> Settings(fs=1.6, life="6000 h").life
    21600000.0
    """

    method: Annotated[Method, Keyword] = "limit_curve"
    """The static check that decides. The other two methods are only advice."""
    fs: Safety | None = None
    """The factor on static loads; by default that of a maker's curve, or else 1.45."""
    min_static_safety: Factor = 2.0
    """The least s0 of the comparative method."""
    torque: Drag | None = None
    """The slew torque that the gear must carry even where no load case asks for it."""
    drives: Count = 1
    shock: Annotated[Shock, Keyword] = "usual"
    """On an excavator, INA allows less than the tooth forces in its tables."""
    top_speed: Speed | None = None
    """The speed that the ring must allow even where no operation reaches it."""
    life: Annotated[float, Positive, Quantity(units.LIFE)] | None = None
    """The life required. Without it the life is reported but not checked."""
    life_revolutions: Factor | None = None
    """The life required, in revolutions. If both are given, both must be reached."""
    life_method: Annotated[LifeMethod, Keyword] = "comparative"
    """Whether the deciding life follows from the equivalent axial load, or from the rolling elements' loads."""
    reliability: Annotated[Count, AfterValidator(_listed)] = 90
    friction: Annotated[float, Field(ge=0, lt=0.5), Quantity(units.RATIO)] | None = None
    """The friction coefficient μ; by default that of the ring's type."""
    seal_drag: Drag | None = None
    efficiency: Annotated[Factor, Field(le=1)] = 0.9
    bolt_grade: Grade | None = None
    """The bolts' grade: by default 10.9, and SAE 8 for inch bolts."""
    bolt_preload: Force | None = None
    """Each bolt's assembly preload, in place of the usual one. A bolt too thin for it keeps the usual preload."""
    gear: GearSettings = GearSettings()
    inside: InternalGeometry = InternalGeometry()

    def applied_to(self, ring: Ring) -> Ring:
        """The ring with what these settings say of its internal geometry and its face width.

        Teeth narrower than the ring's own carry less in proportion, which makes their force an estimate.
        """
        values = {key: value for key in _RING_INSIDE if (value := getattr(self.inside, key)) is not None}
        width = self.gear.face_width
        if width and ring.face_width and width < ring.face_width * (1 - 1e-9):
            for key in ("tooth_force_max", "tooth_force_normal"):
                if force := getattr(ring, key):
                    values[key] = force * width / ring.face_width
            values |= {"face_width": width, "tooth_force_max_is": "estimated"}
        return ring.model_copy(update=values) if values else ring

    def fs_for(self, ring: Ring) -> float:
        """The factor on static loads: the one set here, or else that of the maker's curve, or else 1.45."""
        return self.fs or (ring.curves and ring.curves.fs) or DEFAULT_FS

    def friction_for(self, ring: Ring) -> float:
        """The friction coefficient μ: the one set here, or else that of the ring's type."""
        return ring.factors.friction if self.friction is None else self.friction
