"""Slewing rings under plain arrays of loads. Nothing here knows of excavators."""
