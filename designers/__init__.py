"""Sizing and geometry of each spring family, in SI floats."""
