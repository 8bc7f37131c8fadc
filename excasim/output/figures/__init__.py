"""Figures. Each plot function takes an ``ax``, returns it and never shows it."""
