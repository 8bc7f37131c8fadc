"""Doubt the rings and loads that a job was given, where their figures are implausible."""

from collections.abc import Iterable

from excasim.cases import Loads
from excasim.reading.description import VALUES, description_of
from excasim.ring.model import Ring
from excasim.ring.plausibility import implausible_figures, negligible_loads
from excasim.ring.settings import Settings


def doubt_rings(rings: Iterable[Ring]) -> None:
    """One doubt names the first such ring, since a slip in a catalogue's header touches them all."""
    if found := [(ring, texts) for ring in rings if (texts := list(implausible_figures(ring)))]:
        (ring, texts), more = found[0], f" (and {len(found) - 1} more rings)" * (len(found) > 1)
        text = f"{ring.title}{more}: {'; '.join(texts)}; check the units, such as N, daN or lbf read as kN"
        description_of(VALUES).doubt(text, "ratings")


def doubt_loads(ring: Ring, loads: Loads, settings: Settings) -> None:
    """One doubt names all the loads that are too small to be meant."""
    if texts := list(negligible_loads(ring, loads, settings.torque)):
        description_of(VALUES).doubt(f"{'; '.join(texts)}; check each load's unit", "small loads")
