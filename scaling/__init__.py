"""Strength, energy and parallelization laws as pure broadcasting functions."""
