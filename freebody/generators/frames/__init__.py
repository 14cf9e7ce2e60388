"""Determinate frames, in the plane and in space."""
