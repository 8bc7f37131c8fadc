"""The keywords of the jobs that carry a ring over to a changed machine."""

from collections.abc import Sequence
from typing import Annotated

from excasim.options.machine import (
    MachineCheckOptions,
)
from excasim.options.option import ChannelOptions, Count, count, text


class CompareOptions(
    MachineCheckOptions,
    ChannelOptions,
    total=False,
):
    """The keywords of ``compare``."""

    workers: Annotated[Count, count("Number of local processes; by default one for each core.")]


class HeadroomOptions(CompareOptions, total=False):
    """The keywords of ``headroom``."""

    vary: Annotated[
        str | Sequence[str] | None,
        text(
            "Machine file key to vary instead of the usual ones, such as platform.mass or ground.slope=0:20.",
            "KEY",
            many=True,
        ),
    ]
