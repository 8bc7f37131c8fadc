"""Kinematics, statics and limits of the five-body chain."""
