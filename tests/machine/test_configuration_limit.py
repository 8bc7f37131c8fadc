"""The limit on configurations holds for all that a machine file unpacks to."""

from pathlib import Path

import pytest

from excasim import InputError
from excasim.machine.loading import load_configurations
from tests.support import write


def test_the_settings_of_a_two_piece_boom_count(tmp_path):
    text = (Path(__file__).parents[2] / "machines/wheeled-18t.yaml").read_text(encoding="utf-8")
    variants = "".join(f"  - {{name: v{n}, undercarriage: {{mass: {6000 + n}}}}}\n" for n in range(7))
    with pytest.raises(InputError, match=r"boom_joint\.settings: .* limit of 64 configurations"):
        load_configurations(write(tmp_path / "m.yaml", f"{text}variants:\n{variants}"))  # 8 × 9 = 72
