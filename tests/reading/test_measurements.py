"""MAT, MDF, TDMS and Parquet files, each written by its own library."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import excasim
from excasim import InputError
from tests.loads.duty.logs import CLEAN, STAMPS, TIME, assert_as_clean, read_file

pytestmark = [
    pytest.mark.usefixtures("in_an_empty_folder"),
    pytest.mark.filterwarnings("ignore::excasim.InputWarning"),
]

#: By name, each signal in SI with its unit.
SIGNALS = {
    "slew": (np.radians(CLEAN["slew"]), "rad"),
    "payload": (CLEAN["payload"], "kg"),
    **{name: (values / 1e3, "m") for name, values in CLEAN.items() if "cylinder" in name},
    "oil": (60 + TIME, "degC"),
}
#: The clean log with a unit in the name of each load and length.
NAMED = {name + "_mm" * ("cyl" in name) + "_kg" * (name == "payload"): v for name, v in CLEAN.items()}


def mat_vectors(path):
    savemat(path, NAMED | {"rate": 10, "site": "quarry"})


def mat_structs(path):
    structs = {name: {"time": TIME, "data": values, "unit": unit} for name, (values, unit) in SIGNALS.items()}
    savemat(path, {"run": structs})


def mdf(path):
    """The payload has a slower rate, and one reading of it is marked as invalid."""
    from asammdf import MDF, Signal

    with MDF(version="4.10") as file:
        file.append([Signal(v, TIME, unit, name) for name, (v, unit) in SIGNALS.items() if name != "payload"])
        wrong = np.arange(41) == 20
        file.append([Signal(400.0 + 300 * wrong, TIME[::4], "kg", "payload", invalidation_bits=wrong)])
        Path(file.save("log.mf4")).rename(path)


def tdms(path):
    from nptdms import ChannelObject, TdmsWriter

    with TdmsWriter(path) as file:
        file.write_segment(
            [
                ChannelObject("run", name, values, {"unit_string": unit, "wf_increment": 0.1})
                for name, (values, unit) in SIGNALS.items()
            ]
        )


def parquet(path):
    pd.DataFrame(NAMED | {"time": STAMPS, "driver": "A"}).set_index("time").to_parquet(path)


@pytest.mark.slow
@pytest.mark.parametrize("save", [mat_vectors, mat_structs, mdf, tdms, parquet])
def test_a_log_reads_like_its_text(save):
    save("log.bin")
    assert_as_clean(read_file("log.bin"))


def test_a_matrix_is_described_by_its_columns():
    savemat("log.mat", {"y": np.column_stack(list(CLEAN.values()))})
    channels = "channels:\n" + "".join(f"  {name}: {{column: y {n}}}\n" for n, name in enumerate(CLEAN, 1))
    assert "reads 'y 3' in mm" in read_file("log.mat", channels)[2]
    assert_as_clean(read_file("log.mat", channels, "confirm: [units, 'steady *']"))


def test_a_table_of_loads_and_what_is_left_of_it():
    def check(**columns):
        pd.DataFrame(
            {"name": ["a", "b"], "axial_kN": [90, 70], "moment_kNm": [110.0, 130]} | columns
        ).to_parquet("t.parquet")
        return excasim.ring_check(ring="RKS.062.25.1534", torque=9, loads="t.parquet")

    typed = excasim.ring_check(ring="RKS.062.25.1534", torque=9, axial=70, moment=130)
    assert (check().verdict, check().use, check(wind=[1, None]).verdict) == ("pass", typed.use, "provisional")
    savemat("t.mat", {"axial_kN": [90, 70], "moment_kNm": [110, 130], "factor": 1.5})
    assert excasim.ring_check(ring="RKS.062.25.1534", torque=9, loads="t.mat").verdict == "provisional"


@pytest.mark.parametrize(
    ("start", "missing", "words"),
    [
        (
            b"MDF     4.10",
            "asammdf",
            "reading MDF files needs the library asammdf; run `pip install asammdf`",
        ),
        (b"TDSm", "nptdms", "pip install npTDMS"),
        (b"PAR1\x15", "pyarrow.parquet", "pip install pyarrow"),
        (b"PAR1\x15", "", "cannot be read as Parquet"),
        (b"MATLAB 7.3 MAT", "", "save it with the option -v7"),
        (
            b"\x89HDF\r\n\x1a\n",
            "",
            "binary format other than MAT, MDF, TDMS, Parquet or a workbook; export it as CSV",
        ),
    ],
)
def test_a_file_that_cannot_be_read_is_named_with_its_format(monkeypatch, start, missing, words):
    Path("log.bin").write_bytes(start + bytes(range(256)))
    monkeypatch.setitem(sys.modules, missing or "nothing", None)
    with pytest.raises(InputError, match=words):
        read_file("log.bin")
