"""The profile and the load collective for the page."""

from typing import Any

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from excasim.output.blocks import Block, Grid, Text
from excasim.output.figures.collective import plot_cumulative_frequency, service_text
from excasim.output.views.service import service_record
from excasim.sizing.result import Sizing


def profile_blocks(sizing: Sizing) -> list[Block]:
    """The operations, with their shares of the time and their damage."""
    service = service_record(sizing.analysis)
    return service.blocks() or [
        Grid([each.cells()[:3] for each in service.operations], ("Operation", "Loads from", "Share")),
        Text("No service life is required, so no damage is counted. --life sets one.", "note"),
    ]


def collective_plot(sizing: Sizing) -> dict[str, Any]:
    """The lines of the figure of cumulative frequency. The page draws them itself, to fit any screen."""
    ax = plot_cumulative_frequency(Figure().subplots(), sizing)
    lines = []
    for line in ax.lines:
        cycles, moments = np.reshape(line.get_xydata(), (-1, 2)).T.tolist()
        lines.append(
            {
                "name": line.get_label(),
                "colour": to_hex(line.get_color()),
                "width": line.get_linewidth(),
                "isDashed": line.get_linestyle() != "-",
                # The line of a peak load runs across the whole plot.
                "x": cycles if line.get_transform() is ax.transData else ax.get_xlim(),
                "y": moments,
            }
        )
    caption = (
        f"How many load cycles reach each tilting moment without factors, {service_text(sizing.analysis)}."
    )
    return {
        "lines": lines,
        "across": np.log10(ax.get_xlim()).tolist(),
        "up": ax.get_ylim(),
        "caption": caption,
    }
