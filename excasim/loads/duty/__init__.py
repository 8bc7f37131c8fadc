"""Loads over time: from a described work cycle, or from a measured log."""
