"""How a pinion's teeth are hardened. A machine file and a ring's check both name it."""

from typing import Literal

Hardening = Literal["case_hardened", "induction_hardened", "quenched_and_tempered"]
