"""Fluids at rest."""
