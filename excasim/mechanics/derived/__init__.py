"""Formulas that sympy has derived. Do not edit them; run ``python -m excasim.mechanics.symbolic``."""
