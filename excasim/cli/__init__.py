"""Thin commands. They import the numerics only when run, so that ``--help`` starts at once."""
