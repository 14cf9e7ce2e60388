"""Strain and Hooke's law."""
