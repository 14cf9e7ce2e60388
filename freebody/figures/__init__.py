"""Scenes of primitives, label placement, and a drawer for each kind of model."""
