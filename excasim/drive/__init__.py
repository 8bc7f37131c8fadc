"""The slewing gearbox's output bearing. Nothing here knows of excavators."""
