"""Loads on the slewing bearing: spectrum, true peak, duty cycle, and data-sheet figures."""
