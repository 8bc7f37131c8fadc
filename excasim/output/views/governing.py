"""The case of a machine that asks most of its ring."""

import math
from collections.abc import Sequence

from excasim.formatting import amount
from excasim.output.record import figure_text
from excasim.output.views.case import ShownCase, case_grid
from excasim.output.views.criteria import label_of
from excasim.output.views.levels import times_rated
from excasim.sizing.result import Sizing


class GoverningCase(ShownCase):
    """The case with the highest utilisation of a deciding ``criterion``. A case of the work cycle has a time."""

    configuration: str
    time_s: float | None
    criterion: str = ""
    tool: str = "bucket"
    hanging: bool = False
    times_rated_force: float | None = None

    def sentence(self, name_configuration: bool, governing: str | None) -> str:
        """What the machine is doing, and what that puts on the ring. ``governing`` is the ring's worst criterion."""
        force = math.hypot(self.resistance_kN, self.lateral_kN)
        action = (
            "Jammed under"
            if self.level == "jam"
            else "Digging with"
            if self.tool == "bucket"
            else "Working with"
        )
        action += f" {figure_text('force_kN', force, 3)}"
        if self.hanging:
            action = "Lifting"
        elif self.time_s is not None and not force:
            action = "Moving the bucket"
        parts = [action + ("" if self.time_s is None else " in the work cycle")]
        if self.joints:
            reach, height = self.joints["Ow"].values()
            side = "below" if height < 0 else "above"
            parts.append(f"{amount(reach, 'm', 3)} out and {amount(abs(height), 'm', 2)} {side} ground")
        if turned := round(self.slew_deg) % 360:
            parts.append(f"slewed by {turned}°")
        if name_configuration:
            parts.append(f"as '{self.configuration}'")
        moment, axial = (figure_text(key, getattr(self, key), 3) for key in ("moment_kNm", "axial_kN"))
        text = f"{', '.join(parts)}: {moment} of moment and {axial} axial."
        if governing and self.criterion and governing != self.criterion:
            lead = f"No single pose sets the utilisation for {label_of(governing)}."
            return f"{lead} Worst case for {label_of(self.criterion)}: {text}"
        return text

    def rows(self, name_configuration: bool) -> list[Sequence[str]]:
        """The case as the rows of a table."""
        rows: list[Sequence[str]] = []
        if self.time_s is not None:
            rows.append(("Load category", f"working: the work cycle at {amount(self.time_s, 's', 3)}"))
        elif self.times_rated_force is not None:
            rows.append(
                ("Load category", f"{self.level}: {self.times_rated_force:.2f} times the rated digging force")
            )
        if name_configuration:
            rows.append(("Configuration", self.configuration))
        return [*rows, *case_grid(self).rows]


def governing_case(sizing: Sizing) -> GoverningCase:
    """The record of a sizing's governing case."""
    case, tool = sizing.governing, sizing.governing.configuration.machine.tool
    return GoverningCase.of(
        case.pose,
        configuration=case.configuration.name,
        time_s=case.time,
        criterion=sizing.governing_criterion,
        tool=tool.kind,
        hanging=tool.hangs,
        times_rated_force=times_rated(case),
    )
