"""The keywords of the job that hands a machine to a simulator."""

from pathlib import Path
from typing import Annotated

from excasim.options.machine import VariantOptions
from excasim.options.option import file


class ExportOptions(VariantOptions, total=False):
    """The keywords of ``export``."""

    result: Annotated[
        str | Path | object,
        file("A result of 'size', as its folder or JSON file. Its static load cases become keyframes."),
    ]
