"""Write the same groups of channels in each format, by that format's own library.

A group is its times in s, or None, and by name each channel's values and unit.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.io import savemat


def _frame(groups):
    parts = [
        ({} if t is None else {"time": t}) | {n: v for n, (v, _) in group.items()} for t, group in groups
    ]
    units = {name: unit for _, group in groups for name, (_, unit) in group.items()}
    return pd.concat(map(pd.DataFrame, parts), ignore_index=True), units


def text(path, groups):
    frame, units = _frame(groups)
    frame.rename(columns={n: f"{n} ({unit})" for n, unit in units.items() if unit}).to_csv(path, index=False)


def parquet(path, groups):
    frame, frame.attrs["units"] = _frame(groups)
    frame.to_parquet(path)


def mat(path, groups):
    structs = {
        f"group{index}": ({} if times is None else {"t": times})
        | {name: {"Data": values, "Unit": unit} for name, (values, unit) in group.items()}
        for index, (times, group) in enumerate(groups)
    }
    savemat(path, structs, appendmat=False, do_compression=True)


def mdf(path, groups, change=lambda channel: None):
    from asammdf import MDF, Signal

    with MDF(version="4.10") as file:
        for times, group in groups:
            master = ("index", 4) if times is None else ("t", 1)
            axis = np.arange(len(next(iter(group.values()))[0]), dtype=float) if times is None else times
            file.append([Signal(v, axis, unit, n, master_metadata=master) for n, (v, unit) in group.items()])
            for channel in file.groups[-1].channels:
                change(channel)
        Path(file.save("new.mf4", overwrite=True, compression=2)).replace(path)


def tdms(path, groups, properties=lambda name: {}):
    from nptdms import ChannelObject, TdmsWriter

    channels = [
        ChannelObject(f"group {index}", name, values, {"NI_UnitDescription": unit} | properties(name))
        for index, (times, group) in enumerate(groups)
        for name, (values, unit) in (({} if times is None else {"Time": (times, "s")}) | group).items()
    ]
    with TdmsWriter(path) as file:
        file.write_segment(channels)


BINARY = (mat, mdf, tdms, parquet)
