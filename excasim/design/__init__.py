"""Whole jobs that join machine, loads and ring: sizing, studies, first machine files."""
