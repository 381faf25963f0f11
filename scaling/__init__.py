"""Strength, energy and parallelization laws as pure broadcasting functions.

Saerens et al. is "Scaling laws of compliant elements for high energy storage capacity in robotics".
"""
